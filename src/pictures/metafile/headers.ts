// The frames of Windows metafiles ([MS-EMF] 2.3.4.2 and [MS-WMF] 2.3.2).
import type { Rectangle } from '../geometry/plane.js';
import type { Size } from '../raster/bitmap.js';

export interface MetafileHeader {
  /** In pixels of 1/96 inch. */
  size: Size;
  /** The part of the drawing that shows, in the units of the device for which it was recorded. */
  frame: Rectangle;
  unitsPerInch: number;
}

export interface WmfRecord {
  type: number;
  /** The parameters, most of them 16 bits each and in reverse order. */
  data: Buffer;
}

const PIXELS_PER_INCH = 96;
const HUNDREDTHS_OF_MM_PER_INCH = 2540;
const PLACEABLE_KEY = 0x9ac6cdd7;
const [PLACEABLE_LENGTH, WMF_HEADER_LENGTH] = [22, 18];
const [SET_WINDOW_ORIGIN, SET_WINDOW_EXTENT] = [0x20b, 0x20c];
/** A WMF without the placeable header has no size of its own. It gets this one along its longer side. */
const ASSUMED_INCHES = 4;

export function emfHeader(file: Buffer): MetafileHeader {
  const [left, top, right, bottom] = [24, 28, 32, 36].map((at) => file.readInt32LE(at) / HUNDREDTHS_OF_MM_PER_INCH);
  const [across, down] = [72, 76].map((at) => (file.readInt32LE(at) / file.readInt32LE(at + 8)) * 25.4);
  return {
    size: { width: (right - left) * PIXELS_PER_INCH, height: (bottom - top) * PIXELS_PER_INCH },
    frame: { x: left * across, y: top * down, width: (right - left) * across, height: (bottom - top) * down },
    unitsPerInch: across,
  };
}

export function wmfHeader(file: Buffer): MetafileHeader {
  const frame = isPlaceable(file) ? placeableFrame(file) : firstWindow(file);
  const [width, height] = [Math.abs(frame.width), Math.abs(frame.height)];
  const stated = isPlaceable(file) ? file.readUInt16LE(14) : 0;
  const unitsPerInch = stated || Math.max(PIXELS_PER_INCH, Math.max(width, height) / ASSUMED_INCHES);
  const scale = PIXELS_PER_INCH / unitsPerInch;
  return { size: { width: width * scale, height: height * scale }, frame, unitsPerInch };
}

export function* wmfRecords(file: Buffer): Generator<WmfRecord> {
  let offset = (isPlaceable(file) ? PLACEABLE_LENGTH : 0) + WMF_HEADER_LENGTH;
  while (offset + 6 <= file.length) {
    const length = file.readUInt32LE(offset) * 2;
    const type = file.readUInt16LE(offset + 4);
    if (length < 6 || type === 0) return;
    yield { type, data: file.subarray(offset + 6, offset + length) };
    offset += length;
  }
}

function isPlaceable(file: Buffer): boolean {
  return file.readUInt32LE(0) === PLACEABLE_KEY;
}

function placeableFrame(file: Buffer): Rectangle {
  const [x, y, right, bottom] = [6, 8, 10, 12].map((at) => file.readInt16LE(at));
  return { x, y, width: right - x, height: bottom - y };
}

/** Some programs start with a window of one unit, in which nothing can be drawn. */
function firstWindow(file: Buffer): Rectangle {
  let origin = { x: 0, y: 0 };
  for (const { type, data } of wmfRecords(file)) {
    if (type === SET_WINDOW_ORIGIN) origin = { x: data.readInt16LE(2), y: data.readInt16LE(0) };
    if (type !== SET_WINDOW_EXTENT) continue;
    const [width, height] = [data.readInt16LE(2), data.readInt16LE(0)];
    if (Math.abs(width * height) > 1) return { ...origin, width, height };
  }
  throw new Error('it has no size');
}
