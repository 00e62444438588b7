import type { Table, TableCell } from '../../src/model/document.js';
import { keepOwnAlignment } from '../../src/office/word/column-alignment.js';
import { buildTable, type CellReader, type RowFormat, type StoredRow } from '../../src/office/word/row-tables.js';
import type { Reading } from './reading.js';
import { readRowFormat } from './row-format.js';
import type { RunReader } from './runs.js';
import type { ParagraphSetting } from './settings.js';
import { readBlocks, type StoredParagraph } from './story.js';

/** `paragraphs` all lie in the table, which is the one at this `depth`. */
export function readTable(
  paragraphs: StoredParagraph[],
  depth: number,
  runs: RunReader,
  reading: Reading,
): Table | undefined {
  const rows = groupIntoRows(paragraphs, depth, reading);
  const reader: CellReader<StoredParagraph> = {
    hasText: ({ start, end }) => end > start,
    alignment: ({ setting }) => setting.format.look.align,
    read({ parts, format }, columnAlignment): TableCell {
      const cell: TableCell = { blocks: readBlocks(parts, depth, runs, reading) };
      if (format?.style) cell.style = format.style;
      keepOwnAlignment(cell, columnAlignment);
      return cell;
    },
  };
  return rows.length > 0 ? buildTable(rows, reader, reading.context.limits) : undefined;
}

/** Text that no mark closes still makes a cell and a row. */
function groupIntoRows(
  paragraphs: StoredParagraph[],
  depth: number,
  { text, settings }: Reading,
): StoredRow<StoredParagraph>[] {
  const rows: StoredRow<StoredParagraph>[] = [];
  const formats = new Map<ParagraphSetting | undefined, RowFormat>();
  let cells: StoredParagraph[][] = [[]];
  function endRow(setting: ParagraphSetting | undefined): void {
    const format = formats.get(setting) ?? readRowFormat(setting?.changes ?? []);
    formats.set(setting, format);
    if (cells[0].length > 0) rows.push({ cells: cells.filter((cell) => cell.length > 0), format });
    cells = [[]];
  }
  for (const paragraph of paragraphs) {
    const { setting, start, endsCell } = paragraph;
    const isOwn = setting.depth === depth;
    if (isOwn && setting.format.endsRow) {
      const isRemoved = (at: number): boolean => settings.run(text.runAt(at).changes, setting.style).isOmitted;
      if (isRemoved(start) && cells.every((cell) => cell.every((inner) => isRemoved(inner.start)))) cells = [[]];
      endRow(setting);
      continue;
    }
    cells[cells.length - 1].push(paragraph);
    if (isOwn && (endsCell || setting.format.endsInnerCell)) cells.push([]);
  }
  endRow(undefined);
  return rows;
}
