// Has Tesseract read clean print, and holds what it gives against the ink. It skips lone figures and whole cells,
// so what is left over, or was read badly, is read again phrase by phrase.
import { BoxIndex } from '../box-index.js';
import { addTo, boxArea, boxAround, boxHeight, boxWidth, grown, overlapX, overlapY } from '../geometry.js';
import type { Box } from '../page.js';
import { count, greatest, sum } from '../statistics.js';
import { type Blot, groupIntoPhrases } from './blots.js';
import { meanConfidence } from './confidence.js';
import type { Engine, Layout, ReadWord } from './engine.js';
import { copyArea, createGrey, type Grey, mapBox, pixelsIn, scaling, WHITE } from './grey.js';
import { BLUR, HIGHEST_DOT } from './specks.js';

/** A word with the ink that it was read from, and the box around that. */
export interface InkedWord extends ReadWord {
  blots: Blot[];
}

export interface Recognition {
  /** Tesseract's blocks, of lines, of words. */
  blocks: InkedWord[][][];
  /** The phrases that were read afterwards. */
  additions: InkedWord[][];
  /** Lines that run up the page, each as one word. */
  turned: ReadWord[];
  /** The ink that gave no word. */
  unread: Blot[];
}

// Confidences run from 0 to 100.
/** A word below this is read again. */
const SURE = 75;
/** What Tesseract first took for no text must reach this, or it is a shape that was read into a picture. */
const LEAST_FOR_ADDITION = 55;
const LEAST_FOR_LINE = 30;

// In heights of a letter.
const TALLEST_LETTER = 6;
const LOWEST_SCRAP = 0.6;
const TALLEST_SCRAP = 2;
const WIDEST_WORD_GAP = 1;
/** A sign or a stop belongs to a phrase this close. */
const SIGN_REACH = 0.7;

/** Characters. */
const LONGEST_SCRAP = 3;
/** Each costs a call, and a page with more is a picture or past saving. */
const MOST_PHRASES = 400;
/** A word's box holds this much of each of its letters. */
const LEAST_HELD = 0.4;

export async function recognisePrint(print: Grey, all: Blot[], letter: number, engine: Engine): Promise<Recognition> {
  const read = await engine.recognise(print, 'page');
  const turned = read.flat().filter(runsUpwards).map(asOneWord);
  const margins = new BoxIndex(turned);
  const blots = all.filter((blot) => margins.within(blot).length === 0);
  const lines = read.map((block) =>
    block.filter((line) => !runsUpwards(line) && meanConfidence(line) >= LEAST_FOR_LINE),
  );
  const inked = matchInk(lines.flat(2), blots);
  const owners = new Map([...inked.values()].flatMap((word) => word.blots.map((blot) => [blot, word] as const)));
  const open = blots.filter((blot) => (owners.get(blot)?.confidence ?? 0) < SURE);
  const replaced = new Set<InkedWord>();
  const additions: InkedWord[][] = [];
  for (const phrase of findOpenPhrases(open, owners, letter).slice(0, MOST_PHRASES)) {
    const earlier = [...new Set(phrase.flatMap((blot) => owners.get(blot) ?? []))];
    const words = await readPhrase(phrase, print, engine);
    if (!isBetter(words, earlier, letter)) continue;
    for (const word of earlier) replaced.add(word);
    additions.push(words.filter((word) => !isStray(word)));
  }
  const keep = (line: ReadWord[]): InkedWord[] =>
    line.flatMap((word) => inked.get(word) ?? []).filter((word) => !replaced.has(word) && !isStray(word));
  const blocks = lines.map((block) => block.map(keep).filter((line) => line.length > 0));
  const used = new Set([...blocks.flat(2), ...additions.flat()].flatMap((word) => word.blots));
  return {
    blocks,
    additions,
    turned: turned.filter((line) => line.confidence >= LEAST_FOR_ADDITION),
    unread: blots.filter((blot) => !used.has(blot)),
  };
}

function runsUpwards(line: ReadWord[]): boolean {
  const box = boxAround(line);
  return sum(line, (word) => word.text.length) > LONGEST_SCRAP && boxHeight(box) > boxWidth(box) * 2;
}

function asOneWord(line: ReadWord[]): ReadWord {
  return { ...boxAround(line), text: line.map((word) => word.text).join(' '), confidence: meanConfidence(line) };
}

/** Dirt and the remains of rules are read as punctuation. */
function isStray({ text, confidence }: ReadWord): boolean {
  return /^[|_]+$/.test(text) || (confidence < LEAST_FOR_ADDITION && /^[\p{P}\p{Sk}~]+$/u.test(text));
}

/**
 * Tesseract's boxes may reach into the next word or line, and where lines stand at odd heights it makes further words
 * of letters that it has read already. So each blot goes to one word: the smallest around it, and if it can, a sure one that still lacks letters.
 */
function matchInk(words: ReadWord[], blots: Blot[]): Map<ReadWord, InkedWord> {
  const index = new BoxIndex(words);
  const shares = new Map<ReadWord, Blot[]>();
  const disputed = new Map<Blot, ReadWord[]>();
  for (const blot of blots) {
    const holders = index
      .within(blot)
      .filter((word) => overlapX(word, blot) * overlapY(word, blot) >= boxArea(blot) * LEAST_HELD);
    if (holders.length === 1) addTo(shares, holders[0], blot);
    else if (holders.length > 1) disputed.set(blot, holders);
  }
  const countLetters = (word: ReadWord): number =>
    count(shares.get(word) ?? [], (blot) => boxHeight(blot) > boxHeight(word) / 3);
  for (const [blot, holders] of disputed) {
    const lacking = holders.filter((word) => word.confidence >= SURE && countLetters(word) < word.text.length);
    const owner = greatest(lacking.length > 0 ? lacking : holders, (word) => -boxArea(word));
    if (owner) addTo(shares, owner, blot);
  }
  return new Map([...shares].map(([word, own]) => [word, { ...word, ...boxAround(own), blots: own }]));
}

/** Groups the open ink. A word that was read badly stays in one piece. */
function findOpenPhrases(open: Blot[], owners: Map<Blot, InkedWord>, letter: number): Blot[][] {
  const loose = open.filter((blot) => !owners.has(blot));
  const signs = new BoxIndex(loose.filter((blot) => boxHeight(blot) <= letter * HIGHEST_DOT));
  const letters = loose
    .filter((blot) => boxHeight(blot) > letter * HIGHEST_DOT)
    .map((blot) => ({ ...blot, blots: [blot] }));
  const words = new Set(open.flatMap((blot) => owners.get(blot) ?? []));
  const pieces = [...words, ...letters].filter((piece) => boxHeight(piece) < letter * TALLEST_LETTER);
  return groupIntoPhrases<Box & { blots: Blot[] }>(pieces, WIDEST_WORD_GAP)
    .sort((a, b) => b.members.length - a.members.length)
    .map((phrase) => [
      ...phrase.members.flatMap((piece) => piece.blots),
      ...signs.heldBy(grown(phrase, letter * SIGN_REACH, letter * HIGHEST_DOT)),
    ]);
}

async function readPhrase(blots: Blot[], print: Grey, engine: Engine): Promise<InkedWord[]> {
  const box = boxAround(blots);
  const area = grown(box, boxHeight(box));
  const picture = createGrey({ width: boxWidth(area), height: boxHeight(area) }, WHITE);
  for (const blot of blots) {
    const pixels = pixelsIn(grown(blot, BLUR), print);
    copyArea(print, pixels, picture, pixels.left - area.left, pixels.top - area.top);
  }
  const toPrint = scaling(1, area.left, area.top);
  const readAs = async (layout: Layout): Promise<ReadWord[]> =>
    (await engine.recognise(picture, layout)).flat(2).map((word) => ({ ...word, ...mapBox(toPrint, word) }));
  const readings = [await readAs('line')];
  // In a character or two, Tesseract often finds no line.
  if (meanConfidence(readings[0]) < SURE && blots.length <= 2) readings.push(await readAs('word'));
  return [...matchInk(greatest(readings, meanConfidence) ?? [], blots).values()];
}

function isBetter(words: InkedWord[], earlier: InkedWord[], letter: number): boolean {
  const text = words.map((word) => word.text).join('');
  if (!/[\p{L}\p{N}]/u.test(text)) return false;
  const confidence = meanConfidence(words);
  const countInk = (all: InkedWord[]): number => sum(all, (word) => word.blots.length);
  if (countInk(earlier) * 2 > countInk(words)) return confidence > meanConfidence(earlier);
  if (text.length > LONGEST_SCRAP) return confidence >= LEAST_FOR_ADDITION;
  // Any blot passes for a letter or two, so a scrap must have the size of the other print.
  const height = boxHeight(boxAround(words)) / letter;
  return (
    height >= LOWEST_SCRAP && height <= TALLEST_SCRAP && confidence >= (/\d/.test(text) ? LEAST_FOR_ADDITION : SURE)
  );
}
