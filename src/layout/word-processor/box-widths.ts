// The cells of a row: its boxes at the widths that the engine gives them, and the gaps between.

import type { Block, Box } from '../../model/document.js';
import type { Alignment, BoxStyle } from '../../model/looks.js';
import { textOfBlocks } from '../../model/text.js';
import { sum, widthInPoints } from '../../model/units.js';
import type { Extent } from '../inline/pieces.js';
import type { Surroundings } from '../measure/measurer.js';
import { describeSurroundings, findMeasurer } from './measure.js';
import { availableWidth, type Scope } from './scope.js';

const NARROWEST_BOX = 1;
const NARROWEST_GAP = 1;

/** A cell of a row: a box, or the space between two. */
interface RowCell {
  width: number;
  box?: Box;
}

function surround(scope: Scope): Surroundings {
  return describeSurroundings({ ...scope.style.look, ...scope.inherited }, scope);
}

/** Of its content and frame. Its width and margins are for its row or placement to settle. */
function measureExtent({ blocks, layout, style }: Box, scope: Scope): Extent {
  const { width, maxWidth, indentLeft, indentRight, ...inner } = style ?? {};
  return findMeasurer(scope).measureExtent([{ type: 'box', blocks, layout, style: inner }], surround(scope));
}

export function measureHeight(block: Block, width: number, scope: Scope): number {
  return findMeasurer(scope).measureHeight([block], width, surround(scope));
}

export function contentWidth(box: Box, scope: Scope): number {
  return measureExtent(box, scope).max;
}

export function layRow(boxes: Box[], { gap = 0, justify = 'start' }: BoxStyle, scope: Scope): RowCell[] {
  const gaps = boxes.map(({ style }, index) => {
    const between = index > 0 ? gap + (boxes[index - 1].style?.indentRight ?? 0) : 0;
    return Math.min(Math.max(0, between + (style?.indentLeft ?? 0)), availableWidth(scope) / boxes.length / 2);
  });
  const room = availableWidth(scope) - sum(gaps);
  const widths = boxWidths(boxes, room, scope);
  const spare = room - sum(widths);
  if (justify === 'center' || justify === 'end') gaps[0] += justify === 'end' ? spare : spare / 2;
  return boxes.flatMap((box, index) => {
    const before = gaps[index] + (justify === 'between' && index > 0 ? spare / (boxes.length - 1) : 0);
    const side = chooseSide(justify, index, boxes.length);
    const cell = { width: widths[index], box: spare > 0 && side ? pushedTo(side, box) : box };
    return before >= NARROWEST_GAP ? [{ width: before }, cell] : [cell];
  });
}

function chooseSide(justify: BoxStyle['justify'], index: number, count: number): Alignment | undefined {
  if (justify === 'center') return 'center';
  return justify === 'end' || (justify === 'between' && index > 0 && index === count - 1) ? 'right' : undefined;
}

/** A box as wide as its one line is measured a little too wide, which would show at the edge of the row. */
function pushedTo(align: Alignment, box: Box): Box {
  const isOneLine = box.style?.width === undefined && !textOfBlocks(box.blocks).includes('\n');
  return isOneLine ? { ...box, style: { align, ...box.style } } : box;
}

function boxWidths(boxes: Box[], room: number, scope: Scope): number[] {
  const members = boxes.map((box) => {
    const [width, maxWidth] = [box.style?.width, box.style?.maxWidth].map((given) =>
      widthInPoints(given, availableWidth(scope)),
    );
    return { extent: measureExtent(box, scope), style: { width, maxWidth, grow: box.style?.grow } };
  });
  return findMeasurer(scope)
    .shareRow(members, room)
    .map((width) => Math.max(NARROWEST_BOX, width));
}
