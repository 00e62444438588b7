import type { Fields } from '../../src/model/shape.js';
import { type WorkbookRenderOptions, workbookRenderOptions } from '../../src/office/sheets/options.js';

export type OdsRenderOptions = WorkbookRenderOptions;

export const odsRenderOptions: Fields<OdsRenderOptions> = workbookRenderOptions;
