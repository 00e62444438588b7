import { child, childAt, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import type { Block, Box, Table, TableCell, TableRow } from '../../src/model/document.js';
import type { Alignment, Border, Sides } from '../../src/model/looks.js';
import { alignColumns } from '../../src/office/word/column-alignment.js';
import { NO_BORDER } from '../../src/office/word/formats.js';
import { readAlignment } from '../../src/office/word/looks.js';
import { normaliseName } from '../../src/office/word/style-roles.js';
import { readBlocks, type Story, wrappedContent } from './body.js';
import { reportUnknownProperties } from './properties.js';
import type { Reading } from './reading.js';
import { type MergedPlace, TableLooks } from './table-looks.js';
import { childValue, integerValue, isOn, twips } from './values.js';

/** In a table that Word itself makes. Other programs may leave the grid out. */
const MOST_COLUMNS = 63;

/** A cell with its place on the grid. Those that merging has swallowed have none. */
interface Slot extends MergedPlace {
  /** Missing for the gap before a row that starts late. */
  element: XmlElement | undefined;
  /** Its content, with any that the cells merged into it hold. */
  content: XmlElement[];
}

export function readTable(element: XmlElement, story: Story): Block | undefined {
  const { reading } = story;
  const rows = members(element, 'w:tr', reading).filter((row) => !isRemoved(child(row, 'w:trPr'), reading));
  const widest = Math.max(childrenNamed(child(element, 'w:tblGrid'), 'w:gridCol').length, MOST_COLUMNS);
  const slots = layOut(rows, widest, reading);
  const columnCount = slots.reduce((most, row) => Math.max(most, slotEnd(row.at(-1))), 0);
  if (columnCount === 0) return undefined;
  const style = reading.styles.table(childValue(child(element, 'w:tblPr'), 'w:tblStyle'));
  const looks = new TableLooks(element, style, { rowCount: rows.length, columnCount }, reading);
  const table: Table = { type: 'table', rows: rows.map((row, index) => readRow(row, slots[index], looks, story)) };
  openGaps(table, slots);
  const headerRows = rows.findIndex((row) => !isOn(childAt(row, 'w:trPr', 'w:tblHeader')));
  // Where every row is marked to repeat, Word repeats none.
  if (headerRows !== 0) table.headerRows = Math.max(1, headerRows);
  looks.applyTo(table, slots.flat());
  reportUnknownProperties(child(element, 'w:tblPr'), reading);
  alignColumns(table, slots, columnCount, findAlignment);
  const key = normaliseName(style.name);
  if (key === 'layoutbox' || key === 'layoutrow') return layoutBox(table, key === 'layoutrow');
  return looks.placed(table);
}

/** The rows of a table or the cells of a row, read through whatever wraps them. */
function members(parent: XmlElement, name: string, reading: Reading, found: XmlElement[] = []): XmlElement[] {
  for (const element of wrappedContent(parent, reading)) {
    if (element.name === name) found.push(element);
    else members(element, name, reading, found);
  }
  return found;
}

function isRemoved(properties: XmlElement | undefined, { rejects, omitted }: Reading): boolean {
  const cellChange = rejects ? 'w:cellIns' : 'w:cellDel';
  return properties?.children.some(({ name }) => name === cellChange || omitted.includes(name)) ?? false;
}

function slotEnd(slot: Slot | undefined): number {
  return slot ? slot.column + slot.colSpan : 0;
}

/** Word writes a cell for every position that a merge covers; the model has only the first. */
function layOut(rows: XmlElement[], widest: number, reading: Reading): Slot[][] {
  /** By column, the cell that a `w:vMerge` there would extend. */
  const above = new Map<number, Slot>();
  return rows.map((row, index) => {
    const slots: Slot[] = [];
    let column = countSkipped(row, widest);
    if (column > 0) slots.push({ element: undefined, content: [], row: index, column: 0, rowSpan: 1, colSpan: column });
    for (const element of members(row, 'w:tc', reading)) {
      const properties = child(element, 'w:tcPr');
      if (isRemoved(properties, reading)) continue;
      const colSpan = countSpanned(properties, widest, reading);
      const slot: Slot = { element, content: element.children, row: index, column, rowSpan: 1, colSpan };
      if (!merge(slot, properties, above.get(column), slots.at(-1))) {
        slots.push(slot);
        above.set(column, slot);
      }
      column += colSpan;
    }
    enforceLimit(reading.context.limits, 'tableCells', column * rows.length);
    return slots;
  });
}

/** The columns before a row's first cell. A gap wider than the table is ignored. */
function countSkipped(row: XmlElement, widest: number): number {
  const count = integerValue(childAt(row, 'w:trPr', 'w:gridBefore')) ?? 0;
  return count > 0 && count <= widest ? count : 0;
}

/** A span ends at the table's edge, or every other row would have to be filled up to it. */
function countSpanned(properties: XmlElement | undefined, widest: number, { context }: Reading): number {
  const count = integerValue(child(properties, 'w:gridSpan')) ?? 1;
  enforceLimit(context.limits, 'tableCells', count);
  return Math.max(1, Math.min(count, widest));
}

function merge(
  slot: Slot,
  properties: XmlElement | undefined,
  above: Slot | undefined,
  before: Slot | undefined,
): boolean {
  if (continues(properties, 'w:vMerge') && above?.colSpan === slot.colSpan && above.row + above.rowSpan === slot.row) {
    above.rowSpan++;
    above.last = slot.element;
    keepText(slot, above);
    return true;
  }
  if (continues(properties, 'w:hMerge') && before?.element && slotEnd(before) === slot.column) {
    before.colSpan += slot.colSpan;
    keepText(slot, before);
    return true;
  }
  return false;
}

function continues(properties: XmlElement | undefined, name: string): boolean {
  const merging = child(properties, name);
  return merging !== undefined && merging.attributes['w:val'] !== 'restart';
}

/** Word empties the cells that it merges, but other programs leave their text. */
function keepText(swallowed: Slot, into: Slot): void {
  const filled = swallowed.content.filter((element) =>
    child(element, 'w:r')?.children.some(({ name }) => name === 'w:t'),
  );
  if (filled.length === 0) return;
  if (into.content === into.element?.children) into.content = [...into.content];
  for (const element of filled) into.content.push(element);
}

function readRow(element: XmlElement, slots: Slot[], looks: TableLooks, story: Story): TableRow {
  const row: TableRow = { cells: slots.map((slot) => readCell(slot, element, looks, story)) };

  const properties = child(element, 'w:trPr');
  const height = twips(child(properties, 'w:trHeight'), 'w:val');
  const rule = child(properties, 'w:trHeight')?.attributes['w:hRule'];
  if (height && height > 0 && rule !== 'auto') row.minHeight = height;
  if (row.minHeight && rule === 'exact') row.height = row.minHeight;
  reportUnknownProperties(properties, story.reading);
  if (isOn(child(properties, 'w:cantSplit'))) row.keepTogether = true;
  return row;
}

function readCell(slot: Slot, row: XmlElement, looks: TableLooks, story: Story): TableCell {
  const look = slot.element && looks.cellLook(slot, slot.element, row);
  const cell: TableCell = { blocks: look ? readBlocks(slot.content, story, look.surroundings) : [] };
  // A cell must end in a paragraph, but Word gives no room to an empty one after a table.
  const last = cell.blocks.at(-1);
  const properties = child(slot.element, 'w:tcPr');
  const hidesMark = cell.blocks.at(-2)?.type === 'table' || isOn(child(properties, 'w:hideMark'));
  if (hidesMark && last?.type === 'paragraph' && last.runs.length === 0) cell.blocks.pop();
  reportUnknownProperties(properties, story.reading);
  if (slot.colSpan > 1) cell.colSpan = slot.colSpan;
  if (slot.rowSpan > 1) cell.rowSpan = slot.rowSpan;
  if (look?.style) cell.style = look.style;
  return cell;
}

/** The gap before a row that starts late has only the lines of the cells that it touches. */
function openGaps({ rows }: Table, slots: Slot[][]): void {
  const isGap = (row: number): boolean => !slots[row]?.[0]?.element;
  for (const [row, { cells }] of rows.entries()) {
    if (!isGap(row) || cells.length === 0) continue;
    const borders: Sides<Border> = { left: NO_BORDER };
    if (isGap(row - 1)) borders.top = NO_BORDER;
    if (isGap(row + 1)) borders.bottom = NO_BORDER;
    cells[0].style = { borders };
  }
}

function findAlignment({ element }: Slot): Alignment | undefined {
  const paragraph = child(element, 'w:p');
  return child(paragraph, 'w:r') && readAlignment(childValue(child(paragraph, 'w:pPr'), 'w:jc'), false);
}

/** Our own writer sets boxes as tables, in styles that say so. */
function layoutBox({ rows, columns }: Table, isRow: boolean): Box {
  const boxes = rows.flatMap(({ cells }) => cells.map((cell, index) => boxOfCell(cell, columns?.[index]?.width)));
  return isRow || boxes.length !== 1 ? { type: 'box', layout: 'row', blocks: boxes } : boxes[0];
}

function boxOfCell({ blocks, style }: TableCell, width: NonNullable<Box['style']>['width']): Box {
  return width === undefined ? { type: 'box', blocks } : { type: 'box', blocks, style: { ...style, width } };
}
