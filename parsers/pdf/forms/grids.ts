// Tells the grids that only lay out a form from tables of data.
import { boxAround } from '../geometry.js';
import type { CellPart, TablePart } from '../parts.js';
import { flatten, gather, share } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { canBeLabel, captionStyle, endsAsLabel, findStackedPair, type Neighbourhood } from './pairs.js';

/** The share of a grid's cells that must be fields, or of a column's that must be labels. */
const MOST = 0.75;
const FEWEST_FIELDS = 2;

/** Each value has its own caption. In a table of data, one row of captions heads all the others. */
export function isGridOfFields(table: TablePart, around: Neighbourhood): boolean {
  const cells = flatten(table.rows).filter(({ lines }) => lines.length > 0);
  const labels = cells.filter(({ lines }) => canBeLabel(lines[0]));
  if (labels.length < (cells.length * MOST) / 2) return false;
  const pairs = gather(labels, (cell) => {
    const pair = findStackedPair(cell.lines[0], around);
    return pair ? [{ ...pair, isBoxed: cell.lines.includes(pair.value) }] : [];
  });
  if (pairs.length < FEWEST_FIELDS) return false;
  if (pairs.every(({ label, isBoxed }) => !isBoxed && sharesLine(label, pairs[0].label))) return false;
  const styles = new Set(pairs.map(({ label }) => captionStyle(label)));
  if (pairs.some(({ value }) => styles.has(captionStyle(value)) && !value.words[0].isEntered)) return false;
  const values = new Set(pairs.map(({ value }) => value));
  return share(cells, ({ lines: [first] }) => styles.has(captionStyle(first)) || values.has(first)) >= MOST;
}

/** Lists of labels and values that stand side by side are read one after the other. */
export function splitIntoGroups(table: TablePart): TablePart[] {
  const columns = table.edges.length - 1;
  const cells = flatten(table.rows);
  if (columns < 4 || columns % 2 !== 0 || cells.some((cell) => cell.rowSpan > 1 || crossesGroups(cell))) return [table];
  const starts = Array.from({ length: columns / 2 }, (_, group) => group * 2);
  const filled = (column: number): CellPart[] =>
    cells.filter((cell) => cell.column === column && cell.lines.length > 0);
  if (!starts.every((column) => areLabels(filled(column), filled(column + 1)))) return [table];
  return starts.map((column) => cutOutGroup(table, column));
}

function crossesGroups({ column, colSpan }: CellPart): boolean {
  return (column % 2) + colSpan > 2;
}

function areLabels(labels: CellPart[], values: CellPart[]): boolean {
  const hasColon = ({ lines }: CellPart): boolean => endsAsLabel(lines[lines.length - 1]);
  const isBold = ({ lines }: CellPart): boolean => lines[0].look.bold;
  if (values.length === 0 || values.some(hasColon)) return false;
  if (share(labels, hasColon) >= MOST) return true;
  return labels.every((cell) => isBold(cell) && canBeLabel(cell.lines[0])) && !values.some(isBold);
}

function cutOutGroup(table: TablePart, first: number): TablePart {
  const rows = table.rows
    .map((row) => row.filter(({ column }) => column === first || column === first + 1))
    .filter((row) => row.some(({ lines }) => lines.length > 0))
    .map((row, index) => row.map((cell) => ({ ...cell, row: index, column: cell.column - first })));
  const edges = table.edges.slice(first, first + 3);
  const { bottom } = boxAround(rows.flat().flatMap(({ lines }) => lines));
  return { ...table, left: edges[0], right: edges[2], bottom, edges, rows, headerRows: 0 };
}
