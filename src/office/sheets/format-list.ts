// The number formats of a workbook that is written for Excel.
import { getFormatInfo, isValidFormat } from 'numfmt';
import type { Context } from '../../contract/format.js';

const LONGEST_CODE = 255;
/** Lower numbers are Excel's own formats. */
const FIRST_OWN_FORMAT = 164;
/** Beyond these, Excel refuses the file. */
const MOST_OWN_FORMATS = 200;
/** Excel's own format of each kind: without decimals, and with them. */
const BUILT_IN: Record<string, [whole: number, decimal?: number]> = {
  number: [1, 2],
  grouped: [3, 4],
  currency: [3, 4],
  percent: [9, 10],
  scientific: [11],
  fraction: [13],
  date: [14],
  time: [21],
  datetime: [22],
  duration: [46],
  text: [49],
};

/** Excel refuses a whole file for one format that it cannot read. */
export function isWritableCode(code: string | undefined): code is string {
  return code !== undefined && code !== '' && code.length <= LONGEST_CODE && isValidFormat(code);
}

/** The number formats that a workbook defines. */
export class NumberFormatList {
  readonly #ids = new Map<string, number>();
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  findId(code: string | undefined): number {
    if (!isWritableCode(code)) return 0;
    if (!this.#ids.has(code) && this.#ids.size < MOST_OWN_FORMATS)
      this.#ids.set(code, FIRST_OWN_FORMAT + this.#ids.size);
    return this.#ids.get(code) ?? this.#findStandIn(code);
  }

  list(): [code: string, id: number][] {
    return [...this.#ids];
  }

  #findStandIn(code: string): number {
    this.#context.warn(
      'NUMBER_FORMAT_REPLACED',
      `A workbook holds ${MOST_OWN_FORMATS} number formats, so further cells have Excel's own format of their kind.`,
    );
    const { type, maxDecimals, grouped } = getFormatInfo(code);
    const usualKind = grouped ? 'grouped' : 'number';
    const kind = /\[(h+|m+|s+)\]/i.test(code) ? 'duration' : type;
    const hasFigures = /[0#]/.test(code);
    const [whole, decimal = whole] = BUILT_IN[kind] ?? (hasFigures ? BUILT_IN[usualKind] : [0]);
    return maxDecimals > 0 ? decimal : whole;
  }
}
