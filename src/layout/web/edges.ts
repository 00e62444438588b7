// Margins, borders and padding in pixels (CSS 2, chapter 8).
import { type Length, resolve } from '../../css/lengths.js';
import type { Box } from './box.js';
import type { Style } from './style.js';

export interface Sides {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export interface Edges {
  /** An automatic one counts as 0. */
  margin: Sides;
  border: Sides;
  /** Border and padding together. */
  inset: Sides;
  /** The sums of opposite insets, and of opposite margins. */
  across: number;
  down: number;
  marginAcross: number;
  marginDown: number;
}

/** What a style remembers of the last box that had it. */
export interface KnownEdges extends Edges {
  ownBorder: Sides;
  isOfCell: boolean;
}

export const NO_SIDES: Sides = { top: 0, right: 0, bottom: 0, left: 0 };
export const NO_EDGES: Edges = buildEdges(NO_SIDES, NO_SIDES, NO_SIDES);

export function buildEdges(margin: Sides, border: Sides, padding: Sides): Edges {
  const inset = {
    top: border.top + padding.top,
    right: border.right + padding.right,
    bottom: border.bottom + padding.bottom,
    left: border.left + padding.left,
  };
  const [marginAcross, marginDown] = [margin.left + margin.right, margin.top + margin.bottom];
  return {
    margin,
    border,
    inset,
    across: inset.left + inset.right,
    down: inset.top + inset.bottom,
    marginAcross,
    marginDown,
  };
}

/** Percentages refer to `width`, on all four sides. */
export function resolveEdges(box: Box, width: number): Edges {
  const { style, kind, collapsedBorder } = box;
  const isCell = kind === 'cell';
  const known = style.edges;
  const fits = known && (collapsedBorder ?? known.ownBorder) === known.border && isCell === known.isOfCell;
  if (fits && kind !== 'table') return known;
  const margins = [style.marginTop, style.marginRight, style.marginBottom, style.marginLeft];
  const paddings = [style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft];
  const padding = collapsedBorder && kind === 'table' ? NO_SIDES : resolveSides(paddings, width);
  const ownBorder = borderWidths(style);
  const edges = buildEdges(isCell ? NO_SIDES : resolveSides(margins, width), collapsedBorder ?? ownBorder, padding);
  const isFixed = [...margins, ...paddings].every((length) => typeof length !== 'function');
  if (isFixed && kind !== 'table') style.edges = Object.assign(edges, { ownBorder, isOfCell: isCell });
  return edges;
}

function borderWidths(style: Style): Sides {
  return {
    top: style.borderTopWidth,
    right: style.borderRightWidth,
    bottom: style.borderBottomWidth,
    left: style.borderLeftWidth,
  };
}

function resolveSides(lengths: (Length | 'auto')[], width: number): Sides {
  const [top, right, bottom, left] = lengths.map((length) => (length === 'auto' ? 0 : resolve(length, width)));
  return { top, right, bottom, left };
}
