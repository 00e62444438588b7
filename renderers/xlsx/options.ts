import type { Fields } from '../../src/model/shape.js';
import { type WorkbookRenderOptions, workbookRenderOptions } from '../../src/office/sheets/options.js';

export type XlsxRenderOptions = WorkbookRenderOptions;

export const xlsxRenderOptions: Fields<XlsxRenderOptions> = workbookRenderOptions;
