// Finds the tables that rules or shading draw: whole grids, and those with only level rules.

import { BoxIndex } from '../box-index.js';
import { zonesOf } from '../columns.js';
import { boxAround, clustersOf, grown, heightOf, isLevel, middleOf, overlapX, widthOf } from '../geometry.js';
import { rowGroups } from '../lines.js';
import { captionKind, isLoneMarker } from '../markers.js';
import type { Box, Line, Rule } from '../page.js';
import { linesOfPart, type TablePart } from '../parts.js';
import { count, median, share, splitBefore } from '../statistics.js';
import { isTabular } from './aligned.js';
import { columnAt, columnEdges, withOpenColumns, withoutFalseEdges } from './columns.js';
import { tableOf } from './grid.js';
import { isNumeric } from './rows.js';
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
  const frame = { page: surface.page, rules: new BoxIndex(cluster.map((rule) => widened(rule, em))), isWalled: true };
  const open = xs.length < 3 && ys.length > 3 ? openTable(lines, ys, cluster, surface) : [];
  if (open.length > 0) return open;
  if (xs.length < 3)
    return isBoxedColumn(lines, ys, uprights) ? claim(tableOf(lines, { ...frame, xs, ys }), lines, surface) : [];
  const inner = withoutOuterText(ys, xs, uprights, lines);
  const held = lines.filter((line) => middleOf(line) >= inner[0] && middleOf(line) <= inner[inner.length - 1]);
  if (held.length < 2) return [];
  const table = tableOf(held, { ...frame, xs: withOpenColumns(xs, held), ys: inner });
  return isFilled(table) ? claim(withHeaderAbove(table, surface), held, surface) : [];
}

/** A frame round a whole page joins a table's rules, but the text above and below the columns is not the table's. */
function withoutOuterText(ys: number[], xs: number[], uprights: Rule[], lines: Line[]): number[] {
  const walls = boxAround(
    uprights.filter((rule) => rule.left > xs[0] + SNAP * 2 && rule.left < xs[xs.length - 1] - SNAP * 2),
  );
  const isText = (outside: Line[]): boolean => rowGroups(outside).length > 4;
  const top = isText(lines.filter((line) => line.bottom < walls.top)) ? walls.top : -Infinity;
  const below = lines.filter((line) => line.top > walls.bottom);
  const bottom = isText(below) && below.length < lines.length / 2 ? walls.bottom : Infinity;
  return ys.filter((y) => y > top - SNAP * 2 && y < bottom + SNAP * 2);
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
  if (parted === 0)
    return (
      (rows.length === 1 || widthOf(boxAround(lines)) < widthOf(band) / 3) &&
      heightOf(band) < lines[0].look.size * 3 * rows.length
    );
  if (count(lines, (line) => widthOf(line) > widthOf(band) * 0.8) > Math.max(1, parted / 2)) return false;
  const isWide = (row: Line[] | undefined): boolean => row?.length === 1 && widthOf(row[0]) > widthOf(band) * 0.8;
  if (rows.some((row, index) => isWide(row) && isWide(rows[index + 1]))) return false;
  return rows.length < 12 || zonesOf(lines, false).length === 1;
}

function openTable(lines: Line[], ys: number[], rules: Rule[], surface: Surface): TablePart[] {
  const rows = rowGroups(lines);
  const xs = withoutFalseEdges(columnEdges(rows), rows);
  if (xs.length < 3) return [];
  const table = tableOf(lines, { page: surface.page, xs, ys, rules: new BoxIndex(rules), isWalled: false });
  return isTabular(table, true) || isBlankForm(table, ys) ? claim(withHeaderAbove(table, surface), lines, surface) : [];
}

/** A stack of boxes that each hold a line or two. */
function isBoxedColumn(lines: Line[], ys: number[], uprights: Rule[]): boolean {
  const rows = new Set(lines.map((line) => columnAt(ys, middleOf(line))));
  return (
    uprights.length > 1 &&
    rows.size > 3 &&
    rows.size === ys.length - 1 &&
    lines.length < rows.size * 1.5 &&
    rows.size < 25 &&
    !lines[0].look.monospace
  );
}

/** A ruled-off header over a column of labels, with the rest left to be filled in. */
function isBlankForm({ rows }: TablePart, ys: number[]): boolean {
  return ys.length > 2 && rows.length > 2 && rows[0].every((cell) => cell.lines.length > 0) && rows[0].length > 1;
}

/** A header may stand right above the first rule, with a title over each column. */
function withHeaderAbove(table: TablePart, surface: Surface): TablePart {
  const { left, right, top, edges } = table;
  const em = linesOfPart(table)[0].look.size;
  const row = rowGroups(freeLines({ left, right, top: top - em * 3, bottom: top }, surface)).at(-1) ?? [];
  const columns = row.map((line) => columnAt(edges, line.left + SNAP));
  const fits = row.every(
    (line, index) =>
      columns[index] !== columns[index - 1] &&
      line.right < edges[columns[index] + 1] + SNAP &&
      !captionKind(line.text) &&
      !isNumeric(line.text),
  );
  if (!fits || row.length < Math.max(2, edges.length - 2) || top - boxAround(row).bottom > row[0].look.size * 1.5)
    return table;
  for (const line of row) surface.free.delete(line);
  const header = edges.slice(1).map((_, column) => ({
    row: -1,
    column,
    rowSpan: 1,
    colSpan: 1,
    lines: row.filter((_line, index) => columns[index] === column),
  }));
  return { ...table, top: boxAround(row).top, rows: [header, ...table.rows] };
}
