// The parts of one data style, as a section of an Excel format code (OpenDocument 1.3, part 3, section 16.29).
import { allText, child, childrenNamed, type XmlElement } from '../../../codecs/xml/element.js';
import { DEFAULT_PALETTE } from '../../sheets/cell-format.js';
import { NAMED_COLORS } from '../../sheets/number-format.js';
import { readColor, readInteger } from '../values.js';

export interface Section {
  code: string;
  /** False where the style does something that no code can say. */
  isComplete: boolean;
}

/** Stands for the currency of whoever opens the file. */
export const LOCAL_CURRENCY = '[$¤]';

/** Excel's own bound. */
const MOST_DIGITS = 30;
/** `[Color1]` is this one of the palette. */
const FIRST_NUMBERED_COLOR = 8;
/** These stand for themselves. */
const [PLAIN_IN_NUMBER, PLAIN_IN_DATE] = [/^[ $()+-]+$/, /^[ (),./:-]+$/];
const TIME_UNITS = new Map(Object.entries({ 'number:hours': 'h', 'number:minutes': 'm', 'number:seconds': 's' }));
/** Short and long. Excel knows no quarters and no weeks. */
const DATE_PARTS = new Map(
  Object.entries({
    year: ['yy', 'yyyy'],
    month: ['m', 'mm'],
    'textual-month': ['mmm', 'mmmm'],
    day: ['d', 'dd'],
    'day-of-week': ['ddd', 'dddd'],
    era: ['g', 'ggg'],
    'am-pm': ['AM/PM', 'AM/PM'],
  }),
);
/** Each with the prefix by which Excel counts in it, and the letters of its year. */
const CALENDARS = new Map<string | undefined, [prefix: string, short: string, long: string]>([
  ['gengou', ['[$-411]', 'e', 'ee']],
  ['ROC', ['[$-404]', 'e', 'e']],
  ['buddhist', ['[$-107041E]', 'yy', 'yyyy']],
  ['hijri', ['[$-1060401]', 'yy', 'yyyy']],
  ['jewish', ['[$-108040D]', 'yy', 'yyyy']],
]);

export function translateSection(style: XmlElement): Section {
  return new SectionWriter(style).write();
}

class SectionWriter {
  readonly #style: XmlElement;
  readonly #isDate: boolean;
  #isComplete = true;
  #prefix = '';
  /** The first unit of a duration goes on counting past its usual end. */
  #overflows: boolean;

  constructor(style: XmlElement) {
    this.#style = style;
    this.#isDate = style.name === 'number:date-style' || style.name === 'number:time-style';
    this.#overflows = style.attributes['number:truncate-on-overflow'] === 'false';
  }

  write(): Section {
    const { children, attributes } = this.#style;
    const parts = children.map((part) => this.#writePart(part)).join('');
    const hasOwnDigits = (attributes['number:transliteration-format'] ?? '1') !== '1';
    if (hasOwnDigits || attributes['loext:transliteration-spellout']) this.#isComplete = false;
    return { code: writeColor(this.#style) + this.#prefix + parts, isComplete: this.#isComplete };
  }

  #writePart(part: XmlElement): string {
    switch (part.name.replace(/^loext:/, 'number:')) {
      case 'style:text-properties':
      case 'style:map':
        return '';
      case 'number:text':
        return this.#writeText(part.text);
      case 'number:text-content':
        return '@';
      case 'number:fill-character':
        return `*${[...part.text][0] ?? ' '}`;
      case 'number:currency-symbol':
        return part.text ? writeCurrency(part.text) : LOCAL_CURRENCY;
      case 'number:boolean':
        return 'General';
      case 'number:number':
        return this.#writeNumber(part);
      case 'number:scientific-number':
        return writeScientific(part);
      case 'number:fraction':
        return writeFraction(part);
      default:
        return this.#writeDatePart(part);
    }
  }

  #writeText(text: string): string {
    const plain = this.#isDate ? PLAIN_IN_DATE : PLAIN_IN_NUMBER;
    const write = (piece: string): string => (plain.test(piece) ? piece : quote(piece));
    return this.#style.name === 'number:percentage-style' ? text.split('%').map(write).join('%') : write(text);
  }

  #writeNumber(part: XmlElement): string {
    const { 'number:grouping': grouping, 'number:decimal-replacement': replacement } = part.attributes;
    const factor = Number(part.attributes['number:display-factor'] ?? 1);
    const isOpen = readDigits(part, 'decimal-places') === undefined;
    const isPlain = grouping !== 'true' && factor === 1 && (readDigits(part, 'min-integer-digits') ?? 1) <= 1;
    if (isOpen && isPlain && this.#style.name === 'number:number-style' && part.children.length === 0) return 'General';
    const thousands = factor >= 1 ? Math.min(MOST_DIGITS, Math.round(Math.log10(factor) / 3)) : 0;
    if (replacement?.trim() || 1000 ** thousands !== factor) this.#isComplete = false;
    const usualDecimals = this.#style.name === 'number:currency-style' ? 2 : 0;
    return writeInteger(part) + writeDecimals(part, usualDecimals) + ','.repeat(thousands);
  }

  #writeDatePart(part: XmlElement): string {
    const { 'number:style': length, 'number:textual': textual, 'number:calendar': calendarName } = part.attributes;
    const calendar = CALENDARS.get(calendarName);
    if (calendar) this.#prefix = calendar[0];
    else if (calendarName && calendarName !== 'gregorian') this.#isComplete = false;
    if (TIME_UNITS.has(part.name)) return this.#writeTimeUnit(part, length === 'long');
    const name = part.name.replace('number:', textual === 'true' ? 'textual-' : '');
    const codes = name === 'year' && calendar ? calendar.slice(1) : DATE_PARTS.get(name);
    if (!codes) this.#isComplete = false;
    return codes?.[Number(length === 'long')] ?? '';
  }

  #writeTimeUnit(part: XmlElement, isLong: boolean): string {
    const letters = (TIME_UNITS.get(part.name) ?? '').repeat(isLong ? 2 : 1);
    const units = this.#style.children.filter(({ name }) => TIME_UNITS.has(name));
    // Without hours or seconds beside them, Excel takes minutes for the month.
    if (part.name === 'number:minutes' && units.length === 1 && !this.#overflows) this.#isComplete = false;
    const code = this.#overflows ? `[${letters}]` : letters;
    this.#overflows = false;
    const decimals = Math.min(3, readDigits(part, 'decimal-places') ?? 0);
    return decimals > 0 ? `${code}.${'0'.repeat(decimals)}` : code;
  }
}

export function writeCurrency(symbol: string): string {
  return /^[^[\]-]+$/.test(symbol) ? `[$${symbol}]` : quote(symbol);
}

function quote(text: string): string {
  return text
    .split('"')
    .map((piece) => piece && `"${piece}"`)
    .join('\\"');
}

/** Those that Excel has no name or number for are left out. */
function writeColor(style: XmlElement): string {
  const color = readColor(child(style, 'style:text-properties')?.attributes['fo:color']);
  const name = [...NAMED_COLORS].find(([, value]) => value === color)?.[0];
  if (name) return `[${name[0].toUpperCase()}${name.slice(1)}]`;
  const place = DEFAULT_PALETTE.indexOf(color ?? '', FIRST_NUMBERED_COLOR);
  return place < 0 ? '' : `[Color${place - FIRST_NUMBERED_COLOR + 1}]`;
}

/** LibreOffice wrote many of these as extensions before they were standard. */
function readDigits({ attributes }: XmlElement, name: string): number | undefined {
  const count = readInteger(attributes[`number:${name}`] ?? attributes[`loext:${name}`]);
  return count === undefined ? undefined : Math.max(0, Math.min(MOST_DIGITS, count));
}

function writeInteger(part: XmlElement, leastWidth = 1): string {
  const isGrouped = part.attributes['number:grouping'] === 'true';
  const count = readDigits(part, 'min-integer-digits') ?? 0;
  const blanks = Math.min(count, readDigits(part, 'max-blank-integer-digits') ?? 0);
  const embedded = new Map(
    childrenNamed(part, 'number:embedded-text').map((text) => [readDigits(text, 'position') ?? 0, allText(text)]),
  );
  const width = Math.max(leastWidth, isGrouped ? 4 : 1, ...[...embedded.keys()].map((position) => position + 1));
  const digits = [...('?'.repeat(blanks) + '0'.repeat(count - blanks)).padStart(width, '#')];
  const written = digits.map((digit, index) => {
    const position = digits.length - 1 - index;
    return digit + (isGrouped && position === 3 ? ',' : '') + quote(embedded.get(position) ?? '');
  });
  return written.join('');
}

function writeDecimals(part: XmlElement, usual = 0): string {
  const replacement = part.attributes['number:decimal-replacement'];
  const most = readDigits(part, 'decimal-places') ?? usual;
  const least = readDigits(part, 'min-decimal-places') ?? (replacement === '' ? 0 : most);
  return most > 0 ? `.${'0'.repeat(Math.min(least, most)).padEnd(most, replacement === ' ' ? '?' : '#')}` : '';
}

function writeScientific(part: XmlElement): string {
  const sign =
    (part.attributes['number:forced-exponent-sign'] ?? part.attributes['loext:forced-exponent-sign']) === 'false'
      ? '-'
      : '+';
  const exponent = '0'.repeat(readDigits(part, 'min-exponent-digits') || 1);
  return `${writeInteger(part, readDigits(part, 'exponent-interval'))}${writeDecimals(part)}E${sign}${exponent}`;
}

/** Without a count of integer digits, it is all one fraction, as in 5/4. */
function writeFraction(part: XmlElement): string {
  const whole = readDigits(part, 'min-integer-digits') === undefined ? '' : `${writeInteger(part)} `;
  const numerator = readDigits(part, 'max-numerator-digits') || readDigits(part, 'min-numerator-digits') || 1;
  const fixed = readInteger(part.attributes['number:denominator-value']) ?? 0;
  const largest = readInteger(
    part.attributes['number:max-denominator-value'] ?? part.attributes['loext:max-denominator-value'],
  );
  const digits = Math.max(String(largest ?? 1).length, readDigits(part, 'min-denominator-digits') ?? 1);
  return `${whole}${'?'.repeat(numerator)}/${fixed > 0 ? fixed : '?'.repeat(digits)}`;
}
