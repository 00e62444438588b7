import type { Fields } from '../../src/model/shape.js';

export type PptxRenderOptions = Record<never, never>;

export const pptxRenderOptions: Fields<PptxRenderOptions> = {};
