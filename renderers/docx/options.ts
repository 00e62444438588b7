import type { Fields } from '../../src/model/shape.js';

export type DocxRenderOptions = Record<never, never>;

export const docxRenderOptions: Fields<DocxRenderOptions> = {};
