// Makes whole the entries of a contents list.

import type { Line } from '../page.js';
import { count, median } from '../statistics.js';
import { buildLine, joinNeighbours, WIDEST_TAB } from '../text/lines.js';
import { LARGEST_BODY } from './paragraphs.js';

const FEWEST_ENTRIES = 3;
/** Ems from a title to its page number. */
const WIDEST_LEADER = 60;
/** Of the distance between entries. The lines of one entry are closer. */
const WRAPPED_PITCH = 0.8;

/** Puts the page numbers of a contents list back at the end of their entries. */
export function withPageNumbers(lines: Line[]): Line[] {
  if (count(lines, isPageNumber) < FEWEST_ENTRIES) return lines;
  const joined = joinNeighbours(
    lines,
    WIDEST_LEADER,
    (left, right) =>
      (isPageNumber(right) && !isKeyFigure(left)) ||
      (isPageNumber(left) && right.left - left.right < left.look.size * WIDEST_TAB),
  );
  const unchanged = new Set(lines);
  for (const line of joined) line.isEntry = !unchanged.has(line) && /\d$|[ivx]$/.test(line.text);
  return withNumbersLast(joined);
}

function isPageNumber(line: Line): boolean {
  return /^[. ]*(?:\d{1,4}|[ivx]{1,6})$/.test(line.text);
}

function isKeyFigure(line: Line): boolean {
  return isPageNumber(line) && line.look.size > LARGEST_BODY;
}

/** Where a title wraps, and its page number stands on its first line, the number goes to its end. */
function withNumbersLast(lines: Line[]): Line[] {
  const sorted = lines.toSorted((a, b) => a.baseline - b.baseline);
  const entries = sorted.filter((line) => line.isEntry);
  const pitch = median(entries.slice(1).map((entry, index) => entry.baseline - entries[index].baseline));
  for (let index = 1; index < sorted.length; index++) {
    const [above, line] = [sorted[index - 1], sorted[index]];
    const last = above.words[above.words.length - 1];
    const isUnderTitle = line.left > above.left - 1 && line.right < last.left;
    const isRest = above.isEntry && !line.isEntry && line.look === above.look && isUnderTitle;
    if (!isRest || line.baseline - above.baseline > pitch * WRAPPED_PITCH) continue;
    const number = { ...last, spaced: undefined, baseline: line.baseline };
    sorted[index - 1] = buildLine(above.words.slice(0, -1));
    sorted[index] = { ...buildLine([...line.words, number]), isEntry: true };
  }
  return sorted;
}
