// Reads the values that are special to one property, or to a few. The general forms are in `grammar.ts`.
import type { ComputedValues, Paint, Place } from './computed-values.js';
import { readShadow } from './effects.js';
import {
  auto,
  color,
  fontLength,
  keyword,
  length,
  listed,
  named,
  number,
  or,
  pair,
  position,
  positiveLength,
  type Read,
  type ValueContext,
  withoutPercent,
} from './grammar.js';
import { type Length, readNumber } from './lengths.js';
import { isString, readAll, split, unquote } from './values.js';

/** Reads the values of this property, and of those like it. */
type Reads<Name extends keyof ComputedValues> = Read<ComputedValues[Name]>;

export const display: Reads<'display'> = or(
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
export const size: Reads<'width'> = or(auto, or(contentSize, positiveLength));
export const largestSize: Reads<'maxWidth'> = or(named({ none: 'auto' }), or(contentSize, positiveLength));
export const offset: Reads<'top'> = or(auto, length);
export const pixels: Read<number> = withoutPercent(positiveLength);
export const lineStyle: Reads<'borderTopStyle'> = keyword(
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
export const lineWidth: Read<number> = or(named({ thin: 1, medium: 3, thick: 5 }), pixels);
export const paint: Read<Paint> = or(named({ currentcolor: null }), color);
export const radius: Reads<'borderTopLeftRadius'> = pair(positiveLength);
export const overflow: Reads<'overflowX'> = or(
  keyword('visible', 'hidden', 'clip'),
  named({ auto: 'hidden', scroll: 'hidden', overlay: 'hidden' }),
);
export const boxEdge: Read<ComputedValues['backgroundOrigin'][number]> = keyword(
  'border-box',
  'padding-box',
  'content-box',
);
export const gap: Reads<'rowGap'> = or(keyword('normal'), positiveLength);
export const spacing: Read<number> = or(named({ normal: 0 }), fontLength(length));
export const repetition: Read<ComputedValues['backgroundRepeat'][number][number]> = keyword(
  'repeat',
  'no-repeat',
  'space',
  'round',
);
export const shadows: Reads<'boxShadow'> = or(named<never[]>({ none: [] }), listed(readShadow));
export const pageBreak: Reads<'breakBefore'> = or(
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

export const place: Read<Place> = (value, context) =>
  places(value.replace(/^(safe |unsafe |first |last |legacy |self-)/, ''), context);
export const textAlign: Reads<'textAlign'> = or(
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

export function readFontSize(value: string, context: ValueContext): number | undefined {
  if (value === 'smaller') return context.em / FONT_SIZE_STEP;
  return value === 'larger'
    ? context.em * FONT_SIZE_STEP
    : or(named(FONT_SIZES), fontLength(positiveLength))(value, context);
}

export function readFamilies(value: string): string[] | undefined {
  return readAll(split(value, ','), (name) => (isString(name) || /^[^\d"'()!]/.test(name) ? unquote(name) : undefined));
}

/** Tags with values, as `font-feature-settings` has them, in the form `tnum=1`. */
export function readFontSettings(value: string): string[] | undefined {
  if (value === 'normal') return [];
  return readAll(split(value, ','), (setting) => {
    const [tag, amount = '1'] = split(setting);
    const given = readNumber(amount.replace('on', '1').replace('off', '0'));
    return isString(tag) && given !== undefined ? `${unquote(tag)}=${given}` : undefined;
  });
}

/** Turns the keywords of a `font-variant-*` property into OpenType features. */
export function features(byKeyword: Record<string, string>): Read<string[]> {
  return (value, context) => listed(named({ normal: '', ...byKeyword }), ' ')(value, context)?.filter(Boolean);
}

export function readLineHeight(
  value: string,
  context: ValueContext,
): 'normal' | number | { factor: number } | undefined {
  const factor = number(0)(value, context);
  return factor === undefined ? or(keyword('normal'), fontLength(positiveLength))(value, context) : { factor };
}

/** With `auto`, a picture's own ratio comes first. */
export function readRatio(value: string): { ratio: number; isFallback: boolean } | null | undefined {
  if (value === 'auto') return null;
  const [width, height = 1] = readAll(split(value.replace('auto', ''), '/'), readNumber) ?? [];
  if (width === undefined) return undefined;
  return width > 0 && height > 0 ? { ratio: width / height, isFallback: value.includes('auto') } : null;
}

export function readOrigin(value: string, context: ValueContext): [Length, Length] | undefined {
  return position(split(value).slice(0, 2).join(' '), context);
}
