// One section of a format code, between semicolons, as the parts of a data style.
import type { Token } from 'numfmt';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { type Attributes, element } from '../../src/office/opendocument/write/markup.js';
import type { Calendar } from '../../src/office/sheets/calendars.js';
import { NumberFormat } from '../../src/office/sheets/number-format.js';
import {
  endOfFraction,
  findEraCalendar,
  isMinutes,
  type Region,
  readRegion,
} from '../../src/office/sheets/regional-code.js';
import { findFigures, readLiteral, writeFigures } from './number-figures.js';

export interface SectionStyle {
  kind: 'number' | 'percentage' | 'currency' | 'date' | 'time' | 'text';
  attributes: Attributes;
  content: string;
  /** False where the section asks for something that no data style can say. */
  isComplete: boolean;
}

/** Text as it shows, or an element. */
type Part = string | { name: string; xml: string };

const CURRENCY_SIGN = /^(\s*)(\p{Sc})(\s*)$/u;
const TIME_UNITS: Record<string, string> = { h: 'hours', m: 'minutes', s: 'seconds' };
const CALENDARS: Partial<Record<Calendar, string>> = {
  japanese: 'gengou',
  taiwanese: 'ROC',
  dangi: 'dangi',
  buddhist: 'buddhist',
  'islamic-tbla': 'hijri',
  'islamic-umalqura': 'hijri',
  hebrew: 'jewish',
};
/** A month or day with this many letters is named, and with one more it is named in full. */
const NAMED = 3;

export function translateSection(given: Token[]): SectionStyle {
  // A style is for numbers or for text, never for both.
  const isForValues = given.some(isOfMoment) || findFigures(given).end > 0;
  const tokens = isForValues ? given.filter(({ type }) => type !== 'TEXT') : given;
  const region = readRegion(tokens);
  const style = tokens.some(isOfMoment) ? translateMoment(tokens, region) : translateNumber(tokens, region);
  return {
    ...style,
    attributes: { ...style.attributes, ...describeNumerals(tokens, region) },
    content: colorXml(tokens) + style.content,
    isComplete: style.isComplete && region.isUnderstood,
  };
}

function isOfMoment({ type }: Token): boolean {
  return type === 'DATETIME' || type === 'DURATION' || type === 'AMPM';
}

function translateNumber(tokens: Token[], region: Region): SectionStyle {
  const has = (type: string): boolean => tokens.some((token) => token.type === type);
  const { start, end } = findFigures(tokens);
  const figures = start < end ? writeFigures(tokens.slice(start, end)) : undefined;
  // Only a plain number can be a percentage or an amount of money.
  const isPlain = figures?.name === 'number';
  const isCurrency = (token: Token, index: number): boolean => (index < start || index >= end) && namesCurrency(token);
  const currency = isPlain && !has('PERCENT') ? tokens.findIndex(isCurrency) : -1;
  const parts = tokens.flatMap((token, index): Part | Part[] => {
    if (index >= start && index < end) return index === start && figures ? [figures, figures.after] : [];
    return index === currency ? writeCurrency(token, region) : writeLiteral(token);
  });
  let kind: SectionStyle['kind'] = currency >= 0 ? 'currency' : 'number';
  if (has('TEXT')) kind = 'text';
  else if (has('PERCENT') && isPlain) kind = 'percentage';
  const percentSigns = tokens.filter(({ type }) => type === 'PERCENT').length;
  const isComplete = (figures?.isComplete ?? true) && (!figures || percentSigns <= Number(isPlain));
  return { kind, attributes: {}, content: joinParts(parts), isComplete };
}

function namesCurrency(token: Token): boolean {
  return token.type === 'LOCALE' ? readLiteral(token) !== '' : CURRENCY_SIGN.test(readLiteral(token));
}

function writeCurrency(token: Token, region: Region): Part[] {
  const text = readLiteral(token);
  const [, before = '', symbol = text, after = ''] = CURRENCY_SIGN.exec(text) ?? [];
  return [before, makePart('currency-symbol', describeLanguage(region.tag), escapeXml(symbol)), after];
}

function translateMoment(tokens: Token[], region: Region): SectionStyle {
  const parts = listMomentParts(tokens, region);
  const isDate = tokens.some(({ type }, index) => type === 'DATETIME' && !isTimeUnit(tokens, index));
  const isDuration = tokens.some(({ type }) => type === 'DURATION');
  const overflow = isDuration && !isDate ? { 'number:truncate-on-overflow': false } : undefined;
  const showsMoment = parts.some((part) => typeof part !== 'string' && part.name !== 'fill-character');
  if (!showsMoment) return { kind: 'number', attributes: {}, content: joinParts(parts), isComplete: true };
  return {
    kind: isDate ? 'date' : 'time',
    attributes: { ...describeLanguage(region.tag), ...overflow },
    content: joinParts(parts),
    isComplete: !(isDate && isDuration) && (region.calendar === 'gregorian' || region.calendar in CALENDARS),
  };
}

function listMomentParts(tokens: Token[], region: Region): Part[] {
  const parts: Part[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { type } = tokens[index];
    if (type === 'AMPM') parts.push(makePart('am-pm'));
    else if (type !== 'DATETIME' && type !== 'DURATION') parts.push(writeLiteral(tokens[index]));
    else if (!isTimeUnit(tokens, index)) parts.push(writeDatePart(readLetters(tokens[index]), region));
    else {
      const last = readLetters(tokens[index])[0] === 's' ? endOfFraction(tokens, index) : index;
      parts.push(writeTimeUnit(readLetters(tokens[index]), last - index - 1));
      index = last;
    }
  }
  return parts;
}

function isTimeUnit(tokens: Token[], index: number): boolean {
  return tokens[index].type === 'DURATION' || /^[hs]/.test(readLetters(tokens[index])) || isMinutes(tokens, index);
}

function readLetters({ raw }: Token): string {
  return raw.toLowerCase().replace(/[[\]]/g, '');
}

function writeTimeUnit(letters: string, decimals: number): Part {
  const attributes = {
    'number:style': nameLength(letters.length > 1),
    'number:decimal-places': decimals > 0 ? decimals : undefined,
  };
  return makePart(TIME_UNITS[letters[0]], attributes);
}

function writeDatePart(letters: string, region: Region): Part {
  const { length } = letters;
  function write(name: string, isLong: boolean, calendar = region.calendar, isNamed?: boolean): Part {
    return makePart(name, {
      'number:calendar': CALENDARS[calendar],
      'number:style': nameLength(isLong),
      'number:textual': isNamed,
    });
  }
  const ofEras = findEraCalendar(region);
  switch (letters[0]) {
    case 'y':
      return write('year', length > 2);
    case 'b':
      return write('year', length > 2, 'buddhist');
    case 'e':
      return write('year', length > 1 || !ofEras || ofEras === 'buddhist', ofEras);
    case 'g':
      return ofEras ? write('era', length >= NAMED, ofEras) : '';
    case 'm':
      return length < NAMED ? write('month', length > 1) : write('month', length === NAMED + 1, region.calendar, true);
    default:
      return length < NAMED ? write('day', length > 1) : write('day-of-week', length > NAMED);
  }
}

function nameLength(isLong: boolean): string | undefined {
  return isLong ? 'long' : undefined;
}

function writeLiteral(token: Token): Part {
  if (token.type === 'TEXT') return makePart('text-content');
  return token.type === 'FILL' ? makePart('fill-character', {}, escapeXml(token.raw.slice(1))) : readLiteral(token);
}

function makePart(name: string, attributes: Attributes = {}, content = ''): Part {
  return { name, xml: element(`number:${name}`, attributes, content) };
}

/** No two texts may stand in a row, and only one character may fill. A style that shows nothing needs an empty text. */
function joinParts(parts: Part[]): string {
  const filler = parts.find((part) => typeof part !== 'string' && part.name === 'fill-character');
  let [xml, text] = ['', ''];
  for (const part of parts) {
    if (typeof part === 'string') text += escapeXml(part);
    else if (part.name !== 'fill-character' || part === filler) {
      xml += (text && element('number:text', {}, text)) + part.xml;
      text = '';
    }
  }
  return text || !xml ? xml + element('number:text', {}, text) : xml;
}

function colorXml(tokens: Token[]): string {
  const named = tokens.find(({ type }) => type === 'COLOR');
  const color = named && new NumberFormat(`${named.raw}0`, { date1904: false }).findColor(1);
  return color ? element('style:text-properties', { 'fo:color': color }) : '';
}

function describeLanguage(tag: string | undefined, prefix = 'number:'): Attributes {
  const [, language, country] = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}))?(?:-|$)/i.exec(tag ?? '') ?? [];
  return { [`${prefix}language`]: language?.toLowerCase(), [`${prefix}country`]: country?.toUpperCase() };
}

/** Numerals are named by their one. A `General` number is counted out in words. */
function describeNumerals(tokens: Token[], { numerals, tag }: Region): Attributes | undefined {
  if (!numerals) return undefined;
  const counts = numerals.units !== undefined && tokens.some(({ type }) => type === 'GENERAL' || type === 'DATETIME');
  return {
    'number:transliteration-format': numerals.digits[1],
    ...describeLanguage(tag, 'number:transliteration-'),
    'number:transliteration-style': counts ? 'long' : 'short',
  };
}
