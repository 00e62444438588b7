// Rows as a file spells them. Nearly all are in one of a few plain spellings, which patterns read several times faster
// than a tree can be built.
import { withUnixLineEnds } from '../../src/codecs/long-text.js';
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { resolveReferences } from '../../src/codecs/xml/references.js';
import { readCount } from '../../src/office/opendocument/values.js';

export interface StoredCell {
  style: string | undefined;
  count: number;
  formula: string | undefined;
  type: string | undefined;
  /** The attribute that its type has its value in. */
  value: string | undefined;
  currency: string | undefined;
  /** Of a cell that has one plain paragraph. */
  text: string | undefined;
  /** Of one that may have more than that. */
  element: XmlElement | undefined;
}

export interface StoredRow {
  style: string | undefined;
  count: number;
  visibility: string | undefined;
  cellStyle: string | undefined;
  cells: StoredCell[];
}

/** About what a file spends on a cell. */
export const BYTES_PER_CELL = 120;
export const PART = 'content.xml';
export const ROW_END = '</table:table-row>';

const VALUE_ATTRIBUTES = new Map<string | undefined, string>([
  ['date', 'office:date-value'],
  ['time', 'office:time-value'],
  ['boolean', 'office:boolean-value'],
  ['string', 'office:string-value'],
]);

function optional(name: string, value = '([^"<]*)'): string {
  return `(?: ${name}="${value}")?`;
}

const [STYLE, FORMULA] = [optional('table:style-name'), optional('table:formula')];
const [COLUMNS, ROWS] = [optional('table:number-columns-repeated'), optional('table:number-rows-repeated')];
const VALUE = `${optional('office:value-type')}${optional('office:currency')}${optional('(office:[a-z-]*value)')}`;
/** LibreOffice has a cell's value last, and Excel has it first. */
const CELL = new RegExp(
  `\\s*<table:(?:covered-)?table-cell${STYLE}${optional('table:content-validation-name', '[^"<]*')}${COLUMNS}${FORMULA}` +
    `${VALUE}${optional('calcext:value-type', '(?!error)\\w+')}${FORMULA}${COLUMNS}${STYLE}` +
    ' ?(?:/>|>\\s*(?:<text:p>([^<]*)</text:p>\\s*)?</table:(?:covered-)?table-cell>)',
  'y',
);
const ROW = new RegExp(`\\s*<table:table-row${STYLE}${optional('table:visibility')}${ROWS}${STYLE}>`, 'y');
const END = new RegExp(`\\s*${ROW_END}`, 'y');
const NEEDS_DECODING = /[&\r\x80-\xff]/;
/** What makes a row more than its cells' values: merges, comments and drawings, or markup that could hide its end. */
const MORE_THAN_VALUES = /-spanned|<(?!\/|table:(?:covered-)?table-cell|text:)/;

/** Reads the plain row that starts at a place in `xml`, which has one character for each byte, and gives its end. */
export function readPlainRow(xml: string, start: number, wantsCells: boolean): [StoredRow, number] | undefined {
  ROW.lastIndex = start;
  const tag = ROW.exec(xml);
  if (!tag) return undefined;
  const cells: StoredCell[] = [];
  END.lastIndex = wantsCells ? readPlainCells(xml, ROW.lastIndex, cells) : skipValues(xml, ROW.lastIndex);
  if (!END.test(xml)) return undefined;
  const style = decode(tag[1] ?? tag[4]);
  return [{ style, count: readCount(tag[3]), visibility: tag[2], cellStyle: undefined, cells }, END.lastIndex];
}

function skipValues(xml: string, start: number): number {
  const end = xml.indexOf(ROW_END, start);
  return end < 0 || MORE_THAN_VALUES.test(xml.slice(start, end)) ? start : end;
}

function readPlainCells(xml: string, start: number, cells: StoredCell[]): number {
  let end = start;
  CELL.lastIndex = start;
  for (let match = CELL.exec(xml); match; match = CELL.exec(xml)) {
    const type = match[4];
    if (match[6] !== undefined && match[6] !== (VALUE_ATTRIBUTES.get(type) ?? 'office:value')) break;
    cells.push({
      style: decode(match[1] ?? match[10]),
      count: readCount(match[2] ?? match[9]),
      formula: decode(match[3] ?? match[8]),
      type,
      value: decode(match[7]),
      currency: decode(match[5]),
      text: type === 'string' ? detach(decode(match[11])) : decode(match[11]),
      element: undefined,
    });
    end = CELL.lastIndex;
  }
  return end;
}

function decode(written: string | undefined): string | undefined {
  if (written === undefined || !NEEDS_DECODING.test(written)) return written;
  return resolveReferences(withUnixLineEnds(Buffer.from(written, 'latin1').toString()), PART);
}

/** A slice would keep all the markup that it was cut from in memory. */
function detach(text: string | undefined): string | undefined {
  return text && ` ${text}`.slice(1);
}

/** About how many plain cells it would take to spell as much. */
export function weighCell({ text = '', value = '', formula = '', element }: StoredCell): number {
  const size = text.length + value.length + formula.length + (element ? measureContent(element) : 0);
  return 1 + Math.floor(size / BYTES_PER_CELL);
}

function measureContent({ text, children }: XmlElement): number {
  return children.reduce(
    (size, inner) => size + inner.name.length + measureContent(inner) + inner.tail.length,
    text.length,
  );
}

export function readRowElement({ attributes, children }: XmlElement): StoredRow {
  return {
    style: attributes['table:style-name'],
    count: readCount(attributes['table:number-rows-repeated']),
    visibility: attributes['table:visibility'],
    cellStyle: attributes['table:default-cell-style-name'],
    cells: children.filter(isCell).map(readCellElement),
  };
}

export function isCell({ name }: XmlElement): boolean {
  return name === 'table:table-cell' || name === 'table:covered-table-cell';
}

export function readCellElement(element: XmlElement): StoredCell {
  const { attributes } = element;
  const type = attributes['calcext:value-type'] === 'error' ? 'error' : attributes['office:value-type'];
  const own = attributes[VALUE_ATTRIBUTES.get(type) ?? 'office:value'];
  return {
    style: attributes['table:style-name'],
    count: readCount(attributes['table:number-columns-repeated']),
    formula: attributes['table:formula'],
    type,
    // Some libraries put every kind of value where numbers belong.
    value: own ?? attributes['office:value'],
    currency: attributes['office:currency'],
    text: undefined,
    element,
  };
}
