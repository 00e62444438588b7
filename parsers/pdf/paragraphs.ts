// Groups the lines of one column into paragraphs.
import type { BlockStyle } from '../../src/model/looks.js';
import { BoxIndex } from './box-index.js';
import { isMostlyRightToLeft } from './direction.js';
import { boxAround, boxWidth, centerX, isLevel, overlapX } from './geometry.js';
import { buildLine, groupIntoRows, isDrawnNext, sharesLine } from './lines.js';
import { captionKind, endsSentence, hasLeader, parseMarker, sectionDepth, startsLowerCase } from './markers.js';
import type { Box, Line, Rule } from './page.js';
import type { TextPart } from './parts.js';
import { commonest, count, greatest, median, splitBefore, sum } from './statistics.js';

// All in ems.
/** From one baseline to the next in double-spaced text. */
const WIDEST_PITCH = 2.7;
/** What is assumed where no running text shows the pitch. */
const DEFAULT_PITCH = 1.4;
/** The least space between paragraphs that a reader notices. */
const PARAGRAPH_SPACE = 0.22;
const SMALLEST_INDENT = 0.6;

/** Points. Running text is seldom larger. */
export const LARGEST_BODY = 12.5;

export interface Setting {
  page: number;
  column: Box;
  rules: BoxIndex<Rule>;
}

export function groupIntoParagraphs(lines: Line[], setting: Setting): TextPart[] {
  const stacks = groupIntoStacks(withInitials(lines));
  const pitches = usualPitches(stacks);
  return stacks.flatMap((stack) => splitStack(stack, pitches, setting)).map((group) => buildPart(group, setting));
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

/** A dropped capital becomes the start of the first line beside it. */
function withInitials(lines: Line[]): Line[] {
  const initials = lines.filter((line) => line.text.length === 1 && /\p{Lu}/u.test(line.text)).slice(0, 20);
  let joined = lines;
  for (const initial of initials) {
    const beside = joined.filter(
      (line) =>
        line.look.size * 2.2 < initial.look.size &&
        sharesLine(line, initial) &&
        Math.abs(line.left - initial.right) < line.look.size * 1.5,
    );
    const first = greatest(beside, (line) => -line.top);
    if (!first || beside.length < 2) continue;
    const [word, ...rest] = first.words;
    const whole = buildLine([{ ...word, text: initial.text + word.text, left: initial.left }, ...rest]);
    for (const line of beside) line.left = initial.left;
    joined = joined.filter((line) => line !== initial).map((line) => (line === first ? whole : line));
  }
  return joined;
}

/** Lines that stand under each other, with nothing beside them that shares their neighbours. */
function groupIntoStacks(lines: Line[]): Line[][] {
  const index = new BoxIndex(lines);
  const stackByLine = new Map<Line, Line[]>();
  const stacks: Line[][] = [];
  for (const line of lines.toSorted((a, b) => a.baseline - b.baseline || a.left - b.left)) {
    const above = nearestAbove(line, index);
    let stack = above && stackByLine.get(above);
    const last = stack?.at(-1);
    const isFree =
      above &&
      last &&
      (sharesLine(last, above) ||
        (sharesLine(last, line) &&
          line.left - last.right < line.look.size * 4 &&
          isDrawnNext(last, line) &&
          above.look.size === line.look.size));
    if (!stack || !isFree) {
      stack = [];
      stacks.push(stack);
    }
    stack.push(line);
    stackByLine.set(line, stack);
  }
  return stacks.map(groupIntoRows);
}

function nearestAbove(line: Line, index: BoxIndex<Line>): Line | undefined {
  if (line.words[0].angle) return undefined;
  const area = {
    left: line.left,
    right: line.right,
    top: line.baseline - line.look.size * WIDEST_PITCH,
    bottom: line.top,
  };
  area.bottom += line.look.size / 2;
  const above = index
    .within(area)
    .filter((other) => other.baseline < line.baseline && !sharesLine(other, line) && !other.words[0].angle);
  return greatest(above, (other) => other.baseline + overlapX(other, line) / 1000);
}

/** For each font size, the distance between lines within a sentence. */
function usualPitches(stacks: Line[][]): Map<number, number> {
  const found = new Map<number, number[]>();
  for (const stack of stacks) {
    for (let index = 1; index < stack.length; index++) {
      const [above, line] = [stack[index - 1], stack[index]];
      const { size } = line.look;
      const runsOn =
        above.text.length > 25 &&
        !endsSentence(above.text) &&
        /^[\p{Ll}\p{Lo}]/u.test(line.text) &&
        !parseMarker(line.text);
      if (!runsOn || above.look.size !== size) continue;
      const pitches = found.get(size) ?? [];
      pitches.push(line.baseline - above.baseline);
      found.set(size, pitches);
    }
  }
  return new Map([...found].map(([size, pitches]) => [size, median(pitches)]));
}

function splitStack(stack: Line[], pitches: Map<number, number>, setting: Setting): Line[][] {
  const blocks: Line[][] = [[stack[0]]];
  for (let index = 1; index < stack.length; index++) {
    const [above, line] = [stack[index - 1], stack[index]];
    const isApart =
      changesLook(above, line) || isSpacedApart(stack, index, pitches) || isRuledApart(above, line, setting.rules);
    if (isApart) blocks.push([line]);
    else blocks[blocks.length - 1].push(line);
  }
  return blocks.flatMap((block) => splitBlock(block, setting.column));
}

function boldShare(line: Line): number {
  return (
    sum(line.words, (word) => (word.look.bold ? word.text.length : 0)) /
    (sum(line.words, (word) => word.text.length) || 1)
  );
}

function changesLook(above: Line, line: Line): boolean {
  const [a, b] = [above.look, line.look];
  if (a === b) return false;
  if (
    above.words.some((word) => word.look === b && word.text.length > 1) ||
    line.words.some((word) => word.look === a && (word.text.length > 2 || b.monospace))
  )
    return false;
  if (Math.abs(a.size - b.size) > Math.max(a.size, b.size) * 0.07) return true;
  if (startsLowerCase(line.text) && !endsSentence(above.text) && !a.monospace && !b.monospace) return false;
  if (above.words.some((word) => word.link) || line.words.some((word) => word.link)) return false;
  return (
    Math.abs(boldShare(above) - boldShare(line)) > 0.8 ||
    a.color !== b.color ||
    (a.face !== b.face && a.italic === b.italic && a.bold === b.bold)
  );
}

function isSpacedApart(stack: Line[], index: number, pitches: Map<number, number>): boolean {
  const pitchAt = (at: number): number =>
    stack[at - 1] && stack[at] ? stack[at].baseline - stack[at - 1].baseline : Infinity;
  const [above, line] = [stack[index - 1], stack[index]];
  const { size } = line.look;
  const pitch = pitchAt(index);
  const runsOn =
    startsLowerCase(line.text) && !endsSentence(above.text) && !parseMarker(line.text) && above.text.length > 25;
  const usual = pitches.get(size) ?? size * DEFAULT_PITCH;
  if (runsOn)
    return (
      pitch > Math.max(usual + size * 0.6, Math.min(pitchAt(index - 1), size * WIDEST_PITCH) + size * PARAGRAPH_SPACE)
    );
  const nearby = Math.max(size, Math.min(pitchAt(index - 1), pitchAt(index + 1)));
  return pitch > Math.min(usual, nearby + size * 0.1) + size * PARAGRAPH_SPACE;
}

function isRuledApart(above: Line, line: Line, rules: BoxIndex<Rule>): boolean {
  const between = { left: line.left, right: line.right, top: above.bottom, bottom: Math.max(above.bottom, line.top) };
  return rules.within(between).some((rule) => isLevel(rule) && overlapX(rule, line) > boxWidth(line) * 0.8);
}

/** Cuts evenly spaced lines of one look where their edges or first words show a new paragraph. */
function splitBlock(block: Line[], column: Box): Line[][] {
  if (block.every(isCodeLine)) return [block];
  const extent = isLineByLine(block, column) ? column : boxAround(block);
  const markers = count(block, (line) => parseMarker(line.text) !== undefined);
  const groups: Line[][] = [[block[0]]];
  for (let index = 1; index < block.length; index++) {
    const group = groups[groups.length - 1];
    const line = block[index];
    if (startsItem(line, group, extent, markers > 1) || startsParagraph(line, group, block[index + 1], extent, column))
      groups.push([line]);
    else group.push(line);
  }
  return groups;
}

/** Short lines of which none goes on with a sentence, as in an address, were each ended on purpose. */
function isLineByLine(block: Line[], column: Box): boolean {
  const [first] = block;
  if (block.length < 3 || first.look.size > LARGEST_BODY || boxWidth(boxAround(block)) > boxWidth(column) * 0.6)
    return false;
  return block.every((line) => /^[\p{Lu}\d(+]/u.test(line.text) && Math.abs(line.left - first.left) < 1);
}

function startsWithLabel({ words }: Line): boolean {
  const end = words.findIndex((word) => !word.look.bold);
  return end > 0 && (words[end - 1].text.endsWith(':') || words[end].text === ':');
}

export function isCodeLine(line: Line): boolean {
  return line.words.every((word) => word.look.monospace);
}

function startsItem(line: Line, group: Line[], extent: Box, hasOtherItems: boolean): boolean {
  const above = group[group.length - 1];
  if (above.isEntry || hasLeader(above.text) || isRaised(line)) return true;
  if (startsWithLabel(line) && startsWithLabel(group[0])) return true;
  const marker = parseMarker(line.text);
  if (marker?.readings.length === 0 && !/[-–−]/.test(marker.text)) return true;
  const isLabelled = marker !== undefined || /^\[\d+\] /.test(line.text) || sectionDepth(line.text) > 1;
  if (isLabelled && (parseMarker(group[0].text) || line.left < above.left - line.look.size)) return true;
  if (!isLabelled && !captionKind(line.text)) return false;
  return (endsSentence(above.text) && (hasOtherItems || !marker)) || leavesRoom(above, line, extent);
}

/** Whether a line begins with a raised mark, as a footnote does. */
export function isRaised({ words: [first], look, baseline }: Line): boolean {
  return (
    first.look.size < look.size * 0.9 && first.baseline < baseline - look.size * 0.15 && /^[\d*†‡§]+$/.test(first.text)
  );
}

function startsParagraph(line: Line, group: Line[], below: Line | undefined, extent: Box, column: Box): boolean {
  const above = group[group.length - 1];
  const { size } = line.look;
  const isFinished = endsSentence(above.text);
  if (startsLowerCase(line.text) && !isFinished) return false;
  const indent = isMostlyRightToLeft(line.text) ? above.right - line.right : line.left - above.left;
  const isShifted = Math.abs(indent) > size * SMALLEST_INDENT;
  if (isShifted && Math.abs(centerX(line) - centerX(above)) < size * 0.3) return false;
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
  return room > needed + line.look.size * (endsSentence(above.text) ? 0.6 : 2.5);
}

/** A cell's lines wrap early, so only space and markers part its paragraphs. */
export function paragraphsInCell(lines: Line[], setting: Setting): TextPart[] {
  const hasItems = lines.length > 1 && count(lines, (line) => parseMarker(line.text) !== undefined) > 1;
  const starts = (line: Line, above: Line): boolean =>
    line.top - above.bottom > line.look.size * 0.9 ||
    parseMarker(line.text)?.readings.length === 0 ||
    (hasItems && parseMarker(line.text) !== undefined);
  return splitBefore(lines, starts).map((group) => Object.assign(buildPart(group, setting), { isInCell: true }));
}

export function alignmentIn({ lines, column, left, right, look }: TextPart): Pick<BlockStyle, 'align'> {
  const slack = look.size * 0.3;
  const isCentred = lines.every((line) => Math.abs(centerX(line) - centerX(column)) < slack);
  if (isCentred && lines.some((line) => line.left > column.left + look.size)) return { align: 'center' };
  const inner = lines.slice(1, -1);
  return inner.length > 1 && inner.every((line) => right - line.right < 1 && line.left - left < look.size * 3)
    ? { align: 'justify' }
    : {};
}

/** Within a tagged paragraph, a line that ends early was broken on purpose, as in an address. */
export function meantBreaks(part: TextPart): (line: Line, above: Line) => boolean {
  const extent = { ...part.column, right: Math.max(part.right, part.measure ?? 0), left: part.left };
  const isShort = (line: Line): boolean => boxWidth(line) < boxWidth(extent) * 0.35;
  const isFlush = (line: Line, above: Line): boolean => Math.abs(line.left - above.left) < 1;
  return (line, above) =>
    isFlush(line, above) && (!startsLowerCase(line.text) || isShort(above)) && leavesRoom(above, line, extent);
}
