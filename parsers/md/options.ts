import { type EncodingOptions, encoding } from '../../src/codecs/encodings/decode.js';
import { boolean, type Fields, string } from '../../src/model/shape.js';

export interface MarkdownParseOptions extends EncodingOptions {
  /** The text of a style sheet, whose selectors match the HTML that refolio writes for the document. */
  css?: string;
  /** Makes links of bare web and e-mail addresses, as GitHub does. Default: false. */
  autolinks?: boolean;
  /** Makes every line end in a paragraph a line break, as chat programs do. Default: false. */
  hardBreaks?: boolean;
}

export const markdownParseOptions: Fields<MarkdownParseOptions> = {
  encoding,
  css: string,
  autolinks: boolean,
  hardBreaks: boolean,
};
