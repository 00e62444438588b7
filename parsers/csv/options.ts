import { delimiter } from '../../src/codecs/delimiter.js';
import { type EncodingOptions, encoding } from '../../src/codecs/encodings/decode.js';
import { boolean, either, type Fields, integer } from '../../src/model/shape.js';

export interface CsvParseOptions extends EncodingOptions {
  /** One character, or `tab`. Default: detected for CSV, and a tab for TSV. */
  delimiter?: string;
  /** Whether the table's first row names the columns, or the number of the row that does. Default: detected. */
  headerRow?: boolean | number;
}

export const csvParseOptions: Fields<CsvParseOptions> = {
  encoding,
  delimiter,
  headerRow: either('true, false or the number of a row', boolean, integer(1)),
};
