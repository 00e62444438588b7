// Decides which lines of text start a table's rows, where no rule says so.
import { boxAround, centerX, overlapY } from '../geometry.js';
import { startsLowerCase } from '../markers.js';
import type { Box, Line } from '../page.js';
import { count, median } from '../statistics.js';
import { columnAt } from './columns.js';

/** The text at one height, by column. */
interface TextRow extends Box {
  cells: Map<number, Line>;
  lines: Line[];
  size: number;
}

export function isNumeric(text: string): boolean {
  return /^[-+−–<>~≈(]?[$€£¥]? ?[-−]?\.?\d[\d.,' ]*[%‰)kKMBx×]?\**$/.test(text);
}

function buildTextRow(lines: Line[], edges: number[]): TextRow {
  const cells = new Map(lines.map((line) => [columnAt(edges, centerX(line)), line]));
  return { ...boxAround(lines), cells, lines, size: lines[0].look.size };
}

/** Joins the lines of wrapped cells. `rows` holds the text at each height. */
export function logicalRows(rows: Line[][], edges: number[]): Line[][] {
  const texts = rows.map((lines) => buildTextRow(lines, edges));
  const gaps = texts.slice(1).map((row, index) => row.top - texts[index].bottom);
  const rowGap = median(gaps.filter((_, index) => isRecord(texts[index + 1], edges.length - 1)));
  const logical: TextRow[] = [];
  for (const [index, row] of texts.entries()) {
    const open = logical.at(-1);
    if (open && continuesRow(row, open, gaps[index - 1], rowGap))
      logical[logical.length - 1] = buildTextRow([...open.lines, ...row.lines], edges);
    else logical.push(row);
  }
  return logical.map((row) => row.lines);
}

/** Text in the first column and in most others that does not read as the rest of a sentence. */
function isRecord(row: TextRow, columns: number): boolean {
  return row.cells.has(0) && row.cells.size > columns / 2 && !row.lines.every((line) => startsLowerCase(line.text));
}

function continuesRow(row: TextRow, open: TextRow, gap: number, rowGap: number): boolean {
  // A cell that is centred beside a wrapped one stands between its lines.
  if (overlapY(row, open) > row.size * 0.2) return true;
  const stacked = [...row.cells].filter(([column]) => open.cells.has(column));
  if (stacked.some(([column, line]) => isNumeric(line.text) && isNumeric(open.cells.get(column)?.text ?? '')))
    return false;
  if (gap < rowGap - row.size * 0.25 && gap < row.size * 0.6) return true;
  if (gap > row.size * 0.75 || gap > rowGap + row.size * 0.25 || stacked.length === 0) return false;
  const runOn = count(
    stacked,
    ([column, line]) => /^[\p{Ll}(]/u.test(line.text) || /[-,&/]$/.test(open.cells.get(column)?.text ?? ''),
  );
  if (row.cells.size >= open.cells.size) return runOn === row.cells.size && !startsLowerCase(open.lines[0].text);
  return (
    runOn > 0 ||
    (!row.cells.has(0) && stacked.length === row.cells.size && !row.lines.some((line) => isNumeric(line.text)))
  );
}

/** Whether the text between two rules is several rows, and not one row of wrapped cells. */
export function holdsRecords(rows: Line[][], edges: number[], isSparselyRuled: boolean): boolean {
  const columns = edges.length - 1;
  const records = rows
    .map((lines) => buildTextRow(lines, edges))
    .filter((row) => row.cells.size > 1 && row.cells.size >= Math.min(3, columns / 2));
  if (records.length < 2) return false;
  const numbers = records.filter((row) => [...row.cells].some(([column, line]) => column > 0 && isNumeric(line.text)));
  if (numbers.length > 1 && numbers.length >= records.length * 0.7)
    return isSparselyRuled || count(numbers, (row) => row.cells.has(0) || row.cells.size > 2) > 1;
  // Two cells that each hold a list have their lines side by side too.
  const least = columns > 2 ? 3 : Math.max(3, rows.length * 0.8);
  return isSparselyRuled && count(records, (row) => isRecord(row, columns)) >= least;
}
