import { bytes, type Fields } from '../../src/model/shape.js';
import { type PrintOptions, printOptions } from '../../src/support/print-options.js';

export interface DocxRenderOptions extends PrintOptions {
  /** A Word file of your own, whose styles, page set-up, headers and footers the output takes. */
  referenceDoc?: Uint8Array;
}

export const docxRenderOptions: Fields<DocxRenderOptions> = { ...printOptions, referenceDoc: bytes };
