// What a glyph's declared character means as text.
import { symbolText } from '../../../src/text/symbol-fonts.js';
import { isRightToLeft } from '../direction.js';

/** Stands for a glyph whose character is unknown. */
export const UNKNOWN = '\ufffd';

/** Latin and Hebrew ligatures, Arabic positional forms, vertical forms, and radicals that stand in for ideographs. */
const PRESENTATION_FORMS = /[\u2f00-\u2fdf\ufb00-\ufdff\ufe10-\ufe19\ufe30-\ufe48\ufe70-\ufefc]/g;
const MEANINGLESS = /^[\p{Cc}\p{Co}\p{Cn}\p{Cs}]$/u;
const DOUBLED_MATH_LETTER = /^([\u{1d400}-\u{1d7ff}])\1$/u;
/** A font that stands in for Wingdings keeps its codes. */
const WINGDINGS_BULLET = /[\uf0a7\uf0a8\uf0d8\uf0fc]/;
const DIGIT_NAMES = 'zero one two three four five six seven eight nine'.split(' ');
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;

/** Gives a space for white space and nothing for an invisible character. */
export function decodeCharacter(declared: string, family: string): string {
  const code = declared.charCodeAt(0);
  const isPlain = declared.length === 1 && code >= 0x20 && code < 0x7f;
  if (family.includes('dings') || (code >= 0xf020 && code <= 0xf0ff)) return decodeSymbol(declared, family);
  if (isPlain) return declared;
  // Adobe's fonts keep old-style figures and small capitals at a fixed distance from ASCII.
  if (code >= 0xf721 && code <= 0xf77a) return String.fromCharCode(code - 0xf700);
  // Word maps each glyph of a formula to its letter twice.
  const text = declared
    .replace(DOUBLED_MATH_LETTER, '$1')
    .replace(INVISIBLE, '')
    .replace(PRESENTATION_FORMS, (form) => form.normalize('NFKC'));
  if (text && !text.trim()) return ' ';
  return MEANINGLESS.test(text) ? UNKNOWN : asSeen(text);
}

/** A line is turned into logical order as a whole, so the letters of one glyph must first lie as the rest do. */
export function asSeen(text: string): string {
  return text.length > 1 && isRightToLeft(text) ? [...text].reverse().join('') : text;
}

function decodeSymbol(declared: string, family: string): string {
  const guess = family !== 'Symbol' && WINGDINGS_BULLET.test(declared) ? 'Wingdings' : 'Symbol';
  const text = symbolText(declared, family.includes('dings') ? family : guess);
  return MEANINGLESS.test(text) ? '•' : text;
}

/** Variants such as `one.oldstyle` and `f_t.liga` often have no character but the one in their name. */
export function characterOfName(name: string | undefined): string {
  const parts = (name ?? '')
    .split('.')[0]
    .split('_')
    .map((part) => {
      if (/^uni[\dA-F]{4}$/.test(part)) return String.fromCharCode(Number.parseInt(part.slice(3), 16));
      return DIGIT_NAMES.includes(part) ? String(DIGIT_NAMES.indexOf(part)) : /^[a-z]$/i.exec(part)?.[0];
    });
  return parts.some((part) => part === undefined || MEANINGLESS.test(part)) ? UNKNOWN : parts.join('');
}
