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
