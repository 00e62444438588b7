// Holds the words that Tesseract gives against the ink that they were read from.
import { BoxIndex } from '../box-index.js';
import { addTo, boxArea, boxAround, boxHeight, overlapX, overlapY } from '../geometry.js';
import { count, greatest } from '../statistics.js';
import type { Blot } from './blots.js';
import { SURE } from './confidence.js';
import type { ReadWord } from './engine.js';

/** A word with its ink, and the box around that. */
export interface InkedWord extends ReadWord {
  blots: Blot[];
}

/** A word's box holds this much of each of its letters. */
const LEAST_HELD = 0.4;

/**
 * Tesseract's boxes may reach into the next word or line, and where lines stand at odd heights it makes further words
 * of letters that it has read already. So each blot goes to one word, and an unsure word that gets only a crumb is left out.
 */
export function matchInk(lines: ReadWord[][], blots: Blot[]): InkedWord[][] {
  const index = new BoxIndex(lines.flat());
  const shares = new Map<ReadWord, Blot[]>();
  const disputed = new Map<Blot, ReadWord[]>();
  for (const blot of blots) {
    const isHeldBy = (word: ReadWord): boolean =>
      overlapX(word, blot) * overlapY(word, blot) >= boxArea(blot) * LEAST_HELD;
    const holders = index.within(blot).filter(isHeldBy);
    if (holders.length === 1) addTo(shares, holders[0], blot);
    else if (holders.length > 1) disputed.set(blot, holders);
  }
  const lacksLetters = (word: ReadWord): boolean =>
    count(shares.get(word) ?? [], (blot) => boxHeight(blot) > boxHeight(word) / 3) < word.text.length;
  for (const [blot, holders] of disputed) {
    const claimants = holders.filter((word) => word.confidence >= SURE && lacksLetters(word));
    const owner = greatest(claimants.length > 0 ? claimants : holders, (word) => -boxArea(word));
    if (owner) addTo(shares, owner, blot);
  }
  return lines.map((line) =>
    line.flatMap((word) => {
      const own = shares.get(word) ?? [];
      const box = boxAround(own);
      const isPhantom = word.confidence < SURE && boxHeight(box) < boxHeight(word) / 3;
      return own.length === 0 || isPhantom ? [] : [{ ...word, ...box, blots: own }];
    }),
  );
}
