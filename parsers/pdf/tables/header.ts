// Decides how many of a table's first rows are its header.
import type { CellPart, TablePart } from '../parts.js';
import { commonest, count, gather, share } from '../statistics.js';
import { filledCells, holdsFigure, isBold, linesOfRow, type Row, textOfCell } from './cell-parts.js';

/** A title, a unit and four tiers of headings. Further rows without figures are a table of text. */
const MOST_HEADER_ROWS = 6;
/** So many rows show what a table's body is like. */
const SAMPLE_ROWS = 30;
/** Characters. A longer cell is text. */
const LONGEST_HEADING = 100;
/** Fewer numbers than this rise from left to right by chance. */
const SHORTEST_SCALE = 3;
/** Cents, grouped thousands or a currency, which a number that heads a column seldom has. */
const AMOUNT = /\d[.,]\d\d\b|\d[.,' ]\d{3}\b|\p{Sc}/u;
/** How accounts show nought. */
const NIL_AMOUNT = /^\p{Sc} ?[-–—]$/u;
/** The number of an order or an account. */
const REFERENCE = /\d{5}/;

/**
 * Tags and the finding of the grid may state a header. It is cut short where amounts begin, and made whole where it goes
 * on. A grid cannot tell a header from records without figures, so its word counts only for rows without a label.
 */
export function countHeaderRows({ rows: all, headerRows: stated = 0, tag }: TablePart): number {
  const rows = all.slice(0, SAMPLE_ROWS);
  const tagged = tag ? stated : 0;
  const isStated = (index: number): boolean =>
    index < tagged || (index < stated && filledCells(rows[index]).every((cell) => cell.column > 0));
  const start = rows.findIndex((row) => !isTitle(row));
  if (start < 0 || start >= MOST_HEADER_ROWS) return tagged || Number(isSetOff(rows[0], rows));
  if (!isHeadingRow(rows, start, isStated(start))) return 0;
  let end = start + 1;
  // Amounts beside the heading of the labels are the bounds of classes.
  const isRecord = (index: number): boolean => holdsAmounts(rows[index]) && rows[index][0].column === 0;
  while (end < rows.length && !isRecord(end) && (isStated(end) || goesOn(rows, end))) end++;
  if (end < rows.length || stated >= end) return end;
  return rows[start].every((cell) => cell.rowSpan === 1) ? start + 1 : 0;
}

/** Whether a table's first row shows by itself that it is a header, and is not merely taken for one. */
export function hasEvidentHeader(table: TablePart): boolean {
  if (countHeaderRows(table) === 0) return false;
  const rows = table.rows.slice(0, SAMPLE_ROWS);
  const start = Math.max(
    0,
    rows.findIndex((row) => !isTitle(row)),
  );
  const [first, body] = [rows[start], rows.slice(start + 1)];
  return Boolean(table.tag && table.headerRows) || isSetOff(first, body) || headsFigures(first, body);
}

/** A lone cell at the row's start names the table or a section of it. */
function isTitle(row: Row): boolean {
  return filledCells(row).every((cell) => cell.column === 0);
}

/** Most tables have a header, so the first row is one unless it reads as a record. */
function isHeadingRow(rows: Row[], index: number, isStated: boolean): boolean {
  const [row, body] = [rows[index], rows.slice(index + 1)];
  if (holdsAmounts(row) || isLabelAndValue(row, body)) return false;
  if (isStated || isSetOff(row, body) || headsFigures(row, body)) return true;
  // Under a section's name come records.
  if (rows.slice(0, index).some((above) => filledCells(above).length > 0) || row.some(isText)) return false;
  return !isLikeBody(row, body) && !endsInColons([row, ...body]);
}

function isText(cell: CellPart): boolean {
  return textOfCell(cell).length > LONGEST_HEADING;
}

function holdsAmounts(row: Row): boolean {
  const values = filledCells(row).filter((cell) => cell.column > 0);
  const figures = values.filter(holdsFigure).map(textOfCell);
  if (figures.some((text) => AMOUNT.test(text)) || values.some((cell) => NIL_AMOUNT.test(textOfCell(cell))))
    return true;
  const words = values.length - figures.length;
  return figures.length > 0 && figures.length >= words + Number(isBold(row)) && !isScale(figures, row);
}

/** Columns may be numbered, or headed by sizes or percentiles. */
function isScale(figures: string[], row: Row): boolean {
  const numbers = figures.map((text) => Number(text.replace(/[^\d.]/g, '')));
  if (!numbers.every((number, index) => index === 0 || number > numbers[index - 1])) return false;
  if (filledCells(row)[0].column > 0) return numbers.length > 1;
  const isCounted = numbers.every((number, index) => number === numbers[0] + index);
  return numbers.length >= SHORTEST_SCALE && (isCounted || isBold(row));
}

/** A label stands out from its value as the labels below it do, by a colon or by its weight. */
function isLabelAndValue(row: Row, body: Row[]): boolean {
  const isPair = ([label, value]: Row): boolean =>
    label?.column === 0 &&
    value !== undefined &&
    !isBold([value]) &&
    !textOfCell(value).endsWith(':') &&
    (isBold([label]) || textOfCell(label).endsWith(':'));
  const records = body.map(filledCells).filter((cells) => cells.length > 1);
  return isPair(filledCells(row)) && count(records, isPair) * 2 >= records.length && !headsFigures(row, body);
}

function endsInColons(rows: Row[]): boolean {
  return count(rows, ([label]) => label !== undefined && textOfCell(label).endsWith(':')) * 2 > rows.length;
}

/** Whether a row differs from most below it in weight, face or colour. */
function isSetOff(row: Row, body: Row[]): boolean {
  const lines = linesOfRow(row);
  const below = gather(body, (other) => linesOfRow(other.filter((cell) => cell.column > 0 || other.length === 1)));
  if (lines.length === 0 || below.length === 0) return false;
  const usual = commonest(below, (line) => line.look);
  if (isBold(row)) return !usual.bold;
  return lines.every(
    ({ look }) => look.color !== usual.color || look.italic !== usual.italic || look.size > usual.size,
  );
}

/** Whether a row has words where the rows below it have figures. */
function headsFigures(row: Row, body: Row[]): boolean {
  return filledCells(row).some((cell) => {
    if (cell.column === 0 || holdsFigure(cell) || !/\p{L}|\d{4}|%/u.test(textOfCell(cell))) return false;
    const below = cellsUnder(cell, body);
    return count(below, holdsFigure) * 2 > below.length;
  });
}

function cellsUnder({ column, colSpan }: CellPart, rows: Row[]): CellPart[] {
  return gather(rows, filledCells).filter((cell) => cell.column >= column && cell.column < column + colSpan);
}

/** Whether a row has a date, a number or a code of the form that its column has below. A pair's value needs no form. */
function isLikeBody(row: Row, body: Row[]): boolean {
  const formOf = (cell: CellPart): string =>
    textOfCell(cell)
      .replace(/\d+/g, '0')
      .replace(/\p{L}+/gu, 'a');
  return filledCells(row).some((cell) => {
    if (!/\d/.test(textOfCell(cell))) return false;
    if (cell.column > 0 && (row.length === 2 || REFERENCE.test(textOfCell(cell)))) return true;
    const below = cellsUnder(cell, body);
    return count(below, (other) => formOf(other) === formOf(cell)) * 2 > below.length;
  });
}

/** Whether the header, which has reached a row that is no record, takes it in. */
function goesOn(rows: Row[], index: number): boolean {
  const [row, body] = [rows[index], rows.slice(index + 1)];
  const filled = filledCells(row);
  if (index >= MOST_HEADER_ROWS) return false;
  const isReached = (above: Row, at: number): boolean => above.some((cell) => at + cell.rowSpan > index);
  if (rows.slice(0, index).some(isReached)) return true;
  if (isTitle(row) || row.some(isText)) return false;
  if (holdsGroups(rows[index - 1], filled)) return true;
  const values = filled.filter((cell) => cell.column > 0);
  // A lone heading over all the figures names a section if the body has more of its kind.
  if (filled.length === 1 && body.some((other) => isSamePlace(filledCells(other), filled[0]))) return false;
  if (share(values, (cell) => headsFigures([cell], body)) * 2 > 1) return true;
  return filled.length > 1 && isBold(rows[index - 1]) && isBold(row) && isSetOff(row, body);
}

/** A heading that spans columns has headings under it, unless it spans the first: then it is over labels and values. */
function holdsGroups(row: Row, below: Row): boolean {
  const groups = filledCells(row).filter((cell) => cell.colSpan > 1 && cellsUnder(cell, [below]).length > 1);
  return groups.length > 0 && (groups[0].column > 0 || isBold(below));
}

function isSamePlace(cells: Row, { column, colSpan }: CellPart): boolean {
  return cells.length === 1 && cells[0].column === column && cells[0].colSpan === colSpan && !holdsFigure(cells[0]);
}
