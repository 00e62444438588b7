import type { Fields } from '../../src/model/shape.js';

export type PptParseOptions = Record<never, never>;

export const pptParseOptions: Fields<PptParseOptions> = {};
