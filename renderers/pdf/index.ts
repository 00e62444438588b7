import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { PdfRenderOptions } from './options.js';

export function renderPdf(_document: Document, _options: PdfRenderOptions, _context: RenderContext): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing pdf is not supported.');
}
