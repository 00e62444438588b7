import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { TextRenderOptions } from './options.js';

export function renderText(_document: Document, _options: TextRenderOptions, _context: RenderContext): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing txt is not supported.');
}
