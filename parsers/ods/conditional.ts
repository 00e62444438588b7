// A sheet's conditional formats, as rules to work out: LibreOffice's own list, or else the standard's maps in cell styles.
import { child, childrenNamed, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { getOrCreate } from '../../src/model/maps.js';
import { readAreas, translateFormula } from '../../src/office/opendocument/references.js';
import { readColor } from '../../src/office/opendocument/values.js';
import { columnName, type Range } from '../../src/office/sheets/addresses.js';
import type { Condition, ConditionalRule } from '../../src/office/sheets/conditional.js';
import {
  type DataBar,
  NEGATIVE_BAR,
  type Scale,
  type Threshold,
  USUAL_BAR,
} from '../../src/office/sheets/conditional-scales.js';
import type { Place } from '../../src/office/sheets/formula.js';
import { ICON_SETS } from '../../src/office/sheets/icon-sets.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Styles } from './styles.js';

const COMPARISON = /^(?:cell-content\(\)\s*)?(<=|>=|!=|<>|<|>|=)(.*)$/s;
const CALL = /^([a-z-]+)(?:\((.*)\))?$/s;
const ARGUMENT_PART = /"[^"]*"|'[^']*'|[(),]/g;
const OPERATORS = new Map(
  Object.entries({
    '=': 'equal',
    '!=': 'notEqual',
    '<>': 'notEqual',
    '<': 'lessThan',
    '<=': 'lessThanOrEqual',
    '>': 'greaterThan',
    '>=': 'greaterThanOrEqual',
    between: 'between',
    'not-between': 'notBetween',
    'cell-content-is-between': 'between',
    'cell-content-is-not-between': 'notBetween',
    'contains-text': 'containsText',
    'not-contains-text': 'notContainsText',
    'begins-with': 'beginsWith',
    'ends-with': 'endsWith',
    'is-error': 'containsErrors',
    'is-no-error': 'notContainsErrors',
  }),
);
const THRESHOLDS = new Map(
  Object.entries({ minimum: 'min', maximum: 'max', 'auto-minimum': 'autoMin', 'auto-maximum': 'autoMax' }),
);
/** How many of each period lie between today and the day in the cell `@`. */
const DISTANCES = new Map(
  Object.entries({
    week: 'INT((INT(@)-TODAY()+WEEKDAY(TODAY())-1)/7)',
    month: '(YEAR(@)-YEAR(TODAY()))*12+MONTH(@)-MONTH(TODAY())',
    year: 'YEAR(@)-YEAR(TODAY())',
  }),
);
const STEPS = new Map(Object.entries({ last: -1, this: 0, next: 1 }));
const DAYS = new Map(
  Object.entries({
    today: 'INT(@)=TODAY()',
    yesterday: 'INT(@)=TODAY()-1',
    tomorrow: 'INT(@)=TODAY()+1',
    'last-7-days': 'AND(INT(@)<=TODAY(),INT(@)>TODAY()-7)',
  }),
);

export function readConditionalFormats(table: XmlElement, sheet: Sheet, styles: Styles): ConditionalRule[] {
  const list = child(table, 'calcext:conditional-formats');
  if (!list) return readStyleMaps(sheet, styles);
  return list.children.flatMap(({ attributes, children }) => {
    const ranges = readAreas(attributes['calcext:target-range-address']);
    return ranges.length > 0 ? children.map((entry) => readEntry(entry, ranges, styles)) : [];
  });
}

/** Of one format's conditions, only the first that holds counts. */
function readEntry(entry: XmlElement, ranges: Range[], styles: Styles): ConditionalRule {
  const scale = readScale(entry);
  if (scale) return { ranges, stops: false, action: scale };
  const read = (name: string): string => entry.attributes[`calcext:${name}`] ?? '';
  const origin = readOrigin(read('base-cell-address')) ?? { row: ranges[0].top, column: ranges[0].left };
  const condition = entry.name === 'calcext:date-is' ? readPeriod(read('date'), origin) : readCondition(read('value'));
  const change = styles.readChange(read('apply-style-name') || read('style'));
  return { ranges, origin, stops: true, action: { type: 'change', condition, change } };
}

/** They hold for the cells that have the style. */
function readStyleMaps({ cells }: Sheet, styles: Styles): ConditionalRule[] {
  const mapped = new Map<XmlElement[], Range[]>();
  for (const { row, column, format } of cells) {
    const maps = styles.findMaps(format);
    if (maps) getOrCreate(mapped, maps, () => []).push({ top: row, bottom: row, left: column, right: column });
  }
  return [...mapped].flatMap(([maps, ranges]) =>
    maps.map(({ attributes }): ConditionalRule => {
      const condition = readCondition(attributes['style:condition'] ?? '');
      const change = styles.readChange(attributes['style:apply-style-name'] ?? '');
      const origin = readOrigin(attributes['style:base-cell-address']);
      return { ranges, origin, stops: true, action: { type: 'change', condition, change } };
    }),
  );
}

function readOrigin(address: string | undefined): Place | undefined {
  const [range] = readAreas(address);
  return range && { row: range.top, column: range.left };
}

/** One that is not known becomes an empty formula, which cannot be worked out. */
function readCondition(written: string): Condition {
  const text = written.trim().replace(/^[a-z]+:/, '');
  const [, name = '', given = ''] = COMPARISON.exec(text) ?? CALL.exec(text) ?? [];
  if (name === 'formula-is' || name === 'is-true-formula') return { type: 'formula', formula: translateFormula(given) };
  if (name === 'duplicate' || name === 'unique') return { type: name };
  if (/^(top|bottom)-(elements|percent)$/.test(name)) {
    const [isPercent, isBottom] = [name.endsWith('percent'), name.startsWith('bottom')];
    return { type: 'ranking', rank: Number(given) || 1, isPercent, isBottom };
  }
  if (name.endsWith('-average')) {
    return { type: 'average', isBelow: name.startsWith('below'), mayEqual: name.includes('equal'), deviations: 0 };
  }
  return {
    type: 'operator',
    operator: OPERATORS.get(name) ?? '',
    operands: splitArguments(given).map(translateFormula),
  };
}

function splitArguments(list: string): string[] {
  const starts = [0];
  let depth = 0;
  for (const { 0: sign, index } of list.matchAll(ARGUMENT_PART)) {
    if (sign === '(') depth++;
    else if (sign === ')') depth--;
    else if (sign === ',' && depth === 0) starts.push(index + 1);
  }
  return starts.map((start, index) => list.slice(start, (starts[index + 1] ?? list.length + 1) - 1));
}

function readPeriod(name: string, { row, column }: Place): Condition {
  const [step, period] = name.split('-');
  const distance = DISTANCES.get(period);
  const formula = DAYS.get(name) ?? (distance ? `${distance}=${STEPS.get(step)}` : '');
  return { type: 'formula', formula: formula.replaceAll('@', `${columnName(column)}${row + 1}`) };
}

function readScale(entry: XmlElement): Scale | undefined {
  const { name, attributes, children } = entry;
  const thresholds = children.filter((point) => point.name.endsWith('-entry')).map(readThreshold);
  const hidesText = attributes['calcext:show-value'] === 'false' || undefined;
  if (name === 'calcext:data-bar') return { type: 'bar', thresholds, hidesText, ...readBar(entry) };
  if (name === 'calcext:color-scale') {
    const colors = children.map((point) => readColor(point.attributes['calcext:color']) ?? '#ffffff');
    return { type: 'colors', thresholds, colors };
  }
  if (name !== 'calcext:icon-set') return undefined;
  const own = childrenNamed(entry, 'calcext:custom-iconset').map((icon) => {
    const set = ICON_SETS.get(icon.attributes['calcext:custom-iconset-name'] ?? '');
    return set?.[numberAttribute(icon, 'calcext:custom-iconset-index') ?? 0];
  });
  const icons = own.length > 0 ? own : ICON_SETS.get(attributes['calcext:icon-set-type'] ?? '');
  return { type: 'icons', thresholds, icons, hidesText };
}

function readThreshold({ attributes }: XmlElement): Threshold {
  const { 'calcext:type': type = '', 'calcext:value': value = '0' } = attributes;
  const isStrict = attributes['calcext:greater-equal'] === 'false';
  return { type: THRESHOLDS.get(type) ?? type, formula: translateFormula(value), isStrict };
}

function readBar(bar: XmlElement): Omit<DataBar, 'type' | 'thresholds' | 'hidesText'> {
  const read = (name: string): string | undefined => bar.attributes[`calcext:${name}`];
  const gradient = read('gradient') !== 'false';
  return {
    shortest: numberAttribute(bar, 'calcext:min-length') ?? 0,
    longest: numberAttribute(bar, 'calcext:max-length') ?? 100,
    positive: { color: readColor(read('positive-color')) ?? USUAL_BAR, gradient },
    negative: { color: readColor(read('negative-color')) ?? NEGATIVE_BAR, gradient },
    axis: read('axis-position') ?? 'automatic',
  };
}
