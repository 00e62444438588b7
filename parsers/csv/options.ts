import type { Fields } from '../../src/model/shape.js';

export type CsvParseOptions = Record<never, never>;

export const csvParseOptions: Fields<CsvParseOptions> = {};
