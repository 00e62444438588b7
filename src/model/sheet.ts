// Where a sheet's content lies on its grid, and how the sheet prints. Rows and columns count from 0, hidden ones too.
import { type Fill, fill } from './drawn-shape.js';
import { cellStyle, color, sides, textStyle } from './look-shapes.js';
import type { CellStyle, Color, Sides, TextStyle } from './looks.js';
import { arrayShape, boolean, choice, integer, number, object, positive, type Shape, string } from './shape.js';

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

/** All four edges belong to it. */
export interface SheetRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Neighbouring rows or columns, with both ends. */
export interface SheetSpan {
  first: number;
  last: number;
}

/** A height is in points, and a width in digits of the sheet's font. 0 hides them. */
export interface SheetSize extends SheetSpan {
  size: number;
  /** The height was only what the text needed, and follows the text. */
  automatic?: boolean;
}

/** A sheet's widths, heights and print set-up. It holds no text. */
export interface SheetLayout {
  /** Of text that names none. Default: Calibri, at 11 points. */
  font?: string;
  size?: number;
  color?: Color;
  /** For a column that has none of its own, in digits. */
  columnWidth?: number;
  /** For a row that has none of its own. Without it, such a row is as high as its text. */
  rowHeight?: number;
  /** For such a row where there is no `rowHeight`. Default: what the sheet's font needs. */
  leastRowHeight?: number;
  columns?: SheetSize[];
  rows?: SheetSize[];
  merges?: SheetRange[];
  /** Within a layer, a later one lies over an earlier one. */
  areas?: SheetArea[];
  rightToLeft?: boolean;
  /** It is measured as Excel for Mac does, in whole points. Default: as Excel for Windows does. */
  wholePoints?: boolean;
  /** Its widths are points and not digits, and all its measures print as they are stated, as in OpenDocument. */
  inPoints?: boolean;
  print?: SheetPrint;
}

/** Looks that belong to a place, whatever is written there. */
export interface SheetArea extends SheetRange {
  /** A table's style lies `under` the cells' own looks, and a conditional format `over` them. */
  layer: 'under' | 'empty' | 'over';
  style?: CellStyle;
  look?: SheetLook;
}

export interface SheetPrint {
  /** The section's `page.margins` win over them. */
  margins?: Sides<number>;
  /** Each starts a page. Default: all that is used. */
  areas?: SheetRange[];
  /** They repeat on every later page. */
  titleRows?: SheetSpan;
  titleColumns?: SheetSpan;
  /** The rows and columns that start a page. */
  rowBreaks?: number[];
  columnBreaks?: number[];
  /** Pages go across before they go down. */
  acrossFirst?: boolean;
  /** 1 is the natural size. Without it and `fit`, a sheet that is a little too wide shrinks to its page. */
  scale?: number;
  /** The most pages each way. */
  fit?: { across?: number; down?: number };
  centered?: { across?: boolean; down?: boolean };
  gridLines?: boolean;
  /** The columns' letters and the rows' numbers. */
  headings?: boolean;
  /** The sheet is one drawing, which fills its page. */
  chart?: boolean;
}

/** What a spreadsheet can do with a cell beyond its `CellStyle`. Only a printed sheet shows it. */
export interface SheetLook {
  /** The text's looks where its runs have none. In an `over` area they win. */
  text?: TextStyle;
  /** `fill` repeats the text, and `across` centres it over the empty cells after it that say the same. */
  align?: 'fill' | 'across' | 'distributed';
  verticalAlign?: 'justify' | 'distributed';
  wraps?: boolean;
  shrinks?: boolean;
  /** In steps of three spaces. */
  indent?: number;
  /** How many spaces were typed before and after the text. */
  spaces?: { before: number; after: number };
  /** Degrees, counter-clockwise. */
  rotation?: number;
  /** The letters stand upright, one below another. */
  stacked?: boolean;
  /** A pattern or gradient, over the background. */
  fill?: Fill;
  /** The dashes and gaps of borders that `Border.line` cannot describe. */
  dashes?: Sides<number[]>;
  diagonal?: { width: number; color: Color; up?: boolean; down?: boolean };
  bar?: SheetBar;
  icon?: SheetIcon;
  sparkline?: Sparkline;
  /** Only the bar or the icon shows. */
  hidesText?: boolean;
  /** A truth value shows as a box. */
  checkBox?: boolean;
}

/** Its ends and its axis are shares of the cell's width. */
export interface SheetBar {
  from: number;
  to: number;
  color: Color;
  border?: Color;
  /** It fades towards `to`. */
  gradient?: boolean;
  axis?: number;
}

const ICON_FORMS = [
  'arrow',
  'triangle',
  'dash',
  'circle',
  'diamond',
  'flag',
  'tick',
  'cross',
  'exclamation',
  'star',
  'pie',
  'bars',
  'boxes',
] as const;

export interface SheetIcon {
  form: (typeof ICON_FORMS)[number];
  color: Color;
  /** Degrees, clockwise from upright. */
  rotation?: number;
  /** How much of a star, a pie, bars or boxes is filled, from 0 to 1. */
  share?: number;
}

export interface Sparkline {
  kind: 'line' | 'column';
  /** Each lies `at` a share of the cell's width, and `level` is a share of its height. `color` marks it. */
  points: { at: number; level: number; color?: Color }[];
  /** The level at which columns start. */
  base: number;
  color: Color;
}

/** A cell, and an offset in points from its top left corner. */
export interface SheetPoint {
  row: number;
  column: number;
  x?: number;
  y?: number;
}

/** Where a block starts. One with `x` and `y` floats over the cells; any other fills them. */
export interface SheetPlace extends SheetPoint {
  /** The far corner of a drawing that stretches with the cells. */
  to?: SheetPoint;
  /** For a member of a group: the share of each side of the group's rectangle that it leaves free. */
  insets?: Sides<number>;
  /** A drawing's place in the stack. A higher one covers a lower one. */
  order?: number;
  /** Those that a table's rows and columns lie in, where they leave gaps. Any more are inserted after the last. */
  rows?: number[];
  columns?: number[];
  /** Of the cell that a paragraph or figure fills. */
  style?: CellStyle;
  look?: SheetLook;
  /** A drawing that shows only on the screen. */
  unprinted?: boolean;
}

const row = integer(0, MOST_ROWS - 1);
const column = integer(0, MOST_COLUMNS - 1);
const rangeFields = { top: row, left: column, bottom: row, right: column };
const EDGES: (keyof SheetRange)[] = ['top', 'left', 'bottom', 'right'];
const range = object<SheetRange>(rangeFields, EDGES);
const span = object<SheetSpan>({ first: row, last: row }, ['first', 'last']);
const size = object<SheetSize>({ first: row, last: row, size: number, automatic: boolean }, ['first', 'last', 'size']);
const pointFields = { row, column, x: number, y: number };

const bar = object<SheetBar>({ from: number, to: number, color, border: color, gradient: boolean, axis: number }, [
  'from',
  'to',
  'color',
]);

const sparkline = object<Sparkline>(
  {
    kind: choice('line', 'column'),
    points: arrayShape(object({ at: number, level: number, color }, ['at', 'level'])),
    base: number,
    color,
  },
  ['kind', 'points', 'base', 'color'],
);

export const sheetLook: Shape = object<SheetLook>({
  text: textStyle,
  align: choice('fill', 'across', 'distributed'),
  verticalAlign: choice('justify', 'distributed'),
  wraps: boolean,
  shrinks: boolean,
  indent: number,
  spaces: object({ before: integer(0), after: integer(0) }, ['before', 'after']),
  rotation: number,
  stacked: boolean,
  fill,
  dashes: sides(arrayShape(number)),
  diagonal: object({ width: number, color, up: boolean, down: boolean }, ['width', 'color']),
  bar,
  icon: object<SheetIcon>({ form: choice(...ICON_FORMS), color, rotation: number, share: number }, ['form', 'color']),
  sparkline,
  hidesText: boolean,
  checkBox: boolean,
});

const area = object<SheetArea>(
  { ...rangeFields, layer: choice('under', 'empty', 'over'), style: cellStyle, look: sheetLook },
  [...EDGES, 'layer'],
);

const print = object<SheetPrint>({
  margins: sides(number),
  areas: arrayShape(range),
  titleRows: span,
  titleColumns: span,
  rowBreaks: arrayShape(row),
  columnBreaks: arrayShape(column),
  acrossFirst: boolean,
  scale: positive,
  fit: object({ across: integer(1), down: integer(1) }),
  centered: object({ across: boolean, down: boolean }),
  gridLines: boolean,
  headings: boolean,
  chart: boolean,
});

export const sheetLayout: Shape = object<SheetLayout>({
  font: string,
  size: positive,
  color,
  columnWidth: number,
  rowHeight: number,
  leastRowHeight: number,
  columns: arrayShape(size),
  rows: arrayShape(size),
  merges: arrayShape(range),
  areas: arrayShape(area),
  rightToLeft: boolean,
  wholePoints: boolean,
  inPoints: boolean,
  print,
});

export const sheetPlace: Shape = object<SheetPlace>(
  {
    ...pointFields,
    to: object<SheetPoint>(pointFields, ['row', 'column']),
    insets: sides(number),
    order: number,
    rows: arrayShape(row),
    columns: arrayShape(column),
    style: cellStyle,
    look: sheetLook,
    unprinted: boolean,
  },
  ['row', 'column'],
);
