import type { Document } from '../../src/model/document.js';
import { documentOf } from '../../src/model/nodes.js';
import { peekText } from '../../src/support/encoding.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import { parseMarkup } from './markup.js';
import { readMetadata } from './metadata.js';
import type { HtmlParseOptions } from './options.js';
import { readPage } from './page.js';
import { surveyPage } from './survey.js';

export async function parseHtml(source: Source, options: HtmlParseOptions, context: ParseContext): Promise<Document> {
  const markup = await parseMarkup(peekText(source, Number.POSITIVE_INFINITY) ?? '', context);
  const survey = surveyPage(markup.root);
  const document = documentOf([{ blocks: [] }]);
  document.metadata = readMetadata(markup.root, survey.head);
  document.sections[0].blocks = await readPage({ ...options, markup, survey, document, isFragment: false }, context);
  return document;
}
