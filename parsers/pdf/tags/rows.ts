// Reads a table's rows and cells as its tags state them.
import { isTag, type Tag } from './tree.js';

export interface TaggedCell {
  tag: Tag;
  column: number;
  colSpan: number;
  rowSpan: number;
}

export interface TaggedRow {
  cells: TaggedCell[];
  isHeader: boolean;
}

const ROW_GROUPS = new Set(['THead', 'TBody', 'TFoot']);
/** As in HTML. */
const WIDEST_SPAN = 1000;

/** Each cell takes the next free column, as in HTML. */
export function listRows(table: Tag): TaggedRow[] {
  const freeFrom: number[] = [];
  const found = table.children
    .filter(isTag)
    .filter((child) => child.role !== 'Caption')
    .flatMap((child) =>
      ROW_GROUPS.has(child.role)
        ? child.children.filter(isTag).map((row) => ({ row, group: child }))
        : [{ row: child, group: table }],
    );
  return found.map(({ row, group }, index) => {
    const tags = row.role === 'TR' ? row.children.filter(isTag) : [row];
    let column = 0;
    const cells = tags.map((tag) => {
      while (freeFrom[column] > index) column++;
      const cell = {
        tag,
        column,
        colSpan: readSpan(tag.colSpan, WIDEST_SPAN - column),
        rowSpan: readSpan(tag.rowSpan, WIDEST_SPAN),
      };
      while (column < cell.column + cell.colSpan) freeFrom[column++] = index + cell.rowSpan;
      return cell;
    });
    const isHeader = group.role === 'THead' || tags.every((tag) => tag.role === 'TH' && tag.scope !== 'Row');
    return { cells, isHeader: isHeader && cells.length > 0 };
  });
}

function readSpan(stated: number | undefined, most: number): number {
  return Math.max(1, Math.min(most, Math.floor(stated ?? 1)));
}

export function countColumns(rows: { column: number; colSpan: number }[][]): number {
  let width = 0;
  for (const row of rows) for (const { column, colSpan } of row) width = Math.max(width, column + colSpan);
  return width;
}
