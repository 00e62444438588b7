// Flex rows and columns, as far as the model's own boxes can say them.
import { readNumber } from '../../../src/css/lengths.js';
import type { Block, Box } from '../../../src/model/document.js';
import type { BoxStyle, VerticalAlignment } from '../../../src/model/looks.js';
import type { Reader } from '../reader.js';
import { type Element, isBlank, isElement, type Node } from '../tree.js';
import { itemBox } from './elements.js';
import { buildRow, defined } from './frames.js';
import { computedCss, declaredValue, readDirection } from './geometry.js';
import type { ThemedLooks } from './index.js';
import { parseLength, parsePoints } from './points.js';

/** Word allows no more columns in a table, which is what a row becomes there. */
const MOST_IN_A_ROW = 60;
const MOST_COLUMNS = 12;
const JUSTIFICATIONS = new Map<string | undefined, BoxStyle['justify']>([
  ['center', 'center'],
  ['end', 'end'],
  ['flex-end', 'end'],
  ['space-between', 'between'],
]);
const VERTICAL_ALIGNMENTS = new Map<string | undefined, VerticalAlignment>([
  ['top', 'top'],
  ['start', 'top'],
  ['flex-start', 'top'],
  ['middle', 'middle'],
  ['center', 'middle'],
  ['bottom', 'bottom'],
  ['end', 'bottom'],
  ['flex-end', 'bottom'],
]);

export function readVerticalAlign(value: string | undefined): VerticalAlignment | undefined {
  return VERTICAL_ALIGNMENTS.get(value);
}

/** Gives nothing for a container whose children simply flow. */
export function arrange(element: Element, reader: Reader, looks: ThemedLooks): Block[] | undefined {
  const { declared, scale } = computedCss(element);
  const gap = parsePoints(declared.get('column-gap'), scale);
  const columns = Math.min(readNumber(declared.get('column-count') ?? '') ?? 1, MOST_COLUMNS);
  if (columns > 1) {
    return [
      { type: 'box', columns, blocks: reader.readFlow(element, element.childNodes), style: { gap: gap ?? scale.em } },
    ];
  }
  if (declared.get('display') !== 'flex' || declared.get('flex-direction')?.startsWith('column')) return undefined;
  const children = element.childNodes.filter((child) => !isBlank(child));
  if (children.length === 0 || children.length > MOST_IN_A_ROW) return undefined;
  const style = {
    gap: gap || undefined,
    justify: JUSTIFICATIONS.get(declared.get('justify-content')),
    verticalAlign: readVerticalAlign(declared.get('align-items')),
    direction: readDirection(element),
  };
  return [
    buildRow(
      children.map((child) => readItem(child, element, reader, looks)),
      style,
    ),
  ];
}

function readItem(item: Node, row: Element, reader: Reader, looks: ThemedLooks): Box {
  if (!isElement(item)) return { type: 'box', blocks: reader.readFlow(row, [item]), inLine: true };
  const isPhrase = item.style.display !== 'block';
  item.style = { ...item.style, display: 'block' };
  looks.items.add(item);
  const geometry = looks.resolveGeometry(item);
  const box = itemBox(item, reader.readFlow(row, [item]), geometry);
  const basis = parseLength(declaredValue(item, 'flex-basis'), computedCss(item).scale);
  const width = basis?.share ? (`${basis.share * 100}%` as const) : basis?.points || geometry.modelWidth;
  const grow = readNumber(declaredValue(item, 'flex-grow') ?? '') || undefined;
  return { ...box, ...(isPhrase && { inLine: true }), style: { ...box.style, ...defined({ width, grow }) } };
}
