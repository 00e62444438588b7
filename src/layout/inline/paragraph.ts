// Lines of text, with control of widows and orphans.

import type { Look } from '../boxes/looks.js';
import { freeSlot } from '../flow/floats.js';
import { type Area, type Flow, LEAST_WIDTH, type Placed, type Spacing } from '../flow/flow.js';
import type { Embedded, LineItem, TagPlan } from '../items.js';
import type { Inlines, Room } from './inlines.js';
import { fillLine, type Line, type LineStyle, SLACK } from './lines.js';
import { cutIntoPieces, type Extent, extentOfPieces, loosenLongWords, type Pieces } from './pieces.js';
import { DEFAULT_TAB_INTERVAL } from './tabs.js';

/** No fewer lines of a paragraph than this stand alone at the top or the foot of a page. */
const LEAST_LINES = 2;
/** A picture that fills the page leaves this much for its line and its caption. */
const PICTURE_CLEARANCE = 48;
/** A longer word wraps rather than widen its column without end. In ems. */
const WIDEST_WORD = 18;
/** How many spaces further in a hanging line goes on, and the most that its indent takes of the width. */
const HANG = { spaces: 2, share: 1 / 3 };
const UNBOUNDED: Room = { width: Infinity, height: Infinity, page: undefined };

export interface TextBlock {
  look: Look;
  tag: TagPlan;
  /** The text depends on the room, through the size of pictures, and on the page, through fields. */
  inlines(room: Room): Inlines;
  /** A line that wraps goes on further in than its own leading spaces. */
  hangs?: boolean;
}

/** The part of a paragraph that an earlier area had no room for. */
interface Remainder {
  pieces: Pieces<Embedded>;
  start: number;
  hang: number;
}

interface SetLine {
  item: LineItem;
  /** The piece that starts the next line. */
  end: number;
  /** The indent of the next line. */
  hang: number;
}

export class Paragraph implements Flow {
  readonly spacing: Spacing;
  readonly #block: TextBlock;
  readonly #remainder: Remainder | undefined;

  constructor(block: TextBlock, remainder?: Remainder) {
    this.#block = block;
    this.#remainder = remainder;
    const { spacing } = block.look;
    this.spacing = remainder ? { ...spacing, before: 0, edgeBefore: 0, breakBefore: false } : spacing;
  }

  extent(): Extent {
    const { style, ink } = this.#block.look;
    const { list } = this.#cut(UNBOUNDED);
    const { min, max } = extentOfPieces(list);
    const tabs = list.some((piece) => piece.kind === 'tab')
      ? (style.tabs?.at(-1)?.position ?? 2 * DEFAULT_TAB_INTERVAL)
      : 0;
    return { min: Math.min(min, WIDEST_WORD * ink.size), max: max + tabs + Math.max(0, style.indentFirst ?? 0) };
  }

  place(area: Area): Placed | undefined {
    const pieces = this.#remainder?.pieces ?? this.#prepare(area);
    const lines: SetLine[] = [];
    let start = this.#remainder?.start ?? 0;
    let y = area.y;
    do {
      const line = this.#setLine(pieces, start, (lines.at(-1) ?? this.#remainder)?.hang ?? 0, y, area);
      y = line.item.y + line.item.descent;
      const mustStay = area.isFirst && lines.length === 0;
      if (y > area.bottom + SLACK && !mustStay) return this.#split(lines, line.end >= pieces.list.length, pieces, area);
      lines.push(line);
      start = line.end;
    } while (start < pieces.list.length);
    for (const line of lines) area.items.push(line.item);
    return { bottom: y };
  }

  #cut(room: Room): Pieces<Embedded> {
    return cutIntoPieces(this.#block.inlines(room), this.#block.look.style.direction);
  }

  #prepare(area: Area): Pieces<Embedded> {
    const most = Math.min(area.page.bodyHeight, area.isFirst ? area.bottom - area.y : Infinity);
    const height = area.bottom === Infinity ? area.page.height : Math.max(most - PICTURE_CLEARANCE, most / 2, 1);
    const pieces = this.#cut({ width: area.width, height, page: area.page });
    pieces.list = loosenLongWords(pieces.list, area.width * (this.#block.hangs ? 1 - HANG.share : 1) + SLACK);
    return pieces;
  }

  #split(lines: SetLine[], isOneLeft: boolean, pieces: Pieces<Embedded>, area: Area): Placed | undefined {
    let count = isOneLeft ? lines.length - 1 : lines.length;
    if (count < LEAST_LINES) {
      if (!area.isFirst) return undefined;
      count = lines.length;
    }
    for (let index = 0; index < count; index++) area.items.push(lines[index].item);
    const { item, end, hang } = lines[count - 1];
    return { bottom: item.y + item.descent, rest: new Paragraph(this.#block, { pieces, start: end, hang }) };
  }

  /** Beside a float the line is shorter. If not even a word fits there, it goes below. */
  #setLine(pieces: Pieces<Embedded>, start: number, hang: number, top: number, area: Area): SetLine {
    const { look } = this.#block;
    const indent = start === 0 ? Math.min(look.style.indentFirst ?? 0, Math.max(0, area.width - LEAST_WIDTH)) : hang;
    let height = look.ink.size;
    for (let y = top; ; ) {
      const slot = freeSlot(area, y, height);
      const x = Math.max(0, pieces.rightToLeft ? slot.x : slot.x + indent);
      const width = pieces.rightToLeft ? slot.width - indent : slot.x + slot.width - x;
      const room = { width, offset: pieces.rightToLeft ? indent : x - area.origin };
      const line = fillLine(pieces, start, room, styleOfLine(look, start, indent, room.offset));
      const isCramped = slot.until !== undefined && (slot.width <= 0 || line.overflows || !endsAtBreak(line, pieces));
      if (isCramped) y = slot.until as number;
      else if (area.obstacles.length > 0 && line.ascent + line.descent > height) height = line.ascent + line.descent;
      else {
        const next = this.#hangAfter(pieces, start, line.end, hang, area);
        return { item: this.#placeLine(line, x, y, pieces), end: line.end, hang: next };
      }
    }
  }

  #hangAfter({ list }: Pieces<Embedded>, start: number, end: number, hang: number, area: Area): number {
    if (!this.#block.hangs || end >= list.length || list[end - 1].kind === 'newLine') return 0;
    if (hang > 0) return hang;
    const { typeface, size } = this.#block.look.ink;
    let spaces = HANG.spaces;
    for (let index = start; index < end && list[index].kind === 'space'; index++) spaces++;
    return Math.min(spaces * typeface.space.width * size, area.width * HANG.share);
  }

  #placeLine(
    { ascent, descent, spans }: Line<Embedded>,
    x: number,
    top: number,
    { rightToLeft }: Pieces<Embedded>,
  ): LineItem {
    return { kind: 'line', x, y: top + ascent, ascent, descent, spans, rightToLeft, tag: this.#block.tag };
  }
}

/** A hanging indent is a tab stop too. */
function styleOfLine(look: Look, start: number, indent: number, offset: number): LineStyle {
  if (start > 0 || indent >= 0) return look;
  return { ...look, tabs: [...look.tabs, { position: offset - indent }].sort((a, b) => a.position - b.position) };
}

function endsAtBreak({ end }: Line<Embedded>, { list }: Pieces<Embedded>): boolean {
  return end >= list.length || list[end].breaksBefore || list[end - 1].kind === 'newLine';
}
