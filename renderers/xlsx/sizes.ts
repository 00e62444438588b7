// Widths of columns, which count digits of the usual font, and heights of rows, in points.
import { columnsOf } from '../../src/support/monospace.js';

/** Longer text wraps. */
export const WIDEST_TABLE_COLUMN = 60;
export const TEXT_COLUMN = 100;
export const LINE_HEIGHT = 15;
export const TALLEST_ROW = 409;
export const POINTS_PER_DIGIT = 5.25;
const NARROWEST = 8.5;
/** For the cell's margins, and for letters that are wider than digits. */
const SPARE = 2;

/** `scale` is how much wider than the usual font the cell's is. */
export function widthOf(text: string, scale: number): number {
  if (!text.includes('\n')) return columnsOf(text) * scale + SPARE;
  return text.split('\n').reduce((widest, line) => Math.max(widest, widthOf(line, scale)), 0);
}

export function heightOf(text: string, width: number, scale: number): number {
  const lines = text.split('\n').reduce((count, line) => count + Math.ceil(widthOf(line, scale) / width), 0);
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
