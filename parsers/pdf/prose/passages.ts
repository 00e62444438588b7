// Groups the lines of one column into passages: evenly spaced lines of one look, each under the last.
import { BoxIndex } from '../box-index.js';
import { boxWidth, isLevel, overlapX } from '../geometry.js';
import type { Line, Rule } from '../page.js';
import { greatest, median, splitBefore, sum } from '../statistics.js';
import { buildLine, groupIntoRows, INITIAL_SIZE, isDrawnNext, sharesLine } from '../text/lines.js';
import { endsSentence, parseMarker, startsLowerCase } from '../text/markers.js';

// In ems.
/** From one baseline to the next in double-spaced text. */
const WIDEST_PITCH = 2.7;
/** What is assumed where no running text shows the pitch. */
const DEFAULT_PITCH = 1.4;
/** The least space between paragraphs that a reader notices. */
const PARAGRAPH_SPACE = 0.22;
/** A tall formula or picture pushes the next line of its sentence this much further down. */
const TALL_LINE = 0.6;
/** Rounding makes the pitch of one paragraph vary by this. */
const PITCH_DRIFT = 0.1;
/** Between a dropped capital and the lines beside it. */
const WIDEST_INITIAL_GAP = 1.5;
/** Between two pieces of one line, as around a tab or a missing sign. */
const WIDEST_HOLE = 4;

/** Characters. A shorter line was not ended by the margin. */
const SHORTEST_FULL_LINE = 26;
/** The share by which sizes differ before a reader sees it. */
const NOTICEABLE_SIZE = 0.07;
/** Of their characters. Lines that differ by more in boldness are a bold line and a plain one. */
const CHANGE_OF_WEIGHT = 0.8;
/** Of a line's width. A shorter rule above it is an underline or a fraction's bar. */
const SHORTEST_DIVIDER = 0.8;
/** More lone capitals than this are a table's or a puzzle's, and each costs a pass over the lines. */
const MOST_INITIALS = 20;
/** Makes overlap count only between lines on the same baseline. */
const TIE_BREAK = 0.001;

export function groupIntoPassages(lines: Line[], rules: BoxIndex<Rule>): Line[][] {
  const stacks = groupIntoStacks(withInitials(lines));
  const pitches = usualPitches(stacks);
  return stacks.flatMap((stack) =>
    splitBefore(
      stack,
      (line, above, index) =>
        changesLook(above, line) || isSpacedApart(stack, index, pitches) || isRuledApart(above, line, rules),
    ),
  );
}

/** A dropped capital becomes the start of the first line beside it. */
function withInitials(lines: Line[]): Line[] {
  const initials = lines.filter((line) => line.text.length === 1 && /\p{Lu}/u.test(line.text)).slice(0, MOST_INITIALS);
  let joined = lines;
  for (const initial of initials) {
    const beside = joined.filter(
      (line) =>
        line.look.size * INITIAL_SIZE < initial.look.size &&
        sharesLine(line, initial) &&
        Math.abs(line.left - initial.right) < line.look.size * WIDEST_INITIAL_GAP,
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
          line.left - last.right < line.look.size * WIDEST_HOLE &&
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
  return greatest(above, (other) => other.baseline + overlapX(other, line) * TIE_BREAK);
}

/** For each font size, the distance between lines within a sentence. */
function usualPitches(stacks: Line[][]): Map<number, number> {
  const found = new Map<number, number[]>();
  for (const stack of stacks) {
    for (let index = 1; index < stack.length; index++) {
      const [above, line] = [stack[index - 1], stack[index]];
      const { size } = line.look;
      const isWithin = isBroken(above) && /^[\p{Ll}\p{Lo}]/u.test(line.text) && !parseMarker(line.text);
      if (!isWithin || above.look.size !== size) continue;
      const pitches = found.get(size) ?? [];
      pitches.push(line.baseline - above.baseline);
      found.set(size, pitches);
    }
  }
  return new Map([...found].map(([size, pitches]) => [size, median(pitches)]));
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
  if (Math.abs(a.size - b.size) > Math.max(a.size, b.size) * NOTICEABLE_SIZE) return true;
  if (startsLowerCase(line.text) && !endsSentence(above.text) && !a.monospace && !b.monospace) return false;
  if (above.words.some((word) => word.link) || line.words.some((word) => word.link)) return false;
  return (
    Math.abs(boldShare(above) - boldShare(line)) > CHANGE_OF_WEIGHT ||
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
  const usual = pitches.get(size) ?? size * DEFAULT_PITCH;
  if (runsOn(above, line))
    return (
      pitch >
      Math.max(usual + size * TALL_LINE, Math.min(pitchAt(index - 1), size * WIDEST_PITCH) + size * PARAGRAPH_SPACE)
    );
  // A paragraph may have a wider pitch than others of its size, which the lines before have shown.
  const keepsPitch = Math.abs(pitch - pitchAt(index - 1)) < size * PITCH_DRIFT;
  if (keepsPitch && runsOn(stack[index - 2], above) && isBroken(above) && !parseMarker(line.text)) return false;
  const nearby = Math.max(size, Math.min(pitchAt(index - 1), pitchAt(index + 1)));
  return pitch > Math.min(usual, nearby + size * PITCH_DRIFT) + size * PARAGRAPH_SPACE;
}

function isBroken({ text }: Line): boolean {
  return text.length >= SHORTEST_FULL_LINE && !endsSentence(text);
}

function runsOn(above: Line, line: Line): boolean {
  return isBroken(above) && startsLowerCase(line.text) && !parseMarker(line.text);
}

function isRuledApart(above: Line, line: Line, rules: BoxIndex<Rule>): boolean {
  const between = { left: line.left, right: line.right, top: above.bottom, bottom: Math.max(above.bottom, line.top) };
  return rules
    .within(between)
    .some((rule) => isLevel(rule) && overlapX(rule, line) > boxWidth(line) * SHORTEST_DIVIDER);
}
