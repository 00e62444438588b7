// The shape of a picture or comment, and the records of Excel's own that go with it.
import { countBytes, packLongs, packWords } from '../../src/codecs/bytes.js';
import { cleanText } from '../../src/codecs/xml/write.js';
import { COMMENT_BOX, type Comment, type PlacedPicture } from '../../src/layout/workbook/floating.js';
import type { HeldSheet } from '../../src/layout/workbook/index.js';
import { LINE_HEIGHT, POINTS_PER_DIGIT } from '../../src/layout/workbook/sizes.js';
import { ART } from '../../src/office/binary/art.js';
import { OBJECT_KINDS, RECORD, SHEET_SIZE } from '../../src/office/binary/biff.js';
import {
  type ArtProperty,
  artContainer,
  artRecord,
  containerHeader,
  writeProperties,
} from '../../src/office/binary/write-art.js';
import { describeUprighting, unturnedCrop } from '../../src/office/drawing/write-pictures.js';
import { findCut, isWide, LONGEST_BODY, packCharacters, packEndedText, packString, record } from './records.js';

export interface Shape {
  /** Its drawing records up to where Excel's own come between them. */
  start: Buffer;
  /** What follows those, as records of the sheet. */
  rest: Buffer;
  /** Of all its drawing records. */
  size: number;
}

/** A shape's id in the workbook, and its object's on the sheet. */
export interface ShapeIds {
  shape: number;
  object: number;
}

const TYPES = { picture: 75, textBox: 202 };
const FLAGS = { anchoredPreset: 0xa00, flipped: 0x40 };
const ANCHOR = { movesWithCells: 2, staysPut: 3, columnParts: 1024, rowParts: 256 };
/** The parts of an object's record, by their numbers. */
const PARTS = { end: 0x00, pictureFormat: 0x07, pictureFlags: 0x08, note: 0x0d, common: 0x15 };
/** It is locked, and prints. */
const OBJECT_FLAGS = 0x0011;
const ANY_FORMAT = 0xffff;
/** Angles and shares count this many to one. */
const FIXED_POINT = 0x1_0000;
const PICTURE = { rotation: 0x004, cropTop: 0x100, number: 0x4104, description: 0x381 };
const NO_LINE: ArtProperty = [0x1ff, 0x0008_0000];
/** A shape must fit in one record. */
const LONGEST_DESCRIPTION = 4000;
const TEXT_ID = 0x080;
const COMMENT_LOOKS: ArtProperty[] = [
  [0x0bf, 0x0008_0008], // The usual margins
  [0x158, 0], // Nothing connects to it
  [0x181, 0x00e1_ffff], // Pale yellow
  [0x1bf, 0x0011_0010], // Filled
  [0x201, 0], // A black shadow
  [0x23f, 0x0003_0003], // The shadow shows
  [0x3bf, 0x0002_0002], // Hidden until it is pointed at
];
/** At the top left, and locked. */
const TEXT_FLAGS = 0x0212;
const LONGEST_AUTHOR = 54;

/** `number` is the picture's in the store, from 1. */
export function writePicture(placed: PlacedPicture, number: number, ids: ShapeIds, held: HeldSheet): Shape {
  const { image, picture } = placed;
  const { isFlipped, degrees } = describeUprighting(picture);
  const properties: ArtProperty[] = [];
  // These records turn a shape before they flip it.
  if (degrees) properties.push([PICTURE.rotation, (isFlipped ? 360 - degrees : degrees) * FIXED_POINT]);
  if (image.crop) {
    const { top, bottom, left, right } = unturnedCrop(image.crop, picture);
    for (const [side, share] of [top, bottom, left, right].entries())
      properties.push([PICTURE.cropTop + side, Math.round(share * FIXED_POINT)]);
  }
  properties.push([PICTURE.number, number], NO_LINE);
  if (image.alt) properties.push([PICTURE.description, packEndedText(image.alt.slice(0, LONGEST_DESCRIPTION))]);
  const start = artContainer(ART.shape, [
    artRecord(
      ART.shapeHeader,
      TYPES.picture,
      packLongs(ids.shape, FLAGS.anchoredPreset | (isFlipped ? FLAGS.flipped : 0)),
    ),
    writeProperties(properties),
    anchorPicture(placed, held),
    artRecord(ART.clientData, 0),
  ]);
  const parts = [record(PARTS.pictureFormat, packWords(ANY_FORMAT)), record(PARTS.pictureFlags, packWords(0))];
  return { start, rest: writeObject(OBJECT_KINDS.picture, ids, parts), size: start.length };
}

/** It lies within its cell, and its edges are shares of that. */
function anchorPicture(
  { row, column, left, top, width, height }: PlacedPicture,
  { sheet, heights }: HeldSheet,
): Buffer {
  const cellWidth = sheet.widths.of(column) * POINTS_PER_DIGIT;
  const cellHeight = heights.of(row)?.points ?? LINE_HEIGHT;
  const count = (share: number, parts: number): number => Math.min(parts - 1, Math.round(share * parts));
  function packCorner(x: number, y: number): Buffer {
    return packWords(column, count(x / cellWidth, ANCHOR.columnParts), row, count(y / cellHeight, ANCHOR.rowParts));
  }
  const corners = [packCorner(left, top), packCorner(left + width, top + height)];
  return artRecord(ART.clientAnchor, 0, packWords(ANCHOR.movesWithCells), ...corners);
}

export function writeCommentBox(comment: Comment, ids: ShapeIds): Shape {
  const records = [
    artRecord(ART.shapeHeader, TYPES.textBox, packLongs(ids.shape, FLAGS.anchoredPreset)),
    writeProperties([[TEXT_ID, ids.shape], ...COMMENT_LOOKS]),
    anchorComment(comment),
    artRecord(ART.clientData, 0),
  ];
  const textMark = artRecord(ART.clientText, 0);
  const start = Buffer.concat([containerHeader(ART.shape, countBytes(records) + textMark.length), ...records]);
  // Sixteen bytes that no other comment has, and six that say it is not shared.
  const note = record(PARTS.note, packLongs(ids.shape, 0, 0, 0), Buffer.alloc(6));
  const rest = [
    writeObject(OBJECT_KINDS.comment, ids, [note]),
    record(RECORD.drawing, textMark),
    ...writeText(comment),
  ];
  return { start, rest: Buffer.concat(rest), size: start.length + textMark.length };
}

/** Beside its cell, as far as the sheet reaches. */
function anchorComment({ row, column, height }: Comment): Buffer {
  const rows = Math.ceil(height / LINE_HEIGHT);
  const left = Math.min(column + 1, SHEET_SIZE.columns - 1 - COMMENT_BOX.columns);
  const top = Math.min(row, SHEET_SIZE.rows - 1 - rows);
  const corners = packWords(left, 0, top, 0, left + COMMENT_BOX.columns, 0, top + rows, 0);
  return artRecord(ART.clientAnchor, 0, packWords(ANCHOR.staysPut), corners);
}

/** The characters follow in records of their own, and then the fonts: the usual one from the start, and the end. */
function writeText(comment: Comment): Buffer[] {
  const text = cleanText(comment.text) || ' ';
  const wide = isWide(text);
  const runs = packWords(0, 0, 0, 0, text.length, 0, 0, 0);
  const records = [record(RECORD.objectText, packWords(TEXT_FLAGS, 0, 0, 0, 0, text.length, runs.length, 0, 0))];
  for (let start = 0; start < text.length; ) {
    const end = findCut(text, start, LONGEST_BODY - 1, wide);
    records.push(record(RECORD.continued, packCharacters(text.slice(start, end), wide)));
    start = end;
  }
  return [...records, record(RECORD.continued, runs)];
}

/** Ties a cell to its box. The author's name may not be empty. */
export function writeNote({ row, column, author }: Comment, ids: ShapeIds): Buffer {
  const name = cleanText(author.slice(0, LONGEST_AUTHOR)) || ' ';
  return record(RECORD.note, packWords(row, column, 0, ids.object), packString(name, 2), Buffer.of(0));
}

function writeObject(kind: number, ids: ShapeIds, parts: Buffer[]): Buffer {
  const common = record(PARTS.common, packWords(kind, ids.object, OBJECT_FLAGS), Buffer.alloc(12));
  return record(RECORD.object, common, ...parts, record(PARTS.end));
}
