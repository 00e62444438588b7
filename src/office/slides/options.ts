import { boolean, type Fields } from '../../model/shape.js';

export interface DeckOptions {
  /** Keeps reviewers' comments, as notes. Default: false. */
  comments?: boolean;
  /** Reads hidden slides too. Default: false. */
  hidden?: boolean;
  /** Keeps the speaker's notes after each slide. Default: true. */
  speakerNotes?: boolean;
}

export const deckOptions: Fields<DeckOptions> = { comments: boolean, hidden: boolean, speakerNotes: boolean };
