// A book's pictures and fonts, in the media types that every reading system knows.

import { OptionError } from '../../src/contract/errors.js';
import type { Context } from '../../src/contract/format.js';
import { cssString, declare } from '../../src/html/css.js';
import { picturesIn } from '../../src/html/pictures.js';
import type { Asset, Document, EmbeddedFont } from '../../src/model/document.js';
import { getOrCreate } from '../../src/model/maps.js';
import { imageExtension, sniffFontType, sniffImageType } from '../../src/pictures/media-types.js';
import type { BookFile } from './package.js';

/** SVG is a core type too, but only as strict SVG 1.1 without scripts or links, which few drawings are. */
const CORE_PICTURE = /^image\/(png|jpeg|gif)$/;

/** By the id of the asset. One that cannot be shown has no entry, and is reported. */
export async function packPictures(document: Document, context: Context): Promise<Map<string, BookFile>> {
  const files = new Map<string, BookFile>();
  for (const id of picturesIn(document)) {
    await context.checkpoint();
    const asset = Object.hasOwn(document.assets, id) ? await toCoreType(document.assets[id], context) : undefined;
    if (asset) files.set(id, toFile(`image-${files.size + 1}`, asset));
  }
  return files;
}

export async function packCover(bytes: Uint8Array, context: Context): Promise<BookFile> {
  const mediaType = sniffImageType(bytes);
  const asset = mediaType && (await toCoreType({ mediaType, bytes }, context));
  if (!asset) throw new OptionError('The option "cover" must be a picture, such as a JPEG or PNG file.');
  return toFile('cover', asset);
}

function toFile(name: string, { mediaType, bytes }: Asset): BookFile {
  return { name: `images/${name}.${imageExtension(mediaType)}`, mediaType, content: bytes };
}

/** Of a damaged picture, as much is written as can be decoded. */
async function toCoreType(asset: Asset, context: Context): Promise<Asset | undefined> {
  const mediaType = sniffImageType(asset.bytes) ?? '';
  let isSound = CORE_PICTURE.test(mediaType);
  const warn: Context['warn'] = (...warning) => {
    isSound = false;
    context.warn(...warning);
  };
  if (isSound) await (await import('../../src/pictures/damage.js')).reportDamage(asset, { ...context, warn });
  return isSound
    ? { mediaType, bytes: asset.bytes }
    : (await import('../../src/pictures/to-png.js')).toPng(asset, context);
}

/** The files, and the rules that name them. */
export function packFonts({ fonts = [], assets }: Document): { files: BookFile[]; css: string } {
  const files = new Map<string, BookFile>();
  let css = '';
  for (const font of fonts) {
    const { bytes } = assets[font.asset];
    const mediaType = sniffFontType(bytes);
    if (!mediaType) continue;
    const name = `fonts/font-${files.size + 1}.${mediaType.slice('font/'.length)}`;
    css += writeFontFace(
      font,
      getOrCreate(files, font.asset, () => ({ name, mediaType, content: bytes })),
    );
  }
  return { files: [...files.values()], css };
}

function writeFontFace({ family, bold, italic, weights, ranges }: EmbeddedFont, { name }: BookFile): string {
  const codePoints = ranges?.map(([first, last]) => `U+${first.toString(16)}-${last.toString(16)}`);
  const boldness = bold ? 'bold' : undefined;
  const descriptors =
    declare('font-weight', weights ? [...new Set(weights)].join(' ') : boldness) +
    declare('font-style', italic ? 'italic' : undefined) +
    declare('unicode-range', codePoints?.join(','));
  return `@font-face{font-family:${cssString(family)};${descriptors}src:url(${name})}\n`;
}
