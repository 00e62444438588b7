// Groups the lines of one column into paragraphs.
import type { BlockStyle } from '../../../src/model/looks.js';
import type { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerX } from '../geometry.js';
import type { Box, Line, Rule } from '../page.js';
import type { TextPart } from '../parts.js';
import { commonest, count, splitBefore } from '../statistics.js';
import { isMostlyRightToLeft } from '../text/direction.js';
import { SCRIPT_SIZE } from '../text/lines.js';
import { captionKind, endsSentence, hasLeader, parseMarker, sectionDepth, startsLowerCase } from '../text/markers.js';
import { isContact } from '../text/particulars.js';
import { groupIntoPassages } from './passages.js';

// In ems.
const SMALLEST_INDENT = 0.6;
/** A line whose middle is this near that of another is centred on it. */
const CENTRED = 0.3;
/** The least rise of a footnote's mark. */
const LEAST_RISE = 0.15;
/** The room that must be left over, besides the next word, after a sentence and within one. */
const ROOM_AFTER_SENTENCE = 0.6;
const ROOM_IN_SENTENCE = 2.5;
/** Between the boxes of two paragraphs in a cell: nearly an empty line. */
const SPACE_IN_CELL = 0.9;
/** The hanging indent of a justified list item. */
const DEEPEST_HANG = 3;
/** A gap after a bare number that is wider than this is no word space. */
const NARROWEST_TAB = 0.7;

// Shares of the column's width.
/** Lines that all stay within this were not ended by the margin. */
const NARROW_BLOCK = 0.6;
/** A line that ends before this was broken on purpose, even in mid-sentence. */
const SHORT_LINE = 0.35;

/** Two short lines may be a wrapped phrase. */
const FEWEST_SEPARATE_LINES = 3;
/** So many lines are a list even where they fill a column, if that is no wider than so many ems. */
const FEWEST_LISTED_LINES = 5;
const WIDEST_LIST = 14;
/** The pages at the end of an index's entry. */
const PAGES = /, \d{1,4}(?:[-–]\d{1,4})?$/;
/** A few words and a colon, with something after them. */
const FIELD = /^\p{Lu}[\p{L}.#]*(?: [\p{L}.#]+){0,2}: \S/u;
/** Characters. A longer line with a colon is a sentence. */
const LONGEST_FIELD = 50;

/** Points. Running text is seldom larger. */
export const LARGEST_BODY = 12.5;

export interface Setting {
  page: number;
  column: Box;
  rules: BoxIndex<Rule>;
}

export function groupIntoParagraphs(lines: Line[], setting: Setting): TextPart[] {
  return groupIntoPassages(lines, setting.rules)
    .flatMap((passage) => splitPassage(passage, setting.column))
    .map((group) => buildPart(group, setting));
}

export function buildPart(lines: Line[], { page, column }: Pick<Setting, 'page' | 'column'>): TextPart {
  const look = commonest(
    lines,
    (line) => line.look,
    (line) => line.text.length,
  );
  const { left, top, right, bottom } = boxAround(lines);
  return { kind: 'text', left, top, right, bottom, page, lines, look, column };
}

/** Cuts evenly spaced lines of one look where their edges or first words show a new paragraph. */
function splitPassage(passage: Line[], column: Box): Line[][] {
  if (passage.every(isCodeLine)) return [passage];
  if (passage.length >= FEWEST_LISTED_LINES && count(passage, ({ text }) => PAGES.test(text)) * 2 > passage.length)
    return splitBefore(passage, (_, above) => PAGES.test(above.text));
  if (isLineByLine(passage, column, 'right') && !isLineByLine(passage, column, 'left'))
    return passage.map((line) => [line]);
  const extent = isLineByLine(passage, column, 'left') ? column : boxAround(passage);
  const markers = count(passage, (line) => parseMarker(line.text) !== undefined);
  const groups: Line[][] = [[passage[0]]];
  for (let index = 1; index < passage.length; index++) {
    const group = groups[groups.length - 1];
    const line = passage[index];
    if (
      startsItem(line, group, extent, markers > 1) ||
      startsParagraph(line, group, passage[index + 1], extent, column)
    )
      groups.push([line]);
    else group.push(line);
  }
  return groups;
}

/** Short lines of which none goes on with a sentence, as in an address, were each ended on purpose. */
function isLineByLine(passage: Line[], column: Box, flush: 'left' | 'right'): boolean {
  const [first] = passage;
  if (passage.length < FEWEST_SEPARATE_LINES || first.look.size > LARGEST_BODY) return false;
  const width = boxWidth(boxAround(passage));
  const isList = passage.length >= FEWEST_LISTED_LINES && width < first.look.size * WIDEST_LIST;
  if (width > boxWidth(column) * NARROW_BLOCK && !isList) return false;
  const startsAnew = ({ text }: Line): boolean => /^(?:[\p{Lu}\d(+]|https?:|www\.)/u.test(text) || isContact(text);
  return passage.every((line) => startsAnew(line) && Math.abs(line[flush] - first[flush]) < 1);
}

function startsWithLabel({ words, text }: Line): boolean {
  if (text.length <= LONGEST_FIELD && FIELD.test(text)) return true;
  const end = words.findIndex((word) => !word.look.bold);
  return end > 0 && (words[end - 1].text.endsWith(':') || words[end].text === ':');
}

export function isCodeLine(line: Line): boolean {
  return line.words.every((word) => word.look.monospace);
}

function startsItem(line: Line, group: Line[], extent: Box, hasOtherItems: boolean): boolean {
  const above = group[group.length - 1];
  if (above.isEntry || hasLeader(above.text) || isRaised(line) || countsOn(line, group[0])) return true;
  if (startsWithLabel(line) && startsWithLabel(group[0])) return true;
  const marker = parseMarker(line.text);
  if (marker?.readings.length === 0 && !/[-–−]/.test(marker.text)) return true;
  const isLabelled = marker !== undefined || /^\[\d+\] /.test(line.text) || sectionDepth(line.text) > 1;
  if (isLabelled && (parseMarker(group[0].text) || line.left < above.left - line.look.size)) return true;
  if (!isLabelled && !captionKind(line.text)) return false;
  return (endsSentence(above.text) && (hasOtherItems || !marker)) || leavesRoom(above, line, extent);
}

/** Rankings and order forms number their rows without a stop or a bracket. */
function countsOn(line: Line, first: Line): boolean {
  const readNumber = ({ words: [number, next], look }: Line): number =>
    next && next.left - number.right > look.size * NARROWEST_TAB ? Number(number.text) : Number.NaN;
  return readNumber(line) === readNumber(first) + 1;
}

/** Whether a line begins with a raised mark, as a footnote does. */
export function isRaised({ words: [first], look, baseline }: Line): boolean {
  return (
    first.look.size < look.size * SCRIPT_SIZE &&
    first.baseline < baseline - look.size * LEAST_RISE &&
    /^[\d*†‡§]+$/.test(first.text)
  );
}

function startsParagraph(line: Line, group: Line[], below: Line | undefined, extent: Box, column: Box): boolean {
  const above = group[group.length - 1];
  const { size } = line.look;
  const isFinished = endsSentence(above.text);
  if (startsLowerCase(line.text) && !isFinished) return false;
  // The titles in a contents list wrap well before its page numbers.
  if (line.isEntry && boxWidth(above) > boxWidth(extent) * NARROW_BLOCK) return false;
  const indent = isMostlyRightToLeft(line.text) ? above.right - line.right : line.left - above.left;
  const isShifted = Math.abs(indent) > size * SMALLEST_INDENT;
  if (isShifted && Math.abs(centerX(line) - centerX(above)) < size * CENTRED) return false;
  // A title is broken where it reads well, not where the line is full.
  if (line.look.bold && above.look.bold && !isFinished && !isShifted && boxWidth(above) > boxWidth(column) / 2)
    return false;
  if (leavesRoom(above, line, extent)) return true;
  if (!isShifted) return false;
  if (group.length > 1) return indent < 0 ? isFinished || !below || below.left > line.left + size / 2 : isFinished;
  return false;
}

/** Whether the first word of a line would have fitted on the line above, had that not ended a paragraph. */
function leavesRoom(above: Line, line: Line, extent: Box): boolean {
  const isReversed = isMostlyRightToLeft(above.text);
  const room = isReversed ? above.left - extent.left : extent.right - above.right;
  const first = line.words[isReversed ? line.words.length - 1 : 0];
  const needed = /^\p{sc=Han}|^[\u3040-\u30ff]/u.test(first.text) ? first.look.size : boxWidth(first);
  return room > needed + line.look.size * (endsSentence(above.text) ? ROOM_AFTER_SENTENCE : ROOM_IN_SENTENCE);
}

/** A cell's lines wrap early, so only space and markers part its paragraphs. */
export function paragraphsInCell(lines: Line[], setting: Setting): TextPart[] {
  const hasItems = lines.length > 1 && count(lines, (line) => parseMarker(line.text) !== undefined) > 1;
  const starts = (line: Line, above: Line): boolean =>
    line.top - above.bottom > line.look.size * SPACE_IN_CELL ||
    parseMarker(line.text)?.readings.length === 0 ||
    (hasItems && parseMarker(line.text) !== undefined);
  return splitBefore(lines, starts).map((group) => Object.assign(buildPart(group, setting), { isInCell: true }));
}

export function alignmentIn({ lines, column, left, right, look }: TextPart): Pick<BlockStyle, 'align'> {
  const slack = look.size * CENTRED;
  const isCentred = lines.every((line) => Math.abs(centerX(line) - centerX(column)) < slack);
  if (isCentred && lines.some((line) => line.left > column.left + look.size)) return { align: 'center' };
  const inner = lines.slice(1, -1);
  return inner.length > 1 &&
    inner.every((line) => right - line.right < 1 && line.left - left < look.size * DEEPEST_HANG)
    ? { align: 'justify' }
    : {};
}

/** An address keeps its lines. Within a tagged paragraph, a line that ends early was broken on purpose. */
export function meantBreaks(part: TextPart): ((line: Line, above: Line) => boolean) | undefined {
  if (part.role === 'address') return () => true;
  if (!part.isTagged || part.level) return undefined;
  const extent = { ...part.column, right: Math.max(part.right, part.measure ?? 0), left: part.left };
  const isShort = (line: Line): boolean => boxWidth(line) < boxWidth(extent) * SHORT_LINE;
  const isFlush = (line: Line, above: Line): boolean => Math.abs(line.left - above.left) < 1;
  return (line, above) =>
    isFlush(line, above) && (!startsLowerCase(line.text) || isShort(above)) && leavesRoom(above, line, extent);
}
