import type { Point } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { type Axes, pathPoint } from './axes.js';
import { centredText, LINE_HEIGHT, measureLabel } from './lettering.js';
import type { PlotSeries, Reach } from './plot.js';

const LINE = { fill: 'none', 'stroke-width': 1.75, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
const DOT_RADIUS = 2.25;
/** Dots that stand closer than this hide the line. */
const NARROWEST_DOTTED_BAND = 12;

/** A value between two gaps has no line, so it always gets its dot. */
export function drawLine({ color }: PlotSeries, reaches: Reach[], axes: Axes): string {
  const points = placePoints(reaches, axes);
  const steps = points.map((point, index) => (point ? `${points[index - 1] ? 'L' : 'M'}${pathPoint(point)}` : ''));
  const dotted = points.filter(
    (point, index): point is Point =>
      point !== undefined && (axes.band >= NARROWEST_DOTTED_BAND || !(points[index - 1] || points[index + 1])),
  );
  const dots = dotted.map(([cx, cy]) => element('circle', { cx, cy, r: DOT_RADIUS, fill: color }));
  return element('path', { d: steps.join(''), stroke: color, ...LINE }) + dots.join('');
}

/** A gap counts as zero. */
export function drawArea({ color }: PlotSeries, reaches: Reach[], axes: Axes): string {
  const edge = (end: 'from' | 'to'): string[] =>
    reaches.map((reach, index) => pathPoint(axes.pointAt(index + 0.5, reach?.[end] ?? 0)));
  return element('path', { d: `M${[...edge('to'), ...edge('from').reverse()].join('L')}Z`, fill: color });
}

/** Above each point of a line or area, if all have room. */
export function drawPointNumbers({ textAt }: PlotSeries, reaches: Reach[], axes: Axes): string[] {
  if (reaches.some((_, index) => measureLabel(textAt(index)) > axes.band)) return [];
  return placePoints(reaches, axes).map((point, index) =>
    point ? centredText(textAt(index), point[0], point[1] - LINE_HEIGHT / 2 - DOT_RADIUS) : '',
  );
}

function placePoints(reaches: Reach[], axes: Axes): (Point | undefined)[] {
  return reaches.map((reach, index) => reach && axes.pointAt(index + 0.5, reach.to));
}
