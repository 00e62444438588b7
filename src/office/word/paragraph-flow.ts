// Word's flat row of paragraphs as a tree: lists, quotations, code and captions gather their neighbours.
import type { Anchor, Block, Box, Paragraph, Quote } from '../../model/document.js';
import { ListNesting, type Marker } from '../text/list-nesting.js';
import type { Bookmarks } from './bookmarks.js';
import type { Role } from './style-roles.js';

/** What decides a paragraph's place in the tree. */
export interface Standing {
  role: Role | undefined;
  indentLeft: number;
  marker: Marker | undefined;
  styleName: string;
  /** The series in which a caption is numbered, such as `Table`. */
  sequence?: string | undefined;
}

/** The captions of tables, in the languages in which Word's name for them starts like this. */
const TABLE_SEQUENCE = /^(tab|таб|表|표)/i;

export class ParagraphFlow {
  readonly #bookmarks: Bookmarks;

  readonly #blocks: Block[] = [];
  #lists: ListNesting | undefined;
  /** How many quotations the open lists lie in. */
  #listQuoteDepth = 0;
  /** Blocks that go wherever the next one goes, so that they do not cut a list in two. */
  #held: Block[] | undefined;
  #heldAnchors: Anchor[] | undefined;
  #previous: Standing | undefined;
  /** A block that the next one must not join. */
  #sealed: Block | undefined;

  constructor(bookmarks: Bookmarks) {
    this.#bookmarks = bookmarks;
  }

  /** Where the text of the open list item starts. */
  get itemIndent(): number | undefined {
    return this.#lists?.indent;
  }

  /** From there to the marker, as its list has it. */
  get markerIndent(): number | undefined {
    return this.#lists?.markerIndent;
  }

  /** For an empty line, a page break or a floating object. */
  hold(block: Block): void {
    this.#held ??= [];
    this.#held.push(block);
  }

  addAnchors(anchors: Anchor[]): void {
    this.#heldAnchors ??= [];
    for (const anchor of anchors) this.#heldAnchors.push(anchor);
  }

  separate(): void {
    this.#sealed = (this.#lists?.target ?? this.#blocks).at(-1);
    this.#previous = undefined;
  }

  /** A line of code joins the code before it, and a caption its figure. */
  add(block: Block, standing: Standing): void {
    const target = this.#enter(standing);
    const last = target.at(-1);
    if (block.type === 'code' && last?.type === 'code' && isSameCode(this.#previous, standing)) {
      last.text += `\n${block.text}`;
    } else if (isCaption(block) && last?.type === 'figure' && !last.caption && !namesTable(standing)) {
      last.caption = block.runs;
    } else {
      target.push(block);
    }
    this.#previous = standing;
  }

  addTable(table: Block): void {
    const caption = this.#held ? undefined : this.#blocks.at(-1);
    const before = this.#blocks.at(-2);
    // A caption under a table that has none above it is that table's.
    const isTaken = before?.type === 'table' && !before.caption;
    if (table.type === 'table' && this.#previous && isCaption(caption) && !isTaken) {
      this.#blocks.pop();
      table.caption = caption.runs;
    }
    this.#previous = undefined;
    this.#lists = undefined;
    this.#release(this.#blocks).push(table);
  }

  finish(): Block[] {
    return this.#release(this.#blocks);
  }

  /** Opens and closes lists and quotations for a paragraph, and gives the blocks that it goes into. */
  #enter({ role, indentLeft, marker }: Standing): Block[] {
    const quoteDepth = role?.kind === 'quote' ? role.depth : 0;
    if (marker?.label.trim()) return this.#startItem(marker, quoteDepth, role);
    if (marker) this.#lists?.returnToDepth(marker.depth);
    else if (role?.kind === 'heading' || role?.kind === 'quote') this.#lists?.end();
    else this.#lists?.returnTo(indentLeft);
    if (!this.#lists?.isOpen) this.#lists = undefined;
    const target = this.#release(this.#lists?.target ?? this.#blocks);
    return role ? this.#within(target, quoteDepth - (this.#lists ? this.#listQuoteDepth : 0), role) : target;
  }

  #startItem(marker: Marker, quoteDepth: number, role: Role | undefined): Block[] {
    if (!this.#lists || this.#listQuoteDepth !== quoteDepth) {
      this.#lists = new ListNesting(this.#within(this.#release(this.#blocks), quoteDepth, role), true);
      this.#listQuoteDepth = quoteDepth;
    }
    this.#release(this.#lists.target);
    this.#lists.addItem(role?.kind === 'looseItem' ? { ...marker, loose: true } : marker);
    return this.#lists.target;
  }

  #release(target: Block[]): Block[] {
    if (this.#held) for (const block of this.#held) target.push(block);
    if (this.#heldAnchors) this.#bookmarks.addBetween(target, this.#heldAnchors);
    this.#held = undefined;
    this.#heldAnchors = undefined;
    return target;
  }

  /** Goes into the quotation or definition that the blocks end with, or starts one. */
  #within(blocks: Block[], quoteDepth: number, role: Role | undefined): Block[] {
    const last = blocks.at(-1) === this.#sealed ? undefined : blocks.at(-1);
    if (role?.kind === 'definition') {
      if (last?.type === 'box' && last.role === 'definition') return last.blocks;
      const definition: Box = { type: 'box', role: 'definition', blocks: [] };
      blocks.push(definition);
      return definition.blocks;
    }
    if (role?.kind !== 'quote' || quoteDepth <= 0) return blocks;
    const goesOn = last?.type === 'quote' && (quoteDepth > 1 || last.alert === role.alert);
    const quote: Quote = goesOn ? last : { type: 'quote', blocks: [] };
    if (role.alert) quote.alert = role.alert;
    if (!goesOn) blocks.push(quote);
    return this.#within(quote.blocks, quoteDepth - 1, role);
  }
}

function isCaption(block: Block | undefined): block is Paragraph {
  return block?.type === 'paragraph' && block.role === 'caption';
}

/** A style that is based on one for code has that very role. */
function isSameCode(previous: Standing | undefined, { styleName, role }: Standing): boolean {
  return previous !== undefined && (previous.styleName === styleName || (role !== undefined && previous.role === role));
}

function namesTable({ sequence, styleName }: Standing): boolean {
  return TABLE_SEQUENCE.test(sequence ?? styleName);
}
