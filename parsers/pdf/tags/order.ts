// Puts what tags hold, and what was read beside them by geometry, in one order.
import { addTo, boxAround, overlapX } from '../geometry.js';
import type { Box, Line, Mark } from '../page.js';
import { linesOfPart, type Part } from '../parts.js';
import { isTag, type Tag } from './tree.js';

interface Entry {
  part: Part;
  /** Nothing for a part that starts on an earlier page. */
  box: Box | undefined;
  /** Where its first content comes among the tags. Nothing for untagged content. */
  rank: number | undefined;
}

/** `placed` has every page that was read. In a file of our own, the order of the tags is the author's. */
export function inReadingOrder(tagged: Part[], placed: Map<number, Part[]>, tree: Tag, isOwn: boolean): Part[] {
  const byPage = new Map<number, Part[]>();
  // The order of the tags holds even where it goes back a page.
  let furthest = 0;
  for (const part of tagged) {
    furthest = Math.max(furthest, part.page);
    addTo(byPage, furthest, part);
  }
  const ranks = rankMarks(tree, new Set([...byPage.keys()].filter((page) => placed.get(page)?.length)));
  return [...placed].flatMap(([page, loose]) => {
    const own = byPage.get(page) ?? [];
    if (isOwn || own.length === 0) return [...own, ...loose];
    const describe = (part: Part): Entry => describePart(part, page, ranks.get(page));
    return merge(own.map(describe), loose.map(describe)).map(({ part }) => part);
  });
}

function rankMarks(tree: Tag, pages: Set<number>): Map<number, Map<Mark, number>> {
  const ranks = new Map([...pages].map((page) => [page, new Map<Mark, number>()]));
  let next = 0;
  const visit = (tag: Tag): void => {
    for (const child of tag.children) {
      if (isTag(child)) visit(child);
      else ranks.get(child.page)?.set(child.mark, next++);
    }
  };
  if (pages.size > 0) visit(tree);
  return ranks;
}

function describePart(part: Part, page: number, ranks: Map<Mark, number> | undefined): Entry {
  if (part.page !== page) return { part, box: undefined, rank: undefined };
  const all = part.kind === 'block' ? (part.lines ?? []) : linesOfPart(part);
  const lines = all.filter((line: Line) => (line.words[0].page ?? page) === page);
  const rank = lines.map((line) => ranks?.get(line.words[0].mark)).find((found) => found !== undefined);
  if (part.kind !== 'block') return { part, box: part, rank };
  const boxes = lines.flatMap((line) => line.words).map((word) => word.extent ?? word);
  return { part, box: boxes.length > 0 ? boxAround(boxes) : undefined, rank };
}

function merge(tagged: Entry[], loose: Entry[]): Entry[] {
  const ranked = [...tagged];
  for (const entry of loose) {
    const { rank } = entry;
    if (rank !== undefined)
      ranked.splice(ranked.findLastIndex((other) => (other.rank ?? Infinity) < rank) + 1, 0, entry);
  }
  const ordered: Entry[] = [];
  for (const entry of ranked) ordered.splice(findEarliestPlace(entry, ordered), 0, entry);
  for (const entry of loose)
    if (entry.rank === undefined) ordered.splice(findPlaceByPosition(entry, ordered), 0, entry);
  return ordered;
}

/** Text boxes and frames are often tagged last. Nothing is read after what stands right below it. */
function findEarliestPlace({ box }: Entry, before: Entry[]): number {
  let place = before.length;
  for (let index = before.length - 1; box && index >= 0; index--) {
    const other = before[index].box;
    if (!other || other.top < box.bottom) break;
    if (overlapX(other, box) > 0) place = index;
  }
  return place;
}

/** After what stands to its left on its lines or above it in its column, or else before what stands below it. */
function findPlaceByPosition({ box }: Entry, entries: Entry[]): number {
  if (!box) return entries.length;
  const isBefore = (other: Box): boolean =>
    overlapX(other, box) > 0
      ? other.top < box.top
      : other.left < box.left && other.top < box.bottom && other.bottom > box.top;
  const after = entries.findLastIndex((other) => other.box !== undefined && isBefore(other.box));
  const below = entries.findIndex((other, index) => index > after && (other.box?.bottom ?? 0) > box.top);
  return below < 0 ? entries.length : below;
}
