import type { Point, Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { type Axes, pathPoint, type Range, uprightAxes } from './axes.js';
import type { ChartData } from './chart-data.js';

const LINE = { fill: 'none', 'stroke-width': 1.75, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
const DOT_RADIUS = 2.25;
/** Dots that stand closer than this hide the line. */
const NARROWEST_DOTTED_BAND = 12;

export function drawLines(data: ChartData, area: Rectangle): string[] {
  const axes = uprightAxes(data, rangeOf(data), area);
  const lines = data.series.map(({ values }, index) => drawLine(values, data.colorOf(index), axes));
  return [...axes.parts, axes.baseline, ...lines];
}

/** The scale reaches zero, unless that would press the values into its outer third. */
function rangeOf({ series }: ChartData): Range {
  const values = series.flatMap((one) => one.values).filter((value) => value !== null);
  const low = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  const high = values.reduce((most, value) => Math.max(most, value), low);
  const isFarOff = low !== high && high - low < Math.max(high, -low) / 3;
  return isFarOff ? [low, high] : [Math.min(0, low), Math.max(0, high)];
}

/** A value between two gaps has no line, so it always gets its dot. */
function drawLine(values: (number | null)[], color: string, axes: Axes): string {
  const points = values.map((value, index) => (value === null ? undefined : axes.pointAt(index + 0.5, value)));
  const steps = points.map((point, index) => (point ? `${points[index - 1] ? 'L' : 'M'}${pathPoint(point)}` : ''));
  const dotted = points.filter(
    (point, index): point is Point =>
      point !== undefined && (axes.band >= NARROWEST_DOTTED_BAND || !(points[index - 1] || points[index + 1])),
  );
  const dots = dotted.map(([cx, cy]) => element('circle', { cx, cy, r: DOT_RADIUS, fill: color }));
  return element('path', { d: steps.join(''), stroke: color, ...LINE }) + dots.join('');
}
