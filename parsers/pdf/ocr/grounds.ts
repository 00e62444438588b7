// Takes away what print stands on: shadows, shaded bands, and dark bands with light print. The bands become fills.
import { BoxIndex } from '../box-index.js';
import { boxArea, boxAround, boxHeight, boxWidth } from '../geometry.js';
import type { Fill } from '../page.js';
import { sum } from '../statistics.js';
import { type Blot, findBlots, findRuns, paintRuns } from './blots.js';
import { countTones, createGrey, type Grey, maskTones, toneAtShare, transposed, WHITE } from './grey.js';

// In heights of a letter.
/** No stroke is as thick as this, even in a title, and any band that holds a line of print is. */
const THINNEST_GROUND = 1.5;
const SHORTEST_BAND = 4;

// In shares of the paper's tone.
/** Light print is sought on dark grounds first, so that a tinted row next to one is not taken for a part of it. */
const DARK_GROUNDS = [0.45, 0.8];
/** A tint that can be seen is darker than this. */
const PALEST_TINT = 0.965;

/** Paper is the lightest tone that this share of the picture reaches. */
const PAPER_SHARE = 0.1;
/** A band fills this much of the box around it, and a shadow or a letter does not. */
const LEAST_RECTANGULAR = 0.9;
/** A single large letter has fewer holes than this. */
const FEWEST_LIGHT_LETTERS = 4;
/** Tones by which print differs from its band. */
const LEAST_CONTRAST = 50;
/** Ink is the darkest tone that this share of the marked pixels reach. */
const INK_SHARE = 0.1;
/** A pixel darker than this, on levelled ground, is marked by more than grain. */
const PALEST_MARK = 200;

export interface Cleared {
  /** Dark on white. */
  print: Grey;
  /** The bands that it stood on. */
  fills: Fill[];
  /** How many pixels of the ground were darker than the paper. */
  shade: number;
}

/** `grey` is used up. */
export function clearGrounds(grey: Grey, letter: number): Cleared {
  const paper = toneAtShare(countTones(grey), 1 - PAPER_SHARE);
  const dark = DARK_GROUNDS.flatMap((share) => reverseLightPrint(grey, paper * share, paper, letter));
  const ground = withoutStrokes(grey, Math.round((letter * THINNEST_GROUND) / 2));
  const shades = findShades(ground);
  const tints = shades
    .filter((blot) => isRectangle(blot) && boxWidth(blot) > letter * SHORTEST_BAND && boxHeight(blot) > letter)
    .map((band) => fillOf(band, toneAtShare(countTonesOf(band, ground), 1 / 2)));
  const shade = sum(shades, (blot) => blot.area) + sum(dark, boxArea);
  return { print: levelled(grey, ground), fills: [...dark, ...tints], shade };
}

/** Makes the ground white and the ink black. */
export function levelled(grey: Grey, ground: Grey): Grey {
  const { tones } = grey;
  for (let at = 0; at < tones.length; at++)
    tones[at] = tones[at] >= ground.tones[at] ? WHITE : (tones[at] * WHITE) / ground.tones[at];
  const ink = toneAtShare(countTones(grey).fill(0, PALEST_MARK), INK_SHARE);
  const stretched = Uint8ClampedArray.from({ length: WHITE + 1 }, (_, tone) => ((tone - ink) * WHITE) / (WHITE - ink));
  for (let at = 0; at < tones.length; at++) tones[at] = stretched[tones[at]];
  return grey;
}

/** Redraws light print on grounds darker than `limit` as dark print on paper, and gives those grounds. */
function reverseLightPrint(grey: Grey, limit: number, paper: number, letter: number): Fill[] {
  const isStroke = (blot: Blot): boolean => blot.area / blot.runs.length < letter * THINNEST_GROUND;
  const holes = findBlots(maskTones(grey, limit, Infinity)).filter(isStroke);
  const mask = maskTones(grey, 0, limit);
  for (const hole of holes) paintRuns(mask, hole.runs, 1);
  const index = new BoxIndex(holes);
  const fills: Fill[] = [];
  for (const band of findBands(mask, letter)) {
    if (!isRectangle(band) && index.heldBy(band).length < FEWEST_LIGHT_LETTERS) continue;
    const counts = countTonesOf(band, grey);
    const tone = toneAtShare(counts, 1 / 2);
    if (tone >= limit || !hasLightPrint(counts, tone)) continue;
    for (const { start, end } of band.runs) {
      for (let at = start; at < end; at++)
        grey.tones[at] = paper * Math.max(0, 1 - Math.abs(grey.tones[at] - tone) / (paper - tone));
    }
    if (isRectangle(band)) fills.push(fillOf(band, tone));
  }
  return fills;
}

function hasLightPrint(counts: Uint32Array, ground: number): boolean {
  const total = (from: number, to: number): number => sum([...counts.subarray(from, to)], (amount) => amount);
  return total(ground + LEAST_CONTRAST, WHITE + 1) > total(0, Math.max(0, ground - LEAST_CONTRAST));
}

/** The parts of a mask that are both long and thick, without the rules and letters that touch them. */
function findBands(mask: Grey, letter: number): Blot[] {
  const long = createGrey(mask);
  paintRuns(long, findRuns(mask, letter * SHORTEST_BAND), 1);
  const columns = transposed(long);
  const thick = findRuns(columns, letter * THINNEST_GROUND);
  if (thick.length === 0) return [];
  columns.tones.fill(0);
  paintRuns(columns, thick, 1);
  return findBlots(transposed(columns), letter * SHORTEST_BAND);
}

function findShades(ground: Grey): Blot[] {
  const paper = toneAtShare(countTones(ground), 1 - PAPER_SHARE);
  return findBlots(maskTones(ground, 0, paper * PALEST_TINT));
}

function isRectangle(blot: Blot): boolean {
  return blot.area > boxArea(blot) * LEAST_RECTANGULAR;
}

function countTonesOf({ runs }: Blot, { tones }: Grey): Uint32Array {
  const counts = new Uint32Array(WHITE + 1);
  for (const { start, end } of runs) for (let at = start; at < end; at++) counts[tones[at]]++;
  return counts;
}

function fillOf(band: Blot, tone: number): Fill {
  return { ...boxAround([band]), color: `#${tone.toString(16).padStart(2, '0').repeat(3)}` };
}

/** A morphological closing: light spreads by `reach` and then draws back, which leaves the edges of bands in place. */
function withoutStrokes(grey: Grey, reach: number): Grey {
  const spreadDown = spreadLight(grey, reach);
  const spread = spreadLight(transposed(spreadDown), reach);
  const drawnBack = spreadLight(negated(spread), reach);
  return negated(spreadLight(transposed(drawnBack), reach));
}

function negated(grey: Grey): Grey {
  const { tones } = grey;
  for (let at = 0; at < tones.length; at++) tones[at] = WHITE - tones[at];
  return grey;
}

/** Each pixel takes the lightest tone within `reach` along its row, in constant time (van Herk's method). */
function spreadLight(grey: Grey, reach: number): Grey {
  const { width, tones } = grey;
  const result = createGrey(grey);
  const span = reach * 2 + 1;
  const length = Math.ceil((width + span) / span) * span;
  const [row, rising, falling] = [new Uint8Array(length), new Uint8Array(length), new Uint8Array(length)];
  for (let start = 0; start < tones.length; start += width) {
    row.set(tones.subarray(start, start + width), reach);
    for (let first = 0; first < length; first += span) {
      for (let step = 0, up = 0, down = 0, last = first + span - 1; step < span; step++) {
        if (row[first + step] > up) up = row[first + step];
        if (row[last - step] > down) down = row[last - step];
        rising[first + step] = up;
        falling[last - step] = down;
      }
    }
    for (let x = 0; x < width; x++) result.tones[start + x] = Math.max(falling[x], rising[x + span - 1]);
  }
  return result;
}
