import type { Context } from '../contract/format.js';
import type { Asset } from '../model/document.js';
import { detectImageType } from './media-types.js';
import { decodeImage } from './raster/decode.js';
import { encodePng } from './raster/png.js';
import { reportFailure } from './report.js';
import { isVector } from './scene/read.js';

/** For outputs that cannot show a picture's own format. It warns where it gives nothing. Load it on need. */
export async function toPng(asset: Asset, context: Context): Promise<Asset | undefined> {
  try {
    const bitmap = isVector(asset)
      ? await (await import('./scene/raster/rasterise.js')).rasterise(asset, context)
      : decodeImage(asset, context.limits);
    if (detectImageType(asset) === 'image/tiff') await (await import('./damage.js')).reportDamage(asset, context);
    return { mediaType: 'image/png', bytes: encodePng(bitmap) };
  } catch (thrown) {
    return reportFailure(asset, thrown, context);
  }
}
