import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import { type FlowOptions, flowOptions } from '../../src/layout/simplify/unpaged.js';
import { boolean, bytes, type Fields, integer, string } from '../../src/model/shape.js';

export interface EpubRenderOptions extends FlowOptions, Pick<PrintOptions, 'theme' | 'toc'> {
  /** A picture for the shelf and the first page. Default: that of a first section which holds nothing else. */
  cover?: Uint8Array;
  /** Headings up to this level start a chapter. Default: the highest level that several headings have. */
  chapterLevel?: number;
  /** Such as `urn:isbn:9780000000002`. Default: the metadata's `identifier`, or else a UUID made from the content. */
  identifier?: string;
  /** Colours the tokens of code blocks. Default: true. */
  highlight?: boolean;
}

export const epubRenderOptions: Fields<EpubRenderOptions> = {
  ...flowOptions,
  theme: printOptions.theme,
  toc: printOptions.toc,
  cover: bytes,
  chapterLevel: integer(0, 6),
  identifier: string,
  highlight: boolean,
};
