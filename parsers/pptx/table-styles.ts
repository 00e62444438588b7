// The lines, shading and text of a table's cells, from its style and their own properties.

import { child, childAt, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { readXml } from '../../src/codecs/xml/read.js';
import type { Border, CellStyle, Sides } from '../../src/model/looks.js';
import { emuAttribute, readInsets, readLine } from '../../src/office/drawing/shapes.js';
import { type CellPlace, innerSides, regionsAt, type TableSize } from '../../src/office/text/table-regions.js';
import type { Deck, Stage } from './deck.js';
import { type CharacterFormat, referencedFont } from './text-format.js';

/** Each side, with the names of its line in a style's border and in a cell's properties. */
const SIDES = [
  ['top', 'a:insideH', 'a:lnT'],
  ['right', 'a:insideV', 'a:lnR'],
  ['bottom', 'a:insideH', 'a:lnB'],
  ['left', 'a:insideV', 'a:lnL'],
] as const;

/** The id of PowerPoint's usual style, which generators name without defining it. */
const USUAL_STYLE_ID = '{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}';

export class TableStyles {
  readonly #deck: Deck;
  #defined: XmlElement[] | undefined;

  constructor(deck: Deck) {
    this.#deck = deck;
  }

  byId(id: string | undefined): XmlElement | undefined {
    const { office, main, context } = this.#deck;
    this.#defined ??= [
      ...(office.xml(office.related(main, 'tableStyles'))?.children ?? []),
      readXml(usualStyleXml(), 'The usual table style', context.limits),
    ];
    return id === undefined ? undefined : this.#defined.find(({ attributes }) => attributes.styleId === id);
  }
}

/** Bands in tints of the first accent, with bold white text on the full colour in the outer rows and columns. */
function usualStyleXml(): string {
  const color = (name: string, tint = 100): string =>
    `<a:schemeClr val="${name}"><a:tint val="${tint}%"/></a:schemeClr>`;
  const fill = (tint: number): string => `<a:fill><a:solidFill>${color('accent1', tint)}</a:solidFill></a:fill>`;
  const line = `<a:ln w="12700"><a:solidFill>${color('lt1')}</a:solidFill></a:ln>`;
  const lines = `<a:tcBdr><a:insideH>${line}</a:insideH><a:insideV>${line}</a:insideV></a:tcBdr>`;
  const strong = `<a:tcTxStyle b="on">${color('lt1')}</a:tcTxStyle><a:tcStyle>${fill(100)}</a:tcStyle>`;
  const regions = [
    `<a:wholeTbl><a:tcTxStyle>${color('dk1')}</a:tcTxStyle><a:tcStyle>${lines}${fill(20)}</a:tcStyle></a:wholeTbl>`,
    ...['band1H', 'band1V'].map((name) => `<a:${name}><a:tcStyle>${fill(40)}</a:tcStyle></a:${name}>`),
    ...['firstRow', 'lastRow', 'firstCol', 'lastCol'].map((name) => `<a:${name}>${strong}</a:${name}>`),
  ];
  return `<a:tblStyle${declareNamespaces('a')} styleId="${USUAL_STYLE_ID}">${regions.join('')}</a:tblStyle>`;
}

export class TableLooks {
  readonly #properties: XmlElement | undefined;
  readonly #size: TableSize;
  readonly #stage: Stage;
  readonly #style: XmlElement | undefined;

  constructor(properties: XmlElement | undefined, size: TableSize, stage: Stage) {
    this.#properties = properties;
    this.#size = size;
    this.#stage = stage;
    const id = child(properties, 'a:tableStyleId')?.text.trim();
    this.#style = child(properties, 'a:tableStyle') ?? stage.deck.tableStyles.byId(id);
  }

  textFormat(place: CellPlace): CharacterFormat {
    const text: CharacterFormat = {};
    for (const name of this.#regionsAt(place)) addTextStyle(text, child(this.#region(name), 'a:tcTxStyle'));
    return text;
  }

  cellStyle(place: CellPlace, own: XmlElement | undefined): CellStyle {
    const borders: Sides<Border> = {};
    const style: CellStyle = { borders, padding: readPadding(own) };
    for (const name of this.#regionsAt(place)) {
      const region = this.#region(name);
      this.#addFill(style, childAt(region, 'a:tcStyle', 'a:fill'));
      const inner = innerSides(place, this.#size, name);
      for (const [side, inside] of SIDES) {
        const edge = childAt(region, 'a:tcStyle', 'a:tcBdr', inner[side] ? inside : `a:${side}`);
        this.#addLine(borders, side, child(edge, 'a:ln'), child(edge, 'a:lnRef'));
      }
    }
    this.#addFill(style, own);
    for (const [side, , name] of SIDES) this.#addLine(borders, side, child(own, name), undefined);
    if (own?.attributes.anchor === 'ctr') style.verticalAlign = 'middle';
    if (own?.attributes.anchor === 'b') style.verticalAlign = 'bottom';
    return style;
  }

  /** DrawingML shortens the names that Word has for the regions. */
  #region(name: string): XmlElement | undefined {
    return child(this.#style, `a:${name.replace('Table', 'Tbl').replace(/(?<=H)orz$|(?<=V)ert$/, '')}`);
  }

  #regionsAt(place: CellPlace): string[] {
    const has = (name: string): boolean => isTrue(this.#properties?.attributes[name]);
    return regionsAt(place, this.#size, {
      firstRow: has('firstRow'),
      lastRow: has('lastRow'),
      firstColumn: has('firstCol'),
      lastColumn: has('lastCol'),
      rowBand: Number(has('bandRow')),
      columnBand: Number(has('bandCol')),
    });
  }

  #addFill(style: CellStyle, properties: XmlElement | undefined): void {
    const paint = this.#stage.theme.fill(properties);
    if (paint?.fill) style.background = paint.fill;
    else if (paint) delete style.background;
  }

  #addLine(borders: Sides<Border>, side: keyof Sides<Border>, own?: XmlElement, reference?: XmlElement): void {
    const { theme } = this.#stage;
    const line = own ?? theme.referencedLine(reference);
    if (line) borders[side] = readLine([line], theme, theme.color(reference)) ?? { width: 0 };
  }
}

function addTextStyle(format: CharacterFormat, style: XmlElement | undefined): void {
  if (!style) return;
  const { b: bold, i: italic } = style.attributes;
  Object.assign(format, referencedFont(child(style, 'a:fontRef')));
  if (style.children.some(({ name }) => name.endsWith('Clr'))) format.color = style;
  if (bold) format.bold = isTrue(bold);
  if (italic) format.italic = isTrue(italic);
}

function readPadding(cell: XmlElement | undefined): Sides<number> {
  const { top, right, bottom, left } = readInsets(undefined);
  return {
    top: emuAttribute(cell, 'marT') ?? top,
    right: emuAttribute(cell, 'marR') ?? right,
    bottom: emuAttribute(cell, 'marB') ?? bottom,
    left: emuAttribute(cell, 'marL') ?? left,
  };
}
