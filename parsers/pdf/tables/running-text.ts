// Tells running text from a table. Columns, panels and widely spaced words all have gaps that line up.
import { boxAround } from '../geometry.js';
import type { Line } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, flatten, gather, share } from '../statistics.js';
import { startsLowerCase } from '../text/markers.js';
import { isDrawnTogether, type TextRow } from './pieces.js';
import type { Ruling } from './ruling.js';

/** Words. A line with so many may be running text. */
const PROSE_WORDS = 5;
/** So many such lines side by side may be two columns of a page. */
const FEWEST_PROSE_LINES = 5;
/** A cell with more such lines, and no rules round it, is a column of the page. */
const TALLEST_CELL = 12;
/** The share of cells in which a sentence may run on from the cell above. */
const RUN_ON = 0.25;
/** So few rows of tall cells are the parts of a page. */
const FEW_ROWS = 3;
/** A cell with so many lines of prose is a paragraph. */
const PARAGRAPH_LINES = 3;
/** Points by which the lines of justified text may differ in length. */
const JUSTIFIED = 1;

/** A table is drawn row by row, and the columns of a page one after the other. Rules between the rows outweigh that. */
export function isColumnsOfPage(table: TablePart, texts: TextRow[], ruling: Ruling): boolean {
  const pairs = texts.filter(({ pieces }) => count(pieces, isProse) > 1);
  const isDrawnApart = pairs.length >= FEWEST_PROSE_LINES && share(pairs, isDrawnTogether) * 2 <= 1;
  const isTall =
    table.rows.length <= FEW_ROWS && flatten(table.rows).some(({ lines }) => count(lines, isProse) > TALLEST_CELL);
  if (!isDrawnApart && !isTall) return false;
  const ruled = count(texts, (row, index) => index > 0 && ruling.parts(texts[index - 1], row, table));
  return ruled * 2 < table.rows.length;
}

function isProse(line: Line | undefined): boolean {
  return line !== undefined && line.words.length >= PROSE_WORDS;
}

/** Sentences run on down a column of the page, but end with a table's cell. */
export function holdsRunningText({ rows, edges }: TablePart): boolean {
  const filled = flatten(rows).filter((cell) => cell.lines.length > 0);
  return edges.slice(1).some((_, column) => {
    const cells = filled.filter((cell) => cell.column === column).map((cell) => cell.lines);
    const runsOn = ([first]: Line[], index: number): boolean =>
      startsLowerCase(first.text) && isProse(first) && isProse(cells[index - 1]?.at(-1));
    const isLowerCase = cells.length > FEW_ROWS && cells.slice(1).every(([first]) => startsLowerCase(first.text));
    return !isLowerCase && share(cells, runsOn) > RUN_ON;
  });
}

/** Titles with one paragraph under each. */
export function arePanels({ rows }: TablePart): boolean {
  return rows.length === 2 && rows[1].every(({ lines }) => lines.length >= PARAGRAPH_LINES && lines.some(isProse));
}

/** In a narrow column, justification leaves two or three words to a line, far apart and flush on both sides. */
export function isJustifiedText(texts: TextRow[]): boolean {
  const pieces = gather(texts, (row) => row.pieces);
  const { left, right } = boxAround(texts);
  const isFull = (row: TextRow): boolean => row.left - left < JUSTIFIED && right - row.right < JUSTIFIED;
  return (
    share(pieces, (piece) => startsLowerCase(piece.text)) * 2 > 1 &&
    share(texts, isFull) * 2 > 1 &&
    pieces.every((piece) => piece.content !== 'figure')
  );
}
