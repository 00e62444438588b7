// Widths of columns, which count digits of the usual font, and heights of rows, in points.

import type { TextLook, TextStyle } from '../../model/looks.js';
import { makeDocument, runsOfLines, textRun } from '../../model/nodes.js';
import { DEFAULT_THEME } from '../../model/theme.js';
import { rounded, sum } from '../../model/units.js';
import type { OfficeFonts } from '../measure/fonts.js';
import type { Measurer } from '../measure/measurer.js';
import type { Book } from './book.js';
import { FONT_SIZE } from './looks.js';

/** A cell's text, with the looks that change its size. */
export interface SizedText extends TextLook {
  text: string;
  size: number;
}

/** Longer text wraps. */
export const WIDEST_TABLE_COLUMN = 60;
export const TEXT_COLUMN = 100;
export const LINE_HEIGHT = 15;
export const TALLEST_ROW = 409;
/** A screen rounds a digit to whole pixels, and print does not. */
export const POINTS_PER_DIGIT = 5.25;
export const POINTS_PER_PRINTED_DIGIT = 5.575;
export const NARROWEST = 8.5;
/** For the cell's margins, and for a screen's rounding of each letter. */
const SPARE = 1.25;
/** A line of more characters is wider than any column. */
const MOST_MEASURED = 400;
/** More characters make any row as tall as it can be. */
const MOST_WRAPPED = 8000;
/** A row is this much taller than its lines of text. */
const LINE_AIR = 1.115;

export function sizeText(text: string, style: TextStyle | undefined, cell?: TextLook): SizedText {
  return {
    text,
    font: style?.font ?? (style?.code ? 'code' : cell?.font),
    size: style?.size ?? cell?.size ?? FONT_SIZE,
    bold: style?.bold ?? cell?.bold,
    italic: style?.italic ?? cell?.italic,
  };
}

export function measureWidth(sized: SizedText, fonts: OfficeFonts): number {
  const { text, size } = sized;
  const measureLine = (line: string): number => fonts.measureText(line.slice(0, MOST_MEASURED), sized);
  const widest = text.includes('\n')
    ? text.split('\n').reduce((most, line) => Math.max(most, measureLine(line)), 0)
    : measureLine(text);
  return (widest * size) / POINTS_PER_DIGIT + SPARE;
}

/** For the heights of these texts. */
export async function loadMeasurer(texts: string[], { fonts, context }: Book): Promise<Measurer> {
  const { openMeasurer } = await import('../measure/measurer.js');
  const document = makeDocument([{ blocks: [{ type: 'paragraph', runs: texts.map((text) => textRun(text)) }] }]);
  return openMeasurer({ document, theme: { ...DEFAULT_THEME, styles: {} }, fonts, context });
}

export function measureHeight({ text, ...look }: SizedText, width: number, measurer: Measurer): number {
  const lines = measurer.breakLines(runsOfLines(text.slice(0, MOST_WRAPPED)), look, (width - 1) * POINTS_PER_DIGIT);
  return Math.min(TALLEST_ROW, sum(lines.map(({ height }) => Math.max(LINE_HEIGHT, height * LINE_AIR))));
}

export class ColumnWidths {
  readonly #widths: number[] = [];

  fit(column: number, width: number): void {
    if (width > this.of(column)) this.#widths[column] = Math.ceil(width);
  }

  /** It may be narrower than a fitted one. Of several tables' widths, the widest counts. */
  keep(column: number, width: number): void {
    this.#widths[column] = Math.max(this.#widths[column] ?? 0, rounded(width));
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

  /** Only the columns that have a width of their own. */
  list(): { column: number; width: number }[] {
    return this.#widths.flatMap((width, column) => ({ column, width }));
  }
}
