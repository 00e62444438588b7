// Mends the dashes, minus signs and bullets that Tesseract drops or misreads, by the shape of the ink.
import { BoxIndex } from '../box-index.js';
import { boxArea, boxAround, boxHeight, boxWidth, centerY, grown } from '../geometry.js';
import type { Blot } from './blots.js';
import type { InkedWord } from './ink.js';
import type { Recognition } from './recognition.js';
import { HIGHEST_DOT } from './specks.js';

// In heights of a letter.
const SHORTEST_DASH = 0.3;
const LONGEST_DASH = 2.5;
/** A minus sign stands this close to its number. */
const MINUS_REACH = 0.5;
const SMALLEST_BULLET = 0.25;
const LARGEST_BULLET = 0.9;

/** A disc fills 0.79 of its box, and no letter as much as this. */
const LEAST_SOLID = 0.72;
/** A bullet is no more than this many times as long one way as the other. */
const MOST_OVAL = 1.3;
/** Of a mark that was told by its shape. */
const CERTAIN = 100;

/** What Tesseract gives in the place of signs that it does not know, or knows too well. */
const MISREADINGS: [RegExp, string][] = [
  [/‘‘/g, '“'],
  [/’’/g, '”'],
  [/^\(¢\)/g, '(c)'],
];

export function mendSigns(recognition: Recognition, letter: number): void {
  const words = [...recognition.blocks.flat(2), ...recognition.additions.flat()];
  for (const word of words) mendWord(word, letter);
  const index = new BoxIndex(words);
  const others = new BoxIndex(recognition.unread);
  recognition.unread = recognition.unread.filter((blot) => {
    const text = readSign(blot, index, letter);
    // Among other unread ink, it is a piece of that.
    if (!text || others.within(grown(blot, letter * MINUS_REACH)).length > 1) return true;
    const next = index
      .within({ ...blot, right: blot.right + letter * MINUS_REACH })
      .find((word) => word.left >= blot.right);
    if (next && text === '-') Object.assign(next, { text: next.text.replace(/^[-–—]?/, '-'), left: blot.left });
    else recognition.additions.push([{ ...boxAround([blot]), text, confidence: CERTAIN, blots: [blot] }]);
    return false;
  });
}

function mendWord(word: InkedWord, letter: number): void {
  if (word.blots.length === 1 && isBullet(word.blots[0], letter)) {
    Object.assign(word, { text: '•', confidence: CERTAIN });
    return;
  }
  for (const [misread, meant] of MISREADINGS) word.text = word.text.replace(misread, meant);
}

/** A dash or bullet that Tesseract has passed over. */
function readSign(blot: Blot, words: BoxIndex<InkedWord>, letter: number): string | undefined {
  if (isDash(blot, letter)) return isAmidLine(blot, words) ? '-' : undefined;
  // The dot of a large i stands closer to its word.
  const isClear = (): boolean => words.within(grown(blot, boxHeight(blot) / 2, boxHeight(blot))).length === 0;
  return isBullet(blot, letter) && isClear() && isAmidLine(blot, words) ? '•' : undefined;
}

function isBullet(blot: Blot, letter: number): boolean {
  const [shorter, longer] = [boxWidth(blot), boxHeight(blot)].sort((a, b) => a - b);
  const isSmall = shorter >= letter * SMALLEST_BULLET && longer <= letter * LARGEST_BULLET;
  return isSmall && longer <= shorter * MOST_OVAL && blot.area >= boxArea(blot) * LEAST_SOLID;
}

function isDash(blot: Blot, letter: number): boolean {
  const [width, height] = [boxWidth(blot), boxHeight(blot)];
  const isFlat = height <= letter * HIGHEST_DOT && width > height * MOST_OVAL;
  return isFlat && width >= letter * SHORTEST_DASH && width <= letter * LONGEST_DASH;
}

/** Whether a mark stands clear of the words of some line, at half their height. */
function isAmidLine(blot: Blot, words: BoxIndex<InkedWord>): boolean {
  const row = words.within(grown(blot, Infinity, 0));
  const isLevelWith = (word: InkedWord): boolean => Math.abs(centerY(word) - centerY(blot)) < boxHeight(word) / 4;
  return row.some(isLevelWith) && words.within(blot).length === 0;
}
