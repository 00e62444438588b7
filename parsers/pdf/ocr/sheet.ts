// Reads a picture of print: sets it upright, takes away its grounds and rules, and recognises what is left.
import { BoxIndex } from '../box-index.js';
import { boxHeight, multiply } from '../geometry.js';
import type { Box, Fill, Rule } from '../page.js';
import { greatest, sum } from '../statistics.js';
import { type Blot, groupIntoPhrases } from './blots.js';
import type { Engine, ReadWord } from './engine.js';
import { countTones, type Grey, mapBox, resample, scaling, toneAtShare, type View, viewOf, wholeBox } from './grey.js';
import { clearGrounds } from './grounds.js';
import { type Measured, measurePhrases, measureTurned } from './phrases.js';
import { recognisePrint } from './recognition.js';
import { arrangeLines } from './rows.js';
import { takeRules } from './rules.js';
import { mendSigns } from './signs.js';
import { clearSpecks } from './specks.js';
import { mendStops } from './stops.js';
import { BEST_LETTER, type Stance } from './upright.js';

/** What a picture shows, in the pixels of its upright view. */
export interface Sheet {
  view: View;
  /** Degrees, clockwise, by which the print was turned. */
  angle: number;
  phrases: Measured[];
  rules: Rule[];
  fills: Fill[];
  /** Pixels of ink: in words, in print that could not be read, and in anything else. */
  ink: { read: number; unread: number; other: number };
  /** Pixels of ground that is darker than the paper. */
  shade: number;
}

/** Letters within this factor of the best height are left as they are, since scaling blurs. */
const SIZE_TOLERANCE = 1.25;
/** Further down, interpolation would skip hairlines. */
const LEAST_SCALE = 0.5;
/** Pixels. Enlarging stops at this width. */
const WIDEST_VIEW = 6000;
/** Some twenty pages. Neither enlarging a picture nor tilting a very long one may make it more work than this. */
const MOST_PIXELS = 200e6;
/** Pixels. A taller view is read in strips, which bounds memory. Tesseract refuses more than 32,767. */
const TALLEST_STRIP = 6000;
/** A strip ends at the emptiest row in this last share of it. */
const CUT_ZONE = 0.2;
/** Blots of a letter's height in a row of this many are print. */
const FEWEST_IN_PRINT = 4;

export async function readSheet(grey: Grey, stance: Stance, engine: Engine): Promise<Sheet> {
  const angle = chooseAngle(grey, stance);
  const scale = chooseScale(viewOf(wholeBox(grey), angle, 1), stance.letter);
  const view = viewOf(wholeBox(grey), angle, scale);
  const paper = toneAtShare(countTones(grey), 1 / 2);
  const sheet: Sheet = {
    view,
    angle,
    phrases: [],
    rules: [],
    fills: [],
    ink: { read: 0, unread: 0, other: 0 },
    shade: 0,
  };
  for (let top = 0; top < view.height; ) {
    const height = Math.min(TALLEST_STRIP, view.height - top);
    const whole = resample(grey, { ...view, height, toSource: multiply(view.toSource, scaling(1, 0, top)) }, paper);
    const strip = top + height < view.height ? cutBetweenLines(whole) : whole;
    await addStrip(sheet, strip, top, stance.letter * scale, engine);
    top += strip.height;
  }
  return sheet;
}

export function listWords({ phrases }: Sheet): ReadWord[] {
  return phrases.flatMap((phrase) => phrase.words);
}

function chooseAngle(grey: Grey, { angle }: Stance): number {
  const { width, height } = viewOf(wholeBox(grey), angle, 1);
  return width * height > Math.max(MOST_PIXELS, grey.tones.length * 2) ? Math.round(angle / 90) * 90 : angle;
}

function chooseScale({ width, height }: View, letter: number): number {
  const best = BEST_LETTER / letter;
  if (best < 1) return Math.max(LEAST_SCALE, Math.min(1, best * SIZE_TOLERANCE));
  if (best < SIZE_TOLERANCE) return 1;
  return Math.max(1, Math.min(best, WIDEST_VIEW / width, Math.sqrt(MOST_PIXELS / (width * height))));
}

function cutBetweenLines({ width, height, tones }: Grey): Grey {
  const measureCalm = (row: number): number => {
    let change = 0;
    for (let at = row * width + 1; at < (row + 1) * width; at++) change += (tones[at] - tones[at - 1]) ** 2;
    return -change;
  };
  const rows = Array.from({ length: height * CUT_ZONE }, (_, index) => height - 1 - index);
  const calm = rows.map(measureCalm);
  // Some rows together, so that the cut does not fall between a letter and its dot.
  const best = greatest([...rows.keys()].slice(2, -2), (at) => sum(calm.slice(at - 2, at + 3), (amount) => amount));
  const cut = rows[best ?? 0];
  return { width, height: cut, tones: tones.subarray(0, cut * width) };
}

async function addStrip(sheet: Sheet, strip: Grey, top: number, letter: number, engine: Engine): Promise<void> {
  const { print, fills, shade } = clearGrounds(strip, letter);
  const rules = takeRules(print, letter);
  const blots = clearSpecks(print, letter);
  sheet.shade += shade;
  const recognition = await recognisePrint({ grey: print, blots, rules, letter }, engine);
  mendSigns(recognition, letter);
  const lowered = <T extends Box>(box: T): T => ({ ...box, ...mapBox(scaling(1, 0, top), box) });
  const loose = new BoxIndex(recognition.unread);
  const lines = arrangeLines(recognition).map((line) => mendStops(line, loose));
  const phrases = measurePhrases(lines, rules, letter);
  for (const phrase of [...phrases, ...recognition.turned.map(measureTurned)])
    sheet.phrases.push({ ...phrase, baseline: phrase.baseline + top, words: phrase.words.map(lowered) });
  sheet.rules = sheet.rules.concat(rules.map(lowered));
  sheet.fills = sheet.fills.concat(fills.map(lowered));
  const [left, unread] = [measureInk(recognition.unread), measureInk(findPrint(recognition.unread, letter))];
  sheet.ink.read += measureInk(blots) - left;
  sheet.ink.unread += unread;
  sheet.ink.other += left - unread;
}

function measureInk(blots: Blot[]): number {
  return sum(blots, (blot) => blot.area);
}

function findPrint(blots: Blot[], letter: number): Blot[] {
  const letters = blots.filter((blot) => boxHeight(blot) > letter / 2 && boxHeight(blot) < letter * 2);
  return groupIntoPhrases(letters, 1)
    .filter((phrase) => phrase.members.length >= FEWEST_IN_PRINT && boxHeight(phrase) < letter * 2)
    .flatMap((phrase) => phrase.members);
}
