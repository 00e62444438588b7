// Gives headings levels that agree through the whole document.
import type { HeadingLevel } from '../../../src/model/document.js';
import { addTo } from '../geometry.js';
import { isCapitals, sectionDepth } from '../markers.js';
import type { Look } from '../page.js';
import { type TextPart, textOfPart } from '../parts.js';
import { commonest } from '../statistics.js';

const DEEPEST_LEVEL = 6;
/** Characters. Shorter text in capitals is spelt so, not styled so. */
const LONGEST_ACRONYM = 8;

/** Headings that look alike and are numbered alike have one level. */
export function assignLevels(headings: TextPart[], listed: Map<TextPart, number>, body: Look): void {
  const kinds = new Map<number, TextPart[]>();
  for (const heading of headings) addTo(kinds, prominence(heading, body), heading);
  let level = 0;
  for (const [, alike] of [...kinds].sort(([a], [b]) => b - a)) {
    const numberingDepth = (heading: TextPart): number => listed.get(heading) ?? sectionDepth(textOfPart(heading));
    const depths = [...new Set(alike.map(numberingDepth))].filter((depth) => depth > 0).sort((a, b) => a - b);
    for (const heading of alike)
      heading.level = Math.min(
        DEEPEST_LEVEL,
        level + 1 + Math.max(0, depths.indexOf(numberingDepth(heading))),
      ) as HeadingLevel;
    level += Math.max(1, depths.length);
  }
  alignWithOutline(headings, listed);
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
