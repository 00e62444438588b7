// Cuts a line that runs over a column's edge, where it is two cells and not one that spans.
import { centerX } from '../geometry.js';
import type { Word } from '../page.js';
import { count, median, splitBefore } from '../statistics.js';
import { buildLine, isDrawnNext } from '../text/lines.js';
import { startsLowerCase } from '../text/markers.js';
import { columnAt } from './edges.js';
import { classify } from './figures.js';
import { buildPiece, type Piece } from './pieces.js';

/** Ems. At a column's edge, a space this wide parts two cells, or twice this in a typewriter font. */
const NARROWEST_CELL_GAP = 0.4;
/** It must also be this much wider than the line's other spaces, which justification widens alike. */
const WIDER_THAN_SPACES = 1.3;
/** Points by which a word may reach over an edge and still be in one column. */
const SLACK = 1;

export function cutAtEdges(piece: Piece, edges: number[]): Piece[] {
  const { words } = piece;
  if (words.length < 2 || columnAt(edges, piece.left + SLACK) === columnAt(edges, piece.right - SLACK)) return [piece];
  const changesColumn = (word: Word, previous: Word): boolean =>
    columnAt(edges, centerX(previous)) !== columnAt(edges, centerX(word));
  const inColumns = splitBefore(words, changesColumn);
  const least = findNarrowestCut(piece);
  // The end of one wrapped heading, beside the start of the next.
  const isRestOfCell = words.length === 2 && startsLowerCase(piece.text);
  const isApart = (word: Word, previous: Word): boolean =>
    word.left - previous.right > least ||
    !isDrawnNext(buildLine([previous]), buildLine([word])) ||
    (isRestOfCell && /^\p{Lu}/u.test(word.text)) ||
    (word === words.at(-1) && isWholeAmount(word, edges));
  const groups = areNumbers(inColumns)
    ? inColumns
    : splitBefore(words, (word, previous) => changesColumn(word, previous) && isApart(word, previous));
  return groups.length === 1 ? [piece] : groups.map((group) => buildPiece(buildLine(group)));
}

/** Points. */
function findNarrowestCut({ words, look }: Piece): number {
  const gaps = words.slice(1).map((word, index) => word.left - words[index].right);
  const least = look.size * NARROWEST_CELL_GAP * (look.monospace ? 2 : 1);
  return gaps.length > 1 ? Math.max(least, Math.min(median(gaps), least) * WIDER_THAN_SPACES) : least;
}

/** A long description may run right up to its amount. */
function isWholeAmount(word: Word, edges: number[]): boolean {
  const isInColumn = columnAt(edges, word.left + SLACK) === columnAt(edges, centerX(word));
  return isInColumn && /[.,]\d/.test(word.text) && classify(word.text) === 'figure';
}

/** Numbers do not span. The first of a row of brackets, such as those of income, may be worded. */
function areNumbers(groups: Word[][]): boolean {
  const numbers = count(
    groups,
    (words) =>
      words.every((word) => classify(word.text.replace(/[-–]$/, '')) !== 'text') &&
      words.some((word) => /\d/.test(word.text)),
  );
  return numbers === groups.length || (numbers > 1 && numbers === groups.length - 1);
}
