// The scale of a chart's values, in round numbers.
import type { Plot, Reach } from './plot.js';

export type Range = [low: number, high: number];

export interface Scale {
  ticks: number[];
  /** From 0 at the scale's start to 1 at its end. A value beyond a bound of the plot's own stays at that bound. */
  position(value: number): number;
}

const ROUND_STEPS = [1, 2, 2.5, 5, 10];
const MOST_STEPS = 10;
/** Of a step: less is the dust of binary fractions. */
const DUST = 1e-9;
/** Lines leave zero out, where it would press their values into less than this share of the scale. */
const LEAST_LINE_SHARE = 1 / 3;
/** Office leaves zero out for any values that all lie above this share of the largest. */
const CLOSE_TOGETHER = 5 / 6;

export function findRange({ series, stacking, zoomsIn }: Plot, reaches: Reach[][]): Range {
  const ends = reaches.flat().flatMap((reach) => reach?.to ?? []);
  const low = ends.reduce((least, end) => Math.min(least, end), ends[0] ?? 0);
  const high = ends.reduce((most, end) => Math.max(most, end), low);
  if (zoomsIn && !stacking && low > CLOSE_TOGETHER * high && low < high) return [low - (high - low) / 2, high];
  const isFarOff = low !== high && high - low < Math.max(high, -low) * LEAST_LINE_SHARE;
  const floats = isFarOff && !stacking && series.every(({ kind }) => kind === 'line');
  return floats ? [low, high] : [Math.min(0, low), Math.max(0, high)];
}

/** `room` is the number of steps that would fit. */
export function createScale(plot: Plot, [low, high]: Range, room: number): Scale {
  const isBounded = (plot.least ?? low) < (plot.most ?? high);
  const { least, most }: Pick<Plot, 'least' | 'most'> = isBounded ? plot : {};
  const round = roundTicks([least ?? low, most ?? high], room);
  const [start, end] = [least ?? round[0], most ?? round[round.length - 1]];
  return {
    ticks: round.filter((tick) => tick >= start && tick <= end),
    position: (value) => Math.max(0, Math.min(1, (value - start) / (end - start) || 0)),
  };
}

/** Round numbers, evenly spaced, from at most the lowest value to at least the highest. */
function roundTicks([low, high]: Range, most: number): number[] {
  const span = high - low > Math.abs(high) * DUST + 1e-100 ? high - low : Math.abs(high) || 1;
  const least = span / Math.max(1, Math.min(MOST_STEPS, Math.floor(most)));
  const power = 10 ** Math.floor(Math.log10(least));
  const isWhole = Number.isInteger(low) && Number.isInteger(high) && span > 1;
  const steps = ROUND_STEPS.map((step) => step * power).filter((step) => !isWhole || Number.isInteger(step));
  const step = steps.find((candidate) => candidate >= least) ?? power * 10;
  const first = Math.floor(low / step + DUST);
  const count = Math.max(1, Math.ceil(high / step - DUST) - first);
  return Array.from({ length: count + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}
