// Tells whether text is set as a heading is: by its size, weight, wording and the space around it.
import { centerX, overlapX, sharesEdge } from '../geometry.js';
import type { Look, Word } from '../page.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { share } from '../statistics.js';
import {
  captionKind,
  endsMidPhrase,
  endsSentence,
  hasLeader,
  isCapitals,
  isCaptionLabel,
  parseMarker,
  sectionDepth,
  startsLowerCase,
} from '../text/markers.js';

// Sizes, as multiples of the body's.
/** Display type, in which even a sentence is a title. */
const DISPLAY = 1.5;
/** Text this much larger stands out by its size alone. */
const LARGER = 1.14;
/** Half a point more than ten can be seen, but needs the other signs of a heading. */
const SLIGHTLY_LARGER = 1.05;
/** Sizes that differ by less were meant to be the same. */
const SAME_SIZE = 0.97;
/** Bold type and capitals look larger than they are, and are set down to this. */
const SMALLEST = 0.88;
/** Between two paragraphs, where it can be no label or note, a bold sans serif is set smaller still. */
const SMALLEST_IN_TEXT = 0.75;
/** A title is this much larger than the line that introduces it. */
const KICKER_RATIO = 1.3;

// Lengths, in characters.
const LONGEST_HEADING = 200;
/** A heading that is no larger than the body must be shorter, or it is an emphasised paragraph. */
const LONGEST_SMALL_HEADING = 120;
/** What has only a slant or its place to show for it must be shorter still. */
const LONGEST_FAINT_HEADING = 70;
/** Up to here, a full stop or a colon may end a title. Beyond it, they end a sentence. */
const LONGEST_PHRASE = 55;
/** Shorter text under a line is a value or a label, and not the text that a heading leads. */
const SHORTEST_TEXT = 30;
/** Shorter capitals are an abbreviation. */
const SHORTEST_CAPITALS = 5;

export const MOST_LINES = 4;
const MOST_SMALL_LINES = 2;
/** A title with a full stop has no more words than this, unless it is numbered. */
const MOST_WORDS_BEFORE_STOP = 4;
/** Of its characters. With fewer letters, text is a formula or a row of figures. */
const LEAST_LETTERS = 0.4;

// Spaces, in ems.
/** Above a heading, so that it does not belong to the text before. */
const LEAST_SPACE_ABOVE = 0.3;
/** Above one that is set as the body is: more than half an empty line. */
const LEAST_SPACE_ABOVE_PLAIN = 0.8;
/** Between a title and the line that introduces it, or the text that it leads. */
export const WIDEST_SPACE_BELOW = 1.5;
/** Below one that is set as the body is: two empty lines. */
const WIDEST_SPACE_BELOW_PLAIN = 2.5;
/** Points by which the boxes of neighbours are inexact. */
const SLACK = 2;

/** All in brackets, as a table's units are. */
const REMARK = /^[([][^()[\]]*[)\]]$/;

export function looksLikeHeading(parts: Part[], index: number, body: Look): boolean {
  const [previous, part, next] = [parts[index - 1], parts[index] as TextPart, parts[index + 1]];
  if (!couldBeTitle(part) || isKicker(part, previous, next)) return false;
  const text = textOfPart(part);
  const size = sizeOfType(part);
  if (size >= body.size * LARGER && (isSmallCapitals(part) || isUniform(part, (word) => word.look.size > body.size)))
    return !isLargeProse(part, text, previous, next, body);
  const smallest = standsInText(part, previous, next) ? SMALLEST_IN_TEXT : SMALLEST;
  if (size < body.size * smallest || !next || !isWordedAsSmallHeading(part, text, next)) return false;
  const isSetOff =
    standsOut(part, text, body) ||
    (isText(next) && size >= body.size * SAME_SIZE && standsOver(part, text, previous, next));
  return isSetOff && (leads(part, previous, next) || leadsAsPair(parts, index) || leadsAsPair(parts, index - 1));
}

/** Small capitals have the size of the full ones among them. */
function sizeOfType(part: TextPart): number {
  return isSmallCapitals(part) ? part.lines[0].words[0].look.size : part.look.size;
}

/** A word's first letter is larger than the rest of it. */
function isSmallCapitals({ lines: [{ words }], look }: TextPart): boolean {
  const [initial, rest] = words;
  return (
    /^\p{Lu}$/u.test(initial.text) && rest?.look === look && !rest.spaced && initial.look.size > look.size * LARGER
  );
}

/** Bold and flush with the text above it, and nearer to the text below. */
function standsInText(part: TextPart, previous: Part | undefined, next: Part | undefined): boolean {
  if (!part.look.bold || !isRunningText(previous) || !isText(next) || next.look.size <= part.look.size) return false;
  const below = next.top - part.bottom;
  return Math.abs(part.left - previous.left) < SLACK && below > -SLACK && below < spaceAbove(part, previous);
}

export function couldBeTitle(part: TextPart): boolean {
  const { lines } = part;
  if (part.role || lines.length > MOST_LINES || lines[0].words[0].angle || lines.at(-1)?.isEntry) return false;
  const text = textOfPart(part);
  if (text.length > LONGEST_HEADING || captionKind(text) || hasLeader(text) || parseMarker(text)?.readings.length === 0)
    return false;
  if (/。$|^(?:source|note)s?:|https?:|www\.|@|[=≤≥∑∫]/i.test(text) || REMARK.test(text)) return false;
  const isWorded = sectionDepth(text) > 1 || share([...text], (character) => /\p{L}/u.test(character)) > LEAST_LETTERS;
  return isWorded && /\p{L}&?\p{L}/u.test(text);
}

/** A bold question may be as long as it needs, and a bold name may be spelt as it likes, if text follows. */
function isWordedAsSmallHeading({ lines, look }: TextPart, text: string, next: Part): boolean {
  const isBoldOverText = look.bold && isRunningText(next) && !next.look.bold;
  const isShort = text.length <= LONGEST_SMALL_HEADING && lines.length <= MOST_SMALL_LINES;
  if (/[,;]$/.test(text) || !(isShort || (isBoldOverText && text.endsWith('?')))) return false;
  if (/^[\p{Lu}\p{Lo}\d"“‘(（#§¿¡]/u.test(text)) return true;
  return isBoldOverText && text.length <= LONGEST_PHRASE && !endsSentence(text) && !startsLowerCase(textOfPart(next));
}

export function isRunningText(part: Part | undefined): part is TextPart {
  return isText(part) && !part.role && textOfPart(part).length > LONGEST_FAINT_HEADING;
}

/** A line at the head of a page, right above a much larger one, only introduces that title. */
function isKicker(part: TextPart, previous: Part | undefined, next: Part | undefined): boolean {
  if (previous?.page === part.page && isText(previous) && !previous.role) return false;
  return (
    isText(next) &&
    next.page === part.page &&
    next.look.size > part.look.size * KICKER_RATIO &&
    next.top - part.bottom < next.look.size * WIDEST_SPACE_BELOW &&
    next.top > part.top &&
    overlapX(part, next) > 0
  );
}

/** A quotation, the summary under a title, or the end of a sentence from the page before. */
function isLargeProse(
  part: TextPart,
  text: string,
  previous: Part | undefined,
  next: Part | undefined,
  body: Look,
): boolean {
  const isLong = text.length > LONGEST_PHRASE;
  const isFinished = endsSentence(text) && !text.endsWith('?');
  if (isLong ? /^["“„«].*["”“»]\.?$/.test(text) : isFinished && startsLowerCase(text)) return true;
  const isUnderTitle = isText(previous) && previous.page === part.page && previous.look.size > part.look.size;
  if (part.look.size > body.size * DISPLAY && !isUnderTitle) return false;
  if (part.look.bold && part.lines.length === 1 && isRunningText(next) && !isUnderTitle) return false;
  return (isFinished && isLong) || (startsLowerCase(text) && !/^\S*\p{Lu}/u.test(text) && !parseMarker(text));
}

function isUniform(part: TextPart, test: (word: Word) => boolean): boolean {
  return part.lines.every((line) => line.words.every((word) => test(word) || !/\p{L}{2}/u.test(word.text)));
}

function isSentence(text: string): boolean {
  const isLong = text.length > LONGEST_PHRASE;
  if (!text.endsWith('.')) return isLong && text.endsWith(':');
  return (isLong || sectionDepth(text) === 0) && text.split(' ').length > MOST_WORDS_BEFORE_STOP;
}

/** Whether text of about the body's size is set off from it. */
function standsOut(part: TextPart, text: string, body: Look): boolean {
  const isNumbered = sectionDepth(text) > 0;
  if (isSentence(text)) return false;
  if (!body.bold && isUniform(part, ({ look }) => look.bold)) return true;
  if (text.endsWith('.') || part.lines.some((line) => line.words.some((word) => word.link))) return false;
  if (text.length >= SHORTEST_CAPITALS && (isCapitals(text) || isSmallCapitals(part))) return true;
  if (part.look.size < body.size * SAME_SIZE) return false;
  if (isUniform(part, ({ look }) => look.color !== body.color || look.size > body.size * SLIGHTLY_LARGER)) return true;
  if (isUniform(part, (word) => word.decoration === 'underline')) return true;
  // Another script needs another font, which is no sign of a heading.
  const isCased = /\p{Lu}/u.test(text) || isNumbered;
  if (isCased && isUniform(part, ({ look }) => look.face !== body.face && !look.monospace && !look.italic)) return true;
  return sectionDepth(text) > 1 || (isNumbered && isUniform(part, ({ look }) => look.italic));
}

/** Whether a phrase that is no different from the body is still set off from the text right under it. */
function standsOver(part: TextPart, text: string, previous: Part | undefined, next: TextPart): boolean {
  if (next.page !== part.page || next.role || endsSentence(text) || endsMidPhrase(text)) return false;
  const { size } = part.look;
  const follower = textOfPart(next);
  if (follower.length < SHORTEST_TEXT || captionKind(follower) || next.top < part.top) return false;
  const isCentred = Math.abs(centerX(part) - centerX(next)) < SLACK;
  if (!isCentred && Math.abs(part.left - next.left) > SLACK) return false;
  const [above, below] = [spaceAbove(part, previous), next.top - part.bottom];
  if (below > above + SLACK) return false;
  if (size >= next.look.size * LARGER) return below < size && below < above;
  if (part.lines.length > 1 || text.length > LONGEST_FAINT_HEADING || size < next.look.size) return false;
  if (next.lines.length < 2 || startsLowerCase(follower) || next.look.italic) return false;
  if (isText(previous) && !previous.role && !endsSentence(textOfPart(previous))) return false;
  if (isUniform(part, ({ look }) => look.italic)) return isText(previous);
  return isTitleCase(text) && above > size * LEAST_SPACE_ABOVE_PLAIN && below < size * WIDEST_SPACE_BELOW_PLAIN;
}

/** Infinite at the top of a column. */
function spaceAbove(part: TextPart, previous: Part | undefined): number {
  const isAbove = previous && previous.kind !== 'block' && previous.page === part.page && previous.top <= part.top;
  return isAbove ? part.top - previous.bottom : Infinity;
}

/** Every word but the particles has a capital. A greeting, a field and a list's item do not count. */
function isTitleCase(text: string): boolean {
  return (
    !/(?:^| )\p{Ll}\p{L}{4}|[:,]|^(?:Dear|Hi|Hello)\b|\d$/u.test(text) && /^\p{Lu}/u.test(text) && !parseMarker(text)
  );
}

/** A heading is followed by something of another look, and is no nearer to what comes before. */
function leads(part: TextPart, previous: Part | undefined, next: Part): boolean {
  if (isText(next) && isSetAlike(part, next) && next.lines.length === 1) {
    const follower = textOfPart(next);
    const [depth, nextDepth] = [sectionDepth(textOfPart(part)), sectionDepth(follower)];
    const isSubheading = nextDepth > depth || (depth > 1 && nextDepth === 0);
    if (follower.length <= LONGEST_PHRASE && !isSubheading) return false;
  }
  if (isBeside(next, part)) return isSideHeading(part, next);
  if (!isText(previous) || previous.page !== part.page || previous.top > part.top) return true;
  if (isCaptionLabel(textOfPart(previous))) return false;
  return part.top - previous.bottom > part.look.size * LEAST_SPACE_ABOVE;
}

/** Two bold lines over running text are a heading with its second line, or with its first subheading. */
function leadsAsPair(parts: Part[], start: number): boolean {
  const [previous, first, second, next] = [parts[start - 1], parts[start], parts[start + 1], parts[start + 2]];
  if (!isText(first) || !isText(second) || !first.look.bold || first.look !== second.look) return false;
  if (!isRunningText(next) || next.look.bold || (isText(previous) && previous.look === first.look)) return false;
  return first.page === second.page && sharesEdge(first, second) && leads(first, previous, next);
}

/** Capitals and a line underneath set text apart within one look. */
function isSetAlike(part: TextPart, next: TextPart): boolean {
  if (part.look !== next.look) return false;
  const isUnderlined = (one: TextPart): boolean => isUniform(one, (word) => word.decoration === 'underline');
  const isSetOff = isCapitals(textOfPart(part)) || isUnderlined(part);
  return !isSetOff || !parseMarker(textOfPart(next));
}

/** Some designs hang their headings in the margin, beside the first line of a paragraph. */
function isSideHeading(part: TextPart, next: Part): boolean {
  return (
    isRunningText(next) &&
    next.lines.length > MOST_SMALL_LINES &&
    next.left > part.right &&
    Math.abs(next.top - part.top) < part.look.size / 2 &&
    !textOfPart(part).endsWith(':')
  );
}

function isBeside(other: Part, part: TextPart): boolean {
  if (other.kind === 'block' || other.page !== part.page) return false;
  return other.top < part.bottom - SLACK && other.bottom > part.top && overlapX(part, other) < 0;
}
