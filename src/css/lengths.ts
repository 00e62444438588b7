// Numbers, lengths and angles, with `calc()` and its kin (CSS Values 4).
import { readAll, split } from './values.js';

/** Pixels, or a function of what 100% stands for. */
export type Length = number | ((whole: number) => number);

/** What relative units stand for, in pixels. */
export interface Units {
  readonly em: number;
  readonly rem: number;
  readonly ex: number;
  readonly ch: number;
  /** What `zoom` makes of absolute lengths. Default: 1. */
  readonly zoom?: number;
  readonly viewport: { width: number; height: number };
}

interface Term {
  amount: Length;
  kind: 'number' | 'length' | 'angle';
}

export const MEDIUM_FONT_SIZE = 16;
const DIMENSION = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const MATH_CALL = /^(calc|-webkit-calc|min|max|clamp|)\((.*)\)$/s;
/** Longer than any document, and short enough for sums to stay exact. */
const LONGEST = 1e6;
const LONGEST_EXPRESSION = 600;
const PIXELS = new Map(
  Object.entries({ px: 1, pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6 }),
);
const DEGREES = new Map(Object.entries({ deg: 1, turn: 360, rad: 180 / Math.PI, grad: 0.9 }));

/** For where no font is at hand. */
export function plainUnits(viewport: Units['viewport'], em: number = MEDIUM_FONT_SIZE): Units {
  return { em, rem: MEDIUM_FONT_SIZE, ex: em / 2, ch: em / 2, viewport };
}

const NO_UNITS = plainUnits({ width: 0, height: 0 });

export function resolve(length: Length, whole: number): number {
  return typeof length === 'number' ? length : length(whole);
}

export function percent(amount: number): Length {
  return (whole) => (amount * whole) / 100;
}

export function readLength(value: string, units: Units): Length | undefined {
  const term = evaluateWhole(value, units);
  if (term?.kind !== 'length') return term?.amount === 0 ? 0 : undefined;
  const { amount } = term;
  return typeof amount === 'number' ? bounded(amount) : (whole) => bounded(amount(whole));
}

export function readNumber(value: string): number | undefined {
  const term = evaluateWhole(value, NO_UNITS);
  return term?.kind === 'number' ? bounded(resolve(term.amount, 0)) : undefined;
}

/** A number, or a percentage of 1. */
export function readShare(value: string): number | undefined {
  const length = value.includes('%') ? readLength(value, NO_UNITS) : readNumber(value);
  return length === undefined ? undefined : resolve(length, 1);
}

/** In degrees. */
export function readAngle(value: string): number | undefined {
  const term = evaluateWhole(value, NO_UNITS);
  return term?.kind === 'angle' || term?.amount === 0 ? bounded(resolve(term.amount, 0)) : undefined;
}

function bounded(amount: number): number {
  return Math.min(Math.max(amount, -LONGEST), LONGEST) || 0;
}

function evaluateWhole(value: string, units: Units): Term | undefined {
  return value.length > LONGEST_EXPRESSION ? undefined : evaluate(value, units);
}

function evaluate(value: string, units: Units): Term | undefined {
  if (value === 'infinity') return { amount: LONGEST, kind: 'number' };
  const dimension = DIMENSION.exec(value);
  if (dimension) return toTerm(Number(dimension[1]), dimension[2], units);
  const call = MATH_CALL.exec(value);
  const terms = call ? readAll(split(call[2], ','), (sum) => evaluateSum(sum, units)) : undefined;
  if (!call || !terms) return undefined;
  if (call[1] !== 'clamp') return terms.reduce((a, b) => combine(a, b, call[1] === 'max' ? Math.max : Math.min));
  return terms.length === 3 ? combine(terms[0], combine(terms[1], terms[2], Math.min), Math.max) : undefined;
}

function evaluateSum(expression: string, units: Units): Term | undefined {
  const parts = split(expression.replace(/[*/]/g, ' $& '));
  if (parts.length % 2 === 0) return undefined;
  const addends: Term[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const term = evaluate(parts[index], units);
    const operator = parts[index - 1] ?? '+';
    if (!term || !'+-*/'.includes(operator)) return undefined;
    if (operator === '+') addends.push(term);
    else if (operator === '-') addends.push(combine(term, term, (amount) => -amount));
    else addends.push(combine(addends.pop() as Term, term, (a, b) => (operator === '*' ? a * b : a / b)));
  }
  return addends.reduce((first, second) => combine(first, second, (a, b) => a + b));
}

function combine(first: Term, second: Term, operate: (a: number, b: number) => number): Term {
  const kind = first.kind === 'number' ? second.kind : first.kind;
  const [a, b] = [first.amount, second.amount];
  if (typeof a === 'number' && typeof b === 'number') return { amount: operate(a, b), kind };
  return { amount: (whole) => operate(resolve(a, whole), resolve(b, whole)), kind };
}

function toTerm(amount: number, unit: string, units: Units): Term | undefined {
  if (unit === '') return { amount, kind: 'number' };
  if (unit === '%') return { amount: percent(amount), kind: 'length' };
  const degrees = DEGREES.get(unit);
  if (degrees) return { amount: amount * degrees, kind: 'angle' };
  const pixels = PIXELS.get(unit);
  const factor = pixels === undefined ? measureRelativeUnit(unit, units) : pixels * (units.zoom ?? 1);
  return factor === undefined ? undefined : { amount: amount * factor, kind: 'length' };
}

function measureRelativeUnit(unit: string, units: Units): number | undefined {
  if (unit === 'em' || unit === 'rem' || unit === 'ex' || unit === 'ch') return units[unit];
  const { width, height } = units.viewport;
  const sides = {
    w: width,
    i: width,
    h: height,
    b: height,
    min: Math.min(width, height),
    max: Math.max(width, height),
  };
  const side = /^[dsl]?v(w|i|h|b|min|max)$/.exec(unit)?.[1] as keyof typeof sides | undefined;
  return side && sides[side] / 100;
}
