// What floats over a sheet. Each object is a stretch of drawing records, then a record of its own, then its text.

import type { Block, Box } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import type { SheetPoint } from '../../src/model/sheet.js';
import type { Size } from '../../src/model/units.js';
import {
  ART,
  type ArtRecord,
  isHiddenShape,
  RECORD_HEADER,
  readProperties,
  recordAt,
  type ShapeProperties,
  wordArtText,
} from '../../src/office/binary/art.js';
import {
  artGroupFraming,
  readArtFrame,
  readArtShape,
  readArtText,
  readChildAnchor,
} from '../../src/office/binary/art-shapes.js';
import { OBJECT_KINDS, RECORD } from '../../src/office/binary/biff.js';
import { describeTurn, isVisible, shapeImage } from '../../src/office/drawing/drawn-shapes.js';
import type { Framing, ShapeFrame } from '../../src/office/drawing/frames.js';
import { buildComment } from '../../src/office/sheets/cell-content.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { Globals } from './globals.js';
import { type RecordCursor, StringReader } from './records.js';

/** Lines, rectangles, ovals, arcs, text boxes, polygons and other shapes. */
const DRAWN_KINDS = new Set([0x01, 0x02, 0x03, 0x04, 0x06, 0x09, 0x1e]);
const WHOLE: ShapeFrame = { x: 0, y: 0, width: 1, height: 1 };
const ANCHOR_SIZE = 18;
/** Widths of columns count 256ths of a digit, which the usual font makes this many points wide. */
const POINTS_PER_DIGIT = 5.25;
const DEFAULT_COLUMN_WIDTH = 48;
const DEFAULT_ROW_HEIGHT = 12.75;

export class ObjectReader {
  /** In 256ths of a digit. */
  readonly columnWidths: Uint16Array = new Uint16Array(256);
  readonly rowHeights: Map<number, number> = new Map();
  readonly #sheet: Sheet;
  readonly #globals: Globals;
  readonly #commentTexts = new Map<number, string>();
  #drawing: Buffer[] = [];
  /** The shapes of a group have none of their own, and take the group's. */
  #anchor: Buffer | undefined;
  #frame = WHOLE;
  #framing: Framing = (frame) => frame;
  #looks: Pick<Box, 'shape' | 'style'> = {};
  #order = 0;
  #object = { id: 0, kind: 0, isHidden: false };

  constructor(sheet: Sheet, globals: Globals) {
    this.#sheet = sheet;
    this.#globals = globals;
  }

  read(record: RecordCursor): void {
    if (record.type === RECORD.drawing) this.#addDrawing(record.parts());
    else if (record.type === RECORD.object) this.#readObject(record.parts());
    else if (record.type === RECORD.objectText) this.#readText(record.parts());
    else if (record.type === RECORD.note) this.#readComment(record.body());
  }

  /** Moves to the chart's end. Its values are cells of the workbook. */
  skipChart(record: RecordCursor): void {
    while (record.next() && record.type !== RECORD.end);
    this.#sheet.warn('CHART_SKIPPED', 'A chart was left out. The cells that it shows are kept.');
  }

  #addDrawing(parts: Buffer[]): void {
    for (const part of parts) this.#drawing.push(part);
  }

  /** In a large drawing, the next shape comes as a continuation of whatever record is before it. */
  #readObject([body, ...drawing]: Buffer[]): void {
    const { records, shape } = lastShape(Buffer.concat(this.#drawing));
    const properties = readProperties(records);
    const anchor = records.find(({ type, body }) => type === ART.clientAnchor && body.length >= ANCHOR_SIZE)?.body;
    this.#drawing = drawing;
    this.#anchor = anchor ?? this.#anchor;
    this.#object = { kind: body.readUInt16LE(4), id: body.readUInt16LE(6), isHidden: isHiddenShape(properties) };
    this.#frame = this.#readFrame(shape, anchor !== undefined);
    if (this.#object.isHidden) return;
    this.#readLooks(shape, properties);
    const image = this.#globals.pictures.readImage(properties);
    const width = anchor ? this.#measureWidth(anchor) : 0;
    if (image) this.#place({ type: 'figure', image: width > 0 ? { ...image, width } : image });
    const wordArt = wordArtText(properties);
    if (wordArt) this.#place({ type: 'box', role: 'textBox', blocks: [textParagraph(wordArt)] });
    const hasText = records.some(({ type }) => type === ART.clientText);
    const { shape: drawn = {} } = this.#looks;
    if (!image && !wordArt && !hasText && isVisible(drawn))
      this.#place({ type: 'figure', image: shapeImage(drawn, this.#measureSize()) }, true);
  }

  /** As shares of the anchor's rectangle, which for a member is that of its outermost group. */
  #readFrame(shape: Buffer, isOutermost: boolean): ShapeFrame {
    if (isOutermost) this.#framing = artGroupFraming(shape, WHOLE, (frame) => frame);
    const member = isOutermost ? undefined : readChildAnchor(shape);
    return member ? this.#framing(member) : WHOLE;
  }

  /** Controls, charts and pictures have looks of their own kind. */
  #readLooks(body: Buffer, properties: ShapeProperties): void {
    this.#looks = {};
    if (!DRAWN_KINDS.has(this.#object.kind)) return;
    const size = this.#measureSize();
    const { style, text } = readArtText(properties);
    const shape = readArtShape(body, properties, size, { scheme: (index) => this.#globals.styles.findColor(index) });
    const turn = describeTurn(readArtFrame(body, properties, { x: 0, y: 0, ...size }));
    this.#looks = {
      shape: { ...shape, ...turn, text: { ...text, overflow: 'shrink' } },
      style: { ...style, width: size.width, minHeight: size.height, font: this.#globals.styles.normalFont.name },
    };
  }

  #measureSize(): Size {
    const anchor = this.#anchor ?? Buffer.alloc(ANCHOR_SIZE);
    const [from, to] = [this.#readCorner(anchor, 2), this.#readCorner(anchor, 10)];
    const height = Math.max(0, (to.row - from.row) * DEFAULT_ROW_HEIGHT + (to.y ?? 0) - (from.y ?? 0));
    return { width: this.#measureWidth(anchor) * this.#frame.width, height: height * this.#frame.height };
  }

  #readText(parts: Buffer[]): void {
    const [head] = parts;
    const length = head.readUInt16LE(10);
    const text = new StringReader(parts, head.length).characters(length, false);
    if (this.#object.kind === OBJECT_KINDS.comment) this.#commentTexts.set(this.#object.id, text);
    else if (!this.#object.isHidden) this.#placeText(text.trim());
    let next = 1;
    for (let left = length; left > 0 && next < parts.length; next++)
      left -= (parts[next].length - 1) >> (parts[next][0] & 1);
    for (let left = head.readUInt16LE(12); left > 0 && next < parts.length; next++) left -= parts[next].length;
    this.#addDrawing(parts.slice(next));
  }

  #readComment(body: Buffer): void {
    const note = buildComment(this.#commentTexts.get(body.readUInt16LE(6)) ?? '', new StringReader([body], 8).text(2));
    if (note) this.#sheet.comments.push({ row: body.readUInt16LE(0), column: body[2], note });
  }

  #placeText(text: string): void {
    if (text) this.#place({ type: 'box', role: 'textBox', blocks: [textParagraph(text)], ...this.#looks });
  }

  #place(block: Block, isArtwork = false): void {
    const { x, y, width, height } = this.#frame;
    const insets =
      this.#frame === WHOLE ? undefined : { top: y, right: 1 - x - width, bottom: 1 - y - height, left: x };
    const anchor = this.#anchor ?? Buffer.alloc(ANCHOR_SIZE);
    const place = { ...this.#readCorner(anchor, 2), to: this.#anchor && this.#readCorner(anchor, 10) };
    this.#sheet.addDrawing(block, { ...place, insets, order: this.#order++ }, isArtwork);
  }

  /** An offset counts 1024ths of its column, or 256ths of its row. */
  #readCorner(anchor: Buffer, at: number): SheetPoint {
    const [column, row] = [anchor[at], anchor.readUInt16LE(at + 4)];
    const x = (anchor.readUInt16LE(at + 2) / 1024) * this.#measureColumn(column);
    return {
      row,
      column,
      x,
      y: (anchor.readUInt16LE(at + 6) / 256) * (this.rowHeights.get(row) ?? DEFAULT_ROW_HEIGHT),
    };
  }

  #measureColumn(column: number): number {
    return (this.columnWidths[column] / 256) * POINTS_PER_DIGIT || DEFAULT_COLUMN_WIDTH;
  }

  /** Each edge is a column and 1024ths of its width. */
  #measureWidth(anchor: Buffer): number {
    const [left, right] = [2, 10].map((at) => anchor[at] + anchor.readUInt16LE(at + 2) / 1024);
    let width = 0;
    for (let column = Math.floor(left); column < right; column++) {
      const share = Math.min(column + 1, right) - Math.max(column, left);
      width += share * this.#measureColumn(column);
    }
    return Math.round(width);
  }
}

/** The stretch starts and ends inside containers, so their lengths are of no use. */
function lastShape(drawing: Buffer): { records: ArtRecord[]; shape: Buffer } {
  let start = 0;
  let records: ArtRecord[] = [];
  let at = 0;
  for (let record = recordAt(drawing, at); record; record = recordAt(drawing, at)) {
    if (record.type === ART.shape) [records, start] = [[], at + RECORD_HEADER];
    else records.push(record);
    at += RECORD_HEADER + (record.isContainer ? 0 : record.body.length);
  }
  return { records, shape: drawing.subarray(start) };
}
