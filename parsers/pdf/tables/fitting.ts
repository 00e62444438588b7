// Fits the rows of one piece of a table into the columns of another, by where their text stands.
import { addTo, overlapX, sharesEdge } from '../geometry.js';
import type { Box } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, greatest, share } from '../statistics.js';
import { boxOfCell, filledCells, type Row, withEmptyCells } from './cell-parts.js';

/** Points by which the flush edge of a column's text varies, as with a bracket that hangs out of it. */
const FLUSH = 4;
/** The share of cells that must be flush with the column that they fall in. The rest are indented or headings. */
const LEAST_FLUSH = 0.8;
/** So many rows show where a column's text stands. */
const SAMPLE_ROWS = 20;
/** A share of the table's width by which a column's edge may move from one page to the next. */
const LARGEST_SHIFT = 0.04;

/** Gives nothing unless the text lines up with that of `model`. The pieces may lie in other margins or columns. */
export function fitRows(rows: Row[], piece: Box, model: TablePart): Row[] | undefined {
  const samples = new Map<number, Box[]>();
  for (const cell of model.rows.slice(0, SAMPLE_ROWS).flatMap(filledCells))
    if (cell.colSpan === 1) addTo(samples, cell.column, boxOfCell(cell));
  for (const shift of new Set([0, model.left - piece.left, model.right - piece.right])) {
    const placed = rows.map((row) => filledCells(row).map((cell) => placeCell(cell, shift, model.edges)));
    const isFlush = (cell: CellPart): boolean =>
      (samples.get(cell.column) ?? []).some((box) => sharesEdge(shifted(boxOfCell(cell), shift), box, FLUSH));
    const single = placed.flat().filter((cell) => cell.colSpan === 1);
    if (placed.every(isInOrder) && share(single, isFlush) >= LEAST_FLUSH)
      return withEmptyCells(placed, model.edges.length - 1);
  }
  return undefined;
}

/** Where the last row of `model` merges its columns into just those that the piece has, the piece's cells span them too. */
export function spanRows(rows: Row[], piece: TablePart, model: TablePart): Row[] | undefined {
  const last = model.rows[model.rows.length - 1];
  const isAtEdge = (cell: CellPart, index: number): boolean =>
    Math.abs(model.edges[cell.column] - piece.edges[index]) < FLUSH;
  if (last.length !== piece.edges.length - 1 || !last.every(isAtEdge)) return undefined;
  const starts = [...last.map((cell) => cell.column), model.edges.length - 1];
  return rows.map((row) =>
    row.map((cell) => {
      const column = starts[cell.column];
      return { ...cell, column, colSpan: starts[cell.column + cell.colSpan] - column };
    }),
  );
}

export function hasSameColumns(a: TablePart, b: TablePart): boolean {
  const slack = (a.right - a.left) * LARGEST_SHIFT;
  const isMoved = (x: number, index: number): boolean => Math.abs(x - a.left - (b.edges[index] - b.left)) > slack;
  return a.edges.length === b.edges.length && count(a.edges, isMoved) === 0;
}

function placeCell(cell: CellPart, shift: number, edges: number[]): CellPart {
  const box = shifted(boxOfCell(cell), shift);
  const overlaps = edges.slice(1).map((right, column) => overlapX(box, { ...box, left: edges[column], right }));
  const first = overlaps.findIndex((overlap) => overlap > FLUSH);
  if (cell.colSpan > 1 && first >= 0)
    return { ...cell, column: first, colSpan: count(overlaps, (overlap) => overlap > FLUSH) };
  return { ...cell, column: greatest(overlaps.keys(), (column) => overlaps[column]) ?? 0, colSpan: 1 };
}

function isInOrder(row: Row): boolean {
  return row.every((cell, index) => index === 0 || cell.column >= row[index - 1].column + row[index - 1].colSpan);
}

function shifted({ left, top, right, bottom }: Box, shift: number): Box {
  return { left: left + shift, top, right: right + shift, bottom };
}
