// Says which declarations have no effect here, though they would in a browser's print.
import type { Context } from '../../../src/contract/format.js';
import type { Declarations } from '../style.js';

function matchAny(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);
}

const SUPPORTED = matchAny(`
  display visibility opacity color background-color font-(family|size|weight|style|variant) line-height letter-spacing
  text-(align|indent|transform|decoration-line) white-space vertical-align direction content counter-.*
  (margin|padding)-.* border-(top|right|bottom|left)-(width|style|color) border-(radius|collapse|spacing)
  (min-|max-)?(width|height) box-sizing table-layout list-style-(type|position) object-fit break-(before|after|inside)
  flex-.* order justify-(content|items|self) align-(items|self) (row|column)-gap float clear
  grid-(template-(columns|rows|areas)|auto-(flow|rows)|(row|column)-(start|end)) column-(count|width|span) fill stroke(-width)? clip(-path)?
`);

/** These change nothing on paper, or only what this converter does in any case. */
const HARMLESS = matchAny(`
  -.* mso-.* _.* \\*.* cursor pointer-events user-select resize outline.* transition.* animation.* will-change scroll.*
  touch-action appearance z-index zoom overflow.* word-(wrap|break) hyphens orphans widows text-rendering text-wrap.*
  text-size-adjust text-overflow text-underline.* text-decoration-.* font-(kerning|smooth.*|display|synthesis)
  (print-)?color-(adjust|scheme) background-(repeat|position|size|clip|attachment|origin) tab-size unicode-bidi
  border-image.* page quotes isolation contain.* caret-color speak src
`);

/** Values that leave things as they are. */
const NEUTRAL = /^(none|normal|auto|initial|inherit|unset|revert|static|relative|sticky|0|0px)$/;

export function reportUnsupported(declared: Declarations, context: Context): void {
  const position = declared.get('position');
  for (const [property, value] of declared) {
    if (NEUTRAL.test(value) || SUPPORTED.test(property) || HARMLESS.test(property)) continue;
    // Whether these are kept depends on the element's place, so they are reported where that is decided.
    const isPlacing = /^(position|transform|top|right|bottom|left)$/.test(property);
    if (isPlacing && (position === 'absolute' || position === 'fixed')) continue;
    reportProperty(property, context);
  }
}

export function reportProperty(property: string, context: Context): void {
  context.notice('CSS_UNSUPPORTED', `The CSS property "${property}" is not supported. The content appears without it.`);
}
