// The parts, lengths and strings inside a property's value.
import { rounded, toPoints } from '../model/units.js';

/** Points, plus a share of a width that is known only in layout. */
export interface Length {
  points: number;
  share: number;
}

/** What relative units refer to, in points. */
export interface Scale {
  em: number;
  rem: number;
  pageWidth: number;
  pageHeight: number;
}

const DIMENSION = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const MATH_CALL = /^(calc|min|max|clamp|)\((.*)\)$/s;
/** Larger than any page, and small enough for every format to write. */
const LONGEST = 20_000;
const LONGEST_EXPRESSION = 400;

/** Splits at the separator, but not inside brackets or quotes. A space stands for any white space. */
export function split(value: string, separator = ' '): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (let index = 0; index < value.length; index++) {
    const character = value[index];
    if (character === '"' || character === "'") index = endOfString(value, index);
    else if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (depth === 0 && (character === separator || (separator === ' ' && character < ' '))) {
      parts.push(value.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, value.slice(start)].map((part) => part.trim()).filter(Boolean);
}

function endOfString(value: string, start: number): number {
  let index = start + 1;
  while (index < value.length && value[index] !== value[start]) index += value[index] === '\\' ? 2 : 1;
  return index;
}

export function isString(value: string): boolean {
  return value.startsWith('"') || value.startsWith("'");
}

export function unquote(value: string): string {
  const body = isString(value) ? value.slice(1, -1) : value;
  return body.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gi, (_, hex?: string, plain?: string) =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16) || 0xfffd, 0x10ffff)) : (plain ?? ''),
  );
}

/** The arguments of a call such as `url(…)`, or nothing when the value is no call of that name. */
export function readArgument(value: string, name: string): string | undefined {
  const isCall = value.slice(0, name.length + 1).toLowerCase() === `${name}(` && value.endsWith(')');
  return isCall ? value.slice(name.length + 1, -1).trim() : undefined;
}

/** One to four values, clockwise from the top, as four. */
export function clockwise([top, right = top, bottom = top, left = right]: string[]): string[] {
  return [top, right, bottom, left];
}

export function resolve(length: Length, whole: number): number {
  return rounded(length.points + length.share * whole);
}

/** A bare number counts as pixels, as in older pages and in attributes. */
export function parseLength(value: string | undefined, scale: Scale): Length | undefined {
  if (value === undefined || value.length > LONGEST_EXPRESSION) return undefined;
  const term = evaluate(value, scale);
  if (!term || !Number.isFinite(term.points + term.share)) return undefined;
  const points = term.isNumber ? (toPoints(`${term.points}px`) ?? 0) : term.points;
  return { points: Math.min(Math.max(points, -LONGEST), LONGEST), share: Math.min(Math.max(term.share, -100), 100) };
}

/** For a property whose percentages refer to `whole`. */
export function parsePoints(value: string | undefined, scale: Scale, whole = 0): number | undefined {
  const length = parseLength(value, scale);
  return length && resolve(length, whole);
}

export function parseNumber(value: string | undefined, scale: Scale): number | undefined {
  const term = value !== undefined && value.length <= LONGEST_EXPRESSION ? evaluate(value, scale) : undefined;
  return term?.isNumber && Number.isFinite(term.points) ? term.points : undefined;
}

interface Term extends Length {
  isNumber: boolean;
}

function evaluate(value: string, scale: Scale): Term | undefined {
  if (value === 'infinity') return toTerm(LONGEST, '', scale);
  const dimension = DIMENSION.exec(value);
  if (dimension) return toTerm(Number(dimension[1]), dimension[2], scale);
  const call = MATH_CALL.exec(value);
  if (!call) return undefined;
  const terms = split(call[2], ',').map((expression) => evaluateSum(expression, scale));
  if (terms.length === 0 || !terms.every((term) => term !== undefined)) return undefined;
  // The width that shares refer to is not known yet, and the page's is the best guess for comparing.
  const sorted = terms.toSorted((a, b) => resolve(a, scale.pageWidth) - resolve(b, scale.pageWidth));
  if (call[1] === 'clamp') return sorted[1];
  return call[1] === 'max' ? sorted.at(-1) : sorted[0];
}

function evaluateSum(expression: string, scale: Scale): Term | undefined {
  const parts = split(expression.replace(/[*/]/g, ' $& '));
  const addends: Term[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const term = evaluate(parts[index], scale);
    const operator = parts[index - 1] ?? '+';
    if (!term) return undefined;
    if (operator === '+' || operator === '-') addends.push(times(term, operator === '-' ? -1 : 1));
    else addends.push(product(addends.pop() as Term, operator, term));
  }
  if (addends.length === 0) return undefined;
  return addends.reduce((a, b) => ({ points: a.points + b.points, share: a.share + b.share, isNumber: a.isNumber }));
}

function product(left: Term, operator: string, right: Term): Term {
  if (operator === '/') return times(left, 1 / right.points);
  return left.isNumber ? times(right, left.points) : times(left, right.points);
}

function times(term: Term, factor: number): Term {
  return { points: term.points * factor, share: term.share * factor, isNumber: term.isNumber };
}

function toTerm(amount: number, unit: string, scale: Scale): Term | undefined {
  if (unit === '') return { points: amount, share: 0, isNumber: true };
  if (unit === '%') return { points: 0, share: amount / 100, isNumber: false };
  const factor = pointsPer(unit, scale);
  return factor === undefined ? undefined : { points: amount * factor, share: 0, isNumber: false };
}

function pointsPer(unit: string, scale: Scale): number | undefined {
  switch (unit.replace(/^[dsl]v/, 'v')) {
    case 'em':
      return scale.em;
    case 'rem':
      return scale.rem;
    case 'ex':
    case 'ch':
      return scale.em / 2;
    case 'vw':
      return scale.pageWidth / 100;
    case 'vh':
      return scale.pageHeight / 100;
    case 'vmin':
      return Math.min(scale.pageWidth, scale.pageHeight) / 100;
    case 'vmax':
      return Math.max(scale.pageWidth, scale.pageHeight) / 100;
    case 'q':
      return toPoints('0.25mm');
    default:
      return toPoints(`1${unit}`);
  }
}
