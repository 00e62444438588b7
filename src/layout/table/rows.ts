// Puts a table's rows on a page. Rows, and cells that span them, can go on to the next.
import type { GridCell } from '../../model/grid.js';
import {
  type Area,
  bottomWithFloats,
  type Flow,
  NO_SPACING,
  ownArea,
  type Placed,
  type Spacing,
  spaceAtTop,
} from '../flow/flow.js';
import { SHARE_BEFORE } from '../flow/frame.js';
import { SLACK } from '../inline/lines.js';
import type { Extent } from '../inline/pieces.js';
import { type FrameItem, moveDown, planTag, type TagPlan } from '../items.js';
import type { Cells } from './cells.js';
import { drawRules, type PlacedRow } from './rules.js';

/** A row that does not fit is split if this share of the page is left for it, and otherwise moves on whole. */
const WORTH_SPLITTING = 0.2;
/** A header that takes more of the page than this is not repeated. */
const TALLEST_HEADER = 0.4;
/** As a share of a cell's width. */
const MOST_PADDING = 0.8;

/** The columns that are set side by side: all of them, unless the table is very wide. */
export interface Band {
  cells: Cells;
  columns: number[];
  /** Where each column starts and the last one ends, from the area's left. They descend in a right-to-left table. */
  edges: number[];
  background: string | undefined;
  tag: TagPlan;
}

/** A cell that began on an earlier page. It has no flow if all of its content is there. */
interface Begun {
  flow: Flow | undefined;
  tag: TagPlan;
}

interface Progress {
  row: number;
  begun: Map<GridCell, Begun>;
}

/** A cell's part on this page. */
interface Part extends Begun {
  placed: GridCell;
  frame: FrameItem;
  start: number;
  end: number;
  bottom: number;
  isWhole: boolean;
}

export class Rows implements Flow {
  readonly spacing: Spacing = NO_SPACING;
  readonly #band: Band;
  readonly #progress: Progress | undefined;

  constructor(band: Band, progress?: Progress) {
    this.#band = band;
    this.#progress = progress;
  }

  extent(): Extent {
    const { edges } = this.#band;
    const width = Math.abs(edges[edges.length - 1] - edges[0]);
    return { min: width, max: width };
  }

  place(area: Area): Placed | undefined {
    const band = this.#band;
    const { headerRows, grid } = band.cells;
    const start = area.items.length;
    const { row: firstRow, begun } = this.#progress ?? { row: 0, begun: new Map() };
    const frame = buildFrame(
      area.x + band.edges[0],
      area.x + band.edges[band.columns.length],
      area.y,
      band.background,
      undefined,
    );
    area.items.push(frame);
    const top = this.#progress && firstRow >= headerRows ? this.#repeatHeader(area) : area.y;
    const setter = new RowSetter(band, area, top, begun);
    const next = setter.setRows(firstRow, grid.rows.length);
    const hasBody = setter.rows.length > (this.#progress ? 0 : headerRows);
    if (next !== undefined && !hasBody && !area.isFirst) {
      area.items.length = start;
      return undefined;
    }
    const progress = next === undefined ? undefined : { row: next, begun: setter.breakOff(next) };
    drawRules(band, area, setter.rows, top > area.y);
    frame.height = setter.y - area.y;
    return { bottom: setter.y, rest: progress && new Rows(band, progress) };
  }

  /** Gives the top of the rows below it. */
  #repeatHeader(area: Area): number {
    const { headerRows, grid } = this.#band.cells;
    const reachesBody = grid.rows[headerRows - 1]?.some(({ row, rowSpan }) => row + rowSpan > headerRows);
    if (headerRows === 0 || reachesBody) return area.y;
    const inner = { ...area, items: [], bottom: area.y + area.page.bodyHeight * TALLEST_HEADER, isFirst: false };
    const setter = new RowSetter(this.#band, inner, area.y, new Map());
    if (setter.setRows(0, headerRows) !== undefined) return area.y;
    drawRules(this.#band, inner, setter.rows, false);
    area.items.push({ kind: 'group', x: 0, y: 0, scale: 1, items: inner.items, isRepeat: true });
    return setter.y;
  }
}

function buildFrame(
  from: number,
  to: number,
  y: number,
  background: string | undefined,
  tag: TagPlan | undefined,
): FrameItem {
  const [x, width] = [Math.min(from, to), Math.abs(to - from)];
  return { kind: 'frame', x, y, width, height: 0, background, borders: undefined, radius: 0, tag };
}

class RowSetter {
  readonly rows: PlacedRow[] = [];
  y: number;
  readonly #band: Band;
  readonly #area: Area;
  readonly #begun: Map<GridCell, Begun>;
  /** The parts whose bottom edge is not known yet. */
  #open: Part[] = [];

  constructor(band: Band, area: Area, top: number, begun: Map<GridCell, Begun>) {
    this.#band = band;
    this.#area = area;
    this.#begun = begun;
    this.y = top;
  }

  /** Gives the row with which the next page starts, if there is one. */
  setRows(first: number, end: number): number | undefined {
    const { headerRows } = this.#band.cells;
    for (let row = first; row < end; row++) {
      // The first row of the body must go under its header, unless that has filled the page.
      const followsHeader = row === headerRows && this.y - this.#area.y < (this.#area.bottom - this.#area.y) / 2;
      const outcome = this.#setRow(row, row === first, this.#area.isFirst && (row === first || followsHeader));
      if (outcome !== 'whole') return row;
    }
    return undefined;
  }

  /** Ends the cells that go on to the next page, and gives what is left of them. */
  breakOff(next: number): Map<GridCell, Begun> {
    for (const part of this.#open) this.y = Math.max(this.y, part.bottom);
    const last = this.rows.at(-1);
    if (last) last.bottom = this.y;
    for (const part of this.#open) this.#close(part, last?.row !== next);
    return new Map(this.#open.map(({ placed, flow, tag }) => [placed, { flow, tag }]));
  }

  #setRow(row: number, isTop: boolean, mustStay: boolean): 'whole' | 'split' | 'moved' {
    const area = this.#area;
    const { minHeight = 0, keepTogether } = this.#band.cells.table.rows[row];
    const start = area.items.length;
    const fresh = this.#startCells(row, isTop, mustStay);
    const parts = fresh && this.#open.concat(fresh);
    const isResumed = isTop && this.#begun.size > 0;
    let bottom = this.y + (isResumed ? 0 : Math.min(minHeight, area.page.bodyHeight));
    let isSplit = false;
    for (const part of parts ?? []) {
      if (!endsIn(part, row)) continue;
      bottom = Math.max(bottom, part.bottom);
      isSplit ||= part.flow !== undefined;
    }
    const maySplit = !keepTogether && area.bottom - this.y >= area.page.bodyHeight * WORTH_SPLITTING;
    if (!parts || (!mustStay && (bottom > area.bottom + SLACK || (isSplit && !maySplit)))) {
      area.items.length = start;
      return 'moved';
    }
    this.rows.push({ row, top: this.y, bottom });
    this.y = bottom;
    this.#open = parts;
    if (isSplit) return 'split';
    for (const part of parts) if (endsIn(part, row)) this.#close(part, true);
    this.#open = parts.filter((part) => !endsIn(part, row));
    return 'whole';
  }

  #startCells(row: number, isTop: boolean, mustStay: boolean): Part[] | undefined {
    const { cells, columns, tag } = this.#band;
    const positions = cells.grid.rows[row];
    const rowTag = planTag('TR', tag);
    const parts: Part[] = [];
    for (let from = 0, to = 1; from < columns.length; from = to++) {
      const placed = positions[columns[from]];
      while (to < columns.length && positions[columns[to]] === placed) to++;
      if (placed.row !== row && !isTop) continue;
      const part = this.#startCell(placed, from, to, rowTag, mustStay);
      if (!part) return undefined;
      parts.push(part);
    }
    return parts;
  }

  #startCell(placed: GridCell, from: number, to: number, rowTag: TagPlan, mustStay: boolean): Part | undefined {
    const { cells, columns, edges } = this.#band;
    const area = this.#area;
    const look = cells.resolveLook(placed);
    const begun = this.#begun.get(placed);
    const tag = begun?.tag ?? cells.planTag(placed, rowTag);
    const hasContent = placed.column === columns[from] && placed.cell.blocks.length > 0;
    const flow = begun ? begun.flow : hasContent && cells.buildCellFlow(placed, look, tag);
    const frame = buildFrame(area.x + edges[from], area.x + edges[to], this.y, look.background, tag);
    const start = area.items.push(frame);
    const { right, left } = look.padding;
    const top = look.padding.top + cells.lineAbove(placed.row) / 2;
    const bottom = look.padding.bottom + cells.lineAbove(placed.row + placed.rowSpan) / 2;
    const part = {
      placed,
      frame,
      tag,
      start,
      end: start,
      flow: undefined,
      bottom: this.y + top + bottom,
      isWhole: !begun,
    } as Part;
    if (!flow) {
      if (!begun && !cells.isSelfStyled) part.bottom += look.scope.inherited.size ?? 0;
      return part;
    }
    // Padding gives way in a column that it would fill, unless the content still has all the room that it wants.
    const crowding = (frame.width * MOST_PADDING) / (left + right || 1);
    const squeeze = crowding >= 1 || flow.extent().max <= frame.width - left - right + SLACK ? 1 : crowding;
    const y = this.y + top + (begun ? 0 : spaceAtTop(flow, area.page));
    const inner = ownArea(
      area,
      frame.x + left * squeeze,
      y,
      frame.width - (left + right) * squeeze,
      area.bottom - bottom,
    );
    inner.isFirst = mustStay;
    const content = flow.place(inner);
    if (!content) return undefined;
    const contentBottom = bottomWithFloats(inner, content.bottom);
    part.bottom = Math.max(contentBottom, Math.min(contentBottom + flow.spacing.edgeAfter, inner.bottom)) + bottom;
    part.end = area.items.length;
    part.flow = content.rest;
    return part;
  }

  #close(part: Part, mayAlign: boolean): void {
    part.frame.height = this.y - part.frame.y;
    if (!mayAlign || !part.isWhole || part.flow) return;
    const { cells } = this.#band;
    const isThemeHeader = part.placed.row < cells.headerRows && !cells.isSelfStyled;
    const align = part.placed.cell.style?.verticalAlign ?? (isThemeHeader ? 'bottom' : 'top');
    moveDown(this.#area.items, part.start, part.end, (this.y - part.bottom) * SHARE_BEFORE[align]);
  }
}

function endsIn({ placed }: Part, row: number): boolean {
  return placed.row + placed.rowSpan - 1 === row;
}
