// Makes lines of words. A line ends at any gap that could part two columns or cells.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, centerX, isLevel, overlapY } from '../geometry.js';
import type { Box, Line, Rule, Word } from '../page.js';
import { commonest, greatest, splitBefore } from '../statistics.js';
import { isCaptionLabel, isLoneMarker } from './markers.js';
import { WORD_GAP } from './words.js';

// All in ems.
/** Word spaces stay below this, except in badly justified text. */
const WIDEST_SPACE = 0.85;
/** A space in a typewriter font is 0.6, and two follow a full stop. */
const WIDEST_MONOSPACE = 1.3;
/** Justification in a narrow column stretches a space this far. */
const WIDEST_STRETCH = 3.5;
/** The tab after a list marker. */
export const WIDEST_TAB = 4;
/** The titles of all levels may start where there is room for the longest number. */
const WIDEST_HEADING_TAB = 7;
/** Kerning and accents draw a word this far back over the one before. */
const DEEPEST_OVERLAP = 0.8;
/** From a line's baseline to that of an index or an exponent. */
const FURTHEST_SCRIPT = 0.7;
/** The pieces of a justified line lie on one baseline, as nearly as a scan shows it. */
const BASELINE_DRIFT = 0.3;
/** From a line's box into those of the lines above and below. */
const NEXT_LINE = 0.9;
/** Lines that start this near each other are flush. */
const FLUSH = 0.1;

/** Of the lower box's height. Less overlap is that of tightly set lines. */
const LEAST_SHARED_HEIGHT = 0.45;
/** A letter this many times the text's size is an initial, several lines high. */
export const INITIAL_SIZE = 2.2;
/** Of the text's size. Indices, exponents and the marks of notes are smaller. */
export const SCRIPT_SIZE = 0.9;
/** The share by which the sizes of one paragraph's lines may differ. */
const SIZE_DRIFT = 0.15;
/** An item's number may be set this much larger than its text. */
const LARGEST_NUMBER = 1.1;
/** Points by which the edges and baselines of words are inexact. */
const SLACK = 0.5;
/** Fewer words may be an index, a mark or a value that was filled in. */
const PHRASE_WORDS = 4;
/** So many spaces may be drawn between two words that follow one another. */
const MOST_DRAWN_SPACES = 4;

export function buildLine(words: Word[]): Line {
  const look = commonest(
    words,
    (word) => word.look,
    (word) => word.text.length,
  );
  const { left, right } = boxAround(words);
  const { top, bottom, baseline } = words.find((word) => word.look === look) ?? words[0];
  return { left, top, right, bottom, words, text: textOfWords(words), baseline, look };
}

function textOfWords(words: Word[]): string {
  const pieces = [words[0].text];
  for (let index = 1; index < words.length; index++) {
    if (isSpaced(words[index - 1], words[index])) pieces.push(' ');
    pieces.push(words[index].text);
  }
  return pieces.join('');
}

/** Whether a space stands between two neighbours on a line. */
export function isSpaced(previous: Word, word: Word): boolean {
  if (word.spaced !== undefined && word.order > previous.order && previous.order >= 0) return word.spaced;
  return word.left - previous.right > WORD_GAP * Math.max(previous.look.size, word.look.size);
}

export function sharesLine(a: Box, b: Box): boolean {
  return overlapY(a, b) > Math.min(boxHeight(a), boxHeight(b)) * LEAST_SHARED_HEIGHT;
}

/** Cuts at wide gaps and at upright rules. */
export function groupIntoLines(words: Word[], rules: Rule[] = []): Line[] {
  const uprights = rules.filter((rule) => !isLevel(rule));
  const walls = new BoxIndex(uprights);
  const continues = (previous: Word, word: Word): boolean =>
    isNext(previous, word) && !(uprights.length > 0 && isWalled(previous, word, walls));
  let base = words[0];
  const starts = (word: Word, previous: Word): boolean => {
    const goesOn = (sharesLine(previous, word) && continues(previous, word)) || followsScript(word, previous, base);
    if (!goesOn || word.look.size >= base.look.size * SCRIPT_SIZE) base = word;
    return !goesOn;
  };
  const pieces = splitBefore(words, starts).map(buildLine);
  return joinNeighbours(
    pieces,
    WIDEST_MONOSPACE,
    (left, right) => continues(lastWord(left), right.words[0]) && !areOfTwoTexts(left, right),
  );
}

/** Text may run close by a caption or a box, which is drawn at another time and keeps its own baselines. */
function areOfTwoTexts(left: Line, right: Line): boolean {
  return (
    Math.min(left.words.length, right.words.length) >= PHRASE_WORDS &&
    Math.abs(left.baseline - right.baseline) > left.look.size * FLUSH &&
    !isDrawnNext(left, right)
  );
}

/** An index is drawn after the exponent above it, back at the letter that carries both. */
function followsScript(word: Word, script: Word, base: Word): boolean {
  const { size } = base.look;
  if (script.look.size >= size * SCRIPT_SIZE || script.baseline === base.baseline || word.angle || base.angle)
    return false;
  const reach = word.look.size < size * SCRIPT_SIZE ? FURTHEST_SCRIPT : FLUSH;
  return (
    Math.abs(word.baseline - base.baseline) < size * reach &&
    word.left > base.right - size * BASELINE_DRIFT &&
    word.left < script.right + size * WIDEST_SPACE &&
    script.right - word.left < size * WIDEST_MONOSPACE
  );
}

export function isDrawnNext(left: Line, right: Line): boolean {
  const last = lastWord(left);
  return Math.abs(right.words[0].order - last.order) <= last.text.length + MOST_DRAWN_SPACES;
}

function lastWord(line: Line): Word {
  return line.words[line.words.length - 1];
}

function isNext(previous: Word, word: Word): boolean {
  if (previous.angle || word.angle) return false;
  const small = Math.min(previous.look.size, word.look.size);
  const large = Math.max(previous.look.size, word.look.size);
  // An initial that is several lines high belongs to only one of them.
  if (large > small * INITIAL_SIZE) return false;
  const gap = word.left - previous.right;
  const widest = previous.look.monospace && word.look.monospace ? WIDEST_MONOSPACE : WIDEST_SPACE;
  return gap < large * widest && gap > -large * DEEPEST_OVERLAP && word.right > previous.left;
}

function isWalled(previous: Word, word: Word, walls: BoxIndex<Rule>): boolean {
  const y = word.baseline - word.look.size / 3;
  return walls.within({ left: previous.right - SLACK, right: word.left + SLACK, top: y, bottom: y }).length > 0;
}

/** Joins each line to the nearest on its right, up to `reach` ems away, where `belong` agrees. */
export function joinNeighbours(
  lines: Line[],
  reach: number,
  belong: (left: Line, right: Line, index: BoxIndex<Line>) => boolean,
): Line[] {
  const index = new BoxIndex(lines);
  const next = new Map<Line, Line>();
  const followers = new Set<Line>();
  for (const line of lines) {
    const { size } = line.look;
    const area = { left: line.right - size, right: line.right + size * reach, top: line.top, bottom: line.bottom };
    const near = index
      .within(area)
      .filter((other) => other.left > line.left && other.left >= area.left && sharesLine(line, other));
    const nearest = greatest(near, (other) => -other.left);
    if (!nearest || followers.has(nearest) || !belong(line, nearest, index)) continue;
    next.set(line, nearest);
    followers.add(nearest);
  }
  return lines
    .filter((line) => !followers.has(line))
    .map((first) => {
      const chain = [first];
      for (let line = next.get(first); line; line = next.get(line)) chain.push(line);
      return chain.length === 1 ? first : buildLine(chain.flatMap((line) => line.words));
    });
}

/** A wide gap is a stretched space where the text above or below runs across it, as it never does across a gutter. */
export function withStretchedSpaces(lines: Line[]): Line[] {
  return joinNeighbours(lines, WIDEST_STRETCH, (left, right, index) => {
    const { size } = left.look;
    const [last, first] = [lastWord(left), right.words[0]];
    if (first.angle || last.angle || Math.abs(right.baseline - left.baseline) > size * BASELINE_DRIFT) return false;
    if (!isDrawnNext(left, right)) return false;
    const gap = {
      left: left.right,
      right: right.left,
      top: left.top - size * NEXT_LINE,
      bottom: left.bottom + size * NEXT_LINE,
    };
    const around = index.within(gap).filter((other) => !sharesLine(other, left));
    const crosses = (other: Line): boolean =>
      other.left < centerX(gap) &&
      other.right > gap.right + size / 2 &&
      other.words.length > 2 &&
      Math.abs(other.look.size - size) < size * SIZE_DRIFT;
    const linesUp = (other: Line): boolean => Math.abs(other.left - right.left) < size * FLUSH;
    return around.some(crosses) && !around.some(linesUp);
  });
}

/** A bullet is never a cell or a column of its own, so it can join its text before either is sought. */
export function withBullets(lines: Line[]): Line[] {
  const isBullet = (line: Line): boolean => /^[•◦▪▫■●➢➤⮚►]$/.test(line.text);
  if (!lines.some(isBullet)) return lines;
  return joinNeighbours(lines, WIDEST_TAB, (left, right) => isBullet(left) && isItemText(right));
}

function isItemText({ text, words }: Line): boolean {
  return /\p{L}/u.test(text) && !words[0].angle;
}

/** Puts bullets, numbers and the labels of captions back in front of their text. */
export function withMarkers(lines: Line[]): Line[] {
  const isNumber = (left: Line, right: Line): boolean =>
    /^\d{1,3}$/.test(left.text)
      ? left.look.size <= right.look.size * LARGEST_NUMBER
      : /^[A-Z]$/.test(left.text) && left.look.bold && left.look === right.look;
  const reach = (left: Line, right: Line): number =>
    left.look.size *
    (left.look.bold && left.look === right.look && /^\d/.test(left.text) ? WIDEST_HEADING_TAB : WIDEST_TAB);
  return joinNeighbours(
    lines,
    WIDEST_HEADING_TAB,
    (left, right) =>
      (isLoneMarker(left.text) || isCaptionLabel(left.text) || isNumber(left, right)) &&
      isItemText(right) &&
      right.left - left.right <= reach(left, right),
  );
}

/** Joins all that stands side by side, and gives the lines from the top. */
export function groupIntoRows(lines: Line[]): Line[] {
  return rowGroups(lines).map((row) => (row.length === 1 ? row[0] : buildLine(row.flatMap((line) => line.words))));
}

/** The lines at each height, from the top and from the left. */
export function rowGroups(lines: Line[]): Line[][] {
  const rows: Line[][] = [];
  let lead: Line | undefined;
  for (const line of lines.toSorted((a, b) => a.baseline - b.baseline)) {
    const isBeside = lead !== undefined && sharesLine(lead, line);
    if (isBeside) rows[rows.length - 1].push(line);
    else rows.push([line]);
    if (!isBeside || (lead && line.look.size > lead.look.size)) lead = line;
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

/** Merges the words that differ in nothing but their place, so that a long document takes little memory. */
export function compact(line: Line): void {
  if (line.words.length < 3) return;
  // The first word stays apart, since it may be a marker.
  const groups = splitBefore(line.words, (word, previous, index) => index === 1 || !isAlike(previous, word));
  line.words = groups.map((words) => {
    const [first] = words;
    first.text = textOfWords(words);
    first.right = words[words.length - 1].right;
    return first;
  });
}

function isAlike(a: Word, b: Word): boolean {
  if (a.look !== b.look || a.link !== b.link || a.mark !== b.mark || a.decoration !== b.decoration) return false;
  if (
    !a.text ||
    !b.text ||
    a.isEndPlain ||
    b.isEndPlain ||
    a.footnote ||
    b.footnote ||
    a.comments ||
    b.comments ||
    a.look.monospace
  )
    return false;
  return Math.abs(a.baseline - b.baseline) < SLACK && b.left - a.right < a.look.size * WIDEST_SPACE;
}
