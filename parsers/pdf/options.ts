import type { Fields } from '../../src/model/shape.js';

export type PdfParseOptions = Record<never, never>;

export const pdfParseOptions: Fields<PdfParseOptions> = {};
