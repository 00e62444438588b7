// Finds the headings, and gives them levels that agree through the whole document.
import { findDisplayTitles } from './headings/display.js';
import { withoutHollowHeadings } from './headings/hollow.js';
import { isImpostor } from './headings/impostors.js';
import { assignLevels } from './headings/levels.js';
import { looksLikeHeading } from './headings/looks.js';
import { type OutlineEntry, outlineDepths } from './headings/outline.js';
import { joinTitles } from './headings/titles.js';
import type { Look } from './page.js';
import { isText, type Part, type TextPart } from './parts.js';

export type { OutlineEntry };

/**
 * `isOpen` says for which parts the file's tags have not settled the matter.
 * The pieces of one title become one part.
 */
export function markHeadings(
  parts: Part[],
  body: Look,
  outline: OutlineEntry[],
  isOpen: (part: TextPart) => boolean,
): void {
  const listed = outlineDepths(parts, outline);
  const isHeading = (part: TextPart, index: number): boolean =>
    listed.has(part) || (looksLikeHeading(parts, index, body) && !isImpostor(parts, index));
  const headings = new Set(
    parts.filter((part, index): part is TextPart => isText(part) && isOpen(part) && isHeading(part, index)),
  );
  const titles = new Set<Part>(findDisplayTitles(parts, headings, body).filter(isOpen));
  for (const [index, part] of parts.entries())
    if (titles.has(part) && isText(part) && !isImpostor(parts, index)) headings.add(part);
  joinTitles(parts, headings, listed);
  assignLevels(withoutHollowHeadings(parts, headings, listed), listed, body);
}
