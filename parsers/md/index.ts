import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import type { MarkdownParseOptions } from './options.js';

export function parseMarkdown(_source: Source, _options: MarkdownParseOptions, _context: ParseContext): Document {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Reading md is not supported.');
}
