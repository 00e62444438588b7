// Finds a page's tables. Frames, rules and aligned text only say where to start: each table then grows, gets its grid
// and is judged in the same way.
import { boxAround, boxWidth, centerY, grown, isLevel, overlapY } from '../geometry.js';
import { captionKind } from '../markers.js';
import type { Box, Line, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, share, splitBefore } from '../statistics.js';
import { isChart } from './charts.js';
import { type Extent, growTable } from './extent.js';
import { findFrames, findLattices, isBoxedColumn, isHeaderAlone } from './frames.js';
import { buildTable } from './grid.js';
import { isDrawnTogether, isTable, type Support } from './judge.js';
import { isBoldRow, isFigure, isParted, readRows, type TextRow } from './pieces.js';
import { isTypedRule, SNAP } from './rules.js';
import { freeLines, type Surface } from './surface.js';

type Rows = (TextRow | undefined)[];

/** Points. A shorter rule is no table's full width. */
const NARROWEST_TABLE = 60;
/** Points. How far text may stick out beyond a table's rules. */
const OVERHANG = 8;
/** Ems. A rule this near to a table's first or last row is its own. */
const RULE_REACH = 1.6;
/** Ems. Lines that share this much of their height stand beside each other. */
const BESIDE = 0.2;
/** Only so many lengths of rule are tried, which bounds the cost of a map or a plot. */
const MOST_STRIPS = 24;
/** Ems. Text this near beside a table's rules may be more of its columns. */
const NEIGHBOUR_REACH = 25;
/** The share of rows that must go on beside the rules, for the table to be wider than they are. */
const CONTINUED_ROWS = 0.7;
/** Words. A longer line beside a table is running text. */
const LONGEST_LABEL = 7;

/** The tables that rules or shading show. They are found before drawings, which have rules too. */
export function findRuledTables(surface: Surface): TablePart[] {
  const tables: TablePart[] = [];
  const headers: Box[] = [];
  for (const lattice of findLattices(surface)) {
    if (freeLines(boxAround(lattice), surface).length < 2) continue;
    const frames = findFrames(lattice, surface);
    if (frames.length === 0) tables.push(...boxedColumn(lattice, surface));
    for (const frame of frames) {
      if (isHeaderAlone(frame, surface)) headers.push(frame);
      else tables.push(...tableInFrame(frame, surface));
    }
  }
  for (const rules of groupByLength(surface.rules)) tables.push(...tablesAlong(rules, surface));
  return [...tables, ...headers.flatMap((frame) => tableInFrame(frame, surface))];
}

/** Tables whose cells hold sentences. They are found before the page is cut into columns, which would cut them too. */
export function findWideTables(surface: Surface): TablePart[] {
  const lines = [...surface.free];
  if (!lines.some((line) => line.look.bold)) return [];
  return growTables(lines, surface, isDrawnTogether, (rows) => {
    const parted = rows.filter(isParted);
    return isBoldRow(rows[0]) && isBoldRow(parted[0]) && parted.every(isDrawnTogether) ? 'aligned' : undefined;
  });
}

/** The tables among the lines of one column of the page. Takes the lines that it uses out of `free`. */
export function findAlignedTables(free: Set<Line>, surface: Surface): TablePart[] {
  return growTables(
    [...free],
    { ...surface, free },
    () => true,
    () => 'aligned',
  );
}

function boxedColumn(lattice: Rule[], surface: Surface): TablePart[] {
  const box = boxAround(lattice);
  const lines = freeLines(box, surface);
  if (!isBoxedColumn(lattice, lines)) return [];
  const rows = readRows(lines, surface.ruling);
  return rows.some(isParted) ? [] : claim(rows, box, 'boxed', surface);
}

function tableInFrame(frame: Box, surface: Surface): TablePart[] {
  const inside = freeLines(frame, surface).filter((line) => !isTypedRule(line));
  if (inside.length < 2) return [];
  const held = new Set(inside);
  const around = linesOfStrip(frame, surface).filter((line) => !held.has(line));
  const above = readStrip(
    around.filter((line) => centerY(line) < frame.top),
    frame,
    surface,
  );
  const own = readRows(inside, surface.ruling);
  const rows = [
    ...above,
    ...own,
    ...readStrip(
      around.filter((line) => centerY(line) > frame.bottom),
      frame,
      surface,
    ),
  ];
  const seed = { first: above.length, last: above.length + own.length - 1 };
  return claim(rowsOf(rows, growTable(rows, seed, surface.ruling, true)), frame, 'framed', surface);
}

/** The widest first, since shorter rules lie within their tables. */
function groupByLength(rules: Rule[]): Rule[][] {
  const alikeAt = (levels: Rule[], side: 'left' | 'right'): Rule[][] =>
    splitBefore(
      levels.toSorted((a, b) => a[side] - b[side]),
      (rule, previous) => rule[side] - previous[side] > SNAP,
    );
  return alikeAt(
    rules.filter((rule) => isLevel(rule) && boxWidth(rule) > NARROWEST_TABLE),
    'left',
  )
    .flatMap((group) => alikeAt(group, 'right'))
    .sort((a, b) => boxWidth(b[0]) - boxWidth(a[0]))
    .slice(0, MOST_STRIPS);
}

/** Rules of one length give the width of the tables that they run through. */
function tablesAlong(rules: Rule[], surface: Surface): TablePart[] {
  const strip = boxAround(rules);
  const hasText = (rule: Rule): boolean => freeLines(grown(rule, 0, NARROWEST_TABLE / 2), surface).length > 1;
  if (!rules.some(hasText)) return [];
  const weigh = (rows: TextRow[]): Support | undefined => {
    const box = boxAround(rows);
    const reach = rows[0].size * RULE_REACH;
    const near = rules.filter((rule) => rule.top > box.top - reach && rule.top < box.bottom + reach);
    const isRuled = near.length > 1 || near.some((rule) => rule.top > box.top && rule.top < box.bottom);
    return isRuled && !goesOnBeside(rows, strip, surface) ? 'ruled' : undefined;
  };
  return growTables(linesOfStrip(strip, surface), surface, () => true, weigh, strip);
}

/** Rules may run under the figures alone. A neighbour that has rules of its own is another table. */
function goesOnBeside(rows: TextRow[], strip: Box, surface: Surface): boolean {
  const { top, bottom } = boxAround(rows);
  const em = rows[0].size;
  const sides = [
    { left: strip.left - em * NEIGHBOUR_REACH, right: strip.left - OVERHANG, top, bottom },
    { left: strip.right + OVERHANG, right: strip.right + em * NEIGHBOUR_REACH, top, bottom },
  ];
  const parted = rows.filter(isParted);
  return sides.some((side, index) => {
    const lines = surface.lines.within(side).filter((line) => surface.free.has(line));
    if (share(lines, (line) => line.words.length > LONGEST_LABEL) * 2 > 1) return false;
    const isNamed = index > 0 || share(parted, (row) => row.pieces[0].content === 'text') * 2 > 1;
    if (isNamed && surface.ruling.levels(side).length > 0) return false;
    const goesOn = (row: TextRow): boolean =>
      lines.some((line) => Math.abs(line.baseline - row.pieces[0].baseline) < em / 4);
    return count(parted, goesOn) >= (parted.length - 1) * CONTINUED_ROWS && parted.some(goesOn);
  });
}

function linesOfStrip({ left, right }: Box, { lines, free, page }: Surface): Line[] {
  return lines
    .within({ left: left + 1, right: right - 1, top: 0, bottom: page.height })
    .filter((line) => free.has(line));
}

/** A row that sticks out of the strip leaves a hole, as does something else that stands between two rows. */
function readStrip(lines: Line[], strip: Box | undefined, surface: Surface): Rows {
  const rows = readRows(
    lines.filter((line) => !line.words[0].angle && !isTypedRule(line)),
    surface.ruling,
  );
  return rows.map((row) =>
    strip && (row.left < strip.left - OVERHANG || row.right > strip.right + OVERHANG) ? undefined : row,
  );
}

/** Starts from the fullest rows, since they show the most columns. */
function growTables(
  lines: Line[],
  surface: Surface,
  couldStart: (row: TextRow) => boolean,
  weigh: (rows: TextRow[]) => Support | undefined,
  strip?: Box,
): TablePart[] {
  const rows = readStrip(lines, strip, surface);
  const seeds = rows.flatMap((row, index) =>
    row && isParted(row) && couldStart(row) && !captionKind(row.pieces[0].text)
      ? { index, fullness: measureFullness(row) }
      : [],
  );
  const tried = new Set<TextRow | undefined>([undefined]);
  return seeds
    .sort((a, b) => b.fullness - a.fullness)
    .flatMap(({ index }) => {
      if (tried.has(rows[index])) return [];
      const extent = growTable(rows, withRowsBeside(rows, index), surface.ruling, false);
      const candidate = rowsOf(rows, extent);
      for (const row of candidate) tried.add(row);
      const support = candidate.length > 1 ? weigh(candidate) : undefined;
      const tables = support ? claim(candidate, undefined, support, surface) : [];
      if (tables.length > 0) rows.fill(undefined, extent.first, extent.last + 1);
      return tables;
    });
}

/** Cells that are centred in their row stand between each other's lines. */
function withRowsBeside(rows: Rows, index: number): Extent {
  const isBeside = (other: TextRow | undefined): boolean =>
    other !== undefined && overlapY(other, rows[index] as TextRow) > other.size * BESIDE;
  return { first: index - Number(isBeside(rows[index - 1])), last: index + Number(isBeside(rows[index + 1])) };
}

/** A record is a better start than a header, whose cells are bold, hold no figures, and may be set otherwise. */
function measureFullness(row: TextRow): number {
  return (row.pieces.length + count(row.pieces, isFigure)) * 2 - Number(isBoldRow(row));
}

function rowsOf(rows: Rows, { first, last }: Extent): TextRow[] {
  return rows.slice(first, last + 1).filter((row) => row !== undefined);
}

function claim(rows: TextRow[], frame: Box | undefined, support: Support, surface: Surface): TablePart[] {
  const box = boxAround(frame ? [frame, ...rows] : rows);
  if (isChart(box, rows, surface)) return [];
  const table = buildTable(rows, box, surface);
  if (!table || !isTable(table, rows, support)) return [];
  for (const row of rows) for (const line of row.lines) surface.free.delete(line);
  for (const line of freeLines(grown(box, 0, rows[0].size), surface)) if (isTypedRule(line)) surface.free.delete(line);
  return [table];
}
