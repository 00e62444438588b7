// Finds what stands side by side, from positions alone: boxes that share some height make a band, and a band that
// can be cut from top to bottom makes a row.
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { bottomEdge, overlaps, rightEdge, spanAcross, TOLERANCE, unite } from './areas.js';
import { isPageBreak, isSolid, type Lane, type Piece, toLane } from './pieces.js';
import { placeFloat } from './placed.js';

type Direction = 'ltr' | 'rtl';

/** A row that is wider than this many times its room was meant to be scrolled. */
const MOST_SQUEEZING = 1.5;
/** Among boxes that lie over each other, those within this share of the widest get a band of their own. */
const NEARLY_WIDEST = 0.9;

/** `parts` holds the pieces of each child of a box, and `room` is its content box. */
export function arrange(parts: Piece[][], room: Rectangle, direction: Direction): Piece[] {
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  const arranged: Piece[][] = [];
  let lanes: Lane[] = [];
  // What takes no room goes with the box after it.
  let waiting: Piece[] = [];
  const placed: Piece[] = [];
  for (const part of filled) {
    const lane = toLane(waiting.length > 0 ? [...waiting, ...part] : part);
    if (lane) {
      lanes.push(lane);
      waiting = [];
    } else if (part.some(isPageBreak)) {
      arranged.push(stackLanes(lanes, room, direction), placed.splice(0), part);
      lanes = [];
    } else for (const piece of part) (piece.kind === 'placed' && !piece.floats ? placed : waiting).push(piece);
  }
  return [...arranged, stackLanes(lanes, room, direction), placed, waiting].flat();
}

function stackLanes(lanes: Lane[], room: Rectangle, direction: Direction): Piece[] {
  const bands = cut(lanes, ({ y }) => y, bottomEdge);
  return bands.flatMap((band) => (band.length === 1 ? band[0].pieces : arrangeBand(band, room, direction)));
}

/** Parts the lanes wherever a straight line passes between them. Each part keeps their order. */
function cut(lanes: Lane[], findStart: (area: Rectangle) => number, findEnd: (area: Rectangle) => number): Lane[][] {
  const sorted = lanes.map((lane, order) => ({ lane, order, start: findStart(lane.area) }));
  sorted.sort((a, b) => a.start - b.start);
  const parts: (typeof sorted)[] = [];
  let end = -Infinity;
  for (const entry of sorted) {
    if (entry.start >= end - TOLERANCE) parts.push([]);
    parts[parts.length - 1].push(entry);
    end = Math.max(end, findEnd(entry.lane.area));
  }
  return parts.map((part) => part.sort((a, b) => a.order - b.order).map(({ lane }) => lane));
}

function arrangeBand(band: Lane[], room: Rectangle, direction: Direction): Piece[] {
  const columns = isShingled(band) ? band.map((lane) => [lane]) : cut(band, ({ x }) => x, rightEdge);
  if (columns.length === 1) return untangle(band, room, direction);
  const bounds = unite(band.map(({ area }) => area));
  if (bounds.width > room.width * MOST_SQUEEZING) return band.flatMap(({ pieces }) => pieces);
  const lanes = columns.flatMap((column) => {
    const area = unite(column.map((lane) => lane.area));
    return spreadRow({ area, pieces: stackLanes(column, area, direction) });
  });
  const area = spanAcross(bounds, Math.min(bounds.x, room.x), Math.max(rightEdge(bounds), rightEdge(room)));
  return [{ kind: 'row', area, lanes, direction }];
}

/** Whether the lanes start level, and each lies partly over the one before it, as negative margins set them. */
function isShingled(band: Lane[]): boolean {
  return band.every(({ area }, index) => {
    const last = band[index - 1]?.area;
    if (!last) return true;
    const shared = rightEdge(last) - area.x;
    return Math.abs(area.y - last.y) < TOLERANCE && shared < Math.min(area.width, last.width) / 2;
  });
}

/** A row inside a row needs no box of its own. */
function spreadRow(lane: Lane): Lane[] {
  const [only, more] = lane.pieces;
  return only.kind === 'row' && !more ? only.lanes : [lane];
}

/** For boxes that no straight line parts. Text goes round a float, and other boxes follow one another. */
function untangle(band: Lane[], room: Rectangle, direction: Direction): Piece[] {
  const inFlow = band.filter((lane) => !isFloat(lane));
  const isWrapped = (lane: Lane): boolean => isFloat(lane) && inFlow.some(({ area }) => overlaps(area, lane.area));
  if (band.some(isWrapped)) {
    const parts = band.map((lane) => (isWrapped(lane) ? placeFloat(lane.pieces) : lane.pieces));
    return arrange(parts, room, direction);
  }
  const widest = band.reduce((most, { area }) => Math.max(most, area.width), 0);
  const stacked: Piece[][] = [];
  let narrow: Lane[] = [];
  for (const lane of band) {
    if (lane.area.width < widest * NEARLY_WIDEST) narrow.push(lane);
    else {
      stacked.push(stackLanes(narrow, room, direction), lane.pieces);
      narrow = [];
    }
  }
  return [...stacked, stackLanes(narrow, room, direction)].flat();
}

function isFloat({ pieces }: Lane): boolean {
  return pieces.every((piece) => !isSolid(piece) || piece.floats !== undefined);
}
