// An embedded chart, as the table of the values that it last showed.
import { child, childrenNamed, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type { HostContext } from '../../../contract/format.js';
import { enforceLimit, type Limits } from '../../../contract/limits.js';
import { reportUnhandled } from '../../../contract/unhandled.js';
import type { WarningPlace } from '../../../contract/warnings.js';
import type { Block, Table } from '../../../model/document.js';
import { textCell, textParagraph } from '../../../model/nodes.js';
import { textOfRuns } from '../../../model/text.js';
import type { Size } from '../../../model/units.js';
import type { EmbeddedObject } from '../file.js';
import { readLength } from '../values.js';
import { ChartColumns, type Column, listShapes } from './columns.js';
import { type CellFinder, ChartData } from './data.js';
import { readChartLooks } from './looks.js';
import { type ChartReading, ERROR_KINDS } from './series.js';
import { ChartStyle } from './style.js';

export interface ChartFrame extends Size {
  /** For a chart in a workbook that stores no values of its own. */
  cells?: CellFinder | undefined;
}

/** More empty points than these are a range that was left open, and close up. */
const MOST_EMPTY_POINTS = 5000;
/** What a chart, its plot and its series may hold, without the prefix. Lights and floors belong to 3-D charts. */
const KNOWN =
  /:(title|subtitle|footer|legend|plot-area|table|data-table|coordinate-region|axis|series|wall|floor|light|stock-.*|domain|data-point|data-label|regression-curve|error-indicator|property-mapping)$/;

/** An output that draws charts says itself when one stays a table. */
export function readChart(
  { file, content }: EmbeddedObject,
  frame: ChartFrame,
  context: HostContext,
  place?: WarningPlace,
): Block[] {
  const chart = child(content, 'chart:chart');
  if (!chart) return [];
  const plot = child(chart, 'chart:plot-area');
  const style = new ChartStyle(file.styles, readOwnSize(chart) ?? frame);
  const isByRows = style.properties([plot])['chart:series-source'] === 'rows';
  const data = new ChartData(child(chart, 'table:table'), isByRows, frame.cells, context);
  const reading = { plot, style, table: new ChartColumns(chart, data, style, context) };
  const { columns, caption, series, lacksValues } = reading.table;
  if (lacksValues) {
    const message =
      'A series of a chart has no saved values, so it was left out. Open and save the file in LibreOffice.';
    context.warn('CHART_VALUES_MISSING', message, place);
  }
  const { table, emptyPoints } = buildTable(columns, context.limits);
  if (table.rows.length < 2) return caption.length > 0 ? [textParagraph(textOfRuns(caption))] : [];
  if (caption.length > 0) table.caption = caption;
  if (context.images && frame.width > 0 && frame.height > 0 && series.length > 0) {
    table.chart = readChartLooks(chart, frame, reading);
    if (emptyPoints.length > 0 && emptyPoints.length <= MOST_EMPTY_POINTS) table.chart.emptyPoints = emptyPoints;
  }
  if (!table.chart || !context.finalForm)
    context.notice('CHART_AS_TABLE', 'A chart became a table of its data.', place);
  if (table.chart?.groups.length && context.output.fixedLayout) reportUndrawn(chart, reading, context, place);
  return [table];
}

function reportUndrawn(chart: XmlElement, reading: ChartReading, context: HostContext, place?: WarningPlace): void {
  const isDeep = isTrue(reading.style.properties([reading.plot])['chart:three-dimensional']);
  if (isDeep) context.notice('CHART_FLATTENED', 'A 3-D chart was drawn flat.', place);
  for (const name of listUnhandled(chart, reading)) reportUnhandled(context, name, place);
}

function readOwnSize({ attributes }: XmlElement): Size | undefined {
  const [width = 0, height = 0] = [attributes['svg:width'], attributes['svg:height']].map(readLength);
  return width > 0 && height > 0 ? { width, height } : undefined;
}

function buildTable(columns: Column[], limits: Limits): { table: Table; emptyPoints: number[] } {
  const count = columns.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  enforceLimit(limits, 'tableCells', (count + 1) * columns.length);
  const rows = [{ cells: columns.map(({ name }) => textCell(name)) }];
  const emptyPoints: number[] = [];
  for (let index = 0; index < count; index++) {
    if (!columns.some(({ cells }) => cells[index])) emptyPoints.push(index);
    else rows.push({ cells: columns.map(({ cells }) => cells[index] ?? textCell('')) });
  }
  return { table: { type: 'table', headerRows: 1, rows }, emptyPoints };
}

/** What would show in the chart, and is not drawn. */
function listUnhandled(chart: XmlElement, { plot, style, table }: ChartReading): Set<string> {
  const series = table.series.map(({ element }) => element);
  const parts = [chart, plot, ...series].flatMap((parent) => parent?.children ?? []);
  const drawn = new Set(listShapes(chart));
  const names = parts.filter((part) => !KNOWN.test(part.name) && !drawn.has(part)).map(({ name }) => name);
  for (const bars of series.flatMap((element) => childrenNamed(element, 'chart:error-indicator'))) {
    const kind = style.properties([bars])['chart:error-category'] ?? 'none';
    if (kind !== 'none' && !ERROR_KINDS.has(kind)) names.push(bars.name);
  }
  if (style.properties([plot])['chart:interpolation']?.includes('step')) names.push('chart:interpolation');
  if ([chart, ...parts].some((part) => style.properties([part], 'graphic')['draw:fill'] === 'bitmap'))
    names.push('draw:fill-image');
  return new Set(names);
}
