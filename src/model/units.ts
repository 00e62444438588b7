import { type Shape, satisfying } from './shape.js';

export const POINTS_PER_INCH = 72;
export const TWIPS_PER_POINT = 20;
export const EMU_PER_POINT = 12_700;
export const POINTS_PER_PIXEL = 0.75;

/** Points, or a number with a unit: `2cm`, `15mm`, `1in`, `96px`, `12pt`, `6pc`. */
export type Length = number | string;

const POINTS_PER_UNIT = new Map([
  ['', 1],
  ['pt', 1],
  ['px', POINTS_PER_PIXEL],
  ['pc', 12],
  ['in', 72],
  ['cm', 72 / 2.54],
  ['mm', 72 / 25.4],
]);

/** Gives nothing for what is no length. */
export function toPoints(length: Length): number | undefined {
  if (typeof length === 'number') return Number.isFinite(length) ? length : undefined;
  const match = /^(-?(?:\d+(?:\.\d*)?|\.\d+)) ?([a-z]*)$/.exec(length.trim().toLowerCase());
  const factor = match && POINTS_PER_UNIT.get(match[2]);
  return factor ? Number(match[1]) * factor : undefined;
}

export const length: Shape = satisfying(
  'points or a length such as "2cm"',
  (value) => (typeof value === 'number' || typeof value === 'string') && (toPoints(value) ?? -1) >= 0,
);

/** To hundredths, which is finer than any screen or printer shows a point. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export const positiveLength: Shape = satisfying(
  'points or a length such as "2cm", above 0',
  (value) => (typeof value === 'number' || typeof value === 'string') && (toPoints(value) ?? 0) > 0,
);

export interface Size {
  width: number;
  height: number;
}

const PAPER_SIZES = new Map([
  ['a0', '841mm x 1189mm'],
  ['a1', '594mm x 841mm'],
  ['a2', '420mm x 594mm'],
  ['a3', '297mm x 420mm'],
  ['a4', '210mm x 297mm'],
  ['a5', '148mm x 210mm'],
  ['a6', '105mm x 148mm'],
  ['b4', '250mm x 353mm'],
  ['b5', '176mm x 250mm'],
  ['letter', '8.5in x 11in'],
  ['legal', '8.5in x 14in'],
  ['tabloid', '11in x 17in'],
  ['ledger', '11in x 17in'],
  ['executive', '7.25in x 10.5in'],
]);

/** Reads a name such as `A4`, or two lengths such as `100mm x 150mm`. */
export function paperSize(description: string): Size | undefined {
  const wanted = description.trim().toLowerCase();
  const [width, height, more] = (PAPER_SIZES.get(wanted) ?? wanted).split(/(?<!p)[x×]/).map(toPoints);
  return width && height && width > 0 && height > 0 && more === undefined ? { width, height } : undefined;
}

/** A percentage is of `whole`. */
export function widthInPoints(width: number | `${number}%` | undefined, whole: number): number | undefined {
  return typeof width === 'string' ? (Number.parseFloat(width) * whole) / 100 : width;
}
