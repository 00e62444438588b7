// The widths of a table's columns, shared out much as a browser would.

import type { Grid } from '../../model/grid.js';
import type { Sides, TextLook, Width } from '../../model/looks.js';
import { sum } from '../../model/units.js';
import { type Extent, extentOfBlocks, lookWithin, type Measure, sideBySide, widened, widest } from './extents.js';

/** What the cells of a table have by default. */
export interface CellDefaults {
  body: TextLook;
  header: TextLook;
  headerRows: number;
  padding: Sides<number>;
}

/** Room for the error in measuring. */
const SLACK = 1;

export function toPoints(width: Width | undefined, available: number): number | undefined {
  return typeof width === 'string' ? (Number.parseFloat(width) * available) / 100 : width;
}

function sidePadding(usual: Sides<number>, own?: Sides<number>): number {
  return (own?.left ?? usual.left ?? 0) + (own?.right ?? usual.right ?? 0) + SLACK;
}

/** A cell that spans columns shares its needs among them. */
export function columnExtents(
  grid: Grid,
  { body, header, headerRows, padding }: CellDefaults,
  measure: Measure,
): Extent[] {
  const columns = Array.from({ length: grid.columnCount }, () => widened({ min: 0, max: 0 }, sidePadding(padding)));
  const spanning: { column: number; colSpan: number; needed: Extent }[] = [];
  for (const [row, positions] of grid.rows.entries()) {
    for (let column = 0; column < positions.length; column += positions[column].colSpan) {
      const { cell, colSpan } = positions[column];
      if (positions[column].row !== row) continue;
      const look = lookWithin(row < headerRows || cell.header ? header : body, cell.style);
      const needed = widened(extentOfBlocks(cell.blocks, look, measure), sidePadding(padding, cell.style?.padding));
      if (colSpan === 1) columns[column] = widest(columns[column], needed);
      else spanning.push({ column, colSpan, needed });
    }
  }
  for (const { column, colSpan, needed } of spanning) {
    const covered = columns.slice(column, column + colSpan);
    const has = sideBySide(covered);
    for (const extent of covered) {
      extent.min += Math.max(0, needed.min - has.min) / colSpan;
      extent.max = Math.max(extent.min, extent.max + Math.max(0, needed.max - has.max) / colSpan);
    }
  }
  return columns;
}

/** Shares out exactly `total`. Columns get the widths that they ask for, as far as the others still have room. */
export function shareWidth(extents: Extent[], asked: (number | undefined)[], total: number): number[] {
  const floors = extents.map(({ min }, column) => Math.min(min, asked[column] ?? min));
  const wishes = extents.map(({ min }, column) => asked[column] ?? min);
  const fulls = extents.map(({ max }, column) => asked[column] ?? max);
  if (sum(floors) >= total) return scaled(floors, total);
  if (sum(wishes) >= total) return between(floors, wishes, total);
  if (sum(fulls) >= total) return between(shortOnesFirst(wishes, fulls, total), fulls, total);
  const growing = fulls.map((width, column) => (asked[column] === undefined ? width : 0));
  if (sum(growing) === 0) return scaled(fulls, total);
  const extra = scaled(growing, total - sum(fulls));
  return fulls.map((width, column) => width + extra[column]);
}

/** Columns that need little more to avoid wrapping get it, so that dates and names stay on one line. */
function shortOnesFirst(least: number[], most: number[], total: number): number[] {
  const fairShare = (total - sum(least)) / least.length;
  return least.map((width, column) => (most[column] - width < fairShare ? most[column] : width));
}

function scaled(widths: number[], total: number): number[] {
  const whole = sum(widths);
  return widths.map((width) => (whole > 0 ? (width * total) / whole : total / widths.length));
}

function between(least: number[], most: number[], total: number): number[] {
  const share = (total - sum(least)) / (sum(most) - sum(least) || 1);
  return least.map((width, column) => width + (most[column] - width) * share);
}

/** The columns from `start` up to `end` as a grid of their own. A cell that began further left is empty in it. */
export function sliceGrid(grid: Grid, start: number, end: number): Grid {
  if (start === 0 && end >= grid.columnCount) return grid;
  const rows = grid.rows.map((positions) =>
    positions.slice(start, end).map((placed) => {
      const column = Math.max(placed.column, start);
      const colSpan = Math.min(placed.column + placed.colSpan, end) - column;
      const cell = placed.column < start ? { ...placed.cell, blocks: [] } : placed.cell;
      return { ...placed, cell, column: column - start, colSpan };
    }),
  );
  return { ...grid, rows, columnCount: Math.min(end, grid.columnCount) - start };
}
