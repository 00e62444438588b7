// A sheet's conditional formats, as rules to work out.
import { numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { parseArea, type Range } from '../../src/office/sheets/addresses.js';
import type { Condition, ConditionalRule } from '../../src/office/sheets/conditional.js';
import {
  type DataBar,
  type IconSet,
  NEGATIVE_BAR,
  type Threshold,
  USUAL_BAR,
} from '../../src/office/sheets/conditional-scales.js';
import { ICON_SETS } from '../../src/office/sheets/icon-sets.js';
import { childrenCalled, isOff, isOn, listExtensions } from './book.js';
import type { ColorReader } from './colors.js';
import type { Styles } from './styles.js';

interface Rule {
  element: XmlElement;
  ranges: Range[];
}

export function readConditionalFormats(root: XmlElement, styles: Styles): ConditionalRule[] {
  const extended = listExtensions(root).flatMap((list) => childrenCalled(list, 'conditionalFormatting'));
  const all = [...childrenCalled(root, 'conditionalFormatting'), ...extended].flatMap(listRules);
  // An entry without a priority only adds to the data bar that names it.
  const isAddition = ({ element }: Rule): boolean =>
    element.attributes.id !== undefined && !element.attributes.priority;
  const additions = new Map(all.filter(isAddition).map(({ element }) => [element.attributes.id, element]));
  const rank = ({ element }: Rule): number => numberAttribute(element, 'priority') ?? 0;
  const rules = all.filter((rule) => !isAddition(rule)).sort((a, b) => rank(a) - rank(b));
  return rules.map(({ element, ranges }) => {
    const addition = additions.get(listExtensions(element)[0]?.text ?? '');
    return { ranges, stops: isOn(element, 'stopIfTrue'), action: readAction(element, addition, styles) };
  });
}

function listRules(group: XmlElement): Rule[] {
  const addresses = group.attributes.sqref ?? childrenCalled(group, 'sqref')[0]?.text ?? '';
  const ranges = addresses.split(' ').flatMap((address) => parseArea(address) ?? []);
  return ranges.length > 0 ? childrenCalled(group, 'cfRule').map((element) => ({ element, ranges })) : [];
}

function readAction(rule: XmlElement, addition: XmlElement | undefined, styles: Styles): ConditionalRule['action'] {
  const [scale, bar, icons] = ['colorScale', 'dataBar', 'iconSet'].map((name) => childrenCalled(rule, name).at(0));
  if (scale) {
    const colors = childrenCalled(scale, 'color').map((color) => styles.resolveColor(color) ?? '#ffffff');
    return { type: 'colors', thresholds: readThresholds(scale), colors };
  }
  if (bar) {
    const extension = bar.name.startsWith('x:') ? childrenCalled(addition, 'dataBar')[0] : bar;
    return readDataBar(bar, extension, styles.resolveColor);
  }
  if (icons) return readIconSet(icons);
  const listed = styles.listDeferred('x:dxfs')[numberAttribute(rule, 'dxfId') ?? -1];
  const change = styles.readChange(listed ?? childrenCalled(rule, 'dxf')[0]);
  return { type: 'change', condition: readCondition(rule), change };
}

function readCondition(rule: XmlElement): Condition {
  const { type = '', operator = '', text = '' } = rule.attributes;
  if (type === 'top10') {
    const rank = numberAttribute(rule, 'rank') ?? 10;
    return { type: 'ranking', rank, isPercent: isOn(rule, 'percent'), isBottom: isOn(rule, 'bottom') };
  }
  if (type === 'aboveAverage') {
    const deviations = numberAttribute(rule, 'stdDev') ?? 0;
    return { type: 'average', isBelow: isOff(rule, 'aboveAverage'), mayEqual: isOn(rule, 'equalAverage'), deviations };
  }
  if (type === 'duplicateValues') return { type: 'duplicate' };
  if (type === 'uniqueValues') return { type: 'unique' };
  const formulas = [...childrenCalled(rule, 'formula'), ...childrenCalled(rule, 'f')].map((inner) => inner.text);
  if (type === 'cellIs') return { type: 'operator', operator, operands: formulas };
  // Most kinds of rule come with the formula that they amount to.
  if (formulas.length > 0) return { type: 'formula', formula: formulas[0] };
  return { type: 'operator', operator: type, operands: [`"${text.replaceAll('"', '""')}"`] };
}

function readThresholds(element: XmlElement): Threshold[] {
  return childrenCalled(element, 'cfvo').map((point) => ({
    type: point.attributes.type ?? '',
    formula: point.attributes.val ?? childrenCalled(point, 'f')[0]?.text ?? '0',
    isStrict: isOff(point, 'gte'),
  }));
}

/** `extension` is what Excel 2010 adds. Without it, a bar has no axis and always fades. */
function readDataBar(base: XmlElement, extension: XmlElement | undefined, resolveColor: ColorReader): DataBar {
  const element = extension ?? base;
  const findColor = (name: string, parent = element): string | undefined =>
    resolveColor(childrenCalled(parent, name)[0]);
  const color = findColor('fillColor') ?? findColor('color', base) ?? USUAL_BAR;
  const border = isOn(element, 'border') ? (findColor('borderColor') ?? color) : undefined;
  const positive = { color, border, gradient: !isOff(element, 'gradient') };
  const negative = {
    ...positive,
    color: findColor('negativeFillColor') ?? NEGATIVE_BAR,
    border: border && (findColor('negativeBorderColor') ?? border),
  };
  return {
    type: 'bar',
    thresholds: readThresholds(element),
    shortest: numberAttribute(element, 'minLength') ?? 10,
    longest: numberAttribute(element, 'maxLength') ?? 90,
    positive,
    negative: extension && !isOn(element, 'negativeBarColorSameAsPositive') ? negative : positive,
    axis: extension ? (element.attributes.axisPosition ?? 'automatic') : 'none',
    rightToLeft: element.attributes.direction === 'rightToLeft',
    hidesText: isOff(base, 'showValue') || undefined,
  };
}

function readIconSet(element: XmlElement): IconSet {
  const set = ICON_SETS.get(element.attributes.iconSet ?? '3TrafficLights1');
  const own = childrenCalled(element, 'cfIcon').map(
    ({ attributes }) => ICON_SETS.get(attributes.iconSet ?? '')?.[Number(attributes.iconId)],
  );
  const icons = set && (own.length > 0 ? own : set);
  return {
    type: 'icons',
    thresholds: readThresholds(element),
    icons: isOn(element, 'reverse') ? icons?.toReversed() : icons,
    hidesText: isOff(element, 'showValue') || undefined,
  };
}
