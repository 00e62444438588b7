import { layGrid } from '../../src/contract/limits.js';
import type { Table } from '../../src/model/document.js';
import type { Grid } from '../../src/model/grid.js';
import type { BlockStyle, Sides } from '../../src/model/looks.js';
import { namedStyle } from '../../src/model/theme.js';
import { sum } from '../../src/model/units.js';
import { columnExtents, shareWidth, toPoints } from '../../src/office/measuring/column-widths.js';
import type { Extent } from '../../src/office/measuring/extents.js';
import { takeMeasure } from './measure.js';
import { inherit, roomWithin, type Scope, without } from './scope.js';

/** A table that is too wide gets smaller text, down to this size. After that, words break. */
const SMALLEST_TEXT = 6.5;
/** A table with a width of its own may reach this far into the margins, as Word's often do. */
const OVERHANG = 36;
/** A table in the theme's look fills the line if it needs this share of it. A narrower one only gets some air. */
const [FILLS_FROM, AIR] = [0.5, 1.25];
/** Room for the error in measuring. */
const SLACK = 1;

/** What the cells have by default. */
interface CellLook {
  padding: Sides<number>;
  inherited: BlockStyle | undefined;
}

export interface Fit extends CellLook {
  widths: number[];
}

/** Whether the theme draws the lines and shading. */
export function isThemed({ style }: Table): boolean {
  return !style?.borders && !style?.innerBorders;
}

export function horizontal(padding: Sides<number>): number {
  return (padding.left ?? 0) + (padding.right ?? 0);
}

/** How wide the table must be for its words to stay whole, at the usual size of text. */
export function leastWidth(table: Table, scope: Scope): number {
  return sumLeastWidths(
    measureExtents(table, layGrid(table, scope.job.context.limits), scope, resolveCellLook(table, scope)),
  );
}

export function fitTable(table: Table, grid: Grid, scope: Scope): Fit {
  const room = roomWithin(table.style, scope);
  const own = toPoints(table.style?.width, room) || undefined;
  const asked = Array.from(
    { length: grid.columnCount },
    (_, column) => toPoints(table.columns?.[column]?.width, own ?? room) || undefined,
  );
  const allowed = (width: number): number =>
    width > 0 && width <= room + (scope.setColumns ? OVERHANG : 0) ? width : room;
  const usual = resolveCellLook(table, scope);
  const extents = measureExtents(table, grid, scope, usual);
  const natural = sum(extents.map(({ max }, column) => asked[column] ?? max));
  if (!asked.includes(undefined)) return { ...usual, widths: shareWidth(extents, asked, allowed(own ?? natural)) };
  const least = sumLeastWidths(extents);
  const wanted = own === undefined ? automaticWidth(table, natural, room) : allowed(own);
  const width = Math.max(wanted, Math.min(least, room));
  if (least <= width + SLACK) return { ...usual, widths: shareWidth(extents, asked, width) };
  const smaller = shrunk(usual, width / least, scope);
  return { ...smaller, widths: shareWidth(measureExtents(table, grid, scope, smaller), asked, width) };
}

function automaticWidth(table: Table, natural: number, room: number): number {
  if (!isThemed(table)) return Math.min(natural, room);
  return natural > room * FILLS_FROM ? room : natural * AIR;
}

function resolveCellLook(table: Table, scope: Scope): CellLook {
  const { looks, styles } = scope.job;
  return {
    padding: { left: 0, right: 0, ...namedStyle(looks.theme, 'tableCell')?.padding, ...table.style?.cellPadding },
    inherited: inherit(without(scope.inherited, styles.paragraph('Table Text').own), table.style),
  };
}

function shrunk({ padding, inherited }: CellLook, share: number, scope: Scope): CellLook {
  const usual = inherited?.size ?? scope.job.styles.paragraph('Table Text').look.size ?? 11;
  const size = Math.min(usual, Math.max(SMALLEST_TEXT, Math.floor(usual * share * 2) / 2));
  return {
    padding: { ...padding, left: (padding.left ?? 0) * share, right: (padding.right ?? 0) * share },
    inherited: { ...inherited, size },
  };
}

function measureExtents(table: Table, grid: Grid, scope: Scope, { padding, inherited }: CellLook): Extent[] {
  const [body, header] = ['Table Text', 'Table Heading'].map((name) => ({
    ...scope.job.styles.paragraph(name).look,
    ...inherited,
  }));
  return columnExtents(grid, { body, header, headerRows: table.headerRows ?? 0, padding }, takeMeasure(scope));
}

function sumLeastWidths(extents: Extent[]): number {
  return sum(extents.map(({ min }) => min));
}
