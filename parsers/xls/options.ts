import type { Fields } from '../../src/model/shape.js';
import { type WorkbookOptions, workbookOptions } from '../../src/office/sheets/options.js';

export type XlsParseOptions = WorkbookOptions;

export const xlsParseOptions: Fields<XlsParseOptions> = workbookOptions;
