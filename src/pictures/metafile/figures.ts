// The shapes that both kinds of metafile draw.
import { ellipsePath, type Path, type Point, polylinePath, type Rectangle, transformPath } from '../geometry/plane.js';
import { type Device, FILLED_AND_OUTLINED, OUTLINED } from './device.js';

export type ArcKind = 'arc' | 'chord' | 'pie' | 'arcTo';

const TURN = 2 * Math.PI;
/** One cubic curve follows a circle closely for a quarter turn. */
const ARC_STEPS = 4;

/** `size` is that of one coordinate, in bytes. A count that the data cannot hold is a `RangeError`. */
export function pointsAt(data: Buffer, offset: number, count: number, size: 2 | 4): Point[] {
  const points: Point[] = [];
  for (let at = offset; points.length < count; at += 2 * size) {
    points.push([data.readIntLE(at, size), data.readIntLE(at + size, size)]);
  }
  return points;
}

/** Between two opposite corners. */
export function boxBetween(x0: number, y0: number, x1: number, y1: number): Rectangle {
  return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
}

/** Takes the points three at a time. */
export function curvesThrough(points: Point[]): Path {
  const path: Path = [];
  for (let at = 0; at + 2 < points.length; at += 3)
    path.push(['C', ...points[at], ...points[at + 1], ...points[at + 2]]);
  return path;
}

/** `counts` says how many of the points each figure takes. */
export function drawPolygons(device: Device, points: Point[], counts: number[], closed: boolean): void {
  let end = 0;
  const path = counts.flatMap((count) => {
    end += count;
    return polylinePath(points.slice(end - count, end), closed);
  });
  device.draw(path, closed ? FILLED_AND_OUTLINED : OUTLINED);
}

export function drawEllipse(device: Device, { x, y, width, height }: Rectangle): void {
  device.draw(ellipsePath(x + width / 2, y + height / 2, width / 2, height / 2), FILLED_AND_OUTLINED);
}

/** A part of the ellipse in `box`, between the rays from its centre through two points. */
export function drawArc(device: Device, kind: ArcKind, box: Rectangle, from: Point, to: Point): void {
  const [radiusX, radiusY] = [box.width / 2, box.height / 2];
  const center: Point = [box.x + radiusX, box.y + radiusY];
  const [start, end] = [from, to].map(([x, y]) => Math.atan2((y - center[1]) * radiusX, (x - center[0]) * radiusY));
  // The direction is that which shows on the device, however the coordinates are mirrored.
  const [a, b, c, d] = device.matrix;
  const sign = device.state.clockwise === a * d - b * c > 0 ? 1 : -1;
  const sweep = sign * ((sign * (end - start) + TURN) % TURN || TURN);
  const lead = kind === 'arcTo' ? 'L' : 'M';
  const arc = transformPath(unitArc(lead, start, sweep), [radiusX, 0, 0, radiusY, ...center]);
  if (kind === 'pie') arc.push(['L', ...center]);
  if (kind === 'arcTo') device.drawOn(arc);
  else if (kind === 'arc') device.draw(arc, OUTLINED);
  else device.draw([...arc, ['Z']], FILLED_AND_OUTLINED);
}

function unitArc(lead: 'M' | 'L', start: number, sweep: number): Path {
  const step = sweep / ARC_STEPS;
  const reach = (4 / 3) * Math.tan(step / 4);
  const pointAt = (angle: number, along: number): Point => [
    Math.cos(angle) - along * Math.sin(angle),
    Math.sin(angle) + along * Math.cos(angle),
  ];
  const path: Path = [[lead, ...pointAt(start, 0)]];
  for (let index = 0; index < ARC_STEPS; index++) {
    const [from, to] = [start + index * step, start + (index + 1) * step];
    path.push(['C', ...pointAt(from, reach), ...pointAt(to, -reach), ...pointAt(to, 0)]);
  }
  return path;
}
