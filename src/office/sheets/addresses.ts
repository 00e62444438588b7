// A1 notation. Rows and columns count from 0 everywhere but in an address.

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** All four edges belong to it. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const RANGE = /^\$?([a-z]{1,3})\$?(\d{1,7})(?::\$?([a-z]{1,3})\$?(\d{1,7}))?$/i;

export function columnName(column: number): string {
  const before = Math.floor(column / 26);
  return (before > 0 ? columnName(before - 1) : '') + String.fromCharCode(65 + (column % 26));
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

/** Reads `B2:D5`, or `B2` as a range of one cell. */
export function parseRange(address: string | undefined): Range | undefined {
  const match = RANGE.exec(address?.trim() ?? '');
  if (!match) return undefined;
  const [, left, top, right = left, bottom = top] = match;
  return { top: Number(top) - 1, left: parseColumn(left), bottom: Number(bottom) - 1, right: parseColumn(right) };
}
