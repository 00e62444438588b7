import { boolean, type Fields } from '../../src/model/shape.js';

export interface XlsxRenderOptions {
  /** Stores text that plainly is a number, date or truth value as one. Default: true. */
  inferTypes?: boolean;
}

export const xlsxRenderOptions: Fields<XlsxRenderOptions> = { inferTypes: boolean };
