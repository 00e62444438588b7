// Parts the cells of narrow columns, which stand so close that they were taken for one line.

import type { Line, Word } from '../page.js';
import { count, splitBefore, sum } from '../statistics.js';
import { buildLine } from '../text/lines.js';
import { isLoneMarker } from '../text/markers.js';
import { WORD_GAP } from '../text/words.js';
import { classify, isCurrency } from './figures.js';

// All in ems.
/** Two figures further apart than a word space are two cells. So are two words without a drawn space between them. */
const WIDEST_WORD_SPACE = 0.42;
/** Other words must be more than two spaces apart. */
const NARROWEST_CELL_GAP = 0.6;
/** One space of a typewriter is less than this, and two are more. */
const NARROWEST_TYPED_GAP = 0.9;
/** A space that groups thousands is no wider than a typewriter's. */
const WIDEST_DIGIT_SPACE = 0.65;

/** After these, a wide space is a typist's habit or a tab after a label. */
const PAUSE = /\p{L}[.:;,!?]$|^[-–]$/u;

/** Most programs draw a space between the words of a line, so that a gap without one lies between two cells. */
export function drawsSpaces(lines: Line[]): boolean {
  const gaps = sum(lines, ({ words }) => count(words, (word, index) => index > 0 && word.spaced === true));
  const drawn = sum(lines, ({ words }) =>
    count(
      words,
      (word, index) => index > 0 && word.order === words[index - 1].order + words[index - 1].text.length + 1,
    ),
  );
  return drawn * 2 > gaps;
}

function lacksSpace(previous: Word, word: Word): boolean {
  return word.order === previous.order + previous.text.length;
}

export function cutIntoCells(line: Line, hasDrawnSpaces: boolean): Line[] {
  const { words, look } = line;
  if (words.length === 1) return [line];
  const isUnspaced = (previous: Word, word: Word): boolean =>
    hasDrawnSpaces && word.spaced === true && lacksSpace(previous, word) && word.look.size === previous.look.size;
  const gapBefore = (index: number): number => (words[index].left - words[index - 1].right) / look.size;
  const isOdd = (word: Word, index: number): boolean =>
    index > 0 && (gapBefore(index) > WIDEST_WORD_SPACE || isUnspaced(words[index - 1], word));
  if (!words.some(isOdd)) return [line];
  const least = findNarrowestCut(line);
  const figuresFrom = words.findLastIndex((word) => classify(word.text) === 'text' && !isCurrency(word.text)) + 1;
  const groups = splitBefore(words, (word, previous, index) => {
    const gap = gapBefore(index);
    if (gap <= WORD_GAP || isCurrency(previous.text)) return false;
    if (index > figuresFrom) return partsFigures(previous, word, gap);
    if ((gap <= least && !isUnspaced(previous, word)) || PAUSE.test(previous.text)) return false;
    // In a spreadsheet, a figure that is flush right almost touches the text of the next cell.
    if (classify(previous.text) === 'figure') return index > 1 || !/^\(?\d+[.)]$/.test(previous.text);
    return gap > WIDEST_WORD_SPACE && !(index === 1 && isLoneMarker(previous.text));
  });
  return groups.length === 1 ? [line] : groups.map(buildLine);
}

/** Ems. Justification widens all of a line's spaces alike, so a gap between cells must stand out among them. */
function findNarrowestCut({ words, look }: Line): number {
  if (look.monospace) return NARROWEST_TYPED_GAP;
  let [spaces, narrowest] = [0, Infinity];
  for (let index = 1; index < words.length; index++) {
    const gap = (words[index].left - words[index - 1].right) / look.size;
    if (gap <= WORD_GAP) continue;
    spaces++;
    narrowest = Math.min(narrowest, gap);
  }
  return spaces > 2 ? Math.max(NARROWEST_CELL_GAP, narrowest * 2) : NARROWEST_CELL_GAP;
}

function partsFigures(previous: Word, word: Word, gap: number): boolean {
  if (isCurrency(word.text)) return gap > (word.look.monospace ? NARROWEST_TYPED_GAP : WIDEST_WORD_SPACE);
  const isGrouped = /^[-−(]?\d{1,3}$/.test(previous.text) && /^\d{3}(?:[.,]\d+)?\)?$/.test(word.text);
  const isRange = /^[-–]$/.test(previous.text) || /^[-–]$/.test(word.text);
  return gap > (isGrouped || isRange ? WIDEST_DIGIT_SPACE : WIDEST_WORD_SPACE);
}
