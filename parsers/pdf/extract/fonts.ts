import { asBuffer } from '../../../src/codecs/bytes.js';
import type { Look } from '../page.js';
import { isSmallCapital } from './characters.js';
import { findSignReader, type SignReader } from './sign-fonts.js';

/** The fields of a pdf.js font that are read here. */
export interface LoadedFont {
  name?: string;
  data?: Uint8Array;
  fontMatrix?: number[];
  bbox?: number[];
  bold?: boolean;
  italic?: boolean;
  vertical?: boolean;
  composite?: boolean;
  missingFile?: boolean;
  isType3Font?: boolean;
  isMonospace?: boolean;
  widths?: Record<number, number>;
  differences?: (string | undefined)[];
  toUnicode?: { firstChar?: number; _map?: (string | undefined)[] };
}

export interface Font extends Pick<Look, 'family' | 'face' | 'bold' | 'italic' | 'monospace'> {
  vertical: boolean;
  /** Turns a glyph's width into a share of the font size. */
  widthScale: number;
  /** The height of an em at size 1. A Type 3 font can have any. */
  emScale: number;
  /** The font gives its glyphs' numbers in place of characters. */
  lacksUnicode: boolean;
  /** A glyph without a character has been shown. */
  hasUnknown?: boolean;
  /** The text of each glyph that has been shown. pdf.js makes one object for each. */
  characters: WeakMap<object, string>;
  /** By character code, where the font's encoding gives them. */
  glyphNames: (string | undefined)[];
  /** Its codes are the numbers of its glyphs, and say nothing of characters. */
  isNumbered: boolean;
  /** Whether it gives a character for a code. Where it does not, pdf.js passes the code off as one. */
  declares: ((code: number) => boolean) | undefined;
  readSign: SignReader | undefined;
  hasCalibriOrder: boolean;
  hasSmallCapitals: boolean;
}

// The short forms are those of TeX's and URW's fonts.
const BOLD =
  /bold|black|heavy|demi|-medi(?!um)|[-,.](?:bd|blk|sb|b|bi|w[6-9])(?:it|cn)?$|^(?:cm|ec|sf|lm)\w*bx|^cmb\d|TB$/i;
const ITALIC = /italic|oblique|ital$|kursiv|slant|[-,.]\w*it$|[-,.]b?i$|^(?:cm|ec|sf)\w*(?:ti|sl|mi)\d/i;
const MONOSPACE = /mono(?!type)|courier|consol|menlo|monaco|cousine|typewriter|code|nimbusmon|^(?:cm|ec|sf|tx)\w*tt/i;
const STYLE_SUFFIX = /[-,+].*$|(?:PS)?(?:MT)?$/;
/** A subset with a few equal widths, such as digits, is no proof of a monospaced font. */
const WIDTHS_FOR_MONOSPACE = 20;
/** Glyphs are measured in thousandths of an em. */
const USUAL_MATRIX = [1 / 1000, 0, 0, 1 / 1000];
/** The glyph numbers of common letters, which tell Calibri where it is only named `F1`. */
const CALIBRI_LETTERS = Object.entries({ a: 258, e: 286, i: 349, o: 381, t: 410 });
/** The range within which the declared scale of a Type 3 font is believed. */
const [SMALLEST_EM, LARGEST_EM] = [0.4, 2.6];

export function describeFont(loaded: LoadedFont): Font {
  const name = (loaded.name ?? '').replace(/^[A-Z]{6}\+/, '');
  const flags = styleFlags(loaded.data);
  const matrix = loaded.fontMatrix ?? USUAL_MATRIX;
  const family = parseFamilyName(name);
  const glyphNames = loaded.differences ?? [];
  const characters = loaded.toUnicode?._map;
  const isNumbered = loaded.composite === true && !(characters && isOwnUnicode(characters));
  return {
    family,
    face: name.replace(/PS|MT|Regular|Roman|Identity-H|\W/g, ''),
    bold: BOLD.test(name) || loaded.bold === true || (flags & 1) !== 0,
    italic: ITALIC.test(name) || loaded.italic === true || (flags & 2) !== 0,
    monospace: MONOSPACE.test(name) || hasEqualWidths(loaded),
    vertical: loaded.vertical === true,
    widthScale: matrix[0],
    characters: new WeakMap(),
    glyphNames,
    isNumbered,
    declares: characters && ((code) => Boolean(characters[code])),
    // Bitmap fonts name their glyphs as Zapf Dingbats does, after their codes.
    readSign: findSignReader(family, loaded.isType3Font ? [] : glyphNames),
    hasCalibriOrder: isNumbered && CALIBRI_LETTERS.some(([letter, number]) => characters?.[number] === letter),
    hasSmallCapitals: glyphNames.some(isSmallCapital),
    emScale: loaded.isType3Font ? type3Em(loaded, matrix) : 1,
    lacksUnicode: loaded.composite === true && !loaded.missingFile && loaded.toUnicode?.firstChar !== undefined,
  };
}

/** Some fonts use the characters themselves as codes. */
function isOwnUnicode(characters: (string | undefined)[]): boolean {
  return [...'aeiot01の的'].some((character) => characters[character.charCodeAt(0)] === character);
}

/** `TimesNewRomanPS-BoldMT` becomes `Times New Roman`. */
function parseFamilyName(name: string): string {
  const family = name.replace(STYLE_SUFFIX, '').replace(STYLE_SUFFIX, '');
  return family.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').replace('Deja Vu', 'DejaVu');
}

function readWidths(loaded: LoadedFont): number[] {
  return Object.values(loaded.widths ?? {}).filter((width) => width > 0);
}

function hasEqualWidths(loaded: LoadedFont): boolean {
  if (!loaded.isMonospace || loaded.composite) return false;
  const widths = readWidths(loaded);
  return widths.length >= WIDTHS_FOR_MONOSPACE && widths.every((width) => width === widths[0]);
}

/** Letters are about half an em wide, which shows the font's true scale. */
function type3Em(loaded: LoadedFont, matrix: number[]): number {
  const widths = readWidths(loaded).sort((a, b) => a - b);
  const em = 2 * Math.abs((widths[widths.length >> 1] ?? 0) * matrix[0]);
  return em === 0 || (em > SMALLEST_EM && em < LARGEST_EM) ? 1 : em;
}

/** The `macStyle` of a TrueType font, which tells bold and italic where the name is only `F1`. */
function styleFlags(data: Uint8Array | undefined): number {
  if (!data || data.length < 12) return 0;
  const font = asBuffer(data);
  const end = Math.min(12 + 16 * font.readUInt16BE(4), font.length - 15);
  for (let entry = 12; entry < end; entry += 16) {
    if (font.toString('latin1', entry, entry + 4) === 'head') return font[font.readUInt32BE(entry + 8) + 45] ?? 0;
  }
  return 0;
}

/** For text whose font is not known. */
export const PLAIN_LOOK: Look = {
  family: '',
  face: '',
  size: 10,
  color: '#000000',
  bold: false,
  italic: false,
  monospace: false,
};

/** Hands out one object for each look of a document. */
export class LookPool {
  readonly #known = new Map<string, Look>();
  #last: Look | undefined;

  of(look: Look): Look {
    const size = Math.round(look.size * 10) / 10;
    const { family, face, color, opacity, bold, italic, monospace } = look;
    const last = this.#last;
    if (
      last?.size === size &&
      last.face === face &&
      last.color === color &&
      last.opacity === opacity &&
      last.bold === bold &&
      last.italic === italic
    )
      return last;
    const key = `${face} ${size} ${color} ${opacity} ${bold} ${italic} ${monospace}`;
    let known = this.#known.get(key);
    if (!known) {
      known = { family, face, size, color, opacity, bold, italic, monospace };
      this.#known.set(key, known);
    }
    this.#last = known;
    return known;
  }
}
