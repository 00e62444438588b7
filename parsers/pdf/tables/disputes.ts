// Says where a table's grid had to overrule some of its own evidence.

import type { Line } from '../page.js';
import type { CellPart } from '../parts.js';
import { count, flatten } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { classify } from './figures.js';

/** Ems. Text this far apart on one line of a cell looks like two cells. */
const WIDEST_SPACE = 1.5;
/** One odd cell may be meant. Two are a pattern. */
const FEWEST_ODD_CELLS = 2;

/** The cells' lines must not have been joined yet. */
export function findDispute(rows: CellPart[][]): string | undefined {
  const crowded = count(flatten(rows), ({ lines }) => lines.some((line, index) => standsApart(lines[index - 1], line)));
  return crowded >= FEWEST_ODD_CELLS ? 'the text of a table has more columns than were found' : undefined;
}

function standsApart(left: Line | undefined, right: Line): boolean {
  if (!left || !sharesLine(left, right) || right.left - left.right < right.look.size * WIDEST_SPACE) return false;
  return classify(right.text) === 'figure' && !right.text.startsWith('(');
}
