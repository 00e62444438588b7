import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import type { CsvParseOptions } from './options.js';

export function parseCsv(_source: Source, _options: CsvParseOptions, _context: ParseContext): Document {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Reading csv is not supported.');
}

export function parseTsv(source: Source, options: CsvParseOptions, context: ParseContext): Document {
  return parseCsv(source, options, context);
}
