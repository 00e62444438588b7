// The data types of OpenDocument's attributes.
import type { Border, Color, Frame, Sides } from '../../model/looks.js';
import { rounded, toPoints } from '../../model/units.js';

/** The attributes of an element such as `style:text-properties`. */
export type Properties = Readonly<Record<string, string | undefined>>;

export const NO_PROPERTIES: Properties = {};
export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
/** The properties that each stands for, in the order of `SIDES`. Spelt out once, since a new string is slow as a key. */
export const SHORTHANDS: ReadonlyMap<string, string[]> = new Map(
  ['fo:margin', 'fo:padding', 'fo:border'].map((name) => [name, SIDES.map((side) => `${name}-${side}`)]),
);

/** Ten metres. Nothing on a page is longer. */
const LONGEST = 28_000;
const NAMED_WIDTHS = new Map(Object.entries({ thin: 0.75, medium: 2.25, thick: 3.75 }));
/** LibreOffice's hairline is thinner than any screen shows. */
const THINNEST_LINE = 0.25;
const LINES: [RegExp, Border['line']][] = [
  [/double/, 'double'],
  [/dash/, 'dashed'],
  [/dotted/, 'dotted'],
];

/** In points. Gives nothing for a percentage. */
export function readLength(value: string | undefined): number | undefined {
  const points = value === undefined ? undefined : toPoints(value.replace('inch', 'in'));
  return points === undefined ? undefined : rounded(Math.max(-LONGEST, Math.min(points, LONGEST))) || 0;
}

/** `50%` is 0.5. Gives nothing for a length. */
export function readShare(value: string | undefined): number | undefined {
  const percent = value?.endsWith('%') ? Number(value.slice(0, -1)) : Number.NaN;
  return Number.isFinite(percent) ? percent / 100 : undefined;
}

export function readInteger(value: string | undefined): number | undefined {
  const integer = Number.parseInt(value ?? '', 10);
  return Number.isSafeInteger(integer) ? integer : undefined;
}

/** How often something is repeated, or how many places it spans: at least 1. */
export function readCount(value: string | undefined): number {
  return value === undefined ? 1 : Math.max(1, readInteger(value) ?? 1);
}

/** Gives nothing for `transparent`. */
export function readColor(value: string | undefined): Color | undefined {
  return value !== undefined && /^#[\da-f]{6}$/i.test(value) ? value.toLowerCase() : undefined;
}

/** From a value such as `0.5pt solid #000000`. `none` has a width of 0. */
export function readBorder(value: string | undefined): Border | undefined {
  if (value === undefined) return undefined;
  const words = value.trim().split(/\s+/);
  if (words.includes('none') || words.includes('hidden')) return { width: 0 };
  const width = words.map((word) => NAMED_WIDTHS.get(word) ?? toPoints(word)).find((points) => points !== undefined);
  if (width !== undefined && width <= 0) return { width: 0 };
  const border: Border = {
    width: Math.max(THINNEST_LINE, rounded(Math.min(width ?? 0, LONGEST))),
    color: words.map(readColor).find(Boolean) ?? '#000000',
  };
  const line = LINES.find(([pattern]) => pattern.test(value))?.[1];
  if (line) border.line = line;
  return border;
}

/** The four sides of `fo:margin`, `fo:padding` or `fo:border`. Gives nothing where none is stated. */
export function readSides<T>(
  properties: Properties,
  name: 'fo:margin' | 'fo:padding' | 'fo:border',
  read: (value: string | undefined) => T | undefined,
): Sides<T> | undefined {
  let sides: Sides<T> | undefined;
  for (const [index, longhand] of (SHORTHANDS.get(name) ?? []).entries()) {
    const value = read(properties[longhand] ?? properties[name]);
    if (value === undefined) continue;
    sides ??= {};
    sides[SIDES[index]] = value;
  }
  return sides;
}

/** A length that cannot be negative, such as padding. */
export function readDistance(value: string | undefined): number | undefined {
  const length = readLength(value);
  return length === undefined ? undefined : Math.max(0, length);
}

/** The background, borders and padding of a paragraph, cell, frame or page. */
export function readFrame(properties: Properties): Frame {
  const frame: Frame = {};
  const background = readColor(properties['fo:background-color']);
  const borders = readSides(properties, 'fo:border', readBorder);
  const padding = readSides(properties, 'fo:padding', readDistance);
  if (background) frame.background = background;
  if (borders) frame.borders = borders;
  if (padding) frame.padding = padding;
  return frame;
}

/** Names in attributes have `_20_` for a space, and the like. */
export function decodeName(name: string): string {
  return name.replace(/_([\da-f]{2,4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
