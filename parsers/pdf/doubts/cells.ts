// Signs that the cells of a table are not those that the page shows.
import type { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerY, groupIntoStrips, overlapX } from '../geometry.js';
import type { Line, Rule } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, flatten } from '../statistics.js';
import { filledCells, isFigure, type Row } from '../tables/cell-parts.js';
import { startsLowerCase } from '../text/markers.js';
import { AMOUNT } from './figures.js';

/** One odd cell may be meant. Two are a pattern. */
const FEWEST_ODD_CELLS = 2;
/** Points. A rule under a cell's text reaches past it by the cell's padding. An underline ends with the text. */
const LEAST_OVERHANG = 3;
/** Points by which the right edges of figures in one column differ. */
const FLUSH = 1;
/** Ems. No space between words is as wide. */
const CELL_GAP = 1.5;
/** Ems. The lines of one cell lie closer. */
const LINE_GAP = 0.5;

/** `figures` are those of each column, and `rules` the page's level ones. */
export function doubtCells(table: TablePart, figures: Line[][], rules: BoxIndex<Rule>): string | undefined {
  const cells = flatten(table.rows);
  if (count(cells, holdsSeveralFigures) >= FEWEST_ODD_CELLS) return 'cells of a table hold several figures each';
  if (cells.some((cell) => isFused(cell, figures[cell.column] ?? [])))
    return 'a figure shares its cell with other text';
  if (figures.some((ofColumn, column) => column > 0 && groupIntoStrips(ofColumn).length > 1))
    return 'the figures in a column of a table do not line up';
  if (count(cells, (cell) => isCrossed(cell, rules)) >= FEWEST_ODD_CELLS) return 'a rule runs through a row of a table';
  const isTorn = table.rows.some((row, index) => index > 0 && goesOnFrom(row, table.rows[index - 1], rules));
  return isTorn ? 'a row of a table seems to go on from the row above' : undefined;
}

/** A figure in brackets after another is its error or its share, and belongs with it. */
function holdsSeveralFigures({ lines }: CellPart): boolean {
  const isOwnFigure = ({ text }: Line, index: number): boolean =>
    isFigure(text) && !(index > 0 && text.startsWith('('));
  if (lines.length !== 1) return count(lines, isOwnFigure) > 1;
  const { words } = lines[0];
  return words.length > 1 && words.every(({ text }) => AMOUNT.test(text) && isFigure(text) && !text.startsWith('('));
}

/** An amount that is flush with those of its column, with words after it or far before it. */
function isFused({ lines, column }: CellPart, figures: Line[]): boolean {
  if (column === 0 || figures.length === 0 || lines.length !== 1 || isFigure(lines[0].text)) return false;
  const { words, look } = lines[0];
  return words.some((word, index) => {
    const isSetApart = index > 0 && word.left - words[index - 1].right > look.size * CELL_GAP;
    const hasSequel = index === 0 && /\p{L}{3}/u.test(words[1]?.text ?? '');
    if (!(isSetApart || hasSequel) || !AMOUNT.test(word.text)) return false;
    return figures.some((figure) => Math.abs(figure.right - word.right) < FLUSH);
  });
}

function isCrossed({ lines }: CellPart, rules: BoxIndex<Rule>): boolean {
  return lines.length > 1 && hasRuleBetween(lines, rules);
}

function hasRuleBetween(lines: Line[], rules: BoxIndex<Rule>): boolean {
  const text = boxAround(lines);
  const between = { ...text, top: centerY(lines[0]), bottom: centerY(lines[lines.length - 1]) };
  return rules
    .within(between)
    .some((rule) => overlapX(rule, text) >= boxWidth(text) && boxWidth(rule) > boxWidth(text) + LEAST_OVERHANG);
}

/** A sparser row that has the rest of a phrase close under its start. */
function goesOnFrom(row: Row, above: Row, rules: BoxIndex<Rule>): boolean {
  const [cells, upper] = [filledCells(row), filledCells(above)];
  if (cells.length >= upper.length) return false;
  return cells.some(({ column, lines: [line] }) => {
    const start = upper.find((cell) => cell.column === column)?.lines;
    const last = start?.at(-1);
    if (!start || !last || !startsLowerCase(line.text) || !/^\p{Lu}\p{Ll}/u.test(start[0].text)) return false;
    return line.top - last.bottom < line.look.size * LINE_GAP && !hasRuleBetween([last, line], rules);
  });
}
