// The cells and rows of a table that has been found.
import { boxAround } from '../geometry.js';
import type { Box, Line } from '../page.js';
import type { CellPart } from '../parts.js';
import { gather, share } from '../statistics.js';
import { classify } from './figures.js';

export type Row = CellPart[];

/** The share of a row's lines that must be bold for the row to look so. */
const BOLD_ROW = 0.7;

export function textOfCell({ lines }: CellPart): string {
  return lines.length === 1 ? lines[0].text : lines.map((line) => line.text).join(' ');
}

export function linesOfRow(row: Row): Line[] {
  return gather(row, (cell) => cell.lines);
}

export function filledCells(row: Row): Row {
  return row.filter((cell) => cell.lines.length > 0);
}

/** The box around a cell's text, which must not be empty. */
export function boxOfCell({ lines }: CellPart): Box {
  return lines.length === 1 ? lines[0] : boxAround(lines);
}

/** The same for two rows that say the same, however their text is wrapped and parted into cells. */
export function wordingOfRow(row: Row): string {
  return row.map(textOfCell).join('').replace(/\s/g, '').toLowerCase();
}

export function holdsFigure(cell: CellPart): boolean {
  return isFigure(textOfCell(cell));
}

export function isFigure(text: string): boolean {
  return classify(text) === 'figure';
}

export function isBold(row: Row): boolean {
  return share(linesOfRow(row), (line) => line.look.bold) > BOLD_ROW;
}

/** Adds an empty cell wherever no cell stands. A cell that would cover one below it ends above that. */
export function withEmptyCells(rows: Row[], width: number): Row[] {
  const covering: (CellPart | undefined)[] = [];
  return rows.map((cells, row) => {
    for (const cell of cells) {
      cell.row = row;
      cell.rowSpan = Math.min(cell.rowSpan, rows.length - row);
      for (let column = cell.column; column < cell.column + cell.colSpan; column++) {
        const above = covering[column];
        if (above) above.rowSpan = Math.min(above.rowSpan, row - above.row);
        covering[column] = cell;
      }
    }
    const complete = [...cells];
    for (let column = 0; column < width; column++) {
      const cell = covering[column];
      if (!cell || cell.row + cell.rowSpan <= row) complete.push({ row, column, rowSpan: 1, colSpan: 1, lines: [] });
    }
    return complete.sort((a, b) => a.column - b.column);
  });
}
