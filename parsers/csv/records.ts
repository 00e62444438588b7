// Papa Parse reads the records, a stretch at a time, so that a stray quote costs only its own record.

import Papa from 'papaparse';
import { RecordRepair } from './stray-quotes.js';

interface Stretch {
  rows: string[][];
  /** How many characters those rows take. */
  length: number;
  /** Why the next record was not read: its quotes are astray, or it may go on past the stretch. */
  stop?: 'stray' | 'open';
}

/** In characters. Between two stretches, the limit on cells is checked and other work may run. */
const USUAL_STRETCH = 65_536;
/** Papa Parse takes a quote for text unless it is the field's very first character. */
const SPACED_QUOTE = /^ +"/;

export class RecordReader {
  readonly #text: string;
  readonly #delimiter: string;
  readonly #mostFields: number;
  readonly #repair: RecordRepair;
  /** The last line end closes a record, and starts none. */
  readonly #end: number;
  #position = 0;
  #stretchLength = USUAL_STRETCH;

  /** A record of more than `mostFields` is cut short. */
  constructor(text: string, delimiter: string, mostFields: number) {
    this.#text = text;
    this.#delimiter = delimiter;
    this.#mostFields = mostFields;
    this.#repair = new RecordRepair(text, delimiter);
    this.#end = text.endsWith('\n') ? text.length - 1 : text.length;
  }

  /** How many fields broke the rules for quotes. */
  get faults(): number {
    return this.#repair.faults;
  }

  *stretches(): Generator<string[][]> {
    while (this.#position < this.#text.length) yield this.#nextRows();
  }

  #nextRows(): string[][] {
    const lineEnd = this.#text.indexOf('\n', this.#position + this.#stretchLength);
    const end = lineEnd < 0 ? this.#end : lineEnd;
    const source = this.#text.slice(this.#position, end);
    const { rows, length, stop } = this.#isTooWide(source) ? NOT_READ : parseStretch(source, this.#delimiter);
    this.#position = stop ? this.#position + length : end + 1;
    if (stop === 'stray' || (stop === 'open' && end === this.#end)) {
      const repaired = this.#repair.read(this.#position, this.#mostFields);
      this.#position = repaired.end;
      // Faults come in numbers, and each makes Papa Parse read on to the end of its stretch.
      this.#stretchLength = 0;
      return [...rows, repaired.fields];
    }
    const doubled = 2 * (source.length + 1);
    this.#stretchLength = rows.length > 0 ? Math.min(doubled, USUAL_STRETCH) : doubled;
    return rows;
  }

  /** Papa Parse would make every field of an endless record before any limit could be checked. */
  #isTooWide(source: string): boolean {
    const most = Math.max(this.#mostFields, 2 * USUAL_STRETCH);
    return source.length > most && source.split(this.#delimiter, most + 1).length > most;
  }
}

const NOT_READ: Stretch = { rows: [], length: 0, stop: 'stray' };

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
