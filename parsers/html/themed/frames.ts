// Puts an element's box around its blocks, with as few boxes in the model as will show the same.
import type { Block, Box } from '../../../src/model/document.js';
import type { BlockStyle, BoxStyle, Sides } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { across, down, type Geometry } from './geometry.js';

type Styled = Extract<Block, { style?: BlockStyle }>;

export interface Framing {
  geometry: Geometry;
  position?: BoxStyle['position'];
  keepTogether?: boolean;
  /** The margins of the first and last blocks stay inside, as in a flex container. */
  isClosed?: boolean;
}

const FRAME_FIELDS = ['background', 'borders', 'padding', 'width', 'minHeight', 'indentLeft', 'indentRight'] as const;

/** Without the fields that are absent. */
export function defined<T extends object>(fields: T): T {
  for (const key in fields) if (fields[key] === undefined) delete fields[key];
  return fields;
}

function takesStyle(block: Block): block is Styled {
  if (block.type === 'box') return !block.placement;
  return block.type !== 'bookmark' && block.type !== 'pageBreak' && block.type !== 'mathBlock';
}

function boxStyle(block: Styled): BoxStyle {
  block.style ??= {};
  return block.style;
}

function hasFrame({ background, borders }: Geometry): boolean {
  return Boolean(background || borders);
}

export function frameBlocks(blocks: Block[], framing: Framing): Block[] {
  const { geometry, keepTogether, isClosed } = framing;
  const isNarrow = geometry.width !== undefined && geometry.modelWidth !== '100%';
  const takesRoom = down(geometry.padding) > 0 || geometry.minHeight !== undefined;
  if (!blocks.some((block) => block.type !== 'bookmark') && !takesRoom && !geometry.borders) return blocks;
  const needsBox = hasFrame(geometry) || takesRoom || isNarrow || keepTogether || (isClosed && blocks.length > 1);
  if (!needsBox) {
    indent(blocks, geometry.padding);
    return space(blocks, geometry.margin);
  }
  // A break at the edge of a box comes before or after the whole box.
  const start = blocks[0]?.type === 'pageBreak' ? 1 : 0;
  const end = blocks.length > start && blocks.at(-1)?.type === 'pageBreak' ? blocks.length - 1 : blocks.length;
  const framed = framedBlock(blocks.slice(start, end), framing, isNarrow);
  return [...blocks.slice(0, start), ...space([framed], geometry.margin), ...blocks.slice(end)];
}

function framedBlock(blocks: Block[], framing: Framing, isNarrow: boolean): Block {
  const { geometry, position, keepTogether, isClosed } = framing;
  const style = frameStyle(blocks, geometry, isClosed === true);
  if (keepTogether) style.keepTogether = true;
  if (isNarrow) Object.assign(style, defined({ width: geometry.modelWidth, position }));
  const [only, more] = blocks;
  const holdsFrame =
    only?.type === 'box' || (!isNarrow && !style.minHeight && /^(paragraph|heading|code|quote)$/.test(only?.type));
  if (more || !holdsFrame || !isBare(only)) return { type: 'box', blocks, style };
  Object.assign(boxStyle(only), style);
  return only;
}

export function isBare(block: Block): block is Styled {
  return takesStyle(block) && FRAME_FIELDS.every((field) => !(block.style as BoxStyle | undefined)?.[field]);
}

/**
 * The margins of the first and last blocks become padding, since formats differ on whether they show inside a box.
 * Where nothing holds them in, they pass through it, as in CSS.
 */
export function frameStyle(blocks: Block[], geometry: Geometry, isClosed: boolean): BoxStyle {
  const { background, borders, radius, minHeight } = geometry;
  const padding = { ...geometry.padding };
  const style: BoxStyle = defined({ background, borders, radius, minHeight });
  for (const [side, field] of [
    ['top', 'spaceBefore'],
    ['bottom', 'spaceAfter'],
  ] as const) {
    const inner = side === 'top' ? blocks.find(takesStyle) : blocks.findLast(takesStyle);
    const margin = inner?.style?.[field];
    if (!inner || !margin) continue;
    boxStyle(inner)[field] = 0;
    const staysInside = isClosed || padding[side] || borders?.[side] || (side === 'bottom' && minHeight);
    if (staysInside) padding[side] = Math.max(rounded((padding[side] ?? 0) + margin), 0);
    else style[field] = margin;
  }
  if (across(padding) + down(padding) > 0) style.padding = padding;
  return style;
}

export function indent(blocks: Block[], { left, right }: Sides<number>): void {
  if (!left && !right) return;
  for (const block of blocks.filter(takesStyle)) {
    const style = boxStyle(block);
    if (left) style.indentLeft = rounded((style.indentLeft ?? 0) + left);
    if (right) style.indentRight = rounded((style.indentRight ?? 0) + right);
  }
}

/** Margins above and below collapse with those of the first and last blocks. */
export function space(blocks: Block[], margin: Sides<number>): Block[] {
  indent(blocks, margin);
  collapse(blocks.find(takesStyle), 'spaceBefore', margin.top);
  collapse(blocks.findLast(takesStyle), 'spaceAfter', margin.bottom);
  return blocks;
}

function collapse(block: Styled | undefined, field: 'spaceBefore' | 'spaceAfter', margin: number | undefined): void {
  if (!block || margin === undefined) return;
  const style = boxStyle(block);
  const own = style[field] ?? 0;
  style[field] = Math.min(own, margin) < 0 ? rounded(own + margin) : Math.max(own, margin);
}

/** The model has no negative space, so a pull upwards takes from the space that is there. */
export function settlePulls(blocks: Block[]): Block[] {
  let above: BlockStyle | undefined;
  for (const { style } of blocks.filter(takesStyle)) {
    const [after, before] = [above?.spaceAfter ?? 0, style?.spaceBefore ?? 0];
    if (above && Math.min(after, before) < 0) {
      above.spaceAfter = Math.max(rounded(after + before), 0);
      if (style) style.spaceBefore = 0;
    }
    above = style;
  }
  return blocks;
}

export function keepWith(blocks: Block[]): void {
  const last = blocks.findLast(takesStyle);
  if (last) boxStyle(last).keepWithNext = true;
}

export function buildRow(items: Box[], style: BoxStyle = {}): Box {
  return { type: 'box', layout: 'row', blocks: items, style: defined(style) };
}
