import type { Block, Document } from '../../src/model/document.js';
import type { ParseContext } from '../../src/support/format.js';
import { parseMarkup } from './markup.js';
import { readPage } from './page.js';
import { surveyPage } from './survey.js';

/** Reads HTML that lies inside another format. Its pictures and notes go into `document`. */
export async function readHtmlFragment(html: string, document: Document, context: ParseContext): Promise<Block[]> {
  const markup = await parseMarkup(`<!doctype html><body>${html}`, context);
  const reading = { markup, survey: surveyPage(markup.root), document, keepsTheme: true, isFragment: true };
  return (await readPage(reading, context)).blocks;
}
