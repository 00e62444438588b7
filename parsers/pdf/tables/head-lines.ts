// Finds where a table's header ends.
import { count } from '../statistics.js';
import type { Columns } from './columns.js';
import type { Content } from './figures.js';
import { gapBetween, isBoldRow, isFigure, type Piece, runsOn, type TextRow } from './pieces.js';

const MOST_HEADER_LINES = 10;
/** So few lines above a rule are a header even if only some of them are bold. */
const SHORT_HEADER = 3;
/** A row of numbers in which this share is words is a line of wrapped headings. */
const WORDS_AMONG_NUMBERS = 0.25;
/** Ems. The lines of one heading are no further apart than this. */
const WIDEST_LEADING = 0.5;
const WIDEST_TIER_GAP = 1.2;

/** How many of a table's lines are its header. */
export function countHeaderLines(texts: TextRow[], columns: Columns): number {
  const span = { left: columns.extentOf(0).left, right: columns.extentOf(columns.length - 1).right };
  const ruled = texts
    .slice(0, MOST_HEADER_LINES + 1)
    .flatMap((row, index) => (index > 0 && columns.ruling.parts(texts[index - 1], row, span) ? index : []));
  const rule = ruled[0] ?? -1;
  const isData = texts.map((_, index) => holdsData(texts, index, columns));
  const data = isData.indexOf(true);
  if (data < 0 || data > MOST_HEADER_LINES) return countLinesSetOff(texts, rule);
  if (rule > data && isHeadedByNumbers(texts.slice(0, rule), columns)) return rule;
  const couldHead = (row: TextRow, index: number): boolean =>
    rule < 0 || index < rule || isLowerTier(row, texts.slice(0, rule), columns);
  let end = texts.slice(0, data).findLastIndex((row, index) => couldHead(row, index) && headsFigures(row, columns)) + 1;
  if (end === 0)
    return rule > 0 && rule <= data && texts.slice(0, rule).some((row) => row.pieces.length > 1) ? rule : 0;
  if (areRecords(texts.slice(0, end), count(isData, Boolean), columns))
    return countLinesSetOff(texts, rule <= 1 ? rule : -1);
  const closing = ruled.find((index) => index >= end && index <= data);
  if (closing) return closing;
  while (end < data && wraps(texts[end - 1], texts[end], columns)) end++;
  return end;
}

/** One row of ranges heads its columns. */
function holdsData(texts: TextRow[], index: number, columns: Columns): boolean {
  const holds = (row: TextRow | undefined, content: Content): boolean =>
    row?.pieces.some((piece) => piece.content === content && columns.isAmount(piece)) === true;
  return holds(texts[index], 'figure') || (holds(texts[index], 'pair') && holds(texts[index + 1], 'pair'));
}

/** Under the first rule, a lone line names a section, and a named row with no more cells than the header is a record. */
function isLowerTier({ pieces }: TextRow, above: TextRow[], columns: Columns): boolean {
  const countValues = (row: Piece[]): number => count(row, (piece) => !columns.isInStub(piece));
  const isFuller = above.every((row) => countValues(row.pieces) < countValues(pieces));
  return pieces.length > 1 && (isFuller || !columns.isInStub(pieces[0]) || isBoldRow({ pieces }));
}

function headsFigures({ pieces }: TextRow, columns: Columns): boolean {
  return pieces.some((piece) => {
    const { first, last } = columns.rangeOf(piece);
    return piece.content !== 'nil' && first > 0 && columns.holdsFigures(last);
  });
}

/** In a list of labels and values, the first values may be words and only the last ones figures. */
function areRecords(texts: TextRow[], dataRows: number, columns: Columns): boolean {
  const names = texts.flatMap(({ pieces }) => (pieces.length > 1 && columns.isInStub(pieces[0]) ? pieces[0] : []));
  const starts = count(names, (name, index) => index === 0 || !runsOn(names[index - 1], name));
  const valued = count(
    texts,
    ({ pieces }) => pieces.length > 1 && columns.isInStub(pieces[0]) && pieces[1].content !== 'text',
  );
  return ((starts > 1 && starts >= dataRows) || valued > 2) && !texts.every(isBoldRow);
}

/** In a table of words, only a rule or bold type shows the header. */
function countLinesSetOff(texts: TextRow[], rule: number): number {
  const bold = texts.findIndex((row) => !isBoldRow(row));
  const isOneRow = texts.slice(1, rule).every((row, index) => gapBetween(texts[index], row) < WIDEST_TIER_GAP);
  if (rule > 0 && isOneRow && (bold === -1 || bold >= rule || rule <= SHORT_HEADER)) return rule;
  const [{ pieces }] = texts;
  if (pieces.length > 1 && pieces.every((piece) => piece.content === 'date')) return 1;
  const isParted = texts.slice(0, bold).some((row) => row.pieces.length > 1);
  return bold > 0 && bold <= MOST_HEADER_LINES && isParted ? bold : 0;
}

/** Above the first rule, numbers are a scale, or they stand among the words of wrapped headings. */
function isHeadedByNumbers(texts: TextRow[], columns: Columns): boolean {
  const rows = texts.map((row) => row.pieces.filter((piece) => columns.holdsFigures(columns.columnOf(piece))));
  const isNumeric = (pieces: Piece[]): boolean =>
    pieces.some(isFigure) && count(pieces, (piece) => piece.content === 'text') < pieces.length * WORDS_AMONG_NUMBERS;
  const index = rows.findIndex(isNumeric);
  if (index < 0) return true;
  if (index === 0 || count(rows, isNumeric) > 1) return false;
  const isHeaded = rows.slice(0, index).some((pieces) => pieces.length * 2 > rows[index].length);
  const [above, row] = [texts[index - 1], texts[index]];
  return !isHeaded || (gapBetween(above, row) < WIDEST_LEADING && isBoldRow(above) && isBoldRow(row));
}

function wraps(above: TextRow, row: TextRow, columns: Columns): boolean {
  const gap = gapBetween(above, row);
  if (gap < 0) return true;
  const isSection =
    row.pieces.length === 1 && columns.isInStub(row.pieces[0]) && !runsOn(above.pieces[0], row.pieces[0]);
  return gap < WIDEST_LEADING && isBoldRow(above) === isBoldRow(row) && !isSection;
}
