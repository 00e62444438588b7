import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import { bytes, type Fields } from '../../src/model/shape.js';

export interface DocxRenderOptions extends PrintOptions {
  /** A Word file of your own, whose styles, page set-up, headers and footers the output takes. */
  referenceDoc?: Uint8Array;
}

export const docxRenderOptions: Fields<DocxRenderOptions> = { ...printOptions, referenceDoc: bytes };
