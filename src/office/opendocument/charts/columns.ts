// A chart's data and words, as the columns and the caption of a table.
import { child, childrenNamed, descendant, type XmlElement } from '../../../codecs/xml/element.js';
import type { Context } from '../../../contract/format.js';
import type { Run, TableCell } from '../../../model/document.js';
import { textCell, textRun } from '../../../model/nodes.js';
import { textOfBlocks } from '../../../model/text.js';
import { NumberFormat } from '../../sheets/number-format.js';
import { readCount } from '../values.js';
import { type ChartData, type Datum, listLevels, readLines, spendCells, toCell } from './data.js';
import { type ChartStyle, readClass } from './style.js';

export interface Column {
  name: string;
  /** By the index of their point. */
  cells: (TableCell | undefined)[];
}

/** A series, with the columns that it was given. */
export interface PlacedSeries {
  element: XmlElement;
  /** Such as `bar` or `circle`. */
  kind: string;
  column: number;
  categories: number[];
  sizes?: number;
  labelTexts?: number;
  /** By the `chart:error-indicator` whose amounts come from cells: the column of those above, which those below follow. */
  errors: Map<XmlElement, number>;
}

/** Where a line of a title went: into a run of the caption, or into the header of a column. */
export type LinePlace = { run: number } | { column: number };

const GENERAL = new NumberFormat('General', { date1904: false });
const SHAPE = /^draw:(custom-shape|rect|circle|ellipse|line|polyline|polygon|path|connector)$/;
const MOST_LEVELS = 10;
/** LibreOffice's names for what has none. */
const MADE_UP_NAME = /^(Column [A-Z]+|Row \d+)$/;

export class ChartColumns {
  readonly columns: Column[] = [];
  readonly series: PlacedSeries[] = [];
  readonly caption: Run[] = [];
  /** A series refers to cells that are not to be found. */
  lacksValues = false;
  readonly #data: ChartData;
  readonly #style: ChartStyle;
  readonly #context: Context;
  readonly #axes: XmlElement[];
  readonly #showsShares: boolean;
  readonly #places = new Map<XmlElement | undefined, LinePlace[]>();
  /** The columns of the categories or x values so far, and the range that they came from. */
  #across: { range: string | undefined; columns: number[] } | undefined;
  /** The last line of the chart's own table that was handed out, for files that name no ranges. */
  #line = 0;

  constructor(chart: XmlElement, data: ChartData, style: ChartStyle, context: Context) {
    const plot = child(chart, 'chart:plot-area');
    this.#data = data;
    this.#style = style;
    this.#context = context;
    this.#axes = childrenNamed(plot, 'chart:axis');
    this.#showsShares = style.properties([plot])['chart:percentage'] === 'true';
    const listed = childrenNamed(plot, 'chart:series');
    const implied = (): XmlElement => ({ name: 'chart:series', attributes: {}, children: [], text: '', tail: '' });
    for (const series of listed.length > 0 ? listed : Array.from({ length: data.seriesCount }, implied)) {
      // The series of a ring call themselves circles.
      const kind = readClass(chart) === 'ring' ? undefined : readClass(series);
      this.#addSeries(series, kind ?? readClass(chart) ?? 'bar');
    }
    this.#writeCaption(chart);
  }

  /** Of a title or a trend line. */
  findPlaces(holder: XmlElement | undefined): LinePlace[] {
    return this.#places.get(holder) ?? [];
  }

  #addSeries(element: XmlElement, kind: string): void {
    const domains = childrenNamed(element, 'chart:domain').map(
      ({ attributes }) => attributes['table:cell-range-address'],
    );
    const range = element.attributes['chart:values-cell-range-address'];
    const isBubble = kind === 'bubble' && domains.length > 0;
    const hasX = domains.length > (isBubble ? 1 : 0);
    const categories = hasX ? this.#addXValues(domains[isBubble ? 1 : 0]) : this.#addCategories(kind);
    const heights = isBubble ? this.#listPoints(domains[0]) : undefined;
    const values = this.#listPoints(range);
    if (!values) {
      this.lacksValues = true;
      return;
    }
    const name = this.#readName(element);
    const column = this.#add(name, heights ?? values, this.#findFormat(element, isBubble ? domains[0] : range));
    const placed: PlacedSeries = { element, kind, column, categories, errors: new Map() };
    if (heights) placed.sizes = this.#add(`${name} (size)`, values);
    const texts = listTypedLabels(element, values.length);
    if (texts.length > 0) placed.labelTexts = this.#add(`${name} (label)`, texts);
    for (const bars of childrenNamed(element, 'chart:error-indicator')) this.#addErrors(bars, name, placed);
    this.series.push(placed);
  }

  #listPoints(range: string | undefined): Datum[] | undefined {
    this.#line = this.#data.findLine(range) ?? this.#line + 1;
    return this.#data.listPoints(range, this.#line);
  }

  #readName({ attributes }: XmlElement): string {
    const range = attributes['chart:label-cell-address'];
    const typed = /^"(.*)"$/s.exec(attributes['loext:label-string'] ?? range ?? '')?.[1];
    const cells = this.#data.listNames(range, this.#line).map((datum) => toCell(datum, GENERAL));
    const name = (typed ?? cells.map((cell) => textOfBlocks(cell?.blocks ?? [])).join(' ')).trim();
    return name && (range || !MADE_UP_NAME.test(name)) ? name : `Series ${this.series.length + 1}`;
  }

  /** An axis that takes its format from the cells is all that tells of them, unless it shows shares. */
  #findFormat(series: XmlElement, range: string | undefined): string | undefined {
    const axis = this.#findValueAxis(series);
    const isLinked = (part: XmlElement | undefined): boolean =>
      this.#style.properties([part])['chart:link-data-style-to-source'] !== 'false';
    const own = this.#style.format(series);
    if (own && !isLinked(series)) return own;
    return (
      this.#data.findFormat(range) ??
      own ??
      (isLinked(axis) && !this.#showsShares ? this.#style.format(axis) : undefined)
    );
  }

  #findValueAxis({ attributes }: XmlElement): XmlElement | undefined {
    const named = this.#axes.find(
      (axis) => axis.attributes['chart:name'] === (attributes['chart:attached-axis'] ?? ''),
    );
    return named ?? findAxis(this.#axes, 'y');
  }

  #addXValues(range: string | undefined): number[] {
    if (!this.#across || this.#across.range !== range) {
      const format = this.#style.format(findAxis(this.#axes, 'x'));
      this.#across = { range, columns: [this.#add('', this.#listPoints(range) ?? [], format)] };
    }
    return this.#across.columns;
  }

  #addCategories(kind: string): number[] {
    if (this.#across) return this.#across.columns;
    const axis = this.#axes.find((each) => child(each, 'chart:categories'));
    const range = child(axis, 'chart:categories')?.attributes['table:cell-range-address'];
    const isNamed = axis !== undefined || this.#axes.length === 0;
    const points = isNamed && kind !== 'scatter' && kind !== 'bubble' ? this.#data.listPoints(range, 0) : undefined;
    const levels = splitLevels(points ?? []);
    this.#across = { range, columns: levels.map((level) => this.#add('', level, this.#style.format(axis))) };
    return this.#across.columns;
  }

  #addErrors(bars: XmlElement, name: string, { errors }: PlacedSeries): void {
    const properties = this.#style.properties([bars]);
    if (properties['chart:error-category'] !== 'cell-range') return;
    const [above = [], below = []] = ['upper', 'lower'].map((side) =>
      this.#data.listPoints(properties[`chart:error-${side}-range`]),
    );
    errors.set(bars, this.#add(`${name} (+)`, above));
    this.#add(`${name} (−)`, below);
  }

  #add(name: string, data: Datum[], code?: string): number {
    spendCells(data.length + 1, this.#context);
    const format = code ? new NumberFormat(code, { date1904: false }) : GENERAL;
    return this.columns.push({ name, cells: Array.from(data, (datum) => toCell(datum, format)) }) - 1;
  }

  /** The title of the categories' axis names their column instead. */
  #writeCaption(chart: XmlElement): void {
    for (const name of ['chart:title', 'chart:subtitle']) this.#addLines(child(chart, name), ' ');
    const titleLength = this.caption.length;
    const separator = (): string => (this.caption.length === titleLength ? ': ' : ', ');
    const named = [...new Set(this.series.flatMap(({ categories }) => categories.slice(-1)))];
    for (const axis of this.#axes) {
      const title = child(axis, 'chart:title');
      const name = readLines(title).join(' ');
      if (axis !== findAxis(this.#axes, 'x') || !name || named.length === 0) this.#addLines(title, separator());
      else {
        for (const column of named) this.columns[column].name = name;
        this.#places.set(title, [{ column: named[0] }]);
      }
    }
    for (const curve of this.series.flatMap(({ element }) => childrenNamed(element, 'chart:regression-curve'))) {
      const properties = this.#style.properties([curve]);
      const name = properties['chart:regression-name'] ?? properties['loext:regression-name'];
      if (name) this.#addLines(curve, separator(), [name]);
    }
    this.#addLines(child(chart, 'chart:footer'), '; ');
    for (const shape of listShapes(chart))
      this.#addLines(shape, '; ', readLines(descendant(shape, 'draw:text-box') ?? shape));
  }

  #addLines(holder: XmlElement | undefined, separator: string, lines: string[] = readLines(holder)): void {
    const places = lines.map((line, index) => {
      if (this.caption.length > 0) this.caption.push(textRun(index > 0 ? ' ' : separator));
      return { run: this.caption.push(textRun(line)) - 1 };
    });
    this.#places.set(holder, places);
  }
}

export function findAxis(axes: XmlElement[], dimension: string): XmlElement | undefined {
  return axes.find(({ attributes }) => attributes['chart:dimension'] === dimension);
}

/** Those that were drawn over the chart, without its pictures and groups. */
export function listShapes(chart: XmlElement): XmlElement[] {
  return chart.children.filter((element) => SHAPE.test(element.name) || child(element, 'draw:text-box'));
}

/** Each point that has a style or a label of its own, up to `count`. */
export function listPoints(series: XmlElement, count: number): { index: number; point: XmlElement }[] {
  const points: { index: number; point: XmlElement }[] = [];
  let first = 0;
  for (const point of childrenNamed(series, 'chart:data-point')) {
    const end = Math.min(count, first + readCount(point.attributes['chart:repeated']));
    const isOwn = point.attributes['chart:style-name'] !== undefined || point.children.length > 0;
    for (let index = first; isOwn && index < end; index++) points.push({ index, point });
    first = end;
  }
  return points;
}

function listTypedLabels(series: XmlElement, count: number): Datum[] {
  const texts: Datum[] = [];
  for (const { index, point } of listPoints(series, count)) {
    const text = readLines(child(point, 'chart:data-label')).join(' ');
    if (text) texts[index] = textCell(text);
  }
  return texts;
}

/** An outer level names only the first point that it spans. */
function splitLevels(points: Datum[]): Datum[][] {
  const names = Array.from(points, listLevels);
  const depth = names.reduce((most, { length }) => Math.max(most, length), 0);
  if (depth < 2) return points.some((point) => toCell(point, GENERAL)) ? [points] : [];
  return Array.from({ length: Math.min(depth, MOST_LEVELS) }, (_, level) =>
    names.map((own, index) => {
      const isRepeated =
        level < depth - 1 && own.slice(0, level + 1).every((name, at) => name === names[index - 1]?.[at]);
      return own[level] && !isRepeated ? textCell(own[level]) : undefined;
    }),
  );
}
