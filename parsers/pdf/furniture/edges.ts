// Finds what stands at the edges of a page, where furniture may be.
import { boxAround, boxHeight, centerY, intersects, isLevel, sharesEdge } from '../geometry.js';
import type { Box, Line, Page, Picture, Rule, Word } from '../page.js';
import { count } from '../statistics.js';
import { groupIntoLines, rowGroups } from '../text/lines.js';

export type Side = 'header' | 'footer';

export const PAGE_NUMBER: RegExp =
  /^(?:page|seite|página|p\.)? ?[-–—[(]? ?(\d{1,4}|[ivx]{1,6}) ?[-–—\])]?(?: ?(?:of|von|de|\/) ?\d{1,4})?$/i;

/** The share of the page's height, at its head and at its foot, in which furniture is sought. */
const MARGIN = 0.17;
/** A letterhead with a statement's particulars has this many rows. */
const MOST_ROWS = 12;
export const MOST_RUNNING_ROWS = 4;
/** The page's width is measured in so many steps, and a side margin takes no more than `SIDE_MARGIN` of them. */
const STEPS = 100;
const SIDE_MARGIN = 25;
/** A side margin has no more words than this, nor a greater share of the page's. */
const MOST_WORDS_BESIDE = 8;
const GREATEST_SHARE_BESIDE = 0.2;
/** The share of the page's height within which a running head in that margin ends. */
const SIDE_HEAD_DEPTH = 0.28;

// Ems from the middle of a row to that of a word.
/** Nearer words are in the row itself. */
const OWN_ROW = 0.5;
/** Nearer words are the next line of the same text. */
const NEXT_LINE = 1.6;
/** Nearer words may be the next row of a table. */
const NEXT_ROW = 3;
/** Cells are padded this much at most, but only a row of `FEWEST_PADDED_CELLS` or more is believed so far off. */
const NEXT_PADDED_ROW = 4.5;
const FEWEST_PADDED_CELLS = 3;

export function distanceFromEdge(box: Box, page: Page, side: Side): number {
  return side === 'header' ? centerY(box) : page.height - centerY(box);
}

export function rowsAt(page: Page, side: Side): Line[][] {
  const rows = rowGroups(
    groupIntoLines(
      page.words.filter((word) => !word.angle && distanceFromEdge(word, page, side) < page.height * MARGIN),
    ),
  );
  return (side === 'header' ? rows : rows.reverse()).slice(0, side === 'header' ? MOST_ROWS : MOST_RUNNING_ROWS);
}

/** Some journals put their running heads in the outer margin, beside the text. */
export function linesBeside(page: Page): Line[] {
  // How many words cover each step of the page's width.
  const cover = new Uint32Array(STEPS + 1);
  const toStep = (x: number): number => Math.max(0, Math.min(STEPS, Math.floor((x / page.width) * STEPS)));
  for (const { left, right } of page.words)
    for (let step = toStep(left), last = toStep(right); step <= last; step++) cover[step]++;
  const start = cover.indexOf(0, cover.findIndex(Boolean));
  const end = cover.lastIndexOf(0, cover.findLastIndex(Boolean));
  const left = start >= 0 && start < SIDE_MARGIN ? page.words.filter((word) => toStep(word.left) < start) : [];
  const right = end > STEPS - SIDE_MARGIN ? page.words.filter((word) => toStep(word.left) > end) : [];
  return [left, right].flatMap((strip) => {
    if (strip.length >= page.words.length * GREATEST_SHARE_BESIDE) return [];
    // The captions of tables and figures may share the margin, further down.
    const head =
      strip.length > MOST_WORDS_BESIDE ? strip.filter(({ top }) => top < page.height * SIDE_HEAD_DEPTH) : strip;
    return head.length > 0 && head.length <= MOST_WORDS_BESIDE ? groupIntoLines(head) : [];
  });
}

export function picturesAt(page: Page, side: Side): Picture[] {
  return page.pictures.filter(
    (picture) => distanceFromEdge(picture, page, side) + boxHeight(picture) / 2 < page.height * MARGIN,
  );
}

/** On a tagged page, the file says what is furniture: the artifacts beyond all of its content. */
export function artifactRows(page: Page, side: Side): Line[][] {
  let limit = page.height * MARGIN * 2;
  for (const word of page.words)
    if (word.mark !== 'artifact') limit = Math.min(limit, distanceFromEdge(word, page, side));
  const rows = rowGroups(groupIntoLines(page.words.filter((word) => distanceFromEdge(word, page, side) < limit)));
  if (side === 'footer') rows.reverse();
  while (rows.length > 0 && !standsApart(rows[rows.length - 1], page, side)) rows.pop();
  return rows;
}

/** The header row of a table recurs too, but the next row follows it closely, or a border runs past it. */
export function standsApart(row: Line[], page: Page, side: Side): boolean {
  const box = boxAround(row);
  const depth = distanceFromEdge(box, page, side);
  const { size } = row[0].look;
  const distance = (word: Word): number => (distanceFromEdge(word, page, side) - depth) / size;
  const reach = row.length < FEWEST_PADDED_CELLS ? NEXT_ROW : NEXT_PADDED_ROW;
  const near = page.words.filter((word) => !word.angle && distance(word) > OWN_ROW && distance(word) < reach);
  if (near.some((word) => distance(word) < NEXT_LINE)) return false;
  if (row.length < 2) return true;
  const cells = groupIntoLines(near);
  const isOverCell = (line: Line): boolean => cells.some((cell) => sharesEdge(cell, line));
  const isWall = (rule: Rule): boolean => !isLevel(rule) && intersects(rule, box);
  return count(row, isOverCell) < Math.max(2, row.length - 1) && !(near.length > 0 && page.rules.some(isWall));
}
