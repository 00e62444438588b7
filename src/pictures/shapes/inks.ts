// A shape's fills and lines as the inks and strokes of a scene.
import { blend, parseChannels } from '../../css/color.js';
import type { Fill, GradientFill, PatternFill, ShapeLine } from '../../model/drawn-shape.js';
import type { Color } from '../../model/looks.js';
import { IDENTITY, type Rectangle, stretching, translation, UNIT_SQUARE } from '../geometry/plane.js';
import type { Gradient, Ink, Stop, Stroke } from '../scene/scene.js';
import { drawPattern, patternCoverage } from './patterns.js';

/** Gives `#rrggbb`, also for a name from the theme's palette. */
export type Palette = (color: Color) => string;

/** Office draws a line without a width as the thinnest that prints. */
const HAIRLINE = 0.25;
const MITER_LIMIT = 8;
const GAMMA = 2.2;
const EASING_STEPS = 10;
/** A level or upright line has no area for a gradient to run over. */
const LEAST_SIDE = 0.01;

/** `area` is the whole of what is filled. */
export function toInk(fill: Fill, area: Rectangle, palette: Palette): Ink {
  if (fill.type === 'solid') return { paint: palette(fill.color), opacity: fill.opacity ?? 1 };
  if (fill.type === 'pattern') {
    const tiling = drawPattern(fill.pattern, palette(fill.color), fill.background && palette(fill.background));
    return tiling ? { paint: tiling, opacity: 1 } : blendPattern(fill, palette);
  }
  const stops = completeStops(fill, palette);
  if (stops.length === 0) return { paint: '#ffffff', opacity: 0 };
  const sized = { ...area, width: Math.max(LEAST_SIDE, area.width), height: Math.max(LEAST_SIDE, area.height) };
  return { paint: { type: 'gradient', stops, ...placeGradient(fill, sized) }, opacity: 1 };
}

export function toStroke(line: ShapeLine, area: Rectangle, palette: Palette): Stroke {
  const width = Math.max(HAIRLINE, line.width);
  const { cap = 'butt', join = 'round', dash = [] } = line;
  // A cap reaches into the gap, and Office counts it as a part of the dash.
  const overlap = cap === 'butt' ? 0 : 1;
  const lengths = dash.map((length, index) => Math.max(0, length + (index % 2 === 0 ? -overlap : overlap)) * width);
  const { paint, opacity } = toInk(line.fill, area, palette);
  return {
    paint,
    opacity,
    width,
    cap,
    join,
    miterLimit: MITER_LIMIT,
    dash: lengths.some(Boolean) ? lengths : [],
    dashOffset: 0,
  };
}

/** The nearest opaque colour, for what can show no other. What shines through is taken to be white. */
export function toFlatColor(fill: Fill, palette: Palette = String): string {
  if (fill.type === 'pattern') return flatten(blendPattern(fill, palette));
  const { color = '#ffffff', opacity = 1 } =
    fill.type === 'solid' ? fill : (fill.stops[(fill.stops.length - 1) >> 1] ?? {});
  return flatten({ paint: palette(color), opacity });
}

function flatten({ paint, opacity }: Ink & { paint: string }): string {
  return opacity === 1 ? paint : blend({ hex: paint, alpha: opacity }, '#ffffff');
}

function blendPattern({ pattern, color, background }: PatternFill, palette: Palette): Ink & { paint: string } {
  const alpha = patternCoverage(pattern);
  if (background === undefined) return { paint: palette(color), opacity: alpha };
  return { paint: blend({ hex: palette(color), alpha }, palette(background)), opacity: 1 };
}

function completeStops(fill: GradientFill, palette: Palette): Stop[] {
  const stops = fill.stops
    .map(({ offset, color, opacity = 1 }) => ({
      offset: Math.min(1, Math.max(0, offset)),
      color: palette(color),
      opacity,
    }))
    .sort((a, b) => a.offset - b.offset);
  const [first, last] = [stops[0], stops[stops.length - 1]];
  if (stops.length === 2 && first.offset === 0 && last.offset === 1) return easeBetween(first, last);
  if (first?.offset > 0) stops.unshift({ ...first, offset: 0 });
  if (last?.offset < 1) stops.push({ ...last, offset: 1 });
  return stops;
}

/** Between just two colours, Office blends in linear light, and slowly at both ends. */
function easeBetween(first: Stop, last: Stop): Stop[] {
  const [from, to] = [first, last].map(({ color }) => parseChannels(color).map((channel) => channel ** GAMMA));
  return Array.from({ length: EASING_STEPS + 1 }, (_, step) => {
    const offset = step / EASING_STEPS;
    const share = (1 - Math.cos(offset * Math.PI)) / 2;
    const channels = from.map((light, index) => Math.round((light + (to[index] - light) * share) ** (1 / GAMMA)));
    const opacity = first.opacity + (last.opacity - first.opacity) * offset;
    return { offset, color: `#${Buffer.from(channels).toString('hex')}`, opacity };
  });
}

/** The colours reach from one corner to the opposite one, or from the centre to the furthest. */
function placeGradient(
  { angle = 0, stretched, center }: GradientFill,
  area: Rectangle,
): Omit<Gradient, 'type' | 'stops'> {
  const { x, y, width, height } = area;
  if (center && stretched) {
    return { ...placeGradient({ type: 'gradient', stops: [], center }, UNIT_SQUARE), transform: stretching(area) };
  }
  if (center) {
    const from: Gradient['from'] = [x + center.x * width, y + center.y * height];
    const radius = Math.hypot(Math.max(center.x, 1 - center.x) * width, Math.max(center.y, 1 - center.y) * height);
    return { from, to: from, radius, transform: IDENTITY };
  }
  const [across, down] = stretched ? [1, 1] : [width, height];
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const half = (Math.abs(across * cos) + Math.abs(down * sin)) / 2;
  return {
    from: [across / 2 - half * cos, down / 2 - half * sin],
    to: [across / 2 + half * cos, down / 2 + half * sin],
    transform: stretched ? stretching(area) : translation(x, y),
  };
}
