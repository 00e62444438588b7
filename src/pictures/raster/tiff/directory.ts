// The pages of a TIFF file, and the fields that describe each (TIFF 6.0, section 2, and BigTIFF).
import { asBuffer } from '../../../codecs/bytes.js';
import type { Size } from '../bitmap.js';

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  t4Options: 292,
  resolutionUnit: 296,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileLength: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  jpegInterchangeFormat: 513,
} as const;

type Tag = keyof typeof TAGS;

interface Field {
  type: number;
  count: number;
  start: number;
}

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 } as const;

const BIG_VERSION = 43;
const RATIONAL = 5;
/** The bytes of one value, by its type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** The bits of `subfileType` for a thumbnail and a mask. */
const NO_PAGE = 0b101;
const [NO_UNIT, CENTIMETRE] = [1, 3];
const CENTIMETRES_PER_INCH = 2.54;

export class TiffFile {
  readonly bytes: Buffer;
  readonly isLittleEndian: boolean;
  readonly #offsetBytes: number;

  constructor(bytes: Uint8Array) {
    this.bytes = asBuffer(bytes);
    this.isLittleEndian = this.bytes.toString('latin1', 0, 2) === 'II';
    this.#offsetBytes = this.number(2, 2) === BIG_VERSION ? 8 : 4;
  }

  number(at: number, length: number): number {
    const { bytes, isLittleEndian } = this;
    if (length === 8) return Number(isLittleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return isLittleEndian ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  }

  /** Its pictures, with thumbnails. It throws a `RangeError` at one that lies past the end. */
  *directories(): Generator<TiffPage> {
    const offsetBytes = this.#offsetBytes;
    const [countBytes, entryBytes] = [offsetBytes === 8 ? 8 : 2, 4 + 2 * offsetBytes];
    const seen = new Set([0]);
    let room = this.bytes.length;
    for (let at = this.number(offsetBytes, offsetBytes); !seen.has(at); ) {
      seen.add(at);
      const end = at + countBytes + this.number(at, countBytes) * entryBytes;
      room -= end - at;
      if (room < 0) throw new RangeError('The directories are larger than the file.');
      const fields = new Map<number, Field>();
      for (at += countBytes; at < end; at += entryBytes) fields.set(this.number(at, 2), this.#readField(at));
      yield new TiffPage(this, fields);
      at = end + offsetBytes <= this.bytes.length ? this.number(end, offsetBytes) : 0;
    }
  }

  /** Values that fit stand in the place of their offset. */
  #readField(at: number): Field {
    const offsetBytes = this.#offsetBytes;
    const type = this.number(at + 2, 2);
    const count = VALUE_BYTES[type] ? this.number(at + 4, offsetBytes) : 0;
    const place = at + 4 + offsetBytes;
    return { type, count, start: count * VALUE_BYTES[type] > offsetBytes ? this.number(place, offsetBytes) : place };
  }
}

export class TiffPage implements Size {
  readonly file: TiffFile;
  readonly #fields: Map<number, Field>;

  constructor(file: TiffFile, fields: Map<number, Field>) {
    this.file = file;
    this.#fields = fields;
  }

  get width(): number {
    return this.value('width') ?? 0;
  }

  get height(): number {
    return this.value('height') ?? 0;
  }

  get isThumbnail(): boolean {
    return ((this.value('subfileType') ?? 0) & NO_PAGE) !== 0;
  }

  /** As in EXIF: 1 is upright, and 5 to 8 swap width and height. */
  get orientation(): number {
    const stated = this.value('orientation') ?? 1;
    return stated >= 1 && stated <= 8 ? stated : 1;
  }

  /** Pixels for each inch across and down, as stored. Without a unit, only their ratio is known. */
  get resolution(): { across: number; down: number; hasUnit: boolean } {
    const unit = this.value('resolutionUnit');
    const [across = 0, down = across] = [this.value('xResolution'), this.value('yResolution')];
    if (!(across > 0 && down > 0 && Number.isFinite(across * down))) return { across: 1, down: 1, hasUnit: false };
    const scale = unit === CENTIMETRE ? CENTIMETRES_PER_INCH : 1;
    return { across: across * scale, down: down * scale, hasUnit: unit !== NO_UNIT };
  }

  value(tag: Tag, index = 0): number | undefined {
    const field = this.#fields.get(TAGS[tag]);
    if (!field || index >= field.count) return undefined;
    const length = VALUE_BYTES[field.type];
    const at = field.start + index * length;
    return field.type === RATIONAL
      ? this.file.number(at, 4) / this.file.number(at + 4, 4)
      : this.file.number(at, length);
  }

  bytes(tag: Tag): Buffer | undefined {
    const field = this.#fields.get(TAGS[tag]);
    return field && this.file.bytes.subarray(field.start, field.start + field.count);
  }

  /** The packed data of a strip or tile. One without a stated length may reach to the end of the file. */
  chunk(index: number): Buffer {
    const { bytes } = this.file;
    const start = this.value('tileOffsets', index) ?? this.value('stripOffsets', index) ?? bytes.length;
    const length = this.value('tileByteCounts', index) ?? this.value('stripByteCounts', index);
    return bytes.subarray(start, length ? start + length : undefined);
  }
}

/** What a document shows of a TIFF. */
export function firstTiffPage(bytes: Uint8Array): TiffPage {
  let first: TiffPage | undefined;
  for (const page of new TiffFile(bytes).directories()) {
    if (!page.isThumbnail) return page;
    first ??= page;
  }
  if (!first) throw new Error('it has no pages');
  return first;
}

/** A fax in the ordinary mode has half as many rows to the inch as columns, so each row is shown twice. */
export function countRowRepeats({ resolution: { across, down } }: TiffPage): number {
  return Math.round(across / down) === 2 ? 2 : 1;
}

/** In pixels, upright. */
export function shownSize(page: TiffPage): Size {
  const [width, height] = [page.width, page.height * countRowRepeats(page)];
  return page.orientation > 4 ? { width: height, height: width } : { width, height };
}
