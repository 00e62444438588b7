// Signs that text which was read as paragraphs belongs in a table.
import { centerX, groupIntoBands, holds, overlapX, sharesEdge } from '../geometry.js';
import { buildLine } from '../lines.js';
import type { Line } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, rankIn, splitBefore } from '../statistics.js';
import { figuresByColumn, isFigure } from './figures.js';

/** In ems. No space between words is as wide, so such a gap parts cells. */
const CELL_GAP = 1;
/** In ems. A row that was cut off a table lies within about one blank line of it. */
const ROW_REACH = 1.5;
/** Two rows of figures line up by chance, as the ticks of two charts do. */
const FEWEST_ROWS = 3;
/** In points: the boxes of closely set lines overlap by as much. */
const LINE_OVERLAP = 3;

/** Looks for a table that was not found: rows that each have a label, and figures in line with those of the last. */
export function doubtLooseText(lines: Line[]): string | undefined {
  const pieces = lines.flatMap(splitAtGaps);
  if (count(pieces, isFigure) < FEWEST_ROWS * 2) return undefined;
  const rows = groupIntoBands(pieces, LINE_OVERLAP)
    .map(figuresAfterLabel)
    .filter((figures) => figures.length > 1);
  const runs = splitBefore(
    rows,
    (row, above) => count(row, (one) => above.some((other) => sharesEdge(one, other))) < 2,
  );
  return runs.some((run) => run.length >= FEWEST_ROWS) ? 'rows of figures were not read as a table' : undefined;
}

function figuresAfterLabel(row: Line[]): Line[] {
  const start = Math.min(...row.filter((piece) => /\p{L}/u.test(piece.text)).map((label) => label.left));
  return row.filter((piece) => piece.left > start && isFigure(piece));
}

function splitAtGaps(line: Line): Line[] {
  const pieces = splitBefore(line.words, (word, previous) => word.left - previous.right > line.look.size * CELL_GAP);
  return pieces.length > 1 ? pieces.map(buildLine) : [line];
}

/** Looks for a header or a row that was cut off a table. */
export function doubtBounds(table: TablePart, loose: Line[]): string | undefined {
  const piecesNear = (y: number): Line[] =>
    loose
      .filter((line) => Math.min(Math.abs(line.top - y), Math.abs(line.bottom - y)) < line.look.size * ROW_REACH)
      .flatMap(splitAtGaps)
      .filter((piece) => overlapX(piece, table) > 0 && !holds(table, piece));
  const columnOf = (piece: Line): number => rankIn(table.edges, centerX(piece)) - 1;
  const figures = figuresByColumn(table);
  const isInLine = (piece: Line): boolean =>
    columnOf(piece) > 0 && figures[columnOf(piece)]?.some((figure) => sharesEdge(figure, piece));
  if (new Set(piecesNear(table.top).filter(isInLine).map(columnOf)).size > 1)
    return 'text above a table lines up with its columns';
  const isCutOff = piecesNear(table.bottom).some((piece) => isFigure(piece) && isInLine(piece));
  return isCutOff ? 'figures under a table line up with its columns' : undefined;
}
