// Writes the records of [MS-ODRAW]: shapes, and the store of the pictures that they show.
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { asBuffer, countBytes, packLongs, packWords } from '../../codecs/bytes.js';
import type { Asset } from '../../model/document.js';
import { POINTS_PER_PIXEL, type Size } from '../../model/units.js';
import { emu } from '../drawing/write-pictures.js';
import { ART, IS_COMPLEX } from './art.js';

/** In the order of their numbers. */
export type ArtProperty = [id: number, value: number | Buffer];

const CONTAINER = 0xf;
const VERSIONS: Record<number, number> = {
  [ART.pictureEntry]: 2,
  [ART.groupSpace]: 1,
  [ART.shapeHeader]: 2,
  [ART.properties]: 3,
};
const MOST_INSTANCES = 0xfff;
/** Each format's number, and the instance of its record, whose type follows from that number. */
const PICTURE_KINDS: Record<string, { kind: number; instance: number; isMetafile?: boolean }> = {
  'image/emf': { kind: 2, instance: 0x3d4, isMetafile: true },
  'image/wmf': { kind: 3, instance: 0x216, isMetafile: true },
  'image/jpeg': { kind: 5, instance: 0x46a },
  'image/png': { kind: 6, instance: 0x6e0 },
};
const FIRST_PICTURE_TYPE = 0xf018;
/** What a Mac would make of a metafile. */
const PICT = 4;
const [NO_TAG, DEFLATED, NO_FILTER] = [0xff, 0, 0xfe];
const PLACEABLE = { key: 0x9ac6cdd7, size: 22 };

export function artRecord(type: number, instance: number, ...fields: Uint8Array[]): Buffer {
  return Buffer.concat([artHeader(type, VERSIONS[type] ?? 0, instance, countBytes(fields)), ...fields]);
}

/** What starts a container, whose records take `size` bytes. */
export function containerHeader(type: number, size: number, instance = 0): Buffer {
  return artHeader(type, CONTAINER, instance, size);
}

export function artContainer(type: number, records: Buffer[], instance = 0): Buffer {
  return Buffer.concat([containerHeader(type, countBytes(records), instance), ...records]);
}

function artHeader(type: number, version: number, instance: number, size: number): Buffer {
  return Buffer.concat([packWords((Math.min(instance, MOST_INSTANCES) << 4) | version, type), packLongs(size)]);
}

export function writeProperties(properties: ArtProperty[]): Buffer {
  const table = properties.flatMap(([id, value]) =>
    typeof value === 'number'
      ? [packWords(id), packLongs(value)]
      : [packWords(id | IS_COMPLEX), packLongs(value.length)],
  );
  const longer = properties.map(([, value]) => value).filter((value) => typeof value !== 'number');
  return artRecord(ART.properties, properties.length, ...table, ...longer);
}

export function isStorablePicture({ mediaType }: Asset): boolean {
  return mediaType in PICTURE_KINDS;
}

/** An entry of the store, with its picture. `size` is the natural one, and `uses` counts the shapes that show it. */
export function writePictureEntry(asset: Asset, size: Size, uses: number): Buffer {
  const { kind, instance, isMetafile } = PICTURE_KINDS[asset.mediaType];
  const id = createHash('sha256').update(asset.bytes).digest().subarray(0, 16);
  const data = isMetafile ? packMetafile(asBuffer(asset.bytes), size) : [Buffer.of(NO_TAG), asset.bytes];
  const picture = artRecord(FIRST_PICTURE_TYPE + kind, instance, id, ...data);
  const kinds = Buffer.of(kind, isMetafile ? PICT : kind);
  return artRecord(
    ART.pictureEntry,
    kind,
    kinds,
    id,
    packWords(NO_TAG),
    packLongs(picture.length, uses, 0, 0),
    picture,
  );
}

/** The header takes the place of the one that says where a WMF file's drawing lies. */
function packMetafile(file: Buffer, { width, height }: Size): Buffer[] {
  const isPlaceable = file.readUInt32LE(0) === PLACEABLE.key;
  const data = isPlaceable ? file.subarray(PLACEABLE.size) : file;
  const bounds = isPlaceable
    ? [6, 8, 10, 12].map((at) => file.readInt16LE(at))
    : [0, 0, width, height].map((points) => Math.round(points / POINTS_PER_PIXEL));
  const packed = deflateSync(data);
  return [
    packLongs(data.length, ...bounds, emu(width), emu(height), packed.length),
    Buffer.of(DEFLATED, NO_FILTER),
    packed,
  ];
}
