// Tells titles, headers and amounts by a table's first rows.

/** Enough rows to tell what a column holds. */
export const SAMPLE_ROWS = 200;
export const MOST_TITLES = 10;
/** Where they have no delimiter at all and a header follows, as in what instruments and banks export. */
export const MOST_BARE_TITLES = 100;
const NUMBER = /^[(+−-]?[$€£¥]? ?[+-]?[.,]?\d[\d.,' \xa0\u202f]{0,40}(?:e[+-]?\d+)? ?[%$€£¥]?\)?$/i;
const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:[ T]|$)/;
/** What stands for a missing amount. */
const NO_VALUE = /^(?:[-–—?]|n\/?a|nan|null|#[A-Z/0]+[!?]?)$/i;
const YEAR = /^(?:19|20)\d\d$/;

export function isFilled(field: string): boolean {
  return field.trim() !== '';
}

/** A title fills only the first cell of its row. A spreadsheet pads it with empty fields. */
export function countTitles(group: string[][], hasMore: boolean): number {
  const count = group.findIndex((row) => row.findLastIndex(isFilled) > 0);
  if (count < 0) return hasMore && group.length <= MOST_TITLES ? group.length : 0;
  const isPadded = group[0].length > 1;
  const isHeaderNext = group[count].every((field) => !isValue(field)) && count < group.length - 1;
  // Of two columns, the second may well start with some empty cells.
  const isSparse = count > 1 && group[count].length < 3;
  if (count > MOST_TITLES) return !isPadded && isHeaderNext && count <= MOST_BARE_TITLES ? count : 0;
  return !isPadded || (isHeaderNext && !isSparse) ? count : 0;
}

export function isValue(field: string): boolean {
  const text = field.trim();
  return NUMBER.test(text) || DATE.test(text);
}

function sampleColumn(rows: string[][], column: number): string[] {
  const fields = rows.slice(1, SAMPLE_ROWS).map((row) => row[column]?.trim() ?? '');
  return fields.filter(Boolean);
}

/** The first row is a header unless it has numbers or dates in the columns where the other rows do. */
export function hasHeader(rows: string[][]): boolean {
  let votes = 0;
  for (const [column, field] of rows[0].entries()) {
    const below = sampleColumn(rows, column);
    if (!isFilled(field) || !below.every(isValue) || (below.length === 0 && rows.length > 1)) continue;
    const namesYear = YEAR.test(field.trim()) && !below.some((value) => YEAR.test(value));
    votes += isValue(field) && !namesYear ? -1 : 1;
  }
  return votes >= 0;
}

/** Amounts are read best when their last digits line up. Codes with leading zeros are no amounts. */
export function holdsAmounts(rows: string[][], column: number): boolean {
  const values = sampleColumn(rows, column).filter((value) => !NO_VALUE.test(value));
  return values.length > 0 && values.every((value) => NUMBER.test(value) && !DATE.test(value) && !/^0\d/.test(value));
}
