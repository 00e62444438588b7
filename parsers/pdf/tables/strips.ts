// Finds tables by level rules of one length, which give their width.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, grown, isLevel } from '../geometry.js';
import type { Box, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, share, splitBefore } from '../statistics.js';
import { captionKind } from '../text/markers.js';
import { growTables, OVERHANG, readLevelRows, readStrip } from './candidates.js';
import { isLevelWith, isParted, type TextRow } from './pieces.js';
import { SNAP } from './rules.js';
import { freeLines, type Surface } from './surface.js';

/** Points. A shorter rule is no table's full width. */
const NARROWEST_TABLE = 60;
/** Points. A rule with no row of cells this near is no table's. */
const TEXT_REACH = 40;
/** Only so many lengths of rule are tried, which bounds the cost of a map or a plot. */
const MOST_STRIPS = 24;
/** Ems. A rule this near to a table's first or last row is its own. */
const RULE_REACH = 1.6;
/** Ems. Text this near beside a table's rules may be more of its columns. */
const NEIGHBOUR_REACH = 25;
/** The share of rows that must go on beside the rules, for the table to be wider than they are. */
const CONTINUED_ROWS = 0.7;
/** Words. A longer line beside a table is running text. */
const LONGEST_LABEL = 7;

export function findTablesAlongRules(surface: Surface): TablePart[] {
  // Frames have often taken most of the text by now.
  const rest = { ...surface, lines: new BoxIndex(surface.free) };
  return groupByLength(surface.rules).flatMap((rules) => {
    if (!rules.some((rule) => hasCellsNear(rule, rest))) return [];
    const strip = { ...boxAround(rules), top: 0, bottom: surface.page.height };
    const accepts = (rows: TextRow[]): boolean => isRuledBy(rules, rows) && !goesOnBeside(rows, strip, surface);
    return growTables(readStrip(strip, surface), surface, { support: 'ruled', accepts });
  });
}

function hasCellsNear(rule: Rule, surface: Surface): boolean {
  return readLevelRows(freeLines(grown(rule, 0, TEXT_REACH), surface), surface).some(isParted);
}

/** The widest first, since shorter rules lie within their tables. */
function groupByLength(rules: Rule[]): Rule[][] {
  const alikeAt = (levels: Rule[], side: 'left' | 'right'): Rule[][] =>
    splitBefore(
      levels.toSorted((a, b) => a[side] - b[side]),
      (rule, previous) => rule[side] - previous[side] > SNAP,
    );
  const long = rules.filter((rule) => isLevel(rule) && boxWidth(rule) > NARROWEST_TABLE);
  const groups = alikeAt(long, 'left').flatMap((group) => alikeAt(group, 'right'));
  return groups.sort((a, b) => boxWidth(b[0]) - boxWidth(a[0])).slice(0, MOST_STRIPS);
}

/** One rule above or below some rows may be a running head's, or a footnote's. */
function isRuledBy(rules: Rule[], rows: TextRow[]): boolean {
  const { top, bottom } = boxAround(rows);
  const reach = rows[0].size * RULE_REACH;
  const near = rules.filter((rule) => rule.top > top - reach && rule.top < bottom + reach);
  return near.length > 1 || near.some((rule) => rule.top > top && rule.top < bottom);
}

/** Rules may run under the figures alone. A neighbour that has rules of its own is another table. */
function goesOnBeside(rows: TextRow[], strip: Box, surface: Surface): boolean {
  const { top, bottom } = boxAround(rows);
  const reach = rows[0].size * NEIGHBOUR_REACH;
  const after = { left: strip.right + OVERHANG, right: strip.right + reach, top, bottom };
  const parted = rows.filter(isParted);
  const lacksNames = share(parted, (row) => row.pieces[0].content === 'text') * 2 <= 1;
  // Figures without names have them somewhere to their left, however far.
  const before = { left: lacksNames ? 0 : strip.left - reach, right: strip.left - OVERHANG, top, bottom };
  const isUnruled = (side: Box): boolean => surface.ruling.levels(side).length === 0;
  return (
    ((lacksNames || isUnruled(before)) && goesOnIn(before, parted, surface)) ||
    (isUnruled(after) && goesOnIn(after, parted, surface))
  );
}

function goesOnIn(side: Box, rows: TextRow[], surface: Surface): boolean {
  const lines = surface.lines.within(side).filter((line) => surface.free.has(line));
  if (lines.some((line) => captionKind(line.text))) return false;
  if (share(lines, (line) => line.words.length > LONGEST_LABEL) * 2 > 1) return false;
  const continued = count(rows, (row) => lines.some((line) => isLevelWith(line, row.pieces[0])));
  // The header may have nothing beside it.
  return continued > 0 && continued >= (rows.length - 1) * CONTINUED_ROWS;
}
