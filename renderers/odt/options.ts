import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import type { Fields } from '../../src/model/shape.js';

export interface OdtRenderOptions extends PrintOptions {}

export const odtRenderOptions: Fields<OdtRenderOptions> = printOptions;
