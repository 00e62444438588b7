// A table on a slide. Its cells are like shapes: they have a fill, and hand their looks down to their text.
import { allText, child, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import type { Table, TableCell, TableRow } from '../../src/model/document.js';
import { rounded, sum } from '../../src/model/units.js';
import { PAPER } from '../../src/office/drawing/flat-colors.js';
import type { ShapeFrame } from '../../src/office/drawing/frames.js';
import type { Piece } from '../../src/office/drawing/pieces.js';
import type { Scene } from '../../src/office/opendocument/drawing/index.js';
import { readShapeText } from '../../src/office/opendocument/drawing/text.js';
import { readCount, readDistance } from '../../src/office/opendocument/values.js';
import { CellLooks, type GridSize } from './cell-looks.js';

/** With an element for each row, column and cell, however often the file repeats it. */
interface Grid extends GridSize {
  columns: XmlElement[];
  rows: { element: XmlElement; cells: XmlElement[] }[];
}

/** For a table whose frame and columns give none. */
const USUAL_WIDTH = 480;
const WRAPPER = /^table:table-(header-)?(row|column)(s|-group)$/;
const CELL = /^table:(covered-)?table-cell$/;
const HARMLESS = /^(table:(title|desc)|text:soft-page-break)$/;
/** An empty cell is as high as a line. */
const EMPTY_PARAGRAPH: XmlElement = { name: 'text:p', attributes: {}, children: [], text: '', tail: '' };

export function readTable(element: XmlElement, frame: ShapeFrame, scene: Scene): Piece[] {
  const grid = readGrid(element, scene);
  if (grid.columnCount === 0) return [];
  const looks = new CellLooks(element, grid, scene);
  const table: Table = {
    type: 'table',
    rows: grid.rows.map((_, row) => readRow(grid, row, looks, scene)),
    style: { borders: {}, innerBorders: {}, spaceBefore: 0, spaceAfter: 0, fixedWidths: true },
  };
  const headerRows = countHeaderRows(element);
  if (headerRows > 0) table.headerRows = Math.min(headerRows, grid.rowCount);
  const widths = grid.columns.map((column) => readSize(column, 'table-column', ['style:column-width'], scene));
  const hasWidths = widths.length === grid.columnCount && widths.every((width) => width > 0);
  if (hasWidths) table.columns = widths.map((width) => ({ width }));
  const width = hasWidths ? rounded(sum(widths)) : frame.width || USUAL_WIDTH;
  table.style = { ...table.style, width };
  return [{ kind: 'text', frame: { ...frame, width }, block: { type: 'box', blocks: [table], style: { width } } }];
}

function countHeaderRows(table: XmlElement): number {
  const listed = child(table, 'table:table-header-rows')?.children.length;
  return listed ?? Number(isTrue(table.attributes['table:use-first-row-styles']));
}

function readGrid(table: XmlElement, scene: Scene): Grid {
  const { limits } = scene.file.context;
  const parts = listParts(table, scene);
  const rows = parts.filter(({ name }) => name === 'table:table-row');
  const listCells = ({ children }: XmlElement): XmlElement[] => children.filter(({ name }) => CELL.test(name));
  const rowCount = sum(rows.map(countRepeats));
  const columnCount = rows.reduce((most, row) => Math.max(most, sum(listCells(row).map(countRepeats))), 0);
  enforceLimit(limits, 'tableCells', rowCount * Math.max(1, columnCount));
  const countText = (cell: XmlElement): number => countRepeats(cell) * allText(cell).length;
  enforceLimit(limits, 'inflatedBytes', sum(rows.map((row) => countRepeats(row) * sum(listCells(row).map(countText)))));
  const columns = parts.filter(({ name }) => name === 'table:table-column');
  return {
    rowCount,
    columnCount,
    columns: repeat(columns, columnCount),
    rows: repeat(rows, rowCount).map((element) => ({ element, cells: repeat(listCells(element), columnCount) })),
  };
}

/** Its rows and columns, through the groups that they are in. */
function listParts({ children }: XmlElement, scene: Scene): XmlElement[] {
  return children.flatMap((part) => {
    if (WRAPPER.test(part.name)) return listParts(part, scene);
    if (part.name === 'table:table-row' || part.name === 'table:table-column') return part;
    if (!HARMLESS.test(part.name)) reportUnhandled(scene.file.context, part.name, scene.place);
    return [];
  });
}

function countRepeats({ attributes }: XmlElement): number {
  return readCount(attributes['table:number-rows-repeated'] ?? attributes['table:number-columns-repeated']);
}

function repeat(elements: XmlElement[], most: number): XmlElement[] {
  const repeated: XmlElement[] = [];
  for (const element of elements) {
    for (let left = countRepeats(element); left > 0 && repeated.length < most; left--) repeated.push(element);
  }
  return repeated;
}

function readRow(grid: Grid, row: number, looks: CellLooks, scene: Scene): TableRow {
  const { element, cells: sources } = grid.rows[row];
  const cells: TableCell[] = [];
  for (const [column, { name, attributes, children }] of sources.entries()) {
    if (name === 'table:covered-table-cell') continue;
    const styleName =
      attributes['table:style-name'] ??
      element.attributes['table:default-cell-style-name'] ??
      grid.columns[column]?.attributes['table:default-cell-style-name'];
    const { style, defaults } = looks.find(styleName, row, column);
    const ground = style?.background ?? scene.slide?.background.color ?? PAPER;
    const content = children.length > 0 ? children : [EMPTY_PARAGRAPH];
    const cell: TableCell = { blocks: readShapeText(content, { defaults, ground, isCell: true }, scene) };
    const rowSpan = Math.min(readCount(attributes['table:number-rows-spanned']), grid.rowCount - row);
    const colSpan = Math.min(readCount(attributes['table:number-columns-spanned']), grid.columnCount - column);
    if (rowSpan > 1) cell.rowSpan = rowSpan;
    if (colSpan > 1) cell.colSpan = colSpan;
    if (style) cell.style = { ...style };
    cells.push(cell);
  }
  return { cells, minHeight: readSize(element, 'table-row', ['style:row-height', 'style:min-row-height'], scene) };
}

function readSize(part: XmlElement, family: 'table-row' | 'table-column', names: string[], { styles }: Scene): number {
  const properties = styles.properties(family, part.attributes['table:style-name'], family);
  return names.map((name) => readDistance(properties[name])).find(Boolean) ?? 0;
}
