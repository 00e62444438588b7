// Grows the rows of a part of the page into tables, and takes the text of those that are judged to be so.
import { boxAround, grown, overlapY } from '../geometry.js';
import type { Box, Line } from '../page.js';
import type { TablePart } from '../parts.js';
import { count, gather } from '../statistics.js';
import { captionKind } from '../text/markers.js';
import { isChart } from './charts.js';
import { type Extent, growTable, type Rows } from './extent.js';
import { buildTable } from './grid.js';
import { isTable, type Support } from './judge.js';
import { isBoldRow, isFigure, isParted, readRows, type TextRow } from './pieces.js';
import { isTypedRule } from './rules.js';
import { freeLines, type Surface } from './surface.js';

export interface Search {
  support: Support;
  /** Whether a table may be grown from a row. */
  couldStart?: (row: TextRow) => boolean;
  /** Whether the rows that it has grown to are of the kind that is sought. */
  accepts?: (rows: TextRow[]) => boolean;
}

/** Points. How far text may stick out beyond a table's rules. */
export const OVERHANG = 8;
/** Ems. Lines that share this much of their height stand beside each other. */
const BESIDE = 0.2;
/** Degrees. */
const QUARTER_TURN = 90;

export function readLevelRows(lines: Line[], surface: Surface): TextRow[] {
  const level = lines.filter((line) => !line.words[0].angle && !isTypedRule(line));
  return readRows(level, surface);
}

/** The free text in an area. A row that sticks out at its side leaves a hole. */
export function readStrip(strip: Box, surface: Surface): Rows {
  const touching = surface.lines.within(grown(strip, -1, 0));
  // Between a table's rules, a line that is turned is a heading.
  const lines = touching.filter((line) => surface.free.has(line) && overlapY(line, strip) * 2 > line.bottom - line.top);
  const sticksOut = (row: TextRow): boolean => row.left < strip.left - OVERHANG || row.right > strip.right + OVERHANG;
  const rows = readRows(
    lines.filter((line) => !isTypedRule(line) && (line.words[0].angle ?? 0) % QUARTER_TURN === 0),
    surface,
  );
  return rows.map((row) => (sticksOut(row) ? undefined : row));
}

/** Starts from the fullest rows, since they show the most columns. */
export function growTables(rows: Rows, surface: Surface, { support, couldStart, accepts }: Search): TablePart[] {
  const seeds = rows.flatMap((row, index) => {
    if (!row || !isParted(row) || couldStart?.(row) === false || captionKind(row.pieces[0].text)) return [];
    return { row, index, fullness: measureFullness(row) };
  });
  const tried = new Set<TextRow>();
  const tables: TablePart[] = [];
  for (const { row, index } of seeds.sort((a, b) => b.fullness - a.fullness)) {
    if (tried.has(row)) continue;
    const extent = growTable(rows, withRowsBeside(rows, index), surface.ruling, false);
    const candidate = rowsOf(rows, extent);
    for (const taken of candidate) tried.add(taken);
    if (candidate.length < 2 || accepts?.(candidate) === false) continue;
    const table = claim(candidate, boxAround(candidate), support, surface);
    if (!table) continue;
    tables.push(table);
    rows.fill(undefined, extent.first, extent.last + 1);
  }
  return tables;
}

/** A record is a better start than a header, whose cells are bold, hold no figures, and may be set otherwise. */
function measureFullness(row: TextRow): number {
  return (row.pieces.length + count(row.pieces, isFigure)) * 2 - Number(isBoldRow(row));
}

/** Cells that are centred in their row stand between each other's lines. */
function withRowsBeside(rows: Rows, index: number): Extent {
  const isBeside = (other: TextRow | undefined): boolean =>
    other !== undefined && overlapY(other, rows[index] as TextRow) > other.size * BESIDE;
  return { first: index - Number(isBeside(rows[index - 1])), last: index + Number(isBeside(rows[index + 1])) };
}

export function rowsOf(rows: Rows, { first, last }: Extent): TextRow[] {
  return rows.slice(first, last + 1).filter((row) => row !== undefined);
}

export function claim(rows: TextRow[], box: Box, support: Support, surface: Surface): TablePart | undefined {
  if (isChart(box, rows, surface)) return undefined;
  const table = buildTable(rows, box, surface);
  if (!table || !isTable(table, rows, support, surface.ruling)) return undefined;
  const typedRules = freeLines(grown(box, 0, rows[0].size), surface).filter(isTypedRule);
  for (const line of [...gather(rows, (row) => row.lines), ...typedRules]) surface.free.delete(line);
  return table;
}
