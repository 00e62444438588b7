// Finds which way up a picture's print stands, by reading a few of its lines each way.
import { grown } from '../geometry.js';
import type { Box } from '../page.js';
import { meanConfidence } from './confidence.js';
import type { Engine, ReadWord } from './engine.js';
import { copyArea, countTones, createGrey, type Grey, resample, toneAtShare, viewOf, WHITE, wholeBox } from './grey.js';
import { levelled } from './grounds.js';
import type { Lettering } from './survey.js';

export interface Stance {
  /** Degrees, clockwise, by which the print is turned. */
  angle: number;
  /** The height of a letter, in pixels. */
  letter: number;
  /** With which a sample of it was read. */
  confidence: number;
}

/** Pixels. Letters of this height are read best, as those of a book at 300 dpi. */
export const BEST_LETTER = 22;
const SAMPLE_PHRASES = 5;
/** In heights of a letter: a few words. */
const LONGEST_SAMPLE = 25;
/** Print on its head is never read with this confidence. */
const CONVINCING = 85;
/** Most pictures are upright, so a turn must be read with this much more confidence. */
const TURN_MARGIN = 8;

export async function findStance(grey: Grey, letterings: Lettering[], engine: Engine): Promise<Stance> {
  let best: Stance = { angle: 0, letter: letterings[0]?.letter ?? BEST_LETTER, confidence: 0 };
  let mostMerit = 0;
  for (const lettering of letterings) {
    for (const angle of [lettering.angle, lettering.angle + 180]) {
      const blocks = await engine.recognise(drawSample(grey, lettering, angle), 'block');
      const confidence = meanConfidence(blocks.flat().flatMap(withoutEnds));
      const stance = { angle, letter: lettering.letter, confidence };
      if (confidence >= CONVINCING) return stance;
      const merit = confidence - (countQuarterTurns(angle) === 0 ? 0 : TURN_MARGIN);
      if (merit > mostMerit) [best, mostMerit] = [stance, merit];
    }
  }
  return best;
}

/** The sample cuts through the words at the ends of a long phrase. */
function withoutEnds(line: ReadWord[]): ReadWord[] {
  return line.length > 2 ? line.slice(1, -1) : line;
}

export function countQuarterTurns(degrees: number): number {
  return Math.abs(Math.round(degrees / 90));
}

/** The longest phrases, one under the other. */
function drawSample(grey: Grey, { phrases, letter }: Lettering, angle: number): Grey {
  const pieces = phrases.slice(0, SAMPLE_PHRASES).map((phrase) => cutOut(grey, phrase, letter, angle));
  const pitch = BEST_LETTER * 3;
  const size = { width: BEST_LETTER * (LONGEST_SAMPLE + 2), height: pitch * pieces.length + BEST_LETTER };
  const sample = createGrey(size, WHITE);
  for (const [index, piece] of pieces.entries())
    copyArea(piece, wholeBox(piece), sample, BEST_LETTER, BEST_LETTER + index * pitch);
  return sample;
}

/** The middle of a phrase, level and on white. */
function cutOut(grey: Grey, phrase: Box, letter: number, angle: number): Grey {
  const view = viewOf(grown(phrase, letter / 4), angle, BEST_LETTER / letter);
  const whole = resample(grey, view, WHITE);
  const [width, height] = [Math.min(view.width, BEST_LETTER * LONGEST_SAMPLE), Math.min(view.height, BEST_LETTER * 2)];
  const [left, top] = [(view.width - width) >> 1, (view.height - height) >> 1];
  const piece = createGrey({ width, height });
  copyArea(whole, { left, top, right: left + width, bottom: top + height }, piece, 0, 0);
  return levelled(piece, createGrey(piece, toneAtShare(countTones(piece), 3 / 4)));
}
