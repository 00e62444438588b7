// The bars, lines and areas of a chart, between their axes, as SVG.
import { format } from 'numfmt';
import { rounded } from '../../model/units.js';
import { type Lettering, label, widthOfLabel } from './chart-labels.js';
import { isPiled, type Plot, type Series } from './chart-plot.js';
import type { Bounds } from './shapes.js';

/** Where a point starts and ends on the scale. A gap in the data has none. */
type Reach = [from: number, to: number] | undefined;
type Spot = [x: number, y: number];

interface Scale {
  least: number;
  most: number;
  ticks: { value: number; text: string }[];
}

/** Leads from a category, counted from 0, and a value to a place in the picture. */
type Projection = (category: number, value: number) => Spot;

const USUAL_STEPS = 6;
/** The share of a category's width that its bars fill. */
const BARS_SHARE = 0.65;
/** Labels must leave this share of the width and height. */
const PLOT_SHARE = 0.45;
/** As in Office, values that all lie above this share of the largest get a scale that does not start at 0. */
const CLOSE_TOGETHER = 5 / 6;

/** Gives nothing where the labels do not fit. */
export function axesChart(plot: Plot, room: Bounds, lettering: Lettering): string | undefined {
  const reaches = reachesOf(plot);
  const scale = scaleOf(plot, reaches);
  const { area, isSlanted } = plotArea(plot, scale, room, lettering);
  if (area.width < PLOT_SHARE * room.width || area.height < PLOT_SHARE * room.height) return undefined;
  const project = projection(plot, scale, area);
  const bars = isPiled(plot.grouping) ? [] : plot.series.filter(({ kind }) => kind === 'bar');
  const marks = plot.series.map((series, index) =>
    series.kind === 'bar'
      ? barsOf(series, reaches[index], [Math.max(0, bars.indexOf(series)), bars.length || 1], project)
      : curveOf(series, reaches[index], project, lettering),
  );
  return (
    gridOf(plot, scale, project, lettering) + marks.join('') + categoryLabels(plot, area, isSlanted, project, lettering)
  );
}

/** In a pile, positive values go up from 0 and negative ones down. */
function reachesOf({ series, categories, grouping }: Plot): Reach[][] {
  const totals = categories.map((_, index) =>
    grouping === 'percentStacked' ? series.reduce((sum, { points }) => sum + Math.abs(points[index].value ?? 0), 0) : 1,
  );
  const piles = categories.map(() => ({ up: 0, down: 0 }));
  return series.map(({ points }) =>
    points.map(({ value }, index): Reach => {
      if (value === undefined) return undefined;
      if (!isPiled(grouping)) return [0, value];
      const side = value < 0 ? 'down' : 'up';
      const from = piles[index][side];
      piles[index][side] += value / (totals[index] || 1);
      return [from, piles[index][side]];
    }),
  );
}

/** In steps of 1, 2 or 5 times a power of ten. */
function scaleOf({ valueAxis, grouping }: Plot, reaches: Reach[][]): Scale {
  const ends = reaches.flat().flatMap((reach) => reach?.[1] ?? []);
  const high = valueAxis.most ?? ends.reduce((most, end) => Math.max(most, end), 0);
  const lowest = ends.reduce((least, end) => Math.min(least, end), high);
  const areClose = !isPiled(grouping) && lowest > CLOSE_TOGETHER * high && lowest < high;
  const low = valueAxis.least ?? (areClose ? lowest - (high - lowest) / 2 : Math.min(0, lowest));
  const rough = (high > low ? high - low : 1) / USUAL_STEPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const least = valueAxis.least ?? Math.floor(low / step) * step;
  // A pile of shares can pass 1 by a rounding error.
  const most = Math.max(valueAxis.most ?? Math.ceil(high / step - 1e-9) * step, least + step);
  const code = grouping === 'percentStacked' ? '0%' : valueAxis.format;
  const steps = Math.min(Math.floor((most - least) / step + 1e-9), 2 * USUAL_STEPS);
  const ticks = Array.from({ length: steps + 1 }, (_, index) => {
    const value = Number((least + index * step).toPrecision(12));
    return { value, text: format(code, value, { throws: false, invalid: `${value}`, nbsp: false }).trim() };
  });
  return { least, most, ticks };
}

function plotArea(plot: Plot, scale: Scale, room: Bounds, lettering: Lettering): { area: Bounds; isSlanted: boolean } {
  const { size } = lettering;
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOfLabel(text, size)), 0);
  const [names, numbers] = [widest(plot.categories), widest(scale.ticks.map(({ text }) => text))];
  const beside = size + (plot.isHorizontal ? names : numbers);
  const isSlanted = !plot.isHorizontal && names > (room.width - beside) / plot.categories.length;
  const slant = isSlanted ? names * Math.SQRT1_2 : 0;
  const left = Math.max(beside, slant);
  const width = room.width - left - (plot.isHorizontal ? numbers / 2 : 0);
  const below = 1.6 * size + slant;
  return { area: { x: room.x + left, y: room.y + size, width, height: room.height - size - below }, isSlanted };
}

function projection(
  { categories, categoryAxis, isHorizontal }: Plot,
  { least, most }: Scale,
  area: Bounds,
): Projection {
  return (category, value) => {
    const along = categoryAxis.isReversed ? 1 - category / categories.length : category / categories.length;
    const up = Math.max(0, Math.min(1, (value - least) / (most - least)));
    const [right, high] = isHorizontal ? [up, along] : [along, up];
    return [rounded(area.x + right * area.width), rounded(area.y + (1 - high) * area.height)];
  };
}

function gridOf(
  { categories, isHorizontal }: Plot,
  { ticks }: Scale,
  project: Projection,
  lettering: Lettering,
): string {
  const { size, color } = lettering;
  const lines = ticks.map(({ value, text }) => {
    const [start, end] = [project(0, value), project(categories.length, value)];
    const line = `<path d="M${start}L${end}" stroke="${color}" stroke-width="0.5" opacity="${value === 0 ? 0.6 : 0.2}"/>`;
    if (isHorizontal) return line + label(text, [start[0], Math.max(start[1], end[1]) + size], 'middle');
    return line + label(text, [Math.min(start[0], end[0]) - size / 2, start[1]], 'end');
  });
  return lines.join('');
}

/** Where the labels would touch, only every few are shown. */
function categoryLabels(
  plot: Plot,
  area: Bounds,
  isSlanted: boolean,
  project: Projection,
  { size }: Lettering,
): string {
  const { categories, isHorizontal } = plot;
  const slot = (isHorizontal ? area.height : area.width) / categories.length;
  const stride = Math.ceil(((isSlanted ? 1.5 : 1) * size) / slot);
  const labels = categories.map((text, index) => {
    if (index % stride !== 0) return '';
    const [x, y] = project(index + 0.5, 0);
    if (isHorizontal) return label(text, [area.x - size / 2, y], 'end');
    return label(text, [x, area.y + area.height + size], isSlanted ? 'end' : 'middle', isSlanted ? -45 : 0);
  });
  return labels.join('');
}

/** The series has one of the `lanes` into which a category is divided. */
function barsOf(series: Series, reaches: Reach[], [lane, lanes]: number[], project: Projection): string {
  const bars = series.points.map(({ color, label: text }, index) => {
    const [from, to] = reaches[index] ?? [0, 0];
    const start = index + (1 - BARS_SHARE) / 2 + (lane * BARS_SHARE) / lanes;
    const end = start + BARS_SHARE / lanes;
    const corners = [project(start, from), project(start, to), project(end, to), project(end, from)];
    const middle = project((start + end) / 2, (from + to) / 2);
    return `<path d="M${corners.join('L')}Z" fill="${color}"/>${label(text, middle, 'middle', 0, color)}`;
  });
  return bars.join('');
}

function curveOf({ kind, color, points }: Series, reaches: Reach[], project: Projection, { size }: Lettering): string {
  const tops = reaches.map((reach, index) => reach && project(index + 0.5, reach[1]));
  const labels = tops.map((top, index) => (top ? label(points[index].label, [top[0], top[1] - size], 'middle') : ''));
  if (kind === 'area') {
    const edge = (end: 0 | 1): Spot[] => reaches.map((reach, index) => project(index + 0.5, reach?.[end] ?? 0));
    return `<path d="M${[...edge(1), ...edge(0).reverse()].join('L')}Z" fill="${color}"/>${labels.join('')}`;
  }
  // A step of no length leaves a dot, for a point between two gaps.
  const steps = tops.map((top, index) => (top ? `${tops[index - 1] ? 'L' : `M${top}L`}${top}` : ''));
  const stroke = `stroke="${color}" stroke-width="${rounded(size / 4)}" stroke-linejoin="round" stroke-linecap="round"`;
  return `<path d="${steps.join('')}" fill="none" ${stroke}/>${labels.join('')}`;
}
