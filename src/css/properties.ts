// Every property that layout follows, with its initial value and how its values are read.
import type { ComputedValues, Paint, Place } from './computed-values.js';
import {
  readClipRectangle,
  readClipShape,
  readRotation,
  readScaling,
  readShadow,
  readTransform,
  readTranslation,
} from './effects.js';
import {
  anyText,
  auto,
  color,
  edgeOffset,
  fontLength,
  identifier,
  integer,
  keyword,
  length,
  listed,
  matching,
  named,
  none,
  number,
  or,
  pair,
  position,
  positiveLength,
  type Read,
  type ValueContext,
  withoutPercent,
} from './grammar.js';
import { readAreas, readGridLine, readTrackSize, readTracks } from './grids.js';
import { readImage } from './images.js';
import { type Length, readNumber, readShare } from './lengths.js';
import { isString, readAll, split, unquote } from './values.js';

export interface Property<Value> {
  inherits: boolean;
  initial: string;
  read: Read<Value>;
}

type Table = { [Name in keyof ComputedValues]: Property<ComputedValues[Name]> };

function own<Value>(initial: string, read: Read<Value>): Property<Value> {
  return { inherits: false, initial, read };
}

function inherited<Value>(initial: string, read: Read<Value>): Property<Value> {
  return { inherits: true, initial, read };
}

const display = or(
  keyword(
    'none',
    'contents',
    'inline',
    'block',
    'inline-block',
    'flow-root',
    'list-item',
    'flex',
    'inline-flex',
    'grid',
    'inline-grid',
    'table',
    'inline-table',
    'table-caption',
    'table-header-group',
    'table-row-group',
    'table-footer-group',
    'table-row',
    'table-cell',
    'table-column-group',
    'table-column',
    '-webkit-box',
  ),
  named({
    '-webkit-flex': 'flex',
    '-webkit-inline-flex': 'inline-flex',
    'block flow': 'block',
    'block flex': 'flex',
    'block grid': 'grid',
    'inline flow': 'inline',
    'inline flow-root': 'inline-block',
    'inline flex': 'inline-flex',
    'inline grid': 'inline-grid',
  }),
);

const contentSize = or(
  keyword('min-content', 'max-content', 'fit-content', 'stretch'),
  named({
    '-webkit-fill-available': 'stretch',
    '-webkit-fit-content': 'fit-content',
    '-webkit-max-content': 'max-content',
    '-webkit-min-content': 'min-content',
  }),
);
const size = or(auto, or(contentSize, positiveLength));
const largestSize = or(named({ none: 'auto' }), or(contentSize, positiveLength));
const offset = or(auto, length);
const pixels = withoutPercent(positiveLength);
const lineStyle = keyword(
  'none',
  'hidden',
  'solid',
  'dashed',
  'dotted',
  'double',
  'groove',
  'ridge',
  'inset',
  'outset',
);
const lineWidth = or(named({ thin: 1, medium: 3, thick: 5 }), pixels);
const paint: Read<Paint> = or(named({ currentcolor: null }), color);
const radius = pair(positiveLength);
const overflow = or(
  keyword('visible', 'hidden', 'clip'),
  named({ auto: 'hidden', scroll: 'hidden', overlay: 'hidden' }),
);
const boxEdge = keyword('border-box', 'padding-box', 'content-box');
const gap = or(keyword('normal'), positiveLength);
const spacing = or(named({ normal: 0 }), fontLength(length));
const repetition = keyword('repeat', 'no-repeat', 'space', 'round');
const shadows = or(named<never[]>({ none: [] }), listed(readShadow));
const pageBreak = or(
  keyword('auto', 'avoid', 'page', 'column', 'left', 'right'),
  named({ always: 'page', recto: 'right', verso: 'left', 'avoid-page': 'avoid', 'avoid-column': 'avoid' }),
);
const places = keyword(
  'auto',
  'normal',
  'stretch',
  'start',
  'end',
  'flex-start',
  'flex-end',
  'center',
  'left',
  'right',
  'baseline',
  'space-between',
  'space-around',
  'space-evenly',
);

const place: Read<Place> = (value, context) =>
  places(value.replace(/^(safe |unsafe |first |last |legacy |self-)/, ''), context);
const textAlign = or(
  keyword('start', 'end', 'left', 'right', 'center', 'justify', '-webkit-left', '-webkit-center', '-webkit-right'),
  named({ 'match-parent': 'start', '-webkit-match-parent': 'start' }),
);

const FONT_SIZES = {
  'xx-small': 9,
  'x-small': 10,
  small: 13,
  medium: 16,
  large: 18,
  'x-large': 24,
  'xx-large': 32,
  'xxx-large': 48,
};
const FONT_SIZE_STEP = 1.2;

function readFontSize(value: string, context: ValueContext): number | undefined {
  if (value === 'smaller') return context.em / FONT_SIZE_STEP;
  return value === 'larger'
    ? context.em * FONT_SIZE_STEP
    : or(named(FONT_SIZES), fontLength(positiveLength))(value, context);
}

function readFamilies(value: string): string[] | undefined {
  return readAll(split(value, ','), (name) => (isString(name) || /^[^\d"'()!]/.test(name) ? unquote(name) : undefined));
}

/** Tags with values, as `font-feature-settings` has them, in the form `tnum=1`. */
function readFontSettings(value: string): string[] | undefined {
  if (value === 'normal') return [];
  return readAll(split(value, ','), (setting) => {
    const [tag, amount = '1'] = split(setting);
    const given = readNumber(amount.replace('on', '1').replace('off', '0'));
    return isString(tag) && given !== undefined ? `${unquote(tag)}=${given}` : undefined;
  });
}

/** Turns the keywords of a `font-variant-*` property into OpenType features. */
function features(byKeyword: Record<string, string>): Read<string[]> {
  return (value, context) => listed(named({ normal: '', ...byKeyword }), ' ')(value, context)?.filter(Boolean);
}

function readLineHeight(value: string, context: ValueContext): 'normal' | number | { factor: number } | undefined {
  const factor = number(0)(value, context);
  return factor === undefined ? or(keyword('normal'), fontLength(positiveLength))(value, context) : { factor };
}

/** With `auto`, a picture's own ratio comes first. */
function readRatio(value: string): { ratio: number; isFallback: boolean } | null | undefined {
  if (value === 'auto') return null;
  const [width, height = 1] = readAll(split(value.replace('auto', ''), '/'), readNumber) ?? [];
  if (width === undefined) return undefined;
  return width > 0 && height > 0 ? { ratio: width / height, isFallback: value.includes('auto') } : null;
}

function readOrigin(value: string, context: ValueContext): [Length, Length] | undefined {
  return position(split(value).slice(0, 2).join(' '), context);
}

/** By the property's name in camel case. */
export const PROPERTIES: Table = {
  display: own('inline', display),
  position: own(
    'static',
    or(
      keyword('static', 'relative', 'absolute', 'fixed'),
      or(named({ sticky: 'sticky', '-webkit-sticky': 'sticky' }), matching(/^running\([\w-]+\)$/)),
    ),
  ),
  float: own(
    'none',
    or(keyword('none', 'left', 'right', 'footnote'), named({ 'inline-start': 'left', 'inline-end': 'right' })),
  ),
  clear: own('none', keyword('none', 'left', 'right', 'both')),
  top: own('auto', offset),
  right: own('auto', offset),
  bottom: own('auto', offset),
  left: own('auto', offset),
  zIndex: own('auto', or(auto, integer(-Infinity))),
  width: own('auto', size),
  height: own('auto', size),
  minWidth: own('auto', size),
  minHeight: own('auto', size),
  maxWidth: own('none', largestSize),
  maxHeight: own('none', largestSize),
  boxSizing: own('content-box', keyword('content-box', 'border-box')),
  aspectRatio: own('auto', readRatio),
  marginTop: own('0', offset),
  marginRight: own('0', offset),
  marginBottom: own('0', offset),
  marginLeft: own('0', offset),
  paddingTop: own('0', positiveLength),
  paddingRight: own('0', positiveLength),
  paddingBottom: own('0', positiveLength),
  paddingLeft: own('0', positiveLength),
  borderTopWidth: own('medium', lineWidth),
  borderRightWidth: own('medium', lineWidth),
  borderBottomWidth: own('medium', lineWidth),
  borderLeftWidth: own('medium', lineWidth),
  borderTopStyle: own('none', lineStyle),
  borderRightStyle: own('none', lineStyle),
  borderBottomStyle: own('none', lineStyle),
  borderLeftStyle: own('none', lineStyle),
  borderTopColor: own('currentcolor', paint),
  borderRightColor: own('currentcolor', paint),
  borderBottomColor: own('currentcolor', paint),
  borderLeftColor: own('currentcolor', paint),
  borderTopLeftRadius: own('0', radius),
  borderTopRightRadius: own('0', radius),
  borderBottomRightRadius: own('0', radius),
  borderBottomLeftRadius: own('0', radius),
  outlineWidth: own('medium', lineWidth),
  outlineStyle: own('none', or(lineStyle, named({ auto: 'solid' }))),
  outlineColor: own('currentcolor', paint),
  outlineOffset: own('0', withoutPercent(length)),
  overflowX: own('visible', overflow),
  overflowY: own('visible', overflow),
  visibility: inherited('visible', keyword('visible', 'hidden', 'collapse')),
  zoom: own(
    '1',
    or(named({ normal: 1 }), (value) => (value.startsWith('-') ? undefined : readShare(value) || undefined)),
  ),
  textShadow: inherited('none', shadows),
  isolation: own('auto', keyword('auto', 'isolate')),
  opacity: own('1', readShare),
  color: inherited('#000', color),
  webkitTextFillColor: inherited('currentcolor', paint),
  backgroundColor: own('transparent', paint),
  backgroundImage: own('none', listed(or(none, readImage))),
  backgroundPositionX: own('0%', listed(edgeOffset)),
  backgroundPositionY: own('0%', listed(edgeOffset)),
  backgroundSize: own('auto', listed(or(keyword('cover', 'contain'), pair(or(auto, positiveLength), 'auto')))),
  backgroundRepeat: own(
    'repeat',
    listed(or(named({ 'repeat-x': ['repeat', 'no-repeat'], 'repeat-y': ['no-repeat', 'repeat'] }), pair(repetition))),
  ),
  backgroundOrigin: own('padding-box', listed(boxEdge)),
  backgroundClip: own('border-box', listed(or(boxEdge, keyword('text')))),
  backgroundAttachment: own('scroll', listed(keyword('scroll', 'fixed', 'local'))),
  boxShadow: own('none', shadows),

  transform: own(
    'none',
    or(none, (value, context) => listed(readTransform, ' ')(value.replace(/\)(?=[a-z])/g, ') '), context)),
  ),
  translate: own(
    'none',
    or(none, (value, context) => readTranslation(split(value), context)),
  ),
  rotate: own(
    'none',
    or(none, (value) => readRotation(value)),
  ),
  scale: own(
    'none',
    or(none, (value) => readScaling(split(value))),
  ),
  transformOrigin: own('50% 50%', readOrigin),
  clipPath: own('none', or(none, readClipShape)),
  clip: own('auto', or(auto, readClipRectangle)),
  objectFit: own('fill', keyword('fill', 'contain', 'cover', 'none', 'scale-down')),
  objectPosition: own('50% 50%', position),
  appearance: own('none', identifier),
  accentColor: inherited('auto', or(named({ auto: null }), color)),
  fontFamily: inherited('"Times New Roman"', readFamilies),
  fontSize: inherited('medium', readFontSize),
  fontWeight: inherited('normal', or(named({ normal: 400, bold: 700, bolder: 700, lighter: 100 }), number(1))),
  fontStyle: inherited('normal', matching(/^(normal|italic|oblique.*)$/)),
  fontKerning: inherited('auto', features({ auto: '', none: 'kern=0' })),
  fontVariantCaps: inherited('normal', keyword('normal', 'small-caps', 'all-small-caps')),
  fontVariantNumeric: inherited(
    'normal',
    features({
      'tabular-nums': 'tnum=1',
      'proportional-nums': 'pnum=1',
      'lining-nums': 'lnum=1',
      'oldstyle-nums': 'onum=1',
      'diagonal-fractions': 'frac=1',
      'stacked-fractions': 'afrc=1',
      ordinal: 'ordn=1',
      'slashed-zero': 'zero=1',
    }),
  ),
  fontVariantLigatures: inherited(
    'normal',
    features({
      none: 'liga=0,clig=0,calt=0',
      'common-ligatures': '',
      'no-common-ligatures': 'liga=0,clig=0',
      'discretionary-ligatures': 'dlig=1',
      'no-discretionary-ligatures': '',
      'historical-ligatures': 'hlig=1',
      'no-historical-ligatures': '',
      contextual: '',
      'no-contextual': 'calt=0',
    }),
  ),
  fontVariantPosition: inherited('normal', features({ super: 'sups=1', sub: 'subs=1' })),
  fontFeatureSettings: inherited('normal', readFontSettings),
  fontVariationSettings: inherited('normal', readFontSettings),
  lineHeight: inherited('normal', readLineHeight),
  letterSpacing: inherited('normal', spacing),
  wordSpacing: inherited('normal', spacing),
  textAlign: inherited('start', textAlign),
  textAlignLast: inherited('auto', or(auto, textAlign)),
  textIndent: inherited('0', length),
  textTransform: inherited('none', keyword('none', 'uppercase', 'lowercase', 'capitalize')),
  textDecorationLine: own('none', listed(keyword('none', 'underline', 'overline', 'line-through', 'blink'), ' ')),
  textDecorationStyle: own('solid', keyword('solid', 'double', 'dotted', 'dashed', 'wavy')),
  textDecorationColor: own('currentcolor', paint),
  textDecorationThickness: own('auto', or(named({ auto: null, 'from-font': null }), fontLength(positiveLength))),
  textUnderlineOffset: inherited('auto', or(named({ auto: null }), fontLength(length))),
  textOverflow: own('clip', keyword('clip', 'ellipsis')),
  webkitLineClamp: own('none', or(none, integer(1))),
  webkitBoxOrient: own('horizontal', keyword('horizontal', 'vertical')),
  whiteSpace: inherited('normal', keyword('normal', 'nowrap', 'pre', 'pre-wrap', 'pre-line', 'break-spaces')),
  textWrap: inherited('wrap', keyword('wrap', 'nowrap', 'pretty', 'stable')),
  wordBreak: inherited('normal', keyword('normal', 'break-all', 'keep-all', 'break-word')),
  overflowWrap: inherited('normal', keyword('normal', 'break-word', 'anywhere')),
  hyphens: inherited('manual', keyword('none', 'manual', 'auto')),
  /** From the `lang` attribute. */
  webkitLocale: inherited('""', (value) => unquote(value)),
  tabSize: inherited('8', number(0)),
  verticalAlign: own(
    'baseline',
    or(keyword('baseline', 'sub', 'super', 'top', 'text-top', 'middle', 'bottom', 'text-bottom'), length),
  ),
  direction: inherited('ltr', keyword('ltr', 'rtl')),
  unicodeBidi: own('normal', keyword('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext')),
  writingMode: inherited(
    'horizontal-tb',
    or(
      keyword('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-rl', 'sideways-lr'),
      named({ 'tb-rl': 'vertical-rl', tb: 'vertical-rl', 'lr-tb': 'horizontal-tb' }),
    ),
  ),
  listStyleType: inherited('disc', or(identifier, matching(/^["']/))),
  listStylePosition: inherited('outside', keyword('outside', 'inside')),
  listStyleImage: inherited('none', or(none, readImage)),
  content: own('normal', anyText),
  borderCollapse: inherited('separate', keyword('separate', 'collapse')),
  borderSpacing: inherited('0', pair(pixels)),
  tableLayout: own('auto', keyword('auto', 'fixed')),
  captionSide: inherited('top', keyword('top', 'bottom')),
  emptyCells: inherited('show', keyword('show', 'hide')),
  /** From the attributes of a cell or column. */
  tableColumnSpan: own('1', integer(1)),
  tableRowSpan: own('1', integer(0)),
  flexDirection: own('row', keyword('row', 'row-reverse', 'column', 'column-reverse')),
  flexWrap: own('nowrap', keyword('nowrap', 'wrap', 'wrap-reverse')),
  flexGrow: own('0', number(0)),
  flexShrink: own('1', number(0)),
  flexBasis: own('auto', or(size, keyword('content'))),
  order: own('0', integer(-Infinity)),
  justifyContent: own('normal', place),
  justifyItems: own('normal', place),
  justifySelf: own('auto', place),
  alignContent: own('normal', place),
  alignItems: own('normal', place),
  alignSelf: own('auto', place),
  rowGap: own('normal', gap),
  columnGap: own('normal', gap),
  gridTemplateColumns: own('none', readTracks),
  gridTemplateRows: own('none', readTracks),
  gridTemplateAreas: own('none', readAreas),
  gridAutoColumns: own('auto', listed(readTrackSize, ' ')),
  gridAutoRows: own('auto', listed(readTrackSize, ' ')),
  gridAutoFlow: own('row', listed(keyword('row', 'column', 'dense'), ' ')),
  gridColumnStart: own('auto', readGridLine),
  gridColumnEnd: own('auto', readGridLine),
  gridRowStart: own('auto', readGridLine),
  gridRowEnd: own('auto', readGridLine),
  columnCount: own('auto', or(auto, integer(1))),
  columnWidth: own('auto', or(auto, pixels)),
  columnFill: own('balance', keyword('balance', 'auto')),
  columnSpan: own('none', keyword('none', 'all')),
  columnRuleWidth: own('medium', lineWidth),
  columnRuleStyle: own('none', lineStyle),
  columnRuleColor: own('currentcolor', paint),
  containerType: own('normal', keyword('normal', 'inline-size', 'size')),
  containerName: own('none', listed(identifier, ' ')),
  breakBefore: own('auto', pageBreak),
  breakAfter: own('auto', pageBreak),
  breakInside: own('auto', or(keyword('auto', 'avoid'), named({ 'avoid-page': 'avoid', 'avoid-column': 'avoid' }))),
  boxDecorationBreak: own('slice', keyword('slice')),
  orphans: inherited('2', integer(1)),
  widows: inherited('2', integer(1)),
  page: own('auto', identifier),
  size: own('auto', anyText),
  stringSet: own('none', anyText),
  bookmarkLevel: own('auto', or(keyword('auto', 'none'), integer(1))),
  bookmarkLabel: own('content()', anyText),
};

const NAMES = new Map(
  Object.keys(PROPERTIES).map((key) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`).replace(/^webkit/, '-webkit');
    return [name, key as keyof Table];
  }),
);

/** The key in the table for a property's name in CSS. */
export function findProperty(name: string): keyof Table | undefined {
  return NAMES.get(name);
}
