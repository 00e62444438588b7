// What neighbouring paragraphs do to each other's looks: shared frames and borders, and dropped space.
import type { Block, Box } from '../../model/document.js';
import { sameFields } from '../../model/nodes.js';
import { isEmpty } from '../text/run-looks.js';
import { frameBox } from './anchors.js';
import type { Bookmarks } from './bookmarks.js';
import { NO_BORDER } from './formats.js';
import { ParagraphFlow, type Standing } from './paragraph-flow.js';
import { type ParagraphStyle, type Styled, styleMarker } from './paragraph-looks.js';
import type { Setting } from './paragraphs.js';

export interface Entry {
  block: Styled;
  setting: Setting;
  standing: Standing;
  /** An empty line, which ends no list. */
  isEmpty: boolean;
  style: ParagraphStyle;
}

export class StyledFlow extends ParagraphFlow {
  readonly #showsLooks: boolean;
  #previous: Entry | undefined;
  #frame: Box | undefined;

  constructor(bookmarks: Bookmarks, showsLooks = true) {
    super(bookmarks);
    this.#showsLooks = showsLooks;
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
    if (previous && this.#showsLooks) {
      dropSpace(previous, entry);
      shareFrame(previous, entry);
      attachStyle(previous.style);
    }
    if (setting.format.frame) {
      this.#addFramed(entry, previous);
    } else if (entry.isEmpty) {
      this.hold(block);
    } else {
      this.add(block, standing);
      if (this.#showsLooks) this.#styleItem(entry);
    }
    attachStyle(style);
  }

  #styleItem({ setting, style, standing }: Entry): void {
    if (this.itemIndent !== undefined) fitToItem(style, this.itemIndent, !!standing.marker?.label);
    if (!standing.marker?.label.trim()) return;
    const indent = standing.marker.indentFirst;
    const marker = styleMarker(setting, style.whole);
    if (indent !== this.markerIndent) marker.indent = indent;
    if (!isEmpty(marker)) style.own.marker = marker;
  }

  /** Neighbours with the same frame properties share one frame. */
  #addFramed({ block, setting }: Entry, previous: Entry | undefined): void {
    const { frame = {} } = setting.format;
    if (!this.#frame || !previous?.setting.format.frame || !sameFields(frame, previous.setting.format.frame)) {
      this.#frame = frameBox(frame);
      this.hold(this.#frame);
    }
    this.#frame.blocks.push(block);
  }
}

function attachStyle({ block, own }: ParagraphStyle): void {
  if (!isEmpty(own)) block.style = own;
}

function dropSpace(upper: Entry, lower: Entry): void {
  const [first, second] = [upper.setting, lower.setting];
  const [above, below] = [upper.style, lower.style];
  const areItems = upper.standing.marker !== undefined && lower.standing.marker !== undefined;
  const isSame = first.style === second.style;
  if ((isSame && first.format.contextualSpacing) || (areItems && first.format.autoAfter)) above.own.spaceAfter = 0;
  if ((isSame && second.format.contextualSpacing) || (areItems && second.format.autoBefore)) below.own.spaceBefore = 0;
}

function haveOneFrame(upper: Entry, lower: Entry): boolean {
  const [first, second] = [upper.setting.format, lower.setting.format];
  if (isEmpty(first.borders ?? {}) && !(first.shading && first.shading === second.shading)) return false;
  return (
    'runs' in upper.block &&
    'runs' in lower.block &&
    JSON.stringify(first.borders) === JSON.stringify(second.borders) &&
    (first.indentLeft ?? 0) === (second.indentLeft ?? 0) &&
    (first.indentRight ?? 0) === (second.indentRight ?? 0)
  );
}

/** Neighbours with the same borders or shading share one frame, which takes in the space between them. */
function shareFrame(upper: Entry, lower: Entry): void {
  if (!haveOneFrame(upper, lower)) return;
  const [above, below] = [upper.style, lower.style];
  const { borders, between } = lower.setting.format;
  const gap = Math.max(
    above.own.spaceAfter ?? above.whole.spaceAfter ?? 0,
    below.own.spaceBefore ?? below.whole.spaceBefore ?? 0,
  );
  if (!borders && gap === 0) return;
  const space = between?.space ?? 0;
  above.own.padding = { ...above.whole.padding, ...above.own.padding, bottom: gap + space };
  above.own.spaceAfter = 0;
  below.own.spaceBefore = 0;
  if (!borders) return;
  above.own.borders = { ...borders, ...above.own.borders, bottom: NO_BORDER };
  below.own.borders = { ...borders, top: between?.border ?? NO_BORDER };
  below.own.padding = { ...below.whole.padding, top: space };
}

/** Inside an item, indents count from the item's text, and spacing is stated so that a tight list keeps it. */
function fitToItem({ whole, own }: ParagraphStyle, indent: number, hasMarker: boolean): void {
  own[whole.direction === 'rtl' ? 'indentRight' : 'indentLeft'] =
    ((whole.direction === 'rtl' ? whole.indentRight : whole.indentLeft) ?? 0) - indent;
  if (hasMarker) own.indentFirst = 0;
  own.spaceBefore ??= whole.spaceBefore;
  own.spaceAfter ??= whole.spaceAfter;
}
