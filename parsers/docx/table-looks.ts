// A table's widths, borders and shading, from its style, its conditional formats and its own properties.

import {
  child,
  childAt,
  childrenNamed,
  isTrue,
  numberAttribute,
  type XmlElement,
} from '../../src/codecs/xml/element.js';
import type { Block, Table } from '../../src/model/document.js';
import type { Border, CellStyle, Sides, TableStyle, Width } from '../../src/model/looks.js';
import { isEmpty } from '../../src/office/text/run-looks.js';
import {
  type CellPlace,
  innerSides,
  type RegionSwitches,
  regionsAt,
  type TableSize,
} from '../../src/office/text/table-regions.js';
import { layOver, readParagraphFormat } from './paragraph-format.js';
import { resolvePlacement } from './placement.js';
import type { Reading } from './reading.js';
import { readRunFormat } from './run-format.js';
import type { Style, Surroundings } from './styles.js';
import { integerValue, isOn, NO_BORDER, readBorder, readShading, SIDES, type Side, setKnown, twips } from './values.js';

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
/** Generators write a grid of token widths, and leave the real ones to Word. */
const NARROWEST_REAL_COLUMN = 8;
/** A floating table that is wider or longer than this has no text beside it, and must be free to cross pages. */
const WIDEST_FLOAT = 320;
const MOST_FLOATING_ROWS = 20;
/** From this version on, Word lines up a table's edge with the margin, instead of the text in its first cell. */
const WORD_2013 = 15;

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

  applyTo(table: Table): void {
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
    const side = this.#property('w:jc')?.attributes['w:val'] ?? this.#property('w:tblpPr')?.attributes['w:tblpXSpec'];
    if (side === 'center') style.position = 'center';
    else if (side === 'right' || side === 'end') style.position = 'right';
    else
      style.indentLeft =
        (twips(this.#property('w:tblInd'), 'w:w') ?? 0) - (this.#alignsEdge() ? 0 : (style.cellPadding?.left ?? 0));
    if (isOn(this.#property('w:bidiVisual'))) style.direction = 'rtl';
    table.style = style;
    this.#applyWidths(table, style);
  }

  /** The table, in a box if text flows round it. */
  placed(table: Table): Block {
    const floating = this.#property('w:tblpPr');
    const width = table.style?.width;
    if (!floating || typeof width !== 'number' || width > WIDEST_FLOAT || table.rows.length > MOST_FLOATING_ROWS)
      return table;
    const { 'w:horzAnchor': across = 'text', 'w:vertAnchor': down = 'margin' } = floating.attributes;
    const x = { from: across, offset: twips(floating, 'w:tblpX') ?? 0, align: floating.attributes['w:tblpXSpec'] };
    const y = { from: down, offset: twips(floating, 'w:tblpY') ?? 0, align: floating.attributes['w:tblpYSpec'] };
    const placement = resolvePlacement({ wrap: 'around', x, y, width, height: 0 }, undefined, this.#reading);
    return { type: 'box', blocks: [table], placement, style: { width } };
  }

  /** A gap in the grid has no `cell`, and no lines round it. */
  cellLook(
    place: MergedPlace,
    cell: XmlElement | undefined,
    row: XmlElement,
  ): { style?: CellStyle; surroundings?: Surroundings } {
    if (!cell) return { style: { borders: { top: NO_BORDER, bottom: NO_BORDER, left: NO_BORDER } } };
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

  #alignsEdge(): boolean {
    const settings = this.#reading.setting('w:compat')?.children ?? [];
    const mode = settings.find(({ attributes }) => attributes['w:name'] === 'compatibilityMode');
    return (integerValue(mode) ?? 0) >= WORD_2013;
  }

  #applyWidths(table: Table, style: TableStyle): void {
    const stated = readWidth(this.#property('w:tblW'));
    const widths = columnWidths(this.#element).slice(0, this.#size.columnCount);
    const total = widths.reduce((sum, width) => sum + width, 0);
    const isReal =
      widths.length === this.#size.columnCount &&
      total >= NARROWEST_REAL_COLUMN * widths.length &&
      widths.every((width) => width >= 0);
    setKnown(style, 'width', isReal && typeof stated !== 'string' ? total : stated);
    if (!isReal) return;
    const share = (width: number): Width => `${Math.round((10_000 * width) / total) / 100}%`;
    table.columns = widths.map((width) => ({ width: typeof stated === 'string' ? share(width) : width }));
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

/** Word goes by the widths of cells, and keeps the grid in step. Generators leave the grid out, or even. */
function columnWidths(table: XmlElement): number[] {
  const grid = childrenNamed(child(table, 'w:tblGrid'), 'w:gridCol').map((column) => twips(column, 'w:w') ?? 0);
  if (grid.some((width) => width !== grid[0])) return grid;
  const cells = childrenNamed(child(table, 'w:tr'), 'w:tc').map((cell) => readWidth(childAt(cell, 'w:tcPr', 'w:tcW')));
  return cells.length >= grid.length && cells.every((width) => typeof width === 'number') ? cells : grid;
}

/** Percentages are in fiftieths, unless they have their sign. */
function readWidth(element: XmlElement | undefined): Width | undefined {
  const { 'w:type': type = 'dxa', 'w:w': written = '' } = element?.attributes ?? {};
  const amount = numberAttribute(element, 'w:w') ?? 0;
  if (amount <= 0 || type === 'auto' || type === 'nil') return undefined;
  if (type !== 'pct' && !written.endsWith('%')) return twips(element, 'w:w');
  return `${Math.min(200, Math.round(written.endsWith('%') ? amount : amount / 50))}%`;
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
    if (name === 'w:vAlign' && attributes['w:val'] === 'center') style.verticalAlign = 'middle';
    if (name === 'w:vAlign' && attributes['w:val'] === 'bottom') style.verticalAlign = 'bottom';
    if (name !== 'w:shd') continue;
    style.background = readShading(property);
    if (!style.background) delete style.background;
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
