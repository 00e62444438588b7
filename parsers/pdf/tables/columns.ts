// Finds a table's columns in the white space that runs down through its rows.
import { boxAround, centerX } from '../geometry.js';
import { buildLine, rowGroups } from '../lines.js';
import { isLoneMarker } from '../markers.js';
import type { Line } from '../page.js';
import { count, median, rankIn, splitBefore } from '../statistics.js';

/** Ems. At a column's edge, a space this wide parts two cells. */
const NARROWEST_CELL_GAP = 0.4;

interface Stretch {
  from: number;
  to: number;
  /** How many rows have text in it. */
  cover: number;
}

/** The left edge of each column, and the right edge of the last. */
export function columnEdges(rows: Line[][]): number[] {
  const { left, right } = boxAround(rows.flat());
  const parted = rows.filter((row) => row.length > 1);
  const inner = findValleys(coverage(parted.flat())).filter((valley) => partsCells(valley, parted));
  return [left, ...inner.map(({ from, to }) => (from + to) / 2), right];
}

function coverage(lines: Line[]): Stretch[] {
  const ends = lines
    .flatMap((line) => [
      { x: line.left, step: 1 },
      { x: line.right, step: -1 },
    ])
    .sort((a, b) => a.x - b.x);
  const stretches: Stretch[] = [];
  let cover = 0;
  for (let index = 0; index < ends.length - 1; index++) {
    cover += ends[index].step;
    if (ends[index + 1].x - ends[index].x > 0.5) stretches.push({ from: ends[index].x, to: ends[index + 1].x, cover });
  }
  return stretches;
}

/** Where far fewer rows have text than on both sides. The few that do are headers that span. */
function findValleys(stretches: Stretch[]): Stretch[] {
  const valleys: Stretch[] = [];
  let peak = 0;
  let lowest: Stretch | undefined;
  for (const stretch of stretches) {
    if (lowest && stretch.cover > lowest.cover * 2 && peak > lowest.cover * 2) {
      valleys.push(lowest);
      [peak, lowest] = [stretch.cover, undefined];
    } else if (stretch.cover >= peak) [peak, lowest] = [stretch.cover, undefined];
    else if (!lowest || stretch.cover < lowest.cover) lowest = stretch;
  }
  return valleys;
}

/** A header that stands a little to the side of its column leaves a valley too, but no row has text on both sides. */
function partsCells({ from, to }: Stretch, rows: Line[][]): boolean {
  const x = (from + to) / 2;
  return count(rows, (row) => row.some((line, index) => index > 0 && line.left >= x && row[index - 1].right <= x)) > 0;
}

/** Drops the edges of columns that no row uses together with the next, which are one column set unevenly. */
export function withoutFalseEdges(edges: number[], rows: Line[][]): number[] {
  const used = rows.map((row) => new Set(row.map((line) => columnAt(edges, centerX(line)))));
  const kept = [edges[0]];
  let first = 0;
  for (let column = 1; column < edges.length - 1; column++) {
    const usesGroup = (columns: Set<number>): boolean => [...columns].some((other) => other >= first && other < column);
    const isSparse =
      Math.min(
        count(used, usesGroup),
        count(used, (columns) => columns.has(column)),
      ) <= 2;
    if (isSparse && !used.some((columns) => columns.has(column) && usesGroup(columns))) continue;
    kept.push(edges[column]);
    first = column;
  }
  return [...kept, edges[edges.length - 1]];
}

export function columnAt(edges: number[], x: number): number {
  return Math.max(0, Math.min(edges.length - 2, rankIn(edges, x) - 1));
}

/** Parts cells that stand so close that they were taken for one line. */
export function cutAtEdges(lines: Line[], edges: number[]): Line[] {
  return lines.flatMap((line) => {
    if (columnAt(edges, line.left + 1) === columnAt(edges, line.right - 1)) return line;
    const gaps = line.words.slice(1).map((word, index) => word.left - line.words[index].right);
    const isNumbers = !/\p{L}/u.test(line.text);
    const least = isNumbers
      ? line.look.size * 0.15
      : Math.max(line.look.size * NARROWEST_CELL_GAP, gaps.length > 1 ? median(gaps) * 1.3 : 0);
    const pieces = splitBefore(
      line.words,
      (word, previous) =>
        word.left - previous.right > least && columnAt(edges, centerX(previous)) !== columnAt(edges, centerX(word)),
    );
    return pieces.map(buildLine);
  });
}

/** Upright rules may part only groups of columns. Within a group, most rows are then cut in the same places. */
export function withOpenColumns(edges: number[], lines: Line[]): number[] {
  const groups: Line[][] = edges.slice(1).map(() => []);
  for (const line of lines) {
    const column = columnAt(edges, line.left + 1);
    if (column === columnAt(edges, line.right - 1)) groups[column].push(line);
  }
  const added = groups.flatMap((group) => {
    const rows = rowGroups(group);
    const parted = rows.filter(
      (row) => row.length > 1 && /[\p{L}\p{N}]/u.test(row[0].text) && !isLoneMarker(row[0].text),
    );
    if (parted.length < 3 || parted.length < rows.length * 0.3) return [];
    const isClear = (x: number): boolean =>
      count(group, (line) => line.left < x && line.right > x) <= Math.min(2, parted.length / 4);
    return withoutFalseEdges(columnEdges(parted), parted).slice(1, -1).filter(isClear);
  });
  return [...edges, ...added].sort((a, b) => a - b);
}
