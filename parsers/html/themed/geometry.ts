// An element's box in points: margins, borders, padding and size, within the room that it is given.

import { blend } from '../../../src/css/color.js';
import { SIDES } from '../../../src/css/shorthands.js';
import { split } from '../../../src/css/values.js';
import type { Border, Frame, Sides, Width } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import type { Element } from '../tree.js';
import { INK, resolveColor } from './colors.js';
import type { Computed } from './computed.js';
import { parseLength, parsePoints, resolve } from './points.js';

export interface Geometry extends Frame {
  /** Only the sides that are declared. */
  margin: Sides<number>;
  padding: Sides<number>;
  radius?: number;
  /** With padding and borders, as are the next two. Absent when the box fills its room. */
  width?: number;
  /** The same, as a share of the room where it was declared as one. */
  modelWidth?: Width;
  minHeight?: number;
  /** Padding and borders across the box. */
  insets: number;
  /** The width that the box was given, and the width that it leaves for its content. */
  outerRoom: number;
  room: number;
}

const BORDER_WIDTHS = new Map([
  ['thin', '1px'],
  ['medium', '3px'],
  ['thick', '5px'],
]);
const PIXEL = 0.75;

export function computedCss(element: Element): Computed {
  return element.style.css as Computed;
}

export function declaredValue(element: Element, property: string): string | undefined {
  return element.style.css?.declared.get(property);
}

export function isRightToLeft(element: Element): boolean {
  return declaredValue(element, 'direction') === 'rtl';
}

/** For a row or table, whose first item then stands at the right. */
export function readDirection(element: Element): 'rtl' | undefined {
  return isRightToLeft(element) ? 'rtl' : undefined;
}

export function across(sides: Sides<number> | undefined): number {
  return (sides?.left ?? 0) + (sides?.right ?? 0);
}

export function down(sides: Sides<number> | undefined): number {
  return (sides?.top ?? 0) + (sides?.bottom ?? 0);
}

export function percent(part: number, whole: number): Width {
  return `${rounded(Math.min(Math.max((part / whole) * 100 || 0, 0), 100))}%`;
}

export function measure(css: Computed, outerRoom: number): Geometry {
  const pull = css.scale.pageWidth / 4;
  const margin = readSides(css, 'margin', outerRoom, -pull);
  const padding = readSides(css, 'padding', outerRoom, 0);

  const borders = readBorders(css);
  const lines = Object.fromEntries(SIDES.map((side) => [side, borders?.[side]?.width ?? 0]));
  const insets = across(padding) + across(lines);
  const geometry: Geometry = { margin, padding, borders, background: css.background, insets, outerRoom, room: 0 };
  const isBorderBox = css.declared.get('box-sizing') === 'border-box';
  sizeAcross(geometry, css, isBorderBox ? 0 : insets);
  geometry.room = Math.max((geometry.width ?? outerRoom - across(margin)) - insets, 1);
  const height = Math.max(
    ...['height', 'min-height'].map((name) => parsePoints(css.declared.get(name), css.scale) ?? 0),
  );
  const outerHeight = height + (isBorderBox ? 0 : down(padding) + down(lines));
  if (height > 0) {
    geometry.minHeight = rounded(Math.min(outerHeight, css.scale.pageHeight - PIXEL));
  }
  const [corner] = split(css.declared.get('border-top-left-radius') ?? '');
  const radius = parsePoints(corner, css.scale, geometry.width ?? geometry.minHeight ?? css.scale.em);
  if (radius && radius > 0 && (borders || css.background)) geometry.radius = Math.min(radius, outerRoom / 2);
  return geometry;
}

function readSides(css: Computed, property: string, room: number, least: number): Sides<number> {
  const sides: Sides<number> = {};
  for (const side of SIDES) {
    const points = parsePoints(css.declared.get(`${property}-${side}`), css.scale, room);
    if (points === undefined) continue;
    const isAcross = side === 'left' || side === 'right';
    sides[side] = Math.min(Math.max(points, least), isAcross ? room : css.scale.pageHeight / 2);
  }
  return sides;
}

function sizeAcross(geometry: Geometry, css: Computed, extra: number): void {
  const { outerRoom, margin, insets } = geometry;
  const [width, most, least] = ['width', 'max-width', 'min-width'].map((name) =>
    parseLength(css.declared.get(name), css.scale),
  );
  const available = outerRoom - across(margin);
  const wanted = width ? resolve(width, outerRoom) + extra : available;
  const bounded = Math.max(
    Math.min(wanted, most ? resolve(most, outerRoom) + extra : wanted),
    least ? resolve(least, outerRoom) + extra : 0,
  );
  // A table is as narrow as its content, unless something says otherwise.
  if (!width && bounded >= available && least?.share !== 1) return;
  geometry.width = rounded(Math.max(Math.min(bounded, available), insets));
  const isRelative = bounded >= available || (bounded === wanted && width?.share);
  geometry.modelWidth = isRelative ? percent(geometry.width, outerRoom) : geometry.width;
}

/** Gives nothing when no side has a line. A side that is declared to have none gets a width of 0. */
export function readBorders(css: Computed, keepsNone = false): Sides<Border> | undefined {
  let borders: Sides<Border> | undefined;
  for (const side of SIDES) {
    const border = readBorder(css, side);
    if (border && (border.width > 0 || keepsNone)) borders = { ...borders, [side]: border };
  }
  return borders;
}

function readBorder(
  { declared, scale, color: textColor = INK, backdrop, opacity }: Computed,
  side: string,
): Border | undefined {
  const line = declared.get(`border-${side}-style`);
  if (line === undefined) return undefined;
  const written = declared.get(`border-${side}-width`) ?? 'medium';
  const points = parsePoints(BORDER_WIDTHS.get(written) ?? written, scale) ?? 0;
  if (points <= 0 || /^(none|hidden|initial|unset)$/.test(line)) return { width: 0 };
  const color = resolveColor(declared.get(`border-${side}-color`), textColor) ?? { hex: textColor, alpha: 1 };
  // A sunken or raised line has a light half, and so looks paler than its colour.
  const alpha = color.alpha * opacity * (/^(inset|outset|groove|ridge)$/.test(line) ? 0.5 : 1);
  // Browsers draw borders in whole pixels.
  const width = Math.max(Math.floor(points / PIXEL + 0.01), 1) * PIXEL;
  const border: Border = { width, color: blend({ hex: color.hex, alpha }, backdrop) };
  if (line === 'dashed' || line === 'dotted' || line === 'double') border.line = line;
  return border;
}
