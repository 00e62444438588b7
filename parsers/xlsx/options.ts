import { boolean, type Fields } from '../../src/model/shape.js';
import { type WorkbookOptions, workbookOptions } from '../../src/support/spreadsheet/options.js';

export interface XlsxParseOptions extends WorkbookOptions {
  /** Gives each chart as a table of its values, which mostly repeat cells of the workbook. Default: false. */
  charts?: boolean;
}

export const xlsxParseOptions: Fields<XlsxParseOptions> = { ...workbookOptions, charts: boolean };
