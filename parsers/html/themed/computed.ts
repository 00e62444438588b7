// The values that an element ends up with, once inheritance has filled in what no rule declares.

import { blend } from '../../../src/css/color.js';
import type { Viewport } from '../../../src/css/conditions.js';
import { readNumber } from '../../../src/css/lengths.js';
import { split, unquote } from '../../../src/css/values.js';
import type { Alignment, LineHeight, TextLook } from '../../../src/model/looks.js';
import { DEFAULT_THEME } from '../../../src/model/theme.js';
import { POINTS_PER_PIXEL, rounded } from '../../../src/model/units.js';
import type { Declarations } from '../style.js';
import { isBoldWeight, isItalicStyle, parseAlignment, ROLE_TAGS } from '../style.js';
import { INK, PAPER, readable, resolveBackground, resolveColor } from './colors.js';
import { parseLength, parsePoints, resolve, type Scale } from './points.js';

/** Under the theme, what no rule sets stays open for the theme to decide. */
export interface Computed {
  /** The element's own values, and those inherited ones that are kept as text. */
  declared: Declarations;

  scale: Scale;

  /** As inherited. That of `look` has been made readable on the backdrop. */
  color: string | undefined;
  look: TextLook;
  lineHeight: LineHeight | undefined;
  align: Alignment | undefined;
  indent: number | undefined;
  /** The height of the content, where it is declared. Percentages inside refer to it. */
  height: number | undefined;
  background: string | undefined;
  /** The colour behind the element's content. */
  backdrop: string;
  opacity: number;
  /** Inside a link: whether CSS underlines it. */
  linkUnderline: boolean | undefined;
}

const MEDIUM_SIZE = 12;

/** Smaller text is a trick of layout, and would be lost. */
const SMALLEST_SIZE = 4.5;
const LARGEST_SIZE = 400;
const FAINTEST = 0.25;
const SIZE_STEP = 1.2;
/** In pixels. */
const NAMED_SIZES = new Map<string | undefined, number>([
  ['xx-small', 9],
  ['x-small', 10],
  ['small', 13],
  ['medium', 16],
  ['initial', 16],
  ['large', 18],
  ['x-large', 24],
  ['xx-large', 32],
  ['xxx-large', 48],
]);
const INHERITED_AS_TEXT = [
  'text-align',
  'text-transform',
  'font-variant-caps',
  'white-space',
  'direction',
  'list-style-type',
  'list-style-position',
  'border-collapse',
  'border-spacing',
];
/** The theme's style for each tag whose size it sets. */
const THEME_ROLES = new Map([
  ...[1, 2, 3, 4, 5, 6].map((level): [string, string] => [`h${level}`, `heading${level}`]),
  ['pre', 'code'],
]);

export function initialValues({ width, height }: Viewport): Computed {
  const page = { pageWidth: width * POINTS_PER_PIXEL, pageHeight: height * POINTS_PER_PIXEL };
  return {
    declared: new Map(),
    scale: { ...page, em: DEFAULT_THEME.styles.body.size as number, rem: MEDIUM_SIZE },
    color: undefined,
    look: {},
    lineHeight: undefined,
    align: undefined,
    indent: undefined,
    height: page.pageHeight,
    background: undefined,
    backdrop: PAPER,
    opacity: 1,
    linkUnderline: undefined,
  };
}

/** Adds what is inherited to `declared`, which the result keeps. */
export function compute(tag: string, given: Declarations, outer: Computed): Computed {
  const declared = new Map(given);
  inherit(tag, declared, outer.declared);
  const parent = underTheme(tag, declared, outer);
  const css = { ...parent, declared, look: { ...parent.look } };
  computeFont(css, tag, parent);
  computeColors(css, parent);
  computeLines(css);
  css.height = settleHeights(declared, css.scale, parent.height);
  const lines = declared.get('text-decoration-line');
  if (tag === 'a' && lines !== undefined) css.linkUnderline = lines.includes('underline');
  return css;
}

function inherit(tag: string, declared: Map<string, string>, outer: Declarations): void {
  for (const [property, value] of declared) {
    const inherited =
      value === 'inherit' && !/^(font|line-height|opacity|letter|text-indent)/.test(property)
        ? outer.get(property)
        : undefined;
    if (inherited !== undefined && property !== 'color') declared.set(property, inherited);
  }
  for (const property of INHERITED_AS_TEXT) {
    const value = outer.get(property);
    if (value === undefined || !/^(unset)?$/.test(declared.get(property) ?? '')) continue;
    // The older way to centre a table leaves the text inside it alone.
    declared.set(property, tag === 'table' && value.startsWith('-webkit-') ? 'start' : value);
  }
}

/** The theme's headings and code do not inherit what it sets for them. */
function underTheme(tag: string, declared: Declarations, parent: Computed): Computed {
  const role = THEME_ROLES.get(tag);
  if (!role && tag !== 'code') return parent;
  const look = { ...parent.look, font: tag.startsWith('h') ? parent.look.font : undefined };
  if (!role) return { ...parent, look };
  const em = declared.has('font-size') ? parent.scale.em : (DEFAULT_THEME.styles[role].size as number);
  return { ...parent, look: { ...look, size: undefined }, scale: { ...parent.scale, em }, lineHeight: undefined };
}

function computeFont(css: Computed, tag: string, parent: Computed): void {
  const { declared, look } = css;
  const families = declared.get('font-family');
  if (families && !/^(inherit|unset|initial)$/.test(families)) look.font = split(families, ',').map(unquote).join(', ');
  computeSize(css, tag, parent);
  if (ROLE_TAGS.has(tag)) {
    look.bold = isBoldWeight(declared.get('font-weight')) ?? look.bold;
    look.italic = isItalicStyle(declared.get('font-style')) ?? look.italic;
  }
  if (declared.get('text-transform') === 'uppercase') look.caps = 'all';
  else if (declared.get('font-variant-caps')?.includes('small-caps')) look.caps = 'small';
  else if (look.caps) look.caps = 'none';
  const spacing = declared.get('letter-spacing');
  look.letterSpacing =
    spacing === 'normal' ? look.letterSpacing && 0 : (parsePoints(spacing, css.scale) ?? look.letterSpacing);
}

function computeSize(css: Computed, tag: string, parent: Computed): void {
  const value = css.declared.get('font-size');
  const size = resolveFontSize(value, parent.scale);
  if (size !== undefined) {
    css.scale = { ...parent.scale, em: size, rem: tag === 'html' ? size : parent.scale.rem };
  }
  if (size === undefined && css.look.size === undefined) return;

  css.look.size = rounded(Math.max(css.scale.em, SMALLEST_SIZE));
}

function resolveFontSize(value: string | undefined, parent: Scale): number | undefined {
  if (value === 'smaller') return parent.em / SIZE_STEP;
  const pixels = NAMED_SIZES.get(value);
  const size =
    value === 'larger' ? parent.em * SIZE_STEP : parsePoints(pixels ? `${pixels}px` : value, parent, parent.em);
  return size === undefined || size < 0 ? undefined : Math.min(size, LARGEST_SIZE);
}

function computeColors(css: Computed, parent: Computed): void {
  const { declared } = css;
  // Something that a script or an animation fades in starts at 0, and a reader sees it in full.
  const opacity = readNumber(declared.get('opacity') ?? '') || 1;
  css.opacity = Math.max(parent.opacity * Math.min(Math.abs(opacity), 1), FAINTEST);
  const own = resolveColor(declared.get('color'), parent.color ?? INK);
  const background = resolveBackground(declared, own?.hex ?? parent.color ?? INK, parent.backdrop);
  css.background = background && blend({ hex: background, alpha: css.opacity }, parent.backdrop);
  css.backdrop = css.background ?? parent.backdrop;
  if (own) css.color = blend(own, css.backdrop);
  const shown = readable(blend({ hex: css.color ?? INK, alpha: css.opacity }, css.backdrop), css.backdrop);
  css.look.color = css.color === undefined && shown === INK ? undefined : shown;
}

function computeLines(css: Computed): void {
  const { declared, scale } = css;
  const value = declared.get('line-height');
  const factor = readNumber(value ?? '');
  const length = factor === undefined ? parseLength(value, scale) : undefined;
  if (value === 'normal' || value === 'initial') css.lineHeight = { lines: 1 };
  else if (factor !== undefined) css.lineHeight = Math.min(Math.max(rounded(factor), 0.01), 10);
  else if (length) css.lineHeight = { exact: Math.max(resolve(length, scale.em), 0.01) };
  css.indent = parsePoints(declared.get('text-indent'), scale, scale.pageWidth) ?? css.indent;
  const align = declared.get('text-align')?.replace('-webkit-', '');
  const [start, end] = declared.get('direction') === 'rtl' ? ['right', 'left'] : ['left', 'right'];
  if (align === 'end') css.align = parseAlignment(end);
  else if (align !== undefined) css.align = parseAlignment(align === 'start' ? start : align) ?? css.align;
}

/** Turns heights that are shares of `outer` into lengths, and gives the height that is left for the content. */
function settleHeights(declared: Map<string, string>, scale: Scale, outer: number | undefined): number | undefined {
  for (const property of ['height', 'min-height', 'max-height']) {
    const value = declared.get(property);
    if (!value?.includes('%')) continue;
    const points = outer === undefined ? undefined : parsePoints(value, scale, outer);
    declared.set(property, points === undefined ? 'auto' : `${points}pt`);
  }
  const height = parsePoints(declared.get('height'), scale);
  if (height === undefined || declared.get('box-sizing') !== 'border-box') return height;
  return Math.max(height - resolveInset(declared, 'top', scale) - resolveInset(declared, 'bottom', scale), 0);
}

function resolveInset(declared: Declarations, side: string, scale: Scale): number {
  const hasLine = (declared.get(`border-${side}-style`) ?? 'none') !== 'none';
  const line = hasLine ? parsePoints(declared.get(`border-${side}-width`), scale) : 0;
  return (line ?? 0) + (parsePoints(declared.get(`padding-${side}`), scale) ?? 0);
}
