import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { HtmlRenderOptions } from './options.js';

export function renderHtml(_document: Document, _options: HtmlRenderOptions, _context: RenderContext): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing html is not supported.');
}
