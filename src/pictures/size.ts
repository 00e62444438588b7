import { asBuffer } from '../codecs/bytes.js';
import type { Asset } from '../model/document.js';
import { POINTS_PER_PIXEL } from '../model/units.js';
import { detectImageType } from './media-types.js';
import { emfHeader, wmfHeader } from './metafile/headers.js';
import { Fields, readSvmHeader } from './metafile/svm-fields.js';
import type { Size } from './raster/bitmap.js';
import { bmpSize } from './raster/bmp.js';
import { readJpeg, uprightSize } from './raster/jpeg/header.js';
import { firstTiffPage, shownSize } from './raster/tiff/directory.js';
import { webpSize } from './raster/webp.js';
import { svgSize } from './svg/size.js';

const PIXEL_SIZES = new Map<string, (file: Buffer) => Size>([
  ['image/png', (file) => ({ width: file.readUInt32BE(16), height: file.readUInt32BE(20) })],
  ['image/jpeg', (file) => uprightSize(readJpeg(file))],
  ['image/gif', (file) => ({ width: file.readUInt16LE(6), height: file.readUInt16LE(8) })],
  ['image/webp', webpSize],
  ['image/bmp', bmpSize],
  ['image/tiff', (file) => shownSize(firstTiffPage(file))],
  ['image/svg+xml', svgSize],
  ['image/emf', (file) => emfHeader(file).size],
  ['image/wmf', (file) => wmfHeader(file).size],
  ['image/x-svm', (file) => readSvmHeader(new Fields(file)).size],
]);

/**
 * In points, from the picture's header alone; nothing if that cannot be read. A pixel is 1/96 inch, as in a
 * browser, so that a picture has the same size in every format.
 */
export function naturalSize(asset: Asset): Size | undefined {
  try {
    const size = PIXEL_SIZES.get(detectImageType(asset))?.(asBuffer(asset.bytes));
    return size && size.width > 0 && size.height > 0 ? inPoints(size) : undefined;
  } catch {
    return undefined;
  }
}

export function inPoints({ width, height }: Size): Size {
  return { width: width * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
}
