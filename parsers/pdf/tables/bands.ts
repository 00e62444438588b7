// Weighs the rows that the text between two rules forms against the rules, which say that it is one.
import { boxAround } from '../geometry.js';
import { count } from '../statistics.js';
import type { Columns } from './columns.js';
import type { Piece } from './pieces.js';

/** Two cells that each hold a list have some of their lines side by side too, but not this share of them. */
const MOSTLY = 0.8;
/** Ems. A wider gap right across a band is an empty line. */
const EMPTY_LINE = 0.75;

/** `isBody` says that the band holds most of the table, which is then not ruled row by row. */
export function areRows(records: Piece[][], columns: Columns, isBody: boolean): boolean {
  const full = records.filter((record) => new Set(record.map((piece) => columns.columnOf(piece))).size > 1);
  const named = full.filter((record) => record.some((piece) => columns.isInStub(piece)));
  const valued = count(full, (record) => hasOwnAmounts(record, columns));
  if (valued > 1) return true;
  if (!columns.isWalled) return isBody || named.length > 1 || valued > 0;
  if (named.length > 1 && named.length === full.length && standClear(records, full, columns.em)) return true;
  return isBody && named.length > 2 && (columns.length > 2 || named.length >= records.length * MOSTLY);
}

/** Figures in brackets with no name beside them are the errors or the shares of those above. */
function hasOwnAmounts(record: Piece[], columns: Columns): boolean {
  const amounts = record.filter((piece) => columns.isAmount(piece));
  if (amounts.length < record.length) return amounts.length > 0;
  return amounts.length > 1 && !amounts.every((piece) => /^[([]/.test(piece.text));
}

/** Whether an empty line parts each full record from the one before. */
function standClear(records: Piece[][], full: Piece[][], em: number): boolean {
  return records.slice(1).every((record, index) => {
    if (!full.includes(record) || !full.includes(records[index])) return true;
    return boxAround(record).top - boxAround(records[index]).bottom > em * EMPTY_LINE;
  });
}
