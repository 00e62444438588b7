// Measures the print in a picture without reading it: how large it is, which way it runs, and how far it is tilted.
import { boxHeight, boxWidth, centerX } from '../geometry.js';
import type { Box } from '../page.js';
import { greatest, median, sum } from '../statistics.js';
import { findBlots, groupIntoPhrases, type Phrase } from './blots.js';
import { createGrey, type Grey, resample, scaling, transposedBox, WHITE } from './grey.js';

/** The print of a picture, if its lines are taken to run along one axis. */
export interface Lettering {
  /** Degrees, clockwise, at which the lines run. They may still stand on their heads. */
  angle: number;
  /** The usual height of a letter in pixels, which is between half and three quarters of the font size. */
  letter: number;
  /** The places of runs of letters, the longest first. */
  phrases: Box[];
  /** How many letters stand in such runs. */
  letterCount: number;
  /** Their share of all the marks that could be letters. */
  orderly: number;
}

/** The ground is averaged over squares, of which this many span the picture's shorter side. */
const SQUARES_ACROSS = 30;
/** Pixels. A smaller square could lie within one stroke. */
const SMALLEST_SQUARE = 24;
/** Tones by which ink differs from its surroundings, and the grain of paper does not. */
const LEAST_CONTRAST = 28;
/** Pixels. No smaller letter can be read. */
const SMALLEST_LETTER = 5;
/** Letters that have run together are up to this many times as long as they are high. */
const LONGEST_BLOT = 8;
/** In heights of a letter. Letters and most words follow closer than this, and lines do not. */
const LETTER_GAP = 0.6;
const FEWEST_IN_PHRASE = 3;
/** Degrees. A page that is fed or photographed carelessly is not tilted further. */
const LARGEST_TILT = 15;
/** Degrees. The tilt is sought in coarse steps, and then in fine ones. */
const COARSE_STEP = 0.25;
const FINE_STEP = 0.02;
/** In heights of a letter. Edges this close stand on one line. */
const LINE_TOLERANCE = 0.12;
/** Turning blurs a picture, so it must line up the letters this much better. */
const LEAST_GAIN = 1.08;
/** Some pages of print. More would not make the measures any surer. */
const MOST_BLOTS = 20_000;
const MOST_SAMPLES = 4000;

/** Both axes, the likelier first. A picture of light print on a dark ground is changed to its negative. */
export function surveyPrint(grey: Grey): Lettering[] {
  const blots = findBlots(maskPrint(grey)).filter(couldBeLetter).slice(0, MOST_BLOTS);
  const level = measureLettering(blots);
  const upright = measureLettering(blots.map(transposedBox));
  const turned = { ...upright, angle: 90 - upright.angle, phrases: upright.phrases.map(transposedBox) };
  return [level, turned].filter(({ letterCount }) => letterCount > 0).sort((a, b) => b.letterCount - a.letterCount);
}

function couldBeLetter(blot: Box): boolean {
  const longer = Math.max(boxWidth(blot), boxHeight(blot));
  return longer >= SMALLEST_LETTER && longer <= Math.min(boxWidth(blot), boxHeight(blot)) * LONGEST_BLOT;
}

/** Ink is the minority that lies far from the mean around it, so the cubes of the differences have its sign. */
function maskPrint(grey: Grey): Grey {
  const { tones } = grey;
  const mask = averageAround(grey);
  let skewness = 0;
  for (let at = 0; at < tones.length; at++) {
    const difference = tones[at] - mask.tones[at];
    skewness += difference * difference * difference;
  }
  const sign = skewness > 0 ? 1 : -1;
  for (let at = 0; at < tones.length; at++) {
    mask.tones[at] = (tones[at] - mask.tones[at]) * sign > LEAST_CONTRAST ? 1 : 0;
    if (sign > 0) tones[at] = WHITE - tones[at];
  }
  return mask;
}

function averageAround({ width, height, tones }: Grey): Grey {
  const side = Math.max(SMALLEST_SQUARE, Math.round(Math.min(width, height) / SQUARES_ACROSS));
  const means = createGrey({ width: Math.ceil(width / side), height: Math.ceil(height / side) });
  for (let square = 0; square < means.tones.length; square++) {
    const [left, top] = [(square % means.width) * side, Math.floor(square / means.width) * side];
    const [right, bottom] = [Math.min(width, left + side), Math.min(height, top + side)];
    let total = 0;
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) total += tones[y * width + x];
    means.tones[square] = total / ((right - left) * (bottom - top));
  }
  return resample(means, { width, height, toSource: scaling(1 / side) }, WHITE);
}

function measureLettering(blots: Box[]): Lettering {
  const high = blots.filter((blot) => boxHeight(blot) >= SMALLEST_LETTER);
  const phrases = groupIntoPhrases(high, LETTER_GAP).filter(isLineOfLetters);
  const letters = phrases.flatMap((phrase) => phrase.members);
  const letter = median(letters.map(boxHeight));
  return {
    angle: letters.length > 0 ? measureTilt(letters, letter) : 0,
    letter,
    phrases: phrases.sort((a, b) => b.members.length - a.members.length),
    letterCount: letters.length,
    orderly: letters.length / high.length,
  };
}

/** The grain of a photograph chains up too, but in all directions. */
function isLineOfLetters(phrase: Phrase): boolean {
  const { members } = phrase;
  const rise = boxWidth(phrase) * Math.tan((LARGEST_TILT * Math.PI) / 180);
  return (
    members.length >= FEWEST_IN_PHRASE &&
    boxHeight(phrase) < median(members.map(boxHeight)) * 2 + rise &&
    sum(members, boxWidth) < boxWidth(phrase) * 2
  );
}

/** The angle under which the tops and the feet of the letters fall on the fewest lines. */
function measureTilt(letters: Box[], letter: number): number {
  const stride = Math.ceil(letters.length / MOST_SAMPLES);
  const samples = letters.filter((_, index) => index % stride === 0);
  const score = (degrees: number): number => measureAlignment(samples, degrees, Math.max(1, letter * LINE_TOLERANCE));
  const search = (middle: number, reach: number, step: number): number => {
    const steps = Math.round(reach / step);
    const angles = Array.from({ length: steps * 2 + 1 }, (_, index) => middle + (index - steps) * step);
    return greatest(angles, score) ?? middle;
  };
  const best = search(search(0, LARGEST_TILT, COARSE_STEP), COARSE_STEP, FINE_STEP);
  return score(best) > score(0) * LEAST_GAIN ? best : 0;
}

/** Counts the pairs of edges that fall on one line. Each edge counts on two, so that none is lost between them. */
function measureAlignment(letters: Box[], degrees: number, tolerance: number): number {
  const slope = Math.tan((degrees * Math.PI) / 180);
  let pairs = 0;
  for (const edge of ['top', 'bottom'] as const) {
    const counts = new Map<number, number>();
    for (const letter of letters) {
      const line = Math.floor((letter[edge] - centerX(letter) * slope) / tolerance);
      counts.set(line, (counts.get(line) ?? 0) + 1);
    }
    for (const [line, amount] of counts) pairs += amount * (amount + (counts.get(line + 1) ?? 0));
  }
  return pairs;
}
