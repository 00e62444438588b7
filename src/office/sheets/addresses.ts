// A1 notation. Rows and columns count from 0 everywhere but in an address.

import { MOST_COLUMNS, MOST_ROWS, type SheetRange } from '../../model/sheet.js';

export { MOST_COLUMNS, MOST_ROWS };

export type Range = SheetRange;

const RANGE = /^\$?([a-z]{1,3})\$?(\d{1,7})(?::\$?([a-z]{1,3})\$?(\d{1,7}))?$/i;

export function columnName(column: number): string {
  const before = Math.floor(column / 26);
  return (before > 0 ? columnName(before - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function cellAddress(row: number, column: number): string {
  return columnName(column) + (row + 1);
}

/** The column that an address such as `AB12` starts with, or -1. */
export function parseColumn(address: string): number {
  let column = 0;
  for (let at = 0; at < 3; at++) {
    const letter = (address.charCodeAt(at) | 32) - 96;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/** Takes `'Sales 2025'!A1` apart. Without a sheet, its name is empty. */
export function splitReference(reference: string): [sheet: string, address: string] {
  const mark = reference.lastIndexOf('!');
  const name = reference.slice(0, Math.max(0, mark)).replace(/^'|'$/g, '');
  return [name.replaceAll("''", "'"), reference.slice(mark + 1)];
}

/** Also reads whole rows and columns, as in `$1:$2` and `A:C`, and gives only what lies on a sheet. */
export function parseArea(address: string): Range | undefined {
  const [, top, bottom] = /^\$?(\d{1,7}):\$?(\d{1,7})$/.exec(address) ?? [];
  const [, left, right] = /^\$?([a-z]{1,3}):\$?([a-z]{1,3})$/i.exec(address) ?? [];
  if (top) return boundRange(parseRange(`A${top}:XFD${bottom}`));
  return boundRange(parseRange(left ? `${left}1:${right}${MOST_ROWS}` : address));
}

/** The part of a range that lies on a sheet, with its corners in order. */
export function boundRange(range: Range | undefined): Range | undefined {
  if (!range) return undefined;
  const top = Math.max(0, Math.min(range.top, range.bottom));
  const left = Math.max(0, Math.min(range.left, range.right));
  const bottom = Math.min(MOST_ROWS - 1, Math.max(range.top, range.bottom));
  const right = Math.min(MOST_COLUMNS - 1, Math.max(range.left, range.right));
  return top <= bottom && left <= right ? { top, left, bottom, right } : undefined;
}

/** Reads `B2:D5`, or `B2` as a range of one cell. */
export function parseRange(address: string | undefined): Range | undefined {
  const match = RANGE.exec(address?.trim() ?? '');
  if (!match) return undefined;
  const [, left, top, right = left, bottom = top] = match;
  return { top: Number(top) - 1, left: parseColumn(left), bottom: Number(bottom) - 1, right: parseColumn(right) };
}
