// Takes away what print stands on: grain, shadows and shaded bands. The bands become fills.
import { boxAround, boxHeight, boxWidth } from '../geometry.js';
import type { Fill } from '../page.js';
import { sum } from '../statistics.js';
import { type Band, isRectangle, measureBand, reverseLightPrint, SHORTEST_BAND } from './bands.js';
import { findBlots } from './blots.js';
import { withoutDarkStrokes } from './closing.js';
import { countTones, type Grey, maskTones, toneAtShare, WHITE } from './grey.js';

export interface Cleared {
  /** Dark on white. */
  print: Grey;
  /** The bands that it stood on. */
  fills: Fill[];
  /** How many pixels of the ground were darker than the paper. */
  shade: number;
}

/** Paper is the lightest tone that this share of the picture reaches. */
const PAPER_SHARE = 0.1;
/** Of the paper's tone. A tint that can be seen is darker than this. */
const PALEST_TINT = 0.965;
/** The ground follows the lightest grains, so the darkest lie this many times as far under it as the middle ones. */
const GRAIN_SPREAD = 2;
/** Tones. Compression leaves this much unrest around the letters of even a clean picture. */
const LEAST_GRAIN = 4;
/** On a darker ground than this, differences are not magnified any further. */
const DARKEST_GROUND = 100;
/** Ink is the darkest tone that this share of the marked pixels reach. */
const INK_SHARE = 0.1;
/** A pixel darker than this, on levelled ground, is marked. */
const PALEST_MARK = 200;

/** `grey` is used up. */
export function clearGrounds(grey: Grey, letter: number): Cleared {
  const paper = toneAtShare(countTones(grey), 1 - PAPER_SHARE);
  const first = withoutDarkStrokes(grey, letter);
  const dark = reverseLightPrint(grey, first, paper, letter);
  const ground = dark.length > 0 ? withoutDarkStrokes(grey, letter) : first;
  const palest = toneAtShare(countTones(ground), 1 - PAPER_SHARE) * PALEST_TINT;
  const shades = findBlots(maskTones(ground, 0, palest));
  const tints = shades
    .filter((blot) => boxWidth(blot) > letter * SHORTEST_BAND && boxHeight(blot) > letter)
    .map((blot) => measureBand(blot, ground));
  return {
    print: levelled(grey, ground),
    fills: [...dark, ...tints].filter(isRectangle).map(toFill),
    shade: sum([...shades, ...dark], (blot) => blot.area),
  };
}

/** Makes the ground white and the ink black. */
export function levelled(grey: Grey, ground: Grey): Grey {
  const { tones } = grey;
  for (let at = 0; at < tones.length; at++) tones[at] = Math.max(0, ground.tones[at] - tones[at]);
  const grain = Math.max(LEAST_GRAIN, toneAtShare(countTones(grey), 1 / 2) * GRAIN_SPREAD);
  for (let at = 0; at < tones.length; at++) {
    const depth = (tones[at] - grain) / Math.max(DARKEST_GROUND, ground.tones[at] - grain);
    tones[at] = depth > 0 ? WHITE * (1 - depth) : WHITE;
  }
  const ink = toneAtShare(countTones(grey).fill(0, PALEST_MARK), INK_SHARE);
  const stretched = Uint8ClampedArray.from({ length: WHITE + 1 }, (_, tone) => ((tone - ink) * WHITE) / (WHITE - ink));
  for (let at = 0; at < tones.length; at++) tones[at] = stretched[tones[at]];
  return grey;
}

function toFill(band: Band): Fill {
  return { ...boxAround([band]), color: `#${band.tone.toString(16).padStart(2, '0').repeat(3)}` };
}
