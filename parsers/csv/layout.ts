// Finds the tables in a file's rows, the titles above them, and their headers.

export interface Part {
  /** Lines of text above the table. */
  titles: string[];
  rows: string[][];
}

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 200;
const MOST_TITLES = 10;
const NUMBER = /^[(+−-]?[$€£¥]? ?[+-]?[.,]?\d[\d.,' \xa0\u202f]{0,40}(?:e[+-]?\d+)? ?[%$€£¥]?\)?$/i;
const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:[ T]|$)/;
/** What stands for a missing amount. */
const NO_VALUE = /^(?:[-–—?]|n\/?a|nan|null|#[A-Z/0]+[!?]?)$/i;
const YEAR = /^(?:19|20)\d\d$/;

function isFilled(field: string): boolean {
  return field.trim() !== '';
}

/** Empty rows are dropped. One starts a new table only where the number of columns changes for good. */
export function findParts(rows: string[][]): Part[] {
  const parts: Part[] = [];
  let titles: string[] = [];
  const groups = splitAtEmptyRows(rows);
  const isTabular = rows.some((row) => row.length > 1);
  for (const [index, group] of groups.entries()) {
    const last = parts.at(-1);
    if (last && !startsAnew(last.rows, group)) {
      for (const row of group) last.rows.push(row);
      continue;
    }
    const count = isTabular ? countTitles(group, index < groups.length - 1) : 0;
    titles.push(...group.slice(0, count).map(([text]) => text.trim()));
    if (count === group.length) continue;
    parts.push({ titles, rows: group.slice(count) });
    titles = [];
  }
  return parts;
}

/** One table from the row with this number on, counted from 1 as a spreadsheet shows them. Rows above it are text. */
export function partFrom(rows: string[][], number: number): Part {
  const lines = rows.slice(0, number - 1).map((row) => row.filter(isFilled).map((field) => field.trim()));
  const titles = lines.map((fields) => fields.join(' ')).filter(Boolean);
  return { titles, rows: rows.slice(number - 1).filter((row, index) => index === 0 || row.some(isFilled)) };
}

function splitAtEmptyRows(rows: string[][]): string[][][] {
  const groups: string[][][] = [[]];
  for (const row of rows) {
    if (row.some(isFilled)) groups[groups.length - 1].push(row);
    else if (groups[groups.length - 1].length > 0) groups.push([]);
  }
  return groups.filter((group) => group.length > 0);
}

function startsAnew(before: string[][], group: string[][]): boolean {
  const rows = group[0].length === 1 ? group.slice(1) : group;
  const width = rows[0]?.length;
  if (rows.length < 2 || width < 2 || width === before[0].length) return false;
  return rows.every((row) => row.length === width) && before.slice(-SAMPLE_ROWS).every((row) => row.length !== width);
}

/** A title fills only the first cell of its row. A spreadsheet pads it with empty fields. */
function countTitles(group: string[][], hasMore: boolean): number {
  const count = group.findIndex((row) => row.findLastIndex(isFilled) > 0);
  if (count < 0) return hasMore && group.length <= MOST_TITLES ? group.length : 0;
  const isPadded = group[0].length > 1;
  const isHeaderNext = group[count].every((field) => !isValue(field)) && count < group.length - 1;
  // Of two columns, the second may well start with some empty cells.
  const isSparse = count > 1 && group[count].length < 3;
  return count <= MOST_TITLES && (!isPadded || (isHeaderNext && !isSparse)) ? count : 0;
}

function isValue(field: string): boolean {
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

/** Leaves out the empty columns at the right, which a delimiter at the end of each line makes. */
export function countColumns(rows: string[][]): number {
  let width = 0;
  for (const row of rows) if (row.length > width) width = Math.max(width, row.findLastIndex(isFilled) + 1);
  return width;
}
