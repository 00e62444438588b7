// Writes lanes that stand side by side as the boxes of a row.
import type { Box } from '../../../model/document.js';
import type { BoxStyle } from '../../../model/looks.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { rightEdge, spanAcross, toPercent, visibleLength } from './areas.js';
import { MOST_GROWTH, measureIndents } from './fitting.js';
import { type FramePiece, isSolid, type Lane, type RowPiece } from './pieces.js';
import type { Scene } from './scene.js';
import { writeFrame, writeStack } from './stack.js';

/** A lane with the room that it gets. */
interface Cell {
  lane: Lane;
  /** Present where the lane is one frame, as tall as the row. */
  frame: FramePiece | undefined;
  left: number;
  right: number;
}

/** A frame that lacks no more than this share of the row's height is stretched to it. */
const MOST_STRETCH = 0.15;
/** As a share of a box's even part of its row. */
const WIDEST_INDENT = 0.5;
/** A row up to this share of a page is not parted by the page's end. */
const SHORT_ROW = 0.25;

export function writeRow(row: RowPiece, room: Rectangle, scene: Scene): Box {
  const { area } = row;
  const cells = shareGaps(row);
  const gaps = cells.map((cell, index) => cell.left - (cells[index - 1]?.right ?? area.x));
  // Renderers bound the indent of a box in a row, so a wide gap needs a box of its own.
  const widestIndent = (area.width * WIDEST_INDENT) / (cells.length + 1);
  const scale = Math.min(room.width / area.width, 1);
  const blocks = cells.flatMap((cell, index): Box[] => {
    const box = writeCell(cell, area, scene);
    releaseHeading(box);
    const style: BoxStyle = { ...box.style, width: toPercent(cell.right - cell.left, area.width) };
    if (gaps[index] > widestIndent) {
      const gap: Box = { type: 'box', blocks: [], style: { width: toPercent(gaps[index], area.width) } };
      return [gap, { ...box, style }];
    }
    const indentLeft = visibleLength(gaps[index] * scale);
    return [{ ...box, style: indentLeft ? { ...style, indentLeft } : style }];
  });
  const style: BoxStyle = { gap: 0, ...measureIndents(area, room) };
  // The lanes run from left to right, whatever the row would inherit.
  if (row.direction === 'rtl') style.direction = 'ltr';
  if (area.height < scene.page.height * SHORT_ROW) style.keepTogether = true;
  return { type: 'box', layout: 'row', blocks, style };
}

/** A lane without a frame takes the gaps beside it, so that its text has room to spare. */
function shareGaps({ lanes, area }: RowPiece): Cell[] {
  const cells = lanes.map(
    (lane): Cell => ({ lane, frame: findFrame(lane, area), left: lane.area.x, right: rightEdge(lane.area) }),
  );
  const [first, last] = [cells[0], cells[cells.length - 1]];
  for (let index = 1; index < cells.length; index++) shareGap(cells[index - 1], cells[index], area);
  if (!first.frame) first.left = area.x;
  if (!last.frame) last.right = rightEdge(area);
  return cells;
}

function shareGap(cell: Cell, next: Cell, row: Rectangle): void {
  if (cell.right > next.left) cell.right = next.left;
  const middle = Math.min((findReach(cell.lane) + next.left) / 2, next.left);
  if (!cell.frame) cell.right = !next.frame && isCramped(next.lane, row) ? middle : next.left;
  if (!next.frame) next.left = cell.right;
}

/** A lane with an unbroken line near the row's end can only grow to the left. */
function isCramped({ area, pieces }: Lane, row: Rectangle): boolean {
  const limit = rightEdge(row) - area.width * MOST_GROWTH;
  return pieces.some(
    (piece) => piece.kind === 'text' && piece.fit !== 'wraps' && (piece.reach ?? rightEdge(piece.area)) > limit,
  );
}

function findReach({ area, pieces }: Lane): number {
  const ends = pieces.filter(isSolid).map((piece) => (piece.kind === 'text' && piece.reach) || rightEdge(piece.area));
  return ends.reduce((reach, end) => Math.max(reach, end), area.x);
}

function findFrame({ pieces }: Lane, row: Rectangle): FramePiece | undefined {
  const [only, more] = pieces;
  if (only.kind !== 'frame' || more || only.node) return undefined;
  return only.area.height >= row.height * (1 - MOST_STRETCH) ? only : undefined;
}

/** A heading that ends a cell and is kept with what follows would move the whole row to the next page. */
function releaseHeading({ blocks }: Box): void {
  const last = blocks.at(-1);
  if (last?.type === 'heading') last.style = { ...last.style, keepWithNext: false };
}

function writeCell({ lane, frame, left, right }: Cell, row: Rectangle, scene: Scene): Box {
  if (frame) {
    const inner = spanAcross(frame.inner, frame.inner.x, Math.min(rightEdge(frame.inner), right));
    return writeFrame({ ...frame, inner }, scene);
  }
  return { type: 'box', blocks: writeStack(lane.pieces, spanAcross(row, left, right), scene).blocks };
}
