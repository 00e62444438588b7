import { SIDES } from '../../../src/css/shorthands.js';
import { split } from '../../../src/css/values.js';
import type { Table, TableCell, TableColumn, TableRow } from '../../../src/model/document.js';
import type { Grid, GridCell } from '../../../src/model/grid.js';
import type { Border, CellStyle, Sides, TableStyle } from '../../../src/model/looks.js';
import type { SourceRow } from '../tables.js';
import { childElements, type Element, integerAttribute } from '../tree.js';
import { readVerticalAlign } from './arrange.js';
import { defined, frameStyle } from './frames.js';
import { computedCss, declaredValue, percent, readBorders, readDirection } from './geometry.js';
import type { ThemedLooks } from './index.js';
import { parsePoints } from './points.js';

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

export function styleTable(read: ReadTable, looks: ThemedLooks): void {
  const { table, element, rows, grid, sources } = read;
  const { modelWidth, borders } = looks.resolveGeometry(element);
  const width = looks.items.has(element) && modelWidth !== undefined ? '100%' : modelWidth;
  const style: TableStyle = defined({
    width,
    position: looks.readPosition(element),
    borders,
    direction: readDirection(element),
  });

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

function styleRow(row: TableRow, { element, cells }: SourceRow, looks: ThemedLooks): void {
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

function columnWidths(table: Element, looks: ThemedLooks): TableColumn['width'][] {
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
  looks: ThemedLooks,
): CellStyle {
  const geometry = looks.resolveGeometry(source);
  const css = computedCss(source);
  const padding = { ...geometry.padding, ...frameStyle(placed.cell.blocks, geometry, true).padding };
  const outside = read.element.parentNode?.style.css?.backdrop;
  const background = css.background ?? (css.backdrop === outside ? undefined : css.backdrop);
  let borders = cellBorders(placed, source, read);
  // The model has no space between cells.  It is a line in the colour behind them.
  if (background && !borders && Math.min(...spacing) > 0) {
    const [across, down] = spacing.map((width): Border => ({ width, color: computedCss(read.element).backdrop }));
    borders = { top: down, right: across, bottom: down, left: across };
  }
  return defined({
    background,
    borders,
    padding: Object.keys(padding).length > 0 ? padding : undefined,

    verticalAlign: readVerticalAlign(declaredValue(source, 'vertical-align')),
  });
}

/** Where borders collapse, those of a row and of its group are drawn along its cells, and the widest wins. */
function cellBorders(placed: GridCell, source: Element, { rows, grid }: ReadTable): Sides<Border> | undefined {
  const own = readBorders(computedCss(source), true);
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
