// Checks a file's heading tags against the looks of its text. Authors set some headings by hand, and tag text as one.
import type { HeadingLevel } from '../../../src/model/document.js';
import { addTo } from '../geometry.js';
import { markHeadings, type OutlineEntry } from '../headings/headings.js';
import type { Look } from '../page.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { commonest, greatest } from '../statistics.js';
import { endsSentence } from '../text/markers.js';

/** Characters. A longer sentence in the look of the body is a paragraph, whatever its tag. */
const LONGEST_HEADING = 200;
/** Text this much larger than the body is a heading although the tags, which have headings, say otherwise. */
const LARGER = 1.14;
const DEEPEST_LEVEL = 6;

/** Stands in for `markHeadings` in a tagged file of another program's. */
export function reconcileHeadings(parts: Part[], body: Look, outline: OutlineEntry[]): void {
  const texts = parts.filter(isText);
  for (const part of texts) if (part.level && isRunningText(part, body)) part.level = undefined;
  const byLook = new Map<Look, TextPart[]>();
  for (const part of texts) if (part.level) addTo(byLook, part.look, part);
  const open = texts.filter((part) => !part.level);
  markHeadings(parts, body, outline, (part) => !part.level);
  if (byLook.size === 0) return;
  const levels = new Map([...byLook].map(([look, alike]) => [look, commonest(alike, (part) => part.level ?? 1)]));
  for (const part of open.filter(({ level }) => level)) {
    const isEvident =
      !part.isTagged || (levels.has(part.look) && part.look !== body) || part.look.size >= body.size * LARGER;
    part.level = isEvident ? (levels.get(part.look) ?? findLevel(part.look, levels)) : undefined;
  }
}

function isRunningText(part: TextPart, body: Look): boolean {
  const text = textOfPart(part);
  return part.look === body && text.length > LONGEST_HEADING && endsSentence(text);
}

/** That of tagged headings of its size, or one below the smallest that are larger. */
function findLevel({ size }: Look, levels: Map<Look, HeadingLevel>): HeadingLevel {
  const above = greatest(
    [...levels].filter(([look]) => look.size >= size),
    ([look]) => -look.size,
  );
  if (!above) return 1;
  const [look, level] = above;
  return (look.size === size ? level : Math.min(DEEPEST_LEVEL, level + 1)) as HeadingLevel;
}
