// Finds where a table's header ends.
import { count } from '../statistics.js';
import type { Columns } from './columns.js';
import type { Content } from './figures.js';
import { gapBetween, isBoldRow, isFigure, type Piece, type TextRow } from './pieces.js';

const MOST_HEADER_LINES = 10;
/** So few lines above a rule are a header even if only some of them are bold. */
const SHORT_HEADER = 3;
/** Ems. The lines of one heading are no further apart than this, and the tiers of a header than that. */
const WIDEST_LEADING = 0.5;
const WIDEST_TIER_GAP = 1.2;

/** How many of a table's lines are its header. */
export function countHeaderLines(texts: TextRow[], columns: Columns): number {
  const span = { left: columns.extentOf(0).left, right: columns.extentOf(columns.length - 1).right };
  const isRuled = (index: number): boolean =>
    index > 0 && index < texts.length && columns.ruling.parts(texts[index - 1], texts[index], span);
  const rule = texts.slice(0, MOST_HEADER_LINES + 1).findIndex((_, index) => isRuled(index));
  const holds = (row: TextRow | undefined, content: Content): boolean =>
    row?.pieces.some((piece) => piece.content === content && columns.isAmount(piece)) === true;
  // One row of ranges heads its columns.
  const isData = (row: TextRow, index: number): boolean =>
    holds(row, 'figure') || (holds(row, 'pair') && holds(texts[index + 1], 'pair'));
  const data = texts.findIndex(isData);
  if (data < 0 || data > MOST_HEADER_LINES) return countLinesSetOff(texts, rule);
  if (rule > data && isHeadedByNumbers(texts.slice(0, rule), columns)) return rule;
  const headsFigures = (row: TextRow, index: number): boolean =>
    index < data &&
    (row.pieces.length > 1 || rule < 0 || index < rule) &&
    row.pieces.some(
      (piece) =>
        piece.content !== 'nil' &&
        columns.holdsFigures(columns.rangeOf(piece).last) &&
        columns.rangeOf(piece).first > 0,
    );
  let end = texts.findLastIndex(headsFigures) + 1;
  if (end === 0) return rule > 0 && rule <= data ? rule : 0;
  for (let index = end; index <= data; index++) if (isRuled(index)) return index;
  while (end < data && wraps(texts[end - 1], texts[end], columns)) end++;
  return end;
}

/** In a table of words, only a rule or bold type shows the header. */
function countLinesSetOff(texts: TextRow[], rule: number): number {
  const bold = texts.findIndex((row) => !isBoldRow(row));
  const isOneRow = texts.slice(1, rule).every((row, index) => gapBetween(texts[index], row) < WIDEST_TIER_GAP);
  if (rule > 0 && isOneRow && (bold <= 0 || bold >= rule || rule <= SHORT_HEADER)) return rule;
  return bold > 0 && bold <= MOST_HEADER_LINES && texts.slice(0, bold).some((row) => row.pieces.length > 1) ? bold : 0;
}

/** Above the first rule, numbers are a scale, or they stand among the words of wrapped headings. */
function isHeadedByNumbers(texts: TextRow[], columns: Columns): boolean {
  const overFigures = (row: TextRow): Piece[] =>
    row.pieces.filter((piece) => columns.holdsFigures(columns.columnOf(piece)));
  const rows = texts.map(overFigures);
  const numeric = rows.filter(
    (pieces) => pieces.some(isFigure) && count(pieces, (piece) => piece.content === 'text') * 4 < pieces.length,
  );
  if (numeric.length !== 1) return numeric.length === 0;
  const index = rows.indexOf(numeric[0]);
  if (!rows.slice(0, index).some((pieces) => pieces.length * 2 > numeric[0].length)) return index > 0;
  return (
    gapBetween(texts[index - 1], texts[index]) < WIDEST_LEADING &&
    isBoldRow(texts[index - 1]) &&
    isBoldRow(texts[index])
  );
}

function wraps(above: TextRow, row: TextRow, columns: Columns): boolean {
  const gap = gapBetween(above, row);
  const isStub = row.pieces.length === 1 && columns.rangeOf(row.pieces[0]).first === 0;
  if (gap < 0) return true;
  return (
    gap < WIDEST_LEADING && isBoldRow(above) === isBoldRow(row) && (!isStub || /^[\p{Ll}(]/u.test(row.pieces[0].text))
  );
}
