// Mends the points and commas that Tesseract drops, confuses or takes for the end of a word, by the ink.
import type { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, centerX, centerY } from '../geometry.js';
import { count, median } from '../statistics.js';
import type { Blot } from './blots.js';
import type { InkedWord } from './ink.js';

// In heights of the letters beside them.
/** A comma hangs this far under the baseline, and a point does not. */
const COMMA_DEPTH = 0.12;
/** The middle of a point or comma lies no higher than this over the baseline. */
const HIGHEST_POINT = 0.25;
/** Within a number, a stop stands midway between its digits, give or take this. A space after it is wider. */
const LARGEST_OFFSET = 0.18;
/** From digit to digit across a stop, in a typewriter font. */
const WIDEST_STOP = 1.5;

/** `unread` is the ink that is in no word, as a stop that was dropped may be. */
export function mendStops(line: InkedWord[], unread: BoxIndex<Blot>): InkedWord[] {
  const words: InkedWord[] = [];
  for (const word of line) {
    const text = /^\d+$/.test(word.text) ? withPoints(word) : withCommas(word);
    const previous = words.at(-1);
    const whole = previous && joinNumber(previous, { ...word, text }, unread);
    if (whole) words[words.length - 1] = whole;
    else words.push({ ...word, text });
  }
  return words;
}

/** The one number that two words are, if nothing but a stop lies between their digits. */
function joinNumber(first: InkedWord, second: InkedWord, unread: BoxIndex<Blot>): InkedWord | undefined {
  const [, head, before] = /^(.*\d)([.,]?)$/.exec(first.text) ?? [];
  const [, after, tail] = /^([.,]?)(\d.*)$/.exec(second.text) ?? [];
  if (!head || !tail) return undefined;
  const [left, right] = [listDigits(first).at(-1), listDigits(second).at(0)];
  if (!left || !right) return undefined;
  const blots = [
    ...first.blots,
    ...second.blots,
    ...unread.within({ ...first, left: first.right, right: second.left }),
  ];
  const between = blots.filter((blot) => centerX(blot) > left.right - 1 && centerX(blot) < right.left + 1);
  const [stop] = between;
  const height = boxHeight(left);
  if (between.length !== 1 || centerY(stop) < left.bottom - height * HIGHEST_POINT) return undefined;
  const offset = right.left - stop.right - (stop.left - left.right);
  if (Math.abs(offset) > height * LARGEST_OFFSET || right.left - left.right > height * WIDEST_STOP) return undefined;
  const seen = stop.bottom > left.bottom + height * COMMA_DEPTH ? ',' : '.';
  const confidence = Math.min(first.confidence, second.confidence);
  return { ...boxAround(blots), text: head + (before || after || seen) + tail, confidence, blots };
}

/** From the left. */
function listDigits(word: InkedWord): Blot[] {
  return word.blots.filter((blot) => boxHeight(blot) > boxHeight(word) / 2).sort((a, b) => a.left - b.left);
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
function withPoints(word: InkedWord): string {
  const { text, blots } = word;
  const digits = listDigits(word);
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
