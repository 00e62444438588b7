// From computed styles to the model's looks of text and frames.
import { resolve } from '../../../css/lengths.js';
import type { Alignment, BlockStyle, Border, LineHeight, Sides, TextLook } from '../../../model/looks.js';
import { getOrCreate } from '../../../model/maps.js';
import { compact } from '../../../model/nodes.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { SIDES } from '../../boxes/looks.js';
import type { Box } from '../../web/box.js';
import type { BorderLine } from '../../web/fragment.js';
import type { Style } from '../../web/style.js';
import { inPoints, visibleLength } from './areas.js';
import { findBackdrop, findTextColor, makeOpaque } from './colors.js';
import type { Surround } from './scene.js';

const LEAST_BOLD_WEIGHT = 600;
/** In points, as word processors bound it. */
const SIZES = { least: 1, most: 1600 };
/** Lines closer than this many ems are a trick of layout, and would print over each other. */
const TIGHTEST_LINES = 0.75;
const SINGLE_SPACING = { lines: 1 };
const BORDER_LINES = new Set<string>(['dashed', 'dotted', 'double']);

const textLooks = new WeakMap<Style, Map<string, Required<TextLook>>>();

/** What holds inside the box. */
export function enterBox({ style, paintsCanvas, node }: Box, outer: Surround): Surround {
  const opacity = outer.opacity * Math.min(Math.max(style.opacity, 0), 1);
  const backdrop = paintsCanvas ? outer.backdrop : findBackdrop(style, { backdrop: outer.backdrop, opacity });
  if (!node) return backdrop === outer.backdrop && opacity === outer.opacity ? outer : { ...outer, backdrop, opacity };
  const isText = 'type' in node && (node.type === 'paragraph' || node.type === 'heading' || node.type === 'code');
  return { scene: outer.scene, backdrop, opacity, node: isText ? node : undefined };
}

/** The result is shared, and must not be changed. */
export function readTextLook(style: Style, surround: Surround): Required<TextLook> {
  const known = getOrCreate(textLooks, style, () => new Map());
  return getOrCreate(known, surround.backdrop + surround.opacity, () => ({
    font: style.fontFamily.join(', '),
    size: Math.min(Math.max(inPoints(style.fontSize), SIZES.least), SIZES.most),
    color: findTextColor(style, surround),
    bold: style.fontWeight >= LEAST_BOLD_WEIGHT,
    italic: style.fontStyle !== 'normal',
    caps: readCaps(style),
    letterSpacing: inPoints(style.letterSpacing),
  }));
}

function readCaps({ textTransform, fontVariantCaps }: Style): NonNullable<TextLook['caps']> {
  if (textTransform === 'uppercase') return 'all';
  return fontVariantCaps === 'normal' ? 'none' : 'small';
}

export function readAlignment({ textAlign, direction }: Style): Alignment {
  if (textAlign === 'start' || textAlign === 'end')
    return (textAlign === 'start') === (direction === 'ltr') ? 'left' : 'right';
  return textAlign.replace('-webkit-', '') as Alignment;
}

export function readLineHeight({ lineHeight, fontSize }: Style): LineHeight {
  if (lineHeight === 'normal' || fontSize === 0) return SINGLE_SPACING;
  const factor = typeof lineHeight === 'object' ? lineHeight.factor : lineHeight / fontSize;
  return Math.max(Math.round(factor * 1000) / 1000, TIGHTEST_LINES);
}

export function readBlockStyle(style: Style, surround: Surround): BlockStyle {
  const look: BlockStyle = {
    ...readTextLook(style, surround),
    lineHeight: readLineHeight(style),
    align: readAlignment(style),
  };
  if (style.direction === 'rtl') look.direction = 'rtl';
  return look;
}

/** `lines` are the top, right, bottom and left one. */
export function readBorders(lines: (BorderLine | undefined)[], surround: Surround): Sides<Border> | undefined {
  let borders: Sides<Border> | undefined;
  for (const [index, line] of lines.entries()) {
    if (!line || line.width === 0 || line.color.alpha === 0 || line.style === 'hidden') continue;
    const border: Border = { width: inPoints(line.width), color: makeOpaque(line.color, surround) };
    if (BORDER_LINES.has(line.style)) border.line = line.style as Border['line'];
    borders ??= {};
    borders[SIDES[index]] = border;
  }
  return borders;
}

/** The model has one radius for all corners, which is the least of them. */
export function readRadius(style: Style, { width, height }: Rectangle): number | undefined {
  const { borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius } = style;
  const corners = [borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius];
  return visibleLength(Math.min(width / 2, height / 2, ...corners.map(([across]) => resolve(across, width))));
}

/** What a node's own style says that CSS has no property for. */
export function keepOwnFields({ name, tabs }: BlockStyle = {}): BlockStyle | undefined {
  return name === undefined && tabs === undefined ? undefined : compact({ name, tabs });
}
