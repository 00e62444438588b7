// The calendars and numerals of a number format, which `numfmt` leaves out. The parts of the code that they change are
// put between marks, and what the library writes between those is then replaced.

import { type Token, tokenize } from 'numfmt';
import { nameWindowsLanguage } from '../windows-languages.js';
import { type Calendar, findDay, hasOwnMonths, nameMonth } from './calendars.js';
import { readLanguage } from './format-languages.js';
import {
  findEastAsianNumerals,
  findNumerals,
  type Numerals,
  spellAmount,
  spellDatePart,
  spellDigits,
  spellHebrewDatePart,
} from './numerals.js';

/** Gives a part's text from the library's. */
type Field = (shown: string, serial: number) => string;

/** What one section of a code, between semicolons, asks for. */
export interface Region {
  /** Only one that decides a calendar or numerals. */
  language: string;
  /** Of any language that it names. */
  tag: string | undefined;
  /** False where its calendar or numerals are not known. */
  isUnderstood: boolean;
  calendar: Calendar;
  numerals: Numerals | undefined;
  /** The first year of a Japanese era is 元, not 1. */
  hasGannen: boolean;
}

const MAY_BE_REGIONAL = /\[\$[^\]]*(?:-[\da-f]{5,8}\]|,)|\[DBNum|aaa|b[12]|[eg]/i;
/** As `-1070000`, `€-407`, `-th-TH,107` or `-ja-JP-x-gannen`. */
const LOCALE = /^([^-]*)-(?:([\da-f]{0,4}?)([\da-f]{1,4})|([^,]*?)(-x-gannen)?(?:,([\da-f]{1,4}))?)$/i;
/** By the numbers that Windows gives them. Those left out count months by the moon and years by the sun. */
const CALENDARS = new Map<number, Calendar>([
  ...[0, 1, 2, 9, 10, 11, 12].map((number): [number, Calendar] => [number, 'gregorian']),
  [3, 'japanese'],
  [4, 'taiwanese'],
  [5, 'dangi'],
  [6, 'islamic-tbla'],
  [7, 'buddhist'],
  [8, 'hebrew'],
  [0x16, 'persian'],
  [0x17, 'islamic-umalqura'],
]);
/** What `e` and `g` count in where the code names no calendar. */
const ERA_CALENDARS = new Map<string, Calendar>([
  ['ja', 'japanese'],
  ['zh-TW', 'taiwanese'],
  ['th', 'buddhist'],
]);
const OWN_MONTH_NAMES = new Set(['ar', 'fa', 'he']);
/** The top bit of each byte only concerns typing. */
const WITHOUT_TOP_BIT = 0x7f;
const FIGURES = new Set(['GENERAL', 'HASH', 'ZERO', 'QMARK', 'DIGIT', 'POINT', 'GROUP', 'SCALE']);
/** Unicode keeps the two marks out of all text. The field's number follows the first, as a private character. */
const [OPENING, CLOSING, FIRST_FIELD] = ['\ufdd0', '\ufdd1', 0xe000];
const MARKED = /\ufdd0(.)([^\ufdd1]*)\ufdd1/g;

export class RegionalCode {
  /** For the library. */
  readonly code: string;
  /** False where it asks for a calendar or numerals that are not known. */
  isUnderstood = true;
  readonly #fields: Field[] = [];

  /** `code` must be valid. */
  constructor(code: string) {
    const sections = MAY_BE_REGIONAL.test(code) ? splitIntoSections(tokenize(code)) : [];
    const marked = sections.map((tokens) => this.#markSection(tokens)).join(';');
    const namesCalendar = sections.flat().some(({ type }) => type === 'CALENDAR');
    this.code = this.#fields.length > 0 || namesCalendar ? marked : code;
  }

  /** `text` is what the library made of `code` and the value. */
  complete(text: string, serial: number): string {
    if (this.#fields.length === 0) return text;
    const fill = (_: string, number: string, shown: string): string =>
      this.#fields[number.charCodeAt(0) - FIRST_FIELD]?.(shown, serial) ?? shown;
    return text.replace(MARKED, fill);
  }

  #markSection(tokens: Token[]): string {
    const region = readRegion(tokens);
    this.isUnderstood &&= region.isUnderstood;
    const isDate = tokens.some(({ type }) => type === 'DATETIME' || type === 'DURATION');
    const parts = tokens.map((token) => writeWithoutRegion(token, isDate));
    const mark = (field: Field | undefined, first: number, last = first): void => {
      if (!field || first < 0) return;
      parts[first] = `"${OPENING}${String.fromCharCode(FIRST_FIELD + this.#fields.push(field) - 1)}"${parts[first]}`;
      parts[last] += `"${CLOSING}"`;
    };
    if (isDate) {
      for (const index of tokens.keys()) mark(planDatePart(tokens, index, region), index, endOfFraction(tokens, index));
    } else {
      const isFigure = ({ type }: Token): boolean => FIGURES.has(type);
      mark(planNumber(tokens, region), tokens.findIndex(isFigure), tokens.findLastIndex(isFigure));
    }
    return parts.join('');
  }
}

export function readRegion(tokens: Token[]): Region {
  const find = (type: string): string => tokens.find((token) => token.type === type)?.raw ?? '';
  const [, , high, id, name, gannen, suffix] = LOCALE.exec(find('LOCALE').slice(2, -1)) ?? [];
  const bytes = Number.parseInt(high || suffix || '0', 16);
  const [numeralByte, calendarByte] = [(bytes >> 8) & WITHOUT_TOP_BIT, bytes & WITHOUT_TOP_BIT];
  const kind = Number(find('DBNUM').replace(/\D/g, ''));
  const hasEra = tokens.some(({ type, raw }) => type === 'DATETIME' && /^g/i.test(raw));
  const language = readLanguage(id ? Number.parseInt(id, 16) : name) ?? (hasEra && !id && !name ? 'ja' : '');
  const numerals = kind > 0 ? findEastAsianNumerals(language, kind) : findNumerals(numeralByte);
  const calendar = CALENDARS.get(calendarByte);
  // Outside East Asia, Excel too shows plain digits for `[DBNum1]`.
  const isUnderstood = calendar !== undefined && (numerals !== undefined || (kind > 0 && Boolean(id ?? name)));
  return {
    language,
    tag: id ? nameWindowsLanguage(Number.parseInt(id, 16)) : name,
    isUnderstood,
    calendar: applyCalendarCode(find('CALENDAR'), calendar ?? 'gregorian'),
    numerals: numerals?.digits[1] === '1' ? undefined : numerals,
    hasGannen: gannen !== undefined,
  };
}

export function splitIntoSections(tokens: Token[]): Token[][] {
  const sections: Token[][] = [[]];
  for (const token of tokens) {
    if (token.type === 'BREAK') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections;
}

/** `B1` is the Gregorian calendar, and `B2` a Hijri one. */
function applyCalendarCode(code: string, named: Calendar): Calendar {
  if (code === '') return named;
  if (code.endsWith('1')) return 'gregorian';
  return hasOwnMonths(named) ? named : 'islamic-tbla';
}

/** A date keeps its language, for the names of days and months. A number takes its signs from its reader. */
function writeWithoutRegion({ type, raw }: Token, isDate: boolean): string {
  if (type === 'CALENDAR' || type === 'DBNUM') return '';
  const match = type === 'LOCALE' && LOCALE.exec(raw.slice(2, -1));
  if (!match) return raw;
  const [, currency, , id, name] = match;
  if (isDate) return `[$${currency}-${id ?? name}]`;
  return currency && `[$${currency}]`;
}

/** The decimals of seconds must follow them directly. */
export function endOfFraction(tokens: Token[], index: number): number {
  let last = index;
  if (tokens[index + 1]?.type === 'POINT') while (tokens[last + 2]?.type === 'ZERO') last++;
  return last > index ? last + 1 : index;
}

function planNumber(tokens: Token[], { numerals }: Region): Field | undefined {
  const spell = tokens.some(({ type }) => type === 'GENERAL') ? spellAmount : spellDigits;
  return numerals && ((shown) => spell(shown, numerals));
}

function planDatePart(tokens: Token[], index: number, region: Region): Field | undefined {
  const { type, raw } = tokens[index];
  if (type !== 'DATETIME' && type !== 'DURATION') return undefined;
  const code = raw.toLowerCase();
  const field = type === 'DURATION' || isMinutes(tokens, index) ? undefined : planCalendarPart(code, region);
  const { numerals } = region;
  if (!numerals) return field;
  const spell = /^[yb]/.test(code) && region.calendar !== 'japanese' ? spellDigits : spellDatePart;
  return (shown, serial) => spell(field ? field(shown, serial) : shown, numerals);
}

/** An `m` is minutes after hours or before seconds. */
export function isMinutes(tokens: Token[], index: number): boolean {
  const isPart = ({ type }: Token): boolean => type === 'DATETIME' || type === 'DURATION';
  const [before, after] = [tokens.slice(0, index).findLast(isPart), tokens.slice(index + 1).find(isPart)];
  return /^mm?$/i.test(tokens[index].raw) && (/h/i.test(before?.raw ?? '') || /s/i.test(after?.raw ?? ''));
}

export function findEraCalendar({ calendar, language }: Region): Calendar | undefined {
  return calendar === 'gregorian' ? ERA_CALENDARS.get(language) : calendar;
}

function planCalendarPart(code: string, region: Region): Field | undefined {
  const { calendar, language } = region;
  const ofEras = findEraCalendar(region);
  switch (code[0]) {
    case 'g':
      return ofEras && ((_, serial) => findDay(serial, ofEras).era?.[Math.min(code.length, 3) - 1] ?? '');
    case 'e':
      return ofEras && planYear(code, { ...region, calendar: ofEras });
    case 'y':
      return calendar === 'gregorian' ? undefined : planYear(code, region);
    case 'a':
      // Chinese gives only the day's number, without the word for week.
      return code === 'aaa' && language.startsWith('zh') ? (shown) => shown.slice(-1) : undefined;
    case 'm':
      return hasOwnMonths(calendar) ? planMonth(code, region) : undefined;
    case 'd':
      if (!hasOwnMonths(calendar) || code.length > 2) return undefined;
      return (_, serial) => writePart(findDay(serial, calendar).day, code.length, region);
    default:
      return undefined;
  }
}

function planYear(code: string, region: Region): Field {
  const { calendar, hasGannen } = region;
  const countsReign = calendar === 'japanese' || calendar === 'taiwanese';
  const isCutShort = !countsReign && /^yy?$/.test(code) && !isInHebrew(region);
  return (_, serial) => {
    const { year } = findDay(serial, calendar);
    if (year === 1 && hasGannen) return '元';
    return isCutShort ? writePart(year % 100, 2, region) : writePart(year, code.length === 2 ? 2 : 1, region);
  };
}

function planMonth({ length }: string, region: Region): Field {
  const { calendar } = region;
  if (length <= 2) return (_, serial) => writePart(findDay(serial, calendar).month, length, region);
  const language = OWN_MONTH_NAMES.has(region.language) ? region.language : 'en';
  return (_, serial) => {
    const name = nameMonth(serial, calendar, language, length === 3);
    return length === 5 ? name[0] : name;
  };
}

function isInHebrew({ calendar, language }: Region): boolean {
  return calendar === 'hebrew' && language === 'he';
}

function writePart(number: number, digits: number, region: Region): string {
  return isInHebrew(region) ? spellHebrewDatePart(number) : String(number).padStart(digits, '0');
}
