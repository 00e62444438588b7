// The records in which Office 97 to 2003 stores drawings. PowerPoint stores everything else in them too.
import { beforeNul } from '../../codecs/encodings/code-pages.js';

export interface ArtRecord {
  type: number;
  instance: number;
  /** Its body is further records. */
  isContainer: boolean;
  /** Cut to what its parent has room for. */
  body: Buffer;
}

/** A shape's properties by their numbers: a number, or the bytes of a longer value. */
export type ShapeProperties = Map<number, number | Buffer>;

export const RECORD_HEADER = 8;

export const ART = {
  drawingGroup: 0xf000,
  pictureStore: 0xf001,
  drawing: 0xf002,
  group: 0xf003,
  shape: 0xf004,
  groupHeader: 0xf006,
  pictureEntry: 0xf007,
  drawingHeader: 0xf008,
  groupSpace: 0xf009,
  shapeHeader: 0xf00a,
  properties: 0xf00b,
  clientText: 0xf00d,
  childAnchor: 0xf00f,
  clientAnchor: 0xf010,
  clientData: 0xf011,
  moreProperties: 0xf122,
} as const;

const WORD_ART_TEXT = 0xc0;
const GROUP_FLAGS = 0x3bf;
const HIDDEN_BIT = 1;
/** A flag counts only if the one this many bits above it is set. */
const USE_BITS = 16;
/** Vertices, segments, connection sites, handles, guides, text rectangles, colours, dashes and a contour. */
const ARRAYS = new Set([0x145, 0x146, 0x151, 0x152, 0x155, 0x156, 0x157, 0x197, 0x1cf, 0x383]);
const ARRAY_HEADER = 6;
/** In place of a size, it says that an array's elements have four bytes where they usually have eight. */
const HALF_SIZE = 0xfff0;
export const IS_COMPLEX = 0x8000;

export function recordAt(data: Buffer | undefined, at: number): ArtRecord | undefined {
  if (!data || at < 0 || at + RECORD_HEADER > data.length) return undefined;
  const start = at + RECORD_HEADER;
  return {
    type: data.readUInt16LE(at + 2),
    instance: data.readUInt16LE(at) >> 4,
    isContainer: (data[at] & 0xf) === 0xf,
    body: data.subarray(start, start + data.readUInt32LE(at + 4)),
  };
}

export function recordsIn(data: Buffer | undefined): ArtRecord[] {
  const records: ArtRecord[] = [];
  let at = 0;
  for (let record = recordAt(data, at); record; record = recordAt(data, at)) {
    records.push(record);
    at += RECORD_HEADER + record.body.length;
  }
  return records;
}

/** Follows the first record of each type in turn, and gives the last one's body. */
export function bodyAt(data: Buffer | undefined, ...types: number[]): Buffer | undefined {
  return types.reduce((outer, type) => recordsIn(outer).find((record) => record.type === type)?.body, data);
}

/** `records` are a shape's. Each table of properties is followed by its longer values, in the same order. */
export function readProperties(records: ArtRecord[]): ShapeProperties {
  const properties: ShapeProperties = new Map();
  for (const { type, instance: count, body } of records) {
    if (type !== ART.properties && type !== ART.moreProperties) continue;
    let next = count * 6;
    for (let at = 0; at < count * 6 && at + 6 <= body.length; at += 6) {
      const key = body.readUInt16LE(at);
      const value = body.readInt32LE(at + 2);
      const id = key & 0x3fff;
      const own = key & IS_COMPLEX ? body.subarray(next, next + measureValue(id, value, body.subarray(next))) : value;
      if (typeof own !== 'number') next += own.length;
      if (!properties.has(id)) properties.set(id, own);
    }
  }
  return properties;
}

/** Some programs leave an array's header out of its stated length. */
function measureValue(id: number, stated: number, data: Buffer): number {
  if (!ARRAYS.has(id) || stated <= 0 || data.length < ARRAY_HEADER) return stated;
  return data.readUInt16LE(0) * measureElement(data) === stated ? stated + ARRAY_HEADER : stated;
}

function measureElement(array: Buffer): number {
  const size = array.readUInt16LE(4);
  return size === HALF_SIZE ? 4 : size;
}

export function numberProperty(properties: ShapeProperties, id: number, usual = 0): number {
  const value = properties.get(id);
  return typeof value === 'number' ? value : usual;
}

/** Gives nothing for a flag that the shape leaves open. */
export function flagProperty(properties: ShapeProperties, id: number, bit: number): boolean | undefined {
  const flags = numberProperty(properties, id) >>> bit;
  return (flags >>> USE_BITS) & 1 ? (flags & 1) === 1 : undefined;
}

export function arrayProperty(properties: ShapeProperties, id: number): Buffer[] {
  const array = properties.get(id);
  if (typeof array !== 'object' || array.length < ARRAY_HEADER) return [];
  const size = measureElement(array);
  const length = size && Math.min(array.readUInt16LE(0), Math.floor((array.length - ARRAY_HEADER) / size));
  return Array.from({ length }, (_, index) => array.subarray(ARRAY_HEADER + index * size).subarray(0, size));
}

/** The x and y of an array's points, in turn. */
export function pointsProperty(properties: ShapeProperties, id: number): number[] {
  return arrayProperty(properties, id).flatMap((point) => {
    if (point.length === 4) return [point.readInt16LE(0), point.readInt16LE(2)];
    return point.length === 8 ? [point.readInt32LE(0), point.readInt32LE(4)] : [];
  });
}

export function textProperty(properties: ShapeProperties, id: number): string {
  const value = properties.get(id);
  return typeof value === 'object' ? beforeNul(value.toString('utf16le')).trim() : '';
}

export function isHiddenShape(properties: ShapeProperties): boolean {
  return flagProperty(properties, GROUP_FLAGS, HIDDEN_BIT) === true;
}

export function wordArtText(properties: ShapeProperties): string {
  return textProperty(properties, WORD_ART_TEXT);
}
