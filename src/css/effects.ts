// The values of shadows, transforms and clips.
import type { CssColor } from './color.js';
import {
  color,
  length,
  listed,
  type Pair,
  position,
  positiveLength,
  type ValueContext,
  withoutPercent,
} from './grammar.js';
import { type Length, percent, readAngle, readNumber, readShare, resolve } from './lengths.js';
import { clockwise, readAll, readCall, split } from './values.js';

export interface Shadow {
  x: number;
  y: number;
  blur: number;
  spread: number;
  color: CssColor;
  isInset: boolean;
}

/** Gives the six numbers of a matrix, for a box of this size. */
export type Transform = (width: number, height: number) => readonly [number, number, number, number, number, number];

export type ClipShape =
  | { kind: 'inset'; sides: Length[]; radius: Length }
  | { kind: 'ellipse'; isCircle: boolean; radii: (Length | undefined)[]; centre: Pair<Length> }
  | { kind: 'polygon'; points: Length[][]; evenOdd: boolean }
  | { kind: 'path'; data: string };

export function readShadow(value: string, context: ValueContext): Shadow | undefined {
  const parts = split(value).filter((part) => part !== 'inset');
  const lengths = parts.map((part) => withoutPercent(length)(part, context));
  const [name, more] = parts.filter((_, index) => lengths[index] === undefined);
  const [x, y, blur = 0, spread = 0] = lengths.filter((part) => part !== undefined);
  const paint = color(name ?? 'currentcolor', context);
  if (y === undefined || more || !paint || blur < 0) return undefined;
  return { x, y, blur, spread, color: paint, isInset: split(value).includes('inset') };
}

/** Depth is left out, as on a flat page. */
export function readTransform(value: string, context: ValueContext): Transform | undefined {
  const call = readCall(value);
  const [, name, axis] = /^(translate|scale|rotate|skew|matrix|perspective)(x|y|z|3d)?$/.exec(call?.name ?? '') ?? [];
  if (!call || !name) return undefined;
  const parts = split(call.inner, ',');
  if (name === 'perspective' || (axis === 'z' && name !== 'rotate')) return () => [1, 0, 0, 1, 0, 0];
  if (name === 'translate') return readTranslation(alongAxis(parts, axis, '0'), context);
  if (name === 'scale') return readScaling(alongAxis(parts, axis, '1'));
  if (name === 'rotate') return readRotation(call.inner, axis);
  if (name === 'skew') {
    const [x, y = 0] =
      readAll(alongAxis(parts, axis, '0'), readAngle)?.map((angle) => Math.tan(toRadians(angle))) ?? [];
    return x === undefined ? undefined : () => [1, y, x, 1, 0, 0];
  }
  const [a, b, c, d, e, f, more] = readAll(parts, readNumber) ?? [];
  return f === undefined || more !== undefined ? undefined : () => [a, b, c, d, e, f];
}

function alongAxis(parts: string[], axis: string | undefined, neutral: string): string[] {
  if (axis === 'x') return [parts[0] ?? '', neutral];
  return axis === 'y' ? [neutral, parts[0] ?? ''] : parts;
}

function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function readTranslation(parts: string[], context: ValueContext): Transform | undefined {
  const [x, y = 0] = readAll(parts, (part) => length(part, context)) ?? [];
  return x === undefined ? undefined : (width, height) => [1, 0, 0, 1, resolve(x, width), resolve(y, height)];
}

export function readScaling(parts: string[]): Transform | undefined {
  const [x, y = x] = readAll(parts, readShare) ?? [];
  return x === undefined ? undefined : () => [x, 0, 0, y, 0, 0];
}

export function readRotation(value: string, axis?: string): Transform | undefined {
  const angle = readAngle(value);
  if (angle === undefined) return undefined;
  const [cos, sin] = [Math.cos(toRadians(angle)), Math.sin(toRadians(angle))];
  if (axis === 'x') return () => [1, 0, 0, cos, 0, 0];
  return axis === 'y' ? () => [cos, 0, 0, 1, 0, 0] : () => [cos, sin, -sin, cos, 0, 0];
}

export function readClipShape(value: string, context: ValueContext): ClipShape | undefined {
  const call = readCall(split(value).find((part) => part !== 'border-box') ?? '');
  const lengths = listed(length, ' ');
  if (call?.name === 'path') return { kind: 'path', data: call.inner.slice(1, -1) };
  if (call?.name === 'inset') {
    const [offsets, corners = '0'] = call.inner.split(/\sround\s/);
    const [sides, radius] = [lengths(offsets, context), positiveLength(split(corners)[0] ?? '', context)];
    return sides && radius !== undefined ? { kind: 'inset', sides: clockwise(sides), radius } : undefined;
  }
  if (call?.name === 'polygon') {
    const points = listed(lengths)(call.inner.replace(/^(evenodd|nonzero)\s*,/, ''), context);
    const evenOdd = call.inner.startsWith('evenodd');
    return points?.every((point) => point.length === 2) ? { kind: 'polygon', points, evenOdd } : undefined;
  }
  if (call?.name !== 'circle' && call?.name !== 'ellipse') return undefined;
  const [size, place] = call.inner.split(/(?:^|\s)at\s/);
  const centre: Pair<Length> | undefined = place ? position(place, context) : [percent(50), percent(50)];
  const radii = split(size).map((radius) => positiveLength(radius, context));
  return centre && { kind: 'ellipse', isCircle: call.name === 'circle', radii, centre };
}

/** The older `clip`: four distances from the top left corner. */
export function readClipRectangle(value: string, context: ValueContext): (number | 'auto')[] | undefined {
  const call = readCall(value);
  const parts = call?.name === 'rect' ? split(call.inner.replaceAll(',', ' ')) : [];
  if (parts.length !== 4) return undefined;
  return readAll(parts, (part) => (part === 'auto' ? part : withoutPercent(length)(part, context)));
}
