// The collapsing border model (CSS 2, section 17.6.2).
import { getOrCreate } from '../../../model/maps.js';
import type { Box } from '../box.js';
import type { Sides } from '../edges.js';
import type { BorderLine } from '../fragment.js';
import type { Style } from '../style.js';
import type { GridCell, TableGrid } from './grid.js';

/** From the weakest to the strongest. */
const STYLES = ['none', 'inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double', 'hidden'];
const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;

const linesByStyle = new WeakMap<Style, BorderLine[]>();

/** Top, right, bottom and left. */
export function listBorders(style: Style): BorderLine[] {
  return getOrCreate(linesByStyle, style, () =>
    SIDES.map((side) => ({
      width: style[`border${side}Width`],
      style: style[`border${side}Style`],
      color: style[`border${side}Color`] ?? style.color,
    })),
  );
}

/** Among equals, the one that came first stays. */
function stronger(held: BorderLine | undefined, other: BorderLine | undefined): BorderLine | undefined {
  if (!other || other.style === 'none' || held?.style === 'hidden') return held;
  if (!held || other.style === 'hidden' || other.width > held.width) return other;
  return other.width === held.width && STYLES.indexOf(other.style) > STYLES.indexOf(held.style) ? other : held;
}

type Region = Pick<GridCell, 'row' | 'column' | 'rowSpan' | 'colSpan'>;

/** The winning line on each edge of the grid. */
class EdgeGrid {
  readonly #level: (BorderLine | undefined)[] = [];
  readonly #upright: (BorderLine | undefined)[] = [];
  readonly #stride: number;
  readonly #isMirrored: boolean;

  constructor(columnCount: number, isMirrored: boolean) {
    this.#stride = columnCount + 1;
    this.#isMirrored = isMirrored;
  }

  /** Calls `visit` for each edge around a region, with the side that it lies on. */
  #around(region: Region, visit: (edges: (BorderLine | undefined)[], index: number, side: number) => void): void {
    const { row, column, rowSpan, colSpan } = region;
    const stride = this.#stride;
    for (let at = column; at < column + colSpan; at++) {
      visit(this.#level, row * stride + at, 0);
      visit(this.#level, (row + rowSpan) * stride + at, 2);
    }
    for (let at = row; at < row + rowSpan; at++) {
      visit(this.#upright, at * stride + column, this.#isMirrored ? 1 : 3);
      visit(this.#upright, at * stride + column + colSpan, this.#isMirrored ? 3 : 1);
    }
  }

  offer(region: Region, { style }: Box): void {
    const lines = listBorders(style);
    if (lines.every((line) => line.style === 'none')) return;
    this.#around(region, (edges, index, side) => {
      edges[index] = stronger(edges[index], lines[side]);
    });
  }

  /** The strongest line on each side. */
  read(region: Region): (BorderLine | undefined)[] {
    const lines = new Array<BorderLine | undefined>(4).fill(undefined);
    this.#around(region, (edges, index, side) => {
      if (edges[index]?.style !== 'hidden') lines[side] = stronger(lines[side], edges[index]);
    });
    return lines;
  }
}

/** The parts offer their lines in the order in which they win a tie. */
function contestEdges(table: Box, { rows, groups, columnBoxes, columnCount }: TableGrid, whole: Region): EdgeGrid {
  const edges = new EdgeGrid(columnCount, table.style.direction === 'rtl');
  for (const { cells } of rows) for (const cell of cells) edges.offer(cell, cell.box);
  for (const [row, { box }] of rows.entries()) edges.offer({ ...whole, row, rowSpan: 1 }, box);
  for (const { box, firstRow } of groups) edges.offer({ ...whole, row: firstRow, rowSpan: box.children.length }, box);
  const columns = columnBoxes.slice(0, columnCount);
  for (const [column, box] of columns.entries()) edges.offer({ ...whole, column, colSpan: 1 }, box);
  const owners = columns.map(({ parent }) => parent as Box);
  for (const group of new Set(owners.filter((owner) => owner !== table))) {
    const column = owners.indexOf(group);
    edges.offer({ ...whole, column, colSpan: owners.lastIndexOf(group) - column + 1 }, group);
  }
  edges.offer(whole, table);
  return edges;
}

/** Gives each cell its lines. A cell and the table each have half of a line's width as their border. */
export function collapseBorders(table: Box, grid: TableGrid): void {
  const whole = { row: 0, column: 0, rowSpan: grid.rows.length, colSpan: grid.columnCount };
  const edges = contestEdges(table, grid, whole);
  const halves = new Map<string, Sides>();
  for (const { cells } of grid.rows) {
    for (const [index, cell] of cells.entries()) {
      const lines = edges.read(cell);
      // Cells with the same widths share them, and so their edges.
      cell.box.collapsedBorder = getOrCreate(halves, lines.map((line) => line?.width).join(), () => halve(lines));
      const before = cells[index - 1];
      const isShared = before?.rowSpan === cell.rowSpan && before.column + before.colSpan === cell.column;
      // The neighbour draws the line between them.
      if (isShared) lines[table.style.direction === 'rtl' ? 1 : 3] = undefined;
      if (lines.some(Boolean)) cell.lines = lines;
    }
  }
  table.collapsedBorder = halve(edges.read(whole));
}

function halve(lines: (BorderLine | undefined)[]): Sides {
  const [top, right, bottom, left] = lines.map((line) => (line?.width ?? 0) / 2);
  return { top, right, bottom, left };
}
