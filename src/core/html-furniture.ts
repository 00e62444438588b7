// Headers and footers that a call gives as HTML. Renderers know no parser, so core reads them into the document.
import type { HostContext } from '../contract/format.js';
import {
  buildFurniture,
  FURNITURE_OPTIONS,
  type Furniture,
  type PrintOptions,
  printOptions,
  withFurniture,
} from '../layout/pages/print-options.js';
import type { Document } from '../model/document.js';
import type { WritableFormat } from './format-table.js';

const ELEMENTS = new Set(
  (
    'a abbr address article aside b bdi bdo big blockquote body br center cite code del div dl em figure font footer ' +
    'h1 h2 h3 h4 h5 h6 head header hr html i img ins kbd label link main mark math meta nav ol p picture pre q s samp ' +
    'section small span strike strong style sub sup svg table time tt u ul var'
  ).split(' '),
);
const OPENING_TAG = /^<(?:!doctype html|([a-z][a-z\d]*))[\s/>]/i;

/** `<Draft>` and `a <b> c` are text. */
function isHtml(template: string | undefined): boolean {
  const text = template?.trim() ?? '';
  const [tag, name = 'html'] = OPENING_TAG.exec(text) ?? [];
  return tag !== undefined && ELEMENTS.has(name.toLowerCase()) && text.endsWith('>');
}

/** Where one of the options is HTML, it takes over all four, since a header replaces that of the first page. */
export async function applyHtmlFurniture(
  source: Document,
  given: PrintOptions,
  format: WritableFormat,
  context: HostContext,
): Promise<{ document: Document; options: PrintOptions }> {
  const takesFurniture = format.hasPages && format.renderer.options?.firstHeader === printOptions.firstHeader;
  if (!takesFurniture || !FURNITURE_OPTIONS.some((slot) => isHtml(given[slot])))
    return { document: source, options: given };
  const { parseHtmlFurniture } = await import('../../parsers/html/furniture.js');
  const document = { ...source, assets: { ...source.assets } };
  const options = { ...given };
  const furniture: Furniture = {};
  for (const slot of FURNITURE_OPTIONS) {
    const template = given[slot];
    if (template === undefined) continue;
    furniture[slot] = isHtml(template)
      ? await parseHtmlFurniture(template, document, context)
      : buildFurniture(template, document.metadata.title ?? '');
    delete options[slot];
  }
  return { document: withFurniture(document, furniture), options };
}
