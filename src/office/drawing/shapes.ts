// Where a DrawingML shape lies, and what it looks like.

import { child, numberAttribute, type XmlElement } from '../../codecs/xml/element.js';
import type { Border, BoxStyle, Sides } from '../../model/looks.js';
import { EMU_PER_POINT, rounded } from '../../model/units.js';
import type { DrawingTheme, Fill } from './theme.js';

export interface Bounds {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Leads from a group's own coordinates to those outside it. */
export type Mapping = (bounds: Bounds) => Bounds;

export interface Paint extends Fill {
  line?: Border | undefined;
}

const USUAL_LINE_WIDTH = 0.75;

/** A length in EMU, as points. */
export function emuAttribute(element: XmlElement | undefined, name: string): number | undefined {
  const value = numberAttribute(element, name);
  return value && rounded(value / EMU_PER_POINT);
}

/** From an `xfrm` element, in EMU, since a group's own units can be too small to round. */
export function readBounds(transform: XmlElement | undefined, offset = 'a:off', extent = 'a:ext'): Bounds | undefined {
  const [corner, size] = [child(transform, offset), child(transform, extent)];
  if (!size) return undefined;
  return {
    x: numberAttribute(corner, 'x') ?? 0,
    y: numberAttribute(corner, 'y') ?? 0,
    width: numberAttribute(size, 'cx') ?? 0,
    height: numberAttribute(size, 'cy') ?? 0,
  };
}

/** The outermost mapping: from EMU to points. */
export function inPoints({ x, y, width, height }: Bounds): Bounds {
  const points = (emu: number): number => (Number.isFinite(emu) ? rounded(emu / EMU_PER_POINT) : 0);
  return { x: points(x), y: points(y), width: points(width), height: points(height) };
}

/** `own` is the area, in the group's coordinates, that is stretched over `outer`. */
export function mappingWithin(outer: Bounds | undefined, own: Bounds | undefined, outside: Mapping): Mapping {
  if (!outer || !own) return outside;
  const across = own.width > 0 ? outer.width / own.width : 1;
  const down = own.height > 0 ? outer.height / own.height : 1;
  return ({ x, y, width, height }) =>
    outside({
      x: outer.x + (x - own.x) * across,
      y: outer.y + (y - own.y) * down,
      width: width * across,
      height: height * down,
    });
}

export function groupMapping(transform: XmlElement | undefined, outside: Mapping): Mapping {
  return mappingWithin(readBounds(transform), readBounds(transform, 'a:chOff', 'a:chExt'), outside);
}

/** `properties` are a shape's `spPr` and then those that it inherits from. `style` refers to the theme. */
export function readPaint(
  properties: (XmlElement | undefined)[],
  style: XmlElement | undefined,
  theme: DrawingTheme,
): Paint {
  const fill = properties.map((element) => theme.fill(element)).find(Boolean);
  const reference = child(style, 'a:lnRef');
  const lines = [...properties.map((element) => child(element, 'a:ln')), theme.referencedLine(reference)];
  return {
    ...(fill ?? theme.referencedFill(child(style, 'a:fillRef'))),
    line: readLine(lines, theme, theme.color(reference)),
  };
}

/** The first of the `a:ln` elements that sets a property decides it. */
export function readLine(
  lines: (XmlElement | undefined)[],
  theme: DrawingTheme,
  placeholder?: string,
): Border | undefined {
  const color = lines.map((line) => theme.fill(line, placeholder)).find(Boolean)?.fill;
  if (!color) return undefined;
  const width = lines.map((line) => emuAttribute(line, 'w')).find(Boolean) ?? USUAL_LINE_WIDTH;
  const dash = lines.map((line) => child(line, 'a:prstDash')?.attributes.val).find(Boolean) ?? 'solid';
  if (dash === 'solid') return { width, color };
  return { width, color, line: /dash/i.test(dash) ? 'dashed' : 'dotted' };
}

export function paintToFrame({ fill, line }: Paint): BoxStyle {
  const style: BoxStyle = {};
  if (fill) style.background = fill;
  if (line) style.borders = { top: line, right: line, bottom: line, left: line };
  return style;
}

/** The space round the text of a shape, from its `bodyPr` attributes. */
export function readInsets(body: XmlElement | undefined): Required<Sides<number>> {
  return {
    top: emuAttribute(body, 'tIns') ?? 3.6,
    right: emuAttribute(body, 'rIns') ?? 7.2,
    bottom: emuAttribute(body, 'bIns') ?? 3.6,
    left: emuAttribute(body, 'lIns') ?? 7.2,
  };
}
