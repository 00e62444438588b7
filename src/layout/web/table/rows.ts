// The heights of a table's rows, and their cells (CSS 2, section 17.5.3).
import { sum } from '../../../model/units.js';
import type { Box } from '../box.js';
import type { Engine, Space } from '../engine.js';
import { position } from '../finish.js';
import { Fragment, isAbsolute, type Placed } from '../fragment.js';
import { resolveSize } from '../sizes.js';
import { hasRelativeHeights } from '../stretch.js';
import type { GridCell, TableGrid } from './grid.js';

/** Where each column starts and how wide it is, within the rows. */
export interface Columns {
  starts: number[];
  widths: number[];
  width: number;
  isMirrored: boolean;
}

const LONG_TABLE = 200;

export class Rows {
  readonly heights: number[] = [];
  readonly #grid: TableGrid;
  readonly #columns: Columns;
  readonly #engine: Engine;
  readonly #fragments: Fragment[][];
  readonly #baselines: (number | undefined)[] = [];
  readonly #isFixed: boolean[] = [];

  constructor(grid: TableGrid, columns: Columns, engine: Engine) {
    this.#grid = grid;
    this.#columns = columns;
    this.#engine = engine;
    this.#fragments = grid.rows.map(({ cells }) =>
      cells.map((cell) => engine.layOut(cell.box, { measuresContent: true, ...this.#findSpace(cell) })),
    );
    for (const row of grid.rows.keys()) this.#sizeRow(row);
    for (const [row, { cells }] of grid.rows.entries()) {
      for (const [index, cell] of cells.entries()) {
        if (cell.rowSpan > 1) this.grow(row, row + cell.rowSpan, this.#findNeeded(this.#fragments[row][index], row));
      }
    }
    for (const { box, firstRow } of grid.groups) {
      if (typeof box.style.height === 'number') this.grow(firstRow, firstRow + box.children.length, box.style.height);
    }
  }

  /** Of the rows from `start` up to `end`, with the spacing between them. */
  measure(start: number, end: number): number {
    return sum(this.heights.slice(start, end)) + this.#grid.spacing[1] * Math.max(end - start - 1, 0);
  }

  /** Rows with a height of their own grow last, and the others in proportion. */
  grow(start: number, end: number, wanted: number): void {
    const lacking = wanted - this.measure(start, end);
    if (lacking <= 0 || end <= start) return;
    const all = Array.from({ length: end - start }, (_, index) => start + index);
    const open = all.filter((row) => !this.#isFixed[row]);
    const growing = open.length > 0 ? open : all;
    const weights = sum(growing.map((row) => this.heights[row]));
    for (const row of growing)
      this.heights[row] += lacking * (weights > 0 ? this.heights[row] / weights : 1 / growing.length);
  }

  /** Rows with a percentage take their share of a table whose height is given. */
  applyShares(height: number): void {
    let spare = height - this.measure(0, this.heights.length);
    for (const [row, { box }] of this.#grid.rows.entries()) {
      const given = [box, ...box.children].map(({ style }) => style.height).find((size) => typeof size === 'function');
      if (!given || spare <= 0) continue;
      const more = Math.min(Math.max(given(height) - this.heights[row], 0), spare);
      this.heights[row] += more;
      this.#isFixed[row] = true;
      spare -= more;
    }
  }

  build(row: number): Fragment {
    const { box, cells } = this.#grid.rows[row];
    const fragment = new Fragment('box', box, this.#columns.width, this.heights[row]);
    const children = cells.map((cell, index) => this.#placeCell(cell, this.#fragments[row][index]));
    fragment.baseline =
      this.#baselines[row] ?? children.map((cell) => cell.fragment.height - cell.fragment.edges.inset.bottom)[0];
    return position(fragment.hold(children), { width: fragment.width, height: undefined }, this.#engine);
  }

  #findSpace({ column, colSpan }: GridCell): Space {
    const { starts, widths, width } = this.#columns;
    const last = column + colSpan - 1;
    return { width, height: undefined, fixedWidth: starts[last] + widths[last] - starts[column] };
  }

  #sizeRow(row: number): void {
    const { box, cells } = this.#grid.rows[row];
    const fragments = this.#fragments[row];
    for (const fragment of fragments.filter(standsOnBaseline)) {
      this.#baselines[row] = Math.max(this.#baselines[row] ?? 0, findBaseline(fragment));
    }
    let height = typeof box.style.height === 'number' ? box.style.height : 0;
    for (const [index, cell] of cells.entries())
      if (cell.rowSpan === 1) height = Math.max(height, this.#findNeeded(fragments[index], row));
    this.heights[row] = height;
    this.#isFixed[row] = [box, ...box.children].some(
      ({ style }) => typeof style.height === 'number' && style.tableRowSpan === 1,
    );
  }

  #findNeeded(cell: Fragment, row: number): number {
    const { style } = cell.box;
    const given = resolveSize(style.height, undefined, style, this.#engine.quirks ? 0 : cell.edges.down) ?? 0;
    return Math.max(
      given,
      cell.height + (standsOnBaseline(cell) ? (this.#baselines[row] as number) - findBaseline(cell) : 0),
    );
  }

  #findDrop(cell: Fragment, height: number, row: number): number {
    if (standsOnBaseline(cell)) return (this.#baselines[row] as number) - findBaseline(cell);
    const share = { middle: 0.5, bottom: 1 }[cell.box.style.verticalAlign as string] ?? 0;
    return Math.max(height - cell.contentHeight - cell.edges.down, 0) * share;
  }

  #placeCell(cell: GridCell, natural: Fragment): Placed {
    const { box, row, column } = cell;
    const height = cell.rowSpan === 1 ? this.heights[row] : this.measure(row, row + cell.rowSpan);
    const isDefinite = [box, box.parent, box.parent?.parent?.parent].some((outer) => outer?.style.height !== 'auto');
    const isLaidAgain =
      (isDefinite && hasRelativeHeights(box)) || (box.style.position !== 'static' && height > natural.height);
    const content = isLaidAgain ? this.#engine.layOut(box, { fixedHeight: height, ...this.#findSpace(cell) }) : natural;
    // The row's baseline was found before the content was stretched.
    const drop = this.#findDrop(standsOnBaseline(natural) ? natural : content, height, row);
    // The engine keeps the results of other cells, which must stay as they are.
    const fragment = box.results ? content.copy() : content;
    // In a long table, the pieces of all its text would take more memory than cutting them again takes time.
    if (this.heights.length > LONG_TABLE) box.inline = undefined;
    // A fixed layout can leave a cell less room than its padding takes.
    fragment.width = this.#findSpace(cell).fixedWidth as number;
    fragment.height = height;
    fragment.lines = cell.lines;
    fragment.drop = drop;
    fragment.hold(
      drop === 0
        ? fragment.children
        : fragment.children.map((child) => (isAbsolute(child.fragment) ? child : { ...child, y: child.y + drop })),
    );
    const { starts, width, isMirrored } = this.#columns;
    return { fragment, x: isMirrored ? width - starts[column] - fragment.width : starts[column], y: 0 };
  }
}

function standsOnBaseline({ box, children }: Fragment): boolean {
  return children.length > 0 && !isAlignedToBox(box);
}

function isAlignedToBox({ style: { verticalAlign } }: Box): boolean {
  return verticalAlign === 'top' || verticalAlign === 'middle' || verticalAlign === 'bottom';
}

function findBaseline({ baseline, height, edges }: Fragment): number {
  return baseline ?? height - edges.inset.bottom;
}
