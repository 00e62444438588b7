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
const LARGEST_DUST = 0.14;
/** A bullet or a hyphen is wider than this. */
const LARGEST_DOT = 0.28;
const CRUMB_REACH = 0.25;
/** Punctuation stands this close to its letter. */
const PUNCTUATION_REACH = 0.8;
const WIDEST_LEADER_GAP = 1.6;
/** Pale letters that are taller are a watermark. */
const TALLEST_PALE_LETTER = 2.5;

/** The tone of the palest print, in its darkest spot. What shows through from the back of a page is paler. */
const PALEST_PRINT = 185;
/** The tone up to which the blur around a letter counts to it. */
const PALEST_FRINGE = 215;

/** An ellipsis and a full stop are fewer. */
const FEWEST_IN_LEADER = 6;
/** Pixels of blur around a blot. */
export const BLUR = 2;

/** Gives the blots that are left. */
export function clearSpecks(print: Grey, letter: number): Blot[] {
  deepenPalePrint(print, letter);
  const blots = findBlots(maskTones(print, 0, PALEST_INK));
  const isFlat = (blot: Blot): boolean => boxHeight(blot) <= letter * HIGHEST_DOT;
  const letters = new BoxIndex(blots.filter((blot) => !isFlat(blot)));
  const isCrumb = (blot: Blot): boolean => blot.area < (letter * LARGEST_DUST) ** 2;
  const marks = new BoxIndex(blots.filter((blot) => !isCrumb(blot)));
  const isAlone = (blot: Blot, reach: number): boolean =>
    marks.within(grown(blot, reach)).every((other) => other === blot);
  // A crumb next to a letter may be a piece of it.
  const isDust = (blot: Blot): boolean =>
    boxWidth(blot) <= letter * LARGEST_DOT && isAlone(blot, letter * (isCrumb(blot) ? CRUMB_REACH : PUNCTUATION_REACH));
  const flat = blots.filter(isFlat);
  const specks = new Set([...flat.filter(isDust), ...findLeaders(flat, letters, letter)]);
  for (const speck of specks) whiten(print, grown(speck, letters.within(grown(speck, BLUR)).length > 0 ? 0 : BLUR));
  return blots.filter((blot) => !specks.has(blot));
}

/** Grey captions and thin signs would fall apart, or be lost, under the threshold that suits black print. */
function deepenPalePrint(print: Grey, letter: number): void {
  const { tones } = print;
  for (const blot of findBlots(maskTones(print, 0, PALEST_FRINGE))) {
    if (Math.max(boxWidth(blot), boxHeight(blot)) < letter * LARGEST_DOT) continue;
    let darkest = WHITE;
    for (const { start, end } of blot.runs) for (let at = start; at < end; at++) darkest = Math.min(darkest, tones[at]);
    if (darkest > PALEST_PRINT || boxHeight(blot) > letter * TALLEST_PALE_LETTER) continue;
    const gain = PALEST_FRINGE / (PALEST_FRINGE - darkest);
    for (const { start, end } of blot.runs)
      for (let at = start; at < end; at++) tones[at] = (tones[at] - darkest) * gain;
  }
}

function whiten(print: Grey, area: Box): void {
  const { left, top, right, bottom } = pixelsIn(area, print);
  for (let row = top; row < bottom; row++) print.tones.fill(WHITE, row * print.width + left, row * print.width + right);
}

/** The letters of very small print are as low as dots, but differ from each other and are not solid. */
function isAlike(a: Blot, b: Blot): boolean {
  const isSolid = (blot: Blot): boolean => blot.runs.length <= boxHeight(blot);
  return isSolid(a) && isSolid(b) && Math.abs(boxHeight(a) - boxHeight(b)) <= BLUR;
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
      .find(
        (other) =>
          isAlike(other, dot) && letters.within(grown(boxAround([other, dot]), -1, letter * HIGHEST_DOT)).length === 0,
      );
    const first = (previous && firsts.get(previous)) ?? dot;
    firsts.set(dot, first);
    addTo(rows, first, dot);
  }
  return [...rows.values()].filter((row) => row.length >= FEWEST_IN_LEADER).flat();
}
