// Finds a table's columns, from its upright rules and from the white space that runs down through its rows.
import { boxAround, centerX, centerY, grown, overlapY } from '../geometry.js';
import type { Box } from '../page.js';
import { count, flatten, gather, greatest, rankIn, share } from '../statistics.js';
import { isLoneMarker } from '../text/markers.js';
import { isFigure, isValue, type Piece, type TextRow } from './pieces.js';
import { SNAP, snapped } from './rules.js';
import type { Ruling } from './ruling.js';

/** An upright rule, or several in line. */
export interface Wall {
  x: number;
  /** Most rows have it, so that its lack in one means a cell that spans. */
  isUsual: boolean;
  /** The rows that have it. */
  rows: TextRow[];
}

interface Gap {
  from: number;
  to: number;
  /** How many pieces run across it. */
  cover: number;
}

// All in ems.
/** Upright rules closer than this are one. */
export const WALL_SLACK = 0.6;
/** An empty space between rules that is narrower than this is no column. */
const NARROWEST_EMPTY_COLUMN = 2;
const NARROWEST_GUTTER = 0.15;

/** A column with no more pieces than this may be a heading that stands beside its own. */
const STRAY_PIECES = 3;

/** Between two upright rules, at least this share of the rows must be parted for there to be two columns. */
const PARTED_ROWS = 0.25;

export function columnAt(edges: number[], x: number): number {
  return Math.max(0, Math.min(edges.length - 2, rankIn(edges, x) - 1));
}

export function findWalls(rows: TextRow[], box: Box, ruling: Ruling, em: number): Wall[] {
  const slack = Math.max(SNAP, em * WALL_SLACK);
  const places = ruling.walls(grown(box, -slack, -SNAP)).map((rule) => rule.left);
  return snapped(places, slack).flatMap((x) => {
    const walled = rows.filter((row) => ruling.hasWall(x - slack, x + slack, centerY(row)));
    const crossed = count(rows, (row) => row.pieces.some((piece) => piece.left < x - slack && piece.right > x + slack));
    const parted = count(walled, (row) => row.left < x && row.right > x);
    const isUsual = walled.length * 2 > rows.length;
    // The side of a highlight, or of a box within a cell, parts nothing.
    const isWall = parted > 1 || crossed < parted * 2 || (isUsual && crossed < walled.length);
    return isWall ? { x, isUsual, rows: walled } : [];
  });
}

/** The left edge of each column, and the right edge of the last. */
export function findEdges(rows: TextRow[], box: Box, walls: Wall[], em: number): number[] {
  const bounds = [box.left, ...walls.map(({ x }) => x), box.right];
  const groups: Piece[][][] = bounds.slice(1).map(() => rows.map(() => []));
  for (const [index, { pieces }] of rows.entries()) {
    for (const piece of pieces) {
      const group = columnAt(bounds, piece.left + em * WALL_SLACK);
      const isWithin = group >= columnAt(bounds, piece.right - em * WALL_SLACK);
      if (isWithin) groups[columnAt(bounds, centerX(piece))][index].push(piece);
    }
  }
  const isWalled = new Set(walls.flatMap((wall) => wall.rows)).size * 2 > rows.length;
  const edges = [box.left];
  for (const [index, group] of groups.entries()) {
    const filled = group.filter((row) => row.length > 0);
    edges.push(...findGutters(filled, isWalled, em));
    const isBlank =
      filled.length === 0 &&
      (!isWalled || index === 0 || bounds[index + 1] - bounds[index] < em * NARROWEST_EMPTY_COLUMN);
    if (!isBlank) edges.push(bounds[index + 1]);
    // Of the two rules round a blank, the one that more rows have is the edge.
    else if (edges.length > 1 && (walls[index]?.isUsual ?? true) && !(walls[index - 1].isUsual && walls[index]))
      edges[edges.length - 1] = bounds[index + 1];
  }
  return edges;
}

function findGutters(rows: Piece[][], isWalled: boolean, em: number): number[] {
  if (!rows.some((row) => row.length > 1)) return [];
  const columns = withoutFalseColumns(splitIntoColumns(rows, em), rows, isWalled);
  const all = flatten(rows);
  return columns
    .slice(1)
    .map((column, index) => placeEdge(boxAround(columns[index]).right, boxAround(column).left, all));
}

/** Cuts where the fewest pieces are in the way, and then each side without those, which span. */
function splitIntoColumns(rows: Piece[][], em: number): Piece[][] {
  const pieces = flatten(rows);
  const gaps = listGaps(pieces);
  const clear = gaps.filter((gap) => gap.cover === 0 && gap.to - gap.from > em * NARROWEST_GUTTER);
  const best = clear.length > 0 ? undefined : greatest(gaps, (gap) => weighGap(gap, rows));
  const cuts = best && weighGap(best, rows) > 0 ? [best] : clear;
  if (cuts.length === 0) return [pieces];
  const bounds = [-Infinity, ...cuts.map(({ from, to }) => (from + to) / 2), Infinity];
  return bounds.slice(1).flatMap((right, index) => {
    const within = rows.map((row) => row.filter((piece) => piece.left >= bounds[index] && piece.right <= right));
    return splitIntoColumns(
      within.filter((row) => row.length > 0),
      em,
    );
  });
}

/** The stretches where fewer pieces stand than on both sides. */
function listGaps(pieces: Piece[]): Gap[] {
  const lastStart = greatest(pieces, (piece) => piece.left)?.left ?? 0;
  if (pieces.every((piece) => piece.right > lastStart)) return [];
  const ends = gather(pieces, (piece) => [
    { x: piece.left, step: 1 },
    { x: piece.right, step: -1 },
  ]).sort((a, b) => a.x - b.x);
  const gaps: Gap[] = [];
  let cover = 0;
  for (let index = 0; index < ends.length - 1; index++) {
    cover += ends[index].step;
    if (ends[index].step < 0 && ends[index + 1].step > 0)
      gaps.push({ from: ends[index].x, to: ends[index + 1].x, cover });
  }
  return gaps;
}

/** By how many the rows that a gap parts outnumber those that run across it. Figures side by side outweigh them all. */
function weighGap({ from, to, cover }: Gap, rows: Piece[][]): number {
  let [parted, figures] = [0, 0];
  for (const row of rows) {
    const next = row.findIndex((piece) => piece.left >= to);
    if (next < 1 || row[next - 1].right > from) continue;
    parted++;
    if (isFigure(row[next]) && isFigure(row[next - 1])) figures++;
  }
  return figures > 0 && parted > 1 ? Math.max(1 / (1 + cover), parted - cover) : parted - cover;
}

/**
 * Joins neighbours that are one column set unevenly. It works from the left, not by nearness: a spreadsheet sets
 * headings flush left and figures flush right, so that each heading stands nearest to the column before its own.
 */
function withoutFalseColumns(found: Piece[][], rows: Piece[][], isWalled: boolean): Piece[][] {
  const columns: Piece[][] = [];
  for (const column of found.filter((pieces) => pieces.length > 0)) {
    const previous = columns.at(-1);
    if (previous && isOneColumn(previous, column, rows, isWalled)) previous.push(...column);
    else columns.push(column);
  }
  return columns;
}

function isOneColumn(left: Piece[], right: Piece[], rows: Piece[][], isWalled: boolean): boolean {
  if (left.every((piece) => isLoneMarker(piece.text) && !/^\d+\.\d+$/.test(piece.text)) && !right.some(isValue))
    return true;
  const [fewer, more] = left.length < right.length ? [left, right] : [right, left];
  if (!isWalled && fewer.length > STRAY_PIECES) return false;
  const beside = count(fewer, (piece) => more.some((other) => overlapY(piece, other) > 0));
  if (isWalled) return !partsRuledCell(left, right, beside, rows);
  return beside === 0 && !(left.some(isFigure) && right.some(isFigure));
}

/** Rules round a cell say that it is one. Only columns of their own, in most of its rows, outweigh that. */
function partsRuledCell(left: Piece[], right: Piece[], beside: number, rows: Piece[][]): boolean {
  const areFigures = (pieces: Piece[]): boolean => share(pieces, isValue) * 2 > 1;
  const isHeaded = left[0].content !== 'figure' && right[0].content !== 'figure' && overlapY(left[0], right[0]) > 0;
  if (!isHeaded && share(right, (piece) => /^[([]/.test(piece.text)) * 2 > 1) return false;
  if (areFigures(left) && areFigures(right)) return beside > 1 || (beside > 0 && isHeaded);
  return beside > 1 && beside > rows.length * PARTED_ROWS && (beside > 2 || isHeaded);
}

/** In the middle of the widest stretch between two columns that the fewest headings cross. */
function placeEdge(from: number, to: number, pieces: Piece[]): number {
  const reaches = (box: Box): boolean => box.right > from && box.left < to;
  // Where a line must be crossed, it is between two of its words.
  const inWay = pieces.filter(reaches).flatMap((piece): Box[] => [piece, ...piece.words.filter(reaches)]);
  const stops = [
    from,
    to,
    ...inWay.flatMap((piece) => [piece.left, piece.right]).filter((x) => x > from && x < to),
  ].sort((a, b) => a - b);
  const stretches = stops.slice(1).map((right, index) => {
    const x = (stops[index] + right) / 2;
    return { x, width: right - stops[index], cover: count(inWay, (piece) => piece.left < x && piece.right > x) };
  });
  return stretches.sort((a, b) => a.cover - b.cover || b.width - a.width)[0].x;
}
