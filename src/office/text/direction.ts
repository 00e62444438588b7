// Office takes the direction of text from its markup, not from its characters.
import type { Run } from '../../model/document.js';

const LETTERS = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const RIGHT_TO_LEFT = new RegExp(`[${LETTERS}]`);
/** From one right-to-left letter to the last before a letter of the other direction. */
const STRETCH = new RegExp(`([${LETTERS}](?:[${LETTERS}]|\\P{L})*)`, 'u');

export function hasRightToLeftLetter(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function startsRightToLeft(runs: Run[]): boolean {
  for (const run of runs) {
    const letter = run.type === 'text' ? /\p{L}/u.exec(run.text) : null;
    if (letter) return hasRightToLeftLetter(letter[0]);
  }
  return false;
}

/** The pieces at odd places run from right to left. Spaces and punctuation at a change follow the paragraph. */
export function splitByDirection(text: string, paragraphIsRightToLeft: boolean): string[] {
  const pieces = text.split(STRETCH);
  if (paragraphIsRightToLeft) {
    for (let index = 0; index < pieces.length; index += 2) {
      const kept = lengthToLastWord(pieces[index], !/\p{L}/u.test(pieces[index]));
      pieces[index + 1] = pieces[index].slice(kept) + (pieces[index + 1] ?? '');
      pieces[index] = pieces[index].slice(0, kept);
    }
    return pieces;
  }
  for (let index = 1; index < pieces.length; index += 2) {
    const kept = lengthToLastWord(pieces[index], false);
    pieces[index + 1] = pieces[index].slice(kept) + pieces[index + 1];
    pieces[index] = pieces[index].slice(0, kept);
  }
  return pieces;
}

function lengthToLastWord(text: string, isNeutral: boolean): number {
  let length = isNeutral ? 0 : text.length;
  while (length > 0 && /[\s\p{P}\p{S}]/u.test(text[length - 1])) length--;
  return length;
}
