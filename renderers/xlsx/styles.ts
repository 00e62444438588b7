import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Context } from '../../src/contract/format.js';
import {
  type CellBorder,
  type CellFont,
  type CellLook,
  LookCache,
  type ResolvedLook,
  resolveFont,
  SIDES,
} from '../../src/layout/workbook/looks.js';
import type { Theme } from '../../src/model/theme.js';
import { NumberFormatList } from '../../src/office/sheets/format-list.js';

/** Beyond these, Excel refuses the file. Further looks fall back to the first. */
const MOST_ENTRIES = 65_000;
const NO_BORDERS = '<border><left/><right/><top/><bottom/><diagonal/></border>';

/** A list in which each entry stands once. */
class Entries {
  readonly indexes: Map<string, number>;

  constructor(...first: string[]) {
    this.indexes = new Map(first.map((entry, index) => [entry, index]));
  }

  findIndex(entry: string): number | undefined {
    if (!this.indexes.has(entry) && this.indexes.size < MOST_ENTRIES) this.indexes.set(entry, this.indexes.size);
    return this.indexes.get(entry);
  }

  xml(name: string): string {
    return `<${name} count="${this.indexes.size}">${[...this.indexes.keys()].join('')}</${name}>`;
  }
}

export class Styles {
  readonly #fonts: Entries;
  /** Excel ignores the first two, whatever they say. */
  readonly #fills = new Entries(patternXml('none'), patternXml('gray125'));
  readonly #borders = new Entries(NO_BORDERS);
  readonly #numberFormats: NumberFormatList;
  readonly #formats = new Entries('<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>');
  readonly #known: LookCache<number>;

  constructor(theme: Theme, context: Context) {
    this.#numberFormats = new NumberFormatList(context);
    this.#fonts = new Entries(`<font>${fontXml(resolveFont({}, theme), 'name')}</font>`);
    this.#known = new LookCache(theme, (look) => this.#formats.findIndex(this.#formatXml(look)) ?? 0);
  }

  intern(look: CellLook): number {
    return this.#known.get(look);
  }

  xml(): string {
    return (
      `<styleSheet xmlns="${lookUpNamespace('x')}">` +
      numberFormatsXml(this.#numberFormats.list()) +
      this.#fonts.xml('fonts') +
      this.#fills.xml('fills') +
      this.#borders.xml('borders') +
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
      this.#formats.xml('cellXfs') +
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    );
  }

  #formatXml(look: ResolvedLook): string {
    const { font, fill, borders, align, verticalAlign, format, wraps, indent, staysText } = look;
    const fontId = this.#fonts.findIndex(`<font>${fontXml(font, 'name')}</font>`);
    const fillId = fill ? this.#fills.findIndex(patternXml('solid', colorXml('fgColor', fill))) : 0;
    const sides = SIDES.map((side) => sideXml(side, borders[side]));
    const borderId = this.#borders.findIndex(`<border>${sides.join('')}<diagonal/></border>`);
    const alignment =
      (align ? ` horizontal="${align}"` : '') +
      ` vertical="${verticalAlign === 'middle' ? 'center' : verticalAlign}"` +
      (wraps ? ' wrapText="1"' : '') +
      (indent ? ` indent="${indent}"` : '');
    return (
      `<xf numFmtId="${this.#numberFormats.findId(format)}" fontId="${fontId ?? 0}" fillId="${fillId ?? 0}" ` +
      `borderId="${borderId ?? 0}" xfId="0"${staysText ? ' quotePrefix="1"' : ''} applyNumberFormat="1" applyFont="1" ` +
      `applyFill="1" applyBorder="1" applyAlignment="1"><alignment${alignment}/></xf>`
    );
  }
}

/** A font and the properties of a run differ only in what they call the family. */
export function fontXml(font: CellFont, familyTag: 'name' | 'rFont'): string {
  return [
    font.bold && '<b/>',
    font.italic && '<i/>',
    font.strike && '<strike/>',
    font.underline && '<u/>',
    font.script && `<vertAlign val="${font.script}script"/>`,
    `<sz val="${font.size}"/>`,
    colorXml('color', font.color),
    `<${familyTag} val="${escapeXml(font.family)}"/>`,
  ]
    .filter(Boolean)
    .join('');
}

function numberFormatsXml(formats: [code: string, id: number][]): string {
  const codes = formats.map(([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeXml(code)}"/>`);
  return codes.length > 0 ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : '';
}

function sideXml(side: string, border: CellBorder | undefined): string {
  return border ? `<${side} style="${border.kind}">${colorXml('color', border.color)}</${side}>` : `<${side}/>`;
}

function colorXml(name: string, digits: string | undefined): string {
  return digits ? `<${name} rgb="FF${digits}"/>` : '';
}

function patternXml(pattern: string, color = ''): string {
  return `<fill><patternFill patternType="${pattern}">${color}</patternFill></fill>`;
}
