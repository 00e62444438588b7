import { type FlowOptions, flowOptions } from '../../src/layout/simplify/unpaged.js';
import { boolean, choice, type Fields, satisfying } from '../../src/model/shape.js';

export interface MarkdownRenderOptions extends FlowOptions {
  /** Writes the metadata as YAML at the top. Default: true. */
  frontMatter?: boolean;
  /**
   * What becomes of a table that pipes cannot express: `html` (the default), or pipes all the same. `flatten` leaves
   * empty what a merged cell covers. `compact` joins each column's headings, fills each row, and pads no table.
   */
  complexTables?: 'html' | 'flatten' | 'compact';
  /**
   * Where picture data goes. Default: `files` beside an output that is saved to a path, and `embed` in memory.
   * A linked picture keeps its address, unless this or `pictureFolder` is given.
   */
  pictures?: 'embed' | 'files';
  /** The folder for picture files, relative to the output. Default: the output's name with `-images`. */
  pictureFolder?: string;
}

const folderBelow = satisfying(
  'a relative path without ".."',
  (value) => typeof value === 'string' && /^[^/\\:][^:]*$/.test(value) && !value.split(/[/\\]/).includes('..'),
);

export const markdownRenderOptions: Fields<MarkdownRenderOptions> = {
  ...flowOptions,
  frontMatter: boolean,
  complexTables: choice('html', 'flatten', 'compact'),
  pictures: choice('embed', 'files'),
  pictureFolder: folderBelow,
};

export function copiesLinkedPictures({ pictures, pictureFolder }: MarkdownRenderOptions): boolean {
  return pictures !== undefined || pictureFolder !== undefined;
}
