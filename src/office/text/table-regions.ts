// The parts of a table that its style formats apart: its first row, its bands, its corners.
import type { Sides } from '../../model/looks.js';

export interface CellPlace {
  row: number;
  column: number;
  rowSpan: number;
  colSpan: number;
}

export interface TableSize {
  rowCount: number;
  columnCount: number;
}

/** Which regions a table has switched on. */
export interface RegionSwitches {
  firstRow: boolean;
  lastRow: boolean;
  firstColumn: boolean;
  lastColumn: boolean;
  /** The rows in each band, or 0 for no bands. */
  rowBand: number;
  columnBand: number;
}

/** By Word's names, in the order in which they are laid over each other. */
export function regionsAt({ row, column, rowSpan, colSpan }: CellPlace, size: TableSize, on: RegionSwitches): string[] {
  const top = on.firstRow && row === 0;
  const bottom = on.lastRow && row + rowSpan === size.rowCount;
  const left = on.firstColumn && column === 0;
  const right = on.lastColumn && column + colSpan === size.columnCount;
  const regions = [
    'wholeTable',
    on.columnBand > 0 && !left && !right && `band${bandIndex(column, on.firstColumn, on.columnBand)}Vert`,
    on.rowBand > 0 && !top && !bottom && `band${bandIndex(row, on.firstRow, on.rowBand)}Horz`,
    left && 'firstCol',
    right && 'lastCol',
    top && 'firstRow',
    bottom && 'lastRow',
    (top || bottom) && (left || right) && `${top ? 'n' : 's'}${left ? 'w' : 'e'}Cell`,
  ];
  return regions.filter((name) => name !== false);
}

function bandIndex(index: number, skipsFirst: boolean, bandSize: number): number {
  return (Math.floor((index - Number(skipsFirst)) / bandSize) % 2) + 1;
}

/** The sides of a cell that lie inside a region, where its inner borders apply and not its outer ones. */
export function innerSides(
  { row, column, rowSpan, colSpan }: CellPlace,
  size: TableSize,
  region: string,
): Sides<boolean> {
  const runsDown = /Col$|Vert$|Table$/.test(region);
  const runsAcross = /Row$|Horz$|Table$/.test(region);
  return {
    top: runsDown && row > 0,
    bottom: runsDown && row + rowSpan < size.rowCount,
    left: runsAcross && column > 0,
    right: runsAcross && column + colSpan < size.columnCount,
  };
}
