import { type EncodingOptions, encoding } from '../../src/codecs/encodings/decode.js';
import { boolean, type Fields, string } from '../../src/model/shape.js';

export interface HtmlParseOptions extends EncodingOptions {
  /** Keeps the article, and leaves out menus, sidebars, comments and the page's own looks. */
  mainContent?: boolean;
  /** The text of a style sheet, which comes after the page's own. */
  css?: string;
}

export const htmlParseOptions: Fields<HtmlParseOptions> = { encoding, mainContent: boolean, css: string };
