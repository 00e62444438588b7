import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import type { Fields } from '../../src/model/shape.js';
import { type FileOptions, fileOptions } from '../../src/pdf/file/options.js';
import type { FontOptions } from '../../src/text/fonts/options.js';
import { fontOptions } from '../../src/text/fonts/options.js';

export interface PdfRenderOptions extends PrintOptions, FileOptions, FontOptions {}

export const pdfRenderOptions: Fields<PdfRenderOptions> = { ...printOptions, ...fileOptions, ...fontOptions };
