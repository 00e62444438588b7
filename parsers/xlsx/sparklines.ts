import { numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Color } from '../../src/model/looks.js';
import { parseArea } from '../../src/office/sheets/addresses.js';
import { SPARKLINE_MARKS, type SparklineGroup } from '../../src/office/sheets/sparklines.js';
import { childrenCalled, isOn, listExtensions } from './book.js';
import type { Styles } from './styles.js';

export function readSparklines(root: XmlElement, styles: Styles): SparklineGroup[] {
  const groups = listExtensions(root).flatMap((list) => childrenCalled(list, 'sparklineGroup'));
  return groups.map((group) => readGroup(group, styles));
}

function readGroup(group: XmlElement, styles: Styles): SparklineGroup {
  const { type = 'line', displayEmptyCellsAs = 'zero' } = group.attributes;
  function findColor(name: string): Color | undefined {
    return styles.resolveColor(childrenCalled(group, `color${name[0].toUpperCase()}${name.slice(1)}`)[0]);
  }
  const lines = childrenCalled(childrenCalled(group, 'sparklines')[0], 'sparkline').flatMap((line) => {
    const [source, target] = ['f', 'sqref'].map((name) => childrenCalled(line, name)[0]?.text);
    const range = parseArea(target ?? '');
    return source && range ? { source, range } : [];
  });
  const ends = ['Min', 'Max'].map((end) => {
    const kind = group.attributes[`${end.toLowerCase()}AxisType`];
    if (kind === 'custom') return numberAttribute(group, `manual${end}`) ?? 0;
    return kind === 'group' ? kind : undefined;
  });
  const marks = new Map(SPARKLINE_MARKS.filter((name) => isOn(group, name)).map((name) => [name, findColor(name)]));
  return { type, lines, emptyIsZero: displayEmptyCellsAs === 'zero', ends, color: findColor('series'), marks };
}
