// A heading heads something. Large or bold text with nothing under it is a subtitle, a slogan or a list's entry.
import { addTo, overlapX } from '../geometry.js';
import type { Look } from '../page.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { splitBefore } from '../statistics.js';
import { sharesLine } from '../text/lines.js';
import { sectionDepth } from '../text/markers.js';

/** Two sections in a row may be empty, but this many equal lines are a list. */
const SHORTEST_LIST = 4;
/** A page with more parts is no slide or cover, and is too costly to search for each heading. */
const MOST_PARTS = 60;

export function withoutHollowHeadings(
  parts: Part[],
  headings: Set<TextPart>,
  listed: Map<TextPart, number>,
): TextPart[] {
  const pages = splitBefore(parts, (part, previous) => part.page !== previous.page);
  const pagesByLook = new Map<Look, number[]>();
  for (const heading of headings) addTo(pagesByLook, heading.look, heading.page);
  // A look that is used on other pages is a style of heading, whose text may begin overleaf.
  const isLocal = (part: TextPart): boolean => pagesByLook.get(part.look)?.[0] === pagesByLook.get(part.look)?.at(-1);
  const hollow = new Set(
    pages.flatMap((page) => [...findEntries(page, headings), ...findSubtitles(page, headings).filter(isLocal)]),
  );
  return [...headings].filter((heading) => listed.has(heading) || !hollow.has(heading));
}

function findEntries(page: Part[], headings: Set<Part>): TextPart[] {
  const isLike = (part: Part, previous: Part): boolean =>
    isText(part) &&
    isText(previous) &&
    headings.has(part) &&
    headings.has(previous) &&
    part.look === previous.look &&
    sectionDepth(textOfPart(part)) === sectionDepth(textOfPart(previous));
  return splitBefore(page, (part, previous) => !isLike(part, previous))
    .filter((run) => run.length >= SHORTEST_LIST)
    .flatMap((run) => run.filter(isText));
}

/** What follows a heading and ends its column, and whatever is set alike beside that. */
function findSubtitles(page: Part[], headings: Set<Part>): TextPart[] {
  if (page.length > MOST_PARTS || page.some((part) => part.kind === 'block')) return [];
  const largest = Math.max(...page.map((part) => (isText(part) ? part.look.size : 0)));
  const followers = page.filter(
    (part, index): part is TextPart =>
      isText(part) &&
      headings.has(part) &&
      headings.has(page[index - 1]) &&
      part.look.size < largest &&
      sectionDepth(textOfPart(part)) === 0,
  );
  const isUnder = (other: Part, part: TextPart): boolean =>
    other.kind !== 'block' &&
    other.top > part.top &&
    overlapX(other, part.column) > 0 &&
    !(isText(other) && other.role) &&
    (overlapX(other, part) > 0 || other.left < part.left);
  const last = followers.filter((part) => !page.some((other) => isUnder(other, part)));
  return followers.filter((part) => last.some((other) => other.look === part.look && sharesLine(other, part)));
}
