import type { Fields } from '../../src/model/shape.js';

export type PdfRenderOptions = Record<never, never>;

export const pdfRenderOptions: Fields<PdfRenderOptions> = {};
