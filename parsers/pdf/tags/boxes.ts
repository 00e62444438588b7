// A browser gives a `div` and a line break no tags. It makes one of each stretch of text between them, and those show them.
import { overlapX } from '../geometry.js';
import type { Line } from '../page.js';
import { splitBefore } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { startsLowerCase } from '../text/markers.js';
import type { Content } from './tree.js';

/** Ems. Text that is further below or beside other text does not go on from it. */
const WIDEST_LEADING = 0.9;
const WIDEST_SPACE = 3;
/** Characters. A longer line may have ended because it was full. */
const LONGEST_BROKEN_LINE = 45;

export interface Stretch {
  content: Content;
  /** At least one. */
  lines: Line[];
}

export function groupIntoBoxes(stretches: Stretch[]): Stretch[][] {
  let start = 0;
  return splitBefore(stretches, (stretch, previous, index) => {
    const isApart = standsApart(stretch, previous, stretches[start].lines[0]);
    if (isApart) start = index;
    return isApart;
  });
}

/** `opening` is the first line of the box that `previous` is in. */
function standsApart(stretch: Stretch, previous: Stretch, opening: Line): boolean {
  const [first, last] = [stretch.lines[0], previous.lines[previous.lines.length - 1]];
  const { size } = first.look;
  if (stretch.content.page !== previous.content.page) return false;
  if (sharesLine(first, last)) return overlapX(first, last) < -size * WIDEST_SPACE;
  return first.top < last.top || first.top - last.bottom > size * WIDEST_LEADING || first.right < opening.left;
}

/** Whether every line was ended on purpose, as in an address: no stretch wraps, and no line goes on with a sentence. */
export function isBrokenByHand(stretches: Stretch[], lines: Line[]): boolean {
  const isWhole = ({ text }: Line): boolean =>
    text.length <= LONGEST_BROKEN_LINE && (!startsLowerCase(text) || !text.includes(' '));
  return lines.length > 1 && stretches.every((stretch) => stretch.lines.length === 1) && lines.every(isWhole);
}
