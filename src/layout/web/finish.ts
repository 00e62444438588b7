// Puts a box around its content.
import { resolve } from '../../css/lengths.js';
import { alignShare } from './alignment.js';
import type { Box } from './box.js';
import type { Edges } from './edges.js';
import type { Content, Engine, Inside, Space } from './engine.js';
import { Fragment, moveAll } from './fragment.js';
import { placeAbsolutes } from './positioned.js';
import { settleHeight } from './sizes.js';
import type { Style } from './style.js';

export interface Sized {
  space: Space;
  edges: Edges;
  inside: Inside;
}

export function finishBox(box: Box, { space, edges, inside }: Sized, given: Content, engine: Engine): Fragment {
  const content = box.marker ? withMarker(box, given, inside.width, edges, engine) : given;
  const height = settleHeight(inside, content.height);
  const top = edges.inset.top + Math.max(height - content.height, 0) * findContentShare(box);
  const fragment = new Fragment('box', box, inside.width + edges.across, height + edges.down);
  fragment.edges = edges;
  fragment.contentHeight = content.height;
  fragment.leadMargin = edges.margin.top;
  if (content.baseline !== undefined) fragment.baseline = top + content.baseline;
  if (content.lastBaseline !== undefined) fragment.lastBaseline = top + content.lastBaseline;
  fragment.hold(moveAll(content.children, edges.inset.left, top));
  return position(fragment, space, engine);
}

/** Moves a relative box, and places those for which it is the containing block. */
export function position(fragment: Fragment, space: Pick<Space, 'width' | 'height'>, engine: Engine): Fragment {
  const { style } = fragment.box;
  if (style.position === 'relative') {
    const [left, right] = [resolveOffset(style.left, space.width), resolveOffset(style.right, space.width)];
    const followsRight = right !== undefined && (left === undefined || fragment.box.parent?.style.direction === 'rtl');
    fragment.shiftX = followsRight ? -right : (left ?? 0);
    fragment.shiftY = resolveOffset(style.top, space.height) ?? -(resolveOffset(style.bottom, space.height) ?? 0);
  }
  if (fragment.waits) placeAbsolutes(fragment, engine);
  return fragment;
}

function resolveOffset(offset: Style['top'], whole: number | undefined): number | undefined {
  return offset === 'auto' || (typeof offset === 'function' && whole === undefined)
    ? undefined
    : resolve(offset, whole ?? 0);
}

/** A button centres its content, and any block can be asked to. */
function findContentShare({ kind, style, source }: Box): number {
  if (kind !== 'block') return 0;
  if (/^(button|input|select)$/.test(source?.tag ?? '') && style.fieldRows === 0) return 0.5;
  return alignShare(style.alignContent);
}

/** An outside marker stands on the first baseline. */
function withMarker(item: Box, content: Content, width: number, edges: Edges, engine: Engine): Content {
  const marker = engine.layOut(item.marker as Box, { width, height: undefined, available: Infinity, shrinks: true });
  const baseline = content.baseline ?? marker.baseline ?? 0;
  const [first] = content.children;
  // Beside a float, the first line starts further in.
  const indent = first?.fragment.kind === 'line' ? first.x : 0;
  const x =
    item.style.direction === 'rtl'
      ? width + edges.inset.right
      : indent - marker.width - (indent ? 0 : edges.inset.left);
  const children = [{ fragment: marker, x, y: baseline - (marker.baseline ?? 0) }, ...content.children];
  return {
    children,
    height: content.height || marker.height,
    baseline,
    lastBaseline: content.lastBaseline ?? baseline,
  };
}
