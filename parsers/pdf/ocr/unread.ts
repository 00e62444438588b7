// Without OCR, says where a page that has some text has most of its content in pictures.

import { OCR_ADVICE } from '../../../src/contract/errors.js';
import type { ParseContext } from '../../../src/contract/format.js';
import type { Extracted } from '../extract/page.js';
import { boxArea, boxAround } from '../geometry.js';
import { sum } from '../statistics.js';

/** Of the page's area. A smaller picture is not what the page is for. */
const SMALLEST_SUBJECT = 0.05;
/** Print covers about a third of the space that it is set in, so a picture this many times its area outweighs it. */
const OUTWEIGHS_TEXT = 3;

export async function reportUnreadPictures({ page, drawn }: Extracted, context: ParseContext): Promise<void> {
  if (drawn.pictures.length === 0) return;
  const least = Math.max(page.width * page.height * SMALLEST_SUBJECT, sum(page.words, boxArea) * OUTWEIGHS_TEXT);
  if (sum(drawn.pictures, boxArea) < least) return;
  const { findRegions, showsPrint } = await import('./glance.js');
  const place = { page: page.number };
  for (const strips of findRegions(page, drawn.pictures).filter((region) => boxArea(boxAround(region)) >= least)) {
    if (!context.images) {
      context.notice(
        'PICTURE_NOT_READ',
        `A page is mostly a picture, and any text in that was not read. ${OCR_ADVICE}`,
        place,
      );
      return;
    }
    if (!(await showsPrint(strips, context.limits))) continue;
    context.warn('PICTURE_NOT_READ', `A page is mostly a picture of text, which was not read. ${OCR_ADVICE}`, place);
    return;
  }
}
