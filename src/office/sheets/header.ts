import { isTyped, lastColumnCovered, lastRowCovered, type SheetCell, type SheetRow } from './sheet.js';

/** Deeper stacks of labels are rare, and a wrong guess would repeat data on every page. */
const MOST_HEADER_ROWS = 3;

export function isBold(cell: SheetCell): boolean {
  return cell.format.text?.bold === true;
}

/** Whether the row names the columns under it: it holds text, periods, or is set off in bold. */
export function namesColumns(row: SheetRow, next: SheetRow | undefined): boolean {
  if (!next) return false;
  const typed = row.filter(isTyped);
  // A name is not one of its column's values.
  if (typed.length === 0) return row[0].text !== next[0].text || row.every(isBold);
  return (row.every(isBold) && !next.every(isBold)) || arePeriods(typed, next);
}

/** Years in a row, or dates above something else. */
function arePeriods(cells: SheetCell[], next: SheetRow): boolean {
  if (cells.length < 2) return false;
  if (cells.every(({ value }) => value?.type === 'date')) return !next.some(({ value }) => value?.type === 'date');
  return cells.every(
    ({ text }, index) =>
      /^(19|20)\d\d$/.test(text) && (index === 0 || Math.abs(Number(text) - Number(cells[index - 1].text)) === 1),
  );
}

/** A label that is merged over several columns or rows draws the next row into the header. */
export function countHeaderRows(rows: SheetRow[]): number {
  if (!namesColumns(rows[0], rows[1])) return 0;
  let count = 1;
  while (count < MOST_HEADER_ROWS && opensGroups(rows[count - 1], rows[count])) {
    if (!namesColumns(rows[count], rows[count + 1])) break;
    count++;
  }
  return count;
}

function opensGroups(row: SheetRow, next: SheetRow): boolean {
  const starts = new Set(next.map((cell) => cell.column));
  return row.some((cell) => {
    const right = lastColumnCovered(cell);
    return lastRowCovered(cell) >= next[0].row || (right > cell.column && starts.has(right));
  });
}
