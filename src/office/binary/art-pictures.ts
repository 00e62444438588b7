import { inflateSync } from 'node:zlib';
import { unpackWithin } from '../../codecs/inflate.js';
import type { ParseContext } from '../../contract/format.js';
import { limitExceeded } from '../../contract/limits.js';
import type { Asset, Image } from '../../model/document.js';
import { makeAsset, storeAsset } from '../../pictures/assets.js';
import {
  ART,
  type ArtRecord,
  bodyAt,
  numberProperty,
  recordAt,
  recordsIn,
  type ShapeProperties,
  textProperty,
} from './art.js';

const PROPERTIES = { cropTop: 0x100, picture: 0x104, fileName: 0x105, flags: 0x106, description: 0x381 };
const LINKED_TO_FILE = 8;
const METAFILES = new Map([
  [0xf01a, 'image/emf'],
  [0xf01b, 'image/wmf'],
  [0xf01c, 'image/x-pict'],
]);
const DIB = 0xf01f;
const ENTRY_HEADER = 36;
const METAFILE_HEADER = 34;
const DEFLATED = 0;

/** The pictures of an Office 97 to 2003 file. Each is unpacked once, when a shape first shows it. */
export class PictureStore {
  readonly #entries: ArtRecord[];
  readonly #delayed: Buffer | undefined;
  readonly #assets: Record<string, Asset>;
  readonly #context: ParseContext;
  /** By where the picture's record lies, in the delayed stream or in that of its entry. */
  readonly #ids = new Map<string, string | undefined>();
  #unpacked = 0;

  /** An entry of the drawing group holds its picture, or points into the `delayed` stream. */
  constructor(
    group: Buffer | undefined,
    delayed: Buffer | undefined,
    assets: Record<string, Asset>,
    context: ParseContext,
  ) {
    this.#entries = recordsIn(bodyAt(group, ART.pictureStore));
    this.#delayed = delayed;
    this.#assets = assets;
    this.#context = context;
  }

  /** Gives nothing for a shape that is no picture. `own` is the entry of a shape that carries its picture along. */
  readImage(properties: ShapeProperties, own?: ArtRecord): Image | undefined {
    const number = numberProperty(properties, PROPERTIES.picture);
    const isLinked = (numberProperty(properties, PROPERTIES.flags) & LINKED_TO_FILE) !== 0;
    if (number === 0 && !isLinked && !own) return undefined;
    const image: Image = { type: 'image' };
    const alt = textProperty(properties, PROPERTIES.description);
    if (alt) image.alt = alt;
    const [top, bottom, left, right] = [0, 1, 2, 3].map(
      (side) => Math.max(0, numberProperty(properties, PROPERTIES.cropTop + side)) / 0x1_0000,
    );
    if (top + bottom + left + right > 0 && top + bottom < 1 && left + right < 1)
      image.crop = { top, right, bottom, left };
    const asset = this.#context.images ? this.#loadAsset(own ?? this.#entries[number - 1]) : undefined;
    const src = isLinked ? textProperty(properties, PROPERTIES.fileName) : '';
    if (asset) image.asset = asset;
    else if (src) image.src = src;
    else if (this.#context.images) this.#context.warn('IMAGE_UNREADABLE', 'A picture is missing or damaged.');
    return image;
  }

  #loadAsset(entry: ArtRecord | undefined): string | undefined {
    const record = entry?.type === ART.pictureEntry ? this.#findRecord(entry.body) : entry;
    if (!record) return undefined;
    const key = `${record.body.buffer === this.#delayed?.buffer} ${record.body.byteOffset} ${record.body.length}`;
    if (!this.#ids.has(key)) {
      const asset = this.#unpack(record);
      this.#ids.set(key, asset && storeAsset(this.#assets, asset));
    }
    return this.#ids.get(key);
  }

  #findRecord(entry: Buffer): ArtRecord | undefined {
    if (entry.length < ENTRY_HEADER) return undefined;
    return recordAt(entry, ENTRY_HEADER + entry[33]) ?? recordAt(this.#delayed, entry.readInt32LE(28));
  }

  /** A picture starts with one or two checksums, which the last bit of its instance tells apart. */
  #unpack({ type, instance, body }: ArtRecord): Asset | undefined {
    const data = body.subarray(instance & 1 ? 32 : 16);
    const metafile = METAFILES.get(type);
    const stored = data.subarray(metafile ? METAFILE_HEADER : 1);
    const bytes = metafile && data[METAFILE_HEADER - 2] === DEFLATED ? this.#inflate(stored) : stored;
    if (!bytes?.length) return undefined;
    this.#unpacked += bytes.length;
    if (this.#unpacked > this.#context.limits.inflatedBytes) throw limitExceeded(this.#context.limits, 'inflatedBytes');
    const asset = makeAsset(new Uint8Array(type === DIB ? wrapAsBmp(bytes) : bytes), metafile);
    return asset.mediaType.startsWith('image/') ? asset : undefined;
  }

  #inflate(packed: Buffer): Buffer | undefined {
    const { limits } = this.#context;
    try {
      return unpackWithin(packed.length, limits.inflatedBytes - this.#unpacked, (room) => inflateSync(packed, room));
    } catch (error) {
      if (error instanceof RangeError) throw limitExceeded(limits, 'inflatedBytes');
      return undefined;
    }
  }
}

/** A BMP file is a bitmap behind a header that says where its pixels start. */
export function wrapAsBmp(bitmap: Buffer): Buffer {
  const BIT_FIELDS = 3;
  if (bitmap.length < 40) return bitmap;
  const infoSize = bitmap.readUInt32LE(0);
  const depth = bitmap.readUInt16LE(14);
  const colors = bitmap.readUInt32LE(32) || (depth <= 8 ? 2 ** depth : 0);
  const masks = infoSize === 40 && bitmap.readUInt32LE(16) === BIT_FIELDS ? 3 : 0;
  const header = Buffer.alloc(14);
  header.write('BM');
  header.writeUInt32LE(header.length + bitmap.length, 2);
  header.writeUInt32LE((header.length + infoSize + 4 * (colors + masks)) >>> 0, 10);
  return Buffer.concat([header, bitmap]);
}
