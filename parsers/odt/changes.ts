// Tracked changes (OpenDocument 1.3, part 3, section 5.5). They are settled in the XML, before any of it is read.
import { allText, child, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { reportAcceptedChanges } from '../../src/office/word/notices.js';
import type { OdtParseOptions } from './options.js';

/** Stands where restored text ends a paragraph. It holds the blocks before the next, and has that one's attributes. */
const SPLIT = 'split';
/** An attribute of a restored paragraph that starts an item of the list around it, which says at what level. */
const ITEM_LEVEL = 'item-level';
/** Their paragraphs join none outside them. */
const CLOSED = /^(table:table(-cell)?|text:note-body|draw:text-box|office:annotation|style:(header|footer).*)$/;

/** Each header and footer keeps its own list of changes. */
export function resolveChanges(
  body: XmlElement,
  masters: XmlElement[],
  { trackedChanges }: OdtParseOptions,
  file: OpenDocumentFile,
): void {
  for (const story of [body, ...masters.flatMap(({ children }) => children)]) {
    const regions = child(story, 'text:tracked-changes')?.children ?? [];
    if (regions.length === 0) continue;
    if (trackedChanges === undefined) reportAcceptedChanges(file.context);
    story.children = story.children.filter(({ name }) => name !== 'text:tracked-changes');
    new Resolver(regions, trackedChanges === 'reject', file).resolveBlocks(story);
  }
}

class Resolver {
  readonly #file: OpenDocumentFile;
  /** The changes whose range is left out. */
  readonly #omitted = new Set<string | undefined>();
  /** What comes back in place of a change's mark. */
  readonly #restored = new Map<string | undefined, XmlElement[]>();
  readonly #open = new Set<string | undefined>();
  /** A paragraph whose end is left out, so that the next one runs on in it. */
  #unended: XmlElement | undefined;
  #isInList = false;

  constructor(regions: XmlElement[], rejects: boolean, file: OpenDocumentFile) {
    this.#file = file;
    for (const region of regions) {
      const id = region.attributes['text:id'] ?? region.attributes['xml:id'];
      const deletion = child(region, 'text:deletion');
      const isInserted = child(region, 'text:insertion') !== undefined;
      if (rejects ? isInserted : deletion) this.#omitted.add(id);
      else if (deletion)
        this.#restored.set(
          id,
          deletion.children.filter(({ name }) => name !== 'office:change-info'),
        );
    }
  }

  resolveBlocks(parent: XmlElement): void {
    const isClosed = CLOSED.test(parent.name);
    const wasInList = this.#isInList;
    this.#isInList = parent.name === 'text:list' || (wasInList && !isClosed);
    if (isClosed) this.#unended = undefined;
    if (parent.children.length > 0) parent.children = parent.children.flatMap((element) => this.#resolveBlock(element));
    if (isClosed) this.#unended = undefined;
    this.#isInList = wasInList;
  }

  #resolveBlock(element: XmlElement): XmlElement[] {
    if (isParagraph(element)) return this.#resolveParagraph(element).map(toItem);
    if (element.name === 'text:change') return this.#takeRestored(element).map(toItem);
    if (this.#passMark(element)) return [];
    const wasOmitting = this.#open.size > 0;
    const unended = this.#unended;
    this.resolveBlocks(element);
    const isGone = wasOmitting ? this.#open.size > 0 && !element.name.endsWith('-cell') : this.#isTrackedRow(element);
    if (!isGone || !isVoid(element)) return [element];
    this.#unended = unended;
    return [];
  }

  /** LibreOffice tracks a row by its text, and marks the row's style. */
  #isTrackedRow({ name, attributes }: XmlElement): boolean {
    if (name !== 'table:table-row') return false;
    const properties = this.#file.styles.properties('table-row', attributes['table:style-name'], 'table-row');
    return properties['loext:text-changes-only'] === 'false';
  }

  #resolveParagraph(paragraph: XmlElement): XmlElement[] {
    const before = this.#unended;
    this.#resolveLine(paragraph);
    const blocks = splitParagraph(paragraph);
    const isUnended = this.#open.size > 0;
    if (before) before.children.push(toSpan(blocks[0]));
    const last = before && blocks.length === 1 ? before : blocks.at(-1);
    const own = before ? blocks.slice(1) : blocks;
    // One that is left out as a whole does not give its style to the next.
    const isGone = isUnended && last !== before && last !== undefined && isVoid(last);
    this.#unended = isUnended && !isGone ? last : undefined;
    return isGone ? own.slice(0, -1) : own;
  }

  #resolveLine(parent: XmlElement): void {
    if (this.#open.size > 0) parent.text = '';
    const kept: XmlElement[] = [];
    for (const element of parent.children) {
      for (const inner of this.#resolveInline(element)) kept.push({ ...inner, tail: '' });
      if (element.tail && this.#open.size === 0) kept.push(makeElement('text:span', element.tail, []));
    }
    parent.children = kept;
  }

  #resolveInline(element: XmlElement): XmlElement[] {
    if (element.name === 'text:change') return toInline(this.#takeRestored(element));
    if (this.#passMark(element)) return [];
    const wasOmitting = this.#open.size > 0;
    const holdsBlocks = /^(text:note|draw:.*|office:annotation)$/.test(element.name);
    if (holdsBlocks && wasOmitting) return [];
    if (holdsBlocks) this.resolveBlocks(element);
    else this.#resolveLine(element);
    return wasOmitting && !element.text && element.children.length === 0 ? [] : [element];
  }

  /** Each deletion comes back once. */
  #takeRestored({ attributes: { 'text:change-id': id } }: XmlElement): XmlElement[] {
    const blocks = this.#open.size > 0 ? [] : (this.#restored.get(id) ?? []);
    this.#restored.delete(id);
    return this.#isInList ? blocks.flatMap((block) => flattenList(block, 1)) : blocks;
  }

  /** Says whether the element starts or ends the range of a change. */
  #passMark({ name, attributes: { 'text:change-id': id } }: XmlElement): boolean {
    if (name === 'text:change-start' && this.#omitted.has(id)) this.#open.add(id);
    if (name === 'text:change-end') this.#open.delete(id);
    return name === 'text:change-start' || name === 'text:change-end';
  }
}

function makeElement(name: string, text: string, children: XmlElement[]): XmlElement {
  return { name, attributes: {}, children, text, tail: '' };
}

function isParagraph({ name }: XmlElement): boolean {
  return name === 'text:p' || name === 'text:h';
}

function isVoid(element: XmlElement): boolean {
  return !allText(element).trim() && descendants(element, 'draw:frame').length === 0;
}

function toSpan({ text, children }: XmlElement): XmlElement {
  return makeElement('text:span', text, children);
}

/** A deletion within a list has the lists around its paragraphs too, from the outermost. */
function flattenList(block: XmlElement, level: number): XmlElement[] {
  if (block.name !== 'text:list') return [block];
  return block.children.flatMap(({ name, children }) =>
    children.flatMap((inner, index) => {
      const startsItem = index === 0 && name === 'text:list-item' && isParagraph(inner);
      if (!startsItem) return flattenList(inner, level + 1);
      return { ...inner, attributes: { ...inner.attributes, [ITEM_LEVEL]: String(level) } };
    }),
  );
}

/** A numbered paragraph that names no list counts on in the one around it. */
function toItem(block: XmlElement): XmlElement {
  const level = block.attributes[ITEM_LEVEL];
  if (level === undefined) return block;
  return { ...makeElement('text:numbered-paragraph', '', [block]), attributes: { 'text:level': level } };
}

/** Gives the paragraph of a list that holds no more than that. */
function unwrapList(block: XmlElement): XmlElement {
  const isWrapper = /^text:list(-item|-header)?$/.test(block.name) && block.children.length === 1;
  const inner = isWrapper ? unwrapList(block.children[0]) : block;
  return isParagraph(inner) ? inner : block;
}

/** The first of the deleted paragraphs goes on from the mark, and the text after the mark goes on from the last. */
function toInline(deleted: XmlElement[]): XmlElement[] {
  const blocks = [...deleted];
  const takeEnd = (index: 0 | -1): XmlElement | undefined => {
    const end = blocks.length > 0 ? unwrapList(blocks.at(index) as XmlElement) : undefined;
    if (!end || !isParagraph(end)) return undefined;
    blocks.splice(index, 1);
    return end;
  };
  const first = takeEnd(0);
  const start = first ? [toSpan(first)] : [];
  if (blocks.length === 0) return start;
  const last = takeEnd(-1);
  const split = { ...makeElement(SPLIT, last?.name ?? '', blocks), attributes: last?.attributes ?? {} };
  return [...start, split, ...(last ? [toSpan(last)] : [])];
}

function splitParagraph(paragraph: XmlElement): XmlElement[] {
  const blocks: XmlElement[] = [];
  let split: XmlElement | undefined;
  for (const piece of cutAtSplits(paragraph)) {
    if (piece.name === SPLIT) for (const block of piece.children) blocks.push(block);
    else blocks.push(split?.text ? { ...piece, name: split.text, attributes: split.attributes } : piece);
    split = piece.name === SPLIT ? piece : undefined;
  }
  return blocks;
}

/** Copies of the element, with the splits that were in it between them. */
function cutAtSplits(element: XmlElement): XmlElement[] {
  if (element.name === SPLIT || element.children.length === 0) return [element];
  const pieces: XmlElement[] = [{ ...element, children: [] }];
  for (const inner of element.children.flatMap(cutAtSplits)) {
    if (inner.name === SPLIT) pieces.push(inner, { ...element, text: '', children: [] });
    else pieces[pieces.length - 1].children.push(inner);
  }
  return pieces;
}
