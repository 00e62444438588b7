// Makes the model's table of the pieces that one table has on its pages.
import type { Block, Table, TableCell, TableColumn } from '../../../src/model/document.js';
import { boxAround, centerX } from '../geometry.js';
import type { Line } from '../page.js';
import type { CellPart, TablePart } from '../parts.js';
import { share } from '../statistics.js';
import { isNumeric } from './rows.js';

type Row = CellPart[];

/** A share of the table's width by which a column's edge may move from one page to the next. */
const LARGEST_SHIFT = 0.08;

function textOfRow(row: Row): string {
  return row.map((cell) => cell.lines.map((line) => line.text).join(' ')).join('\t');
}

function linesOfRow(row: Row | undefined): Line[] {
  return row?.flatMap((cell) => cell.lines) ?? [];
}

/** Whether a table at the head of a page or column goes on from the one at the foot of the last. */
export function continuesTable(table: TablePart, previous: TablePart): boolean {
  const isNextPlace =
    table.page === previous.page + 1 ||
    (table.page === previous.page && table.left > previous.right && table.top < previous.top);
  if (!isNextPlace || table.edges.length !== previous.edges.length) return false;
  if (textOfRow(table.rows[0]) === textOfRow(previous.rows[0])) return true;
  const slack = (previous.right - previous.left) * LARGEST_SHIFT;
  const isAligned = table.edges.every(
    (x, index) => Math.abs(x - table.left - (previous.edges[index] - previous.left)) < slack,
  );
  return isAligned && !isSetOff(table.rows[0], table.rows.at(-1));
}

function isSetOff(row: Row, body: Row | undefined): boolean {
  const isBold = (cells: Row | undefined): boolean => share(linesOfRow(cells), (line) => line.look.bold) > 0.7;
  return isBold(row) && !isBold(body);
}

export function tableBlock(
  pieces: TablePart[],

  blocksOfCell: (lines: Line[], isHeader: boolean) => Block[],
): Table {
  const [first] = pieces;
  const headerRows = countHeaderRows(first.rows);
  const header = first.rows.slice(0, headerRows).map(textOfRow);
  const rows = pieces.flatMap((piece) => {
    const repeats =
      piece !== first && header.every((text, index) => piece.rows[index] && text === textOfRow(piece.rows[index]));
    return repeats ? piece.rows.slice(headerRows) : piece.rows;
  });
  const columns = buildColumns(first, headerRows);
  const buildCell = ({ lines, column, colSpan, rowSpan }: CellPart, isHeader: boolean): TableCell => {
    const cell: TableCell = { blocks: blocksOfCell(lines, isHeader) };
    if (colSpan > 1) cell.colSpan = colSpan;
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (columns[column]?.align === 'center') cell.blocks = cell.blocks.map(centre);
    return cell;
  };
  return {
    type: 'table',
    rows: rows.map((row, index) => ({ cells: row.map((cell) => buildCell(cell, index < headerRows)) })),
    headerRows,
    // Amounts are flush right for a reason. Centring is only a look, which the paragraphs carry.
    columns: columns.map(({ align, ...column }) => (align === 'right' ? { ...column, align } : column)),
    page: first.page,
  };
}

function centre(block: Block): Block {
  return block.type === 'paragraph' ? { ...block, style: { ...block.style, align: 'center' } } : block;
}

function countHeaderRows(rows: Row[]): number {
  if (!isHeader(rows)) return 0;
  let count = 1;
  // A cell that spans columns heads the cells under it, and one that spans rows reaches to the header's end.
  for (let index = 0; index < count; index++) {
    for (const cell of rows[index] ?? [])
      count = Math.max(
        count,
        index + cell.rowSpan,
        cell.colSpan > 1 && cell.lines.length > 0 && index < 2 ? index + 2 : 0,
      );
  }
  return count < rows.length ? count : 1;
}

/** Most tables have one. A first row that holds amounts as the others do, or a label and its value, is none. */
function isHeader([first, ...rest]: Row[]): boolean {
  if (isSetOff(first, rest.at(-1))) return true;
  const texts = textOfRow(first).split('\t');
  if (texts[0]?.endsWith(':')) return false;
  return (
    share(texts, (text) => isNumeric(text) && !/^(?:19|20)\d\d$/.test(text)) < 0.25 || first[0]?.lines.length === 0
  );
}

function buildColumns({ rows, edges, left, right }: TablePart, headerRows: number): TableColumn[] {
  const lines: Line[][] = edges.slice(1).map(() => []);
  for (const cell of rows.slice(headerRows).flat())
    if (cell.colSpan === 1) for (const line of cell.lines) lines[cell.column].push(line);
  return lines.map((ofColumn, index) => ({
    width: `${Math.max(1, Math.round(((edges[index + 1] - edges[index]) / (right - left)) * 100))}%` as const,
    ...detectAlignment(ofColumn),
  }));
}

export function detectAlignment(lines: Line[]): Pick<TableColumn, 'align'> {
  const box = boxAround(lines);
  const isFlush = (offset: (line: Line) => number): boolean => share(lines, (line) => Math.abs(offset(line)) < 1) > 0.9;
  if (lines.length < 2 || isFlush((line) => line.left - box.left)) return {};
  if (isFlush((line) => line.right - box.right)) return { align: 'right' };
  return isFlush((line) => centerX(line) - centerX(box)) ? { align: 'center' } : {};
}
