// From a box's look to its computed values (CSS Cascade 4, section 4.4).
import type { CssColor } from '../../css/color.js';
import type { ComputedValues } from '../../css/computed-values.js';
import type { Viewport } from '../../css/conditions.js';
import type { ValueContext } from '../../css/grammar.js';
import { MEDIUM_FONT_SIZE, plainUnits } from '../../css/lengths.js';
import { findProperty, PROPERTIES } from '../../css/properties.js';
import type { CssLook } from '../../model/css.js';
import { getOrCreate } from '../../model/maps.js';
import type { KnownEdges } from './edges.js';
import type { WebFont, WebFonts } from './fonts.js';

type Key = keyof ComputedValues;

/** Lengths are pixels. */
export interface Style extends ComputedValues {
  /** The size before the smaller default of `monospace` counts, while no absolute size has been given. */
  relativeSize: number | undefined;
  /** The product of its `zoom` and that of the boxes around it. */
  totalZoom: number;
  /** A rule has asked for heavier text, whatever weight that came to. */
  saysBold: boolean;
  /** The boxes whose `text-decoration` reaches this one's text. */
  decorators: Style[];
  /** The name of the page that the box belongs on. */
  pageName: string;
  /** Filled in when they are first needed. */
  font: WebFont | undefined;
  edges: KnownEdges | undefined;
  /** What its children start from, and what they have become. */
  heritage: Style | undefined;
  derived: Map<CssLook, Style> | undefined;
}

export const NO_LOOK: CssLook = {};
export const BLACK: CssColor = { hex: '#000000', alpha: 1 };
const KEYS = Object.keys(PROPERTIES) as Key[];
const INHERITED = KEYS.filter((key) => PROPERTIES[key].inherits);
/** Other values can depend on these, so they come first. */
const EARLY = ['zoom', 'font-family', 'font-size', 'font-weight', 'font-style', 'color'];
const MONOSPACE_SHARE = 13 / 16;
const LARGEST_FONT = 10_000;
const BOLD = 600;
/** A length that was converted from another unit can fall short of a whole pixel by this. */
const ROUNDING = 0.001;
const LINES = (['borderTop', 'borderRight', 'borderBottom', 'borderLeft', 'outline', 'columnRule'] as const).map(
  (line) => [`${line}Width`, `${line}Style`] as const,
);

const INITIAL_CONTEXT: ValueContext = { ...plainUnits({ width: 0, height: 0 }), color: BLACK };
const INITIAL = buildInitialStyle();

export class Styles {
  /** What the root inherits from. */
  readonly initial: Style = { ...INITIAL };
  readonly #fonts: WebFonts;
  readonly #viewport: Viewport;
  /** Whether lines are drawn in whole pixels, as browsers do. */
  readonly #snaps: boolean;
  #rem = MEDIUM_FONT_SIZE;

  constructor(fonts: WebFonts, viewport: Viewport, snaps: boolean) {
    this.#fonts = fonts;
    this.#viewport = viewport;
    this.#snaps = snaps;
  }

  setRoot({ fontSize, totalZoom }: Style): void {
    this.#rem = fontSize / totalZoom;
  }

  /** The result is shared, and must not be changed. */
  derive(parent: Style, look: CssLook): Style {
    parent.derived ??= new Map();
    return getOrCreate(parent.derived, look, () => this.#compute(parent, look));
  }

  #compute(parent: Style, look: CssLook): Style {
    parent.heritage ??= inheritFrom(parent);
    const style = { ...parent.heritage };
    const outer = this.#context(parent);
    for (const property of EARLY) if (property in look) apply(style, property, look[property], parent, outer);
    settleFont(style, look, parent);
    settleZoom(style, look, parent);
    const context = this.#context(style);
    for (const property in look) if (!EARLY.includes(property)) apply(style, property, look[property], parent, context);
    settleLines(style, this.#snaps);
    // The older way to centre a table leaves the text inside it alone.
    if (style.display.endsWith('table') && style.textAlign.startsWith('-webkit')) style.textAlign = 'start';
    const isApart = style.float !== 'none' || isOutOfFlow(style) || style.display.startsWith('inline-');
    const decorators = isApart ? [] : parent.decorators;
    style.decorators = style.textDecorationLine[0] === 'none' ? decorators : [...decorators, style];
    style.pageName = style.page === 'auto' ? parent.pageName : style.page;
    return style;
  }

  #context(style: Style): ValueContext {
    return new FontContext(style, this.#rem * style.totalZoom, this.#viewport, this.#fonts);
  }
}

/** Opens the font only for a unit that needs it. */
class FontContext implements ValueContext {
  readonly em: number;
  readonly rem: number;
  readonly zoom: number;
  readonly viewport: Viewport;
  readonly color: CssColor;
  readonly #style: Style;
  readonly #fonts: WebFonts;

  constructor(style: Style, rem: number, viewport: Viewport, fonts: WebFonts) {
    this.em = style.fontSize;
    this.rem = rem;
    this.zoom = style.totalZoom;
    this.viewport = viewport;
    this.color = style.color;
    this.#style = style;
    this.#fonts = fonts;
  }

  get ex(): number {
    return this.#fonts.choose(this.#style).face.xHeight * this.em;
  }

  get ch(): number {
    return this.#fonts.choose(this.#style).words('0', false)[0].width * this.em;
  }
}

/** It starts as a copy of the table, since V8 keeps an object with this many fields quick only if it began as a literal. */
function buildInitialStyle(): Style {
  const rest = { relativeSize: MEDIUM_FONT_SIZE, totalZoom: 1, saysBold: false, decorators: [], pageName: '' };
  const unfilled = { font: undefined, edges: undefined, heritage: undefined, derived: undefined };
  const style = { ...PROPERTIES, ...rest, ...unfilled } as unknown as Style;
  for (const key of KEYS) assign(style, key, PROPERTIES[key].read(PROPERTIES[key].initial, INITIAL_CONTEXT));
  return style;
}

function inheritFrom(parent: Style): Style {
  const style = { ...INITIAL };
  for (const key of INHERITED) assign(style, key, parent[key]);
  return style;
}

function assign(style: Style, key: Key, value: unknown): void {
  (style as Record<Key, unknown>)[key] = value;
}

function apply(style: Style, property: string, value: string, parent: Style, context: ValueContext): void {
  const key = findProperty(property);
  if (!key || value === 'unset') return;
  if (value === 'inherit' || value === 'initial') assign(style, key, (value === 'inherit' ? parent : INITIAL)[key]);
  else {
    const computed = PROPERTIES[key].read(value, context);
    if (computed !== undefined) assign(style, key, computed);
  }
}

/** The font size was worked out in the parent's scale, as was all that is inherited. */
function settleZoom(style: Style, look: CssLook, parent: Style): void {
  const { zoom } = style;
  style.totalZoom = parent.totalZoom * zoom;
  if (zoom === 1 && parent.totalZoom === 1) return;
  const isKeyword = /small$|large$|medium/.test(look['font-size'] ?? '');
  style.fontSize *= isKeyword ? style.totalZoom : zoom;
  style.relativeSize = undefined;
  style.letterSpacing *= zoom;
  style.wordSpacing *= zoom;
  if (typeof style.lineHeight === 'number') style.lineHeight *= zoom;
}

function settleLines(style: Style, snaps: boolean): void {
  for (const [widthKey, styleKey] of LINES) {
    const width = style[styleKey] === 'none' || style[styleKey] === 'hidden' ? 0 : style[widthKey];
    style[widthKey] = snaps && width > 0 ? Math.max(Math.floor(width + ROUNDING), 1) : width;
  }
}

/** Relative weights (CSS Fonts 4, section 2.2), and the size of `monospace`. */
function settleFont(style: Style, look: CssLook, parent: Style): void {
  const { 'font-weight': weight, 'font-size': size = 'inherit' } = look;
  if (weight === 'bolder') style.fontWeight = [400, 700].find((step) => step - 50 > parent.fontWeight) ?? 900;
  if (weight === 'lighter') style.fontWeight = [700, 400].find((step) => step + 50 <= parent.fontWeight) ?? 100;
  style.saysBold = weight === 'bolder' || style.fontWeight >= BOLD || (weight === undefined && parent.saysBold);
  if (/^(inherit|unset|smaller|larger|[\d.]+(em|%))$/.test(size)) {
    style.relativeSize = parent.relativeSize && (parent.relativeSize * style.fontSize) / parent.fontSize;
  } else style.relativeSize = /^[a-z-]+$/.test(size) ? style.fontSize : undefined;
  const isMonospace = style.fontFamily.length === 1 && style.fontFamily[0] === 'monospace';
  if (style.relativeSize) style.fontSize = style.relativeSize * (isMonospace ? MONOSPACE_SHARE : 1);
  style.fontSize = Math.min(style.fontSize, LARGEST_FONT);
}

export function isOutOfFlow({ position }: Style): boolean {
  return position === 'absolute' || position === 'fixed';
}

export function isTransformed({ transform, translate, rotate, scale }: Style): boolean {
  return Boolean(transform ?? translate ?? rotate ?? scale);
}

export function clipsOverflow({ overflowX, overflowY }: Style): boolean {
  return overflowX !== 'visible' || overflowY !== 'visible';
}

/** On a screen it could be scrolled, which changes how it is sized. */
export function scrolls({ overflowX, overflowY }: Style): boolean {
  return overflowX === 'hidden' || overflowY === 'hidden';
}
