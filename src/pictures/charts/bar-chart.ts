import type { Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { type Axes, type Range, sidewaysAxes, uprightAxes } from './axes.js';
import type { ChartData, ChartOptions } from './chart-data.js';
import { centredText, GAP, LINE_HEIGHT, TEXT_SIZE, textColorOn, widthOf } from './lettering.js';

interface Bar {
  category: number;
  series: number;
  value: number;
  /** Where it starts on the scale: at zero, or at the end of the bar below it. */
  base: number;
}

interface DrawnBar extends Rectangle {
  color: string;
  text: string;
}

/** The share of a category's room that its bars fill. */
const FILLED = 0.72;
const THICKEST_BAR = 60;

export function drawBars(data: ChartData, area: Rectangle, { stacked, horizontal }: ChartOptions): string[] {
  const bars = barsOf(data, stacked);
  const range = bars.reduce<Range>(
    ([low, high], { base, value }) => [Math.min(low, base + value), Math.max(high, base + value)],
    [0, 0],
  );
  const axes = (horizontal ? sidewaysAxes : uprightAxes)(data, range, area);
  const drawn = bars.map((bar) => place(bar, data, axes, stacked));
  const shapes = drawn.map(({ x, y, width, height, color }) => element('rect', { x, y, width, height, fill: color }));
  const numbers = stacked ? drawn.map(numberInside) : numbersBeyond(drawn, horizontal);
  return [...axes.parts, ...shapes, axes.baseline, ...numbers];
}

/** In a stack, negative values go down from zero and positive ones up. */
function barsOf({ labels, series }: ChartData, stacked: boolean | undefined): Bar[] {
  return labels.flatMap((_, category) => {
    const ends = { below: 0, above: 0 };
    return series.flatMap(({ values }, index): Bar[] => {
      const value = values[category];
      if (value === null) return [];
      const side = value < 0 ? 'below' : 'above';
      const base = ends[side];
      if (stacked) ends[side] += value;
      return [{ category, series: index, value, base }];
    });
  });
}

function place(bar: Bar, data: ChartData, axes: Axes, stacked: boolean | undefined): DrawnBar {
  const abreast = stacked ? 1 : data.series.length;
  const thickness = Math.min(FILLED / abreast, THICKEST_BAR / axes.band);
  const start = bar.category + 0.5 + thickness * ((stacked ? 0 : bar.series) - abreast / 2);
  const [x0, y0] = axes.pointAt(start, bar.base);
  const [x1, y1] = axes.pointAt(start + thickness, bar.base + bar.value);
  return {
    x: Math.min(x0, x1),
    y: Math.min(y0, y1),
    width: Math.abs(x1 - x0),
    height: Math.abs(y1 - y0),
    color: data.colorOf(bar.series),
    text: data.format(bar.value),
  };
}

function numberInside({ x, y, width, height, color, text }: DrawnBar): string {
  const fits = widthOf(text) <= width && TEXT_SIZE + 2 <= height;
  return fits ? centredText(text, x + width / 2, y + height / 2, { fill: textColorOn(color) }) : '';
}

/** Every bar has its number, or none has. That of a negative bar stands across the zero line, where there is room. */
function numbersBeyond(bars: DrawnBar[], horizontal: boolean | undefined): string[] {
  const fit = bars.every(({ width, height, text }) => (horizontal ? TEXT_SIZE <= height : widthOf(text) <= width + 2));
  if (!fit) return [];
  return bars.map(({ x, y, width, height, text }) =>
    horizontal
      ? centredText(text, x + width + GAP - 2, y + height / 2, { 'text-anchor': 'start' })
      : centredText(text, x + width / 2, y - LINE_HEIGHT / 2),
  );
}
