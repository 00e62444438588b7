import type { Document } from '../../src/model/document.js';
import { UnsupportedFormatError } from '../../src/support/errors.js';
import type { RenderContext, Rendered } from '../../src/support/format.js';
import type { CsvRenderOptions } from './options.js';

export function renderCsv(_document: Document, _options: CsvRenderOptions, _context: RenderContext): Rendered {
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', 'Writing csv is not supported.');
}

export function renderTsv(document: Document, options: CsvRenderOptions, context: RenderContext): Rendered {
  return renderCsv(document, options, context);
}
