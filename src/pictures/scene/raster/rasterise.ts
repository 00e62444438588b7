import type { Context } from '../../../contract/format.js';
import type { Asset } from '../../../model/document.js';
import { type Bitmap, checkSize, type Size } from '../../raster/bitmap.js';
import { decodeImage } from '../../raster/decode.js';
import { reportFailure, UnsupportedPicture } from '../../report.js';
import { readScene } from '../read.js';
import type { Scene } from '../scene.js';
import type { Spend } from './coverage.js';
import { Lettering } from './lettering.js';
import { paintScene } from './paint.js';

/** Three times a screen's pixels are about a printer's 300 to the inch. */
const OVERSAMPLING = 3;
/** For the longer side, in pixels: an icon may be shown large, and a poster is not. */
const [SHORTEST, LONGEST] = [256, 1600];
/** A picture that is too much work at its full size is tried this much smaller. */
const REDUCTION = 4;

/** The pixels of an SVG, EMF or WMF picture. `reportFailure` words what it throws. */
export async function rasterise(asset: Asset, context: Context): Promise<Bitmap> {
  const lettering = new Lettering();
  const scene = await readScene(asset, { context, measure: (text, font) => lettering.measure(text, font) });
  try {
    return paintWithin(scene, pixelSize(scene, 1), lettering, context);
  } catch (thrown) {
    if (!(thrown instanceof UnsupportedPicture)) throw thrown;
    return paintWithin(scene, pixelSize(scene, REDUCTION), lettering, context);
  }
}

/** Shapes overlap, and every pixel of each counts towards `imagePixels`. */
function paintWithin(scene: Scene, size: Size, lettering: Lettering, context: Context): Bitmap {
  checkSize(size, context.limits);
  const spend = makeBudget(context.limits.imagePixels);
  const decoded = new Map<Asset, Bitmap | undefined>();
  function decode(inner: Asset): Bitmap | undefined {
    if (!decoded.has(inner)) {
      const bitmap = decodeOrReport(inner, context);
      spend(bitmap ? bitmap.width * bitmap.height : 0);
      decoded.set(inner, bitmap);
    }
    return decoded.get(inner);
  }
  return paintScene(scene, size, { traceOutline: (label) => lettering.traceOutline(label), decode, spend });
}

function pixelSize({ width, height }: Size, reduction: number): Size {
  const longer = Math.max(width, height);
  const scale = Math.max(SHORTEST, Math.min(LONGEST, longer * OVERSAMPLING)) / longer / reduction;
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function makeBudget(pixels: number): Spend {
  let left = pixels;
  return (amount) => {
    left -= amount;
    if (left < 0) throw new UnsupportedPicture('it has too many parts');
  };
}

function decodeOrReport(asset: Asset, context: Context): Bitmap | undefined {
  try {
    return decodeImage(asset, context.limits);
  } catch (thrown) {
    return reportFailure(asset, thrown, context);
  }
}
