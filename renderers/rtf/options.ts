import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import type { Fields } from '../../src/model/shape.js';

export interface RtfRenderOptions extends PrintOptions {}

export const rtfRenderOptions: Fields<RtfRenderOptions> = printOptions;
