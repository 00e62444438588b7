// Pictures in the line, and the pictures, shapes and text boxes that float beside it.
import type { Box, Image, Text } from '../../src/model/document.js';
import { textRun } from '../../src/model/nodes.js';
import { rounded, TWIPS_PER_POINT } from '../../src/model/units.js';
import {
  ART,
  type ArtRecord,
  isHiddenShape,
  numberProperty,
  RECORD_HEADER,
  readProperties,
  recordAt,
  recordsIn,
  type ShapeProperties,
  wordArtText,
} from '../../src/office/binary/art.js';
import { findFillPicture } from '../../src/office/binary/art-paint.js';
import { PictureStore } from '../../src/office/binary/art-pictures.js';
import { artGroupFraming, readArtFrame, readArtShape, readChildAnchor } from '../../src/office/binary/art-shapes.js';
import { describeTurn } from '../../src/office/drawing/drawn-shapes.js';
import type { Framing, ShapeFrame } from '../../src/office/drawing/frames.js';
import { type ArtContent, buildArtItems, dressPicture } from '../../src/office/word/art-items.js';
import { type ArtAnchor, readArtPlacement } from '../../src/office/word/art-placement.js';
import { arrange, type Piece } from '../../src/office/word/pieces.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import { pointsAt } from './changes.js';
import type { Span } from './file.js';
import type { Reading } from './reading.js';
import type { Line } from './runs.js';
import { readStory } from './story.js';

interface Anchor {
  /** The shape's id, its four edges, and flags. */
  data: Buffer;
  /** The texts of the boxes in its story. Each is taken out when it is read, as linked boxes share one. */
  texts: Map<number, Span>;
  story: string;
}

/** Where a shape lies. */
interface Nesting {
  anchor: Anchor;
  framing: Framing;
  depth: number;
}

const ANCHOR_SIZE = 26;
const BEHIND_TEXT = 0x4000;
const BOX_ENTRY_SIZE = 22;
const TEXT = { number: 0x80, nextBox: 0x8a };
/** Real drawings have a handful of groups within each other. */
const DEEPEST_GROUP = 64;
const PICTURE_HEADER = 68;
/** The kinds of inline picture that are stored as a shape. The second has a file's name before it. */
const INLINE = { shape: 0x64, namedShape: 0x66 };

export class Drawings {
  readonly #reading: Reading;
  readonly #pictures: PictureStore;
  /** By position in the text. */
  readonly #anchors = new Map<number, Anchor>();
  /** The shapes and groups that nothing has shown yet, by id. */
  readonly #shapes = new Map<number | undefined, { shape: ArtRecord; order: number }>();
  readonly #inline = new Map<number, Image | Text | undefined>();

  constructor(reading: Reading) {
    const { file, document, context } = reading;
    this.#reading = reading;
    const part = file.part('drawings');
    const group = recordAt(part, 0)?.body;
    this.#pictures = new PictureStore(group, file.main, document.assets, context);
    this.#listShapes(part, RECORD_HEADER + (group?.length ?? 0));
    for (const story of ['body', 'furniture'] as const) {
      const texts = new Map(file.stretches(`${story}BoxTexts`, BOX_ENTRY_SIZE, `${story}Box`).entries());
      for (const { start, data } of file.stretches(`${story}Shapes`, ANCHOR_SIZE, story)) {
        this.#anchors.set(start, { data, texts, story });
      }
    }
  }

  /** WordArt gives its text. Gives nothing for the empty frame that keeps the place of a floating shape. */
  inlineShape(offset: number | undefined): Image | Text | undefined {
    if (offset === undefined) return undefined;
    if (!this.#inline.has(offset)) this.#inline.set(offset, this.#readInline(this.#reading.file.recordAt(offset)));
    const run = this.#inline.get(offset);
    return run && { ...run };
  }

  addFloating(position: number, line: Line): void {
    const anchor = this.#anchors.get(position);
    const id = anchor?.data.readUInt32LE(0);
    const { shape, order } = this.#shapes.get(id) ?? {};
    this.#shapes.delete(id);
    if (!anchor || !shape) return;
    const body = findOwnBody(shape);
    const properties = readProperties(recordsIn(body));
    const rectangle = readAnchorRectangle(anchor.data);
    const whole = readArtFrame(body, properties, rectangle);
    const framing: Framing = (frame) => ({ ...frame, x: frame.x - whole.x, y: frame.y - whole.y });
    const pieces = this.#readPieces(shape, rectangle, { anchor, framing, depth: 0 });
    const placement = readArtPlacement(readAnchorFlags(anchor.data), properties, whole);
    const size = { width: rounded(whole.width), height: rounded(whole.height) };
    for (const item of arrange({ pieces, ...size, placement: placement && { ...placement, order } })) {
      if (item.type === 'image') line.runs.push(item);
      else line.asides.push(item);
    }
  }

  #readPieces(record: ArtRecord, place: Rectangle, { anchor, framing, depth }: Nesting): Piece[] {
    const body = findOwnBody(record);
    const properties = readProperties(recordsIn(body));
    if (isHiddenShape(properties)) return [];
    const own = readArtFrame(body, properties, place);
    if (record.type === ART.shape) {
      const frame = framing(own);
      return this.#readShape(body, properties, frame, anchor).map((item) => ({ item, frame }));
    }
    if (depth >= DEEPEST_GROUP) {
      this.#reading.context.warn(
        'OBJECT_SKIPPED',
        'A drawing has too many groups within each other, which were left out.',
      );
      return [];
    }
    const inner = { anchor, framing: artGroupFraming(body, own, framing), depth: depth + 1 };
    return recordsIn(record.body)
      .slice(1)
      .filter(({ type }) => type === ART.shape || type === ART.group)
      .flatMap((member) => this.#readPieces(member, readChildAnchor(findOwnBody(member)) ?? place, inner));
  }

  #readShape(body: Buffer, properties: ShapeProperties, frame: ShapeFrame, anchor: Anchor): (Image | Box)[] {
    const size = { width: rounded(frame.width), height: rounded(frame.height) };
    const shape = { ...readArtShape(body, properties, size), ...describeTurn(frame) };
    return buildArtItems(properties, shape, size, {
      readImage: () => this.#pictures.readImage(findFillPicture(properties) ?? properties),
      readText: () => this.#readText(properties, anchor),
    });
  }

  /** The low half of the text's number is a box's place among linked ones. */
  #readText(properties: ShapeProperties, { texts, story }: Anchor): ReturnType<ArtContent['readText']> {
    const id = numberProperty(properties, TEXT.number);
    const [number, index] = [(id >>> 16) - 1, id & 0xffff];
    const span = texts.get(number);
    texts.delete(number);
    const blocks = span ? readStory(span, this.#reading) : [];
    const isLinked = index > 0 || numberProperty(properties, TEXT.nextBox) > 0;
    if (isLinked) return { blocks, chain: { name: `${story}#${number}`, index } };
    return blocks.length > 0 ? { blocks } : undefined;
  }

  /** The drawings of the body and of the headers each have one byte in front. */
  #listShapes(part: Buffer, start: number): void {
    for (let at = start + 1, drawing = recordAt(part, at); drawing; drawing = recordAt(part, at)) {
      const outermost = recordsIn(drawing.body).find(({ type }) => type === ART.group);
      for (const shape of recordsIn(outermost?.body)) {
        const header = recordsIn(findOwnBody(shape)).find(
          ({ type, body }) => type === ART.shapeHeader && body.length >= 4,
        );
        if (header) this.#shapes.set(header.body.readUInt32LE(0), { shape, order: this.#shapes.size });
      }
      at += RECORD_HEADER + drawing.body.length + 1;
    }
  }

  #readInline(data: Buffer): Image | Text | undefined {
    const kind = data.length > PICTURE_HEADER ? data.readUInt16LE(6) : undefined;
    if (kind !== INLINE.shape && kind !== INLINE.namedShape) {
      this.#reading.context.warn('IMAGE_UNREADABLE', 'A picture is missing or damaged.');
      return undefined;
    }
    const start = PICTURE_HEADER + (kind === INLINE.namedShape ? 1 + data[PICTURE_HEADER] : 0);
    const stored = data.subarray(start);
    const shape = recordAt(stored, 0)?.body;
    const entry = recordAt(stored, RECORD_HEADER + (shape?.length ?? 0));
    const properties = readProperties(recordsIn(shape));
    const art = wordArtText(properties);
    if (art) return textRun(art);
    const image = this.#pictures.readImage(properties, entry);
    if (!image) return undefined;
    const { top = 0, right = 0, bottom = 0, left = 0 } = image.crop ?? {};
    // The size is that of the whole picture, with a scale in thousandths.
    const [width, height] = [0, 2].map((at) => (pointsAt(data, 28 + at) * data.readUInt16LE(32 + at)) / 1000);
    const size = { width: width * (1 - left - right), height: height * (1 - top - bottom) };
    return dressPicture(image, properties, {}, size);
  }
}

function readAnchorRectangle(anchor: Buffer): Rectangle {
  const [x, y, right, bottom] = [4, 8, 12, 16].map((at) => anchor.readInt32LE(at) / TWIPS_PER_POINT);
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

function readAnchorFlags(anchor: Buffer): ArtAnchor {
  const flags = anchor.readUInt16LE(20);
  const [xFrom, yFrom, wrap, textSide] = [(flags >> 1) & 3, (flags >> 3) & 3, (flags >> 5) & 15, (flags >> 9) & 15];
  return { xFrom, yFrom, wrap, textSide, isBehind: (flags & BEHIND_TEXT) !== 0 };
}

/** A group's first shape stands for the group itself. */
function findOwnBody(record: ArtRecord): Buffer {
  return (record.type === ART.group ? recordAt(record.body, 0) : record)?.body ?? Buffer.alloc(0);
}
