import { enforceLimit, layGrid } from '../../contract/limits.js';
import { layLaterGrids } from '../../contract/streaming.js';
import type { CellValue, Table, TableCell } from '../../model/document.js';
import { type Grid, type GridCell, startsAt } from '../../model/grid.js';
import type { CellStyle } from '../../model/looks.js';
import { ValueCheck } from '../../office/sheets/agreement.js';
import { parseMoment, serialOfIso } from '../../office/sheets/dates.js';
import { isWritableCode } from '../../office/sheets/format-list.js';
import { silence } from '../measure/fonts.js';
import { type Book, tooLarge } from './book.js';
import { type Content, contentOfBlocks, soleText } from './content.js';
import { type CellLook, HEADER } from './looks.js';
import { measureWidth, type SizedText, sizeText, WIDEST_TABLE_COLUMN } from './sizes.js';
import { countRows } from './table-parts.js';
import { ValueReader } from './values.js';
import type { Worksheet } from './worksheet.js';

const ROW_HEADER: CellStyle = { bold: true };
const ROWS_PER_TURN = 2048;

/** Writes a table into a sheet from its current row down. */
export class TableWriter {
  readonly #table: Table;
  readonly #sheet: Worksheet;
  readonly #book: Book;
  readonly #values: ValueReader | undefined;
  readonly #sourceWidths: (number | undefined)[];
  readonly #check = new ValueCheck();
  /** For each column, what its cells inherit. */
  readonly #aligned: (CellStyle | undefined)[];
  /** The columns have been fitted to all cells that are still to come. */
  #isFitted = false;

  constructor(table: Table, sheet: Worksheet, sourceWidths: (number | undefined)[], book: Book) {
    this.#sourceWidths = sourceWidths;
    this.#table = table;
    this.#sheet = sheet;
    this.#book = book;
    this.#values = book.infersTypes ? new ValueReader(book.document.metadata.language) : undefined;
    this.#aligned = (table.columns ?? []).map(({ align }) => align && { align });
  }

  /** It looks through the later rows first, so that all types and widths are settled. */
  async writeHeldRows(): Promise<void> {
    const { context } = this.#book;
    const { headerRows = 0 } = this.#table;
    const grid = layGrid(this.#table, context.limits);
    this.#admit(grid);
    for (const [column, width] of this.#sourceWidths.entries()) if (width) this.#sheet.widths.keep(column, width);
    await this.#survey(grid.rows.slice(headerRows));
    for (const [row, positions] of grid.rows.entries()) {
      this.#addRow(positions, row, row < headerRows);
      if (row % ROWS_PER_TURN === 0) await context.checkpoint();
    }
    this.#isFitted = this.#sourceWidths.length === 0;
  }

  /** It pauses after each batch. */
  async *writeLaterRows(): AsyncGenerator<void> {
    for await (const { rows } of layLaterGrids(this.#table, this.#book.context.limits)) {
      for (const [row, positions] of rows.entries()) this.#addRow(positions, row, false);
      yield;
    }
  }

  #admit({ columnCount }: Grid): void {
    const { capacity, context } = this.#book;
    if (columnCount > capacity.columns) throw tooLarge(this.#sheet.name, 'columns', capacity);
    // Rows that stream count against the limit after all where the format keeps them.
    if (!this.#sheet.writer.pack) enforceLimit(context.limits, 'tableCells', countRows(this.#table) * columnCount);
    this.#sheet.takeColumns(columnCount);
  }

  /** Excel sets numbers and dates to the right, so the header above them goes there too. */
  async #survey(body: GridCell[][]): Promise<void> {
    let first = body.at(0);
    this.#seeValues(body);
    for await (const grid of layLaterGrids(this.#table, this.#book.context.limits)) {
      first ??= grid.rows[0];
      this.#admit(grid);
      this.#seeValues(grid.rows);
      this.#fitWidths(grid.rows);
    }
    for (const { cell, column } of first ?? []) {
      const { type } = this.#check.agreed(cell) ?? this.#values?.parseValue(cellText(cell), column) ?? {};
      if (type === 'number' || type === 'date') this.#aligned[column] ??= { align: 'right' };
    }
  }

  #seeValues(rows: GridCell[][]): void {
    const values = this.#values;
    for (const positions of values ? rows : []) {
      for (const { cell, column } of positions) if (!cell.value) values?.see(cellText(cell), column);
    }
  }

  /** What there is to warn of is left for when the cells are written. */
  #fitWidths(rows: GridCell[][]): void {
    const { widths } = this.#sheet;
    const sources = { ...this.#book, context: silence(this.#book.context) };
    for (const placed of rows.flat()) {
      const { cell, column, colSpan } = placed;
      if (colSpan > 1 || this.#sourceWidths[column] !== undefined || widths.of(column) >= WIDEST_TABLE_COLUMN) continue;
      const { text, style } = contentOfBlocks(cell.blocks, sources);
      const width = measureWidth(sizeText(text, style, this.#resolveStyle(placed, false)), sources.fonts);
      widths.fit(column, Math.min(width, WIDEST_TABLE_COLUMN));
    }
  }

  #addRow(positions: GridCell[], row: number, isHeader: boolean): void {
    for (let column = 0; column < positions.length; column++) {
      const placed = positions[column];
      const style = this.#resolveStyle(placed, isHeader);
      if (startsAt(placed, row, column)) this.#addCell(placed, style, isHeader);
      else this.#sheet.addBlank(column, { cell: style });
    }
    this.#sheet.endRow();
  }

  #resolveStyle({ cell, column, colSpan }: GridCell, isHeader: boolean): CellStyle | undefined {
    const aligned = colSpan === 1 ? this.#aligned[column] : undefined;
    if (isHeader || cell.header) return { ...aligned, ...(isHeader ? HEADER : ROW_HEADER), ...cell.style };
    return cell.style ?? aligned;
  }

  #addCell({ cell, column, colSpan, rowSpan }: GridCell, style: CellStyle | undefined, isHeader: boolean): void {
    const sheet = this.#sheet;
    const content = contentOfBlocks(cell.blocks, this.#book, style?.background);
    const role = isHeader ? 'header' : undefined;
    const look: CellLook = {
      text: content.style,
      cell: style,
      role,
      format: undefined,
      wraps: false,
      staysText: false,
    };
    const sized = sizeText(content.text, content.style, style);
    const isKnownToFit = this.#isFitted && sheet.widths.of(column) < WIDEST_TABLE_COLUMN;
    const width = isKnownToFit ? 0 : measureWidth(sized, this.#book.fonts);
    const value = this.#check.agreed(cell) ?? (isHeader ? undefined : this.#inferred(content, column));
    const given = this.#sourceWidths[column];
    const isValue = this.#addValue(value, column, content, look);
    if (!isValue) {
      look.wraps = width > (given ?? WIDEST_TABLE_COLUMN) || colSpan > 1 || content.text.includes('\n');
      sheet.addText(column, content, look);
    }
    if (colSpan === 1 && given === undefined) sheet.widths.fit(column, Math.min(width, WIDEST_TABLE_COLUMN));
    else if (colSpan === 1 && width > sheet.widths.of(column)) this.#widen(column, sized, isValue);
    if (colSpan > 1 || rowSpan > 1) sheet.merge(column, colSpan, rowSpan);
    if (look.wraps && rowSpan === 1) sheet.wrap(column, colSpan, sized);
    sheet.addExtras(column, content, sized);
  }

  /** A column that has its width grows only so that no word is cut, and no number shows as ####. */
  #widen(column: number, sized: SizedText, isValue: boolean): void {
    const words = isValue ? [sized.text] : sized.text.split(/[\s-]/);
    const text = words.reduce((longest, word) => (word.length > longest.length ? word : longest));
    const width = Math.min(measureWidth({ ...sized, text }, this.#book.fonts), WIDEST_TABLE_COLUMN);
    // The measured width has a digit to spare.
    if (width > this.#sheet.widths.of(column) + 1) this.#sheet.widths.fit(column, width);
  }

  #inferred({ text, pieces }: Content, column: number): CellValue | undefined {
    return pieces ? undefined : this.#values?.parseValue(text.trim(), column);
  }

  /** Says whether the format can store the value. */
  #addValue(value: CellValue | undefined, column: number, content: Content, look: CellLook): boolean {
    if (!value || value.type === 'text') return false;
    if (value.type === 'date') {
      const serial = serialOfIso(value.value);
      if (serial === undefined && !(this.#book.capacity.earlyDates && parseMoment(value.value))) return false;
      look.format = chooseDateFormat(value.value, value.format);
      this.#sheet.addValue(column, { date: value.value, serial }, content, look);
      return true;
    }
    if (value.type === 'number') look.format = value.format;
    this.#sheet.addValue(column, value.value, content, look);
    return true;
  }
}

/** Only its format tells a date from a number. */
function chooseDateFormat(iso: string, own: string | undefined): string {
  if (isWritableCode(own)) return own;
  return iso.includes('T') ? 'yyyy-mm-dd hh:mm:ss' : 'yyyy-mm-dd';
}

function cellText({ blocks }: TableCell): string {
  return soleText(blocks)?.text.trim() ?? '';
}
