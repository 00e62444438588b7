import type { Asset } from '../../model/document.js';
import type { Context } from '../format.js';
import { decodeImage } from './decode.js';
import { encodePng } from './png.js';
import { reportFailure } from './report.js';
import { isVector } from './vector.js';

/** For outputs that cannot show a picture's own format. It warns where it gives nothing. Load it on need. */
export async function toPng(asset: Asset, context: Context): Promise<Asset | undefined> {
  try {
    const bitmap = isVector(asset)
      ? await (await import('./rasterise.js')).rasterise(asset, context)
      : decodeImage(asset, context.limits);
    return { mediaType: 'image/png', bytes: encodePng(bitmap) };
  } catch (thrown) {
    return reportFailure(asset, thrown, context);
  }
}
