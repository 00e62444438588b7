// A typed cell has a value, and mostly the text that it last showed. It gets the text that its format makes of the value,
// as in any other workbook, unless the text that was shown says more.
import { readDate, readDuration } from '../../src/office/opendocument/numbers/values.js';
import type { CellFormat } from '../../src/office/sheets/cell-format.js';
import { reportUnknownFormat } from '../../src/office/sheets/number-format.js';
import type { Book } from './book.js';
import type { StoredCell } from './stored-rows.js';
import type { StyledFormat } from './styles.js';

const AMOUNTS = new Set<string | undefined>(['float', 'percentage', 'currency']);
const TOO_NARROW = /^#+$/;
const PLAIN_NUMBER = /^-?\d+([.,]\d+)?(E[+-]?\d+)?$/i;
/** What differs from one region to another in the same number. */
const SEPARATORS = /[\s.,'’]/g;
const CURRENCY_CODE = /^[A-Z]{3}$/;
const CURRENCY_SIGN = /[A-Z]{0,2}\p{Sc}/u;

/** Dates and times are days. Gives nothing for any other cell, and for a value that is not what its type says. */
export function readNumber({ type, value }: StoredCell): number | undefined {
  if (!value) return undefined;
  if (AMOUNTS.has(type)) return Number.isNaN(Number(value)) ? undefined : Number(value);
  if (type === 'date') return readDate(value);
  if (type === 'time') return readDuration(value);
  return type === 'boolean' ? Number(/^\s*(true|1)\s*$/i.test(value)) : undefined;
}

export function showNumber(
  number: number,
  cell: StoredCell,
  style: StyledFormat,
  stored: string | undefined,
  { styles, options, context }: Book,
): { format: CellFormat; text: string } {
  const { data } = style;
  const shown = stored && !TOO_NARROW.test(stored) ? stored : undefined;
  const code = data ? data.withCurrency?.(findCurrency(cell, shown)) : implyCode(cell, number);
  const format = code ? styles.withCode(style, code) : style.format;
  const own = format.number.showNumber(number);
  const isComplete = !data || (data.isComplete && format.number.isUnderstood);
  if (!isComplete && !shown) reportUnknownFormat(data.code, context);
  if (!shown || shown === own) return { format, text: own };
  const prefersOwn =
    isComplete && !isOutOfReach(number, cell, style) && (options.locale || !saysMore(shown, own, cell, style));
  return { format, text: prefersOwn ? own : shown.replace(/ {2,}/g, ' ') };
}

/** Excel's formats show no time below zero and no day before 1900, and some files count days from another start. */
function isOutOfReach(number: number, { type }: StoredCell, { data }: StyledFormat): boolean {
  const isAmount = AMOUNTS.has(type);
  return data?.kind === 'date' ? isAmount || number < 1 : !isAmount && number < 0;
}

/** As with the names of months in the author's language. Libraries only spell the bare value again. */
function saysMore(
  shown: string,
  own: string,
  { type, value = '', formula }: StoredCell,
  { data }: StyledFormat,
): boolean {
  if (shown.replace(SEPARATORS, '') === own.replace(SEPARATORS, '')) return false;
  if (Number(shown) === Number(value) || value.startsWith(shown.replace(' ', 'T'))) return false;
  if (data) return true;
  // A formula without a format takes one from the cells that it uses.
  return type === 'float' ? formula !== undefined && !PLAIN_NUMBER.test(shown) : AMOUNTS.has(type);
}

function findCurrency({ currency = '' }: StoredCell, shown = ''): string {
  return CURRENCY_SIGN.exec(shown)?.[0] ?? (CURRENCY_CODE.test(currency) ? currency : '');
}

/** The format of a cell that has a type and no data style. */
function implyCode({ type, currency = '' }: StoredCell, number: number): string | undefined {
  switch (type) {
    case 'date':
      if (number < 1) return 'hh:mm:ss';
      return Number.isInteger(number) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
    case 'time':
      return number >= 0 && number < 1 ? 'hh:mm:ss' : '[hh]:mm:ss';
    case 'percentage':
      return '0.00%';
    case 'currency':
      return CURRENCY_CODE.test(currency) ? `#,##0.00 [$${currency}]` : '#,##0.00';
    default:
      return undefined;
  }
}
