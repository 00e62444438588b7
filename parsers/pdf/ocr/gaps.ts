// Finds what must be read again after Tesseract has read a page. It skips lone figures and whole cells, cuts amounts
// in two where their points line up, and reads across the place of a rule.
import { BoxIndex } from '../box-index.js';
import { boxHeight, centerX, centerY, grown, isLevel } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import { splitBefore } from '../statistics.js';
import { type Blot, groupIntoPhrases } from './blots.js';
import { SURE } from './confidence.js';
import type { InkedWord } from './ink.js';
import { HIGHEST_DOT } from './specks.js';

export interface Gap {
  /** The ink of each of its cells. */
  cells: Blot[][];
  /** What has been read of it so far. */
  earlier: InkedWord[];
}

// In heights of a letter.
const TALLEST_LETTER = 6;
/** A typewriter's comma is half as high as its digits. */
const HIGHEST_COMMA = 0.65;
/** From digit to digit across a point, in a typewriter font. */
const WIDEST_GAP = 1.5;
/** Ink this close to a word may be a part of it. */
const WORD_REACH = 0.7;

/** The longest first. `loose` is the ink that is in none of the lines. */
export function findGaps(lines: InkedWord[][], loose: Blot[], rules: Rule[], letter: number): Gap[] {
  const walls = new BoxIndex(rules.filter((rule) => !isLevel(rule)));
  const isWalled = (from: number, to: number, y: number): boolean =>
    walls.within({ left: from, right: to, top: y, bottom: y }).length > 0;
  const signs = new BoxIndex(loose.filter((blot) => boxHeight(blot) <= letter * HIGHEST_COMMA));
  const letters = loose.filter((blot) => boxHeight(blot) > letter * HIGHEST_DOT);
  const isCut = makeCutTest(lines, letters, letter);
  const isOpen = (word: InkedWord): boolean =>
    word.confidence < SURE || isCut(word) || isWalled(word.left, word.right, centerY(word));
  const pieces = [...lines.flat().filter(isOpen), ...letters].filter(
    (piece) => boxHeight(piece) < letter * TALLEST_LETTER,
  );
  return groupIntoPhrases(pieces, WIDEST_GAP)
    .sort((a, b) => b.members.length - a.members.length)
    .map((phrase) => {
      const blots = phrase.members
        .flatMap((piece) => ('blots' in piece ? piece.blots : [piece]))
        .concat(signs.heldBy(grown(phrase, letter * WORD_REACH, letter * HIGHEST_DOT)))
        .sort((a, b) => centerX(a) - centerX(b));
      return {
        cells: splitBefore([...new Set(blots)], (blot, previous) =>
          isWalled(centerX(previous), centerX(blot), centerY(phrase)),
        ),
        earlier: phrase.members.filter((piece) => 'blots' in piece),
      };
    });
}

/** A word may be only a piece if it stands right next to ink that is not in its own line. */
function makeCutTest(lines: InkedWord[][], loose: Blot[], letter: number): (word: InkedWord) => boolean {
  const own = new Map<Box, InkedWord[]>(lines.flatMap((line) => line.map((word) => [word, line] as const)));
  const index = new BoxIndex<Box>([...own.keys(), ...loose]);
  return (word) =>
    index
      .within(grown(word, letter * WORD_REACH, -boxHeight(word) / 3))
      .some((other) => own.get(other) !== own.get(word));
}
