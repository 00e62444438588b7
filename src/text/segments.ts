// Where text may be cut, and which way it runs. The Unicode tables are loaded only for text that needs them.
import type { Bidi } from 'bidi-js';
import type { LineBreaker } from 'linebreak';
import { markPairBreaks } from './break-pairs.js';

/** The package's types describe an ES module, but TypeScript takes it for CommonJS. */
type BidiModule = { default: () => Bidi };

/** Beyond Latin, Greek, Cyrillic, their punctuation and the common signs, spaces and dashes are no guide to breaks. */
const NEEDS_BREAK_TABLES = /[^\0-\u058f\u1e00-\u27bf\ufb00-\ufb06\ufeff\ufffc]/;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]|[\ud802\ud803\ud83a\ud83b][\udc00-\udfff]/;
/** Thai, Lao, Burmese and Khmer have no spaces between words, and need a dictionary. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2,2000}/g;
/** Places to break other than spaces. Each starts with its own character, which lets the search skip quickly. */
const INNER_BREAK = new RegExp(
  [
    /[-\u2010\u2013](?<=[^\s(-].)(?=[^\s\d)\].,-])/, // A hyphen within a word.
    /\/(?<=[^\s/]{2}.)(?=[A-Za-z_~%])/, // A slash within a path.
    /[?&](?<=\w{2}.)(?=\w{1,40}=)/, // Between an address's parameters.
    /\u2014(?=[^\s\u2014"”’)])/, // A dash.
    /[\u00ad\u2000-\u2006\u2008-\u200b]/, // A soft hyphen or a special space.
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'g',
);
/** UAX 14's strict rules keep small kana and the long vowel mark off a line's start, and browsers do not. */
const SMALL_KANA = /(?<=[\p{L}、。」』）])[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/gu;
const CLINGING = new Set([...'!?:;,.)]}»%'].map((character) => character.charCodeAt(0)));
const [TAB, SPACE, OBJECT] = [0x09, 0x20, 0xfffc];

let Breaker: typeof LineBreaker | undefined;
let bidi: Bidi | undefined;
let graphemes: Intl.Segmenter | undefined;
let words: Intl.Segmenter | undefined;

export interface TableNeeds {
  breaks: boolean;
  bidi: boolean;
}

export function noteNeeds(needs: TableNeeds, text: string): void {
  if (!NEEDS_BREAK_TABLES.test(text) && !RIGHT_TO_LEFT.test(text)) return;
  needs.breaks = true;
  needs.bidi ||= RIGHT_TO_LEFT.test(text);
}

export async function loadTables(needs: TableNeeds): Promise<void> {
  if (needs.breaks) Breaker ??= (await import('linebreak')).LineBreaker;
  if (needs.bidi) bidi ??= ((await import('bidi-js')) as unknown as BidiModule).default();
}

export function splitIntoGraphemes(text: string): string[] {
  if (text.length === 1) return [text];
  graphemes ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** Holds 1 at each position before which a line may end. */
export function findBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  if (Breaker && NEEDS_BREAK_TABLES.test(text)) markUnicodeBreaks(new Breaker(text), text, breaks);
  else markPlainBreaks(text, breaks);
  return breaks;
}

/** As `findBreaks`, with the places that Chromium has. */
export function findWebBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  if (Breaker && NEEDS_BREAK_TABLES.test(text)) {
    markUnicodeBreaks(new Breaker(text), text, breaks);
    for (const { index } of text.matchAll(SMALL_KANA)) breaks[index] = 1;
    breaks[text.length] = 0;
  }
  markPairBreaks(text, breaks);
  return breaks;
}

function markPlainBreaks(text: string, breaks: Uint8Array): void {
  let before = text.charCodeAt(0);
  for (let index = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isApart = before === SPACE || before === TAB || before === OBJECT || code === OBJECT;
    if (isApart && code !== SPACE && !clings(text, index)) breaks[index] = 1;
    before = code;
  }
  INNER_BREAK.lastIndex = 0;
  while (INNER_BREAK.test(text)) breaks[INNER_BREAK.lastIndex] = 1;
}

/** French sets a space before some marks. One that starts a word, as in `.NET`, is no such mark. */
function clings(text: string, index: number): boolean {
  return CLINGING.has(text.charCodeAt(index)) && !(text.charCodeAt(index + 1) > SPACE);
}

function markUnicodeBreaks(breaker: LineBreaker, text: string, breaks: Uint8Array): void {
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) breaks[found.position] = 1;
  for (const stretch of text.matchAll(UNSPACED)) {
    words ??= new Intl.Segmenter('th', { granularity: 'word' });
    for (const { index } of words.segment(stretch[0])) if (index > 0) breaks[stretch.index + index] = 1;
  }
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** Whether the first letter is one of a right-to-left script. */
export function startsRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text) && RIGHT_TO_LEFT.test(/[\p{L}\u200e\u200f]/u.exec(text)?.[0] ?? '');
}

/** Each position's embedding level, which is odd where text runs right to left. Plain left-to-right text has none. */
export function findLevels(text: string, rightToLeft: boolean): Uint8Array | undefined {
  if (!bidi || !(rightToLeft || RIGHT_TO_LEFT.test(text))) return undefined;
  return bidi.getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr').levels;
}

/** Puts one line's parts in order from left to right, by rule L2 of the bidirectional algorithm. */
export function reorder<T extends { level: number }>(parts: T[]): T[] {
  let highest = 0;
  for (const { level } of parts) highest = Math.max(highest, level);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < parts.length; start++) {
      let end = start;
      while (end < parts.length && parts[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--) {
        [parts[left], parts[right]] = [parts[right], parts[left]];
      }
      start = end;
    }
  }
  return parts;
}
