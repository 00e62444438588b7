import { type EncodingOptions, encoding } from '../../src/codecs/encodings/decode.js';
import { type Fields, string } from '../../src/model/shape.js';

export interface MailParseOptions extends EncodingOptions {
  /** The text of a style sheet for HTML bodies, which comes after their own. */
  css?: string;
}

export const mailParseOptions: Fields<MailParseOptions> = { encoding, css: string };
