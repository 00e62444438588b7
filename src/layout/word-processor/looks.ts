import type { Document } from '../../model/document.js';
import type { BlockStyle, Border, Frame, LineHeight, Sides, TextStyle } from '../../model/looks.js';
import type { Theme } from '../../model/theme.js';
import { TWIPS_PER_POINT } from '../../model/units.js';
import { officeColor, officeFamily, standInFamily } from '../../office/drawing/write-theme.js';
import type { OfficeFonts } from '../measure/fonts.js';

export const SIDES = ['top', 'left', 'bottom', 'right'] as const;

/** Of text whose styles name none. */
export const USUAL_SIZE = 11;
/** 22 inches, the longest length that Word accepts. */
const MOST_TWIPS = 31_680;
const HAIRLINE = 0.25;
const EAST_ASIAN_FAMILY = /[^ -~]|gothic|mincho|sim[sh]|yahei|jhenghei|ming|meiryo|batang|cjk/i;
/** Word keeps a paragraph's border at most this far from its text. */
const MOST_BORDER_SPACE = 31;

/** The colours of Word's highlighter pen. Any other is written as shading. */
export const PEN_COLORS: Map<string, string> = new Map([
  ['FFFF00', 'yellow'],
  ['00FF00', 'green'],
  ['00FFFF', 'cyan'],
  ['FF00FF', 'magenta'],
  ['FF0000', 'red'],
  ['0000FF', 'blue'],
  ['C0C0C0', 'lightGray'],
]);

/** Where a paragraph's text starts and ends, and its first line from there. */
export interface TextEdges {
  left: number;
  right: number;
  first: number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function twips(points: number): number {
  return clamp(Math.round(points * TWIPS_PER_POINT), 0, MOST_TWIPS);
}

export function signedTwips(points: number): number {
  return points < 0 ? -twips(-points) : twips(points);
}

/** Of a font. */
export function halfPoints(size: number): number {
  return clamp(Math.round(size * 2), 2, 3276);
}

/** Word counts a single line as 12 points. */
export function lineInTwips(lines: number): number {
  return clamp(Math.round(lines * 240), 15, MOST_TWIPS);
}

export function borderSpace(padding: number): number {
  return clamp(Math.round(padding), 0, MOST_BORDER_SPACE);
}

export function isDrawn(border: Border | undefined): border is Border {
  return border !== undefined && border.width > 0;
}

/** How far text lies from its container's edge. */
export function sideInset(look: BlockStyle, side: 'left' | 'right'): number {
  const indent = side === 'left' ? look.indentLeft : look.indentRight;
  return (indent ?? 0) + (look.padding?.[side] ?? 0) + (look.borders?.[side]?.width ?? 0);
}

export function hasFrame({ borders, background, padding }: Frame): boolean {
  return (borders ?? background ?? padding) !== undefined;
}

/** A paragraph's shading reaches only as far as its borders, so padding needs one in the colour of the background. */
export function paragraphBorder(
  { borders, padding, background }: Frame,
  side: keyof Sides<Border>,
): Border | undefined {
  const needsEdge = background && padding?.[side] && !isDrawn(borders?.[side]);
  return needsEdge ? { width: HAIRLINE, color: background } : borders?.[side];
}

/** In a table that runs from right to left, `left` means the start, which is on the right. */
export function swapSides<Value>(sides: Sides<Value> | undefined): Sides<Value> | undefined {
  return sides && { ...sides, left: sides.right, right: sides.left };
}

export function reverseFrame<Style extends Frame>(style: Style): Style {
  return { ...style, borders: swapSides(style.borders), padding: swapSides(style.padding) };
}

/** The fonts and colours of one theme. */
export class Looks {
  readonly theme: Theme;
  readonly fonts: OfficeFonts;
  /** Whether the document brings its own looks, as one from Word does. */
  readonly areOwn: boolean;
  /** For each family in use, the one to take where it is not installed. */
  readonly standIns: Map<string, string> = new Map();
  readonly #embeddedFamilies: string[];
  readonly #families = new Map<string, string>();

  constructor(theme: Theme, document: Document, fonts: OfficeFonts) {
    this.theme = theme;
    this.fonts = fonts;
    this.areOwn = document.styles?.body !== undefined;
    this.#embeddedFamilies = document.fonts?.map(({ family }) => family) ?? [];
  }

  family(font = 'text'): string {
    let family = this.#families.get(font);
    if (family === undefined) {
      family = officeFamily(this.theme, font, this.#embeddedFamilies);
      this.#families.set(font, family);
      const standIn = standInFamily(this.theme, font);
      if (standIn && standIn !== family) this.standIns.set(family, standIn);
    }
    return family;
  }

  /** Word has a font of its own for East Asian text, which the ordinary one is only if it is made for that. */
  eastAsianFamily({ font, eastAsianFont }: TextStyle): string | undefined {
    if (eastAsianFont) return this.family(eastAsianFont);
    const family = font === undefined ? '' : this.family(font);
    return EAST_ASIAN_FAMILY.test(family) ? family : undefined;
  }

  /** Six digits without `#`. */
  color(color: string | undefined): string | undefined {
    return officeColor(this.theme, color);
  }

  /** Word processors count in single lines of the font, not in its size. */
  inLines(height: LineHeight, font: string | undefined): Exclude<LineHeight, number> {
    return typeof height === 'number' ? { lines: height / this.fonts.measureLineSpacing(font) } : height;
  }
}
