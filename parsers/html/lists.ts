import { BULLETS, NUMBERINGS as CSS_NUMBERINGS } from '../../src/css/counter-styles.js';
import { isString, unquote } from '../../src/css/values.js';
import type { Block, List, ListItem } from '../../src/model/document.js';
import type { Numbering } from '../../src/model/looks.js';
import { formatNumber, itemLabel } from '../../src/model/numbering.js';
import type { Reader } from './reader.js';
import { attribute, type Element, integerAttribute, isBlank, isElement, type Node } from './tree.js';
import { hide } from './visibility.js';

const NUMBERINGS = new Map<string | undefined, Numbering>([
  ['a', 'lowerLetter'],
  ['A', 'upperLetter'],
  ['i', 'lowerRoman'],
  ['I', 'upperRoman'],
]);

/** An item, with the element that it was read from. */
export type Entry = [item: ListItem, element: Element];

export function readList(element: Element, reader: Reader): Block[] {
  const { themed, recorder, keepsTheme } = reader.page;
  const entries: Entry[] = [];
  const before: Block[] = [];
  readItems(element, entries, before, reader);
  const shown = entries.filter(([item]) => item.blocks.length > 0 || item.checked !== undefined);
  // Sites leave items empty for scripts and icons to fill.
  const keepsEmptyItems = keepsTheme || recorder;
  if (shown.length === 0 && !keepsEmptyItems) return before;
  const list: List = { type: 'list', ordered: element.tagName === 'ol', items: [] };
  const kept = list.ordered || keepsEmptyItems ? entries : shown;
  if (kept.length === 0) return before;
  list.items = kept.map(([item]) => item);
  if (list.ordered) numberItems(list, element, kept);
  if (kept.some(([, item]) => item.childNodes.some((child) => child.tagName === 'p'))) list.loose = true;
  if (element.style.styled)
    applyMarkers(
      list,
      kept.map(([, source]) => source),
    );
  themed?.styleList(list, element, kept);
  return [...before, list];
}

/** Whatever lies between the items, such as a list directly inside the list, belongs to the item before it. */
function readItems(parent: Element, entries: Entry[], before: Block[], reader: Reader): void {
  let strays: Node[] = [];
  function placeStrays(): void {
    if (!strays.every(isBlank)) {
      const holder = entries.at(-1)?.[0].blocks ?? before;
      for (const block of reader.readFlow(parent, strays)) holder.push(block);
    }
    strays = [];
  }
  for (const child of parent.childNodes) {
    if (!isElement(child) || (child.tagName !== 'li' && !wrapsItems(child))) {
      strays.push(child);
      continue;
    }
    placeStrays();
    if (child.style.display === 'none') continue;
    if (child.tagName === 'li') entries.push([readItem(child, reader), child]);
    else readItems(child, entries, before, reader);
  }
  placeStrays();
}

function wrapsItems(element: Element): boolean {
  if (/^(ul|ol|menu|dir|a)$/.test(element.tagName)) return false;
  return element.childNodes.some((child) => isElement(child) && (child.tagName === 'li' || wrapsItems(child)));
}

function readItem(element: Element, reader: Reader): ListItem {
  const checkbox = leadingCheckbox(element);
  // On a page with looks of its own, the control keeps its box, which shows the item's state.
  if (checkbox && reader.page.recorder) checkbox.style = { ...checkbox.style, invisible: true };
  else if (checkbox) hide(checkbox);
  const blocks = reader.readFlow(element.parentNode ?? element, [element]);
  return reader.note<ListItem>(
    checkbox ? { blocks, checked: attribute(checkbox, 'checked') !== undefined } : { blocks },
    element,
  );
}

function leadingCheckbox(element: Element): Element | undefined {
  const first = element.childNodes.find((child) => !isBlank(child));
  if (!first || !isElement(first)) return undefined;
  if (first.tagName === 'input') return attribute(first, 'type')?.toLowerCase() === 'checkbox' ? first : undefined;
  return /^(p|label|span|div)$/.test(first.tagName) ? leadingCheckbox(first) : undefined;
}

/** An item whose number does not follow from the list's start gets a label. */
function numberItems(list: List, element: Element, entries: Entry[]): void {
  const numbering = NUMBERINGS.get(attribute(element, 'type'));
  if (numbering) list.numbering = numbering;
  const step = attribute(element, 'reversed') === undefined ? 1 : -1;
  const first = integerAttribute(entries[0][1], 'value') ?? integerAttribute(element, 'start');
  let number = first ?? (step === 1 ? 1 : entries.length);
  const start = Math.max(number, 0);
  if (start !== 1) list.start = start;
  for (const [index, [item, source]] of entries.entries()) {
    number = integerAttribute(source, 'value') ?? number;
    const label = attribute(source, 'data-label');
    if (label || number !== start + index) item.label = label ?? `${formatNumber(number, numbering)}.`;
    number += step;
  }
}

/** What the sheets say of the markers is meaning too: they can number a `ul`, or give each item a label. */
function applyMarkers(list: List, items: Element[]): void {
  const [first] = items;
  const { declared, inherited } = first.style.styled ?? {};
  const type = inherited?.get('list-style-type') ?? 'disc';
  const bullet = isString(type)
    ? unquote(type).trim()
    : BULLETS.get(declared?.get('display') === 'block' ? 'none' : type);
  // A numbered list that draws its own numbers is still in order.
  list.ordered = bullet === undefined || (bullet === '' && list.ordered && !first.style.css);
  if (!list.ordered && bullet !== '•') list.bullet = bullet;
  if (CSS_NUMBERINGS.has(type)) list.numbering = CSS_NUMBERINGS.get(type);
  const texts = items.map(({ marker }) => marker?.text.trim() ?? '');
  if (texts.some(Boolean) || first.marker?.isDrawn) applyMarkerTexts(list, texts);
}

function applyMarkerTexts(list: List, texts: string[]): void {
  list.ordered ||= texts.some((text) => text !== texts[0]) || /\d/.test(texts[0]);
  if (!list.ordered) {
    if (texts[0] !== '•') list.bullet = texts[0] || '•';
    return;
  }
  delete list.bullet;
  for (const [index, item] of list.items.entries())
    if (texts[index] && texts[index] !== itemLabel(list, index)) item.label = texts[index];
}
