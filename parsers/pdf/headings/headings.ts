// Finds the headings, and gives them levels that agree through the whole document.

import type { Look } from '../page.js';
import { isText, type Part, type TextPart } from '../parts.js';
import { findDisplayTitles } from './display.js';
import { withoutHollowHeadings } from './hollow.js';
import { isImpostor } from './impostors.js';
import { assignLevels } from './levels.js';
import { looksLikeHeading } from './looks.js';
import { type OutlineEntry, outlineDepths } from './outline.js';
import { joinTitles } from './titles.js';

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
