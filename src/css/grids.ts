// The values that describe a grid (CSS Grid 1, sections 7 and 8).
import { keyword, or, positiveLength, type ValueContext } from './grammar.js';
import type { Length } from './lengths.js';
import { isString, readAll, readCall, split, unquote } from './values.js';

export type Breadth = Length | 'auto' | 'min-content' | 'max-content';

export interface TrackSize {
  min: Breadth;
  max: Breadth | { fr: number };
  /** For `fit-content()`. */
  limit?: Length;
}

/** A track, the names of a line, or parts that repeat as often as they fit. */
export type TrackPart = TrackSize | string[] | { repeated: TrackPart[]; collapses: boolean };

export interface GridLine {
  isSpan: boolean;
  /** 0 where only a name is given. */
  number: number;
  name: string | undefined;
}

/** More tracks than any page has room for. */
export const MOST_TRACKS = 1000;
const breadth = or(keyword('auto', 'min-content', 'max-content'), positiveLength);

function readFraction(value: string): { fr: number } | undefined {
  return /^\+?\d*\.?\d+fr$/.test(value) ? { fr: Number.parseFloat(value) } : undefined;
}

export function readTrackSize(value: string, context: ValueContext): TrackSize | undefined {
  const call = readCall(value);
  if (call?.name === 'fit-content') {
    const limit = positiveLength(call.inner, context);
    return limit === undefined ? undefined : { min: 'auto', max: 'max-content', limit };
  }
  const [first = '', second = ''] =
    call?.name === 'minmax' ? split(call.inner, ',') : [readFraction(value) ? 'auto' : value, value];
  const [min, max] = [breadth(first, context), readFraction(second) ?? breadth(second, context)];
  return min === undefined || max === undefined ? undefined : { min, max };
}

export function readTracks(value: string, context: ValueContext): TrackPart[] | undefined {
  if (value === 'none') return [];
  const parts = readAll(split(value.replaceAll('[', ' [').replaceAll(']', '] ')), (part) =>
    readTrackPart(part, context),
  );
  return parts?.flat().slice(0, MOST_TRACKS);
}

function readTrackPart(value: string, context: ValueContext): TrackPart[] | undefined {
  if (value.startsWith('[')) return [split(value.slice(1, -1))];
  const call = readCall(value);
  if (call?.name !== 'repeat') {
    const size = readTrackSize(value, context);
    return size && [size];
  }
  const [count, tracks = ''] = split(call.inner, ',');
  const repeated = tracks.includes('repeat(') ? undefined : readTracks(tracks, context);
  if (!repeated?.length) return undefined;
  if (count === 'auto-fill' || count === 'auto-fit') return [{ repeated, collapses: count === 'auto-fit' }];
  const times = Math.min(Number(count), Math.ceil(MOST_TRACKS / repeated.length));
  return times >= 1 ? Array.from({ length: times }, () => repeated).flat() : undefined;
}

/** The name in each cell, row by row. */
export function readAreas(value: string): string[][] | undefined {
  if (value === 'none') return [];
  const rows = readAll(split(value.replace(/"[^"]*"|'[^']*'/g, '$& ')), (row) =>
    isString(row) ? split(unquote(row).toLowerCase()) : undefined,
  );
  return rows?.every((row) => row.length === rows[0].length && row.length > 0) ? rows : undefined;
}

export function readGridLine(value: string): GridLine | 'auto' | undefined {
  if (value === 'auto') return value;
  const parts = split(value).filter((part) => part !== 'span');
  const digits = parts.find((part) => /^[+-]?\d+$/.test(part));
  const name = parts.find((part) => /^-?[a-z_][\w-]*$/.test(part));
  const isSpan = split(value).includes('span');
  const number = Math.min(Math.max(Number(digits ?? 0), -MOST_TRACKS), MOST_TRACKS);
  const isKnown = parts.length > 0 && parts.every((part) => part === digits || part === name);
  if (!isKnown || (digits && number === 0) || (isSpan && number < 0)) return undefined;
  return { isSpan, number, name };
}
