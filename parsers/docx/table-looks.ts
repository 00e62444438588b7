// A table's widths, borders and shading, from its style, its conditional formats and its own properties.

import { child, childAt, childrenNamed, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Table } from '../../src/model/document.js';
import type { Border, CellStyle, Sides, TableStyle } from '../../src/model/looks.js';
import { setKnown } from '../../src/model/nodes.js';
import { isEmpty } from '../../src/office/text/run-looks.js';
import {
  type CellPlace,
  innerSides,
  type RegionSwitches,
  regionsAt,
  type TableSize,
} from '../../src/office/text/table-regions.js';
import { layOver } from '../../src/office/word/formats.js';
import { mirrorTable } from '../../src/office/word/table-mirroring.js';
import { isLegacy } from './page-setup.js';
import { readParagraphFormat } from './paragraph-format.js';
import { placeTable } from './placement.js';
import type { Reading } from './reading.js';
import { readRunFormat } from './run-format.js';
import type { Style, Surroundings } from './styles.js';
import { type PlacedCell, readWidth, readWidths } from './table-widths.js';
import { integerValue, isOn, readBorder, readShading, SIDES, type Side, twips, VERTICAL_ALIGNMENTS } from './values.js';

export interface MergedPlace extends CellPlace {
  /** The lowest of the cells that are merged into it, which has its bottom border. */
  last?: XmlElement;
}

/** The switches of `w:tblLook`, with the bit that stands for each in older files. */
const LOOK_BITS = {
  firstRow: 0x20,
  lastRow: 0x40,
  firstColumn: 0x80,
  lastColumn: 0x100,
  noHBand: 0x200,
  noVBand: 0x400,
};
const USUAL_LOOK = '04a0';
const USUAL_PADDING: Sides<number> = { top: 0, right: 5.4, bottom: 0, left: 5.4 };
const TEXT_DIRECTIONS = new Map<unknown, CellStyle['textDirection']>([
  ['btLr', 'up'],
  ['lr', 'up'],
  ['tbRl', 'down'],
  ['tbRlV', 'down'],
  ['tbLrV', 'down'],
  ['rl', 'down'],
  ['rlV', 'down'],
  ['lrV', 'down'],
]);
const DIAGONALS = new Map<string, 'up' | 'down'>([
  ['w:tr2bl', 'up'],
  ['w:tl2br', 'down'],
]);
/** A floating table that is wider or longer than this has no text beside it, and must be free to cross pages. */

export class TableLooks {
  readonly #element: XmlElement;
  readonly #size: TableSize;
  readonly #reading: Reading;
  /** The style's `w:tblPr` elements, and last the table's own. */
  readonly #properties: (XmlElement | undefined)[];
  readonly #switches: RegionSwitches;
  /** The style's conditional formats by their type. */
  readonly #regions = new Map<string | undefined, XmlElement[]>();
  readonly #surroundings = new Map<string, Surroundings>();

  constructor(element: XmlElement, style: Style, size: TableSize, reading: Reading) {
    this.#element = element;
    this.#size = size;
    this.#reading = reading;
    this.#properties = [...style.definitions, element].map((holder) => child(holder, 'w:tblPr'));
    this.#switches = this.#readSwitches();
    this.#regions.set('wholeTable', [...style.definitions]);
    for (const region of style.definitions.flatMap((definition) => childrenNamed(definition, 'w:tblStylePr'))) {
      const type = region.attributes['w:type'];
      this.#regions.set(type, [...(this.#regions.get(type) ?? []), region]);
    }
  }

  applyTo(table: Table, cells: PlacedCell[]): void {
    const style: TableStyle = {
      borders: {},
      innerBorders: {},
      cellPadding: { ...USUAL_PADDING },
      spaceBefore: 0,
      spaceAfter: 0,
    };
    for (const properties of this.#properties) {
      for (const line of child(properties, 'w:tblBorders')?.children ?? []) addTableBorder(style, line);
      Object.assign(style.cellPadding ?? {}, readMargins(child(properties, 'w:tblCellMar')));
    }
    const spacing = this.#property('w:tblCellSpacing') ?? childAt(this.#element, 'w:tr', 'w:trPr', 'w:tblCellSpacing');
    // The file gives each cell's half of the gap.
    const gap = 2 * (twips(spacing, 'w:w') ?? 0);
    if (gap > 0) style.cellSpacing = gap;
    this.#applyPlace(style, table.rows[0]?.cells[0]?.style);
    table.style = style;
    this.#applyWidths(table, style, cells);
    if (isOn(this.#property('w:bidiVisual'))) mirrorTable(table, style);
  }

  /** The table, in a box if text flows round it. */
  placed(table: Table): Block {
    const floating = this.#property('w:tblpPr');
    return floating ? placeTable(table, floating) : table;
  }

  cellLook(place: MergedPlace, cell: XmlElement, row: XmlElement): { style?: CellStyle; surroundings: Surroundings } {
    const style: CellStyle = {};
    const regions = regionsAt(place, this.#size, this.#switches).filter((type) => this.#regions.has(type));
    const exceptions = child(row, 'w:tblPrEx');
    applyCellProperties(
      style,
      [this.#property('w:shd')].filter((shading) => !!shading),
    );
    for (const type of regions) {
      for (const region of this.#regions.get(type) ?? []) {
        applyCellProperties(style, child(region, 'w:tcPr')?.children ?? [], innerSides(place, this.#size, type));
      }
    }
    applyCellProperties(style, exceptions?.children ?? [], innerSides(place, this.#size, 'wholeTable'));
    applyCellProperties(style, child(cell, 'w:tcPr')?.children ?? []);
    // A width in points wins over the wish not to wrap.
    const mayWiden = typeof readWidth(childAt(cell, 'w:tcPr', 'w:tcW')) !== 'number';
    if (mayWiden && isOn(childAt(cell, 'w:tcPr', 'w:noWrap'))) style.noWrap = true;
    const bottom = child(child(child(place.last, 'w:tcPr'), 'w:tcBorders'), 'w:bottom');
    if (bottom) style.borders = { ...style.borders, bottom: readBorder(bottom) };
    return {
      style: isEmpty(style) ? undefined : style,
      surroundings: this.#resolveSurroundings(regions, style.background),
    };
  }

  #property(name: string): XmlElement | undefined {
    return child(
      this.#properties.findLast((properties) => child(properties, name)),
      name,
    );
  }

  /** Before Word 2013, it is the text of the first cell that stands at the indent, and not the table's edge. */
  #applyPlace(style: TableStyle, first: CellStyle | undefined): void {
    const stated = this.#property('w:jc') ?? childAt(this.#element, 'w:tr', 'w:trPr', 'w:jc');
    const side = stated?.attributes['w:val'] ?? this.#property('w:tblpPr')?.attributes['w:tblpXSpec'];
    const padding = isLegacy(this.#reading) ? (first?.padding?.left ?? style.cellPadding?.left ?? 0) : 0;
    if (side === 'center') style.position = 'center';
    else if (side === 'right' || side === 'end') style.position = 'right';
    else style.indentLeft = (twips(this.#property('w:tblInd'), 'w:w') ?? 0) - padding;
  }

  #applyWidths(table: Table, style: TableStyle, cells: PlacedCell[]): void {
    const isFixed = this.#property('w:tblLayout')?.attributes['w:type'] === 'fixed';
    const stated = readWidth(this.#property('w:tblW'));
    const widths = readWidths(this.#element, cells, this.#size.columnCount, stated, isFixed);
    if (isFixed) style.fixedWidths = true;
    setKnown(style, 'width', widths.table);
    if (widths.columns.some((width) => width !== undefined)) {
      table.columns = widths.columns.map((width) => (width === undefined ? {} : { width }));
    }
  }

  #readSwitches(): RegionSwitches {
    const look = this.#property('w:tblLook');
    const bits = Number.parseInt(look ? (look.attributes['w:val'] ?? '0') : USUAL_LOOK, 16);
    const has = (name: keyof typeof LOOK_BITS): boolean => {
      const stated = look?.attributes[`w:${name}`];
      return stated === undefined ? (bits & LOOK_BITS[name]) !== 0 : isTrue(stated);
    };
    const bandSize = (name: string): number => integerValue(this.#property(name)) || 1;
    return {
      firstRow: has('firstRow'),
      lastRow: has('lastRow'),
      firstColumn: has('firstColumn'),
      lastColumn: has('lastColumn'),
      rowBand: has('noHBand') ? 0 : bandSize('w:tblStyleRowBandSize'),
      columnBand: has('noVBand') ? 0 : bandSize('w:tblStyleColBandSize'),
    };
  }

  #resolveSurroundings(regions: string[], background: string | undefined): Surroundings {
    const key = `${regions} ${background}`;
    let surroundings = this.#surroundings.get(key);
    if (!surroundings) {
      let { paragraph, run } = this.#reading.styles.defaults;
      for (const region of regions.flatMap((type) => this.#regions.get(type) ?? [])) {
        paragraph = layOver(paragraph, readParagraphFormat(child(region, 'w:pPr'), this.#reading));
        run = { ...run, ...readRunFormat(child(region, 'w:rPr'), this.#reading) };
      }
      surroundings = { paragraph, run, background, settings: new Map() };
      this.#surroundings.set(key, surroundings);
    }
    return surroundings;
  }
}

function addTableBorder({ borders = {}, innerBorders = {} }: TableStyle, line: XmlElement): void {
  const side = SIDES.get(line.name);
  if (side) borders[side] = readBorder(line);
  if (line.name === 'w:insideH') innerBorders.horizontal = readBorder(line);
  if (line.name === 'w:insideV') innerBorders.vertical = readBorder(line);
}

function readMargins(margins: XmlElement | undefined): Sides<number> {
  const padding: Sides<number> = {};
  for (const margin of margins?.children ?? []) {
    const side = SIDES.get(margin.name);
    if (side) padding[side] = Math.max(0, twips(margin, 'w:w') ?? 0);
  }
  return padding;
}

function applyCellProperties(style: CellStyle, properties: XmlElement[], inner: Sides<boolean> = {}): void {
  for (const property of properties) {
    const { name, attributes } = property;
    if (name === 'w:tcBorders' || name === 'w:tblBorders')
      style.borders = { ...style.borders, ...cellBorders(property, inner) };
    if (name === 'w:tcMar' || name === 'w:tblCellMar') style.padding = { ...style.padding, ...readMargins(property) };
    if (name === 'w:tcBorders') addDiagonals(style, property);
    if (name === 'w:vAlign') setKnown(style, 'verticalAlign', VERTICAL_ALIGNMENTS.get(attributes['w:val']));
    if (name === 'w:textDirection') setKnown(style, 'textDirection', TEXT_DIRECTIONS.get(attributes['w:val']));
    if (name !== 'w:shd') continue;
    style.background = readShading(property);
    if (!style.background) delete style.background;
  }
}

function addDiagonals(style: CellStyle, lines: XmlElement): void {
  for (const line of lines.children) {
    const way = DIAGONALS.get(line.name);
    if (way && (style.diagonals || readBorder(line).width > 0))
      style.diagonals = { ...style.diagonals, [way]: readBorder(line) };
  }
}

function cellBorders(lines: XmlElement, inner: Sides<boolean>): Sides<Border> {
  const borders: Sides<Border> = {};
  for (const line of lines.children) {
    const outer = SIDES.get(line.name);
    let sides: Side[] = outer && !inner[outer] ? [outer] : [];
    if (line.name === 'w:insideH') sides = (['top', 'bottom'] as const).filter((side) => inner[side]);
    if (line.name === 'w:insideV') sides = (['left', 'right'] as const).filter((side) => inner[side]);
    for (const side of sides) borders[side] = readBorder(line);
  }
  return borders;
}
