// Signs that text which was read as paragraphs belongs in a table, or with its label.
import { centerX, groupIntoBands, holds, overlapX, sharesEdge } from '../geometry.js';
import type { Line } from '../page.js';
import type { TablePart, TextPart } from '../parts.js';
import { count, greatest, rankIn, splitBefore } from '../statistics.js';
import { isFigure } from '../tables/cell-parts.js';
import { buildLine, sharesLine } from '../text/lines.js';
import { AMOUNT } from './figures.js';

/** Ems. No space between words is as wide, so such a gap parts cells. */
const CELL_GAP = 1;
/** Ems. The next row of a table lies within about one blank line. */
const ROW_REACH = 1.5;
/** Two rows line up by chance, as the ticks of two charts do. */
const FEWEST_ROWS = 3;
/** Two columns of short text may be addresses side by side. */
const FEWEST_TEXT_COLUMNS = 3;
/** Words. A longer piece is a line of running text. */
const LONGEST_ENTRY = 3;
/** Points by which the boxes of closely set lines overlap. */
const LINE_OVERLAP = 3;

/** Looks for a table that was not found. */
export function doubtLooseText(lines: Line[]): string | undefined {
  const short = lines.flatMap(splitAtGaps).filter(({ words }) => words.length <= LONGEST_ENTRY);
  if (short.length < FEWEST_ROWS * 2) return undefined;
  const rows = groupIntoBands(short, LINE_OVERLAP);
  if (formColumns(rows.map(figuresAfterFirst), 2)) return 'rows of figures were not read as a table';
  const worded = rows.map((row) => row.filter(({ text }) => /\p{L}{2}/u.test(text)));
  return formColumns(worded, FEWEST_TEXT_COLUMNS) ? 'text in rows and columns was not read as a table' : undefined;
}

function splitAtGaps(line: Line): Line[] {
  const pieces = splitBefore(line.words, (word, previous) => word.left - previous.right > line.look.size * CELL_GAP);
  return pieces.length > 1 ? pieces.map(buildLine) : [line];
}

/** A figure that starts a row may be its number, or the tick of an axis. */
function figuresAfterFirst(row: Line[]): Line[] {
  const first = greatest(row, (piece) => -piece.left);
  return row.filter((piece) => piece !== first && isFigure(piece.text));
}

function formColumns(rows: Line[][], columns: number): boolean {
  const follows = (row: Line[], above: Line[]): boolean =>
    row[0].top - above[0].bottom < row[0].look.size * ROW_REACH * 2 &&
    count(row, (piece) => above.some((other) => sharesEdge(piece, other))) >= columns;
  const full = rows.filter((row) => row.length >= columns);
  return splitBefore(full, (row, above) => !follows(row, above)).some((run) => run.length >= FEWEST_ROWS);
}

/** Looks for an amount that is a paragraph of its own, and is not read right after the words beside it. */
export function doubtLoneAmounts(parts: TextPart[]): string | undefined {
  const isAstray = (part: TextPart, index: number): boolean => {
    if (!part.lines.every(({ text }) => isFigure(text) && AMOUNT.test(text))) return false;
    const [amount] = part.lines;
    const isBeside = (line: Line): boolean => line.right < amount.left && sharesLine(line, amount);
    const label = greatest(
      parts.flatMap(({ lines }) => lines.filter(isBeside)),
      (line) => line.right,
    );
    return label !== undefined && /\p{L}/u.test(label.text) && parts[index - 1]?.lines.at(-1) !== label;
  };
  return count(parts, isAstray) > 1 ? 'amounts are read apart from the words beside them' : undefined;
}

/** Looks for a header or a row that was cut off a table. `figures` are those of each column. */
export function doubtBounds(table: TablePart, figures: Line[][], loose: Line[]): string | undefined {
  const piecesNear = (y: number): Line[] =>
    loose
      .filter((line) => Math.min(Math.abs(line.top - y), Math.abs(line.bottom - y)) < line.look.size * ROW_REACH)
      .flatMap(splitAtGaps)
      .filter((piece) => overlapX(piece, table) > 0 && !holds(table, piece));
  const columnOf = (piece: Line): number => rankIn(table.edges, centerX(piece)) - 1;
  const isInLine = (piece: Line): boolean =>
    columnOf(piece) > 0 && figures[columnOf(piece)]?.some((figure) => sharesEdge(figure, piece));
  if (new Set(piecesNear(table.top).filter(isInLine).map(columnOf)).size > 1)
    return 'text above a table lines up with its columns';
  const isCutOff = piecesNear(table.bottom).some((piece) => isFigure(piece.text) && isInLine(piece));
  return isCutOff ? 'figures under a table line up with its columns' : undefined;
}
