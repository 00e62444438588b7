import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import type { PptxParseOptions } from './options.js';

export function parsePptx(_source: Source, _options: PptxParseOptions, _context: ParseContext): Document {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Reading pptx is not supported.');
}
