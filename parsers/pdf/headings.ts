// Finds the headings, and gives them levels that agree through the whole document.
import type { HeadingLevel } from '../../src/model/document.js';
import { addTo, overlapX } from './geometry.js';
import { captionKind, endsSentence, hasLeader, parseMarker, sectionDepth, startsLowerCase } from './markers.js';
import type { Look } from './page.js';
import { isText, type Part, type TextPart, textOfPart } from './parts.js';
import { commonest, count } from './statistics.js';

export interface OutlineEntry {
  title: string;
  depth: number;
  page: number | undefined;
}

/** Text this much larger than the body stands out by its size alone. */
const LARGER = 1.14;
const LONGEST_HEADING = 200;
/** A heading that is no larger than the body must be shorter, or it is an emphasised paragraph. */
const LONGEST_SMALL_HEADING = 120;

/** `isOpen` says for which parts the file's tags have not settled the matter. */
export function markHeadings(
  parts: Part[],
  body: Look,
  outline: OutlineEntry[],
  isOpen: (part: TextPart) => boolean,
): void {
  const listed = outlineDepths(parts, outline);
  const headings = parts.filter(
    (part, index): part is TextPart =>
      isText(part) && isOpen(part) && (listed.has(part) || isHeading(part, parts[index - 1], parts[index + 1], body)),
  );
  assignLevels(headings, listed);
}

function titleKey(title: string): string {
  return title
    .slice(sectionDepth(title) > 0 ? title.search(/\s/) : 0)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The parts that the file's outline names on their page. */
function outlineDepths(parts: Part[], outline: OutlineEntry[]): Map<TextPart, number> {
  const depths = new Map<TextPart, number>();
  if (outline.length === 0) return depths;
  const entries = new Map<string, OutlineEntry[]>();
  for (const entry of outline) addTo(entries, `${entry.page} ${titleKey(entry.title)}`, entry);
  for (const part of parts) {
    if (!isText(part) || part.role || part.lines.length > 4) continue;
    const text = textOfPart(part);
    const entry =
      captionKind(text) || !titleKey(text) ? undefined : entries.get(`${part.page} ${titleKey(text)}`)?.shift();
    if (entry) depths.set(part, entry.depth);
  }
  return depths;
}

function isHeading(part: TextPart, previous: Part | undefined, next: Part | undefined, body: Look): boolean {
  if (part.role || part.lines.length > 4 || part.lines[0].words[0].angle || part.lines.at(-1)?.isEntry) return false;
  const text = textOfPart(part);
  if (!couldBeTitle(text)) return false;
  if (isKicker(part, previous, next)) return false;
  const { look } = part;
  if (look.size >= body.size * LARGER && isUniform(part, (other) => other.size > body.size)) {
    return (
      look.size > body.size * 1.5 ||
      !((endsSentence(text) && !text.endsWith('?') && text.length > 50) || startsLowerCase(text))
    );
  }
  if (look.size < body.size * 0.88 || text.length > LONGEST_SMALL_HEADING || part.lines.length > 2) return false;
  if (!/^[\p{Lu}\p{Lo}\d"“‘(#§]/u.test(text) || /[,;]$/.test(text) || !next) return false;
  return (standsOut(part, text, body) || isItalicLead(part, text, previous, next)) && leads(part, previous, next);
}

/** A line at the head of a page, right above a much larger one, only introduces that title. */
function isKicker(part: TextPart, previous: Part | undefined, next: Part | undefined): boolean {
  if (previous?.page === part.page && isText(previous) && !previous.role) return false;
  return (
    isText(next) &&
    next.page === part.page &&
    next.look.size > part.look.size * 1.3 &&
    next.top - part.bottom < next.look.size * 1.5 &&
    next.top > part.top
  );
}

function couldBeTitle(text: string): boolean {
  if (text.length > LONGEST_HEADING || captionKind(text) || hasLeader(text) || parseMarker(text)?.readings.length === 0)
    return false;
  if (/。$|^(?:source|note)s?:|https?:|www\.|@|[=≤≥∑∫]/i.test(text)) return false;
  return /\p{L}{2}/u.test(text) && count([...text], (character) => /\p{L}/u.test(character)) > text.length * 0.4;
}

function isUniform(part: TextPart, test: (look: Look) => boolean): boolean {
  return part.lines.every((line) => line.words.every((word) => test(word.look) || !/\p{L}{2}/u.test(word.text)));
}

/** Whether text of about the body's size is set off from it. */
function standsOut(part: TextPart, text: string, body: Look): boolean {
  const isNumbered = sectionDepth(text) > 0;
  if (text.endsWith('.') && !(isNumbered && text.length < 60) && text.split(' ').length > 4) return false;
  if (!body.bold && isUniform(part, (look) => look.bold)) return true;
  if (text.endsWith('.') || part.lines.some((line) => line.words.some((word) => word.link))) return false;
  if (text.length > 4 && text === text.toUpperCase() && text !== text.toLowerCase()) return true;
  if (part.look.size < body.size * 0.97) return false;
  if (isUniform(part, (look) => look.color !== body.color || look.size > body.size * 1.05)) return true;
  // Another script needs another font, which is no sign of a heading.
  const isCased = /\p{Lu}/u.test(text) || isNumbered;
  if (isCased && isUniform(part, (look) => look.face !== body.face && !look.monospace && !look.italic)) return true;
  return sectionDepth(text) > 1 || (isNumbered && isUniform(part, (look) => look.italic));
}

/** A short italic line after a finished paragraph, flush with the upright one that it leads. */
function isItalicLead(part: TextPart, text: string, previous: Part | undefined, next: Part): boolean {
  if (
    !isText(next) ||
    !isText(previous) ||
    next.look.italic ||
    next.lines.length < 2 ||
    !endsSentence(textOfPart(previous))
  )
    return false;
  if (part.lines.length > 1 || text.length > 70 || endsSentence(text) || !isUniform(part, (look) => look.italic))
    return false;
  return (
    Math.abs(part.left - next.left) < 1 &&
    part.look.size >= next.look.size &&
    next.top - part.bottom <= part.top - previous.bottom + 1
  );
}

/** A heading is followed by something of another look, and is no nearer to what comes before. */
function leads(part: TextPart, previous: Part | undefined, next: Part): boolean {
  if (
    isText(next) &&
    next.look === part.look &&
    next.lines.length === 1 &&
    sectionDepth(textOfPart(next)) <= sectionDepth(textOfPart(part)) &&
    textOfPart(next).length < 60
  )
    return false;
  if (
    next.kind !== 'block' &&
    next.page === part.page &&
    next.top < part.bottom - 2 &&
    next.bottom > part.top &&
    overlapX(part, next) < 0
  )
    return false;
  if (!isText(previous) || previous.page !== part.page || previous.top > part.top) return true;
  if (captionKind(textOfPart(previous)) && textOfPart(previous).length < 16) return false;
  return part.top - previous.bottom > part.look.size * 0.3;
}

/** Headings that look alike and are numbered alike have one level. */
function assignLevels(headings: TextPart[], listed: Map<TextPart, number>): void {
  const kinds = new Map<string, TextPart[]>();
  for (const heading of headings) addTo(kinds, String(prominence(heading)), heading);
  let level = 0;
  for (const alike of [...kinds.values()].sort((a, b) => prominence(b[0]) - prominence(a[0]))) {
    const numberingDepth = (heading: TextPart): number => listed.get(heading) ?? sectionDepth(textOfPart(heading));
    const depths = [...new Set(alike.map(numberingDepth))].filter((depth) => depth > 0).sort((a, b) => a - b);
    for (const heading of alike)
      heading.level = Math.min(6, level + 1 + Math.max(0, depths.indexOf(numberingDepth(heading)))) as HeadingLevel;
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
      6,
      Math.max(
        floor + 1,
        commonest(alike, (heading) => heading.level ?? 1),
      ),
    );
    for (const heading of alike) heading.level = floor as HeadingLevel;
  }
}

/** Size counts first, then weight, then capitals, and a slant counts against. */
function prominence(heading: TextPart): number {
  const { size, bold, italic } = heading.look;
  const text = textOfPart(heading);
  const isCapitals = text.length > 8 && text === text.toUpperCase() && text !== text.toLowerCase();
  return Math.round(size) * 8 + (bold ? 4 : 0) + (isCapitals ? 2 : 0) + (italic ? 0 : 1);
}
