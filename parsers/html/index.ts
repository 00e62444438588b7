import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../../src/codecs/bytes.js';
import { decodeText } from '../../src/codecs/encodings/decode.js';
import type { HostContext, PageSource, Source } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { parseMarkup } from './markup.js';
import { metaValues, readMetadata } from './metadata.js';
import type { HtmlParseOptions } from './options.js';
import { readPage } from './page.js';
import { type Survey, surveyPage } from './survey.js';
import { type Element, find } from './tree.js';

/** The standard asks for the declaration in the first kilobyte, but saved pages put scripts before it. */
const DECLARATION_REACH = 32_768;
const META_CHARSET = /<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i;
const XML_ENCODING = /^<\?xml[^>]*encoding=["']([\w.-]+)/;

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

/** Says what only the page's scripts would have shown. Hidden elements have left the tree by now. */
function reportScripts(root: Element, { textLength }: Survey, context: HostContext): void {
  if (textLength === 0) {
    context.warn(
      'SCRIPT_NOT_RUN',
      'The page has no text until its scripts run. Save it from a browser that has shown it.',
    );
  } else if (find(root, ({ tagName }) => tagName === 'canvas')) {
    context.warn('SCRIPT_NOT_RUN', 'A canvas stays empty, since no script runs. Give its drawing as SVG or a picture.');
  }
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

/** A page that was saved again as UTF-8 keeps its old declaration, and other text is hardly ever valid UTF-8. */
function declaredEncoding(source: Source): string | undefined {
  if (source.text !== undefined || (isUtf8(source.bytes) && !isAscii(source.bytes))) return undefined;
  const start = asBuffer(source.bytes).toString('latin1', 0, DECLARATION_REACH);
  return (META_CHARSET.exec(start.replace(/<!--[\s\S]*?(-->|$)/g, '')) ?? XML_ENCODING.exec(start))?.[1];
}
