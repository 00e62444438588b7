import { parseHtml } from '../../parsers/html/index.js';
import { renderHtml } from '../../renderers/html/index.js';
import type { HostContext } from '../contract/format.js';
import type { Document } from '../model/document.js';

/** Tells the HTML parser that the sheet lies over the theme, and not over a browser's defaults. */
const OWN_PAGE = '<!doctype html><meta name="generator" content="refolio">';

/** A style sheet for Markdown applies to the HTML that it converts to, so its selectors match what `-t html` shows. */
export async function styleAsHtml(document: Document, css: string, context: HostContext): Promise<Document> {
  const fragment = await renderHtml(document, { fragment: true }, { ...context, outputName: undefined });
  const styled = await parseHtml({ bytes: new Uint8Array(), text: `${OWN_PAGE}${fragment}` }, { css }, context);
  return { ...styled, metadata: document.metadata };
}
