// Finds the first break that the document asks for (CSS Fragmentation 3, section 3.1, and CSS Paged Media 3, section 8.1).
import type { Box, ForcedBreak } from '../box.js';
import { type Fragment, isAbsolute, type Placed } from '../fragment.js';
import { SLACK } from '../sizes.js';

export type Medium = 'page' | 'column';

export interface Forced {
  /** From a child of the fragment down to the one that the break comes before. */
  path: Placed[];
  value: ForcedBreak;
}

export function isInFlow({ fragment }: Placed): boolean {
  return fragment.kind === 'line' || (fragment.kind !== 'placeholder' && fragment.box.flow === 'in');
}

/** Inside columns, a page break only ends the column. */
function findBreakBetween(before: Box, after: Box, medium: Medium): ForcedBreak | undefined {
  const asked = [after.breakBefore, before.breakAfter].filter(
    (value) => value !== undefined && value !== 'avoid' && (medium === 'column' || value !== 'column'),
  ) as ForcedBreak[];
  const renames = medium === 'page' && after.parent?.kind === 'block' && before.endPage !== after.startPage;
  return asked.find((value) => value !== 'page') ?? asked[0] ?? (renames ? 'page' : undefined);
}

/** `previous` is the child in the flow before `child`. Boxes that stand side by side have no break between them. */
function findBreakBefore(child: Placed, previous: Placed, parent: Fragment, medium: Medium): ForcedBreak | undefined {
  const isBelow = child.y >= previous.y + previous.fragment.height - SLACK || parent.box.kind === 'block';
  const areSiblings = child.fragment.box !== parent.box && previous.fragment.box !== parent.box;
  return isBelow && areSiblings ? findBreakBetween(previous.fragment.box, child.fragment.box, medium) : undefined;
}

/** A box that is out of the flow has breaks inside it, but none at its edges. */
function findInsideAbsolute({ children, scroll }: Fragment, limit: number, medium: Medium): Forced | undefined {
  for (const child of children) {
    const room = limit + scroll - child.y;
    const inner = room >= 0 && isAbsolute(child.fragment) && findForced(child.fragment, room, medium);
    if (inner) return { path: [child, ...inner.path], value: inner.value };
  }
  return undefined;
}

/** What only overflows a box that ended on an earlier page has had its break there. */
function mayBreak({ kind, box, isRepeat, cutAbove, height }: Fragment): boolean {
  const hasEnded = cutAbove > 0 && height === 0;
  return !hasEnded && !isRepeat && kind !== 'placeholder' && box.flow !== 'absolute';
}

/** Whether all before a child ends on this page. Floats can reach further than the box that holds them. */
function isReached(child: Placed, { y, fragment }: Placed, bottom: number): boolean {
  return y + (child.y <= bottom ? fragment.height : fragment.reach) <= bottom;
}

export function findForced(fragment: Fragment, limit: number, medium: Medium): Forced | undefined {
  if (!fragment.box.holdsBreak || fragment.columns || fragment.kind === 'line') return undefined;
  return findInFlow(fragment, limit, medium) ?? findInsideAbsolute(fragment, limit, medium);
}

function findInFlow(fragment: Fragment, limit: number, medium: Medium): Forced | undefined {
  const bottom = limit + fragment.scroll;
  let previous: Placed | undefined;
  for (const child of fragment.children) {
    if (!mayBreak(child.fragment)) continue;
    const value =
      previous && isReached(child, previous, bottom + SLACK) && findBreakBefore(child, previous, fragment, medium);
    if (value) return { path: [child], value };
    if (child.y > bottom && fragment.isSorted) return undefined;
    const inner = child.y <= bottom && findForced(child.fragment, bottom - child.y, medium);
    if (inner) return { path: [child, ...inner.path], value: inner.value };
    previous = child;
  }
  return undefined;
}
