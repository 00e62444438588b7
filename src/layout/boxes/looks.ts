// The cascade: from the theme, through containers, down to a run.
import type { Block, Link, Section } from '../../model/document.js';
import type { BlockStyle, Border, ConventionName, Frame, Sides, TextStyle } from '../../model/looks.js';
import { textOfRuns } from '../../model/text.js';
import { fontFamilies, INHERITED_LOOKS, namedStyle, resolveColor, type Theme } from '../../model/theme.js';
import { NO_KERNING } from '../../text/fonts/shape.js';
import type { Typeface } from '../../text/fonts/typeface.js';
import { startsRightToLeft } from '../../text/segments.js';
import { findConvention, findSharedConvention } from '../conventions/convention.js';
import type { Convention } from '../conventions/theme.js';
import type { Spacing } from '../flow/flow.js';
import type { LineStyle } from '../inline/lines.js';
import type { Ink } from '../inline/pieces.js';
import type { Stroke } from '../items.js';
import type { Setting } from '../setting.js';

/** A block's style with all that it inherits. */
export interface Look<Style extends BlockStyle = BlockStyle> extends LineStyle {
  style: Style;
  spacing: Spacing;
  convention: Convention;
}

/** What a container hands down to its blocks. */
export interface Scope {
  setting: Setting;
  convention: Convention;
  inherited: BlockStyle;
  /** The spacing, indents and tabs of an ordinary paragraph here. */
  paragraph: BlockStyle;
  /** False in cells, notes and furniture, which cannot start a page. */
  allowsBreaks: boolean;
  bulletDepth: number;
  columnDepth: number;
  /** The looks of blocks without a style of their own, by role. */
  looks: Map<string, Look>;
}

const PARAGRAPH_FIELDS = [
  'spaceBefore',
  'spaceAfter',
  'indentLeft',
  'indentRight',
  'indentFirst',
  'tabs',
  'kerning',
  'ligatures',
  'eastAsianFont',
  'widowControl',
  'spaceScripts',
] as const;

const SINGLE_SPACING = { lines: 1 };
const DEFAULT_SIZE = 11;
const [SMALLEST_SIZE, LARGEST_SIZE] = [0.5, 1600];
const SCRIPT = { size: 0.66, super: 0.34, sub: -0.15 };
/** Monospaced letters look larger than others of the same size. */
const CODE_SIZE = 0.86;
export const BLACK = '#000000';

/** Lays each style over those before it. A field that is `undefined` counts as absent. */
export function merge<Style extends object>(...styles: (Partial<Style> | undefined)[]): Style {
  const merged: Partial<Style> = {};
  for (const style of styles) {
    for (const key in style) {
      const value = style[key as keyof Style];
      if (value !== undefined) merged[key as keyof Style] = value;
    }
  }
  return merged as Style;
}

function pick(style: BlockStyle | undefined, keys: readonly (keyof BlockStyle)[]): BlockStyle {
  const picked: Record<string, unknown> = {};
  for (const key of keys) if (style?.[key] !== undefined) picked[key] = style[key];
  return picked;
}

export function rootScope(setting: Setting): Scope {
  const body = namedStyle(setting.theme, 'body');
  return {
    setting,
    convention: findSharedConvention(setting.document.sections),
    inherited: pick(body, INHERITED_LOOKS),
    paragraph: pick(body, PARAGRAPH_FIELDS),
    allowsBreaks: true,
    bulletDepth: 0,
    columnDepth: 0,
    looks: new Map(),
  };
}

/** The scope inside a section or box that may name a convention of its own. */
export function scopeUnder(scope: Scope, name: ConventionName | undefined): Scope {
  return name ? { ...scope, convention: findConvention(name), looks: new Map() } : scope;
}

/** A Word file that is attached to a mail has looks and rules of its own, though the document as a whole has none. */
export function scopeOfSection(scope: Scope, section: Section): Scope {
  if (section.convention !== 'word' || scope.setting.hasOwnLooks) return scope;
  const setting = { ...scope.setting, hasOwnLooks: true };
  return { ...scope, setting, convention: findSharedConvention([section]), looks: new Map() };
}

/** The scope inside a container that has this style. */
export function scopeWithin(scope: Scope, style: BlockStyle | undefined, changes?: Partial<Scope>): Scope {
  return { ...scope, inherited: merge(scope.inherited, pick(style, INHERITED_LOOKS)), looks: new Map(), ...changes };
}

/** For cells, notes and furniture, whose role also sets the spacing of their paragraphs. */
export function scopeOfRole(scope: Scope, role: BlockStyle | undefined): Scope {
  const paragraph = merge(scope.paragraph, pick(role, PARAGRAPH_FIELDS));
  return scopeWithin(scope, role, { paragraph, allowsBreaks: false });
}

/** The look of a block of text, which builds on the ordinary paragraph. */
export function textLook(scope: Scope, role: string, own: BlockStyle | undefined): Look {
  const known = own ? undefined : scope.looks.get(role);
  if (known) return known;
  const { theme } = scope.setting;
  const roleStyle = role === 'body' ? undefined : namedStyle(theme, role);
  const base = role === 'body' ? scope.paragraph : { ...scope.paragraph, indentFirst: 0 };
  const look = resolveLook(scope, merge(scope.inherited, base, roleStyle, namedStyle(theme, own?.name), own), own);
  if (!own) scope.looks.set(role, look);
  return look;
}

/** The look of a container, which has only the spacing that `defaults` gives it. */
export function containerLook<Style extends BlockStyle>(
  scope: Scope,
  defaults: BlockStyle | undefined,
  own: Style | undefined,
): Look<Style> {
  const named = namedStyle(scope.setting.theme, own?.name);
  return resolveLook(scope, merge<BlockStyle>(scope.inherited, defaults, named, own) as Style, own);
}

function resolveLook<Style extends BlockStyle>(scope: Scope, style: Style, own: BlockStyle | undefined): Look<Style> {
  const { hasOwnLooks } = scope.setting;
  const { convention } = scope;
  const { spaceBefore = 0, spaceAfter = 0 } = style;
  if (!convention.kerns) {
    style.kerning ??= false;
    style.ligatures ??= false;
  }
  const spacing = {
    before: spaceBefore,
    after: spaceAfter,
    edgeBefore:
      (hasOwnLooks || own?.spaceBefore !== undefined) && !style.autoSpaceBefore ? Math.max(0, spaceBefore) : 0,
    edgeAfter: (hasOwnLooks || own?.spaceAfter !== undefined) && !style.autoSpaceAfter ? Math.max(0, spaceAfter) : 0,
    keepWithNext: style.keepWithNext === true,
    breakBefore: scope.allowsBreaks && style.pageBreakBefore === true,
    isWeightless: false,
    isBlank: false,
    adds: convention.addsSpaces,
    atTop: convention.spaceAtTop,
  };
  return {
    style,
    convention,
    justifiesLastLine: style.justifyLastLine,
    linePitch: style.snapToGrid === false ? undefined : convention.grid?.linePitch,
    spacing,
    ink: resolveInk(scope.setting, style, undefined, undefined),
    lineHeight: style.lineHeight ?? SINGLE_SPACING,
    align: style.align,
    tabs: style.tabs?.toSorted((a, b) => a.position - b.position) ?? [],
  };
}

export function resolveInk(
  setting: Setting,
  block: BlockStyle,
  run: TextStyle | undefined,
  link: Link | undefined,
): Ink {
  const { theme } = setting;
  const code = run?.code === true;
  const around = Math.min(LARGEST_SIZE, Math.max(SMALLEST_SIZE, run?.size ?? block.size ?? DEFAULT_SIZE));
  const size = code && run.size === undefined && run.font === undefined ? around * CODE_SIZE : around;
  const raise = run?.raise ?? block.raise ?? 0;
  return {
    typeface: findTypeface(setting, run?.font ?? (code ? 'code' : block.font) ?? 'text', block, run),
    size: run?.script ? size * SCRIPT.size : size,
    lineSize: size,
    rise: raise + (run?.script ? size * SCRIPT[run.script] : 0),
    color: resolveColor(theme, run?.color ?? (hasLinkColor(link, setting) ? 'link' : block.color)) ?? BLACK,
    letterSpacing: run?.letterSpacing ?? block.letterSpacing ?? 0,
    underline: run?.underline ?? (link?.url !== undefined && run?.color === undefined),
    strike: run?.strike === true,
    highlight: resolveColor(theme, run?.highlight ?? (code && !setting.hasOwnLooks ? 'shade' : undefined)),
    code,
    link,
    note: undefined,
    widthScale: run?.widthScale ?? block.widthScale,
    raise,
    underlineKind: run?.underlineKind,
    underlineColor: resolveColor(theme, run?.underlineColor),
    doubleStrike: run?.doubleStrike,
    findEastAsianTypeface: deferEastAsianTypeface(setting, block, run),
  };
}

function deferEastAsianTypeface(
  setting: Setting,
  block: BlockStyle,
  run: TextStyle | undefined,
): Ink['findEastAsianTypeface'] {
  const font = run?.eastAsianFont ?? block.eastAsianFont;
  return font ? () => findTypeface(setting, font, block, run) : undefined;
}

function findTypeface(setting: Setting, font: string, block: BlockStyle, run: TextStyle | undefined): Typeface {
  const isSpaced = (run?.letterSpacing ?? block.letterSpacing ?? 0) !== 0;
  return setting.fonts.typeface({
    families: resolveFamilies(setting, font),
    bold: run?.bold ?? block.bold ?? false,
    italic: run?.italic ?? block.italic ?? false,
    ligatures: !isSpaced && (run?.ligatures ?? block.ligatures ?? true),
    features: (run?.kerning ?? block.kerning) === false ? NO_KERNING : undefined,
  });
}

/** A document with looks of its own shows a cross-reference as ordinary text, unless it says otherwise. */
function hasLinkColor(link: Link | undefined, { hasOwnLooks }: Setting): boolean {
  return link !== undefined && (link.url !== undefined || !hasOwnLooks);
}

function resolveFamilies({ theme, families }: Setting, font: string): string[] {
  let list = families.get(font);
  if (!list) {
    list = fontFamilies(theme, font);
    families.set(font, list);
  }
  return list;
}

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;

export function resolveStroke(theme: Theme, border: Border | undefined, color: string): Stroke | undefined {
  if (!border || border.width <= 0) return undefined;
  return { width: border.width, color: resolveColor(theme, border.color) ?? color, line: border.line ?? 'solid' };
}

/** A border without a colour has that of the text. */
export function resolveStrokes(theme: Theme, frame: Frame, color: string): Sides<Stroke> | undefined {
  let strokes: Sides<Stroke> | undefined;
  for (const side of SIDES) {
    const stroke = resolveStroke(theme, frame.borders?.[side], color);
    if (stroke) strokes = { ...strokes, [side]: stroke };
  }
  return strokes;
}

/** A list or quote runs the way that its first paragraph does. */
export function runsRightToLeft(first: Block | undefined, inherited: BlockStyle['direction']): boolean {
  if (first?.type !== 'paragraph') return inherited === 'rtl';
  const direction = first.style?.direction ?? inherited;
  return direction ? direction === 'rtl' : startsRightToLeft(textOfRuns(first.runs));
}

/** The theme describes left-to-right text. */
export function mirrored(style: BlockStyle): BlockStyle {
  const { borders, padding, indentLeft, indentRight } = style;
  return {
    ...style,
    borders: swapped(borders),
    padding: swapped(padding),
    indentLeft: indentRight,
    indentRight: indentLeft,
  };
}

function swapped<T>(sides: Sides<T> | undefined): Sides<T> | undefined {
  return sides && { ...sides, left: sides.right, right: sides.left };
}
