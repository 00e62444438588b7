// The area that a pen covers, as polygons that all turn the same way, so that they fill as one.
import { flatten, type Polyline } from '../../geometry/flatten.js';
import type { Path, Point } from '../../geometry/plane.js';
import type { Stroke } from '../scene.js';
import type { Spend } from './coverage.js';

/** Making one dash or corner costs as much as painting this many pixels. */
const PIECE_COST = 500;
const MOST_CIRCLE_STEPS = 64;

export function strokePolygons(path: Path, stroke: Stroke, tolerance: number, spend: Spend): Point[][] {
  const lines = flatten(path, tolerance).filter((line) => line.closed || line.points.length > 1);
  const pieces = stroke.dash.length > 0 ? lines.flatMap((line) => splitIntoDashes(line, stroke, spend)) : lines;
  return pieces.flatMap((line) => traceOutline(withoutRepeats(line), stroke, tolerance, spend)).map(clockwise);
}

function withoutRepeats({ points, closed }: Polyline): Polyline {
  const differ = (a: Point, b: Point): boolean => a[0] !== b[0] || a[1] !== b[1];
  const kept = points.filter((point, index) => index === 0 || differ(point, points[index - 1]));
  if (closed && kept.length > 1 && !differ(kept[0], kept[kept.length - 1])) kept.pop();
  return { points: kept, closed };
}

function splitIntoDashes({ points, closed }: Polyline, { dash, dashOffset }: Stroke, spend: Spend): Polyline[] {
  const period = 2 * dash.reduce((sum, length) => sum + length, 0);
  const corners = closed ? [...points, points[0]] : points;
  const dashes: Polyline[] = [];
  let turn = 0;
  let left = dash[0] - (((dashOffset % period) + period) % period);
  while (left < 0) left += dash[++turn % dash.length];
  if (turn % 2 === 0) dashes.push({ points: [corners[0]], closed: false });
  for (let index = 1; index < corners.length; index++) {
    const [from, to] = [corners[index - 1], corners[index]];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    for (; left < length; left += dash[++turn % dash.length]) {
      spend(PIECE_COST);
      const point = moved(from, direction(from, to), left);
      if (turn % 2 === 0) dashes[dashes.length - 1].points.push(point);
      else dashes.push({ points: [point], closed: false });
    }
    left -= length;
    if (turn % 2 === 0) dashes[dashes.length - 1].points.push(to);
  }
  return dashes;
}

function traceOutline({ points, closed }: Polyline, stroke: Stroke, tolerance: number, spend: Spend): Point[][] {
  spend(points.length * PIECE_COST);
  const reach = stroke.width / 2;
  if (points.length === 1) {
    return [cap(points[0], [1, 0], stroke, tolerance), cap(points[0], [-1, 0], stroke, tolerance)];
  }
  const ends = closed ? [...points.slice(1), points[0]] : points.slice(1);
  const directions = ends.map((end, index) => direction(points[index], end));
  const polygons = ends.map((end, index) => band(points[index], end, directions[index], reach));
  for (let index = closed ? 0 : 1; index < directions.length; index++) {
    polygons.push(join(points[index], directions.at(index - 1) as Point, directions[index], stroke, tolerance));
  }
  if (closed) return polygons;
  polygons.push(cap(points[0], direction(points[1], points[0]), stroke, tolerance));
  polygons.push(cap(points[points.length - 1], directions[directions.length - 1], stroke, tolerance));
  return polygons;
}

function band(from: Point, to: Point, [dx, dy]: Point, reach: number): Point[] {
  const side: Point = [dy, -dx];
  return [moved(from, side, reach), moved(to, side, reach), moved(to, side, -reach), moved(from, side, -reach)];
}

function cap(end: Point, outwards: Point, { cap, width }: Stroke, tolerance: number): Point[] {
  if (cap === 'round') return circle(end, width / 2, tolerance);
  return cap === 'square' ? band(end, moved(end, outwards, width / 2), outwards, width / 2) : [];
}

/** Fills the wedge that opens on the outer side of a corner. */
function join(corner: Point, before: Point, after: Point, stroke: Stroke, tolerance: number): Point[] {
  const reach = stroke.width / 2;
  const cosineOfHalf = Math.sqrt(Math.max(0, 1 + before[0] * after[0] + before[1] * after[1]) / 2);
  if (stroke.join === 'round' && reach * (1 - cosineOfHalf) > tolerance) return circle(corner, reach, tolerance);
  const outer = before[0] * after[1] - before[1] * after[0] > 0 ? reach : -reach;
  const [first, second] = [before, after].map(([dx, dy]) => moved(corner, [dy, -dx], outer));
  if (stroke.join !== 'miter' || cosineOfHalf * stroke.miterLimit < 1) return [corner, first, second];
  const middle: Point = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
  return [corner, first, moved(corner, direction(corner, middle), reach / cosineOfHalf), second];
}

function circle(center: Point, radius: number, tolerance: number): Point[] {
  const steps = Math.min(MOST_CIRCLE_STEPS, 4 + Math.ceil(Math.PI * Math.sqrt(radius / (2 * tolerance))));
  return Array.from({ length: steps }, (_, step) => {
    const angle = (2 * Math.PI * step) / steps;
    return moved(center, [Math.cos(angle), Math.sin(angle)], radius);
  });
}

function direction(from: Point, to: Point): Point {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function moved([x, y]: Point, [dx, dy]: Point, distance: number): Point {
  return [x + dx * distance, y + dy * distance];
}

function clockwise(polygon: Point[]): Point[] {
  const area = polygon.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = polygon[(index + 1) % polygon.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return area < 0 ? polygon.reverse() : polygon;
}
