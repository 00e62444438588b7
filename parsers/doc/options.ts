import { boolean, choice, type Fields } from '../../src/model/shape.js';

export interface DocParseOptions {
  /** Keeps comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads the text as it is with every tracked change accepted, or rejected. Default: `accept`. */
  trackedChanges?: 'accept' | 'reject';
}

export const docParseOptions: Fields<DocParseOptions> = {
  comments: boolean,
  trackedChanges: choice('accept', 'reject'),
};
