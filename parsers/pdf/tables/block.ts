// Makes the model's table of one that was found on the pages.
import type { Block, Table, TableCell, TableColumn } from '../../../src/model/document.js';
import { centerX } from '../geometry.js';
import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { flatten, median, share } from '../statistics.js';
import { isMostlyRightToLeft } from '../text/direction.js';
import { textOfCell } from './cell-parts.js';
import { countHeaderRows } from './header.js';

/** Points by which lines that are flush may differ. */
const FLUSH = 1;
/** The share of a column's lines that must be flush. A total or a note may be set otherwise. */
const LEAST_FLUSH = 0.9;

export function tableBlock(placed: TablePart, blocksOfCell: (lines: Line[], isHeader: boolean) => Block[]): Table {
  const part = inLogicalOrder(placed);
  const headerRows = countHeaderRows(part);
  const columns = buildColumns(part, headerRows);
  const buildCell = (found: CellPart, isHeader: boolean): TableCell => {
    const { lines, column, colSpan, rowSpan } = found;
    const cell: TableCell = { blocks: found.readBlocks?.(isHeader) ?? blocksOfCell(lines, isHeader) };
    if (colSpan > 1) cell.colSpan = colSpan;
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (found.isRowHeader && !isHeader) cell.header = true;
    if (columns[column]?.align === 'center') cell.blocks.forEach(centre);
    return cell;
  };
  return {
    type: 'table',
    rows: part.rows.map((row, index) => ({ cells: row.map((cell) => buildCell(cell, index < headerRows)) })),
    headerRows,
    ...(headerRows === 0 && { headerless: true }),
    // Amounts are flush right for a reason. Centring is only a look, which the paragraphs carry.
    columns: columns.map(({ align, ...column }) => (align === 'right' ? { ...column, align } : column)),
    page: part.page,
  };
}

/** A table in a script that runs from right to left has its first column on the right. */
function inLogicalOrder(table: TablePart): TablePart {
  if (!isMostlyRightToLeft(table.rows[0].map(textOfCell).join(' '))) return table;
  const width = table.edges.length - 1;
  const rows = table.rows.map((row) =>
    row.map((cell) => ({ ...cell, column: width - cell.column - cell.colSpan })).reverse(),
  );
  return { ...table, rows, edges: table.edges.map((x) => -x).reverse() };
}

function centre(block: Block): void {
  if (block.type === 'paragraph') block.style = { ...block.style, align: 'center' };
}

/** Only the first page's rows show the alignment, since other pages may have other margins. */
function buildColumns({ rows, edges, page }: TablePart, headerRows: number): TableColumn[] {
  const lines: Line[][] = edges.slice(1).map(() => []);
  for (const cell of flatten(rows.slice(headerRows))) {
    if (cell.colSpan > 1) continue;
    for (const line of cell.lines) if ((line.words[0].page ?? page) === page) lines[cell.column].push(line);
  }
  const width = edges[edges.length - 1] - edges[0] || 1;
  return lines.map((ofColumn, index) => ({
    width: `${Math.max(1, Math.round(((edges[index + 1] - edges[index]) / width) * 100))}%` as const,
    ...detectAlignment(ofColumn),
  }));
}

export function detectAlignment(lines: Line[]): Pick<TableColumn, 'align'> {
  const [left, right, centred] = [(line: Line) => line.left, (line: Line) => line.right, centerX].map((place) => {
    const usual = median(lines.map(place));
    return share(lines, (line) => Math.abs(place(line) - usual) < FLUSH);
  });
  const best = Math.max(left, right, centred);
  if (lines.length < 2 || best <= LEAST_FLUSH || best === left) return {};
  return { align: best === right ? 'right' : 'center' };
}
