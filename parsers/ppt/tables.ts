// A table is a group with a rectangle for each cell, and a line for each border.

import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import type { Table, TableCell } from '../../src/model/document.js';
import { countBelow, distinctValues } from '../../src/office/sorted.js';
import type { Member } from './shapes.js';

/** In points. Edges are rounded when they are stored. */
const TOLERANCE = 1;

/** Gives nothing where the shapes form no grid, so that they are read as any other group. */
export function buildTable(members: Member[], limits: Limits): Table | undefined {
  const isCell = ({ bounds }: Member): boolean => bounds.width > TOLERANCE && bounds.height > TOLERANCE;
  const cells = members.filter(isCell);
  if (cells.length === 0 || members.some((member) => !isCell(member) && member.items.length > 0)) return undefined;
  const lefts = distinctValues(
    cells.map(({ bounds }) => bounds.x),
    TOLERANCE,
  );
  const tops = distinctValues(
    cells.map(({ bounds }) => bounds.y),
    TOLERANCE,
  );
  enforceLimit(limits, 'tableCells', lefts.length * tops.length);
  const starts = new Map<number, TableCell>();
  for (const { bounds, items } of cells) {
    const [column, colSpan] = placeOn(lefts, bounds.x, bounds.width);
    const [row, rowSpan] = placeOn(tops, bounds.y, bounds.height);
    const cell: TableCell = { blocks: items.flatMap(({ blocks }) => blocks) };
    if (colSpan > 1) cell.colSpan = colSpan;
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (starts.has(row * lefts.length + column)) return undefined;
    starts.set(row * lefts.length + column, cell);
  }
  /** For each column, the first row that no earlier cell covers. */
  const freeFrom = new Int32Array(lefts.length);
  const rows = tops.map((_, row) => ({
    cells: lefts.flatMap((_, column) => {
      const cell = starts.get(row * lefts.length + column);
      if (freeFrom[column] > row && !cell?.blocks.length) return [];
      freeFrom.fill(row + (cell?.rowSpan ?? 1), column, column + (cell?.colSpan ?? 1));
      return cell ?? { blocks: [] };
    }),
  }));
  return { type: 'table', rows };
}

function placeOn(edges: number[], start: number, size: number): [index: number, span: number] {
  const index = Math.max(0, countBelow(edges, start + TOLERANCE / 2) - 1);
  return [index, countBelow(edges, start + size - TOLERANCE) - index];
}
