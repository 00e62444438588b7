import { boolean, type Fields } from '../../src/model/shape.js';

export interface PptParseOptions {
  /** Keeps reviewers' comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads hidden slides too. Default: false. */
  hidden?: boolean;
  /** Keeps the speaker's notes after each slide. Default: true. */
  speakerNotes?: boolean;
}

export const pptParseOptions: Fields<PptParseOptions> = { comments: boolean, hidden: boolean, speakerNotes: boolean };
