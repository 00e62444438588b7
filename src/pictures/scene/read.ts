import { asBuffer } from '../../codecs/bytes.js';
import type { Asset } from '../../model/document.js';
import { detectImageType } from '../media-types.js';
import type { ReadingTools } from '../svg/reading.js';
import type { Scene } from './scene.js';

export function isVector(asset: Asset): boolean {
  return ['image/svg+xml', 'image/emf', 'image/wmf', 'image/x-svm'].includes(detectImageType(asset));
}

/** Reads an SVG picture or a metafile. `reportFailure` words what it throws. */
export async function readScene(asset: Asset, tools: ReadingTools): Promise<Scene> {
  const type = detectImageType(asset);
  if (type === 'image/emf') return (await import('../metafile/emf.js')).readEmf(asBuffer(asset.bytes), tools);
  if (type === 'image/wmf') return (await import('../metafile/wmf.js')).readWmf(asBuffer(asset.bytes), tools);
  if (type === 'image/x-svm') return (await import('../metafile/svm.js')).readSvm(asBuffer(asset.bytes), tools);
  return (await import('../svg/read.js')).readSvg(asset.bytes, tools);
}
