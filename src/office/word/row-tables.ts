// DOC and RTF have no tables, only rows that follow each other, each with the edges of its own cells.
import { enforceLimit, type Limits } from '../../contract/limits.js';
import type { Table, TableCell, TableColumn, TableRow } from '../../model/document.js';
import type { Alignment, CellStyle, TableStyle } from '../../model/looks.js';
import { TWIPS_PER_POINT } from '../../model/units.js';
import { countBelow, distinctValues } from '../sorted.js';

export interface CellFormat {
  /** From the edge of the text area. */
  left: number;
  right: number;
  joinsLeft: boolean;
  joinsAbove: boolean;
  style: CellStyle | undefined;
}

export interface RowFormat {
  cells: CellFormat[];
  isHeader: boolean;
  keepTogether: boolean;
  minHeight: number;
  /** The row is no taller than that either. */
  isExact: boolean;
  /** The first row's counts for the table. */
  table: TableStyle;
}

/** A part is a paragraph, or whatever else a cell holds. */
export interface StoredRow<Part> {
  cells: Part[][];
  format: RowFormat;
}

/** A cell with its place on the grid. */
export interface Slot<Part> {
  parts: Part[];
  format: CellFormat | undefined;
  /** That of the lowest cell that is merged into it. */
  lowest?: CellFormat | undefined;
  row: number;
  column: number;
  rowSpan: number;
  colSpan: number;
}

export interface CellReader<Part> {
  hasText: (part: Part) => boolean;
  alignment: (part: Part) => Alignment | undefined;
  /** Gives the cell without its spans. */
  read: (slot: Slot<Part>, columnAlignment: Alignment | undefined) => TableCell;
}

/** Edges that are closer than this, in points, were meant to be one. */
const EDGE_TOLERANCE = 3;
const USUAL_WIDTH = 72;

/** There must be a row. */
export function buildTable<Part>(rows: StoredRow<Part>[], reader: CellReader<Part>, limits: Limits): Table {
  const edges = findColumnEdges(rows);
  const slots = layOut(rows, edges, reader);
  const columnCount = slots.reduce((most, row) => Math.max(most, slotEnd(row.at(-1))), 0);
  enforceLimit(limits, 'tableCells', columnCount * rows.length);

  const columns = buildColumns(slots, columnCount, edges, reader);
  function buildCell(slot: Slot<Part>): TableCell {
    const { blocks, style } = reader.read(slot, columns[slot.column].align);
    const cell: TableCell = { blocks };
    if (slot.colSpan > 1) cell.colSpan = slot.colSpan;
    if (slot.rowSpan > 1) cell.rowSpan = slot.rowSpan;
    if (style) cell.style = style;
    return cell;
  }
  const table: Table = {
    type: 'table',
    rows: rows.map(({ format }, row) => buildRow(slots[row].map(buildCell), format)),
  };
  const headerRows = rows.findIndex(({ format }) => !format.isHeader);
  // Where every row is marked to repeat, Word repeats none.
  if (headerRows !== 0) table.headerRows = Math.max(1, headerRows);
  if (columns.some(({ align, width }) => align || width)) table.columns = columns;
  const { table: style } = rows[0].format;
  // The edges are what came of Word's own fitting.
  table.style = edges.length > 1 ? { ...style, fixedWidths: true } : style;
  if (edges.length > 1 && style.position === 'left') table.style.indentLeft = edges[0];
  return table;
}

function buildRow(cells: TableCell[], { minHeight, isExact, keepTogether }: RowFormat): TableRow {
  const row: TableRow = { cells };
  if (minHeight > 0) row.minHeight = minHeight;
  if (isExact) row.height = minHeight;
  if (keepTogether) row.keepTogether = true;
  return row;
}

/** Each row has edges of its own. The columns are what lies between all of them. */
function findColumnEdges<Part>(rows: StoredRow<Part>[]): number[] {
  const edges = new Set<number>();
  for (const { cells } of new Set(rows.map((row) => row.format))) {
    for (const { left, right } of cells) edges.add(left).add(right);
  }
  return distinctValues(edges, EDGE_TOLERANCE);
}

function slotEnd(slot: Slot<unknown> | undefined): number {
  return slot ? slot.column + slot.colSpan : 0;
}

/** Word stores a cell for every position that a merge covers; the model has only the first. */
function layOut<Part>(rows: StoredRow<Part>[], edges: number[], reader: CellReader<Part>): Slot<Part>[][] {
  const above = new Map<number, Slot<Part>>();
  return rows.map((stored, row) =>
    assignSlots(stored, row, edges, reader).filter((slot) => {
      const upper = above.get(slot.column);
      const joins = slot.format?.joinsAbove && upper?.colSpan === slot.colSpan && upper.row + upper.rowSpan === row;
      if (joins) {
        upper.rowSpan++;
        upper.lowest = slot.format;
        keepText(slot.parts, upper, reader);
      } else above.set(slot.column, slot);
      return !joins;
    }),
  );
}

function assignSlots<Part>(
  { cells, format: { cells: formats } }: StoredRow<Part>,
  row: number,
  edges: number[],
  reader: CellReader<Part>,
): Slot<Part>[] {
  const columnAt = (edge: number): number => countBelow(edges, edge + 1 / TWIPS_PER_POINT / 2) - 1;
  const slots: Slot<Part>[] = [];
  const start = formats[0] ? columnAt(formats[0].left) : 0;
  if (start > 0) slots.push({ parts: [], format: undefined, row, column: 0, rowSpan: 1, colSpan: start });
  for (const [index, parts] of cells.entries()) {
    const format: CellFormat | undefined = formats[index];
    const before = slots.at(-1);
    const column = slotEnd(before);
    const colSpan = Math.max(1, format ? columnAt(format.right) - column : 1);
    if (format?.joinsLeft && before) {
      before.colSpan += colSpan;
      keepText(parts, before, reader);
    } else slots.push({ parts, format, row, column, rowSpan: 1, colSpan });
  }
  return slots;
}

/** Word empties the cells that it merges, but other programs leave their text. */
function keepText<Part>(parts: Part[], into: Slot<Part>, reader: CellReader<Part>): void {
  if (parts.some(reader.hasText)) for (const part of parts) into.parts.push(part);
}

/** Word aligns paragraphs, not columns. A column takes the alignment that all its cells with text agree on. */
function buildColumns<Part>(
  slots: Slot<Part>[][],
  count: number,
  edges: number[],
  reader: CellReader<Part>,
): TableColumn[] {
  const found = new Map<number, Alignment | undefined>();
  for (const row of slots.slice(Math.min(1, slots.length - 1))) {
    for (const { column, colSpan, parts } of row) {
      const [first] = parts;
      if (colSpan > 1 || !first || !reader.hasText(first)) continue;
      const align = reader.alignment(first);
      found.set(column, !found.has(column) || found.get(column) === align ? align : undefined);
    }
  }
  return Array.from({ length: count }, (_, index) => {
    const align = found.get(index);
    const column: TableColumn = align === 'center' || align === 'right' ? { align } : {};
    if (edges.length > 1) column.width = index + 1 < edges.length ? edges[index + 1] - edges[index] : USUAL_WIDTH;
    return column;
  });
}
