// The frame of a bar or line chart: a scale of round numbers, grid lines and the categories' labels.

import { DEFAULT_THEME } from '../../model/theme.js';
import { rounded } from '../../model/units.js';
import type { Point, Rectangle } from '../geometry/plane.js';
import { element, textElement } from '../svg/drawing.js';
import type { ChartData } from './chart-data.js';
import { centredText, GAP, LINE_HEIGHT, shortened, TO_BASELINE, widest, wrapped } from './lettering.js';

export interface Axes {
  /** Grid and labels, which lie behind the data. */
  parts: string[];
  /** The line at zero, which lies in front of it. */
  baseline: string;
  /** The room for one category. */
  band: number;
  /** `category` counts bands, so 0.5 is the middle of the first. */
  pointAt(category: number, value: number): Point;
}

export type Range = [low: number, high: number];

/** The labels below the plot: how much height they take, and how each is drawn from the top of its middle. */
interface CategoryLabels {
  height: number;
  /** How far the first reaches to the left of the plot. */
  overhang: number;
  draw(index: number, x: number, y: number): string;
}

const ROUND_STEPS = [1, 2, 2.5, 5, 10];
/** The least room between grid lines. */
const TICK_SPACING = 28;
const MOST_LABEL_LINES = 2;
/** Of the chart's height or width. */
const MOST_LABEL_SHARE = 0.35;
const { muted, rule } = DEFAULT_THEME.palette;

/** Values run up, and categories to the right. */
export function uprightAxes(data: ChartData, range: Range, area: Rectangle): Axes {
  const ticks = ticksOf(range, (area.height - 2 * LINE_HEIGHT) / TICK_SPACING);
  const bandWithin = (margin: number): number => Math.max(1, area.width - margin) / Math.max(1, data.labels.length);
  const numbersWidth = widest(ticks.map(data.format)) + GAP;
  const labels = categoryLabels(data.labels, bandWithin(numbersWidth), area.height * MOST_LABEL_SHARE);
  const margin = Math.max(numbersWidth, labels.overhang);
  const [left, band] = [area.x + margin, bandWithin(margin)];
  const [top, bottom] = [area.y + LINE_HEIGHT, area.y + area.height - labels.height];
  const pointAt = (category: number, value: number): Point => [
    left + category * band,
    bottom - shareOf(value, ticks) * Math.max(1, bottom - top),
  ];
  const tickLabels = ticks.map((tick) =>
    textElement(data.format(tick), left - GAP, pointAt(0, tick)[1] + TO_BASELINE, {
      'text-anchor': 'end',
      fill: muted,
    }),
  );
  const names = data.labels.map((_, index) => labels.draw(index, left + (index + 0.5) * band, bottom + GAP));
  return withGrid({ parts: [...tickLabels, ...names], band, pointAt }, ticks, data);
}

/** Values run to the right, and categories down. */
export function sidewaysAxes(data: ChartData, range: Range, area: Rectangle): Axes {
  const room = Math.min(widest(data.labels), area.width * MOST_LABEL_SHARE);
  const numberWidth = widest(ticksOf(range, 4).map(data.format));
  const left = area.x + Math.max(room + GAP, numberWidth / 2);
  const width = Math.max(1, area.x + area.width - left - numberWidth - GAP);
  const ticks = ticksOf(range, width / Math.max(2 * TICK_SPACING, numberWidth + 3 * GAP));
  const bottom = area.y + area.height - LINE_HEIGHT - GAP;
  const band = Math.max(1, bottom - area.y) / Math.max(1, data.labels.length);
  const pointAt = (category: number, value: number): Point => [
    left + shareOf(value, ticks) * width,
    area.y + category * band,
  ];
  const tickLabels = ticks.map((tick) =>
    centredText(data.format(tick), pointAt(0, tick)[0], bottom + GAP + LINE_HEIGHT / 2, { fill: muted }),
  );
  const every = Math.ceil((LINE_HEIGHT - 2) / band);
  const names = data.labels.map((label, index) => {
    const y = pointAt(index + 0.5, 0)[1] + TO_BASELINE;
    return index % every ? '' : textElement(shortened(label, room), left - GAP, y, { 'text-anchor': 'end' });
  });
  return withGrid({ parts: [...tickLabels, ...names], band, pointAt }, ticks, data);
}

function withGrid(axes: Omit<Axes, 'baseline'>, ticks: number[], { labels }: ChartData): Axes {
  const lineAt = (value: number): string =>
    `M${pathPoint(axes.pointAt(0, value))}L${pathPoint(axes.pointAt(Math.max(1, labels.length), value))}`;
  const grid = element('path', { d: ticks.map(lineAt).join(''), stroke: rule, 'stroke-width': 0.5, fill: 'none' });
  const baseline = ticks.includes(0) ? element('path', { d: lineAt(0), stroke: muted, 'stroke-width': 0.75 }) : '';
  return { ...axes, parts: [grid, ...axes.parts], baseline };
}

export function pathPoint([x, y]: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}

/** Round numbers, evenly spaced, from at most the lowest value to at least the highest. */
function ticksOf([low, high]: Range, most: number): number[] {
  const span = high - low > Math.abs(high) * 1e-9 + 1e-100 ? high - low : Math.abs(high) || 1;
  const least = span / Math.max(1, Math.min(10, Math.floor(most)));
  const power = 10 ** Math.floor(Math.log10(least));
  const isWhole = Number.isInteger(low) && Number.isInteger(high) && span > 1;
  const steps = ROUND_STEPS.map((step) => step * power).filter((step) => !isWhole || Number.isInteger(step));
  const step = steps.find((candidate) => candidate >= least) ?? power * 10;
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  return Array.from({ length: count + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

function shareOf(value: number, ticks: number[]): number {
  return (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
}

/** Labels stand level where they fit their bands. Else they slant, and where even that is too tight, some are skipped. */
function categoryLabels(labels: string[], band: number, mostHeight: number): CategoryLabels {
  const lines = labels.map((label) => wrapped(label, band));
  const count = lines.reduce((most, { length }) => Math.max(most, length), 1);
  if (count <= MOST_LABEL_LINES && widest(lines.flat()) <= band) {
    return {
      height: GAP + count * LINE_HEIGHT,
      overhang: 0,
      draw: (index, x, y) =>
        lines[index].map((line, row) => centredText(line, x, y + (row + 0.5) * LINE_HEIGHT)).join(''),
    };
  }
  const length = Math.min(widest(labels), mostHeight * Math.SQRT2);
  const every = Math.ceil((LINE_HEIGHT * Math.SQRT2 - 2) / band);
  return {
    height: GAP + length / Math.SQRT2 + LINE_HEIGHT / 2,
    overhang: Math.min(length, widest(labels.slice(0, 1))) / Math.SQRT2 + GAP - band / 2,
    draw(index, x, y): string {
      if (index % every) return '';
      const transform = `translate(${pathPoint([x, y])}) rotate(-45)`;
      return textElement(shortened(labels[index], length), 0, TO_BASELINE, { 'text-anchor': 'end', transform });
    },
  };
}
