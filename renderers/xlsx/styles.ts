import { isValidFormat } from 'numfmt';
import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Border, CellStyle, TextStyle } from '../../src/model/looks.js';
import type { Theme } from '../../src/model/theme.js';
import { officeColor, officeFamily } from '../../src/office/drawing/write-theme.js';

export interface CellLook {
  text?: TextStyle;
  cell?: CellStyle;
  format?: string;
  wraps?: boolean;
  indent?: number;
  /** Keeps the text from becoming a formula or number when someone edits it. */
  staysText?: boolean;
}

export const FONT_SIZE = 11;
const LARGEST_FONT = 409;
const LONGEST_FORMAT = 255;
const DEEPEST_INDENT = 15;
/** Lower numbers are Excel's own formats. */
const FIRST_OWN_FORMAT = 164;
/** Beyond these, Excel refuses the file. Further looks fall back to the first. */
const MOST = { formats: 65_000, numberFormats: 200, others: 65_000 };
const SIDES = ['left', 'right', 'top', 'bottom'] as const;
const NO_BORDERS = '<border><left/><right/><top/><bottom/><diagonal/></border>';

/** A list in which each entry stands once. */
class Entries {
  readonly indexes: Map<string, number>;
  readonly #most: number;

  constructor(most: number, ...first: string[]) {
    this.indexes = new Map(first.map((entry, index) => [entry, index]));
    this.#most = most;
  }

  findIndex(entry: string): number | undefined {
    if (!this.indexes.has(entry) && this.indexes.size < this.#most) this.indexes.set(entry, this.indexes.size);
    return this.indexes.get(entry);
  }

  xml(name: string): string {
    return `<${name} count="${this.indexes.size}">${[...this.indexes.keys()].join('')}</${name}>`;
  }
}

export class Styles {
  readonly #theme: Theme;
  readonly #fonts: Entries;
  /** Excel ignores the first two, whatever they say. */
  readonly #fills = new Entries(MOST.others, patternXml('none'), patternXml('gray125'));
  readonly #borders = new Entries(MOST.others, NO_BORDERS);
  readonly #numberFormats = new Entries(MOST.numberFormats);
  readonly #formats = new Entries(MOST.formats, '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>');
  /** Looks are told apart by the identity of their parts, which parsers share between cells. */
  readonly #known = new Map<TextStyle | undefined, Map<CellStyle | undefined, Map<string, number>>>();

  constructor(theme: Theme) {
    this.#theme = theme;
    this.#fonts = new Entries(MOST.others, `<font>${this.fontXml({}, 'name')}</font>`);
  }

  intern(look: CellLook): number {
    const byFormat = innerMap(innerMap(this.#known, look.text), look.cell);
    const flags = (look.indent ?? 0) * 4 + (look.wraps ? 2 : 0) + (look.staysText ? 1 : 0);
    const key = flags === 0 ? (look.format ?? '') : `${look.format ?? ''}\0${flags}`;
    let index = byFormat.get(key);
    if (index === undefined) {
      index = this.#formats.findIndex(this.#formatXml(look)) ?? 0;
      byFormat.set(key, index);
    }
    return index;
  }

  /** A font and the properties of a run differ only in what they call the family. */
  fontXml(style: TextStyle, familyTag: 'name' | 'rFont'): string {
    const size = Math.max(1, Math.min(LARGEST_FONT, style.size ?? FONT_SIZE));
    const family = officeFamily(this.#theme, style.font ?? (style.code ? 'code' : 'text'));
    return [
      style.bold && '<b/>',
      style.italic && '<i/>',
      style.strike && '<strike/>',
      style.underline && '<u/>',
      style.script && `<vertAlign val="${style.script}script"/>`,
      `<sz val="${Math.round(size * 2) / 2}"/>`,
      this.#colorXml('color', style.color),
      `<${familyTag} val="${escapeXml(family)}"/>`,
    ]
      .filter(Boolean)
      .join('');
  }

  xml(): string {
    const codes = Array.from(this.#numberFormats.indexes, ([code, index]) => {
      return `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${escapeXml(code)}"/>`;
    });
    return (
      `<styleSheet xmlns="${lookUpNamespace('x')}">` +
      (codes.length > 0 ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : '') +
      this.#fonts.xml('fonts') +
      this.#fills.xml('fills') +
      this.#borders.xml('borders') +
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
      this.#formats.xml('cellXfs') +
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    );
  }

  #formatXml({ text, cell = {}, format, wraps, indent, staysText }: CellLook): string {
    const { font, size, color, bold, italic, align, verticalAlign = 'top' } = cell;
    const fontId = this.#fonts.findIndex(
      `<font>${this.fontXml({ font, size, color, bold, italic, ...text }, 'name')}</font>`,
    );
    const fill = this.#colorXml('fgColor', cell.background ?? text?.highlight);
    const fillId = fill ? this.#fills.findIndex(patternXml('solid', fill)) : 0;
    const sides = SIDES.map((side) => this.#sideXml(side, cell.borders?.[side]));
    const borderId = this.#borders.findIndex(`<border>${sides.join('')}<diagonal/></border>`);
    const horizontal = indent ? 'left' : align;
    const alignment =
      (horizontal ? ` horizontal="${horizontal}"` : '') +
      ` vertical="${verticalAlign === 'middle' ? 'center' : verticalAlign}"` +
      (wraps ? ' wrapText="1"' : '') +
      (indent ? ` indent="${Math.min(indent, DEEPEST_INDENT)}"` : '');
    return (
      `<xf numFmtId="${this.#numberFormatId(format)}" fontId="${fontId ?? 0}" fillId="${fillId ?? 0}" ` +
      `borderId="${borderId ?? 0}" xfId="0"${staysText ? ' quotePrefix="1"' : ''} applyNumberFormat="1" applyFont="1" ` +
      `applyFill="1" applyBorder="1" applyAlignment="1"><alignment${alignment}/></xf>`
    );
  }

  /** Excel refuses a whole file for one format that it cannot read. */
  #numberFormatId(code: string | undefined): number {
    if (!code || code.length > LONGEST_FORMAT || !isValidFormat(code)) return 0;
    const index = this.#numberFormats.findIndex(code);
    return index === undefined ? 0 : FIRST_OWN_FORMAT + index;
  }

  #sideXml(side: string, border: Border | undefined): string {
    if (!border?.width) return `<${side}/>`;
    return `<${side} style="${lineName(border)}">${this.#colorXml('color', border.color)}</${side}>`;
  }

  #colorXml(name: string, color: string | undefined): string {
    const digits = officeColor(this.#theme, color);
    return digits ? `<${name} rgb="FF${digits}"/>` : '';
  }
}

function innerMap<Key, InnerKey, Value>(outer: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  let inner = outer.get(key);
  if (!inner) {
    inner = new Map();
    outer.set(key, inner);
  }
  return inner;
}

function patternXml(pattern: string, color = ''): string {
  return `<fill><patternFill patternType="${pattern}">${color}</patternFill></fill>`;
}

function lineName({ width, line = 'solid' }: Border): string {
  if (line !== 'solid') return line;
  if (width >= 2) return 'thick';
  return width > 1 ? 'medium' : 'thin';
}
