// The shapes of a slide, master or notes page, from the back to the front.
import { enforceLimit } from '../../src/contract/limits.js';
import type { Block, Box, Image, Link } from '../../src/model/document.js';
import type { DrawnShape } from '../../src/model/drawn-shape.js';
import { compact } from '../../src/model/nodes.js';
import { rounded } from '../../src/model/units.js';
import {
  ART,
  type ArtRecord,
  bodyAt,
  isHiddenShape,
  numberProperty,
  readProperties,
  recordsIn,
  type ShapeProperties,
  textProperty,
  wordArtText,
} from '../../src/office/binary/art.js';
import { findFillPicture, readArtRecoloring } from '../../src/office/binary/art-paint.js';
import {
  artGroupFraming,
  readArtFrame,
  readArtShape,
  readArtText,
  readChildAnchor,
} from '../../src/office/binary/art-shapes.js';
import { describeTurn, isVisible, shapeImage } from '../../src/office/drawing/drawn-shapes.js';
import type { Framing, ShapeFrame } from '../../src/office/drawing/frames.js';
import type { Group, Piece } from '../../src/office/drawing/pieces.js';
import { wordArtBox } from '../../src/office/word/word-art.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import { RECORD, readAdditions, UNITS_PER_POINT } from './records.js';
import type { Stage } from './slides.js';
import { buildTable } from './tables.js';
import { isTitle, readText, readTextKind } from './text.js';

const PROPERTIES = { artFont: 0xc5, fillType: 0x180, tableFlags: 0x39f };
/** By PowerPoint's numbers for their placeholders. */
const FURNITURE = new Map<unknown, string>([
  [7, 'dt'],
  [8, 'sldNum'],
  [9, 'ftr'],
  [10, 'hdr'],
]);
const ON_CLICK = 0;
const TEXTURE = 2;
const NOWHERE: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

export function listShapes(slide: Buffer | undefined): ArtRecord[] {
  return recordsIn(bodyAt(slide, RECORD.drawing, ART.drawing, ART.group));
}

/** Each shape is a group of its pieces, so that one that shows nothing still has its frame. */
export function readShapes(records: ArtRecord[], stage: Stage): Group[] {
  return readMembers(records, inPoints, stage, 0);
}

export function isPlaceholder(shape: Buffer): boolean {
  return bodyAt(shape, ART.clientData, RECORD.placeholder) !== undefined;
}

/** The placeholder's type, for a date, footer, header or slide number. */
export function findFurnitureType(shape: Buffer): string | undefined {
  const data = bodyAt(shape, ART.clientData);
  return FURNITURE.get(bodyAt(data, RECORD.placeholder)?.[4]) ?? (bodyAt(data, RECORD.furnitureKind) && 'ftr');
}

function inPoints({ x, y, width, height, ...turn }: ShapeFrame): ShapeFrame {
  const points = (units: number): number => rounded(units / UNITS_PER_POINT) || 0;
  return { x: points(x), y: points(y), width: points(width), height: points(height), ...turn };
}

function readMembers(records: ArtRecord[], framing: Framing, stage: Stage, depth: number): Group[] {
  enforceLimit(stage.deck.context.limits, 'nestingDepth', depth);
  return records.flatMap((record) => readMember(record, framing, stage, depth) ?? []);
}

function readMember({ type, body }: ArtRecord, framing: Framing, stage: Stage, depth: number): Group | undefined {
  if (type !== ART.shape && type !== ART.group) return undefined;
  // The first shape of a group describes the group.
  const [head, ...inner] = type === ART.group ? recordsIn(body) : [{ body }];
  const properties = readProperties(recordsIn(head?.body));
  if (!head || isHiddenShape(properties)) return undefined;
  const anchor = readChildAnchor(head.body) ?? readAnchor(head.body);
  const own = readArtFrame(head.body, properties, anchor ?? NOWHERE);
  const frame = anchor ? framing(own) : stage.deck.bounds;
  if (type === ART.shape) {
    const isShape = anchor ?? bodyAt(body, ART.clientText);
    return isShape && { frame, members: readShape(body, properties, frame, stage) };
  }
  const members = readMembers(inner as ArtRecord[], artGroupFraming(head.body, own, framing), stage, depth + 1);
  const isTable = numberProperty(properties, PROPERTIES.tableFlags) & 1;
  const table = isTable ? buildTable(members, stage.deck.context.limits) : undefined;
  return { frame, members: table ? [table] : members };
}

/** Four edges of two or four bytes, of which the top comes first. */
function readAnchor(shape: Buffer): Rectangle | undefined {
  const edges = bodyAt(shape, ART.clientAnchor);
  if (!edges) return undefined;
  const size = edges.length >= 16 ? 4 : 2;
  const [y, x, right, bottom] = [0, 1, 2, 3].map((index) => edges.readIntLE(index * size, size));
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

function readShape(body: Buffer, own: ShapeProperties, frame: ShapeFrame, stage: Stage): Piece[] {
  const { deck, scheme, looks } = stage;
  const properties = deck.masters.inherit(own, stage.master);
  const painted = looks ? readArtShape(body, properties, frame, { scheme: (index) => scheme[index] }) : {};
  const shape = { ...painted, ...describeTurn(frame) };
  const data = bodyAt(body, ART.clientData);
  const link = deck.readLink(
    recordsIn(data).find(({ type, instance }) => type === RECORD.action && instance === ON_CLICK)?.body,
  );
  const records = findTextRecords(body, data, stage);
  const blocks = readText(records, stage, link);
  const placeholder = isTitle(readTextKind(records)) ? 'title' : findFurnitureType(body);
  const art = blocks.length === 0 && wordArtText(own);
  if (art) {
    const block = wordArtBox(art, textProperty(own, PROPERTIES.artFont) || undefined, shape, frame);
    return [{ kind: 'text', frame, block }];
  }
  const picture = readPicture(own, shape, frame, link, stage);
  if (picture && bodyAt(data, RECORD.objectReference)) {
    const message = 'An embedded file is kept as the picture that shows it.';
    deck.context.notice('OBJECT_AS_PICTURE', message, { page: stage.page });
  }
  const pieces = picture ? [picture] : [];
  if (blocks.length > 0) {
    const block = boxText(blocks, picture ? describeTurn(frame) : shape, frame, properties);
    return [...pieces, { kind: 'text', placeholder, frame, block }];
  }
  // An empty placeholder shows only while the slide is edited.
  if (picture || isPlaceholder(body) || !isVisible(shape)) return pieces;
  return [{ kind: 'artwork', frame, block: { type: 'figure', image: shapeImage(shape, frame) } }];
}

function boxText(blocks: Block[], shape: DrawnShape, { width, height }: ShapeFrame, properties: ShapeProperties): Box {
  const { style, text } = readArtText(properties);
  // A shape that grows with its text is stored at the size that it grew to.
  const { overflow: _, ...frame } = text;
  return { type: 'box', blocks, shape: { ...shape, text: frame }, style: { ...style, width, minHeight: height } };
}

function readPicture(
  properties: ShapeProperties,
  shape: DrawnShape,
  frame: ShapeFrame,
  link: Link | undefined,
  stage: Stage,
): Piece | undefined {
  const own = stage.deck.pictures.readImage(properties);
  const image = own ?? readFillPicture(properties, stage);
  if (!image) return undefined;
  if (frame.width > 0 && frame.height > 0) [image.width, image.height] = [frame.width, frame.height];
  if (link) image.link = link;
  const picture = compact({ ...image.shape?.picture, recolor: readArtRecoloring(properties) });
  const framed = compact({ ...shape, picture });
  if (framed && (image.asset ?? image.src)) image.shape = framed;
  return { kind: own ? 'picture' : 'artwork', frame, block: { type: 'figure', image } };
}

/** A picture or texture that fills a shape or the background is decoration. */
export function readFillPicture(properties: ShapeProperties, { deck, looks }: Stage): Image | undefined {
  const named = looks ? findFillPicture(properties) : undefined;
  const image = named && deck.pictures.readImage(named);
  if (!image) return undefined;
  if (numberProperty(properties, PROPERTIES.fillType) !== TEXTURE) return { ...image, alt: '' };
  return { ...image, alt: '', shape: { picture: { tile: { x: 0, y: 0, scale: { x: 1, y: 1 } } } } };
}

/** A placeholder's text can lie in the outline. */
function findTextRecords(shape: Buffer, data: Buffer | undefined, { outline }: Stage): ArtRecord[] {
  const box = bodyAt(shape, ART.clientText);
  const place = bodyAt(box, RECORD.outlineReference)?.readInt32LE(0) ?? -1;
  const records = [...(outline.get(place) ?? []), ...recordsIn(box)];
  outline.delete(place);
  return records.concat(readAdditions(data));
}
