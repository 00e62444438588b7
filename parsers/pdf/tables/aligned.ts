// Finds the tables that only the alignment of their text shows.
import { BoxIndex } from '../box-index.js';
import { boxAround, boxWidth, centerX } from '../geometry.js';
import { rowGroups } from '../lines.js';
import { captionKind, hasLeader, isLoneMarker, parseMarker, startsLowerCase } from '../markers.js';
import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { count, median, share, splitBefore } from '../statistics.js';
import { columnAt, columnEdges, withoutFalseEdges } from './columns.js';
import { buildTable } from './grid.js';

/** Ems. Rows further apart than this belong to different things. */
const WIDEST_ROW_GAP = 2.4;

/** Takes the lines that it uses out of `free`. */
export function alignedTables(free: Set<Line>, page: number): TablePart[] {
  const rows = rowGroups([...free].filter((line) => !line.words[0].angle));
  return findCandidates(rows).flatMap((candidate) => {
    const lines = candidate.flat();
    const xs = withoutFalseEdges(columnEdges(candidate), candidate);
    if (xs.length < 3) return [];
    const { top, bottom } = boxAround(lines);
    const table = buildTable(lines, { page, xs, ys: [top, bottom], rules: new BoxIndex(), isWalled: false });
    if (!isTabular(table, false)) return [];
    for (const line of lines) free.delete(line);
    return [table];
  });
}

/** Whether a row is cut into cells, and not only after a list marker or a caption's label. */
export function isParted(row: Line[]): boolean {
  return row.length > (isLoneMarker(row[0].text) ? 2 : 1) && !captionKind(row[0].text);
}

function gapBetween(above: Line[], below: Line[]): number {
  return (boxAround(below).top - boxAround(above).bottom) / below[0].look.size;
}

/** Runs of rows that are cut into cells, with the lone lines between them that keep to one column. */
function findCandidates(rows: Line[][]): Line[][][] {
  const candidates: Line[][][] = [];
  for (const stack of splitBefore(rows, (row, above) => gapBetween(above, row) > WIDEST_ROW_GAP)) {
    let open: Line[][] = [];
    let lastParted: Line[] | undefined;
    for (const row of stack) {
      if (lastParted && !fitsUnder(row, lastParted)) {
        candidates.push(open);
        [open, lastParted] = [[], undefined];
      }
      if (isParted(row)) lastParted = row;
      if (lastParted) open.push(row);
    }
    candidates.push(open);
  }
  return candidates.map(withoutTail).filter((candidate) => count(candidate, isParted) > 1);
}

function fitsUnder(row: Line[], parted: Line[]): boolean {
  if (captionKind(row[0].text) || row[0].look.size > parted[0].look.size * 1.25) return false;
  const bridged = count(parted.slice(1), (cell, index) =>
    row.some((line) => line.left < parted[index].right && line.right > cell.left),
  );
  return isParted(row) ? bridged < Math.max(1, (parted.length - 1) / 2) : bridged === 0;
}

/** After the last full row, only the wrapped lines of its cells belong to the table. */
function withoutTail(rows: Line[][]): Line[][] {
  let end = rows.findLastIndex(isParted) + 1;
  const last = rows[end - 1];
  const wraps = (row: Line[]): boolean => row[0].left > last[0].right || /^\p{Ll}/u.test(row[0].text);
  while (end > 0 && end < rows.length && gapBetween(rows[end - 1], rows[end]) < 0.5 && wraps(rows[end])) end++;
  return rows.slice(0, end);
}

function textOfCell(cell: CellPart | undefined): string {
  return cell?.lines.map((line) => line.text).join(' ') ?? '';
}

/** Rules out what is aligned for other reasons: lists, contents, numbered formulas and scattered labels. */
export function isTabular(table: TablePart, isRuled: boolean): boolean {
  const filled = table.rows.map((row) => row.filter((cell) => cell.lines.length > 0));
  const full = filled.filter((row) => row.length > 1);
  const columns = table.edges.length - 1;
  if (full.length < (isRuled || columns > 3 ? 2 : 3) || isContents(full)) return false;
  if (columns === 2 && share(full, (row) => isLoneMarker(textOfCell(row[0]))) > 0.6) return false;
  if (share(full, (row) => /^\(\d+(?:\.\d+)?[a-z]?\)$/.test(textOfCell(row.at(-1)))) > 0.5 && columns < 4) return false;
  if (isRuled) return true;
  if (share(full, (row) => parseMarker(textOfCell(row[1]))?.readings.length === 0) > 0.6) return false;
  const density = filled.flat().length / (filled.length * columns);
  return density > 0.5 && isAligned(table) && !isNumberedLines(full) && !isGlossedProse(full);
}

function isContents(rows: CellPart[][]): boolean {
  if (share(rows, (row) => hasLeader(row.map(textOfCell).join(' '))) > 0.5) return true;
  const pages = rows.map((row) => textOfCell(row.at(-1))).filter((text) => /^(?:\d{1,4}|[ivx]{1,6})$/.test(text));
  if (pages.length < rows.length * (rows.length > 8 ? 0.9 : 1) || rows.some((row) => row.length > 3)) return false;
  const isTitled = share(rows, (row) => /\p{L}{3}/u.test(textOfCell(row.at(-2)))) > 0.8;
  return isTitled && count(pages, (page, index) => Number(page) < Number(pages[index - 1])) <= pages.length / 10;
}

/** Running text with a few words beside it in the margin. */
function isGlossedProse(rows: CellPart[][]): boolean {
  return (
    rows[0].length === 2 &&
    share(rows, (row) => row.some((cell) => textOfCell(cell).length > 60 && startsLowerCase(textOfCell(cell)))) > 0.3
  );
}

/** As in a court's transcript or a bill. */
function isNumberedLines(rows: CellPart[][]): boolean {
  const counted = share(rows.slice(1), (row, index) => Number(textOfCell(row[0])) > Number(textOfCell(rows[index][0])));
  return counted === 1 && /^\d+$/.test(textOfCell(rows[0][0])) && share(rows, (row) => row.length === 2) > 0.6;
}

/** The cells of a column share their left edge, their right edge or their centre. */
function isAligned({ rows, edges }: TablePart): boolean {
  const columns: Line[][] = edges.slice(1).map(() => []);
  for (const cell of rows.flat())
    if (cell.colSpan === 1 && cell.lines[0]) columns[columnAt(edges, centerX(cell.lines[0]))].push(cell.lines[0]);
  const agree = (lines: Line[], place: (line: Line) => number): boolean => {
    const usual = median(lines.map(place));
    return share(lines, (line) => Math.abs(place(line) - usual) < Math.min(line.look.size * 0.3, boxWidth(line))) > 0.6;
  };
  return (
    share(
      columns,
      (lines) =>
        lines.length > 1 &&
        [(line: Line): number => line.left, (line: Line): number => line.right, centerX].some((place) =>
          agree(lines, place),
        ),
    ) > 0.6
  );
}
