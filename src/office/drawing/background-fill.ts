// A shape that is a window on its slide's background.
import type { DrawnShape, Fill, GradientFill } from '../../model/drawn-shape.js';
import type { Sides } from '../../model/looks.js';
import { rounded } from '../../model/units.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { blend } from './colors.js';
import type { Piece } from './pieces.js';
import type { SlideScene } from './scene.js';

type Stop = GradientFill['stops'][number];

/** Gives the shape its fill, and gives a piece where the background is a picture. */
export function showBackground(
  shape: DrawnShape,
  frame: Rectangle,
  { background, bounds }: Pick<SlideScene, 'background' | 'bounds'>,
): Piece | undefined {
  if (frame.width === 0 || frame.height === 0) return undefined;
  const { fill, picture, color } = background;
  shape.fill = cutFill(fill, frame, bounds) ?? { type: 'solid', color };
  if (!picture) return undefined;
  const shown = { ...shape, picture: { ...picture.shape?.picture, insets: reachOver(frame, bounds) } };
  const image = { ...picture, width: frame.width, height: frame.height, shape: shown };
  return { kind: 'artwork', frame, block: { type: 'figure', image } };
}

function reachOver({ x, y, width, height }: Rectangle, slide: Rectangle): Sides<number> {
  const [right, bottom] = [(x + width - slide.width) / width, (y + height - slide.height) / height];
  return { top: (slide.y - y) / height, right, bottom, left: (slide.x - x) / width };
}

/** Gives nothing for a part of a gradient that spreads from a point. */
function cutFill(fill: Fill | undefined, frame: Rectangle, slide: Rectangle): Fill | undefined {
  if (fill?.type !== 'gradient' || (frame.width >= slide.width && frame.height >= slide.height)) return fill;
  if (fill.center) return undefined;
  const stated = ((fill.angle ?? 0) * Math.PI) / 180;
  const angle = fill.stretched ? Math.atan2(Math.sin(stated) / slide.height, Math.cos(stated) / slide.width) : stated;
  const [first, last] = project(slide, angle);
  const [start, end] = project(frame, angle).map((distance) => (distance - first) / (last - first));
  const inside = fill.stops.filter(({ offset }) => offset > start && offset < end);
  const stops = [findStopAt(fill.stops, start), ...inside, findStopAt(fill.stops, end)];
  return {
    type: 'gradient',
    angle: rounded((angle * 180) / Math.PI),
    stops: stops.map((stop) => ({ ...stop, offset: rounded((stop.offset - start) / (end - start)) || 0 })),
  };
}

/** Where a rectangle starts and ends along a direction. */
function project({ x, y, width, height }: Rectangle, angle: number): [number, number] {
  const [across, down] = [Math.cos(angle), Math.sin(angle)];
  const middle = (x + width / 2) * across + (y + height / 2) * down;
  const reach = (width * Math.abs(across) + height * Math.abs(down)) / 2;
  return [middle - reach, middle + reach];
}

export function findStopAt(stops: Stop[], offset: number): Stop {
  const before = stops.findLast((stop) => stop.offset <= offset) ?? stops[0];
  const after = stops.find((stop) => stop.offset > offset) ?? before;
  const share = after === before ? 0 : (offset - before.offset) / (after.offset - before.offset);
  return { ...before, offset, color: blend(before.color, after.color, share) };
}
