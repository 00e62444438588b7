import type { Fields } from '../../src/model/shape.js';

export type HtmlParseOptions = Record<never, never>;

export const htmlParseOptions: Fields<HtmlParseOptions> = {};
