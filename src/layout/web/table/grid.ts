// A table's cells on its grid of rows and columns (CSS Tables 3, section 3.3).
import type { Box } from '../box.js';
import type { Engine } from '../engine.js';
import type { BorderLine } from '../fragment.js';
import { collapseBorders } from './borders.js';
import type { ColumnMeasure } from './widths.js';

export interface GridCell {
  box: Box;
  row: number;
  column: number;
  rowSpan: number;
  colSpan: number;
  /** Collapsed borders: top, right, bottom and left. */
  lines: (BorderLine | undefined)[] | undefined;
}

export interface GridGroup {
  box: Box;
  firstRow: number;
}

export interface TableGrid {
  /** The header comes first, and the footer last. */
  groups: GridGroup[];
  head: Box | undefined;
  foot: Box | undefined;
  rows: { box: Box; cells: GridCell[] }[];
  /** The box of each column that has one. */
  columnBoxes: Box[];
  columnCount: number;
  /** Across and down. */
  spacing: [number, number];
  measures: ColumnMeasure[] | undefined;
}

/** The bound that browsers set. */
const MOST_COLUMNS_SPANNED = 1000;

export function prepareGrid(table: Box, engine: Engine): TableGrid {
  engine.refresh(table);
  table.grid ??= buildGrid(table);
  return table.grid;
}

export function buildGrid(table: Box): TableGrid {
  const all = table.children.filter(({ kind }) => kind === 'rowGroup');
  const [head, foot] = ['table-header-group', 'table-footer-group'].map((display) =>
    all.find(({ style }) => style.display === display),
  );
  const ordered = [head, ...all.filter((group) => group !== head && group !== foot), foot].filter(
    (group) => group !== undefined,
  );
  const collapses = table.style.borderCollapse === 'collapse';
  const columnBoxes = table.children.flatMap(listColumns);
  const spacing: [number, number] = collapses ? [0, 0] : table.style.borderSpacing;
  const grid: TableGrid = {
    groups: [],
    head,
    foot,
    rows: [],
    columnBoxes,
    columnCount: 0,
    spacing,
    measures: undefined,
  };
  for (const group of ordered) addGroup(grid, group);
  const lastSized = columnBoxes.findLastIndex(({ style }) => style.width !== 'auto');
  grid.columnCount = Math.max(grid.columnCount, lastSized + 1);
  if (collapses) collapseBorders(table, grid);
  return grid;
}

function listColumns(box: Box): Box[] {
  if (box.kind !== 'column' && box.kind !== 'columnGroup') return [];
  if (box.children.length > 0) return box.children.flatMap(listColumns);
  return new Array<Box>(Math.min(box.style.tableColumnSpan, MOST_COLUMNS_SPANNED)).fill(box);
}

function addGroup(grid: TableGrid, group: Box): void {
  grid.groups.push({ box: group, firstRow: grid.rows.length });
  const end = grid.rows.length + group.children.length;
  /** For each column, the first row in which it is free. */
  const freeFrom: number[] = [];
  for (const rowBox of group.children) {
    const row = grid.rows.length;
    let column = 0;
    const cells = rowBox.children.map((box): GridCell => {
      while (freeFrom[column] > row) column++;
      const colSpan = Math.min(box.style.tableColumnSpan, MOST_COLUMNS_SPANNED);
      const rowSpan = Math.min(box.style.tableRowSpan || Infinity, end - row);
      box.column = grid.columnBoxes[column];
      const cell = { box, row, column, rowSpan, colSpan, lines: undefined };
      for (const last = column + colSpan; column < last; column++) freeFrom[column] = row + rowSpan;
      return cell;
    });
    grid.columnCount = Math.max(grid.columnCount, column);
    grid.rows.push({ box: rowBox, cells });
  }
}
