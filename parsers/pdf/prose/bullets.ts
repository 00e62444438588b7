// Browsers and design programs draw bullets as shapes, not as characters.
import { BoxIndex } from '../box-index.js';
import { boxHeight, boxWidth, centerY } from '../geometry.js';
import type { Box, Page, Word } from '../page.js';
import { greatest } from '../statistics.js';

/** Points. No bullet is larger, whatever the text's size. */
const LARGEST_BULLET = 12;
/** A page with more dots than this has a scatter plot or a pattern. */
const MOST_DOTS = 300;
/** Points. A smaller shape is a speck, or the joint of two rules. */
const SMALLEST_BULLET = 1.5;
/** The share by which a bullet's height may differ from its width. */
const SQUARENESS = 0.2;
/** Points on either side of a dot in which text is sought. Text on its left makes it a separator. */
const REACH_LEFT = 20;
const REACH_RIGHT = 24;

// In ems of the item's text.
/** A smaller dot is a full stop, and a larger square is a check box. */
const NARROWEST = 0.17;
const WIDEST = 0.55;
const WIDEST_GAP = 2;
/** From the middle of the line. */
const FURTHEST_OFF_CENTRE = 0.25;

/** Turns the small dots and squares that stand before text into words. */
export function addDrawnBullets(page: Page): void {
  const dots = page.paths.filter(
    (path) =>
      boxWidth(path) <= LARGEST_BULLET &&
      boxWidth(path) > SMALLEST_BULLET &&
      Math.abs(boxWidth(path) - boxHeight(path)) < boxWidth(path) * SQUARENESS,
  );
  if (dots.length === 0 || dots.length > MOST_DOTS) return;
  const index = new BoxIndex(page.words);
  const found = dots.flatMap((dot) => {
    const word = wordAfter(dot, index);
    if (!word) return [];
    const bullet = {
      ...word,
      left: dot.left,
      right: dot.right,
      text: '•',
      order: word.order - 1,
      link: undefined,
      comments: undefined,
    };
    index.add(bullet);
    return [{ bullet, word, color: dot.fill ?? dot.stroke }];
  });
  // The keys of a chart's legend differ in colour.
  const bullets = found.filter((one) => found.some((other) => other !== one && other.color === one.color));
  const before = new Map(bullets.map(({ word, bullet }) => [word, bullet]));
  for (const word of before.keys()) word.spaced = true;
  page.words = page.words.flatMap((word) => [before.get(word) ?? [], word].flat());
}

function wordAfter(dot: Box, index: BoxIndex<Word>): Word | undefined {
  const y = centerY(dot);
  const near = index.within({ left: dot.left - REACH_LEFT, right: dot.right + REACH_RIGHT, top: y, bottom: y });
  const word = greatest(near, (other) => -other.left);
  if (!word || word.angle || word.left < dot.right + 1 || word.text === '•') return undefined;
  const { size } = word.look;
  const isSized = boxWidth(dot) > size * NARROWEST && boxWidth(dot) < size * WIDEST;
  return isSized &&
    word.left - dot.right < size * WIDEST_GAP &&
    Math.abs(y - centerY(word)) < size * FURTHEST_OFF_CENTRE
    ? word
    : undefined;
}
