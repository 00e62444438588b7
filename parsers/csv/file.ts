// A delimited file's records, which can be read again from any of them.
import { delimiterNamed } from '../../src/codecs/delimiter.js';
import { DOS_END_MARK, type TextPieces } from '../../src/codecs/encodings/decode.js';
import type { Context } from '../../src/contract/format.js';
import { detectDelimiter, NO_DELIMITER, SAMPLE_LENGTH } from './dialect.js';
import type { CsvParseOptions } from './options.js';
import { countComments, findFence, listMarkedLines, measureLines, readComment } from './preamble.js';
import { RecordReader } from './records.js';

/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=([^\n])"?[,;\t]*\n/i;

/** A reading that has come some way. */
interface Cursor {
  stretches: Iterator<string[][], undefined>;
  /** The records that it read last, and the index of the first of them. */
  stretch: string[][];
  index: number;
}

export class DelimitedFile {
  /** The lines above the records, which are no part of them. Some may be empty. */
  readonly preamble: string[];
  readonly #text: TextPieces;
  readonly #delimiter: string;
  readonly #fence: string | undefined;
  readonly #context: Context;
  /** Readings go on from where others stopped, or a file of many tables would be read from its start for each. */
  readonly #idle: Cursor[] = [];

  constructor(decoded: TextPieces, { delimiter, headerRow }: CsvParseOptions, context: Context) {
    const fence = findFence(readStart(decoded));
    const fenced = skipping(decoded, fence?.length ?? 0);
    const declared = SEPARATOR_LINE.exec(readStart(fenced));
    const text = (): Generator<string> => cleaned(skipping(fenced, declared?.[0].length ?? 0)());
    const marked = listMarkedLines(text, context.limits);
    const below = readStart(skipping(text, measureLines(marked)));
    const sample = fence ? below.split(`\n${fence.mark}`)[0] : below;
    this.#delimiter = delimiterNamed(delimiter ?? declared?.[1] ?? detectDelimiter(sample));
    const lines = fence?.lines ?? [];
    const linesAboveHeader = typeof headerRow === 'number' ? Math.max(0, headerRow - 1 - lines.length) : Infinity;
    const comments = marked.slice(0, Math.min(linesAboveHeader, countComments(marked, sample, this.#delimiter)));
    this.preamble = [
      ...lines.map((line) => line.trim()),
      ...comments.map((line) => readComment(line, this.#delimiter)),
    ];
    this.#text = skipping(text, measureLines(comments));
    this.#fence = fence?.mark;
    this.#context = context;
  }

  get hasDelimiter(): boolean {
    return this.#delimiter !== NO_DELIMITER;
  }

  open(): RecordReader {
    return new RecordReader(this.#text, this.#delimiter, this.#context.limits.tableCells + 1, this.#fence);
  }

  /** The records from the one at an index on, a stretch at a time. */
  async *readFrom(start: number): AsyncGenerator<string[][]> {
    const cursor = this.#takeCursor(start);
    try {
      do {
        if (cursor.index + cursor.stretch.length > start) yield cursor.stretch.slice(Math.max(0, start - cursor.index));
        await this.#context.checkpoint();
      } while (advance(cursor));
    } finally {
      this.#idle.push(cursor);
    }
  }

  #takeCursor(start: number): Cursor {
    this.#idle.sort((a, b) => a.index - b.index);
    const nearest = this.#idle.findLastIndex(({ index }) => index <= start);
    if (nearest >= 0) return this.#idle.splice(nearest, 1)[0];
    return { stretches: this.open().stretches(), stretch: [], index: 0 };
  }
}

function advance(cursor: Cursor): boolean {
  const next = cursor.stretches.next().value;
  if (!next) return false;
  cursor.index += cursor.stretch.length;
  cursor.stretch = next;
  return true;
}

function readStart(text: TextPieces): string {
  let start = '';
  for (const piece of text()) {
    start += piece;
    if (start.length >= SAMPLE_LENGTH) break;
  }
  return start.slice(0, SAMPLE_LENGTH);
}

function skipping(text: TextPieces, length: number): TextPieces {
  return function* (): Generator<string> {
    let toSkip = length;
    for (const piece of text()) {
      yield piece.slice(toSkip);
      toSkip = Math.max(0, toSkip - piece.length);
    }
  };
}

/** Old exports end with the end-of-file mark of DOS, and pad fields with zero bytes. */
function* cleaned(pieces: Iterable<string>): Generator<string> {
  let mark = '';
  for (const piece of pieces) {
    const text = mark + piece;
    mark = text.endsWith(DOS_END_MARK) ? DOS_END_MARK : '';
    yield text.slice(0, text.length - mark.length).replaceAll('\0', '');
  }
}
