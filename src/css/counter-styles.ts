// Writes a counter's value in a style (CSS Counter Styles 3).

import type { Numbering } from '../model/looks.js';
import { formatNumber } from '../model/numbering.js';
import type { CssBlock } from './syntax.js';
import { isString, split, unquote } from './values.js';

interface CounterStyle {
  /** Gives nothing for a value that the system cannot write. */
  write(value: number): string | undefined;
  prefix: string;
  suffix: string;
}

export const NUMBERINGS: ReadonlyMap<string | undefined, Numbering> = new Map<string | undefined, Numbering>([
  ['lower-alpha', 'lowerLetter'],
  ['lower-latin', 'lowerLetter'],
  ['upper-alpha', 'upperLetter'],
  ['upper-latin', 'upperLetter'],
  ['lower-roman', 'lowerRoman'],
  ['upper-roman', 'upperRoman'],
]);
export const BULLETS: ReadonlyMap<string | undefined, string> = new Map(
  Object.entries({ none: '', disc: '•', circle: '◦', square: '▪', 'disclosure-open': '▾', 'disclosure-closed': '▸' }),
);
/** The code point of each script's zero. */
const ZEROS = new Map(
  Object.entries({
    'arabic-indic': 0x660,
    persian: 0x6f0,
    devanagari: 0x966,
    bengali: 0x9e6,
    tamil: 0xbe6,
    thai: 0xe50,
  }),
);
const ALPHABETS = new Map(
  Object.entries({
    'lower-greek': 'αβγδεζηθικλμνξοπρστυφχψω',
    hiragana: 'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
    katakana: 'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
  }),
);
/** The first letter of alphabets that run on from 1 to 9, 10 to 90 and so on. */
const LETTER_NUMERALS = new Map(Object.entries({ armenian: 0x531, 'upper-armenian': 0x531, 'lower-armenian': 0x561 }));
/** A system that repeats symbols writes no more than this many. */
const MOST_SYMBOLS = 60;

export class CounterStyles {
  readonly #own = new Map<string, CounterStyle>();

  constructor(rules: CssBlock[] = []) {
    for (const { prelude, declarations } of rules) {
      const descriptors = new Map(declarations.map(({ property, value }) => [property, value]));
      this.#own.set(prelude.toLowerCase(), this.#define(descriptors));
    }
  }

  has(name: string): boolean {
    return this.#own.has(name) || findBuiltIn(name) !== undefined;
  }

  format(value: number, name = 'decimal'): string {
    return this.#find(name).write(value) ?? String(value);
  }

  /** With what stands before and after the value in a list. */
  formatMarker(value: number, name: string): string {
    if (isString(name)) return unquote(name);
    const { prefix, suffix } = this.#find(name);
    return name === 'none' ? '' : prefix + this.format(value, name) + suffix;
  }

  #find(name: string): CounterStyle {
    return this.#own.get(name) ?? findBuiltIn(name) ?? numbered(String);
  }

  #define(descriptors: Map<string, string>): CounterStyle {
    const [system, argument] = split(descriptors.get('system')?.toLowerCase() ?? 'symbolic');
    const base =
      system === 'extends' ? this.#find(argument) : numbered(buildSystem(system, Number(argument ?? 1), descriptors));
    const [width = '0', filler = ''] = split(descriptors.get('pad') ?? '');
    return {
      write: (value) => base.write(value)?.padStart(Math.min(Number(width), MOST_SYMBOLS), unquote(filler)),
      prefix: unquote(descriptors.get('prefix') ?? base.prefix),
      suffix: unquote(descriptors.get('suffix') ?? base.suffix),
    };
  }
}

function numbered(write: CounterStyle['write']): CounterStyle {
  return { write, prefix: '', suffix: '. ' };
}

function findBuiltIn(name: string): CounterStyle | undefined {
  const [bullet, zero, alphabet, first] = [
    BULLETS.get(name),
    ZEROS.get(name),
    ALPHABETS.get(name),
    LETTER_NUMERALS.get(name),
  ];
  if (bullet !== undefined) return { write: () => bullet, prefix: '', suffix: ' ' };
  if (name === 'decimal' || NUMBERINGS.has(name)) return numbered((value) => formatNumber(value, NUMBERINGS.get(name)));
  if (name === 'decimal-leading-zero') return numbered((value) => String(value).replace(/(?<!\d)\d$/, '0$&'));
  if (name === 'cjk-decimal')
    return { ...numbered((value) => writeNumeric(value, [...'〇一二三四五六七八九'])), suffix: '、' };
  if (zero)
    return numbered((value) => String(value).replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit))));
  if (first) return numbered((value) => writeInLetters(value, first));
  return alphabet ? numbered((value) => writeAlphabetic(value, [...alphabet])) : undefined;
}

function buildSystem(system: string, first: number, descriptors: Map<string, string>): CounterStyle['write'] {
  if (system === 'additive') return (value) => writeAdditive(value, descriptors.get('additive-symbols') ?? '');
  const symbols = split(descriptors.get('symbols') ?? '').map(unquote);
  const count = symbols.length;
  if (system === 'cyclic') return (value) => symbols.at((value - 1) % count);
  if (system === 'fixed') return (value) => symbols[value - first];
  if (system === 'numeric') return (value) => (count > 1 ? writeNumeric(value, symbols) : undefined);
  if (system === 'alphabetic') return (value) => (count > 1 ? writeAlphabetic(value, symbols) : undefined);
  return (value) =>
    value <= MOST_SYMBOLS * count ? symbols[(value - 1) % count]?.repeat(Math.ceil(value / count)) : undefined;
}

function writeNumeric(value: number, symbols: string[]): string {
  if (value < 0) return `-${writeNumeric(-value, symbols)}`;
  const higher = Math.floor(value / symbols.length);
  return (higher > 0 ? writeNumeric(higher, symbols) : '') + symbols[value % symbols.length];
}

function writeAlphabetic(value: number, symbols: string[]): string | undefined {
  if (value < 1) return undefined;
  return (
    (writeAlphabetic(Math.floor((value - 1) / symbols.length), symbols) ?? '') + symbols[(value - 1) % symbols.length]
  );
}

function writeInLetters(value: number, first: number): string | undefined {
  const digits = [...String(value)].map(Number);
  if (value < 1 || digits.length > 4) return undefined;
  const letters = digits.map((digit, index) => digit && first + 9 * (digits.length - 1 - index) + digit - 1);
  return String.fromCharCode(...letters.filter(Boolean));
}

function writeAdditive(value: number, symbols: string): string | undefined {
  let [text, rest] = ['', value];
  for (const [weight, symbol = ''] of split(symbols, ',').map((entry) => split(entry))) {
    const times = Math.floor(rest / Number(weight));
    if (!(times > 0 && times <= MOST_SYMBOLS)) continue;
    text += unquote(symbol).repeat(times);
    rest -= times * Number(weight);
  }
  return rest === 0 && text ? text : undefined;
}
