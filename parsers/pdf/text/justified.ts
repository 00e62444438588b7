// Joins the words of a line that justification has set so far apart that each looks like a cell.
import { BoxIndex } from '../box-index.js';
import { boxAround, grown } from '../geometry.js';
import type { Box, Line } from '../page.js';
import { splitBefore } from '../statistics.js';
import { buildLine, isDrawnNext, sharesLine } from './lines.js';
import { startsLowerCase } from './markers.js';

// In ems.
/** Two long words may have a narrow column to themselves. */
const WIDEST_GAP = 8;
/** The spaces of one line are equal to within this, and so are the margins of one paragraph. */
const SLACK = 0.15;
/** From a line's box into those of the lines above and below. */
const NEXT_LINE = 0.9;
/** Of a paragraph's first line. */
const DEEPEST_INDENT = 3;

/** A line with so many words at ordinary distances is running text. */
const PROSE_WORDS = 3;

/** Evenly spread words are one line if they fill the same measure as the running text above or below them. */
export function withJustifiedLines(lines: Line[]): Line[] {
  const spreads = splitBefore(lines, (line, previous) => !isNextWord(previous, line)).filter(isEvenlySpread);
  if (spreads.length === 0) return lines;
  const prose = new BoxIndex(lines.filter((line) => line.words.length >= PROSE_WORDS));
  const joined = new Map<Line, Line[]>();
  // One such line vouches for the next, downwards and then upwards.
  for (const pieces of [...spreads, ...spreads.toReversed()]) {
    const [first, ...rest] = pieces;
    if (joined.has(first) || !fillsMeasure(boxAround(pieces), first.look.size, prose)) continue;
    const line = buildLine(pieces.flatMap(({ words }) => words));
    prose.add(line);
    joined.set(first, [line]);
    for (const piece of rest) joined.set(piece, []);
  }
  return lines.flatMap((line) => joined.get(line) ?? line);
}

function isNextWord(previous: Line, line: Line): boolean {
  const gap = line.left - previous.right;
  return gap > 0 && gap < line.look.size * WIDEST_GAP && sharesLine(previous, line) && isDrawnNext(previous, line);
}

function isEvenlySpread(pieces: Line[]): boolean {
  if (pieces.length < 2 || pieces.some(({ words }) => words.length >= PROSE_WORDS || words[0].angle)) return false;
  const gaps = pieces.slice(1).map((piece, index) => piece.left - pieces[index].right);
  const isEven = gaps.every((gap) => Math.abs(gap - gaps[0]) < pieces[0].look.size * SLACK);
  return isEven && pieces.some(({ text }) => startsLowerCase(text));
}

function fillsMeasure(box: Box, size: number, prose: BoxIndex<Line>): boolean {
  return prose
    .within(grown(box, 0, size * NEXT_LINE))
    .some(
      (line) =>
        Math.abs(line.right - box.right) < size * SLACK && Math.abs(line.left - box.left) < size * DEEPEST_INDENT,
    );
}
