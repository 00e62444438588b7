// Puts fractions and roots into the line of their formula, with a slash and brackets for their bars.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerX, centerY, grown, isLevel } from '../geometry.js';
import type { Box, Rule, Word } from '../page.js';
import { greatest } from '../statistics.js';
import { buildLine, SCRIPT_SIZE } from './lines.js';

// In ems.
/** From the bar to the sign beside it. */
const WIDEST_GAP = 0.8;
/** From the bar up to the baseline of the numerator, or down to that of the denominator. */
const FURTHEST_TERM = 1.3;
/** The bar lies on the formula's axis, which is about a quarter of an em above its baseline. */
const LOWEST_AXIS = 0.1;
const HIGHEST_AXIS = 0.45;
/** By so much the bar may be longer than its longer term, and a term may be off its centre. */
const SLACK = 0.6;
/** A root's bar ends with its term. If it ends elsewhere, it ends within a word, and brackets would mislead. */
const ROOT_SLACK = 0.25;

/** Points. The largest type in which formulas are sought. */
const LARGEST_TYPE = 30;
const SIGN = /[=+−×·±<>≤≥≈≡→√]/;
/** On a line, a numerator needs brackets if it is a sum, and a denominator unless it is one number or one letter. */
const COMPOUND = /.[-+−±/ ]/;
const SINGLE = /^(?:[\d.,]+|√?\p{L}\d?)$/u;

/** The words that stand above and below a bar, and those that take their place. */
interface Setting {
  old: Word[];
  words: Word[];
}

type Finder = (area: Box) => Word[];

/** Only a bar with a sign beside it, at its own height, is taken. A total under a column of figures has none. */
export function withFractionsInLine(words: Word[], rules: Rule[]): { words: Word[]; rules: Rule[] } {
  const signs = rules.length > 0 ? words.filter((word) => SIGN.test(word.text) && !word.angle) : [];
  if (signs.length === 0) return { words, rules };
  const [signIndex, wordIndex] = [new BoxIndex(signs), new BoxIndex(words)];
  const replaced = new Map<Word, Word[]>();
  const wordsIn = (area: Box): Word[] => wordIndex.heldBy(area).filter((word) => !replaced.has(word));
  const bars = new Set<Rule>();
  // The shortest come first, since they may be part of another's term.
  for (const bar of rules.filter(isLevel).sort((a, b) => boxWidth(a) - boxWidth(b))) {
    const near = signIndex.within(grown(bar, LARGEST_TYPE, 1));
    const setting = setRoot(bar, near, wordsIn) ?? setFraction(bar, near, wordsIn);
    if (!setting) continue;
    for (const word of setting.old) replaced.set(word, word === setting.old[0] ? setting.words : []);
    for (const word of setting.words) wordIndex.add(word);
    bars.add(bar);
  }
  if (bars.size === 0) return { words, rules };
  const resolve = (word: Word): Word[] => replaced.get(word)?.flatMap(resolve) ?? [word];
  return { words: words.flatMap(resolve), rules: rules.filter((rule) => !bars.has(rule)) };
}

function isBeside(sign: Word, bar: Rule): boolean {
  const { size } = sign.look;
  const height = (sign.baseline - centerY(bar)) / size;
  const gap = Math.max(bar.left - sign.right, sign.left - bar.right) / size;
  return height > LOWEST_AXIS && height < HIGHEST_AXIS && gap > -LOWEST_AXIS && gap < WIDEST_GAP;
}

/** The sign of a root hangs from its bar, and so has a baseline of its own. */
function setRoot(bar: Rule, signs: Word[], wordsIn: Finder): Setting | undefined {
  const root = signs.find(({ text, right }) => text === '√' && Math.abs(right - bar.left) < 1);
  const term = root ? findTerms(bar, root.look.size, wordsIn).below : [];
  if (!root || term.length === 0 || Math.abs(boxAround(term).right - bar.right) > root.look.size * ROOT_SLACK)
    return undefined;
  const main = mainWord(term);
  const words = [buildSymbol('√', main), ...bracketed(movedTo(main, term), term.length > 1, main)];
  return { old: [root, ...term], words: spreadOver({ ...bar, left: root.left }, words, root.order) };
}

function setFraction(bar: Rule, signs: Word[], wordsIn: Finder): Setting | undefined {
  const sign = signs.find((word) => isBeside(word, bar));
  if (!sign) return undefined;
  const slack = sign.look.size * SLACK;
  const { above, below } = findTerms(bar, sign.look.size, wordsIn);
  const old = [...above, ...below];
  const isCentred = (term: Word[]): boolean =>
    term.length > 0 && Math.abs(centerX(boxAround(term)) - centerX(bar)) < slack;
  if (!isCentred(above) || !isCentred(below) || Math.abs(boxWidth(bar) - boxWidth(boxAround(old))) > slack)
    return undefined;
  const words = [
    ...bracketed(movedTo(sign, above), COMPOUND.test(buildLine(above).text), sign),
    buildSymbol('/', sign),
    ...bracketed(movedTo(sign, below), !SINGLE.test(buildLine(below).text), sign),
  ];
  return { old, words: spreadOver(bar, words, above[0].order) };
}

function findTerms(bar: Rule, size: number, wordsIn: Finder): { above: Word[]; below: Word[] } {
  const near = wordsIn(grown(bar, 0, size * FURTHEST_TERM * 2))
    .filter((word) => Math.abs(word.baseline - bar.top) < size * FURTHEST_TERM)
    .sort((a, b) => a.left - b.left);
  return {
    above: near.filter((word) => word.baseline < bar.top),
    below: near.filter((word) => word.baseline >= bar.top),
  };
}

function mainWord(term: Word[]): Word {
  return greatest(term, (word) => word.look.size) as Word;
}

function buildSymbol(text: string, { left, top, right, bottom, baseline, look, mark, page, order }: Word): Word {
  return { left, top, right, bottom, baseline, look, mark, page, order, text, spaced: false };
}

function bracketed(words: Word[], isNeeded: boolean, like: Word): Word[] {
  return isNeeded ? [buildSymbol('(', like), ...words, buildSymbol(')', like)] : words;
}

/** The words share the room equally, and follow one another in the order of drawing. */
function spreadOver(room: Box, words: Word[], order: number): Word[] {
  const width = boxWidth(room) / words.length;
  return words.map((word, index) => ({
    ...word,
    left: room.left + width * index,
    right: room.left + width * (index + 1),
    order: order + index / words.length,
    spaced: index === 0 ? undefined : word.spaced,
  }));
}

/** Indices and exponents keep their distance from the baseline. */
function movedTo(sign: Word, term: Word[]): Word[] {
  const main = mainWord(term);
  const drop = sign.baseline - main.baseline;
  return term.map((word, index) => {
    const spaced = index > 0 && word.spaced === true;
    const { top, bottom, baseline } = sign;
    if (word.look.size >= main.look.size * SCRIPT_SIZE) return { ...word, top, bottom, baseline, spaced };
    return { ...word, top: word.top + drop, bottom: word.bottom + drop, baseline: word.baseline + drop, spaced };
  });
}
