// The attributes that gave pages their looks before CSS, and still do in e-mail, as the declarations they stand for.
import { quote } from '../../../src/css/values.js';
import { attribute, childElements, closest, type Element, integerAttribute } from '../tree.js';
import { controlHints } from './controls.js';

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const LIST_TYPES = new Map([
  ['1', 'decimal'],
  ['a', 'lower-alpha'],
  ['A', 'upper-alpha'],
  ['i', 'lower-roman'],
  ['I', 'upper-roman'],
]);
const SIZED = /^(table|tr|td|th|col|colgroup|img|svg|hr|iframe|video|canvas|embed|object)$/;
const PICTURE_ALIGNMENTS = new Map(
  Object.entries({ top: 'top', texttop: 'text-top', middle: 'middle', absmiddle: 'middle', absbottom: 'bottom' }),
);

/** The text of a `style` attribute that says the same. */
export function attributesToCss(element: Element, likeBrowser: boolean): string {
  const { tagName } = element;
  let hints = tagName === 'center' ? 'text-align:-webkit-center;' : '';
  if (likeBrowser && (tagName === 'td' || tagName === 'th')) hints += cellHints(element);
  if (likeBrowser) hints += controlHints(element) + numberingHints(element);
  for (const { name, value } of element.attrs) {
    const hint = attributeToCss(tagName, name, value.trim()) ?? (likeBrowser && boxHint(tagName, name, value.trim()));
    if (hint && !hint.includes(';')) hints += `${hint};`;
  }
  return hints;
}

function attributeToCss(tag: string, name: string, value: string): string | undefined {
  switch (name) {
    case 'align':
      return alignHint(tag, value.toLowerCase());
    case 'valign':
      return `vertical-align:${value}`;
    case 'bgcolor':
      return `background-color:${parseLegacyColor(value)}`;
    case 'color':
    case 'text':
      return tag === 'font' || tag === 'hr' || tag === 'body' ? `color:${parseLegacyColor(value)}` : undefined;
    case 'face':
      return `font-family:${value}`;
    case 'size':
      return tag === 'font' ? `font-size:${parseLegacyFontSize(value)}` : undefined;
    case 'width':
    case 'height':
      return SIZED.test(tag) ? `${name}:${parseLegacyLength(value)}` : undefined;
    case 'dir':
      return `direction:${value}`;
    case 'nowrap':
      return 'white-space:nowrap';
    case 'type':
      return tag === 'ol' || tag === 'ul' ? `list-style-type:${LIST_TYPES.get(value) ?? value}` : undefined;
    default:
      return tag === 'table' ? tableHint(name, value) : undefined;
  }
}

/** What only layout as in a browser needs to know. */
function boxHint(tag: string, name: string, value: string): string | undefined {
  const isCell = tag === 'td' || tag === 'th';
  if (name === 'lang') return `-webkit-locale:${quote(value)}`;
  if (name === 'background') return `background-image:url(${quote(value)})`;
  if (isCell ? name === 'colspan' : name === 'span' && tag.startsWith('col'))
    return `table-column-span:${Number.parseInt(value, 10) || 1}`;
  if (isCell && name === 'rowspan') return `table-row-span:${Number.parseInt(value, 10)}`;
  if (name === 'bordercolor') return `border-color:${parseLegacyColor(value)}`;
  if (name === 'clear' && tag === 'br') return `clear:${value === 'all' ? 'both' : value}`;
  if (tag !== 'img') return undefined;
  const side = { hspace: 'margin-inline', vspace: 'margin-block' }[name];
  return name === 'border' ? `border:${parseLegacyLength(value)} solid` : side && `${side}:${parseLegacyLength(value)}`;
}

function numberingHints(element: Element): string {
  const { tagName, attrs } = element;
  if (tagName !== 'ol' && tagName !== 'li') return '';
  const list = tagName === 'ol' ? element : element.parentNode;
  const isReversed = list !== null && attribute(list, 'reversed') !== undefined;
  const number = integerAttribute(element, tagName === 'ol' ? 'start' : 'value');
  if (tagName === 'li') {
    return `${isReversed ? 'counter-increment:list-item -1;' : ''}${number === undefined ? '' : `counter-set:list-item ${number};`}`;
  }
  if (attrs.length === 0) return '';
  return `counter-reset:list-item ${isReversed ? (number ?? childElements(element).length) + 1 : (number ?? 1) - 1};`;
}

function parseLegacyLength(value: string): string {
  return /^[\d.]+$/.test(value) ? `${value}px` : value;
}

function alignHint(tag: string, side: string): string | undefined {
  if (tag === 'table' || tag === 'img' || tag === 'hr') {
    if (side === 'center') return tag === 'img' ? undefined : 'margin-inline:auto';
    if (side === 'left' || side === 'right') return `float:${side}`;
    return PICTURE_ALIGNMENTS.has(side) ? `vertical-align:${PICTURE_ALIGNMENTS.get(side)}` : undefined;
  }
  // On these, the attribute places tables and other blocks as well as text.
  const placesBlocks = /^(div|td|th|tr)$/.test(tag) && side !== 'justify';
  return `text-align:${placesBlocks ? '-webkit-' : ''}${side === 'middle' ? 'center' : side}`;
}

function tableHint(name: string, value: string): string | undefined {
  if (name === 'cellspacing') return `border-spacing:${parseLegacyLength(value)}`;
  return name === 'border' && value !== '0' ? `border:${Number.parseInt(value, 10) || 1}px outset gray` : undefined;
}

function cellHints(cell: Element): string {
  const table = closest(cell, (outer) => outer.tagName === 'table');
  if (!table || table.attrs.length === 0) return '';
  const padding = integerAttribute(table, 'cellpadding');
  const hasLines = attribute(table, 'border') !== undefined && integerAttribute(table, 'border') !== 0;
  return `${padding === undefined ? '' : `padding:${padding}px;`}${hasLines ? 'border:1px inset gray;' : ''}`;
}

function parseLegacyColor(value: string): string {
  return /^[\da-f]{6}$/i.test(value) ? `#${value}` : value;
}

/** From 1 to 7, or with a sign, in steps from 3. */
function parseLegacyFontSize(value: string): string {
  const size = (Number.parseInt(value, 10) || 0) + (/^[+-]/.test(value) ? 3 : 0);
  return FONT_SIZES[Math.min(Math.max(size, 1), FONT_SIZES.length) - 1];
}
