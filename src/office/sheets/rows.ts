// From a sheet's loose cells to rows of what its reader sees.
import { countBelow } from '../sorted.js';
import { MOST_COLUMNS, type Range } from './addresses.js';
import { type CellExtras, cellKey, type Sheet, type SheetCell, type SheetRow } from './sheet.js';

export function ensureExtras(cell: SheetCell): CellExtras {
  cell.extras ??= {};
  return cell.extras;
}

function compare(a: SheetCell, b: SheetCell): number {
  return cellKey(a.row, a.column) - cellKey(b.row, b.column);
}

/** Files may list cells in any order, and one cell twice. The later one wins, and inherits the earlier's comment. */
export function inReadingOrder(cells: SheetCell[]): SheetCell[] {
  if (cells.every((cell, index) => index === 0 || compare(cells[index - 1], cell) < 0)) return cells;
  return cells.toSorted(compare).filter((cell, index, sorted) => {
    const next = sorted[index + 1];
    if (!next || compare(cell, next) !== 0) return true;
    if (cell.extras?.note) ensureExtras(next).note = cell.extras.note;
    return false;
  });
}

/** Calls `visit` for each cell that lies in one of the ranges, in one sweep however large or many they are. */
export function visitCovered<R extends Range>(
  cells: SheetCell[],
  ranges: R[],
  visit: (cell: SheetCell, range: R) => void,
): void {
  if (ranges.length === 0) return;
  const sorted = ranges.toSorted((a, b) => a.top - b.top);
  const width = cells.reduce((widest, cell) => Math.max(widest, cell.column + 1), 0);
  const latest = new Int32Array(width).fill(-1);
  let next = 0;
  for (const cell of cells) {
    for (; next < sorted.length && sorted[next].top <= cell.row; next++) {
      latest.fill(next, sorted[next].left, sorted[next].right + 1);
    }
    const index = latest[cell.column];
    if (index >= 0 && sorted[index].bottom >= cell.row) visit(cell, sorted[index]);
  }
}

/** A merged range shows one value. Any others that the file keeps under it are covered. */
export function applyMerges(cells: SheetCell[], merges: Range[]): SheetCell[] {
  const shown = new Set<Range>();
  const covered = new Set<SheetCell>();
  visitCovered(cells, merges, (cell, merge) => {
    if (shown.has(merge)) covered.add(cell);
    else ensureExtras(cell).merge = merge;
    shown.add(merge);
  });
  return covered.size === 0 ? cells : cells.filter((cell) => !covered.has(cell));
}

/** Takes hidden rows and columns out, and closes the gaps that they leave so that these part no tables. */
export function withoutHidden(cells: SheetCell[], sheet: Sheet): SheetCell[] {
  const { hiddenRows, hiddenColumns } = sheet;
  const columns: number[] = [];
  for (let at = hiddenColumns.indexOf(1); at >= 0; at = hiddenColumns.indexOf(1, at + 1)) columns.push(at);
  if (hiddenRows.size + columns.length === 0) return cells;
  const rows = [...hiddenRows].sort((a, b) => a - b);
  function close(range: Range): boolean {
    range.top -= countBelow(rows, range.top);
    range.bottom -= countBelow(rows, range.bottom + 1);
    range.left -= countBelow(columns, range.left);
    range.right -= countBelow(columns, range.right + 1);
    return range.top <= range.bottom && range.left <= range.right;
  }
  function move(place: { row: number; column: number }): void {
    place.row -= countBelow(rows, place.row);
    place.column -= countBelow(columns, place.column);
  }
  function shows({ row, column }: { row: number; column: number }): boolean {
    return !hiddenRows.has(row) && !hiddenColumns[column];
  }
  const visible = cells.filter((cell) => (cell.extras?.merge ? close(cell.extras.merge) : shows(cell)));
  for (const place of [...visible, ...sheet.drawings]) move(place);
  for (const table of sheet.tables) close(table);
  const blanks = [...sheet.blanks];
  sheet.blanks.clear();
  for (const [position, style] of blanks) {
    const place = { row: Math.floor(position / cellKey(1, 0)), column: position % MOST_COLUMNS };
    if (!shows(place)) continue;
    move(place);
    sheet.blanks.set(cellKey(place.row, place.column), style);
  }
  return inReadingOrder(visible);
}

export function groupRows(cells: SheetCell[]): SheetRow[] {
  const rows: SheetRow[] = [];
  let start = 0;
  for (let end = 1; end <= cells.length; end++) {
    if (end < cells.length && cells[end].row === cells[start].row) continue;
    rows.push(cells.slice(start, end));
    start = end;
  }
  return rows;
}
