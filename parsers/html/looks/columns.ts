import { parseNumber, parsePoints } from '../../../src/css/values.js';
import type { Block } from '../../../src/model/document.js';
import { type Element, isElement, type Node } from '../tree.js';
import { computedCss, declaredValue } from './geometry.js';
import type { Scene } from './items.js';

const NARROWEST_COLUMN = 48;

export function hasColumns(element: Element): boolean {
  return ['column-count', 'column-width'].some((property) => /^\d/.test(declaredValue(element, property) ?? ''));
}

/** A child that spans all columns ends one set of them, and another starts below it. */
export function arrangeColumns(scene: Scene): Block[] {
  const { element, room, reader, looks } = scene;
  const { declared, scale } = computedCss(element);
  const gap = Math.max(parsePoints(declared.get('column-gap'), scale, room) ?? scale.em, 0);
  const least = Math.max(parsePoints(declared.get('column-width'), scale) ?? 0, NARROWEST_COLUMN);
  const fitting = Math.floor((room + gap) / (least + gap));
  const columns = Math.min(Math.floor(parseNumber(declared.get('column-count'), scale) ?? fitting), fitting, 12);
  if (columns < 2) return reader.readFlow(element, element.childNodes);
  const groups: Block[][] = [];
  let nodes: Node[] = [];
  function endColumns(): void {
    const { blocks } = looks.readLoose(nodes, (room + gap) / columns - gap, scene, false);
    if (blocks.length > 0) groups.push([{ type: 'box', columns, blocks, style: { gap } }]);
    nodes = [];
  }
  for (const child of element.childNodes) {
    if (isElement(child) && declaredValue(child, 'column-span') === 'all') {
      endColumns();
      groups.push(reader.readFlow(element, [child]));
    } else {
      nodes.push(child);
    }
  }
  endColumns();
  return groups.flat();
}
