// A browser gives an SVG file that states no size its whole window. In a document it would be cut off at 300 by 150.
import { asBuffer } from '../../codecs/bytes.js';
import type { Context } from '../../contract/format.js';
import type { Asset } from '../../model/document.js';
import { measureBounds } from '../geometry/flatten.js';
import { readSvg } from './read.js';
import { withSize } from './size.js';

/** Pixels, for the breadth of strokes. */
const MARGIN = 8;
/** Pixels. Editors put backdrops behind a drawing that reach much further than anything to see. */
const LARGEST_SIDE = 8192;
/** Pixels: A4 on its side. A parser does not measure text, so a drawing with any gets at least such a window. */
const WINDOW = { width: 1123, height: 794 };

/** The drawing with a size that takes in all that it draws. */
export async function frameDrawing(asset: Asset, context: Context): Promise<Asset> {
  let hasText = false;
  function noteText(): number {
    hasText = true;
    return 0;
  }
  // Whoever draws the picture reports what it lacks.
  const quiet = { ...context, warn: (): void => undefined, notice: (): void => undefined };
  const scene = await readSvg(asset.bytes, { context: quiet, measure: noteText });
  const drawn = measureBounds(scene.root);
  const least = hasText ? WINDOW : scene;
  const width = widen(least.width, drawn.x + drawn.width);
  const height = widen(least.height, drawn.y + drawn.height);
  return { ...asset, bytes: withSize(asBuffer(asset.bytes), { width, height }) };
}

function widen(side: number, reach: number): number {
  return reach > side ? Math.max(side, Math.min(Math.ceil(reach + MARGIN), LARGEST_SIDE)) : side;
}
