import { boolean, type Fields } from '../../src/model/shape.js';
import { type WorkbookOptions, workbookOptions } from '../../src/office/sheets/options.js';

export interface XlsxParseOptions extends WorkbookOptions {
  /** Gives charts as tables of their values, which mostly repeat cells. Default: only a chart that is a sheet itself. */
  charts?: boolean;
}

export const xlsxParseOptions: Fields<XlsxParseOptions> = { ...workbookOptions, charts: boolean };
