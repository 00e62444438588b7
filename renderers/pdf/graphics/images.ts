// Pictures made of pixels, as image objects (ISO 32000-1, 8.9).

import { hasSignature } from '../../../src/codecs/bytes.js';
import type { Limits } from '../../../src/contract/limits.js';
import type { Asset } from '../../../src/model/document.js';
import { type PdfDictionary, PdfStream, type PdfValue } from '../../../src/pdf/objects.js';
import type { Matrix } from '../../../src/pictures/geometry/plane.js';
import { detectImageType } from '../../../src/pictures/media-types.js';
import { type Bitmap, isOpaque, mayPass, pickChannels, type Size } from '../../../src/pictures/raster/bitmap.js';
import { decodeImage } from '../../../src/pictures/raster/decode.js';
import { decodePng } from '../../../src/pictures/raster/decode-png.js';
import { type Jpeg, readJpeg, uprightSize } from '../../../src/pictures/raster/jpeg/header.js';
import { PLACEMENTS } from '../../../src/pictures/raster/jpeg/orientation.js';
import { COLOR_TYPES, compressRows, type Png, readPng } from '../../../src/pictures/raster/png.js';
import { convertFirstPage } from '../../../src/pictures/raster/tiff/convert.js';
import { UnsupportedPicture } from '../../../src/pictures/report.js';

/** Its size is in pixels, upright. */
export interface StoredImage extends Size {
  stream: PdfStream;
  /** Makes the stored image fill the unit square upright, where y runs down. */
  placement: Matrix;
}

/** By the number of channels: the device's colour space, and how an ICC profile names it. */
const SPACES: Record<number, [device: string, profile: string]> = {
  1: ['DeviceGray', 'GRAY'],
  3: ['DeviceRGB', 'RGB '],
  4: ['DeviceCMYK', 'CMYK'],
};
/** Says that each row starts with the number of its PNG filter. */
const PNG_PREDICTOR = 15;

export function storeImage(image: Asset | Bitmap, limits: Limits): StoredImage {
  if (!('bytes' in image)) return storeBitmap(image);
  const type = detectImageType(image);
  if (type === 'image/jpeg') return storeJpeg(image.bytes);
  if (type === 'image/tiff') return storeImage(convertFirstPage(image.bytes, limits).asset, limits);
  if (type !== 'image/png') return storeBitmap(decodeImage(image, limits));
  const png = readPng(image.bytes);
  const hasAlpha = png.transparency !== undefined || png.colorType >= COLOR_TYPES.grayAlpha;
  const isPlain = png.hasEnd && !png.fault && !png.interlaced && !hasAlpha && png.width * png.height > 0;
  return isPlain && mayPass(png, limits) ? passPng(png) : storeBitmap(decodePng(png, limits));
}

function imageStream({ width, height }: Size, data: Uint8Array, entries: PdfDictionary): PdfStream {
  const dictionary = { Type: 'XObject', Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 8 };
  return new PdfStream({ ...dictionary, ...entries }, data);
}

function storeJpeg(bytes: Uint8Array): StoredImage {
  const jpeg = readJpeg(bytes);
  if (!jpeg.isCommon || !SPACES[jpeg.channels])
    throw new UnsupportedPicture('PDF viewers cannot show its kind of JPEG');
  if (jpeg.width * jpeg.height === 0) throw new Error('it has no pixels');
  const Decode = jpeg.channels === 4 && jpeg.fromAdobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined;
  const stream = imageStream(jpeg, bytes, { Filter: 'DCTDecode', ColorSpace: chooseColorSpace(jpeg), Decode });
  return { ...uprightSize(jpeg), stream, placement: PLACEMENTS[jpeg.orientation - 1] };
}

/** Viewers ignore a profile inside the JPEG data, and without it a phone's wide-gamut photo looks dull. */
function chooseColorSpace({ channels, profile }: Jpeg): PdfValue {
  const [device, signature] = SPACES[channels];
  const fits = profile && hasSignature(profile, signature, 16) && hasSignature(profile, 'acsp', 36);
  const isWhole = fits && profile.readUInt32BE(0) <= profile.length;
  return isWhole ? ['ICCBased', new PdfStream({ N: channels, Alternate: device }, profile)] : device;
}

function filteredRows({ width }: Size, channels: number, depth = 8): PdfDictionary {
  return {
    ColorSpace: SPACES[channels][0],
    BitsPerComponent: depth,
    Filter: 'FlateDecode',
    DecodeParms: { Predictor: PNG_PREDICTOR, Colors: channels, BitsPerComponent: depth, Columns: width },
  };
}

function passPng(png: Png): StoredImage {
  const entries = filteredRows(png, png.channels, png.depth);
  if (png.colorType === COLOR_TYPES.indexed && png.palette) {
    const colors = Math.floor(png.palette.length / 3);
    entries.ColorSpace = ['Indexed', 'DeviceRGB', colors - 1, png.palette.subarray(0, colors * 3)];
  }
  return {
    width: png.width,
    height: png.height,
    stream: imageStream(png, png.data, entries),
    placement: PLACEMENTS[0],
  };
}

function storeBitmap(bitmap: Bitmap): StoredImage {
  const { width, height } = bitmap;
  const buildStream = (first: number, count: number, SMask?: PdfStream): PdfStream =>
    imageStream(bitmap, compressRows(pickChannels(bitmap, first, count), height), {
      ...filteredRows(bitmap, count),
      SMask,
    });
  const stream = buildStream(0, isGray(bitmap) ? 1 : 3, isOpaque(bitmap) ? undefined : buildStream(3, 1));
  return { width, height, stream, placement: PLACEMENTS[0] };
}

function isGray({ data }: Bitmap): boolean {
  for (let at = 0; at < data.length; at += 4) if (data[at] !== data[at + 1] || data[at] !== data[at + 2]) return false;
  return true;
}
