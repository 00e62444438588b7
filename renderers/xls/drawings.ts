// The drawing of each sheet, which holds its pictures and the boxes of its comments, and the group of all drawings.
import { countBytes, packLongs } from '../../src/codecs/bytes.js';
import type { Context } from '../../src/contract/format.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import { getOrCreate } from '../../src/model/maps.js';
import { sum } from '../../src/model/units.js';
import { ART } from '../../src/office/binary/art.js';
import { RECORD } from '../../src/office/binary/biff.js';
import { artContainer, artRecord, containerHeader, writePictureEntry } from '../../src/office/binary/write-art.js';
import type { Picture } from '../../src/office/drawing/write-pictures.js';
import { continuedRecord, record } from './records.js';
import { type Shape, type ShapeIds, writeCommentBox, writeNote, writePicture } from './shapes.js';

/** Drawings take the ids of their shapes in clusters of this many. The first cluster is nobody's. */
const CLUSTER_SIZE = 1024;
/** Their ids take two bytes, which some programs read with a sign. */
const MOST_OBJECTS = 32_767;
/** The flags of the group that holds all shapes of a drawing. */
const OUTERMOST_GROUP = 0x05;

export class Drawings {
  readonly #context: Context;
  readonly #clusters: { drawing: number; shapes: number }[] = [];
  readonly #pictures = new Map<Picture, { number: number; uses: number }>();
  #count = 0;
  #nextId = CLUSTER_SIZE;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Gives the sheet's records for its drawing and comments. */
  add(held: HeldSheet): Buffer {
    const { name } = held.sheet;
    const comments = held.sheet.comments.slice(0, MOST_OBJECTS);
    const pictures = held.sheet.pictures.slice(0, MOST_OBJECTS - comments.length);
    const count = pictures.length + comments.length;
    if (count === 0) return Buffer.alloc(0);
    if (count < held.sheet.comments.length + held.sheet.pictures.length) {
      const message = `A sheet holds ${MOST_OBJECTS} comments and pictures, and further ones were left out.`;
      this.#context.warn('OBJECT_SKIPPED', message, { location: name });
    }
    const groupId = this.#claimIds(count + 1);
    const identify = (index: number): ShapeIds => ({ shape: groupId + index + 1, object: index + 1 });
    const shapes = [
      ...comments.map((comment, index) => writeCommentBox(comment, identify(index))),
      ...pictures.map((placed, index) =>
        writePicture(placed, this.#store(placed.picture), identify(comments.length + index), held),
      ),
    ];
    const opening = this.#openDrawing(groupId, shapes);
    return Buffer.concat([
      ...shapes.flatMap(({ start, rest }, index) => [
        record(RECORD.drawing, ...(index === 0 ? opening : []), start),
        rest,
      ]),
      ...comments.map((comment, index) => writeNote(comment, identify(index))),
    ]);
  }

  /** For the start of the workbook, once all sheets are added. */
  writeGroup(): Buffer {
    if (this.#count === 0) return Buffer.alloc(0);
    const clusters = this.#clusters;
    const counts = packLongs(this.#nextId, clusters.length + 1, sum(clusters.map(({ shapes }) => shapes)), this.#count);
    const list = Buffer.concat(clusters.map(({ drawing, shapes }) => packLongs(drawing, shapes)));
    const records = [artRecord(ART.groupHeader, 0, counts, list)];
    const entries = Array.from(this.#pictures, ([picture, { uses }]) =>
      writePictureEntry(picture.shown, picture, uses),
    );
    if (entries.length > 0) records.push(artContainer(ART.pictureStore, entries, entries.length));
    return continuedRecord(RECORD.drawingGroup, artContainer(ART.drawingGroup, records));
  }

  /** Starts a drawing, and gives the first of its ids. */
  #claimIds(count: number): number {
    const first = (this.#clusters.length + 1) * CLUSTER_SIZE;
    this.#count++;
    for (let left = count; left > 0; left -= CLUSTER_SIZE)
      this.#clusters.push({ drawing: this.#count, shapes: Math.min(left, CLUSTER_SIZE) });
    this.#nextId = first + count;
    return first;
  }

  #store(picture: Picture): number {
    const stored = getOrCreate(this.#pictures, picture, () => ({ number: this.#pictures.size + 1, uses: 0 }));
    stored.uses++;
    return stored.number;
  }

  /** The containers that start before the first shape, and end after the last. */
  #openDrawing(groupId: number, shapes: Shape[]): Buffer[] {
    const header = artRecord(ART.drawingHeader, this.#count, packLongs(shapes.length + 1, groupId + shapes.length));
    const group = artContainer(ART.shape, [
      artRecord(ART.groupSpace, 0, Buffer.alloc(16)),
      artRecord(ART.shapeHeader, 0, packLongs(groupId, OUTERMOST_GROUP)),
    ]);
    const shapesSize = sum(shapes.map(({ size }) => size));
    const records = [header, containerHeader(ART.group, group.length + shapesSize), group];
    return [containerHeader(ART.drawing, countBytes(records) + shapesSize), ...records];
  }
}
