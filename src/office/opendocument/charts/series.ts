// The looks of one series of a chart: its points, labels, trend lines and error bars.
import { allText, child, childrenNamed, descendant, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type {
  ChartErrorBars,
  ChartGroup,
  ChartLabels,
  ChartMarker,
  ChartPointLook,
  ChartSeriesLook,
  ChartTrend,
} from '../../../model/chart.js';
import type { Color } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import { isRound, solid } from '../../../pictures/charts/plot.js';
import { unlessEmpty } from '../../drawing/chart-settings.js';
import { readColor, readInteger, readLength } from '../values.js';
import { type ChartColumns, listPoints, type PlacedSeries } from './columns.js';
import { readLines } from './data.js';
import { type ChartStyle, findSeriesColor, INK, type Parts, readNumber, readPositive } from './style.js';

export interface ChartReading {
  plot: XmlElement | undefined;
  style: ChartStyle;
  table: ChartColumns;
}

/** In the order in which series get them. */
const USUAL_SYMBOLS: ChartMarker['symbol'][] = ['square', 'diamond', 'triangle', 'circle', 'star', 'x', 'plus'];
const SYMBOLS = new Map<string | undefined, ChartMarker['symbol']>([
  ...USUAL_SYMBOLS.map((symbol): [string, ChartMarker['symbol']] => [symbol, symbol]),
  ['asterisk', 'star'],
  ['horizontal-bar', 'dash'],
  ['vertical-bar', 'dash'],
]);
const STROKED_SYMBOLS = new Set(['x', 'star', 'plus']);
const MARKER_SIZE = { usual: 7, most: 72 };
/** As many colours as the slices of a pie take in turn. */
const VARIED_COUNT = 12;
const LABEL_POSITIONS = new Map<string | undefined, ChartLabels['position']>([
  ['center', 'center'],
  ['inside', 'insideEnd'],
  ['near-origin', 'insideBase'],
  ['outside', 'outsideEnd'],
  ['left', 'left'],
  ['right', 'right'],
  ['top', 'above'],
  ['bottom', 'below'],
  ['avoid-overlap', 'bestFit'],
]);
const TRENDS = new Map<string | undefined, ChartTrend['kind']>([
  ['linear', 'linear'],
  ['exponential', 'exponential'],
  ['logarithmic', 'logarithmic'],
  ['power', 'power'],
  ['polynomial', 'polynomial'],
  ['moving-average', 'average'],
]);
export const ERROR_KINDS: ReadonlyMap<string | undefined, ChartErrorBars['kind']> = new Map([
  ['constant', 'fixed'],
  ['percentage', 'share'],
  ['standard-deviation', 'deviation'],
  ['standard-error', 'error'],
  ['cell-range', 'columns'],
]);

/** `number` is its place among the chart's, which picks its colour and marker. */
export function readSeriesLook(
  placed: PlacedSeries,
  kind: ChartGroup['kind'],
  number: number,
  reading: ChartReading,
): ChartSeriesLook {
  const { element, column, categories, sizes, labelTexts } = placed;
  const { plot, style, table } = reading;
  const parts = [element, plot];
  const readLook = (own: Parts, color: Color): ChartPointLook =>
    isLined(placed.kind) ? readLineLook(own, placed.kind, number, style) : readAreaLook(own, color, style);
  const points = listPoints(element, table.columns[column].cells.length);
  const isVaried = isRound({ kind });
  const labels = readLabels(parts, kind, style);
  const pointLabels = points.map(({ index, point }) => ({ index, ...readLabels([point, ...parts], kind, style) }));
  const interpolation = style.properties(parts)['chart:interpolation'];
  const trends = childrenNamed(element, 'chart:regression-curve').flatMap((curve) => readTrend(curve, reading) ?? []);
  const errorBars = childrenNamed(element, 'chart:error-indicator').flatMap(
    (bars) => readErrorBars(bars, placed, style) ?? [],
  );
  return {
    column,
    ...readLook([element], findSeriesColor(number)),
    ...(isLined(placed.kind) && readLineLook(parts, placed.kind, number, style)),
    ...compact({
      categories: unlessEmpty(categories),
      sizes,
      labelTexts,
      variedFills: isVaried
        ? Array.from({ length: VARIED_COUNT }, (_, index) => solid(findSeriesColor(index)))
        : undefined,
      smooth: interpolation?.endsWith('spline') || undefined,
      points: unlessEmpty(
        points.map(({ index, point }) => ({
          index,
          ...readLook([point, element], findSeriesColor(isVaried ? index : number)),
        })),
      ),
      labels: labels.shows.length > 0 ? labels : undefined,
      pointLabels: unlessEmpty(pointLabels.filter(({ shows }) => shows.length + labels.shows.length > 0)),
      trends: unlessEmpty(trends),
      errorBars: unlessEmpty(errorBars),
    }),
  };
}

function isLined(kind: string): boolean {
  return ['line', 'scatter', 'radar', 'stock'].includes(kind);
}

function readAreaLook(parts: Parts, color: Color, style: ChartStyle): ChartPointLook {
  const offset = readPositive(style.properties(parts)['chart:pie-offset']);
  // LibreOffice states only the width of a solid black border.
  const border = style.properties(parts, 'graphic')['svg:stroke-width'] === undefined ? undefined : INK;
  return { ...style.paint(parts, color, border), ...(offset && { explosion: offset / 100 }) };
}

/** The prices of a stock are shown by its group's lines and bars alone. */
function readLineLook(parts: Parts, kind: string, number: number, style: ChartStyle): ChartPointLook {
  if (kind === 'stock') return {};
  const [properties, graphic] = [style.properties(parts), style.properties(parts, 'graphic')];
  const color = readColor(graphic['svg:stroke-color'] ?? graphic['draw:fill-color']) ?? findSeriesColor(number);
  const line = style.line(parts, color);
  const type = properties['chart:symbol-type'] ?? (kind === 'scatter' && !line ? 'automatic' : 'none');
  if (type === 'none') return compact({ line }) ?? {};
  const named = type === 'named-symbol' ? (SYMBOLS.get(properties['chart:symbol-name']) ?? 'triangle') : undefined;
  const symbol = named ?? USUAL_SYMBOLS[number % USUAL_SYMBOLS.length];
  const size = Math.min(MARKER_SIZE.most, Math.abs(readLength(properties['chart:symbol-width']) || MARKER_SIZE.usual));
  const fill = solid(readColor(graphic['draw:fill-color']) ?? color);
  const paint = STROKED_SYMBOLS.has(symbol) ? { line: { width: 1, fill } } : { fill };
  return { ...compact({ line }), marker: { symbol, size, ...paint } };
}

function readLabels(parts: Parts, kind: ChartGroup['kind'], style: ChartStyle): ChartLabels {
  const properties = style.properties(parts);
  const number = properties['chart:data-label-number'] ?? '';
  const wanted: [ChartLabels['shows'][number], boolean][] = [
    ['series', isTrue(properties['chart:data-label-series'] ?? properties['loext:data-label-series'])],
    ['category', isTrue(properties['chart:data-label-text'])],
    [kind === 'bubble' ? 'size' : 'value', number.includes('value')],
    ['share', number.includes('percentage')],
  ];
  const isTyped = readLines(child(parts[0], 'chart:data-label')).length > 0;
  const separator = style.findElement(parts, 'chart:label-separator');
  return {
    shows: isTyped ? ['text'] : wanted.filter(([, isShown]) => isShown).map(([part]) => part),
    text: style.text(parts),
    ...compact({
      position: LABEL_POSITIONS.get(properties['chart:label-position']),
      separator: separator && (descendant(separator, 'text:line-break') ? '\n' : allText(separator) || undefined),
      key: isTrue(properties['chart:data-label-symbol']) || undefined,
    }),
  };
}

function readTrend(curve: XmlElement, { style, table }: ChartReading): ChartTrend | undefined {
  const properties = style.properties([curve]);
  const read = (name: string): string | undefined =>
    properties[`chart:regression-${name}`] ?? properties[`loext:regression-${name}`];
  const kind = TRENDS.get(read('type'));
  const label = child(curve, 'chart:equation');
  const shows = compact({
    equation: isTrue(label?.attributes['chart:display-equation']) || undefined,
    fit: isTrue(label?.attributes['chart:display-r-square']) || undefined,
  });
  if (!kind) return undefined;
  return {
    kind,
    ...table.findPlaces(curve)[0],
    ...compact({
      line: style.line([curve], INK),
      order: Math.max(0, readInteger(read(kind === 'average' ? 'period' : 'max-degree')) ?? 0) || undefined,
      forward: readPositive(read('extrapolate-forward')),
      backward: readPositive(read('extrapolate-backward')),
      intercept: isTrue(read('force-intercept')) ? readNumber(read('intercept-value')) : undefined,
      label: shows && { text: style.text([label]), ...shows },
    }),
  };
}

function readErrorBars(bars: XmlElement, { errors }: PlacedSeries, style: ChartStyle): ChartErrorBars | undefined {
  const properties = style.properties([bars]);
  const read = (name: string): string | undefined => properties[`chart:error-${name}`];
  const kind = ERROR_KINDS.get(read('category'));
  const [hasUpper, hasLower] = [read('upper-indicator'), read('lower-indicator')].map(isTrue);
  if (!kind || !(hasUpper || hasLower)) return undefined;
  const first = errors.get(bars);
  const amounts = {
    fixed: readNumber(read(hasUpper ? 'upper-limit' : 'lower-limit')),
    share: (readNumber(read('percentage')) ?? 0) / 100,
    deviation: 1,
  };
  const side = hasUpper ? 'plus' : 'minus';
  return {
    kind,
    capped: true,
    ...compact<Partial<ChartErrorBars>>({
      amount: kind === 'error' || kind === 'columns' ? undefined : amounts[kind],
      columns: first === undefined ? undefined : [first, first + 1],
      side: hasUpper && hasLower ? undefined : side,
      alongX: bars.attributes['chart:dimension'] === 'x' || undefined,
      line: style.line([bars], INK),
    }),
  };
}
