// Multi-column layout (CSS Multi-column 1). Each stretch of content is one child, set on a strip and then parted.
import { resolve } from '../../css/lengths.js';
import type { Box } from './box.js';
import { type Cut, type Region, split, takeRegion } from './breaks/split.js';
import type { Content, FormattingContext } from './engine.js';
import { type ColumnSet, Fragment, type Placed, placeholderFor, visitFragments } from './fragment.js';
import { contribute, SLACK } from './sizes.js';
import type { Style } from './style.js';

/** Columns count as balanced once their height is known to within this. */
const BALANCE_TOLERANCE = 0.5;
const MOST_COLUMNS = 200;

export function hasColumns({ kind, style }: Box): boolean {
  return (
    (kind === 'block' || kind === 'cell' || kind === 'caption') &&
    (style.columnCount !== 'auto' || style.columnWidth !== 'auto')
  );
}

function findGap({ columnGap, fontSize }: Style, width: number): number {
  return columnGap === 'normal' ? fontSize : resolve(columnGap, width);
}

export const columnsContext: FormattingContext = {
  measure({ style, children }, engine) {
    const count = style.columnCount === 'auto' ? 1 : style.columnCount;
    const gaps = findGap(style, 0) * (count - 1);
    const extent = { min: 0, max: 0 };
    for (const child of children) {
      const { min, max } = contribute(child, engine);
      const wanted =
        style.columnWidth === 'auto'
          ? { min: min * count + gaps, max }
          : { min: Math.min(min, style.columnWidth), max: Math.max(max, style.columnWidth) };
      extent.min = Math.max(extent.min, child.source ? min : wanted.min);
      extent.max = Math.max(extent.max, child.source ? max : wanted.max * count + gaps);
    }
    return extent;
  },
  layOut(box, inside, engine) {
    const { style } = box;
    const gap = findGap(style, inside.width);
    const fitting =
      style.columnWidth === 'auto' ? Infinity : Math.floor((inside.width + gap) / Math.max(style.columnWidth + gap, 1));
    const count = Math.max(
      Math.min(style.columnCount === 'auto' ? Infinity : style.columnCount, fitting, MOST_COLUMNS),
      1,
    );
    const width = Math.max((inside.width + gap) / count - gap, 0);
    const content: Content = { children: [], height: 0 };
    /** Of the last box that spans the columns, which collapses with that of the next. */
    let margin = 0;
    for (const child of box.children) {
      if (child.flow === 'absolute') {
        content.children.push({ fragment: placeholderFor(child, inside.width, 0), x: 0, y: content.height });
        continue;
      }
      let fragment = engine.layOut(child, { width: child.source ? inside.width : width, height: inside.percentHeight });
      if (!child.source) {
        const set = {
          strip: fragment,
          count,
          gap,
          balances: style.columnFill === 'balance' || child !== box.children.at(-1),
        };
        fragment = setColumns(
          box,
          set,
          inside.width,
          Math.max((inside.height ?? inside.maxHeight) - content.height, 1),
        );
      }
      const own = fragment.edges.margin;
      const y = content.height + Math.max(own.top - margin, 0);
      content.children.push({ fragment, x: own.left, y });
      content.height = y + fragment.height + own.bottom;
      content.baseline ??= fragment.baseline === undefined ? undefined : y + fragment.baseline;
      margin = own.bottom;
    }
    return content;
  },
};

function fill(strip: Fragment, height: number, most: number): { columns: Fragment[]; rest: Fragment | undefined } {
  const columns: Fragment[] = [];
  let rest: Fragment | undefined = strip;
  while (rest && columns.length < most) {
    const { head, tail }: Cut = takeRegion(rest, height, 'column');
    columns.push(head);
    rest = tail;
  }
  return { columns, rest };
}

function findTallestUnit(strip: Fragment): number {
  let tallest = 0;
  visitFragments(strip, 0, 0, ({ kind, box, height }) => {
    const isUnit = kind === 'line' || box.style.breakInside === 'avoid';
    if (isUnit) tallest = Math.max(tallest, height);
    return !isUnit;
  });
  return tallest;
}

/** The least height at which the content needs no more columns than there are. */
function balance({ strip, count }: ColumnSet): number {
  function fits(height: number): boolean {
    const { columns, rest } = fill(strip, height, count);
    return !rest && columns.every(({ reach }) => reach <= height + SLACK);
  }
  let [tooShort, tallEnough] = [Math.max(strip.reach / count, findTallestUnit(strip)), strip.reach];
  if (tallEnough <= 0 || fits(tooShort)) return tooShort;
  while (tallEnough - tooShort > BALANCE_TOLERANCE) {
    const middle = (tooShort + tallEnough) / 2;
    if (fits(middle)) tallEnough = middle;
    else tooShort = middle;
  }
  return tallEnough;
}

/** What does not fit into `most` height goes on in further columns beside the box. */
function setColumns(box: Box, set: ColumnSet, width: number, most: number): Fragment {
  const height = Math.min(set.balances ? balance(set) : set.strip.reach, most);
  const { columns, rest } = fill(set.strip, height, MOST_COLUMNS);
  const fragment = arrange(box, set, rest ? [...columns, rest] : columns, width, height);
  if (height < most) fragment.columns = set;
  return fragment;
}

function arrange(box: Box, { strip, gap }: ColumnSet, columns: Fragment[], width: number, height: number): Fragment {
  const { direction, columnRuleWidth } = box.style;
  const mirror = (x: number, own: number): number => (direction === 'rtl' ? width - x - own : x);
  const children = columns.flatMap((fragment, index): Placed[] => {
    const x = index * (strip.width + gap);
    const column = { fragment, x: mirror(x, strip.width), y: 0 };
    if (index === 0 || columnRuleWidth === 0) return [column];
    const rule = new Fragment('columnRule', box, columnRuleWidth, height);
    return [{ fragment: rule, x: mirror(x - (gap + columnRuleWidth) / 2, columnRuleWidth), y: 0 }, column];
  });
  children.sort((a, b) => Number(b.fragment.kind === 'columnRule') - Number(a.fragment.kind === 'columnRule'));
  const row = new Fragment('group', box, width, height).hold(children);
  row.baseline = strip.baseline;
  return row;
}

/** Fills the columns down to the end of the page, and balances what is left. */
export function splitColumns(row: Fragment, limit: number, region: Region): Cut | undefined {
  const set = row.columns as ColumnSet;
  const mustStay = region.isFirst && (region.isDesperate || limit > region.height - SLACK);
  if (!mustStay && !split(set.strip, limit, { ...region, isFirst: false, medium: 'column' })) return undefined;
  const { columns, rest } = fill(set.strip, limit, set.count);
  const head = arrange(row.box, set, columns, row.width, limit);
  // Balancing is a search, so it waits until the rest could fit on a page.
  const isLong = rest && rest.reach > set.count * region.height;
  const tail =
    rest &&
    (isLong
      ? standIn(row, { ...set, strip: rest })
      : setColumns(row.box, { ...set, strip: rest }, row.width, Infinity));
  return { head, tail, shift: row.height - (tail?.height ?? 0) };
}

function standIn({ box, width }: Fragment, set: ColumnSet): Fragment {
  const row = new Fragment('group', box, width, set.strip.reach / set.count + 1);
  row.columns = set;
  return row;
}
