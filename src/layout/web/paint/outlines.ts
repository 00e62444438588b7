// The rounded rectangles of a box's edges (CSS Backgrounds 3, section 4).
import type { CssColor } from '../../../css/color.js';
import { resolve } from '../../../css/lengths.js';
import type { Path, Point, Rectangle } from '../../../pictures/geometry/plane.js';
import type { Item, ShapeItem } from '../../items.js';
import type { Sides } from '../edges.js';
import type { Style } from '../style.js';

export interface Outline extends Rectangle {
  /** Clockwise from the top left corner. Missing where all corners are square. */
  radii?: Point[];
}

/** How far from a corner the control points of its curve lie, as a share of the radius. */
const CONTROL = 1 - 0.552_284_75;

export function roundCorners(rectangle: Rectangle, style: Style): Outline {
  const { width, height } = rectangle;
  const given = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  if (given.every(([x]) => x === 0)) return rectangle;
  const radii = given.map(([x, y]): Point => [resolve(x, width), resolve(y, height)]);
  const [a, b, c, d] = radii;
  const fits = [width / (a[0] + b[0]), width / (c[0] + d[0]), height / (a[1] + d[1]), height / (b[1] + c[1])];
  const scale = Math.min(1, ...fits.filter((share) => share >= 0));
  return { ...rectangle, radii: radii.map(([x, y]) => [x * scale, y * scale]) };
}

/** Moves each edge inwards, or outwards by a negative distance. A square corner stays square. */
export function inset({ x, y, width, height, radii }: Outline, { top, right, bottom, left }: Sides): Outline {
  const moves = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  return {
    x: x + left,
    y: y + top,
    width: Math.max(width - left - right, 0),
    height: Math.max(height - top - bottom, 0),
    radii: radii?.map(([across, down], index) => [
      across && Math.max(across - moves[index][0], 0),
      down && Math.max(down - moves[index][1], 0),
    ]),
  };
}

export function allSides(distance: number): Sides {
  return { top: distance, right: distance, bottom: distance, left: distance };
}

export function trace({ x, y, width, height, radii }: Outline): Path {
  const [right, bottom] = [x + width, y + height];
  if (!radii) return [['M', x, y], ['L', right, y], ['L', right, bottom], ['L', x, bottom], ['Z']];
  const [[ax, ay], [bx, by], [cx, cy], [dx, dy]] = radii;
  return [
    ['M', x + ax, y],
    ['L', right - bx, y],
    ['C', right - bx * CONTROL, y, right, y + by * CONTROL, right, y + by],
    ['L', right, bottom - cy],
    ['C', right, bottom - cy * CONTROL, right - cx * CONTROL, bottom, right - cx, bottom],
    ['L', x + dx, bottom],
    ['C', x + dx * CONTROL, bottom, x, bottom - dy * CONTROL, x, bottom - dy],
    ['L', x, y + ay],
    ['C', x, y + ay * CONTROL, x + ax * CONTROL, y, x + ax, y],
    ['Z'],
  ];
}

/** Browsers draw a box on whole pixels, so that neighbours meet without a seam. */
export function snap({ x, y, width, height }: Rectangle): Rectangle {
  const [left, top] = [Math.round(x), Math.round(y)];
  const size = (start: number, rounded: number, length: number): number =>
    Math.round(start + length) - rounded || (length > 1 / 16 ? 1 : 0);
  return { x: left, y: top, width: size(x, left, width), height: size(y, top, height) };
}

export function fill(path: Path, { hex, alpha }: CssColor, evenOdd?: boolean): ShapeItem {
  return { kind: 'shape', x: 0, y: 0, shape: { type: 'shape', path, evenOdd, fill: { paint: hex, opacity: alpha } } };
}

/** Viewers draw an area without a width or a height as a hairline, so there is none. */
export function fillArea(area: Outline, color: CssColor): Item[] {
  return area.width > 0 && area.height > 0 ? [fill(trace(area), color)] : [];
}

export function stroke(
  path: Path,
  { hex, alpha }: CssColor,
  width: number,
  dash: number[] = [],
  cap: 'butt' | 'round' = 'butt',
): ShapeItem {
  const pen = {
    paint: hex,
    opacity: alpha,
    width,
    cap,
    join: cap === 'round' ? cap : 'miter',
    miterLimit: 4,
    dash,
    dashOffset: 0,
  } as const;
  return { kind: 'shape', x: 0, y: 0, shape: { type: 'shape', path, stroke: pen } };
}

export function clipped(items: Item[], path: Path, evenOdd?: boolean): Item[] {
  return items.length > 0 ? [{ kind: 'group', x: 0, y: 0, scale: 1, items, clip: { path, evenOdd } }] : [];
}
