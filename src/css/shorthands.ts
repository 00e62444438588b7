// Turns shorthands, and older or logical names, into the properties that the rest of the code reads.
import { parseCssColor } from './color.js';
import { clockwise, split } from './values.js';

export type Longhand = [property: string, value: string];

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;

const BORDER_STYLE = /^(none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/;
const BORDER_WIDTH = /^(thin$|medium$|thick$|[\d.]|calc\()/;
const FONT_SIZE = /^([\d.]+([a-z]+|%)|0$|(x*-)?(small|large)r?$|smaller$|medium$|(calc|clamp|min|max)\()/i;
const NUMBER = /^[\d.]+$/;

const ALIASES = new Map([
  ['page-break-before', 'break-before'],
  ['page-break-after', 'break-after'],
  ['page-break-inside', 'break-inside'],
  ['-webkit-box-sizing', 'box-sizing'],
  ['text-decoration', 'text-decoration-line'],
  ['font-variant-caps', 'font-variant'],
  ['grid-gap', 'gap'],
  ['grid-column-gap', 'column-gap'],
  ['grid-row-gap', 'row-gap'],
  ['inline-size', 'width'],
  ['max-inline-size', 'max-width'],
  ['block-size', 'height'],
]);
const LOGICAL_SIDES = new Map([
  ['inline', ['start', 'end']],
  ['block', ['top', 'bottom']],
  ['inline-start', ['start']],
  ['inline-end', ['end']],
  ['block-start', ['top']],
  ['block-end', ['bottom']],
]);

const EXPANDERS = new Map<string, (value: string) => Longhand[]>([
  ['margin', (value) => aroundBox(value, 'margin-*')],
  ['padding', (value) => aroundBox(value, 'padding-*')],
  ['inset', (value) => aroundBox(value, '*')],
  ['border-width', (value) => aroundBox(value, 'border-*-width')],
  ['border-style', (value) => aroundBox(value, 'border-*-style')],
  ['border-color', (value) => aroundBox(value, 'border-*-color')],
  ['border', (value) => SIDES.flatMap((side) => border(value, `border-${side}`))],
  ...[...SIDES, 'start', 'end'].map(
    (side) => [`border-${side}`, (value: string) => border(value, `border-${side}`)] as const,
  ),
  ['background', background],
  ['font', font],
  ['flex', flex],
  ['flex-flow', (value) => split(value).map((part) => [part.includes('wrap') ? 'flex-wrap' : 'flex-direction', part])],
  ['gap', (value) => pair(split(value), 'row-gap', 'column-gap')],
  ['place-items', (value) => pair(split(value), 'align-items', 'justify-items')],
  ['columns', (value) => split(value).map((part) => [NUMBER.test(part) ? 'column-count' : 'column-width', part])],
  ['list-style', listStyle],
  ['grid-column', (value) => gridLines(value, ['grid-column-start', 'grid-column-end'])],
  ['grid-row', (value) => gridLines(value, ['grid-row-start', 'grid-row-end'])],
  [
    'grid-area',
    (value) => gridLines(value, ['grid-row-start', 'grid-column-start', 'grid-row-end', 'grid-column-end']),
  ],
]);

/** Properties whose values hold names or text, and so keep their case. */
const CASED = /^(font|font-family|content|src|list-style(-type)?|grid-.*|counter-.*)$/;

export function expand(name: string, written: string): Longhand[] {
  const property = ALIASES.get(name) ?? name;
  const value = CASED.test(property) ? written : lowerCase(written);
  const logical = /^(margin|padding|border|inset)-((?:inline|block)(?:-start|-end)?)(-\w+)?$/.exec(property);
  if (!logical) return EXPANDERS.get(property)?.(value) ?? [[property, value]];
  const [, prefix, sides, suffix = ''] = logical;
  const values = prefix === 'border' ? [value] : split(value);
  return (LOGICAL_SIDES.get(sides) ?? []).flatMap((side, index) =>
    expand(prefix === 'inset' ? side : `${prefix}-${side}${suffix}`, values[index] ?? values[0]),
  );
}

/** An address, or the id in one, keeps its case. */
function lowerCase(value: string): string {
  return value.replace(/[uU][rR][lL](\([^)]*\)?)|[A-Z]/g, (part, address?: string) =>
    address ? `url${address}` : part.toLowerCase(),
  );
}

/** Which side `start` and `end` are is known only once the element's direction is. */
export function physicalName(property: string, isRightToLeft: boolean): string {
  const match = /^(|margin-|padding-|border-)(start|end)(|-width|-style|-color)$/.exec(property);
  return match ? `${match[1]}${(match[2] === 'start') === isRightToLeft ? 'right' : 'left'}${match[3]}` : property;
}

function aroundBox(value: string, pattern: string): Longhand[] {
  return clockwise(split(value)).map((part, index) => [pattern.replace('*', SIDES[index]), part]);
}

function pair([first, second = first]: string[], firstName: string, secondName: string): Longhand[] {
  return [
    [firstName, first],
    [secondName, second],
  ];
}

function border(value: string, prefix: string): Longhand[] {
  const parts = split(value);
  const color = parts.find((part) => !BORDER_STYLE.test(part) && !BORDER_WIDTH.test(part));
  return [
    [`${prefix}-width`, parts.find((part) => BORDER_WIDTH.test(part)) ?? 'medium'],
    [`${prefix}-style`, parts.find((part) => BORDER_STYLE.test(part)) ?? 'none'],
    [`${prefix}-color`, color ?? 'currentcolor'],
  ];
}

function background(value: string): Longhand[] {
  const parts = split(value, ',').flatMap((layer) => split(layer));
  const color = parts.find((part) => part === 'currentcolor' || part.startsWith('color-mix') || parseCssColor(part));
  const image = parts.find((part) => /^(url|[\w-]*gradient)\(/.test(part));
  return pair([color ?? 'transparent', image ?? 'none'], 'background-color', 'background-image');
}

function font(value: string): Longhand[] {
  const names = ['font-style', 'font-variant', 'font-weight', 'font-size', 'line-height', 'font-family'];
  if (value === 'inherit') return names.map((name) => [name, value]);
  const parts = split(split(value, '/').join(' / '));
  const sizeAt = parts.findIndex((part) => FONT_SIZE.test(part));
  if (sizeAt < 0) return [];
  const before = parts.slice(0, sizeAt).map((part) => part.toLowerCase());
  const hasLineHeight = parts[sizeAt + 1] === '/';
  const values = [
    before.find((part) => part === 'italic' || part === 'oblique'),
    before.find((part) => part === 'small-caps'),
    before.find((part) => /^(bold|lighter|\d)/.test(part)),
    parts[sizeAt].toLowerCase(),
    hasLineHeight ? parts[sizeAt + 2]?.toLowerCase() : undefined,
    parts.slice(sizeAt + (hasLineHeight ? 3 : 1)).join(' '),
  ];
  return values.at(-1) ? names.map((name, index) => [name, values[index] ?? 'normal']) : [];
}

function flex(value: string): Longhand[] {
  const parts = split(value === 'none' || value === 'initial' ? '0 auto' : value);
  const [grow = '1', shrink = value === 'none' ? '0' : '1', zero] = parts.filter((part) => NUMBER.test(part));
  const basis = parts.find((part) => !NUMBER.test(part)) ?? zero ?? '0';
  return [['flex-basis', basis], ...pair([grow, shrink], 'flex-grow', 'flex-shrink')];
}

function listStyle(value: string): Longhand[] {
  const type = split(value).find((part) => !/^(inside|outside|url\(.*)$/is.test(part));
  return pair(
    [type ?? 'disc', /\binside\b/i.test(value) ? 'inside' : 'outside'],
    'list-style-type',
    'list-style-position',
  );
}

/** A name that stands alone is an area, and gives every line. */
function gridLines(value: string, names: string[]): Longhand[] {
  const lines = split(value, '/');
  const isArea = /^[a-z_][\w-]*$/i.test(value);
  return names.map((name, index) => [name, lines[index] ?? (isArea ? value : 'auto')]);
}
