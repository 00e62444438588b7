import { layGrid } from '../../src/contract/limits.js';
import type { Block, Table, TableCell, TableColumn, TableRow } from '../../src/model/document.js';
import type { Grid } from '../../src/model/grid.js';
import type { Alignment } from '../../src/model/looks.js';
import { runsOfBlocks } from './blocks.js';
import { isGutter } from './code.js';
import type { Reader } from './reader.js';
import { parseAlignment } from './style.js';
import { attribute, childElements, type Element, find, integerAttribute, textContent } from './tree.js';

export interface SourceRow {
  element: Element;
  cells: Element[];
  /** How many rows of its group follow, itself included. A cell spans no further. */
  rowsLeft: number;
}

/** The bound that browsers set. */
const MOST_COLUMNS_SPANNED = 1000;
/** A cell with more text than this is a column of a page, not a value. */
const PAGE_COLUMN_LENGTH = 600;

export function readTable(element: Element, reader: Reader): Block[] {
  const rows = collectRows(element);
  const { recorder } = reader.page;
  const isPresentational = rows.every((row) => row.cells.length === 0) || isLayout(element, rows);
  const cells = isPresentational ? rows.flatMap((row) => row.cells) : [];
  if (recorder && isPresentational && !cells.some(isGutter)) return reader.readContent(element);
  const caption = reader.readFlow(element, findParts(element, 'caption', ...(recorder ? ['colgroup'] : [])));
  if (isPresentational)
    return [
      ...caption,
      ...reader.readFlow(
        element,
        cells.filter((cell) => !isGutter(cell)),
      ),
    ];
  const table = readDataTable(element, rows, reader);
  const runs = recorder ? undefined : runsOfBlocks(caption);
  if (runs?.length) table.caption = runs;
  const ids = recorder ? [] : rows.map((row) => reader.readId(row.element, false)).filter((id) => id !== undefined);
  return [...ids.map((id): Block => ({ type: 'bookmark', id })), ...(runs ? [] : caption), table];
}

function findParts(parent: Element, ...tags: string[]): Element[] {
  return childElements(parent).filter(({ tagName, style }) => tags.includes(tagName) && style.display !== 'none');
}

function collectRows(table: Element): SourceRow[] {
  // Only the first header and the first footer leave their places.
  const [[head], [foot]] = [findParts(table, 'thead'), findParts(table, 'tfoot')];
  const others = findParts(table, 'thead', 'tbody', 'tfoot').filter((group) => group !== head && group !== foot);
  const groups = [head, ...others, foot].filter((group) => group !== undefined);
  return groups.flatMap((group) => {
    const rows = findParts(group, 'tr');
    return rows.map((element, index) => ({
      element,
      cells: findParts(element, 'td', 'th'),
      rowsLeft: rows.length - index,
    }));
  });
}

/** Whether the table only places things on the page, as in e-mail and on older sites. */
function isLayout(table: Element, rows: SourceRow[]): boolean {
  const role = attribute(table, 'role');
  if (role) return role === 'presentation' || role === 'none';
  const cells = rows.flatMap((row) => row.cells);
  if (cells.some(isGutter)) return true;
  const hasHeadings = table.childNodes.some((child) => child.tagName === 'thead' || child.tagName === 'caption');
  if (hasHeadings || cells.some((cell) => cell.tagName === 'th')) return false;
  if ((integerAttribute(table, 'border') ?? 0) > 0) return false;
  const hasLayoutAttributes = ['cellpadding', 'cellspacing', 'width', 'align'].some((name) => attribute(table, name));
  const isStrip = rows.length === 1 || rows.every((row) => row.cells.length <= 1);
  if (isStrip && hasLayoutAttributes) return true;
  const holdsPageParts = find(table, (inner) => /^(table|h[1-3]|form)$/.test(inner.tagName)) !== undefined;
  if (holdsPageParts && (isStrip || hasLayoutAttributes)) return true;
  return (isStrip || hasLayoutAttributes) && cells.length <= 12 && cells.some(isPageColumn);
}

function isPageColumn(cell: Element): boolean {
  return textContent(cell).length > PAGE_COLUMN_LENGTH;
}

function readDataTable(element: Element, rows: SourceRow[], reader: Reader): Table {
  const headerRows = countHeaderRows(rows);
  const sources = new Map<TableCell, Element>();
  const table: Table = { type: 'table', rows: [] };
  for (const [index, row] of rows.entries()) {
    const cells = row.cells.map((source) => {
      const cell = readCell(source, row, reader);
      if (source.tagName === 'th' && index >= headerRows) cell.header = true;
      sources.set(cell, source);
      return reader.note(cell, source);
    });
    const id = reader.page.recorder && reader.readId(row.element, false);
    if (id) cells[0]?.blocks.unshift({ type: 'bookmark', id });
    table.rows.push(reader.note<TableRow>({ cells }, row.element));
  }
  if (headerRows > 0) table.headerRows = headerRows;
  const grid = layGrid(table, reader.page.context.limits);
  const columns = alignedColumns(grid, sources, headerRows);
  if (columns.some((column) => column.align)) table.columns = columns;
  reader.page.themed?.styleTable({ table, element, rows, grid, sources });
  return table;
}

function countHeaderRows(rows: SourceRow[]): number {
  const inHead = rows[0].element.parentNode?.tagName === 'thead' ? rows[0].rowsLeft : 0;
  if (inHead > 0) return inHead;
  const isHeading = (cell: Element): boolean => cell.tagName === 'th' && attribute(cell, 'scope') !== 'row';
  const isHeader = ({ cells }: SourceRow): boolean =>
    cells.some(isHeading) && cells.every((cell) => isHeading(cell) || !textContent(cell).trim());
  const isLabelled = ({ cells }: SourceRow): boolean => cells.length > 1 && cells[0].tagName === 'th';
  const count = rows.findIndex((row) => !isHeader(row));
  // A row of labels with empty values looks like a header.
  const isForm = rows[0].cells.length === 2 && rows[0].cells[1].tagName === 'td' && rows.every(isLabelled);
  if (isForm) return 0;
  if (count < 0) return 1;
  // A heading that reaches down beside the values heads them as a row does.
  const reaching = rows
    .slice(0, count)
    .findIndex(({ cells }, index) => cells.some((cell) => index + (integerAttribute(cell, 'rowspan') ?? 1) > count));
  return reaching < 0 ? count : reaching;
}

function readCell(element: Element, row: SourceRow, reader: Reader): TableCell {
  const cell: TableCell = { blocks: reader.readContent(element) };
  if (element.attrs.length === 0) return cell;
  const id = reader.readId(element, false);
  if (id) cell.blocks.unshift({ type: 'bookmark', id });
  const colSpan = Math.min(integerAttribute(element, 'colspan') ?? 1, MOST_COLUMNS_SPANNED);
  const rowSpan = Math.min((integerAttribute(element, 'rowspan') ?? 1) || row.rowsLeft, row.rowsLeft);
  if (colSpan > 1) cell.colSpan = colSpan;
  if (rowSpan > 1) cell.rowSpan = rowSpan;
  return cell;
}

/** A column is aligned as all its cells below the header are. */
function alignedColumns(grid: Grid, sources: Map<TableCell, Element>, headerRows: number): TableColumn[] {
  const body = grid.rows.length > headerRows ? grid.rows.slice(headerRows) : grid.rows;
  return Array.from({ length: grid.columnCount }, (_, column) => {
    let align: Alignment | undefined;
    for (const row of body) {
      const source = row[column].colSpan === 1 && sources.get(row[column].cell);
      if (!source) continue;
      const own = source.style.align ?? parseAlignment(attribute(source, 'align'));
      if (!own || (align && own !== align)) return {};
      align = own;
    }
    return align ? { align } : {};
  });
}
