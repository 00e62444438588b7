import { boolean, type Fields } from '../../src/model/shape.js';
import { delimiter } from '../../src/support/delimiter.js';
import { type EncodingOptions, encoding } from '../../src/support/encoding.js';

export interface CsvParseOptions extends EncodingOptions {
  /** One character, or `tab`. Default: detected for CSV, and a tab for TSV. */
  delimiter?: string;
  /** Whether the first row names the columns. Default: detected. */
  headerRow?: boolean;
}

export const csvParseOptions: Fields<CsvParseOptions> = { encoding, delimiter, headerRow: boolean };
