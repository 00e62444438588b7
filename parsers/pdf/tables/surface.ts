// The page on which ruled tables are sought, and how one takes its text from it.
import type { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, boxWidth, centerX, overlapY, sharesEdge } from '../geometry.js';
import { rowGroups } from '../lines.js';
import { captionKind, isLoneMarker } from '../markers.js';
import type { Box, Line } from '../page.js';
import { linesOfPart, type TablePart } from '../parts.js';
import { columnAt } from './columns.js';
import { buildTable, type Frame } from './grid.js';
import { logicalRows } from './rows.js';
import { SNAP } from './rules.js';

export interface Surface {
  page: number;
  /** The lines that no table has taken yet. */
  free: Set<Line>;
  lines: BoxIndex<Line>;
  curves: BoxIndex<Box>;
}

/** Ems. Text further than this from a table's outer rule is no row of it. */
const WIDEST_OUTER_GAP = 1.5;
/** Points. How far beyond its rules a table's rows are sought. */
const REACH_ABOVE = 100;
const REACH_BELOW = 800;

export function freeLines(area: Box, { lines, free }: Surface): Line[] {
  return lines.heldBy(area).filter((line) => free.has(line));
}

export function isChart(box: Box, lines: Line[], { curves }: Surface): boolean {
  const inside = curves.heldBy(box);
  const longest = Math.max(lines[0].look.size * 6, boxWidth(box) / 4);
  return (
    inside.length > lines.length * 3 || inside.some((curve) => Math.max(boxWidth(curve), boxHeight(curve)) > longest)
  );
}

/** Makes a table if `isTable` agrees, together with the rows above its first rule and under its last. */
export function claimTable(
  lines: Line[],
  frame: Frame,
  surface: Surface,
  isTable: (table: TablePart) => boolean,
): TablePart[] {
  const table = buildTable(lines, frame);
  if (!isTable(table)) return [];
  for (const line of lines) surface.free.delete(line);
  const [above, below] = [rowsBeyond(table, surface, 'above'), rowsBeyond(table, surface, 'below')];
  if (above.length + below.length === 0) return [table];
  for (const line of [...above, ...below].flat()) surface.free.delete(line);
  const ys = [
    ...above.map((row) => boxAround(row).top).reverse(),
    ...frame.ys,
    ...below.map((row) => boxAround(row).bottom),
  ];
  return [buildTable([...above.flat(), ...lines, ...below.flat()], { ...frame, ys })];
}

/** From the table outwards, the rows beyond its first or last rule that go on filling the columns. */
function rowsBeyond(table: TablePart, surface: Surface, side: 'above' | 'below'): Line[][] {
  const { left, right, edges } = table;
  const isAbove = side === 'above';
  const [top, bottom] = isAbove ? [table.top - REACH_ABOVE, table.top] : [table.bottom, table.bottom + REACH_BELOW];
  const outwards = <T>(rows: T[]): T[] => (isAbove ? rows.toReversed() : rows);
  const rows: Line[][] = [];
  let inner: Box = table;
  for (const row of outwards(rowGroups(freeLines({ left, right, top, bottom }, surface)))) {
    const box = boxAround(row);
    if (-overlapY(box, inner) > row[0].look.size * WIDEST_OUTER_GAP || !keepsToColumns(row, edges)) break;
    rows.push(row);
    inner = box;
  }
  if (rows.length === 0) return [];
  const cells = linesOfPart(table);
  const isRow = (lines: Line[], index: number): boolean => {
    // A header is often centred over a column that is not.
    const isHeader = isAbove && index === 0 && edges.length > 3;
    const aligned = isHeader ? lines : lines.filter((line) => cells.some((cell) => sharesEdge(cell, line)));
    return new Set(aligned.map((line) => columnAt(edges, centerX(line)))).size >= Math.max(2, edges.length - 2);
  };
  const logical = outwards(logicalRows(outwards(rows), edges));
  const end = logical.findIndex((lines, index) => !isRow(lines, index));
  return logical.slice(0, end < 0 ? undefined : end);
}

function keepsToColumns(row: Line[], edges: number[]): boolean {
  if (captionKind(row[0].text) || (row.length === 2 && isLoneMarker(row[0].text))) return false;
  const columns = row.map((line) => columnAt(edges, line.left + SNAP));
  return row.every(
    (line, index) =>
      columns[index] !== columns[index - 1] &&
      line.left > edges[0] - SNAP &&
      line.right < edges[columns[index] + 1] + SNAP * 2,
  );
}
