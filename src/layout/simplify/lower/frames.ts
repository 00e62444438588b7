// The boxes that can be seen themselves: those with a background or borders.
import type { Box as BoxBlock, Quote } from '../../../model/document.js';
import type { BoxStyle } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import type { BorderLine } from '../../web/fragment.js';
import { listBorders } from '../../web/table/borders.js';
import { bottomEdge, intersect, shrink, visibleLength } from './areas.js';
import { readBorders, readRadius } from './looks.js';
import { type FramePiece, isPageBreak, isSolid, type Piece } from './pieces.js';
import { findContentArea, type Measured, type Scene, type Surround } from './scene.js';

/** Room below the content of more pixels than this comes from a height, and not from padding or margins. */
const LARGEST_MARGIN = 24;

/** `inside` is what holds in the box, and `outside` what holds around it. */
export function readFrame(box: Box, inside: Surround, outside: Surround): BoxStyle | undefined {
  const measured = outside.scene.find(box);
  if (!measured || box.style.visibility !== 'visible') return undefined;
  const { area } = measured;
  const hasBorders = box.kind !== 'row' && box.kind !== 'rowGroup' && !(box.kind === 'table' && box.collapsedBorder);

  const borders =
    hasBorders && !isTriangle(box, measured) ? readBorders(listLines(box, outside.scene), inside) : undefined;
  const background = inside.backdrop === outside.backdrop ? undefined : inside.backdrop;
  if (!borders && !background) return undefined;
  return compact({ background, borders, radius: readRadius(box.style, area) });
}

/** Top, right, bottom and left. Layout leaves a collapsed line to the cell before it, and a cell of the model has its own. */
export function listLines(box: Box, scene: Scene, before?: Box): (BorderLine | undefined)[] {
  if (!box.collapsedBorder) return listBorders(box.style);
  const [top, right, bottom, left] = scene.find(box)?.fragment.lines ?? [];
  const [, beforeRight, , beforeLeft] = (before && scene.find(before)?.fragment.lines) || [];
  const { collapsedBorder } = box;
  return [
    top,
    right ?? (collapsedBorder.right > 0 ? beforeLeft : undefined),
    bottom,
    left ?? (collapsedBorder.left > 0 ? beforeRight : undefined),
  ];
}

/** Borders around nothing, of which some are clear, draw an arrow's head. */
function isTriangle({ style }: Box, { area, fragment }: Measured): boolean {
  const { width, height } = shrink(area, fragment.edges.border);
  return width + height === 0 && listBorders(style).some((line) => line.width > 0 && line.color.alpha === 0);
}

export function findMeaning({ node }: Box): Quote | BoxBlock | undefined {
  if (!node || !('type' in node)) return undefined;
  return node.type === 'quote' || (node.type === 'box' && node.role) ? node : undefined;
}

/** A page cannot end inside a frame, so there is one for each stretch between page breaks. */
export function wrapInFrames(
  box: Box,
  measured: Measured,
  style: BoxStyle,
  pieces: Piece[],
  surround: Surround,
): Piece[] {
  const { area, fragment } = measured;
  const whole: FramePiece = {
    kind: 'frame',
    area,
    inner: shrink(area, fragment.edges.border),
    content: findContentArea(measured),
    style: box.style.breakInside === 'avoid' ? { ...style, keepTogether: true } : style,
    node: findMeaning(box),
    pieces,
  };
  if (!pieces.some(isSolid) && (area.width <= 0 || area.height <= 0)) return pieces;
  if (!pieces.some(isPageBreak)) return [withHeight(whole, surround)];
  const frames: Piece[] = [];
  let [top, start] = [area.y, 0];
  for (const [index, piece] of pieces.entries()) {
    if (!isPageBreak(piece)) continue;
    frames.push(withHeight(slice(whole, top, piece.area.y, pieces.slice(start, index)), surround), piece);
    [top, start] = [piece.area.y, index + 1];
  }
  return [...frames, withHeight(slice(whole, top, bottomEdge(area), pieces.slice(start)), surround)];
}

function slice(frame: FramePiece, top: number, bottom: number, pieces: Piece[]): FramePiece {
  const cut = (area: Rectangle): Rectangle => intersect(area, { ...area, y: top, height: bottom - top });
  return { ...frame, area: cut(frame.area), inner: cut(frame.inner), content: cut(frame.content), pieces };
}

/** A least height, unlike padding, does not add to text that comes out taller than it was measured. */
function withHeight(frame: FramePiece, { scene }: Surround): FramePiece {
  const last = frame.pieces.findLast(isSolid);
  const spare = bottomEdge(frame.content) - (last ? bottomEdge(last.area) : -Infinity);
  if (spare <= LARGEST_MARGIN) return frame;
  const minHeight = visibleLength(Math.min(frame.area.height, scene.page.height));
  return { ...frame, style: { ...frame.style, minHeight: minHeight ?? 1 } };
}
