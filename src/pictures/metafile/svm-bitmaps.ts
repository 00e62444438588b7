// The bitmaps of a StarView metafile: BMP files, which may be deflated, and may be followed by one for their transparency.
import { inflateSync } from 'node:zlib';
import { hasSignature } from '../../codecs/bytes.js';
import { multiply, type Rectangle, stretching } from '../geometry/plane.js';
import type { Bitmap } from '../raster/bitmap.js';
import { dibSize } from '../raster/bmp.js';
import { PictureTooLarge } from '../report.js';
import { readBitmap } from './bitmaps.js';
import type { Device } from './device.js';
import { Fields } from './svm-fields.js';

const FILE_HEADER = 14;
/** Offsets in a bitmap's own header. */
const [DEPTH, COMPRESSION, IMAGE_SIZE] = [14, 16, 20];
const DEFLATED = 0x0100_4453;
/** Two magic numbers, and the kind of transparency that is a bitmap. */
const HAS_MASK = '\x62\x19\x09\x25\x01\x02\xb2\xac\x02';
const LARGEST_PALETTE = 1024;

/** `numbers` says how many follow the bitmap: a point, with a size, or with the part of the bitmap that is shown too. */
export function drawSvmBitmap(device: Device, fields: Fields, numbers: 2 | 4 | 8): void {
  const image = readDib(device, fields);
  if (!image) return;
  const isMasked = hasSignature(fields.data, HAS_MASK, fields.at);
  if (isMasked) fields.bytes(HAS_MASK.length);
  const mask = isMasked ? readDib(device, fields) : undefined;
  if (mask?.data.length === image.data.length) {
    for (let at = 0; at < image.data.length; at += 4) image.data[at + 3] = 255 - mask.data[at];
  }
  const place = new Fields(fields.data.subarray(-4 * numbers));
  const [x, y] = place.point();
  const [width, height] =
    numbers > 2 ? place.point() : [image.width / device.matrix[0], image.height / device.matrix[3]];
  const { clips } = device.state;
  let target = { x, y, width, height };
  if (numbers === 8) {
    device.clipRectangle(target, 'inside');
    target = findWhole(target, place, image);
  }
  device.add({ type: 'picture', image, transform: multiply(device.matrix, stretching(target)) });
  device.state.clips = clips;
}

/** Where all of the bitmap would lie, if the part that `place` names fills `target`. */
function findWhole(target: Rectangle, place: Fields, { width, height }: Bitmap): Rectangle {
  const [x, y] = place.point();
  const [across, down] = [target.width / (place.long() || 1), target.height / (place.long() || 1)];
  return { x: target.x - x * across, y: target.y - y * down, width: width * across, height: height * down };
}

function readDib(device: Device, fields: Fields): Bitmap | undefined {
  const pixelsAt = fields.bytes(FILE_HEADER).readUInt32LE(10) - FILE_HEADER;
  const header = Buffer.from(fields.bytes(fields.data.readUInt32LE(fields.at)));
  const { width, height } = dibSize(header);
  const length = 4 * Math.ceil((width * header.readUInt16LE(DEPTH)) / 32) * height;
  if (header.readUInt32LE(COMPRESSION) !== DEFLATED) {
    const rest = fields.bytes(pixelsAt - header.length + (header.readUInt32LE(IMAGE_SIZE) || length));
    return readBitmap(device, Buffer.concat([header, rest]));
  }
  const { limits } = device.context;
  if (width * height > limits.imagePixels) throw new PictureTooLarge(limits);
  const [packed] = fields.point();
  header.writeUInt32LE(fields.long() >>> 0, COMPRESSION);
  const maxOutputLength = Math.min(limits.inflatedBytes, 2 * length + LARGEST_PALETTE);
  return readBitmap(device, Buffer.concat([header, inflateSync(fields.bytes(packed), { maxOutputLength })]));
}
