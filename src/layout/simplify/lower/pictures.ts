// Pictures at the size that layout gave them.
import { resolve } from '../../../css/lengths.js';
import type { Asset, Image } from '../../../model/document.js';
import { getOrCreate } from '../../../model/maps.js';
import { rounded } from '../../../model/units.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { naturalSize } from '../../../pictures/size.js';
import type { Graphic } from '../../items.js';
import type { Graphics } from '../../setting.js';
import type { Box } from '../../web/box.js';
import { inPoints, TOLERANCE } from './areas.js';
import { findContentArea, type Scene } from './scene.js';

interface AssetGraphic extends Graphic {
  asset: string;
}

/** Layout needs only the sizes. A formula counts as wide as its source. */
export function measureGraphics(assets: Record<string, Asset>): Graphics {
  const known = new Map<string, AssetGraphic | undefined>();
  function measure(asset: string): AssetGraphic | undefined {
    const size = naturalSize(assets[asset]);
    return size && { ...size, depth: 0, asset };
  }
  return { picture: (asset) => getOrCreate(known, asset, () => measure(asset)), math: () => undefined };
}

export function isPicture({ node, replacement }: Box): boolean {
  return replacement?.graphic !== undefined || (node !== undefined && 'type' in node && node.type === 'image');
}

/** Gives nothing for one that is hidden, or that has no room. */
export function readPicture(box: Box, scene: Scene): Image | undefined {
  const { node, replacement, style } = box;
  if (style.visibility !== 'visible') return undefined;
  const isOwn = node !== undefined && 'type' in node && node.type === 'image';
  const graphic = replacement?.graphic as AssetGraphic | undefined;
  const image: Image = isOwn ? { ...node } : { type: 'image', asset: graphic?.asset };
  delete image.css;
  const measured = scene.find(box);
  const hasSize = replacement !== undefined || (style.width !== 'auto' && style.height !== 'auto');
  if (!measured || !hasSize) return image;
  const area = findContentArea(measured);
  if (inPoints(area.width) <= 0 || inPoints(area.height) <= 0) return undefined;
  return Object.assign(image, fitPicture(box, area));
}

function fitPicture({ replacement, style }: Box, area: Rectangle): Pick<Image, 'width' | 'height' | 'crop'> {
  const size = { width: inPoints(area.width), height: inPoints(area.height) };
  const ratio = replacement?.ratio;
  const isStretched = style.objectFit === 'fill' && !replacement?.keepsShape;
  if (!ratio || isStretched || Math.abs(area.height * ratio - area.width) < TOLERANCE) return size;
  if (style.objectFit !== 'cover') {
    const width = Math.min(area.width, area.height * ratio);
    return { width: inPoints(width), height: inPoints(width / ratio) };
  }
  const width = Math.max(area.width, area.height * ratio);
  const [left, right] = shareCut(area.width, width, style.objectPosition[0]);
  const [top, bottom] = shareCut(area.height, width / ratio, style.objectPosition[1]);
  return { ...size, crop: { top, right, bottom, left } };
}

/** The shares of a picture that lie before and after the room that shows it. */
function shareCut(room: number, whole: number, position: Box['style']['objectPosition'][0]): [number, number] {
  const before = Math.min(Math.max(-resolve(position, room - whole), 0), whole - room);
  return [rounded(before / whole), rounded((whole - room - before) / whole)];
}
