// Unpacks the strips or tiles of a page into whole rows (TIFF 6.0, sections 3 and 9 to 15).
import { constants, inflateSync } from 'node:zlib';
import { fillFromLzw } from '../../../codecs/lzw.js';
import type { Limits } from '../../../contract/limits.js';
import { UnsupportedPicture } from '../../report.js';
import { checkSize, type Size } from '../bitmap.js';
import type { TiffPage } from './directory.js';
import { decodeFax } from './fax.js';
import { fillFromJpeg, JPEG_COMPRESSION } from './jpeg.js';

export interface Samples extends Size {
  /** Bits for each sample, 8 at the most. */
  depth: number;
  channels: number;
  /** Each row starts at a byte. */
  data: Uint8Array;
  isWhole: boolean;
}

/** Hears of the bytes that are about to be read or made, and throws where they are too many. */
export type Charge = (bytes: number) => void;

/** Fills `output`, which is zeroed and holds whole rows of `width` pixels. Says whether the data was sound and enough. */
type Unpacker = (data: Buffer, output: Uint8Array, width: number, page: TiffPage, limits: Limits) => boolean;

const PLAIN = 1;
const DEPTHS = [1, 2, 4, 8, 16];
const MOST_CHANNELS = 8;
const [UNSIGNED, SEPARATE_PLANES, DIFFERENCES, LOW_BIT_FIRST] = [1, 2, 2, 2];

const UNPACKERS = new Map<number, Unpacker>([
  [PLAIN, copyInto],
  [2, (data, output, width) => decodeFax(data, output, width, { kind: 'runs' })],
  [3, decodeGroup3],
  [4, (data, output, width) => decodeFax(data, output, width, { kind: 'group4' })],
  [5, (data, output) => fillFromLzw(data, output) >= output.length],
  [JPEG_COMPRESSION, fillFromJpeg],
  [8, inflateInto],
  [32773, unpackRuns],
  [32946, inflateInto],
]);

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

/** A strip is a tile as wide as the page. */
interface Tiling {
  tile: Size;
  isStrip: boolean;
  /** Bits for each stored sample. */
  depth: number;
  /** Samples for each pixel of one tile: all, or one where each channel has tiles of its own. */
  channels: number;
  unpack: Unpacker;
}

export function readSamples(page: TiffPage, limits: Limits, charge: Charge): Samples {
  const { width, height } = page;
  const channels = page.value('samplesPerPixel') ?? 1;
  const tiling = readTiling(page, channels, limits);
  const depth = Math.min(tiling.depth, 8);
  const data = new Uint8Array(rowBytes(width, channels, depth) * height);
  const samples = { width, height, depth, channels, data, isWhole: true };
  let index = 0;
  for (let channel = 0; channel < channels; channel += tiling.channels) {
    for (let y = 0; y < height; y += tiling.tile.height) {
      for (let x = 0; x < width; x += tiling.tile.width) {
        const rows = tiling.isStrip ? Math.min(tiling.tile.height, height - y) : tiling.tile.height;
        const tile = readTile(page, index++, { tiling, rows, limits, charge });
        samples.isWhole &&= tile.isWhole;
        placeTile(tile.data, tiling, samples, { x, y, channel });
      }
    }
  }
  return samples;
}

export function rowBytes(width: number, channels: number, depth: number): number {
  return Math.ceil((width * channels * depth) / 8);
}

function readTiling(page: TiffPage, allChannels: number, limits: Limits): Tiling {
  const { width, height } = page;
  const depth = page.value('bitsPerSample') ?? 1;
  const unpack = UNPACKERS.get(page.value('compression') ?? PLAIN);
  if (!unpack) throw new UnsupportedPicture('its compression is rare');
  const isUsual = DEPTHS.includes(depth) && (depth >= 8 ? allChannels <= MOST_CHANNELS : allChannels === 1);
  if (!isUsual || !(allChannels > 0) || (page.value('sampleFormat') ?? UNSIGNED) !== UNSIGNED) {
    throw new UnsupportedPicture('its kind of samples is rare');
  }
  const tileWidth = page.value('tileWidth');
  const tileHeight = page.value('tileLength') || Math.min(page.value('rowsPerStrip') || height, height);
  const tile = { width: tileWidth || width, height: tileHeight };
  for (const size of [page, tile]) checkSize(size, limits);
  const channels = page.value('planarConfiguration') === SEPARATE_PLANES ? 1 : allChannels;
  return { tile, isStrip: !tileWidth, depth, channels, unpack };
}

interface TileWork {
  tiling: Tiling;
  rows: number;
  limits: Limits;
  charge: Charge;
}

function readTile(page: TiffPage, index: number, work: TileWork): Pick<Samples, 'data' | 'isWhole'> {
  const { tile, depth, channels, unpack } = work.tiling;
  const stride = rowBytes(tile.width, channels, depth);
  const stored = page.chunk(index);
  work.charge(Math.max(stored.length, stride * work.rows));
  const isReversed = page.value('fillOrder') === LOW_BIT_FIRST && unpack !== fillFromJpeg;
  const packed = isReversed ? Buffer.from(stored.map((byte) => REVERSED_BITS[byte]).buffer) : stored;
  const data = new Uint8Array(stride * work.rows);
  const isWhole = unpack(packed, data, tile.width, page, work.limits);
  // Every machine that runs Node has the low byte first, but for IBM's mainframes.
  if (depth === 16 && !page.file.isLittleEndian) Buffer.from(data.buffer).swap16();
  const values = depth === 16 ? new Uint16Array(data.buffer) : data;
  if (page.value('predictor') === DIFFERENCES && depth >= 8) addUp(values, tile.width * channels, channels);
  return { data: depth === 16 ? Uint8Array.from(values, (value) => value >> 8) : data, isWhole };
}

/** Each sample is stored as its difference from the one to its left. */
function addUp(values: Uint8Array | Uint16Array, rowLength: number, channels: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let at = start + channels; at < start + rowLength; at++) values[at] += values[at - channels];
  }
}

function placeTile(
  data: Uint8Array,
  tiling: Tiling,
  samples: Samples,
  place: { x: number; y: number; channel: number },
): void {
  const { width, height, channels, depth } = samples;
  const [stride, tileStride] = [rowBytes(width, channels, depth), rowBytes(tiling.tile.width, tiling.channels, depth)];
  const length = rowBytes(Math.min(tiling.tile.width, width - place.x), tiling.channels, depth);
  for (let row = 0; row < Math.min(tiling.tile.height, height - place.y); row++) {
    const from = row * tileStride;
    const to = (place.y + row) * stride + Math.floor((place.x * channels * depth) / 8) + place.channel;
    if (tiling.channels === channels) samples.data.set(data.subarray(from, from + length), to);
    else for (let x = 0; x < length; x++) samples.data[to + x * channels] = data[from + x];
  }
}

function copyInto(data: Buffer, output: Uint8Array): boolean {
  return data.copy(output) === output.length;
}

function decodeGroup3(data: Buffer, output: Uint8Array, width: number, page: TiffPage): boolean {
  return decodeFax(data, output, width, { kind: 'group3', isMixed: (page.value('t4Options') ?? 0) % 2 === 1 });
}

function inflateInto(data: Buffer, output: Uint8Array, _width: number, page: TiffPage): boolean {
  // Some writers fill the last strip up to the size of the others.
  const maxOutputLength = output.length * Math.min(page.value('rowsPerStrip') || 1, page.height);
  try {
    return copyInto(inflateSync(data, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH }), output);
  } catch {
    return false;
  }
}

/** PackBits: a count is followed by that many bytes and one more, or, if it is negative, by a byte to repeat. */
function unpackRuns(data: Buffer, output: Uint8Array): boolean {
  let [at, written] = [0, 0];
  while (at + 1 < data.length && written < output.length) {
    const count = data.readInt8(at++);
    if (count >= 0) {
      written += data.copy(output, written, at, at + count + 1);
      at += count + 1;
    } else if (count > -128) {
      output.fill(data[at++], written, written + 1 - count);
      written += 1 - count;
    }
  }
  return written >= output.length;
}
