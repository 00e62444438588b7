// Makes cells of a grid's places, and finds those that span columns or rows.
import { boxAround, centerY } from '../geometry.js';
import type { CellPart } from '../parts.js';
import { count, gather, rankIn, share, splitBefore, trimmed } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { startsLowerCase } from '../text/markers.js';
import type { Columns, Range } from './columns.js';
import type { Ranges } from './headings.js';
import { isBoldRow, isLevelWith, type Piece } from './pieces.js';
import { SNAP } from './rules.js';

export interface GridRow {
  pieces: Piece[];
  /** The height of its middle. */
  y: number;
  /** The height of the rule above it, which may run through only some columns. */
  rule: number | undefined;
  isHeader: boolean;
  /** It is a further row of headings for the same columns, set well apart from the one above. */
  isApart: boolean;
}

/** With more than this share of its rows named, an unruled column names each of them. */
const MOSTLY = 2 / 3;

// All in ems.
/** The lines of one cell are no further apart than this. */
const WIDEST_LEADING = 0.7;
/** A line this much above its row's baseline is set by another row. */
const OUT_OF_LINE = 0.1;
/** A name this near the middle of some rows is centred beside them. */
const CENTRED = 0.4;

export function buildCells(rows: GridRow[], ranges: Ranges, columns: Columns): CellPart[][] {
  const cells = rows.map((row, index) => cellsOfRow(row, index, ranges, columns));
  const groups = [
    ...listStacks(cells, rows, columns).flatMap((stack) => groupStack(stack, rows, columns)),
    ...findCentredNames(cells, rows, columns),
  ];
  const absorbed = new Set<CellPart>();
  for (const [first, ...rest] of groups) {
    if (absorbed.has(first) || first.rowSpan > 1 || rest.some((cell) => absorbed.has(cell) || cell.rowSpan > 1))
      continue;
    first.rowSpan += rest.length;
    first.lines = first.lines.concat(...rest.map((cell) => cell.lines));
    for (const cell of rest) absorbed.add(cell);
  }
  return cells.map((row) => row.filter((cell) => !absorbed.has(cell)));
}

/** A row in which no cell starts is only a stray rule's doing. */
export function withoutCoveredRows(rows: CellPart[][]): CellPart[][] {
  if (rows.every((row) => row.length > 0)) return rows;
  const kept = rows.flatMap((row, index) => (row.length > 0 ? index : []));
  for (const cell of rows.flat()) {
    const row = rankIn(kept, cell.row);
    Object.assign(cell, { row, rowSpan: rankIn(kept, cell.row + cell.rowSpan) - row });
  }
  return kept.map((index) => rows[index]);
}

function cellsOfRow(row: GridRow, index: number, ranges: Ranges, columns: Columns): CellPart[] {
  const held: Piece[][] = columns.edges.slice(1).map(() => []);
  const joined = new Set<number>();
  for (const piece of row.pieces) {
    const { first, last } = narrowToFree(piece, ranges.get(piece) ?? columns.rangeOf(piece), row, columns);
    held[first].push(piece);
    for (let column = first + 1; column <= last; column++) joined.add(column);
  }
  if (columns.isWalled) for (const column of listMissingWalls(row, held, columns)) joined.add(column);
  const places = held.map((lines, column) => ({ lines, column }));
  return splitBefore(places, ({ column }) => !joined.has(column)).map((group) => ({
    row: index,
    column: group[0].column,
    rowSpan: 1,
    colSpan: group.length,
    lines: trimmed(gather(group, ({ lines }) => lines)),
  }));
}

/** Text that runs on into a neighbour's place does not swallow it. */
function narrowToFree(piece: Piece, range: Range, row: GridRow, columns: Columns): Range {
  if (range.first === range.last) return range;
  const rivals = row.pieces.filter((other) => other !== piece && (columns.isAmount(other) || sharesLine(other, piece)));
  const taken = new Set(rivals.map((other) => columns.columnOf(other)));
  let first = range.first;
  while (first < range.last && taken.has(first)) first++;
  let last = first;
  while (last < range.last && !taken.has(last + 1)) last++;
  return { first, last };
}

/** Where other rows have an upright rule, its lack makes one cell, unless the text says that there are two. */
function listMissingWalls(row: GridRow, held: Piece[][], columns: Columns): number[] {
  const all = held.map((_, column) => column);
  const hasWall = (column: number): boolean => columns.hasWall(column, row.y);
  const stretches = splitBefore(all, hasWall).filter((stretch) => stretch.length > 1);
  return stretches.flatMap((stretch) => {
    const inner = stretch.slice(1);
    const isOne =
      inner.every((column) => columns.wallBefore(column)) && count(stretch, (column) => held[column].length > 0) <= 1;
    const isAmount = stretch.some((column) => held[column].some((piece) => columns.isAmount(piece)));
    const isUsual = inner.every((column) => columns.wallBefore(column)?.isUsual);
    return isOne && (isUsual || !isAmount) ? inner : [];
  });
}

/** Cells of one width, one under the other, that no rule parts although one might. */
function listStacks(cells: CellPart[][], rows: GridRow[], columns: Columns): CellPart[][] {
  const stacks: CellPart[][] = [];
  const open = new Map<number, CellPart[]>();
  for (const [index, row] of cells.entries()) {
    for (const cell of row) {
      const stack = open.get(cell.column);
      const above = stack?.at(-1);
      if (stack && above?.row === index - 1 && above.colSpan === cell.colSpan && isOpenAbove(cell, rows, columns))
        stack.push(cell);
      else {
        stacks.push([cell]);
        open.set(cell.column, stacks[stacks.length - 1]);
      }
    }
  }
  return stacks.filter((stack) => stack.length > 1);
}

function isOpenAbove(cell: CellPart, rows: GridRow[], columns: Columns): boolean {
  const { rule, isHeader } = rows[cell.row];
  if (rule === undefined) return isHeader || isRestOfName(cell, rows[cell.row], columns);
  const slack = Math.max(SNAP, columns.em / 2);
  const hasRule = (first: number, last: number): boolean =>
    columns.hasLevel({ first, last }, rule - slack, rule + slack);
  const last = cell.column + cell.colSpan - 1;
  if (hasRule(cell.column, last)) return false;
  if (isHeader) return true;
  // A name that is level with its row's amounts starts that row, unless the rules round it say otherwise.
  const { pieces } = rows[cell.row];
  const [name] = cell.lines;
  const startsRow = name !== undefined && pieces.some((piece) => columns.isAmount(piece) && isLevelWith(piece, name));
  const isFirst = rows[cell.row - 1].isHeader;
  if (columns.isWalled) return !(isFirst && startsRow);
  if (isFirst || startsRow || isBoldRow({ pieces })) return false;
  // A rule that only sums up figures does not join the names beside it.
  return (
    cell.column === 0 && last + 1 < columns.length && !columns.holdsFigures(last + 1) && hasRule(last + 1, last + 1)
  );
}

/** The name of a group of rows may wrap beside the next of them, a little out of line with it. */
function isRestOfName({ column, lines: [line] }: CellPart, { pieces }: GridRow, { em }: Columns): boolean {
  if (column > 0 || !line || !startsLowerCase(line.text) || pieces.length < 2) return false;
  return pieces.every((piece) => piece === line || piece.baseline - line.baseline > em * OUT_OF_LINE);
}

/** A column may lack rules and still have a name for each row. */
function groupStack(stack: CellPart[], rows: GridRow[], columns: Columns): CellPart[][] {
  if (stack.every((cell) => rows[cell.row].isHeader)) return splitBefore(stack, (cell) => rows[cell.row].isApart);
  const filled = stack.filter((cell) => cell.lines.length > 0);
  const isInLine = (cell: CellPart): boolean =>
    rows[cell.row].pieces.some(
      (piece) => !cell.lines.includes(piece) && columns.isAmount(piece) && isLevelWith(piece, cell.lines[0]),
    );
  const hasNames = filled.length > 1 && filled.length > stack.length * MOSTLY && share(filled, isInLine) > MOSTLY;
  let previous: CellPart | undefined;
  const starts = new Set<CellPart>();
  for (const cell of stack) {
    if (cell.lines.length === 0) {
      if (hasNames) starts.add(cell);
      continue;
    }
    const isClose =
      previous && boxAround(cell.lines).top - boxAround(previous.lines).bottom < columns.em * WIDEST_LEADING;
    const isText = (cell.lines[0] as Piece).content === 'text';
    if (previous ? !(isClose && isText && (!hasNames || startsLowerCase(cell.lines[0].text))) : hasNames)
      starts.add(cell);
    previous = cell;
  }
  return splitBefore(stack, (cell) => starts.has(cell));
}

/** One name in the middle of the rows between two rules names them all. */
function findCentredNames(cells: CellPart[][], rows: GridRow[], columns: Columns): CellPart[][] {
  const bands = splitBefore(cells, (_row, _above, index) => rows[index].rule !== undefined || rows[index - 1].isHeader);
  return bands.flatMap((band) => {
    const stacks: CellPart[][] = [];
    for (let column = 0; band.length > 1; column++) {
      const stack = band.map((row) => row[column]);
      if (!stack.every((cell) => cell?.colSpan === 1) || !isCentred(stack, rows, columns.em)) break;
      stacks.push(stack);
    }
    return stacks;
  });
}

/** A name that is level with a row belongs to that row alone, unless as many rows lie above it as below. */
function isCentred(stack: CellPart[], rows: GridRow[], em: number): boolean {
  const [cell, second] = stack.filter(({ lines }) => lines.length > 0);
  if (!cell || second) return false;
  const name = cell.lines[0] as Piece;
  const others = stack.flatMap(({ row }) => rows[row].pieces).filter((piece) => !cell.lines.includes(piece));
  const isMiddle = stack.indexOf(cell) * 2 + 1 === stack.length && name.content !== 'date';
  const level = count(others, (piece) => isLevelWith(piece, name));
  if (!isMiddle && cell.lines.length === 1 && level > 1) return false;
  return Math.abs(centerY(boxAround(cell.lines)) - centerY(boxAround(others))) < em * CENTRED;
}
