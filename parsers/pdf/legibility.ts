// Tells the pages whose text cannot be had from the file. Empty or garbled output must never pass for a success.
import { ParseError } from '../../src/contract/errors.js';
import { boxArea, boxHeight } from './geometry.js';
import type { Box, Page } from './page.js';
import { count, share, sum } from './statistics.js';
import { isGarbled } from './words.js';

/** Why a page has no usable text. */
export type Obstacle = 'scan' | 'outlines' | 'garbled';

/** A scan may bear a stamp or a page number as real text, but no more characters than this. */
const LONGEST_STAMP = 80;
/** Letters drawn as shapes come in at least these numbers. */
const FEWEST_OUTLINES = 40;
/** Points. */
const TALLEST_LETTER = 40;

export const OCR_ADVICE = 'Use the "ocr" option (--ocr) to recognise it.';

export const OBSTACLES: Record<Obstacle, [code: string, reason: string]> = {
  scan: ['PAGE_WITHOUT_TEXT', 'A page is only a picture, so its text was not read.'],
  outlines: ['PAGE_WITHOUT_TEXT', 'A page has only shapes, so any text on it was not read.'],
  garbled: ['TEXT_UNDECODABLE', 'A font does not say which characters it shows, so its text was not read.'],
};

export function findObstacle(page: Page, pictures: Box[]): Obstacle | undefined {
  if (share(page.words, isGarbled) > 0.5) return 'garbled';
  const length = sum(page.words, (word) => word.text.length);
  const pictured = sum(pictures, boxArea) / (page.width * page.height);
  if (length === 0 ? pictured > 0.1 : length <= LONGEST_STAMP && pictured > 0.9) return 'scan';
  if (length > LONGEST_STAMP) return undefined;
  const letters = count(page.curves, (curve) => boxHeight(curve) < TALLEST_LETTER);
  return letters >= FEWEST_OUTLINES * (length === 0 ? 1 : 10) ? 'outlines' : undefined;
}

/** Whether a picture is the page itself, and not something on it. */
export function coversPage(picture: Box, page: Page): boolean {
  return boxArea(picture) > page.width * page.height * 0.6;
}

export function noReadableText(subject: string, triedOcr: boolean): ParseError {
  const message = triedOcr
    ? `OCR found no text in the ${subject}. Try a sharper scan, or name its language in the "ocr" option.`
    : `The ${subject} has no text that can be read as it is. ${OCR_ADVICE}`;
  return new ParseError('NO_READABLE_TEXT', message);
}
