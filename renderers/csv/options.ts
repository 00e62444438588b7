import type { Fields } from '../../src/model/shape.js';

export type CsvRenderOptions = Record<never, never>;

export const csvRenderOptions: Fields<CsvRenderOptions> = {};
