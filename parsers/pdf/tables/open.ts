// Finds tables in the manner of books, which have only level rules.
import { BoxIndex } from '../box-index.js';
import { splitIntoZones } from '../columns.js';
import { boxAround, boxHeight, boxWidth, centerY, isLevel, overlapX } from '../geometry.js';
import { rowGroups } from '../lines.js';
import { captionKind } from '../markers.js';
import type { Box, Line, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, splitBefore } from '../statistics.js';
import { isParted, isTabular } from './aligned.js';
import { columnEdges, withoutFalseEdges } from './columns.js';
import { SNAP, snapped } from './rules.js';
import { claimTable, freeLines, isChart, type Surface } from './surface.js';

// All in points.
/** A shorter rule is no table's full width. */
const NARROWEST_TABLE = 60;
/** An empty band higher than this parts two tables. */
const HIGHEST_EMPTY_ROW = 30;
/** How far text may stick out beyond a table's rules. */
const OVERHANG = 8;

export function openTables(rules: Rule[], surface: Surface): TablePart[] {
  const levels = rules.filter((rule) => isLevel(rule) && boxWidth(rule) > NARROWEST_TABLE);
  return groupsOfOneLength(levels).flatMap((group) => {
    const stacks = splitBefore(group, (rule, previous) => !couldBeRows(boxAround([previous, rule]), surface));
    return stacks
      .filter((stack) => stack.length > 1)
      .flatMap((stack) => tableBetween(boxAround(stack), levels, surface));
  });
}

/** The widest first, since the shorter rules lie within their tables. Each is sorted from the top. */
function groupsOfOneLength(levels: Rule[]): Rule[][] {
  const alikeAt = (rules: Rule[], side: 'left' | 'right'): Rule[][] =>
    splitBefore(
      rules.toSorted((a, b) => a[side] - b[side]),
      (rule, previous) => rule[side] - previous[side] > SNAP,
    );
  const groups = alikeAt(levels, 'left')
    .flatMap((group) => alikeAt(group, 'right'))
    .filter((group) => group.length > 1);
  return groups.sort((a, b) => boxWidth(b[0]) - boxWidth(a[0])).map((group) => group.sort((a, b) => a.top - b.top));
}

function tableBetween(box: Box, levels: Rule[], surface: Surface): TablePart[] {
  const lines = freeLines(box, surface);
  if (lines.length < 4 || isChart(box, lines, surface)) return [];
  const inner = levels.filter(
    (rule) => rule.top >= box.top && rule.top <= box.bottom && overlapX(rule, box) > boxWidth(rule) * 0.9,
  );
  const ys = snapped(
    inner.filter((rule) => !isUnderline(rule, surface)).map((rule) => rule.top),
    SNAP,
  );
  return ys.length > 1 ? openTable(lines, ys, inner, surface) : [];
}

function isUnderline(rule: Rule, { lines }: Surface): boolean {
  return lines.within(rule).some((line) => rule.top > centerY(line) && overlapX(rule, line) > boxWidth(rule) * 0.9);
}

/** Whether what lies between two rules may be part of a table, and is neither running text nor a caption. */
export function couldBeRows(band: Box, surface: Surface): boolean {
  const lines = freeLines(band, surface);
  if (lines.length === 0) return boxHeight(band) < HIGHEST_EMPTY_ROW;
  const isStray = (line: Line): boolean => line.left < band.left - OVERHANG || line.right > band.right + OVERHANG;
  if (lines.some((line) => isStray(line) || captionKind(line.text))) return false;
  const rows = rowGroups(lines);
  const parted = count(rows, isParted);
  if (parted === 0) {
    const isLabels = rows.length === 1 || boxWidth(boxAround(lines)) < boxWidth(band) / 3;
    return isLabels && boxHeight(band) < lines[0].look.size * 3 * rows.length;
  }
  const isWide = (row: Line[] | undefined): boolean => row?.length === 1 && boxWidth(row[0]) > boxWidth(band) * 0.8;
  if (count(rows, isWide) > Math.max(1, parted / 2)) return false;
  if (rows.some((row, index) => isWide(row) && isWide(rows[index + 1]))) return false;
  // Two columns of text between the rules of a header and a footer.
  return rows.length < 12 || splitIntoZones(lines, false).length === 1;
}

export function openTable(lines: Line[], ys: number[], rules: Rule[], surface: Surface): TablePart[] {
  const rows = rowGroups(lines);
  const xs = withoutFalseEdges(columnEdges(rows), rows);
  if (xs.length < 3) return [];
  const frame = { page: surface.page, xs, ys, rules: new BoxIndex(rules), isWalled: false };
  return claimTable(lines, frame, surface, (table) => isTabular(table, true) || (ys.length > 2 && isBlankForm(table)));
}

/** A ruled-off header over a column of labels, with the rest left to be filled in. */
function isBlankForm({ rows }: TablePart): boolean {
  return rows.length > 2 && rows[0].length > 1 && rows[0].every((cell) => cell.lines.length > 0);
}
