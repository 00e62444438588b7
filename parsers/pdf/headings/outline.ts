// Finds the text that the file's outline names.
import { addTo } from '../geometry.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { captionKind, sectionDepth } from '../text/markers.js';
import { MOST_LINES } from './looks.js';

export interface OutlineEntry {
  title: string;
  depth: number;
  page: number | undefined;
}

function titleKey(title: string): string {
  return title
    .slice(sectionDepth(title) > 0 ? title.search(/\s/) : 0)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The parts that the file's outline names on their page. */
export function outlineDepths(parts: Part[], outline: OutlineEntry[]): Map<TextPart, number> {
  const depths = new Map<TextPart, number>();
  if (outline.length === 0) return depths;
  const entries = new Map<string, OutlineEntry[]>();
  for (const entry of outline) addTo(entries, `${entry.page} ${titleKey(entry.title)}`, entry);
  for (const part of parts) {
    if (!isText(part) || part.role || part.lines.length > MOST_LINES) continue;
    const text = textOfPart(part);
    const entry =
      captionKind(text) || !titleKey(text) ? undefined : entries.get(`${part.page} ${titleKey(text)}`)?.shift();
    if (entry) depths.set(part, entry.depth);
  }
  return depths;
}
