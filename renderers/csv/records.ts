import { delimiterNamed } from '../../src/codecs/delimiter.js';
import type { CsvRenderOptions } from './options.js';

/** Spreadsheets skip leading spaces, and some take the full-width signs for the usual ones. */
const FORMULA = /^(?:[\t\r]|\s*[=+@＝＋＠－-])/;
/** A signed amount or a telephone number. Without letters, it can call no function and name no cell. */
const HARMLESS = /^\s*[+-][\d\s.,'%()$€£¥-]*(?:(?<=\d)e[+-]?\d+|(?<=\d\s)\p{L}{1,3})?$/iu;
/** A reader may expect another delimiter than ours, and must not find the start of a formula after that. */
const NEEDS_QUOTES = /["\n\r]|^\s|\s$|[,;\t] ?[=+@-]/;

export function writeRecords(rows: string[][], options: CsvRenderOptions): string {
  const delimiter = delimiterNamed(options.delimiter ?? ',');
  const lineEnd = lineEndOf(options);

  function writeField(text: string): string {
    const safe = options.escapeFormulas !== false && FORMULA.test(text) && !HARMLESS.test(text) ? `'${text}` : text;
    return safe.includes(delimiter) || NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  }

  // A lone empty field is quoted, or its row would be an empty line.
  return rows.map((row) => (row.map(writeField).join(delimiter) || '""') + lineEnd).join('');
}

export function lineEndOf({ lineEnding }: CsvRenderOptions): string {
  return lineEnding === 'lf' ? '\n' : '\r\n';
}
