import type { Fields } from '../../src/model/shape.js';
import { type WorkbookRenderOptions, workbookRenderOptions } from '../../src/office/sheets/options.js';

export type XlsRenderOptions = WorkbookRenderOptions;

export const xlsRenderOptions: Fields<XlsRenderOptions> = workbookRenderOptions;
