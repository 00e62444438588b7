// Blocks one below another (CSS 2, sections 9.4.1, 10.3.3 and 10.6.3).
import type { Extent } from '../../inline/pieces.js';
import { autoMarginShare } from '../alignment.js';
import type { Box } from '../box.js';
import { hasColumns } from '../columns.js';
import { type Edges, resolveEdges } from '../edges.js';
import type { Content, Engine, FormattingContext, Inside, Space } from '../engine.js';
import { finishBox } from '../finish.js';
import { type Fragment, moveAll, type Placed, placeholderFor } from '../fragment.js';
import { layOutLines } from '../inline/lines.js';
import { measureLines } from '../inline/measure.js';
import { contribute, resolveInside, SLACK, settleHeight, usedWidth } from '../sizes.js';
import { scrolls } from '../style.js';
import { Cursor, type Opening } from './cursor.js';
import type { Band } from './floats.js';

/** A block whose children are being placed. Its band is its content box. */
export interface Container extends Band {
  box: Box;
  inside: Inside;
  /** Of the border box, and from there to the content. */
  opening: Opening;
  insetTop: number;
}

export const blockContext: FormattingContext = {
  measure: (box, engine) => (box.hasLines ? measureLines(box, engine) : measureBlocks(box, engine)),
  layOut(box, inside, engine) {
    const cursor = new Cursor();
    const content = fill(
      { box, inside, left: 0, right: inside.width, opening: { top: 0 }, insetTop: 0 },
      cursor,
      engine,
    );
    content.height = Math.max(cursor.settle(), cursor.floats.clearance('both'), 0);
    if (box.source?.tag === 'fieldset') raiseLegend(box, content, inside.width);
    return content;
  },
};

/** Floats add up beside each other, and beside a block that keeps clear of them. */
function measureBlocks(box: Box, engine: Engine): Extent {
  const extent = { min: 0, max: 0 };
  const floats = { left: 0, right: 0 };
  for (const child of box.children) {
    if (child.flow === 'absolute') continue;
    const { min, max } = contribute(child, engine);
    const { clear, float } = child.style;
    if (clear === 'left' || clear === 'both') floats.left = 0;
    if (clear === 'right' || clear === 'both') floats.right = 0;
    const beside = child.flow === 'floats' || startsContext(child) ? floats.left + floats.right : 0;
    extent.min = Math.max(extent.min, min);
    extent.max = Math.max(extent.max, beside + max);
    if (child.flow === 'floats') floats[float === 'left' ? 'left' : 'right'] += Math.max(max, 0);
    else floats.left = floats.right = 0;
  }
  return extent;
}

function startsContext(box: Box): boolean {
  const { style, source } = box;
  if (box.kind !== 'block' || hasColumns(box) || (scrolls(style) && !box.passesOverflow)) return true;
  if (style.appearance !== 'none' || source?.tag === 'fieldset' || source?.tag === 'html') return true;
  return style.display === 'flow-root' || style.containerType !== 'normal' || style.alignContent !== 'normal';
}

/** A fieldset's legend stands in its top border (HTML, section 15.3.12). */
function raiseLegend(fieldset: Box, content: Content, width: number): void {
  const [legend, ...others] = content.children;
  if (legend?.fragment.box.source?.tag !== 'legend' || legend.fragment.box.flow !== 'in') return;
  const { border, inset } = resolveEdges(fieldset, width);
  const shared = Math.min(border.top, legend.fragment.height);
  legend.y -= inset.top;
  moveAll(others, 0, -shared);
  content.height -= shared;
}

function findContentTop({ opening, insetTop }: Container): number | undefined {
  return opening.top === undefined ? undefined : opening.top + insetTop;
}

/** The caller works out the height. */
function fill(container: Container, cursor: Cursor, engine: Engine): Content {
  const { box, inside } = container;
  if (box.hasLines) {
    cursor.settle();
    const content = layOutLines(box, inside, { floats: cursor.floats, left: container.left, top: cursor.y }, engine);
    cursor.y += content.height;
    return content;
  }
  const content: Content = { children: [], height: 0 };
  for (const child of box.children) {
    const placed = placeChild(child, container, cursor, engine);
    content.children.push(placed);
    if (child.flow !== 'in') continue;
    const { baseline, lastBaseline } = placed.fragment;
    if (baseline !== undefined) content.baseline ??= placed.y + baseline;
    if (lastBaseline !== undefined && child.kind !== 'table') content.lastBaseline = placed.y + lastBaseline;
  }
  return content;
}

function placeChild(child: Box, container: Container, cursor: Cursor, engine: Engine): Placed {
  const { width, percentHeight: height } = container.inside;
  const top = findContentTop(container);
  if (child.flow === 'absolute')
    return { fragment: placeholderFor(child, width, 0), x: 0, y: top === undefined ? 0 : cursor.next - top };
  if (child.flow === 'floats') {
    const placed = { fragment: engine.layOut(child, { width, height, shrinks: true }), x: 0, y: 0 };
    cursor.addFloat(placed, container, top);
    return placed;
  }
  const edges = resolveEdges(child, width);
  cursor.clear(child.style.clear, edges.margin.top);
  const place = startsContext(child) ? placeApart : placeBlock;
  const { fragment, x, y } = place(child, { width, height }, edges, container, cursor, engine);
  cursor.addMargin(edges.margin.bottom);
  return { fragment, x: x - container.left, y: y === undefined ? 0 : y - (findContentTop(container) as number) };
}

/** In the coordinates of the formatting context. `y` is missing where it is that of the parent's content. */
type Found = Omit<Placed, 'y'> & { y: number | undefined };

function placeBlock(box: Box, space: Space, edges: Edges, parent: Container, cursor: Cursor, engine: Engine): Found {
  const { margin, inset } = edges;
  const width = usedWidth(box, space, edges, engine);
  const inside = resolveInside(box, space, width, edges, engine);
  const x = alignBlock(box, width, { left: parent.left + margin.left, right: parent.right - margin.right });
  cursor.addMargin(margin.top);
  const opening = cursor.open();
  if (inset.top > 0) cursor.y = cursor.settle() + inset.top;
  const left = x + inset.left;
  const container = { box, inside, left, right: left + inside.width, opening, insetTop: inset.top };
  const content = fill(container, cursor, engine);
  const isThrough = opening.top === undefined && inset.bottom === 0 && settleHeight(inside, 0) === 0 && !box.marker;
  if (isThrough) {
    const y = cursor.passThrough();
    const empty = finishBox(box, { space, edges, inside }, content, engine);
    cursor.noteClosed(empty);
    return { fragment: empty, x, y };
  }
  if (opening.top === undefined || inset.bottom > 0) cursor.settle();
  const top = opening.top as number;
  content.height = Math.max(cursor.y - top - inset.top, 0);
  const fragment = finishBox(box, { space, edges, inside }, content, engine);
  if (inside.height !== undefined || Math.abs(fragment.height - edges.down - content.height) > SLACK)
    cursor.dropMargins();
  cursor.y = top + fragment.height;
  const first = inset.top > 0 ? undefined : content.children.find((child) => child.fragment.box.flow === 'in');
  fragment.leadMargin = Math.max(margin.top, first?.fragment.leadMargin ?? margin.top);
  return { fragment, x, y: top };
}

/** A box with a formatting context of its own keeps clear of floats, by being narrower or by going below them. */
function placeApart(box: Box, space: Space, edges: Edges, parent: Container, cursor: Cursor, engine: Engine): Found {
  const { margin } = edges;
  cursor.addMargin(margin.top);
  let y = cursor.settle();
  let fragment: Fragment | undefined;
  for (let height = 0; ; ) {
    const free = cursor.floats.findRoom(parent, y, height);
    const left = free.left > parent.left ? Math.max(free.left, parent.left + margin.left) : parent.left + margin.left;
    const right =
      free.right < parent.right ? Math.min(free.right, parent.right - margin.right) : parent.right - margin.right;
    fragment = engine.layOut(box, { ...space, available: right - left + edges.marginAcross });
    const whole = cursor.floats.findRoom(parent, y, fragment.height);
    if (free.until !== undefined && fragment.width > right - left + SLACK) [y, height] = [free.until, 0];
    else if (fragment.height > height && (whole.left > free.left || whole.right < free.right)) height = fragment.height;
    else {
      cursor.y = y + fragment.height;
      return { fragment, x: alignBlock(box, fragment.width, { left, right }), y };
    }
  }
}

/** The left edge of a block in the room between its margins. */
export function alignBlock({ style, parent }: Box, width: number, room: Band): number {
  const free = room.right - room.left - width;
  const { direction, textAlign } = parent?.style ?? style;
  const leading = direction === 'rtl' ? 1 : 0;
  const legacy = { '-webkit-left': 0, '-webkit-center': 0.5, '-webkit-right': 1 }[textAlign as string];
  return (
    room.left +
    free * (free < 0 ? leading : (autoMarginShare(style.marginLeft, style.marginRight) ?? legacy ?? leading))
  );
}
