// A table as a whole: its rows in their groups, and its captions (CSS 2, section 17.4).
import { sum } from '../../../model/units.js';
import type { Extent } from '../../inline/pieces.js';
import { alignBlock } from '../block/flow.js';
import type { Box } from '../box.js';
import { NO_EDGES, resolveEdges } from '../edges.js';
import type { Engine, Inside } from '../engine.js';
import { position, type Sized } from '../finish.js';
import { Fragment, moveAll, type Placed } from '../fragment.js';
import { contribute } from '../sizes.js';
import { prepareGrid, type TableGrid } from './grid.js';
import { type Columns, Rows } from './rows.js';
import { type ColumnMeasure, measureAllColumns, measureColumns, shareWidth } from './widths.js';

function measureSpacing(measures: ColumnMeasure[], { spacing }: TableGrid): number {
  const count = measures.filter(({ isVoid }) => !isVoid).length;
  return count > 0 ? spacing[0] * (count + 1) : 0;
}

export function measureTable(table: Box, engine: Engine): Extent {
  const grid = prepareGrid(table, engine);
  const measures = measureColumns(table, grid, engine);
  const { min, max } = measureAllColumns(table, measures);
  const spacing = measureSpacing(measures, grid);
  const captions = table.children
    .filter(({ kind }) => kind === 'caption')
    .map((caption) => contribute(caption, engine).min);
  const least = Math.max(min + spacing, Math.max(0, ...captions) - resolveEdges(table, 0).across);
  return { min: least, max: Math.max(max + spacing, least) };
}

export function layOutTable(table: Box, { space, edges, inside }: Sized, engine: Engine): Fragment {
  const grid = prepareGrid(table, engine);
  const columns = placeColumns(table, grid, inside.width, engine);
  const rows = new Rows(grid, columns, engine);
  const height = fitHeight(rows, grid, inside);
  const groups = placeGroups(grid, rows, columns.width, engine);
  const fragment = new Fragment('box', table, inside.width + edges.across, height + edges.down);
  fragment.edges = edges;
  const children = [...placeColumnPictures(grid, columns, height), ...groups];
  fragment.hold(moveAll(children, edges.inset.left + (columns.width > 0 ? grid.spacing[0] : 0), edges.inset.top));
  const first = groups.find((group) => group.fragment.children.length > 0);
  fragment.baseline = first && first.y + (first.fragment.children[0].fragment.baseline ?? 0);
  const [head, foot] = [grid.head, grid.foot].map((box) => groups.find((group) => group.fragment.box === box));
  if (head || foot) fragment.repeats = { head, foot, gap: grid.spacing[1] };
  const whole = withCaptions(fragment, engine);
  whole.leadMargin = edges.margin.top;
  return position(whole, space, engine);
}

function placeColumns(table: Box, grid: TableGrid, width: number, engine: Engine): Columns {
  const measures = measureColumns(table, grid, engine);
  const widths = shareWidth(table, measures, width - measureSpacing(measures, grid));
  let end = -grid.spacing[0];
  const starts = widths.map((each, index) => {
    const start = end + (measures[index].isVoid ? 0 : grid.spacing[0]);
    end = start + each;
    return start;
  });
  return { starts, widths, width: Math.max(end, 0), isMirrored: table.style.direction === 'rtl' };
}

/** A table's height is only its least. What it has to spare goes to the rows of its body. */
function fitHeight(rows: Rows, { rows: { length: count }, spacing, head, foot }: TableGrid, inside: Inside): number {
  const around = count > 0 ? 2 * spacing[1] : 0;
  const wanted = (inside.height ?? inside.minHeight) - around;
  if (wanted > 0) {
    rows.applyShares(wanted);
    const [start, end] = [head?.children.length ?? 0, count - (foot?.children.length ?? 0)];
    if (start < end) rows.grow(start, end, wanted - rows.measure(0, count) + rows.measure(start, end));
    else rows.grow(0, count, wanted);
  }
  return Math.max(rows.measure(0, count), wanted) + around;
}

function placeGroups(grid: TableGrid, rows: Rows, width: number, engine: Engine): Placed[] {
  const gap = grid.spacing[1];
  let top = gap;
  return grid.groups.map(({ box, firstRow }) => {
    let y = 0;
    const children = box.children.map((_, index) => {
      const placed = { fragment: rows.build(firstRow + index), x: 0, y };
      y += placed.fragment.height + gap;
      return placed;
    });
    const fragment = new Fragment('box', box, width, Math.max(y - gap, 0)).hold(children);
    const placed = { fragment: position(fragment, { width, height: undefined }, engine), x: 0, y: top };
    top += y;
    return placed;
  });
}

/** Cells paint the colours of their columns. Only a column with a picture needs a fragment. */
function placeColumnPictures(
  { columnBoxes, spacing }: TableGrid,
  { starts, widths }: Columns,
  height: number,
): Placed[] {
  const columns = columnBoxes.slice(0, widths.length);
  const owners = columns.map(({ parent }) => (parent?.kind === 'columnGroup' ? parent : undefined));
  return [owners, columns].flatMap((boxes: (Box | undefined)[]) =>
    [...new Set(boxes)].flatMap((box) => {
      if (!box?.style.backgroundImage.some(Boolean)) return [];
      const [first, last] = [boxes.indexOf(box), boxes.lastIndexOf(box)];
      const width = sum(widths.slice(first, last + 1)) + spacing[0] * (last - first);
      return [{ fragment: new Fragment('box', box, width, height - 2 * spacing[1]), x: starts[first], y: spacing[1] }];
    }),
  );
}

function withCaptions(grid: Fragment, engine: Engine): Fragment {
  const { box, width } = grid;
  const captions = box.children.filter(({ kind }) => kind === 'caption');
  if (captions.length === 0) return grid;
  const parts = captions.map((caption) => engine.layOut(caption, { width, height: undefined }));
  const isAbove = (part: Fragment): boolean => part.box.style.captionSide === 'top';
  let y = 0;
  const children = [...parts.filter(isAbove), grid, ...parts.filter((part) => !isAbove(part))].map((fragment) => {
    const { margin, marginDown } = fragment === grid ? NO_EDGES : fragment.edges;
    const x = alignBlock(fragment.box, fragment.width, { left: margin.left, right: width - margin.right });
    const placed = { fragment, x, y: y + margin.top };
    y += fragment.height + marginDown;
    return placed;
  });
  const whole = new Fragment('group', box, width, y).hold(children);
  whole.edges = grid.edges;
  whole.baseline = grid.baseline && grid.baseline + (children.find(({ fragment }) => fragment === grid) as Placed).y;
  return whole;
}
