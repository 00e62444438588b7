// Makes words of what was recognised, so that they go the same way as those of a PDF.
import { asSeen } from '../extract/characters.js';
import { type LookPool, PLAIN_LOOK } from '../extract/fonts.js';
import { ASCENT, DESCENT } from '../extract/glyphs.js';
import type { Look, Matrix, Word } from '../page.js';
import { sum } from '../statistics.js';
import { countCharacters } from './confidence.js';
import type { Measured } from './phrases.js';

/** Measured sizes scatter. Those within this share of a commoner one are that size. */
const SCATTER = 0.13;
/** A word or two are measured less surely. */
const SHORT_SCATTER = 0.22;
const FEWEST_SURE_CHARACTERS = 10;
/** Sizes within this share of each other vote together for being the common one. */
const AGREEMENT = 0.04;
/** Bold strokes are half as thick again as regular ones. Blur takes away some of that. */
const BOLD_STROKE = 1.27;
/** Half of a table or form may be bold, so regular type is sought this far up from the thinnest. */
const REGULAR_RANK = 0.35;
/** Fewer characters than this say little about the weight of their font. */
const FEWEST_BOLD_CHARACTERS = 3;

// In ems.
/** The white on either side of a word's ink that a font counts to the word. */
const BEARING = 0.04;
/** The gap that is left between the words of a phrase, however far justification has stretched it. */
const SPACE = 0.35;

/** Gives the words of all the scans of a document looks that agree. */
export class Typesetter {
  readonly #looks: LookPool;
  /** The sizes of the pages so far, the commonest of each page first. */
  readonly #sizes: number[] = [];

  constructor(looks: LookPool) {
    this.#looks = looks;
  }

  /** `toPage` only scales and moves. The words are numbered in order from `firstOrder`. */
  setWords(phrases: Measured[], toPage: Matrix, firstOrder: number): Word[] {
    const [scale, , , , left, top] = toPage;
    const looks = this.#chooseLooks(phrases, scale);
    let order = firstOrder;
    return phrases.flatMap((phrase, index) => {
      const look = looks[index];
      const baseline = phrase.baseline * scale + top;
      const height = phrase.angle
        ? { top: phrase.words[0].top * scale + top, bottom: baseline, angle: phrase.angle }
        : { top: baseline - look.size * ASCENT, bottom: baseline + look.size * DESCENT };
      const starts = phrase.words.map((word) => word.left * scale + left - look.size * BEARING);
      return phrase.words.map((word, at): Word => {
        const end = word.right * scale + left + look.size * BEARING;
        const right = at + 1 < starts.length ? Math.max(end, starts[at + 1] - look.size * SPACE) : end;
        const text = asSeen(word.text);
        const start = order;
        order += text.length + 1;
        return {
          left: starts[at],
          right,
          ...height,
          text,
          baseline,
          look,
          order: start,
          spaced: true,
          mark: undefined,
        };
      });
    });
  }

  #chooseLooks(phrases: Measured[], scale: number): Look[] {
    const sizes = this.#settleSizes(phrases, scale);
    const weights = phrases.map((phrase, index) => phrase.stroke / sizes[index]);
    const usual = measureRegular(phrases, weights);
    const usualStroke = measureRegular(
      phrases,
      phrases.map((phrase) => phrase.stroke),
    );
    return phrases.map((phrase, index) => {
      // Blur thickens small print, which is bold only if it is also thicker than the rest.
      const isThick = weights[index] > usual * BOLD_STROKE && phrase.stroke > usualStroke * (1 + SCATTER);
      const bold = isThick && countCharacters(phrase.words) >= FEWEST_BOLD_CHARACTERS;
      return this.#looks.of({ ...PLAIN_LOOK, size: sizes[index], bold });
    });
  }

  #settleSizes(phrases: Measured[], scale: number): number[] {
    const measured = phrases.map((phrase) => Math.max(1, phrase.size * scale));
    const amounts = new Map<number, number>();
    for (const [index, size] of measured.entries())
      amounts.set(size, (amounts.get(size) ?? 0) + countCharacters(phrases[index].words));
    const all = [...amounts];
    const support = new Map(
      all.map(([size]) => [size, sum(all, ([other, amount]) => (isNear(other, size, AGREEMENT) ? amount : 0))]),
    );
    const settled: number[] = [];
    const supportOf = (index: number): number => support.get(measured[index]) ?? 0;
    for (const index of [...measured.keys()].sort((a, b) => supportOf(b) - supportOf(a))) {
      const scatter = countCharacters(phrases[index].words) < FEWEST_SURE_CHARACTERS ? SHORT_SCATTER : SCATTER;
      const known = this.#sizes.find((size) => isNear(measured[index], size, scatter));
      if (known === undefined) this.#sizes.push(measured[index]);
      settled[index] = known ?? measured[index];
    }
    return settled;
  }
}

/** The measure that regular type has, of those that the phrases have. */
function measureRegular(phrases: Measured[], measures: number[]): number {
  const all = phrases.flatMap((phrase, index) => phrase.words.map(() => measures[index])).sort((a, b) => a - b);
  return all[Math.floor(all.length * REGULAR_RANK)];
}

function isNear(size: number, other: number, tolerance: number): boolean {
  return Math.abs(size - other) <= other * tolerance;
}
