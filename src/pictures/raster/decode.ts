import { decode as decodeJpegData } from 'jpeg-js';
import type { Limits } from '../../contract/limits.js';
import type { Asset } from '../../model/document.js';
import { detectImageType } from '../media-types.js';
import { UnsupportedPicture } from '../report.js';
import { type Bitmap, createBitmap } from './bitmap.js';
import { decodeBmp } from './bmp.js';
import { decodePng } from './decode-png.js';
import { decodeGif } from './gif.js';
import { readJpeg, uprightSize } from './jpeg.js';
import { readPng } from './png.js';
import { decodeWebp } from './webp.js';

const DECODERS = new Map<string, (bytes: Uint8Array, limits: Limits) => Bitmap>([
  ['image/png', (bytes, limits) => decodePng(readPng(bytes), limits)],
  ['image/jpeg', decodeJpeg],
  ['image/gif', decodeGif],
  ['image/webp', decodeWebp],
  ['image/bmp', decodeBmp],
]);

/** The upright pixels of a picture, or of an animation's first frame. `reportFailure` words what it throws. */
export function decodeImage(asset: Asset, limits: Limits): Bitmap {
  const decode = DECODERS.get(detectImageType(asset));
  if (!decode) throw new UnsupportedPicture();
  return decode(asset.bytes, limits);
}

function decodeJpeg(bytes: Uint8Array, limits: Limits): Bitmap {
  const jpeg = readJpeg(bytes);
  const upright = createBitmap(uprightSize(jpeg), limits);
  const bounds = { maxResolutionInMP: limits.imagePixels / 1e6, maxMemoryUsageInMB: Infinity };
  const { width, height, data } = decodeJpegData(bytes, { useTArray: true, ...bounds });
  const mirrored = [2, 3, 7, 8].includes(jpeg.orientation);
  const flipped = [3, 4, 6, 7].includes(jpeg.orientation);
  const [across, down] = jpeg.orientation > 4 ? [height, 1] : [1, width];
  const source = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const target = new Uint32Array(upright.data.buffer);
  for (let y = 0; y < height; y++) {
    const start = (flipped ? height - 1 - y : y) * down;
    for (let x = 0; x < width; x++) target[start + (mirrored ? width - 1 - x : x) * across] = source[y * width + x];
  }
  return upright;
}
