// Places the glyphs of text-showing operators, as section 9.4.4 of ISO 32000 lays down.
import { isWhite } from '../colors.js';
import { addTo, grown, intersects, multiply, transformedBox } from '../geometry.js';
import type { Box, Glyph, Look, Mark, Matrix } from '../page.js';
import { count } from '../statistics.js';
import { asSeen, decodeGlyph, INVISIBLE, SmallCapitals, UNKNOWN } from './characters.js';
import type { Font, LookPool } from './fonts.js';
import { withOrdinaryCharacters } from './look-alikes.js';
import { type GraphicsState, IDENTITY } from './state.js';
import { type Backdrop, findUnseen, type Showing } from './unseen.js';

/** A glyph as pdf.js gives it, or a step back in thousandths of an em. */
export type Shown =
  number | { unicode: string; originalCharCode: number; width: number; isSpace: boolean; vmetric?: number[] };

export interface Written {
  glyphs: Glyph[];
  /** Some of them are not painted, as is the recognised text that lies over a scan. */
  hasHiddenText: boolean;
  /** Text that no reader sees was left out. */
  hasUnseenText: boolean;
}

/** Degrees by which a line of a scan may lean and still count as straight. */
const LARGEST_SKEW = 4;
/** The shear from which upright glyphs are meant as italics. */
const ITALIC_SHEAR = 0.15;
/** Text rendering modes. */
const [FILL, STROKE, FILL_AND_STROKE, UNPAINTED] = [0, 1, 2, 3];
/** Where so many of a font's glyphs have no character, the rest are right only by chance. */
const GARBLED_SHARE = 0.3;

export class GlyphWriter {
  readonly glyphs: Glyph[] = [];
  readonly #looks: LookPool;
  readonly #page: Box;
  readonly #byFont = new Map<Font, Glyph[][]>();
  readonly #showings: Showing[] = [];
  readonly #smallCapitals = new SmallCapitals();
  #line: Matrix = IDENTITY;
  /** How far the text has moved on from the start of the line, in text space. */
  #advance = 0;

  constructor(looks: LookPool, page: Box) {
    this.#looks = looks;
    this.#page = page;
  }

  get showingCount(): number {
    return this.#showings.length;
  }

  startLine(matrix: ArrayLike<number>): void {
    this.#line = multiply(IDENTITY, matrix);
    this.#advance = 0;
  }

  moveLine(x: number, y: number): void {
    this.startLine(multiply(this.#line, [1, 0, 0, 1, x, y]));
  }

  show(shown: Shown[], state: GraphicsState, mark: Mark, isVisible: boolean): void {
    const { font, fontSize } = state;
    if (!font) return;
    const matrix = multiply(state.matrix, this.#line);
    const { angle, scale, start, baseline } = findDirection(matrix, state, font);
    const look = this.#resolveLook(matrix, state, font);
    const stretch = font.vertical ? 1 : state.horizontalScale;
    const tracking = state.charSpacing * stretch * scale;
    const placed: Glyph[] = [];
    for (const item of shown) {
      if (typeof item === 'number') {
        this.#advance -= (item * fontSize * stretch * (font.vertical ? -1 : 1)) / 1000;
        continue;
      }
      const units = font.vertical ? -(item.vmetric?.[0] ?? -item.width) : item.width;
      const width = units * font.widthScale * fontSize * stretch;
      const from = start + this.#advance * scale;
      const text = this.#read(item, font);
      if (text) placed.push({ text, start: from, end: from + width * scale, baseline, angle, tracking, look, mark });
      this.#advance += width + (state.charSpacing + (item.isSpace ? state.wordSpacing : 0)) * stretch;
    }
    if (isVisible && look.size > 0 && placed.length > 0) this.#keep(placed, font, state);
  }

  /** Puts the text that the file says they stand for in place of the glyphs from an index on. */
  replaceFrom(index: number, actualText: string): void {
    // InDesign puts a space before each bullet, and says that it stands for the bullet's code.
    if (/^[!-\xff]$/.test(actualText) && !this.glyphs.slice(index).some(isInked)) return;
    const replaced = this.glyphs.splice(index);
    const [first] = replaced;
    if (!first) return;
    const onLine = replaced.filter((glyph) => Math.abs(glyph.baseline - first.baseline) < first.look.size);
    const start = onLine.reduce((least, glyph) => Math.min(least, glyph.start), first.start);
    const end = onLine.reduce((most, glyph) => Math.max(most, glyph.end), first.end);
    const text = asSeen(withOrdinaryCharacters(actualText.replace(INVISIBLE, '')).replace(/\s+/g, ' '));
    for (const glyph of replaced) glyph.text = '';
    if (text.startsWith(' ')) this.glyphs.push({ ...first, text: ' ', start, end: start });
    if (text.trim()) this.glyphs.push({ ...first, text: text.trim(), start, end });
    if (text.endsWith(' ')) this.glyphs.push({ ...first, text: ' ', start: end, end });
    const showing = this.#showings.findLast(({ glyphs }) => glyphs.includes(first));
    if (showing) showing.glyphs = showing.glyphs.concat(this.glyphs.slice(index));
  }

  finish(backdrop: Backdrop): Written {
    this.#markGarbled();
    const unseen = new Set(findUnseen(this.#showings, backdrop).flatMap(({ glyphs }) => glyphs));
    return {
      glyphs: unseen.size > 0 ? this.glyphs.filter((glyph) => !unseen.has(glyph)) : this.glyphs,
      hasHiddenText: this.#showings.some(({ ink, glyphs }) => ink === 'none' && !unseen.has(glyphs[0])),
      hasUnseenText: [...unseen].some(isInked),
    };
  }

  /** Marks all text of the fonts that do not say which characters they show. */
  #markGarbled(): void {
    for (const [font, all] of this.#byFont) {
      if (font.readSign || (!font.lacksUnicode && !font.hasUnknown)) continue;
      const glyphs = all.flat().filter((glyph) => glyph.text);
      const unknown = count(glyphs, (glyph) => glyph.text === UNKNOWN);
      // Some fonts number their glyphs by Unicode, which shows in real spaces and no control codes.
      const isNumbered = font.lacksUnicode && (unknown > 0 || !glyphs.some((glyph) => glyph.text === ' '));
      if (!isNumbered && unknown <= glyphs.length * GARBLED_SHARE) continue;
      for (const glyph of glyphs) if (glyph.text !== ' ') glyph.text = UNKNOWN;
    }
  }

  #read(glyph: Exclude<Shown, number>, font: Font): string {
    const text = font.characters.get(glyph) ?? learn(glyph, font);
    return font.hasSmallCapitals ? this.#smallCapitals.read(text, font.glyphNames[glyph.originalCharCode]) : text;
  }

  #keep(glyphs: Glyph[], font: Font, state: GraphicsState): void {
    const box = boxOfGlyphs(glyphs[0], glyphs[glyphs.length - 1]);
    const isClipped = !intersects(box, grown(state.clip, 1)) || !intersects(box, this.#page);
    const { left, top, right, bottom } = box;
    this.#showings.push({ left, top, right, bottom, glyphs, ink: findInk(state), isClipped });
    addTo(this.#byFont, font, glyphs);
    for (const glyph of glyphs) this.glyphs.push(glyph);
  }

  #resolveLook([a, b, c, d]: Matrix, state: GraphicsState, font: Font): Look {
    const area = Math.abs(a * d - b * c);
    const isOutlined = state.renderingMode === STROKE;
    const opacity = findOpacity(state);
    return this.#looks.of({
      family: font.family,
      face: font.face,
      size: (Math.abs(state.fontSize) * font.emScale * area) / Math.hypot(a, b),
      color: isOutlined ? state.stroke : state.fill,
      opacity: opacity < 1 ? opacity : undefined,
      bold: font.bold || state.renderingMode === FILL_AND_STROKE,
      italic: font.italic || Math.abs(a * c + b * d) > area * ITALIC_SHEAR,
      monospace: font.monospace,
    });
  }
}

function learn(glyph: Exclude<Shown, number>, font: Font): string {
  const text = decodeGlyph(glyph.unicode, glyph.originalCharCode, font);
  font.characters.set(glyph, text);
  font.hasUnknown ||= text === UNKNOWN;
  return text;
}

function findOpacity({ renderingMode, opacity, strokeOpacity, groupOpacity }: GraphicsState): number {
  return (renderingMode === STROKE ? strokeOpacity : opacity) * groupOpacity;
}

/** Text that is stroked or that clips is seen whatever its fill. */
function findInk(state: GraphicsState): Showing['ink'] {
  if (state.renderingMode === UNPAINTED) return 'none';
  if (state.renderingMode !== FILL) return 'coloured';
  if (findOpacity(state) === 0) return 'none';
  return isWhite(state.fill) ? 'white' : 'coloured';
}

function isInked({ text }: Glyph): boolean {
  return text.trim() !== '';
}

interface Direction {
  angle: number;
  /** Turns an advance in text space into points along the line. */
  scale: number;
  start: number;
  baseline: number;
}

function findDirection([a, b, c, d, e, f]: Matrix, state: GraphicsState, font: Font): Direction {
  const sign = Math.sign(state.fontSize * state.horizontalScale * font.widthScale) || 1;
  if (b === 0 && a * sign > 0 && !font.vertical)
    return { angle: 0, scale: a, start: e + c * state.rise, baseline: f + d * state.rise };
  const [alongX, alongY] = font.vertical ? [-c, -d] : [a, b];
  const exact = (Math.atan2(alongY * sign, alongX * sign) * 180) / Math.PI;
  const quarter = Math.round(exact / 90) * 90;
  const angle = ((Math.abs(exact - quarter) <= LARGEST_SKEW ? quarter : Math.round(exact)) + 360) % 360;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const [x, y] = [e + c * state.rise, f + d * state.rise];
  const scale = Math.hypot(alongX, alongY) * sign;
  // The glyphs of a vertical font are placed by their middles.
  const drop = font.vertical ? Math.abs(state.fontSize * scale) * MIDDLE : 0;
  return { angle, scale, start: x * cos + y * sin, baseline: y * cos - x * sin + drop };
}

/** Shares of the font size above and below the baseline. Fonts' own figures are too often wrong. */
export const ASCENT = 0.78;
export const DESCENT = 0.22;
/** How far above the baseline the middle of a line lies. */
export const MIDDLE: number = (ASCENT - DESCENT) / 2;

/** The place on the page of the text from one glyph to another. */
export function boxOfGlyphs(first: Glyph, last: Glyph): Box {
  const { baseline, look, angle } = first;
  const top = baseline - look.size * ASCENT;
  const bottom = baseline + look.size * DESCENT;
  if (angle === 0)
    return { left: Math.min(first.start, last.end), top, right: Math.max(first.start, last.end), bottom };
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return transformedBox([cos, sin, -sin, cos, 0, 0], [first.start, top, last.end, bottom]);
}
