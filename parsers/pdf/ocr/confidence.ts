// Says where Tesseract is not sure of what it has read.
import type { Context } from '../../../src/contract/format.js';
import { sum } from '../statistics.js';
import type { ReadWord } from './engine.js';

// Confidences run from 0 to 100.
/** Clean print is read with more than 90. Below this, a page has mistakes in most of its lines. */
const LEAST_FOR_PAGE = 78;
/** A number below this is as likely wrong as right, and no context lets a reader mend it. */
const LEAST_FOR_NUMBER = 60;
/** A page is reported if this share of its letters could not be read at all. */
const MOST_UNREAD = 0.15;
const MOST_QUOTED = 5;

/** By character; 0 for no words. */
export function meanConfidence(words: ReadWord[]): number {
  return sum(words, (word) => word.confidence * word.text.length) / (sum(words, (word) => word.text.length) || 1);
}

/** `unread` is the share of what looks like print that gave no words. */
export function reportConfidence(words: ReadWord[], unread: number, page: number, context: Context): void {
  const place = { page };
  context.notice('OCR_USED', 'Text was recognised by OCR, and may hold mistakes.', place);
  if (meanConfidence(words) < LEAST_FOR_PAGE || unread > MOST_UNREAD) {
    const advice = 'Try a sharper scan, or name its language in the "ocr" option.';
    context.warn('OCR_UNCERTAIN', `OCR could read a page only in part, or with low confidence. ${advice}`, place);
    return;
  }
  const numbers = words.filter((word) => word.confidence < LEAST_FOR_NUMBER && /\d/.test(word.text));
  if (numbers.length === 0) return;
  const quoted = numbers.slice(0, MOST_QUOTED).map((word) => `"${word.text}"`);
  const rest = numbers.length > MOST_QUOTED ? ` and ${numbers.length - MOST_QUOTED} more` : '';
  context.notice('OCR_UNCERTAIN', `OCR is not sure of numbers on page ${page}: ${quoted.join(', ')}${rest}.`, place);
}
