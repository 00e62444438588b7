import { format, formatColor, getFormatDateInfo, getFormatFromId, getLocale, isValidFormat } from 'numfmt';
import type { Context } from '../../contract/format.js';
import type { CellValue } from '../../model/document.js';
import type { Color } from '../../model/looks.js';
import { getOrCreate } from '../../model/maps.js';
import { DAYS_FROM_1900_TO_1904, isoOfSerial } from './dates.js';
import { type FontHint, findBuiltInCode, guessLanguage, readLanguage, spellOutLanguage } from './format-languages.js';
import { openPlainWriter, type PlainWriter } from './plain-formats.js';
import { RegionalCode } from './regional-code.js';

/** What a workbook and its reader decide for all numbers. */
export interface NumberSettings {
  date1904: boolean;
  locale?: string;
}

/** The workbook that formats belong to. Its fonts tell its language, and its context hears what cannot be shown. */
export interface FormatSource {
  fonts: FontHint[];
  context: Context;
}

const GENERAL = 'General';
/** Some programs write the word in their own language. */
const NAMES_GENERAL = /^(general|standard|g\/[^;]{1,4})?$/i;
/** Excel keeps 15 digits. Any beyond them are the dust of binary fractions. */
const DIGITS = 15;
/** Excel's own bound. It also bounds what one cell can cost. */
const LONGEST_CODE = 255;
/** Excel's own short date follows the reader's region. Where that is unknown, nobody misreads ISO's order. */
const REGIONAL_DATE = 'm/d/yyyy';
/** The days of forty years. A column of times or amounts may never repeat itself. */
const MOST_REMEMBERED = 2 ** 14;
const CURRENCY_REGION = /(\[\$[^\]-]+)-[^\]]*\]/g;
export const NAMED_COLORS: ReadonlyMap<string, Color> = new Map([
  ['black', '#000000'],
  ['blue', '#0000ff'],
  ['cyan', '#00ffff'],
  ['green', '#00ff00'],
  ['magenta', '#ff00ff'],
  ['red', '#ff0000'],
  ['white', '#ffffff'],
  ['yellow', '#ffff00'],
]);

/** A workbook's number formats by their numbers. Those that it does not define are Excel's own. */
export class NumberFormats {
  readonly #settings: NumberSettings;
  readonly #codes = new Map<number, string>();
  readonly #formats = new Map<number, NumberFormat>();
  readonly #language: string | undefined;
  readonly #context: Context;

  constructor(settings: NumberSettings, { fonts, context }: FormatSource) {
    this.#settings = settings;
    this.#language = guessLanguage(fonts) ?? readLanguage(settings.locale);
    this.#context = context;
  }

  define(id: number, code: string): void {
    this.#codes.set(id, code);
  }

  get(id: number): NumberFormat {
    return getOrCreate(this.#formats, id, () => this.#open(id));
  }

  #open(id: number): NumberFormat {
    const code = this.#codes.get(id) ?? findBuiltInCode(id, this.#language) ?? this.#builtIn(id);
    const opened = new NumberFormat(code, this.#settings, this.#language);
    if (!opened.isUnderstood) reportUnknownFormat(code, this.#context);
    return opened;
  }

  #builtIn(id: number): string {
    const { locale } = this.#settings;
    if (id === 0) return GENERAL;
    return locale ? getFormatFromId(id, locale) : getFormatFromId(id).replace(REGIONAL_DATE, 'yyyy-mm-dd');
  }
}

export function reportUnknownFormat(code: string, context: Context): void {
  const message = `The number format ${code.slice(0, LONGEST_CODE)} is not understood, so its cells show plainer values.`;
  context.warn('NUMBER_FORMAT_UNKNOWN', message);
}

/** One of Excel's number formats: it gives a cell's text, and says whether a number is a date. */
export class NumberFormat {
  /** False where numbers show without their format, or without its calendar or numerals. */
  readonly isUnderstood: boolean;
  /** Missing for `General`. */
  readonly #code: string | undefined;
  readonly #shownCode: string;
  readonly #regional: RegionalCode;
  readonly #options: Parameters<typeof format>[2];
  readonly #decimalSign: string;
  readonly #plain: PlainWriter | undefined;
  readonly #isDate: boolean;
  readonly #epochShift: number;
  readonly #changesText: boolean;
  /** A long column repeats its dates and amounts, and each costs microseconds. */
  readonly #texts = new Map<number, string>();

  /** `language` is the workbook's, for a code that names none. */
  constructor(given: string, { date1904, locale = '' }: NumberSettings, language?: string) {
    const code = given.length > LONGEST_CODE ? given : spellOutLanguage(given, language);
    const isValid = code.length <= LONGEST_CODE && isValidFormat(code);
    const isGeneral = NAMES_GENERAL.test(code) || !isValid;
    this.#regional = new RegionalCode(isGeneral ? '' : code);
    this.isUnderstood = isGeneral ? NAMES_GENERAL.test(code) : this.#regional.isUnderstood;
    this.#code = isGeneral ? undefined : code;
    this.#options = { locale, throws: false, nbsp: false };
    this.#decimalSign = (locale && getLocale(locale)?.decimal) || '.';
    this.#plain = locale ? undefined : openPlainWriter(code);
    this.#isDate = !isGeneral && getFormatDateInfo(code).type.startsWith('date');
    // A currency names a region too, but Excel takes the signs of a number from that of its reader.
    this.#shownCode = this.#isDate ? this.#regional.code : this.#regional.code.replace(CURRENCY_REGION, '$1]');
    this.#epochShift = this.#isDate && date1904 ? DAYS_FROM_1900_TO_1904 : 0;
    this.#changesText = !isGeneral && format(code, 'a', this.#options).trim() !== 'a';
  }

  showNumber(value: number): string {
    if (this.#code === undefined || this.#code === '@') return this.#showGeneral(value);
    const serial = value + this.#epochShift;
    let text = this.#plain?.(serial) ?? this.#texts.get(value);
    if (text === undefined) {
      text = withoutPadding(this.#regional.complete(format(this.#shownCode, serial, this.#options), serial));
      if (this.#texts.size >= MOST_REMEMBERED) this.#texts.clear();
      this.#texts.set(value, text);
    }
    return text;
  }

  showText(text: string): string {
    return this.#changesText ? format(this.#code as string, text, this.#options) : text;
  }

  /** A time of day or a duration has no date, so it stays a number with its format. */
  typed(value: number): CellValue {
    if (this.#code === undefined) return { type: 'number', value };
    const date = this.#isDate ? isoOfSerial(value + this.#epochShift) : undefined;
    return date ? { type: 'date', value: date, format: this.#code } : { type: 'number', value, format: this.#code };
  }

  /** As in `[Red]-0.00`. */
  findColor(value: number): Color | undefined {
    if (!this.#code?.includes('[')) return undefined;
    const color = String(formatColor(this.#code, value, { throws: false })).toLowerCase();
    return color.startsWith('#') ? color : NAMED_COLORS.get(color);
  }

  /** Excel rounds to the column's width. A document has no such width, so it gets every digit. */
  #showGeneral(value: number): string {
    let text = String(value);
    if (text.length > DIGITS || text.includes('e')) {
      const rounded = Number(value.toPrecision(DIGITS));
      const size = Math.abs(rounded);
      text = size >= 10 ** DIGITS || size < 1e-6 ? showExtreme(rounded) : String(rounded);
    }
    return this.#decimalSign === '.' ? text : text.replace('.', this.#decimalSign);
  }
}

function showExtreme(value: number): string {
  const [digits, exponent] = value.toExponential().split('e');
  const isShort = Number(exponent) < 0 && Number(exponent) >= -9;
  if (isShort) return value.toFixed(digits.replace(/\D/g, '').length - 1 - Number(exponent));
  return `${digits}E${exponent}`;
}

/** Formats pad with spaces to line digits up, which only works in a grid. */
function withoutPadding(text: string): string {
  return text.trim().replace(/ {2,}/g, ' ');
}
