// The chunks of a PNG file, and the encoder.
import { crc32, deflateSync } from 'node:zlib';
import { asBuffer } from '../../codecs/bytes.js';
import { type Bitmap, isOpaque, pickChannels, type Size } from './bitmap.js';

export interface Png extends Size {
  /** Bits for each sample. */
  depth: number;
  colorType: number;
  /** Samples for each pixel. */
  channels: number;
  interlaced: boolean;
  palette?: Buffer;
  /** An alpha for each palette entry, or the one colour that is transparent. */
  transparency?: Buffer;
  /** The filtered rows, still compressed. */
  data: Buffer;
  /** A clause, if a chunk that the pixels depend on is cut off or fails its checksum. */
  fault?: string;
  hasEnd: boolean;
}

export const COLOR_TYPES = { gray: 0, rgb: 2, indexed: 3, grayAlpha: 4, rgbAlpha: 6 } as const;

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const FORMS = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [3, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const PIXEL_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];
const UP_FILTER = 2;

export function readPng(bytes: Uint8Array): Png {
  const file = asBuffer(bytes);
  const chunks = new Map<string, Buffer>();
  const pieces: Buffer[] = [];
  let fault: string | undefined;
  for (let offset = SIGNATURE.length; offset + 8 <= file.length && !chunks.has('IEND'); ) {
    const end = offset + 8 + file.readUInt32BE(offset);
    const name = file.toString('latin1', offset + 4, offset + 8);
    if (name === 'IDAT') pieces.push(file.subarray(offset + 8, end));
    else chunks.set(name, file.subarray(offset + 8, end));
    if (PIXEL_CHUNKS.includes(name)) fault ??= findFault(file, offset + 4, end);
    offset = end + 4;
  }
  const header = chunks.get('IHDR');
  if (header?.length !== 13 || pieces.length === 0) throw new Error('it has no image data');
  const [depth, colorType] = [header[8], header[9]];
  const form = FORMS.get(colorType);
  if (!form?.depths.includes(depth)) throw new Error('its colour type is not valid');
  const palette = chunks.get('PLTE')?.subarray(0, 256 * 3);
  if (colorType === COLOR_TYPES.indexed && !(palette && palette.length >= 3)) throw new Error('it has no palette');
  return {
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
    depth,
    colorType,
    channels: form.channels,
    interlaced: header[12] === 1,
    palette,
    transparency: chunks.get('tRNS'),
    data: Buffer.concat(pieces),
    fault,
    hasEnd: chunks.has('IEND'),
  };
}

function findFault(file: Buffer, start: number, end: number): string | undefined {
  if (end + 4 > file.length) return 'it is cut off';
  return crc32(file.subarray(start, end)) === file.readUInt32BE(end) ? undefined : 'it fails its checksum';
}

export function encodePng(bitmap: Bitmap): Uint8Array {
  const opaque = isOpaque(bitmap);
  const data = compressRows(opaque ? pickChannels(bitmap, 0, 3) : bitmap.data, bitmap.height);
  return wrapPng({ ...bitmap, depth: 8, colorType: opaque ? COLOR_TYPES.rgb : COLOR_TYPES.rgbAlpha, data });
}

/** The file around rows that are compressed already. */
export function wrapPng({
  width,
  height,
  depth,
  colorType,
  palette,
  data,
}: Size & Pick<Png, 'depth' | 'colorType' | 'palette' | 'data'>): Uint8Array {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([depth, colorType], 8);
  const chunks = [
    chunk('IHDR', header),
    ...(palette ? [chunk('PLTE', palette)] : []),
    chunk('IDAT', data),
    chunk('IEND', Buffer.alloc(0)),
  ];
  return new Uint8Array(Buffer.concat([SIGNATURE, ...chunks]));
}

/** PNG's image data, which PDF takes too. Each row is given as its difference from the one above. */
export function compressRows(samples: Uint8Array, height: number): Buffer {
  const stride = samples.length / height;
  const rows = new Uint8Array(samples.length + height);
  rows.set(samples.subarray(0, stride), 1);
  for (let row = 1, from = stride, to = stride + 1; row < height; row++) {
    rows[to++] = UP_FILTER;
    for (const end = from + stride; from < end; from++) rows[to++] = samples[from] - samples[from - stride];
  }
  return deflateSync(rows, { level: 4 });
}

function chunk(name: string, data: Buffer): Buffer {
  const framed = Buffer.alloc(data.length + 12);
  framed.writeUInt32BE(data.length, 0);
  framed.write(name, 4, 'latin1');
  data.copy(framed, 8);
  framed.writeUInt32BE(crc32(framed.subarray(4, -4)), data.length + 8);
  return framed;
}
