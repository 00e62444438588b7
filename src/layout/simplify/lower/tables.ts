// Tables, with the widths that layout gave their columns.
import type { Block, Table, TableCell, TableColumn, TableRow } from '../../../model/document.js';
import type { Border, CellStyle, Sides, TableStyle, VerticalAlignment } from '../../../model/looks.js';
import { getOrCreate } from '../../../model/maps.js';
import { compact } from '../../../model/nodes.js';
import { sum } from '../../../model/units.js';
import type { Box } from '../../web/box.js';
import type { BorderLine } from '../../web/fragment.js';
import { listBorders } from '../../web/table/borders.js';
import type { GridCell, TableGrid } from '../../web/table/grid.js';
import { bottomEdge, inPoints, toPercent, visibleLength } from './areas.js';
import { readBox, readContent } from './boxes.js';
import { listLines } from './frames.js';
import { enterBox, keepOwnFields, readAlignment, readBorders } from './looks.js';
import { listAnchors } from './members.js';
import { isSolid, type Piece } from './pieces.js';
import { findContentArea, type Measured, type Scene, type Surround } from './scene.js';
import { leaveSpace, writeStack } from './stack.js';

const VERTICAL_SHARES: Record<VerticalAlignment, number> = { top: 0, middle: 0.5, bottom: 1 };

/** In pixels. Word draws none wider. */
const WIDEST_LINE = 16;

interface Sheet {
  grid: TableGrid;
  /** What holds in the table, and around it. */
  inside: Surround;
  outside: Surround;
  /** Renderers work out a style that cells share only once. */
  cellStyles: Map<string, CellStyle>;
}

function holdsData({ rows }: TableGrid): boolean {
  return rows.some(({ box: { node } }) => node !== undefined && 'cells' in node);
}

/** A table that only places things is read as any other box, unless its columns must line up from row to row. */
export function isGrid({ kind, grid, holdsBreak }: Box): boolean {
  if (kind !== 'table' || !grid || grid.columnCount === 0) return false;
  if (holdsData(grid)) return true;
  const spansRows = grid.rows.some(({ cells }) => cells.some(({ rowSpan }) => rowSpan > 1));
  return !holdsBreak && (spansRows || grid.rows.filter(({ cells }) => cells.length > 1).length > 1);
}

/** The model's table, whose box may lie further out where CSS has changed how it is displayed. */
function findTable(box: Box | undefined): Table | undefined {
  return box?.node && 'rows' in box.node ? box.node : box && findTable(box.parent);
}

export function readTable(box: Box, measured: Measured, inside: Surround, outside: Surround): Piece[] {
  const grid = box.grid as TableGrid;
  const source = holdsData(grid) ? findTable(box) : undefined;
  const sheet: Sheet = { grid, inside, outside, cellStyles: new Map() };
  const rows = grid.rows.map((row) => readRow(row.box, row.cells, sheet));
  const table: Table = { type: 'table', rows, columns: readColumns(grid, source, inside.scene) };
  table.style = readTableStyle(box, source, inside);
  const headerRows = countHeaderRows(grid, source);
  if (headerRows > 0) table.headerRows = headerRows;
  if (!source || source.presentational) table.presentational = true;
  if (source?.chart) table.chart = source.chart;
  const captions = box.children.filter(({ kind }) => kind === 'caption');
  const readCaptions = (side: string): Piece[] =>
    captions.filter(({ style }) => style.captionSide === side).flatMap((caption) => readBox(caption, outside));
  return [...readCaptions('top'), { kind: 'block', area: measured.area, block: table }, ...readCaptions('bottom')];
}

/** Empty borders keep the theme's lines away. */
function readTableStyle({ style, collapsedBorder }: Box, source: Table | undefined, inside: Surround): TableStyle {
  const borders = collapsedBorder ? undefined : readBorders(listBorders(style), inside);
  const { innerBorders = {}, cellPadding } = source?.style ?? {};
  const direction = style.direction === 'rtl' ? 'rtl' : undefined;
  return {
    ...keepOwnFields(source?.style),
    ...compact({ cellPadding, direction } as const),
    borders: borders ?? {},
    innerBorders,
  };
}

function countHeaderRows({ rows }: TableGrid, source: Table | undefined): number {
  const heads = new Set<unknown>(source?.rows.slice(0, source.headerRows ?? 0));
  const count = rows.findIndex(({ box }) => !heads.has(box.node));
  return count < 0 ? rows.length : count;
}

/** The columns that no cell has to itself share the width of the cells that span them. */
function readColumns(
  { rows, columnCount, spacing }: TableGrid,
  source: Table | undefined,
  scene: Scene,
): TableColumn[] {
  const widths = new Array<number | undefined>(columnCount).fill(undefined);
  const cells = rows.flatMap((row) => row.cells);
  for (const { box, column, colSpan } of cells.toSorted((a, b) => a.colSpan - b.colSpan)) {
    const spanned = widths.slice(column, column + colSpan);
    const open = spanned.filter((width) => width === undefined).length;
    if (open === 0) continue;
    const rest = (scene.find(box)?.area.width ?? 0) + spacing[0] - sum(spanned.map((width) => width ?? 0));
    for (let index = column; index < column + colSpan; index++) widths[index] ??= Math.max(rest / open, 1);
  }
  const used = widths.slice(0, widths.findLastIndex((width) => width !== undefined) + 1).map((width) => width ?? 1);
  const whole = sum(used);
  return used.map((width, index) => ({ ...source?.columns?.[index], width: toPercent(width, whole) }));
}

function readRow(box: Box, cells: GridCell[], sheet: Sheet): TableRow {
  const row: TableRow = { cells: cells.map((cell, index) => readCell(cell, cells[index - 1], sheet)) };
  const { scene } = sheet.inside;
  const isSized = box.style.height !== 'auto' || cells.some((cell) => cell.box.style.height !== 'auto');
  const isEmpty = row.cells.every(({ blocks }) => blocks.length === 0);
  const height = isSized || isEmpty ? measureRowHeight(box, scene) : undefined;
  const own = box.node && 'cells' in box.node ? box.node : undefined;
  const minHeight = own?.minHeight ?? height;
  if (minHeight !== undefined) row.minHeight = minHeight;
  if (own?.keepTogether || box.style.breakInside === 'avoid') row.keepTogether = true;
  return row;
}

function measureRowHeight(box: Box, scene: Scene): number | undefined {
  return visibleLength(Math.min(scene.find(box)?.area.height ?? 0, scene.page.height));
}

/** The backgrounds of a cell's column, group and row lie behind its own. */
function enterCell(box: Box, table: Surround): Surround {
  const layers = [box.column?.parent, box.column, box.parent?.parent, box.parent, box];
  return layers.reduce(
    (surround, layer) => (layer && layer.kind !== 'table' ? enterBox(layer, surround) : surround),
    table,
  );
}

function readCell({ box, colSpan, rowSpan }: GridCell, before: GridCell | undefined, sheet: Sheet): TableCell {
  const surround = enterCell(box, sheet.inside);
  const measured = surround.scene.find(box);
  if (!measured) return { blocks: [] };
  surround.scene.losses.survey(box);
  const read = readCellStyle(measured, listLines(box, surround.scene, before?.box), surround, sheet);
  const style = getOrCreate(sheet.cellStyles, JSON.stringify(read), () => read);
  const cell: TableCell = { blocks: readCellBlocks(box, measured, surround, style.verticalAlign), style };
  if (colSpan > 1) cell.colSpan = colSpan;
  if (rowSpan > 1) cell.rowSpan = rowSpan;
  const own = box.node && !('type' in box.node) ? (box.node as TableCell) : undefined;
  if (own?.header) cell.header = true;
  if (own?.value) cell.value = own.value;
  return cell;
}

function readCellBlocks(box: Box, measured: Measured, surround: Surround, align: VerticalAlignment = 'top'): Block[] {
  const pieces = readContent(box, measured, surround);
  const content = findContentArea(measured);
  const height = Math.min(measured.fragment.contentHeight, content.height);
  const room = { ...content, y: content.y + (content.height - height) * VERTICAL_SHARES[align], height };
  const { blocks, bottom } = writeStack(pieces, room, surround.scene);
  if (box.style.height === 'auto' && pieces.some(isSolid)) leaveSpace(blocks, bottomEdge(room) - bottom);
  if (!box.anchors) return blocks;
  return [...listAnchors(box, surround).map((anchor): Block => ({ type: 'bookmark', ...anchor })), ...blocks];
}

/** The model has no space between cells. It is a line in the colour behind them, or else padding. */
function readCellStyle(
  { fragment }: Measured,
  all: (BorderLine | undefined)[],
  surround: Surround,
  sheet: Sheet,
): CellStyle {
  const { grid, inside, outside } = sheet;
  const { box } = fragment;
  const { inset, border } = fragment.edges;
  const lines = all.map((line) => (isPadding(line, surround) ? undefined : line));
  const style: CellStyle = { align: readAlignment(box.style) };
  const borders = readBorders(lines, surround);
  const showsGaps = !borders && surround.backdrop !== inside.backdrop && Math.min(...grid.spacing) > 0;
  const [across, down] = showsGaps ? [0, 0] : grid.spacing;
  const pad = (side: keyof Sides<number>, gap: number): number =>
    inPoints(inset[side] - (borders?.[side] ? border[side] : 0) + gap / 2);
  style.padding = {
    top: pad('top', down),
    right: pad('right', across),
    bottom: pad('bottom', down),
    left: pad('left', across),
  };
  if (borders ?? showsGaps) style.borders = borders ?? drawGaps(grid, inside.backdrop);
  if (surround.backdrop !== outside.backdrop) style.background = surround.backdrop;
  const { verticalAlign } = box.style;
  style.verticalAlign = verticalAlign === 'middle' || verticalAlign === 'bottom' ? verticalAlign : 'top';
  return style;
}

/** A wide border in the cell's own colour only makes room. */
function isPadding(line: BorderLine | undefined, { backdrop }: Surround): boolean {
  return line !== undefined && line.width > WIDEST_LINE && line.color.hex === backdrop;
}

function drawGaps({ spacing }: TableGrid, color: string): Sides<Border> {
  const [across, down] = spacing.map((width): Border => ({ width: inPoints(width), color }));
  return { top: down, right: across, bottom: down, left: across };
}
