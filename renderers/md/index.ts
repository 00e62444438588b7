import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { MarkdownRenderOptions } from './options.js';

export function renderMarkdown(
  _document: Document,
  _options: MarkdownRenderOptions,
  _context: RenderContext,
): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing md is not supported.');
}
