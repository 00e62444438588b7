// Finds the tables whose columns are parted by upright rules, or by the edges of their shading.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxHeight, boxWidth, centerY, groupIntoClusters, grown, isLevel } from '../geometry.js';
import { rowGroups } from '../lines.js';
import type { Box, Line, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, median, share } from '../statistics.js';
import { isParted } from './aligned.js';
import { columnAt, withOpenColumns } from './columns.js';
import { couldBeRows, openTable } from './open.js';
import { SNAP, snapped } from './rules.js';
import { claimTable, freeLines, isChart, type Surface } from './surface.js';

/** Graph paper and dense charts have more places than this, and no table on one page does. */
const MOST_PLACES = 20_000;

export function walledTables(rules: Rule[], surface: Surface): TablePart[] {
  const frames = groupIntoClusters(rules, SNAP).filter((cluster) => cluster.length >= 3);
  const levels = rules.filter(isLevel).sort((a, b) => a.top - b.top);
  // A table inside a frame is found before the frame can take its text.
  frames.sort((a, b) => boxHeight(boxAround(a)) - boxHeight(boxAround(b)));
  return frames.flatMap((cluster) => walledTable(cluster, levels, surface));
}

function walledTable(connected: Rule[], levels: Rule[], surface: Surface): TablePart[] {
  const own = freeLines(boxAround(connected), surface);
  if (own.length < 2) return [];
  const rules = withRulesInLine(connected, levels, surface, rowGroups(own).length > 3);
  const box = boxAround(rules);
  const lines = freeLines(box, surface);
  if (isChart(box, lines, surface)) return [];
  const em = median(lines.map((line) => line.look.size));
  const uprights = rules.filter((rule) => !isLevel(rule));
  const xs = snapped([box.left, box.right, ...uprights.map((rule) => rule.left)], Math.max(SNAP, em * 0.6));
  const ys = snapped([box.top, box.bottom, ...rules.filter(isLevel).map((rule) => rule.top)], Math.max(SNAP, em / 2));
  if (xs.length < 2 || ys.length < 2 || xs.length * ys.length > MOST_PLACES) return [];
  const frame = {
    page: surface.page,
    xs,
    ys,
    rules: new BoxIndex(rules.map((rule) => widened(rule, em))),
    isWalled: true,
  };
  if (xs.length === 2) {
    const open = ys.length > 3 ? openTable(lines, ys, rules, surface) : [];
    return open.length > 0
      ? open
      : claimTable(lines, frame, surface, () => rules === connected && isBoxedColumn(lines, ys, uprights));
  }
  // The boxes of a flow chart are joined by lines too, but none runs right across.
  if (count(rules, (rule) => boxWidth(rule) > boxWidth(box) * 0.6) === 0) return [];
  const inner = withoutOuterText(ys, xs, uprights, lines);
  const held = lines.filter((line) => centerY(line) >= inner[0] && centerY(line) <= inner[inner.length - 1]);
  return held.length < 2
    ? []
    : claimTable(held, { ...frame, xs: withOpenColumns(xs, held), ys: inner }, surface, isFilled);
}

/** Often only the header or every other row is shaded or walled. Level rules of the same length show the rest. */
function withRulesInLine(connected: Rule[], levels: Rule[], surface: Surface, couldBeWhole: boolean): Rule[] {
  const box = boxAround(connected);
  const inLine = levels.filter(
    (rule) => Math.abs(rule.left - box.left) < SNAP && Math.abs(rule.right - box.right) < SNAP,
  );
  // Two whole tables may have only a title or some space between them.
  const goesOn = (band: Box): boolean =>
    couldBeRows(band, surface) &&
    (!couldBeWhole || boxHeight(band) < SNAP * 2 || rowGroups(freeLines(band, surface)).some(isParted));
  const follow = (edge: number, further: Rule[]): Rule[] => {
    const start = { ...box, top: edge, bottom: edge };
    const end = further.findIndex((rule, index) => !goesOn(boxAround([rule, further[index - 1] ?? start])));
    return end < 0 ? further : further.slice(0, end);
  };
  const above = follow(box.top, inLine.filter((rule) => rule.top < box.top - SNAP).reverse());
  const below = follow(
    box.bottom,
    inLine.filter((rule) => rule.top > box.bottom + SNAP),
  );
  return above.length + below.length > 0 ? [...above, ...connected, ...below] : connected;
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
  const slack = Math.min(em * 0.2, Math.max(boxWidth(rule), boxHeight(rule)) / 4);
  return isLevel(rule) ? grown(rule, 0, slack) : grown(rule, slack, 0);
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

/** A stack of boxes that each hold a line or two. */
function isBoxedColumn(lines: Line[], ys: number[], uprights: Rule[]): boolean {
  const rows = new Set(lines.map((line) => columnAt(ys, centerY(line))));
  return (
    uprights.length > 1 &&
    rows.size > 3 &&
    rows.size === ys.length - 1 &&
    lines.length < rows.size * 1.5 &&
    rows.size < 25 &&
    !lines[0].look.monospace
  );
}
