// Gives headings levels that agree through the whole document.
import type { HeadingLevel } from '../../../src/model/document.js';
import { addTo } from '../geometry.js';
import type { Look } from '../page.js';
import { type TextPart, textOfPart } from '../parts.js';
import { commonest } from '../statistics.js';
import { isCapitals, sectionDepth } from '../text/markers.js';

const DEEPEST_LEVEL = 6;
/** Characters. Shorter text in capitals is spelt so, not styled so. */
const LONGEST_ACRONYM = 8;

/** Headings that look alike and are numbered alike have one level: the first below all that they stand under. */
export function assignLevels(headings: TextPart[], listed: Map<TextPart, number>, body: Look): void {
  const ranks = rankHeadings(headings, listed, body);
  const parents = new Map<number, number[]>();
  const open: number[] = [];
  for (const rank of ranks) {
    while (open.length > 0 && open[open.length - 1] >= rank) open.pop();
    if (open.length > 0) addTo(parents, rank, open[open.length - 1]);
    open.push(rank);
  }
  const levels: number[] = [];
  for (const rank of [...new Set(ranks)].sort((a, b) => a - b)) {
    // What comes before any greater heading belongs to a section that began earlier.
    const above = parents.get(rank) ?? (levels.length > 0 ? [0] : []);
    levels[rank] = above.reduce((level, parent) => Math.max(level, levels[parent] + 1), 1);
  }
  for (const [index, heading] of headings.entries())
    heading.level = Math.min(DEEPEST_LEVEL, levels[ranks[index]]) as HeadingLevel;
  alignWithOutline(headings, listed);
}

/** From 0 for the greatest: by looks, and among equal looks by the depth of the numbering. */
function rankHeadings(headings: TextPart[], listed: Map<TextPart, number>, body: Look): number[] {
  const kinds = new Map<number, TextPart[]>();
  for (const heading of headings) addTo(kinds, prominence(heading, body), heading);
  const numberingDepth = (heading: TextPart): number => listed.get(heading) ?? sectionDepth(textOfPart(heading));
  const ranks = new Map<TextPart, number>();
  let first = 0;
  for (const [, alike] of [...kinds].sort(([a], [b]) => b - a)) {
    const depths = [...new Set(alike.map(numberingDepth))].filter((depth) => depth > 0).sort((a, b) => a - b);
    for (const heading of alike) ranks.set(heading, first + Math.max(0, depths.indexOf(numberingDepth(heading))));
    first += Math.max(1, depths.length);
  }
  return headings.map((heading) => ranks.get(heading) ?? 0);
}

/** Entries at one depth of the outline get the level that most of them have. */
function alignWithOutline(headings: TextPart[], listed: Map<TextPart, number>): void {
  const byDepth = new Map<number, TextPart[]>();
  for (const heading of headings) if (listed.has(heading)) addTo(byDepth, listed.get(heading) ?? 0, heading);
  let floor = 0;
  for (const [, alike] of [...byDepth].sort(([a], [b]) => a - b)) {
    floor = Math.min(
      DEEPEST_LEVEL,
      Math.max(
        floor + 1,
        commonest(alike, (heading) => heading.level ?? 1),
      ),
    );
    for (const heading of alike) heading.level = floor as HeadingLevel;
  }
}

/** Size counts first, then weight, capitals and colour, and a slant counts against. */
function prominence(heading: TextPart, body: Look): number {
  const { size, bold, italic, color } = heading.look;
  const text = textOfPart(heading);
  const traits = [bold, text.length > LONGEST_ACRONYM && isCapitals(text), color !== body.color, !italic];
  return traits.reduce((rank, has) => rank * 2 + Number(has), Math.round(size));
}
