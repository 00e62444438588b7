import { oneOf } from '../../model/shape.js';
import { DEFAULT_THEME } from '../../model/theme.js';
import { toPoints } from '../../model/units.js';
import { checkArgument, type Drawing, drawingOf, element } from '../svg/drawing.js';
import { drawBars } from './bar-chart.js';
import { type ChartData, type ChartOptions, type ChartType, readChartData } from './chart-data.js';
import {
  centredText,
  GAP,
  KEY_WIDTH,
  LINE_HEIGHT,
  legendEntry,
  shortened,
  TEXT_SIZE,
  widthOf,
  wrapped,
} from './lettering.js';
import { drawLines } from './line-chart.js';
import { drawPie } from './pie-chart.js';

/** A strip across the top or the bottom of the chart. */
interface Strip {
  height: number;
  parts: string[];
}

const PLOTS = { bar: drawBars, line: drawLines, pie: drawPie };
const NAMES = { bar: 'Bar chart', line: 'Line chart', pie: 'Pie chart' };
/** As wide as the text of a default page. */
const DEFAULT_SIZE = { width: 450, height: 250 };
const DEFAULT_FONT = `${DEFAULT_THEME.fonts.text}, Carlito, Arial, sans-serif`;
const TITLE = { size: 12, lineHeight: 16 };
const LEGEND_GAP = 12;
/** Keeps lines and letters at the edges whole. */
const MARGIN = 2;
/** Beyond this many values, alt text gives each series' range: nobody listens to hundreds of numbers. */
const MOST_SPOKEN_VALUES = 60;

/** Data that does not make a chart is an `OptionError`. */
export function chart(type: ChartType, options: ChartOptions): Drawing {
  checkArgument(oneOf(...Object.keys(PLOTS)), type, "A chart's type");
  const data = readChartData(type, options);
  const width = toPoints(options.width ?? DEFAULT_SIZE.width) as number;
  const height = toPoints(options.height ?? DEFAULT_SIZE.height) as number;
  const title = drawTitle(options.title, width);
  const legend = type !== 'pie' && options.series ? drawLegend(data, width, height) : { height: 0, parts: [] };
  const area = {
    x: MARGIN,
    y: title.height + MARGIN,
    width: width - 2 * MARGIN,
    height: height - title.height - legend.height - 2 * MARGIN,
  };
  const parts = [title.parts, PLOTS[type](data, area, options), legend.parts].flat();
  const look = {
    'font-family': options.font ?? DEFAULT_FONT,
    'font-size': TEXT_SIZE,
    fill: DEFAULT_THEME.palette.text,
  };
  const alt = options.alt ?? describe(NAMES[type], options.title, data);
  return drawingOf({ width, height }, alt, [element('g', look, parts.join(''))]);
}

function drawTitle(title: string | undefined, width: number): Strip {
  const lines = title?.trim() ? wrapped(title, width, TITLE.size, true) : [];
  const look = { 'font-size': TITLE.size, 'font-weight': 'bold', fill: DEFAULT_THEME.palette.heading };
  return {
    height: lines.length > 0 ? lines.length * TITLE.lineHeight + GAP : 0,
    parts: lines.map((line, index) => centredText(line, width / 2, (index + 0.6) * TITLE.lineHeight, look)),
  };
}

/** Centred rows at the foot of the chart. */
function drawLegend({ series, colorOf }: ChartData, width: number, bottom: number): Strip {
  const rows: { width: number; entries: { text: string; color: string; x: number }[] }[] = [];
  for (const [index, { name }] of series.entries()) {
    const text = shortened(name, width - KEY_WIDTH);
    const room = KEY_WIDTH + widthOf(text);
    if (index === 0 || rows[rows.length - 1].width + LEGEND_GAP + room > width) {
      rows.push({ width: -LEGEND_GAP, entries: [] });
    }
    const row = rows[rows.length - 1];
    row.entries.push({ text, color: colorOf(index), x: row.width + LEGEND_GAP });
    row.width += LEGEND_GAP + room;
  }
  const parts = rows.flatMap((row, index) => {
    const y = bottom - MARGIN - (rows.length - index - 0.5) * LINE_HEIGHT;
    return row.entries.map(({ text, color, x }) => legendEntry(text, color, (width - row.width) / 2 + x, y));
  });
  return { height: rows.length * LINE_HEIGHT + GAP, parts };
}

function describe(kind: string, title: string | undefined, { labels, series, format }: ChartData): string {
  const isShort = labels.length * series.length <= MOST_SPOKEN_VALUES;
  const sentences = series.map(({ name, values }) => {
    const points = values.flatMap((value, index) => (value === null ? [] : [{ value, label: labels[index] }]));
    const sorted = points.toSorted((a, b) => a.value - b.value);
    const spoken = (point: (typeof points)[number]): string => `${point.label}: ${format(point.value)}`;
    const facts =
      isShort || points.length === 0
        ? points.map(spoken).join('; ')
        : `${points.length} values, lowest ${spoken(sorted[0])}; highest ${spoken(sorted[sorted.length - 1])}`;
    return [name, facts].filter(Boolean).join(', ');
  });
  return `${[title ? `${kind}: ${title}` : kind, ...sentences].filter(Boolean).join('. ')}.`;
}
