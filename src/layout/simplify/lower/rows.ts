// Writes lanes that stand side by side as the boxes of a row.
import type { Box } from '../../../model/document.js';
import type { BoxStyle } from '../../../model/looks.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { rightEdge, spanAcross, TOLERANCE, toPercent, visibleLength } from './areas.js';
import { measureIndents } from './fitting.js';
import type { FramePiece, Lane, RowPiece } from './pieces.js';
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
/** A row up to this share of a page is not parted by the page's end. */
const SHORT_ROW = 0.25;

export function writeRow(row: RowPiece, room: Rectangle, scene: Scene): Box {
  const { area } = row;
  const cells = shareGaps(row);
  const gaps = cells.map((cell, index) => cell.left - (cells[index - 1]?.right ?? area.x));
  // Renderers bound the indent of a box in a row, so a wide gap needs a box of its own.
  const widestIndent = area.width / (2 * cells.length + 2);
  const scale = Math.min(room.width / area.width, 1);
  const blocks = cells.flatMap((cell, index): Box[] => {
    const box = writeCell(cell, area, scene);
    const style: BoxStyle = { ...box.style, width: toPercent(cell.right - cell.left, area.width) };
    if (gaps[index] > widestIndent) {
      const gap: Box = { type: 'box', blocks: [], style: { width: toPercent(gaps[index], area.width) } };
      return [gap, { ...box, style }];
    }
    const indentLeft = visibleLength(gaps[index] * scale);
    return [{ ...box, style: indentLeft ? { ...style, indentLeft } : style }];
  });
  const style: BoxStyle = { gap: 0, ...measureIndents(area, room) };
  if (area.height < scene.page.height * SHORT_ROW) style.keepTogether = true;
  return { type: 'box', layout: 'row', blocks, style };
}

/** A lane without a frame takes the gaps beside it, so that its text has room to spare. */
function shareGaps({ lanes, area }: RowPiece): Cell[] {
  const cells = lanes.map(
    (lane): Cell => ({ lane, frame: findFrame(lane, area), left: lane.area.x, right: rightEdge(lane.area) }),
  );
  for (const [index, cell] of cells.entries()) {
    const next = cells[index + 1];
    if (index === 0 && !cell.frame) cell.left = area.x;
    if (!next) {
      if (!cell.frame) cell.right = rightEdge(area);
    } else if (!cell.frame) {
      const isPulled = !next.frame && endsAtEdge(next, area);
      cell.right = isPulled ? (cell.right + next.left) / 2 : next.left;
      next.left = cell.right;
    } else if (!next.frame) next.left = cell.right;
  }
  return cells;
}

/** Such a lane can only grow to the left. */
function endsAtEdge({ right }: Cell, row: Rectangle): boolean {
  return right > rightEdge(row) - TOLERANCE;
}

function findFrame({ pieces }: Lane, row: Rectangle): FramePiece | undefined {
  const [only, more] = pieces;
  if (only.kind !== 'frame' || more || only.node) return undefined;
  return only.area.height >= row.height * (1 - MOST_STRETCH) ? only : undefined;
}

function writeCell({ lane, frame, left, right }: Cell, row: Rectangle, scene: Scene): Box {
  if (frame) return writeFrame(frame, scene);
  return { type: 'box', blocks: writeStack(lane.pieces, spanAcross(row, left, right), scene).blocks };
}
