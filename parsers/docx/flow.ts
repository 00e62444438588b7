// Word's flat row of paragraphs as a tree: lists, quotations, code and captions gather their neighbours.
import type { Anchor, Block, Box, Paragraph, Quote } from '../../src/model/document.js';
import type { BlockStyle } from '../../src/model/looks.js';
import { sameFields } from '../../src/model/nodes.js';
import { ListNesting, type Marker } from '../../src/support/office/list-nesting.js';
import type { ParagraphStyle } from './paragraph-looks.js';
import type { Setting } from './paragraphs.js';
import { frameBox } from './placement.js';
import type { Reading } from './reading.js';
import { isEmpty } from './run-styles.js';
import { NO_BORDER } from './values.js';

export interface Entry {
  block: Block & { style?: BlockStyle };
  setting: Setting;
  marker: Marker | undefined;
  /** An empty line, which ends no list. */
  isEmpty: boolean;
  style: ParagraphStyle | undefined;
  /** The series in which a caption is numbered, such as `Table`. */
  sequence: string | undefined;
}

/** The captions of tables, in the languages in which Word's name for them starts like this. */
const TABLE_SEQUENCE = /^(tab|таб|表|표)/i;

export class Flow {
  readonly #reading: Reading;
  readonly #blocks: Block[] = [];
  #lists: ListNesting | undefined;
  /** How many quotations the open lists lie in. */
  #listQuoteDepth = 0;
  /** Blocks that go wherever the next one goes, so that they do not cut a list in two. */
  #held: Block[] = [];
  #heldAnchors: Anchor[] = [];
  #previous: Entry | undefined;
  /** A block that the next one must not join. */
  #sealed: Block | undefined;
  #frame: Box | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  hold(block: Block): void {
    this.#held.push(block);
  }

  addAnchors(anchors: Anchor[]): void {
    for (const anchor of anchors) this.#heldAnchors.push(anchor);
  }

  separate(): void {
    this.#sealed = (this.#lists?.target ?? this.#blocks).at(-1);
    this.#previous = undefined;
  }

  addParagraph(entry: Entry): void {
    const { block, setting, marker, style } = entry;
    const previous = this.#previous;
    this.#previous = entry;
    if (style && previous?.style) adjoin(previous, previous.style, entry, style);
    if (style && previous?.style) attachStyle(previous.block, previous.style);
    if (style && setting.format.frame) {
      this.#addFramed(entry, previous);
    } else if (entry.isEmpty) {
      this.hold(block);
    } else {
      const target = this.enter(setting, marker);
      if (style && this.#lists) fitToItem(style, this.#lists.indent, !!marker?.label);
      if (!this.#joins(entry, previous, target.at(-1))) target.push(block);
    }
    if (style) attachStyle(block, style);
  }

  addTable(table: Block): void {
    const caption = this.#held.length === 0 ? this.#previous?.block : undefined;
    this.#previous = undefined;
    this.#lists = undefined;
    if (table.type === 'table' && isCaption(caption) && this.#blocks.at(-1) === caption) {
      this.#blocks.pop();
      table.caption = caption.runs;
    }
    this.#release(this.#blocks).push(table);
  }

  /** Opens and closes lists and quotations for a paragraph, and gives the blocks that it goes into. */
  enter({ role, format }: Setting, marker: Marker | undefined): Block[] {
    const quoteDepth = role?.kind === 'quote' ? role.depth : 0;
    if (marker?.label.trim()) {
      if (!this.#lists || this.#listQuoteDepth !== quoteDepth) {
        this.#lists = new ListNesting(
          this.#within(this.#release(this.#blocks), quoteDepth, role),
          !!this.#reading.looks,
        );
        this.#listQuoteDepth = quoteDepth;
      }
      this.#release(this.#lists.target);
      this.#lists.addItem(role?.kind === 'looseItem' ? { ...marker, loose: true } : marker);
      return this.#lists.target;
    }
    if (marker) this.#lists?.returnToDepth(marker.depth);
    else if (role?.kind === 'heading' || role?.kind === 'quote') this.#lists?.end();
    else this.#lists?.returnTo(format.indentLeft ?? 0);
    if (!this.#lists?.isOpen) this.#lists = undefined;
    const target = this.#release(this.#lists?.target ?? this.#blocks);
    return this.#within(target, quoteDepth - (this.#lists ? this.#listQuoteDepth : 0), role);
  }

  finish(): Block[] {
    return this.#release(this.#blocks);
  }

  #release(target: Block[]): Block[] {
    if (this.#held.length > 0) for (const block of this.#held.splice(0)) target.push(block);
    if (this.#heldAnchors.length > 0) this.#reading.bookmarks.addBetween(target, this.#heldAnchors.splice(0));
    return target;
  }

  /** Goes into the quotation or definition that the blocks end with, or starts one. */
  #within(blocks: Block[], quoteDepth: number, role: Setting['role']): Block[] {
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

  /** Adds a line of code to the code before it, or a caption to its figure. */
  #joins({ block, setting, sequence }: Entry, previous: Entry | undefined, last: Block | undefined): boolean {
    if (block.type === 'code' && last?.type === 'code' && previous?.setting.style === setting.style) {
      last.text += `\n${block.text}`;
      return true;
    }
    if (
      !isCaption(block) ||
      last?.type !== 'figure' ||
      last.caption ||
      TABLE_SEQUENCE.test(sequence ?? setting.style.name)
    )
      return false;
    last.caption = block.runs;
    return true;
  }

  /** Neighbours with the same frame properties share one frame. */
  #addFramed({ block, setting }: Entry, previous: Entry | undefined): void {
    const { frame = {} } = setting.format;
    if (!this.#frame || !previous?.setting.format.frame || !sameFields(frame, previous.setting.format.frame)) {
      this.#frame = frameBox(frame, this.#reading);
      this.hold(this.#frame);
    }
    this.#frame.blocks.push(block);
  }
}

function attachStyle(block: Entry['block'], { own }: ParagraphStyle): void {
  if (!isEmpty(own)) block.style = own;
}

function isCaption(block: Block | undefined): block is Paragraph {
  return block?.type === 'paragraph' && block.role === 'caption';
}

/** Neighbours can drop the space between them, and those with the same borders share one frame. */
function adjoin(upper: Entry, above: ParagraphStyle, lower: Entry, below: ParagraphStyle): void {
  const [first, second] = [upper.setting, lower.setting];
  const areItems = upper.marker !== undefined && lower.marker !== undefined;
  const isSame = first.style === second.style;
  if ((isSame && first.format.contextualSpacing) || (areItems && first.format.autoAfter)) above.own.spaceAfter = 0;
  if ((isSame && second.format.contextualSpacing) || (areItems && second.format.autoBefore)) below.own.spaceBefore = 0;
  const { borders } = first.format;
  const areText = upper.block.type === 'paragraph' && lower.block.type === 'paragraph';
  if (!areText || !borders || JSON.stringify(borders) !== JSON.stringify(second.format.borders)) return;
  if (isEmpty(borders) || first.format.indentLeft !== second.format.indentLeft) return;
  const gap = Math.max(
    above.own.spaceAfter ?? above.whole.spaceAfter ?? 0,
    below.own.spaceBefore ?? below.whole.spaceBefore ?? 0,
  );
  above.own.borders = { ...borders, ...above.own.borders, bottom: NO_BORDER };
  above.own.padding = { ...above.whole.padding, ...above.own.padding, bottom: gap };
  above.own.spaceAfter = 0;
  below.own.borders = { ...borders, top: NO_BORDER };
  below.own.padding = { ...below.whole.padding, top: 0 };
  below.own.spaceBefore = 0;
}

/** Inside an item, indents count from the item's text, and spacing is stated so that a tight list keeps it. */
function fitToItem({ whole, own }: ParagraphStyle, indent: number, hasMarker: boolean): void {
  own[whole.direction === 'rtl' ? 'indentRight' : 'indentLeft'] =
    ((whole.direction === 'rtl' ? whole.indentRight : whole.indentLeft) ?? 0) - indent;
  if (hasMarker) own.indentFirst = 0;
  own.spaceBefore ??= whole.spaceBefore;
  own.spaceAfter ??= whole.spaceAfter;
}
