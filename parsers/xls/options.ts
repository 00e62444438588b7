import type { Fields } from '../../src/model/shape.js';

export type XlsParseOptions = Record<never, never>;

export const xlsParseOptions: Fields<XlsParseOptions> = {};
