// OpenDocument's data styles as Excel's format codes, which the model holds.
import { childrenNamed, type XmlElement } from '../../../codecs/xml/element.js';
import type { StyleSheet } from '../styles.js';
import { LOCAL_CURRENCY, type Section, translateSection, writeCurrency } from './sections.js';

export interface DataStyle extends Section {
  kind: (typeof KINDS)[number];
  /** Where the style names its own, whose signs and names then hold for every reader. */
  language: string | undefined;
  /** Where it leaves its currency open, `code` has none, and this gives the code with one. */
  withCurrency?(symbol: string): string;
}

/** A style that takes over where a value meets the condition, such as `>=0`. */
interface Branch extends Section {
  condition: string;
}

const KINDS = ['number', 'currency', 'percentage', 'date', 'time', 'boolean', 'text'] as const;
/** The conditions that Excel implies by the order of its sections. The last is LibreOffice's way to say "any number". */
const IMPLIED = { number: /^(>=0|>0 <0|>0 <0 =0|)$/, text: /^(>=0 <0|>0 <0 =0|<=1\.79\d*E\+308|)$/ };
/** Excel's own bound. */
const MOST_CONDITIONS = 2;

export function readDataStyle(styles: StyleSheet, name: string | undefined): DataStyle | undefined {
  const style = findDataStyle(styles, name);
  if (!style) return undefined;
  const kind = KINDS.find((known) => style.name === `number:${known}-style`) ?? 'number';
  const { 'number:language': language, 'number:country': country } = style.attributes;
  const joined = joinSections(listBranches(style, styles), translateSection(style), kind === 'text');
  const read = { ...joined, kind, language: language && (country ? `${language}-${country}` : language) };
  if (!joined.code.includes(LOCAL_CURRENCY)) return read;
  const withCurrency = (symbol: string): string => joined.code.split(LOCAL_CURRENCY).join(writeCurrency(symbol));
  return { ...read, code: withCurrency(''), withCurrency };
}

function findDataStyle(styles: StyleSheet, name: string | undefined): XmlElement | undefined {
  return name ? KINDS.map((kind) => styles.definition(`number:${kind}-style`, name)).find(Boolean) : undefined;
}

function listBranches(style: XmlElement, styles: StyleSheet): Branch[] {
  const maps = childrenNamed(style, 'style:map').slice(0, MOST_CONDITIONS + 2);
  return maps.flatMap(({ attributes }) => {
    const applied = findDataStyle(styles, attributes['style:apply-style-name']);
    const condition = (attributes['style:condition'] ?? '').replace(/value\(\)|\s/g, '').replace('!=', '<>');
    return applied ? { ...translateSection(applied), condition } : [];
  });
}

function joinSections(branches: Branch[], rest: Section, isText: boolean): Section {
  const conditions = branches.map(({ condition }) => condition).join(' ');
  const isComplete = [...branches, rest].every((section) => section.isComplete);
  if (IMPLIED[isText ? 'text' : 'number'].test(conditions)) {
    const sections = branches.length === 3 && !isText ? branches : [...branches, rest];
    // An empty code would be `General`, where an empty style shows nothing.
    return { code: sections.map(({ code }) => code).join(';') || (isText ? '@' : ';;'), isComplete };
  }
  const stated = branches.slice(0, MOST_CONDITIONS).map(({ condition, code }) => `[${condition}]${code}`);
  const others = branches.slice(MOST_CONDITIONS, MOST_CONDITIONS + 1).map(({ code }) => code);
  const code = [...stated, ...(isText ? others : []), rest.code].join(';');
  return { code, isComplete: isComplete && branches.length <= MOST_CONDITIONS + Number(isText) };
}
