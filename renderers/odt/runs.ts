import { withUnixLineEnds } from '../../src/codecs/long-text.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Context } from '../../src/contract/format.js';
import type { Brackets, Line } from '../../src/layout/word-processor/markup.js';
import type { Computed, Field, Link, Text } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import type { NumberFormat } from '../../src/model/number-formats.js';
import {
  type Attributes,
  attributesXml,
  element,
  linkAttributes,
  textXml,
} from '../../src/office/opendocument/write/markup.js';
import { nextName, type OdtFile } from './file.js';
import { PLAIN_LINK } from './styles.js';

/** OpenDocument names a format by its first numbers. */
const NUMBER_FORMATS = new Map([
  ['decimal', '1'],
  ['lowerLetter', 'a'],
  ['upperLetter', 'A'],
  ['lowerRoman', 'i'],
  ['upperRoman', 'I'],
  ['decimalZero', '01, 02, 03, ...'],
  ['decimalFullWidth', '１, ２, ３, ...'],
  ['decimalEnclosedCircle', '①, ②, ③, ...'],
  ['chineseCounting', '一, 二, 三, ...'],
  ['japaneseCounting', '一, 二, 三, ...'],
  ['chicago', '*, †, ‡, §, ...'],
]);

/** A format that OpenDocument lacks gives digits. */
export function numberFormat(format: NumberFormat | undefined, context?: Context): string {
  const known = NUMBER_FORMATS.get(format ?? 'decimal');
  if (!known)
    context?.notice('NUMBERING_CHANGED', `OpenDocument lacks the number format "${format}", so digits are shown.`);
  return known ?? '1';
}

/** Text, links and fields. */
export class RunWriter {
  readonly #file: OdtFile;
  /** The paragraph whose text so far ends in a word, after which a plain space is kept. */
  #endsInWord: Line | undefined;
  #isInPlainLink = false;

  constructor(file: OdtFile) {
    this.#file = file;
  }

  text({ text, style }: Text, line: Line, isLink: boolean): string {
    return this.lines(withUnixLineEnds(text).replaceAll('\n', ' '), style, line, isLink);
  }

  lines(text: string, style: TextStyle | undefined, line: Line, isLink = false): string {
    const xml = textXml(text, this.#endsInWord === line, true);
    if (xml) this.#endsInWord = /[ >]$/.test(xml.slice(-1)) ? undefined : line;
    return this.span(xml, style, line, isLink);
  }

  /** What a paragraph says beyond its style reaches its text by itself. */
  span(xml: string, given: TextStyle | undefined, line: Line, isLink = false): string {
    const { styles, properties, automatic } = this.#file;
    const style = isLink && this.#isInPlainLink ? { ...styles.character('Hyperlink').own, ...given } : given;
    if (!xml || !style) return xml;
    const own = properties.textXml(style, line.look.size);
    const base = style.code
      ? styles.character(isLink && !this.#isInPlainLink ? 'Verbatim Link' : 'Verbatim Char').id
      : undefined;
    const name = own ? automatic.style('text', own, { 'style:parent-style-name': base }) : base;
    return name ? `<text:span text:style-name="${name}">${xml}</text:span>` : xml;
  }

  /** LibreOffice lets a link's style win over a colour that is also its paragraph's. */
  link(link: Link, style: TextStyle | undefined): Brackets | undefined {
    const address = this.address(link);
    if (!address) return undefined;
    this.#isInPlainLink = style?.color !== undefined;
    const styles = linkStyles(this.#isInPlainLink ? PLAIN_LINK : this.#file.styles.character('Hyperlink').id);
    const attributes = {
      ...linkAttributes(address),
      'office:name': link.tooltip,
      'office:title': link.tooltip,
      ...styles,
    };
    return { start: `<text:a${attributesXml(attributes)}>`, end: '</text:a>' };
  }

  address({ url, anchor }: Link): string {
    const place = anchor && `#${url ? anchor : this.#file.bookmarks.bookmarkName(anchor)}`;
    return (url?.trim() ?? '') + (place ?? '');
  }

  computed(run: Text, computed: Computed, line: Line, isLink: boolean): string {
    if (computed.type === 'pageOf') return this.span(this.pageOf(computed.anchor, run.text), run.style, line, isLink);
    const level = computed.type === 'runningTitle' && /^heading([1-6])$/.exec(computed.style)?.[1];
    if (!level || computed.number) {
      const message =
        'OpenDocument has no field for a running title or section number of this kind, so it keeps its last text.';
      this.#file.context.notice('FIELD_KEPT', message);
      return this.text(run, line, isLink);
    }
    const field = element('text:chapter', { 'text:display': 'name', 'text:outline-level': level }, resultXml(run.text));
    return this.span(field, run.style, line, isLink);
  }

  pageOf(anchor: string, shown: string): string {
    const target = { 'text:reference-format': 'page', 'text:ref-name': this.#file.bookmarks.bookmarkName(anchor) };
    return element('text:bookmark-ref', target, resultXml(shown));
  }

  pageField({ field, format, offset, text, style }: Field, line: Line): string {
    const shown = resultXml(text || '1');
    const form = { 'style:num-format': format && numberFormat(format, this.#file.context) };
    const current = { ...form, 'text:select-page': 'current', 'text:page-adjust': offset || undefined };
    const xml =
      field === 'page' ? element('text:page-number', current, shown) : element('text:page-count', form, shown);
    if (field === 'pageCount' && offset) {
      this.#file.context.warn(
        'FIELD_STALE',
        'OpenDocument cannot add to the number of pages, so the plain count is shown.',
      );
    }
    this.#endsInWord = line;
    return this.span(xml, style, line);
  }

  sequence(label: string, { text, style }: Text, line: Line): string {
    const attributes = {
      'text:ref-name': nextName(this.#file, 'caption'),
      'text:name': label,
      'text:formula': `ooow:${label}+1`,
      'style:num-format': '1',
    };
    this.#endsInWord = line;
    return this.span(element('text:sequence', attributes, text), style, line);
  }
}

/** A field holds plain characters only. */
export function resultXml(text: string): string {
  return escapeXml(text.replace(/\s+/g, ' '));
}

export function linkStyles(name: string): Attributes {
  return { 'text:style-name': name, 'text:visited-style-name': name };
}
