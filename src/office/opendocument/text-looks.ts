// Text properties as the model's looks and marks.
import type { Lettering, TextLook, TextStyle, UnderlineKind } from '../../model/looks.js';
import { isSymbolFont } from '../../text/symbol-fonts.js';
import { isDark } from '../drawing/colors.js';
import { isLanguageTag } from '../text/write.js';
import { type Properties, readColor, readLength, readShare } from './values.js';

/** Fonts, sizes, weights and languages are stated once for each. */
export type Script = 'western' | 'asian' | 'complex';

/** What LibreOffice uses where a file names none. */
export const USUAL_FONT = 'Times New Roman';
const USUAL_SIZE = 12;
const LIGHTEST_BOLD = 600;
const GENERIC_FAMILIES = new Map<string | undefined, string>([
  ['roman', 'serif'],
  ['swiss', 'sans-serif'],
]);
const UNDERLINE_KINDS: [property: string, value: RegExp, kind: UnderlineKind][] = [
  ['style:text-underline-style', /wave/, 'wavy'],
  ['style:text-underline-style', /dash/, 'dashed'],
  ['style:text-underline-style', /dotted/, 'dotted'],
  ['style:text-underline-type', /double/, 'double'],
  ['style:text-underline-width', /bold|thick/, 'thick'],
  ['style:text-underline-mode', /skip-white-space/, 'words'],
];
const WESTERN_NAMES = {
  'font-family': 'fo:font-family',
  'font-size': 'fo:font-size',
  'font-weight': 'fo:font-weight',
  'font-style': 'fo:font-style',
  language: 'fo:language',
  country: 'fo:country',
};

function readForScript(properties: Properties, name: keyof typeof WESTERN_NAMES, script: Script): string | undefined {
  return (script === 'western' ? undefined : properties[`style:${name}-${script}`]) ?? properties[WESTERN_NAMES[name]];
}

/** The first family, without its quotes. */
export function readFontName(properties: Properties, script: Script = 'western'): string | undefined {
  return readForScript(properties, 'font-family', script)?.split(/[,;]/, 1)[0].replace(/['"]/g, '').trim() || undefined;
}

/** With the kind of font that can stand in for it. */
function readFamilies(properties: Properties, script: Script): string {
  const name = readFontName(properties, script);
  // Characters in a symbol font have become Unicode, which that font does not have.
  if (!name || isSymbolFont(name)) return USUAL_FONT;
  const suffix = script === 'western' ? '' : `-${script}`;
  const generic = properties[`style:font-family-generic${suffix}`];
  const isFixed = generic === 'modern' && properties[`style:font-pitch${suffix}`] === 'fixed';
  const kind = isFixed ? 'monospace' : GENERIC_FAMILIES.get(generic);
  return kind ? `${name}, ${kind}` : name;
}

export function readFontSize(properties: Properties, script: Script = 'western'): number {
  const written = readForScript(properties, 'font-size', script);
  const size = readLength(written) ?? USUAL_SIZE * (readShare(written) ?? 1);
  return size > 0 ? size : USUAL_SIZE;
}

export function isBold(properties: Properties, script: Script = 'western'): boolean {
  const weight = readForScript(properties, 'font-weight', script);
  return weight === 'bold' || Number(weight) >= LIGHTEST_BOLD;
}

export function isItalic(properties: Properties, script: Script = 'western'): boolean {
  const slant = readForScript(properties, 'font-style', script);
  return slant === 'italic' || slant === 'oblique';
}

/** `background` is what lies behind the text: on a dark one, the automatic colour is white. */
export function readTextLook(
  properties: Properties,
  background?: string,
  script: Script = 'western',
): Required<TextLook> {
  const behind = readColor(properties['fo:background-color']) ?? background;
  const isAutomatic = properties['style:use-window-font-color'] === 'true';
  const color = isAutomatic ? undefined : readColor(properties['fo:color']);
  const smallCaps = properties['fo:font-variant'] === 'small-caps' ? 'small' : 'none';
  return {
    font: readFamilies(properties, script),
    size: readFontSize(properties, script),
    color: color ?? (behind && isDark(behind) ? '#ffffff' : '#000000'),
    bold: isBold(properties, script),
    italic: isItalic(properties, script),
    caps: properties['fo:text-transform'] === 'uppercase' ? 'all' : smallCaps,
    letterSpacing: readLength(properties['fo:letter-spacing']) ?? 0,
  };
}

/** LibreOffice always joins ligatures, and kerns unless it is told not to. */
export function readLettering(properties: Properties): Required<Lettering> {
  const { rise, isSmaller } = readPosition(properties);
  const widthScale = readShare(properties['style:text-scale']) ?? 1;
  return {
    kerning: properties['style:letter-kerning'] !== 'false',
    ligatures: true,
    widthScale: widthScale > 0 ? widthScale : 1,
    raise: isSmaller ? 0 : rise * readFontSize(properties),
    eastAsianFont: '',
  };
}

/** Underline, strike-through, superscript and subscript, which no block hands down. */
export function readMarks(properties: Properties): TextStyle {
  const style: TextStyle = {};
  if (hasLine(properties, 'underline')) {
    style.underline = true;
    const kind = UNDERLINE_KINDS.find(([name, value]) => value.test(properties[name] ?? ''))?.[2];
    const color = readColor(properties['style:text-underline-color']);
    if (kind) style.underlineKind = kind;
    if (color) style.underlineColor = color;
  }
  if (hasLine(properties, 'line-through')) {
    style.strike = true;
    if (properties['style:text-line-through-type'] === 'double') style.doubleStrike = true;
  }
  const { rise, isSmaller } = readPosition(properties);
  if (rise !== 0 && isSmaller) style.script = rise > 0 ? 'super' : 'sub';
  return style;
}

/** Gives nothing for text that is marked as having no language. */
export function readLanguage(properties: Properties, script: Script = 'western'): string | undefined {
  const language = readForScript(properties, 'language', script);
  const country = readForScript(properties, 'country', script);
  if (!language || language === 'none' || language === 'zxx') return undefined;
  const tag = country && country !== 'none' ? `${language}-${country}` : language;
  return isLanguageTag(tag) ? tag : undefined;
}

export function hasLine(properties: Properties, line: 'underline' | 'line-through' | 'overline'): boolean {
  const style = properties[`style:text-${line}-style`];
  return style !== undefined && style !== 'none';
}

/** `rise` is a share of the font's size. */
function readPosition(properties: Properties): { rise: number; isSmaller: boolean } {
  const written = properties['style:text-position'];
  if (written === undefined) return { rise: 0, isSmaller: false };
  const [position, size] = written.trim().split(/\s+/);
  if (position === 'super' || position === 'sub') return { rise: position === 'super' ? 1 : -1, isSmaller: true };
  return { rise: readShare(position) ?? 0, isSmaller: (readShare(size) ?? 1) < 1 };
}
