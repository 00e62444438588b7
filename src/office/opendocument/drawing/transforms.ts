// Where a shape lies. The members of a group have the page's coordinates, so no group moves them.
import { child, type XmlElement } from '../../../codecs/xml/element.js';
import { rounded, type Size } from '../../../model/units.js';
import {
  apply,
  IDENTITY,
  type Matrix,
  multiply,
  type Rectangle,
  rotation,
  scaling,
  transformBounds,
  translation,
} from '../../../pictures/geometry/plane.js';
import type { ShapeFrame } from '../../drawing/frames.js';
import { readDistance, readLength } from '../values.js';

/** A frame cannot be slanted or mirrored, so that is left to the outline in it. */
export interface Pose {
  frame: ShapeFrame;
  /** From the shape's unit square to the frame's. */
  slant: Matrix;
}

/** Numbers without a unit are hundredths of a millimetre. */
export const UNITS_PER_POINT: number = 2540 / 72;
export const DEGREES_PER_RADIAN: number = 180 / Math.PI;

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;
const STEP = /^[\s,]*([a-zA-Z]+)\s*\((.*)$/s;
const LARGEST = 1e12;
/** In points. Less comes from rounding. */
const LEAST_SLANT = 0.2;

export function readNumbers(written: string | undefined): number[] {
  return (written?.match(NUMBER) ?? []).map((number) => Math.max(-LARGEST, Math.min(LARGEST, Number(number))));
}

export function readViewBox({ attributes }: XmlElement): Rectangle | undefined {
  const [x, y, width, height] = readNumbers(attributes['svg:viewBox']);
  return height === undefined ? undefined : { x, y, width, height };
}

/** In degrees, counter-clockwise. `plain` is what a number without a unit counts in. */
export function readAngle(written: string | undefined, plain = 1): number {
  const [value = 0] = readNumbers(written);
  if (written?.endsWith('grad')) return value * 0.9;
  if (written?.endsWith('rad')) return value * DEGREES_PER_RADIAN;
  return written?.endsWith('deg') ? value : value * plain;
}

/** The rectangle that a shape states, before its transform. */
export function readRectangle(element: XmlElement): Rectangle {
  const { attributes } = element;
  const leastHeight = child(element, 'draw:text-box')?.attributes['fo:min-height'];
  return {
    x: readLength(attributes['svg:x']) ?? 0,
    y: readLength(attributes['svg:y']) ?? 0,
    width: readDistance(attributes['svg:width']) ?? 0,
    height: readDistance(attributes['svg:height'] ?? leastHeight) ?? 0,
  };
}

export function readPose({ attributes }: XmlElement, own: Rectangle): Pose {
  const matrix = readTransform(attributes['draw:transform']);
  const [a, b, c, d] = matrix;
  const across = Math.hypot(a, b);
  if (matrix === IDENTITY || !(across > 0 && across < LARGEST && Math.hypot(c, d) < LARGEST)) {
    return { frame: roundFrame(own), slant: IDENTITY };
  }
  const [x, y] = apply(matrix, own.x + own.width / 2, own.y + own.height / 2);
  // How far the left side leans over, and how far it reaches down, once the top side is level.
  const lean = (own.height * (a * c + b * d)) / across;
  const drop = (own.height * (a * d - b * c)) / across;
  const [width, height] = [own.width * across + Math.abs(lean), Math.abs(drop)];
  const frame = roundFrame({ x: x - width / 2, y: y - height / 2, width, height });
  const angle = rounded(Math.atan2(b, a) * DEGREES_PER_RADIAN);
  if (angle) frame.rotation = angle;
  return { frame, slant: findSlant(Math.abs(lean) < LEAST_SLANT ? 0 : lean / width, drop < 0) };
}

/** `lean` is a share of the frame's width. */
function findSlant(lean: number, isUpsideDown: boolean): Matrix {
  if (lean === 0 && !isUpsideDown) return IDENTITY;
  return [1 - Math.abs(lean), 0, lean, isUpsideDown ? -1 : 1, Math.max(0, -lean), isUpsideDown ? 1 : 0];
}

function roundFrame({ x, y, width, height }: Rectangle): ShapeFrame {
  return { x: rounded(x) || 0, y: rounded(y) || 0, width: rounded(width), height: rounded(height) };
}

/** Unlike in SVG, the first step is taken first, and angles are radians that run counter-clockwise. */
function readTransform(written: string | undefined): Matrix {
  let matrix = IDENTITY;
  for (const step of written?.split(')') ?? []) {
    const [, name, operands] = STEP.exec(step) ?? [];
    if (name) matrix = multiply(readStep(name, operands.trim().split(/[\s,]+/)), matrix);
  }
  return matrix;
}

function readStep(name: string, operands: string[]): Matrix {
  const [a = 0, b, c = 0, d = 1] = readNumbers(operands.join(' '));
  const [x = 0, y = 0] = operands.slice(name === 'matrix' ? 4 : 0).map((operand) => readLength(operand));
  const angle = readAngle(operands[0], DEGREES_PER_RADIAN);
  switch (name) {
    case 'translate':
      return translation(x, y);
    case 'rotate':
      return rotation(-angle);
    case 'scale':
      return scaling(a, b ?? a);
    case 'skewX':
      return [1, 0, -Math.tan(angle / DEGREES_PER_RADIAN), 1, 0, 0];
    case 'skewY':
      return [1, -Math.tan(angle / DEGREES_PER_RADIAN), 0, 1, 0, 0];
    case 'matrix':
      return [a, b ?? 0, c, d, x, y];
    default:
      return IDENTITY;
  }
}

/** The least upright rectangle around frames, as they are turned. */
export function encloseFrames(frames: ShapeFrame[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const frame of frames) {
    const turn = rotation(frame.rotation ?? 0, frame.x + frame.width / 2, frame.y + frame.height / 2);
    const { x, y, width, height } = transformBounds(frame, turn);
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  if (frames.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return roundFrame({ x: left, y: top, width: right - left, height: bottom - top });
}

/** Mirrors the unit square. */
export function mirroring(horizontally: boolean, vertically: boolean): Matrix {
  if (!horizontally && !vertically) return IDENTITY;
  return [horizontally ? -1 : 1, 0, 0, vertically ? -1 : 1, Number(horizontally), Number(vertically)];
}

/** Lays a rectangle over the unit square. One without width or height lies along its edge. */
export function shrinking({ x, y, width, height }: Rectangle): Matrix {
  return multiply(scaling(1 / (width || 1), 1 / (height || 1)), translation(-x, -y));
}

export function hasArea({ width, height }: Size): boolean {
  return width > 0 && height > 0;
}
