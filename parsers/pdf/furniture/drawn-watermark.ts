// Office programs draw the letters of a watermark as shapes, which would make one drawing of all that they lie over.
import { isFaint } from '../colors.js';
import { boxAround, boxHeight, boxWidth, centerX, centerY, holds } from '../geometry.js';
import { sortIntoShapes } from '../graphics/shapes.js';
import type { Box, Path, Word } from '../page.js';
import { count, splitBefore, sum } from '../statistics.js';

/** As shares of the page: the least width of a watermark, and how far from the middle it may stand. */
const LEAST_WIDTH = 0.3;
const LARGEST_OFFSET = 0.1;
/** How many numbers pdf.js gives for the outlines of a short word. */
const SHORTEST_LETTERING = 200;
/** A shape of no more numbers may be a panel with round corners. */
const LONGEST_PANEL = 64;
/** In heights. Pale cards and badges are wider. */
const WIDEST_LETTER = 1.7;
const FEWEST_LETTERS = 3;
const FEWEST_WORDS_UNDER = 3;

/** Faint shapes of one colour, drawn one after the other across the middle of the page and over its text. */
export function findDrawnWatermark(paths: Path[], words: Word[], page: Box): Path[] {
  const isLettering = (run: Path[]): boolean => {
    const { fill, opacity } = run[0];
    if (!fill || sum(run, ({ data }) => data.length) < SHORTEST_LETTERING || !isFaint(fill, opacity)) return false;
    const box = boxAround(run);
    if (!spansMiddle(box, page) || count(words, (word) => holds(box, word)) < FEWEST_WORDS_UNDER) return false;
    const { curves, fills } = sortIntoShapes(run);
    const letters = count(curves, (curve) => boxWidth(curve) < boxHeight(curve) * WIDEST_LETTER);
    if (letters < FEWEST_LETTERS || letters * 2 <= curves.length + fills.length) return false;
    // The pale parts of a chart or a map have shapes of other colours among them.
    return !paths.some(
      (other) => other.fill && other.fill !== fill && other.data.length > LONGEST_PANEL && holds(box, other),
    );
  };
  return splitBefore(paths, (path, previous) => path.fill !== previous.fill || path.opacity !== previous.opacity)
    .filter(isLettering)
    .flat();
}

function spansMiddle(box: Box, page: Box): boolean {
  return (
    boxWidth(box) > boxWidth(page) * LEAST_WIDTH &&
    Math.abs(centerX(box) - centerX(page)) < boxWidth(page) * LARGEST_OFFSET &&
    Math.abs(centerY(box) - centerY(page)) < boxHeight(page) * LARGEST_OFFSET
  );
}
