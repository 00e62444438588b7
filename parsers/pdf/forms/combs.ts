// Reads what is written a character to a box, as account numbers and postcodes are.
import { BoxIndex } from '../box-index.js';
import { addTo, boxAround, boxHeight, boxWidth, centerX, centerY, grown, isLevel } from '../geometry.js';
import type { Box, Page, Rule, Word } from '../page.js';
import { median, splitBefore } from '../statistics.js';
import { eraseShapes } from './blanks.js';

/** Points. The box for a character is no wider or higher. */
const LARGEST_CELL = 28;
/** Ems. The columns of a table of digits are wider. */
const WIDEST_PITCH = 2.4;
const FEWEST_CHARACTERS = 3;
/** In pitches. Characters further apart have an empty box between them. */
const WORD_BREAK = 1.6;
/** Points by which lines that meet may miss each other. */
const JOINT = 1.5;

export function readCombs(page: Page): void {
  const uprights = page.rules.filter((rule) => !isLevel(rule));
  if (uprights.length <= FEWEST_CHARACTERS) return;
  const rows = listRowsOfTeeth(uprights);
  if (rows.length === 0) return;
  const index = new BoxIndex(page.words);
  const replaced = new Map<Word, Word[]>();
  const combs: Box[] = [];
  for (const teeth of rows) {
    const box = boxAround(teeth);
    // Teeth may rise only a little way from the line that is written on.
    const area = { ...box, top: Math.min(box.top, box.bottom - boxWidth(box) / teeth.length) };
    const characters = index.heldBy(area).sort((a, b) => a.left - b.left);
    if (!fillsComb(characters, teeth)) continue;
    for (const character of characters) replaced.set(character, []);
    replaced.set(characters[0], [joinCharacters(characters, box)]);
    combs.push(grown(box, JOINT));
  }
  if (combs.length === 0) return;
  page.words = page.words.flatMap((word) => replaced.get(word) ?? word);
  eraseShapes(page, combs);
}

/** Short upright rules side by side. Those of a table run on into the next row. */
function listRowsOfTeeth(uprights: Rule[]): Rule[][] {
  const starts = new Set(uprights.map((rule) => jointKey(rule.left, rule.top)));
  const ends = new Set(uprights.map((rule) => jointKey(rule.left, rule.bottom)));
  const byFoot = new Map<number, Rule[]>();
  for (const rule of uprights) {
    if (boxHeight(rule) > LARGEST_CELL) continue;
    if (!hasJoint(starts, rule.left, rule.bottom) && !hasJoint(ends, rule.left, rule.top))
      addTo(byFoot, Math.round(rule.bottom), rule);
  }
  return [...byFoot.values()]
    .flatMap((row) =>
      splitBefore(
        row.sort((a, b) => a.left - b.left),
        (rule, previous) => rule.left - previous.left > LARGEST_CELL,
      ),
    )
    .filter((teeth) => teeth.length > FEWEST_CHARACTERS);
}

function jointKey(x: number, y: number): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}

function hasJoint(joints: Set<string>, x: number, y: number): boolean {
  return [-1, 0, 1].some((offset) => joints.has(jointKey(x, y + offset)));
}

function fillsComb(characters: Word[], teeth: Rule[]): boolean {
  if (characters.length < FEWEST_CHARACTERS || characters.some(({ text }) => text.length > 1)) return false;
  if (characters.every(({ text }) => !/[\p{L}\p{N}]/u.test(text) || /x/i.test(text))) return false;
  const isParted = (left: Word, right: Word): boolean =>
    Math.abs(centerY(left) - centerY(right)) < left.look.size / 2 &&
    teeth.some((tooth) => tooth.left > centerX(left) && tooth.left < centerX(right));
  return (
    measurePitch(characters) <= characters[0].look.size * WIDEST_PITCH &&
    characters.slice(1).every((character, index) => isParted(characters[index], character))
  );
}

function measurePitch(characters: Word[]): number {
  return median(characters.slice(1).map((character, index) => centerX(character) - centerX(characters[index])));
}

function joinCharacters(characters: Word[], comb: Box): Word {
  const widest = measurePitch(characters) * WORD_BREAK;
  const words = splitBefore(characters, (character, previous) => centerX(character) - centerX(previous) > widest);
  const text = words.map((word) => word.map((character) => character.text).join('')).join(' ');
  return { ...characters[0], text, left: comb.left, right: boxAround(characters).right, spaced: true, isEntered: true };
}
