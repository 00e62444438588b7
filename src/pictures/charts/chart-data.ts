// What a chart is made from, and its checks.

import { OptionError } from '../../contract/errors.js';
import { cssColor, parseCssColor } from '../../css/color.js';
import { boolean, callback, either, listOf, number, object, satisfying, string } from '../../model/shape.js';
import { type Length, positiveLength } from '../../model/units.js';
import { checkArgument } from '../svg/drawing.js';

export type ChartType = 'bar' | 'line' | 'pie';

export interface ChartSeries {
  /** Shown in the legend. */
  name: string;
  /** One for each label. `null` leaves a gap. */
  values: (number | null)[];
}

export interface ChartOptions {
  /** The categories, or a pie's slices. */
  labels: (string | number)[];
  /** The numbers of a chart with one series. Give this or `series`. */
  values?: (number | null)[];
  series?: ChartSeries[];
  title?: string;
  /** Default: 450 by 250 points. */
  width?: Length;
  height?: Length;
  /** For each series or slice in turn, as in CSS. */
  colors?: string[];
  /** Families in order of preference. Default: the default theme's. */
  font?: string;
  /** Sets the bars of one category on top of each other. */
  stacked?: boolean;
  /** Lets bars run to the right, which suits long labels. */
  horizontal?: boolean;
  /** Writes a number for the axis and the bars. Default: as in English, such as `1,250.5`. */
  format?: (value: number) => string;
  /** Default: the kind of chart, its title and its data. */
  alt?: string;
}

export interface ChartData {
  labels: string[];
  series: ChartSeries[];
  colorOf(index: number): string;
  format(value: number): string;
}

/** Neighbours differ in lightness too, so that they stay apart in grey and for colour-blind readers. */
const COLORS = ['#1f5fa8', '#e8a33d', '#1a7f4b', '#e07a6b', '#5b3a99', '#6cb8d9', '#8a5a2b', '#a3b04a', '#59636e'];
/** Sums and ranges of such numbers stay finite. */
const LARGEST_VALUE = 1e100;

const values = listOf(
  satisfying(
    'a number or null',
    (value) => value === null || (typeof value === 'number' && Math.abs(value) <= LARGEST_VALUE),
  ),
);
const chartOptions = object<ChartOptions>(
  {
    labels: listOf(either('a string or a number', string, number)),
    values,
    series: listOf(object<ChartSeries>({ name: string, values }, ['name', 'values'])),
    title: string,
    width: positiveLength,
    height: positiveLength,
    colors: listOf(cssColor),
    font: string,
    stacked: boolean,
    horizontal: boolean,
    format: callback,
    alt: string,
  },
  ['labels'],
);

export function readChartData(type: ChartType, options: ChartOptions): ChartData {
  checkArgument(chartOptions, options, "A chart's options");
  const series = options.series ?? (options.values ? [{ name: '', values: options.values }] : []);
  const fault = faultOf(type, options, series);
  if (fault) throw new OptionError(fault);
  const colors = options.colors?.length ? options.colors.map((color) => parseCssColor(color)?.hex ?? color) : COLORS;
  const format = options.format ?? englishNumber;
  return {
    labels: options.labels.map(String),
    series,
    colorOf: (index) => colors[index % colors.length],
    format: (value) => String(format(value)),
  };
}

function faultOf(type: ChartType, options: ChartOptions, series: ChartSeries[]): string | undefined {
  if (series.length === 0 || (options.series && options.values)) return 'A chart needs either values or series.';
  const ragged = series.find(({ values }) => values.length !== options.labels.length);
  if (ragged) {
    const counts = `${options.labels.length} labels but ${ragged.values.length} values`;
    return `A chart has ${counts}${ragged.name && ` in "${ragged.name}"`}. Write null for a missing value.`;
  }
  if (type !== 'bar' && (options.stacked || options.horizontal)) return 'Only bars can be stacked or horizontal.';
  if (type !== 'pie') return undefined;
  if (series.length > 1) return 'A pie chart shows one series. Use a stacked bar chart for several.';
  const hasNegatives = series[0].values.some((value) => value !== null && value < 0);
  return hasNegatives ? 'A pie chart cannot show negative values. Use a bar chart.' : undefined;
}

/** Twelve digits leave out the dust of floating-point sums. */
function englishNumber(value: number): string {
  const [whole, fraction] = String(Number(Math.abs(value).toPrecision(12))).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  return `${value < 0 ? '−' : ''}${grouped}${fraction ? `.${fraction}` : ''}`;
}
