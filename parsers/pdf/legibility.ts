// Tells the pages whose text cannot be had from the file. Empty or garbled output must never pass for a success.
import { boxArea, boxHeight } from './geometry.js';
import type { Box, Page } from './page.js';
import { count, share, sum } from './statistics.js';
import { isGarbled } from './text/words.js';

/** Why a page has no usable text. A `picture` is too small to be a scan, and may be all that the file is for. */
export type Obstacle = 'scan' | 'picture' | 'outlines' | 'garbled';

/** A scan may bear a stamp or a page number as real text, but no more characters than this. */
const LONGEST_STAMP = 80;
/** Letters drawn as shapes come in at least these numbers. */
const FEWEST_OUTLINES = 40;
/** Points. */
const TALLEST_LETTER = 40;
/** Beside real text, shapes are more often a drawing, so there must be this many times more of them. */
const OUTLINES_BESIDE_TEXT = 10;
/** A page with more than this share of unknown words has no text to speak of. */
const MOST_GARBLED = 0.5;

// In shares of the page's area.
/** A smaller picture on an empty page is a logo or an ornament. */
const SMALLEST_PICTURE = 0.02;
const SMALLEST_SCAN = 0.1;
/** A page with a stamp on it is a scan only if pictures fill it. */
const SMALLEST_STAMPED_SCAN = 0.9;
/** A scan may have been set within margins. */
const SMALLEST_WHOLE_PAGE = 0.6;

export const OBSTACLES: Record<Obstacle, [code: string, reason: string]> = {
  scan: ['PAGE_WITHOUT_TEXT', 'A page is only a picture, so its text was not read.'],
  picture: ['PAGE_WITHOUT_TEXT', 'A page has only a picture, so any text in it was not read.'],
  outlines: ['PAGE_WITHOUT_TEXT', 'A page has only shapes, so any text on it was not read.'],
  garbled: ['TEXT_UNDECODABLE', 'A font does not say which characters it shows, so its text was not read.'],
};

export function findObstacle(page: Page, pictures: Box[]): Obstacle | undefined {
  if (share(page.words, isGarbled) > MOST_GARBLED) return 'garbled';
  const length = sum(page.words, (word) => word.text.length);
  const pictured = sum(pictures, boxArea) / (page.width * page.height);
  if (length > LONGEST_STAMP) return undefined;
  if (pictured > (length === 0 ? SMALLEST_SCAN : SMALLEST_STAMPED_SCAN)) return 'scan';
  const letters = count(page.curves, (curve) => boxHeight(curve) < TALLEST_LETTER);
  if (letters >= FEWEST_OUTLINES * (length === 0 ? 1 : OUTLINES_BESIDE_TEXT)) return 'outlines';
  return length === 0 && pictured > SMALLEST_PICTURE ? 'picture' : undefined;
}

/** Whether a picture is the page itself, and not something on it. */
export function coversPage(picture: Box, page: Page): boolean {
  return boxArea(picture) > page.width * page.height * SMALLEST_WHOLE_PAGE;
}
