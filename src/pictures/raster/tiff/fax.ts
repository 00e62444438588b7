// The fax codings of ITU-T T.4 (group 3) and T.6 (group 4). A row is held as the places where its colour changes.
import { BLACK_RUNS, FIRST_MAKE_UP, LONGEST_CODE, WHITE_RUNS } from './fax-codes.js';

export interface FaxCoding {
  /** `runs` starts each row at a byte. `group3` puts an end-of-line code before each. */
  kind: 'runs' | 'group3' | 'group4';
  /** In group 3, a bit before each row says whether it is coded against the row above. */
  isMixed?: boolean;
}

/** An end-of-line code is at least so many zeros, and a one. */
const END_OF_LINE_ZEROS = 11;
const LONGEST_MODE = 7;
/** How far from the change above the next change lies, by the number of zeros that its code starts with. */
const VERTICAL_STEPS = new Map([
  [0, 0],
  [1, 1],
  [4, 2],
  [5, 3],
]);
const [HORIZONTAL, PASS] = [2, 3];

/** Sets the bits of black pixels in `output`, which holds whole rows. Says whether all rows were sound. */
export function decodeFax(data: Uint8Array, output: Uint8Array, width: number, { kind, isMixed }: FaxCoding): boolean {
  const reader = new FaxReader(data, width);
  const stride = Math.ceil(width / 8);
  let above: number[] = [];
  let isSound = true;
  for (let start = 0; start < output.length; start += stride) {
    if (kind === 'runs') reader.skipToByte();
    if (kind === 'group3') reader.skipEndOfLine();
    if (reader.isAtEnd) return false;
    const isAgainstAbove = kind === 'group4' || (isMixed && reader.take(1) === 0);
    const row = isAgainstAbove ? reader.readAgainst(above) : reader.readRuns();
    if (!row && kind !== 'group3') return false;
    if (!row) reader.findEndOfLine();
    isSound &&= row !== undefined;
    // As a fax machine does, it repeats the row above in place of a bad one.
    above = row ?? above;
    paintRow(above, output.subarray(start, start + stride), width);
  }
  return isSound;
}

function paintRow(changes: number[], row: Uint8Array, width: number): void {
  for (let index = 0; index < changes.length; index += 2) {
    const end = changes[index + 1] ?? width;
    for (let x = changes[index]; x < end; x++) row[x >> 3] |= 0x80 >> (x & 7);
  }
}

class FaxReader {
  readonly #data: Uint8Array;
  readonly #width: number;
  #bit = 0;

  constructor(data: Uint8Array, width: number) {
    this.#data = data;
    this.#width = width;
  }

  get isAtEnd(): boolean {
    return this.#bit >= this.#data.length * 8;
  }

  take(count: number): number {
    const bits = this.#peek(count);
    this.#bit += count;
    return bits;
  }

  skipToByte(): void {
    this.#bit = Math.ceil(this.#bit / 8) * 8;
  }

  /** Some writers leave the code out. */
  skipEndOfLine(): void {
    if (this.#peek(END_OF_LINE_ZEROS) !== 0) return;
    while (!this.isAtEnd && this.take(1) === 0);
  }

  findEndOfLine(): void {
    while (!this.isAtEnd && this.#peek(END_OF_LINE_ZEROS) !== 0) this.#bit++;
  }

  /** Nothing for a bad row, here and below. */
  readRuns(): number[] | undefined {
    const changes: number[] = [];
    for (let x = 0; x < this.#width; ) {
      x += this.#readRun(changes.length);
      if (!(x <= this.#width) || this.#areTooMany(changes)) return undefined;
      changes.push(x);
    }
    return changes;
  }

  /** T.4, 4.2.1.3. The standard calls `x` a0, and `opposite` b1. */
  readAgainst(above: number[]): number[] | undefined {
    const width = this.#width;
    const changes: number[] = [];
    let [x, passed] = [-1, 0];
    while (x < width) {
      while (above[passed] <= x) passed++;
      const opposite = passed + ((passed + changes.length) % 2);
      const zeros = Math.clz32(this.#peek(LONGEST_MODE)) - (32 - LONGEST_MODE);
      const from = Math.max(x, 0);
      this.#bit += zeros + 1;
      if (zeros === PASS) {
        x = above[opposite + 1] ?? width;
      } else if (zeros === HORIZONTAL) {
        const middle = from + this.#readRun(changes.length);
        x = middle + this.#readRun(changes.length + 1);
        changes.push(middle, x);
      } else {
        x = (above[opposite] ?? width) + this.#readStep(zeros);
        changes.push(x);
      }
      if (!(x >= from && x <= width) || this.#areTooMany(changes)) return undefined;
    }
    return changes;
  }

  /** Runs of no length could go on for ever. */
  #areTooMany(changes: number[]): boolean {
    return changes.length > 2 * (this.#width + 1);
  }

  #readStep(zeros: number): number {
    const step = VERTICAL_STEPS.get(zeros) ?? Number.NaN;
    return step > 0 && this.take(1) === 0 ? -step : step;
  }

  /** Runs are white and black by turns. Not a number where the bits are no code. */
  #readRun(turn: number): number {
    const { bits, pixels } = turn % 2 === 0 ? WHITE_RUNS : BLACK_RUNS;
    for (let length = 0; ; ) {
      const code = this.#peek(LONGEST_CODE);
      if (bits[code] === 0) return Number.NaN;
      this.#bit += bits[code];
      length += pixels[code];
      if (pixels[code] < FIRST_MAKE_UP) return length;
    }
  }

  #peek(count: number): number {
    const data = this.#data;
    const at = Math.floor(this.#bit / 8);
    const window = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    return (window >> (24 - (this.#bit % 8) - count)) & ((1 << count) - 1);
  }
}
