// Parts a fragment at the end of a page or column (CSS Fragmentation 3). Boxes are laid out once, on a strip without an
// end, and every kind of layout is parted by the same geometry: what lies above the break stays, and the rest moves up.
import { type Box, type ForcedBreak, isItem } from '../box.js';
import { splitColumns } from '../columns.js';
import { type Fragment, isAbsolute, type Placed } from '../fragment.js';
import { SLACK } from '../sizes.js';
import { isTransformed } from '../style.js';
import { splitThemed } from '../themed.js';
import { findEarlierLimit } from './avoid.js';
import { type Forced, findForced, isInFlow, type Medium } from './forced.js';
import { splitTable } from './repeats.js';

export interface Region {
  medium: Medium;
  /** Of a fresh page or column. */
  height: number;
  /** No content lies above, so moving on would gain nothing. */
  isFirst: boolean;
  /** Even what cannot be parted stays, since nothing else would. */
  isDesperate?: boolean;
  /** The way down to a forced break. */
  path?: Placed[];
}

export interface Cut {
  head: Fragment;
  tail: Fragment | undefined;
  /** How far up what follows the fragment moves. */
  shift: number;
}

/** A fragment's children on the two sides of a break. */
export interface Parting {
  /** In the fragment's own coordinates. */
  head: Placed[];
  /** What is left of those that the break runs through, each with where it began. */
  crossing: { tail: Fragment; x: number; bottom: number; shift: number }[];
  followers: Placed[];
  /** How far up the content after the break moves. */
  shift: number;
  /** The top of a child that must move on whole, with all beside it. */
  pushed: number | undefined;
  /** The break runs through a child in the flow. */
  isInside: boolean;
}

/** Takes as much of a strip as fills a page or column. */
export function takeRegion(strip: Fragment, height: number, medium: Medium): Cut & { forced?: ForcedBreak } {
  const forced = findForced(strip, height, medium);
  if (!forced && strip.reach <= height + SLACK) return { head: strip, tail: undefined, shift: strip.height };
  const region = { medium, height, isFirst: true, path: forced?.path };
  const advances = ({ tail }: Cut): boolean =>
    !tail || tail.reach <= strip.reach - SLACK || findTarget(findForced(tail, height, medium)) !== findTarget(forced);
  let cut = split(strip, height, region);
  if (!cut || !advances(cut)) cut = split(strip, height, { ...region, isDesperate: true });
  // The pages must come to an end. Text that then lies beyond the last one is reported.
  if (!cut || !advances(cut)) cut = { head: strip, tail: undefined, shift: strip.height };
  return { forced: forced?.value, ...cut };
}

/** The box that a forced break comes before. */
function findTarget(forced: Forced | undefined): Box | undefined {
  return forced?.path.at(-1)?.fragment.box;
}

/** Gives nothing when the fragment should move on whole. */
export function split(fragment: Fragment, limit: number, region: Region): Cut | undefined {
  if (fragment.items) {
    const parts = splitThemed(fragment, limit, region.isFirst);
    return parts && { tail: undefined, ...parts, shift: fragment.height - (parts.tail?.height ?? 0) };
  }
  if (fragment.columns) return splitColumns(fragment, limit, region);
  if (!region.path && fragment.height > limit + SLACK) {
    if (!region.isFirst && (isMonolithic(fragment) || avoidsBreaks(fragment))) return undefined;
    if (isMonolithic(fragment)) return splitMonolith(fragment, limit, region);
  }
  // A cell that is parted starts with its content, wherever that stood in it.
  if (fragment.drop && !region.path)
    return splitChildren(
      Object.assign(resize(fragment, fragment.height, fragment.drop, fragment.children), { drop: 0 }),
      limit,
      region,
    );
  return fragment.repeats && region.medium === 'page'
    ? splitTable(fragment, limit, region)
    : splitChildren(fragment, limit, region);
}

function isMonolithic({ kind, box }: Fragment): boolean {
  const isField = box.style.fieldWidth > 0 || box.style.fieldRows > 0;
  const isOnePiece = box.kind === 'replaced' || box.kind === 'turned' || isField;
  return kind === 'line' || kind === 'text' || isOnePiece || isTransformed(box.style);
}

function avoidsBreaks({ box }: Fragment): boolean {
  return box.style.breakInside === 'avoid';
}

/** Only what is taller than a page is parted, so that none of it is lost. */
function splitMonolith(fragment: Fragment, limit: number, region: Region): Cut | undefined {
  const fitsFresh = fragment.height <= region.height + SLACK;
  if (fitsFresh && !region.isDesperate) return undefined;
  if (fitsFresh || region.medium === 'column' || fragment.kind === 'text')
    return { head: fragment, tail: undefined, shift: fragment.height };
  return splitChildren(fragment, limit, region);
}

export function splitChildren(fragment: Fragment, limit: number, region: Region): Cut | undefined {
  const plain = partAt(fragment, limit, region);
  let parting = plain;
  for (let at = limit; !region.path; ) {
    const earlier = findEarlierLimit(fragment, parting, at, region);
    if (earlier === undefined || earlier > at - SLACK) break;
    at = earlier;
    parting = partAt(fragment, at, { ...region, isFirst: false });
  }
  if (!region.path && keepsNothing(fragment, parting, limit)) {
    if (!region.isFirst) return undefined;
    parting = plain;
  }
  return assemble(fragment, parting, limit, region.path !== undefined);
}

/** A break between a box's edge and its first child is none to choose, unless a gap lies there. */
function keepsNothing(
  { edges, cutAbove, scroll, box }: Fragment,
  { head, followers }: Parting,
  limit: number,
): boolean {
  const isOrnament = (child: Placed): boolean => isAbsolute(child.fragment) && followers.some(isInFlow);
  if (head.some((child) => isContent(child) && !isOrnament(child))) return false;
  const top = cutAbove > 0 ? 0 : edges.inset.top;
  const [first] = followers;
  if (!first) return limit <= top + SLACK;
  return (
    box.kind === 'table' || first.y - scroll < limit || first.y - scroll <= top + first.fragment.leadMargin + SLACK
  );
}

export function isContent({ fragment }: Placed): boolean {
  return fragment.reach > 0 && !fragment.isRepeat && fragment.kind !== 'columnRule';
}

function partAt(fragment: Fragment, limit: number, region: Region): Parting {
  let parting = partition(fragment, limit, region);
  while (parting.pushed !== undefined) parting = partition(fragment, parting.pushed, region);
  return parting;
}

function partition({ children, scroll, isSorted }: Fragment, limit: number, region: Region): Parting {
  const parting: Parting = {
    head: [],
    crossing: [],
    followers: [],
    shift: Infinity,
    pushed: undefined,
    isInside: false,
  };
  const [target, ...deeper] = region.path ?? [];
  const holder = deeper.length > 0 ? target : undefined;
  /** Below this, children come after the forced break. */
  let forcedEdge = Infinity;
  /** Where the first content ends. What starts above that is as much at the top as the fragment is. */
  let contentBottom = Infinity;
  for (let index = 0; index < children.length && parting.pushed === undefined; index++) {
    const child = children[index];
    const y = child.y - scroll;
    if (child === target) forcedEdge = holder ? y + child.fragment.height : -Infinity;
    if (child !== holder && follows(child, y, limit, forcedEdge)) {
      parting.shift = Math.min(parting.shift, findStart(child, y, limit, region));
      if (isSorted) return { ...parting, followers: children.slice(index) };
      parting.followers.push(child);
      continue;
    }
    const movesAlone = (): boolean =>
      target !== undefined || isAbsolute(child.fragment) || isLoweredItem(child, children);
    const isFirst = region.isFirst && contentBottom > y + SLACK;
    keep(
      parting,
      { ...child, y },
      limit,
      { ...region, isFirst, path: child === holder ? deeper : undefined },
      movesAlone,
    );
    contentBottom = Math.min(contentBottom, findContentBottom(child, y, region));
  }
  return parting;
}

/** An item that starts below the top of its line, as a centred one does. */
function isLoweredItem({ fragment, y }: Placed, siblings: Placed[]): boolean {
  const top = y - fragment.edges.margin.top;
  return (
    isItem(fragment.box) &&
    siblings.some((other) => other.y < top - SLACK && other.y + other.fragment.height > y + SLACK)
  );
}

function findContentBottom(child: Placed, y: number, { isDesperate }: Region): number {
  const { fragment } = child;
  const takesRoom = fragment.height > 0 && isContent(child) && !isAbsolute(fragment);
  return takesRoom && !isDesperate ? y + fragment.height : Infinity;
}

function follows({ fragment }: Placed, y: number, limit: number, forcedEdge: number): boolean {
  if (forcedEdge < Infinity && y >= forcedEdge - SLACK && !isAbsolute(fragment)) return true;
  return y >= limit - SLACK && (fragment.reach > 0 || y > limit + SLACK);
}

/** The margins above a box in the flow are dropped at a break. An absolute box keeps its distance. */
function findStart(child: Placed, y: number, limit: number, { isFirst, path }: Region): number {
  const { fragment } = child;
  if (child === path?.[0]) return y - fragment.leadMargin;
  if (isAbsolute(fragment)) return limit;
  const keepsMargin = fragment.kind !== 'line' && (fragment.box.flow === 'floats' || isItem(fragment.box));
  if (!keepsMargin) return y;
  const top = y - Math.max(fragment.edges.margin.top, 0);
  // A margin that has had a page to itself is used up.
  return isFirst && top < SLACK ? Math.min(y, limit) : top;
}

/** Keeps as much of a child as lies above the limit. One that cannot be parted takes its neighbours along, unless it `movesAlone`. */
function keep(parting: Parting, child: Placed, limit: number, region: Region, movesAlone: () => boolean): void {
  const { fragment, x, y } = child;
  if (!region.path && y + fragment.reach <= limit + SLACK) {
    parting.head.push(child);
    return;
  }
  const cut = split(fragment, limit - y, region);
  if (!cut && !movesAlone()) {
    parting.pushed = y;
    return;
  }
  const { head, tail, shift } = cut ?? { head: undefined, tail: fragment, shift: 0 };
  if (head) parting.head.push({ fragment: head, x, y });
  if (!tail) return;
  parting.crossing.push({ tail, x, bottom: y + fragment.height, shift: y + shift });
  parting.shift = Math.min(parting.shift, y + shift);
  parting.isInside ||= isInFlow(child) && tail.height > 0;
}

function assemble(fragment: Fragment, parting: Parting, limit: number, isForced: boolean): Cut {
  const { height, edges, box, scroll } = fragment;
  const spare = Math.max(height - edges.down - fragment.contentHeight, 0);
  const goesOn =
    parting.crossing.length > 0 || parting.followers.some(({ fragment: { reach } }) => reach > 0 || isForced);
  if (!goesOn && (height <= limit + SLACK || (spare <= SLACK && edges.inset.bottom === 0))) {
    // Only margins and empty boxes are left, which start no page.
    const followers = parting.followers.map((child) => ({ ...child, y: limit }));
    return {
      head: resize(fragment, Math.min(height, limit), 0, [...parting.head, ...followers]),
      tail: undefined,
      shift: height,
    };
  }
  const contentShift = goesOn ? parting.shift : limit;
  const isFixed =
    fragment.kind === 'box' &&
    box.kind === 'block' &&
    typeof box.style.height !== 'string' &&
    fragment.contentHeight < Infinity;
  const isOver = height <= limit + SLACK && (isFixed || !(parting.isInside || parting.followers.some(isInFlow)));
  const shift = isFixed ? limit : Math.min(contentShift + spare, Math.max(limit, contentShift));
  const rest = isOver ? 0 : Math.max(height - shift, 0);
  const hugsRows = box.kind === 'rowGroup' || fragment.repeats?.foot !== undefined;
  const head = resize(fragment, isOver ? height : (hugsRows && findLowest(parting.head)) || limit, 0, parting.head);
  head.cutBelow += rest;
  const top = scroll + contentShift;
  const continued = parting.crossing.map((part) => ({ fragment: stretchTail(part, contentShift), x: part.x, y: top }));
  const tail = resize(fragment, rest, top, continued.concat(parting.followers));
  tail.cutAbove += Math.max(Math.min(head.height, shift), SLACK);
  tail.contentHeight -= contentShift;
  tail.leadMargin = 0;
  return { head, tail, shift: isOver ? contentShift : shift };
}

function isStretchedItem(box: Box): boolean {
  const { alignSelf, height } = box.style;
  const align = alignSelf === 'auto' ? box.parent?.style.alignItems : alignSelf;
  return isItem(box) && height === 'auto' && (align === 'normal' || align === 'stretch');
}

function findLowest(children: Placed[]): number {
  return children.reduce((most, { y, fragment }) => Math.max(most, y + fragment.height), 0);
}

/** Cells and items that stand side by side end together, though the break takes more from one than from another. */
function stretchTail({ tail, bottom, shift }: Parting['crossing'][number], commonShift: number): Fragment {
  const { box, children, height, scroll } = tail;
  if (box.kind === 'cell' || (isStretchedItem(box) && height > 0))
    return tail.withHeight(Math.max(bottom - commonShift, height));
  if (box.kind !== 'row' || shift <= commonShift) return tail;
  // What is left of a row whose cells span later rows.
  const cells = children.map((cell) => ({
    ...cell,
    fragment: cell.fragment.withHeight(cell.fragment.height + shift - commonShift),
  }));
  return resize(tail, height, scroll, cells);
}

function resize(fragment: Fragment, height: number, scroll: number, children: Placed[]): Fragment {
  const part = fragment.copy();
  part.height = height;
  part.scroll = scroll;
  return part.hold(children);
}
