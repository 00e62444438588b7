// The control words that define a row and its cells. They come before the row's text, after it, or both.
import type { Border, CellStyle, Sides, TableStyle } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import type { FloatFormat } from '../../src/office/word/anchors.js';
import type { CellFormat, RowFormat } from '../../src/office/word/row-tables.js';
import { FLOAT_CHANGES } from './paragraph-format.js';
import { type Change, listProperties, type Property } from './stated.js';
import {
  buildBorder,
  changesOfBorders,
  changesOfShading,
  mixShading,
  type Shading,
  SIDES,
  type Side,
  type StatedBorder,
  toLength,
} from './values.js';

type Edge = Side | 'horizontal' | 'vertical' | 'up' | 'down';

/** What a row and a cell both state. */
interface Framed {
  edges?: Partial<Record<Edge, StatedBorder>>;
  padding?: Sides<number>;
  /** The sides whose padding is stated, but does not count. */
  unpadded?: Sides<boolean>;
  shade?: Shading;
}

interface Cell extends Framed, Pick<CellStyle, 'verticalAlign' | 'textDirection'> {
  right?: number;
  /** Counts only where the edges say nothing. */
  width?: number;
  joinsLeft?: boolean;
  joinsAbove?: boolean;
}

export interface Row extends Framed {
  cells: Cell[];
  /** The one that the next `\cellx` completes. */
  cell: Cell;
  /** The border that is being described. */
  edge?: { holder: 'row' | 'cell'; name: Edge };
  left?: number;
  /** Half the space between the texts of two cells. */
  halfGap?: number;
  spacing?: number;
  /** An exact one is negative. */
  height?: number;
  position?: TableStyle['position'];
  isHeader?: boolean;
  keepTogether?: boolean;
  rightToLeft?: boolean;
  float?: FloatFormat;
  distance?: Sides<number>;
}

/** Word allows 63. Further cells share the last one's width. */
const MOST_CELLS = 1024;
const USUAL_CELL_WIDTH = 72;
/** Word has always had the words for a cell's left and top padding the wrong way round. Programs that name no unit do not. */
const CELL_PADDINGS: [Side, string][] = [
  ['top', 'l'],
  ['right', 'r'],
  ['bottom', 'b'],
  ['left', 't'],
];

export function copyRow(row: Row): Row {
  return { ...row, cells: [...row.cells], cell: { ...row.cell } };
}

function set(change: (value: number) => Partial<Row>): Change<Row> {
  return (row, value) => Object.assign(row, change(value));
}

function setCell(change: (value: number) => Cell): Change<Row> {
  return (row, value) => Object.assign(row.cell, change(value));
}

function editBorder(row: Row): StatedBorder {
  if (!row.edge) return {};
  const holder = row.edge.holder === 'row' ? row : row.cell;
  const border = { ...holder.edges?.[row.edge.name] };
  holder.edges = { ...holder.edges, [row.edge.name]: border };
  return border;
}

function startBorder(holder: 'row' | 'cell', name: Edge): Change<Row> {
  return set(() => ({ edge: { holder, name } }));
}

function listPaddings(
  prefix: string,
  sides: [Side, string][],
  find: (row: Row) => Framed,
): Record<string, Change<Row>> {
  const changes: Record<string, Change<Row>> = {};
  for (const [side, letter] of sides) {
    changes[`${prefix}${letter}`] = (row, twips) => {
      find(row).padding = { ...find(row).padding, [side]: Math.max(0, toLength(twips)) };
    };
    changes[`${prefix}f${letter}`] = (row, unit) => {
      find(row).unpadded = { ...find(row).unpadded, [side]: unit === 0 };
    };
  }
  return changes;
}

function listFloatChanges(): Record<string, Change<Row>> {
  const changes: Record<string, Change<Row>> = {};
  for (const [names, change] of Object.entries(FLOAT_CHANGES)) {
    changes[names.replace(/\bp/g, 'tp')] = (row, value) => {
      row.float = { ...row.float, ...change(value) };
    };
  }
  for (const [side] of SIDES) {
    changes[`tdfrmtxt${side[0].toUpperCase()}${side.slice(1)}`] = (row, twips) => {
      row.distance = { ...row.distance, [side]: Math.max(0, toLength(twips)) };
    };
  }
  return changes;
}

/** The words after which those for a border describe one of the row or of a cell. */
export const ROW_BORDERS: Record<string, Change<Row>> = {
  ...Object.fromEntries(SIDES.map(([side, letter]) => [`trbrdr${letter}`, startBorder('row', side)])),
  ...Object.fromEntries(SIDES.map(([side, letter]) => [`clbrdr${letter}`, startBorder('cell', side)])),
  trbrdrh: startBorder('row', 'horizontal'),
  trbrdrv: startBorder('row', 'vertical'),
  cldglu: startBorder('cell', 'down'),
  cldgll: startBorder('cell', 'up'),
};

export const ROW_PROPERTIES: Map<string, Property<Row>> = listProperties<Row>({
  cellx: (row, twips) => {
    // A table can be wider than any page.
    if (row.cells.length < MOST_CELLS) row.cells.push({ ...row.cell, right: twips / TWIPS_PER_POINT });
    row.cell = {};
    row.edge = undefined;
  },
  trleft: set((twips) => ({ left: toLength(twips) })),
  trgaph: set((twips) => ({ halfGap: Math.max(0, toLength(twips)) })),
  trspdl: set((twips) => ({ spacing: 2 * toLength(twips) })),
  trrh: set((twips) => ({ height: toLength(twips) })),
  trql: set(() => ({ position: 'left' })),
  trqc: set(() => ({ position: 'center' })),
  trqr: set(() => ({ position: 'right' })),
  trhdr: set((value) => ({ isHeader: value !== 0 })),
  trkeep: set((value) => ({ keepTogether: value !== 0 })),
  'rtlrow taprtl': set((value) => ({ rightToLeft: value !== 0 })),
  clmrg: setCell(() => ({ joinsLeft: true })),
  clvmrg: setCell(() => ({ joinsAbove: true })),
  clwWidth: setCell((twips) => ({ width: toLength(twips) })),
  clvertalc: setCell(() => ({ verticalAlign: 'middle' })),
  clvertalb: setCell(() => ({ verticalAlign: 'bottom' })),
  cltxbtlr: setCell(() => ({ textDirection: 'up' })),
  'cltxtbrl cltxtbrlv': setCell(() => ({ textDirection: 'down' })),
  ...ROW_BORDERS,
  ...changesOfBorders(editBorder),
  ...changesOfShading<Row>(['clcbpat', 'clcfpat', 'clshdng'], (row) => row.cell),
  ...listPaddings('trpadd', SIDES, (row) => row),
  ...listPaddings('clpad', CELL_PADDINGS, (row) => row.cell),
  ...listFloatChanges(),
});

/** The words, beside those for borders, that an output without looks can do without. */
export const ROW_LOOKS: string[] = [...ROW_PROPERTIES.keys()].filter((name) =>
  /^(..pad|clvertal|cltx|trrh)/.test(name),
);

export function findBackground({ cells }: Row, index: number): string {
  const shade = cells[index]?.shade;
  return shade ? mixShading(shade) : '';
}

/** `count` is how many cells the row has, whatever it defines. */
export function toRowFormat(row: Row, count: number): RowFormat {
  const { height = 0, isHeader = false, keepTogether = false } = row;
  const cells = buildCells(row, count);
  return {
    cells,
    isHeader,
    keepTogether,
    minHeight: Math.abs(height),
    isExact: height < 0,
    table: buildTableStyle(row),
  };
}

function buildCells({ cells, left: start = 0 }: Row, count: number): CellFormat[] {
  const formats: CellFormat[] = [];
  for (let index = 0; index < count && cells.length > 0; index++) {
    const cell = cells[Math.min(index, cells.length - 1)];
    const left = formats.at(-1)?.right ?? start;
    const sharing = index < cells.length - 1 ? 1 : count - index;
    const room = (cell.right ?? 0) - left;
    const right = left + (room > 0 ? room / sharing : Math.abs(cell.width || USUAL_CELL_WIDTH));
    const [joinsLeft, joinsAbove] = [cell.joinsLeft, cell.joinsAbove].map((joins) => index < cells.length && !!joins);
    formats.push({ left, right, joinsLeft, joinsAbove, style: buildCellStyle(cell) });
  }
  return formats;
}

function buildCellStyle(cell: Cell): CellStyle | undefined {
  const { shade, padding, verticalAlign, textDirection } = cell;
  const diagonals = pickBorders(cell, ['up', 'down']);
  return compact<CellStyle>({
    background: (shade && mixShading(shade)) || undefined,
    borders: pickBorders(cell, ['top', 'right', 'bottom', 'left']),
    padding: cell.unpadded
      ? pickPadding(cell)
      : padding && compact({ ...padding, top: padding.left, left: padding.top }),
    diagonals: diagonals?.up?.width || diagonals?.down?.width ? diagonals : undefined,
    verticalAlign,
    textDirection,
  });
}

function buildTableStyle(row: Row): TableStyle {
  const { halfGap = 0, spacing = 0, position = 'left' } = row;
  const style: TableStyle = {
    borders: pickBorders(row, ['top', 'right', 'bottom', 'left']) ?? {},
    innerBorders: pickBorders(row, ['horizontal', 'vertical']) ?? {},
    cellPadding: { top: 0, right: halfGap, bottom: 0, left: halfGap, ...pickPadding(row) },
    position,
    spaceBefore: 0,
    spaceAfter: 0,
  };
  if (spacing > 0) style.cellSpacing = spacing;
  return style;
}

function pickBorders<Name extends Edge>({ edges }: Framed, names: Name[]): Partial<Record<Name, Border>> | undefined {
  if (!edges) return undefined;
  const borders: Partial<Record<Name, Border>> = {};
  for (const name of names) if (edges[name]) borders[name] = buildBorder(edges[name]);
  return compact(borders);
}

function pickPadding({ padding, unpadded }: Framed): Sides<number> | undefined {
  return padding && compact(Object.fromEntries(Object.entries(padding).filter(([side]) => !unpadded?.[side as Side])));
}
