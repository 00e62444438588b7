// Browsers and design programs draw bullets as shapes, not as characters.
import { BoxIndex } from './box-index.js';
import { boxHeight, boxWidth, centerY } from './geometry.js';
import type { Box, Page, Word } from './page.js';
import { greatest } from './statistics.js';

/** Points. No bullet is larger, whatever the text's size. */
const LARGEST_BULLET = 12;
/** A page with more dots than this has a scatter plot or a pattern. */
const MOST_DOTS = 300;

/** Turns the small dots and squares that stand before text into words. */
export function addDrawnBullets(page: Page): void {
  const dots = page.paths.filter(
    (path) =>
      boxWidth(path) <= LARGEST_BULLET &&
      boxWidth(path) > 1.5 &&
      Math.abs(boxWidth(path) - boxHeight(path)) < boxWidth(path) * 0.2,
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
  const near = index.within({ left: dot.left - 20, right: dot.right + 24, top: y, bottom: y });
  const word = greatest(near, (other) => -other.left);
  if (!word || word.angle || word.left < dot.right + 1 || word.text === '•') return undefined;
  const { size } = word.look;
  const isSized = boxWidth(dot) > size * 0.17 && boxWidth(dot) < size * 0.55;
  return isSized && word.left - dot.right < size * 2 && Math.abs(y - centerY(word)) < size * 0.25 ? word : undefined;
}
