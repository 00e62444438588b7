// Word, Google Docs and many editors export lists flat, with each item's level in an attribute. This nests them.
import {
  addCheckBoxes,
  dropDrawnMarker,
  dropHolders,
  findWrapper,
  holdsOnlyItems,
  isFlatList,
  isList,
  placeItem,
} from './editor-lists.js';
import type { Survey } from './survey.js';
import {
  append,
  attribute,
  childElements,
  collapsedText,
  createElement,
  type Element,
  find,
  isBlank,
  isElement,
  type Node,
  setAttribute,
} from './tree.js';

interface FlatItem {
  element: Element;
  /** From 0. */
  level: number;
  /** Tells neighbouring lists apart. */
  listId: string;
  /** Makes the list element, should this item be the first of one. */
  startList: () => Element;
}

const WORD_LEVEL = /mso-list:\s*(l\d+)\s+level(\d)/i;
const WORD_MARKER = /mso-list:\s*ignore/i;
const GOOGLE_LEVEL = /(?:^|\s)lst-(kix_\w+)-(\d)/;
const NUMBER_MARKER = /^\(?(?:(\d+)|([a-z]+))[.)]$|^\d+(\.\d+)*\.?$/i;
/** The exports indent each item by its level, which the nesting now does. */
const ITEM_STYLE = 'margin-left:0;text-indent:0';
const LIST_STYLE = 'margin:0;padding-left:36pt';

export function nestExportedLists(survey: Survey): void {
  for (const list of survey.lists) {
    dropHolders(list);
    addCheckBoxes(list);
  }
  const edited = findEditorsLists(survey.lists);
  const parts = [...survey.styled.filter(isWordItem), ...survey.lists.filter(isGoogleList), ...edited.keys()];
  for (const parent of new Set(parts.map((part) => part.parentNode))) if (parent) nestChildren(parent, edited);
}

/** Each by itself or by its wrapper. A plain list next to a flat one is a part of it, whose items have the first level. */
function findEditorsLists(lists: Element[]): Map<Node, Element> {
  const found = new Map<Node, Element>(lists.filter(isFlatList).map((list) => [findWrapper(list) ?? list, list]));
  for (const parent of new Set(Array.from(found.keys(), ({ parentNode }) => parentNode))) {
    const siblings = parent?.childNodes.filter((child) => !isBlank(child)) ?? [];
    for (const row of [siblings, siblings.toReversed()]) {
      for (const [index, node] of row.entries()) {
        if (isElement(node) && isList(node) && holdsOnlyItems(node) && found.has(row[index - 1])) found.set(node, node);
      }
    }
  }
  return found;
}

function isWordItem(element: Element): boolean {
  return element.tagName === 'p' && WORD_LEVEL.test(attribute(element, 'style') ?? '');
}

function isGoogleList(element: Element): boolean {
  return GOOGLE_LEVEL.test(attribute(element, 'class') ?? '');
}

function nestChildren(parent: Element, edited: Map<Node, Element>): void {
  const children = parent.childNodes;
  parent.childNodes = [];
  let open: [FlatItem, Element][] = [];
  for (const child of children) {
    const list = edited.get(child);
    const items = list && !isGoogleList(list) ? findEditorsItems(list) : findFlatItems(child);
    for (const item of items) nestItem(item, open, parent);
    if (items.length > 0 || (open.length > 0 && isBlank(child))) continue;
    open = [];
    parent.childNodes.push(child);
  }
}

/** `open` holds the lists that the last item lies in, outermost first, each with its first item. */
function nestItem(item: FlatItem, open: [FlatItem, Element][], parent: Element): void {
  const isOver = ([first]: [FlatItem, Element]): boolean =>
    first.level > item.level || (first.level === item.level && first.listId !== item.listId);
  while (open.length > 0 && isOver(open[open.length - 1])) open.pop();
  if (open.at(-1)?.[0].level !== item.level) {
    const list = item.startList();
    setAttribute(list, 'style', LIST_STYLE);
    append((open.at(-1)?.[1].childNodes.at(-1) as Element | undefined) ?? parent, list);
    open.push([item, list]);
  }
  setAttribute(item.element, 'style', `${attribute(item.element, 'style') ?? ''};${ITEM_STYLE}`);
  append(open[open.length - 1][1], item.element);
}

function findEditorsItems(list: Element): FlatItem[] {
  return childElements(list).map((element) => {
    const { level, tagName } = placeItem(element, list);
    dropDrawnMarker(element);
    const attrs = tagName === list.tagName ? list.attrs.filter(({ name }) => /^(start|type|class)$/.test(name)) : [];
    return { element, level, listId: tagName, startList: () => createElement(tagName, attrs) };
  });
}

function findFlatItems(node: Node): FlatItem[] {
  if (!isElement(node)) return [];
  if (isWordItem(node)) return [wordItem(node)];
  const match = /^[ou]l$/.test(node.tagName) && GOOGLE_LEVEL.exec(attribute(node, 'class') ?? '');
  if (!match) return [];
  const startList = (): Element =>
    createElement(
      node.tagName,
      node.attrs.filter(({ name }) => name === 'start'),
    );
  return childElements(node).map((element) => ({ element, level: Number(match[2]), listId: match[1], startList }));
}

function wordItem(paragraph: Element): FlatItem {
  const [, listId, level] = WORD_LEVEL.exec(attribute(paragraph, 'style') ?? '') ?? [];
  const marker = takeMarker(paragraph);
  const element = createElement('li', paragraph.attrs, paragraph.childNodes);
  if (/\d\.\d/.test(marker)) setAttribute(element, 'data-label', marker);
  return { element, level: Number(level) - 1, listId, startList: () => listFor(marker) };
}

/** Word writes the marker as text, in a span of its own or between two conditional comments. */
function takeMarker(paragraph: Element): string {
  const span = find(paragraph, (element) => WORD_MARKER.test(attribute(element, 'style') ?? ''));
  const [start, end] = paragraph.childNodes.flatMap((child, index) => (child.nodeName === '#comment' ? [index] : []));
  if (!span)
    return end === undefined
      ? ''
      : paragraph.childNodes
          .splice(start, end - start)
          .map(collapsedText)
          .join('');
  const marker = collapsedText(span);
  span.childNodes = [];
  return marker;
}

function listFor(marker: string): Element {
  const match = NUMBER_MARKER.exec(marker);
  if (!match) return createElement('ul');
  const [, digits = '1', letters] = match;
  if (!letters) return createElement('ol', [{ name: 'start', value: digits }]);
  const isRoman = /^(i|[ivx]{2,})$/i.test(letters);
  const type = isRoman ? 'i' : 'a';
  const start = isRoman ? 1 : letters.toLowerCase().charCodeAt(0) - 96;
  return createElement('ol', [
    { name: 'type', value: letters === letters.toLowerCase() ? type : type.toUpperCase() },
    { name: 'start', value: String(start) },
  ]);
}
