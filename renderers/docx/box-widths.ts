// The widths of boxes that stand side by side, worked out as for a flex row.

import type { Box } from '../../src/model/document.js';
import type { Alignment, BoxStyle } from '../../src/model/looks.js';
import { textOfBlocks } from '../../src/model/text.js';
import { sum } from '../../src/model/units.js';
import { shareWidth, toPoints } from '../../src/office/measuring/column-widths.js';
import { type Extent, extentOfBlocks } from '../../src/office/measuring/extents.js';
import { takeMeasure } from './measure.js';
import { availableWidth, type Scope } from './scope.js';

/** Room for the error in measuring, so that a box as wide as its text does not wrap it. */
const SLACK = 2;
const NARROWEST_GAP = 1;

/** A cell of a row: a box, or the space between two. */
interface RowCell {
  width: number;
  box?: Box;
}

function measureExtent(box: Box, scope: Scope): Extent {
  const { min, max } = extentOfBlocks([box], { ...scope.style.look, ...scope.inherited }, takeMeasure(scope));
  return { min, max: typeof box.style?.width === 'number' ? max : max + SLACK };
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
  const extents = boxes.map((box) => measureExtent(box, scope));
  const asked = boxes.map(
    ({ style }) => toPoints(style?.width, availableWidth(scope)) ?? (style?.grow ? 0 : undefined),
  );
  const bases = asked.map((width, index) => width ?? extents[index].max);
  const growth = sum(boxes.map(({ style }) => style?.grow ?? 0));
  const least = sum(
    boxes.map(({ style }, index) => (style?.grow ? Math.max(bases[index], extents[index].min) : bases[index])),
  );
  if (least > room)
    return shareWidth(
      extents,
      asked.map((width) => width || undefined),
      room,
    );
  const spare = room - sum(bases);
  return bases.map((base, index) =>
    Math.max(1, base + (growth > 0 ? (spare * (boxes[index].style?.grow ?? 0)) / growth : 0)),
  );
}
