import type { Fields } from '../../src/model/shape.js';

export type TextParseOptions = Record<never, never>;

export const textParseOptions: Fields<TextParseOptions> = {};
