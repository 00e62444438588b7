import { boolean, choice, type Fields } from '../../src/model/shape.js';

export interface OdtParseOptions {
  /** Keeps comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads the text as it is with every tracked change accepted, or rejected. Default: `accept`. */
  trackedChanges?: 'accept' | 'reject';
}

export const odtParseOptions: Fields<OdtParseOptions> = {
  comments: boolean,
  trackedChanges: choice('accept', 'reject'),
};
