// Makes words of glyphs. Many files draw no spaces, so the gaps decide.

import { BoxIndex } from '../box-index.js';
import { isWhite } from '../colors.js';
import { UNKNOWN } from '../extract/characters.js';
import { ASCENT, boxOfGlyphs, DESCENT } from '../extract/glyphs.js';
import { addTo, boxHeight, boxWidth, isLevel, overlapX, overlapY } from '../geometry.js';
import type { Box, Glyph, Look, Picture, Rule, Word } from '../page.js';
import { median, share, splitBefore } from '../statistics.js';

// All in ems.
/** Kerning stays below this, and the tightest word space above it. */
export const WORD_GAP = 0.13;
/** A space that the next glyph is pulled back over is not seen. */
const SMALLEST_SPACE = 0.02;
/** Single letters further apart than this are cells or labels, not a spaced-out word. */
const WIDEST_TRACKING = 0.65;
const WIDEST_DECLARED_TRACKING = 0.3;
/** Text drawn again within this distance is there for a bold look or a shadow. */
const ECHO_DISTANCE = 0.12;
/** A raised or lowered glyph stays within this of the baseline. */
const NEXT_LINE = 0.7;
const SAME_BASELINE = 0.15;
/** Glyphs further apart have nothing to do with each other. */
const WIDEST_GAP = 1.2;
/** Kerning pulls a glyph no further back than this before the start of the last. */
const LARGEST_STEP_BACK = 0.2;
/** How far an underline may run on past its text. */
const OVERHANG = 0.35;
/** An underline that ends this much short of a word leaves out its punctuation mark. */
const NARROWEST_STOP = 0.15;
/** How far above the baseline a line strikes through a word. */
const LOWEST_STRIKE = 0.15;
const HIGHEST_STRIKE = 0.5;

/** Points. Words are compared only within such cells. */
const ECHO_CELL = 16;
/** The share of the narrower glyph that two must have in common to be printed over each other. */
const OVERPRINTED = 0.7;
/** The share of letters in a spaced-out title. Figures that stand apart are cells. */
const MOSTLY_LETTERS = 0.6;
/** The share of a word's width that a line must run along to decorate it. */
const DECORATED = 0.6;

/** TeX draws an accent as a character of its own over the letter. */
const ACCENTS = new Map(
  [...'`´ˆ˜¯˘˙¨˚˝ˇ¸˛^~'].map((accent, index) => [
    accent,
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328\u0302\u0303'[index],
  ]),
);
/** The bullets of Wingdings, by the letters that Symbol has at their codes. LibreOffice has one font for both. */
const WINGDINGS_BULLETS = new Map([...'λνθυϖ'].map((letter, index) => [letter, '●■❑◆❖'[index]]));
const LETTER = /\p{L}/u;
const COMBINING = /^\p{M}/u;
/** The accents of Latin, Greek and Cyrillic, and the voicing marks of kana. */
const COMPOSING = /^[\u0300-\u036f]|^[\u3099\u309a]/;
const IDEOGRAPHIC = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;

export function groupIntoWords(glyphs: Glyph[]): Word[] {
  const words: Word[] = [];
  let drawn = 0;
  for (const stretch of splitBefore(glyphs, breaksAway)) {
    const found = wordsOfStretch(withAccentsJoined(stretch), drawn);
    if (stretch[0].angle === 0) for (const word of found) words.push(word);
    else if (found.length > 0) words.push(turnedLine(found, stretch));
    drawn += stretch.length;
  }
  words.forEach(mendBullet);
  words.forEach(mendStandIn);
  words.forEach(mendBox);
  return withoutEchoes(words);
}

/** Word's second-level bullet is the letter o in a typewriter font. */
function mendBullet(word: Word, index: number, words: Word[]): void {
  if (
    word.text === 'o' &&
    word.look.monospace &&
    word.spaced === undefined &&
    words[index + 1]?.look.monospace === false
  )
    word.text = '◦';
}

/** A Greek letter in that font, at the start of a line and before a word, is a bullet. */
function mendStandIn(word: Word, index: number, words: Word[]): void {
  if (word.spaced !== undefined || word.look.family !== 'Open Symbol') return;
  const startsLine = index === 0 || overlapY(word, words[index - 1]) <= 0;
  if (startsLine && /^\p{L}{2}/u.test(words[index + 1]?.text ?? ''))
    word.text = WINGDINGS_BULLETS.get(word.text) ?? word.text;
}

/** On a tinted form, a white square before dark text is a box to tick. */
function mendBox(word: Word, index: number, words: Word[]): void {
  if (word.text === '■' && isWhite(word.look.color) && !isWhite(words[index + 1]?.look.color ?? word.look.color))
    word.text = '☐';
}

/** Whether a glyph does not go on from the one drawn before it. */
function breaksAway(glyph: Glyph, previous: Glyph): boolean {
  if (glyph.angle !== previous.angle) return true;
  const size = Math.max(glyph.look.size, previous.look.size);
  if (
    Math.abs(glyph.baseline - previous.baseline) >= size * NEXT_LINE ||
    glyph.start - previous.end > size * WIDEST_GAP
  )
    return true;
  const back = previous.start - glyph.start;
  return back > size * LARGEST_STEP_BACK && (back > size || !(isMark(glyph) || isMark(previous)));
}

function isMark(glyph: Glyph): boolean {
  return ACCENTS.has(glyph.text) || COMBINING.test(glyph.text);
}

function withAccentsJoined(stretch: Glyph[]): Glyph[] {
  let kept = 1;
  for (let index = 1; index < stretch.length; index++) {
    const glyph = stretch[index];
    const previous = stretch[kept - 1];
    const merged = glyph.start < previous.end ? overprinted(previous, glyph) : undefined;
    if (merged) stretch[kept - 1] = merged;
    else stretch[kept++] = glyph;
  }
  stretch.length = kept;
  return stretch;
}

/** The one glyph that two make when they are drawn in the same place. */
function overprinted(first: Glyph, second: Glyph): Glyph | undefined {
  const narrower = Math.min(first.end - first.start, second.end - second.start);
  if (narrower <= 0 || Math.min(first.end, second.end) - Math.max(first.start, second.start) < narrower * OVERPRINTED)
    return undefined;
  if (first.text === second.text) return first;
  const [letter, accent] = isMark(first) ? [second, first] : [first, second];
  const mark = COMPOSING.test(accent.text) ? accent.text : ACCENTS.get(accent.text);
  if (!mark || !LETTER.test(letter.text)) return undefined;
  return { ...letter, text: composed(letter.text + mark) };
}

/** An i loses its dot to make room for an accent. */
function composed(text: string): string {
  return text.replace(/ı(?=\p{M})/u, 'i').normalize('NFC');
}

function wordsOfStretch(stretch: Glyph[], firstOrder: number): Word[] {
  const tracking = measureTracking(stretch);
  const words: Word[] = [];
  let word: Word | undefined;
  let sawSpace = false;
  for (let index = 0; index < stretch.length; index++) {
    const glyph = stretch[index];
    if (glyph.text === ' ') {
      sawSpace = true;
      continue;
    }
    const spaced = word && isSpace(word, glyph, sawSpace, tracking);
    if (word && !spaced && belongsTo(word, glyph)) {
      word.text += glyph.text;
      if (glyph.text >= '\u0300' && COMPOSING.test(glyph.text)) word.text = composed(word.text);
      word.right = Math.max(word.right, glyph.end);
    } else {
      // The spacing after its last letter belongs to a word, or the gap would pass for one between columns.
      if (word && spaced) word.right = Math.min(glyph.start, word.right + tracking * word.look.size);
      word = startWord(glyph, firstOrder + index, spaced);
      words.push(word);
    }
    sawSpace = false;
  }
  return words;
}

function isSpace(word: Word, glyph: Glyph, sawSpace: boolean, tracking: number): boolean {
  const size = Math.max(word.look.size, glyph.look.size);
  const gap = (glyph.start - word.right) / size;
  if (sawSpace) return gap > SMALLEST_SPACE;
  if (gap <= WORD_GAP) return false;
  const declared = glyph.tracking / size;
  const allowed = Math.max(tracking, declared <= WIDEST_DECLARED_TRACKING ? declared : 0);
  // Justified Chinese and Japanese spread their characters, and have no word spaces.
  const isIdeographic = IDEOGRAPHIC.test(glyph.text) && IDEOGRAPHIC.test(word.text.slice(-1));
  return gap > (isIdeographic ? WIDEST_TRACKING : allowed + WORD_GAP) && !COMBINING.test(glyph.text);
}

function belongsTo(word: Word, glyph: Glyph): boolean {
  if (word.look !== glyph.look || word.mark !== glyph.mark || word.link !== glyph.link) return false;
  return Math.abs(word.baseline - glyph.baseline) < glyph.look.size * SAME_BASELINE || COMBINING.test(glyph.text);
}

/** The usual gap between letters, in ems, where the letters are spaced out. */
function measureTracking(stretch: Glyph[]): number {
  const gaps: number[] = [];
  let tight = 0;
  for (let index = 1; index < stretch.length; index++) {
    const glyph = stretch[index];
    const previous = stretch[index - 1];
    if (previous.text === ' ' || glyph.text === ' ') continue;
    const gap = (glyph.start - previous.end) / glyph.look.size;
    if (gap <= WORD_GAP / 3 && ++tight > stretch.length / 5) return 0;
    gaps.push(gap);
  }
  if (gaps.length < 3 || tight > gaps.length / 5) return 0;
  const usual = median(gaps);
  return usual <= WIDEST_TRACKING && share(stretch, (glyph) => LETTER.test(glyph.text)) > MOSTLY_LETTERS ? usual : 0;
}

function startWord(
  { text, start, end, baseline, look, mark, link }: Glyph,
  order: number,
  spaced: boolean | undefined,
): Word {
  const top = baseline - look.size * ASCENT;
  const bottom = baseline + look.size * DESCENT;
  return { left: start, top, right: end, bottom, text, baseline, look, order, spaced, mark, link, page: undefined };
}

function turnedLine(words: Word[], stretch: Glyph[]): Word {
  const box = boxOfGlyphs(stretch[0], stretch[stretch.length - 1]);
  const text = words.map((word) => (word.spaced ? ` ${word.text}` : word.text)).join('');
  return { ...words[0], ...box, text, baseline: box.bottom, angle: stretch[0].angle };
}

function withoutEchoes(words: Word[]): Word[] {
  const seen = new Map<number, Word[]>();
  return words.filter((word) => {
    const reach = Math.min(word.look.size * ECHO_DISTANCE, ECHO_CELL / 2);
    const isEcho = (other: Word): boolean =>
      other.text === word.text &&
      Math.abs(other.left - word.left) < Math.min(reach, boxWidth(word) / 2) &&
      Math.abs(other.baseline - word.baseline) < reach;
    for (let column = echoCell(word.left - reach); column <= echoCell(word.left + reach); column++) {
      for (let row = echoCell(word.baseline - reach); row <= echoCell(word.baseline + reach); row++) {
        if (seen.get(column * 4096 + row)?.some(isEcho)) return false;
      }
    }
    addTo(seen, echoCell(word.left) * 4096 + echoCell(word.baseline), word);
    return true;
  });
}

function echoCell(position: number): number {
  return (position / ECHO_CELL) | 0;
}

/** Lets a picture or formula take part in a line. It sits on the given baseline, or on its own middle. */
export function wordOfPicture(
  { left, right, top, bottom, image, mark }: Box & Partial<Picture>,
  look: Look,
  baseline: number = (top + bottom + look.size / 2) / 2,
): Word {
  const box = { left, right, top: baseline - look.size * ASCENT, bottom: baseline + look.size * DESCENT };
  const extent = { left, top, right, bottom };
  return { ...box, text: '', baseline, look, order: -1, spaced: undefined, mark, image, extent };
}

export function isGarbled(word: Word): boolean {
  return word.text.includes(UNKNOWN);
}

/** Marks underlined and struck words, and gives the rules that are left: those which run on past the text. */
export function applyDecorations(words: Word[], rules: Rule[]): Rule[] {
  if (rules.length === 0) return rules;
  const index = new BoxIndex(words);
  return rules.filter((rule) => {
    if (!isLevel(rule)) return true;
    const touched = index
      .within(rule)
      .filter((word) => overlapX(word, rule) > boxWidth(word) * DECORATED && !word.angle);
    if (touched.length === 0 || !isAsWideAs(rule, touched)) return true;
    for (const word of touched) {
      const height = (word.baseline - rule.top) / boxHeight(word);
      if (height >= HIGHEST_STRIKE) continue;
      word.decoration = height > LOWEST_STRIKE ? 'strike' : 'underline';
      word.isEndPlain = word.right - rule.right > word.look.size * NARROWEST_STOP && /.[.,;:!?)]$/.test(word.text);
    }
    return false;
  });
}

function isAsWideAs(rule: Rule, words: Word[]): boolean {
  const sorted = words.toSorted((a, b) => a.left - b.left);
  const { size } = sorted[0].look;
  const hasHole = sorted.some((word, index) => index > 0 && word.left - sorted[index - 1].right > size);
  return (
    !hasHole &&
    sorted[0].left - rule.left < size * OVERHANG &&
    rule.right - sorted[sorted.length - 1].right < size * OVERHANG
  );
}
