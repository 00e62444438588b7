// The positions of Word's floats, which all its formats state in the same terms.
import type { Box, Table } from '../../model/document.js';
import type { Sides } from '../../model/looks.js';
import { compact } from '../../model/nodes.js';
import type { Placement, Wrapping } from '../../model/placement.js';
import { rounded } from '../../model/units.js';

/** One coordinate. `from` and `align` have DrawingML's names. */
export interface Position {
  from: string;
  offset: number;
  align?: string | undefined;
}

/** Paragraphs that are taken out of the flow. A width or height of 0 is left to the text. */
export interface TextFrameSetup {
  x: Position;
  y: Position;
  width: number;
  minHeight: number;
  hasTextBeside: boolean;
  distance: { across: number; down: number };
}

/** Where a frame or a table is said to float. Whatever is left out has Word's default. */
export interface FloatFormat {
  x?: number;
  y?: number;
  xFrom?: string;
  yFrom?: string;
  xAlign?: string;
  yAlign?: string;
}

export interface FrameFormat extends FloatFormat {
  width?: number;
  height?: number;
  /** The `height` does not count. */
  fitsText?: boolean;
  hasTextBeside?: boolean;
  distanceAcross?: number;
  distanceDown?: number;
  isDropCapital?: boolean;
  dropLines?: number;
}

const ACROSS_FROM = new Map<string, Partial<Placement>>([
  ['page', { xFrom: 'page' }],
  ['margin', { xArea: 'margins' }],
  ['character', { xArea: 'character' }],
  ['leftMargin', { xFrom: 'page', xArea: 'leftMargin' }],
  ['rightMargin', { xFrom: 'page', xArea: 'rightMargin' }],
  ['insideMargin', { xFrom: 'page', xArea: 'insideMargin' }],
  ['outsideMargin', { xFrom: 'page', xArea: 'outsideMargin' }],
]);
const DOWN_FROM = new Map<string, Partial<Placement>>([
  ['page', { yFrom: 'page' }],
  ['margin', { yFrom: 'margin' }],
  ['line', { yArea: 'line' }],
  ['topMargin', { yFrom: 'page', yArea: 'topMargin' }],
  ['bottomMargin', { yFrom: 'page', yArea: 'bottomMargin' }],
  ['insideMargin', { yFrom: 'page', yArea: 'insideMargin' }],
  ['outsideMargin', { yFrom: 'page', yArea: 'outsideMargin' }],
]);
const SIDES = new Map<string | undefined, Partial<Placement>>([
  ['left', { x: 'left' }],
  ['center', { x: 'center' }],
  ['right', { x: 'right' }],
  ['inside', { x: 'left', mirrored: true }],
  ['outside', { x: 'right', mirrored: true }],
]);
const LEVELS: Placement['yAlign'][] = ['top', 'center', 'bottom', 'inside', 'outside'];
/** The side of the square in which a contour's points are given. */
export const CONTOUR_SIZE = 21_600;
/** Each line beside a contour is cut with all its edges. Word's own have a few dozen. */
const MOST_CORNERS = 500;

export function buildPlacement(wrap: Placement['wrap'], x: Position, y: Position): Placement {
  const origin = DOWN_FROM.get(y.from);
  const yAlign = origin && LEVELS.find((level) => level === y.align);
  return {
    wrap,
    ...(SIDES.get(x.align) ?? { x: rounded(x.offset) }),
    ...(yAlign ? { yAlign } : { y: rounded(y.offset) }),
    ...ACROSS_FROM.get(x.from),
    ...origin,
  };
}

export function buildFrame({ x, y, width, minHeight, hasTextBeside, distance: { across, down } }: TextFrameSetup): Box {
  const placement = buildPlacement(hasTextBeside ? 'around' : 'topAndBottom', x, y);
  placement.wrapping = { distance: { top: down, right: across, bottom: down, left: across }, side: 'both' };
  const style = compact({ width: width > 0 ? width : undefined, minHeight: minHeight > 0 ? minHeight : undefined });
  return { type: 'box', blocks: [], style: style ?? {}, placement };
}

function locate({ x = 0, y, xFrom = 'text', yFrom = 'margin', xAlign, yAlign }: FloatFormat): [Position, Position] {
  const isInText = yAlign === 'inline' || (yAlign ?? y) === undefined;
  return [
    { from: xFrom, offset: x, align: xAlign },
    { from: isInText ? 'text' : yFrom, offset: y ?? 0, align: yAlign },
  ];
}

export function frameBox(frame: FrameFormat): Box {
  const { width = 0, height = 0, hasTextBeside = true, distanceAcross: across = 0, distanceDown: down = 0 } = frame;
  const [x, y] = locate(frame);
  return buildFrame({ x, y, width, minHeight: frame.fitsText ? 0 : height, hasTextBeside, distance: { across, down } });
}

/** The box for a table that text flows round. */
export function floatTable(table: Table, place: FloatFormat, distance: Sides<number>): Box {
  const placement = buildPlacement('around', ...locate(place));
  placement.wrapping = { distance, side: 'both', avoidsOthers: true };
  const width = table.style?.width;
  const filling = typeof width === 'string' ? { ...table, style: { ...table.style, width: '100%' as const } } : table;
  return { type: 'box', blocks: [filling], placement, style: width === undefined ? {} : { width } };
}

/** Takes the points' x and y in turn. */
export function toContour(coordinates: number[]): Wrapping['contour'] {
  const count = Math.floor(coordinates.length / 2);
  if (count === 0 || count > MOST_CORNERS || !coordinates.every(Number.isFinite)) return undefined;
  return Array.from({ length: count }, (_, index) => ({
    x: coordinates[2 * index] / CONTOUR_SIZE || 0,
    y: coordinates[2 * index + 1] / CONTOUR_SIZE || 0,
  }));
}
