import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, PageSource } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { declaredEncoding } from './encoding.js';
import { parseMarkup } from './markup.js';
import { metaValues, readMetadata } from './metadata.js';
import type { HtmlParseOptions } from './options.js';
import { readPage, reportScripts } from './page.js';
import { surveyPage } from './survey.js';

export async function parseHtml(
  source: PageSource,
  options: HtmlParseOptions,
  context: HostContext,
): Promise<Document> {
  const { encoding, css, mainContent } = options;
  const text = await decodeText(source, { encoding, declared: declaredEncoding(source) }, context);
  const markup = await parseMarkup(text, context);
  const survey = surveyPage(markup.root);
  const document = makeDocument([{ blocks: [] }]);
  document.metadata = readMetadata(markup.root, survey.head);
  const keepsTheme = metaValues(survey.head).get('generator') === 'refolio';
  const { blocks, reader } = await readPage(
    { source, markup, survey, document, css, mainContent, keepsTheme },
    context,
  );
  document.sections[0].blocks = blocks;
  reader.page.themed?.finish(document);
  await reader.page.recorder?.finish(document, reader);
  if (survey.scriptCount > 0) reportScripts(markup.root, survey, context);
  return document;
}

/** Reads HTML that lies inside another format. */
export async function parseHtmlFragment(source: PageSource, host: Document, context: HostContext): Promise<Block[]> {
  const markup = await parseMarkup(
    `<!doctype html><body>${await decodeText(source, { declared: declaredEncoding(source) }, context)}`,
    context,
  );
  const reading = { source, markup, survey: surveyPage(markup.root), document: host, keepsTheme: true };
  return (await readPage(reading, context)).blocks;
}
