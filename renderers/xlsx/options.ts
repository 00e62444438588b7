import type { Fields } from '../../src/model/shape.js';

export type XlsxRenderOptions = Record<never, never>;

export const xlsxRenderOptions: Fields<XlsxRenderOptions> = {};
