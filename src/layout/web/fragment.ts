// What layout makes of a box: its size, and where its parts lie. Lengths are pixels.
import type { CssColor } from '../../css/color.js';
import type { Span } from '../inline/lines.js';
import type { Embedded, Item } from '../items.js';
import type { Box } from './box.js';
import { type Edges, NO_EDGES } from './edges.js';
import { clipsOverflow, type Style } from './style.js';

export type FragmentKind =
  | ('box' | 'line' | 'text')
  /** Holds other fragments, and draws nothing of its box. */
  | 'group'
  /** Where a box that is out of the flow would have been, or an empty one that only marks a place. */
  | 'placeholder'
  | 'columnRule';

/** A fragment can stand in several results, so its parent holds its position: that of its border box in the parent's. */
export interface Placed {
  fragment: Fragment;
  x: number;
  y: number;
}

export interface BorderLine {
  width: number;
  style: Style['borderTopStyle'];
  color: CssColor;
}

/** What a page break inside a table adds to the pages on both sides of it. */
export interface Repeats {
  head: Placed | undefined;
  foot: Placed | undefined;
  gap: number;
}

/** Content that can be set in columns again, in the height that a page has left. */
export interface ColumnSet {
  strip: Fragment;
  count: number;
  gap: number;
  balances: boolean;
}

export const WAITS = { absolute: 1, fixed: 2 } as const;
const NO_CHILDREN: Placed[] = [];

export class Fragment {
  kind: FragmentKind;
  box: Box;
  width: number;
  height: number;
  children: Placed[] = NO_CHILDREN;
  edges: Edges = NO_EDGES;
  /** From its top. */
  baseline: number | undefined;
  lastBaseline: number | undefined;
  /** By how much `position: relative` moves it. */
  shiftX: number;
  shiftY: number;
  /** How far down it and what overflows it reach. */
  reach: number;
  /** Each child starts no higher than the one before it. */
  isSorted = true;
  /** Which kinds of placeholder inside have yet to meet their containing block. */
  waits = 0;
  /** The kinds for which it has been that block. */
  contains = 0;
  /** Of a cell: by how much `vertical-align` has lowered its content. */
  drop: number | undefined;
  /** Its top margin, with those that collapse with it. */
  leadMargin: number;
  /** The height of its content, whatever its own is. */
  contentHeight: number = Infinity;

  /** How much of its box lies on earlier pages, and on later ones. */
  cutAbove: number;
  cutBelow: number;
  /** To be taken off the `y` of each child. It spares a long table's rows a copy for each page. */
  scroll: number;
  isRepeat = false;
  /** An inline box lacks the edges at which its line was broken. */
  lacksLeft = false;
  lacksRight = false;

  span: Span<Embedded> | undefined;
  /** Collapsed borders: top, right, bottom and left. */
  lines: (BorderLine | undefined)[] | undefined;
  repeats: Repeats | undefined;
  columns: ColumnSet | undefined;
  /** Of blocks in the theme's looks, in points. */
  items: Item[] | undefined;

  constructor(kind: FragmentKind, box: Box, width: number, height: number) {
    this.kind = kind;
    this.box = box;
    this.width = width;
    this.height = height;
    this.reach = height;
    // Given a whole number where they are declared, V8 would rebuild every fragment when the first gets a fraction.
    this.shiftX = this.shiftY = this.leadMargin = this.cutAbove = this.cutBelow = this.scroll = 0;
  }

  /** For when its height is settled. */
  hold(children: Placed[]): this {
    this.children = children;
    this.reach = this.height;
    this.isSorted = true;
    this.waits = 0;
    let last = -Infinity;
    for (const { fragment, y } of children) {
      this.reach = Math.max(this.reach, y - this.scroll + fragment.reach);
      this.waits |= fragment.waits & ~this.contains;
      this.isSorted &&= y >= last;
      last = y;
    }
    if (this.kind === 'line' || this.clips) this.reach = this.height;
    return this;
  }

  get clips(): boolean {
    const { box } = this;
    return this.kind === 'box' && clipsOverflow(box.style) && !box.passesOverflow && !UNCLIPPED.has(box.kind);
  }

  copy(): Fragment {
    return Object.assign(new Fragment(this.kind, this.box, this.width, this.height), this);
  }

  withHeight(height: number): Fragment {
    const resized = this.copy();
    resized.height = height;
    resized.reach = this.reach > this.height ? Math.max(this.reach, height) : height;
    return resized;
  }
}

const UNCLIPPED = new Set(['inline', 'row', 'rowGroup']);

export function placeholderFor(box: Box, width: number, height: number): Fragment {
  const placeholder = new Fragment('placeholder', box, width, height);
  const { position } = box.style;
  if (position === 'absolute' || position === 'fixed') placeholder.waits = WAITS[position];
  return placeholder;
}

export function isAbsolute({ kind, box }: Fragment): boolean {
  return kind !== 'placeholder' && kind !== 'line' && box.flow === 'absolute';
}

export function moveAll(children: Placed[], x: number, y: number): Placed[] {
  for (const child of children) {
    child.x += x;
    child.y += y;
  }
  return children;
}

/** Visits each fragment with the position of its corner, unless `visit` gives false for one around it. */
export function visitFragments(
  fragment: Fragment,
  x: number,
  y: number,
  visit: (fragment: Fragment, x: number, y: number) => unknown,
): void {
  if (visit(fragment, x, y) === false) return;
  for (const child of fragment.children)
    visitFragments(child.fragment, x + child.x, y + child.y - fragment.scroll, visit);
}
