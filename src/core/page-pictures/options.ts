import { type PageRanges, pageRanges } from '../../contract/page-ranges.js';
import { type PrintOptions, printOptions } from '../../layout/pages/print-options.js';
import { type Fields, integer, positive } from '../../model/shape.js';
import type { FileOptions } from '../../pdf/file/options.js';
import { fileOptions } from '../../pdf/file/options.js';
import type { FontOptions } from '../../text/fonts/options.js';
import { fontOptions } from '../../text/fonts/options.js';

/** Which pages are drawn, and how finely. */
export interface DrawingOptions {
  /** Default: all. The first is the result's `bytes`, and the others are its `files`. */
  pages?: PageRanges;
  /** Default: 150. */
  dpi?: number;
  /** In pixels, whatever the page's size. It overrules `dpi`. */
  width?: number;
}

export interface PngRenderOptions
  extends DrawingOptions,
    PrintOptions,
    FontOptions,
    Pick<FileOptions, 'letterhead' | 'onPage'> {}

export interface JpegRenderOptions extends PngRenderOptions {
  /** From 1 to 100. Default: 85. */
  quality?: number;
}

export const pngRenderOptions: Fields<PngRenderOptions> = {
  ...printOptions,
  ...fontOptions,
  letterhead: fileOptions.letterhead,
  onPage: fileOptions.onPage,
  pages: pageRanges,
  dpi: positive,
  width: integer(1),
};

export const jpegRenderOptions: Fields<JpegRenderOptions> = { ...pngRenderOptions, quality: integer(1, 100) };
