// What neighbouring paragraphs do to each other's looks: shared frames and borders, and dropped space.
import type { Block, Box } from '../../src/model/document.js';
import { sameFields } from '../../src/model/nodes.js';
import { isEmpty } from '../../src/office/text/run-looks.js';
import { ParagraphFlow, type Standing } from '../../src/office/word/paragraph-flow.js';
import type { ParagraphStyle, Styled } from './paragraph-looks.js';
import { frameBox } from './placement.js';
import type { Reading } from './reading.js';
import type { Setting } from './settings.js';
import { NO_BORDER } from './values.js';

export interface Entry {
  block: Styled;
  setting: Setting;
  standing: Standing;
  /** An empty line, which ends no list. */
  isEmpty: boolean;
  style: ParagraphStyle;
}

export class Flow extends ParagraphFlow {
  /** Whether these are the document's own paragraphs, and not those of a cell, note, header or text box. */
  readonly isBody: boolean;
  readonly #reading: Reading;
  #previous: Entry | undefined;
  #frame: Box | undefined;

  constructor(reading: Reading, isBody: boolean) {
    super(reading.bookmarks);
    this.isBody = isBody;
    this.#reading = reading;
  }

  override separate(): void {
    super.separate();
    this.#previous = undefined;
  }

  override addTable(table: Block): void {
    super.addTable(table);
    this.#previous = undefined;
  }

  addParagraph(entry: Entry): void {
    const { block, setting, standing, style } = entry;

    const previous = this.#previous;
    this.#previous = entry;
    if (previous) {
      adjoin(previous, previous.style, entry, style);
      if (this.#reading.imitates('w:doNotUseHTMLParagraphAutoSpacing')) addUpSpace(previous.style, style);
      attachStyle(previous.style);
    }
    if (setting.format.frame) {
      this.#addFramed(entry, previous);
    } else if (entry.isEmpty) {
      this.hold(block);
    } else {
      this.add(block, standing);
      if (this.itemIndent !== undefined) fitToItem(style, this.itemIndent, !!standing.marker?.label);
    }
    attachStyle(style);
    if (this.isBody && setting.format.snapsToGrid !== false) this.#reading.awaitingGrid.push(style);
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

function attachStyle({ block, own }: ParagraphStyle): void {
  if (!isEmpty(own)) block.style = own;
}

/** Neighbours can drop the space between them, and those with the same borders share one frame. */
function adjoin(upper: Entry, above: ParagraphStyle, lower: Entry, below: ParagraphStyle): void {
  const [first, second] = [upper.setting, lower.setting];
  const areItems = upper.standing.marker !== undefined && lower.standing.marker !== undefined;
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

/** Word 97 added the space after a paragraph to that before the next, where later versions take the larger. */
function addUpSpace(above: ParagraphStyle, below: ParagraphStyle): void {
  const after = above.own.spaceAfter ?? above.whole.spaceAfter ?? 0;
  const before = below.own.spaceBefore ?? below.whole.spaceBefore ?? 0;
  if (after > 0 && before > 0) above.own.spaceAfter = after + before;
}

/** Inside an item, indents count from the item's text, and spacing is stated so that a tight list keeps it. */
function fitToItem({ whole, own }: ParagraphStyle, indent: number, hasMarker: boolean): void {
  own[whole.direction === 'rtl' ? 'indentRight' : 'indentLeft'] =
    ((whole.direction === 'rtl' ? whole.indentRight : whole.indentLeft) ?? 0) - indent;
  if (hasMarker) own.indentFirst = 0;
  own.spaceBefore ??= whole.spaceBefore;
  own.spaceAfter ??= whole.spaceAfter;
}
