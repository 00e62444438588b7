// Finds a book's notes, which may lie in any chapter. EPUB 3 marks them, and in older books a note and its mark link to
// each other. They leave their places before the chapters are styled, since many books hide what is meant to pop up.
import { getOrCreate } from '../../../src/model/maps.js';
import { isStructure } from '../style.js';
import {
  append,
  attribute,
  closest,
  collapsedText,
  createElement,
  type Element,
  isBlank,
  isElement,
  type Node,
  setAttribute,
  type TextNode,
} from '../tree.js';
import type { OpenChapter } from './chapter.js';
import { type BookLink, findTarget } from './links.js';

export interface BookNote {
  chapter: OpenChapter;
  /** A new element at the end of the chapter, which holds the note's text. */
  body: Element;
  references: Element[];
}

const REFERENCE_TYPE = /(^|\s)(doc-)?noteref(\s|$)/;
const NOTE_TYPE = /(^|\s)(doc-)?(foot|end|rear)note(\s|$)/;
const ENDNOTE_TYPE = /(^|\s)(doc-)?(end|rear)notes?(\s|$)/;
const BACKLINK_TYPE = /(^|\s)(doc-)?(backlink|referrer)(\s|$)/;
const NOTE_CLASS = /note|(^|[\s_-])fn/i;
/** What stands for a note in the text, such as `12`, `[a]` or `†`. */
const MARK = /^[[(]?(\d{1,4}[a-z]?|[a-z]|[ivxl]{1,6}|[*†‡§¶‖]{1,4}|[¹²³⁰-⁹]+|[※注]\s?\d*)[\])]?\.?$/i;
/** A number or a sign between brackets or before a full stop, at the start of a note. */
const LABEL = /^\s*[[(]?([^\s\]).:]*)[\])]?[.:]?(?:\s+|$)/;
/** Two brackets, the sign, a full stop and the space after it may each be a text of their own. */
const LABEL_PARTS = 5;
/** No more empty nodes than this stand before a text. Searching further for each link would take long. */
const MOST_LEADING_NODES = 16;
const HOLDERS = /^(aside|div|section|li|p|dl|dd|blockquote)$/;
const WRAPPERS = /^(aside|div|section|footer|ol|ul|dl)$/;

/** Takes the notes out of the text. `links` loses their references, and the links that lead back to those. */
export function takeNotes(links: Set<BookLink>): BookNote[] {
  const finder = new NoteFinder(links);
  const holders = finder.findHolders();
  const references = new Set([...holders.values()].flat().map(({ element }) => element));
  const leaving = new Set<Node>();
  for (const link of links) {
    const isBack = closest(link.element, (outer) => holders.has(outer)) && leadsBack(link, references);
    if (isBack) link.element.childNodes = [];
    if (isBack || references.has(link.element)) links.delete(link);
  }
  const parts = new Map(Array.from(holders.keys(), (holder) => [holder, [holder]]));
  addSequels(parts);
  for (const elements of parts.values()) for (const element of elements) leaving.add(element);
  const kinds = new Map(Array.from(holders, ([holder, leading]) => [holder, readKind(holder, leading)]));
  removeAll(leaving, references);
  return Array.from(holders, ([holder, leading]) =>
    buildNote(parts.get(holder) as Element[], kinds.get(holder) as string, leading),
  );
}

class NoteFinder {
  readonly #links: Set<BookLink>;
  readonly #byElement: Map<Element, BookLink>;

  constructor(links: Set<BookLink>) {
    this.#links = links;
    this.#byElement = new Map(Array.from(links, (link) => [link.element, link]));
  }

  /** The element that holds each note, with the links that refer to it. */
  findHolders(): Map<Element, BookLink[]> {
    const holders = new Map<Element, BookLink[]>();
    for (const link of this.#links) {
      const target = findTarget(link);
      const holder = target && this.#findHolder(link, target);
      const isApart = holder && !closest(link.element, (outer) => outer === holder || outer.tagName === 'pre');
      if (isApart) getOrCreate(holders, holder, () => []).push(link);
    }
    return holders;
  }

  #findHolder({ element }: BookLink, target: Element): Element | undefined {
    const isMarked = REFERENCE_TYPE.test(readTypes(element));
    if (!isMarked && !MARK.test(collapsedText(element))) return undefined;
    const block = findBlockStartingWith(target);
    const typed = block && climbWhileFirst(block).find((outer) => NOTE_TYPE.test(readTypes(outer)));
    if (typed && !BACKLINK_TYPE.test(readTypes(element)) && (isMarked || !startsBlock(element))) return typed;
    if (NOTE_TYPE.test(readTypes(target)) && isMarked) return target;
    if (!block || !(isMarked || this.#isOlderReference(element, block))) return undefined;
    return climbWhileFirst(block).find((outer) => outer.tagName === 'li') ?? block;
  }

  /** It is set as a mark is, and the note starts or ends with a link back to it. */
  #isOlderReference(link: Element, block: Element): boolean {
    const isRaised = link.parentNode?.tagName === 'sup' || link.childNodes.some(({ tagName }) => tagName === 'sup');
    const looksSo =
      isRaised || /^[^\da-z]/i.test(collapsedText(link)) || NOTE_CLASS.test(attribute(link, 'class') ?? '');
    if (!looksSo || startsBlock(link)) return false;
    const references = new Set([link]);
    return [...listTexts(block, 2), findEdgeText(block, -1)].some((text) => {
      const back = closest(text?.parentNode ?? null, (outer) => this.#byElement.has(outer));
      return back !== undefined && leadsBack(this.#byElement.get(back) as BookLink, references);
    });
  }
}

function readTypes(element: Element): string {
  return element.attrs.length === 0
    ? ''
    : `${attribute(element, 'epub:type') ?? ''} ${attribute(element, 'role') ?? ''}`;
}

/** The id that a link back names is on the reference, around it, in it or just before it. */
function leadsBack(link: BookLink, references: Set<Element>): boolean {
  if (BACKLINK_TYPE.test(readTypes(link.element))) return true;
  const target = findTarget(link);
  if (!target || isStructure(target.tagName) || references.has(link.element)) return false;
  const near = [target, target.parentNode, ...target.childNodes, ...listNext(target)];
  return near.some((node) => references.has(node as Element));
}

/** What follows an empty anchor, with its children. */
function listNext(anchor: Element): Node[] {
  const siblings = anchor.childNodes.length === 0 ? (anchor.parentNode?.childNodes ?? []) : [];
  const next = siblings[siblings.indexOf(anchor) + 1];
  return next && isElement(next) ? [next, ...next.childNodes] : [];
}

/** Whether nothing but a bracket comes before an element in its parent. */
function isFirst(element: Element): boolean {
  for (const sibling of element.parentNode?.childNodes.slice(0, MOST_LEADING_NODES) ?? []) {
    if (sibling === element) return true;
    if (!/^[[(]?$/.test(findEdgeText(sibling, 0)?.value.trim() ?? '')) return false;
  }
  return false;
}

/** The element, and those around it that start with it. */
function climbWhileFirst(start: Element): Element[] {
  const elements = [start];
  for (let inner = start; inner.parentNode && isFirst(inner); inner = inner.parentNode) elements.push(inner.parentNode);
  return elements;
}

function findBlockStartingWith(target: Element): Element | undefined {
  const block = climbWhileFirst(target).find(({ tagName }) => HOLDERS.test(tagName) || isStructure(tagName));
  return block && HOLDERS.test(block.tagName) && findEdgeText(block, 0) ? block : undefined;
}

function startsBlock(link: Element): boolean {
  return climbWhileFirst(link).some(({ tagName }) => HOLDERS.test(tagName) || isStructure(tagName));
}

/** The first few texts that are more than white space. */
function listTexts(element: Element, most: number, texts: TextNode[] = []): TextNode[] {
  for (const child of element.childNodes.slice(0, MOST_LEADING_NODES)) {
    if (texts.length === most) break;
    if (isElement(child)) listTexts(child, most, texts);
    else if (child.value.trim()) texts.push(child);
  }
  return texts;
}

/** `edge` is 0 for the first text, and -1 for the last. */
function findEdgeText(node: Node, edge: 0 | -1): TextNode | undefined {
  if (!isElement(node)) return node.value.trim() ? node : undefined;
  const { childNodes } = node;
  for (let step = 0; step < Math.min(childNodes.length, MOST_LEADING_NODES); step++) {
    const found = findEdgeText(childNodes[edge === 0 ? step : childNodes.length - 1 - step], edge);
    if (found) return found;
  }
  return undefined;
}

/** Where each note is a paragraph, those that follow one belong to it, up to the next note or the end of its wrapper. */
function addSequels(parts: Map<Element, Element[]>): void {
  const paragraphs = [...parts.keys()].filter((holder) => holder.tagName === 'p' && !NOTE_TYPE.test(readTypes(holder)));
  for (const parent of new Set(paragraphs.map(({ parentNode }) => parentNode as Element))) {
    const children = parent.childNodes.filter(isElement);
    const starts = children.flatMap((child, index) => (parts.has(child) ? [index] : []));
    const isOwnWrapper = starts.length === 1 && starts[0] === 0 && NOTE_CLASS.test(attribute(parent, 'class') ?? '');
    for (const [order, start] of starts.entries()) {
      const end = starts[order + 1] ?? (isOwnWrapper ? children.length : start);
      const sequels = children.slice(start + 1, end);
      if (sequels.every((sequel) => isSequel(sequel, children[start], isOwnWrapper)))
        parts.set(children[start], [children[start], ...sequels]);
    }
  }
}

/** Notes may also stand between the paragraphs of the text, which are of another class, or among notes without a mark. */
function isSequel(element: Element, first: Element, isInOwnWrapper: boolean): boolean {
  if (isInOwnWrapper) return true;
  const isOfNotes = [element, first.parentNode as Element].some((own) =>
    NOTE_CLASS.test(attribute(own, 'class') ?? ''),
  );
  const startsWithMark = MARK.test(
    collapsedText(element)
      .split(' ', 1)[0]
      .replace(/^[a-z]+$/i, ''),
  );
  return isOfNotes && !/^h[1-6]$/.test(element.tagName) && !startsWithMark;
}

function readKind(holder: Element, references: BookLink[]): string {
  // A fixed page has no room at its foot.
  if (references.some(({ from }) => from.chapter.isFixed)) return 'endnote';
  const stated = attribute(holder, 'data-kind');
  if (stated) return stated;
  if (/footnote(\s|$)/.test(readTypes(holder))) return 'footnote';
  return closest(holder, (outer) => ENDNOTE_TYPE.test(readTypes(outer))) ? 'endnote' : 'footnote';
}

/** Also removes what only held or headed them. */
function removeAll(notes: Set<Node>, references: Set<Element>): void {
  const parents = new Set(Array.from(notes, ({ parentNode }) => parentNode as Element));
  for (const parent of parents) parent.childNodes = parent.childNodes.filter((child) => !notes.has(child));
  const referring = new Set(Array.from(references, (link) => closest(link, ({ tagName }) => isStructure(tagName))));
  const furniture = new Map<Node, boolean>();
  function isFurniture(node: Node): boolean {
    if (!isElement(node)) return isBlank(node);
    if (/^(hr|br|h[1-6])$/.test(node.tagName)) return !referring.has(node);
    const isWrapper = WRAPPERS.test(node.tagName) || node.tagName === 'body';
    return isWrapper && getOrCreate(furniture, node, () => node.childNodes.every(isFurniture));
  }
  for (const parent of parents) {
    for (let area: Element | null = parent; area && isFurniture(area); area = area.parentNode) {
      area.childNodes = [];
      // Its border would be left as an empty frame.
      if (area.tagName !== 'body') setAttribute(area, 'style', 'display:none!important');
    }
  }
}

function buildNote(parts: Element[], kind: string, references: BookLink[]): BookNote {
  const chapter = references[0].to as OpenChapter;
  const body = createElement('div', [{ name: 'data-kind', value: kind }], listContent(parts));
  removeLabel(body, collapsedText(references[0].element));
  const page = chapter.markup.root.childNodes.findLast(({ tagName }) => tagName === 'body') ?? chapter.markup.root;
  append(page as Element, body);
  for (const { element } of references) keepWords(element);
  return { chapter, body, references: references.map(({ element }) => element) };
}

/** Calibre makes a list of each note, whose term holds no more than the link back. */
function listContent(parts: Element[]): Node[] {
  if (parts.length > 1) return parts;
  const { tagName, childNodes } = parts[0];
  const [term, definition, more] = tagName === 'dl' ? childNodes.filter(isElement) : [];
  return definition && !more && !/\p{L}/u.test(collapsedText(term)) ? definition.childNodes : childNodes;
}

/** The output numbers notes itself. Where the label was a link back, its brackets or full stop are left. */
function removeLabel(body: Element, mark: string): void {
  const texts = listTexts(body, LABEL_PARTS);
  const [label = '', sign] = LABEL.exec(texts.map(({ value }) => value).join('')) ?? [];
  const isAlone = texts.length > 0 && texts[0].value.trim() === mark;
  if (!isAlone && sign !== '' && sign !== LABEL.exec(mark)?.[1]) return;
  let left = isAlone ? Math.max(texts[0].value.length, sign === mark ? label.length : 0) : label.length;
  for (const text of texts) {
    const cut = Math.min(left, text.value.length);
    text.value = text.value.slice(cut);
    left -= cut;
  }
}

/** A reference that is made of words, and not of a mark, leaves them in the text. */
function keepWords(reference: Element): void {
  const words = collapsedText(reference);
  const parent = reference.parentNode as Element;
  if (!/\p{L}{2}/u.test(words) || MARK.test(words)) return;
  const kept = createElement('span', [], reference.childNodes);
  kept.parentNode = parent;
  reference.childNodes = [];
  parent.childNodes.splice(parent.childNodes.indexOf(reference), 0, kept);
}
