// Checks the columns that tags give a table's cells against where their text stands, and corrects them.
// Browsers leave out empty cells, and many programs leave out spans.
import { boxAround, centerX, overlapX } from '../geometry.js';
import type { Box } from '../page.js';
import type { CellPart } from '../parts.js';
import { count, greatest, sum } from '../statistics.js';
import { boxOfCell, filledCells, holdsFigure, linesOfRow, type Row, withEmptyCells } from '../tables/cell-parts.js';
import { countColumns } from './rows.js';

/** Points by which the text of neighbouring columns may overlap. */
const OVERHANG = 1;
/** Ems by which a heading may miss the middle of its columns, whose padding cannot be seen. */
const OFF_CENTRE = 1.5;
/** A header has no more rows. */
const MOST_TIERS = 4;

export interface Placed {
  rows: Row[];
  edges: number[];
  /** Neither the tags nor the text say for every cell which column it is in. */
  isGuessed: boolean;
}

/** The text of one column. */
interface Strip extends Box {
  isHeaded?: boolean;
}

/** `headerRows` is what the tags state. */
export function placeCells(tagged: Row[], headerRows: number): Placed {
  const width = countColumns(tagged);
  const agrees = findGutters(tagged, width).every(({ left, right }) => left <= right + OVERHANG);
  const positions = sum(tagged.flat(), (cell) => cell.colSpan * cell.rowSpan);
  const found = agrees && positions >= width * tagged.length ? undefined : placeByText(tagged, headerRows);
  const isBelieved = !found || (agrees && found.isGuessed);
  const rows = isBelieved ? tagged : found.rows;
  const complete = withEmptyCells(rows, countColumns(rows));
  return { rows: complete, edges: findEdges(complete), isGuessed: isBelieved ? !agrees : found.isGuessed };
}

/** For each edge between columns, how far the text on either side of it reaches. */
function findGutters(rows: Row[], width: number): { left: number; right: number }[] {
  const gutters = Array.from({ length: width + 1 }, () => ({ left: -Infinity, right: Infinity }));
  for (const cell of rows.flatMap(filledCells)) {
    const [before, after] = [gutters[cell.column], gutters[cell.column + cell.colSpan]];
    const box = boxOfCell(cell);
    before.right = Math.min(before.right, box.left);
    after.left = Math.max(after.left, box.right);
  }
  for (let edge = 1; edge <= width; edge++) {
    gutters[edge].left = Math.max(gutters[edge].left, gutters[edge - 1].left);
    gutters[width - edge].right = Math.min(gutters[width - edge].right, gutters[width - edge + 1].right);
  }
  return gutters;
}

function findEdges(rows: Row[]): number[] {
  const box = boxAround(rows.flatMap(linesOfRow));
  return findGutters(rows, countColumns(rows)).map(({ left, right }) => {
    if (left === -Infinity) return box.left;
    return right === Infinity ? box.right : (left + right) / 2;
  });
}

/** The body shows the columns. Gives nothing if two cells of a row stand in one of them. */
function placeByText(tagged: Row[], headerRows: number): Omit<Placed, 'edges'> | undefined {
  const filled = tagged.map(filledCells);
  const firstFigures = filled.findIndex((row) => row.some(holdsFigure));
  const depth = headerRows || (firstFigures >= 0 && firstFigures <= MOST_TIERS ? firstFigures : 1);
  const strips = findStrips(filled.slice(depth));
  const bodyStrips = strips.length;
  const guesses = count(filled.slice(0, depth).reverse(), (row) => !addHeadings(row, strips));
  const rows = filled.map((row, index) => placeRow(row, strips, index < depth - 1));
  if (!rows.every((row) => row !== undefined)) return undefined;
  const isUnheaded = headerRows > 0 && bodyStrips > countColumns(tagged);
  return { rows, isGuessed: guesses > 0 || isUnheaded };
}

/** The fullest rows come first, so that a cell which spans columns finds them there. */
function findStrips(rows: Row[]): Strip[] {
  const strips: Strip[] = [];
  const cells = rows.toSorted((a, b) => b.length - a.length).flat();
  for (const cell of cells.sort((a, b) => Number(a.colSpan > 1) - Number(b.colSpan > 1))) {
    const box = boxOfCell(cell);
    const under = strips.filter((strip) => overlapX(strip, box) > 0);
    if (under.length === 0 && (cell.colSpan === 1 || strips.length === 0)) addStrip(box, strips);
    else if (under.length === 1 && cell.colSpan === 1) Object.assign(under[0], boxAround([under[0], box]));
  }
  return strips;
}

function addStrip(box: Box, strips: Strip[], isHeaded = false): void {
  strips.push({ ...boxAround([box]), isHeaded });
  strips.sort((a, b) => a.left - b.left);
}

/**
 * A heading that is over no text is that of an empty column, or is set otherwise than the column beside it.
 * Gives false if that could be the column on either side.
 */
function addHeadings(row: Row, strips: Strip[]): boolean {
  const isLowest = !strips.some((strip) => strip.isHeaded);
  const boxes = row.filter((cell) => cell.colSpan === 1 && (isLowest || cell.rowSpan > 1)).map(boxOfCell);
  const apart = boxes.filter((box) => {
    const under = strips.filter((strip) => overlapX(strip, box) > 0);
    for (const strip of under) strip.isHeaded = true;
    if (under.length === 1) Object.assign(under[0], boxAround([under[0], box]));
    return under.length === 0;
  });
  const unclear = count(apart, (box) => {
    const beside = [strips.findLast((strip) => strip.left < box.left), strips.find((strip) => strip.left > box.left)];
    const free = beside.filter((strip) => strip !== undefined).filter((strip) => !strip.isHeaded);
    const nearest = greatest(free, (strip) => overlapX(strip, box));
    if (nearest) Object.assign(nearest, boxAround([nearest, box]), { isHeaded: true });
    else addStrip(box, strips, true);
    return free.length > 1;
  });
  return unclear === 0;
}

function placeRow(row: Row, strips: Strip[], holdsGroups: boolean): Row | undefined {
  const cells = row.toSorted((a, b) => boxOfCell(a).left - boxOfCell(b).left);
  const placed = cells.map((cell) => Object.assign({ ...cell }, findColumns(boxOfCell(cell), strips)));
  for (const [index, cell] of placed.entries()) {
    const [before, after] = [placed[index - 1], placed[index + 1]];
    const room = { start: before ? before.column + before.colSpan : 0, end: after?.column ?? strips.length };
    if (cell.column < room.start) return undefined;
    const stated = cells[index].colSpan;
    if (stated > cell.colSpan) widen(cell, room, strips, stated);
    else if (holdsGroups && cell.rowSpan === 1 && cell.column > 0)
      widen(cell, { ...room, start: Math.max(1, room.start) }, strips);
  }
  return placed;
}

function findColumns(box: Box, strips: Strip[]): Pick<CellPart, 'column' | 'colSpan'> {
  const isUnder = (strip: Strip): boolean => overlapX(strip, box) > 0;
  const colSpan = count(strips, isUnder);
  if (colSpan > 0) return { column: strips.findIndex(isUnder), colSpan };
  return { column: greatest(strips.keys(), (index) => overlapX(strips[index], box)) ?? 0, colSpan: 1 };
}

/** Spreads a cell over the free columns that it is best centred on: as many as its tag states, or any that fit well. */
function widen(cell: CellPart, room: { start: number; end: number }, strips: Strip[], stated?: number): void {
  const middle = centerX(boxOfCell(cell));
  const tolerance = stated ? Infinity : cell.lines[0].look.size * OFF_CENTRE;
  const span = stated && Math.min(stated, room.end - room.start);
  const ranges: { column: number; colSpan: number; miss: number }[] = [];
  for (let column = room.start; column <= cell.column; column++) {
    const shortest = Math.max(span ?? 1, cell.column + cell.colSpan - column);
    for (let colSpan = shortest; colSpan <= Math.min(span ?? Infinity, room.end - column); colSpan++) {
      const miss = Math.abs((strips[column].left + strips[column + colSpan - 1].right) / 2 - middle);
      if (miss < tolerance) ranges.push({ column, colSpan, miss });
    }
  }
  const best = greatest(ranges, ({ colSpan, miss }) => (stated ? -miss : colSpan));
  if (best) Object.assign(cell, { column: best.column, colSpan: best.colSpan });
}
