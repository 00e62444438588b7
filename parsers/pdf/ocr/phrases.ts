// Cuts Tesseract's lines only where they run from one cell or column into the next, and measures the type of each piece.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, boxWidth, centerY, isLevel } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import { greatest, median, splitBefore, sum } from '../statistics.js';
import type { Blot } from './blots.js';
import type { ReadWord } from './engine.js';
import type { InkedWord } from './ink.js';

/** Words that follow each other with nothing but spaces between them. */
export interface Measured {
  words: ReadWord[];
  baseline: number;
  /** The font size, as far as this phrase shows it. */
  size: number;
  /** The thickness of its strokes. */
  stroke: number;
  /** Degrees, clockwise, for a line that runs up the page. It is one word. */
  angle?: number;
}

// In ems.
const CAPITAL_HEIGHT = 0.71;
/** Where no line shows how high the small letters of its font are. */
const USUAL_SMALL_HEIGHT = 0.5;
/** Between the ink of two words, a gap up to this is a space wherever it stands. */
const WIDEST_PLAIN_SPACE = 0.65;
/** With no line over or under it to go by, a gap up to this is a space. */
const WIDEST_LONE_SPACE = 1.2;
/** Justification in a narrow column stretches a space this far. */
const WIDEST_STRETCH = 3.5;
/** The white between columns is at least this wide all the way down. */
const NARROWEST_CHANNEL = 0.6;
/** From one line to the next of the same paragraph or table. */
const WIDEST_PITCH = 2.2;

/** Wide spaces of running text may fall under each other in two lines, but seldom in this many. */
const FEWEST_IN_CHANNEL = 4;

const TALL = /[\p{Lu}\p{Lo}\dbdfhkl]/u;
const SMALL = /^[acegimnopqrstuvwxyz]{2,}[.,:;-]?$/;
/** Brackets and the like reach beyond the letters. */
const OVERSIZED = /[()[\]{}|/\\$§@]/;
const DESCENDING = /[gjpqyQJ]/;
const ALPHANUMERIC = /[\p{L}\p{N}]/u;

export function measurePhrases(lines: InkedWord[][], rules: Rule[], letter: number): Measured[] {
  const smallHeight = measureSmallHeight(lines);
  const usual = measureSize(lines.flat(), smallHeight) ?? letter / CAPITAL_HEIGHT;
  const words = new BoxIndex(lines.flat());
  const walls = new BoxIndex(rules.filter((rule) => !isLevel(rule)));
  return lines.flatMap((line) => {
    const em = measureSize(line, smallHeight) ?? usual;
    const baseline = measureBaseline(line);
    return splitBefore(line, (word, previous) => isParted(previous, word, em, words, walls)).map((phrase) => {
      const own = phrase.some(({ text }) => ALPHANUMERIC.test(text)) ? measureBaseline(phrase) : baseline;
      return {
        words: phrase.map((word) => ({ ...boxAround([word]), text: word.text, confidence: word.confidence })),
        // Cells of one row differ by a pixel or two, and those of another height by much more.
        baseline: Math.abs(own - baseline) < em / 4 ? baseline : own,
        size: measureSize(phrase, smallHeight) ?? em,
        stroke: measureStroke(phrase),
      };
    });
  });
}

export function measureTurned(line: ReadWord): Measured {
  return { words: [line], baseline: line.bottom, size: boxWidth(line), stroke: 0, angle: 270 };
}

function isParted(
  previous: Box & { text: string },
  word: InkedWord,
  em: number,
  words: BoxIndex<InkedWord>,
  walls: BoxIndex<Rule>,
): boolean {
  const gap = { left: previous.right, right: word.left, top: centerY(word), bottom: centerY(word) };
  const width = (gap.right - gap.left) / em;
  if (width > WIDEST_STRETCH || walls.within(gap).length > 0) return true;
  if (width <= WIDEST_PLAIN_SPACE) return false;
  if (!/\p{L}/u.test(previous.text + word.text)) return true;
  const [up, down] = [-1, 1].map((direction) => followChannel(gap, direction, em, words));
  const length = 1 + up.lines + down.lines;
  if (length >= FEWEST_IN_CHANNEL) return true;
  if (up.isCrossed && down.isCrossed) return false;
  // Text runs across one side of a gap at the end of a paragraph, but also where a title stands over column heads.
  const isInSentence = [previous, word].some(({ text }) => /^[\p{Ll}\p{Lo}]/u.test(text));
  if (length === 1 && (up.isCrossed || down.isCrossed) && isInSentence) return false;
  return width > WIDEST_LONE_SPACE;
}

/** Through how many lines the white of a gap goes on, up or down, and whether text then ends it. */
function followChannel(
  gap: Box,
  direction: number,
  em: number,
  words: BoxIndex<InkedWord>,
): { lines: number; isCrossed: boolean } {
  let channel = gap;
  for (let lines = 0; lines < FEWEST_IN_CHANNEL; lines++) {
    const next = findNextLine(channel, direction, em, words);
    if (next.length === 0) return { lines, isCrossed: false };
    channel = widestOpening(channel, next);
    if (channel.right - channel.left < em * NARROWEST_CHANNEL) return { lines, isCrossed: true };
  }
  return { lines: FEWEST_IN_CHANNEL, isCrossed: false };
}

function findNextLine(channel: Box, direction: number, em: number, words: BoxIndex<InkedWord>): InkedWord[] {
  const [top, bottom] = [CAPITAL_HEIGHT, WIDEST_PITCH]
    .map((ems) => channel.top + direction * ems * em)
    .sort((a, b) => a - b);
  const reach = em * WIDEST_STRETCH;
  const near = words
    .within({ left: channel.left - reach, right: channel.right + reach, top, bottom })
    .filter((word) => centerY(word) >= top && centerY(word) <= bottom);
  const nearest = greatest(near, (word) => -direction * centerY(word));
  return nearest ? near.filter((word) => Math.abs(centerY(word) - centerY(nearest)) < em / 2) : [];
}

/** The widest part of a channel that a line leaves free, at the height of that line. */
function widestOpening(channel: Box, line: Box[]): Box {
  const y = median(line.map(centerY));
  const openings: Box[] = [];
  let { left } = channel;
  for (const word of line.toSorted((a, b) => a.left - b.left)) {
    openings.push({ left, right: Math.min(word.left, channel.right), top: y, bottom: y });
    left = Math.max(left, word.right);
  }
  openings.push({ left, right: channel.right, top: y, bottom: y });
  return greatest(openings, (opening) => opening.right - opening.left) ?? channel;
}

/** Most letters stand on the baseline, and those that do not hang under it. */
function measureBaseline(words: InkedWord[]): number {
  const standing = words.filter(
    ({ text }) => ALPHANUMERIC.test(text) && !DESCENDING.test(text) && !OVERSIZED.test(text),
  );
  const feet = (standing.length > 0 ? standing : words).flatMap((word) =>
    word.blots.filter((blot) => boxHeight(blot) > boxHeight(word) / 3).map((blot) => blot.bottom),
  );
  return feet.length > 0 ? median(feet) : words[0].bottom;
}

function listLetters(word: InkedWord): Blot[] {
  return word.blots.filter((blot) => boxHeight(blot) > boxHeight(word) / 2);
}

/** How far capitals, digits and tall letters rise over the baseline. */
function measureTall(words: InkedWord[]): number | undefined {
  const rises = words
    .filter(({ text }) => TALL.test(text) && !OVERSIZED.test(text))
    .map(listLetters)
    .filter((letters) => letters.length > 0)
    .map((letters) => Math.min(...letters.map((blot) => blot.bottom)) - boxAround(letters).top);
  return median(rises) || undefined;
}

function measureSmall(words: InkedWord[]): number | undefined {
  const heights = words.filter(({ text }) => SMALL.test(text)).flatMap((word) => listLetters(word).map(boxHeight));
  return median(heights) || undefined;
}

function measureSize(words: InkedWord[], smallHeight: number): number | undefined {
  const tall = measureTall(words);
  if (tall !== undefined) return tall / CAPITAL_HEIGHT;
  const small = measureSmall(words);
  return small === undefined ? undefined : small / smallHeight;
}

function measureSmallHeight(lines: InkedWord[][]): number {
  const heights = lines.flatMap((line) => {
    const [small, tall] = [measureSmall(line), measureTall(line)];
    return small && tall ? [(small / tall) * CAPITAL_HEIGHT] : [];
  });
  return median(heights) || USUAL_SMALL_HEIGHT;
}

/** The mean width of the ink in a row of pixels, without the bars, which are the longest quarter. */
function measureStroke(words: InkedWord[]): number {
  const widths = words.flatMap((word) => word.blots).flatMap((blot) => blot.runs.map(({ start, end }) => end - start));
  const stems = widths.sort((a, b) => a - b).slice(widths.length >> 2, widths.length - (widths.length >> 2));
  return sum(stems, (width) => width) / stems.length;
}
