// Widths of columns, which count digits of the usual font, and heights of rows, in points.

import { Ruler } from '../../src/text/estimates.js';
import { countColumns } from '../../src/text/monospace.js';
import { FONT_SIZE } from './styles.js';

/** Longer text wraps. */
export const WIDEST_TABLE_COLUMN = 60;
export const TEXT_COLUMN = 100;
export const LINE_HEIGHT = 15;
export const TALLEST_ROW = 409;
export const POINTS_PER_DIGIT = 5.25;
const NARROWEST = 8.5;
/** For the cell's margins, and for letters that are wider than digits. */
const SPARE = 2;
const RULER = new Ruler('Calibri');

/** `scale` is how much wider than the usual font the cell's is. */
export function estimateWidth(text: string, scale: number): number {
  if (!text.includes('\n')) return countColumns(text) * scale + SPARE;
  return text.split('\n').reduce((widest, line) => Math.max(widest, estimateWidth(line, scale)), 0);
}

/** Wraps at spaces, as Excel does. */
export function estimateHeight(text: string, width: number, scale: number): number {
  const room = (width - 1) * POINTS_PER_DIGIT;
  let lines = 0;
  for (const line of text.split('\n')) {
    let used = 0;
    lines++;
    RULER.words(line, FONT_SIZE * scale, false, (word, space) => {
      const wraps = used > 0 && used + word > room;
      lines += Number(wraps) + Math.floor(word / room);
      used = (wraps ? 0 : used) + (word % room) + space;
    });
  }
  return Math.min(TALLEST_ROW, lines * LINE_HEIGHT * Math.max(1, scale));
}

export class ColumnWidths {
  readonly #widths: number[] = [];

  fit(column: number, width: number): void {
    if (width > this.of(column)) this.#widths[column] = Math.ceil(width);
  }

  of(column: number): number {
    return this.#widths[column] ?? NARROWEST;
  }

  /** Of `count` columns from `first` on. */
  across(first: number, count: number): number {
    let width = 0;
    for (let column = first; column < first + count; column++) width += this.of(column);
    return width;
  }

  xml(): string {
    const columns = this.#widths.map((width, index) => {
      return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
    });
    return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
  }
}
