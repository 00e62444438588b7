import { RECORD } from '../../src/office/binary/biff.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Globals } from './globals.js';
import { type RecordCursor, StringReader } from './records.js';

const ERRORS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
]);
const RESULTS = { text: 0, boolean: 1, error: 2 };
/** Each record of a cell starts with its row, column and format. */
const VALUE = 6;

/** Puts the records of cells into a sheet. */
export class CellReader {
  readonly #sheet: Sheet;
  readonly #globals: Globals;
  readonly #scratch = Buffer.alloc(8);
  /** The formula whose text comes in a later record. */
  #pending: [row: number, column: number, format: number] | undefined;

  constructor(sheet: Sheet, globals: Globals) {
    this.#sheet = sheet;
    this.#globals = globals;
  }

  /** Says whether the record was a cell's. */
  read(record: RecordCursor): boolean {
    switch (record.type) {
      case RECORD.sharedLabel:
      case RECORD.rk:
      case RECORD.number:
      case RECORD.blank:
      case RECORD.label:
      case RECORD.richLabel:
      case RECORD.booleanOrError:
      case RECORD.formula:
        this.#readOne(record);
        return true;
      case RECORD.manyRk:
      case RECORD.manyBlanks:
        this.#readMany(record);
        return true;
      case RECORD.formulaText:
        this.#readFormulaText(record);
        return true;
      default:
        return false;
    }
  }

  #readOne(record: RecordCursor): void {
    const { type, data } = record;
    const sheet = this.#sheet;
    const row = record.word(0);
    const column = record.word(2) & 0xff;
    const format = this.#globals.styles.format(record.word(4));
    const at = record.start + VALUE;
    if (type === RECORD.sharedLabel) sheet.addText(row, column, format, this.#globals.strings[data.readUInt32LE(at)]);
    else if (type === RECORD.rk) sheet.addNumber(row, column, format, this.#numberOfRk(data.readInt32LE(at)));
    else if (type === RECORD.blank) sheet.addBlank(row, column, format);
    else if (type === RECORD.label || type === RECORD.richLabel) {
      sheet.addText(row, column, format, new StringReader(record.parts(), VALUE).text(2));
    } else if (type === RECORD.booleanOrError) {
      if (data[at + 1]) sheet.addText(row, column, format, ERRORS.get(data[at]) ?? '#N/A');
      else sheet.addBoolean(row, column, format, data[at] !== 0);
    }
    // A result that is no number hides in the bits of one that is not a number.
    else if (type === RECORD.number || data.readUInt16LE(at + 6) !== 0xffff) {
      sheet.addNumber(row, column, format, data.readDoubleLE(at));
    } else if (data[at] === RESULTS.text) this.#pending = [row, column, record.word(4)];
    else if (data[at] === RESULTS.boolean) sheet.addBoolean(row, column, format, data[at + 2] !== 0);
    else if (data[at] === RESULTS.error) sheet.addText(row, column, format, ERRORS.get(data[at + 2]) ?? '#N/A');
    else sheet.addBlank(row, column, format);
  }

  #readMany(record: RecordCursor): void {
    const { data, type } = record;
    const row = record.word(0);
    const size = type === RECORD.manyRk ? 6 : 2;
    let column = record.word(2) & 0xff;
    for (let at = record.start + 4; at + size + 2 <= record.end; at += size, column++) {
      const format = this.#globals.styles.format(data.readUInt16LE(at));
      if (type === RECORD.manyBlanks) this.#sheet.addBlank(row, column, format);
      else this.#sheet.addNumber(row, column, format, this.#numberOfRk(data.readInt32LE(at + 2)));
    }
  }

  #readFormulaText(record: RecordCursor): void {
    if (!this.#pending) return;
    const [row, column, format] = this.#pending;
    this.#sheet.addText(row, column, this.#globals.styles.format(format), new StringReader(record.parts()).text(2));
    this.#pending = undefined;
  }

  /** Thirty bits of an integer or of a double's top, with flags for which it is and for hundredths. */
  #numberOfRk(bits: number): number {
    const isInteger = (bits & 2) !== 0;
    if (!isInteger) this.#scratch.writeInt32LE(bits & ~3, 4);
    const number = isInteger ? bits >> 2 : this.#scratch.readDoubleLE(0);
    return bits & 1 ? number / 100 : number;
  }
}
