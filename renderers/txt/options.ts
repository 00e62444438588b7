import { type FlowOptions, flowOptions } from '../../src/layout/simplify/unpaged.js';
import { boolean, type Fields } from '../../src/model/shape.js';

export interface TextRenderOptions extends FlowOptions {
  /** Writes a link's address in parentheses after its text. Default: true. */
  linkAddresses?: boolean;
}

export const textRenderOptions: Fields<TextRenderOptions> = { ...flowOptions, linkAddresses: boolean };
