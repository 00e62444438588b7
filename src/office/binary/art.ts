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
  pictureEntry: 0xf007,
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
/** The flag, and the one that says that it is set. */
const HIDDEN = 0x2_0002;
const IS_COMPLEX = 0x8000;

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
      const own = key & IS_COMPLEX ? body.subarray(next, next + value) : value;
      if (typeof own !== 'number') next += own.length;
      if (!properties.has(id)) properties.set(id, own);
    }
  }
  return properties;
}

export function numberProperty(properties: ShapeProperties, id: number): number {
  const value = properties.get(id);
  return typeof value === 'number' ? value : 0;
}

export function textProperty(properties: ShapeProperties, id: number): string {
  const value = properties.get(id);
  return typeof value === 'object' ? beforeNul(value.toString('utf16le')).trim() : '';
}

export function isHiddenShape(properties: ShapeProperties): boolean {
  return (numberProperty(properties, GROUP_FLAGS) & HIDDEN) === HIDDEN;
}

export function wordArtText(properties: ShapeProperties): string {
  return textProperty(properties, WORD_ART_TEXT);
}
