import { layGrid } from '../../contract/limits.js';
import type { Table } from '../../model/document.js';
import type { Grid } from '../../model/grid.js';
import type { BlockStyle, Sides } from '../../model/looks.js';
import { namedStyle } from '../../model/theme.js';
import { sum, widthInPoints } from '../../model/units.js';
import type { Extent } from '../inline/pieces.js';
import { USUAL_SIZE } from './looks.js';
import { describeSurroundings, findMeasurer } from './measure.js';
import { inherit, roomWithin, type Scope, without } from './scope.js';

/** A table that is too wide gets smaller text, down to this size. After that, words break. */
const SMALLEST_TEXT = 6.5;
const LEAST_PADDING_SHARE = 0.25;
/** A table with a width of its own may reach this far into the margins, as Word's often do. */
const OVERHANG = 36;
/** Widths that were rounded one by one can add up to this much more than their table's. */
const ROUNDING = 1;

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
  const own = widthInPoints(table.style?.width, room) || undefined;
  const asked = Array.from(
    { length: grid.columnCount },
    (_, column) => widthInPoints(table.columns?.[column]?.width, own ?? room) || undefined,
  );
  const given = asked.every((width) => width !== undefined) ? asked : undefined;
  const whole = own ?? (given && sum(given));
  const wanted = whole && (whole <= room + (scope.setColumns ? OVERHANG : 0) ? whole : room);
  let look = resolveCellLook(table, scope);
  if (given && wanted && (table.style?.fixedWidths || sum(given) <= wanted + ROUNDING))
    return { ...look, widths: given.map((width) => (width * wanted) / sum(given)) };
  const most = given && wanted ? wanted : Math.max(room, wanted ?? 0);
  let extents = measureExtents(table, grid, scope, look);
  if (!given && sumLeastWidths(extents) > most) {
    look = shrunk(look, most / sumLeastWidths(extents), scope);
    extents = measureExtents(table, grid, scope, look);
  }
  const columns = extents.map((extent, column) => ({ ...extent, given: asked[column] }));
  return { ...look, widths: findMeasurer(scope).shareColumns(columns, most, wanted, isThemed(table)) };
}

function resolveCellLook(table: Table, scope: Scope): CellLook {
  const { looks, styles } = scope.job;
  return {
    padding: { left: 0, right: 0, ...namedStyle(looks.theme, 'tableCell')?.padding, ...table.style?.cellPadding },
    inherited: inherit(without(scope.inherited, styles.paragraph('Table Text').own), table.style),
  };
}

function shrunk({ padding, inherited }: CellLook, share: number, scope: Scope): CellLook {
  const usual = inherited?.size ?? scope.job.styles.paragraph('Table Text').look.size ?? USUAL_SIZE;
  const size = Math.min(usual, Math.max(SMALLEST_TEXT, Math.floor(usual * share * 2) / 2));
  // Text that can shrink no further takes the room of its padding.
  const kept = usual * share < SMALLEST_TEXT ? Math.min(share, LEAST_PADDING_SHARE) : share;
  return {
    padding: { ...padding, left: (padding.left ?? 0) * kept, right: (padding.right ?? 0) * kept },
    inherited: { ...inherited, size },
  };
}

function measureExtents(table: Table, grid: Grid, scope: Scope, { padding, inherited }: CellLook): Extent[] {
  const around = describeSurroundings({ ...inherited, cellPadding: padding }, scope);
  return findMeasurer(scope).measureColumns(table, grid, roomWithin(table.style, scope), around);
}

function sumLeastWidths(extents: Extent[]): number {
  return sum(extents.map(({ min }) => min));
}
