// Reads a tagged table as the pieces that its pages have borne out. Any other row is read as text.

import { addTo, centerX } from '../geometry.js';
import type { Box } from '../page.js';
import type { CellPart, Part, TablePart } from '../parts.js';
import { gather, trimmed } from '../statistics.js';
import type { TagReader } from './blocks.js';
import type { Piece, TaggedCellPart, TaggedTables } from './pieces.js';
import { isTag, type Tag } from './tree.js';

export function tableParts(tag: Tag, tables: TaggedTables, reader: TagReader): Part[] {
  const parts = tables.rowsOf(tag).flatMap((row): Part[] => {
    const piece = tables.pieceOf(row);
    if (!piece)
      return row.cells.flatMap((cell) => reader.readParts([{ ...cell.tag, role: roleInText(cell.tag) }], tag));
    if (piece.rows[0] !== row) return [];
    addBlocks(piece, reader);
    return [piece.table];
  });
  const text = reader.readText(tag.children.filter(isTag).filter((child) => child.role === 'Caption'));
  return text ? [{ ...text, role: 'caption' }, ...parts] : parts;
}

function roleInText({ role }: Tag): string {
  return role === 'TD' || role === 'TH' ? 'Div' : role;
}

function addBlocks({ table, rows }: Piece, reader: TagReader): void {
  for (const [index, { cells }] of rows.entries()) {
    const placed: TaggedCellPart[] = table.rows[index];
    const contents = new Map<TaggedCellPart, Tag[]>();
    for (const { tag } of cells) {
      const cell = placed.find((other) => other.tag === tag) ?? findCellOver(reader.readText([tag]), placed, table);
      if (cell) addTo(contents, cell, tag);
    }
    for (const [cell, tags] of contents) {
      cell.isRowHeader = tags[0].role === 'TH' && cell.column === 0;
      cell.readBlocks = (isHeader) =>
        trimmed(gather(tags, (tag) => reader.readCell(tag, isHeader || cell.isRowHeader)));
    }
  }
}

/** In a row that a page's end has cut, a cell may have all its text on the next page. */
function findCellOver(text: Box | undefined, row: CellPart[], { edges }: TablePart): CellPart | undefined {
  return text && (row.findLast((cell) => edges[cell.column] <= centerX(text)) ?? row[0]);
}
