// A sheet's content with the measures of its rows and columns.
import type { Run } from '../../model/document.js';
import type { Alignment } from '../../model/looks.js';
import { MOST_COLUMNS, type SheetArea, type SheetLayout, type SheetRange } from '../../model/sheet.js';
import { textOfRuns } from '../../model/text.js';
import { POINTS_PER_PIXEL } from '../../model/units.js';
import { ERROR_TEXT } from '../../office/sheets/sheet.js';
import { startsRightToLeft } from '../../text/segments.js';
import type { Scope } from '../boxes/looks.js';
import { Axis } from './axis.js';
import { type Cell, type Content, LAST_PLAUSIBLE } from './content.js';
import type { Dress } from './dress.js';
import { Lettering } from './lettering.js';
import { NumberPadding } from './number-padding.js';
import { RangeIndex } from './range-index.js';

/** Between a cell's edge and its text. */
export const PADDING = 2;
/** Text that is a little too large for its cell shrinks this far, as our font may be wider than its own. */
export const LEAST_SHRINKING = 0.8;
/** In digits: Excel's 8.43 with its padding. */
const USUAL_WIDTH = 9.14;
/** A row of the usual font is this many times its size high on the screen: 15 points for 11. */
const USUAL_HEIGHT = 15 / 11;
/** Rows are stored as high as the screen shows them. A printer's measures of the font make them lower. */
const PRINTED_HEIGHT = { exact: 14.5 / 15, wholePoints: 14 / 15 };
/** Excel's own bounds, in points and in digits. */
export const MOST_HEIGHT = 409.5;
const MOST_WIDTH = 255;
/** Of a row or column that is stated in points: a metre. */
const MOST_POINTS = 2835;
const SPACES_PER_INDENT = 3;
/** Text and drawings may reach this many rows and columns beyond the last cell. */
const SPARE = { rows: 1000, columns: 256 };

export class Grid {
  readonly content: Content;
  readonly sheet: SheetLayout;
  readonly lettering: Lettering;
  readonly padding: NumberPadding = new NumberPadding();
  readonly areas: RangeIndex<SheetArea>;
  readonly rows: Axis;
  readonly columns: Axis;
  /** From the first cell to the last that shows anything. */
  readonly used: SheetRange;
  /** By `Grid.key`, the cells that wrap only so that their text is not cut, with the columns that it takes. */
  readonly rescued: Map<number, [first: number, last: number]> = new Map();
  /** By row, the cells that text spills over, each with the column that it comes `from`. */
  readonly spills: Map<number, (SheetRange & { from: number })[]> = new Map();
  readonly #fixedRows: Uint8Array;

  constructor(content: Content, scope: Scope) {
    const { sheet } = content;
    this.content = content;
    this.sheet = sheet;
    this.lettering = new Lettering(scope, sheet);
    this.areas = new RangeIndex(sheet.areas ?? []);
    this.used = findUsed(content);
    const anchors = content.drawings.flatMap(({ place }) => [place, place.to ?? place]);
    const rowCount = anchors.reduce((most, { row }) => Math.max(most, row), this.used.bottom) + SPARE.rows;
    const columnCount = anchors.reduce((most, { column }) => Math.max(most, column), this.used.right) + SPARE.columns;
    const usualHeight = this.#printHeight(
      sheet.rowHeight ?? sheet.leastRowHeight ?? this.lettering.look.ink.size * USUAL_HEIGHT,
    );
    const usualWidth = this.#printWidth(sheet.columnWidth ?? USUAL_WIDTH * (sheet.inPoints ? this.lettering.digit : 1));
    this.rows = new Axis(rowCount, usualHeight, sheet.rows ?? [], (size) => this.#printHeight(size));
    this.columns = new Axis(columnCount, usualWidth, sheet.columns ?? [], (size) => this.#printWidth(size));
    this.#fixedRows = new Uint8Array(rowCount).fill(sheet.rowHeight === undefined ? 0 : 1);
    for (const { first, last, automatic, size } of sheet.rows ?? []) {
      this.#fixedRows.fill(automatic && size > 0 ? 0 : 1, first, last + 1);
    }
  }

  /** How much larger than on the screen the cells print. The screen has digits of whole pixels. */
  get fromScreen(): { across: number; down: number } {
    const { lettering, sheet } = this;
    if (sheet.inPoints) return { across: 1, down: 1 };
    const pixels = Math.max(1, Math.round(lettering.measure('0', lettering.look.ink) / POINTS_PER_PIXEL));
    const down = sheet.wholePoints ? PRINTED_HEIGHT.wholePoints : PRINTED_HEIGHT.exact;
    return { across: lettering.digit / (pixels * POINTS_PER_PIXEL), down };
  }

  static key({ top, left }: SheetRange): number {
    return top * 2 * MOST_COLUMNS + left;
  }

  growsWithText(row: number): boolean {
    return this.#fixedRows[row] === 0;
  }

  /** Numbers and dates go to the right, truth values to the middle, and text to where it starts. */
  findAlignment({ source }: Cell, { style, look }: Dress, runs: Run[]): Alignment {
    if (look.align) return look.align === 'fill' ? 'left' : 'center';
    if (style.align) return style.align;
    if (look.stacked) return 'center';
    if (look.rotation) return look.rotation === 90 || (look.rotation < 0 && look.rotation > -90) ? 'right' : 'left';
    const type = source.value?.type ?? 'text';
    if (type !== 'text') return type === 'boolean' ? 'center' : 'right';
    const text = textOfRuns(runs);
    if (ERROR_TEXT.test(text)) return 'center';
    return startsRightToLeft(text) ? 'right' : 'left';
  }

  /** What an indent and typed spaces keep free at the left and the right of the text. */
  findInsets({ look }: Dress, align: Alignment): [left: number, right: number] {
    const { typeface, size } = this.lettering.look.ink;
    const space = typeface.space.width * size;
    const indent = Math.max(0, look.indent ?? 0) * SPACES_PER_INDENT * space;
    const { before = 0, after = 0 } = look.spaces ?? {};
    const left = align === 'left' ? indent + before * space : 0;
    const right = align === 'right' ? indent + after * space : 0;
    return [PADDING + left + (look.icon && align === 'left' ? size : 0), PADDING + right];
  }

  /** The columns that a line may cover: its own, and the empty ones that it runs into. `row` is its row's cells. */
  findReach(cell: Cell, row: Cell[], align: Alignment, within: SheetRange): [first: number, last: number] {
    if (cell.isMerged || isTyped(cell)) return [cell.left, cell.right];
    let [first, last] = [within.left, within.right];
    const at = row.indexOf(cell);
    const previous = findFilled(row, at, -1);
    const next = findFilled(row, at, 1);
    for (const { left, right } of [previous ?? cell, next ?? cell, ...this.content.merges.inRow(cell.top)]) {
      if (right < cell.left) first = Math.max(first, right + 1);
      if (left > cell.right) last = Math.min(last, left - 1);
    }
    const [start, end] = this.sheet.rightToLeft ? ['right', 'left'] : ['left', 'right'];
    return [
      align === start ? cell.left : Math.min(first, cell.left),
      align === end ? cell.right : Math.max(last, cell.right),
    ];
  }

  #printHeight(size: number): number {
    if (this.sheet.inPoints) return Math.min(MOST_POINTS, Math.max(0, size));
    const bounded = Math.min(MOST_HEIGHT, Math.max(0, size));
    if (!this.sheet.wholePoints || bounded === 0) return bounded * PRINTED_HEIGHT.exact;
    return Math.max(1, Math.floor(bounded * PRINTED_HEIGHT.wholePoints + 0.01));
  }

  #printWidth(size: number): number {
    if (this.sheet.inPoints) return Math.min(MOST_POINTS, Math.max(0, size));
    const width = Math.min(MOST_WIDTH, Math.max(0, size)) * this.lettering.digit;
    return this.sheet.wholePoints ? Math.round(width) : width;
  }
}

/** However far wrapped text is indented, it keeps half of its width. */
export function boundInsets([left, right]: [number, number], width: number): [left: number, right: number] {
  const share = Math.min(1, width / 2 / (left + right));
  return [left * share, right * share];
}

function findFilled(row: Cell[], from: number, step: 1 | -1): Cell | undefined {
  let at = from + step;
  while (row[at]?.source.blocks.length === 0) at += step;
  return row[at];
}

/** A number, date or truth value, which never leaves its cell. */
export function isTyped({ source }: Cell): boolean {
  return source.value !== undefined && source.value.type !== 'text';
}

export function wraps({ style, look }: Dress): boolean {
  if (look.align === 'fill') return false;
  return look.wraps === true || style.align === 'justify' || look.align === 'distributed' || !!look.verticalAlign;
}

/** Excel prints as far as the last fill or line, but for those of whole rows and columns. */
function findUsed({ sheet, lastRow, lastColumn }: Content): SheetRange {
  const used = { top: 0, left: 0, bottom: Math.max(0, lastRow), right: Math.max(0, lastColumn) };
  for (const { layer, bottom, right, style, look } of sheet.areas ?? []) {
    const shows = layer === 'over' ? look?.sparkline : (style?.background ?? style?.borders ?? look?.fill);
    if (!shows || bottom >= LAST_PLAUSIBLE.row || right >= LAST_PLAUSIBLE.column) continue;
    used.bottom = Math.max(used.bottom, bottom);
    used.right = Math.max(used.right, right);
  }
  return used;
}
