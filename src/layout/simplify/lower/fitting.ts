// Where a block stands across its room. Other programs set text a little wider or narrower, so an edge that no line
// reaches is left open.
import type { BlockStyle, BoxStyle, TabStop } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { inPoints, rightEdge, TOLERANCE, visibleLength } from './areas.js';
import type { TextPiece } from './pieces.js';

/** Indents leave at least this share of the room, or the block's own width if that is less. */
const LEAST_SHARE = 0.5;

/** By how much a line may come out longer in another font. */
export const MOST_GROWTH = 0.2;

/** In pixels. What sticks out on one side is moved in. */
function measureGaps(area: Rectangle, room: Rectangle): [left: number, right: number] {
  const spare = Math.max(room.width - Math.min(area.width, room.width * LEAST_SHARE), 0);
  const left = Math.min(Math.max(area.x - room.x, 0), spare);
  return [left, Math.min(Math.max(rightEdge(room) - rightEdge(area), 0), spare - left)];
}

function toIndents(left: number, right: number): Pick<BlockStyle, 'indentLeft' | 'indentRight'> {
  return compact({ indentLeft: visibleLength(left), indentRight: visibleLength(right) }) ?? {};
}

export function measureIndents(area: Rectangle, room: Rectangle): Pick<BlockStyle, 'indentLeft' | 'indentRight'> {
  return toIndents(...measureGaps(area, room));
}

function findSide(left: number, right: number): 'left' | 'center' | 'right' | undefined {
  if (Math.abs(left - right) < TOLERANCE) return left < TOLERANCE ? undefined : 'center';
  return right < TOLERANCE ? 'right' : 'left';
}

/** A line that could not grow to the right is held there, and grows to the left. */
function alignSnug(left: number, right: number, width: number): BlockStyle['align'] {
  const side = findSide(left, right);
  return side === 'left' && right < width * MOST_GROWTH && left > right ? 'right' : side;
}

export function fitText({ block, area, fit, tabs }: TextPiece, room: Rectangle): TextPiece['block'] {
  let [left, right] = measureGaps(area, room);
  const style = block.style as BlockStyle;
  if (fit === 'snug') style.align = alignSnug(left, right, area.width) ?? style.align;
  if (fit !== 'wraps') {
    const shared = style.align === 'center' ? Math.min(left, right) : 0;
    left = style.align === 'right' ? 0 : left - shared;
    right = style.align === 'right' || style.align === 'center' ? right - shared : 0;
  }
  if (left > 0 || right > 0) Object.assign(style, toIndents(left, right));
  if (tabs) style.tabs ??= placeTabs(tabs, room);
  return block;
}

function placeTabs(tabs: TabStop[], room: Rectangle): TabStop[] {
  const placed = tabs.map((tab) => ({
    ...tab,
    position: Math.max(inPoints(Math.min(tab.position - room.x, room.width)), 0),
  }));
  return [...new Map(placed.map((tab) => [tab.position, tab])).values()].sort((a, b) => a.position - b.position);
}

/** A table needs to be told to fill its room. */
export function fitBox(area: Rectangle, room: Rectangle, isTable: boolean): BoxStyle {
  const [left, right] = measureGaps(area, room);
  const side = findSide(left, right);
  if (!side) return isTable ? { width: '100%' } : {};
  const width = Math.max(inPoints(Math.min(area.width, room.width)), 1);
  return side === 'left' ? { width, ...toIndents(left, 0) } : { width, position: side };
}
