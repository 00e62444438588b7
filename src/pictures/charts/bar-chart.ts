import type { Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import type { Axes } from './axes.js';
import { centredText, GAP, LINE_HEIGHT, measureLabel, TEXT_SIZE, textColorOn } from './lettering.js';
import type { Plot, PlotSeries, Reach } from './plot.js';

interface Bar {
  category: number;
  series: PlotSeries;
  /** Its place among the bars that stand side by side. */
  lane: number;
  reach: NonNullable<Reach>;
}

interface DrawnBar extends Rectangle {
  color: string;
  text: string;
}

/** The share of a category's room that its bars fill. */
const FILLED = 0.72;
const THICKEST_BAR = 60;

/** The numbers are apart from the shapes, since they lie in front of all else. */
export function drawBars(plot: Plot, reaches: Reach[][], axes: Axes): { shapes: string[]; numbers: string[] } {
  const columns = plot.series.flatMap((series, index) => (series.kind === 'bar' ? [{ series, index }] : []));
  const lanes = plot.stacking ? 1 : columns.length;
  const drawn = plot.labels.flatMap((_, category) =>
    columns.flatMap(({ series, index }, lane) => {
      const reach = reaches[index][category];
      return reach ? [place({ category, series, lane: lane % lanes, reach }, lanes, axes)] : [];
    }),
  );
  const shapes = drawn.map(({ x, y, width, height, color }) => element('rect', { x, y, width, height, fill: color }));
  const labelled = drawn.filter(({ text, color }) => text && color !== 'none');
  return { shapes, numbers: plot.stacking ? labelled.map(numberInside) : numbersBeyond(labelled, plot.horizontal) };
}

function place({ category, series, lane, reach }: Bar, lanes: number, axes: Axes): DrawnBar {
  const thickness = Math.min(FILLED / lanes, THICKEST_BAR / axes.band);
  const start = category + 0.5 + thickness * (lane - lanes / 2);
  const [x0, y0] = axes.pointAt(start, reach.from);
  const [x1, y1] = axes.pointAt(start + thickness, reach.to);
  return {
    x: Math.min(x0, x1),
    y: Math.min(y0, y1),
    width: Math.abs(x1 - x0),
    height: Math.abs(y1 - y0),
    color: series.colorAt(category),
    text: series.labelled ? series.textAt(category) : '',
  };
}

function numberInside({ x, y, width, height, color, text }: DrawnBar): string {
  const fits = measureLabel(text) <= width && TEXT_SIZE + 2 <= height;
  return fits ? centredText(text, x + width / 2, y + height / 2, { fill: textColorOn(color) }) : '';
}

/** Every bar has its number, or none has. That of a negative bar stands across the zero line, where there is room. */
function numbersBeyond(bars: DrawnBar[], horizontal: boolean | undefined): string[] {
  const fit = bars.every(({ width, height, text }) =>
    horizontal ? TEXT_SIZE <= height : measureLabel(text) <= width + 2,
  );
  if (!fit) return [];
  return bars.map(({ x, y, width, height, text }) =>
    horizontal
      ? centredText(text, x + width + GAP - 2, y + height / 2, { 'text-anchor': 'start' })
      : centredText(text, x + width / 2, y - LINE_HEIGHT / 2),
  );
}
