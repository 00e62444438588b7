// Rejoins the row that the end of a page or column has cut in two.

import type { CellPart } from '../parts.js';
import { share } from '../statistics.js';
import { endsSentence, startsLowerCase } from '../text/markers.js';
import { filledCells, holdsFigure, isBold, type Row, textOfCell } from './cell-parts.js';

/** A column that this share of the rows fill is one that every record has. */
const ALWAYS_FILLED = 0.9;

/** Whether `rest` is more of `last`. `records` are rows of the same table that are whole. */
export function isRestOfRow(rest: Row, last: Row, records: Row[]): boolean {
  const filled = filledCells(rest);
  const findAbove = (cell: CellPart): CellPart | undefined =>
    last.find((other) => other.column === cell.column && other.colSpan === cell.colSpan);
  const pairs = filled.flatMap((cell) => {
    const above = findAbove(cell);
    return above && cell.rowSpan === 1 ? [{ cell, above }] : [];
  });
  if (filled.length === 0 || pairs.length < filled.length || (isBold(rest) && !isBold(last))) return false;
  const stacked = pairs.filter(({ above }) => above.lines.length > 0);
  if (stacked.some(({ cell, above }) => holdsFigure(cell) || holdsFigure(above))) return false;
  const runsOn = stacked.every(
    ({ cell, above }) => startsLowerCase(textOfCell(cell)) && !endsSentence(textOfCell(above)),
  );
  const isMissing = (cell: CellPart): boolean =>
    cell.lines.length === 0 && share(records, fills(cell)) >= ALWAYS_FILLED;
  // Text in the first column opens a record or a section, unless it goes on with a sentence.
  if (filled[0].column > 0) return stacked.length > 0 && rest.some(isMissing);
  return runsOn && stacked.length > 0 && !records.some(([first]) => first && startsLowerCase(textOfCell(first)));
}

function fills({ column }: CellPart): (row: Row) => boolean {
  return (row) => row.some((cell) => cell.column === column && cell.lines.length > 0);
}

export function appendToRow(last: Row, rest: Row): void {
  for (const cell of filledCells(rest)) {
    const above = last.find((other) => other.column === cell.column);
    if (!above) continue;
    above.lines = above.lines.concat(cell.lines);
    above.readBlocks = undefined;
  }
}
