// Office needs the width of each column, so tables are measured much as a browser would measure them.
import type { Block, Image, Run, TableCell } from '../../model/document.js';
import type { Width } from '../../model/looks.js';
import type { Grid } from '../grid.js';
import { Ruler } from './text-width.js';

/** How narrow content can be without breaking a word, and how wide it is without wrapping. */
export interface Extent {
  min: number;
  max: number;
}

export interface Measure {
  ruler: Ruler;
  size: number;
  bold?: boolean;
  pictureWidth(image: Image): number;
}

/** A word longer than this many times the font size, such as an address, may be broken. */
const LONGEST_WORD = 12;
/** A picture shrinks to its cell, but not below this. */
const NARROWEST_PICTURE = 48;
const NESTED_INDENT = 24;
const NESTED_PADDING = 14;
const CODE_RULER = new Ruler('Courier New');
const HEADING_SCALES = [2, 1.5, 1.2, 1, 1, 1];

export function pointsOf(width: Width | undefined, available: number): number | undefined {
  return typeof width === 'string' ? (Number.parseFloat(width) * available) / 100 : width;
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function extentOfBlocks(blocks: Block[], measure: Measure): Extent {
  const extent = { min: 0, max: 0 };
  for (const block of blocks) {
    const { min, max } = extentOfBlock(block, measure);
    extent.min = Math.max(extent.min, min);
    extent.max = Math.max(extent.max, max);
  }
  return extent;
}

function extentOfBlock(block: Block, measure: Measure): Extent {
  switch (block.type) {
    case 'paragraph':
      return extentOfRuns(block.runs, measure, block.style?.size, block.style?.bold);
    case 'heading':
      return extentOfRuns(
        block.runs,
        measure,
        block.style?.size ?? measure.size * HEADING_SCALES[block.level - 1],
        true,
      );
    case 'figure':
      return extentOfRuns([block.image, { type: 'lineBreak' }, ...(block.caption ?? [])], measure);
    case 'code':
    case 'mathBlock': {
      const lines = (block.type === 'code' ? block.text : block.tex).split('\n');
      const runs = lines.flatMap((text): Run[] => [
        { type: 'text', text, style: { code: true } },
        { type: 'lineBreak' },
      ]);
      return widened(extentOfRuns(runs, measure), NESTED_PADDING);
    }
    case 'list':
      return widened(
        extentOfBlocks(
          block.items.flatMap((item) => item.blocks),
          measure,
        ),
        NESTED_INDENT,
      );
    case 'quote':
      return widened(extentOfBlocks(block.blocks, measure), NESTED_INDENT);
    case 'box': {
      const { size = measure.size, bold = measure.bold, padding, width, gap = 0 } = block.style ?? {};
      const inner = { ...measure, size, bold };
      const parts = block.layout === 'row' ? block.blocks.map((part) => [part]) : [block.blocks];
      const content = sideBySide(parts.map((blocks) => extentOfBlocks(blocks, inner)));
      const extent = widened(content, (padding?.left ?? 0) + (padding?.right ?? 0) + gap * (parts.length - 1));
      return typeof width === 'number' ? { min: Math.min(width, extent.min), max: width } : extent;
    }
    case 'table': {
      const columns: Extent[] = [];
      for (const { cells } of block.rows) {
        for (const [column, cell] of cells.entries()) {
          columns[column] = widest(columns[column], widened(extentOfBlocks(cell.blocks, measure), NESTED_PADDING));
        }
      }
      return sideBySide(columns);
    }
    default:
      return { min: 0, max: 0 };
  }
}

function extentOfRuns(runs: Run[], measure: Measure, size = measure.size, bold = measure.bold): Extent {
  const extent = { min: 0, max: 0 };
  let word = 0;
  let line = 0;
  function add(width: number, space: number, canBreak: boolean): void {
    word += width;
    extent.min = Math.max(extent.min, Math.min(word, LONGEST_WORD * size));
    extent.max = Math.max(extent.max, line + width);
    line += width + space;
    if (canBreak) word = 0;
  }
  for (const run of runs) {
    if (run.type === 'text') {
      const ruler = run.style?.code ? CODE_RULER : measure.ruler;
      ruler.words(run.text, run.style?.size ?? size, run.style?.bold ?? bold, add);
    } else if (run.type === 'math') measure.ruler.words(run.tex, size, bold, add);
    else if (run.type === 'lineBreak') line = word = 0;
    else if (run.type === 'image') {
      const width = measure.pictureWidth(run);
      add(Math.min(width, NARROWEST_PICTURE), Math.max(0, width - NARROWEST_PICTURE), true);
      extent.max = Math.max(extent.max, line);
    } else if (run.type !== 'anchor') add(size, 0, false);
  }
  return extent;
}

function widened({ min, max }: Extent, room: number): Extent {
  return { min: min + room, max: max + room };
}

function widest(a: Extent | undefined, b: Extent): Extent {
  return a ? { min: Math.max(a.min, b.min), max: Math.max(a.max, b.max) } : b;
}

function sideBySide(extents: Extent[]): Extent {
  return { min: sum(extents.map(({ min }) => min)), max: sum(extents.map(({ max }) => max)) };
}

/** `padding` is that of both sides of a cell together. A cell that spans columns shares its needs among them. */
export function columnExtents(grid: Grid, headerRows: number, measure: Measure, padding: number): Extent[] {
  const columns = Array.from({ length: grid.columnCount }, () => ({ min: padding, max: padding }));
  const spanning: { column: number; colSpan: number; needed: Extent }[] = [];
  const boldMeasure = { ...measure, bold: true };
  for (const [row, positions] of grid.rows.entries()) {
    for (let column = 0; column < positions.length; column += positions[column].colSpan) {
      const { cell, colSpan } = positions[column];
      if (positions[column].row !== row) continue;
      const needed = widened(extentOfCell(cell, row < headerRows || cell.header ? boldMeasure : measure), padding);
      if (colSpan === 1) columns[column] = widest(columns[column], needed);
      else spanning.push({ column, colSpan, needed });
    }
  }
  for (const { column, colSpan, needed } of spanning) {
    const covered = columns.slice(column, column + colSpan);
    const has = sideBySide(covered);
    for (const extent of covered) {
      extent.min += Math.max(0, needed.min - has.min) / colSpan;
      extent.max = Math.max(extent.min, extent.max + Math.max(0, needed.max - has.max) / colSpan);
    }
  }
  return columns;
}

function extentOfCell({ blocks, style }: TableCell, measure: Measure): Extent {
  if (!style) return extentOfBlocks(blocks, measure);
  return extentOfBlocks(blocks, { ...measure, size: style.size ?? measure.size, bold: style.bold ?? measure.bold });
}

/** Shares out exactly `total`. Columns get the widths that they ask for, as far as the others still have room. */
export function shareWidth(extents: Extent[], asked: (number | undefined)[], total: number): number[] {
  const floors = extents.map(({ min }, column) => Math.min(min, asked[column] ?? min));
  const wishes = extents.map(({ min }, column) => asked[column] ?? min);
  const fulls = extents.map(({ max }, column) => asked[column] ?? max);
  if (sum(floors) >= total) return scaled(floors, total);
  if (sum(wishes) >= total) return between(floors, wishes, total);
  if (sum(fulls) >= total) return between(shortOnesFirst(wishes, fulls, total), fulls, total);
  const growing = fulls.map((width, column) => (asked[column] === undefined ? width : 0));
  if (sum(growing) === 0) return scaled(fulls, total);
  const extra = scaled(growing, total - sum(fulls));
  return fulls.map((width, column) => width + extra[column]);
}

/** Columns that need little more to avoid wrapping get it, so that dates and names stay on one line. */
function shortOnesFirst(least: number[], most: number[], total: number): number[] {
  const fairShare = (total - sum(least)) / least.length;
  return least.map((width, column) => (most[column] - width < fairShare ? most[column] : width));
}

function scaled(widths: number[], total: number): number[] {
  const whole = sum(widths);
  return widths.map((width) => (whole > 0 ? (width * total) / whole : total / widths.length));
}

function between(least: number[], most: number[], total: number): number[] {
  const share = (total - sum(least)) / (sum(most) - sum(least) || 1);
  return least.map((width, column) => width + (most[column] - width) * share);
}

/** The columns from `start` up to `end` as a grid of their own. A cell that began further left is empty in it. */
export function sliceGrid(grid: Grid, start: number, end: number): Grid {
  if (start === 0 && end >= grid.columnCount) return grid;
  const rows = grid.rows.map((positions) =>
    positions.slice(start, end).map((placed) => {
      const column = Math.max(placed.column, start);
      const colSpan = Math.min(placed.column + placed.colSpan, end) - column;
      const cell = placed.column < start ? { ...placed.cell, blocks: [] } : placed.cell;
      return { ...placed, cell, column: column - start, colSpan };
    }),
  );
  return { ...grid, rows, columnCount: Math.min(end, grid.columnCount) - start };
}
