import type { Asset } from '../../model/document.js';
import type { ReadingTools } from '../svg/reading.js';
import type { Scene } from '../svg/scene.js';
import { imageTypeOf } from './media-types.js';

export function isVector(asset: Asset): boolean {
  return ['image/svg+xml'].includes(imageTypeOf(asset));
}

/** Reads an SVG, EMF or WMF picture. `reportFailure` words what it throws. */
export async function readScene(asset: Asset, tools: ReadingTools): Promise<Scene> {
  return (await import('../svg/read.js')).readSvg(asset.bytes, tools);
}
