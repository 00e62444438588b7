// Elements that stand for something other than their text: pictures, formulas, form controls and players.
import { readScheme } from '../../src/contract/addresses.js';
import { resolveAddress } from './addresses.js';
import type { Flow } from './flow.js';
import { isTiny, readPicture, readSvg } from './pictures.js';
import type { Reader } from './reader.js';
import { attribute, collapsedText, type Element, find, findAll } from './tree.js';

const EMBEDDED_TAGS = new Set('img svg math input select iframe frame video audio embed'.split(' '));
const SILENT_INPUTS = new Set(['hidden', 'password', 'file', 'range', 'color']);

export function isEmbedded(element: Element, reader: Reader): boolean {
  return EMBEDDED_TAGS.has(element.tagName) || reader.page.formulas.has(element);
}

/** Gives false for any other element. */
export function readEmbedded(element: Element, flow: Flow, reader: Reader): boolean {
  if (!isEmbedded(element, reader)) return false;
  if (element.style.invisible) return true;
  const tex = reader.page.formulas.get(element);
  const { tagName } = element;
  if (tex) {
    flow.run({ type: 'math', tex }, element);
  } else if (tagName === 'img' || tagName === 'svg') {
    const image = tagName === 'img' ? readPicture(element, reader) : readSvg(element, reader);
    if (image) flow.run(image, element);
    else if (tagName === 'img' && !isTiny(element)) flow.text(attribute(element, 'alt') ?? '', element, reader.link);
  } else if (tagName === 'input' || tagName === 'select' || tagName === 'math') {
    flow.text(shownText(element), element, reader.link);
    // Such as a placeholder, which is seen and is no text of the document.
    for (const generated of findAll(element, (part) => part.tagName === '::content')) flow.hold(generated);
  } else {
    readPlayer(element, flow, reader);
  }
  return true;
}

function shownText(element: Element): string {
  if (element.tagName === 'math') return collapsedText(element);
  if (element.tagName === 'select') {
    const options = findAll(element, (option) => option.tagName === 'option');
    const chosen = options.filter((option) => attribute(option, 'selected') !== undefined);
    return (chosen.length > 0 ? chosen : options.slice(0, 1)).map(collapsedText).join(', ');
  }
  const type = attribute(element, 'type')?.toLowerCase() ?? 'text';
  const isChecked = attribute(element, 'checked') !== undefined;
  if (type === 'checkbox') return isChecked ? '☒' : '☐';
  if (type === 'radio') return isChecked ? '◉' : '○';
  return SILENT_INPUTS.has(type) ? '' : (attribute(element, 'value') ?? '');
}

/** A film or sound cannot play in a document, so a link leads to it. Other frames hold widgets and advertisements. */
function readPlayer(element: Element, flow: Flow, reader: Reader): void {
  const { base, context, holdsFrame } = reader.page;
  const { tagName } = element;
  const source = attribute(element, 'src') ? element : find(element, (child) => child.tagName === 'source');
  const url = resolveAddress((source && attribute(source, 'src')) ?? '', base);
  if (!isTiny(element) && tagName.endsWith('frame') && holdsFrame?.(url)) {
    flow.run({ type: 'image', src: url }, element);
    return;
  }
  if (isTiny(element) || !url || !/^https?$/.test(readScheme(url) ?? 'https')) return;
  const place = { location: url.slice(0, 200) };
  if (tagName !== 'video' && tagName !== 'audio' && attribute(element, 'allowfullscreen') === undefined) {
    context.warn('OBJECT_SKIPPED', `The content of an embedded page or plug-in (${tagName}) was left out.`, place);
    return;
  }
  context.notice('OBJECT_LINKED', 'A film or sound became a link to its address.', place);
  const label = attribute(element, 'title')?.trim() || url.split('?')[0];
  flow.text(' ', element, undefined);
  flow.text(label, element, { url });
  flow.text(' ', element, undefined);
}
