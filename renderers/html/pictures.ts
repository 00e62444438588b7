import type { Document, Image } from '../../src/model/document.js';
import { attribute } from '../../src/support/html-markup.js';
import { isSafePictureAddress } from '../../src/support/picture-address.js';
import { POINTS_PER_PIXEL } from '../../src/support/units.js';
import { cssLength, declare, floatCss, rounded } from './css.js';
import { styleAttribute } from './looks.js';
import type { Writer } from './writer.js';

const SHOWN_BY_BROWSERS = /^image\/(?:a?png|p?jpe?g|gif|webp|avif|bmp|svg\+xml|x-icon|vnd\.microsoft\.icon)$/;

/** Every picture goes into an `img`, where a browser runs no script that an SVG may hold. */
export async function loadPictures({ assets }: Document): Promise<Map<string, string>> {
  const pictures = Object.entries(assets).filter(([, asset]) => SHOWN_BY_BROWSERS.test(asset.mediaType));
  if (pictures.length === 0) return new Map();
  const { dataUrlOf } = await import('../../src/support/assets.js');
  return new Map(pictures.map(([id, asset]) => [id, dataUrlOf(asset)]));
}

export function writeImage(image: Image, writer: Writer): string {
  const source = sourceAttribute(image, writer);
  if (!source && !image.alt) return '';
  const text = attribute('alt', image.alt ?? '') + attribute('title', image.title);
  return `<img${source}${text}${source && sizeAttributes(image)}>`;
}

function sourceAttribute({ asset, src }: Image, { document, pictures, context }: Writer): string {
  if (asset === undefined) return src && isSafePictureAddress(src, context) ? attribute('src', src) : '';
  const address = pictures.get(asset);
  if (address !== undefined) return ` src="${address}"`;
  const { mediaType } = document.assets[asset];
  context.warn('IMAGE_UNSUPPORTED', `Browsers do not show a picture (${mediaType}). Save it as PNG, JPEG or SVG.`);
  return '';
}

function pixels(points: number): string {
  return String(Math.max(1, Math.round(points / POINTS_PER_PIXEL)));
}

function sizeAttributes({ width, height, crop, placement }: Image): string {
  let css = floatCss(placement);
  if (crop) {
    const insets = [crop.top, crop.right, crop.bottom, crop.left].map((share = 0) => `${rounded(share * 100)}%`);
    // A browser without `object-view-box` still shows a part of the right shape.
    css += `object-view-box:inset(${insets.join(' ')});object-fit:cover;`;
  }
  if (typeof width !== 'number') {
    return styleAttribute(css + declare('width', cssLength(width)) + declare('height', cssLength(height)));
  }
  if (height === undefined) return ` width="${pixels(width)}"${styleAttribute(css)}`;
  css += `aspect-ratio:${pixels(width)}/${pixels(height)};`;
  return ` width="${pixels(width)}" height="${pixels(height)}"${styleAttribute(css)}`;
}
