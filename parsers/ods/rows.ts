// Walks a sheet's columns and rows. What is repeated costs nothing while it is empty, and else counts against the limits.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { MOST_COLUMNS, MOST_ROWS, type SheetSpan } from '../../src/model/sheet.js';
import { sum } from '../../src/model/units.js';
import type { StrayHandler } from '../../src/office/opendocument/inline.js';
import { readCount } from '../../src/office/opendocument/values.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import { Blanks } from './blanks.js';
import type { Book } from './book.js';
import { CellReader, hasContent } from './cells.js';
import { bearsOnFrame, hides, type SheetFrame } from './sheet-frame.js';
import { type StoredCell, type StoredRow, weighCell } from './stored-rows.js';
import type { TableSink } from './table-reader.js';

/** What one reading of a sheet fills. */
export interface Targets {
  frame?: SheetFrame;
  /** Takes the cells and the hidden rows. */
  sheet?: Sheet;
  onStray?: StrayHandler;
}

/** People hide all the rows below their table. A longer run of empty ones counts only once something follows it. */
const MOST_HIDDEN_AT_ONCE = 1000;
/** LibreOffice's largest sheets have as many. */
const MOST_ROWS_READ = 16 * MOST_ROWS;

export class RowWalker implements TableSink {
  wantsCells: boolean;
  /** The one that comes next. */
  row = 0;
  /** Something lay beyond the last row or column that a sheet can have. */
  overflows = false;
  hasContent = false;
  /** The cells that repetition has added, in this sheet and those before it. */
  repeated: number;
  readonly blanks: Blanks;
  readonly #book: Book;
  readonly #frame: SheetFrame | undefined;
  readonly #sheet: Sheet | undefined;
  readonly #cells: CellReader | undefined;
  #columnCount = 0;
  #waitingHidden: SheetSpan[] = [];

  constructor({ frame, sheet, onStray = () => undefined }: Targets, book: Book, repeated: number) {
    this.wantsCells = sheet !== undefined;
    this.repeated = repeated;
    this.blanks = new Blanks(sheet, book);
    this.#book = book;
    this.#frame = frame;
    this.#sheet = sheet;
    this.#cells = sheet && new CellReader(sheet, book, onStray);
  }

  addColumn(column: XmlElement, isTitle: boolean): void {
    const first = this.#columnCount;
    if (first >= MOST_COLUMNS) return;
    this.#columnCount = Math.min(MOST_COLUMNS, first + readCount(column.attributes['table:number-columns-repeated']));
    const span = { first, last: this.#columnCount - 1 };
    this.blanks.addColumns(span, column.attributes['table:default-cell-style-name']);
    this.#frame?.addColumns(span, column, isTitle);
  }

  addRow(stored: StoredRow, isTitle: boolean): void {
    const rows = { first: this.row, last: Math.min(MOST_ROWS_READ, this.row + stored.count) - 1 };
    const isFilled = stored.cells.some(isSomething);
    if (this.row + stored.count > MOST_ROWS_READ) this.overflows ||= isFilled;
    if (rows.last < rows.first) return;
    this.row = rows.last + 1;
    this.#frame?.addRows(rows, stored, isTitle);
    if (this.#sheet) this.#noteHidden(rows, hides(stored.visibility), isFilled || !this.wantsCells, this.#sheet);
    if (!isFilled) this.#addBlanks(rows, stored);
    else {
      if (stored.count > 1) this.#count((rows.last - rows.first) * sum(stored.cells.map(weighCell)));
      for (let row = rows.first; row <= rows.last; row++) this.#addCells(row, stored, row > rows.first);
    }
  }

  #noteHidden(rows: SheetSpan, isHidden: boolean, isFilled: boolean, { hiddenRows }: Sheet): void {
    if (isHidden) this.#waitingHidden.push(rows);
    const [oldest] = this.#waitingHidden;
    if (!oldest || (!isFilled && oldest.last - oldest.first >= MOST_HIDDEN_AT_ONCE)) return;
    for (const { first, last } of this.#waitingHidden) {
      this.#count(last - first);
      for (let row = first; row <= last; row++) hiddenRows.add(row);
    }
    this.#waitingHidden = [];
  }

  #addBlanks(rows: SheetSpan, { cells, cellStyle }: StoredRow): void {
    let column = 0;
    for (const { style, count } of cells) {
      this.blanks.add(rows, column, count, style ?? cellStyle, false);
      column += count;
    }
  }

  #addCells(row: number, { cells, cellStyle }: StoredRow, isRepeat: boolean): void {
    let first = 0;
    for (const cell of cells) {
      const style = cell.style ?? cellStyle;
      if (!hasContent(cell)) this.blanks.add({ first: row, last: row }, first, cell.count, style, true);
      if (isSomething(cell)) this.#addRun(row, first, cell, style, isRepeat);
      first += cell.count;
    }
  }

  #addRun(row: number, first: number, cell: StoredCell, style: string | undefined, isRepeat: boolean): void {
    const end = Math.min(MOST_COLUMNS, first + cell.count);
    const cells = hasContent(cell) ? this.#cells : undefined;
    this.hasContent ||= cells !== undefined;
    this.overflows ||= first + cell.count > MOST_COLUMNS;
    if (cell.count > 1) this.#count((end - first - 1) * weighCell(cell));
    for (let column = first; column < end; column++) {
      cells?.add(row, column, cell, this.#book.styles.find(style ?? this.blanks.findDefault(column)));
      if (cell.element) this.#frame?.addCell(row, column, cell.element, isRepeat || column > first);
    }
  }

  #count(cells: number): void {
    if (cells <= 0) return;
    this.repeated += cells;
    enforceLimit(this.#book.context.limits, 'tableCells', this.repeated);
  }
}

function isSomething(cell: StoredCell): boolean {
  return hasContent(cell) || (cell.element !== undefined && bearsOnFrame(cell.element));
}
