// A cell's text is what readers and transforms see. The value behind it counts only while the text still shows it.

import { listLocales } from 'numfmt';
import type { Block, CellValue, Document, TableCell } from '../../model/document.js';
import { map } from '../../model/map.js';
import { getOrCreate } from '../../model/maps.js';
import { textOfBlocks } from '../../model/text.js';
import { serialOfIso } from './dates.js';
import { NumberFormat } from './number-format.js';

interface Amount {
  value: number;
  /** The worth of its last digit. */
  step: number;
}

/** One number, with any currency, unit or sign around it. A point after it would have had digits to follow. */
const AMOUNT = /^([^\d#*.,]*)(\d(?:[\d.,'\s]*\d)?)(?:e([+-]?\d+))?([^\d#*.,][^\d#*]*)?$/i;
const LONGEST_AMOUNT = 100;
/** Half a step is rounding. The rest allows for binary fractions. */
const ROUNDING = 0.500001;

export class ValueCheck {
  readonly #formats = new Map<string, NumberFormat>();
  /** A workbook is read in one locale, so the one that fitted last is tried first. */
  #locale = '';

  /** The cell's value, unless its text says something else. */
  agreed({ value, blocks }: TableCell): CellValue | undefined {
    return value && this.#shows(textOfBlocks(blocks).trim(), value) ? value : undefined;
  }

  #shows(text: string, typed: CellValue): boolean {
    switch (typed.type) {
      case 'text':
        return true;
      case 'boolean':
        return text.toLowerCase() === String(typed.value);
      case 'number':
        if (text === String(typed.value) || this.#formatsAs(text, typed.value, typed.format)) return true;
        return readAmounts(text).some(({ value, step }) => Math.abs(value - typed.value) <= step * ROUNDING);
      case 'date': {
        const serial = serialOfIso(typed.value);
        return (serial !== undefined && this.#formatsAs(text, serial, typed.format)) || namesDay(text, typed.value);
      }
    }
  }

  #formatsAs(text: string, value: number, code = 'General'): boolean {
    const shown = this.#show(value, code, this.#locale);
    if (shown === text) return true;
    // A locale changes signs and names, but no digit.
    if (sortedDigits(shown) !== sortedDigits(text)) return false;
    const fitting = ['', ...listLocales()].find((locale) => this.#show(value, code, locale) === text);
    this.#locale = fitting ?? this.#locale;
    return fitting !== undefined;
  }

  #show(value: number, code: string, locale: string): string {
    const create = (): NumberFormat => new NumberFormat(code, { date1904: false, locale });
    return getOrCreate(this.#formats, `${locale} ${code}`, create).showNumber(value);
  }
}

/** The document without the values that their cells' texts no longer show. */
export function keepAgreeingValues(document: Document): Document {
  const check = new ValueCheck();
  function keepAgreeing(cell: TableCell): TableCell {
    if (!cell.value || check.agreed(cell)) return cell;
    const { value: _, ...plain } = cell;
    return plain;
  }
  return map(document, {
    block(block): Block {
      if (block.type !== 'table') return block;
      return { ...block, rows: block.rows.map((row) => ({ ...row, cells: row.cells.map(keepAgreeing) })) };
    },
  });
}

/** What the text may mean: first with a decimal point, and then with a decimal comma. */
export function readAmounts(text: string): Amount[] {
  const match = text.length <= LONGEST_AMOUNT && AMOUNT.exec(text);
  if (!match) return [];
  const [, before, figures, exponent = '0', after = ''] = match;
  const sign = /[-−(]/.test(before) ? -1 : 1;
  const power = Number(exponent) - (after.includes('%') ? 2 : 0);
  return ['.', ','].flatMap((decimalSign) => {
    const [whole, fraction = '', more] = figures.split(decimalSign);
    if (more !== undefined || /\D/.test(fraction) || !/^(\d+|\d{1,3}(\D\d\d)*(\D\d{3})+)$/.test(whole)) return [];
    const value = sign * Number(`${whole.replace(/\D/g, '')}.${fraction}0e${power}`);
    return [{ value, step: 10 ** (power - fraction.length) }];
  });
}

/** As `4 March 2025` and `03/04/2025` do for that day. A time of day must be there too. */
function namesDay(text: string, iso: string): boolean {
  const [year, month, day, hour, minute] = (iso.match(/\d+/g) ?? []).map(Number);
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const namesMonth = numbers.includes(month) || /\p{L}{3}/u.test(text);
  const namesTime = !(hour || minute) || numbers.includes(minute);
  return numbers.includes(year) && numbers.includes(day) && namesMonth && namesTime;
}

function sortedDigits(text: string): string {
  return [...text.replace(/\D/g, '')].sort().join('');
}
