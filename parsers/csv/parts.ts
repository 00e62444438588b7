// Finds the tables in a file's rows and the titles above them, in one pass that need not keep the rows.
import { OptionError } from '../../src/contract/errors.js';
import { countTitles, isFilled, MOST_BARE_TITLES, SAMPLE_ROWS } from './layout.js';

export interface Part {
  /** Lines of text above the table. */
  titles: string[];
  run: RowRun;
}

/** Takes a file's records in order, each with its index. */
export interface PartFinder {
  add(row: string[], index: number): void;
  finish(recordCount: number): Part[];
}

/** Decides which rows stay in memory. */
export interface Keeping {
  /** Whether all rows are still kept, and not just those that tell what a table is like. */
  keepsAll(): boolean;
  /** Told of fields that are kept, and of those that are let go by a count below 0. It may throw. */
  count(fields: number): void;
}

const TELLING_ROWS = MOST_BARE_TITLES + SAMPLE_ROWS;

/** Rows that follow each other, but for empty ones between them. */
export class RowRun {
  /** The first of them, or all. */
  readonly kept: string[][] = [];
  /** The index of the first among the file's records. */
  start: number;
  count = 0;
  /** Without the empty columns at the right, which a delimiter at the end of each line makes. */
  width = 0;
  readonly #keeping: Keeping;
  /** How many fields each of the last rows has. */
  readonly #lastLengths: number[] = [];
  /** The row from which on all have as many fields. */
  #evenFrom = 0;

  constructor(start: number, keeping: Keeping) {
    this.start = start;
    this.#keeping = keeping;
  }

  add(row: string[]): void {
    this.#keep(row, this.count);
    if (row.length !== this.#lastLengths.at(-1)) this.#evenFrom = this.count;
    if (row.length > this.width) this.width = Math.max(this.width, row.findLastIndex(isFilled) + 1);
    this.#noteLength(row.length);
    this.count++;
  }

  append(next: RowRun): void {
    for (const [index, row] of next.kept.entries()) {
      this.#keeping.count(-row.length);
      this.#keep(row, this.count + index);
    }
    for (const length of next.#lastLengths) this.#noteLength(length);
    this.width = Math.max(this.width, next.width);
    this.count += next.count;
  }

  /** No empty row may lie between these. */
  takeFirst(count: number): string[][] {
    this.start += count;
    this.count -= count;
    return this.kept.splice(0, count);
  }

  /** An empty row starts a new table only where the number of columns changes for good. */
  startsAnewAfter(before: RowRun): boolean {
    const first = this.kept[0].length === 1 ? 1 : 0;
    const length = this.kept[first]?.length;
    if (this.count - first < 2 || length < 2 || length === before.kept[0].length) return false;
    return this.#evenFrom <= first && !before.#lastLengths.includes(length, -Math.min(SAMPLE_ROWS, before.count));
  }

  #keep(row: string[], index: number): void {
    if (index > this.kept.length || (index >= TELLING_ROWS && !this.#keeping.keepsAll())) return;
    this.kept.push(row);
    this.#keeping.count(row.length);
  }

  #noteLength(length: number): void {
    if (this.#lastLengths.push(length) > 2 * SAMPLE_ROWS) this.#lastLengths.splice(0, SAMPLE_ROWS);
  }
}

/** Empty rows are dropped. */
export class PartsByLook implements PartFinder {
  readonly #parts: Part[] = [];
  readonly #keeping: Keeping;
  /** Whether any row has several fields. If none has, there are no titles. */
  readonly #isTabular: boolean;
  #titles: string[] = [];
  /** The rows since the last empty one. */
  #group: RowRun | undefined;

  constructor(isTabular: boolean, keeping: Keeping) {
    this.#isTabular = isTabular;
    this.#keeping = keeping;
  }

  add(row: string[], index: number): void {
    if (!row.some(isFilled)) return;
    if (this.#group && index > this.#group.start + this.#group.count) this.#place(this.#group, true);
    this.#group ??= new RowRun(index, this.#keeping);
    this.#group.add(row);
  }

  finish(): Part[] {
    if (this.#group) this.#place(this.#group, false);
    return this.#parts;
  }

  #place(group: RowRun, hasMore: boolean): void {
    this.#group = undefined;
    const last = this.#parts.at(-1)?.run;
    if (last && !group.startsAnewAfter(last)) {
      last.append(group);
      return;
    }
    const count = this.#isTabular ? countTitles(group.kept, hasMore) : 0;
    this.#titles.push(...group.takeFirst(count).map(([text]) => text.trim()));
    if (group.count === 0) return;
    this.#parts.push({ titles: this.#titles, run: group });
    this.#titles = [];
  }
}

/** One table from the row with a number on, counted from 1 as a spreadsheet shows them. Rows above it are text. */
export class PartFromRow implements PartFinder {
  readonly #part: Part;
  readonly #rowsAbove: number;
  readonly #keeping: Keeping;

  /** `rowsAbove` are the lines before the first record. */
  constructor(number: number, rowsAbove: number, keeping: Keeping) {
    this.#part = { titles: [], run: new RowRun(Math.max(0, number - 1 - rowsAbove), keeping) };
    this.#rowsAbove = rowsAbove;
    this.#keeping = keeping;
  }

  add(row: string[], index: number): void {
    const { titles, run } = this.#part;
    if (index !== run.start && !row.some(isFilled)) return;
    if (index >= run.start) {
      run.add(row);
      return;
    }
    const fields = row.filter(isFilled).map((field) => field.trim());
    this.#keeping.count(fields.length);
    titles.push(fields.join(' '));
  }

  finish(recordCount: number): Part[] {
    const { start, count } = this.#part.run;
    const above = this.#rowsAbove;
    if (count === 0)
      throw new OptionError(`There is no row ${above + start + 1}: the file has ${above + recordCount}.`);
    return [this.#part];
  }
}
