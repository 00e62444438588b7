// Finds the dark bands that bear light print, as the head of a table does, and redraws that print as dark on paper.
import { BoxIndex } from '../box-index.js';
import { boxArea } from '../geometry.js';
import { type Blot, findBlots, findRuns, paintRuns } from './blots.js';
import { THINNEST_GROUND, withoutLightStrokes } from './closing.js';
import { countTones, createGrey, type Grey, maskTones, toneAtShare, transposed, WHITE } from './grey.js';

export interface Band extends Blot {
  /** The median of its pixels. */
  tone: number;
}

/** In heights of a letter. */
export const SHORTEST_BAND = 4;
/** In squares of that height: the bare part of a band beside its print. */
const SMALLEST_GROUND = 3;
/** Shares of the paper's tone. The darkest bands come first, so that a tinted row is not taken for a part of one. */
const LIMITS = [0.35, 0.55, 0.8];
/** Tones by which a band must stay under a limit, or its grain and the blur of its letters would fray it. */
const CLEARANCE = 35;
/** Tones by which print differs from its band. */
const LEAST_CONTRAST = 50;
/** A band fills this much of the box around it, and a shadow or a letter does not. */
const LEAST_RECTANGULAR = 0.9;
/** A single large letter has fewer holes than this. */
const FEWEST_LIGHT_LETTERS = 4;

/** Changes `grey`, whose `ground` is given, and gives the bands. */
export function reverseLightPrint(grey: Grey, ground: Grey, paper: number, letter: number): Band[] {
  const counts = countTones(ground);
  const reversed: Band[] = [];
  let bare: Grey | undefined;
  for (const [index, share] of LIMITS.entries()) {
    const limit = paper * share;
    const amount = countBetween(counts, paper * (LIMITS[index - 1] ?? 0) - CLEARANCE, limit);
    if (amount < SMALLEST_GROUND * letter ** 2) continue;
    for (const band of findBandsWithLightPrint(grey, limit, letter)) {
      bare ??= withoutLightStrokes(grey, letter);
      reverse(band, grey, bare, paper);
      reversed.push(band);
    }
  }
  return reversed;
}

export function isRectangle(blot: Blot): boolean {
  return blot.area > boxArea(blot) * LEAST_RECTANGULAR;
}

export function measureBand(blot: Blot, grey: Grey): Band {
  return { ...blot, tone: toneAtShare(countTonesOf(blot, grey), 1 / 2) };
}

function findBandsWithLightPrint(grey: Grey, limit: number, letter: number): Band[] {
  const isStroke = (blot: Blot): boolean => blot.area / blot.runs.length < letter * THINNEST_GROUND;
  const holes = findBlots(maskTones(grey, limit, Infinity)).filter(isStroke);
  const mask = maskTones(grey, 0, limit);
  for (const hole of holes) paintRuns(mask, hole.runs, 1);
  bridgeNotches(mask, letter);
  const index = new BoxIndex(holes);
  return findThickParts(mask, letter)
    .filter((blot) => isRectangle(blot) || index.heldBy(blot).length >= FEWEST_LIGHT_LETTERS)
    .map((blot) => measureBand(blot, grey))
    .filter((band) => band.tone <= limit - CLEARANCE && hasLightPrint(band, grey));
}

/** A light letter that reaches the edge of its band is no hole in it, but a notch. */
function bridgeNotches(mask: Grey, letter: number): void {
  const runs = findRuns(mask, letter * THINNEST_GROUND);
  for (let index = 1; index < runs.length; index++) {
    const [from, to] = [runs[index - 1].end, runs[index].start];
    const isInOneRow = to % mask.width > to - from;
    if (to - from < letter && isInOneRow) mask.tones.fill(1, from, to);
  }
}

/** The parts of a mask that are both long and thick, without the rules and letters that touch them. */
function findThickParts(mask: Grey, letter: number): Blot[] {
  const long = createGrey(mask);
  paintRuns(long, findRuns(mask, letter * SHORTEST_BAND), 1);
  const columns = transposed(long);
  const thick = findRuns(columns, letter * THINNEST_GROUND);
  if (thick.length === 0) return [];
  columns.tones.fill(0);
  paintRuns(columns, thick, 1);
  return findBlots(transposed(columns), letter * SHORTEST_BAND);
}

function hasLightPrint(band: Band, grey: Grey): boolean {
  const counts = countTonesOf(band, grey);
  return (
    countBetween(counts, band.tone + LEAST_CONTRAST, WHITE + 1) > countBetween(counts, 0, band.tone - LEAST_CONTRAST)
  );
}

/** Each pixel is measured from the `bare` ground at its place, since bands of two colours may touch. */
function reverse({ runs, tone }: Band, { tones }: Grey, bare: Grey, paper: number): void {
  const gain = paper / (paper - tone);
  for (const { start, end } of runs) {
    for (let at = start; at < end; at++) tones[at] = Math.max(0, paper - (tones[at] - bare.tones[at]) * gain);
  }
}

function countTonesOf({ runs }: Blot, { tones }: Grey): Uint32Array {
  const counts = new Uint32Array(WHITE + 1);
  for (const { start, end } of runs) for (let at = start; at < end; at++) counts[tones[at]]++;
  return counts;
}

function countBetween(counts: Uint32Array, from: number, to: number): number {
  return counts.subarray(Math.max(0, from), Math.max(0, to)).reduce((total, amount) => total + amount, 0);
}
