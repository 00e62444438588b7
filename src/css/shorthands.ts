// Turns shorthands, and older or logical names, into the properties that the rest of the code reads.
import { isValidFor } from './validity.js';
import { clockwise, isString, isWideKeyword, split, splitPosition } from './values.js';

export type Longhand = [property: string, value: string];

/** Gives the longhands' values in order, with a gap for each that is reset. It gives nothing for an invalid value. */
type Parting = (value: string, longhands: string[]) => (string | undefined)[] | undefined;

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
const LINE_PARTS = ['width', 'style', 'color'];

const ALIASES = new Map(
  Object.entries({
    'page-break-before': 'break-before',
    'page-break-after': 'break-after',
    'page-break-inside': 'break-inside',
    'column-break-inside': 'break-inside',
    'word-wrap': 'overflow-wrap',
    'text-wrap-mode': 'text-wrap',
    'grid-gap': 'gap',
    'grid-column-gap': 'column-gap',
    'grid-row-gap': 'row-gap',
    'inline-size': 'width',
    'min-inline-size': 'min-width',
    'max-inline-size': 'max-width',
    'block-size': 'height',
    'min-block-size': 'min-height',
    'max-block-size': 'max-height',
    'border-start-start-radius': 'border-top-left-radius',
    'border-start-end-radius': 'border-top-right-radius',
    'border-end-start-radius': 'border-bottom-left-radius',
    'border-end-end-radius': 'border-bottom-right-radius',
  }),
);
/** Browsers still take these with the prefix. */
const PREFIXED =
  /^-webkit-(?=box-(sizing|shadow)|border-.*radius|transform|flex|align-|justify-|order|column|background-|appearance|clip-path|hyphens|writing-mode|font-feature)/;
const LOGICAL_SIDES = new Map([
  ['inline', ['start', 'end']],
  ['block', ['top', 'bottom']],
  ['inline-start', ['start']],
  ['inline-end', ['end']],
  ['block-start', ['top']],
  ['block-end', ['bottom']],
]);

function names(pattern: string, parts: readonly string[]): string[] {
  return parts.map((part) => pattern.replace('*', part));
}

const SHORTHANDS = new Map<string, [longhands: string[], part: Parting]>(
  Object.entries({
    margin: [names('margin-*', SIDES), aroundBox],
    padding: [names('padding-*', SIDES), aroundBox],
    inset: [[...SIDES], aroundBox],
    'border-width': [names('border-*-width', SIDES), aroundBox],
    'border-style': [names('border-*-style', SIDES), aroundBox],
    'border-color': [names('border-*-color', SIDES), aroundBox],
    'border-radius': [names('border-*-radius', CORNERS), corners],
    border: [SIDES.flatMap((side) => names(`border-${side}-*`, LINE_PARTS)), border],
    ...Object.fromEntries(
      [...SIDES, 'start', 'end'].map((side) => [`border-${side}`, [names(`border-${side}-*`, LINE_PARTS), line]]),
    ),
    outline: [names('outline-*', LINE_PARTS), line],
    'column-rule': [names('column-rule-*', LINE_PARTS), line],
    background: [
      names('background-*', [
        'image',
        'repeat',
        'attachment',
        'origin',
        'clip',
        'color',
        'position-x',
        'position-y',
        'size',
      ]),
      background,
    ],
    'background-position': [
      names('background-position-*', ['x', 'y']),
      (value) => joinLayers(split(value, ',').map(partPosition)),
    ],
    font: [['font-style', 'font-variant-caps', 'font-weight', 'font-size', 'line-height', 'font-family'], font],
    'font-variant': [names('font-variant-*', ['caps', 'numeric', 'ligatures', 'position']), manyInAnyOrder],
    'text-decoration': [names('text-decoration-*', ['line', 'style', 'color', 'thickness']), manyInAnyOrder],
    'list-style': [names('list-style-*', ['position', 'image', 'type']), listStyle],
    flex: [['flex-grow', 'flex-shrink', 'flex-basis'], flex],
    'flex-flow': [['flex-direction', 'flex-wrap'], inAnyOrder],
    columns: [['column-count', 'column-width'], inAnyOrder],
    overflow: [['overflow-x', 'overflow-y'], oneOrTwo],
    gap: [['row-gap', 'column-gap'], oneOrTwo],
    'place-items': [['align-items', 'justify-items'], oneOrTwo],
    'place-self': [['align-self', 'justify-self'], oneOrTwo],
    'place-content': [['align-content', 'justify-content'], oneOrTwo],
    container: [['container-name', 'container-type'], (value) => split(value, '/')],
    'grid-column': [names('grid-column-*', ['start', 'end']), gridLines],
    'grid-row': [names('grid-row-*', ['start', 'end']), gridLines],
    'grid-area': [names('grid-*', ['row-start', 'column-start', 'row-end', 'column-end']), gridLines],
    'grid-template': [names('grid-template-*', ['rows', 'columns', 'areas']), gridTemplate],
    grid: [
      names('grid-*', [
        'template-rows',
        'template-columns',
        'template-areas',
        'auto-flow',
        'auto-rows',
        'auto-columns',
      ]),
      grid,
    ],
  }),
);

/** Properties whose values hold names that are shown or looked up as they are written. */
const CASED = /^(font|font-family|src)$/;

/** An invalid shorthand gives no longhands. */
export function expand(name: string, written: string): Longhand[] {
  const plainName = name.replace(PREFIXED, '');
  const property = ALIASES.get(plainName) ?? plainName;
  const value = CASED.test(property) ? written : lowerCase(written);
  const logical = /^(margin|padding|border|inset)-((?:inline|block)(?:-start|-end)?)(-\w+)?$/.exec(property);
  if (logical) return expandLogical(logical, value);
  const [longhands, part] = SHORTHANDS.get(property) ?? [];
  if (!longhands || !part) return [[property, value]];
  if (isWideKeyword(value)) return longhands.map((longhand) => [longhand, value]);
  const values = part(value, longhands);
  return values ? longhands.map((longhand, index) => [longhand, values[index] ?? 'initial']) : [];
}

function expandLogical([, prefix, sides, suffix = '']: string[], value: string): Longhand[] {
  const values = prefix === 'border' && !suffix ? [value] : split(value);
  return (LOGICAL_SIDES.get(sides) ?? []).flatMap((side, index) =>
    expand(prefix === 'inset' ? side : `${prefix}-${side}${suffix}`, values[index] ?? values[0] ?? ''),
  );
}

/** Strings and addresses keep their case. */
function lowerCase(value: string): string {
  const pattern = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[uU][rR][lL](\(\s*[^\s"')][^)]*\)?)|[A-Z]/gs;
  return value.replace(pattern, (part, address?: string) => {
    if (address) return `url${address}`;
    return isString(part) ? part : part.toLowerCase();
  });
}

/** Which side `start` and `end` are is known only once the element's direction is. */
export function physicalName(property: string, isRightToLeft: boolean): string {
  const match = /^(|margin-|padding-|border-)(start|end)(|-width|-style|-color)$/.exec(property);
  return match ? `${match[1]}${(match[2] === 'start') === isRightToLeft ? 'right' : 'left'}${match[3]}` : property;
}

function aroundBox(value: string): string[] | undefined {
  const parts = split(value);
  return parts.length > 0 && parts.length <= 4 ? clockwise(parts) : undefined;
}

function oneOrTwo(value: string): string[] {
  const [first, second = first] = split(value);
  return [first, second];
}

function corners(value: string): string[] | undefined {
  const [across, down = across] = split(value, '/').map(aroundBox);
  return down && across?.map((radius, index) => (radius === down[index] ? radius : `${radius} ${down[index]}`));
}

/** Each part goes to the first longhand that takes it and has no value yet. */
function inAnyOrder(value: string, longhands: string[]): (string | undefined)[] | undefined {
  const values: (string | undefined)[] = [];
  for (const part of split(value).filter((word) => word !== 'auto')) {
    const index = longhands.findIndex((name, at) => values[at] === undefined && isValidFor(name, part));
    if (index < 0) return undefined;
    values[index] = part;
  }
  return values;
}

/** For longhands that take several keywords. */
function manyInAnyOrder(value: string, longhands: string[]): (string | undefined)[] | undefined {
  const values: (string | undefined)[] = [];
  for (const part of split(value)) {
    const index = longhands.findIndex((name) => isValidFor(name, part));
    if (index < 0) return undefined;
    values[index] = values[index] ? `${values[index]} ${part}` : part;
  }
  return values;
}

function line(value: string): (string | undefined)[] | undefined {
  const [width, style, color] = inAnyOrder(value, names('border-top-*', LINE_PARTS)) ?? [''];
  return width === '' ? undefined : [width ?? 'medium', style ?? 'none', color ?? 'currentcolor'];
}

function border(value: string): (string | undefined)[] | undefined {
  const side = line(value);
  return side && SIDES.flatMap(() => side);
}

function listStyle(value: string, longhands: string[]): (string | undefined)[] | undefined {
  const parts = split(value);
  const [position, image, type] = inAnyOrder(parts.filter((part) => part !== 'none').join(' '), longhands) ?? [];
  return [position, image, type ?? (parts.includes('none') ? 'none' : 'disc')];
}

function joinLayers(layers: (string[] | undefined)[]): string[] | undefined {
  if (layers.length === 0 || !layers.every((layer) => layer !== undefined)) return undefined;
  return layers[0].map((_, index) => layers.map((layer) => layer[index]).join(', '));
}

function partPosition(value: string): string[] | undefined {
  const [first, second = 'center', more] = splitPosition(value);
  if (first === undefined || more) return undefined;
  return /^(top|bottom)/.test(first) || /^(left|right)/.test(second) ? [second, first] : [first, second];
}

function background(value: string): string[] | undefined {
  const layers = split(value, ',').map(backgroundLayer);
  return joinLayers(layers)?.with(5, layers.at(-1)?.[5] as string);
}

function backgroundLayer(layer: string): string[] | undefined {
  let parts = split(split(layer, '/').join(' / '));
  function take(property: string): string[] {
    const taken = parts.filter((part) => isValidFor(`background-${property}`, part));
    parts = parts.filter((part) => !taken.includes(part));
    return taken;
  }
  const [images, repeats, attachments, edges, colors] = ['image', 'repeat', 'attachment', 'clip', 'color'].map(take);
  const [place, size = 'auto'] = split(parts.join(' '), '/');
  const position = partPosition(place ?? '0% 0%');
  if (!position || images.length > 1 || colors.length > 1) return undefined;
  const origin = edges.find((edge) => edge !== 'text') ?? 'padding-box';
  const paint = [images[0] ?? 'none', repeats.join(' ') || 'repeat', attachments[0] ?? 'scroll'];
  return [...paint, origin, edges.at(-1) ?? 'border-box', colors[0] ?? 'transparent', ...position, size];
}

function font(value: string): string[] | undefined {
  const parts = split(split(value, '/').join(' / '));
  const sizeAt = parts.findIndex((part) => isValidFor('font-size', part.toLowerCase()));
  if (sizeAt < 0) return undefined;
  const before = parts
    .slice(0, sizeAt)
    .map((part) => part.toLowerCase())
    .filter((part) => part !== 'normal');
  const hasLineHeight = parts[sizeAt + 1] === '/';
  const family = parts.slice(sizeAt + (hasLineHeight ? 3 : 1)).join(' ');
  const variants = ['font-style', 'font-variant-caps', 'font-weight'].map(
    (name) => before.find((part) => isValidFor(name, part)) ?? 'normal',
  );
  const lineHeight = hasLineHeight ? parts[sizeAt + 2]?.toLowerCase() : 'normal';
  return family ? [...variants, parts[sizeAt].toLowerCase(), lineHeight, family] : undefined;
}

function flex(value: string): string[] | undefined {
  if (value === 'none') return ['0', '0', 'auto'];
  const parts = split(value);
  const isFactor = (part: string): boolean => isValidFor('flex-grow', part);
  const [grow = '1', shrink = '1', zero] = parts.filter(isFactor);
  const [basis = zero ?? '0%', more] = parts.filter((part) => !isFactor(part));
  return more || parts.length > 3 ? undefined : [grow, shrink, basis];
}

/** A missing line repeats the name of the one opposite. */
function gridLines(value: string, longhands: string[]): string[] {
  const lines = split(value, '/');
  for (let index = lines.length; index < longhands.length; index++) {
    const opposite = lines[Math.max(index - longhands.length / 2, 0)];
    lines.push(/^[a-z_][\w-]*$/.test(opposite) ? opposite : 'auto');
  }
  return lines;
}

function gridTemplate(value: string): (string | undefined)[] {
  const [rows = 'none', columns] = split(value, '/');
  const parts = split(rows);
  if (!parts.some(isString)) return [rows, columns];
  const tracks = parts.flatMap((part, index) => {
    if (!isString(part)) return [part];
    return /^["'[]/.test(parts[index + 1] ?? '"') ? ['auto'] : [];
  });
  return [tracks.join(' '), columns, parts.filter(isString).join(' ')];
}

function grid(value: string): (string | undefined)[] {
  if (!value.includes('auto-flow')) return gridTemplate(value);
  const [rows = '', columns = ''] = split(value, '/');
  const dense = value.includes('dense') ? ' dense' : '';
  const sizes = (side: string): string | undefined => side.replace(/auto-flow|dense/g, '').trim() || undefined;
  if (rows.includes('auto-flow')) return [undefined, columns, undefined, `row${dense}`, sizes(rows)];
  return [rows, undefined, undefined, `column${dense}`, undefined, sizes(columns)];
}
