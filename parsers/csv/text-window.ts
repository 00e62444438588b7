// The part of a file's text that is being read, which grows by whole lines as far as a record needs.
import type { TextPieces } from '../../src/codecs/encodings/decode.js';

const QUOTE = 0x22;

export class TextWindow {
  /** It ends with a line end, or where the file does. */
  text = '';
  readonly #pieces: TextPieces;
  readonly #delimiter: string;
  readonly #lines: Iterator<string, undefined>;
  /** How many characters lie before the window. */
  #dropped = 0;
  /** A second reading, which goes ahead and keeps nothing. `start` is the place of its `text` in the file. */
  #scout: { lines: Iterator<string, undefined>; start: number; text: string | undefined } | undefined;

  constructor(pieces: TextPieces, delimiter: string) {
    this.#pieces = pieces;
    this.#delimiter = delimiter;
    this.#lines = wholeLines(pieces());
  }

  drop(length: number): void {
    this.#dropped += length;
    this.text = this.text.slice(length);
  }

  /** Grows to hold the character at an index, and says whether the file has one there. */
  reach(index: number): boolean {
    while (index >= this.text.length) {
      const { value } = this.#lines.next();
      if (value === undefined) return false;
      this.text += value;
    }
    return true;
  }

  /** The quote that may close a field whose text goes on at `from`, or -1. The window then holds its line. */
  findClosingQuote(from: number): number {
    let close = findLoneQuote(this.text, from);
    if (close < 0) {
      if (!this.reach(this.text.length)) return -1;
      close = findLoneQuote(this.text, from);
    }
    if (close >= 0) return this.#mayClose(this.text, close) ? close : -1;
    close = this.#scoutClosingQuote();
    this.reach(close);
    return close;
  }

  /** A quote that is never closed must not draw the rest of the file into memory. */
  #scoutClosingQuote(): number {
    this.#scout ??= { lines: wholeLines(this.#pieces()), start: 0, text: '' };
    const scout = this.#scout;
    while (scout.text !== undefined) {
      const close = scout.start >= this.#dropped + this.text.length ? findLoneQuote(scout.text, 0) : -1;
      if (close >= 0) return this.#mayClose(scout.text, close) ? scout.start + close - this.#dropped : -1;
      scout.start += scout.text.length;
      scout.text = scout.lines.next().value;
    }
    return -1;
  }

  #mayClose(text: string, quote: number): boolean {
    const next = text.charAt(quote + 1);
    return next === this.#delimiter || next.trim() === '';
  }
}

/** The first that is not doubled. */
function findLoneQuote(text: string, from: number): number {
  let quote = text.indexOf('"', from);
  while (quote >= 0 && text.charCodeAt(quote + 1) === QUOTE) quote = text.indexOf('"', quote + 2);
  return quote;
}

export function* wholeLines(pieces: Iterable<string>): Generator<string, undefined> {
  let rest = '';
  for (const piece of pieces) {
    const end = piece.lastIndexOf('\n') + 1;
    if (end > 0) yield rest + piece.slice(0, end);
    rest = end > 0 ? piece.slice(end) : rest + piece;
  }
  if (rest) yield rest;
}
