// Plane geometry as SVG and PDF both have it.

/** Takes (x, y) to (ax + cy + e, bx + dy + f). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Absolute moves, lines, cubic curves and closings: all that PDF can draw. */
export type Segment =
  | [command: 'M' | 'L', x: number, y: number]
  | [command: 'C', x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | [command: 'Z'];

export type Path = Segment[];

export type Point = [x: number, y: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const UNIT_SQUARE: Rectangle = { x: 0, y: 0, width: 1, height: 1 };

/** How far along its tangents the control points of a quarter circle lie, as a share of the radius. */
const KAPPA = 0.552_284_75;

/** The result applies `inner` first. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  if (inner === IDENTITY) return outer;
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    ...apply(outer, inner[4], inner[5]),
  ];
}

export function apply(matrix: Matrix, x: number, y: number): Point {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

/** Gives nothing for a matrix that flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const area = a * d - b * c;
  if (!area || !Number.isFinite(area)) return undefined;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

/** By how much the matrix lengthens a line, on average. */
export function matrixScale([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(across: number, down: number): Matrix {
  return [across, 0, 0, down, 0, 0];
}

/** Clockwise about a point, where y runs down. */
export function rotation(degrees: number, x = 0, y = 0): Matrix {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos];
}

/** Lays the unit square over the rectangle. */
export function stretching({ x, y, width, height }: Rectangle): Matrix {
  return [width, 0, 0, height, x, y];
}

export function transformPath(path: Path, matrix: Matrix): Path {
  return path.map((segment): Segment => {
    if (segment[0] === 'Z') return segment;
    const first = apply(matrix, segment[1], segment[2]);
    if (segment[0] !== 'C') return [segment[0], ...first];
    return ['C', ...first, ...apply(matrix, segment[3], segment[4]), ...apply(matrix, segment[5], segment[6])];
  });
}

/** The least upright rectangle around a transformed one. */
export function transformBounds(rectangle: Rectangle, matrix: Matrix): Rectangle {
  if (matrix === IDENTITY) return rectangle;
  const { x, y, width, height } = rectangle;
  const [a, b, c, d] = matrix;
  const [middleX, middleY] = apply(matrix, x + width / 2, y + height / 2);
  const [across, down] = [Math.abs(a * width) + Math.abs(c * height), Math.abs(b * width) + Math.abs(d * height)];
  return { x: middleX - across / 2, y: middleY - down / 2, width: across, height: down };
}

export function polylinePath(points: Point[], closed: boolean): Path {
  const path = points.map(([x, y], index): Segment => [index === 0 ? 'M' : 'L', x, y]);
  if (closed && path.length > 0) path.push(['Z']);
  return path;
}

/** With corners rounded by the radii, which are cut down to fit. */
export function rectanglePath({ x, y, width, height }: Rectangle, radiusX = 0, radiusY: number = radiusX): Path {
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  if (!(rx > 0 && ry > 0)) return [['M', x, y], ['L', right, y], ['L', right, bottom], ['L', x, bottom], ['Z']];
  const [cx, cy] = [rx * (1 - KAPPA), ry * (1 - KAPPA)];
  return [
    ['M', x + rx, y],
    ['L', right - rx, y],
    ['C', right - cx, y, right, y + cy, right, y + ry],
    ['L', right, bottom - ry],
    ['C', right, bottom - cy, right - cx, bottom, right - rx, bottom],
    ['L', x + rx, bottom],
    ['C', x + cx, bottom, x, bottom - cy, x, bottom - ry],
    ['L', x, y + ry],
    ['C', x, y + cy, x + cx, y, x + rx, y],
    ['Z'],
  ];
}

/** Starts at three o'clock and runs clockwise, which dashes make visible. */
export function ellipsePath(x: number, y: number, radiusX: number, radiusY: number): Path {
  const circle: Path = [
    ['M', 1, 0],
    ['C', 1, KAPPA, KAPPA, 1, 0, 1],
    ['C', -KAPPA, 1, -1, KAPPA, -1, 0],
    ['C', -1, -KAPPA, -KAPPA, -1, 0, -1],
    ['C', KAPPA, -1, 1, -KAPPA, 1, 0],
    ['Z'],
  ];
  return transformPath(circle, [radiusX, 0, 0, radiusY, x, y]);
}

/** The cubic curve that is the same as a quadratic one. */
export function quadraticToCubic(x0: number, y0: number, x1: number, y1: number, x: number, y: number): Path[number] {
  return ['C', (x0 + 2 * x1) / 3, (y0 + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y];
}

/** As a `d` attribute. */
export function writePath(path: Path, round: (value: number) => number): string {
  return path.map(([command, ...values]) => command + values.map(round).join(' ')).join('');
}
