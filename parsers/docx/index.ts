import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import type { DocxParseOptions } from './options.js';

export function parseDocx(_source: Source, _options: DocxParseOptions, _context: ParseContext): Document {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Reading docx is not supported.');
}
