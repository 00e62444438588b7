// Chooses how a container lays out its children.
import type { Block } from '../../../src/model/document.js';
import { childElements, type Element, isElement } from '../tree.js';
import { arrangeColumns, hasColumns } from './columns.js';
import { arrangeFlex } from './flex.js';
import { arrangeSideBySide, containFloatingPictures, hasSideBySide } from './floats.js';
import { declaredValue } from './geometry.js';
import { arrangeGrid } from './grid.js';
import type { Scene } from './items.js';
import { takePositioned } from './positions.js';
import { arrangeCells, readBorderSpacing } from './tables.js';

/** Gives nothing for a container whose children simply flow. */
export function arrange(scene: Scene): Block[] | undefined {
  const { element, reader } = scene;
  if (!element.childNodes.some(isElement) && !element.style.partsChildren && !hasColumns(element)) return undefined;
  const { before, after } = takePositioned(scene);
  const blocks = arrangeInFlow(scene);
  if (before.length + after.length === 0) return blocks;
  return [...before, ...(blocks ?? reader.readFlow(element, element.childNodes)), ...after];
}

function arrangeInFlow(scene: Scene): Block[] | undefined {
  const { element, looks } = scene;
  const display = declaredValue(element, 'display') ?? '';
  if (/^(inline-)?flex$/.test(display)) return arrangeFlex(scene);
  if (/^(inline-)?grid$/.test(display)) return arrangeGrid(scene);
  if (hasColumns(element)) return arrangeColumns(scene);
  if (!looks.likeBrowser) return undefined;
  const cells = findCells(element);
  if (cells) return arrangeCells(cells, readBorderSpacing(element)[0], true, scene);
  containFloatingPictures(element);
  return hasSideBySide(element) ? arrangeSideBySide(scene) : undefined;
}

/** The children of a container that `display` makes a row of a table. */
function findCells(element: Element): Element[] | undefined {
  const children = childElements(element);
  const isRow = children.length > 1 && children.every((child) => declaredValue(child, 'display') === 'table-cell');
  return isRow && element.childNodes.every((child) => isElement(child) || !child.value.trim()) ? children : undefined;
}
