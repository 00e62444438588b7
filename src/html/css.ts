// Looks as CSS declarations, each ending in a semicolon. No text from a document gets here but through `cssString`:
// colours are checked, lengths are numbers, and keywords come from the model's closed lists.

import type { Image } from '../model/document.js';
import type * as looks from '../model/looks.js';
import type { Placement } from '../model/placement.js';
import { fontFamilies, resolveColor, type Theme } from '../model/theme.js';
import { rounded } from '../model/units.js';
import { rotation, transformBounds } from '../pictures/geometry/plane.js';

/** With `baseSize`, text is sized in shares of that, so that it follows the size that a reader chooses. */
export interface CssTheme extends Theme {
  baseSize?: number;
}

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const GENERIC_FAMILIES = new Set(['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui']);
/** What takes a family's place on a machine without it. The first that matches counts. */
const FALLBACKS: [RegExp, string][] = [
  [/mono|courier|consol|menlo|code/i, 'ui-monospace,monospace'],
  [/^calibri/i, 'Carlito,system-ui,sans-serif'],
  [/sans|gothic/i, 'sans-serif'],
  [/serif|times|roman|georgia|cambria|garamond|palatino|book|century|minion|mincho|song/i, 'serif'],
];
/** About the line spacing of common text fonts, as a multiple of their size. */
const NATURAL_LINE = 1.2;
const CAPS = {
  all: 'text-transform:uppercase;',
  small: 'font-variant:small-caps;',
  none: 'text-transform:none;font-variant:normal;',
};
const FLEX = new Map([
  ['start', 'flex-start'],
  ['top', 'flex-start'],
  ['center', 'center'],
  ['middle', 'center'],
  ['end', 'flex-end'],
  ['bottom', 'flex-end'],
  ['between', 'space-between'],
]);

/** Quoted so that it can end neither its string, nor its attribute, nor a `style` element. */
export function cssString(text: string): string {
  const unsafe = /[^\w .()\xa0-\uffff-]/g;
  return `'${text.replace(unsafe, (character) => `\\${character.charCodeAt(0).toString(16)} `)}'`;
}

export function declare(property: string, value: string | number | undefined): string {
  return value === undefined ? '' : `${property}:${value};`;
}

export function cssLength(length: looks.Width | undefined): string | undefined {
  if (typeof length === 'string') return `${Number.parseFloat(length)}%`;
  if (length === undefined) return undefined;
  return length === 0 ? '0' : `${rounded(length)}pt`;
}

function textLength(points: number | undefined, { baseSize }: CssTheme): string | undefined {
  return baseSize && points ? `${rounded(points / baseSize)}rem` : cssLength(points);
}

export function cssColor(color: looks.Color | undefined, theme: Theme): string | undefined {
  const resolved = resolveColor(theme, color);
  return resolved !== undefined && /^#[\da-f]{6}$/i.test(resolved) ? resolved : undefined;
}

export function cssFont(font: string, theme: Theme): string {
  const families = fontFamilies(theme, font);
  const names = families.map((family) => (GENERIC_FAMILIES.has(family) ? family : cssString(family)));
  if (families.some((family) => GENERIC_FAMILIES.has(family))) return names.join(',');
  const fallback = FALLBACKS.find(([pattern]) => pattern.test(families[0] ?? ''))?.[1];
  return [...names, fallback ?? 'sans-serif'].join(',');
}

/** All of a text's looks but its weight and slant, which on a run are tags. */
export function letterCss(look: looks.TextLook, theme: Theme): string {
  return (
    declare('font-family', look.font ? cssFont(look.font, theme) : undefined) +
    declare('font-size', textLength(look.size, theme)) +
    declare('color', cssColor(look.color, theme)) +
    (look.caps ? CAPS[look.caps] : '') +
    declare('letter-spacing', cssLength(look.letterSpacing))
  );
}

/** What a block hands down to its content. */
export function inheritedCss(style: looks.BlockStyle, theme: Theme): string {
  let css = letterCss(style, theme);
  if (style.bold !== undefined) css += declare('font-weight', style.bold ? 'bold' : 'normal');
  if (style.italic !== undefined) css += declare('font-style', style.italic ? 'italic' : 'normal');
  return css + declare('text-align', style.align) + declare('line-height', cssLineHeight(style.lineHeight, theme));
}

function cssLineHeight(height: looks.LineHeight | undefined, theme: Theme): string | number | undefined {
  if (typeof height !== 'object') return height && rounded(height);
  if ('lines' in height) return rounded(height.lines * NATURAL_LINE);
  return 'exact' in height ? textLength(height.exact, theme) : `max(${rounded(height.atLeast)}pt,${NATURAL_LINE}em)`;
}

function cssBorder({ width, color, line = 'solid' }: looks.Border, theme: Theme): string {
  if (width <= 0) return '0';
  // A browser needs three pixels to draw two lines.
  const drawn = line === 'double' ? Math.max(width, 2.25) : width;
  return `${cssLength(drawn)} ${line} ${cssColor(color, theme) ?? 'currentColor'}`;
}

function sidesCss(property: string, values: (string | undefined)[]): string {
  if (values.every((value) => value === values[0])) return declare(property, values[0]);
  return values.map((value, index) => declare(`${property}-${SIDES[index]}`, value)).join('');
}

export function frameCss({ background, borders, padding }: looks.Frame, theme: Theme): string {
  const lines = borders ? SIDES.map((side) => borders[side] && cssBorder(borders[side], theme)) : [];
  const spaces = padding ? SIDES.map((side) => cssLength(padding[side])) : [];
  return declare('background', cssColor(background, theme)) + sidesCss('border', lines) + sidesCss('padding', spaces);
}

/** What concerns only the block itself. */
export function placingCss(style: looks.BlockStyle, theme: Theme): string {
  return (
    declare('margin-top', cssLength(style.spaceBefore)) +
    declare('margin-right', cssLength(style.indentRight)) +
    declare('margin-bottom', cssLength(style.spaceAfter)) +
    declare('margin-left', cssLength(style.indentLeft)) +
    declare('text-indent', cssLength(style.indentFirst)) +
    frameCss(style, theme) +
    declare('border-radius', cssLength(style.radius)) +
    (style.keepWithNext ? 'break-after:avoid;' : '') +
    (style.keepTogether ? 'break-inside:avoid;' : '') +
    (style.pageBreakBefore ? 'break-before:page;' : '')
  );
}

export function blockCss(style: looks.BlockStyle, theme: Theme): string {
  return inheritedCss(style, theme) + placingCss(style, theme);
}

/** The size and place of a box or table within its container. */
export function sizeCss(style: looks.BoxStyle): string {
  return (
    declare('width', cssLength(style.width)) +
    declare('max-width', cssLength(style.maxWidth)) +
    declare('min-height', cssLength(style.minHeight)) +
    (style.position === 'center' || style.position === 'right' ? 'margin-left:auto;' : '') +
    (style.position === 'center' ? 'margin-right:auto;' : '') +
    (style.grow ? `flex:${rounded(style.grow)} 1 ${style.width === undefined ? 0 : 'auto'};` : '')
  );
}

export function rowCss({ gap, justify, verticalAlign }: looks.BoxStyle): string {
  const alignment = declare('justify-content', FLEX.get(justify ?? ''));
  return `display:flex;${declare('gap', cssLength(gap))}${alignment}${declare('align-items', FLEX.get(verticalAlign ?? ''))}`;
}

export function columnsCss(count: number | undefined, gap: number | undefined): string {
  return count !== undefined && count > 1 ? declare('column-count', count) + declare('column-gap', cssLength(gap)) : '';
}

/** Text flows around what was placed at a side. Anything else that was placed stays where it is anchored. */
export function floatCss(placement: Placement | undefined): string {
  if (placement?.wrap !== 'around') return '';
  if (placement.x === 'right') return 'float:right;margin-left:12pt;';
  return placement.x === 'left' ? 'float:left;margin-right:12pt;' : '';
}

/** A picture's turn and flips, with margins for the room that the turn takes. */
export function turnCss({ shape, width, height = 0, placement }: Image): string {
  const { rotation: angle = 0, flipH, flipV } = shape ?? {};
  const flips = flipH || flipV ? `scale:${flipH ? -1 : 1} ${flipV ? -1 : 1};` : '';
  if (!angle) return flips;
  const turn = `${flips}rotate:${rounded(angle)}deg;`;
  if (typeof width !== 'number' || !height) return turn;
  const taken = transformBounds({ x: 0, y: 0, width, height }, rotation(angle));
  const across = floatCss(placement) ? undefined : cssLength((taken.width - width) / 2);
  return turn + declare('margin-block', cssLength((taken.height - height) / 2)) + declare('margin-inline', across);
}

export function sectionCss(page: looks.PageSetup | undefined, theme: Theme): string {
  const background = cssColor(page?.background, theme);
  const fill = background && background !== '#ffffff' ? `background:${background};padding:18pt;` : '';
  return columnsCss(page?.columns, page?.columnGap) + fill;
}
