// What the formats without pages share: which blocks they show, and how they number notes.
import type { Block, Box, Document, Note, Section } from '../../model/document.js';
import { textRun } from '../../model/nodes.js';
import { boolean, type Fields } from '../../model/shape.js';
import { textOfBlocks } from '../../model/text.js';
import type { FurnitureSlot } from '../../model/walk.js';
import { DEFAULT_PAGE } from '../pages/print-options.js';

export interface FlowOptions {
  /** Writes each different running header before its section, and each footer after it. Default: false. */
  headersAndFooters?: boolean;
}

export const flowOptions: Fields<FlowOptions> = { headersAndFooters: boolean };

const HEADERS: FurnitureSlot[] = ['firstHeader', 'header', 'evenHeader'];
const FOOTERS: FurnitureSlot[] = ['firstFooter', 'footer', 'evenFooter'];

/** The document with all that it shows in its sections' `blocks`: names of sheets, and furniture on request. */
export function removePages(document: Document, options: FlowOptions): Document {
  const hasSeveral = document.sections.length > 1;
  const seen = new Set<string>();
  const sections = document.sections.map((section, index): Section => {
    const headers = options.headersAndFooters ? newFurniture(section, HEADERS, seen) : [];
    const footers = options.headersAndFooters ? newFurniture(section, FOOTERS, seen) : [];
    const opening = hasSeveral ? openingBlocks(section, index) : [];
    return { kind: section.kind, page: section.page, blocks: headers.concat(opening, section.blocks, footers) };
  });
  return { ...document, sections };
}

/** A sheet starts with its name, and a slide without a title with a rule. */
function openingBlocks({ kind, name, blocks }: Section, index: number): Block[] {
  if (kind !== 'slide') return name ? [{ type: 'heading', level: 2, runs: [textRun(name)] }] : [];
  const first = blocks.find((block) => block.type !== 'bookmark');
  return index > 0 && first && first.type !== 'heading' ? [{ type: 'rule' }] : [];
}

function newFurniture(section: Section, slots: FurnitureSlot[], seen: Set<string>): Block[] {
  return slots.flatMap((slot) => {
    const blocks = section[slot] ?? [];
    const key = textOfBlocks(blocks) || JSON.stringify(blocks);
    if (seen.has(key)) return [];
    seen.add(key);
    return blocks;
  });
}

export interface NumberedNote {
  number: number;
  note: Note;
}

/** Numbers notes in order of first reference, as a renderer meets them. */
export class NoteNumbers {
  /** It grows while it is read, when one note refers to another. */
  readonly referenced: NumberedNote[] = [];
  readonly #notes: Document['notes'];
  readonly #numbers = new Map<string, number>();

  constructor(document: Document) {
    this.#notes = document.notes;
  }

  noteNumber(id: string): number {
    let number = this.#numbers.get(id);
    if (number === undefined) {
      number = this.#numbers.size + 1;
      this.#numbers.set(id, number);
      this.referenced.push({ number, note: Object.hasOwn(this.#notes, id) ? this.#notes[id] : EMPTY_NOTE });
    }
    return number;
  }
}

const EMPTY_NOTE: Note = { kind: 'footnote', blocks: [] };

/** A comment starts with its author's name, since it is shown as a footnote. */
export function blocksOfNote({ kind, author, blocks }: Note): Block[] {
  if (kind !== 'comment' || !author) return blocks;
  const name = textRun(`${author}: `);
  const [first, ...rest] = blocks;
  if (first?.type === 'paragraph') return [{ ...first, runs: [name, ...first.runs] }, ...rest];
  return [{ type: 'paragraph', runs: [name] }, ...blocks];
}

/** What was pinned to the upper half of the page comes before the body, and the rest after it. */
export function withPinnedInBody(document: Document): Document {
  if (!document.sections.some(({ header }) => header?.some(isPinned))) return document;
  const sections = document.sections.map((original): Section => {
    const section = { ...original };
    for (const slot of HEADERS) section[slot] &&= section[slot].filter((block) => !isPinned(block));
    const pinned = original.header?.filter(isPinned) ?? [];
    const middle = (section.page?.height ?? DEFAULT_PAGE.height) / 2;
    const inHalf = (isUpper: boolean): Block[] =>
      pinned.flatMap(({ placement, blocks }) => ((placement?.y ?? 0) < middle === isUpper ? blocks : []));
    return { ...section, blocks: [...inHalf(true), ...section.blocks, ...inHalf(false)] };
  });
  return { ...document, sections };
}

function isPinned(block: Block): block is Box {
  return block.type === 'box' && block.placement?.pinned === true;
}
