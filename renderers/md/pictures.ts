import type { Asset, Document, Image } from '../../src/model/document.js';
import type { OutputFile, RenderContext } from '../../src/support/format.js';
import { imageExtension } from '../../src/support/images/media-types.js';
import { isSafePictureAddress } from '../../src/support/picture-address.js';
import type { MarkdownRenderOptions } from './options.js';

export interface Pictures {
  files: OutputFile[];
  /** Empty for a picture whose data was skipped. */
  addressOf(image: Image): string;
  /** Puts the data of embedded pictures into the finished text. */
  embedIn(text: string): string | Uint8Array;
}

/**
 * Until the end, a numbered address stands for megabytes of data, which each step would search and copy. It is long
 * enough to keep a table from being lined up, as the real one would.
 */
const PADDING = '='.repeat(120);
const STAND_IN = /(data:picture-\d+={120})/;

export async function createPictures(
  { assets }: Document,
  options: MarkdownRenderOptions,
  context: RenderContext,
): Promise<Pictures> {
  const folder = folderFor(options, context.outputName);
  const embeds = folder === undefined && Object.keys(assets).length > 0;
  const dataUrlOf = embeds ? (await import('../../src/support/assets.js')).dataUrlOf : undefined;
  const files: OutputFile[] = [];
  const dataUrls = new Map<string, Buffer>();
  const addresses = new Map<string, string>();

  function store(asset: Asset): string {
    if (dataUrlOf) {
      const standIn = `data:picture-${dataUrls.size}${PADDING}`;
      dataUrls.set(standIn, Buffer.from(dataUrlOf(asset), 'latin1'));
      return standIn;
    }
    const name = `${folder}/image-${files.length + 1}.${imageExtension(asset.mediaType)}`;
    files.push({ name, bytes: asset.bytes, mediaType: asset.mediaType });
    return name.replace(/[%#?:]/g, encodeURIComponent);
  }

  function addressOf({ asset, src = '' }: Image): string {
    if (asset === undefined || !Object.hasOwn(assets, asset)) return isSafePictureAddress(src, context) ? src : '';
    const address = addresses.get(asset) ?? store(assets[asset]);
    addresses.set(asset, address);
    return address;
  }

  function embedIn(text: string): string | Uint8Array {
    if (dataUrls.size === 0) return text;
    return Buffer.concat(text.split(STAND_IN).map((part) => dataUrls.get(part) ?? Buffer.from(part)));
  }

  return { files, addressOf, embedIn };
}

function folderFor({ pictures, pictureFolder }: MarkdownRenderOptions, outputName?: string): string | undefined {
  if (pictures === 'embed') return undefined;
  if (pictureFolder !== undefined) return pictureFolder.split(/[/\\]/).filter(Boolean).join('/');
  if (outputName !== undefined) return `${outputName.replace(/\.[^.]*$/, '')}-images`;
  return pictures === 'files' ? 'images' : undefined;
}
