import type { Fields } from '../../src/model/shape.js';

export type XlsxParseOptions = Record<never, never>;

export const xlsxParseOptions: Fields<XlsxParseOptions> = {};
