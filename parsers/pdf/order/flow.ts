// Makes parts of the lines that no ruled table or drawing has taken, and puts all in the order of reading.

import { BoxIndex } from '../box-index.js';
import { hasTornSentence } from '../doubts/torn-sentences.js';
import { marginalLines } from '../furniture/margins.js';
import { boxAround } from '../geometry.js';
import type { Line, Page, Rule } from '../page.js';
import type { PlacedPart, TablePart } from '../parts.js';
import { takeAddresses } from '../prose/addresses.js';
import { withPageNumbers } from '../prose/contents.js';
import { buildPart, groupIntoParagraphs } from '../prose/paragraphs.js';
import { count } from '../statistics.js';
import { isMostlyRightToLeft } from '../text/direction.js';
import { withEquationNumbers } from '../text/equations.js';
import { groupIntoRows, withBullets, withMarkers } from '../text/lines.js';
import { withStrayScripts } from '../text/stray-scripts.js';
import { type Item, isLine, splitIntoZones } from './columns.js';
import { inReadingOrder } from './reading-order.js';
import { withSideCaptionsPlaced } from './side-captions.js';

/** `takeTables` finds the tables among the lines of one zone, and takes their lines out of the set. */
export function placeInFlow(
  items: Item[],
  page: Page,
  rules: Rule[],
  takeTables: (free: Set<Line>) => TablePart[],
): PlacedPart[] {
  const lines = new Set(withBullets(withStrayScripts(items.filter(isLine))));
  const isRightToLeft = count([...lines], (line) => isMostlyRightToLeft(line.text)) * 2 > lines.size;
  const placed = [...items.filter((item) => !isLine(item)), ...takeAddresses(lines, page)];
  const { head, foot } = marginalLines([...lines, ...placed], page);
  for (const line of [...head, ...foot]) lines.delete(line);
  const ruleIndex = new BoxIndex(rules);
  const body = splitIntoZones([...lines, ...placed], isRightToLeft).flatMap((zone) => {
    const free = new Set(zone.filter(isLine));
    const tables = takeTables(free);
    const setting = { page: page.number, column: boxAround(zone), rules: ruleIndex };
    const texts = groupIntoParagraphs(withPageNumbers(withEquationNumbers(withMarkers([...free]))), setting);
    return inReadingOrder(
      [...texts, ...tables, ...zone.filter((item): item is PlacedPart => !isLine(item))],
      isRightToLeft,
    );
  });
  if (hasTornSentence(body, page.bodySize))
    page.doubts.push('a sentence breaks off in one place and goes on in another');
  const placeMarginParts = (margin: Line[]): PlacedPart[] =>
    separateRows(margin).map((line) => ({
      ...buildPart([line], { page: page.number, column: line }),
      role: 'marginal',
    }));
  return [...placeMarginParts(head), ...withSideCaptionsPlaced(body), ...placeMarginParts(foot)];
}

/** A line at an angle is in no row. */
function separateRows(lines: Line[]): Line[] {
  return [
    ...lines.filter((line) => line.words[0].angle),
    ...groupIntoRows(lines.filter((line) => !line.words[0].angle)),
  ];
}
