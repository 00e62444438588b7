// The sizes that flex items start from, and how they flex (CSS Flexbox 1, sections 9.2 and 9.7).
import type { Place } from '../../../css/computed-values.js';
import type { Box } from '../box.js';
import { type Edges, resolveEdges } from '../edges.js';
import type { Engine, Inside, Space } from '../engine.js';
import {
  type Bounds,
  clamp,
  findRatio,
  heightBounds,
  isCompressible,
  isLength,
  naturalWidth,
  resolveSize,
  resolveWidth,
  transfer,
  usedWidth,
  widthBounds,
} from '../sizes.js';
import { type Style, scrolls } from '../style.js';

/** Sizes are those of the border box, along the main axis. */
export interface FlexItem {
  box: Box;
  edges: Edges;
  align: Place;
  /** It takes the cross size of its line. */
  stretches: boolean;
  margins: number;
  base: number;
  bounds: Bounds;
  size: number;
  /** In a column: its width before any line stretches it. */
  width: number;
}

export function startItem(box: Box, container: Style, inside: Inside, engine: Engine): FlexItem {
  const { style } = box;
  const isRow = container.flexDirection.startsWith('row');
  const edges = resolveEdges(box, inside.width);
  const align = style.alignSelf === 'auto' ? container.alignItems : style.alignSelf;
  const cross = isRow
    ? [style.height, style.marginTop, style.marginBottom]
    : [style.width, style.marginLeft, style.marginRight];
  const stretches =
    (align === 'normal' || align === 'stretch') && cross[0] === 'auto' && !cross.slice(1).includes('auto');
  const margins = isRow ? edges.marginAcross : edges.marginDown;
  const item = { box, edges, align, stretches, margins, base: 0, bounds: { least: 0, most: 0 }, size: 0, width: 0 };
  (isRow ? sizeInRow : sizeInColumn)(item, inside, stretches && container.flexWrap === 'nowrap', engine);
  item.size = clamp(item.base, item.bounds);
  return item;
}

/** `fillsCross` says that the item is stretched over the container's whole cross size. */
function sizeInRow(item: FlexItem, inside: Inside, fillsCross: boolean, engine: Engine): void {
  const { box, edges } = item;
  const { style } = box;
  const room = inside.width - edges.marginAcross;
  const resolve = (size: Style['width']): number | undefined =>
    resolveWidth(box, size, inside.width, room, edges, engine);
  const stretched = fillsCross && inside.height !== undefined ? inside.height - edges.marginDown : undefined;
  const height = resolveSize(style.height, inside.percentHeight, style, edges.down) ?? stretched;
  const byRatio =
    height === undefined
      ? undefined
      : transfer(box, clamp(height, heightBounds(box, inside.percentHeight, edges)), 'height', edges);
  const natural = byRatio ?? (box.replacement && naturalWidth(box, inside.percentHeight, room, edges));
  const specified = resolve(style.width);
  const basis =
    style.flexBasis === 'content' ? undefined : resolve(style.flexBasis === 'auto' ? style.width : style.flexBasis);
  item.base = basis ?? natural ?? engine.measure(box).max + edges.across;
  item.bounds = widthBounds(box, inside.width, room, edges, engine);
  if (style.minWidth !== 'auto' || scrolls(style)) return;
  const isSquashable = typeof style.width === 'function' && isCompressible(box);
  const content = isSquashable ? 0 : (byRatio ?? engine.measure(box).min + edges.across);
  item.bounds.least = Math.max(item.bounds.least, Math.min(content, specified ?? Infinity, item.bounds.most));
}

function sizeInColumn(item: FlexItem, inside: Inside, fillsCross: boolean, engine: Engine): void {
  const { box, edges } = item;
  const { style } = box;
  const space: Space = { width: inside.width, height: inside.percentHeight, shrinks: true };
  item.width = fillsCross ? stretchWidth(item, inside.width, inside, engine) : usedWidth(box, space, edges, engine);
  const byRatio = findRatio(box) === undefined ? undefined : transfer(box, item.width, 'width', edges);
  const measure = (): number =>
    byRatio ?? engine.layOut(box, { ...space, fixedWidth: item.width, measuresContent: true }).height;
  const specified = resolveSize(style.height, inside.percentHeight, style, edges.down);
  const basis = isLength(style.flexBasis)
    ? resolveSize(style.flexBasis, inside.percentHeight, style, edges.down)
    : undefined;
  item.base = basis ?? (style.flexBasis === 'auto' ? specified : undefined) ?? measure();
  item.bounds = heightBounds(box, inside.percentHeight, edges);
  if (style.minHeight === 'auto' && !scrolls(style))
    item.bounds.least = Math.min(measure(), specified ?? Infinity, item.bounds.most);
}

export function stretchWidth({ box, edges }: FlexItem, line: number, inside: Inside, engine: Engine): number {
  const room = line - edges.marginAcross;
  return clamp(room, widthBounds(box, inside.width, room, edges, engine));
}

/** Gives each item of a line its share of `room`. One that would pass a bound is frozen there, and the rest share again. */
export function flexItems(items: FlexItem[], room: number): void {
  const grows = items.reduce((sum, item) => sum + item.size + item.margins, 0) < room;
  const factor = ({ box }: FlexItem): number => (grows ? box.style.flexGrow : box.style.flexShrink);
  const weigh = (item: FlexItem): number => factor(item) * (grows ? 1 : item.base - measureInset(item));
  const open = new Set(
    items.filter((item) => factor(item) > 0 && (grows ? item.base <= item.size : item.base >= item.size)),
  );
  const findFree = (): number =>
    items.reduce((left, item) => left - item.margins - (open.has(item) ? item.base : item.size), room);
  const initial = findFree();
  while (open.size > 0) {
    const flexible = [...open];
    const factors = flexible.reduce((sum, item) => sum + factor(item), 0);
    const weights = flexible.reduce((sum, item) => sum + weigh(item), 0);
    let free = findFree();
    if (factors < 1 && Math.abs(initial * factors) < Math.abs(free)) free = initial * factors;
    const violations = flexible.map((item) => {
      const wanted = item.base + (weights > 0 ? (free * weigh(item)) / weights : 0);
      item.size = clamp(wanted, item.bounds);
      return item.size - wanted;
    });
    const total = Math.sign(violations.reduce((sum, violation) => sum + violation, 0)) || 0;
    for (const [index, item] of flexible.entries())
      if (total === 0 || Math.sign(violations[index]) === total) open.delete(item);
  }
}

function measureInset({ box, edges }: FlexItem): number {
  return box.parent?.style.flexDirection.startsWith('row') ? edges.across : edges.down;
}
