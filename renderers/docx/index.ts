import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { DocxRenderOptions } from './options.js';

export function renderDocx(_document: Document, _options: DocxRenderOptions, _context: RenderContext): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing docx is not supported.');
}
