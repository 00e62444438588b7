// A box's colour and its layers of pictures (CSS Backgrounds 3, section 2).
import type { CssImage } from '../../../css/images.js';
import { resolve } from '../../../css/lengths.js';
import type { Size } from '../../../model/units.js';
import { type Rectangle, translation } from '../../../pictures/geometry/plane.js';
import type { Item } from '../../items.js';
import type { Replacement } from '../box.js';
import { type Edges, NO_SIDES } from '../edges.js';
import type { Style } from '../style.js';
import { drawGradient } from './gradients.js';
import { clipped, fillArea, inset, type Outline, trace } from './outlines.js';

export interface Background {
  style: Style;
  /** The border box. */
  outline: Outline;
  edges: Edges;
  /** What it covers, where that is not the box. */
  cover?: Rectangle;
  /** What a fixed layer is placed in. */
  page: Rectangle;
  findPicture(asset: string): Replacement | undefined;
}

/** Tiles along one axis. */
interface Row {
  start: number;
  step: number;
  count: number;
}

/** Smaller tiles than this show only as a tint. */
const SMALLEST_TILE = 0.05;

function pick<Value>(values: Value[], layer: number): Value {
  return values[layer % values.length];
}

function findArea({ outline, edges }: Background, edge: string): Outline {
  return inset(outline, { 'padding-box': edges.border, 'content-box': edges.inset }[edge] ?? NO_SIDES);
}

export function paintColor(background: Background): Item[] {
  const { style, cover } = background;
  const color = style.backgroundColor ?? style.color;
  const clip = pick(style.backgroundClip, style.backgroundImage.length - 1);
  return color.alpha === 0 || clip === 'text' ? [] : fillArea(cover ?? findArea(background, clip), color);
}

export function paintLayers(background: Background): Item[] {
  return background.style.backgroundImage
    .map((image, layer) => (image ? paintLayer(image, layer, background) : []))
    .reverse()
    .flat();
}

function paintLayer(image: CssImage, layer: number, background: Background): Item[] {
  const { style } = background;
  const picture = image.kind === 'url' ? background.findPicture(image.asset) : {};
  const edge = pick(style.backgroundClip, layer);
  const clip = background.cover ?? findArea(background, edge);
  if (!picture || edge === 'text' || clip.width <= 0 || clip.height <= 0) return [];
  const area =
    pick(style.backgroundAttachment, layer) === 'fixed'
      ? background.page
      : findArea(background, pick(style.backgroundOrigin, layer));
  const [repeatX, repeatY] = pick<readonly string[]>(style.backgroundRepeat, layer);
  const size = sizeTile(pick(style.backgroundSize, layer), picture, area);
  if (repeatX === 'round') size.width = area.width / Math.max(Math.round(area.width / size.width), 1);
  if (repeatY === 'round') size.height = area.height / Math.max(Math.round(area.height / size.height), 1);
  if (!(size.width > SMALLEST_TILE && size.height > SMALLEST_TILE)) return [];
  const offsetX = resolve(pick(style.backgroundPositionX, layer), area.width - size.width);
  const offsetY = resolve(pick(style.backgroundPositionY, layer), area.height - size.height);
  const across = placeTiles(repeatX, size.width, offsetX, [area.x, area.width], [clip.x, clip.width]);
  const down = placeTiles(repeatY, size.height, offsetY, [area.y, area.height], [clip.y, clip.height]);
  if (across.count < 1 || down.count < 1) return [];
  const tile = { x: across.start, y: down.start, ...size };
  if (image.kind !== 'url')
    return clipped(paintGradientTiles(drawGradient(image, size), tile, across, down), trace(clip));
  const graphic = picture.graphic as NonNullable<Replacement['graphic']>;
  const shown = picture.keepsShape ? fitInside(graphic.width / graphic.height, tile) : tile;
  return clipped(
    [{ kind: 'tiles', graphic, ...shown, counts: [across.count, down.count], steps: [across.step, down.step] }],
    trace(clip),
  );
}

export function fitInside(ratio: number, { x, y, width, height }: Rectangle): Rectangle {
  const fitted = fitRatio(ratio, { width, height }, 'contain');
  return { x: x + (width - fitted.width) / 2, y: y + (height - fitted.height) / 2, ...fitted };
}

export function fitRatio(ratio: number | undefined, area: Size, how: 'contain' | 'cover'): Size {
  if (!ratio) return { width: area.width, height: area.height };
  const width = (how === 'cover' ? Math.max : Math.min)(area.width, area.height * ratio);
  return { width, height: width / ratio };
}

/** The default sizing algorithm (CSS Images 3, section 4.3.1). */
function sizeTile(size: Style['backgroundSize'][number], natural: Replacement, area: Size): Size {
  const { ratio } = natural;
  if (typeof size === 'string') return fitRatio(ratio, area, size);
  let [width, height] = [
    size[0] === 'auto' ? undefined : resolve(size[0], area.width),
    size[1] === 'auto' ? undefined : resolve(size[1], area.height),
  ];
  if (width === undefined && height === undefined) ({ width, height } = natural);
  if (width === undefined && height === undefined) return fitRatio(ratio, area, 'contain');
  return {
    width: width ?? (ratio ? (height as number) * ratio : (natural.width ?? area.width)),
    height: height ?? (ratio ? (width as number) / ratio : (natural.height ?? area.height)),
  };
}

/** `area` and `clip` are each a start and a length. */
function placeTiles(repeat: string, size: number, offset: number, area: number[], clip: number[]): Row {
  const fitting = Math.floor(area[1] / size);
  const isSpaced = repeat === 'space' && fitting > 1;
  const anchor = area[0] + (isSpaced ? 0 : offset);
  if (repeat === 'no-repeat' || (repeat === 'space' && !isSpaced)) return { start: anchor, step: size, count: 1 };
  const step = isSpaced ? (area[1] - size) / (fitting - 1) : size;
  const start = anchor + Math.floor((clip[0] - anchor) / step + 1e-6) * step;
  return { start, step, count: Math.ceil((clip[0] + clip[1] - start) / step - 1e-6) };
}

function paintGradientTiles(shapes: ReturnType<typeof drawGradient>, tile: Rectangle, across: Row, down: Row): Item[] {
  const { x, y } = tile;
  if (across.count * down.count === 1) {
    const items = shapes.map((shape): Item => ({ kind: 'shape', x, y, shape }));
    return shapes.length > 1 ? clipped(items, trace(tile)) : items;
  }
  const content = { type: 'group' as const, children: shapes, clip: { path: trace({ ...tile, x: 0, y: 0 }) } };
  const paint = {
    type: 'tiling' as const,
    tile: content,
    width: across.step,
    height: down.step,
    transform: translation(0, 0),
  };
  const path = trace({ x: 0, y: 0, width: across.step * across.count, height: down.step * down.count });
  return [{ kind: 'shape', x, y, shape: { type: 'shape', path, fill: { paint, opacity: 1 } } }];
}
