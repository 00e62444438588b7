// How a chart is drawn (OpenDocument 1.3, part 3, chapter 11). Its data is read apart, as a table.
import { child, childrenNamed, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type {
  Chart,
  ChartAxis,
  ChartGroup,
  ChartLegend,
  ChartMarker,
  ChartNote,
  ChartPeriod,
  ChartTicks,
  ChartTitle,
} from '../../../model/chart.js';
import { getOrCreate } from '../../../model/maps.js';
import { compact } from '../../../model/nodes.js';
import type { Size } from '../../../model/units.js';
import { between, hasXValues, isRound, solid } from '../../../pictures/charts/plot.js';
import { unlessEmpty } from '../../drawing/chart-settings.js';
import type { Properties } from '../values.js';
import { findAxis, listShapes, type PlacedSeries } from './columns.js';
import { type ChartReading, readSeriesLook } from './series.js';
import { INK, RULE, readNumber, readPositive } from './style.js';

const KINDS = new Map<string, ChartGroup['kind']>([
  ['bar', 'bar'],
  ['line', 'line'],
  ['stock', 'line'],
  ['area', 'area'],
  ['circle', 'pie'],
  ['ring', 'doughnut'],
  ['scatter', 'scatter'],
  ['bubble', 'bubble'],
  ['radar', 'radar'],
  ['filled-radar', 'radar'],
]);
const LEGEND_POSITIONS = new Map<string | undefined, ChartLegend['position']>([
  ['top', 'top'],
  ['bottom', 'bottom'],
  ['start', 'left'],
  ['top-end', 'corner'],
]);
const PERIODS: ChartPeriod[] = ['days', 'months', 'years'];
const TEXT_SIZES = { title: 13, subtitle: 11, axisTitle: 9 };
/** Office allows 255 series, each of which has a few columns at most. */
const MOST_COLUMNS = 1500;
const FOOTER = { x: 0, y: 0.9, width: 1, height: 0.1 };
const TICK_SIZE = 10;
const USUAL_MINOR_STEPS = 2;

/** One of a kind that the model lacks has no groups, and keeps only its frame. */
export function readChartLooks(chart: XmlElement, { width, height }: Size, reading: ChartReading): Chart {
  const { plot, style, table } = reading;
  const frame = { width, height, ...style.paint([chart], '#ffffff') };
  if (table.columns.length > MOST_COLUMNS || !table.series.every(({ kind }) => KINDS.has(kind))) {
    return { ...frame, groups: [], dataTable: { text: style.text([]), line: style.line([], RULE) } };
  }
  const axes = new Axes(reading);
  const groups = groupSeries(table.series).map((members) => readGroup(members, axes, reading));
  const dataTable = chart.children.find(({ name }) => name.endsWith(':data-table'));
  return {
    ...frame,
    groups,
    ...compact({
      axes: unlessEmpty(axes.used),
      title: readChartTitle(chart, reading),
      notes: unlessEmpty(readNotes(chart, reading)),
      legend: readLegend(child(chart, 'chart:legend'), reading),
      plotArea: readPlotArea(groups.some(isRound), reading),
      dataTable: dataTable && { text: style.text([dataTable]), ...compact({ line: style.line([dataTable], RULE) }) },
      blanks: readBlanks(style.properties([plot])['chart:treat-empty-cells']),
    }),
  };
}

/** Where the plot's size was left to the program, it makes room for labels that are wider here. */
function readPlotArea(isCircle: boolean, { plot, style }: ChartReading): Chart['plotArea'] {
  const isAutomatic = !isCircle && isTrue(style.properties([plot])['chart:auto-size']);
  const region = isAutomatic ? undefined : plot?.children.find(({ name }) => name.endsWith(':coordinate-region'));
  return compact({
    ...(isCircle ? {} : style.paint([child(plot, 'chart:wall')])),
    layout: style.layout(region ?? plot),
    inner: region && true,
  });
}

function readBlanks(treatment: string | undefined): Chart['blanks'] {
  if (treatment === 'use-zero') return 'zero';
  return treatment === 'ignore' ? 'span' : undefined;
}

/** By their kind and their axis. */
function groupSeries(all: PlacedSeries[]): PlacedSeries[][] {
  const groups = new Map<string, PlacedSeries[]>();
  for (const series of all) getOrCreate(groups, `${series.kind} ${isOnSecondAxis(series)}`, () => []).push(series);
  return [...groups.values()];
}

function isOnSecondAxis({ element }: PlacedSeries): boolean {
  return element.attributes['chart:attached-axis'] === 'secondary-y';
}

function readGroup(members: PlacedSeries[], axes: Axes, reading: ChartReading): ChartGroup {
  const { plot, style, table } = reading;
  const kind = KINDS.get(members[0].kind) ?? 'bar';
  const properties = style.properties([plot]);
  const series = members.map((placed) => readSeriesLook(placed, kind, table.series.indexOf(placed), reading));
  if (isRound({ kind })) return readRoundGroup(kind, series, reading);
  const isStacked = !hasXValues({ kind }) && (kind === 'bar' || members.length === table.series.length);
  const stacking = isStacked ? readStacking(properties) : undefined;
  return {
    kind,
    series,
    axes: axes.place(members[0], kind),
    ...(members[0].kind === 'stock' && readStock(series, reading)),
    ...(kind === 'bar' && readBars(style.properties([axes.findValueAxis(members[0])]), stacking !== undefined)),
    ...compact({
      stacking,
      horizontal: isTrue(properties['chart:vertical']) || undefined,
      seriesLines: kind === 'bar' && isTrue(properties['chart:connect-bars']) ? style.line([], INK) : undefined,
    }),
  };
}

/** The first series is the innermost ring, unless their axis is reversed. Angles run counter-clockwise from the right. */
function readRoundGroup(
  kind: ChartGroup['kind'],
  series: ChartGroup['series'],
  { plot, style }: ChartReading,
): ChartGroup {
  const properties = style.properties([plot]);
  const isReversed = isTrue(
    style.properties([findAxis(childrenNamed(plot, 'chart:axis'), 'x')])['chart:reverse-direction'],
  );
  const startAngle = (450 - ((readNumber(properties['chart:angle-offset']) ?? 90) % 360)) % 360;
  if (kind === 'pie') return { kind, series, startAngle };
  return { kind, series: isReversed ? series.toReversed() : series, startAngle, hole: 1 / (series.length + 1) };
}

/** `axis` is that of their values. */
function readBars(axis: Properties, isStacked: boolean): Pick<ChartGroup, 'gap' | 'overlap'> {
  const [gap = 100, overlap = 0] = [axis['chart:gap-width'], axis['chart:overlap']].map(readNumber);
  return { gap: Math.max(0, gap) / 100, overlap: isStacked ? 1 : between(-1, overlap / 100, 1) };
}

function readStacking(properties: Properties): ChartGroup['stacking'] {
  if (isTrue(properties['chart:percentage'])) return 'share';
  return isTrue(properties['chart:stacked']) ? 'sum' : undefined;
}

/** Without candles, a tick marks the last series, which has the closing prices. */
function readStock(prices: ChartGroup['series'], { plot, style }: ChartReading): Partial<ChartGroup> {
  const rangeLines = compact({ rangeLines: style.line([child(plot, 'chart:stock-range-line')], INK) });
  if (!isTrue(style.properties([plot])['chart:japanese-candle-stick'])) {
    const marker: ChartMarker = { symbol: 'dot', size: TICK_SIZE, fill: solid(INK) };
    return { ...rangeLines, series: prices.with(-1, { ...prices[prices.length - 1], marker }) };
  }
  const up = style.paint([child(plot, 'chart:stock-gain-marker')], '#ffffff', INK);
  const down = style.paint([child(plot, 'chart:stock-loss-marker')], INK, INK);
  return { ...rangeLines, changeBars: { up, down } };
}

/** Gathers the axes that are in use. */
class Axes {
  readonly used: ChartAxis[] = [];
  readonly #elements: XmlElement[];
  readonly #reading: ChartReading;
  readonly #places = new Map<XmlElement | string, number>();

  constructor(reading: ChartReading) {
    this.#elements = childrenNamed(reading.plot, 'chart:axis');
    this.#reading = reading;
  }

  findValueAxis(series: PlacedSeries): XmlElement | undefined {
    const upright = this.#elements.filter(({ attributes }) => attributes['chart:dimension'] === 'y');
    return upright[isOnSecondAxis(series) ? 1 : 0] ?? upright[0];
  }

  /** The places of the axis of categories or x values, and of that of the values. */
  place(series: PlacedSeries, kind: ChartGroup['kind']): number[] {
    const [across, values] = [findAxis(this.#elements, 'x'), this.findValueAxis(series)];
    const isDated = this.#reading.table.columns[series.categories[0]]?.cells.some(
      (cell) => cell?.value?.type === 'date',
    );
    const isText = Object.entries(across?.attributes ?? {}).some(
      ([name, type]) => name.endsWith(':axis-type') && type === 'text',
    );
    const kindAcross = isDated && !isText ? 'date' : 'category';
    const places = [
      this.#add(across, hasXValues({ kind }) ? 'value' : kindAcross, 'x'),
      this.#add(values, 'value', 'y'),
    ];
    const isShifted = this.#reading.style.properties([across])['loext:major-origin'];
    const hasBars = this.#reading.table.series.some((other) => other.kind === 'bar' || other.kind === 'stock');
    if (!hasXValues({ kind }) && kind !== 'radar' && !hasBars && !Number(isShifted)) this.used[places[0]].flush = true;
    if (values !== findAxis(this.#elements, 'y')) this.used[places[1]].crosses ??= 'most';
    return places;
  }

  #add(element: XmlElement | undefined, kind: ChartAxis['kind'], dimension: string): number {
    return getOrCreate(this.#places, element ?? dimension, () => {
      const axis = readAxis(element, kind, this.#reading);
      // A number counts along the other axis, where the categories' own zero lies before the first of them.
      if (dimension === 'y' && typeof axis.crosses === 'number' && this.used[0]?.kind !== 'value') delete axis.crosses;
      return this.used.push(axis) - 1;
    });
  }
}

function readAxis(axis: XmlElement | undefined, kind: ChartAxis['kind'], reading: ChartReading): ChartAxis {
  const { style } = reading;
  const properties = style.properties([axis]);
  const [grid, minorGrid] = ['major', 'minor'].map((name) =>
    childrenNamed(axis, 'chart:grid').find(({ attributes }) => (attributes['chart:class'] ?? 'major') === name),
  );
  const isShown = axis !== undefined && properties['chart:visible'] !== 'false';
  const labelsAt = new Map<unknown, ChartAxis['labelsAt']>([
    ['outside-start', 'low'],
    ['outside-end', 'high'],
  ]);
  const showsShares = isTrue(style.properties([reading.plot])['chart:percentage']);
  const isGeneral = kind === 'value' && !showsShares && properties['chart:link-data-style-to-source'] === 'false';
  const marks = {
    line: style.line([axis], INK),
    text: properties['chart:display-label'] === 'false' ? undefined : style.text([axis]),
    labelsAt: labelsAt.get(properties['chart:axis-label-position']),
    format: kind === 'category' ? undefined : (style.format(axis) ?? (isGeneral ? 'General' : undefined)),
    ticks: readTicks(properties['chart:tick-marks-major-inner'], properties['chart:tick-marks-major-outer'] ?? 'true'),
    minorTicks: readTicks(properties['chart:tick-marks-minor-inner'], properties['chart:tick-marks-minor-outer']),
  };
  return {
    kind,
    ...compact({
      ...readScale(axis, kind, reading),
      ...(isShown && marks),
      title: readTitle([child(axis, 'chart:title')], [TEXT_SIZES.axisTitle], reading),
      grid: grid && style.line([grid], INK),
      minorGrid: minorGrid && style.line([minorGrid], INK),
    }),
  };
}

function readScale(axis: XmlElement | undefined, kind: ChartAxis['kind'], { style }: ChartReading): Partial<ChartAxis> {
  const properties = style.properties([axis]);
  const position = properties['chart:axis-position'];
  const ends = new Map<unknown, ChartAxis['crosses']>([
    ['start', 'least'],
    ['end', 'most'],
  ]);
  const common = {
    reversed: isTrue(properties['chart:reverse-direction']) || undefined,
    crosses: ends.get(position) ?? (readNumber(position) || undefined),
  };
  if (kind === 'category') return common;
  const bounds = {
    ...common,
    least: readNumber(properties['chart:minimum']),
    most: readNumber(properties['chart:maximum']),
  };
  if (kind === 'date') return { ...bounds, ...readDateSteps(axis) };
  if (isTrue(properties['chart:logarithmic'])) return { ...bounds, logBase: 10 };
  const step = readPositive(properties['chart:interval-major']);
  return {
    ...bounds,
    step,
    minorStep: step && step / (readPositive(properties['chart:interval-minor-divisor']) ?? USUAL_MINOR_STEPS),
  };
}

function readDateSteps(axis: XmlElement | undefined): Partial<ChartAxis> {
  const scale = axis?.children.find(({ name }) => name.endsWith(':date-scale'))?.attributes ?? {};
  const findPeriod = (name: string): ChartPeriod | undefined => PERIODS.find((period) => period === scale[name]);
  return {
    period: findPeriod('chart:base-time-unit'),
    step: readPositive(scale['chart:major-interval-value']),
    stepPeriod: findPeriod('chart:major-interval-unit'),
  };
}

function readTicks(inner: string | undefined, outer: string | undefined): ChartTicks | undefined {
  if (isTrue(inner)) return isTrue(outer) ? 'cross' : 'inside';
  return isTrue(outer) ? 'outside' : undefined;
}

function readChartTitle(chart: XmlElement, reading: ChartReading): ChartTitle | undefined {
  const parts = [child(chart, 'chart:title'), child(chart, 'chart:subtitle')];
  const title = readTitle(parts, [TEXT_SIZES.title, TEXT_SIZES.subtitle], reading);
  const isMoved = reading.style.properties([parts[0]])['chart:auto-position'] === 'false';
  return title && { ...title, ...compact({ layout: isMoved ? reading.style.layout(parts[0]) : undefined }) };
}

function readTitle(
  parts: (XmlElement | undefined)[],
  sizes: number[],
  { style, table }: ChartReading,
): ChartTitle | undefined {
  const lines = parts.flatMap((part, index) =>
    table.findPlaces(part).map((place) => ({ ...place, text: style.text([part], sizes[index]) })),
  );
  return lines.length > 0 ? { lines, ...style.paint(parts.slice(0, 1)) } : undefined;
}

/** The footer, and the shapes over the chart. */
function readNotes(chart: XmlElement, { style, table }: ChartReading): ChartNote[] {
  const footer = child(chart, 'chart:footer');
  const drawn = listShapes(chart).map((element) => ({ element, ...style.overlay(element) }));
  const below = footer ? [{ element: footer, text: style.text([footer]), layout: FOOTER, shape: {} }] : [];
  return [...below, ...drawn].map(({ element, text, layout, shape }) => {
    return { layout, shape, align: 'left', lines: table.findPlaces(element).map((place) => ({ ...place, text })) };
  });
}

function readLegend(legend: XmlElement | undefined, { style }: ChartReading): ChartLegend | undefined {
  if (!legend) return undefined;
  const position = legend.attributes['chart:legend-position'];
  const isMoved = position === undefined || style.properties([legend])['chart:auto-position'] === 'false';
  return {
    position: LEGEND_POSITIONS.get(position) ?? 'right',
    text: style.text([legend]),
    ...style.paint([legend]),
    ...compact({ layout: isMoved ? style.layout(legend) : undefined }),
  };
}
