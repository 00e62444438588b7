// Small readers that the table of properties is built from. Each gives nothing for a value that it does not know.
import { type CssColor, resolveCssColor } from './color.js';
import { type Length, percent, readLength, readNumber, resolve, type Units } from './lengths.js';
import { readAll, split, splitPosition } from './values.js';

export interface ValueContext extends Units {
  /** What `currentcolor` stands for. */
  readonly color: CssColor;
}

export type Read<Value> = (value: string, context: ValueContext) => Value | undefined;

export type Pair<Value> = [across: Value, down: Value];

export function keyword<const Word extends string>(...words: Word[]): Read<Word> {
  return (value) => words.find((word) => word === value);
}

/** For keywords that mean the same as others, or as a value. */
export function named<const Value>(values: Record<string, Value>): Read<Value> {
  return (value) => (Object.hasOwn(values, value) ? values[value] : undefined);
}

export function or<First, Second>(first: Read<First>, second: Read<Second>): Read<First | Second> {
  return (value, context) => {
    const found = first(value, context);
    return found === undefined ? second(value, context) : found;
  };
}

export function listed<Value>(read: Read<Value>, separator = ','): Read<Value[]> {
  return (value, context) => readAll(split(value, separator), (part) => read(part, context));
}

/** The second value defaults to `fallback`, or else to the first. */
export function pair<Value>(read: Read<Value>, fallback?: Value): Read<Pair<Value>> {
  return (value, context) => {
    const parts = listed(read, ' ')(value, context);
    return parts && parts.length <= 2 ? [parts[0], parts[1] ?? fallback ?? parts[0]] : undefined;
  };
}

export function matching(pattern: RegExp): Read<string> {
  return (value) => (pattern.test(value) ? value : undefined);
}

export const anyText: Read<string> = (value) => value;
export const identifier: Read<string> = matching(/^-?[a-z_][\w-]*$/);
export const none: Read<null> = named({ none: null });
export const auto: Read<'auto'> = keyword('auto');
export const length: Read<Length> = readLength;
export const color: Read<CssColor> = (value, context) => resolveCssColor(value, context.color);

/** A negative length is invalid, but a calculation that comes out negative counts as 0. */
export function positiveLength(value: string, context: ValueContext): Length | undefined {
  const found = readLength(value, context);
  if (found === undefined || (value.startsWith('-') && !value.includes('(') && resolve(found, 1) < 0)) return undefined;
  return typeof found === 'number' ? Math.max(found, 0) : (whole) => Math.max(found(whole), 0);
}

export function withoutPercent(read: Read<Length>): Read<number> {
  return (value, context) => {
    const found = read(value, context);
    return typeof found === 'number' ? found : undefined;
  };
}

/** Percentages refer to the font size. */
export function fontLength(read: Read<Length>): Read<number> {
  return (value, context) => {
    const found = read(value, context);
    return found === undefined ? undefined : resolve(found, context.em);
  };
}

export function number(least: number): Read<number> {
  return (value) => {
    const found = readNumber(value);
    return found !== undefined && found >= least ? found : undefined;
  };
}

export function integer(least: number): Read<number> {
  return (value, context) => (value.includes('.') ? undefined : number(least)(value, context));
}

const SHARES = new Map(Object.entries({ left: 0, top: 0, center: 50, right: 100, bottom: 100 }));

/** One to four values, as `background-position` has them. */
export function position(value: string, context: ValueContext): Pair<Length> | undefined {
  const groups = splitPosition(value);
  if (groups.length === 0 || groups.length > 2) return undefined;
  const [first, second = 'center'] = groups;
  const isSwapped = /^(top|bottom)/.test(first) || /^(left|right)/.test(second);
  const [x, y] = isSwapped ? [second, first] : [first, second];
  if (/^(top|bottom)/.test(x) || /^(left|right)/.test(y)) return undefined;
  return readAll([x, y], (part) => edgeOffset(part, context)) as Pair<Length> | undefined;
}

export function edgeOffset(value: string, context: ValueContext): Length | undefined {
  const [edge, distance] = split(value);
  const share = SHARES.get(edge);
  if (distance === undefined) return share === undefined ? readLength(edge, context) : percent(share);
  const offset = readLength(distance, context);
  if (offset === undefined || share === undefined) return undefined;
  return share === 0 ? offset : (whole) => whole - resolve(offset, whole);
}
