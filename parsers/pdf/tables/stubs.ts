// Finds the row or two that a page's end has parted from their table. They are too few to show a table by themselves.
import { addTo, boxAround } from '../geometry.js';
import type { Line } from '../page.js';
import { isText, type Part, type TablePart, type TextPart } from '../parts.js';
import { groupIntoLines, rowGroups } from '../text/lines.js';
import { boxOfCell, filledCells, holdsFigure, isBold, type Row } from './cell-parts.js';
import { appendToRow } from './cut-row.js';
import { fitRows } from './fitting.js';
import { hasEvidentHeader } from './header.js';
import { type Echoes, isContinuedNote } from './interruptions.js';

/** A stub and the letterhead beside it have no more parts than this. */
const MOST_PARTS = 40;
/** Ems by which text may reach out of its column. */
const OVERHANG = 2;
/** Ems. Rows further apart than this belong to different things. */
const WIDEST_GAP = 2;
/** Fewer cells than this line up with a table's columns by chance. */
const FEWEST_CELLS = 3;

/** Makes pieces of them, which are joined as any others are. */
export function withStubs(parts: Part[], echoes: Echoes): Part[] {
  const byPage = new Map<number, Part[]>();
  for (const part of parts) addTo(byPage, part.page, part);
  const replaced = new Map<Part, TablePart | undefined>();
  const seek = (table: TablePart, step: 1 | -1): void => {
    const all = byPage.get(table.page + step) ?? [];
    const near = (step > 0 ? all.slice(0, MOST_PARTS) : all.slice(-MOST_PARTS)).filter((part) => !replaced.has(part));
    const stub = findStub(table, near, step, echoes);
    for (const [index, part] of stub?.parts.entries() ?? []) replaced.set(part, index === 0 ? stub?.table : undefined);
  };
  for (const own of byPage.values()) {
    const body = own.filter((part) => !isText(part) || !(part.role || isContinuedNote(part)));
    const [first, last] = [body[0], body.at(-1)];
    if (first?.kind === 'table' && !first.tag && !hasEvidentHeader(first)) seek(first, -1);
    if (last?.kind === 'table' && !last.tag) seek(last, 1);
  }
  return replaced.size === 0
    ? parts
    : parts.flatMap((part) => (replaced.has(part) ? (replaced.get(part) ?? []) : part));
}

/** Takes rows from the edge of the page that faces the table, as long as they keep to its columns. */
function findStub(
  model: TablePart,
  near: Part[],
  step: 1 | -1,
  echoes: Echoes,
): { table: TablePart; parts: Part[] } | undefined {
  const texts = near.filter((part): part is TextPart => isText(part) && !part.isTagged && !isContinuedNote(part));
  const owners = new Map(
    texts.flatMap((part) => part.lines.flatMap((line) => line.words.map((word) => [word, part] as const))),
  );
  const levels = rowGroups(groupIntoLines([...owners.keys()]));
  const partsOf = (lines: Line[]): TextPart[] =>
    lines.flatMap((line) => line.words.flatMap((word) => owners.get(word) ?? []));
  const found: Row[] = [];
  for (const lines of step > 0 ? levels : levels.reverse()) {
    const row = fitLines(lines, model);
    const isFurniture = partsOf(lines).every((part) => part.role === 'marginal' || echoes.isOnPage(part, model.page));
    if (row && isNear(lines, found.at(-1))) found.push(row);
    else if (found.length > 0 || !isFurniture) break;
  }
  const rows = joinWrapped(step > 0 ? found : found.reverse(), model);
  const lines = rows.flat().flatMap((cell) => cell.lines);
  const parts = [...new Set(partsOf(lines))];
  const box = boxAround(lines);
  const isWhole = parts.every((part) => part.top >= box.top - 1 && part.bottom <= box.bottom + 1);
  const isAtEdge = near.every((part) => part.kind !== 'table' || (part.top - box.top) * step > 0);
  if (rows.length === 0 || !isWhole || !isAtEdge) return undefined;
  const { left, right, edges } = model;
  const headerRows = Number(!rows[0].some(holdsFigure) && (step < 0 || isBold(rows[0])));
  return { table: { kind: 'table', ...box, left, right, page: model.page + step, edges, rows, headerRows }, parts };
}

/** Text alone in the first column is what follows the table. */
function fitLines(lines: Line[], model: TablePart): Row | undefined {
  const cells = lines.map((line) => ({ row: 0, column: 0, rowSpan: 1, colSpan: 1, lines: [line] }));
  const [row] = fitRows([cells], model, model) ?? [];
  const filled = filledCells(row ?? []);
  const keepsToColumn = filled.every(({ column, lines: [{ left, right, look }] }) => {
    const overhang = look.size * OVERHANG;
    return left > model.edges[column] - overhang && right < model.edges[column + 1] + overhang;
  });
  return keepsToColumn && filled.some((cell) => cell.column > 0) ? row : undefined;
}

function isNear(lines: Line[], row: Row | undefined): boolean {
  if (!row) return true;
  const [a, b] = [boxAround(lines), boxAround(filledCells(row).map(boxOfCell))];
  return Math.max(a.top - b.bottom, b.top - a.bottom) < lines[0].look.size * WIDEST_GAP;
}

/** Gives nothing unless the first line is a record or a header. */
function joinWrapped(found: Row[], model: TablePart): Row[] {
  const least = Math.max(Math.min(FEWEST_CELLS, model.edges.length - 1), (model.edges.length - 1) / 2);
  const isRecord = (row: Row): boolean =>
    filledCells(row).length >= least &&
    (row.some(holdsFigure) || isBold(row) || filledCells(row).length > FEWEST_CELLS);
  if (found.length === 0 || !isRecord(found[0])) return [];
  const rows: Row[] = [];
  for (const row of found) {
    if (isRecord(row) || row.some(holdsFigure)) rows.push(row);
    else appendToRow(rows[rows.length - 1], row);
  }
  return rows;
}
