import type { Size } from '../../model/units.js';
import type { Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { pathPoint, sidewaysAxes, uprightAxes } from './axes.js';
import { drawBars } from './bar-chart.js';
import {
  centredText,
  GAP,
  KEY_WIDTH,
  LINE_HEIGHT,
  legendEntry,
  measureLabel,
  shortened,
  TEXT_SIZE,
  wrapped,
} from './lettering.js';
import { drawArea, drawLine, drawPointNumbers } from './line-chart.js';
import { drawPie } from './pie-chart.js';
import type { Plot, PlotSeries } from './plot.js';
import { isRound, stackValues } from './plot.js';
import { findRange } from './scale.js';

/** A strip across the top or the bottom of the chart. */
interface Strip {
  height: number;
  parts: string[];
}

const TITLE = { size: 12, lineHeight: 16 };
const LEGEND_GAP = 12;
/** Keeps lines and letters at the edges whole. */
const MARGIN = 2;

/** The one chart engine. Gives the markup of a picture of that size, in which text has `TEXT_SIZE`. */
export function drawPlot(plot: Plot, { width, height }: Size): string {
  const title = drawTitle(plot, width);
  const legend = plot.hasLegend ? drawLegend(plot, width, height) : { height: 0, parts: [] };
  const area = {
    x: MARGIN,
    y: title.height + MARGIN,
    width: width - 2 * MARGIN,
    height: height - title.height - legend.height - 2 * MARGIN,
  };
  const data = isRound(plot.series[0]) ? drawPie(plot, area) : drawBetweenAxes(plot, area);
  const look = { 'font-family': plot.font, 'font-size': TEXT_SIZE, fill: plot.inks.text };
  return element('g', look, [title.parts, data, legend.parts].flat().join(''));
}

/** From the back: areas, bars, the line at zero, lines, numbers. */
function drawBetweenAxes(plot: Plot, whole: Rectangle): string[] {
  const { area, titles } = drawAxisTitles(plot, whole);
  const reaches = stackValues(plot);
  const axes = (plot.horizontal ? sidewaysAxes : uprightAxes)(plot, findRange(plot, reaches), area);
  const drawEach = (kind: PlotSeries['kind'], draw: typeof drawLine): string[] =>
    plot.series.flatMap((series, index) => (series.kind === kind ? draw(series, reaches[index], axes) : []));
  const bars = drawBars(plot, reaches, axes);
  const numbers = plot.series.flatMap((series, index) =>
    series.labelled && series.kind !== 'bar' ? drawPointNumbers(series, reaches[index], axes) : [],
  );
  const shapes = [drawEach('area', drawArea), bars.shapes, axes.baseline, drawEach('line', drawLine)];
  return [axes.parts, ...shapes, bars.numbers, numbers, titles].flat();
}

/** Gives the area that is left between them. */
function drawAxisTitles(plot: Plot, whole: Rectangle): { area: Rectangle; titles: string[] } {
  const { categories = '', values = '' } = plot.axisTitles ?? {};
  const [beside, below] = plot.horizontal ? [categories, values] : [values, categories];
  const [left, bottom] = [beside, below].map((title) => (title ? LINE_HEIGHT + GAP : 0));
  const area = { x: whole.x + left, y: whole.y, width: whole.width - left, height: whole.height - bottom };
  const transform = `translate(${pathPoint([whole.x + LINE_HEIGHT / 2, area.y + area.height / 2])}) rotate(-90)`;
  const foot = whole.y + whole.height - LINE_HEIGHT / 2;
  const titles = [
    beside && centredText(shortened(beside, whole.height, plot), 0, 0, { transform }),
    below && centredText(shortened(below, area.width, plot), area.x + area.width / 2, foot),
  ];
  return { area, titles };
}

function drawTitle({ title, inks }: Plot, width: number): Strip {
  const lines = title?.trim() ? wrapped(title, width, TITLE.size, true) : [];
  const look = { 'font-size': TITLE.size, 'font-weight': 'bold', fill: inks.heading };
  return {
    height: lines.length > 0 ? lines.length * TITLE.lineHeight + GAP : 0,
    parts: lines.map((line, index) => centredText(line, width / 2, (index + 0.6) * TITLE.lineHeight, look)),
  };
}

/** Centred rows at the foot of the chart. */
function drawLegend(plot: Plot, width: number, bottom: number): Strip {
  const rows: { width: number; entries: { text: string; color: string; x: number }[] }[] = [];
  for (const [index, { name, color }] of plot.series.entries()) {
    const text = shortened(name, width - KEY_WIDTH, plot);
    const room = KEY_WIDTH + measureLabel(text);
    if (index === 0 || rows[rows.length - 1].width + LEGEND_GAP + room > width) {
      rows.push({ width: -LEGEND_GAP, entries: [] });
    }
    const row = rows[rows.length - 1];
    row.entries.push({ text, color, x: row.width + LEGEND_GAP });
    row.width += LEGEND_GAP + room;
  }
  const parts = rows.flatMap((row, index) => {
    const y = bottom - MARGIN - (rows.length - index - 0.5) * LINE_HEIGHT;
    return row.entries.map(({ text, color, x }) => legendEntry(text, color, (width - row.width) / 2 + x, y));
  });
  return { height: rows.length * LINE_HEIGHT + GAP, parts };
}
