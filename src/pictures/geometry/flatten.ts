// Curves as straight lines, for measuring and for filling pixels.

import type { SceneNode } from '../scene/scene.js';
import {
  apply,
  IDENTITY,
  type Matrix,
  multiply,
  type Path,
  type Point,
  type Rectangle,
  rectanglePath,
} from './plane.js';

export interface Polyline {
  points: Point[];
  closed: boolean;
}

const MOST_STEPS = 64;
/** So many points of a curve give its box to about a hundredth. */
const BOUNDING_STEPS = 8;
/** Of the font size, above and below the baseline. */
const [ASCENT, DESCENT] = [0.9, 0.25];

/** No line strays further from its curve than `tolerance`, unless that takes more than `mostSteps`. */
export function flatten(path: Path, tolerance: number, mostSteps: number = MOST_STEPS): Polyline[] {
  const lines: Polyline[] = [];
  let line: Polyline = { points: [[0, 0]], closed: true };
  for (const segment of path) {
    if (segment[0] === 'Z') {
      line.closed = true;
      continue;
    }
    if (segment[0] === 'M' || line.closed) {
      line = { points: segment[0] === 'M' ? [] : [line.points[0]], closed: false };
      lines.push(line);
    }
    if (segment[0] === 'C') addCurve(line.points, segment, tolerance, mostSteps);
    else line.points.push([segment[1], segment[2]]);
  }
  return lines;
}

function addCurve(
  points: Point[],
  curve: Extract<Path[number], { 0: 'C' }>,
  tolerance: number,
  mostSteps: number,
): void {
  const [x0, y0] = points[points.length - 1];
  const [, x1, y1, x2, y2, x3, y3] = curve;
  const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3));
  const steps = Math.min(mostSteps, Math.ceil(Math.sqrt((0.75 * bend) / tolerance))) || 1;
  for (let step = 1; step <= steps; step++) {
    const [t, u] = [step / steps, 1 - step / steps];
    const [a, b, c, d] = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
    points.push([a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3]);
  }
}

/** The geometry of a node, without its strokes. A label counts as its box. */
export function* listOutlines(node: SceneNode, matrix: Matrix = IDENTITY): Generator<[Path, Matrix]> {
  if (node.type === 'shape') yield [node.path, matrix];
  if (node.type === 'picture') {
    yield [rectanglePath({ x: 0, y: 0, width: 1, height: 1 }), multiply(matrix, node.transform)];
  }
  if (node.type === 'label') {
    const { x, y, width, font } = node;
    yield [rectanglePath({ x, y: y - font.size * ASCENT, width, height: font.size * (ASCENT + DESCENT) }), matrix];
  }
  if (node.type !== 'group') return;
  const inner = multiply(matrix, node.transform ?? IDENTITY);
  for (const child of node.children) yield* listOutlines(child, inner);
}

export function measureBounds(node: SceneNode): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [path, matrix] of listOutlines(node)) {
    for (const { points } of flatten(path, 0.05, BOUNDING_STEPS)) {
      for (const point of points) {
        const [x, y] = apply(matrix, point[0], point[1]);
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x);
        bottom = Math.max(bottom, y);
      }
    }
  }
  return left > right
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left, y: top, width: right - left, height: bottom - top };
}
