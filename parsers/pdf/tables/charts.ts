// Tells a chart or a diagram from a table. Both have rules and figures in rows.
import { boxHeight, boxWidth, centerX, centerY, grown, holds, intersection, overlapX } from '../geometry.js';
import type { Box, Fill } from '../page.js';
import { count, share, splitBefore } from '../statistics.js';
import { isFigure, type Piece, type TextRow } from './pieces.js';
import type { Surface } from './surface.js';

/** Ems. A longer curve is no icon, tick or bracket. */
const LONGEST_ICON = 6;
/** With so many curves to each label, the labels are not what matters. */
const MOST_CURVES_PER_PIECE = 3;
/** Points. Bars of one chart are as thick as each other to within this. */
const SAME_LENGTH = 1;
const FEWEST_BARS = 3;
/** So many evenly falling figures, one under the other, are the scale of an axis. */
const FEWEST_TICKS = 4;
/** A table with bars in its cells still has a figure or a name in most places. */
const FULL_TABLE = 0.7;
/** Ems. A rule this near the middle of a line runs through it. */
const STRUCK = 0.2;

export function isChart(box: Box, rows: TextRow[], surface: Surface): boolean {
  const pieces = rows.flatMap((row) => row.pieces);
  if (hasCurves(box, pieces, surface)) return true;
  const most = Math.max(...rows.map((row) => row.pieces.length));
  const isFull = most > 2 && rows.length > 2 && pieces.length >= rows.length * most * FULL_TABLE;
  const fills = surface.fills.within(box);
  if (hasBars(fills, pieces, isFull, 'upright') || hasBars(fills, pieces, isFull, 'level')) return true;
  return !isFull && (hasScale(rows) || share(pieces, (piece) => isStruck(piece, surface)) * 2 > 1);
}

function hasCurves(box: Box, pieces: Piece[], { curves }: Surface): boolean {
  const em = pieces[0].look.size;
  const longest = Math.max(em * LONGEST_ICON, boxWidth(box) / 4);
  // A slash parts the two headings of a corner cell, and a rounded panel may lie behind the whole.
  const isPlot = (curve: Box): boolean => {
    const isCorner = curve.left < box.left + em && curve.top < box.top + em && boxWidth(curve) < boxWidth(box) / 2;
    const isGround = overlapX(curve, box) >= boxWidth(box) - 1 && boxHeight(curve) < boxHeight(box) + em * LONGEST_ICON;
    return !isCorner && !isGround && Math.max(boxWidth(curve), boxHeight(curve)) > longest;
  };
  const near = curves.within(box).filter((curve) => holds(box, curve) || isAcross(curve, box));
  return near.length > pieces.length * MOST_CURVES_PER_PIECE || near.some(isPlot) || isDiagram(near, pieces);
}

/** A legend lies within the reach of the lines that it explains. */
function isAcross(curve: Box, box: Box): boolean {
  const shared = intersection(curve, box);
  return (
    boxWidth(shared) > boxWidth(box) / 2 &&
    !holds(grown(curve, -boxHeight(box)), box) &&
    boxHeight(shared) > 0 &&
    boxHeight(shared) < boxHeight(box)
  );
}

/** Arrows are longer than a line is high, as the icons in a table's cells are not. */
function isDiagram(curves: Box[], pieces: Piece[]): boolean {
  const em = pieces[0].look.size;
  return (
    count(curves, (curve) => boxWidth(curve) > em * 2 && !pieces.some((piece) => holds(curve, piece))) * 3 >
    pieces.length
  );
}

/** Bars are as thick as each other, stand apart, and differ in length. The shading of rows or cells does not. */
function hasBars(fills: Fill[], pieces: Piece[], isFull: boolean, direction: 'upright' | 'level'): boolean {
  const [thickness, length, place] =
    direction === 'upright' ? [boxWidth, boxHeight, centerX] : [boxHeight, boxWidth, centerY];
  const alike = (boxes: Box[], measure: (box: Box) => number): Box[][] =>
    splitBefore(
      boxes.toSorted((a, b) => measure(a) - measure(b)),
      (box, previous) => measure(box) - measure(previous) > SAME_LENGTH,
    );
  return alike(fills, thickness).some((bars) => {
    if (bars.length < FEWEST_BARS) return false;
    const places = alike(bars, place).length;
    const ends = alike(bars, direction === 'upright' ? (bar) => bar.top : (bar) => bar.right).length;
    const lengths = alike(bars, length).length;
    if (Math.min(places, ends, lengths) < FEWEST_BARS || lengths * 2 <= bars.length) return false;
    const holdsWords = (bar: Box): boolean => pieces.some((piece) => piece.content === 'text' && holds(bar, piece));
    if (share(bars, holdsWords) * 3 > 1) return false;
    // Bars in the cells of a table keep to one column.
    return !isFull || ends > places || direction === 'upright';
  });
}

function hasScale(rows: TextRow[]): boolean {
  const { left } = rows.reduce((best, row) => (row.left < best.left && isFigure(row.pieces[0]) ? row : best), {
    left: Infinity,
  });
  const ticks = rows
    .map((row) => row.pieces[0])
    .filter((piece) => isFigure(piece) && piece.left < left + piece.look.size * 3);
  const values = ticks.map((piece) => Number(piece.text.replace(/[^-\d.]/g, '')));
  const step = values[0] - values[1];
  const isEven = values.every((value, index) => Math.abs(values[0] - value - step * index) < step / 100);
  return ticks.length >= FEWEST_TICKS && step > 0 && isEven && values[values.length - 1] <= 0;
}

function isStruck(piece: Piece, { ruling }: Surface): boolean {
  const slack = piece.look.size * STRUCK;
  return ruling.crosses({
    left: piece.left,
    right: piece.right,
    top: centerY(piece) - slack,
    bottom: centerY(piece) + slack,
  });
}
