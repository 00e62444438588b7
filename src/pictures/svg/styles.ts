// An element's properties: its presentation attributes, with its CSS over them, and what it inherits.

import type { XmlElement } from '../../codecs/xml/element.js';
import type { cascade, Variables } from '../../css/cascade.js';
import { DEFAULT_FONT_SIZE, parseLength } from './values.js';

export type Declarations = Record<string, string | undefined>;

export interface Style {
  /** What the element itself declares. */
  own: Declarations;
  /** The inherited properties, as they are on this element. */
  inherited: Declarations;
  variables?: Variables;
  fontSize: number;
}

/** What CSS declares for an element, given the custom properties that it inherits. */
export type Cascade = (element: XmlElement, inherited: Variables | undefined) => ReturnType<typeof cascade>;

const INHERITED = new Set(
  `fill fill-opacity fill-rule clip-rule color visibility paint-order marker marker-start marker-mid marker-end
  stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset
  font-family font-weight font-style letter-spacing text-anchor text-decoration text-transform dominant-baseline
  white-space xml:space`.split(/\s+/),
);
/** Where a presentation attribute has an older name than its property. */
const ATTRIBUTE_NAMES = new Map([['text-decoration-line', 'text-decoration']]);
const FONT_SIZES = new Map(
  Object.entries({ 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32 }),
);

export const INITIAL_STYLE: Style = { own: {}, inherited: {}, fontSize: DEFAULT_FONT_SIZE };

export function computeStyle(element: XmlElement, parent: Style, css: Cascade | undefined): Style {
  const own: Declarations = { ...element.attributes };
  const { declared = [], variables } = css?.(element, parent.variables) ?? {};
  for (const [name, value] of declared) own[ATTRIBUTE_NAMES.get(name) ?? name] = value === 'unset' ? undefined : value;
  let inherited = parent.inherited;
  for (const name in own) {
    if (own[name] === 'inherit') own[name] = inherited[name] ?? parent.own[name];
    if (!INHERITED.has(name) || !own[name]) continue;
    if (inherited === parent.inherited) inherited = { ...inherited };
    inherited[name] = own[name];
  }
  const size = own['font-size'];
  const fontSize = FONT_SIZES.get(size ?? '') ?? parseLength(size, parent.fontSize, parent.fontSize) ?? parent.fontSize;
  return { own, inherited, variables, fontSize };
}
