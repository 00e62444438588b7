import { asBuffer, hasSignature } from '../codecs/bytes.js';
import type { Asset } from '../model/document.js';

const EXTENSIONS = new Map([
  ['image/png', 'png'],
  ['image/jpeg', 'jpg'],
  ['image/gif', 'gif'],
  ['image/webp', 'webp'],
  ['image/bmp', 'bmp'],
  ['image/tiff', 'tiff'],
  ['image/avif', 'avif'],
  ['image/svg+xml', 'svg'],
  ['image/emf', 'emf'],
  ['image/wmf', 'wmf'],
  ['image/x-svm', 'svm'],
]);

const FONT_TYPES = new Map([
  ['\0\x01\0\0', 'font/ttf'],
  ['true', 'font/ttf'],
  ['OTTO', 'font/otf'],
  ['wOFF', 'font/woff'],
  ['wOF2', 'font/woff2'],
]);

/** The placeable header, or that of a metafile made in memory or on disk. */
const WMF_STARTS = ['\xd7\xcd\xc6\x9a', '\x01\0\x09\0', '\x02\0\x09\0'];
/** In either order of bytes, and as BigTIFF. */
const TIFF_STARTS = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];
const SVG_START =
  /^\s*(<\?[^>]*>\s*|<!--(?:(?!-->)[\s\S])*-->\s*|<!DOCTYPE[^>[]*(\[[^\]]*\])?\s*>\s*)*<(\w+:)?svg[\s>/]/;

/** A picture's media type by its bytes: names and declared types are often wrong. */
export function sniffImageType(bytes: Uint8Array): string | undefined {
  if (hasSignature(bytes, '\x89PNG')) return 'image/png';
  if (hasSignature(bytes, '\xff\xd8\xff')) return 'image/jpeg';
  if (hasSignature(bytes, 'GIF87a') || hasSignature(bytes, 'GIF89a')) return 'image/gif';
  if (hasSignature(bytes, 'RIFF') && hasSignature(bytes, 'WEBP', 8)) return 'image/webp';
  if (hasSignature(bytes, 'BM') && hasSignature(bytes, '\0\0\0', 15)) return 'image/bmp';
  if (TIFF_STARTS.some((start) => hasSignature(bytes, start))) return 'image/tiff';
  if (hasSignature(bytes, 'ftypavif', 4)) return 'image/avif';
  if (hasSignature(bytes, '\x01\0\0\0') && hasSignature(bytes, ' EMF', 40)) return 'image/emf';
  if (hasSignature(bytes, 'VCLMTF')) return 'image/x-svm';
  if (WMF_STARTS.some((start) => hasSignature(bytes, start))) return 'image/wmf';
  return SVG_START.test(asBuffer(bytes).toString('utf8', 0, 4096)) ? 'image/svg+xml' : undefined;
}

export function sniffFontType(bytes: Uint8Array): string | undefined {
  return [...FONT_TYPES].find(([signature]) => hasSignature(bytes, signature))?.[1];
}

export function detectImageType(asset: Asset): string {
  return sniffImageType(asset.bytes) ?? asset.mediaType;
}

/** Without the dot. */
export function imageExtension(mediaType: string): string {
  return EXTENSIONS.get(mediaType) ?? 'bin';
}
