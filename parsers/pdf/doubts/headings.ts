// Signs that the figures of a table do not stand under their own headings.

import type { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerX, overlapX } from '../geometry.js';
import type { Line, Rule } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { flatten } from '../statistics.js';
import { boxOfCell, filledCells, holdsFigure, linesOfRow, textOfCell } from '../tables/cell-parts.js';
import { countHeaderRows } from '../tables/header.js';

/** Further rows without figures are a table of text, and no header. */
const MOST_HEADER_ROWS = 6;
/** Of a column's mean width. A heading that is this far off the middle of its span would fit another as well. */
const LARGEST_OFFSET = 0.3;
/** Ems within which a heading is flush with its columns, and within which the rule that shows its span lies. */
const NEAR = 1;
/** A narrower table may do without headings, as the totals of an invoice do. */
const FEWEST_HEADED_FIGURES = 4;

/** `figures` are those of each column, and `rules` the page's level ones. */
export function doubtHeadings(table: TablePart, figures: Line[][], rules: BoxIndex<Rule>): string | undefined {
  const start = table.rows.findIndex((row) => row.some((cell) => cell.column > 0 && holdsFigure(cell)));
  if (start < 1 || start > MOST_HEADER_ROWS) return undefined;
  // A cell that starts in the first column is a title or a section's name.
  const above = table.rows.slice(0, start).flatMap((row) => row.filter((cell) => cell.column > 0));
  const paths = figures.flatMap((ofColumn, column) =>
    column > 0 && ofColumn.length > 1 ? [headingsOver(column, above)] : [],
  );
  const headed = paths.filter((path) => path.some((text) => text !== ''));
  if (headed.length > 0 && headed.length < paths.length) return 'a column of figures has no heading';
  const isUnclear = lacksGroup(headed) || filledCells(above).some((cell) => isAdrift(cell, table, rules));
  return isUnclear ? 'it is unclear which columns a heading spans' : undefined;
}

/** A sheet may name its columns once, above several blocks of figures that are each read as a table. */
export function doubtSections(tables: TablePart[]): string | undefined {
  const isSection = (table: TablePart, index: number): boolean =>
    index > 0 &&
    !table.tag &&
    overlapX(table, tables[index - 1]) > 0 &&
    countHeaderRows(table) === 0 &&
    table.rows.some((row) => row.filter(holdsFigure).length >= FEWEST_HEADED_FIGURES);
  return tables.some(isSection) ? 'the headings of a table may stand in the one above it' : undefined;
}

/** From the top down. An empty cell that spans columns is a group which was drawn, but not named. */
function headingsOver(column: number, cells: CellPart[]): string[] {
  return cells
    .filter((cell) => cell.column <= column && column < cell.column + cell.colSpan)
    .filter((cell) => cell.lines.length > 0 || cell.colSpan > 1)
    .map(textOfCell);
}

/** Columns of one name are told apart by the headings of their groups, so each of them needs one. */
function lacksGroup(paths: string[][]): boolean {
  const depths = new Map<string | undefined, number>();
  return paths.some((path) => {
    const depth = depths.get(path.at(-1)) ?? path.length;
    depths.set(path.at(-1), depth);
    return depth !== path.length && Math.min(depth, path.length) === 1;
  });
}

/** A heading over several columns that is neither centred on them nor flush with them, and has no rule to show them. */
function isAdrift(cell: CellPart, table: TablePart, rules: BoxIndex<Rule>): boolean {
  if (cell.colSpan === 1) return false;
  const end = cell.column + cell.colSpan;
  const isUnder = (other: CellPart): boolean =>
    other.row > cell.row && other.column >= cell.column && other.column + other.colSpan <= end;
  const columns = boxAround(linesOfRow(flatten(table.rows).filter(isUnder)));
  const [heading, near] = [boxOfCell(cell), cell.lines[0].look.size * NEAR];
  if (Math.abs(heading.left - columns.left) < near || Math.abs(heading.right - columns.right) < near) return false;
  const middles = [centerX(columns), (table.edges[cell.column] + table.edges[end]) / 2];
  const slack = (boxWidth(columns) / cell.colSpan) * LARGEST_OFFSET;
  if (!middles.every((middle) => Math.abs(centerX(heading) - middle) > slack)) return false;
  return rules.within({ ...heading, top: heading.bottom - near / 2, bottom: heading.bottom + near }).length === 0;
}
