import type { Run } from '../../src/model/document.js';
import { boolean, choice, type Fields } from '../../src/model/shape.js';

export interface RtfParseOptions {
  /** Keeps comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads the text as it is with every tracked change accepted, or rejected. Default: `accept`. */
  trackedChanges?: 'accept' | 'reject';
}

/** What only a format that holds RTF can give. */
export interface RtfReadOptions extends RtfParseOptions {
  /** For the body of a message: what to show at each place of an attachment (`\objattph`), in turn. */
  attachmentMarks?: Run[][];
}

export const rtfParseOptions: Fields<RtfParseOptions> = {
  comments: boolean,
  trackedChanges: choice('accept', 'reject'),
};
