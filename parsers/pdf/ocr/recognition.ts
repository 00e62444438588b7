// Has Tesseract read clean print: first as a page, and then phrase by phrase where that has left gaps.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, boxWidth, grown } from '../geometry.js';
import type { Rule } from '../page.js';
import { greatest, sum } from '../statistics.js';
import type { Blot } from './blots.js';
import { countCharacters, meanConfidence, SURE } from './confidence.js';
import type { Engine, Layout, ReadWord } from './engine.js';
import { findGaps } from './gaps.js';
import { copyArea, createGrey, type Grey, mapBox, pixelsIn, scaling, WHITE } from './grey.js';
import { type InkedWord, matchInk } from './ink.js';
import { BLUR } from './specks.js';

/** Dark print on white, with the rules that were taken out of it. */
export interface Print {
  grey: Grey;
  blots: Blot[];
  rules: Rule[];
  /** The usual height of a letter, in pixels. */
  letter: number;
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
/** What Tesseract first took for no text must reach this, or it is a shape that was read into a picture. */
const LEAST_FOR_ADDITION = 55;
const LEAST_FOR_LINE = 30;
/** A character or two of an odd size may be a chapter's number, but are more often a piece of a logo. */
const LEAST_FOR_ODD_SCRAP = 90;

/** Any blot passes for a character or two, so this many prove nothing. */
const LONGEST_SCRAP = 3;
/** In heights of a letter. A scrap must have about the size of the other print. */
const LOWEST_SCRAP = 0.6;
const TALLEST_SCRAP = 2;
/** A second reading may leave out crumbs, but must account for this share of the first one's ink. */
const LEAST_INK_KEPT = 0.9;
/** Each costs a call, and a page with more is a picture or past saving. */
const MOST_GAPS = 400;

export async function recognisePrint(print: Print, engine: Engine): Promise<Recognition> {
  const read = print.blots.length > 0 ? await engine.recognise(print.grey, 'page') : [];
  const turned = read.flat().filter(isTurnedText).map(asOneWord);
  const margins = new BoxIndex(turned);
  const blots = print.blots.filter((blot) => margins.within(blot).length === 0);
  const legible = read.map((block) => block.filter((line) => !runsUpwards(line) && isLegible(line, print.letter)));
  const lines = matchInk(legible.flat(), blots);
  const { additions, replaced } = await fillGaps(lines, findUnread(blots, lines), print, engine);
  const keep = (line: InkedWord[]): InkedWord[] => line.filter((word) => !replaced.has(word) && !isStray(word));
  const keepAll = (all: InkedWord[][]): InkedWord[][] => all.map(keep).filter((line) => line.length > 0);
  const blocks = legible.map((block) => keepAll(lines.splice(0, block.length)));
  const debris = new BoxIndex(findUnread(blots, [...blocks.flat(), ...additions]));
  const added = keepAll(additions).filter((words) => !isPartOfDrawing(words, debris, print.letter));
  return { blocks, additions: added, turned, unread: findUnread(blots, [...blocks.flat(), ...added]) };
}

function findUnread(blots: Blot[], lines: InkedWord[][]): Blot[] {
  const used = new Set(lines.flat().flatMap((word) => word.blots));
  return blots.filter((blot) => !used.has(blot));
}

function isLegible(line: ReadWord[], letter: number): boolean {
  if (countCharacters(line) > LONGEST_SCRAP) return meanConfidence(line) >= LEAST_FOR_LINE;
  return meanConfidence(line) >= (hasSizeOfPrint(line, letter) ? SURE : LEAST_FOR_ODD_SCRAP);
}

function hasSizeOfPrint(words: ReadWord[], letter: number): boolean {
  const height = boxHeight(boxAround(words)) / letter;
  return height >= LOWEST_SCRAP && height <= TALLEST_SCRAP;
}

function runsUpwards(line: ReadWord[]): boolean {
  const box = boxAround(line);
  return countCharacters(line) > LONGEST_SCRAP && boxHeight(box) > boxWidth(box) * 2;
}

/** Tesseract also takes a column of single digits for a line on its side, but then finds no words in it. */
function isTurnedText(line: ReadWord[]): boolean {
  const isWord = ({ text, confidence }: ReadWord): boolean =>
    confidence >= LEAST_FOR_ADDITION && text.length > LONGEST_SCRAP;
  return runsUpwards(line) && line.some(isWord);
}

function asOneWord(line: ReadWord[]): ReadWord {
  return { ...boxAround(line), text: line.map((word) => word.text).join(' '), confidence: meanConfidence(line) };
}

/** Dirt and the remains of rules are read as signs. */
function isStray({ text, confidence }: ReadWord): boolean {
  return /^[|_]+$/.test(text) || (confidence < LEAST_FOR_ADDITION && /^[\p{P}\p{Sk}\p{Sm}\p{So}]+$/u.test(text));
}

/** A scrap amid large shapes that could not be read is one more of them. */
function isPartOfDrawing(words: InkedWord[], debris: BoxIndex<Blot>, letter: number): boolean {
  if (countCharacters(words) > LONGEST_SCRAP) return false;
  return debris
    .within(grown(boxAround(words), letter))
    .some((blot) => Math.min(boxWidth(blot), boxHeight(blot)) > letter / 2);
}

async function fillGaps(
  lines: InkedWord[][],
  loose: Blot[],
  print: Print,
  engine: Engine,
): Promise<{ additions: InkedWord[][]; replaced: Set<InkedWord> }> {
  const additions: InkedWord[][] = [];
  const replaced = new Set<InkedWord>();
  for (const { cells, earlier } of findGaps(lines, loose, print.rules, print.letter).slice(0, MOST_GAPS)) {
    const words: InkedWord[] = [];
    for (const blots of cells) words.push(...(await readPhrase(blots, print.grey, engine)));
    if (!isBetter(words, earlier, print.letter)) continue;
    for (const word of earlier) replaced.add(word);
    additions.push(words);
  }
  return { additions, replaced };
}

async function readPhrase(blots: Blot[], grey: Grey, engine: Engine): Promise<InkedWord[]> {
  const box = boxAround(blots);
  const area = grown(box, boxHeight(box) + BLUR);
  const picture = createGrey({ width: boxWidth(area), height: boxHeight(area) }, WHITE);
  for (const blot of blots) {
    const pixels = pixelsIn(grown(blot, BLUR), grey);
    copyArea(grey, pixels, picture, pixels.left - area.left, pixels.top - area.top);
  }
  const toPrint = scaling(1, area.left, area.top);
  const readAs = async (layout: Layout): Promise<ReadWord[]> =>
    (await engine.recognise(picture, layout)).flat(2).map((word) => ({ ...word, ...mapBox(toPrint, word) }));
  const readings = [await readAs('line')];
  // In a few characters, Tesseract often finds no line.
  if (readings[0].length <= 1 && meanConfidence(readings[0]) < SURE && blots.length <= LONGEST_SCRAP)
    readings.push(await readAs('word'));
  return matchInk([greatest(readings, meanConfidence) ?? []], blots).flat();
}

function isBetter(words: InkedWord[], earlier: InkedWord[], letter: number): boolean {
  const text = words.map((word) => word.text).join('');
  const [ink, earlierInk] = [words, earlier].map((all) =>
    sum(
      all.flatMap((word) => word.blots),
      (blot) => blot.area,
    ),
  );
  if (!/[\p{L}\p{N}]/u.test(text) || ink < earlierInk * LEAST_INK_KEPT) return false;
  const confidence = meanConfidence(words);
  if (earlierInk < ink * LEAST_INK_KEPT && isAmount(text)) return true;
  if (earlierInk * 2 >= ink) return confidence > Math.min(SURE, meanConfidence(earlier));
  if (text.length > LONGEST_SCRAP) return confidence >= LEAST_FOR_ADDITION;
  return hasSizeOfPrint(words, letter) && confidence >= (/\d/.test(text) ? LEAST_FOR_ADDITION : SURE);
}

/** No picture reads as this by chance, and an unsure amount is reported, which a lost one is not. */
function isAmount(text: string): boolean {
  return /^[-(\p{Sc}]*\d+(?:[.,]\d+)+[%)]?$/u.test(text);
}
