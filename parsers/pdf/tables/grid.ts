// Lays lines of text onto a table's grid, and finds the cells that span.
import type { BoxIndex } from '../box-index.js';
import { boxAround, centerX, centerY, isLevel } from '../geometry.js';
import { groupIntoRows, rowGroups } from '../lines.js';
import type { Box, Line, Rule } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, sum } from '../statistics.js';
import { columnAt, cutAtEdges } from './columns.js';
import { holdsRecords, logicalRows } from './rows.js';
import { SNAP } from './rules.js';

export interface Frame {
  page: number;
  /** The edges of the columns. */
  xs: number[];
  /** The heights of the level rules, with the table's top and bottom. */
  ys: number[];
  rules: BoxIndex<Rule>;
  /** Upright rules give the columns, so a missing one means a cell that spans. */
  isWalled: boolean;
}

interface Row {
  top: number;
  /** The lines of each column. */
  cells: Line[][];
  /** Its top is a rule, at least in some columns. */
  isRuled: boolean;
}

export function buildTable(lines: Line[], frame: Frame): TablePart {
  const { xs, ys, page } = frame;
  const rows = rowsOfFrame(cutAtEdges(lines, xs), frame);
  const [top, bottom] = [ys[0], ys[ys.length - 1]];
  const walled = new Set(
    xs.filter((x) =>
      frame.rules.within({ left: x - SNAP, right: x + SNAP, top, bottom }).some((rule) => !isLevel(rule)),
    ),
  );
  const cells = rows.map((row, index) => cellsOfRow(row, index, frame, walled));
  for (const [index, row] of cells.slice(0, 3).entries()) cells[index] = spanOverRules(row, frame);
  spanRows(cells, rows, frame);
  for (const cell of cells.flat()) cell.lines = groupIntoRows(cell.lines);
  const box = { left: xs[0], top, right: xs[xs.length - 1], bottom };
  return { kind: 'table', ...box, page, edges: xs, rows: cells };
}

function rowsOfFrame(lines: Line[], { xs, ys, isWalled }: Frame): Row[] {
  const bands: Line[][] = ys.slice(1).map(() => []);
  for (const line of lines) bands[columnAt(ys, centerY(line))].push(line);
  const filled = count(bands, (band) => band.length > 0);
  return bands.flatMap((band, index) => {
    if (band.length === 0 && (!isWalled || ys[index + 1] - ys[index] < lines[0].look.size * 0.9)) return [];
    const texts = rowGroups(band);
    const isSparselyRuled = filled <= 3 || band.length > lines.length / 2;
    const isHeader = index === 0 && filled > 1 && band.length < lines.length / 2;
    const isOpen = !isWalled && (isHeader ? spansColumns(texts, xs) : isSparselyRuled);
    const groups =
      texts.length > 1 && (isOpen || holdsRecords(texts, xs, isSparselyRuled && !isHeader))
        ? logicalRows(texts, xs)
        : [band];
    return groups.map((group, at): Row => {
      const cells: Line[][] = xs.slice(1).map(() => []);
      for (const line of group) cells[columnAt(xs, centerX(line))].push(line);
      return { top: at === 0 ? ys[index] : boxAround(group).top, cells, isRuled: at === 0 };
    });
  });
}

/** Whether a header has a line above others that heads several columns. */
function spansColumns(texts: Line[][], xs: number[]): boolean {
  return texts.slice(0, -1).some((row) => row.some((line) => crosses(line, xs[columnAt(xs, line.left + SNAP) + 1])));
}

function crosses(line: Box, x: number): boolean {
  return line.left < x - SNAP && line.right > x + SNAP;
}

function cellsOfRow(row: Row, index: number, frame: Frame, walled: Set<number>): CellPart[] {
  const { xs } = frame;
  const lines = row.cells.flat();
  const y = lines.length > 0 ? centerY(boxAround(lines)) : row.top + SNAP * 1.5;
  const hasWall = (x: number): boolean =>
    frame.rules.within({ left: x - SNAP, right: x + SNAP, top: y, bottom: y }).some((rule) => !isLevel(rule));
  const isCrossed = (x: number): boolean => lines.some((line) => crosses(line, x));
  const cells: CellPart[] = [];
  for (let start = 0, end = 1; start < row.cells.length; start = end++) {
    while (end < row.cells.length && !hasWall(xs[end])) end++;
    // Where other rows have a wall, its lack makes one cell.
    const isOne =
      row.cells.slice(start + 1, end).every((_, at) => walled.has(xs[start + 1 + at])) &&
      count(row.cells.slice(start, end), (cell) => cell.length > 0) <= 1;
    for (let column = start; column < end; column++) {
      const last = cells.at(-1);
      if (last && column > start && (isOne || isCrossed(xs[column]))) {
        last.colSpan++;
        last.lines = last.lines.concat(row.cells[column]);
      } else cells.push({ row: index, column, rowSpan: 1, colSpan: 1, lines: row.cells[column] });
    }
  }
  return cells;
}

/** A short rule under a header shows which columns it heads. */
function spanOverRules(row: CellPart[], { xs, rules, isWalled }: Frame): CellPart[] {
  if (isWalled) return row;
  let cells = row;
  const middleOfCell = ({ column, colSpan }: CellPart): number => (xs[column] + xs[column + colSpan]) / 2;
  for (const cell of row.filter(({ lines }) => lines.length > 0)) {
    const box = boxAround(cell.lines);
    const under = rules.within({ ...box, top: box.bottom - 1, bottom: box.bottom + cell.lines[0].look.size * 0.8 });
    const rule = under.find((other) => isLevel(other) && other.left > xs[0] + SNAP * 2);
    const covered = cells.filter(
      (other) => rule && middleOfCell(other) > rule.left && middleOfCell(other) < rule.right,
    );
    if (!covered.includes(cell) || covered.some((other) => other !== cell && other.lines.length > 0)) continue;
    Object.assign(cell, { column: covered[0].column, colSpan: sum(covered, (other) => other.colSpan) });
    cells = cells.filter((other) => other === cell || !covered.includes(other));
  }
  return cells;
}

/** A rule that stops at a cell leaves it joined to the one above, unless each has text of its own. */
function spanRows(cells: CellPart[][], rows: Row[], { xs, rules }: Frame): void {
  const open = new Map<number, CellPart>();
  for (const [index, { top, isRuled }] of rows.entries()) {
    const hasRule = (cell: CellPart): boolean => {
      const x = (xs[cell.column] + xs[cell.column + cell.colSpan]) / 2;
      return rules.within({ left: x, right: x, top: top - SNAP, bottom: top + SNAP }).some(isLevel);
    };
    const isPartlyRuled = isRuled && cells[index].some(hasRule);
    cells[index] = cells[index].filter((cell) => {
      const above = open.get(cell.column);
      const isBelow = above && above.colSpan === cell.colSpan && above.row + above.rowSpan === index;
      if (isPartlyRuled && isBelow && !hasRule(cell) && readsOn(above.lines, cell.lines)) {
        above.rowSpan++;
        above.lines = above.lines.concat(cell.lines);
        return false;
      }
      open.set(cell.column, cell);
      return true;
    });
  }
}

function readsOn(above: Line[], below: Line[]): boolean {
  if (above.length === 0 || below.length === 0) return true;
  return boxAround(below).top - boxAround(above).bottom < below[0].look.size * 0.7;
}
