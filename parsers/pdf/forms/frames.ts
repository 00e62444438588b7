// Finds the squares and circles that are drawn to be ticked, and whether they are.
import { BoxIndex } from '../box-index.js';
import { measureLightness } from '../colors.js';
import { boxHeight, boxWidth, centerX, centerY, encloses, grown, holds } from '../geometry.js';
import type { Box, Mark, Page, Word } from '../page.js';
import { count } from '../statistics.js';
import { findSmallOutlines, type Outline, sizeOf } from './outlines.js';

export const TICKED = '☒';
export const UNTICKED = '☐';

export interface Frame extends Box {
  /** What it says. A solid one with a cross in it is the sign for "no". */
  sign: typeof TICKED | typeof UNTICKED | '✗';
  isRound: boolean;
  /** The characters that draw or tick it. */
  words: Word[];
  mark: Mark;
}

/** Points. Smaller squares and circles are bullets and the points of charts. */
const SMALLEST_FRAME = 5.5;
/** Points by which a frame's fill, border and shadow may differ. */
export const FRAME_TOLERANCE = 1.6;
/** A fill this light leaves a box looking empty. */
const BLANK_LIGHTNESS = 0.88;
/** As shares of a frame's size: the least and the most that a mark in it measures. */
const SMALLEST_MARK = 0.25;
const LARGEST_MARK = 1.8;
/** As a share of a frame's size: the boxes for the letters of one word stand closer than this. */
const COMB_GAP = 0.4;
/** In sizes of a frame: how far the next key of a legend may lie below or beside it. */
const LEGEND_PITCH = { down: 3, across: 15 };
/** A square with so many odd shapes close by is part of a drawing. */
const FEWEST_OF_DRAWING = 3;
/** A page with more small outlines has a scatter plot or lettering drawn as shapes. */
const MOST_OUTLINES = 3000;
const MARK_CHARACTER = /^[xX×✓✔✕✖✗✘√●•■⚫]$/;
const EMPTY_BOX = /^[☐□❏❐❑❒◻▢○◯❍]$/;

interface Surface {
  outlines: BoxIndex<Outline>;
  words: BoxIndex<Word>;
  rules: BoxIndex<Box>;
  curves: BoxIndex<Box>;
}

export function findFrames(page: Page): Frame[] {
  const outlines = findSmallOutlines(page.paths);
  const shapes = outlines.length > MOST_OUTLINES ? [] : withoutRepeats(outlines.filter(isFrameLike));
  const characters = page.words.filter((word) => word.text.length === 1 && EMPTY_BOX.test(word.text));
  if (shapes.length + characters.length === 0) return [];
  const surface = {
    outlines: new BoxIndex(outlines),
    words: new BoxIndex(page.words),
    rules: new BoxIndex(page.rules),
    curves: new BoxIndex(page.curves),
  };
  const free = shapes.filter((shape) => standsFree(shape, surface));
  const read = new Map(free.map((shape) => [shape, readShape(shape, surface)]));
  const keys = new BoxIndex(free.filter((shape) => !read.get(shape) && isSolid(shape, surface)));
  const drawn = free.flatMap((shape) => {
    const frame = read.get(shape);
    return !frame || (frame.sign === UNTICKED && isInLegend(shape, keys)) ? [] : [frame];
  });
  return [...drawn, ...characters.flatMap((word) => readCharacter(word, surface) ?? [])];
}

function isFrameLike(outline: Outline): boolean {
  return (outline.figure === 'square' || outline.figure === 'circle') && sizeOf(outline) >= SMALLEST_FRAME;
}

/** The outermost of those that lie in one another. */
function withoutRepeats(shapes: Outline[]): Outline[] {
  const kept = new BoxIndex<Outline>();
  return shapes
    .toSorted((a, b) => sizeOf(b) - sizeOf(a))
    .filter((shape) => {
      if (kept.at(centerX(shape), centerY(shape))) return false;
      kept.add(shape);
      return true;
    });
}

/** A table's cell has borders that run on, a chart's point lies on a line, and a letter's box has another beside it. */
function standsFree(shape: Outline, { outlines, rules, curves }: Surface): boolean {
  const own = grown(shape, FRAME_TOLERANCE);
  const isBeside = (other: Outline): boolean =>
    isFrameLike(other) && !holds(own, other) && Math.abs(other.top - shape.top) < FRAME_TOLERANCE;
  const isOdd = (curve: Box): boolean => !outlines.within(curve).some(isFrameLike);
  const near = outlines.within(grown(shape, sizeOf(shape) * COMB_GAP));
  return (
    count(curves.heldBy(grown(shape, sizeOf(shape))), isOdd) < FEWEST_OF_DRAWING &&
    rules.within(shape).every((rule) => rule.left >= own.left && rule.right <= own.right) &&
    !near.some(isBeside)
  );
}

function isDark(color: string | undefined): boolean {
  return color !== undefined && measureLightness(color) < BLANK_LIGHTNESS;
}

/** A border may be a dark shape with a hole in it, or with a light one over it. */
function isSolid(shape: Outline, { outlines }: Surface): boolean {
  const layers = outlines.heldBy(shape).filter((other) => isLayerOf(shape, other) && other.path.fill);
  const top = layers.at(-1)?.path;
  return isDark(top?.fill) && layers.filter(({ path }) => path === top).length === 1;
}

function isLayerOf(shape: Outline, other: Outline): boolean {
  return other.figure === shape.figure && encloses(grown(other, FRAME_TOLERANCE), shape);
}

function readShape(shape: Outline, surface: Surface): Frame | undefined {
  const inside = surface.outlines.heldBy(shape).filter((other) => !isLayerOf(shape, other));
  const words = surface.words.within(grown(shape, -FRAME_TOLERANCE)).filter((word) => liesIn(word, shape));
  const marks = inside.filter((other) => isMarkIn(other, shape));
  if (marks.length < inside.length || !words.every(isMarkCharacter)) return undefined;
  const { left, top, right, bottom, figure, path } = shape;
  const frame = { left, top, right, bottom, isRound: figure === 'circle', words, mark: path.mark };
  if (!isSolid(shape, surface)) return { ...frame, sign: marks.length + words.length > 0 ? TICKED : UNTICKED };
  if (marks.length + words.length === 0) return undefined;
  return { ...frame, sign: marks.filter((mark) => mark.figure === 'cross').length > 0 ? '✗' : TICKED };
}

function liesIn(word: Word, box: Box): boolean {
  return holds(box, word) || holds(word, box);
}

function isMarkCharacter({ text }: Word): boolean {
  return MARK_CHARACTER.test(text);
}

function isMarkIn(mark: Outline, frame: Box): boolean {
  const ratio = sizeOf(mark) / sizeOf(frame);
  if (ratio < SMALLEST_MARK || ratio > LARGEST_MARK) return false;
  if (mark.figure === 'tick' || mark.figure === 'cross') return true;
  const offset = Math.hypot(centerX(mark) - centerX(frame), centerY(mark) - centerY(frame));
  return (mark.figure === 'circle' || mark.figure === 'square') && ratio < 1 && offset < FRAME_TOLERANCE;
}

/** The white key of a legend stands in line with coloured ones. */
function isInLegend(shape: Outline, keys: BoxIndex<Outline>): boolean {
  const size = sizeOf(shape);
  return [grown(shape, 0, size * LEGEND_PITCH.down), grown(shape, size * LEGEND_PITCH.across, 0)]
    .flatMap((area) => keys.heldBy(area))
    .some(
      (key) =>
        Math.abs(boxWidth(key) - boxWidth(shape)) + Math.abs(boxHeight(key) - boxHeight(shape)) < FRAME_TOLERANCE,
    );
}

/** A box that is a character, and has been ticked with another or with a pen. */
function readCharacter(word: Word, surface: Surface): Frame | undefined {
  const marks = surface.words.heldBy(word).filter((other) => MARK_CHARACTER.test(other.text));
  if (marks.length === 0 && !surface.outlines.heldBy(word).some((mark) => isMarkIn(mark, word))) return undefined;
  const { left, top, right, bottom, mark } = word;
  return { left, top, right, bottom, sign: TICKED, isRound: false, words: [word, ...marks], mark };
}
