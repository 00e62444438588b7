// A table is a group with a rectangle for each cell, and a line for each border.

import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import type { Table, TableCell } from '../../src/model/document.js';
import type { DrawnShape } from '../../src/model/drawn-shape.js';
import type { Border, CellStyle, Sides } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { rounded } from '../../src/model/units.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { collectPieces, type Group, type Piece } from '../../src/office/drawing/pieces.js';
import { countBelow, distinctValues } from '../../src/office/sorted.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';

/** The edges of the columns and rows, with the last one's far side. */
interface Grid {
  lefts: number[];
  tops: number[];
  right: number;
  bottom: number;
}

/** In points. Edges are rounded when they are stored. */
const TOLERANCE = 1;

/** Gives nothing where the shapes form no grid, so that they are read as any other group. */
export function buildTable(members: Group[], limits: Limits): Piece | undefined {
  const isCell = ({ frame }: Group): boolean => frame.width > TOLERANCE && frame.height > TOLERANCE;
  const cells = members.filter(isCell);
  const lines = collectPieces(members.filter((member) => !isCell(member)));
  if (cells.length === 0 || lines.some(({ kind }) => kind !== 'artwork')) return undefined;
  const grid = findGrid(cells.map(({ frame }) => frame));
  const { lefts, tops } = grid;
  enforceLimit(limits, 'tableCells', lefts.length * tops.length);
  const borders = indexBorders(lines, grid);
  const starts = new Map<number, TableCell>();
  for (const { frame, members: pieces } of cells) {
    const [column, colSpan] = placeOn(lefts, frame.x, frame.width);
    const [row, rowSpan] = placeOn(tops, frame.y, frame.height);
    const cell = buildCell(collectPieces(pieces), {
      top: borders.get(`level ${row} ${column}`),
      right: borders.get(`upright ${row} ${column + colSpan}`),
      bottom: borders.get(`level ${row + rowSpan} ${column}`),
      left: borders.get(`upright ${row} ${column}`),
    });
    if (colSpan > 1) cell.colSpan = colSpan;
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (starts.has(row * lefts.length + column)) return undefined;
    starts.set(row * lefts.length + column, cell);
  }
  const frame = { x: lefts[0], y: tops[0], width: rounded(grid.right - lefts[0]), height: grid.bottom - tops[0] };
  const { width } = frame;
  const table: Table = {
    type: 'table',
    rows: listRows(starts, grid),
    columns: measureGaps(lefts, grid.right).map((gap) => ({ width: gap })),
    style: { width, borders: {}, innerBorders: {}, spaceBefore: 0, spaceAfter: 0, fixedWidths: true },
  };
  return { kind: 'text', frame, block: { type: 'box', blocks: [table], style: { width } } };
}

function findGrid(frames: Rectangle[]): Grid {
  const [lefts, tops] = (['x', 'y'] as const).map((axis) =>
    distinctValues(
      frames.map((frame) => frame[axis]),
      TOLERANCE,
    ),
  );
  const right = frames.reduce((most, { x, width }) => Math.max(most, x + width), -Infinity);
  const bottom = frames.reduce((most, { y, height }) => Math.max(most, y + height), -Infinity);
  return { lefts, tops, right, bottom };
}

function measureGaps(edges: number[], end: number): number[] {
  return edges.map((edge, index) => rounded((edges[index + 1] ?? end) - edge));
}

function listRows(starts: Map<number, TableCell>, { lefts, tops, bottom }: Grid): Table['rows'] {
  /** For each column, the first row that no earlier cell covers. */
  const freeFrom = new Int32Array(lefts.length);
  return measureGaps(tops, bottom).map((minHeight, row) => ({
    minHeight,
    cells: lefts.flatMap((_, column) => {
      const cell = starts.get(row * lefts.length + column);
      if (freeFrom[column] > row && !cell?.blocks.length) return [];
      freeFrom.fill(row + (cell?.rowSpan ?? 1), column, column + (cell?.colSpan ?? 1));
      return cell ?? { blocks: [] };
    }),
  }));
}

function findShape({ block }: Piece): DrawnShape | undefined {
  return block.type === 'box' ? block.shape : block.image.shape;
}

function buildCell(pieces: Piece[], borders: Sides<Border>): TableCell {
  const fill = pieces.map((piece) => findShape(piece)?.fill).find(Boolean);
  const content = pieces.filter(({ kind }) => kind !== 'artwork').map(({ block }) => block);
  const { padding, verticalAlign } = content.find((block) => block.type === 'box')?.style ?? {};
  const background = fill && flatten(fill, PAPER);
  return {
    blocks: content.flatMap((block) => (block.type === 'box' ? block.blocks : block)),
    style: compact<CellStyle>({ background, padding, verticalAlign, borders: compact(borders) }) ?? {},
  };
}

/** By a line's direction, and the row and column at which each stretch of it starts. */
function indexBorders(lines: Piece[], grid: Grid): Map<string, Border> {
  const [lefts, tops] = [grid.lefts.concat(grid.right), grid.tops.concat(grid.bottom)];
  const borders = new Map<string, Border>();
  for (const piece of lines) {
    const { line } = findShape(piece) ?? {};
    if (!line) continue;
    const { x, y, width, height } = piece.frame;
    const border = { width: line.width, color: flatten(line.fill, PAPER) };
    const [[column, across], [row, down]] = [placeOn(lefts, x, width), placeOn(tops, y, height)];
    for (let step = 0; step < across; step++) borders.set(`level ${row} ${column + step}`, border);
    for (let step = 0; step < down; step++) borders.set(`upright ${row + step} ${column}`, border);
  }
  return borders;
}

function placeOn(edges: number[], start: number, size: number): [index: number, span: number] {
  const index = Math.max(0, countBelow(edges, start + TOLERANCE / 2) - 1);
  return [index, countBelow(edges, start + size - TOLERANCE) - index];
}
