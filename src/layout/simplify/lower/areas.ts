// Rectangles on the strip that a section is laid out on, in pixels.
import { POINTS_PER_PIXEL, rounded } from '../../../model/units.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Sides } from '../../web/edges.js';

/** Edges that are no further apart than this count as level. */
export const TOLERANCE = 1.5;

export function inPoints(pixels: number): number {
  return rounded(pixels * POINTS_PER_PIXEL);
}

/** In points, or nothing for a length that nobody would see. */
export function visibleLength(pixels: number): number | undefined {
  return pixels >= TOLERANCE / 2 ? inPoints(pixels) : undefined;
}

/** Rounded down, so that the parts of a whole never come to more than it. */
export function toPercent(part: number, whole: number): `${number}%` {
  const share = Math.min(part / Math.max(whole, 1), 1);
  return `${Math.max(Math.floor(share * 10_000 + 1e-6), 1) / 100}%`;
}

export function rightEdge({ x, width }: Rectangle): number {
  return x + width;
}

export function bottomEdge({ y, height }: Rectangle): number {
  return y + height;
}

export function unite(areas: Rectangle[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const area of areas) {
    left = Math.min(left, area.x);
    top = Math.min(top, area.y);
    right = Math.max(right, rightEdge(area));
    bottom = Math.max(bottom, bottomEdge(area));
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Its width or height is negative where the two do not meet. */
export function intersect(first: Rectangle, second: Rectangle): Rectangle {
  const [x, y] = [Math.max(first.x, second.x), Math.max(first.y, second.y)];
  const width = Math.min(rightEdge(first), rightEdge(second)) - x;
  return { x, y, width, height: Math.min(bottomEdge(first), bottomEdge(second)) - y };
}

export function overlaps(first: Rectangle, second: Rectangle): boolean {
  const { width, height } = intersect(first, second);
  return width > TOLERANCE && height > TOLERANCE;
}

export function shrink({ x, y, width, height }: Rectangle, { top, right, bottom, left }: Sides): Rectangle {
  return {
    x: x + left,
    y: y + top,
    width: Math.max(width - left - right, 0),
    height: Math.max(height - top - bottom, 0),
  };
}

export function spanAcross({ y, height }: Rectangle, left: number, right: number): Rectangle {
  return { x: left, y, width: right - left, height };
}
