// The attributes that gave pages their looks before CSS, and still do in e-mail, as the declarations they stand for.
import { attribute, closest, type Element, integerAttribute } from '../tree.js';

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const LIST_TYPES = new Map([
  ['1', 'decimal'],
  ['a', 'lower-alpha'],
  ['A', 'upper-alpha'],
  ['i', 'lower-roman'],
  ['I', 'upper-roman'],
]);
const SIZED = /^(table|tr|td|th|col|colgroup|img|svg|hr)$/;

/** The text of a `style` attribute that says the same. */
export function attributesToCss(element: Element, likeBrowser: boolean): string {
  const { tagName } = element;
  let hints = tagName === 'center' ? 'text-align:-webkit-center;' : '';
  if (likeBrowser && (tagName === 'td' || tagName === 'th')) hints += cellHints(element);
  for (const { name, value } of element.attrs) {
    const hint = attributeToCss(tagName, name, value.trim());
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
      return SIZED.test(tag) ? `${name}:${value}` : undefined;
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

function alignHint(tag: string, side: string): string | undefined {
  if (tag === 'table' || tag === 'img' || tag === 'hr') {
    if (side === 'center') return tag === 'img' ? undefined : 'margin-inline:auto';
    return side === 'left' || side === 'right' ? `float:${side}` : undefined;
  }
  // On these, the attribute places tables and other blocks as well as text.
  const placesBlocks = /^(div|td|th|tr)$/.test(tag) && side !== 'justify';
  return `text-align:${placesBlocks ? '-webkit-' : ''}${side === 'middle' ? 'center' : side}`;
}

function tableHint(name: string, value: string): string | undefined {
  if (name === 'cellspacing') return `border-spacing:${value}`;
  return name === 'border' && value !== '0' ? `border:${Number.parseInt(value, 10) || 1}px solid gray` : undefined;
}

function cellHints(cell: Element): string {
  const table = closest(cell, (outer) => outer.tagName === 'table');
  if (!table || table.attrs.length === 0) return '';
  const padding = integerAttribute(table, 'cellpadding');
  const hasLines = attribute(table, 'border') !== undefined && integerAttribute(table, 'border') !== 0;
  return `${padding === undefined ? '' : `padding:${padding}px;`}${hasLines ? 'border:1px solid gray;' : ''}`;
}

function parseLegacyColor(value: string): string {
  return /^[\da-f]{6}$/i.test(value) ? `#${value}` : value;
}

/** From 1 to 7, or with a sign, in steps from 3. */
function parseLegacyFontSize(value: string): string {
  const size = (Number.parseInt(value, 10) || 0) + (/^[+-]/.test(value) ? 3 : 0);
  return FONT_SIZES[Math.min(Math.max(size, 1), FONT_SIZES.length) - 1];
}
