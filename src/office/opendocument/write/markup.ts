// The elements, lengths and text that every OpenDocument file is made of.

import { replaceEach } from '../../../codecs/long-text.js';
import { escapeXml } from '../../../codecs/xml/write.js';
import { readScheme } from '../../../contract/addresses.js';

/** One without a value is left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

export const VERSION = '1.3';

const OASIS = 'urn:oasis:names:tc:opendocument:xmlns';
const OWN_PREFIXES = ['office', 'style', 'text', 'table', 'meta', 'config'];
const NAMESPACES: Attributes = {
  ...Object.fromEntries(OWN_PREFIXES.map((prefix) => [`xmlns:${prefix}`, `${OASIS}:${prefix}:1.0`])),
  'xmlns:draw': `${OASIS}:drawing:1.0`,
  'xmlns:number': `${OASIS}:datastyle:1.0`,
  'xmlns:fo': `${OASIS}:xsl-fo-compatible:1.0`,
  'xmlns:svg': `${OASIS}:svg-compatible:1.0`,
  'xmlns:of': `${OASIS}:of:1.2`,
  'xmlns:ooo': 'http://openoffice.org/2004/office',
  'xmlns:ooow': 'http://openoffice.org/2004/writer',
  'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
  'xmlns:xlink': 'http://www.w3.org/1999/xlink',
};

/** What readers would collapse or drop: a space at an edge or after other white space, a tab, a line end. */
const WHITE_SPACE = /^ +| {2,}| $|(?<=[\t\n\r]) +|\t|\r\n?|\n/g;
const HAS_WHITE_SPACE = /^ | {2}| $|[\t\n\r]/;

/** Each with a space before it. */
export function attributesXml(attributes: Attributes): string {
  let xml = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) xml += ` ${name}="${typeof value === 'string' ? escapeXml(value) : value}"`;
  }
  return xml;
}

export function element(name: string, attributes: Attributes = {}, content = ''): string {
  const start = `<${name}${attributesXml(attributes)}`;
  return content ? `${start}>${content}</${name}>` : `${start}/>`;
}

/** Gives nothing for an element that would say nothing. */
export function optionalElement(name: string, attributes: Attributes, content = ''): string {
  return content || attributesXml(attributes) ? element(name, attributes, content) : '';
}

/** The start tag of a part's root, such as `office:document-content`. */
export function rootStartTag(name: string): string {
  return `<${name}${attributesXml({ ...NAMESPACES, 'office:version': VERSION })}>`;
}

export function rootXml(name: string, content: string): string {
  return `${rootStartTag(name)}${content}</${name}>`;
}

/** A length as an attribute's value. The schema allows no exponent. */
export function points(length: number): string;
export function points(length: number | undefined): string | undefined;
export function points(length: number | undefined): string | undefined {
  return length === undefined ? undefined : `${decimal(length)}pt`;
}

/** `share` counts from 0 to 1. */
export function percent(share: number): string {
  return `${decimal(share * 100)}%`;
}

const LARGEST_NUMBER = 1e6;

function decimal(value: number): number {
  return Math.round(Math.max(-LARGEST_NUMBER, Math.min(LARGEST_NUMBER, value || 0)) * 1000) / 1000;
}

/**
 * Text for a paragraph, with all its spaces, tabs and line ends kept. A single space at an edge can stay plain where a
 * word lies beyond that edge, in another span of the paragraph.
 */
export function textXml(text: string, followsWord = false, goesOn = false): string {
  const escaped = escapeXml(text);
  if (!HAS_WHITE_SPACE.test(escaped)) return escaped;
  return replaceEach(escaped, WHITE_SPACE, (found: string, at: number): string => {
    if (found === '\t') return '<text:tab/>';
    if (found[0] !== ' ') return '<text:line-break/>';
    const isAfterWord = at === 0 ? followsWord : !/[\t\n\r]/.test(escaped[at - 1]);
    const staysPlain = isAfterWord && (goesOn || at + found.length < escaped.length);
    return staysPlain ? ` ${spacesXml(found.length - 1)}` : spacesXml(found.length);
  });
}

function spacesXml(count: number): string {
  if (count === 0) return '';
  return count === 1 ? '<text:s/>' : `<text:s text:c="${count}"/>`;
}

/** A package counts as a folder, so an address beside the file starts one level up. */
export function linkAttributes(address: string): Attributes {
  const isBeside = readScheme(address) === undefined && !/^[#/\\]/.test(address);
  return { 'xlink:type': 'simple', 'xlink:href': isBeside ? `../${address}` : address };
}

/** Makes a style's name an XML name, in the way that office programs do. The real one goes in `style:display-name`. */
export function encodeName(name: string): string {
  return name.replace(/^[^A-Za-z]|[^A-Za-z0-9.-]/gu, (sign) => `_${sign.codePointAt(0)?.toString(16)}_`);
}
