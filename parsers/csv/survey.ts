// The first reading of a file, which keeps all rows of a short one and learns the shape of a long one.
import type { HostContext } from '../../src/contract/format.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { enforceStreamedCells } from '../../src/contract/streaming.js';
import type { DelimitedFile } from './file.js';
import type { CsvParseOptions } from './options.js';
import { type Keeping, type Part, PartFromRow, PartsByLook } from './parts.js';
import type { RecordReader } from './records.js';

/** So that a file of few but long cells streams too. */
const BYTES_AS_A_CELL = 100;

export interface Survey {
  parts: Part[];
  /** Whether its tables are too long to be held. */
  isLong: boolean;
  /** Typed by hand, with a space after every delimiter. */
  isSpacedOut: boolean;
}

/** `size` is that of the file in bytes. */
export async function surveyFile(
  file: DelimitedFile,
  size: number,
  { headerRow }: CsvParseOptions,
  context: HostContext,
): Promise<Survey> {
  const first = file.hasDelimiter ? await findSplitRow(file.open(), new FieldCount(size, context)) : undefined;
  const isSpacedOut = first?.slice(1).every((field) => field[0] === ' ') === true;
  const fields = new FieldCount(size, context);
  const finder =
    typeof headerRow === 'number'
      ? new PartFromRow(headerRow, file.preamble.length, fields)
      : new PartsByLook(!!first, fields);
  const reader = file.open();
  let index = 0;
  for (const rows of reader.stretches()) {
    await fields.admit(rows);
    for (const row of rows) finder.add(isSpacedOut ? trimFields(row) : row, index++);
  }
  if (reader.faults > 0) {
    context.notice(
      'QUOTE_UNMATCHED',
      'A quotation mark that does not enclose its field was read as part of the value.',
    );
  }
  const parts = finder.finish(index);
  const cells = parts.reduce((sum, { run }) => sum + run.width * run.count, 0);
  const isLong = !fields.keepsAll() || cells > (context.streaming?.heldCells ?? cells);
  if (isLong) enforceStreamedCells(context.limits, cells, size);
  return { parts, isLong, isSpacedOut };
}

export function trimFields(row: string[]): string[] {
  return row.map((field) => field.trim());
}

async function findSplitRow(reader: RecordReader, fields: FieldCount): Promise<string[] | undefined> {
  for (const rows of reader.stretches()) {
    await fields.admit(rows);
    const found = rows.find((row) => row.length > 1);
    if (found) return found;
  }
  return undefined;
}

/** Holds the fields that are read, and those that are kept, to the limit on cells. */
class FieldCount implements Keeping {
  readonly #size: number;
  readonly #context: HostContext;
  #read = 0;
  #kept = 0;

  constructor(size: number, context: HostContext) {
    this.#size = size;
    this.#context = context;
  }

  admit(rows: string[][]): Promise<void> {
    const { limits, streaming } = this.#context;
    for (const { length } of rows) {
      enforceLimit(limits, 'tableCells', length);
      this.#read += length;
    }
    // The last field needs no byte to end it.
    if (streaming) enforceStreamedCells(limits, this.#read, this.#size + 1);
    else enforceLimit(limits, 'tableCells', this.#read);
    return this.#context.checkpoint();
  }

  keepsAll(): boolean {
    const { streaming } = this.#context;
    return !streaming || Math.max(this.#read, this.#size / BYTES_AS_A_CELL) <= streaming.heldCells;
  }

  count(fields: number): void {
    this.#kept += fields;
    enforceLimit(this.#context.limits, 'tableCells', this.#kept);
  }
}
