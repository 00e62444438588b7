// What colour a paint has at each pixel.
import { parseChannels } from '../../../css/color.js';
import { invert, type Matrix, multiply, type Point, scaling } from '../../geometry/plane.js';
import type { Bitmap } from '../../raster/bitmap.js';
import type { Gradient, Stop } from '../scene.js';

/** Gives red, green, blue and alpha, from 0 to 255. The result is good until the next call. */
export type Shader = (x: number, y: number) => ArrayLike<number>;

const CLEAR = [0, 0, 0, 0];
const RAMP_STEPS = 512;
/** A picture that is made smaller is averaged over at most this many samples each way. */
const MOST_SAMPLES = 4;

export function solidShader(color: string): Shader {
  const channels = [...parseChannels(color), 255];
  return () => channels;
}

/** `matrix` leads from the gradient's coordinates to pixels. */
export function gradientShader(gradient: Gradient, matrix: Matrix): Shader {
  const [a, b, c, d, e, f] = invert(matrix) ?? scaling(0, 0);
  const ramp = buildRamp(gradient.stops);
  const { from, to, radius } = gradient;
  const axis: Point = [to[0] - from[0], to[1] - from[1]];
  const offsetAt = radius === undefined ? alongLine(axis) : towardsCircle(axis, radius);
  return (x, y) => {
    const offset = offsetAt(a * x + c * y + e - from[0], b * x + d * y + f - from[1]);
    return ramp[Math.round(Math.max(0, Math.min(1, offset || 0)) * RAMP_STEPS)];
  };
}

function alongLine([dx, dy]: Point): (x: number, y: number) => number {
  return (x, y) => (x * dx + y * dy) / (dx * dx + dy * dy);
}

/** Solves for the circle, of those that grow from the focus to the outer one, on which the point lies. */
function towardsCircle([dx, dy]: Point, radius: number): (x: number, y: number) => number {
  const room = radius * radius - dx * dx - dy * dy;
  return (x, y) => {
    const along = x * dx + y * dy;
    return (Math.sqrt(along * along + room * (x * x + y * y)) - along) / room;
  };
}

function buildRamp(stops: Stop[]): number[][] {
  const colors = stops.map(({ color, opacity }) => [...parseChannels(color), opacity * 255]);
  let next = 1;
  return Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
    while (next < stops.length - 1 && stops[next].offset <= step / RAMP_STEPS) next++;
    const [start, end] = [stops[next - 1].offset, stops[next].offset];
    const share = end > start ? (step / RAMP_STEPS - start) / (end - start) : 1;
    return colors[next - 1].map((channel, index) => channel + (colors[next][index] - channel) * share);
  });
}

/** `matrix` leads from the unit square, which the bitmap fills, to pixels. */
export function bitmapShader({ width, height, data }: Bitmap, matrix: Matrix, beyond: 'repeat' | 'extend'): Shader {
  const inverse = invert(multiply(matrix, scaling(1 / width, 1 / height)));
  if (!inverse) return () => CLEAR;
  const [a, b, c, d, e, f] = inverse;
  const samples = Math.min(MOST_SAMPLES, Math.max(1, Math.round(Math.max(Math.hypot(a, b), Math.hypot(c, d)))));
  const inside = beyond === 'repeat' ? wrapped : clamped;
  const color = new Float32Array(4);
  return (centerX, centerY) => {
    color.fill(0);
    for (let sample = 0; sample < samples * samples; sample++) {
      const x = centerX - 0.5 + ((sample % samples) + 0.5) / samples;
      const y = centerY - 0.5 + (Math.floor(sample / samples) + 0.5) / samples;
      const at = (inside(b * x + d * y + f, height) * width + inside(a * x + c * y + e, width)) * 4;
      for (let channel = 0; channel < 3; channel++) color[channel] += data[at + channel] * data[at + 3];
      color[3] += data[at + 3];
    }
    for (let channel = 0; channel < 3; channel++) color[channel] /= color[3] || 1;
    color[3] /= samples * samples;
    return color;
  };
}

function wrapped(place: number, size: number): number {
  return ((Math.floor(place) % size) + size) % size;
}

function clamped(place: number, size: number): number {
  return Math.max(0, Math.min(size - 1, Math.floor(place)));
}
