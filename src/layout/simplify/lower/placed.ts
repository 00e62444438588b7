// Boxes that are out of the flow.
import type { Placement } from '../../../model/looks.js';
import { rounded } from '../../../model/units.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import { clipsOverflow, isTransformed } from '../../web/style.js';
import { bottomEdge, inPoints, intersect, rightEdge, TOLERANCE } from './areas.js';
import { isDistorted } from './losses.js';
import { findOnlySolid, isPageBreak, isSolid, type Piece, toLane } from './pieces.js';
import type { Scene, Surround } from './scene.js';

/** An empty box up to this many pixels thick is a dot or a line. A larger one would hide text, as it is opaque. */
const LARGEST_MARK = 24;

/** Lets text go round the pieces of a float. */
export function placeFloat(pieces: Piece[]): Piece[] {
  const lane = toLane(pieces);
  if (!lane) return pieces;
  const floats = pieces.find(isSolid)?.floats ?? 'left';
  return [{ kind: 'placed', ...lane, floats, placement: { wrap: 'around', x: floats, y: 0 } }];
}

/** A placed box cannot go on over a page's end, so one that holds much stays in the flow. */
export function placeAbsolute(box: Box, pieces: Piece[], { scene, backdrop }: Surround): Piece[] {
  const lane = toLane(pieces);
  if (!lane) return pieces;
  const only = findOnlySolid(pieces);
  const isOrnament = only?.kind === 'frame' && only.pieces.length === 0;
  if (!isOrnament && (lane.area.height > scene.page.height || pieces.some(isPageBreak))) return pieces;
  let { area } = lane;
  if (isOrnament) {
    area = clip(area, box, scene);
    if (isDistorted(box.style) || box.style.clipPath || Math.min(area.width, area.height) <= 0) return [];
    Object.assign(only, { area, inner: intersect(only.inner, area), content: intersect(only.content, area) });
  }
  const isPanel = isOrnament && Math.min(area.width, area.height) > LARGEST_MARK;
  if (isPanel && only.style.background) scene.panels.push({ area, color: only.style.background, under: backdrop });
  const isBehind =
    isPanel || (typeof box.style.zIndex === 'number' && box.style.zIndex < 0) || isWallpaper(box, lane.pieces, scene);
  const placement: Placement = { wrap: isBehind ? 'behind' : 'front' };
  if (isOnPaper(box, area, scene)) Object.assign(placement, findPlaceOnPaper(area, scene));
  return [{ kind: 'placed', area, pieces, placement }];
}

/** A picture that fills its parent lies behind the parent's text. */
function isWallpaper({ parent }: Box, pieces: Piece[], scene: Scene): boolean {
  const only = findOnlySolid(pieces);
  const around = parent && scene.find(parent)?.area;
  if (!around || only?.kind !== 'text' || only.block.type !== 'figure') return false;
  return only.area.width > around.width - TOLERANCE && only.area.height > around.height - TOLERANCE;
}

export function findPlaceOnPaper({ x, y }: Rectangle, { page }: Scene): Omit<Placement, 'wrap'> {
  return { x: rounded(page.left + inPoints(x)), y: rounded(page.top + inPoints(y)), xFrom: 'page', yFrom: 'page' };
}

/** Whether its offsets count from the first page, or from every page. */
function isOnPaper(box: Box, area: Rectangle, scene: Scene): boolean {
  const { position, top, bottom } = box.style;
  if (position === 'fixed') return true;
  if ((top === 'auto' && bottom === 'auto') || bottomEdge(area) > scene.page.height + TOLERANCE) return false;
  for (let outer = box.parent; outer; outer = outer.parent)
    if (outer.style.position !== 'static' || isTransformed(outer.style)) return false;
  return rightEdge(area) > 0;
}

function clip(area: Rectangle, box: Box, scene: Scene): Rectangle {
  let shown = area;
  for (let outer = box.parent; outer; outer = outer.parent) {
    const around = clipsOverflow(outer.style) && !outer.passesOverflow && scene.find(outer)?.area;
    if (around) shown = intersect(shown, around);
  }
  return shown;
}
