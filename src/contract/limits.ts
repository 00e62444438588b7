import type { Table } from '../model/document.js';
import type { Grid } from '../model/grid.js';
import { placeCells } from '../model/grid.js';
import { LimitError } from './errors.js';

/** Bounds on what one input may cost. Each can be raised, up to `Infinity`. */
export interface Limits {
  /** Bytes of an input or of a linked file. Inputs are held in memory whole, unless their tables stream. */
  inputBytes: number;
  /** Bytes unpacked from one archive or PDF, counted as they come: a few kilobytes can inflate to gigabytes. */
  inflatedBytes: number;
  /** Members of one archive. Real documents have hundreds. */
  zipEntries: number;
  /** Levels of elements or blocks inside each other. Parsers and renderers recurse, and the stack is finite. */
  nestingDepth: number;
  /** Grid positions in one table or sheet that is held whole. Two spans or one far-off cell can claim billions. */
  tableCells: number;
  /** Pixels of a picture that must be decoded whole or drawn, at four bytes each. One past it is a loss. */
  imagePixels: number;
}

export const MEGABYTE: number = 2 ** 20;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  inputBytes: 256 * MEGABYTE,
  inflatedBytes: 512 * MEGABYTE,
  zipEntries: 10_000,
  nestingDepth: 256,
  tableCells: 4_000_000,
  imagePixels: 100_000_000,
};

const EXCESSES: Record<keyof Limits, [subject: string, unit: string]> = {
  inputBytes: ['The input has', 'bytes'],
  inflatedBytes: ['The file unpacks to', 'bytes'],
  zipEntries: ['The archive has', 'members'],
  nestingDepth: ['The content is nested', 'levels deep'],
  tableCells: ['A table has', 'cells'],
  imagePixels: ['A picture has', 'pixels'],
};

/** The most that was held against `inflatedBytes`, and whether it was too much. */
export interface InflatingMeter {
  bytes: number;
  isExceeded: boolean;
}

const meters = new WeakMap<Limits, InflatingMeter>();

/** Each reader counts for itself. This tells what one has used of `limits`, where several share an allowance. */
export function meterInflating(limits: Limits): InflatingMeter {
  const meter = { bytes: 0, isExceeded: false };
  meters.set(limits, meter);
  return meter;
}

export function limitExceeded(limits: Limits, name: keyof Limits): LimitError {
  const meter = name === 'inflatedBytes' && meters.get(limits);
  if (meter) meter.isExceeded = true;
  const [subject, unit] = EXCESSES[name];
  const remedy = `If you trust it, raise limits.${name} (--limit ${name}=N).`;
  return new LimitError('LIMIT_EXCEEDED', `${subject} more than ${limits[name]} ${unit}. ${remedy}`);
}

export function enforceLimit(limits: Limits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw limitExceeded(limits, name);
  const meter = name === 'inflatedBytes' && meters.get(limits);
  if (meter) meter.bytes = Math.max(meter.bytes, amount);
}

/** A table's grid, within the limit on cells. */
export function layGrid(table: Table, limits: Limits): Grid {
  return placeCells(table, (positions) => enforceLimit(limits, 'tableCells', positions));
}
