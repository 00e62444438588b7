// How large a picture's file says that it is on paper.
import { asBuffer, hasSignature } from '../codecs/bytes.js';
import type { Asset } from '../model/document.js';
import { POINTS_PER_INCH, POINTS_PER_PIXEL, type Size } from '../model/units.js';
import { MARKERS, readSegments } from './raster/jpeg/segments.js';
import { naturalSize } from './size.js';

/** In dots per inch. */
export type Resolution = [across: number, down: number];

const INCHES_PER_METRE = 39.37;
/** By JFIF's number for the unit: none, inches or centimetres. */
const JFIF_UNITS = [0, 1, 2.54];
const READERS = new Map([
  ['image/png', readPng],
  ['image/jpeg', readJfif],
]);

/** In points. Without a stated resolution, it is the natural size. */
export function statedSize(asset: Asset): Size | undefined {
  const natural = naturalSize(asset);
  const resolution = natural && readResolution(asset);
  if (!resolution) return natural;
  const [across, down] = resolution.map((dpi) => POINTS_PER_INCH / dpi / POINTS_PER_PIXEL);
  return { width: natural.width * across, height: natural.height * down };
}

/** From a PNG's `pHYs` chunk, or a JPEG's JFIF segment. The picture's header must be sound. */
export function readResolution({ mediaType, bytes }: Asset): Resolution | undefined {
  const [across = 0, down = 0] = READERS.get(mediaType)?.(asBuffer(bytes)) ?? [];
  return across > 0 && down > 0 ? [across, down] : undefined;
}

function readPng(file: Buffer): number[] {
  const at = file.subarray(0, file.indexOf('IDAT')).indexOf('pHYs');
  if (at < 0 || file[at + 12] !== 1) return [];
  return [at + 4, at + 8].map((offset) => Math.round(file.readUInt32BE(offset) / INCHES_PER_METRE));
}

function readJfif(file: Buffer): number[] {
  const [{ marker, data }] = readSegments(file);
  if (marker !== MARKERS.jfif || !hasSignature(data, 'JFIF\0') || data.length < 12) return [];
  return [8, 10].map((offset) => data.readUInt16BE(offset) * (JFIF_UNITS[data[7]] ?? 0));
}
