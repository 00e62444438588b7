// The header of a Word file, which says where everything else lies, and the two kinds of list that it points to.

import type { CompoundFile } from '../../src/codecs/compound-file.js';
import { malformed } from '../../src/contract/errors.js';
import { encrypted, olderThan97 } from '../../src/office/binary/errors.js';

/** By their places in the header's list. */
const PARTS = {
  styles: 1,
  footnoteReferences: 2,
  footnoteTexts: 3,
  commentReferences: 4,
  commentTexts: 5,
  sections: 6,
  furniture: 11,
  characterPages: 12,
  paragraphPages: 13,
  fonts: 15,
  bookmarkNames: 21,
  bookmarkStarts: 22,
  settings: 31,
  pieces: 33,
  commentAuthors: 36,
  bodyShapes: 40,
  furnitureShapes: 41,
  endnoteReferences: 46,
  endnoteTexts: 47,
  drawings: 50,
  bodyBoxTexts: 56,
  furnitureBoxTexts: 58,
  lists: 73,
  listInstances: 74,
} as const;

/** All text is one row of characters, in which these follow each other. */
const STORIES = ['body', 'footnote', 'furniture', 'macro', 'comment', 'endnote', 'bodyBox', 'furnitureBox'] as const;

export type PartName = keyof typeof PARTS;
export type StoryName = (typeof STORIES)[number];

/** From one position up to another. */
export interface Span {
  start: number;
  end: number;
}

export interface Stretch extends Span {
  data: Buffer;
}

const WORD_97 = 0xc0;
const ENCRYPTED = 0x100;
const USES_SECOND_TABLE = 0x200;
const STORY_LENGTHS = 76;
const PART_COUNT = 152;
/** A quick save can use what is stored again, but not without end. */
const MOST_REUSE = 8;
const NOTHING = Buffer.alloc(0);

export class WordFile {
  /** Holds the text, and the pages of its formats. */
  readonly main: Buffer;
  /** Holds pictures, and formats that are too long for a page. */
  readonly data: Buffer;
  readonly #table: Buffer;
  #allowance: number;

  constructor(file: CompoundFile) {
    const main = file.stream('WordDocument');
    if (!main) throw malformed('its text is missing');
    if (main.readUInt16LE(2) < WORD_97) throw olderThan97('Word', 'DOCX');
    const flags = main.readUInt16LE(10);
    if (flags & ENCRYPTED) throw encrypted('Word');
    const table = file.stream(flags & USES_SECOND_TABLE ? '1Table' : '0Table');
    if (!table) throw malformed('its table stream is missing');
    this.main = main;
    this.#table = table;
    this.data = file.stream('Data') ?? NOTHING;
    this.#allowance = MOST_REUSE * (main.length + table.length + this.data.length);
  }

  /** Counts bytes that are worked through. Records can point into each other, and so be read again and again. */
  spend(bytes: number): void {
    this.#allowance -= bytes;
    if (this.#allowance < 0) throw malformed('its records overlap');
  }

  /** A picture or form field of the data stream, which starts with its length. Empty where there is none. */
  recordAt(offset: number = this.data.length): Buffer {
    const length = offset + 4 <= this.data.length ? this.data.readUInt32LE(offset) : 0;
    const record = this.data.subarray(offset, offset + length);
    this.spend(record.length);
    return record;
  }

  story(name: StoryName): Span {
    const span = { start: 0, end: 0 };
    for (let index = 0; index <= STORIES.indexOf(name); index++) {
      span.start = span.end;
      span.end += Math.max(0, this.main.readInt32LE(STORY_LENGTHS + 4 * index));
    }
    return span;
  }

  /** Empty where the file has none. With `runsOn`, it reaches to the end of the stream. */
  part(name: PartName, runsOn = false): Buffer {
    if (PARTS[name] >= this.main.readUInt16LE(PART_COUNT)) return NOTHING;
    const at = PART_COUNT + 2 + 8 * PARTS[name];
    const start = this.main.readUInt32LE(at);
    const length = this.main.readUInt32LE(at + 4);
    return this.#table.subarray(start, runsOn && length > 0 ? undefined : start + length);
  }

  /** The stretches of a part whose positions count from the start of a story, cut to that story. */
  stretches(name: PartName, dataSize: number, story: StoryName): Stretch[] {
    const { start: base, end: limit } = this.story(story);
    return readStretches(this.part(name), dataSize).map(({ start, end, data }) => {
      return { start: Math.min(base + start, limit), end: Math.min(base + end, limit), data };
    });
  }
}

/** A row of positions, then data for the stretch between each two. They are made to rise, so that none overlap. */
export function readStretches(part: Buffer, dataSize: number): Stretch[] {
  const count = Math.floor((part.length - 4) / (4 + dataSize));
  const stretches: Stretch[] = [];
  for (let index = 0; index < count; index++) {
    const start = stretches.at(-1)?.end ?? part.readUInt32LE(0);
    const at = 4 * (count + 1) + index * dataSize;
    const end = Math.max(start, part.readUInt32LE(4 * (index + 1)));
    stretches.push({ start, end, data: part.subarray(at, at + dataSize) });
  }
  return stretches;
}

/** Strings that each have their length in front, and `gap` bytes behind. */
export function readStrings(data: Buffer, gap = 0): string[] {
  const strings: string[] = [];
  for (let at = 0; at + 2 <= data.length; at += 2 + 2 * data.readUInt16LE(at) + gap) strings.push(stringAt(data, at));
  return strings;
}

export function stringAt(data: Buffer, at: number): string {
  return data.toString('utf16le', at + 2, at + 2 + 2 * data.readUInt16LE(at));
}
