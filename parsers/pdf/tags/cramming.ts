// Finds the tagged cells that hold several rows or columns, typed with tabs and line breaks.

import type { Line, Word } from '../page.js';
import type { CellPart } from '../parts.js';
import { count, splitBefore } from '../statistics.js';
import { filledCells, isFigure, type Row } from '../tables/cell-parts.js';
import { rowGroups } from '../text/lines.js';
import { isLoneMarker } from '../text/markers.js';

/** Ems. No space between words is so wide, even in justified text. */
const TAB = 2;
/** So many lines of text with a tab, or of figures, in one cell are no chance. Two may be a figure and its share. */
const FEWEST_STACKED = 3;

export function isCrammed(rows: Row[]): boolean {
  const parted = rows.map((row) => filledCells(row).map(splitAtTabs));
  const tabbed = parted.flat().map((cell) => cell.filter((line) => line.length > 1));
  if (tabbed.some((lines) => lines.length >= FEWEST_STACKED)) return true;
  return count(tabbed.flat(), (line) => line.slice(1).some(isFigure)) > 1 || parted.some(holdsRecords);
}

/** The texts on each of a cell's lines. A marker or a currency sign belongs to the text that follows it. */
function splitAtTabs({ lines }: CellPart): string[][] {
  const isApart = (word: Word, previous: Word): boolean =>
    word.left - previous.right > word.look.size * TAB &&
    !isLoneMarker(previous.text) &&
    !/\p{Sc}$/u.test(previous.text);
  const split = (row: Line[]): string[] =>
    splitBefore(
      row.flatMap((line) => line.words).filter((word) => word.text),
      isApart,
    ).map((words) => words.map((word) => word.text).join(' '));
  if (lines.length === 1 && lines[0].words.length === 1) return [[lines[0].text]];
  return (lines.length === 1 ? [lines] : rowGroups(lines)).map(split);
}

/** Whether figures stand under each other in a cell, beside as many lines in another. */
function holdsRecords(cells: string[][][]): boolean {
  return cells.some((lines) => {
    if (lines.length < 2 || !lines.every((line) => line.length === 1 && isFigure(line[0]))) return false;
    const alike = count(cells, (other) => other.length >= lines.length);
    return lines.length >= FEWEST_STACKED ? alike > 1 : alike === cells.length && cells.length > 1;
  });
}
