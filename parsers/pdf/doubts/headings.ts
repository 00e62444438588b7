// Signs that the figures of a table do not stand under their own headings.
import type { CellPart, TablePart } from '../parts.js';
import { figuresByColumn, holdsFigure } from './figures.js';

/** Further rows without figures are a table of text, and no header. */
const MOST_HEADER_ROWS = 6;

export function doubtHeadings(table: TablePart): string | undefined {
  const start = table.rows.findIndex((row) => row.some((cell) => cell.column > 0 && holdsFigure(cell)));
  if (start < 1 || start > MOST_HEADER_ROWS) return undefined;
  const above = table.rows.slice(0, start).flat();
  const paths = figuresByColumn(table).flatMap((figures, column) =>
    column > 0 && figures.length > 1 ? [headingsOver(column, above)] : [],
  );
  const headed = paths.filter((path) => path.length > 0);
  if (headed.length > 0 && headed.length < paths.length) return 'a column of figures has no heading';
  return areGroupsUnclear(headed) ? 'it is unclear which columns a heading spans' : undefined;
}

/** From the top down. A cell that starts in the first column is a title or a section's name. */
function headingsOver(column: number, cells: CellPart[]): string[] {
  return cells
    .filter((cell) => cell.column > 0 && cell.column <= column && column < cell.column + cell.colSpan)
    .map((cell) => cell.lines.map((line) => line.text).join(' '))
    .filter((text) => text !== '');
}

/** Columns of one name are told apart by the headings of their groups, so each of them needs one. */
function areGroupsUnclear(paths: string[][]): boolean {
  const depths = new Map<string | undefined, number>();
  return paths.some((path) => {
    const depth = depths.get(path.at(-1)) ?? path.length;
    depths.set(path.at(-1), depth);
    return depth !== path.length && Math.min(depth, path.length) === 1;
  });
}
