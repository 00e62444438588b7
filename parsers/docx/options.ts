import type { Fields } from '../../src/model/shape.js';

export type DocxParseOptions = Record<never, never>;

export const docxParseOptions: Fields<DocxParseOptions> = {};
