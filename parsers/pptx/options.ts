import type { Fields } from '../../src/model/shape.js';

export type PptxParseOptions = Record<never, never>;

export const pptxParseOptions: Fields<PptxParseOptions> = {};
