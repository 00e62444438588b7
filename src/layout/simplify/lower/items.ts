// Which boxes are the items of a list.
import type { List, ListItem } from '../../../model/document.js';
import type { BlockStyle } from '../../../model/looks.js';
import { getOrCreate } from '../../../model/maps.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import { rightEdge, spanAcross } from './areas.js';
import { findBackdrop } from './colors.js';
import { readTextLook } from './looks.js';
import { type ItemPiece, isSolid, type Piece, toLane } from './pieces.js';
import type { Surround } from './scene.js';

export interface Item {
  list: List;
  index: number;
}

/** From a marker to its text where layout does not say, in ems. */
const USUAL_HANG = 1.2;

const indexes = new WeakMap<List, Map<ListItem, number>>();

/** Gives nothing unless the box is an item itself. */
export function readItem(box: Box): Item | undefined {
  const { node } = box;
  if (!node || 'type' in node || !('blocks' in node) || box.kind === 'cell') return undefined;
  for (let outer = box.parent; outer; outer = outer.parent) {
    const list = outer.node;
    if (!list || !('items' in list)) continue;
    const index = getOrCreate(indexes, list, () => new Map(list.items.map((item, at) => [item, at]))).get(node);
    return index === undefined ? undefined : { list, index };
  }
  return undefined;
}

/** The nearest item around a box. */
export function findItem(box: Box | undefined): Item | undefined {
  return box && (readItem(box) ?? findItem(box.parent));
}

/** The usual way to a bullet of one's own is a `::before` that is positioned beside the text. */
export function isDrawnMarker({ source, flow, parent }: Box): boolean {
  if (source?.tag !== '::before' || flow !== 'absolute' || !parent) return false;
  const item = parent.source ? parent : parent.parent;
  return item?.source?.tag === 'li' && readItem(item) !== undefined;
}

/** For a marker that lies inside the first line, it gives the item's own box. */
function findMarker(box: Box): Box | undefined {
  const unwrapped = box.children.flatMap((child) => (child.source ? [child] : child.children));
  const isInside = box.source?.marker?.text && box.style.display === 'list-item';
  return box.marker ?? unwrapped.find(isDrawnMarker) ?? (isInside ? box : undefined);
}

/** `content` is the item's content box. One without a marker that is a card or part of a menu stays a plain box. */
export function wrapItem(box: Box, item: Item, pieces: Piece[], content: Rectangle, surround: Surround): Piece[] {
  const marker = findMarker(box);
  const isMarked = marker !== undefined || (!box.source && box.style.display === 'list-item');
  const isTask = item.list.items[item.index].checked !== undefined;
  const isPlain =
    box.style.display === 'list-item' &&
    box.flow === 'in' &&
    box.parent?.kind === 'block' &&
    pieces.some(isSolid) &&
    pieces.every(({ kind }) => kind !== 'frame' && kind !== 'row');
  if (!isMarked && !isTask && !isPlain) return pieces;
  const inner = toLane(pieces)?.area ?? content;
  const text = { ...inner, x: Math.min(inner.x, content.x) };
  const room = spanAcross(text, text.x, Math.max(rightEdge(inner), rightEdge(content)));
  const hang = isMarked || isTask ? measureHang(box, marker, room, surround) : 0;
  const isOutside = marker !== undefined && marker !== box;
  const piece: ItemPiece = {
    kind: 'item',
    ...item,
    isMarked,
    area: isOutside ? widenAtStart(room, hang, box) : room,
    content: isOutside ? room : widenAtStart(room, -hang, box),
    style: readMarkerStyle(marker ?? box, surround),
    pieces,
  };
  return [piece];
}

function widenAtStart(area: Rectangle, amount: number, { style }: Box): Rectangle {
  return { ...area, x: style.direction === 'rtl' ? area.x : area.x - amount, width: area.width + amount };
}

function measureHang(box: Box, marker: Box | undefined, room: Rectangle, { scene }: Surround): number {
  const usual = box.style.fontSize * USUAL_HANG;
  const area = marker && marker !== box ? scene.find(marker)?.area : undefined;
  if (!area) return usual;
  const hang = box.style.direction === 'rtl' ? rightEdge(area) - rightEdge(room) : room.x - area.x;
  return hang > usual / 2 ? hang : usual;
}

function readMarkerStyle(marker: Box, surround: Surround): BlockStyle {
  const { font, size, color, bold } = readTextLook(marker.style, surround);
  const fill = isDrawnMarker(marker) ? findBackdrop(marker.style, surround) : surround.backdrop;
  const style: BlockStyle = { font, size, color: fill === surround.backdrop ? color : fill, bold };
  if (marker.style.direction === 'rtl') style.direction = 'rtl';
  return style;
}
