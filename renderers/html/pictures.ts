import type { RenderContext } from '../../src/contract/format.js';
import { picturesIn } from '../../src/html/pictures.js';
import type { Asset, Document } from '../../src/model/document.js';

const SHOWN_BY_BROWSERS = /^image\/(?:a?png|p?jpe?g|gif|webp|avif|bmp|svg\+xml|x-icon|vnd\.microsoft\.icon)$/;

/** Every picture goes into an `img`, where a browser runs no script that an SVG may hold. */
export async function loadPictures(document: Document, context: RenderContext): Promise<Map<string, string>> {
  const addresses = new Map<string, string>();
  if (Object.keys(document.assets).length === 0) return addresses;
  const { toDataUrl } = await import('../../src/pictures/assets.js');
  for (const id of picturesIn(document)) {
    const asset = await forBrowsers(document.assets[id], context);
    if (asset) addresses.set(id, toDataUrl(asset));
  }
  return addresses;
}

async function forBrowsers(asset: Asset, context: RenderContext): Promise<Asset | undefined> {
  if (!SHOWN_BY_BROWSERS.test(asset.mediaType))
    return (await import('../../src/pictures/to-png.js')).toPng(asset, context);
  await (await import('../../src/pictures/damage.js')).reportDamage(asset, context);
  return asset;
}
