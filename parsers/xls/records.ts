import { HAS_PHONETICS, HAS_RUNS, RECORD, WIDE } from '../../src/office/binary/biff.js';
import type { RichText } from '../../src/office/sheets/sheet.js';

/** Steps through a stream's records. It reads in place, since a sheet has a record for each cell. */
export class RecordCursor {
  readonly data: Buffer;
  type = 0;
  /** Where the current record's body starts and ends. */
  start = 0;
  end: number;

  constructor(data: Buffer, at: number) {
    this.data = data;
    this.end = at;
  }

  next(): boolean {
    if (this.end + 4 > this.data.length) return false;
    this.type = this.data.readUInt16LE(this.end);
    this.start = this.end + 4;
    this.end = this.start + this.data.readUInt16LE(this.end + 2);
    return true;
  }

  word(offset: number): number {
    return this.data.readUInt16LE(this.start + offset);
  }

  body(): Buffer {
    return this.data.subarray(this.start, this.end);
  }

  /** A record holds about 8 KB, and goes on in further ones. This gives all their bodies, and moves to the last. */
  parts(): Buffer[] {
    const parts = [this.body()];
    while (this.end + 4 <= this.data.length && this.data.readUInt16LE(this.end) === RECORD.continued) {
      this.next();
      parts.push(this.body());
    }
    return parts;
  }
}

/** Reads strings from a record and those that continue it. */
export class StringReader {
  readonly #parts: Buffer[];
  #index = 0;
  #at: number;

  constructor(parts: Buffer[], at = 0) {
    this.#parts = parts;
    this.#at = at;
  }

  get isAtEnd(): boolean {
    return this.#index >= this.#parts.length - 1 && this.#at >= (this.#parts[this.#index]?.length ?? 0);
  }

  /** A string whose length is given in one byte or in two. */
  text(lengthBytes: 1 | 2): string {
    const length = this.#integer(lengthBytes);
    return this.characters(length, (this.#integer(1) & WIDE) !== 0);
  }

  /** `fontAt` gives the font with a number. Phonetic hints are skipped. */
  richText(fontAt: (index: number) => RichText[number]['font']): string | RichText {
    const length = this.#integer(2);
    const flags = this.#integer(1);
    const runCount = flags & HAS_RUNS ? this.#integer(2) : 0;
    const phoneticBytes = flags & HAS_PHONETICS ? this.#integer(4) : 0;
    const text = this.characters(length, (flags & WIDE) !== 0);
    const content = runCount > 0 ? this.#pieces(text, runCount, fontAt) : text;
    for (let left = phoneticBytes; left > 0 && !this.isAtEnd; left--) this.#integer(1);
    return content;
  }

  /** Narrow characters are UTF-16 without the zero byte. Each further record says anew which kind it holds. */
  characters(length: number, startsWide: boolean): string {
    let text = '';
    let isWide = startsWide;
    while (this.#index < this.#parts.length) {
      const part = this.#parts[this.#index];
      const end = Math.min(part.length, this.#at + (length - text.length) * (isWide ? 2 : 1));
      text += part.toString(isWide ? 'utf16le' : 'latin1', this.#at, end);
      this.#at = end;
      if (text.length >= length) break;
      isWide = ((this.#parts[++this.#index]?.[0] ?? 0) & WIDE) !== 0;
      this.#at = 1;
    }
    return text;
  }

  #pieces(text: string, count: number, fontAt: (index: number) => RichText[number]['font']): RichText {
    const pieces: RichText = [];
    let start = 0;
    let font: RichText[number]['font'];
    for (let run = 0; run < count && !this.isAtEnd; run++) {
      const end = Math.max(start, this.#integer(2));
      pieces.push({ text: text.slice(start, end), font });
      start = end;
      font = fontAt(this.#integer(2));
    }
    return [...pieces, { text: text.slice(start), font }];
  }

  #integer(bytes: number): number {
    let value = 0;
    for (let byte = 0; byte < bytes; byte++) {
      while (this.#at >= this.#parts[this.#index]?.length) {
        this.#index++;
        this.#at = 0;
      }
      value += (this.#parts[this.#index]?.[this.#at++] ?? 0) * 256 ** byte;
    }
    return value;
  }
}
