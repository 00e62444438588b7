import type { Context } from '../../contract/format.js';
import type { Limits } from '../../contract/limits.js';
import type { Asset } from '../../model/document.js';
import { detectImageType } from '../media-types.js';
import { describeReduction, UnsupportedPicture } from '../report.js';
import { type Bitmap, chooseReduction, type Size } from './bitmap.js';
import { decodeBmp } from './bmp.js';
import { decodePng, decodeReducedPng } from './decode-png.js';
import { decodeGif } from './gif.js';
import { decodeJpeg } from './jpeg/decode.js';
import { readJpeg, uprightSize } from './jpeg/header.js';
import { readPng } from './png.js';
import { convertFirstPage } from './tiff/convert.js';
import { decodeWebp } from './webp.js';

const DECODERS = new Map<string, (bytes: Uint8Array, limits: Limits) => Bitmap>([
  ['image/png', (bytes, limits) => decodePng(readPng(bytes), limits)],
  ['image/jpeg', decodeJpeg],
  ['image/gif', decodeGif],
  ['image/webp', decodeWebp],
  ['image/bmp', decodeBmp],
  ['image/tiff', (bytes, limits) => decodeImage(convertFirstPage(bytes, limits).asset, limits)],
]);

/** The upright pixels of a picture, or of its first frame or page. `reportFailure` words what it throws. */
export function decodeImage(asset: Asset, limits: Limits): Bitmap {
  const decode = DECODERS.get(detectImageType(asset));
  if (!decode) throw new UnsupportedPicture();
  return decode(asset.bytes, limits);
}

/**
 * As `decodeImage`, but a JPEG or PNG past `imagePixels` comes smaller. That is a loss, unless it is still as wide as
 * `neededWidth`.
 */
export async function decodeToFit(asset: Asset, context: Context, neededWidth: number = Infinity): Promise<Bitmap> {
  const { limits } = context;
  const type = detectImageType(asset);
  const png = type === 'image/png' ? readPng(asset.bytes) : undefined;
  const size: Size | undefined = type === 'image/jpeg' ? uprightSize(readJpeg(asset.bytes)) : png;
  const reduction = size ? chooseReduction(size, limits, neededWidth) : 1;
  if (reduction === 1) return decodeImage(asset, limits);
  const bitmap = png ? await decodeReducedPng(png, context, reduction) : decodeJpeg(asset.bytes, limits, reduction);
  if (bitmap.width < neededWidth) context.warn('IMAGE_REDUCED', describeReduction(limits));
  return bitmap;
}
