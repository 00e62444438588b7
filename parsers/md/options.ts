import type { Fields } from '../../src/model/shape.js';

export type MarkdownParseOptions = Record<never, never>;

export const markdownParseOptions: Fields<MarkdownParseOptions> = {};
