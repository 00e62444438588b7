import type { Fields } from '../../src/model/shape.js';

export type DocParseOptions = Record<never, never>;

export const docParseOptions: Fields<DocParseOptions> = {};
