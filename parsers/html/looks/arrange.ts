// Chooses how a container lays out its children.
import type { Block } from '../../../src/model/document.js';
import { childElements, type Element, isElement } from '../tree.js';
import { arrangeColumns, hasColumns } from './columns.js';
import { arrangeFlex } from './flex.js';
import { arrangeSideBySide, hasSideBySide } from './floats.js';
import { declaredOf } from './geometry.js';
import { arrangeGrid } from './grid.js';
import { isPositioned, type Scene } from './items.js';
import { readPositioned } from './positions.js';
import { arrangeCells } from './tables.js';

/** Gives nothing for a container whose children simply flow. */
export function arrange(scene: Scene): Block[] | undefined {
  const { element, reader } = scene;
  if (!element.childNodes.some(isElement) && !element.style.partsChildren && !hasColumns(element)) return undefined;
  const placed = takePositioned(scene);
  const blocks = arrangeInFlow(scene);
  return placed.length === 0 ? blocks : [...placed, ...(blocks ?? reader.flowOf(element, element.childNodes))];
}

function arrangeInFlow(scene: Scene): Block[] | undefined {
  const { element, looks } = scene;
  const display = declaredOf(element, 'display') ?? '';
  if (/^(inline-)?flex$/.test(display)) return arrangeFlex(scene);
  if (/^(inline-)?grid$/.test(display)) return arrangeGrid(scene);
  if (hasColumns(element)) return arrangeColumns(scene);
  if (!looks.likeBrowser) return undefined;
  const cells = cellsOf(element);
  if (cells) return arrangeCells(cells, 0, true, scene);
  return hasSideBySide(element) ? arrangeSideBySide(scene) : undefined;
}

/** The children of a container that `display` makes a row of a table. */
function cellsOf(element: Element): Element[] | undefined {
  const children = childElements(element);
  const isRow = children.length > 1 && children.every((child) => declaredOf(child, 'display') === 'table-cell');
  return isRow && element.childNodes.every((child) => isElement(child) || !child.value.trim()) ? children : undefined;
}

function takePositioned(scene: Scene): Block[] {
  const { element, looks } = scene;
  const placed: Block[] = [];
  for (const child of childElements(element)) {
    if (!isPositioned(child) || child.style.display === 'none') continue;
    const box = looks.isForPrint ? readPositioned(child, looks.page.paper, scene) : undefined;
    if (!box) looks.report('position');
    else (declaredOf(child, 'position') === 'fixed' ? looks.fixed : placed).push(box);
    // An ornament that cannot have its place would only be in the way.
    const isOrnament = child.childNodes.length === 0 && child.tagName !== 'img';
    if (box || isOrnament) child.style = { ...child.style, display: 'none' };
  }
  return placed;
}
