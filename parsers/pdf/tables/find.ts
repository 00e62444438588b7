// Finds a page's tables. Frames, rules and aligned text only say where to start: each table then grows, gets its grid
// and is judged in the same way.
import { boxAround } from '../geometry.js';
import type { Box, Line, Rule } from '../page.js';
import type { TablePart } from '../parts.js';
import { claim, growTables, readLevelRows, readStrip, rowsOf } from './candidates.js';
import { growTable } from './extent.js';
import { findFrames, findLattices, isBoxedColumn, isHeaderAlone } from './frames.js';
import { splitIntoPanels } from './panels.js';
import { isBoldRow, isDrawnTogether, isParted, readRows, type TextRow } from './pieces.js';
import { isTypedRule } from './rules.js';
import { findTablesAlongRules } from './strips.js';
import { freeLines, type Surface } from './surface.js';

/** The tables that rules or shading show. They are found before drawings, which have rules too. */
export function findRuledTables(surface: Surface): TablePart[] {
  const tables: TablePart[] = [];
  const headers: Box[] = [];
  for (const lattice of findLattices(surface)) {
    if (freeLines(boxAround(lattice), surface).length < 2) continue;
    const frames = findFrames(lattice, surface).flatMap((frame) => splitIntoPanels(frame, surface));
    if (frames.length === 0) tables.push(...findBoxedColumn(lattice, surface));
    for (const frame of frames) {
      if (isHeaderAlone(frame, surface)) headers.push(frame);
      else tables.push(...findTableInFrame(frame, surface));
    }
  }
  tables.push(...findTablesAlongRules(surface));
  return [...tables, ...headers.flatMap((frame) => findTableInFrame(frame, surface))];
}

/** Tables whose cells hold sentences. They are found before the page is cut into columns, which would cut them too. */
export function findWideTables(surface: Surface): TablePart[] {
  const lines = [...surface.free];
  const bold = lines.filter((line) => line.look.bold);
  if (!readLevelRows(bold, surface).some((row) => isParted(row) && isDrawnTogether(row))) return [];
  const accepts = (rows: TextRow[]): boolean => {
    const parted = rows.filter(isParted);
    return isBoldRow(rows[0]) && isBoldRow(parted[0]) && parted.every(isDrawnTogether);
  };
  const rows = readLevelRows(lines, surface);
  return growTables(rows, surface, { support: 'aligned', couldStart: isDrawnTogether, accepts });
}

/** The tables among the lines of one column of the page. Takes the lines that it uses out of `free`. */
export function findAlignedTables(free: Set<Line>, surface: Surface): TablePart[] {
  return growTables(readLevelRows([...free], surface), { ...surface, free }, { support: 'aligned' });
}

function findBoxedColumn(lattice: Rule[], surface: Surface): TablePart[] {
  const box = boxAround(lattice);
  const lines = freeLines(box, surface);
  if (!isBoxedColumn(lattice, lines)) return [];
  const rows = readRows(lines, surface);
  const table = rows.some(isParted) ? undefined : claim(rows, box, 'boxed', surface);
  return table ? [table] : [];
}

function findTableInFrame(frame: Box, surface: Surface): TablePart[] {
  const inside = freeLines(frame, surface).filter((line) => !isTypedRule(line));
  if (inside.length < 2) return [];
  const above = readStrip({ ...frame, top: 0, bottom: frame.top }, surface);
  const below = readStrip({ ...frame, top: frame.bottom, bottom: surface.page.height }, surface);
  const own = readRows(inside, surface);
  const rows = [...above, ...own, ...below];
  const seed = { first: above.length, last: above.length + own.length - 1 };
  const grown = rowsOf(rows, growTable(rows, seed, surface.ruling, true));
  const table = claim(grown, boxAround([frame, ...grown]), 'framed', surface);
  return table ? [table] : [];
}
