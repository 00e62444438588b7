// Reads a tagged table as the pieces that its pages have borne out. Any other row is read as text.
import type { Part } from '../parts.js';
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
  const caption = tag.children.filter(isTag).find((child) => child.role === 'Caption');
  const text = caption && reader.readText([caption]);
  return text ? [{ ...text, role: 'caption' }, ...parts] : parts;
}

function roleInText({ role }: Tag): string {
  return role === 'TD' || role === 'TH' ? 'Div' : role;
}

function addBlocks({ table }: Piece, reader: TagReader): void {
  for (const cell of table.rows.flat() as TaggedCellPart[]) {
    const { tag } = cell;
    if (!tag) continue;
    const nodes = tag.role === 'TD' || tag.role === 'TH' ? tag.children : [tag];
    cell.isRowHeader = tag.role === 'TH' && cell.column === 0;
    cell.readBlocks = (isHeader) => reader.readBlocks(nodes, tag, isHeader || cell.isRowHeader);
  }
}
