import { SIDES } from '../../../src/css/shorthands.js';
import { parsePoints, split } from '../../../src/css/values.js';
import type { Block, Table, TableCell, TableColumn, TableRow } from '../../../src/model/document.js';
import type { Grid, GridCell } from '../../../src/model/grid.js';
import type { Border, CellStyle, Sides, TableStyle } from '../../../src/model/looks.js';
import { rounded, sum } from '../../../src/model/units.js';
import type { SourceRow } from '../tables.js';
import { childElements, type Element, integerAttribute } from '../tree.js';
import { readVerticalAlign } from './alignment.js';
import { buildRow, defined, frameStyle, stack } from './frames.js';
import { computedCss, declaredValue, isRightToLeft, percent, readBorders, readDirection } from './geometry.js';
import type { CssLooks } from './index.js';
import { naturalWidth, readItem, type Scene } from './items.js';

export interface ReadTable {
  table: Table;
  element: Element;
  rows: SourceRow[];
  grid: Grid;
  /** The element of each cell. */
  sources: Map<TableCell, Element>;
}

function isCollapsed(table: Element): boolean {
  return declaredValue(table, 'border-collapse') === 'collapse';
}

/** Across and down. */
export function readBorderSpacing(table: Element): [number, number] {
  const [x, y = x] = split(isCollapsed(table) ? '' : (declaredValue(table, 'border-spacing') ?? ''));
  const [across, down] = [x, y].map((value) => Math.max(parsePoints(value, computedCss(table).scale) ?? 0, 0));
  return [across, down];
}

export function styleTable(read: ReadTable, looks: CssLooks): void {
  const { table, element, rows, grid, sources } = read;
  const { modelWidth, borders } = looks.resolveGeometry(element);
  const width = looks.isItem(element) && modelWidth !== undefined ? '100%' : modelWidth;
  const style: TableStyle = defined({
    width,
    position: looks.readPosition(element),
    borders,
    direction: readDirection(element),
  });
  if (looks.likeBrowser) Object.assign(style, { borders: borders ?? {}, innerBorders: {} });
  if (Object.keys(style).length > 0) table.style = style;
  const spacing = readBorderSpacing(element);
  const widths = columnWidths(element, looks).slice(0, grid.columnCount);
  for (const placed of new Set(grid.rows.flat())) {
    const source = sources.get(placed.cell);
    if (!source) continue;
    const cellStyle = styleOfCell(placed, source, read, spacing, looks);
    if (Object.keys(cellStyle).length > 0) placed.cell.style = cellStyle;
    if (placed.colSpan === 1 && declaredValue(source, 'width'))
      widths[placed.column] ??= looks.resolveGeometry(source).modelWidth;
  }
  for (const [index, row] of rows.entries()) styleRow(table.rows[index], row, looks);
  sizeColumns(read, widths);
}

function styleRow(row: TableRow, { element, cells }: SourceRow, looks: CssLooks): void {
  const holders = [element, ...cells.filter((_, index) => !row.cells[index].rowSpan)];
  const height = holders.reduce(
    (tallest, holder) => Math.max(tallest, looks.resolveGeometry(holder).minHeight ?? 0),
    0,
  );
  if (height > 0) row.minHeight = height;
  if (declaredValue(element, 'break-inside')?.startsWith('avoid')) row.keepTogether = true;
}

/** In a fixed layout, the columns without a width are equally wide, whatever they hold. */
function sizeColumns({ table, element, grid }: ReadTable, widths: TableColumn['width'][]): void {
  const isOpen = widths.every((given) => given === undefined);
  if (isOpen && declaredValue(element, 'table-layout') !== 'fixed') return;
  table.columns = Array.from({ length: grid.columnCount }, (_, index): TableColumn => {
    const width = isOpen ? percent(1, grid.columnCount) : widths[index];
    return defined({ ...table.columns?.[index], width: width || undefined });
  });
}

function columnWidths(table: Element, looks: CssLooks): TableColumn['width'][] {
  const groups = childElements(table).filter((child) => child.tagName === 'colgroup');
  return groups.flatMap(childElements).flatMap((column) => {
    const span = Math.min(Math.max(integerAttribute(column, 'span') ?? 1, 1), 1000);
    return Array.from({ length: span }, () => looks.resolveGeometry(column).modelWidth);
  });
}

function styleOfCell(
  placed: GridCell,
  source: Element,
  read: ReadTable,
  spacing: number[],
  looks: CssLooks,
): CellStyle {
  const geometry = looks.resolveGeometry(source);
  const css = computedCss(source);
  const padding = { ...geometry.padding, ...frameStyle(placed.cell.blocks, geometry, true).padding };
  const outside = read.element.parentNode?.style.css?.backdrop;
  const background = css.background ?? (css.backdrop === outside ? undefined : css.backdrop);
  let borders = cellBorders(placed, source, read, looks.likeBrowser);
  // The model has no space between cells. It is a line in the colour behind them, or else padding.
  if (background && !borders && Math.min(...spacing) > 0) {
    const [across, down] = spacing.map((width): Border => ({ width, color: computedCss(read.element).backdrop }));
    borders = { top: down, right: across, bottom: down, left: across };
  } else if (looks.likeBrowser) {
    for (const [index, side] of SIDES.entries())
      padding[side] = rounded((padding[side] ?? 0) + spacing[1 - (index % 2)] / 2);
  }
  return defined({
    background,
    borders,
    padding: Object.keys(padding).length > 0 ? padding : undefined,
    align: looks.likeBrowser ? (css.align ?? (isRightToLeft(source) ? 'right' : 'left')) : undefined,
    verticalAlign: readVerticalAlign(declaredValue(source, 'vertical-align')),
  });
}

/** Where borders collapse, those of a row and of its group are drawn along its cells, and the widest wins. */
function cellBorders(
  placed: GridCell,
  source: Element,
  { element, rows, grid }: ReadTable,
  likeBrowser: boolean,
): Sides<Border> | undefined {
  const own = readBorders(computedCss(source), !likeBrowser);
  if (likeBrowser && !isCollapsed(element)) return own;
  const { element: row, rowsLeft } = rows[placed.row];
  const group = row.parentNode as Element;
  const [ofRow, ofGroup] = [readBorders(computedCss(row)), readBorders(computedCss(group))];
  if (!ofRow && !ofGroup) return own;
  const isOuter = { left: placed.column === 0, right: placed.column + placed.colSpan === grid.columnCount };
  const ofRowShows = { ...isOuter, top: true, bottom: true };
  const ofGroupShows = {
    ...isOuter,
    top: rows[placed.row - 1]?.element.parentNode !== group,
    bottom: rowsLeft === placed.rowSpan,
  };
  const borders = { ...own };
  for (const side of SIDES) {
    for (const line of [ofRowShows[side] && ofRow?.[side], ofGroupShows[side] && ofGroup?.[side]]) {
      if (line && line.width > (borders[side]?.width ?? 0)) borders[side] = line;
    }
  }
  return borders;
}

/** Gives nothing for a table whose columns must line up from row to row, which only a table can do. */
export function arrangeLayoutTable(rows: SourceRow[], scene: Scene): Block[] | undefined {
  const spansRows = rows.some(({ cells }) => cells.some((cell) => (integerAttribute(cell, 'rowspan') ?? 1) > 1));
  if (spansRows || rows.filter(({ cells }) => cells.length > 1).length > 1) return undefined;
  const [gap, rowGap] = readBorderSpacing(scene.element);
  const { width } = scene.looks.resolveGeometry(scene.element);
  const blocks = stack(
    rows.map(({ cells }) => arrangeCells(cells, gap, width !== undefined, scene)),
    rowGap,
  );
  if (width !== undefined || scene.looks.isItem(scene.element) || naturalWidth(scene.element, scene) >= scene.room)
    return blocks;
  const position = scene.looks.readPosition(scene.element);
  return [buildRow([{ type: 'box', blocks }], { justify: position === 'right' ? 'end' : position && 'center' })];
}

/** Cells without a width share what the others leave, in proportion to their content. */
export function arrangeCells(cells: Element[], gap: number, fills: boolean, scene: Scene): Block[] {
  const { looks, room } = scene;
  if (cells.length === 0) return [];
  const widths = cells.map((cell) =>
    cells.length > 1 && declaredValue(cell, 'width') ? looks.resolveGeometry(cell).width : undefined,
  );
  const wanted = cells.map((cell, index) =>
    widths[index] === undefined ? Math.min(naturalWidth(cell, scene), room) + 1 : 0,
  );
  const spare = Math.max(room - sum(widths.map((width) => width ?? 0)) - gap * (cells.length - 1), 1);
  const allWanted = sum(wanted);
  const boxes = cells.map((cell, index) => {
    const share = wanted[index] / (allWanted || 1);
    const fixed =
      allWanted === 0 && fills ? { grow: widths[index] } : { width: looks.resolveGeometry(cell).modelWidth };
    const free = fills && cells.length > 1 ? { grow: rounded(share * 100) } : {};
    const box = readItem(cell, widths[index] ?? spare * share, widths[index] === undefined ? free : fixed, scene);
    const { background, backdrop } = computedCss(cell);
    if (!background && backdrop !== computedCss(scene.element).backdrop)
      box.style = { ...box.style, background: backdrop };
    return box;
  });
  if (boxes.length > 1) {
    const isShaded = boxes.some(({ style }) => style?.background || style?.borders);
    const verticalAlign = isShaded ? undefined : readVerticalAlign(declaredValue(cells[0], 'vertical-align'));
    return [buildRow(boxes, { gap: gap || undefined, verticalAlign, direction: readDirection(scene.element) })];
  }
  const [only] = boxes;
  return Object.keys(only.style ?? {}).length === 0 && !only.layout && !only.columns ? only.blocks : boxes;
}
