import type { Asset, Image } from '../../src/model/document.js';
import { POINTS_PER_PIXEL, rounded, type Size, TWIPS_PER_POINT } from '../../src/model/units.js';
import { wrapAsBmp } from '../../src/office/binary/art-pictures.js';
import { makeAsset, storeAsset } from '../../src/pictures/assets.js';
import { findValue, type Group } from './groups.js';
import type { Reading } from './reading.js';

/** A metafile's own size is in hundredths of a millimetre. */
const METAFILE_UNIT = 72 / 2540;

/** Takes a `\pict`, and gives it with its data and its crop. */
export function readImage(picture: Group, { context, document }: Reading): Image {
  const image: Image = { type: 'image' };
  const crop = readCrop(picture);
  if (crop) image.crop = crop;
  const asset = context.images ? readAsset(picture) : undefined;
  if (asset) image.asset = storeAsset(document.assets, asset);
  return image;
}

export function hasData(picture: Group): boolean {
  return listItems(picture).some((item) => 'text' in item && /\S/.test(item.text));
}

/** The size at which it is shown, which is 0 where the file does not say. */
export function readShownSize(picture: Group): Size {
  const { width, height } = readWholeSize(picture);
  const { top = 0, right = 0, bottom = 0, left = 0 } = readCrop(picture) ?? {};
  const [across, down] = ['picscalex', 'picscaley'].map((name) => (findValue(picture, name) || 100) / 100);
  return { width: rounded(width * (1 - left - right) * across), height: rounded(height * (1 - top - bottom) * down) };
}

function readWholeSize(picture: Group): Size {
  const isMetafile = (findValue(picture, 'wmetafile') ?? findValue(picture, 'emfblip')) !== undefined;
  const [width, height] = ['picw', 'pich'].map((name) => {
    const goal = findValue(picture, `${name}goal`) ?? findValue(picture, `${name}Goal`);
    return goal
      ? goal / TWIPS_PER_POINT
      : (findValue(picture, name) ?? 0) * (isMetafile ? METAFILE_UNIT : POINTS_PER_PIXEL);
  });
  return { width, height };
}

function readCrop(picture: Group): Image['crop'] {
  const { width, height } = readWholeSize(picture);
  const share = (name: string, whole: number): number =>
    Math.max(0, findValue(picture, name) ?? 0) / TWIPS_PER_POINT / whole;
  const [top, bottom] = [share('piccropt', height), share('piccropb', height)];
  const [left, right] = [share('piccropl', width), share('piccropr', width)];
  const isCropped = width > 0 && height > 0 && top + bottom + left + right > 0;
  return isCropped && top + bottom < 1 && left + right < 1 ? { top, right, bottom, left } : undefined;
}

function readAsset(picture: Group): Asset | undefined {
  const bytes = readBytes(picture);
  if (bytes.length === 0) return undefined;
  const isBitmap = findValue(picture, 'dibitmap') !== undefined && bytes.toString('latin1', 0, 2) !== 'BM';
  const declared = findValue(picture, 'macpict') === undefined ? undefined : 'image/x-pict';
  // A small buffer lies in a pool, which the document must not keep.
  const asset = makeAsset(new Uint8Array(isBitmap ? wrapAsBmp(bytes) : bytes), declared);
  return asset.mediaType.startsWith('image/') ? asset : undefined;
}

/** Some generators put binary data in a group of its own. */
function listItems({ items }: Group): Group['items'] {
  return items.flatMap((item) => (item.kind === 'group' && item.name === '' ? item.items : item));
}

function readBytes(picture: Group): Buffer {
  let hex = '';
  for (const item of listItems(picture)) {
    if (item.kind === 'data') return Buffer.from(item.text, 'latin1');
    if (item.kind === 'hex' || item.kind === 'text') hex += item.text;
  }
  return Buffer.from(hex.replace(/\s+/g, ''), 'hex');
}
