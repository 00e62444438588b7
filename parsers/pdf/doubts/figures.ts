// Finds the figures in text and in tables. They are what a misreading harms most, and they show columns best.
import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { isNumeric } from '../tables/figures.js';

const YEAR = /^(?:19|20)\d\d$/;

/** A year is none, since it heads columns of figures. */
export function isFigure({ text }: Pick<Line, 'text'>): boolean {
  return isNumeric(text) && !YEAR.test(text);
}

export function holdsFigure({ lines }: CellPart): boolean {
  return lines.length === 1 && isFigure(lines[0]);
}

/** For each column, the figures that have a cell of it to themselves. */
export function figuresByColumn({ rows, edges }: TablePart): Line[][] {
  const columns: Line[][] = edges.slice(1).map(() => []);
  for (const row of rows)
    for (const cell of row) if (cell.colSpan === 1 && holdsFigure(cell)) columns[cell.column]?.push(cell.lines[0]);
  return columns;
}
