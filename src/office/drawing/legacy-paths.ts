// The paths of VML and OfficeArt, which have the same commands (ECMA-376 part 4, 19.1.2.14).
import type { OutlinePath } from '../../model/drawn-shape.js';
import { parsePath } from '../../pictures/geometry/path-data.js';
import { type Point, type Rectangle, transformPath, translation } from '../../pictures/geometry/plane.js';
import { toOutlineData } from './geometry.js';
import { DEGREE } from './legacy-formulas.js';

/** A command by its name in VML, with the numbers of all its repeats. */
export type PathStep = [command: string, numbers: number[]];

/** How many numbers each command takes at a time. */
export const OPERANDS: ReadonlyMap<string, number> = new Map(
  Object.entries({ m: 2, l: 2, t: 2, r: 2, c: 6, v: 6, qx: 2, qy: 2, qb: 2, ae: 6, al: 6, at: 8, ar: 8, wa: 8, wr: 8 }),
);
const RELATIVE = new Map(Object.entries({ t: 'M', r: 'L', v: 'C' }));
const FULL_TURN = 2 * Math.PI;
const RADIANS = FULL_TURN / 360 / DEGREE;

/** `space` is the part of the path's own coordinates that the shape covers. */
export function tracePaths(steps: PathStep[], space: Rectangle): OutlinePath[] {
  const size = { width: space.width || 1, height: space.height || 1 };
  const paths: OutlinePath[] = [];
  let pen = new Pen();
  for (const [command, numbers] of [...steps, ['e', []] as PathStep]) {
    if (command !== 'e') {
      pen.follow(command, numbers);
      continue;
    }
    const path = transformPath(parsePath(pen.data), translation(-space.x, -space.y));
    if (path.length > 1) paths.push({ data: toOutlineData(path, size), ...pen.paint });
    pen = new Pen();
  }
  return paths;
}

/** Takes the points' x and y in turn. */
export function enclose(points: number[]): Rectangle {
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const sorted = points.filter((_, index) => index % 2 === axis).sort((a, b) => a - b);
    const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];
    return [least, most - least];
  });
  return { x, y, width, height };
}

/** Writes SVG path data. */
export class Pen {
  data = '';
  readonly paint: Omit<OutlinePath, 'data'> = {};
  #at: Point = [0, 0];
  #start: Point = [0, 0];

  get position(): Point {
    return this.#at;
  }

  follow(command: string, numbers: number[]): void {
    if (command === 'nf') this.paint.fill = 'none';
    if (command === 'ns') this.paint.stroked = false;
    if (command === 'x' && this.data) [this.data, this.#at] = [`${this.data}Z`, this.#start];
    const count = OPERANDS.get(command);
    for (let at = 0; count && at < numbers.length; at += count) {
      const operands = Array.from({ length: count }, (_, index) => numbers[at + index] ?? 0);
      this.#draw(command, operands, at / count);
    }
  }

  #draw(command: string, operands: number[], repeat: number): void {
    const absolute = RELATIVE.get(command);
    if (absolute)
      this.#write(
        absolute,
        operands.map((value, index) => value + this.#at[index % 2]),
      );
    else if (command.length === 1) this.#write(command.toUpperCase(), operands);
    else if (command === 'qb') this.#write('L', operands);
    else if (command[0] === 'q') this.#drawQuadrant(operands, (command === 'qx') === (repeat % 2 === 0));
    else if (command === 'ae' || command === 'al') this.#drawSweep(operands, command === 'al' && repeat === 0);
    else this.#drawBetween(operands, command[0] === 'w', command[1] === 'r' && repeat === 0);
  }

  #write(command: string, numbers: number[]): void {
    if (!this.data && command !== 'M') this.data = `M${this.#at.join(' ')}`;
    this.data += `${command}${numbers.map((value) => value.toFixed(3)).join(' ')}`;
    this.#at = numbers.slice(-2) as Point;
    if (command === 'M') this.#start = this.#at;
  }

  #writeArc(radii: Point, isClockwise: boolean, end: Point): void {
    this.#write('L', this.#at);
    this.data += `A${radii.map((radius) => Math.abs(radius).toFixed(3)).join(' ')} 0 0 ${Number(isClockwise)} `;
    this.#write('', end);
  }

  #drawQuadrant([x, y]: number[], startsLevel: boolean): void {
    const [across, down] = [x - this.#at[0], y - this.#at[1]];
    this.#writeArc([across, down], across * down > 0 === startsLevel, [x, y]);
  }

  /** The angles run counter-clockwise. */
  #drawSweep([x, y, radiusX, radiusY, start, sweep]: number[], moves: boolean): void {
    const limited = Math.max(-FULL_TURN, Math.min(FULL_TURN, -sweep * RADIANS));
    this.#drawArc([x, y], [radiusX, radiusY], -start * RADIANS, limited, moves);
  }

  /** The arc of the ellipse in a rectangle, between the rays from its middle to two points. */
  #drawBetween([left, top, right, bottom, ...rays]: number[], isClockwise: boolean, moves: boolean): void {
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const radii: Point = [Math.abs(right - x), Math.abs(bottom - y)];
    const [from, to] = [0, 2].map((at) => Math.atan2((rays[at + 1] - y) * radii[0], (rays[at] - x) * radii[1]));
    const sign = isClockwise ? 1 : -1;
    const sweep = ((to - from) * sign + FULL_TURN) % FULL_TURN || FULL_TURN;
    this.#drawArc([x, y], radii, from, sweep * sign, moves);
  }

  /** In quarters, since SVG cannot tell a whole ellipse from none. */
  #drawArc([x, y]: Point, radii: Point, start: number, sweep: number, moves: boolean): void {
    const pointAt = (angle: number): Point => [x + radii[0] * Math.cos(angle), y + radii[1] * Math.sin(angle)];
    this.#write(moves || !this.data ? 'M' : 'L', pointAt(start));
    for (const share of [1 / 4, 1 / 2, 3 / 4, 1]) this.#writeArc(radii, sweep > 0, pointAt(start + sweep * share));
  }
}
