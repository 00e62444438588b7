import type { Block, Table, TableCell, TableRow } from '../../../src/model/document.js';
import type { Line } from '../page.js';
import { detectAlignment } from '../tables/block.js';
import type { TagReader } from './blocks.js';
import { isTag, type Tag } from './tree.js';

const ROW_GROUPS = new Set(['THead', 'TBody', 'TFoot']);
/** As in HTML. */
const WIDEST_SPAN = 1000;

interface TaggedRow {
  cells: Tag[];
  isHeader: boolean;
}

export function taggedTable(tag: Tag, reader: TagReader): Block[] {
  const children = tag.children.filter(isTag);
  const tagged = children
    .filter((child) => child.role !== 'Caption')
    .flatMap((child) =>
      ROW_GROUPS.has(child.role)
        ? child.children.filter(isTag).map((row) => readRow(row, child))
        : [readRow(child, tag)],
    )
    .filter((row) => row.cells.length > 0 && !reader.isUnread(row.cells));
  const rows = tagged.map((row): TableRow => ({ cells: row.cells.map((cell) => readCell(cell, row, reader)) }));
  const page = rows.flatMap((row) => row.cells).find((cell) => cell.blocks.length > 0)?.blocks[0].page;
  if (page === undefined) return [];
  const body = tagged.findIndex((row) => !row.isHeader);
  const table: Table = { type: 'table', rows, headerRows: body < 0 ? 1 : body, page };
  const columns = columnLines(tagged.slice(reader.isOwn ? 0 : table.headerRows), reader).map(detectAlignment);
  if (columns.some((column) => column.align)) table.columns = columns;
  const caption = children.find((child) => child.role === 'Caption');
  if (caption) table.caption = reader.readRuns(caption);
  return [table];
}

function readRow(row: Tag, group: Tag): TaggedRow {
  const cells = row.role === 'TR' ? row.children.filter(isTag) : [row];
  return {
    cells,
    isHeader: group.role === 'THead' || cells.every((cell) => cell.role === 'TH' && cell.scope !== 'Row'),
  };
}

function readCell(tag: Tag, row: TaggedRow, reader: TagReader): TableCell {
  const isCell = tag.role === 'TD' || tag.role === 'TH';
  const cell: TableCell = { blocks: reader.readBlocks(isCell ? tag.children : [tag], tag, tag.role === 'TH') };
  for (const span of ['colSpan', 'rowSpan'] as const) {
    const count = Math.min(WIDEST_SPAN, Math.floor(tag[span] ?? 1));
    if (count > 1) cell[span] = count;
  }
  if (tag.role === 'TH' && !row.isHeader) cell.header = true;
  return cell;
}

/** The text of each column, from the first rows that have a cell in every column. */
function columnLines(rows: TaggedRow[], reader: TagReader): Line[][] {
  const sample = rows.slice(0, 12);
  const width = sample.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const full = sample.filter(
    (row) => row.cells.length === width && row.cells.every((cell) => (cell.colSpan ?? 1) === 1),
  );
  return Array.from({ length: width }, (_, column) =>
    full.flatMap((row) => reader.readText([row.cells[column]])?.lines ?? []),
  );
}
