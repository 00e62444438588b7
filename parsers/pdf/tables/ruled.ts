// Finds the tables that rules or shading draw: whole grids, and those with only level rules.
import { zonesOf } from '../columns.js';
import { BoxIndex, boxAround, clustersOf, grown, heightOf, isLevel, middleOf, overlapX, widthOf } from '../geometry.js';
import { rowGroups } from '../lines.js';
import { captionKind, isLoneMarker } from '../markers.js';
import type { Box, Line, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, median, share, splitBefore } from '../statistics.js';
import { isTabular } from './aligned.js';
import { columnEdges, withoutFalseEdges } from './columns.js';
import { tableOf } from './grid.js';
import { SNAP, snapped } from './rules.js';

/** Graph paper and dense charts have more places than this, and no table on one page does. */
const MOST_PLACES = 20_000;

export interface Surface {
  page: number;
  /** The lines that no table has taken yet. */
  free: Set<Line>;
  lines: BoxIndex<Line>;
  curves: BoxIndex<Box>;
}

function freeLines(area: Box, { lines, free }: Surface): Line[] {
  return lines.heldBy(area).filter((line) => free.has(line));
}

function claim(table: TablePart, lines: Line[], surface: Surface): TablePart[] {
  for (const line of lines) surface.free.delete(line);
  return [table];
}

export function gridTables(rules: Rule[], surface: Surface): TablePart[] {
  const frames = clustersOf(rules, SNAP).filter((cluster) => cluster.length >= 3);
  // A table inside a frame is found before the frame can take its text.
  return frames
    .sort((a, b) => heightOf(boxAround(a)) - heightOf(boxAround(b)))
    .flatMap((cluster) => gridTable(cluster, surface));
}

function gridTable(cluster: Rule[], surface: Surface): TablePart[] {
  const box = boxAround(cluster);
  const lines = freeLines(box, surface);
  if (lines.length < 2 || isChart(box, lines, surface)) return [];
  const em = median(lines.map((line) => line.look.size));
  const uprights = cluster.filter((rule) => !isLevel(rule));
  const xs = snapped([box.left, box.right, ...uprights.map((rule) => rule.left)], Math.max(SNAP, em * 0.6));
  const ys = snapped(
    [box.top, box.bottom, ...cluster.filter(isLevel).map((rule) => rule.top)],
    Math.max(SNAP, em * 0.5),
  );
  if (ys.length < 2 || xs.length * ys.length > MOST_PLACES) return [];
  if (xs.length < 3) return ys.length > 3 ? openTable(lines, ys, cluster, surface) : [];
  const table = tableOf(lines, {
    page: surface.page,
    xs,
    ys,
    rules: new BoxIndex(cluster.map((rule) => widened(rule, em))),
    isWalled: true,
  });
  return isFilled(table) ? claim(table, lines, surface) : [];
}

/** A snapped edge may lie a little to the side of the rule that it came from. */
function widened(rule: Rule, em: number): Rule {
  const slack = Math.min(em * 0.2, Math.max(widthOf(rule), heightOf(rule)) / 4);
  return isLevel(rule) ? grown(rule, 0, slack) : grown(rule, slack, 0);
}

function isChart(box: Box, lines: Line[], { curves }: Surface): boolean {
  const inside = curves.heldBy(box);
  const em = lines[0].look.size;
  return (
    inside.some((curve) => Math.max(widthOf(curve), heightOf(curve)) > Math.max(em * 6, widthOf(box) / 4)) ||
    inside.length > lines.length * 3
  );
}

/** The lines of a chart cross as a table's do, but few of its fields hold text, and not in rows. */
function isFilled({ rows }: TablePart): boolean {
  const filled = rows.map((row) => count(row, (cell) => cell.lines.length > 0));
  if (rows.length < 2 || !filled.some((cells) => cells > 1)) return false;
  const isForm = filled[0] >= rows[0].length - 1 && filled[0] > 1;
  return (
    isForm || (share(rows.flat(), (cell) => cell.lines.length > 0) > 0.3 && count(filled, (cells) => cells > 1) > 1)
  );
}

/** Tables in the manner of books, between level rules of one length. */
export function openTables(rules: Rule[], surface: Surface): TablePart[] {
  const levels = rules.filter((rule) => isLevel(rule) && widthOf(rule) > 60).sort((a, b) => a.left - b.left);
  const alike = splitBefore(levels, (rule, previous) => rule.left - previous.left > SNAP)
    .flatMap((group) =>
      splitBefore(
        group.sort((a, b) => a.right - b.right),
        (rule, previous) => rule.right - previous.right > SNAP,
      ),
    )
    .filter((group) => group.length > 1)
    .sort((a, b) => widthOf(b[0]) - widthOf(a[0]));
  return alike.flatMap((group) => {
    const stacks = splitBefore(
      group.sort((a, b) => a.top - b.top),
      (rule, previous) => !couldBeRows(boxAround([previous, rule]), surface),
    );
    return stacks
      .filter((stack) => stack.length > 1)
      .flatMap((stack) => {
        const box = boxAround(stack);
        const inner = levels.filter(
          (rule) => rule.top >= box.top && rule.top <= box.bottom && overlapX(rule, box) > widthOf(rule) * 0.9,
        );
        const lines = freeLines(box, surface);
        if (lines.length < 4 || isChart(box, lines, surface)) return [];
        const ys = snapped(
          inner.filter((rule) => !isUnderline(rule, lines)).map((rule) => rule.top),
          SNAP,
        );
        return ys.length > 1 ? openTable(lines, ys, inner, surface) : [];
      });
  });
}

function isUnderline(rule: Rule, lines: Line[]): boolean {
  return lines.some(
    (line) => rule.top > middleOf(line) && rule.top < line.bottom && overlapX(rule, line) > widthOf(rule) * 0.9,
  );
}

function couldBeRows(band: Box, surface: Surface): boolean {
  const lines = freeLines(band, surface);
  if (lines.length === 0) return heightOf(band) < 30;
  if (lines.some((line) => captionKind(line.text) || line.left < band.left - 8 || line.right > band.right + 8))
    return false;
  const rows = rowGroups(lines);
  const parted = count(rows, (row) => row.length > (isLoneMarker(row[0].text) ? 2 : 1));
  if (parted === 0) return rows.length === 1 && heightOf(band) < lines[0].look.size * 3;
  if (count(lines, (line) => widthOf(line) > widthOf(band) * 0.8) > Math.max(1, parted / 2)) return false;
  return rows.length < 12 || zonesOf(lines, false).length === 1;
}

function openTable(lines: Line[], ys: number[], rules: Rule[], surface: Surface): TablePart[] {
  const rows = rowGroups(lines);
  const xs = withoutFalseEdges(columnEdges(rows), rows);
  if (xs.length < 3) return [];
  const table = tableOf(lines, { page: surface.page, xs, ys, rules: new BoxIndex(rules), isWalled: false });
  return isTabular(table, true) ? claim(table, lines, surface) : [];
}
