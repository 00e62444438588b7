// Word aligns paragraphs, not columns, so a column's alignment must not reach the cells that lack it.

import type { Table, TableCell } from '../../model/document.js';
import type { Alignment } from '../../model/looks.js';

/**
 * A column takes the alignment that all its cells with text agree on, after the first row. `slots` are the places of the
 * table's cells, and `findAlignment` gives nothing for one without text.
 */
export function alignColumns<Slot extends { column: number; colSpan: number }>(
  table: Table,
  slots: Slot[][],
  columnCount: number,
  findAlignment: (slot: Slot) => Alignment | undefined,
): void {
  const found = new Map<number, Alignment>();
  for (const slot of slots.slice(Math.min(1, slots.length - 1)).flat()) {
    const align = slot.colSpan === 1 ? findAlignment(slot) : undefined;
    if (align) found.set(slot.column, (found.get(slot.column) ?? align) === align ? align : 'left');
  }
  for (const [column, align] of found) {
    if (align !== 'center' && align !== 'right') continue;
    table.columns ??= Array.from({ length: columnCount }, () => ({}));
    table.columns[column].align = align;
  }
  for (const [row, { cells }] of table.rows.entries()) {
    for (const [index, cell] of cells.entries())
      keepOwnAlignment(cell, table.columns?.[slots[row][index].column].align);
  }
}

export function keepOwnAlignment(cell: TableCell, ofColumn: Alignment | undefined): void {
  if (!ofColumn || !cell.blocks.some((block) => 'runs' in block && block.runs.length > 0 && !block.style?.align))
    return;
  cell.style = { ...cell.style, align: 'left' };
}
