// Says where Tesseract is not sure of what it has read.
import type { Context } from '../../../src/contract/format.js';
import { share, sum } from '../statistics.js';
import type { ReadWord } from './engine.js';

// Confidences run from 0 to 100.
/** A word below this is worth reading again. */
export const SURE = 75;
/** Clean print is read with more than 90. Below this, a page has mistakes in most of its lines. */
const LEAST_FOR_PAGE = 78;
/** A number below this is as likely wrong as right, and no context lets a reader mend it. */
const LEAST_FOR_NUMBER = 60;
/** A word below this is a guess. */
const LEAST_FOR_WORD = 40;
/** A page is reported if this share of its print was guessed, or could not be read at all. */
const MOST_UNREAD = 0.1;
/** One way of writing numbers is the page's if it is this many times as common as the other. */
const ODD_ONE_OUT = 3;
const MOST_QUOTED = 5;

export function countCharacters(words: ReadWord[]): number {
  return sum(words, (word) => word.text.length);
}

/** By character; 0 for no words. */
export function meanConfidence(words: ReadWord[]): number {
  return sum(words, (word) => word.confidence * word.text.length) / (countCharacters(words) || 1);
}

/** No shape is read with confidence as several letters in a row. */
export function isSureWord({ text, confidence }: ReadWord): boolean {
  return confidence >= SURE && /[\p{L}\p{N}]{3}/u.test(text);
}

function isUnsureNumber({ text, confidence }: ReadWord): boolean {
  return confidence < LEAST_FOR_NUMBER && /\d/.test(text);
}

/** A point and a comma differ by a few pixels. Where a page parts its thousands by one, the other is suspect. */
function findOddSeparators(words: ReadWord[]): ReadWord[] {
  const [fewer, more] = [/[1-9]\d{0,2},\d{3}(?!\d)/, /[1-9]\d{0,2}\.\d{3}(?!\d)/]
    .map((pattern) => words.filter((word) => pattern.test(word.text)))
    .sort((a, b) => a.length - b.length);
  return fewer.length * ODD_ONE_OUT <= more.length ? fewer : [];
}

/** `unread` is the share of what looks like print that gave no words. */
export function reportConfidence(words: ReadWord[], unread: number, page: number, context: Context): void {
  const place = { page };
  context.notice('OCR_USED', 'Text was recognised by OCR, and may hold mistakes.', place);
  const guessed = share(words, (word) => word.confidence < LEAST_FOR_WORD);
  if (meanConfidence(words) < LEAST_FOR_PAGE || unread + guessed > MOST_UNREAD) {
    const advice = 'Try a sharper scan, or name its language in the "ocr" option.';
    context.warn('OCR_UNCERTAIN', `OCR could read a page only in part, or with low confidence. ${advice}`, place);
    return;
  }
  const numbers = [...new Set([...findOddSeparators(words), ...words.filter(isUnsureNumber)])];
  if (numbers.length === 0) return;
  const quoted = numbers.slice(0, MOST_QUOTED).map((word) => `"${word.text}"`);
  const rest = numbers.length > MOST_QUOTED ? ` and ${numbers.length - MOST_QUOTED} more` : '';
  context.notice('OCR_UNCERTAIN', `OCR is not sure of numbers on page ${page}: ${quoted.join(', ')}${rest}.`, place);
}
