// What floats over a sheet: pictures, charts, shapes and form controls.
import { child, childrenNamed, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block } from '../../src/model/document.js';
import { MOST_ROWS, type SheetPlace, type SheetPoint } from '../../src/model/sheet.js';
import { collectPieces, type Piece } from '../../src/office/drawing/pieces.js';
import {
  holdsChart,
  isDrawing,
  loadObjectReaders,
  readShapes,
  type Scene,
} from '../../src/office/opendocument/drawing/index.js';
import { translateReference } from '../../src/office/opendocument/references.js';
import { readFontName } from '../../src/office/opendocument/text-looks.js';
import { readLength } from '../../src/office/opendocument/values.js';
import { drawControl, LABEL_SIZE } from '../../src/office/sheets/controls.js';
import type { Place } from '../../src/office/sheets/formula.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import type { Book } from './book.js';
import { reportUnknown } from './known.js';
import type { SheetFrame } from './sheet-frame.js';

/** With the names that Excel has for them. */
const CONTROLS = new Map<string | undefined, string>([
  ['form:checkbox', 'Checkbox'],
  ['form:radio', 'Radio'],
  ['form:button', 'Button'],
  ['form:fixed-text', 'Label'],
  ['form:frame', 'GBox'],
  ['form:value-range', 'Scroll'],
  ...['text', 'textarea', 'formatted-text', 'number', 'date', 'time', 'combobox'].map((name): [string, string] => [
    `form:${name}`,
    'Edit',
  ]),
]);

export async function readDrawings(table: XmlElement, frame: SheetFrame, sheet: Sheet, book: Book): Promise<void> {
  const { file, context } = book;
  const free = (child(table, 'table:shapes')?.children ?? []).map((element) => ({ row: 0, column: 0, element }));
  const anchored = [...free, ...frame.anchored];
  const scene: Scene = {
    file,
    styles: file.styles,
    looks: true,
    place: { location: sheet.name },
    readers: await loadObjectReaders(
      file,
      anchored.map(({ element }) => element),
    ),
    cells: (range) => book.values.listCells(translateReference(range)),
  };
  const reader = new DrawingReader(scene, listControls(child(table, 'office:forms')), frame, sheet, book);
  for (const { element, ...cell } of anchored) {
    await context.checkpoint();
    if (isDrawing(element)) reader.read(element, cell, numberAttribute(element, 'draw:z-index') ?? 0);
    else reportUnknown([element], context, sheet.name);
  }
}

/** By their ids. Forms may lie inside each other. */
function listControls(
  parent: XmlElement | undefined,
  controls = new Map<unknown, XmlElement>(),
): Map<unknown, XmlElement> {
  for (const element of parent?.children ?? []) {
    if (element.name === 'form:form') listControls(element, controls);
    else controls.set(element.attributes['xml:id'] ?? element.attributes['form:id'] ?? '', element);
  }
  return controls;
}

class DrawingReader {
  readonly #scene: Scene;
  readonly #controls: Map<unknown, XmlElement>;
  readonly #frame: SheetFrame;
  readonly #sheet: Sheet;
  readonly #book: Book;

  constructor(scene: Scene, controls: Map<unknown, XmlElement>, frame: SheetFrame, sheet: Sheet, book: Book) {
    this.#scene = scene;
    this.#controls = controls;
    this.#frame = frame;
    this.#sheet = sheet;
    this.#book = book;
  }

  /** Its measures count from the corner of `cell`. */
  read(element: XmlElement, cell: Place, order: number): void {
    const { file, options, context } = this.#book;
    if (element.name === 'draw:g') {
      for (const member of element.children.filter(isDrawing)) this.read(member, cell, order);
      return;
    }
    if (element.name === 'draw:control') {
      this.#readControl(element, cell, order);
      return;
    }
    const isChart = [element, ...childrenNamed(element, 'draw:frame')].some((frame) => holdsChart(frame, file));
    // A chart that has its sheet to itself repeats no cells of that.
    const isArtwork = isChart && !(options.charts ?? !this.#frame.hasContent);
    if (isArtwork && (!context.output.fixedLayout || options.charts === false)) {
      this.#sheet.warn(
        'CHART_SKIPPED',
        'A chart was left out. Set the option charts to get its title and values as a table.',
      );
      return;
    }
    const graphic = file.styles.properties('graphic', element.attributes['draw:style-name'], 'graphic');
    const unprinted =
      graphic['style:print-content'] === 'false' || element.attributes['draw:display'] === 'screen' || undefined;
    for (const piece of collectPieces(readShapes([element], this.#scene))) {
      const place = { ...this.#locate(piece.frame, cell, isChart), order, unprinted };
      this.#sheet.addDrawing(unwrap(piece, isChart), place, isArtwork || piece.kind === 'artwork');
    }
  }

  #readControl({ attributes }: XmlElement, cell: Place, order: number): void {
    const sheet = this.#sheet;
    sheet.hasArtwork = true;
    if (!sheet.layout) return;
    const control = this.#controls.get(attributes['draw:control']);
    const read = (name: string): string | undefined => control?.attributes[`form:${name}`];
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(
      (name) => readLength(attributes[`svg:${name}`]) ?? 0,
    );
    const kind = CONTROLS.get(control?.name);
    const text = this.#scene.styles.properties('paragraph', attributes['draw:text-style-name'], 'text');
    const block = drawControl({
      kind,
      label: (kind === 'Edit' ? (read('current-value') ?? read('value')) : read('label')) ?? '',
      isOn: read('current-state') === 'checked' || read('current-selected') === 'true',
      look: { font: readFontName(text), size: Math.abs(readLength(text['fo:font-size']) || LABEL_SIZE) },
      width: Math.abs(width),
      height: Math.abs(height),
    });
    const unprinted = read('printable') === 'false' || undefined;
    if (block)
      sheet.addDrawing(block, { ...this.#locate({ x, y, width, height }, cell, false), order, unprinted }, true);
    else if (this.#book.context.output.fixedLayout) sheet.warn('OBJECT_SKIPPED', 'A list to choose from was left out.');
  }

  /** What has no size of its own reaches to a second point. A sheet that runs from the right has its offsets below zero. */
  #locate({ x, y, width, height }: Rectangle, { row, column }: Place, needsEnd: boolean): SheetPlace {
    const { rows, columns } = this.#frame;
    const offset = this.#sheet.rightToLeft && x < 0 ? -x - width : x;
    const [left, top] = [columns.findStart(column) + offset, rows.findStart(Math.min(row, MOST_ROWS - 1)) + y];
    const start = this.#findPoint(left, top);
    return needsEnd ? { ...start, to: this.#findPoint(left + width, top + height) } : start;
  }

  #findPoint(left: number, top: number): SheetPoint {
    const [[column, x], [row, y]] = [this.#frame.columns.locate(left), this.#frame.rows.locate(top)];
    return { row, column, x, y };
  }
}

/** A chart needs no box around it. */
function unwrap({ block }: Piece, isChart: boolean): Block {
  if (block.type !== 'box') return block;
  return isChart && block.blocks.length === 1 ? block.blocks[0] : { ...block, role: 'textBox' };
}
