// A sheet's rows and cells. They come in blocks, each with the offsets by which Excel finds a cell ([MS-XLS] 2.2.1.1).
import { packLongs, packWords } from '../../src/codecs/bytes.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import type { RowHeight } from '../../src/layout/workbook/row-heights.js';
import { LINE_HEIGHT } from '../../src/layout/workbook/sizes.js';
import type { Cell } from '../../src/layout/workbook/worksheet.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { RECORD, ROW } from '../../src/office/binary/biff.js';
import { FOR_EXCEL, HEADER_SIZE, record } from './records.js';
import type { SharedStrings } from './strings.js';
import { type Styles, USUAL_FORMAT } from './styles.js';

export interface RowBlock {
  rowsAndCells: Buffer;
  offsets: Buffer;
}

export const ROWS_PER_BLOCK = 32;
const ROW_SIZE = HEADER_SIZE + 16;
/** The row, the column and the format, with which every cell starts. */
const CELL_START = 6;
const LARGEST_CELL = HEADER_SIZE + CELL_START + 8;

/** Writes in place, since a sheet has a record for each cell. */
export class CellWriter {
  readonly #styles: Styles;
  readonly #strings: SharedStrings;
  #bytes = Buffer.alloc(0);
  #at = 0;

  constructor(styles: Styles, strings: SharedStrings) {
    this.#styles = styles;
    this.#strings = strings;
  }

  /** From row `first` to just before `end`. */
  writeBlock({ rows, heights }: HeldSheet, first: number, end: number): RowBlock {
    const block = rows.slice(first, end);
    this.#bytes = Buffer.alloc(block.reduce((size, cells) => size + ROW_SIZE + cells.length * LARGEST_CELL, 0));
    this.#at = 0;
    for (const [index, cells] of block.entries()) this.#addRow(first + index, cells, heights.of(first + index));
    // The first offset counts from the second row's record, and each other from the cells of the row before.
    let previous = ROW_SIZE;
    const offsets = block.map((cells, index) => {
      const offset = this.#at - previous;
      previous = this.#at;
      for (const cell of cells) this.#addCell(first + index, cell);
      return offset;
    });
    return {
      rowsAndCells: this.#bytes.subarray(0, this.#at),
      offsets: record(FOR_EXCEL.rowOffsets, packLongs(this.#at), packWords(...offsets)),
    };
  }

  #addRow(row: number, cells: Cell[], height: RowHeight | undefined): void {
    const [left, end] = cells.length > 0 ? [cells[0].column, cells[cells.length - 1].column + 1] : [0, 0];
    const twips = (height?.points ?? LINE_HEIGHT) * TWIPS_PER_POINT;
    const flags = ROW.always | (height?.isFixed ? ROW.isFixed : 0);
    for (const word of [RECORD.row, ROW_SIZE - HEADER_SIZE, row, left, end, twips, 0, 0, flags, USUAL_FORMAT])
      this.#addWord(word);
  }

  #addCell(row: number, cell: Cell): void {
    const { value, text } = cell;
    if (typeof value === 'boolean') {
      this.#startCell(RECORD.booleanOrError, 2, row, cell);
      this.#addWord(Number(value));
    } else if (value !== undefined) {
      this.#startCell(RECORD.number, 8, row, cell);
      this.#at = this.#bytes.writeDoubleLE(typeof value === 'number' ? value : (value.serial as number), this.#at);
    } else if (text !== '') {
      this.#startCell(RECORD.sharedLabel, 4, row, cell);
      this.#at = this.#bytes.writeUInt32LE(this.#storeText(cell), this.#at);
    } else this.#startCell(RECORD.blank, 0, row, cell);
  }

  #storeText({ text, pieces, look }: Cell): number {
    if (!pieces) return this.#strings.store(text);
    const runs = pieces.map((piece) => ({ text: piece.text, font: this.#styles.findPieceFont(piece.style, look) }));
    return this.#strings.storeRich(runs);
  }

  #startCell(type: number, valueSize: number, row: number, { column, look }: Cell): void {
    this.#addWord(type);
    this.#addWord(CELL_START + valueSize);
    this.#addWord(row);
    this.#addWord(column);
    this.#addWord(this.#styles.findFormat(look));
  }

  #addWord(value: number): void {
    this.#at = this.#bytes.writeUInt16LE(value, this.#at);
  }
}
