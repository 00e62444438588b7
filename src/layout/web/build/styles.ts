// Between the model's own styles and CSS. What a node's `style` says wins over its boxes' looks.
import { quote } from '../../../css/values.js';
import type { CssLook } from '../../../model/css.js';
import type { Image } from '../../../model/document.js';
import type { BlockStyle, BoxStyle, CellStyle, LineHeight, TextStyle, Width } from '../../../model/looks.js';
import { fontFamilies, namedStyle, resolveColor, type Theme } from '../../../model/theme.js';
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import { SIDES } from '../../boxes/looks.js';
import type { Style } from '../style.js';

/** About what a font's own line spacing is, in ems. */
const USUAL_LINE = 1.15;

function toLength(length: Width | undefined): string | undefined {
  return typeof length === 'number' ? `${length}pt` : length;
}

function withoutGaps(look: Record<string, string | false | undefined>): CssLook | undefined {
  const entries = Object.entries(look).filter(([, value]) => value);
  return entries.length > 0 ? (Object.fromEntries(entries) as CssLook) : undefined;
}

function choose(flag: boolean | undefined, yes: string, no: string): string | undefined {
  return flag === undefined ? undefined : (flag && yes) || no;
}

function describeText(style: TextStyle, theme: Theme): Record<string, string | undefined> {
  return {
    'font-family': style.font && fontFamilies(theme, style.font).map(quote).join(),
    'font-size': toLength(style.size),
    color: resolveColor(theme, style.color)?.toLowerCase(),
    'letter-spacing': toLength(style.letterSpacing),
    'text-transform': style.caps && (style.caps === 'all' ? 'uppercase' : 'none'),
    'font-variant-caps': style.caps && (style.caps === 'small' ? 'small-caps' : 'normal'),
  };
}

function describeLineHeight(height: LineHeight | undefined): string | undefined {
  if (typeof height !== 'object') return height?.toString();
  if ('lines' in height) return String(height.lines * USUAL_LINE);
  return toLength('exact' in height ? height.exact : height.atLeast);
}

export function toLook(given: BoxStyle & CellStyle, theme: Theme): CssLook | undefined {
  const style = { ...namedStyle(theme, given.name), ...given };
  const look: Record<string, string | false | undefined> = {
    ...describeText(style, theme),
    'font-weight': choose(style.bold, 'bold', 'normal'),
    'font-style': choose(style.italic, 'italic', 'normal'),
    'line-height': describeLineHeight(style.lineHeight),
    'text-align': style.align,
    'vertical-align': style.verticalAlign,
    direction: style.direction,
    'background-color': resolveColor(theme, style.background)?.toLowerCase(),
    'margin-top': toLength(style.spaceBefore),
    'margin-right': toLength(style.indentRight),
    'margin-bottom': toLength(style.spaceAfter),
    'margin-left': toLength(style.indentLeft),
    'text-indent': toLength(style.indentFirst),
    width: toLength(style.width),
    'max-width': toLength(style.maxWidth),
    'min-height': toLength(style.minHeight),
    'break-before': style.pageBreakBefore && 'page',
    'break-after': style.keepWithNext && 'avoid',
    'break-inside': style.keepTogether && 'avoid',
  };
  for (const corner of ['top-left', 'top-right', 'bottom-right', 'bottom-left'])
    look[`border-${corner}-radius`] = toLength(style.radius);
  for (const side of SIDES) {
    const border = style.borders?.[side];
    look[`padding-${side}`] = toLength(style.padding?.[side]);
    look[`border-${side}-width`] = toLength(border?.width);
    look[`border-${side}-style`] = border && (border.line ?? 'solid');
    look[`border-${side}-color`] = resolveColor(theme, border?.color)?.toLowerCase();
  }
  return withoutGaps(look);
}

/** Reading a page gives its runs marks too, so only those count that the boxes around the run do not explain. */
export function toRunLook(run: TextStyle, around: Style, hasBoxes: boolean, theme: Theme): CssLook | undefined {
  const drawn = around.decorators.flatMap(({ textDecorationLine }): string[] => textDecorationLine);
  const lines = [run.underline && 'underline', run.strike && 'line-through'].filter(
    (line) => line && !drawn.includes(line),
  );
  const isAdded = !hasBoxes && around.verticalAlign === 'baseline';
  return withoutGaps({
    'font-size': isAdded && run.script && 'smaller',
    ...withoutGaps(describeText(run, theme)),
    'font-weight': run.bold === around.saysBold ? undefined : choose(run.bold, 'bold', 'normal'),
    'font-style': run.italic === (around.fontStyle !== 'normal') ? undefined : choose(run.italic, 'italic', 'normal'),
    'text-decoration-line': !hasBoxes && lines.join(' '),
    'vertical-align': isAdded && run.script,
    'background-color': !hasBoxes && resolveColor(theme, run.highlight)?.toLowerCase(),
  });
}

export function toPictureLook({ width, height }: Image): CssLook | undefined {
  if (width === undefined && height === undefined) return undefined;
  return { width: toLength(width) ?? 'auto', height: toLength(height) ?? 'auto' };
}

/** What blocks in the theme's looks inherit from the box that they lie in. */
export function toBlockStyle({ fontFamily, fontSize, color }: Style): BlockStyle {
  return { font: fontFamily.join(', '), size: fontSize * POINTS_PER_PIXEL, color: color.hex };
}
