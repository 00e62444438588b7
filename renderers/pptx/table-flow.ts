import { sum } from '../../src/model/units.js';
import { type Fit, type Step, UNCUT_SHARE } from './paginate.js';
import type { TablePiece } from './pieces.js';
import type { Stack, TableShape } from './stack.js';
import { planTable, RowCutter, type Slice, type TablePlan } from './table-layout.js';

/** A taller header would leave too little for the rows under it, and is not repeated. */
const TALLEST_HEADER = 0.3;
/** A row that must be cut starts on a slide only if that has this much room. */
const LEAST_PART = 160;

export function tableSteps(piece: TablePiece, stack: Stack, { scale }: Fit): Step[] {
  const plans = planTable(piece, stack.area.width, scale, stack.deck);
  return plans.map((plan) => ({ least: leastHeight(plan, stack), place: () => placeTable(plan, stack) }));
}

/** A short table stays whole. A long one starts where there is room for a good part of it. */
function leastHeight(plan: TablePlan, { area, deck }: Stack): number {
  const cutter = new RowCutter(plan, deck);
  let height = 0;
  while (!cutter.isDone && height <= area.height) height += cutter.cut(area.height).height;
  return height <= area.height * (1 - UNCUT_SHARE / 2) ? height : area.height * UNCUT_SHARE;
}

function placeTable(plan: TablePlan, stack: Stack): void {
  const cutter = new RowCutter(plan, stack.deck);
  const header: Slice[] = [];
  let shape = startTable(plan, [], stack);
  while (!cutter.isDone) {
    if (!startsHere(cutter.height, shape, stack)) {
      if (shape.slices.length === 0) stack.current.shapes.pop();
      stack.nextSlide();
      const repeats = !cutter.isInHeader && sumHeights(header) <= stack.area.height * TALLEST_HEADER;
      shape = startTable(plan, repeats ? header : [], stack);
    }
    const slice = cutter.cut(stack.spare);
    if (slice.isHeader) header.push(slice);
    addSlice(slice, shape, stack);
  }
}

/** A row that does not fit is cut if it is tall, or if it would leave the header alone. */
function startsHere(height: number, { slices }: TableShape, { spare, area }: Stack): boolean {
  if (height <= spare + 0.01) return true;
  return spare >= LEAST_PART && (height > area.height * UNCUT_SHARE || slices.every(({ isHeader }) => isHeader));
}

function addSlice(slice: Slice, shape: TableShape, stack: Stack): void {
  shape.slices.push(slice);
  stack.grow(shape, slice.height);
  for (const { units } of slice.cells) for (const unit of units) if ('runs' in unit) stack.attach(unit);
}

function sumHeights(slices: Slice[]): number {
  return sum(slices.map(({ height }) => height));
}

function startTable(plan: TablePlan, header: Slice[], stack: Stack): TableShape {
  const area = { x: stack.area.x, y: stack.top, width: sum(plan.widths), height: sumHeights(header) };
  return stack.add({ type: 'table', ...area, plan, slices: [...header] });
}
