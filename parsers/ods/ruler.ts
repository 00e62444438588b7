import { rounded } from '../../src/model/units.js';
import { countBelow } from '../../src/office/sorted.js';

/** The sizes of a sheet's rows, or of its columns, for finding the cell under a drawing. */
export class Ruler {
  /** For each run of equal sizes: its first row or column, how far out that starts, and the size. */
  readonly #firsts: number[] = [];
  readonly #offsets: number[] = [];
  readonly #sizes: number[] = [];
  readonly #usual: number;
  readonly #most: number;
  #count = 0;
  #length = 0;

  /** `usual` is the size of those beyond the last that is added, of which there are `most` in all. */
  constructor(usual: number, most: number) {
    this.#usual = usual;
    this.#most = most;
  }

  add(count: number, size: number = this.#usual): void {
    if (this.#sizes.at(-1) !== size) {
      this.#firsts.push(this.#count);
      this.#offsets.push(this.#length);
      this.#sizes.push(size);
    }
    this.#count += count;
    this.#length += count * size;
  }

  findStart(index: number): number {
    if (index >= this.#count) return this.#length + (index - this.#count) * this.#usual;
    const run = countBelow(this.#firsts, index + 1) - 1;
    return this.#offsets[run] + (index - this.#firsts[run]) * this.#sizes[run];
  }

  /** The row or column that a distance from the sheet's edge ends in, and how far into it. */
  locate(offset: number): [index: number, within: number] {
    let [low, high] = [0, this.#most - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.findStart(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low, rounded(offset - this.findStart(low))];
  }
}
