// The rules that forbid a break, and so move it up (CSS Fragmentation 3, section 4.4).
import type { Fragment, Placed } from '../fragment.js';
import { SLACK } from '../sizes.js';
import { isInFlow } from './forced.js';
import type { Parting, Region } from './split.js';

/** A box that must stay with the next moves on whole if it takes no more than this share of a page. */
const SHORT_BOX = 0.2;

/** Gives nothing where the break may stay. */
export function findEarlierLimit(
  fragment: Fragment,
  parting: Parting,
  limit: number,
  region: Region,
): number | undefined {
  if (parting.isInside || region.isDesperate) return undefined;
  if (fragment.box.hasLines && parting.followers.length > 0) return keepLines(fragment, parting);
  const last = parting.head.findLast((child) => isInFlow(child) && child.fragment.height > 0);
  const next = parting.followers.find((child) => isInFlow(child) && child.fragment.height > 0);
  if (!last) return undefined;
  if (next)
    return last.fragment.box.breakAfter === 'avoid' || next.fragment.box.breakBefore === 'avoid'
      ? findLimitIn(last, region)
      : undefined;
  // Padding or a border alone starts no page.
  const { height, edges, contentHeight, box } = fragment;
  const isOnlyEdge = height > limit + SLACK && edges.inset.bottom > 0 && height - edges.down <= contentHeight + SLACK;
  if (!isOnlyEdge || parting.crossing.length > 0) return undefined;
  return box.hasLines
    ? (keepLines(fragment, { head: parting.head.filter((child) => child !== last), followers: [last] }) ?? last.y)
    : findLimitIn(last, region);
}

function findLimitIn({ y, fragment }: Placed, region: Region): number {
  return fragment.height <= region.height * SHORT_BOX || fragment.children.length === 0 ? y : y + fragment.height - 1;
}

/** `orphans` and `widows`. The first counts for more. */
function keepLines(
  { box, cutAbove }: Fragment,
  { head, followers }: Pick<Parting, 'head' | 'followers'>,
): number | undefined {
  const isLine = ({ fragment }: Placed): boolean => fragment.kind === 'line' && fragment.height > 0;
  const { orphans, widows } = box.style;
  const lines = head.filter(isLine);
  const after = followers.slice(0, 4 * widows).filter(isLine).length;
  if (after === 0) return undefined;
  if (lines.length < orphans && cutAbove === 0) return lines[0]?.y;
  return lines[Math.max(lines.length + after - widows, orphans)]?.y;
}
