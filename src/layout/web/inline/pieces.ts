// Cuts the content of a block's lines into measured pieces (CSS Text 3, sections 4 and 5).
import type { Typeface, Word } from '../../../text/fonts/typeface.js';
import { findLevels, findWebBreaks, splitIntoGraphemes, startsRightToLeft } from '../../../text/segments.js';
import { type Ink, measureWord, OBJECT_SIGN } from '../../inline/pieces.js';
import type { Box } from '../box.js';
import type { Engine } from '../engine.js';
import type { Style } from '../style.js';
import { type Entry, gatherEntries } from './text.js';

export interface Piece {
  kind:
    | 'word'
    | 'space'
    | 'tab'
    | 'softHyphen'
    | 'gap'
    | 'break'
    | 'open'
    | 'close'
    | 'atomic'
    | 'leader'
    | 'floats'
    | 'absolute';
  box: Box;
  /** Of text. That of any other piece depends on the line's room. */
  width: number;
  word: Word | undefined;
  ink: Ink | undefined;
  level: number;
  breaksBefore: boolean;
}

export interface InlineContent {
  pieces: Piece[];
  rightToLeft: boolean;
}

/** An endless word is shaped and remembered in parts of this length. */
const LONGEST_WORD = 64;
/** The characters that fonts kern against a space. Any other is taken for an `o`, so that few pairs are shaped. */
const KERNED = /[A-Zfrvwy1.,'"]/;
const SMALL_CAPITALS = 0.7;
const SEPARATORS = new Map<number, Piece['kind']>([
  [0x20, 'space'],
  [0x09, 'tab'],
  [0x0a, 'break'],
  [0xad, 'softHyphen'],
  [0x200b, 'gap'],
]);

export function wraps({ whiteSpace, textWrap }: Style): boolean {
  return whiteSpace !== 'nowrap' && whiteSpace !== 'pre' && textWrap !== 'nowrap';
}

export function prepareInline(block: Box, engine: Engine): InlineContent {
  engine.refresh(block);
  block.inline ??= new Cutter(block, engine).cut();
  return block.inline;
}

class Cutter {
  readonly #engine: Engine;
  readonly #entries: Entry[];
  readonly #text: string;
  readonly #breaks: Uint8Array;
  readonly #levels: Uint8Array | undefined;
  readonly #rightToLeft: boolean;
  readonly #pieces: Piece[] = [];
  /** The last piece that is content. */
  #previous: Piece | undefined;
  #at = 0;

  constructor(block: Box, engine: Engine) {
    this.#engine = engine;
    this.#entries = gatherEntries(block, engine);
    this.#text = this.#entries.length === 1 ? this.#entries[0].text : this.#entries.map(({ text }) => text).join('');
    const { direction, unicodeBidi } = block.style;
    this.#rightToLeft = unicodeBidi === 'plaintext' ? startsRightToLeft(this.#text) : direction === 'rtl';
    this.#breaks = findWebBreaks(this.#text);
    this.#levels = findLevels(this.#text, this.#rightToLeft);
  }

  cut(): InlineContent {
    for (const { kind, box, text } of this.#entries) {
      const end = this.#at + text.length;
      if (kind === 'word') this.#cutText(box, end);
      else if (kind !== undefined) this.#add(kind, box, text === OBJECT_SIGN || kind === 'break');
      this.#at = end;
    }
    return { pieces: this.#pieces.slice(), rightToLeft: this.#rightToLeft };
  }

  #cutText(box: Box, end: number): void {
    const { typeface, ink } = this.#engine.fonts.resolve(box.style);
    const start = this.#at;
    while (this.#at < end) {
      const kind = SEPARATORS.get(this.#text.charCodeAt(this.#at));
      if (!kind) {
        this.#cutWord(box, end);
        continue;
      }
      const space = this.#levels ? typeface.spaceAfter(this.#previous?.word) : this.#kernSpace(typeface, start, end);
      const piece = this.#add(kind, box, true);
      piece.ink = ink;
      if (kind === 'space' || kind === 'tab') piece.width = measureWord(space, ink) + box.style.wordSpacing;
      if (kind === 'space') piece.word = space;
      this.#at++;
    }
  }

  /** Words are shaped one by one, but a browser kerns them against the spaces between them too. */
  #kernSpace(typeface: Typeface, start: number, end: number): Word {
    const [text, at] = [this.#text, this.#at];
    const [before, after] = [at > start ? text[at - 1] : '', at + 1 < end ? text[at + 1] : ''];
    return text[at] === ' '
      ? typeface.kernedSpace(KERNED.test(before) ? before : 'o', KERNED.test(after) ? after : 'o')
      : typeface.space;
  }

  #cutWord(box: Box, limit: number): void {
    const [text, levels, start] = [this.#text, this.#levels, this.#at];
    const level = levels ? levels[start] : 0;
    const last = Math.min(limit, start + LONGEST_WORD);
    let end = start + 1;
    while (
      end < last &&
      !this.#breaks[end] &&
      !SEPARATORS.has(text.charCodeAt(end)) &&
      (!levels || levels[end] === level)
    )
      end++;
    const cutsPair = (text.charCodeAt(end) & 0xfc00) === 0xdc00;
    if (cutsPair && end < limit) end++;
    const word = text.slice(start, end);
    if (box.style.wordBreak !== 'break-all') this.#addWord(box, word, level);
    else {
      for (const letter of splitIntoGraphemes(word)) {
        if (/[\p{L}\p{N}]/u.test(letter)) this.#breaks[start] = 1;
        this.#addWord(box, letter, level);
      }
    }
    this.#at = end;
  }

  #addWord(box: Box, text: string, level: number): void {
    const { ink, imitatesCaps } = this.#engine.fonts.resolve(box.style);
    if (!imitatesCaps) {
      this.#addShaped(box, text, ink, level);
      return;
    }
    const small = { ...ink, size: Math.round(ink.size * SMALL_CAPITALS) };
    const lowered = box.style.fontVariantCaps === 'all-small-caps' ? text.toLowerCase() : text;
    for (const [index, part] of lowered.split(/(\p{Ll}[\p{Ll}\p{M}]*)/u).entries()) {
      if (part) this.#addShaped(box, part.toUpperCase(), index % 2 === 1 ? small : ink, level);
    }
  }

  #addShaped(box: Box, text: string, ink: Ink, level: number): void {
    for (const word of ink.typeface.words(text, level % 2 === 1)) {
      const piece = this.#add('word', box, true);
      piece.word = word;
      piece.ink = ink;
      piece.width = measureWord(word, ink);
    }
  }

  #add(kind: Piece['kind'], box: Box, isContent: boolean): Piece {
    const at = this.#at;
    const level = this.#levels ? (this.#levels[at] ?? this.#levels[at - 1] ?? 0) : 0;
    const piece: Piece = { kind, box, width: 0, word: undefined, ink: undefined, level, breaksBefore: false };
    const pieces = this.#pieces;
    pieces.push(piece);
    if (!isContent) return piece;
    if (kind !== 'break' && this.#mayBreakBefore(piece)) {
      // The boxes that start here go to the next line with their content.
      let first = pieces.length - 1;
      while (pieces[first - 1]?.kind === 'open') first--;
      pieces[first].breaksBefore = true;
    }
    // Only the first piece at a position may start a line.
    this.#breaks[at] = 0;
    this.#previous = piece;
    return piece;
  }

  #mayBreakBefore({ kind, box }: Piece): boolean {
    const previous = this.#previous;
    if (!previous || previous.kind === 'break') return false;
    if (previous.kind === 'space' && previous.box.style.whiteSpace === 'break-spaces') return true;
    if (!this.#breaks[this.#at] || kind === 'space' || kind === 'tab') return false;
    if (previous.kind === 'space') return wraps(previous.box.style);
    if (box.style.wordBreak === 'keep-all' && /\p{L}{2}/u.test(this.#text.slice(this.#at - 1, this.#at + 1)))
      return false;
    return wraps(findCommonAncestor(previous.box, box).style);
  }
}

function findCommonAncestor(first: Box, second: Box): Box {
  for (let outer = first.parent; outer; outer = outer.parent) {
    for (let other = second.parent; other; other = other.kind === 'inline' ? other.parent : undefined)
      if (other === outer) return outer;
  }
  return first;
}

/** Whether a word may be cut anywhere when it does not fit a line. */
export function cutsWords(style: Style): boolean {
  return (style.overflowWrap !== 'normal' || style.wordBreak === 'break-word') && wraps(style);
}

/** A piece for each letter of a word. */
export function loosen(piece: Piece): Piece[] {
  const { word, ink } = piece;
  if (!word || !ink) return [piece];
  return ink.typeface.splitWord(word).map((part, index) => ({
    ...piece,
    word: part,
    width: measureWord(part, ink),
    breaksBefore: index === 0 && piece.breaksBefore,
  }));
}

/** The hyphen that shows where a line ends at a soft one. */
export function showHyphen(piece: Piece): Piece {
  const ink = piece.ink as Ink;
  const [word] = ink.typeface.words('-', false);
  return { ...piece, kind: 'word', word, width: measureWord(word, ink) };
}

/** Whether it takes no room at the end of a line. */
export function hangs({ kind, box }: Piece): boolean {
  return kind === 'space' && box.style.whiteSpace !== 'pre' && box.style.whiteSpace !== 'break-spaces';
}
