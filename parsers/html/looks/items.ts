// The things that stand side by side in a flex row, a grid, or a line of floats.

import { parseNumber, parsePoints } from '../../../src/css/values.js';
import type { Box } from '../../../src/model/document.js';
import type { BoxStyle, Width } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import type { Reader } from '../reader.js';
import { type Element, isBlank, isElement, type Node } from '../tree.js';
import { defined } from './frames.js';
import { computedCss, declaredValue, percent } from './geometry.js';
import type { CssLooks } from './index.js';

/** An element, or a stretch of a container's children that has no element of its own. */
export type Item = Element | Node[];

/** A container that is being arranged. */
export interface Scene {
  element: Element;
  /** The width of its content. */
  room: number;
  reader: Reader;
  looks: CssLooks;
}

export function isPositioned(node: Node): boolean {
  return isElement(node) && /^(absolute|fixed)$/.test(declaredValue(node, 'position') ?? '');
}

export function itemValue(item: Item, property: string): string | undefined {
  return Array.isArray(item) ? undefined : declaredValue(item, property);
}

export function itemNumber(item: Item, property: string): number | undefined {
  return Array.isArray(item) ? undefined : parseNumber(declaredValue(item, property), computedCss(item).scale);
}

export function readGap({ element, room }: Scene, property: 'row-gap' | 'column-gap'): number {
  return Math.max(parsePoints(declaredValue(element, property), computedCss(element).scale, room) ?? 0, 0);
}

/** The children of a flex or grid container, in the order in which they show. */
export function listItems(container: Element): Item[] {
  const items: Item[] = [];
  for (const child of container.childNodes) {
    const last = items.at(-1);
    if (!isElement(child) || child.tagName === 'br') {
      if (Array.isArray(last)) last.push(child);
      else if (!isBlank(child)) items.push([child]);
    } else if (declaredValue(child, 'display') === 'contents') {
      for (const inner of listItems(child)) items.push(inner);
    } else if (child.style.display !== 'none') {
      items.push(child);
    }
  }
  return items.sort((a, b) => (itemNumber(a, 'order') ?? 0) - (itemNumber(b, 'order') ?? 0));
}

/** As wide as it would be without wrapping. */
export function naturalWidth(item: Item, { element, looks }: Scene): number {
  return Array.isArray(item) ? looks.estimates.widthOfNodes(item, element) : looks.estimates.width(item);
}

/** As tall as it would be in that much room. */
export function naturalHeight(item: Item, room: number, { element, looks }: Scene): number {
  return Array.isArray(item) ? looks.estimates.heightOfNodes(item, element, room) : looks.estimates.height(item, room);
}

/** Reads an item into a box that is about `room` wide, margins included, and that `size` places in its row. */
export function readItem(item: Item, room: number, size: BoxStyle, scene: Scene): Box {
  const isPhrase = Array.isArray(item) || item.style.display !== 'block';
  const box = Array.isArray(item) ? scene.looks.readLoose(item, room, scene) : scene.looks.readItem(item, room, scene);
  if (isPhrase) box.inLine = true;
  const margins = (box.style?.indentLeft ?? 0) + (box.style?.indentRight ?? 0);
  box.style = { ...box.style, ...defined({ ...size, width: narrowed(size.width, margins, room) }) };
  return box;
}

/** A box's width in the model leaves out its margins. `points` is the width as a length. */
function narrowed(width: Width | undefined, margins: number, points: number): Width | undefined {
  if (width === undefined || margins === 0) return width;
  if (typeof width === 'number') return Math.max(rounded(width - margins), 0);
  return percent(Number.parseFloat(width) * (1 - margins / points), 100);
}
