// A chart as the table of the values that it last showed.

import { format } from 'numfmt';
import {
  child,
  childAt,
  childrenNamed,
  descendant,
  descendants,
  isTrue,
  type XmlElement,
} from '../../codecs/xml/element.js';
import { enforceLimit, type Limits } from '../../contract/limits.js';
import type { Block, Table, TableCell } from '../../model/document.js';
import { textCell, textParagraph, textRun } from '../../model/nodes.js';
import { DAYS_FROM_1900_TO_1904 } from '../sheets/dates.js';
import type { ChartFrame } from './chart-looks.js';
import { readChartLooks } from './chart-looks.js';
import { plainText } from './smart-art.js';

/** Cells by the index of their point. Empty points are left out. */
type Points = Map<number, TableCell>;

interface Column {
  name: string;
  points: Points;
  isSeries?: boolean;
}

/** Takes the root of a chart part, of the classic kind or of the one that Office 2016 added. One with a frame keeps its looks. */
export function readChart(space: XmlElement, limits: Limits, frame?: ChartFrame): Block[] {
  const isClassic = space.name === 'c:chartSpace';
  const chart = child(space, isClassic ? 'c:chart' : 'cx:chart');
  const title = readTitle(chart);
  const axes = (child(chart, 'c:plotArea') ?? child(chart, 'cx:plotArea'))?.children.filter(isAxis) ?? [];
  const [across = '', ...others] = axes.map(readTitle);
  const columns = isClassic ? classicColumns(space, across) : extendedColumns(space, across);
  const points = [...new Set(columns.flatMap((column) => [...column.points.keys()]))].sort((a, b) => a - b);
  const scaleTitle = others.filter(Boolean).join(', ');
  const caption = [title, scaleTitle].filter(Boolean).join(': ');
  if (points.length === 0) return caption ? [textParagraph(caption)] : [];
  const table = buildTable(columns, points, limits);
  const seriesColumns = columns.flatMap(({ isSeries }, index) => (isSeries ? index : []));
  const looks = frame && readChartLooks(space, { points, seriesColumns }, frame);
  if (looks) table.chart = scaleTitle ? { ...looks, scale: { ...looks.scale, titled: true } } : looks;
  if (caption) table.caption = [textRun(caption)];
  return [table];
}

function isAxis({ name }: XmlElement): boolean {
  return /^c:\w+Ax$|^cx:axis$/.test(name);
}

function readTitle(parent: XmlElement | undefined): string {
  return readLabel(child(parent, 'c:title') ?? child(parent, 'cx:title'));
}

/** The text of a title or series, whether it was typed in or comes from cells. */
function readLabel(holder: XmlElement | undefined): string {
  const label = child(holder, 'c:tx') ?? child(holder, 'cx:tx');
  const cached = [...descendants(label, 'c:v'), ...descendants(label, 'cx:v')].map(({ text }) => text);
  return (plainText(label) || cached.join(' ')).replace(/\s+/g, ' ').trim();
}

/** The days to add to a date of the chart. */
function readEpoch(space: XmlElement): number {
  const system = child(space, 'c:date1904');
  return system && isTrue(system.attributes.val ?? 'true') ? DAYS_FROM_1900_TO_1904 : 0;
}

/** A series whose categories differ from those before it brings a column of its own for them. */
function classicColumns(space: XmlElement, categoryName: string): Column[] {
  const epoch = readEpoch(space);
  const columns: Column[] = [];
  let shown = '';
  for (const [index, series] of descendants(childAt(space, 'c:chart', 'c:plotArea'), 'c:ser').entries()) {
    const categories = child(series, 'c:cat') ?? child(series, 'c:xVal');
    const key = JSON.stringify(descendants(categories, 'c:v').map(({ text }) => text));
    if (categories && key !== shown) {
      columns.push(...categoryColumns(categories, categoryName, epoch));
      shown = key;
    }
    const name = readLabel(series) || `Series ${index + 1}`;
    columns.push({
      name,
      points: classicPoints(child(series, 'c:val') ?? child(series, 'c:yVal'), epoch),
      isSeries: true,
    });
    const sizes = child(series, 'c:bubbleSize');
    if (sizes) columns.push({ name: `${name} (size)`, points: classicPoints(sizes, epoch) });
  }
  return columns;
}

/** Categories can have several levels, which the file lists from the innermost. */
function categoryColumns(categories: XmlElement, name: string, epoch: number): Column[] {
  const [inner = categories, ...outer] = descendants(categories, 'c:lvl');
  const groups = outer.reverse().map((level) => ({ name: '', points: classicPoints(level, epoch) }));
  return [...groups, { name, points: classicPoints(inner, epoch) }];
}

function classicPoints(source: XmlElement | undefined, epoch: number): Points {
  const isNumeric = child(source, 'c:numRef') ?? child(source, 'c:numLit');
  const code = isNumeric && (descendant(source, 'c:formatCode')?.text || 'General');
  const points: Points = new Map();
  for (const point of descendants(source, 'c:pt')) {
    const text = child(point, 'c:v')?.text ?? '';
    points.set(Number(point.attributes.idx) || 0, pointCell(text, point.attributes.formatCode ?? code, epoch));
  }
  return points;
}

function extendedColumns(space: XmlElement, categoryName: string): Column[] {
  const names = new Map<string | undefined, string>();
  for (const series of descendants(space, 'cx:series'))
    names.set(child(series, 'cx:dataId')?.attributes.val, readLabel(series));
  return childrenNamed(child(space, 'cx:chartData'), 'cx:data').flatMap((data, index) => {
    const categories = index === 0 ? childrenNamed(child(data, 'cx:strDim'), 'cx:lvl').reverse() : [];
    const name = names.get(data.attributes.id) || `Series ${index + 1}`;
    return [
      ...categories.map((level) => ({ name: categoryName, points: extendedPoints(level) })),
      ...childrenNamed(child(data, 'cx:numDim'), 'cx:lvl').map((level) => ({ name, points: extendedPoints(level) })),
    ];
  });
}

function extendedPoints({ children, attributes }: XmlElement): Points {
  return new Map(
    children.map((point) => [Number(point.attributes.idx) || 0, pointCell(point.text, attributes.formatCode, 0)]),
  );
}

/** `code` is the number format, which text has none of. */
function pointCell(text: string, code: string | undefined, epoch: number): TableCell {
  const value = Number(text);
  if (code === undefined || !text.trim() || !Number.isFinite(value)) return textCell(text);
  const isDate = /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
  const cell = textCell(
    format(code, isDate ? value + epoch : value, { throws: false, invalid: text, nbsp: false }).trim(),
  );
  if (!isDate) cell.value = code === 'General' ? { type: 'number', value } : { type: 'number', value, format: code };
  return cell;
}

function buildTable(columns: Column[], indexes: number[], limits: Limits): Table {
  enforceLimit(limits, 'tableCells', (indexes.length + 1) * columns.length);
  const header = { cells: columns.map(({ name }) => textCell(name)) };
  const rows = indexes.map((index) => ({ cells: columns.map(({ points }) => points.get(index) ?? textCell('')) }));
  return { type: 'table', headerRows: 1, rows: [header, ...rows] };
}
