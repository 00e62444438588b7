// Rubs out the marks that Tesseract would make letters of: dust, leaders and dotted rules.
import { BoxIndex } from '../box-index.js';
import { addTo, boxAround, boxHeight, boxWidth, centerY, grown } from '../geometry.js';
import type { Box } from '../page.js';
import { type Blot, findBlots } from './blots.js';
import { type Grey, maskTones, pixelsIn, WHITE } from './grey.js';
import { PALEST_INK } from './rules.js';

// In heights of a letter.
/** Dots and dashes are no higher than this. */
export const HIGHEST_DOT = 0.4;
/** A full stop is larger than this. */
const LARGEST_DUST = 0.1;
/** Punctuation stands this close to its letter. */
const PUNCTUATION_REACH = 0.8;
const WIDEST_LEADER_GAP = 1.6;

/** An ellipsis and a full stop are fewer. */
const FEWEST_IN_LEADER = 6;
/** Pixels of blur around a blot. */
export const BLUR = 2;

/** Gives the blots that are left. */
export function clearSpecks(print: Grey, letter: number): Blot[] {
  const blots = findBlots(maskTones(print, 0, PALEST_INK));
  const isFlat = (blot: Blot): boolean => boxHeight(blot) <= letter * HIGHEST_DOT;
  const letters = new BoxIndex(blots.filter((blot) => !isFlat(blot)));
  const isDust = (blot: Blot): boolean =>
    blot.area < (letter * LARGEST_DUST) ** 2 ||
    (boxWidth(blot) <= letter * HIGHEST_DOT && letters.within(grown(blot, letter * PUNCTUATION_REACH)).length === 0);
  const flat = blots.filter(isFlat);
  const specks = new Set([...flat.filter(isDust), ...findLeaders(flat, letters, letter)]);
  for (const speck of specks) whiten(print, grown(speck, letters.within(grown(speck, BLUR)).length > 0 ? 0 : BLUR));
  return blots.filter((blot) => !specks.has(blot));
}

function whiten(print: Grey, area: Box): void {
  const { left, top, right, bottom } = pixelsIn(area, print);
  for (let row = top; row < bottom; row++) print.tones.fill(WHITE, row * print.width + left, row * print.width + right);
}

/** Rows of dots or dashes with no letter between, over or under them, as the dots of Arabic have. */
function findLeaders(dots: Blot[], letters: BoxIndex<Blot>, letter: number): Blot[] {
  const near = new BoxIndex(dots);
  const firsts = new Map<Blot, Blot>();
  const rows = new Map<Blot, Blot[]>();
  for (const dot of dots.toSorted((a, b) => a.left - b.left)) {
    const before = {
      left: dot.left - letter * WIDEST_LEADER_GAP,
      right: dot.left - 1,
      top: centerY(dot),
      bottom: centerY(dot),
    };
    const previous = near
      .within(grown(before, 0, 1))
      .find((other) => letters.within(grown(boxAround([other, dot]), -1, letter * HIGHEST_DOT)).length === 0);
    const first = (previous && firsts.get(previous)) ?? dot;
    firsts.set(dot, first);
    addTo(rows, first, dot);
  }
  return [...rows.values()].filter((row) => row.length >= FEWEST_IN_LEADER).flat();
}
