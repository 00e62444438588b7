// Reads a table that refolio wrote, whose tags say all there is to say.
import type { Block, Table, TableCell, TableRow } from '../../../src/model/document.js';
import type { Line } from '../page.js';
import { detectAlignment } from '../tables/block.js';
import type { TagReader } from './blocks.js';
import { listRows, type TaggedCell, type TaggedRow } from './rows.js';
import { isTag, type Tag } from './tree.js';

/** So many rows show how the columns are aligned. */
const SAMPLE_ROWS = 12;

export function ownTable(tag: Tag, reader: TagReader): Block[] {
  const tagged = listRows(tag).filter(
    ({ cells }) => cells.length > 0 && !reader.isUnread(cells.map((cell) => cell.tag)),
  );
  const rows = tagged.map((row): TableRow => ({ cells: row.cells.map((cell) => readCell(cell, row, reader)) }));
  const page = rows.flatMap((row) => row.cells).find((cell) => cell.blocks.length > 0)?.blocks[0].page;
  if (page === undefined) return [];
  const body = tagged.findIndex((row) => !row.isHeader);
  const table: Table = { type: 'table', rows, headerRows: body < 0 ? 1 : body, page };
  const columns = columnLines(tagged, reader).map(detectAlignment);
  if (columns.some((column) => column.align)) table.columns = columns;
  const caption = tag.children.filter(isTag).find((child) => child.role === 'Caption');
  return [caption ? { ...table, ...reader.readCaption(caption) } : table];
}

function readCell({ tag, colSpan, rowSpan }: TaggedCell, row: TaggedRow, reader: TagReader): TableCell {
  const cell: TableCell = { blocks: reader.readCell(tag, tag.role === 'TH') };
  if (colSpan > 1) cell.colSpan = colSpan;
  if (rowSpan > 1) cell.rowSpan = rowSpan;
  if (tag.role === 'TH' && !row.isHeader) cell.header = true;
  return cell;
}

/** The text of each column, from the first rows that have a cell in every column. */
function columnLines(rows: TaggedRow[], reader: TagReader): Line[][] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = sample.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const full = sample.filter((row) => row.cells.length === width && row.cells.every((cell) => cell.colSpan === 1));
  return Array.from({ length: width }, (_, column) =>
    full.flatMap((row) => reader.readText([row.cells[column].tag])?.lines ?? []),
  );
}
