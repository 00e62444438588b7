// Figures are what a misreading harms most, and they show columns best.
import type { Line } from '../page.js';
import type { TablePart } from '../parts.js';
import { holdsFigure } from '../tables/cell-parts.js';

/** With its decimals or its groups of digits, so that it is neither a count in a name nor a part of a number. */
export const AMOUNT: RegExp = /\d[.,]\d+[%)]?$/;

/** For each column, the figures that have a cell of it to themselves. */
export function figuresByColumn({ rows, edges }: TablePart): Line[][] {
  const columns: Line[][] = edges.slice(1).map(() => []);
  for (const row of rows)
    for (const cell of row)
      if (cell.colSpan === 1 && cell.lines.length === 1 && holdsFigure(cell)) columns[cell.column]?.push(cell.lines[0]);
  return columns;
}
