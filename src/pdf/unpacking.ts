// Holds what the streams of one PDF unpack to within `inflatedBytes`.
import { enforceLimit, type Limits, limitExceeded } from '../contract/limits.js';

/** Real content, fonts and tables of objects seldom shrink by more than this. A bomb shrinks by hundreds. */
export const PLAUSIBLE_EXPANSION = 20;

/**
 * A long or richly pictured file may unpack to gigabytes, a page at a time. So the limit holds for two sums: all that is
 * unpacked for one page, which is in memory together, and what the whole file unpacks beyond the plausible.
 */
export class UnpackingAccount {
  #limits: Limits;
  #onPage = 0;
  #implausible = 0;
  #isOverdrawn = false;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** How many more bytes may be unpacked, if so many of them are plausible. */
  room(plausible: number): number {
    this.assertWithin();
    return this.#limits.inflatedBytes - Math.max(this.#onPage, this.#implausible - plausible);
  }

  spend(bytes: number, plausible: number): void {
    if (bytes > this.room(plausible)) this.refuse();
    this.#onPage += bytes;
    this.#implausible += Math.max(0, bytes - plausible);
    enforceLimit(this.#limits, 'inflatedBytes', this.#implausible);
  }

  /** Runs `work` on an account of its own, so that an attachment that is too large does not cost the file its pages. */
  apart<T>(limits: Limits, work: () => T): T {
    this.assertWithin();
    const outer = [this.#limits, this.#onPage, this.#implausible, false] as const;
    [this.#limits, this.#onPage, this.#implausible] = [limits, 0, 0];
    try {
      const result = work();
      this.assertWithin();
      return result;
    } finally {
      [this.#limits, this.#onPage, this.#implausible, this.#isOverdrawn] = outer;
    }
  }

  /** What was unpacked so far is no longer held. */
  turnPage(): void {
    this.assertWithin();
    this.#onPage = 0;
  }

  refuse(): never {
    this.#isOverdrawn = true;
    throw limitExceeded(this.#limits, 'inflatedBytes');
  }

  /** The libraries take any error in a stream for damage and read on, so a refusal stands, and is thrown again here. */
  assertWithin(): void {
    if (this.#isOverdrawn) this.refuse();
  }
}
