// Absolute and fixed boxes (CSS Positioned Layout 3, section 4).
import { resolve } from '../../css/lengths.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { alignShare, autoMarginShare } from './alignment.js';
import type { Box } from './box.js';
import { resolveEdges } from './edges.js';
import type { Engine, Space } from './engine.js';
import { type Fragment, type Placed, visitFragments, WAITS } from './fragment.js';
import { clamp, findRatio, heightBounds } from './sizes.js';
import { isTransformed, type Style } from './style.js';

/** A box that waits for its containing block, with the room in which it would have stood. */
export interface Waiting extends Rectangle {
  box: Box;
}

/** One axis of a box in its containing block. */
interface Axis {
  start: number | undefined;
  end: number | undefined;
  marginStart: number;
  marginEnd: number;
  /** What automatic margins say. */
  share: number | undefined;
  whole: number;
}

/** The kinds of box for which this one is the containing block. */
function findContained({ style, holdsAll }: Box): number {
  if (holdsAll || isTransformed(style)) return WAITS.absolute | WAITS.fixed;
  return style.position === 'static' ? 0 : WAITS.absolute;
}

export function listWaiting(root: Fragment, kinds: number): Waiting[] {
  const waiting: Waiting[] = [];
  for (const kind of [WAITS.absolute, WAITS.fixed].filter((each) => each & kinds)) {
    visitFragments(root, 0, 0, ({ kind: type, box, waits, width, height }, x, y) => {
      if (type === 'placeholder' && waits & kind) waiting.push({ box, x, y, width, height });
      return (waits & kind) !== 0;
    });
  }
  return waiting;
}

/** Adds to a fragment the boxes that it contains. */
export function placeAbsolutes(fragment: Fragment, engine: Engine): void {
  const kinds = findContained(fragment.box);
  if (!(fragment.waits & kinds)) return;
  const { border } = fragment.edges;
  const block = {
    x: border.left,
    y: border.top,
    width: fragment.width - border.left - border.right,
    height: fragment.height - border.top - border.bottom,
  };
  const placed = listWaiting(fragment, kinds).map((waiting) =>
    placeAbsolute(waiting, block, fragment.box.style, engine),
  );
  fragment.contains = kinds;
  fragment.hold([...fragment.children, ...placed]);
}

/** Fixed boxes, and those inside them, in the area of a page. */
export function placeFixed(boxes: Waiting[], area: Rectangle, container: Style, engine: Engine): Placed[] {
  return boxes.flatMap((waiting) => {
    const placed = placeAbsolute(waiting, area, container, engine);
    const inner = listWaiting(placed.fragment, WAITS.fixed).map((each) => ({
      ...each,
      x: each.x + placed.x,
      y: each.y + placed.y,
    }));
    return [placed, ...placeFixed(inner, area, container, engine)];
  });
}

export function placeAbsolute(waiting: Waiting, block: Rectangle, container: Style, engine: Engine): Placed {
  const { box } = waiting;
  const { style } = box;
  const edges = resolveEdges(box, block.width);
  const { margin } = edges;
  const across = readAxis(
    [style.left, style.right],
    [margin.left, margin.right],
    block.width,
    autoMarginShare(style.marginLeft, style.marginRight),
  );
  const down = readAxis(
    [style.top, style.bottom],
    [margin.top, margin.bottom],
    block.height,
    autoMarginShare(style.marginTop, style.marginBottom),
  );
  const [shareX, shareY] = findStaticShares(box);
  const staticX = waiting.x - block.x;
  const unplaced = shareX === 1 ? staticX + waiting.width : block.width - staticX;
  const isPlaced = (across.start ?? across.end) !== undefined;
  const fills = !box.replacement && box.kind !== 'table';
  const space: Space = {
    width: block.width,
    height: block.height,
    available: isPlaced ? block.width - (across.start ?? 0) - (across.end ?? 0) : unplaced,
    shrinks: across.start === undefined || across.end === undefined,
  };
  if (
    fills &&
    down.start !== undefined &&
    down.end !== undefined &&
    style.height === 'auto' &&
    findRatio(box) === undefined
  ) {
    space.fixedHeight = clamp(
      block.height - down.start - down.end - edges.marginDown,
      heightBounds(box, block.height, edges),
    );
  }
  const fragment = engine.layOut(box, space);
  const staticLeft = staticX + (waiting.width - fragment.width - edges.marginAcross) * shareX;
  const staticTop = waiting.y - block.y + (waiting.height - fragment.height - edges.marginDown) * shareY;
  const x = placeOnAxis(across, fragment.width, staticLeft, container.direction === 'rtl' ? 1 : 0);
  return { fragment, x: block.x + x, y: block.y + placeOnAxis(down, fragment.height, staticTop, undefined) };
}

function readAxis(
  offsets: Style['top'][],
  [marginStart, marginEnd]: number[],
  whole: number,
  share: number | undefined,
): Axis {
  const [start, end] = offsets.map((offset) => (offset === 'auto' ? undefined : resolve(offset, whole)));
  return { start, end, marginStart, marginEnd, share, whole };
}

/** `leading` is the side that wins across the page, where the box is too wide or has no automatic margin. */
function placeOnAxis(axis: Axis, size: number, unplaced: number, leading: 0 | 1 | undefined): number {
  const { start, end, marginStart, marginEnd, share, whole } = axis;
  if (end === undefined) return (start ?? unplaced) + marginStart;
  if (start === undefined) return whole - end - marginEnd - size;
  const free = whole - start - end - marginStart - marginEnd - size;
  const isTooWide = free < 0 && share === 0.5 && leading !== undefined;
  return start + marginStart + free * ((isTooWide ? leading : share) ?? leading ?? 0);
}

/** In a flex or grid container, a box without offsets is aligned as if it were the only item. */
function findStaticShares({ parent, style }: Box): [across: number, down: number] {
  const outer = parent?.style ?? style;
  const mirror = (share: number): number => (outer.direction === 'rtl' ? 1 - share : share);
  const cross = alignShare(style.alignSelf === 'auto' ? outer.alignItems : style.alignSelf);
  if (parent?.kind === 'grid')
    return [mirror(alignShare(style.justifySelf === 'auto' ? outer.justifyItems : style.justifySelf)), cross];
  if (parent?.kind !== 'flex') return [mirror(0), 0];
  const share = alignShare(outer.justifyContent);
  const main = outer.flexDirection.endsWith('reverse') ? 1 - share : share;
  return outer.flexDirection.startsWith('row') ? [mirror(main), cross] : [mirror(cross), main];
}
