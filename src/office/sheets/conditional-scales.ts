// The conditional formats that show where a number lies among the others: colour scales, data bars and icons.
import type { Color } from '../../model/looks.js';
import type { SheetArea, SheetBar, SheetIcon } from '../../model/sheet.js';
import { blend, clamp } from '../drawing/colors.js';
import { Unworkable } from './formula.js';
import { findPercentile } from './formula-functions.js';

export type Effect = Pick<SheetArea, 'style' | 'look'>;

/** A value at which a scale changes. */
export interface Threshold {
  /** As in XLSX: `min`, `max`, `autoMin`, `autoMax`, `percent`, `percentile`, or any other for the formula's own value. */
  type: string;
  formula: string;
  /** A value must be above it. */
  isStrict?: boolean;
}

export interface ColorScale {
  type: 'colors';
  thresholds: Threshold[];
  colors: Color[];
}

export type BarPaint = Pick<SheetBar, 'color' | 'border' | 'gradient'>;

export interface DataBar {
  type: 'bar';
  thresholds: Threshold[];
  /** In per cent of the cell's width. */
  shortest: number;
  longest: number;
  positive: BarPaint;
  negative: BarPaint;
  /** `automatic`, `middle` or `none`. */
  axis: string;
  rightToLeft?: boolean;
  hidesText: true | undefined;
}

export interface IconSet {
  type: 'icons';
  thresholds: Threshold[];
  /** From the lowest. Missing for a set that is not known. */
  icons: (SheetIcon | undefined)[] | undefined;
  hidesText: true | undefined;
}

export type Scale = ColorScale | DataBar | IconSet;

export interface Population {
  /** The numbers in the rule's cells, rising. */
  sorted: number[];
  evaluate(formula: string): number;
}

type Gauge = (value: number) => Effect | undefined;

export const USUAL_BAR = '#638ec6';
export const NEGATIVE_BAR = '#ff0000';

export function openScale(scale: Scale, population: Population): Gauge {
  const thresholds = workOutThresholds(scale.thresholds, population);
  if (scale.type === 'colors') return openColorScale(scale, thresholds);
  return scale.type === 'bar' ? openDataBar(scale, thresholds) : openIconSet(scale, thresholds);
}

function workOutThresholds(thresholds: Threshold[], { sorted, evaluate }: Population): number[] {
  const [least, most] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  const ends = new Map([
    ['min', least],
    ['max', most],
    ['autoMin', Math.min(0, least)],
    ['autoMax', Math.max(0, most)],
  ]);
  return thresholds.map(({ type, formula }) => {
    const end = ends.get(type);
    if (end !== undefined) return end;
    const value = evaluate(formula);
    if (type === 'percent') return least + ((most - least) * value) / 100;
    return type === 'percentile' ? findPercentile(sorted, value / 100) : value;
  });
}

function findShare(value: number, least: number, most: number): number {
  return most > least ? clamp((value - least) / (most - least)) : Number(value >= most);
}

function openColorScale({ colors }: ColorScale, thresholds: number[]): Gauge {
  if (thresholds.length < 2 || colors.length < thresholds.length) throw new Unworkable();
  return (value) => {
    const at = thresholds.length > 2 && value > thresholds[1] ? 1 : 0;
    return {
      style: { background: blend(colors[at], colors[at + 1], findShare(value, thresholds[at], thresholds[at + 1])) },
    };
  };
}

function openDataBar(scale: DataBar, [least = 0, most = 0]: number[]): Gauge {
  const { shortest, longest, axis: position, hidesText } = scale;
  const hasAxis = position === 'middle' || (position === 'automatic' && least < 0);
  const axis = position === 'middle' ? 0.5 : findShare(0, least, Math.max(0, most));
  const reach = position === 'middle' ? 2 * Math.max(-least, most) : Math.max(0, most) - least;
  function measure(value: number): Pick<SheetBar, 'from' | 'to' | 'axis'> {
    if (hasAxis) return { from: axis, to: clamp(axis + value / (reach || 1)), axis };
    return { from: 0, to: clamp((shortest + (longest - shortest) * findShare(value, least, most)) / 100) };
  }
  return (value) => {
    const bar = { ...(value < 0 ? scale.negative : scale.positive), ...measure(value) };
    if (scale.rightToLeft) [bar.from, bar.to, bar.axis] = [1 - bar.from, 1 - bar.to, bar.axis && 1 - bar.axis];
    return { look: { bar, hidesText } };
  };
}

function openIconSet({ icons, hidesText, thresholds: stated }: IconSet, thresholds: number[]): Gauge {
  if (!icons) throw new Unworkable();
  const effects = icons.map((icon) => ({ look: { icon, hidesText } }));
  return (value) => {
    const reached = thresholds.findLastIndex((least, at) => (stated[at].isStrict ? value > least : value >= least));
    return effects[Math.max(0, reached)];
  };
}
