// What floats over a sheet: pictures, charts, diagrams and shapes.

import { child, descendant, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import type { Block } from '../../src/model/document.js';
import { MOST_COLUMNS, MOST_ROWS, type SheetPlace, type SheetPoint } from '../../src/model/sheet.js';
import { EMU_PER_POINT, rounded, type Size } from '../../src/model/units.js';
import {
  emuAttribute,
  type Framing,
  frameInPoints,
  groupFraming,
  liesOnSide,
  readShapeFrame,
  type ShapeFrame,
} from '../../src/office/drawing/frames.js';
import { describeCharts } from '../../src/office/drawing/graphics.js';
import type { Piece } from '../../src/office/drawing/pieces.js';
import type { Scene } from '../../src/office/drawing/scene.js';
import { readPicture, readShapePieces } from '../../src/office/drawing/shape-pieces.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import { type Book, isOff, isOn, listContent } from './book.js';

/** One anchor, which holds one shape or a group of them. */
interface Anchor {
  place: SheetPlace;
  /** As far as the anchor itself says. */
  size: Size | undefined;
  /** What the outermost shape covers, in the drawing's own points. */
  bounds: Rectangle | undefined;
}

/** The groups that a shape is in. */
interface Nesting {
  framing: Framing;
  groups: (XmlElement | undefined)[];
}

const SHAPES = new Set(['xdr:sp', 'xdr:cxnSp', 'xdr:pic', 'xdr:grpSp', 'xdr:graphicFrame']);
/** They place or describe a shape, and show nothing themselves. */
const HARMLESS = /^xdr:(from|to|pos|ext|clientData|nvGrpSpPr|grpSpPr|extLst)$/;
/** A chart that is a sheet of its own is about this large on its page. */
const CHART_SHEET: Size = { width: 700, height: 470 };
const USUAL_SIZE: Size = { width: 360, height: 216 };

export async function readDrawings(root: XmlElement, sheetPart: string, sheet: Sheet, book: Book): Promise<void> {
  const { office, graphics, context, theme } = book;
  const part = office.related(sheetPart, 'drawing');
  if (!part) return;
  const isChartSheet = root.name === 'x:chartsheet';
  const keepsCharts = book.options.charts ?? isChartSheet;
  if (keepsCharts || sheet.layout || office.related(part, 'diagramData')) await graphics.prepare(part);
  const reader = new DrawingReader({ part, graphics, context, theme, looks: true }, sheet, book, keepsCharts);
  for (const element of listContent(office.xml(part))) reader.read(element, isChartSheet);
}

class DrawingReader {
  readonly #scene: Scene;
  readonly #sheet: Sheet;
  readonly #book: Book;
  readonly #keepsCharts: boolean;
  #order = 0;

  constructor(scene: Scene, sheet: Sheet, book: Book, keepsCharts: boolean) {
    this.#scene = scene;
    this.#sheet = sheet;
    this.#book = book;
    this.#keepsCharts = keepsCharts;
  }

  read(element: XmlElement, isChartSheet: boolean): void {
    const outer = listContent(element).find(({ name }) => SHAPES.has(name));
    const frame = readFrame(outer);
    const size = isChartSheet ? CHART_SHEET : readExtent(child(element, 'xdr:ext'));
    const anchor = { place: readPlace(element), size, bounds: frame && findBounds(frameInPoints(frame)) };
    this.#readWithin(element, anchor, { framing: frameInPoints, groups: [] });
  }

  #readWithin(parent: XmlElement, anchor: Anchor, { framing, groups }: Nesting): void {
    for (const shape of listContent(parent)) {
      const properties = child(shape.children[0], 'xdr:cNvPr');
      if (HARMLESS.test(shape.name) || isOn(properties, 'hidden')) continue;
      if (shape.name === 'xdr:grpSp') {
        const own = child(shape, 'xdr:grpSpPr');
        this.#readWithin(shape, anchor, {
          framing: groupFraming(child(own, 'a:xfrm'), framing),
          groups: [own, ...groups],
        });
      } else if (SHAPES.has(shape.name)) this.#readMember(shape, properties, anchor, { framing, groups });
      else reportUnhandled(this.#book.context, shape.name, { location: this.#sheet.name });
    }
  }

  #readMember(
    shape: XmlElement,
    properties: XmlElement | undefined,
    anchor: Anchor,
    { framing, groups }: Nesting,
  ): void {
    const stored = readFrame(shape);
    const own = stored && framing(stored);
    const hasSize = own !== undefined && (own.width > 0 || own.height > 0);
    const frame: ShapeFrame = hasSize ? own : { x: 0, y: 0, ...own, ...(anchor.size ?? USUAL_SIZE) };
    const place = hasSize && anchor.bounds ? placeWithin(anchor.place, anchor.bounds, frame) : anchor.place;
    if (shape.name === 'xdr:graphicFrame') this.#readGraphic(shape, properties, place, hasSize ? frame : anchor.size);
    else if (shape.name === 'xdr:pic') {
      // Without any size, a picture has its own.
      const sized = hasSize || anchor.size ? frame : { ...frame, width: 0, height: 0 };
      this.#addPiece(readPicture(shape, sized, this.#scene), place);
    } else for (const piece of readShapePieces(shape, frame, groups, this.#scene)) this.#addPiece(piece, place);
  }

  #addPiece({ kind, block }: Piece, place: SheetPlace): void {
    this.#add(
      block.type === 'box' ? { ...block, role: 'textBox', convention: 'slides' } : block,
      place,
      kind === 'artwork',
    );
  }

  #readGraphic(
    element: XmlElement,
    properties: XmlElement | undefined,
    place: SheetPlace,
    size: Size | undefined,
  ): void {
    const { graphics, theme, context, options, styles, values } = this.#book;
    const sheet = this.#sheet;
    const graphic = descendant(element, 'a:graphicData')?.children[0];
    if (!graphic) return;
    const isArtwork = graphic.name.endsWith(':chart') && !this.#keepsCharts;
    if (isArtwork && (!context.output.fixedLayout || options.charts === false)) {
      sheet.warn(
        'CHART_SKIPPED',
        'A chart was left out. Set the option charts to get its title and values as a table.',
      );
      return;
    }
    const anchored =
      isArtwork && place.to && !place.insets ? sheet.layout?.findSize(place, place.to, styles.normalFont) : undefined;
    const { width, height } = anchored ?? size ?? USUAL_SIZE;
    const blocks = graphics.blocks(graphic, this.#scene, {
      cells: (reference) => values.listCells(reference),
      width: Math.max(1, width),
      height: Math.max(1, height),
      theme,
    });
    describeCharts(blocks, properties);
    if (blocks.length > 0) this.#add(blocks.length === 1 ? blocks[0] : { type: 'box', blocks }, place, isArtwork);
  }

  #add(block: Block, place: SheetPlace, isArtwork: boolean): void {
    this.#sheet.addDrawing(block, { ...place, order: this.#order++ }, isArtwork);
  }
}

function readFrame(shape: XmlElement | undefined): ShapeFrame | undefined {
  const properties = child(shape, 'xdr:spPr') ?? child(shape, 'xdr:grpSpPr');
  return readShapeFrame(child(properties, 'a:xfrm') ?? child(shape, 'xdr:xfrm'));
}

function readExtent(extent: XmlElement | undefined): Size | undefined {
  const [width = 0, height = 0] = ['cx', 'cy'].map((name) => emuAttribute(extent, name));
  return width > 0 && height > 0 ? { width, height } : undefined;
}

function readPlace(anchor: XmlElement): SheetPlace {
  const [from, to, position] = ['xdr:from', 'xdr:to', 'xdr:pos'].map((name) => child(anchor, name));
  const [x, y] = ['x', 'y'].map((name) => rounded((numberAttribute(position, name) ?? 0) / EMU_PER_POINT));
  const place: SheetPlace = from ? readPoint(from) : { row: 0, column: 0, x, y };
  if (to) place.to = readPoint(to);
  if (isOff(child(anchor, 'xdr:clientData'), 'fPrintsWithSheet')) place.unprinted = true;
  return place;
}

function readPoint(point: XmlElement): SheetPoint {
  const [row, column, x, y] = ['row', 'col', 'colOff', 'rowOff'].map(
    (name) => Number(child(point, `xdr:${name}`)?.text) | 0,
  );
  return boundPoint({ row, column, x: rounded(x / EMU_PER_POINT), y: rounded(y / EMU_PER_POINT) });
}

export function boundPoint(point: SheetPoint): SheetPoint {
  const bound = (index: number, count: number): number => Math.min(count - 1, Math.max(0, index));
  return { ...point, row: bound(point.row, MOST_ROWS), column: bound(point.column, MOST_COLUMNS) };
}

/** The rectangle that a shape is anchored by. */
function findBounds({ x, y, width, height, rotation }: ShapeFrame): Rectangle {
  if (!liesOnSide(rotation)) return { x, y, width, height };
  return { x: x + (width - height) / 2, y: y + (height - width) / 2, width: height, height: width };
}

function placeWithin(place: SheetPlace, outer: Rectangle, inner: Rectangle): SheetPlace {
  const [left, top] = [inner.x - outer.x, inner.y - outer.y];
  const [right, bottom] = [outer.width - inner.width - left, outer.height - inner.height - top];
  if (left === 0 && top === 0 && right === 0 && bottom === 0) return place;
  if (!place.to) return { ...place, x: rounded((place.x ?? 0) + left), y: rounded((place.y ?? 0) + top) };
  const [across, down] = [outer.width || 1, outer.height || 1];
  return { ...place, insets: { top: top / down, right: right / across, bottom: bottom / down, left: left / across } };
}
