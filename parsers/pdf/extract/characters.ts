// What a glyph means as text, by its declared character, its name and its font.
import { isRightToLeft } from '../text/direction.js';
import type { Font } from './fonts.js';
import { withOrdinaryCharacters } from './look-alikes.js';
import { type Declared, readPrivateSign } from './sign-fonts.js';

/** Stands for a glyph whose character is unknown. */
export const UNKNOWN = '\ufffd';

const MEANINGLESS = /[\p{Cc}\p{Co}\p{Cn}\p{Cs}]/gu;
const DOUBLED_MATH_LETTER = /^([\u{1d400}-\u{1d7ff}])\1$/u;
const DIGIT_NAMES = 'zero one two three four five six seven eight nine'.split(' ');
const SIGN_NAMES = new Map(Object.entries({ check: '✓', checkmark: '✓', hyphen: '-', period: '.', comma: ',' }));
/** Names that older fonts give their ligatures, without the underscores. */
const LIGATURE_NAME = /^(?:f{1,2}[bfhijklt]|t{1,2}[fity]|[cs]t|Th)$/;
export const INVISIBLE: RegExp = /[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** Adobe's fonts keep old-style figures and small capitals at this distance from ASCII. */
const ADOBE_OFFSET = 0xf700;
const ADOBE_VARIANT = /^[\uf721-\uf77a]$/;
/** By glyph number. Office sets these ligatures by default, and many programs declare nothing for them. */
const CALIBRI_LIGATURES: Record<number, string | undefined> = {
  299: 'ff',
  302: 'fi',
  312: 'ffi',
  327: 'fl',
  332: 'ft',
  414: 'tf',
  415: 'ti',
  425: 'tt',
  427: 'tti',
};

/** Gives a space for white space and nothing for an invisible character. */
export function decodeGlyph(unicode: string, code: number, font: Font): string {
  const glyph: Declared = { unicode, code, name: font.glyphNames[code], isNumbered: font.isNumbered };
  const known = font.readSign?.(glyph) ?? (font.hasCalibriOrder ? CALIBRI_LIGATURES[code] : undefined);
  if (known !== undefined) return withOrdinaryCharacters(known);
  const isUndeclared = font.declares?.(code) === false;
  const declared = isUndeclared && font.isNumbered ? UNKNOWN : decodeDeclared(unicode);
  const named = readGlyphName(glyph.name);
  const isDoubtful = isUndeclared || unicode < ' ' || declared.includes(UNKNOWN);
  // A ligature may be declared as its first letter alone, or as a space.
  return named !== undefined && (isDoubtful || named.length > declared.trim().length) ? named : declared;
}

function decodeDeclared(unicode: string): string {
  if (ADOBE_VARIANT.test(unicode)) return String.fromCharCode(unicode.charCodeAt(0) - ADOBE_OFFSET);
  // Word maps each glyph of a formula to its letter twice.
  const text = withOrdinaryCharacters(
    readPrivateSign(unicode) ?? unicode.replace(DOUBLED_MATH_LETTER, '$1').replace(INVISIBLE, ''),
  );
  if (text && !text.trim()) return ' ';
  return asSeen(text.replace(/\s/g, ' ').replace(MEANINGLESS, UNKNOWN));
}

/** A line is turned into logical order as a whole, so the letters of one glyph must first lie as the rest do. */
export function asSeen(text: string): string {
  return text.length > 1 && isRightToLeft(text) ? [...text].reverse().join('') : text;
}

/** Variants such as `one.oldstyle` and `f_t.liga` often have no character but the one in their name. */
function readGlyphName(name: string | undefined): string | undefined {
  if (!name) return undefined;
  const parts = name.split('.')[0].split('_').map(readNamePart);
  if (parts.includes(undefined)) return undefined;
  const text = decodeDeclared(parts.join(''));
  return text.includes(UNKNOWN) ? undefined : text;
}

function readNamePart(part: string): string | undefined {
  if (/^[a-z]$/i.test(part) || LIGATURE_NAME.test(part)) return part;
  if (DIGIT_NAMES.includes(part)) return String(DIGIT_NAMES.indexOf(part));
  if (!/^uni(?:[\dA-F]{4})+$/.test(part)) return SIGN_NAMES.get(part);
  return part.slice('uni'.length).replace(/.{4}/g, (hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function isSmallCapital(name: string | undefined): boolean {
  return name !== undefined && /\.(?:sc|smcp)$|^[A-Z]small$/.test(name);
}

/** Small capitals are declared as lower case. They are that after a capital, and otherwise spell an acronym. */
export class SmallCapitals {
  #followsCapital = false;

  read(text: string, name: string | undefined): string {
    if (isSmallCapital(name)) return this.#followsCapital ? text : text.toUpperCase();
    if (text !== ' ')
      this.#followsCapital = text !== text.toLowerCase() || (this.#followsCapital && /[-’',]/.test(text));
    return text;
  }
}
