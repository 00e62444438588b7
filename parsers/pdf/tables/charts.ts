// Tells a chart or a diagram from a table. Both have rules, and figures in rows.

import { BoxIndex } from '../box-index.js';
import { boxHeight, boxWidth, centerX, centerY, grown, holds, overlapX, overlapY } from '../geometry.js';
import type { Box, Fill } from '../page.js';
import { count, gather, greatest, share, splitBefore } from '../statistics.js';
import { isFigure, type Piece, type TextRow } from './pieces.js';
import type { Surface } from './surface.js';

/** How bars are measured, by the way in which they point. */
interface Direction {
  thickness: (bar: Box) => number;
  length: (bar: Box) => number;
  place: (bar: Box) => number;
  end: (bar: Box) => number;
}

const UPRIGHT: Direction = { thickness: boxWidth, length: boxHeight, place: centerX, end: (bar) => bar.top };
const LEVEL: Direction = { thickness: boxHeight, length: boxWidth, place: centerY, end: (bar) => bar.right };

/** A longer curve, in ems and as a share of the table's width, is no icon, tick or bracket. */
const LONGEST_ICON = 6;
const WIDEST_ICON = 0.25;
/** Ems. An arrow is longer than this. */
const SHORTEST_ARROW = 2;
/** With more curves or arrows than this to each label, the labels are not what matters. */
const MOST_CURVES_PER_PIECE = 3;
const MOST_ARROWS_PER_PIECE = 1 / 3;
/** Points. Bars of one chart are as thick as each other to within this. */
const SAME_LENGTH = 1;
const FEWEST_BARS = 3;
/** If a greater share of them hold words, they are shaded cells. */
const MOST_WORDED_BARS = 1 / 3;
/** So many evenly falling figures, one under the other, are the scale of an axis. */
const FEWEST_TICKS = 4;
/** Ems. They are flush right, so they start within this of each other. */
const TICK_SPREAD = 3;
/** The share of a step by which rounding may move one. */
const TICK_ROUNDING = 0.01;
/** A table has a figure or a name in at least this share of its places, whatever else is drawn in it. */
const FULL_TABLE = 0.7;
/** Ems. A rule this near the middle of a line runs through it. */
const STRUCK = 0.2;

export function isChart(box: Box, rows: TextRow[], surface: Surface): boolean {
  const pieces = gather(rows, (row) => row.pieces);
  if (hasCurves(box, pieces, surface)) return true;
  const most = greatest(rows, (row) => row.pieces.length)?.pieces.length ?? 0;
  const isFull = most > 2 && rows.length > 2 && pieces.length >= rows.length * most * FULL_TABLE;
  const fills = withoutBands(surface.fills.within(box));
  if ([UPRIGHT, LEVEL].some((direction) => hasBars(fills, pieces, isFull, direction))) return true;
  if (most === 2 && pieces.length === rows.length * 2 && !rows[0].pieces.some(isFigure)) return false;
  return !isFull && (hasScale(rows) || share(pieces, (piece) => isStruck(piece, surface)) * 2 > 1);
}

function hasCurves(box: Box, pieces: Piece[], { curves }: Surface): boolean {
  const em = pieces[0].look.size;
  const near = curves.within(box).filter((curve) => holds(box, curve) || isAcross(curve, box));
  if (near.length === 0) return false;
  const text = new BoxIndex(pieces);
  const isArrow = (curve: Box): boolean => boxWidth(curve) > em * SHORTEST_ARROW && text.heldBy(curve).length === 0;
  return (
    near.length > pieces.length * MOST_CURVES_PER_PIECE ||
    near.some((curve) => isPlot(curve, box, em)) ||
    count(near, isArrow) > pieces.length * MOST_ARROWS_PER_PIECE
  );
}

/** A slash parts the two headings of a corner cell, and a rounded panel may lie behind the whole. */
function isPlot(curve: Box, box: Box, em: number): boolean {
  const icon = em * LONGEST_ICON;
  const isCorner = curve.left < box.left + em && curve.top < box.top + em && boxWidth(curve) < boxWidth(box) / 2;
  const isGround = overlapX(curve, box) >= boxWidth(box) - SAME_LENGTH && boxHeight(curve) < boxHeight(box) + icon;
  const isLong = Math.max(boxWidth(curve), boxHeight(curve)) > Math.max(icon, boxWidth(box) * WIDEST_ICON);
  return isLong && !isCorner && !isGround;
}

/** A legend lies partly within the reach of the lines that it explains. */
function isAcross(curve: Box, box: Box): boolean {
  const height = overlapY(curve, box);
  const isPartial = height > 0 && height < boxHeight(box) && !holds(grown(curve, -boxHeight(box)), box);
  return isPartial && overlapX(curve, box) > boxWidth(box) / 2;
}

/** A shaded row may be drawn cell by cell. The parts of a stacked bar touch too, but differ in colour. */
function withoutBands(fills: Fill[]): Fill[] {
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_LENGTH;
  const continues = (fill: Fill, left: Fill): boolean =>
    fill.color === left.color &&
    isSame(fill.left, left.right) &&
    isSame(fill.top, left.top) &&
    isSame(fill.bottom, left.bottom);
  const sorted = fills.toSorted((a, b) => a.top - b.top || a.left - b.left);
  return splitBefore(sorted, (fill, left) => !continues(fill, left)).flatMap((band) => (band.length === 1 ? band : []));
}

/** Bars are as thick as each other, stand apart, and differ in length. The shading of rows or cells does not. */
function hasBars(fills: Fill[], pieces: Piece[], isFull: boolean, direction: Direction): boolean {
  const holdsWords = (bar: Box): boolean => pieces.some((piece) => piece.content === 'text' && holds(bar, piece));
  return groupAlike(fills, direction.thickness).some((bars) => {
    if (bars.length < FEWEST_BARS) return false;
    const measures = [direction.place, direction.end, direction.length];
    const [places, ends, lengths] = measures.map((measure) => groupAlike(bars, measure).length);
    if (places < 2 || Math.min(ends, lengths) < FEWEST_BARS || lengths * 2 <= bars.length) return false;
    // A table may have one bar in each row, beside its figures.
    const isInCells = isFull && direction === LEVEL && ends <= places;
    return !isInCells && share(bars, holdsWords) <= MOST_WORDED_BARS;
  });
}

function groupAlike(boxes: Box[], measure: (box: Box) => number): Box[][] {
  const sorted = boxes.toSorted((a, b) => measure(a) - measure(b));
  return splitBefore(sorted, (box, previous) => measure(box) - measure(previous) > SAME_LENGTH);
}

/** The first figures of the rows fall in even steps to nought or below. */
function hasScale(rows: TextRow[]): boolean {
  const firsts = rows.map((row) => row.pieces[0]).filter(isFigure);
  const left = greatest(firsts, (piece) => -piece.left)?.left ?? 0;
  const ticks = firsts.filter((piece) => piece.left < left + piece.look.size * TICK_SPREAD);
  const values = ticks.map((piece) => Number(piece.text.replace(/[^-\d.]/g, '')));
  const step = values[0] - values[1];
  const isEven = values.every((value, index) => Math.abs(values[0] - value - step * index) < step * TICK_ROUNDING);
  return ticks.length >= FEWEST_TICKS && isEven && values[values.length - 1] <= 0;
}

function isStruck(piece: Piece, { ruling }: Surface): boolean {
  const [y, slack] = [centerY(piece), piece.look.size * STRUCK];
  return ruling.crosses({ left: piece.left, right: piece.right, top: y - slack, bottom: y + slack });
}
