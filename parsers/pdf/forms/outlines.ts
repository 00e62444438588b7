// The small outlines among a page's paths, told apart as far as check boxes need it.
import { RECTANGLE_LENGTH } from '../extract/unseen.js';
import { boxAround, boxHeight, boxWidth, centerX, centerY } from '../geometry.js';
import { COORDINATE_COUNTS, PATH_COMMANDS } from '../graphics/shapes.js';
import type { Box, Path } from '../page.js';

/** A `side` is a level or upright line. */
export type Figure = 'square' | 'circle' | 'side' | 'tick' | 'cross' | 'other';

export interface Outline extends Box {
  figure: Figure;
  path: Path;
}

interface Point {
  x: number;
  y: number;
  /** It is reached by a straight line from the point before. */
  isStraight: boolean;
}

/** Points. No check box is larger, nor a tick that overshoots it. */
const LARGEST_OUTLINE = 26;
/** Points. A filled rectangle up to this thick is a line. */
const THICKEST_SIDE = 1.6;
/** The share by which the sides of a square may differ. */
const SQUARENESS = 0.2;
/** As a share of an outline's size: shorter lines only round a corner or end a stroke. */
const SHORTEST_STROKE = 0.25;
/** As a share of half an outline's size: how far from its middle the points of a square or circle stay. */
const RIM = 0.9;
/** The same, for the points that lie in a corner. */
const CORNER = 0.45;
/** A path of more numbers than this is a chart's line or lettering. */
const LONGEST_PATH = 1000;
/** A tick or a cross has no more points, even as a filled shape with round ends. */
const MOST_POINTS = 32;

export function findSmallOutlines(paths: Path[]): Outline[] {
  const outlines: Outline[] = [];
  for (const path of paths) {
    const isOneOutline = path.data.length <= RECTANGLE_LENGTH;
    if ((isOneOutline && sizeOf(path) > LARGEST_OUTLINE) || path.data.length > LONGEST_PATH) continue;
    for (const points of listPoints(path)) {
      const box = boxAround(points.map(({ x, y }) => ({ left: x, top: y, right: x, bottom: y })));
      if (points.length > 1 && sizeOf(box) <= LARGEST_OUTLINE)
        outlines.push({
          left: box.left,
          top: box.top,
          right: box.right,
          bottom: box.bottom,
          figure: classify(points, box),
          path,
        });
    }
  }
  return withSidesJoined(outlines);
}

export function sizeOf(box: Box): number {
  return Math.max(boxWidth(box), boxHeight(box));
}

function isSquare(box: Box): boolean {
  return Math.abs(boxWidth(box) - boxHeight(box)) <= sizeOf(box) * SQUARENESS;
}

function listPoints({ data, matrix }: Path): Point[][] {
  const outlines: Point[][] = [];
  for (let at = 0; at < data.length; ) {
    const command = PATH_COMMANDS[data[at]];
    at += 1 + COORDINATE_COUNTS[data[at]];
    if (command === 'M') outlines.push([]);
    const points = outlines.at(-1) ?? [];
    const x = matrix[0] * data[at - 2] + matrix[2] * data[at - 1] + matrix[4];
    const y = matrix[1] * data[at - 2] + matrix[3] * data[at - 1] + matrix[5];
    points.push(command === 'Z' ? { ...points[0], isStraight: true } : { x, y, isStraight: command === 'L' });
  }
  return outlines;
}

function classify(points: Point[], box: Box): Figure {
  if (Math.min(boxWidth(box), boxHeight(box)) <= THICKEST_SIDE) return 'side';
  const shortest = sizeOf(box) * SHORTEST_STROKE;
  const strokes = points
    .slice(1)
    .map(({ x, y, isStraight }, index) => ({
      across: Math.abs(x - points[index].x),
      down: Math.abs(y - points[index].y),
      isStraight,
    }))
    .filter(({ across, down, isStraight }) => isStraight && Math.max(across, down) > shortest);
  const offsets = points.map(({ x, y }) => [
    ((x - centerX(box)) * 2) / boxWidth(box),
    ((y - centerY(box)) * 2) / boxHeight(box),
  ]);
  const corners = new Set(
    offsets.filter(([x, y]) => Math.min(Math.abs(x), Math.abs(y)) > CORNER).map(([x, y]) => `${x > 0} ${y > 0}`),
  );
  const slanted = strokes.filter(({ across, down }) => Math.min(across, down) > shortest / 2);
  if (slanted.length > 0) {
    if (points.length > MOST_POINTS || slanted.length < strokes.length) return 'other';
    // A single stroke is half of a cross, and a tick ends at the top right, higher than it starts.
    if (points.length === 2 || corners.size === 4) return 'cross';
    const isChevron = offsets.some(([x, y]) => x < -CORNER && y < -RIM);
    return corners.has('true false') && !isChevron ? 'tick' : 'other';
  }
  if (points.length < 4 || !isSquare(box) || offsets.some(([x, y]) => Math.hypot(x, y) < RIM)) return 'other';
  return strokes.length === 0 ? 'circle' : 'square';
}

/** Some programs draw a box as four lines, one after the other. */
function withSidesJoined(outlines: Outline[]): Outline[] {
  const joined: Outline[] = [];
  for (let index = 0; index < outlines.length; index++) {
    const sides = outlines[index].figure === 'side' ? outlines.slice(index, index + 4) : [];
    const box = boxAround(sides);
    const isFrame =
      sides.length === 4 &&
      isSquare(box) &&
      sides.filter((side) => boxWidth(side) > boxHeight(side)).length === 2 &&
      sides.every((side) => side.figure === 'side' && sizeOf(side) >= sizeOf(box) - 2 * THICKEST_SIDE);
    if (isFrame) {
      const { path } = sides[0];
      joined.push({ ...box, figure: 'square', path: { ...path, stroke: path.stroke ?? path.fill, fill: undefined } });
      index += sides.length - 1;
    } else joined.push(outlines[index]);
  }
  return joined;
}
