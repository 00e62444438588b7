import { callback, type Fields, integer } from '../../model/shape.js';

export interface ChunkOptions {
  /** No chunk's text is larger. Default: 2,000. */
  maxSize?: number;
  /** Measures a text, as by counting its tokens. Default: its length. */
  size?: (text: string) => number;
}

export const chunkOptions: Fields<ChunkOptions> = { maxSize: integer(1), size: callback };
