// The texts of all cells, each stored once ([MS-XLS] 2.4.265).
import { packLongs, packWords } from '../../src/codecs/bytes.js';
import { cleanText } from '../../src/codecs/xml/write.js';
import { getOrCreate } from '../../src/model/maps.js';
import { HAS_RUNS, RECORD, WIDE } from '../../src/office/binary/biff.js';
import { FOR_EXCEL, findCut, HEADER_SIZE, isWide, LONGEST_BODY, record } from './records.js';

interface SharedString {
  text: string;
  /** Where each font starts, and its number. */
  runs: [start: number, font: number][];
}

/** The length, the flags, the count of runs and the first character, which no record may part. */
const LONGEST_START = 9;
const RUN_SIZE = 4;
/** The index has at most so many entries, each for at least so many strings. */
const INDEX = { mostEntries: 128, leastStep: 8 };
const NO_RUNS: SharedString['runs'] = [];

export class SharedStrings {
  readonly #strings: SharedString[] = [];
  readonly #plain = new Map<string, number>();
  #uses = 0;

  /** Gives the string's number. */
  store(text: string): number {
    this.#uses++;
    return getOrCreate(this.#plain, text, () => this.#strings.push({ text: cleanText(text), runs: NO_RUNS }) - 1);
  }

  storeRich(pieces: { text: string; font: number }[]): number {
    const string: SharedString = { text: '', runs: [] };
    for (const { text, font } of pieces) {
      const kept = cleanText(text);
      if (kept) string.runs.push([string.text.length, font]);
      string.text += kept;
    }
    this.#uses++;
    return this.#strings.push(string) - 1;
  }

  /** With the index that follows them. `start` is where they will lie in the stream. */
  write(start: number): Buffer[] {
    const count = this.#strings.length;
    const step = Math.max(INDEX.leastStep, Math.floor(count / INDEX.mostEntries) + 1);
    const records = new StringRecords(packLongs(this.#uses, count));
    const index = [packWords(step)];
    for (const [number, string] of this.#strings.entries()) {
      records.makeRoom(LONGEST_START);
      if (number % step === 0) index.push(packLongs(start + records.offset, records.offsetInRecord));
      records.add(string);
    }
    return [...records.finish(), record(FOR_EXCEL.stringOffsets, ...index)];
  }
}

/** A record of strings, and as many as it takes to continue it. */
class StringRecords {
  readonly #records: Buffer[] = [];
  readonly #body = Buffer.alloc(LONGEST_BODY);
  #used: number;
  #writtenBytes = 0;

  constructor(counts: Buffer) {
    this.#used = counts.copy(this.#body);
  }

  get offsetInRecord(): number {
    return HEADER_SIZE + this.#used;
  }

  get offset(): number {
    return this.#writtenBytes + this.offsetInRecord;
  }

  makeRoom(bytes: number): void {
    if (this.#used + bytes > LONGEST_BODY) this.#endRecord();
  }

  add({ text, runs }: SharedString): void {
    const body = this.#body;
    const wide = isWide(text);
    this.#used = body.writeUInt16LE(text.length, this.#used);
    body[this.#used++] = (wide ? WIDE : 0) | (runs.length > 0 ? HAS_RUNS : 0);
    if (runs.length > 0) this.#used = body.writeUInt16LE(runs.length, this.#used);
    this.#addCharacters(text, wide);
    for (const [start, font] of runs) {
      this.makeRoom(RUN_SIZE);
      this.#used = body.writeUInt16LE(font, body.writeUInt16LE(start, this.#used));
    }
  }

  finish(): Buffer[] {
    this.#endRecord();
    return this.#records;
  }

  /** Each further record says anew how wide its characters are. */
  #addCharacters(text: string, wide: boolean): void {
    for (let start = 0; start < text.length; ) {
      if (start > 0) {
        this.#endRecord();
        this.#body[this.#used++] = wide ? WIDE : 0;
      }
      const end = findCut(text, start, LONGEST_BODY - this.#used, wide);
      this.#used += this.#body.write(text.slice(start, end), this.#used, wide ? 'utf16le' : 'latin1');
      start = end;
    }
  }

  #endRecord(): void {
    const type = this.#records.length === 0 ? RECORD.sharedStrings : RECORD.continued;
    this.#records.push(record(type, this.#body.subarray(0, this.#used)));
    this.#writtenBytes += this.offsetInRecord;
    this.#used = 0;
  }
}
