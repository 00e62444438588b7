// Orders the parts of a zone that has no gutter: mostly one under the other, now and then side by side.
import { boxAround, groupIntoBands, groupIntoStrips } from './geometry.js';
import type { Box } from './page.js';

/** Points by which boxes may overlap and still count as apart, since a line's box is higher than its letters. */
const SLACK = 2;
const DEEPEST_CUT = 16;

export function inReadingOrder<T extends Box>(parts: T[], isRightToLeft: boolean, depth = 0): T[] {
  if (parts.length < 2) return parts;
  let groups = joinedBands(groupIntoBands(parts, SLACK));
  if (groups.length === 1) {
    groups = groupIntoStrips(parts, SLACK);
    if (isRightToLeft) groups.reverse();
  }
  if (groups.length === 1 || depth > DEEPEST_CUT) return parts.toSorted((a, b) => a.top - b.top || a.left - b.left);
  return groups.flatMap((group) => inReadingOrder(group, isRightToLeft, depth + 1));
}

/** Bands that are cut in the same places, such as pictures and then their captions, are read as columns. */
function joinedBands<T extends Box>(bands: T[][]): T[][] {
  const joined: T[][] = [];
  for (const [index, band] of bands.entries()) {
    if (
      index > 0 &&
      continuesColumns(bands[index - 1], band) &&
      groupIntoStrips([...joined[joined.length - 1], ...band], SLACK).length > 1
    ) {
      for (const part of band) joined[joined.length - 1].push(part);
    } else joined.push([...band]);
  }
  return joined;
}

function continuesColumns(above: Box[], below: Box[]): boolean {
  const [upper, lower] = [boxAround(above), boxAround(below)];
  const columns = groupIntoStrips(above, SLACK).length;
  const isTall = Math.max(upper.bottom - upper.top, lower.bottom - lower.top) > 24;
  return (
    isTall &&
    columns > 1 &&
    lower.top - upper.bottom < 24 &&
    groupIntoStrips([...above, ...below], SLACK).length === columns
  );
}
