// Collects what only a printed sheet shows: its measures, and the looks of its empty cells.
import type { CellStyle } from '../../model/looks.js';
import { compact } from '../../model/nodes.js';
import {
  MOST_COLUMNS,
  MOST_ROWS,
  type SheetArea,
  type SheetLayout,
  type SheetLook,
  type SheetPoint,
  type SheetPrint,
  type SheetSize,
  type SheetSpan,
} from '../../model/sheet.js';
import { rounded, type Size } from '../../model/units.js';
import { countBelow } from '../sorted.js';
import { boundRange, type Range } from './addresses.js';
import type { CellFormat, Font } from './cell-format.js';
import type { Sheet } from './sheet.js';

/** Widths of columns count digits, which in the usual fonts are about this wide. */
const DIGIT_IN_EMS = 0.54;
const USUAL_CELL = { digits: 9.14, height: 15, fontSize: 11 };

/** A screen rounds digits and rows to its pixels. */
export interface ScreenScale {
  /** In points. */
  digit: number;
  /** Of the rows' stored heights. */
  down: number;
}

/** Joins single cells, given in reading order, into areas of equal looks. */
export class AreaList {
  /** The last row and column that any of the cells has. */
  readonly last: { row: number; column: number } = { row: 0, column: 0 };
  readonly #areas: SheetArea[] = [];
  readonly #layer: SheetArea['layer'];

  constructor(layer: SheetArea['layer']) {
    this.#layer = layer;
  }

  get length(): number {
    return this.#areas.length;
  }

  add(row: number, column: number, style: CellStyle | undefined, look: SheetLook | undefined): void {
    this.last.row = Math.max(this.last.row, row);
    this.last.column = Math.max(this.last.column, column);
    const last = this.#areas.at(-1);
    if (last?.top === row && last.right === column - 1 && last.style === style && last.look === look) last.right++;
    else if (row < MOST_ROWS && column < MOST_COLUMNS) {
      this.#areas.push({ top: row, left: column, bottom: row, right: column, layer: this.#layer, style, look });
    }
  }

  /** For many cells at once. They do not count for `last`. */
  addRange(range: Range, style: CellStyle | undefined, look: SheetLook | undefined): void {
    this.#areas.push({ ...range, layer: this.#layer, style, look });
  }

  join(): SheetArea[] {
    const latest = new Map<number, SheetArea>();
    return this.#areas.filter((area) => {
      const above = latest.get(area.left);
      const continues = above?.bottom === area.top - 1 && above.right === area.right;
      if (continues && above.style === area.style && above.look === area.look) above.bottom = area.bottom;
      else latest.set(area.left, area);
      return latest.get(area.left) === area;
    });
  }
}

export class LayoutRecorder {
  readonly print: SheetPrint = {};
  columnWidth: number | undefined;
  rowHeight: number | undefined;
  leastRowHeight: number | undefined;
  /** Of tables and conditional formats. */
  readonly areas: SheetArea[] = [];
  readonly blanks: AreaList = new AreaList('empty');
  readonly #columns: SheetSize[] = [];
  readonly #rows: SheetSize[] = [];
  readonly #columnAreas: SheetArea[] = [];
  readonly #rowAreas: SheetArea[] = [];

  addColumns(first: number, last: number, width: number | undefined, format?: CellFormat): void {
    const range = boundRange({ top: 0, bottom: MOST_ROWS, left: first, right: last });
    if (!range) return;
    if (width !== undefined && width > 0) this.#columns.push({ first: range.left, last: range.right, size: width });
    if (format && shows(format))
      this.#columnAreas.push({ ...range, layer: 'empty', style: format.cell, look: format.look });
  }

  addRow(row: number, height: number | undefined, isFixed: boolean, format: CellFormat | undefined): void {
    if (row >= MOST_ROWS) return;
    if (height !== undefined && height > 0 && height < Infinity) addSize(this.#rows, row, height, !isFixed);
    if (!format) return;
    const { cell: style, look } = format;
    const last = this.#rowAreas.at(-1);
    if (last?.bottom === row - 1 && last.style === style && last.look === look) last.bottom++;
    else this.#rowAreas.push({ top: row, bottom: row, left: 0, right: MOST_COLUMNS - 1, layer: 'empty', style, look });
  }

  /** A height of 0 hides them. */
  addRows({ first, last }: SheetSpan, height: number | undefined, isFixed: boolean): void {
    if (height === undefined) return;
    addSize(this.#rows, first, height, !isFixed && height > 0);
    this.#rows[this.#rows.length - 1].last = last;
  }

  /** About the size of the cells between two points, for a chart that states none of its own. */
  findSize(from: SheetPoint, to: SheetPoint, { size = USUAL_CELL.fontSize }: Font): Size {
    const width = addSizes(this.#columns, from.column, to.column, this.#usualWidth);
    const height = addSizes(this.#rows, from.row, to.row, this.#usualHeight);
    return {
      width: width * size * DIGIT_IN_EMS + (to.x ?? 0) - (from.x ?? 0),
      height: height + (to.y ?? 0) - (from.y ?? 0),
    };
  }

  /** The factors that lead from the sheet's own units to a screen on which a point lay at `x` and `y`. */
  calibrate(point: SheetPoint, x: number, y: number): ScreenScale {
    return {
      digit: (x - (point.x ?? 0)) / addSizes(this.#columns, 0, point.column, this.#usualWidth),
      down: (y - (point.y ?? 0)) / addSizes(this.#rows, 0, point.row, this.#usualHeight),
    };
  }

  /** The cell at a distance from the sheet's corner. */
  findPoint(x: number, y: number, { digit, down: factor }: ScreenScale): SheetPoint {
    const [column, digits] = findIndex(this.#columns, x / digit, this.#usualWidth, MOST_COLUMNS);
    const [row, down] = findIndex(this.#rows, y / factor, this.#usualHeight, MOST_ROWS);
    return { row, column, x: rounded(digits * digit), y: rounded(down) };
  }

  get #usualWidth(): number {
    return this.columnWidth ?? USUAL_CELL.digits;
  }

  get #usualHeight(): number {
    return this.rowHeight ?? this.leastRowHeight ?? USUAL_CELL.height;
  }

  /** It must come before hidden rows and columns are closed up. */
  finish(sheet: Sheet, font: Font, showsHidden: boolean): SheetLayout {
    const [rows, columns] = [[...this.#rows], [...this.#columns]];
    if (!showsHidden) {
      for (const row of sheet.hiddenRows) if (row < MOST_ROWS) addSize(rows, row, 0, false);
      const { hiddenColumns } = sheet;
      for (let at = hiddenColumns.indexOf(1); at >= 0; at = hiddenColumns.indexOf(1, at + 1))
        addSize(columns, at, 0, false);
    }
    const lines = [...this.#columnAreas, ...this.#rowAreas];
    const coversLines = lines.some(({ style, look }) => shows({ cell: style, look }));
    const blanks = this.blanks.join().filter(({ style, look }) => coversLines || shows({ cell: style, look }));
    return {
      font: font.name,
      size: font.size && font.size > 0 ? font.size : undefined,
      color: font.color,
      columnWidth: this.columnWidth,
      rowHeight: this.rowHeight,
      leastRowHeight: this.leastRowHeight,
      columns,
      rows,
      merges: sheet.merges.flatMap((merge): Range | Range[] => boundRange(merge) ?? []),
      areas: [...(coversLines ? lines : []), ...blanks, ...this.areas],
      rightToLeft: sheet.rightToLeft || undefined,
      print: compact(this.print),
    };
  }
}

function shows({ cell, look }: Pick<CellFormat, 'cell' | 'look'>): boolean {
  return (cell?.background ?? cell?.borders ?? look?.fill ?? look?.diagonal) !== undefined || look?.align === 'across';
}

function addSizes(sizes: SheetSize[], start: number, end: number, usual: number): number {
  let total = (end - start) * usual;
  for (const { first, last, size } of sizes)
    total += Math.max(0, Math.min(last + 1, end) - Math.max(first, start)) * (size - usual);
  return total;
}

/** The row or column that an offset lies in, and how far into it. */
function findIndex(sizes: SheetSize[], offset: number, usual: number, count: number): [number, number] {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (addSizes(sizes, 0, middle, usual) <= offset) low = middle;
    else high = middle - 1;
  }
  return [low, offset - addSizes(sizes, 0, low, usual)];
}

function addSize(sizes: SheetSize[], index: number, size: number, automatic: boolean): void {
  const last = sizes.at(-1);
  if (last?.last === index - 1 && last.size === size && (last.automatic === true) === automatic) last.last++;
  else sizes.push(automatic ? { first: index, last: index, size, automatic } : { first: index, last: index, size });
}

/** Leads from the rows and columns that are left without the hidden ones back to the sheet's own. */
export class Placer {
  /** For each hidden one, how many that show come before it. */
  readonly #rows: number[];
  readonly #columns: number[] = [];

  constructor({ hiddenRows, hiddenColumns }: Sheet, showsHidden: boolean) {
    this.#rows = showsHidden ? [] : [...hiddenRows].sort((a, b) => a - b).map((row, index) => row - index);
    for (let at = showsHidden ? -1 : hiddenColumns.indexOf(1); at >= 0; at = hiddenColumns.indexOf(1, at + 1)) {
      this.#columns.push(at - this.#columns.length);
    }
  }

  row(shown: number): number {
    return Math.min(MOST_ROWS - 1, Math.max(0, shown + countBelow(this.#rows, shown + 1)));
  }

  column(shown: number): number {
    return Math.min(MOST_COLUMNS - 1, Math.max(0, shown + countBelow(this.#columns, shown + 1)));
  }
}
