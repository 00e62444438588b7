// Finds the damage in a picture that is passed on as it is, at far less than the cost of decoding it.
import { asBuffer } from '../codecs/bytes.js';
import { LimitError } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import type { Asset } from '../model/document.js';
import { sniffImageType } from './media-types.js';
import { mayPass, type Size } from './raster/bitmap.js';
import { checkBmp } from './raster/bmp.js';
import { checkRows } from './raster/decode-png.js';
import { checkGif } from './raster/gif.js';
import { readFrame } from './raster/jpeg/frame.js';
import { readJpeg } from './raster/jpeg/header.js';
import { MARKERS, readSegments } from './raster/jpeg/segments.js';
import { readPng } from './raster/png.js';
import { convertFirstPage } from './raster/tiff/convert.js';
import { firstTiffPage } from './raster/tiff/directory.js';
import { describeFailure, UnsupportedPicture } from './report.js';

/** Pixels that one conversion reads through. A small file can hold any number, and checksums find most damage. */
const MOST_PIXELS_READ = 500_000_000;

const pixelsRead = new WeakMap<Context, number>();

/** Each throws what is wrong. */
const CHECKS = new Map<string | undefined, (file: Buffer, context: Context) => void | Promise<void>>([
  ['image/jpeg', checkJpeg],
  ['image/png', checkPng],
  ['image/gif', checkGif],
  ['image/webp', checkWebp],
  ['image/bmp', checkBmp],
  ['image/tiff', checkTiff],
]);

/** The picture stays, since viewers show what they can of it. Load this on need. */
export async function reportDamage({ bytes }: Asset, context: Context): Promise<void> {
  const type = sniffImageType(bytes);
  try {
    await CHECKS.get(type)?.(asBuffer(bytes), context);
  } catch (thrown) {
    context.warn(
      'IMAGE_INCOMPLETE',
      `A picture (${type}) is damaged, and may not show whole: ${describeFailure(thrown)}.`,
    );
  }
}

function checkJpeg(file: Buffer, context: Context): void {
  const jpeg = readJpeg(file);
  for (const { marker } of readSegments(file)) if (marker === MARKERS.endOfImage) return;
  if (!jpeg.isCommon || !mayReadThrough(jpeg, context)) throw new Error('it is cut off');
  // Some cameras leave out no more than the last marker.
  readFrame(file, 1);
}

async function checkPng(file: Buffer, context: Context): Promise<void> {
  const png = readPng(file);
  if (png.fault) throw new Error(png.fault);
  if (mayReadThrough(png, context)) await checkRows(png);
}

function checkTiff(file: Buffer, context: Context): void {
  try {
    const isWhole = !mayReadThrough(firstTiffPage(file), context) || convertFirstPage(file, context.limits).isWhole;
    if (!isWhole) throw new Error('some of its rows are missing');
  } catch (thrown) {
    // Office shows kinds that are not decoded here.
    if (!(thrown instanceof UnsupportedPicture || thrown instanceof LimitError)) throw thrown;
  }
}

function checkWebp(file: Buffer): void {
  if (file.readUInt32LE(4) > file.length) throw new Error('it is cut off');
}

function mayReadThrough(size: Size, context: Context): boolean {
  const total = (pixelsRead.get(context) ?? 0) + size.width * size.height;
  if (total > MOST_PIXELS_READ || !mayPass(size, context.limits)) return false;
  pixelsRead.set(context, total);
  return true;
}
