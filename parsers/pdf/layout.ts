// Turns what is drawn on one page into parts, in the order of reading.
import { type Item, isLine, zonesOf } from './columns.js';
import { isMostlyRightToLeft } from './direction.js';
import { BoxIndex, boxAround } from './geometry.js';
import { linesOf, withMarkers, withStretchedSpaces } from './lines.js';
import type { Page } from './page.js';
import { paragraphsOf } from './paragraphs.js';
import type { Part } from './parts.js';
import { inReadingOrder } from './reading-order.js';
import { share } from './statistics.js';
import { applyDecorations } from './words.js';

export function layOut(page: Page): Part[] {
  const rules = applyDecorations(page.words, page.rules);
  const lines = withStretchedSpaces(linesOf(page.words, rules));
  const isRightToLeft = share(lines, (line) => isMostlyRightToLeft(line.text)) > 0.5;
  const ruleIndex = new BoxIndex(rules);
  return zonesOf(lines, isRightToLeft).flatMap((zone: Item[]) => {
    const setting = { page: page.number, column: boxAround(zone), rules: ruleIndex };
    return inReadingOrder(paragraphsOf(withMarkers(zone.filter(isLine)), setting), isRightToLeft);
  });
}
