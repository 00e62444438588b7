import { boolean, type Fields } from '../../src/model/shape.js';

export interface JsonRenderOptions {
  /** Indents the text, for people to read. */
  pretty?: boolean;
}

export const jsonRenderOptions: Fields<JsonRenderOptions> = { pretty: boolean };
