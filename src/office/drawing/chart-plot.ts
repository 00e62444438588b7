// What it takes to draw a chart of bars, lines, areas or slices.

import {
  child,
  childAt,
  childrenNamed,
  descendant,
  descendants,
  isTrue,
  numberAttribute,
  type XmlElement,
} from '../../codecs/xml/element.js';
import { textOfBlocks } from '../../model/text.js';
import { classicPoints, epochOf, labelOf, titleOf } from './charts.js';
import { blend, type DrawingTheme } from './theme.js';

export interface Series {
  kind: 'bar' | 'line' | 'area' | 'pie' | 'doughnut';
  name: string;
  color: string;
  /** By category. */
  points: Point[];
}

export interface Point {
  value: number | undefined;
  color: string;
  /** Empty unless the chart shows its values. */
  label: string;
}

export interface Plot {
  title: string;
  categories: string[];
  series: Series[];
  grouping: string | undefined;
  isHorizontal: boolean;
  categoryAxis: { title: string; isReversed: boolean };
  valueAxis: { title: string; format: string; least: number | undefined; most: number | undefined };
}

const KINDS = /^c:(bar|line|area|pie|doughnut)(3D)?Chart$/;
const ACCENTS = ['#4472c4', '#ed7d31', '#a5a5a5', '#ffc000', '#5b9bd5', '#70ad47'];
/** More than these cannot be told apart in a picture. */
const MOST_CATEGORIES = 1000;
const MOST_SERIES = 24;
/** Sums and steps of values up to this stay finite. */
const LARGEST_VALUE = 1e100;

/** Gives nothing for a chart that this model would misrepresent, such as one with two scales or a logarithmic one. */
export function plotOf(space: XmlElement, theme: DrawingTheme): Plot | undefined {
  const chart = child(space, 'c:chart');
  const area = child(chart, 'c:plotArea');
  const groups = area?.children.filter(({ name }) => name.endsWith('Chart')) ?? [];
  const sources = groups.flatMap((group) => childrenNamed(group, 'c:ser').map((source) => ({ group, source })));
  if (!isDrawable(area, groups) || sources.length === 0 || sources.length > MOST_SERIES) return undefined;
  const count = descendants(area, 'c:pt').reduce((most, point) => Math.max(most, indexOf(point) + 1), 0);
  if (count === 0 || count > MOST_CATEGORIES) return undefined;
  const series = sources.map(({ group, source }, index) => readSeries(source, group, index, count, theme));
  const isOffScale = series.some(({ points }) => points.some(({ value = 0 }) => Math.abs(value) > LARGEST_VALUE));
  if (isOffScale || (series.some(isRound) && series.length > 1)) return undefined;
  const names = classicPoints(child(sources[0].source, 'c:cat'), epochOf(space));
  const hasTitle = !isTrue(setting(chart, 'c:autoTitleDeleted')) && series.length === 1;
  const across = child(area, 'c:catAx') ?? child(area, 'c:dateAx');
  return {
    title: titleOf(chart) || (hasTitle ? series[0].name : ''),
    categories: series[0].points.map(
      (_, index) => textOfBlocks(names.get(index)?.blocks ?? []).trim() || `${index + 1}`,
    ),
    series,
    grouping: setting(groups[0], 'c:grouping'),
    isHorizontal: setting(groups[0], 'c:barDir') === 'bar',
    categoryAxis: {
      title: titleOf(across),
      isReversed: setting(child(across, 'c:scaling'), 'c:orientation') === 'maxMin',
    },
    valueAxis: valueAxisOf(child(area, 'c:valAx'), sources[0].source),
  };
}

export function isRound({ kind }: Series): boolean {
  return kind === 'pie' || kind === 'doughnut';
}

export function isPiled(grouping: string | undefined): boolean {
  return grouping === 'stacked' || grouping === 'percentStacked';
}

function setting(parent: XmlElement | undefined, name: string): string | undefined {
  return child(parent, name)?.attributes.val;
}

function indexOf(point: XmlElement): number {
  return Math.trunc(numberAttribute(point, 'idx') ?? 0);
}

function isDrawable(area: XmlElement | undefined, groups: XmlElement[]): boolean {
  const hasPile = groups.some((group) => isPiled(setting(group, 'c:grouping')));
  return (
    groups.every(({ name }) => KINDS.test(name)) &&
    !(hasPile && groups.length > 1) &&
    childrenNamed(area, 'c:valAx').length < 2 &&
    !descendant(area, 'c:logBase') &&
    !descendant(area, 'c:lvl')
  );
}

function readSeries(source: XmlElement, group: XmlElement, index: number, count: number, theme: DrawingTheme): Series {
  const kind = KINDS.exec(group.name)?.[1] as Series['kind'];
  const color = colorOf(source, kind, theme) ?? accentOf(index, theme);
  const series: Series = { kind, name: labelOf(source) || `Series ${index + 1}`, color, points: [] };
  const cells = classicPoints(child(source, 'c:val'), 0);
  const own = new Map(childrenNamed(source, 'c:dPt').map((point) => [Number(setting(point, 'c:idx')), point]));
  const showsValues = isTrue(setting(child(source, 'c:dLbls') ?? child(group, 'c:dLbls'), 'c:showVal'));
  for (let category = 0; category < count; category++) {
    const { value, blocks = [] } = cells.get(category) ?? {};
    series.points.push({
      value: value?.type === 'number' ? value.value : undefined,
      color: colorOf(own.get(category), kind, theme) ?? (isRound(series) ? accentOf(category, theme) : color),
      label: showsValues ? textOfBlocks(blocks).trim() : '',
    });
  }
  return series;
}

/** A series without a fill only lifts the next one, as in a Gantt chart. */
function colorOf(holder: XmlElement | undefined, kind: Series['kind'], theme: DrawingTheme): string | undefined {
  const properties = child(holder, 'c:spPr');
  if (kind !== 'line' && child(properties, 'a:noFill')) return 'none';
  return theme.fill(kind === 'line' ? child(properties, 'a:ln') : properties)?.fill;
}

/** After the sixth, the accents come round again, darker. */
function accentOf(index: number, theme: DrawingTheme): string {
  const slot = index % ACCENTS.length;
  const round = Math.floor(index / ACCENTS.length) % 3;
  return blend(theme.schemeColor(`accent${slot + 1}`) ?? ACCENTS[slot], '#000000', round * 0.3);
}

function valueAxisOf(axis: XmlElement | undefined, firstSeries: XmlElement): Plot['valueAxis'] {
  const cached = descendant(child(firstSeries, 'c:val'), 'c:formatCode')?.text;
  return {
    title: titleOf(axis),
    format: child(axis, 'c:numFmt')?.attributes.formatCode || cached || 'General',
    least: numberAttribute(childAt(axis, 'c:scaling', 'c:min'), 'val'),
    most: numberAttribute(childAt(axis, 'c:scaling', 'c:max'), 'val'),
  };
}
