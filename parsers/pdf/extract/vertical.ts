// Many programs set vertical writing in a level font, with each character placed under the one before.
import type { Glyph } from '../page.js';
import { median, share, splitBefore, sum } from '../statistics.js';
import { ASCENT, MIDDLE } from './glyphs.js';

// All in ems.
/** One character, or the two or three digits that are set across a column. */
const WIDEST_CELL = 1.7;
/** Punctuation and small kana are moved into a corner of their square. */
const LARGEST_SHIFT = 0.75;
/** The rows of a table lie further apart than the characters of a column. */
const WIDEST_PITCH = 1.3;
const SAME_BASELINE = 0.2;
const FEWEST_CHARACTERS = 3;
const FIRST_EAST_ASIAN = 0x3000;
const EAST_ASIAN = /[\u3000-\u30ff\u3400-\u9fff\uac00-\ud7af\uff00-\uffef]/;

/** The glyphs that take one place in a column. */
type Cell = Glyph[];

/** Turns the glyphs of such columns, so that they run down the page as those of a vertical font do. */
export function turnColumns(glyphs: Glyph[]): void {
  if (!glyphs.some(isEastAsian)) return;
  const cells = splitBefore(glyphs, startsCell);
  const runs = splitBefore(cells, (cell, previous) => !standsUnder(cell, previous)).filter(([cell]) => isNarrow(cell));
  const columns = runs.filter(isColumn);
  // On a page of vertical writing, a column may end after a character or two.
  const isVertical = sum(columns, (column) => column.length) > glyphs.length / 2;
  const angle = columns[0]?.[0][0].angle;
  const isShortColumn = (run: Cell[]): boolean => run.some(([glyph]) => glyph.angle === angle && isEastAsian(glyph));
  for (const column of isVertical ? runs.filter(isShortColumn) : columns) turn(column);
}

function isEastAsian({ text }: Glyph): boolean {
  return text.charCodeAt(0) >= FIRST_EAST_ASIAN && EAST_ASIAN.test(text);
}

function startsCell(glyph: Glyph, previous: Glyph): boolean {
  const { size } = glyph.look;
  return (
    glyph.angle !== previous.angle ||
    Math.abs(glyph.baseline - previous.baseline) > size * SAME_BASELINE ||
    glyph.start < previous.start
  );
}

function isNarrow(cell: Cell): boolean {
  return cell[cell.length - 1].end - cell[0].start <= cell[0].look.size * WIDEST_CELL;
}

function middleOf(cell: Cell): number {
  return (cell[0].start + cell[cell.length - 1].end) / 2;
}

function standsUnder(cell: Cell, previous: Cell): boolean {
  const { size } = previous[0].look;
  const step = (cell[0].baseline - previous[0].baseline) / size;
  return (
    cell[0].angle === previous[0].angle &&
    isNarrow(cell) &&
    isNarrow(previous) &&
    Math.abs(middleOf(cell) - middleOf(previous)) < size * LARGEST_SHIFT &&
    step > 0 &&
    step < WIDEST_PITCH + LARGEST_SHIFT
  );
}

function isColumn(run: Cell[]): boolean {
  if (run.length < FEWEST_CHARACTERS || share(run, ([glyph]) => isEastAsian(glyph)) <= 1 / 2) return false;
  const pitch = median(run.slice(1).map(([glyph], index) => glyph.baseline - run[index][0].baseline));
  return pitch <= run[0][0].look.size * WIDEST_PITCH;
}

function turn(column: Cell[]): void {
  const { size } = column[0][0].look;
  const baseline = size * MIDDLE - median(column.map(middleOf));
  const tops = column.map(([glyph]) => glyph.baseline - size * ASCENT);
  for (const [index, cell] of column.entries()) {
    const length = ((tops[index + 1] ?? tops[index] + size) - tops[index]) / cell.length;
    for (const [place, glyph] of cell.entries()) {
      const start = tops[index] + place * length;
      Object.assign(glyph, { angle: (glyph.angle + 90) % 360, baseline, start, end: start + length });
    }
  }
}
