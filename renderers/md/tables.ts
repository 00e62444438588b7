import { layGrid } from '../../src/contract/limits.js';
import type { Block, Table } from '../../src/model/document.js';
import { type Grid, startsAt } from '../../src/model/grid.js';
import type { Alignment } from '../../src/model/looks.js';
import { countColumns, padTo } from '../../src/text/monospace.js';
import { writeParagraph } from './blocks.js';
import { runsOfCell } from './cell-lines.js';
import { compactTable } from './compact.js';
import { writeHtmlTable } from './html-tables.js';
import { writeRuns } from './inline.js';
import type { Writer } from './writer.js';

/** Columns are lined up while a row fits an editor's window. Beyond that, padding only makes the rows wrap. */
const WIDEST_PADDED_ROW = 120;
const NARROWEST_COLUMN = 3;

export function writeTable(table: Table, writer: Writer): string {
  const { complexTables = 'html' } = writer.options;
  const grid = layGrid(table, writer.context.limits);
  if (grid.columnCount > 0 && !fitsPipes(table, grid)) {
    if (complexTables === 'html') return writeHtmlTable(table, grid, writer);
    writer.context.notice('TABLE_FLATTENED', 'A table with merged cells or blocks in its cells was flattened.');
    if (complexTables === 'compact') return writeTable(compactTable(table, grid), writer);
  }
  const caption = writeParagraph(table.caption ?? [], writer);
  if (grid.columnCount === 0) return caption;
  const pipes = writePipeTable(table, grid, writer);
  return (table.captionBelow ? [pipes, caption] : [caption, pipes]).filter(Boolean).join('\n\n');
}

function fitsPipes(table: Table, grid: Grid): boolean {
  if (grid.hasSpans || Math.min(table.headerRows ?? 0, table.rows.length) > 1) return false;
  return table.rows.every((row) => row.cells.every((cell) => cell.blocks.every(fitsLine)));
}

function fitsLine(block: Block): boolean {
  if (block.type === 'box') return block.blocks.every(fitsLine);
  return ['paragraph', 'figure', 'bookmark', 'pageBreak'].includes(block.type);
}

/** Pipes need a header, so the first row is one unless it is known to be a record. */
function writePipeTable(table: Table, grid: Grid, writer: Writer): string {
  const aligns = grid.rows[0].map((_, column) => table.columns?.[column]?.align);
  const rows = grid.rows.map((positions, row) =>
    positions.map((placed, column) => (startsAt(placed, row, column) ? writeCell(placed.cell.blocks, writer) : '')),
  );
  if (table.headerless && !table.headerRows) rows.unshift(aligns.map(() => ''));
  const widths = writer.options.complexTables === 'compact' ? undefined : paddedWidths(rows);
  const lines = rows.map((cells) => {
    const padded = widths ? cells.map((text, column) => padTo(text, widths[column], aligns[column])) : cells;
    return `| ${padded.join(' | ')} |`;
  });
  const rules = aligns.map((align, column) => columnRule(widths?.[column] ?? NARROWEST_COLUMN, align));
  lines[0] += `\n| ${rules.join(' | ')} |`;
  return lines.join('\n');
}

function paddedWidths(rows: string[][]): number[] | undefined {
  const widths = rows[0].map(() => NARROWEST_COLUMN);
  let total = widths.length * (NARROWEST_COLUMN + ' | '.length) + 1;
  for (const cells of rows) {
    for (let column = 0; column < cells.length && total <= WIDEST_PADDED_ROW; column++) {
      const growth = Math.max(0, countColumns(cells[column]) - widths[column]);
      widths[column] += growth;
      total += growth;
    }
    if (total > WIDEST_PADDED_ROW) return undefined;
  }
  return widths;
}

function columnRule(width: number, align: Alignment | undefined): string {
  const start = align === 'left' || align === 'center' ? ':' : '-';
  const end = align === 'right' || align === 'center' ? ':' : '-';
  return start + '-'.repeat(width - 2) + end;
}

function writeCell(blocks: Block[], writer: Writer): string {
  if (blocks.length === 0) return '';
  const text = writeRuns(runsOfCell(blocks), writer, 'oneLine');
  return text.includes('|') ? text.replaceAll('|', '\\|') : text;
}
