// The fills and lines of empty cells, which come in runs of any length and may be their columns' own.
import { MOST_COLUMNS, MOST_ROWS, type SheetSpan } from '../../src/model/sheet.js';
import type { CellFormat } from '../../src/office/sheets/cell-format.js';
import type { Place } from '../../src/office/sheets/formula.js';
import { cellKey, type Sheet } from '../../src/office/sheets/sheet.js';
import { countBelow } from '../../src/office/sorted.js';
import type { Book } from './book.js';

interface Run extends SheetSpan {
  format: CellFormat;
}

/** A longer run stands for all that remains of the sheet. */
const LONGEST_MEANT = { rows: 1000, columns: 200 };

export class Blanks {
  /** The last row and column that somebody gave a format. */
  readonly lastFormatted: Place = { row: 0, column: 0 };
  /** Missing where no looks are wanted. */
  readonly #sheet: Sheet | undefined;
  readonly #book: Book;
  /** By column: the style of the cells that name none. */
  readonly #defaults: (string | undefined)[] = [];
  /** The columns whose default shows in an empty cell, and the last of each run. */
  readonly #visible: Run[] = [];
  readonly #visibleEnds: number[] = [];
  /** In rows that have content, where a table may show them. */
  readonly #amongContent: (Run & { row: number })[] = [];

  constructor(sheet: Sheet | undefined, book: Book) {
    this.#sheet = book.context.looks || sheet?.layout ? sheet : undefined;
    this.#book = book;
  }

  addColumns({ first, last }: SheetSpan, style: string | undefined): void {
    this.#defaults.length = last + 1;
    this.#defaults.fill(style, first);
    const { format, isVisible } = this.#book.styles.find(style);
    if (!isVisible) return;
    this.#visible.push({ first, last, format });
    this.#visibleEnds.push(last);
  }

  findDefault(column: number): string | undefined {
    return this.#defaults[column];
  }

  add(rows: SheetSpan, first: number, count: number, style: string | undefined, isAmongContent: boolean): void {
    if (!this.#sheet || first >= MOST_COLUMNS || rows.first >= MOST_ROWS) return;
    const last = Math.min(first + count, MOST_COLUMNS) - 1;
    if (style !== undefined) {
      const { format, isVisible } = this.#book.styles.find(style);
      if (isVisible) this.#addRun(rows, { first, last, format }, isAmongContent);
      return;
    }
    const visible = this.#visible;
    for (let at = countBelow(this.#visibleEnds, first); visible[at]?.first <= last && this.#hasRoom(); at++) {
      const run = { first: Math.max(first, visible[at].first), last: Math.min(last, visible[at].last) };
      this.#addRun(rows, { ...run, format: visible[at].format }, isAmongContent);
    }
  }

  /** A table has the columns that hold something, and those in the gaps between them. */
  finish(): void {
    const sheet = this.#sheet;
    if (!sheet || this.#amongContent.length === 0) return;
    const widest = sheet.cells.reduce((most, { column }) => Math.max(most, column), 0);
    const end = sheet.merges.reduce((most, { right }) => Math.max(most, right), widest);
    for (const { row, first, last, format } of this.#amongContent) {
      // An alignment would reach outputs without looks, for which none of this is read.
      const style = { ...format.cell, align: undefined };
      for (let column = first; column <= Math.min(last, end) && this.#hasRoom(); column++) {
        sheet.blanks.set(cellKey(row, column), style);
        this.#book.blankCount++;
      }
    }
  }

  #addRun(rows: SheetSpan, run: Run, isAmongContent: boolean): void {
    if (!this.#hasRoom()) return;
    this.#book.blankCount++;
    const { first, last, format } = run;
    const range = { top: rows.first, bottom: Math.min(rows.last, MOST_ROWS - 1), left: first, right: last };
    this.#sheet?.layout?.blanks.addRange(range, format.cell, format.look);
    if (isAmongContent) this.#amongContent.push({ ...run, row: rows.first });
    if (rows.last - rows.first >= LONGEST_MEANT.rows || last - first >= LONGEST_MEANT.columns) return;
    this.lastFormatted.row = Math.max(this.lastFormatted.row, rows.last);
    this.lastFormatted.column = Math.max(this.lastFormatted.column, last);
  }

  #hasRoom(): boolean {
    return this.#book.blankCount < this.#book.context.limits.tableCells;
  }
}
