import { attribute } from '../codecs/html-markup.js';
import { isSafePictureAddress } from '../contract/addresses.js';
import type { Document, Image, Run } from '../model/document.js';
import { POINTS_PER_PIXEL, rounded } from '../model/units.js';
import { walk } from '../model/walk.js';
import { cssLength, declare, floatCss, turnCss } from './css.js';
import { styleAttribute } from './looks.js';
import { voidTag, type Writer } from './writer.js';

export function picturesIn(document: Document): Set<string> {
  const ids = new Set<string>();
  walk(document, {
    run(run: Run): void {
      if (run.type === 'image' && run.asset !== undefined) ids.add(run.asset);
    },
  });
  return ids;
}

export function writeImage(image: Image, writer: Writer): string {
  const source = sourceAttribute(image, writer);
  if (!source && !image.alt) return '';
  const text = attribute('alt', image.alt ?? '') + attribute('title', image.title);
  return voidTag('img', source + text + (source && sizeAttributes(image)), writer);
}

function sourceAttribute({ asset, src }: Image, { pictures, context }: Writer): string {
  if (asset === undefined) return src && isSafePictureAddress(src, context) ? attribute('src', src) : '';
  const address = pictures.get(asset);
  return address === undefined ? '' : ` src="${address}"`;
}

function pixels(points: number): string {
  return String(Math.max(1, Math.round(points / POINTS_PER_PIXEL)));
}

function sizeAttributes(image: Image): string {
  const { width, height, crop, placement } = image;
  let css = floatCss(placement) + turnCss(image);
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
