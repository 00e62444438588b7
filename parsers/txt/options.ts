import { type EncodingOptions, encoding } from '../../src/codecs/encodings/decode.js';
import { boolean, type Fields } from '../../src/model/shape.js';

export interface TextParseOptions extends EncodingOptions {
  /** Joins the lines of each paragraph, for text that was wrapped at a fixed width. Default: false. */
  reflow?: boolean;
}

export const textParseOptions: Fields<TextParseOptions> = { encoding, reflow: boolean };
