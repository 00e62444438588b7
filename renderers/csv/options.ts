import { delimiter } from '../../src/codecs/delimiter.js';
import { boolean, choice, either, type Fields, integer } from '../../src/model/shape.js';

export interface CsvRenderOptions {
  /** One character, or `tab`. Default: a comma for CSV, and a tab for TSV. */
  delimiter?: string;
  /** `all` in one output with an empty line between them (the default), in `files` of their own, or just the nth. */
  tables?: 'all' | 'files' | number;
  /** Starts with the mark by which Excel knows UTF-8. Default: false. */
  byteOrderMark?: boolean;
  /** Default: `crlf` for CSV, as its standard says, and `lf` for TSV. */
  lineEnding?: 'crlf' | 'lf';
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. Default: true. */
  escapeFormulas?: boolean;
}

export const csvRenderOptions: Fields<CsvRenderOptions> = {
  delimiter,
  tables: either('"all", "files" or the number of a table', choice('all', 'files'), integer(1)),
  byteOrderMark: boolean,
  lineEnding: choice('crlf', 'lf'),
  escapeFormulas: boolean,
};
