// Tells what is set as a heading is but names no section: a letterhead, a date, an amount, a field or an author.
import { PAGE_NUMBER } from '../furniture/edges.js';
import { boxAround, overlapX, sharesEdge } from '../geometry.js';
import type { Box, Word } from '../page.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { endsSentence, sectionDepth } from '../text/markers.js';
import {
  hasAmount,
  hasPostcode,
  isContact,
  isDate,
  isPostal,
  namesCompany,
  namesDocument,
} from '../text/particulars.js';
import { isRunningText, WIDEST_SPACE_BELOW } from './looks.js';

/** A letterhead or a byline is among this many parts at the start of its page. */
const MOST_OPENING_PARTS = 16;
/** A name in two languages and a motto may stand above the address. */
const MOST_LETTERHEAD_PARTS = 3;
/** Characters. Longer text is running text, which ends a page's opening. */
const LONGEST_OPENING_TEXT = 200;
const LONGEST_LABEL = 30;
/** As in "Total amount due $120.00". With more words, the text is a statement about the amount. */
const MOST_WORDS_WITH_AMOUNT = 4;
/** Ems between the lines of a letterhead, or between a label and its value. */
const WIDEST_GAP = 0.8;

const LINK_COLOR = /^#0000(?:ee|ff)$/;
const CLOSE = /^(?:\p{L}+ ){0,2}(?:regards|sincerely|faithfully|truly|wishes|grüßen|cordialement),?$/iu;
const AFFILIATION = /\b(?:Universi\p{L}+|Department|Institut\p{L}*|College|School|Laborator\p{L}+)|\S@\S/u;
const NAME = "\\p{Lu}[\\p{L}\\p{M}.'’-]*(?: \\p{Lu}[\\p{L}\\p{M}.'’-]*){1,3}[\\d*∗†‡]*";
const NAMES = new RegExp(`^${NAME}(?:(?:,| and| &|, and) ${NAME})*,?$`, 'u');
const TOWN = /^\p{Lu}\p{L}+(?: \p{Lu}\p{L}+)?, \p{Lu}\p{L}+(?: \p{Lu}\p{L}+)?$/u;
/** A label, and a value in which a figure or a code shows that it is no title's second half. */
const FIELD = /^[\p{L} .#]{2,30}: (?:\S*\d[-/.]?\d\d|\p{L}+\.? \d{1,2},? \d{4})\S*(?: [\p{L} .#]{2,30}: .*)?$/u;

export function isImpostor(parts: Part[], index: number): boolean {
  const part = parts[index] as TextPart;
  const text = textOfPart(part);
  if (
    isParticular(part, text) ||
    (readsAsParticular(part, text) && !headsText(part, parts[index + 1])) ||
    isNavigation(part) ||
    isValue(part, parts[index - 1]) ||
    isSignature(parts[index - 1]) ||
    isNameOverTown(part, parts.slice(index + 1, index + 1 + MOST_LETTERHEAD_PARTS)) ||
    isRunningFoot(parts, index)
  )
    return true;
  const opening = sectionDepth(text) > 0 ? undefined : openingBefore(parts, index);
  return opening !== undefined && (isLetterhead(parts, index) || isByline(part, opening, parts[index + 1]));
}

function isParticular({ lines }: TextPart, text: string): boolean {
  if (isDate(text) || (PAGE_NUMBER.test(text) && /\d/.test(text)) || FIELD.test(text)) return true;
  return (
    lines.some((line) => isContact(line.text) || hasPostcode(line.text)) ||
    (hasAmount(text) && /\d\W*$/.test(text) && isBrief(text))
  );
}

/** "4 The High Court" reads as a street does, "The $5 Lunch" as an amount, and "Task 2: Weighing" as a field. */
function readsAsParticular(part: TextPart, text: string): boolean {
  return part.lines.some((line) => isPostal(line.text)) || (hasAmount(text) && isBrief(text)) || hasPlainValue(part);
}

function isBrief(text: string): boolean {
  return text.split(' ').length <= MOST_WORDS_WITH_AMOUNT;
}

/** Whether running text follows right under a part that is larger or wholly bold. */
function headsText(part: TextPart, next: Part | undefined): boolean {
  if (!isRunningText(next) || next.page !== part.page || next.top - part.bottom > part.look.size * WIDEST_SPACE_BELOW)
    return false;
  return part.look.size > next.look.size || part.lines.every(({ words }) => words.every(({ look }) => look.bold));
}

/** A bold label with a value that is not. */
function hasPlainValue({ lines: [{ words }] }: TextPart): boolean {
  const end = words.findIndex((word) => !word.look.bold);
  return end > 0 && words[end - 1].text.endsWith(':') && words.slice(end).every((word) => !word.look.bold);
}

/** An underlined link to another place in the file. One that was printed from a browser keeps only its colour. */
function isNavigation({ lines }: TextPart): boolean {
  const leadsAway = ({ link, look }: Word): boolean => (link ? !link.url : LINK_COLOR.test(look.color));
  return lines.every(({ words }) => words.every((word) => word.decoration === 'underline' && leadsAway(word)));
}

/** Text right under a small label, as in a form. */
function isValue(part: TextPart, previous: Part | undefined): boolean {
  if (!isText(previous) || !isCloseUnder(part, previous) || previous.look.size > part.look.size) return false;
  const label = textOfPart(previous);
  return label.length <= LONGEST_LABEL && /[:：]$/.test(label) && !previous.look.bold && !/\d/.test(label);
}

/** A name follows the short phrase with which a letter closes. */
function isSignature(previous: Part | undefined): boolean {
  return isText(previous) && CLOSE.test(textOfPart(previous));
}

/** A sender or a recipient who gives a trade or a firm, and a town but no street. */
function isNameOverTown(part: TextPart, following: Part[]): boolean {
  if (!NAMES.test(textOfPart(part)) || namesDocument(textOfPart(part))) return false;
  const stack = [part];
  for (const next of following) if (isText(next) && isCloseUnder(next, stack[stack.length - 1])) stack.push(next);
  const lines = stack.slice(1).flatMap((one) => one.lines);
  const isFlush = ({ left, right }: Box): boolean => Math.abs(left - part.left) < 1 || Math.abs(right - part.right) < 1;
  const isBlock = lines.every((line) => line.text.length <= LONGEST_LABEL && isFlush(line));
  return lines.length > 1 && isBlock && TOWN.test(lines[lines.length - 1].text);
}

/** A line that begins with a page's number, under the rest of its page, and with at most an imprint after it. */
function isRunningFoot(parts: Part[], index: number): boolean {
  const [previous, part, next] = [parts[index - 1], parts[index] as TextPart, parts[index + 1]];
  if (!/^\d{2,3} \p{L}/u.test(textOfPart(part)) || !isText(previous) || previous.page !== part.page) return false;
  const isImprint = isText(next) && next.lines.length === 1 && parts[index + 2]?.page !== part.page;
  return part.top - previous.bottom < part.look.size && (next?.page !== part.page || isImprint);
}

function isCloseUnder(part: TextPart, above: TextPart): boolean {
  const gap = part.top - above.bottom;
  return (
    part.page === above.page &&
    part.top > above.top &&
    gap < Math.max(part.look.size, above.look.size) * WIDEST_GAP &&
    sharesEdge(boxOfText(part), boxOfText(above))
  );
}

/** Without the logo that may stand in its line. */
function boxOfText({ lines }: TextPart): Box {
  return boxAround(lines.flatMap(({ words }) => words.filter((word) => word.text)));
}

/** The text before a part on its page, if that is only a few short lines. */
function openingBefore(parts: Part[], index: number): TextPart[] | undefined {
  const { page } = parts[index];
  const before = parts.slice(Math.max(0, index - MOST_OPENING_PARTS), index).filter((part) => part.page === page);
  const texts = before.filter(isText);
  const isProse = (part: TextPart): boolean =>
    textOfPart(part).length > LONGEST_OPENING_TEXT && endsSentence(textOfPart(part));
  return before.length < MOST_OPENING_PARTS && !texts.some(isProse) ? texts : undefined;
}

/** A firm's name, or the lines that lead down to one or to an address. */
function isLetterhead(parts: Part[], index: number): boolean {
  let above = parts[index] as TextPart;
  if (namesDocument(textOfPart(above))) return false;
  if (namesCompany(textOfPart(above))) return true;
  const under = parts
    .slice(index + 1, index + MOST_OPENING_PARTS)
    .filter((part): part is TextPart => isText(part) && overlapX(part, above) > 0);
  for (const part of under.slice(0, MOST_LETTERHEAD_PARTS)) {
    if (!isCloseUnder(part, above) || textOfPart(part).length > LONGEST_OPENING_TEXT) return false;
    if (part.role === 'address' || part.lines.some(({ text }) => isPostal(text))) return true;
    if (part.lines.length === 1 && namesCompany(textOfPart(part))) return true;
    above = part;
  }
  return false;
}

/** Names under a title, with the place where their bearers work. */
function isByline(part: TextPart, opening: TextPart[], next: Part | undefined): boolean {
  if (!opening.some((other) => other.look.size > part.look.size) || !isText(next)) return false;
  const text = textOfPart(part);
  if (!NAMES.test(text) && !AFFILIATION.test(text) && !text.includes(', ')) return false;
  if (AFFILIATION.test(text) && NAMES.test(textOfPart(opening[opening.length - 1])) && opening.length > 1) return true;
  const follower = textOfPart(next);
  return follower.length <= LONGEST_OPENING_TEXT && !endsSentence(follower) && AFFILIATION.test(follower);
}
