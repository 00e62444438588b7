import type { Block, List, ListItem } from '../../src/model/document.js';
import type { Numbering } from '../../src/model/looks.js';
import { formatNumber } from '../../src/model/numbering.js';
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
  const { looks, keepsTheme } = reader.page;
  if (looks?.isLayoutList(element)) return reader.readContent(element);
  const entries: Entry[] = [];
  const before: Block[] = [];
  readItems(element, entries, before, reader);
  const shown = entries.filter(([item]) => item.blocks.length > 0 || item.checked !== undefined);
  // Sites leave items empty for scripts and icons to fill.
  const keepsEmptyItems = keepsTheme || looks?.likeBrowser;
  if (shown.length === 0 && !keepsEmptyItems) return before;
  const list: List = { type: 'list', ordered: element.tagName === 'ol', items: [] };
  const kept = list.ordered || keepsEmptyItems ? entries : shown;
  if (kept.length === 0) return before;
  list.items = kept.map(([item]) => item);
  if (list.ordered) numberItems(list, element, kept);
  if (kept.some(([, item]) => item.childNodes.some((child) => child.tagName === 'p'))) list.loose = true;
  looks?.styleList(list, element, kept);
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
  if (checkbox) hide(checkbox);
  const blocks = reader.readFlow(element.parentNode ?? element, [element]);
  return checkbox ? { blocks, checked: attribute(checkbox, 'checked') !== undefined } : { blocks };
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

/** The blocks of an element in a list that is laid out as any other container. An item stays known as one. */
export function markLayoutItem(element: Element, blocks: Block[], reader: Reader): Block[] {
  const list = element.parentNode;
  const isItem = element.tagName === 'li' && list && reader.page.looks?.isLayoutList(list);
  if (!isItem || blocks.length === 0) return blocks;
  return [{ type: 'box', blocks, listItem: list.tagName === 'ol' ? 'ordered' : 'unordered' }];
}
