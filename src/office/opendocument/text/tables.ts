// Tables in text (OpenDocument 1.3, part 3, section 9).
import { allText, type XmlElement } from '../../../codecs/xml/element.js';
import { enforceLimit } from '../../../contract/limits.js';
import type { Block, Table, TableCell, TableRow } from '../../../model/document.js';
import type { Alignment } from '../../../model/looks.js';
import { alignColumns } from '../../word/column-alignment.js';
import { readAlignment } from '../../word/looks.js';
import { mirrorTable } from '../../word/table-mirroring.js';
import type { OpenDocumentFile } from '../file.js';
import type { Style } from '../styles.js';
import { readColor, readCount } from '../values.js';
import { readBlocks } from './body.js';
import { reportUnknown } from './coverage.js';
import type { Story } from './reading.js';
import type { Settings } from './settings.js';
import { addRowLooks, addTableLooks, readCellStyle } from './table-looks.js';

/** The rows and columns of a table, with each repeated as often as it says. */
interface Parts {
  columns: XmlElement[];
  rows: XmlElement[];
  headerRows: number;
}

/** A cell with its place on the grid. */
interface Slot {
  /** Missing for a place that is marked as covered, though no span reaches it. */
  element: XmlElement | undefined;
  column: number;
  colSpan: number;
  rowSpan: number;
}

const GROUPS = /^(table|loext):table-(rows|row-group|header-rows|columns|column-group|header-columns)$/;
/** A table that was pasted from a sheet can end in all of the sheet's empty rows and columns. */
const MOST_EMPTY_REPEATS = 64;
/** Further columns have no width of their own. */
const MOST_COLUMNS = 1024;

export function readTable(element: XmlElement, story: Story, around: Settings): Table | undefined {
  const parts: Parts = { columns: [], rows: [], headerRows: 0 };
  gatherParts(element, parts, story);
  const slots = layOut(parts, story);
  const columnCount = slots.flat().reduce((most, { column, colSpan }) => Math.max(most, column + colSpan), 0);
  if (columnCount === 0) return undefined;
  const properties = story.styles.properties('table', element.attributes['table:style-name'], 'table');
  const mode = properties['style:writing-mode'] ?? 'page';
  const isRightToLeft = mode === 'page' ? around.isRightToLeft : mode.startsWith('rl');
  const reader = new CellReader(story, around.on(undefined, isRightToLeft), parts);
  const table: Table = { type: 'table', rows: slots.map((row, index) => reader.readRow(row, index)) };
  if (parts.headerRows > 0) table.headerRows = parts.headerRows < slots.length ? parts.headerRows : 1;
  if (story.reading.context.looks) addTableLooks(table, properties, parts.columns, columnCount, story.styles);
  if (isRightToLeft) turnAround(table, properties['table:align']);
  alignColumns(table, slots, columnCount, (slot) => findAlignment(slot, around));
  return table;
}

/** The sides of its cells are those of the direction of reading, but its own place is that on the page. */
function turnAround(table: Table, align: string | undefined): void {
  table.style ??= {};
  mirrorTable(table, table.style);
  if (align === 'left' || align === 'right') table.style.position = align;
}

function gatherParts(parent: XmlElement, parts: Parts, story: Story): void {
  for (const element of parent.children) {
    const { name, attributes } = element;
    if (name.endsWith(':table-row')) {
      addRow(element, parts.rows, story);
    } else if (name.endsWith(':table-column')) {
      const count = Math.min(
        readCount(attributes['table:number-columns-repeated']),
        MOST_COLUMNS - parts.columns.length,
      );
      for (let copy = 0; copy < count; copy++) parts.columns.push(element);
    } else if (GROUPS.test(name)) {
      const isAtTop = parts.rows.length === parts.headerRows;
      gatherParts(element, parts, story);
      if (isAtTop && name.endsWith('header-rows')) parts.headerRows = parts.rows.length;
    } else if (name === 'text:soft-page-break') {
      story.pages?.addSoftBreak();
    } else {
      reportUnknown(name, story.reading);
    }
  }
}

function addRow(row: XmlElement, rows: XmlElement[], story: Story): void {
  if (row.attributes['table:visibility'] === 'collapse') return;
  const count = countCopies(row, 'table:number-rows-repeated', true, story);
  for (let copy = 0; copy < count; copy++) rows.push(row);
}

/** Copies count against the limit by all that they hold, since tables in them can be repeated in turn. */
function countCopies(element: XmlElement, attribute: string, mayShrink: boolean, { reading }: Story): number {
  const stated = readCount(element.attributes[attribute]);
  if (stated === 1) return 1;
  const count = mayShrink && isEmpty(element) ? Math.min(stated, MOST_EMPTY_REPEATS) : stated;
  reading.repeated += (count - 1) * (countElements(element) + allText(element).length);
  enforceLimit(reading.context.limits, 'tableCells', reading.repeated);
  return count;
}

function isEmpty({ text, children }: XmlElement): boolean {
  return !text.trim() && children.every((inner) => /table-cell$|:p$/.test(inner.name) && isEmpty(inner));
}

function countElements({ children }: XmlElement): number {
  return children.reduce((count, inner) => count + countElements(inner), 1);
}

/** Most programs write a covered cell for each place that a span takes, and some leave those out. */
function layOut({ rows, columns }: Parts, story: Story): Slot[][] {
  const { limits } = story.reading.context;
  /** By column, the first row that no span reaches. */
  const freeFrom: number[] = [];
  return rows.map((rowElement, row) => {
    const slots: Slot[] = [];
    let column = -1;
    for (const element of listCells(rowElement, story)) {
      column++;
      const isCovered = element.name.endsWith(':covered-table-cell');
      if (isCovered && freeFrom[column] > row) continue;
      while (freeFrom[column] > row) column++;
      const slot = isCovered ? emptySlot(column) : placeCell(element, column, columns.length, rows.length - row);
      enforceLimit(limits, 'tableCells', (column + slot.colSpan) * rows.length);
      occupy(slot, row, freeFrom);
      slots.push(slot);
    }
    return slots;
  });
}

function listCells({ children }: XmlElement, story: Story): XmlElement[] {
  const cells: XmlElement[] = [];
  for (const element of children) {
    if (element.name.endsWith('table-cell')) {
      const count = countCopies(element, 'table:number-columns-repeated', element === children.at(-1), story);
      for (let copy = 0; copy < count; copy++) cells.push(element);
    } else {
      reportUnknown(element.name, story.reading);
    }
  }
  return cells;
}

/** A span ends where one from above lies in its way. */
function occupy(slot: Slot, row: number, freeFrom: number[]): void {
  for (let column = slot.column; column < slot.column + slot.colSpan; column++) {
    if (freeFrom[column] > row) slot.colSpan = column - slot.column;
    else freeFrom[column] = row + slot.rowSpan;
  }
}

function emptySlot(column: number): Slot {
  return { element: undefined, column, colSpan: 1, rowSpan: 1 };
}

function placeCell(element: XmlElement, column: number, declaredColumns: number, rowsLeft: number): Slot {
  const widest = Math.max(declaredColumns - column, MOST_EMPTY_REPEATS);
  const colSpan = Math.min(readCount(element.attributes['table:number-columns-spanned']), widest);
  const rowSpan = Math.min(readCount(element.attributes['table:number-rows-spanned']), rowsLeft);
  return { element, column, colSpan, rowSpan };
}

class CellReader {
  readonly #story: Story;
  readonly #around: Settings;
  readonly #parts: Parts;

  constructor(story: Story, around: Settings, parts: Parts) {
    // A page cannot be broken inside a cell.
    this.#story = { ...story, pages: undefined };
    this.#around = around;
    this.#parts = parts;
  }

  readRow(slots: Slot[], index: number): TableRow {
    const { reading, styles } = this.#story;
    const row: TableRow = { cells: slots.map((slot) => this.#readCell(slot, index)) };
    const name = this.#parts.rows[index].attributes['table:style-name'];
    if (reading.context.looks) addRowLooks(row, styles.properties('table-row', name, 'table-row'));
    return row;
  }

  #readCell({ element, column, colSpan, rowSpan }: Slot, row: number): TableCell {
    const properties = this.#findStyle(element, row, column)?.stated('table-cell');
    const style = properties && this.#story.reading.context.looks ? readCellStyle(properties) : undefined;
    const settings = this.#around.on(readColor(properties?.['fo:background-color']));
    const cell: TableCell = { blocks: element ? readBlocks(element.children, this.#story, settings) : [] };
    // A cell must end in a paragraph, but an empty one after a table takes no room.
    const last = cell.blocks.at(-1);
    if (last?.type === 'paragraph' && last.runs.length === 0 && cell.blocks.at(-2)?.type === 'table') cell.blocks.pop();
    if (this.#story.reading.context.looks) dropOuterSpaces(cell.blocks, this.#story.reading.file);
    if (colSpan > 1) cell.colSpan = colSpan;
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (style) cell.style = style;
    return cell;
  }

  #findStyle(cell: XmlElement | undefined, row: number, column: number): Style | undefined {
    const { rows, columns } = this.#parts;
    const name =
      cell?.attributes['table:style-name'] ??
      rows[row].attributes['table:default-cell-style-name'] ??
      columns[column]?.attributes['table:default-cell-style-name'];
    return this.#story.styles.find('table-cell', name);
  }
}

/** Files that descend from OpenOffice.org 1 leave no space above and below the text of a cell. */
function dropOuterSpaces(blocks: Block[], file: OpenDocumentFile): void {
  const [first, last] = [blocks.at(0), blocks.at(-1)];
  if (first?.type === 'paragraph' && file.setting('AddParaTableSpacingAtStart') === 'false')
    first.style = { ...first.style, spaceBefore: 0 };
  if (last?.type === 'paragraph' && file.setting('AddParaSpacingToTableCells') === 'false')
    last.style = { ...last.style, spaceAfter: 0 };
}

/** That of the first paragraph, where it has content. */
function findAlignment({ element }: Slot, settings: Settings): Alignment | undefined {
  const paragraph = element?.children[0];
  if (paragraph?.name !== 'text:p' || !(paragraph.text || paragraph.children.length > 0)) return undefined;
  return readAlignment(settings.find(paragraph).format.align, false);
}
