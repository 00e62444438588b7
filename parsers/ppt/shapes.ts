// The shapes of a slide or notes page, in reading order.

import { enforceLimit } from '../../src/contract/limits.js';
import type { Block, Link } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import {
  ART,
  type ArtRecord,
  bodyAt,
  isHiddenShape,
  numberProperty,
  readProperties,
  recordsIn,
  type ShapeProperties,
  wordArtText,
} from '../../src/office/binary/art.js';
import { inReadingOrder } from '../../src/office/drawing/reading-order.js';
import { type Bounds, type Mapping, mappingWithin } from '../../src/office/drawing/shapes.js';
import { RECORD, readAdditions } from './records.js';
import type { Stage } from './slides.js';
import { buildTable } from './tables.js';
import { isTitle, readText, readTextKind } from './text.js';

export interface Item {
  /** `furniture` is a date, footer or slide number. */
  kind: 'title' | 'content' | 'furniture';
  blocks: Block[];
}

/** A shape or a group. One that shows nothing has no items. */
export interface Member {
  bounds: Bounds;
  items: Item[];
}

/** A slide counts in 576ths of an inch. */
export const UNITS_PER_POINT = 8;
const TABLE_FLAGS = 0x39f;
/** The placeholders for the date, the slide's number, the footer and the header. */
const FURNITURE = new Set<unknown>([7, 8, 9, 10]);
const ON_CLICK = 0;
const NOWHERE: Bounds = { x: 0, y: 0, width: 0, height: 0 };

/** The title comes first. A text of the outline that no shape refers to comes last. */
export function readShapes(slide: Buffer, stage: Stage): Item[] {
  const shapes = recordsIn(bodyAt(slide, RECORD.drawing, ART.drawing, ART.group));
  const placed = orderedItems(readMembers(shapes, (bounds) => bounds, stage, 0));
  const items = placed.concat([...stage.outline.values()].map((records) => textItem(records, stage)));
  return [...items.filter(({ kind }) => kind === 'title'), ...items.filter(({ kind }) => kind !== 'title')];
}

function orderedItems(members: Member[]): Item[] {
  return inReadingOrder(members.filter(({ items }) => items.length > 0)).flatMap(({ items }) => items);
}

function readMembers(records: ArtRecord[], mapping: Mapping, stage: Stage, depth: number): Member[] {
  enforceLimit(stage.deck.context.limits, 'nestingDepth', depth);
  return records.flatMap(({ type, body }): Member[] => {
    if (type !== ART.shape && type !== ART.group) return [];
    // The first shape of a group describes the group.
    const [head, ...inner] = type === ART.group ? recordsIn(body) : [{ body }];
    const properties = readProperties(recordsIn(head?.body));
    if (!head || isHiddenShape(properties)) return [];
    const own = readBounds(head.body);
    const bounds = mapping(own);
    if (type === ART.shape) return [{ bounds, items: readShape(body, properties, bounds, stage) }];
    const space = bodyAt(head.body, ART.groupSpace);
    const members = readMembers(
      inner as ArtRecord[],
      mappingWithin(own, space && readRectangle(space, false), mapping),
      stage,
      depth + 1,
    );
    const table =
      numberProperty(properties, TABLE_FLAGS) & 1 ? buildTable(members, stage.deck.context.limits) : undefined;
    if (!table && members.some(({ items }) => items.length === 0)) reportDrawing(stage);
    return [{ bounds, items: table ? [{ kind: 'content', blocks: [table] }] : orderedItems(members) }];
  });
}

function readBounds(shape: Buffer): Bounds {
  const inGroup = bodyAt(shape, ART.childAnchor);
  const onSlide = bodyAt(shape, ART.clientAnchor);
  if (inGroup) return readRectangle(inGroup, false);
  return onSlide ? readRectangle(onSlide, true) : NOWHERE;
}

/** Four edges of two or four bytes. */
function readRectangle(edges: Buffer, startsWithTop: boolean): Bounds {
  const size = edges.length >= 16 ? 4 : 2;
  const [first, second, right, bottom] = [0, 1, 2, 3].map(
    (index) => edges.readIntLE(index * size, size) / UNITS_PER_POINT,
  );
  const [x, y] = startsWithTop ? [second, first] : [first, second];
  return { x, y, width: right - x, height: bottom - y };
}

function readShape(shape: Buffer, properties: ShapeProperties, { width, height }: Bounds, stage: Stage): Item[] {
  const { pictures, context } = stage.deck;
  const data = bodyAt(shape, ART.clientData);
  const click = recordsIn(data).find(({ type, instance }) => type === RECORD.action && instance === ON_CLICK);
  const link = stage.deck.readLink(click?.body);
  const text = textItem(findTextRecords(shape, data, stage), stage, link);
  if (FURNITURE.has(bodyAt(data, RECORD.placeholder)?.[4]) || bodyAt(data, RECORD.furnitureKind))
    text.kind = 'furniture';
  const art = wordArtText(properties);
  if (art && text.blocks.length === 0) text.blocks.push(textParagraph(art));
  const items = text.blocks.length > 0 ? [text] : [];
  const image = pictures.readImage(properties);
  if (!image) {
    if (items.length === 0 && isDrawn(shape)) reportDrawing(stage);
    return items;
  }
  if (width > 0 && height > 0) Object.assign(image, { width, height });
  if (link) image.link = link;
  if (bodyAt(data, RECORD.objectReference)) {
    context.notice('OBJECT_AS_PICTURE', 'An embedded file is kept as the picture that shows it.', { page: stage.page });
  }
  return [{ kind: 'content', blocks: [{ type: 'figure', image }] }, ...items];
}

/** A shape of the slide's own, unlike an empty placeholder or text box. Those of a group may be a table's borders. */
function isDrawn(shape: Buffer): boolean {
  const isOwn = !bodyAt(shape, ART.clientText) && !bodyAt(shape, ART.clientData, RECORD.placeholder);
  return isOwn && bodyAt(shape, ART.clientAnchor) !== undefined;
}

/** An outline has no place for artwork, but a page would show it. */
function reportDrawing({ deck: { context }, page }: Stage): void {
  const message = 'Drawn shapes were left out, but not their text. Save the file as PPTX to keep them.';
  if (context.output.fixedLayout) context.warn('OBJECT_SKIPPED', message, { page });
}

/** A placeholder's text can lie in the outline. */
function findTextRecords(shape: Buffer, data: Buffer | undefined, { outline }: Stage): ArtRecord[] {
  const box = bodyAt(shape, ART.clientText);
  const place = bodyAt(box, RECORD.outlineReference)?.readInt32LE(0) ?? -1;
  const records = outline.get(place) ?? recordsIn(box);
  outline.delete(place);
  return records.concat(readAdditions(data));
}

function textItem(records: ArtRecord[], stage: Stage, link?: Link): Item {
  return { kind: isTitle(readTextKind(records)) ? 'title' : 'content', blocks: readText(records, stage, link) };
}
