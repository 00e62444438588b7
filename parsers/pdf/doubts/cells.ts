// Signs that one cell of a table holds what the page shows as several.
import type { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerY, groupIntoStrips, overlapX } from '../geometry.js';
import type { Rule } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count } from '../statistics.js';
import { figuresByColumn, isFigure } from './figures.js';

/** One odd cell may be meant. Two are a pattern. */
const FEWEST_ODD_CELLS = 2;
/** A figure with its decimals, so that a space beside it cannot be one that groups digits. */
const WHOLE_FIGURE = /\d[.,]\d+%?$/;
/** A rule under a cell's text reaches past it by the cell's padding. An underline ends with the text. In points. */
const LEAST_OVERHANG = 3;

export function doubtCells(table: TablePart, rules: BoxIndex<Rule>): string | undefined {
  const cells = table.rows.flat();
  if (count(cells, holdsSeveralFigures) >= FEWEST_ODD_CELLS) return 'cells of a table hold several figures each';
  if (figuresByColumn(table).some((figures, column) => column > 0 && groupIntoStrips(figures).length > 1))
    return 'the figures in a column of a table do not line up';
  if (count(cells, (cell) => isCrossed(cell, rules)) >= FEWEST_ODD_CELLS) return 'a rule runs through a row of a table';
  return undefined;
}

/** A figure in brackets after another is its error or its share, and belongs with it. */
function holdsSeveralFigures({ lines }: CellPart): boolean {
  if (count(lines, (line, index) => isFigure(line) && !(index > 0 && line.text.startsWith('('))) > 1) return true;
  if (lines.length !== 1) return false;
  const words = lines[0].text.split(' ');
  return words.length > 1 && words.every((text) => WHOLE_FIGURE.test(text) && isFigure({ text }));
}

function isCrossed({ lines }: CellPart, rules: BoxIndex<Rule>): boolean {
  if (lines.length < 2) return false;
  const text = boxAround(lines);
  const between = { ...text, top: centerY(lines[0]), bottom: centerY(lines[lines.length - 1]) };
  return rules
    .within(between)
    .some((rule) => overlapX(rule, text) >= boxWidth(text) && boxWidth(rule) > boxWidth(text) + LEAST_OVERHANG);
}
