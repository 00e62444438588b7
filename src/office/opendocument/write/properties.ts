// Looks as the attributes of a style's property elements.

import { isLanguageTag, primaryLanguage } from '../../../model/languages.js';
import type { Border, Sides, TextStyle, UnderlineKind } from '../../../model/looks.js';
import { resolveColor, type Theme } from '../../../model/theme.js';
import { officeFamily, standInFamily } from '../../drawing/write-theme.js';
import { findScript } from '../../text/write.js';
import { type Attributes, element, optionalElement, percent, points } from './markup.js';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const USUAL_SIZE = 11;
const SMALLEST_SIZE = 1;
/** Of raised and lowered text, as office programs set it. */
const SCRIPT_SIZE = '58%';
const UNDERLINES: Record<UnderlineKind, Attributes> = {
  double: { 'style:text-underline-type': 'double' },
  thick: { 'style:text-underline-width': 'bold' },
  dotted: { 'style:text-underline-style': 'dotted' },
  dashed: { 'style:text-underline-style': 'dash' },
  wavy: { 'style:text-underline-style': 'wave' },
  words: { 'style:text-underline-mode': 'skip-white-space' },
};
/** LibreOffice has one setting for the two attributes, so the later would undo the earlier. */
const CAPITALS = {
  all: { 'fo:text-transform': 'uppercase' },
  small: { 'fo:font-variant': 'small-caps' },
  none: { 'fo:text-transform': 'none', 'fo:font-variant': 'normal' },
};
/** The kind of font to take where a family is not installed, by the family that stands in. */
const GENERIC_FAMILIES = new Map([
  ['Times New Roman', 'roman'],
  ['Arial', 'swiss'],
  ['Courier New', 'modern'],
]);

/** Writes looks with the fonts and colours of one theme, and declares the fonts that they name. */
export class StyleProperties {
  readonly #theme: Theme;
  readonly #embedded: string[];
  readonly #families = new Map<string, string>();
  readonly #faces = new Map<string, Attributes>();

  /** `embedded` has the families that travel with the file. */
  constructor(theme: Theme, embedded: string[] = []) {
    this.#theme = theme;
    this.#embedded = embedded;
  }

  /** Gives `#rrggbb`, or nothing for a name that the palette lacks. */
  color(color: string | undefined): string | undefined {
    return resolveColor(this.#theme, color)?.toLowerCase();
  }

  /** Gives the name of the declared font. */
  font(font: string): string {
    let family = this.#families.get(font);
    if (family === undefined) {
      family = officeFamily(this.#theme, font, this.#embedded);
      this.#families.set(font, family);
      const generic = GENERIC_FAMILIES.get(standInFamily(this.#theme, font) ?? family);
      this.#faces.set(family, {
        'svg:font-family': `'${family.replaceAll("'", '')}'`,
        'style:font-family-generic': generic,
        'style:font-pitch': generic === 'modern' ? 'fixed' : undefined,
      });
    }
    return family;
  }

  /** `office:font-face-decls`, once all styles are written. `content` gives the elements within a family's face. */
  fontFacesXml(content?: (family: string) => string): string {
    const faces = Array.from(this.#faces, ([family, attributes]) =>
      element('style:font-face', { 'style:name': family, ...attributes }, content?.(family)),
    );
    return element('office:font-face-decls', {}, faces.join(''));
  }

  /** `style:text-properties`, or nothing. A raise is a share of `size`, which the text has if its style gives none. */
  textXml(style: TextStyle, size: number = USUAL_SIZE): string {
    return optionalElement('style:text-properties', this.text(style, size));
  }

  text(style: TextStyle, size: number = USUAL_SIZE): Attributes {
    const { bold, italic, caps, widthScale } = style;
    const font = style.font === undefined ? undefined : this.font(style.font);
    return {
      'style:font-name': font,
      'style:font-name-asian': style.eastAsianFont ? this.font(style.eastAsianFont) : font,
      'style:font-name-complex': font,
      ...forEachScript('font-size', style.size === undefined ? undefined : points(Math.max(SMALLEST_SIZE, style.size))),
      ...forEachScript('font-weight', choose(bold, 'bold', 'normal')),
      ...forEachScript('font-style', choose(italic, 'italic', 'normal')),
      'fo:color': this.color(style.color),
      'fo:background-color': this.color(style.highlight),
      ...(caps && CAPITALS[caps]),
      'fo:letter-spacing': points(style.letterSpacing),
      'style:letter-kerning': style.kerning,
      'style:text-scale': widthScale === undefined ? undefined : percent(widthScale),
      'style:text-position': textPosition(style, style.size ?? size),
      'style:text-line-through-style': choose(style.doubleStrike || style.strike, 'solid', 'none'),
      'style:text-line-through-type': style.doubleStrike ? 'double' : undefined,
      ...this.#underline(style),
      ...languageAttributes(style.language),
    };
  }

  /** The value of `fo:border` and its kin. */
  border(border: Border | undefined): string | undefined {
    if (!border) return undefined;
    if (border.width <= 0) return 'none';
    return `${points(border.width)} ${border.line ?? 'solid'} ${this.color(border.color) ?? '#000000'}`;
  }

  borders(borders: Sides<Border> | undefined): Attributes {
    const attributes: Attributes = {};
    for (const side of SIDES) {
      const border = borders?.[side];
      attributes[`fo:border-${side}`] = this.border(border);
      // Its two lines and the gap between them.
      if (border?.line === 'double' && border.width > 0) {
        attributes[`style:border-line-width-${side}`] = Array(3)
          .fill(points(Math.max(0.01, border.width / 3)))
          .join(' ');
      }
    }
    return attributes;
  }

  #underline({ underline, underlineKind, underlineColor }: TextStyle): Attributes {
    if (!underline) return { 'style:text-underline-style': underline === false ? 'none' : undefined };
    return {
      'style:text-underline-style': 'solid',
      'style:text-underline-width': 'auto',
      'style:text-underline-color': this.color(underlineColor) ?? 'font-color',
      ...(underlineKind && UNDERLINES[underlineKind]),
    };
  }
}

/** `name` is `fo:padding` or `fo:margin`. */
export function sideLengths(name: string, lengths: Sides<number> | undefined): Attributes {
  const attributes: Attributes = {};
  for (const side of SIDES) {
    const length = lengths?.[side];
    if (length !== undefined) attributes[`${name}-${side}`] = points(Math.max(0, length));
  }
  return attributes;
}

export function choose<Value>(isOn: boolean | undefined, on: Value, off: Value): Value | undefined {
  if (isOn === undefined) return undefined;
  return isOn ? on : off;
}

/** Western, East Asian and complex text each have a size, weight and slant of their own. */
function forEachScript(name: string, value: string | undefined): Attributes | undefined {
  if (value === undefined) return undefined;
  return { [`fo:${name}`]: value, [`style:${name}-asian`]: value, [`style:${name}-complex`]: value };
}

function textPosition({ script, raise }: TextStyle, size: number): string | undefined {
  if (script) return `${script} ${SCRIPT_SIZE}`;
  return raise === undefined ? undefined : `${percent(raise / Math.max(SMALLEST_SIZE, size))} 100%`;
}

/** A language is looked for under the kind of its script. */
function languageAttributes(tag: string | undefined): Attributes | undefined {
  if (!tag || !isLanguageTag(tag)) return undefined;
  const country = /-([a-z]{2}|\d{3})(-|$)/i.exec(tag)?.[1].toUpperCase();
  const parts = { language: primaryLanguage(tag), country: country ?? 'none' };
  const isPlain = tag.split('-').length === (country ? 2 : 1);
  const script = findScript(tag);
  const suffix = script ? `-${script === 'eastAsian' ? 'asian' : script}` : '';
  const prefix = script ? 'style' : 'fo';
  return {
    [`${prefix}:language${suffix}`]: parts.language,
    [`${prefix}:country${suffix}`]: parts.country,
    [`style:rfc-language-tag${suffix}`]: isPlain ? undefined : tag,
  };
}
