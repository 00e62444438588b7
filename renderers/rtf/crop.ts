// Only Word heeds the crop of a picture in RTF, so the pixels themselves are cut.

import type { Context } from '../../src/contract/format.js';
import { clamp } from '../../src/layout/word-processor/looks.js';
import type { Sides } from '../../src/model/looks.js';
import { POINTS_PER_PIXEL } from '../../src/model/units.js';
import type { Picture } from '../../src/office/drawing/write-pictures.js';
import type { Bitmap } from '../../src/pictures/raster/bitmap.js';
import { decodeImage } from '../../src/pictures/raster/decode.js';
import { encodePng } from '../../src/pictures/raster/png.js';
import { inPoints } from '../../src/pictures/size.js';

/** A larger photo would grow too much as a PNG. */
const MOST_PIXELS = 3_000_000;

/** Gives nothing where the crop is left to the program that opens the file. */
export function cutPicture(picture: Picture, crop: Sides<number>, { limits }: Context): Picture | undefined {
  const shares = Object.values(crop);
  const pixels = (picture.width * picture.height) / POINTS_PER_PIXEL ** 2;
  if (!/png|jpeg/.test(picture.shown.mediaType) || pixels > MOST_PIXELS) return undefined;
  if (shares.some((share) => share < 0) || shares.every((share) => !share)) return undefined;
  try {
    const bitmap = cut(decodeImage(picture.shown, limits), crop);
    return { ...inPoints(bitmap), shown: { mediaType: 'image/png', bytes: encodePng(bitmap) }, orientation: 1 };
  } catch {
    // It is stored as it is, and its damage has been reported.
    return undefined;
  }
}

function cut(bitmap: Bitmap, { top = 0, right = 0, bottom = 0, left = 0 }: Sides<number>): Bitmap {
  const [x, width] = findStretch(bitmap.width, left, right);
  const [y, height] = findStretch(bitmap.height, top, bottom);
  const depth = bitmap.data.length / (bitmap.width * bitmap.height);
  const data = new Uint8Array(width * height * depth);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * bitmap.width + x) * depth;
    data.set(bitmap.data.subarray(start, start + width * depth), row * width * depth);
  }
  return { ...bitmap, width, height, data };
}

function findStretch(whole: number, before: number, after: number): [start: number, length: number] {
  const start = clamp(Math.round(whole * before), 0, whole - 1);
  return [start, clamp(Math.round(whole * (1 - after)) - start, 1, whole - start)];
}
