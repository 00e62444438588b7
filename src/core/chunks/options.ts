import { type MarkdownRenderOptions, markdownRenderOptions } from '../../../renderers/md/options.js';
import { callback, type Fields, integer, string } from '../../model/shape.js';

export interface ChunkOptions extends Pick<MarkdownRenderOptions, 'complexTables'> {
  /** No chunk's text is larger. Default: 2,000. */
  maxSize?: number;
  /** A smaller chunk takes in the sections after it, or text from the chunk before. Default: 0. */
  minSize?: number;
  /** Where prose is cut within a section, up to this much of it is repeated. At most half of `maxSize`. Default: 0. */
  overlap?: number;
  /** Measures a text, as by counting its tokens. Default: its length. */
  size?: (text: string) => number;
  /** Names the document in each chunk, and sets its ids apart from those of others. Default: its `sourceName`. */
  sourceName?: string;
}

export const chunkOptions: Fields<ChunkOptions> = {
  maxSize: integer(1),
  minSize: integer(0),
  overlap: integer(0),
  size: callback,
  sourceName: string,
  complexTables: markdownRenderOptions.complexTables,
};
