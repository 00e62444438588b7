// The heights of rows follow from the widths of columns, which are known only once a sheet is filled.

import type { Context } from '../../contract/format.js';
import type { Measurer } from '../measure/measurer.js';
import { type PlacedPicture, type ShownPicture, stackPictures } from './floating.js';
import { type ColumnWidths, LINE_HEIGHT, measureHeight, type SizedText, TALLEST_ROW } from './sizes.js';

/** A text that wraps, or that stands above pictures. */
export interface TallCell {
  row: number;
  column: number;
  columns: number;
  text: SizedText;
  pictures?: ShownPicture[];
}

export interface RowHeight {
  points: number;
  /** No program fits a row to merged cells or pictures, so it must not fit this one anew. */
  isFixed: boolean;
}

const ROWS_PER_TURN = 1024;

export class RowHeights {
  readonly #heights = new Map<number, RowHeight>();

  /** Makes their cells large enough for them. */
  placePictures(cells: TallCell[], widths: ColumnWidths, measurer: Measurer): PlacedPicture[] {
    return cells.flatMap((cell) => {
      if (!cell.pictures) return [];
      const { row, column, pictures } = cell;
      const { placed, width, bottom } = stackPictures(row, column, pictures, measureCell(cell, widths, measurer));
      widths.fit(column, width);
      this.#grow(row, bottom, true);
      return placed;
    });
  }

  async fitTexts(cells: TallCell[], widths: ColumnWidths, measurer: Measurer, context: Context): Promise<void> {
    for (const [index, cell] of cells.entries()) {
      if (index % ROWS_PER_TURN === 0) await context.checkpoint();
      const height = cell.pictures ? 0 : measureCell(cell, widths, measurer);
      if (height > LINE_HEIGHT) this.#grow(cell.row, height, cell.columns > 1);
    }
  }

  /** Gives nothing for a row of the usual height. */
  of(row: number): RowHeight | undefined {
    return this.#heights.get(row);
  }

  #grow(row: number, height: number, isFixed: boolean): void {
    const before = this.#heights.get(row);
    const points = Math.min(TALLEST_ROW, Math.max(before?.points ?? 0, Math.ceil(height)));
    this.#heights.set(row, { points, isFixed: isFixed || Boolean(before?.isFixed) });
  }
}

function measureCell({ column, columns, text }: TallCell, widths: ColumnWidths, measurer: Measurer): number {
  return text.text ? measureHeight(text, widths.across(column, columns), measurer) : 0;
}
