// How a text lies in its shape.

import { childAt, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block } from '../../src/model/document.js';
import type { BoxStyle } from '../../src/model/looks.js';
import { rounded } from '../../src/model/units.js';
import { type Bounds, emuAttribute, readInsets } from '../../src/office/drawing/shapes.js';
import type { DrawingTheme } from '../../src/office/drawing/theme.js';
import type { Item } from './shapes.js';

/** PowerPoint's own limit. */
const MOST_COLUMNS = 16;
/** The text that stands in for a chart or diagram shrinks to fit its frame, between these sizes. */
const FITTED_SIZES = { least: 5, most: 16 };
/** A row or item with its spacing, as a multiple of the font's size. */
const FITTED_LINE = 1.8;

/** `shapes` are the text's shape and those that it inherits from, nearest first. */
export function readTextFrame(
  shapes: XmlElement[],
  item: Item,
  slide: Bounds,
): Pick<Item, 'bounds' | 'style' | 'columns'> {
  const bodies = shapes.map((shape) => childAt(shape, 'p:txBody', 'a:bodyPr')).filter((body) => body !== undefined);
  const attributes = Object.assign({}, ...bodies.reverse().map((body) => body.attributes));
  const body: XmlElement = { ...shapes[0], attributes };
  const bounds = body.attributes.wrap === 'none' ? unwrapped(item, slide) : item.bounds;
  const style: BoxStyle = { minHeight: bounds.height, padding: readInsets(body) };
  if (body.attributes.anchor === 'ctr') style.verticalAlign = 'middle';
  if (body.attributes.anchor === 'b') style.verticalAlign = 'bottom';
  const columns = Math.min(MOST_COLUMNS, Math.trunc(numberAttribute(body, 'numCol') ?? 1));
  if (columns < 2) return { bounds, style };
  style.gap = emuAttribute(body, 'spcCol') ?? 0;
  return { bounds, style, columns };
}

/** Text that must not wrap gets all the room that its alignment allows, in case another font sets it wider. */
function unwrapped({ bounds, blocks: [first] }: Item, slide: Bounds): Bounds {
  const align = 'style' in first ? first.style?.align : undefined;
  const [before, after] = [bounds.x, slide.width - bounds.x - bounds.width].map((room) => Math.max(0, room));
  const both = Math.min(before, after);
  let [left, right] = [0, after];
  if (align === 'center') [left, right] = [both, both];
  if (align === 'right') [left, right] = [before, 0];
  return { ...bounds, x: rounded(bounds.x - left), width: rounded(bounds.width + left + right) };
}

/** Gives the table of a chart its lines, and gives the style of the box round that or round a diagram's list. */
export function fittedStyle({ blocks, bounds }: Item, theme: DrawingTheme): BoxStyle {
  const color = theme.schemeColor('tx1') ?? '#000000';
  const fitting = Math.floor(bounds.height / (FITTED_LINE * (lineCount(blocks) + 1)));
  const size = Math.max(FITTED_SIZES.least, Math.min(FITTED_SIZES.most, fitting));
  for (const block of blocks) {
    if (block.type !== 'table') continue;
    const line = { width: 0.5, color };
    const cellPadding = { top: size / 5, right: size / 2, bottom: size / 5, left: size / 2 };
    block.style = { width: '100%', borders: { bottom: line }, innerBorders: { horizontal: line }, cellPadding };
  }
  return { font: theme.font('minor') ?? 'Calibri', size, color, minHeight: bounds.height, verticalAlign: 'middle' };
}

function lineCount(blocks: Block[]): number {
  return blocks.reduce((count, block) => {
    if (block.type === 'table') return count + block.rows.length;
    return count + (block.type === 'list' ? lineCount(block.items.flatMap((item) => item.blocks)) : 1);
  }, 0);
}
