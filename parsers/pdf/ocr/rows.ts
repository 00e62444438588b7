// Makes one sequence of lines of all that was recognised.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, boxWidth, centerY, grown, overlapX, overlapY } from '../geometry.js';
import type { Box } from '../page.js';
import { greatest, median, share, sum } from '../statistics.js';
import type { InkedWord } from './ink.js';
import type { Recognition } from './recognition.js';

interface Row extends Box {
  words: InkedWord[];
}

/** A line of running text has more characters than this, and a cell seldom has. */
const LONGEST_CELL = 22;
/** A block is a table's column if this share of its lines go on from lines on their left. */
const LEAST_IN_ROWS = 0.7;
/** Lines at one height share this much of the lower one. */
const LEAST_OVERLAP = 0.75;
/** A line with brackets is not this many times as high as a word of small letters. */
const LARGEST_HEIGHT_RATIO = 2.5;
/** In heights of a line. Further off, a phrase was not left out of that line, but is a cell of its own. */
const WIDEST_HOLE = 2;

/**
 * Later stages take the order of words as a sign of columns. Tesseract's order is right for columns of text, but it
 * also gives some tables column by column, which would part amounts from their rows.
 */
export function arrangeLines({ blocks, additions }: Recognition): InkedWord[][] {
  const rows: Row[] = [];
  const index = new BoxIndex<Row>();
  const place = (row: Row, partner: Row | undefined, at: number): void => {
    if (partner) partner.words.push(...row.words);
    else rows.splice(at, 0, row);
    index.add(partner ? { ...row, words: partner.words } : row);
  };
  for (const block of blocks) {
    const own = block.map(toRow);
    const partners = own.map((row) => nearestBeside(row, index, Infinity, 0));
    const isCells = isNarrow(block) && share(partners, (partner) => partner !== undefined) >= LEAST_IN_ROWS;
    for (const [at, row] of own.entries()) place(row, isCells ? partners[at] : undefined, rows.length);
  }
  for (const row of additions.map(toRow).sort((a, b) => a.left - b.left)) {
    const hole = boxHeight(row) * WIDEST_HOLE;
    const partner = nearestBeside(row, index, hole, hole) ?? nearestBeside(row, index, Infinity, Infinity);
    place(row, partner, partner ? 0 : findPlace(row, rows));
  }
  return rows.map(({ words }) => words.sort((a, b) => a.left - b.left));
}

function toRow(words: InkedWord[]): Row {
  return { ...boxAround(words), words: [...words] };
}

function isSign({ words }: Row): boolean {
  return words.every(({ text }) => !/[\p{L}\p{N}]/u.test(text));
}

function isNarrow(block: InkedWord[][]): boolean {
  const countLetters = (word: InkedWord): number => word.text.replace(/\P{L}/gu, '').length;
  return median(block.map((line) => sum(line, countLetters))) <= LONGEST_CELL;
}

function nearestBeside(row: Row, index: BoxIndex<Row>, before: number, after: number): Row | undefined {
  const area = { left: row.left - before, right: row.right + after, top: centerY(row), bottom: centerY(row) };
  const beside = index
    .within(area)
    .filter((other) => isSign(row) || boxHeight(other) < boxHeight(row) * LARGEST_HEIGHT_RATIO)
    .filter((other) => overlapY(row, other) >= Math.min(boxHeight(row), boxHeight(other)) * LEAST_OVERLAP);
  return greatest(beside, (other) => overlapX(row, other));
}

/** After the nearest line above it, in its own column if there is one. */
function findPlace(row: Row, rows: Row[]): number {
  const above = rows.filter((other) => centerY(other) < centerY(row));
  const reach = grown(row, boxWidth(row), 0);
  const nearest = greatest(above, (other) => other.bottom + Math.min(0, overlapX(other, reach)));
  return nearest ? rows.indexOf(nearest) + 1 : 0;
}
