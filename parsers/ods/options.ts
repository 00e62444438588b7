import { boolean, type Fields } from '../../src/model/shape.js';
import { type WorkbookOptions, workbookOptions } from '../../src/office/sheets/options.js';

export interface OdsParseOptions extends WorkbookOptions {
  /** Gives charts as tables of their values, which mostly repeat cells. Default: only a chart on a sheet without cells. */
  charts?: boolean;
}

export const odsParseOptions: Fields<OdsParseOptions> = { ...workbookOptions, charts: boolean };
