// Papa Parse reads the records, a stretch at a time, so that a stray quote costs only its own record.

import Papa from 'papaparse';
import type { TextPieces } from '../../src/codecs/encodings/decode.js';
import { RecordRepair } from './stray-quotes.js';
import { TextWindow } from './text-window.js';

interface Stretch {
  rows: string[][];
  /** How many characters those rows take. */
  length: number;
  /** Why the next record was not read: its quotes are astray, or it may go on past the stretch. */
  stop?: 'stray' | 'open';
}

/** In characters. Between two stretches, the limit on cells is checked and other work may run. */
const USUAL_STRETCH = 65_536;
/** Some readings want only the first rows. */
const FIRST_STRETCH = 4096;
/** Papa Parse makes every field of a record before any limit is checked, and spends 40 bytes on a doubled quote. */
const LONGEST_STRETCH = 2 ** 20;
/** Papa Parse takes a quote for text unless it is the field's very first character. */
const SPACED_QUOTE = /^ +"/;

export class RecordReader {
  readonly #window: TextWindow;
  readonly #delimiter: string;
  readonly #mostFields: number;
  readonly #repair: RecordRepair;
  readonly #fence: string | undefined;
  #stretchLength = FIRST_STRETCH;

  /** A very long record is cut short after `mostFields`. A line with just the `fence` is an empty record. */
  constructor(text: TextPieces, delimiter: string, mostFields: number, fence?: string) {
    this.#fence = fence;
    this.#window = new TextWindow(text, delimiter);
    this.#delimiter = delimiter;
    this.#mostFields = mostFields;
    this.#repair = new RecordRepair(this.#window, delimiter);
  }

  /** How many fields broke the rules for quotes. */
  get faults(): number {
    return this.#repair.faults;
  }

  *stretches(): Generator<string[][], undefined> {
    const fence = this.#fence;
    while (this.#window.reach(0)) {
      const rows = this.#nextRows();
      yield fence ? rows.map((row) => (row.length === 1 && row[0].trim() === fence ? [''] : row)) : rows;
    }
  }

  #nextRows(): string[][] {
    const window = this.#window;
    const wanted = this.#findStretchEnd();
    const end = wanted > LONGEST_STRETCH ? window.text.lastIndexOf('\n', LONGEST_STRETCH) : wanted;
    const { rows, length, stop } = end < 0 ? NOT_READ : parseStretch(window.text.slice(0, end), this.#delimiter);
    const isTooLong = end < wanted && rows.length === 0;
    if (isTooLong || stop === 'stray' || (stop === 'open' && window.findClosingQuote(end) < 0)) {
      const repaired = this.#repair.read(length, this.#mostFields);
      window.drop(repaired.end);
      // Faults come in numbers, and each makes Papa Parse read on to the end of its stretch.
      this.#stretchLength = 0;
      return [...rows, repaired.fields];
    }
    window.drop(stop ? length : end + 1);
    const doubled = 2 * (end + 1);
    this.#stretchLength = rows.length > 0 ? Math.min(doubled, USUAL_STRETCH) : doubled;
    return rows;
  }

  /** The last line end closes a record, and starts none. */
  #findStretchEnd(): number {
    this.#window.reach(this.#stretchLength);
    const { text } = this.#window;
    const lineEnd = text.indexOf('\n', Math.min(this.#stretchLength, text.length - 1));
    return lineEnd < 0 ? text.length : lineEnd;
  }
}

const NOT_READ: Stretch = { rows: [], length: 0, stop: 'open' };

/** Takes whole lines, without the last one's end. */
function parseStretch(source: string, delimiter: string): Stretch {
  if (source === '') return { rows: [['']], length: 0 };
  const stretch: Stretch = { rows: [], length: 0 };
  const hasSpacedQuote = source.includes(' "');
  // Papa Parse drops a byte-order mark at the start, and does not count it.
  const skipped = source.startsWith(Papa.BYTE_ORDER_MARK) ? 1 : 0;
  Papa.parse<string[]>(source, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser): void {
      if (errors.length === 0 && !(hasSpacedQuote && data.some((field) => SPACED_QUOTE.test(field)))) {
        stretch.rows.push(data);
        stretch.length = skipped + meta.cursor;
        return;
      }
      stretch.stop = errors[0]?.code === 'MissingQuotes' ? 'open' : 'stray';
      parser.abort();
    },
  });
  return stretch;
}
