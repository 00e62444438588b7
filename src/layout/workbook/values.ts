// Which texts of a table are numbers, dates and truth values beyond doubt.
import type { CellValue } from '../../model/document.js';
import { serialOfIso } from '../../office/sheets/dates.js';

type DecimalSign = '.' | ',';

/** A longer whole number is an id: Excel would show it with an exponent, and keep only 15 of its digits. */
const LONGEST_INTEGER = 11;
const MOST_DIGITS = 15;
const SHORT_NUMBER = /^-?(?:[1-9]\d{0,8}|0)(?:\.\d{0,5}[1-9])?$/;
const CODE = /^(?:0\d+|\d{12,})$/;
const ONLY_POINT =
  /^\D{0,2}(?:[1-9]\d{0,2}(?:,\d{3})+\.\d+|[1-9]\d{0,2}(?:,\d{3}){2,}|\d+\.(?:\d\d?|\d{4,})|0\.\d+)\D{0,2}$/;
const ONLY_COMMA = /^\D{0,2}(?:[1-9]\d{0,2}(?:\.\d{3})+,\d+|\d+,\d\d|0,\d+)\D{0,2}$/;
const AMOUNTS: Record<DecimalSign, RegExp> = {
  '.': /^([-−]?)([$£€¥]?)(0|[1-9]\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?(\s?[%€])?$/,
  ',': /^([-−]?)([$£€¥]?)(0|[1-9]\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?(\s?[%€])?$/,
};
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?)?$/;
/** The longest amount: every digit, with groups, signs and a symbol. */
const LONGEST_VALUE = 26;

/** Sees all the texts of a table first, since one cell can settle how the others are meant. */
export class ValueReader {
  readonly #codeColumns = new Set<number>();
  readonly #signs = new Set<DecimalSign>();
  readonly #isEnglish: boolean;

  constructor(language: string | undefined) {
    this.#isEnglish = /^en\b/i.test(language ?? '');
  }

  see(text: string, column: number): void {
    if (!mayBeNumber(text)) return;
    if (CODE.test(text)) this.#codeColumns.add(column);
    else if (!this.#signs.has('.') && ONLY_POINT.test(text)) this.#signs.add('.');
    else if (text.includes(',') && ONLY_COMMA.test(text)) this.#signs.add(',');
  }

  parseValue(text: string, column: number): CellValue | undefined {
    if (text === 'TRUE' || text === 'FALSE') return { type: 'boolean', value: text === 'TRUE' };
    if (!mayBeNumber(text) || this.#codeColumns.has(column)) return undefined;
    const hasCommas = this.#signs.has(',');
    if (!hasCommas && text !== '-0' && SHORT_NUMBER.test(text) && text.length <= LONGEST_INTEGER) {
      return { type: 'number', value: Number(text) };
    }
    return parseDate(text) ?? parseAmount(text, this.#chooseDecimalSign(text, hasCommas));
  }

  /** `1,234` can be a thousand or about one. Gives nothing where the table does not tell. */
  #chooseDecimalSign(text: string, hasCommas: boolean): DecimalSign | undefined {
    const hasPoints = this.#signs.has('.');
    if (hasCommas && !hasPoints) return ',';
    if (!/[.,]/.test(text) || ONLY_POINT.test(text)) return '.';
    if (hasCommas) return undefined;
    return hasPoints || this.#isEnglish || !text.includes(',') ? '.' : undefined;
  }
}

function mayBeNumber(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return text.length <= LONGEST_VALUE && ((last >= 0x30 && last <= 0x39) || text.endsWith('%') || text.endsWith('€'));
}

function parseDate(text: string): CellValue | undefined {
  const match = ISO_DATE.exec(text);
  if (!match || serialOfIso(text) === undefined) return undefined;
  const time = text.length > 10 ? ` hh:mm${match[1] ? ':ss' : ''}` : '';
  return { type: 'date', value: text, format: `yyyy-mm-dd${time}` };
}

/** The format shows the number as it was written. */
function parseAmount(text: string, sign: DecimalSign | undefined): CellValue | undefined {
  const match = sign && AMOUNTS[sign].exec(text);
  if (!match) return undefined;
  const [, minus, currency, whole, fraction = '', unit = ''] = match;
  const digits = whole.replace(/\D/g, '');
  const isPercent = unit.endsWith('%');
  const value = Number(`${minus && '-'}${digits}.${fraction}0e${isPercent ? -2 : 0}`);
  if (digits.length + fraction.length > MOST_DIGITS || Object.is(value, -0)) return undefined;
  const figures = (digits === whole ? '0' : '#,##0') + (fraction && `.${'0'.repeat(fraction.length)}`);
  const format = quoted(currency) + figures + (isPercent ? `${quoted(unit.slice(0, -1))}%` : quoted(unit));
  return format === '0' ? { type: 'number', value } : { type: 'number', value, format };
}

function quoted(text: string): string {
  return text && `"${text}"`;
}
