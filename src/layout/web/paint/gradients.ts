// A gradient over one tile (CSS Images 3, section 3, and CSS Images 4, section 3.3).
import { type CssColor, mix } from '../../../css/color.js';
import type { ConicGradient, CssGradient, LinearGradient, RadialGradient } from '../../../css/images.js';
import { resolve } from '../../../css/lengths.js';
import type { Size } from '../../../model/units.js';
import { IDENTITY, type Point, polylinePath } from '../../../pictures/geometry/plane.js';
import type { Gradient, Shape, Stop } from '../../../pictures/scene/scene.js';
import { trace } from './outlines.js';

interface PlacedStop {
  at: number;
  color: CssColor;
}

const MOST_REPEATS = 400;
/** A conic gradient is drawn as this many slices, and one more at each stop. */
const SLICES = 180;
const NEARLY_NOTHING = 0.001;

/** The shapes of a tile at the origin. Those of a conic gradient reach beyond it. */
export function drawGradient(gradient: CssGradient, size: Size): Shape[] {
  if (gradient.kind === 'conic') return drawConic(gradient, size);
  const paint = gradient.kind === 'linear' ? placeLinear(gradient, size) : placeRadial(gradient, size);
  return [{ type: 'shape', path: trace({ x: 0, y: 0, ...size }), fill: { paint, opacity: 1 } }];
}

/** Stops without a place are spread evenly, and none comes before an earlier one. */
function placeStops({ stops, repeats }: CssGradient, length: number, reach: number): PlacedStop[] {
  let last = -Infinity;
  const places = stops.map(({ at }, index) => {
    const usual = [0, undefined, length][Math.sign(index) + Number(index === stops.length - 1 && index > 0)];
    const given = at === undefined ? usual : resolve(at, length);
    if (given !== undefined) last = Math.max(last, given);
    return given === undefined ? undefined : last;
  });
  const placed = stops.map(({ color }, index) => {
    const next = places.findIndex((place, at) => at >= index && place !== undefined);
    const before = places[index - 1] ?? 0;
    places[index] ??= before + ((places[next] as number) - before) / (next - index + 1);
    return { color, at: places[index] };
  });
  const period = placed[placed.length - 1].at - placed[0].at;
  if (!repeats || period < reach / MOST_REPEATS) return placed;
  const first = Math.floor(-placed[0].at / period);
  const count = Math.ceil(reach / period) + 1;
  return Array.from({ length: count }, (_, turn) =>
    placed.map((stop) => ({ ...stop, at: stop.at + (first + turn) * period })),
  ).flat();
}

function findColor(stops: PlacedStop[], at: number): CssColor {
  const next = stops.findIndex((stop) => stop.at > at);
  if (next <= 0) return stops[next < 0 ? stops.length - 1 : 0].color;
  const [before, after] = [stops[next - 1], stops[next]];
  return mix(after.color, before.color, (at - before.at) / (after.at - before.at));
}

/** The stops from 0 to `reach`. One that is fully see-through takes the colour of each neighbour, as CSS blends them. */
function toSceneStops(stops: PlacedStop[], reach: number): Stop[] {
  const inner = stops.filter(({ at }) => at > 0 && at < reach);
  const all = [
    { at: 0, color: findColor(stops, 0) },
    ...inner,
    { at: reach, color: findColor(stops, reach - NEARLY_NOTHING / 2) },
  ];
  return all.flatMap(({ at, color }, index) => {
    const neighbours =
      color.alpha > NEARLY_NOTHING ? [color] : [all[index - 1]?.color ?? color, all[index + 1]?.color ?? color];
    return neighbours.map(({ hex }) => ({ offset: at / reach, color: hex, opacity: color.alpha }));
  });
}

function placeLinear(gradient: LinearGradient, { width, height }: Size): Gradient {
  const { direction } = gradient;
  const angle =
    typeof direction === 'number'
      ? (direction * Math.PI) / 180
      : Math.atan2(direction[0] * height, -direction[1] * width);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const length = Math.max(Math.abs(width * sin) + Math.abs(height * cos), NEARLY_NOTHING);
  const [from, to] = [-0.5, 0.5].map(
    (share): Point => [width / 2 + sin * length * share, height / 2 - cos * length * share],
  );
  return {
    type: 'gradient',
    from,
    to,
    stops: toSceneStops(placeStops(gradient, length, length), length),
    transform: IDENTITY,
  };
}

function findRadii({ extent, isCircle }: RadialGradient, [x, y]: Point, { width, height }: Size): Point {
  if (typeof extent !== 'string') return [resolve(extent[0], width), resolve(extent[1] ?? extent[0], height)];
  const pick = extent.startsWith('closest') ? Math.min : Math.max;
  const [across, down] = [pick(Math.abs(x), Math.abs(width - x)), pick(Math.abs(y), Math.abs(height - y))];
  const toCorner = extent.endsWith('corner');
  if (!isCircle) return toCorner ? [across * Math.SQRT2, down * Math.SQRT2] : [across, down];
  const radius = toCorner ? Math.hypot(across, down) : pick(across, down);
  return [radius, radius];
}

function placeRadial(gradient: RadialGradient, size: Size): Gradient {
  const [x, y] = [resolve(gradient.centre[0], size.width), resolve(gradient.centre[1], size.height)];
  const [across, down] = findRadii(gradient, [x, y], size).map((radius) => Math.max(radius, NEARLY_NOTHING));
  const squeeze = down / across;
  const reach = Math.hypot(Math.max(x, size.width - x), Math.max(y, size.height - y) / squeeze) + NEARLY_NOTHING;
  const stops = toSceneStops(placeStops(gradient, across, reach), reach);
  return { type: 'gradient', from: [0, 0], to: [0, 0], radius: reach, stops, transform: [1, 0, 0, squeeze, x, y] };
}

function drawConic(gradient: ConicGradient, { width, height }: Size): Shape[] {
  const [x, y] = [resolve(gradient.centre[0], width), resolve(gradient.centre[1], height)];
  const reach = 2 * (Math.hypot(x, y) + Math.hypot(width, height));
  const stops = placeStops(gradient, 360, 360);
  const even = Array.from({ length: SLICES + 1 }, (_, index) => (index * 360) / SLICES);
  const angles = [...new Set([...even, ...stops.map(({ at }) => at).filter((at) => at > 0 && at < 360)])].sort(
    (a, b) => a - b,
  );
  function findPoint(degrees: number): Point {
    const angle = ((degrees + gradient.from) * Math.PI) / 180;
    return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
  }
  return angles.slice(1).map((end, index) => {
    const { hex, alpha } = findColor(stops, (angles[index] + end) / 2);
    // An opaque slice lies under the next, so that no seam shows between them.
    const overlap = alpha === 1 && end < 360 ? Math.min(360 / SLICES, 360 - end) : 0;
    return {
      type: 'shape',
      path: polylinePath([[x, y], findPoint(angles[index]), findPoint(end + overlap)], true),
      fill: { paint: hex, opacity: alpha },
    };
  });
}
