import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import type { XlsxParseOptions } from './options.js';

export function parseXlsx(_source: Source, _options: XlsxParseOptions, _context: ParseContext): Document {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Reading xlsx is not supported.');
}
