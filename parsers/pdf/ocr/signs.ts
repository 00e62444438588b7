// Mends the small marks that Tesseract drops or misreads, by the ink. In an amount, each changes the meaning.
import { BoxIndex } from '../box-index.js';
import { boxArea, boxAround, boxHeight, boxWidth, centerX, centerY, grown } from '../geometry.js';
import { count, median } from '../statistics.js';
import type { Blot } from './blots.js';
import type { InkedWord } from './ink.js';
import type { Recognition } from './recognition.js';
import { HIGHEST_DOT } from './specks.js';

// In heights of a letter.
const SHORTEST_DASH = 0.3;
const LONGEST_DASH = 2.5;
/** A minus sign stands this close to its number. */
const MINUS_REACH = 0.5;
/** A comma hangs this far under the baseline, and a point does not. */
const COMMA_DEPTH = 0.12;
/** The middle of a point or comma lies no higher than this over the baseline. */
const HIGHEST_POINT = 0.25;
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
  word.text = /^\d+$/.test(word.text) ? withPoints(word) : withCommas(word);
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

/** The tail of a comma is faint, and Tesseract often gives a point for it. */
function withCommas(word: InkedWord): string {
  const { text, blots } = word;
  if (!text.includes('.') || /[:;!?]/.test(text)) return text;
  const sorted = blots.toSorted((a, b) => a.left - b.left);
  const isLetter = (blot: Blot): boolean => boxHeight(blot) > boxHeight(word) / 2;
  const areCommas = sorted.flatMap((blot, index) => {
    const beside = boxAround([sorted[index - 1], sorted[index + 1]].filter((other) => other && isLetter(other)));
    if (isLetter(blot) || centerY(blot) < centerY(word)) return [];
    const isStop = blot.bottom > beside.bottom - boxHeight(beside) * HIGHEST_POINT;
    return isStop ? [blot.bottom > beside.bottom + boxHeight(beside) * COMMA_DEPTH] : [];
  });
  if (areCommas.length !== text.match(/[.,]/g)?.length) return text;
  return text.replace(/[.,]/g, (stop) => (areCommas.shift() ? ',' : stop));
}

/** Puts back the points and commas of a number that was read as digits alone. */
function withPoints({ text, blots, top, bottom }: InkedWord): string {
  const digits = blots.filter((blot) => boxHeight(blot) > (bottom - top) / 2);
  if (digits.length !== text.length) return text;
  const height = median(digits.map(boxHeight));
  const baseline = median(digits.map((digit) => digit.bottom));
  const characters = [...text];
  for (const blot of blots) {
    if (digits.includes(blot) || centerY(blot) < baseline - height * HIGHEST_POINT) continue;
    const before = count(digits, (digit) => digit.right <= centerX(blot));
    const after = count(digits, (digit) => digit.left >= centerX(blot));
    if (before > 0 && after > 0 && before + after === digits.length)
      characters[before - 1] = text[before - 1] + (blot.bottom > baseline + height * COMMA_DEPTH ? ',' : '.');
  }
  return characters.join('');
}
