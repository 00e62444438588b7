// Finds the areas that upright rules cut into columns.
import {
  boxAround,
  boxHeight,
  boxWidth,
  centerY,
  groupIntoBands,
  groupIntoClusters,
  grown,
  intersects,
  isLevel,
} from '../geometry.js';
import type { Box, Line, Rule } from '../page.js';
import { count, median, share, splitBefore, sum } from '../statistics.js';
import { rowGroups } from '../text/lines.js';
import { captionKind } from '../text/markers.js';
import { classify } from './figures.js';
import { isLevelWith, isNote } from './pieces.js';
import { SNAP, snapped } from './rules.js';
import { freeLines, type Surface } from './surface.js';

/** Points. An upright nearer than this to the frame's side is its shadow or its double. */
const NARROWEST_COLUMN = 8;
/** A rule of a table runs over at least this share of its width. Those between the boxes of a flow chart do not. */
const LONG_RULE = 0.6;
/** A title or the name of a section has no more lines than this. */
const MOST_TITLE_LINES = 2;
const MOST_HEADER_LINES = 5;
/** Ems. A higher stretch without columns parts two tables in one frame. */
const HIGHEST_OPEN_ROW = 5;
/** Words. A longer line across the foot of a frame is a note. */
const LONGEST_TOTAL = 8;
/** The share of a grid's rows that must have a label beside them, for these to be its first column. */
const LABELLED_ROWS = 0.7;
/** Ems. How far from the grid such labels may end. */
const LABEL_REACH = 12;
/** The same for a grid whose rows have no names of their own, and must have them somewhere. */
const NAMELESS_REACH = 30;
/** Words. Longer lines beside a grid are running text. */
const LONGEST_LABEL = 6;
const FEWEST_LABELS = 3;
/** Two rules make only a corner or a cross. */
const FEWEST_RULES = 3;
/** A stack of fewer boxes is a panel with a title. */
const FEWEST_BOXES = 4;

/** The groups of rules that touch. A frame within another comes first, so that the outer one cannot take its text. */
export function findLattices({ rules }: Surface): Rule[][] {
  return groupIntoClusters(rules, SNAP)
    .filter((cluster) => cluster.length >= FEWEST_RULES && !cluster.every(isLevel))
    .map((cluster) => ({ cluster, box: boxAround(cluster) }))
    .sort((a, b) => a.box.bottom - b.box.bottom)
    .map(({ cluster }) => cluster);
}

/** A frame round a header alone says nothing of where the body ends. */
export function isHeaderAlone(frame: Box, surface: Surface): boolean {
  const rows = rowGroups(freeLines(frame, surface));
  if (rows.length > MOST_HEADER_LINES) return false;
  const isRuled = rows.some(([line], index) => index > 0 && surface.ruling.parts(rows[index - 1][0], line, frame));
  return !isRuled && (rows.length <= MOST_TITLE_LINES || !rows.flat().some((line) => classify(line.text) === 'figure'));
}

/** A frame may hold several tables, with a title, notes or a whole page of text around them. */
export function findFrames(lattice: Rule[], surface: Surface): Box[] {
  const box = boxAround(lattice);
  if (!lattice.some((rule) => boxWidth(rule) > boxWidth(box) * LONG_RULE)) return [];
  const walls = lattice.filter(
    (rule) => !isLevel(rule) && rule.left > box.left + NARROWEST_COLUMN && rule.left < box.right - NARROWEST_COLUMN,
  );
  const levels = lattice.filter(isLevel);
  const storeys = splitBefore(groupIntoBands(walls, -SNAP), (lower, upper) => {
    const between = { ...box, top: boxAround(upper).bottom, bottom: boxAround(lower).top };
    return !areInLine(upper, lower) || !isOpenRow(between, surface) || holdsTitle(between, surface);
  });
  return storeys.map((storey) => withLabels(frameAround(boxAround(storey.flat()), levels, box, surface), surface));
}

/** The sections of one table have their upright rules in the same places. */
function areInLine(upper: Rule[], lower: Rule[]): boolean {
  const [fewer, more] = [upper, lower]
    .map((walls) =>
      snapped(
        walls.map((wall) => wall.left),
        SNAP,
      ),
    )
    .sort((a, b) => a.length - b.length);
  return share(fewer, (x) => more.some((other) => Math.abs(other - x) < SNAP * 2)) * 2 > 1;
}

/** Out to the ends of the rules that cross some upright ones, and over the title and the total that lack these. */
function frameAround(walls: Box, levels: Rule[], lattice: Box, surface: Surface): Box {
  const crossing = levels.filter((rule) => intersects(rule, grown(walls, SNAP)) && rule.top > walls.top + SNAP);
  const { left, right } = crossing.length > 0 ? boxAround([walls, ...crossing]) : lattice;
  const isHalf = right - left < boxWidth(lattice) / 2;
  const across = (top: number, bottom: number): Box => ({ ...(isHalf ? { left, right } : lattice), top, bottom });
  const heights = snapped([lattice.top, lattice.bottom, ...levels.map((rule) => rule.top)], SNAP);
  const above = heights.filter((y) => y < walls.top - SNAP).reverse();
  const below = heights.filter((y) => y > walls.bottom + SNAP);
  return across(
    reach(walls.top, above, (from, to) => isFirstRow(across(to, from), surface)),
    reach(walls.bottom, below, (from, to) => isLastRow(across(from, to), surface)),
  );
}

function reach(start: number, levels: number[], belongs: (from: number, to: number) => boolean): number {
  const end = levels.findIndex((y, index) => !belongs(levels[index - 1] ?? start, y));
  return levels[(end < 0 ? levels.length : end) - 1] ?? start;
}

/** Whether a stretch without upright rules is a row all the same. */
function isOpenRow(band: Box, surface: Surface): boolean {
  const lines = freeLines(band, surface);
  if (lines.length === 0) return boxHeight(band) < NARROWEST_COLUMN * 2;
  if (lines.some((line) => captionKind(line.text))) return false;
  return rowGroups(lines).length <= MOST_TITLE_LINES && boxHeight(band) < lines[0].look.size * HIGHEST_OPEN_ROW;
}

/** An empty line above some text, and none below, makes it the title of what follows. */
function holdsTitle(band: Box, surface: Surface): boolean {
  const lines = freeLines(band, surface);
  if (lines.length === 0) return false;
  const { top, bottom } = boxAround(lines);
  return top - band.top > band.bottom - bottom + lines[0].look.size;
}

function isFirstRow(band: Box, surface: Surface): boolean {
  return isOpenRow(band, surface) && surface.ruling.walls(grown(band, -NARROWEST_COLUMN, -SNAP)).length === 0;
}

function isLastRow(band: Box, surface: Surface): boolean {
  const lines = freeLines(band, surface);
  return (
    lines.length > 0 &&
    isOpenRow(band, surface) &&
    !lines.some((line) => isNote(line) || line.words.length > LONGEST_TOTAL)
  );
}

/** Often only the figures are boxed, and the names of the rows stand outside. */
function withLabels(frame: Box, surface: Surface): Box {
  const rows = rowGroups(freeLines(frame, surface));
  if (rows.length < FEWEST_LABELS) return frame;
  const em = rows[0][0].look.size;
  const isNameless = share(rows, ([first]) => !/\p{L}/u.test(first.text)) >= LABELLED_ROWS;
  const beside = {
    ...frame,
    left: frame.left - em * (isNameless ? NAMELESS_REACH : LABEL_REACH),
    right: frame.left - SNAP,
  };
  const labels = surface.lines
    .within(beside)
    .filter((line) => surface.free.has(line) && centerY(line) > frame.top && centerY(line) < frame.bottom);
  if (labels.length === 0 || surface.ruling.walls({ ...beside, right: frame.left - NARROWEST_COLUMN }).length > 0)
    return frame;
  const isInRow = (line: Line): boolean => rows.some(([first]) => isLevelWith(first, line));
  const areLabels =
    count(labels, isInRow) >= rows.length * LABELLED_ROWS &&
    share(labels, isInRow) >= LABELLED_ROWS &&
    median(labels.map((line) => line.words.length)) <= LONGEST_LABEL;
  return areLabels ? { ...frame, left: boxAround(labels).left } : frame;
}

/** A stack of drawn boxes that each hold a line or two is a table of one column. */
export function isBoxedColumn(lattice: Rule[], lines: Line[]): boolean {
  const box = boxAround(lattice);
  const levels = snapped(
    lattice.filter(isLevel).map((rule) => rule.top),
    SNAP,
  );
  const counts = levels
    .slice(1)
    .map((y, index) => count(lines, (line) => centerY(line) > levels[index] && centerY(line) < y));
  return (
    counts.length >= FEWEST_BOXES &&
    count(lattice, (rule) => boxHeight(rule) > boxHeight(box) - SNAP * 2) === 2 &&
    counts.every((held) => held > 0 && held <= MOST_TITLE_LINES) &&
    sum(counts, (held) => held - 1) * 2 < counts.length &&
    !lines[0].look.monospace
  );
}
