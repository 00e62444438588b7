import { child, childrenNamed, isTrue, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import type { Table, TableCell, TableRow } from '../../src/model/document.js';
import { rounded } from '../../src/model/units.js';
import { emuAttribute, type ShapeFrame } from '../../src/office/drawing/frames.js';
import { checkChildren } from '../../src/office/drawing/handled.js';
import type { Piece } from '../../src/office/drawing/pieces.js';
import type { Scene } from '../../src/office/drawing/scene.js';
import type { TextLevels } from '../../src/office/drawing/text/formats.js';
import { readText } from '../../src/office/drawing/text/read.js';
import { TableLooks, type TableStyles } from './table-styles.js';

/** For a table whose frame and columns give none. It is that of a new table on a slide of 4 by 3. */
const USUAL_WIDTH = 480;

/** Takes an `a:tbl`. */
export function readTable(
  element: XmlElement,
  frame: ShapeFrame,
  levels: TextLevels,
  styles: TableStyles,
  scene: Scene,
): Piece[] {
  const table = readGrid(element, levels, styles, scene);
  if (!table) return [];
  // The frame's size is often stale: the columns decide.
  const framed = frame.width > 0 ? frame.width : USUAL_WIDTH;
  const width = typeof table.style?.width === 'number' ? table.style.width : framed;
  return [{ kind: 'text', frame: { ...frame, width }, block: { type: 'box', blocks: [table], style: { width } } }];
}

/** Each row has an element for each column, also where a merge covers it. */
function readGrid(element: XmlElement, levels: TextLevels, styles: TableStyles, scene: Scene): Table | undefined {
  const rows = childrenNamed(element, 'a:tr');
  const grid = rows.map((row) => childrenNamed(row, 'a:tc'));
  const size = { rowCount: rows.length, columnCount: grid.reduce((most, cells) => Math.max(most, cells.length), 0) };
  if (size.columnCount === 0) return undefined;
  for (const part of [element, ...rows, ...grid.flat()]) checkChildren(part, scene);
  enforceLimit(scene.context.limits, 'tableCells', size.rowCount * size.columnCount);
  const properties = child(element, 'a:tblPr');
  const looks = new TableLooks(properties, size, styles, scene);
  const readCell = (source: XmlElement, row: number, column: number): TableCell => {
    const rowSpan = readSpan(source, 'rowSpan', size.rowCount - row);
    const colSpan = readSpan(source, 'gridSpan', size.columnCount - column);
    const place = { row, column, rowSpan, colSpan };
    const own = child(source, 'a:tcPr');
    checkChildren(own, scene);
    const style = scene.looks ? looks.cellStyle(place, own) : undefined;
    const setting = { levels, styled: looks.textFormat(place), ground: style?.background, keepsBlank: true };
    const cell: TableCell = { blocks: readText(child(source, 'a:txBody'), setting, scene) };
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (colSpan > 1) cell.colSpan = colSpan;
    if (style) cell.style = style;
    return cell;
  };
  const readRow = (sources: XmlElement[], row: number): TableRow => {
    const cells: TableCell[] = [];
    for (const [column, source] of sources.entries()) if (!isCovered(source)) cells.push(readCell(source, row, column));
    return { cells };
  };
  const table: Table = { type: 'table', rows: grid.map(readRow) };
  if (isTrue(properties?.attributes.firstRow)) table.headerRows = 1;
  addSizes(table, element, size.columnCount);
  return table;
}

function isCovered({ attributes }: XmlElement): boolean {
  return isTrue(attributes.hMerge) || isTrue(attributes.vMerge);
}

function readSpan(cell: XmlElement, name: string, room: number): number {
  return Math.max(1, Math.min(room, Math.trunc(numberAttribute(cell, name) ?? 1)));
}

function addSizes(table: Table, element: XmlElement, columnCount: number): void {
  table.style = { borders: {}, innerBorders: {}, spaceBefore: 0, spaceAfter: 0, fixedWidths: true };
  if (isTrue(child(element, 'a:tblPr')?.attributes.rtl)) table.style.direction = 'rtl';
  for (const [index, row] of childrenNamed(element, 'a:tr').entries()) {
    table.rows[index].minHeight = emuAttribute(row, 'h') ?? 0;
  }
  const widths = childrenNamed(child(element, 'a:tblGrid'), 'a:gridCol').map(
    (column) => emuAttribute(column, 'w') ?? 0,
  );
  if (widths.length !== columnCount || widths.some((width) => width <= 0)) return;
  table.columns = widths.map((width) => ({ width }));
  table.style.width = rounded(widths.reduce((sum, width) => sum + width, 0));
}
