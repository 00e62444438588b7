// The cascade: presentation attributes, then style sheets, then the `style` attribute.
import type { XmlElement } from '../../codecs/xml/element.js';
import { DEFAULT_FONT_SIZE, lengthOf } from './values.js';

export type Declarations = Record<string, string | undefined>;

export interface Style {
  /** What the element itself declares. */
  own: Declarations;
  /** The inherited properties, as they are on this element. */
  inherited: Declarations;
  fontSize: number;
}

/** The declaration blocks of the rules that match an element, weakest first. */
export type Sheet = (element: XmlElement) => string[];

const INHERITED = new Set(
  `fill fill-opacity fill-rule clip-rule color visibility paint-order marker marker-start marker-mid marker-end
  stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset
  font-family font-weight font-style letter-spacing text-anchor text-decoration text-transform dominant-baseline
  white-space xml:space`.split(/\s+/),
);
/** Quotes and brackets may hold semicolons. */
const DECLARATION = /(?:[^;"'(]+|"[^"]*"?|'[^']*'?|\([^)]*\)?)+/g;
const IMPORTANT = /!\s*important$/i;
const VARIABLE = /^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/s;
const FONT_SIZE = /(?:^|\s)([\d.]{1,12}(?:[a-z]+|%))(?:\s?\/\s?\S+)?\s/;
const FONT_SIZES = new Map(
  Object.entries({ 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32 }),
);

export const INITIAL_STYLE: Style = { own: {}, inherited: {}, fontSize: DEFAULT_FONT_SIZE };

export function styleOf(element: XmlElement, parent: Style, sheet: Sheet | undefined): Style {
  const own = declarationsOf(element, sheet);
  let inherited = parent.inherited;
  for (const name in own) {
    const variable = VARIABLE.exec(own[name] ?? '');
    if (variable) own[name] = own[variable[1]] ?? inherited[variable[1]] ?? variable[2]?.trim();
    if (own[name] === 'inherit') own[name] = inherited[name] ?? parent.own[name];
    if (!(INHERITED.has(name) || name.startsWith('--')) || !own[name]) continue;
    if (inherited === parent.inherited) inherited = { ...inherited };
    inherited[name] = own[name];
  }
  const size = own['font-size'];
  const fontSize = FONT_SIZES.get(size ?? '') ?? lengthOf(size, parent.fontSize, parent.fontSize) ?? parent.fontSize;
  return { own, inherited, fontSize };
}

function declarationsOf(element: XmlElement, sheet: Sheet | undefined): Declarations {
  const declared: Declarations = { ...element.attributes };
  const important: Declarations = {};
  for (const block of [...(sheet?.(element) ?? []), element.attributes.style ?? '']) {
    for (const declaration of block.match(DECLARATION) ?? []) {
      const colon = declaration.indexOf(':');
      const [name, value] = [declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim()];
      const target = IMPORTANT.test(value) ? important : declared;
      if (name === 'font') Object.assign(target, fontLonghands(value));
      else if (colon > 0) target[name] = value.replace(IMPORTANT, '').trim();
    }
  }
  return Object.assign(declared, important);
}

function fontLonghands(font: string): Declarations {
  const size = FONT_SIZE.exec(font);
  if (!size) return {};
  const before = font.slice(0, size.index);
  return {
    'font-style': /italic|oblique/.test(before) ? 'italic' : 'normal',
    'font-weight': /bold|\d00/.exec(before)?.[0] ?? 'normal',
    'font-size': size[1],
    'font-family': font.slice(size.index + size[0].length).replace(IMPORTANT, ''),
  };
}
