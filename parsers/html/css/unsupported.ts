// Says which declarations have no effect here, though they would in a browser's print.
import type { Context } from '../../../src/contract/format.js';
import type { Cascaded } from '../../../src/css/cascade.js';
import { findProperty } from '../../../src/css/properties.js';
import type { Rules } from '../../../src/css/rules.js';

function matchAny(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);
}

/** Followed while the page is read, so that layout need not know them. */
const GENERATED = matchAny('counter-.* quotes fill stroke(-width)?');

/** What the model's own fields can say, for rules that lie over the theme. */
const THEMED = matchAny(`
  display visibility opacity color background-.* font-(family|size|weight|style|variant-caps) line-height letter-spacing
  text-(align|indent|transform|decoration-.*) white-space vertical-align direction content (margin|padding|border)-.*
  (min-|max-)?(width|height) box-sizing table-layout list-style-(type|position) object-fit break-.* flex-.* justify-content
  align-items (row|column)-gap float clear column-count clip(-path)? outline-.* overflow.* z-index word-break hyphens orphans
  widows text-(wrap|overflow|underline.*) font-kerning tab-size unicode-bidi page appearance container-.*
`);

/** These change nothing on paper, or only what this converter does in any case. */
const HARMLESS = matchAny(`
  -(?!webkit-(mask|text-stroke|filter|box-reflect)).* mso-.* _.* \\*.* cursor pointer-events user-(select|drag) resize transition.* animation.*
  will-change (over)?scroll.* touch-action text-rendering text-size-adjust text-decoration-skip.* text-underline-position
  font-(smooth.*|display|synthesis|optical-sizing) (print-|forced-)?color-(adjust|scheme) contain(-intrinsic.*)?
  content-visibility caret-color speak src backface-visibility overflow-anchor image-(rendering|resolution) shape-rendering
  interpolate-size bookmark-state tap-highlight-color supported-color-schemes
`);

/** Without these, a part of the page is not there, or shows what was meant to be cut away. */
const LOSSES = matchAny('(-webkit-)?mask(-image)? border-image(-source)? background(-image)? list-style-image content');

/** Values that leave things as they are. */
const NEUTRAL = /^(none|normal|auto|initial|inherit|unset|revert|static|relative|sticky|0|0px|1|100%|mixed)$/;
/** Made for other browsers, which sheets list beside the standard value. */
const FOREIGN_VALUE = /(^|\s)-(moz|ms|o)-|^-webkit-(gradient|inline-box)|\\9|progid:|alpha\(|expression\(/i;

export function reportUnsupported({ declared, refused }: Cascaded, likeBrowser: boolean, context: Context): void {
  for (const [property, value] of declared) {
    const isFollowed = likeBrowser ? findProperty(property) : THEMED.test(property) && !isThemedLoss(property, value);
    if (isFollowed || NEUTRAL.test(value) || GENERATED.test(property) || HARMLESS.test(property)) continue;
    if (!FOREIGN_VALUE.test(value)) report(`property "${property}"`, LOSSES.test(property), context);
  }
  if (declared.get('visibility') === 'collapse' && declared.get('display') === 'table-column')
    reportValue('visibility', 'collapse', context);
  for (const [property, value] of refused) {
    if (!FOREIGN_VALUE.test(value) && !HARMLESS.test(property)) reportValue(property, value, context);
  }
}

function isThemedLoss(property: string, value: string): boolean {
  return (
    (property === 'background-image' && value.includes('url(')) || (property === 'display' && value.endsWith('grid'))
  );
}

export function reportValue(property: string, value: string, context: Context): void {
  report(`value "${property}: ${value.slice(0, 60)}"`, LOSSES.test(property) && value.includes('('), context);
}

export function reportProperty(property: string, context: Context): void {
  report(`property "${property}"`, false, context);
}

export function reportSelector(selector: string, context: Context): void {
  report(`selector "${selector}"`, false, context);
}

export function reportAtRules({ unknown }: Rules, context: Context): void {
  for (const name of unknown) report(`rule "@${name}"`, false, context);
}

function report(subject: string, isLoss: boolean, context: Context): void {
  if (isLoss) context.warn('CSS_UNSUPPORTED', `The CSS ${subject} is not supported. What it draws is missing.`);
  else context.notice('CSS_UNSUPPORTED', `The CSS ${subject} is not supported. The content appears without it.`);
}
