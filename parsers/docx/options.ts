import { boolean, choice, type Fields } from '../../src/model/shape.js';

export interface DocxParseOptions {
  /** Keeps comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads the text as it is with every tracked change accepted, or rejected. Default: `accept`. */
  trackedChanges?: 'accept' | 'reject';
}

export const docxParseOptions: Fields<DocxParseOptions> = {
  comments: boolean,
  trackedChanges: choice('accept', 'reject'),
};
