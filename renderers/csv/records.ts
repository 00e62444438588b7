import Papa from 'papaparse';
import { delimiterNamed } from '../../src/codecs/delimiter.js';
import type { CsvRenderOptions } from './options.js';

/** Spreadsheets skip leading spaces, and some take the full-width signs for the usual ones. */
const FORMULA = /^(?:[\t\r]|\s*[=+@＝＋＠－-])/;
/** A signed amount or a telephone number. Without letters, it can call no function and name no cell. */
const HARMLESS = /^\s*[+-][\d\s.,'%()$€£¥-]*(?:(?<=\d)e[+-]?\d+|(?<=\d\s)\p{L}{1,3})?$/iu;
/** A reader may expect another delimiter than ours, and must not find the start of a formula after that. */
const NEEDS_QUOTES = /^\s|\s$|[,;\t] ?[=+@-]/;

export function writeRecords(rows: string[][], options: CsvRenderOptions): string {
  if (rows.length === 0) return '';
  const newline = chooseLineEnd(options);
  // A lone empty field is quoted, or its row would be an empty line. All rows are equally long.
  const isOneColumn = rows[0].length === 1;
  const quotes = (text: string): boolean => NEEDS_QUOTES.test(text) || (isOneColumn && text === '');
  const records = options.escapeFormulas === false ? rows : rows.map((row) => row.map(defuse));
  return Papa.unparse(records, { delimiter: delimiterNamed(options.delimiter ?? ','), newline, quotes }) + newline;
}

/** Papa Parse's own guard would defuse negative numbers too. */
function defuse(text: string): string {
  return FORMULA.test(text) && !HARMLESS.test(text) ? `'${text}` : text;
}

export function chooseLineEnd({ lineEnding }: CsvRenderOptions): string {
  return lineEnding === 'lf' ? '\n' : '\r\n';
}
