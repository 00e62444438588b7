// How wide a table's columns are (CSS Tables 3, sections 3.8 and 3.9).
import { sum } from '../../../model/units.js';
import type { Extent } from '../../inline/pieces.js';
import type { Box } from '../box.js';
import { resolveEdges } from '../edges.js';
import type { Engine } from '../engine.js';
import { resolveSize } from '../sizes.js';
import type { Style } from '../style.js';
import type { GridCell, TableGrid } from './grid.js';

export interface ColumnMeasure extends Extent {
  /** Its share of the table, from 0 to 1. */
  share: number;
  /** A cell or column gives it a length. */
  isFixed: boolean;
  /** In a fixed layout: what a cell with a percentage adds for its padding and borders. */
  inset: number;
  /** Only spanning cells reach into it, so it takes no room of its own. */
  isVoid: boolean;
}

/** What a table asks for whose percentages leave nothing to its other columns. */
const BOUNDLESS = 1e6;

export function hasFixedLayout({ tableLayout, width }: Style): boolean {
  return tableLayout === 'fixed' && width !== 'auto';
}

function readShare({ width }: Style): number {
  return typeof width === 'function' && width(0) === 0 ? width(1) : 0;
}

export function measureColumns(table: Box, grid: TableGrid, engine: Engine): ColumnMeasure[] {
  if (grid.measures) return grid.measures;
  const isFixedLayout = hasFixedLayout(table.style);
  const columns = Array.from({ length: grid.columnCount }, (_, index) =>
    measureColumnBox(grid.columnBoxes[index], isFixedLayout),
  );
  const spanning: [GridCell, ColumnMeasure][] = [];
  for (const { cells } of isFixedLayout ? grid.rows.slice(0, 1) : grid.rows) {
    for (const cell of cells) {
      const measure = measureCell(cell.box, isFixedLayout, engine);
      columns[cell.column].isVoid = false;
      if (isFixedLayout) fixColumns(columns.slice(cell.column, cell.column + cell.colSpan), measure, grid.spacing[0]);
      else if (cell.colSpan > 1) spanning.push([cell, measure]);
      else mergeCell(columns[cell.column], measure);
    }
  }
  spanning.sort(([a], [b]) => a.colSpan - b.colSpan);
  for (const [{ column, colSpan }, measure] of spanning)
    spreadCell(columns.slice(column, column + colSpan), measure, grid.spacing[0]);
  let left = 1;
  for (const column of isFixedLayout ? [] : columns) {
    column.share = Math.min(column.share, left);
    left -= column.share;
  }
  grid.measures = columns;
  return columns;
}

function measureColumnBox(box: Box | undefined, isFixedLayout: boolean): ColumnMeasure {
  const style = box?.style.width === 'auto' && box.parent?.kind === 'columnGroup' ? box.parent.style : box?.style;
  const width = typeof style?.width === 'number' ? style.width : undefined;
  const share = style ? readShare(style) : 0;
  const min = typeof style?.minWidth === 'number' ? style.minWidth : 0;
  return {
    min,
    max: Math.max(width ?? 0, min),
    share,
    isFixed: width !== undefined,
    inset: 0,
    isVoid: !isFixedLayout && !width && !share,
  };
}

function measureCell(cell: Box, isFixedLayout: boolean, engine: Engine): ColumnMeasure {
  const { style } = cell;
  const { across } = resolveEdges(cell, 0);
  const [given, least = 0, most = Infinity] = [style.width, style.minWidth, style.maxWidth].map((size) =>
    resolveSize(size, undefined, style, across),
  );
  const content = isFixedLayout ? { min: 0, max: 0 } : engine.measure(cell);
  const bound = (width: number): number => Math.max(Math.min(width, most), least);
  const min = bound(content.min + across);
  const inset = style.boxSizing === 'content-box' ? across : 0;
  return {
    min,
    max: Math.max(bound(given ?? content.max + across), min),
    share: readShare(style),
    isFixed: given !== undefined,
    inset,
    isVoid: false,
  };
}

function mergeCell(column: ColumnMeasure, cell: ColumnMeasure): void {
  column.min = Math.max(column.min, cell.min);
  // A given width beats what other cells' content would like.
  if (cell.isFixed === column.isFixed) column.max = Math.max(column.max, cell.max);
  else if (cell.isFixed) column.max = cell.max;
  column.max = Math.max(column.max, column.min);
  column.isFixed ||= cell.isFixed;
  column.share = Math.max(column.share, cell.share);
}

function fixColumns(columns: ColumnMeasure[], cell: ColumnMeasure, gap: number): void {
  for (const column of columns.filter(({ isFixed, share }) => !isFixed && !share)) {
    column.share = cell.share / columns.length;
    column.inset = columns.length === 1 ? cell.inset : 0;
    column.isFixed = cell.isFixed;
    if (cell.isFixed) column.max = Math.max(cell.max - gap * (columns.length - 1), 0) / columns.length;
  }
}

function spreadCell(all: ColumnMeasure[], cell: ColumnMeasure, gap: number): void {
  const columns = all.filter(({ isVoid }) => !isVoid);
  const gaps = gap * (columns.length - 1);
  const open = columns.filter(({ share }) => !share);
  const lacking = cell.share - sum(columns.map(({ share }) => share));
  const weights = sum(open.map(({ max }) => max));
  if (lacking > 0)
    for (const column of open) column.share = lacking * (weights > 0 ? column.max / weights : 1 / open.length);
  for (const [index, width] of shareAutomatically(columns, cell.min - gaps).entries())
    columns[index].min = Math.max(columns[index].min, width);
  for (const column of columns) column.max = Math.max(column.max, column.min);
  for (const [index, width] of shareAutomatically(columns, cell.max - gaps).entries())
    columns[index].max = Math.max(columns[index].max, width);
}

/** Without the spacing between and around the columns. */
export function measureAllColumns(table: Box, columns: ColumnMeasure[]): Extent {
  if (hasFixedLayout(table.style)) {
    const min = sum(columns.map(({ max, isFixed }) => (isFixed ? max : 0)));
    return { min, max: typeof table.style.width === 'function' ? BOUNDLESS : min };
  }
  const [min, max] = [sum(columns.map((column) => column.min)), sum(columns.map((column) => column.max))];
  const shares = sum(columns.map(({ share }) => share));
  if (shares === 0 || isInMeasuredBox(table)) return { min, max };
  const others = sum(columns.map((column) => (column.share ? 0 : column.max)));
  const forOthers = shares < 1 ? others / (1 - shares) : Math.sign(others) * BOUNDLESS;
  return {
    min,
    max: columns.reduce(
      (most, column) => Math.max(most, column.share && column.max / column.share),
      Math.max(max, forOthers),
    ),
  };
}

/** Percentages would make a table as wide as it can be, and so would push apart a cell or item that holds it. */
function isInMeasuredBox({ parent }: Box): boolean {
  for (let outer = parent; outer; outer = outer.parent) if (/^(cell|flex|grid)$/.test(outer.kind)) return true;
  return false;
}

export function shareWidth(table: Box, columns: ColumnMeasure[], width: number): number[] {
  return hasFixedLayout(table.style) ? shareFixed(columns, width) : shareAutomatically(columns, width);
}

/** Each guess gives more columns what they want. The width falls between two of them. */
function shareAutomatically(columns: ColumnMeasure[], width: number): number[] {
  const least = columns.map(({ min }) => min);
  const withShares = columns.map(({ min, share }) => Math.max(min, share * width));
  const withFixed = columns.map(({ max, share, isFixed }, index) => (isFixed && !share ? max : withShares[index]));
  const most = columns.map(({ max, share }, index) => (share ? withShares[index] : max));
  const guesses = [least, withShares, withFixed, most];
  const above = guesses.findIndex((guess) => sum(guess) >= width);
  if (above === 0) return least;
  if (above < 0) return addExcess(most, width, weighForExcess(columns));
  const [low, high] = [guesses[above - 1], guesses[above]];
  return addExcess(
    low,
    width,
    low.map((each, index) => high[index] - each),
  );
}

function weighForExcess(columns: ColumnMeasure[]): number[] {
  const isAutomatic = ({ share, isFixed, isVoid }: ColumnMeasure): boolean => !share && !isFixed && !isVoid;
  const choices: ((column: ColumnMeasure) => number)[] = [
    (column) => (isAutomatic(column) ? column.max : 0),
    (column) => Number(isAutomatic(column)),
    ({ share, max }) => (share ? 0 : max),
    ({ share }) => share,
    ({ isVoid }) => Number(!isVoid),
  ];
  return choices.map((weigh) => columns.map(weigh)).find((weights) => sum(weights) > 0) ?? [];
}

function addExcess(widths: number[], target: number, weights: number[]): number[] {
  const each = (target - sum(widths)) / sum(weights);
  return Number.isFinite(each) ? widths.map((width, index) => width + weights[index] * each) : widths;
}

function shareFixed(columns: ColumnMeasure[], width: number): number[] {
  const fixed = columns.map(({ isFixed, max }) => (isFixed ? max : 0));
  const wanted = columns.map(({ share, inset }) => (share ? share * width + inset : 0));
  const scale = Math.min(Math.max(width - sum(fixed), 0) / sum(wanted), 1) || 0;
  const widths = fixed.map((each, index) => each + wanted[index] * scale);
  const open = columns.map(({ isFixed, share }) => Number(!isFixed && !share));
  const weights = [open, fixed, wanted].find((choice) => sum(choice) > 0) ?? columns.map(() => 1);
  return sum(widths) < width ? addExcess(widths, width, weights) : widths;
}
