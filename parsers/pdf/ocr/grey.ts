// Pictures of one byte for each pixel, and the ways to cut, turn and scale them.
import type { Bitmap, Size } from '../../../src/pictures/raster/bitmap.js';
import { boxHeight, boxWidth, intersection, inverse, multiply, transformedBox } from '../geometry.js';
import type { Box, Matrix } from '../page.js';

/** Rows from the top. As a mask, it holds 1 for the pixels that are meant and 0 for the others. */
export interface Grey extends Size {
  tones: Uint8Array;
}

export const WHITE = 255;

export function createGrey({ width, height }: Size, tone = 0): Grey {
  return { width, height, tones: new Uint8Array(width * height).fill(tone) };
}

export function wholeBox({ width, height }: Size): Box {
  return { left: 0, top: 0, right: width, bottom: height };
}

/** What is transparent becomes white. */
export function toGrey(bitmap: Bitmap): Grey {
  const { data } = bitmap;
  const grey = createGrey(bitmap);
  for (let from = 0, to = 0; from < data.length; from += 4) {
    const tone = (data[from] * 77 + data[from + 1] * 150 + data[from + 2] * 29) >> 8;
    grey.tones[to++] = WHITE - ((WHITE - tone) * data[from + 3]) / WHITE;
  }
  return grey;
}

/** The mask of the pixels from one tone up to, but not including, another. */
export function maskTones(grey: Grey, from: number, to: number): Grey {
  const { tones } = grey;
  const mask = createGrey(grey);
  for (let at = 0; at < tones.length; at++) if (tones[at] < to && tones[at] >= from) mask.tones[at] = 1;
  return mask;
}

/** The tone that a share of the counted pixels do not exceed. */
export function toneAtShare(counts: Uint32Array, share: number): number {
  let left = counts.reduce((total, amount) => total + amount, 0) * share;
  for (let tone = 0; tone < WHITE; tone++) {
    left -= counts[tone];
    if (left <= 0) return tone;
  }
  return WHITE;
}

export function countTones({ tones }: Grey): Uint32Array {
  const counts = new Uint32Array(WHITE + 1);
  for (let at = 0; at < tones.length; at++) counts[tones[at]]++;
  return counts;
}

/** The whole pixels of a picture that a box covers. */
export function pixelsIn(box: Box, size: Size): Box {
  const { left, top, right, bottom } = intersection(box, wholeBox(size));
  return { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
}

/** Copies the whole pixels of `area` to a place in another picture. */
export function copyArea(source: Grey, area: Box, target: Grey, left: number, top: number): void {
  for (let row = 0; row < boxHeight(area); row++) {
    const start = (area.top + row) * source.width + area.left;
    target.tones.set(source.tones.subarray(start, start + boxWidth(area)), (top + row) * target.width + left);
  }
}

/** Rows become columns, so that what is written for level things finds upright ones too. */
export function transposed({ width, height, tones }: Grey): Grey {
  const result = createGrey({ width: height, height: width });
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) result.tones[x * height + y] = tones[y * width + x];
  return result;
}

export function transposedBox({ left, top, right, bottom }: Box): Box {
  return { left: top, top: left, right: bottom, bottom: right };
}

export function mapBox(matrix: Matrix, { left, top, right, bottom }: Box): Box {
  return transformedBox(matrix, [left, top, right, bottom]);
}

export function scaling(factor: number, left = 0, top = 0): Matrix {
  return [factor, 0, 0, factor, left, top];
}

/** A turned and scaled view of a picture. */
export interface View extends Size {
  /** From the view's pixels to the picture's. */
  toSource: Matrix;
}

/** Shows `area` turned back by `degrees`, about its centre. The corners that a tilt pushes out are kept. */
export function viewOf(area: Box, degrees: number, scale: number): View {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians) / scale, Math.sin(radians) / scale];
  const turn: Matrix = [cos, sin, -sin, cos, 0, 0];
  const turned = mapBox(inverse(turn), area);
  const [width, height] = [boxWidth(turned), boxHeight(turned)].map((length) => Math.max(1, Math.round(length)));
  return { width, height, toSource: multiply(turn, scaling(1, turned.left, turned.top)) };
}

/** Interpolates between the four nearest pixels. What lies outside the source takes the tone `outside`. */
export function resample({ width, height, tones }: Grey, view: View, outside: number): Grey {
  const [a, b, c, d, e, f] = view.toSource;
  const result = createGrey(view, outside);
  const half = 1 / 2;
  for (let row = 0; row < view.height; row++) {
    let x = a * half + c * (row + half) + e - half;
    let y = b * half + d * (row + half) + f - half;
    for (let to = row * view.width, end = to + view.width; to < end; to++, x += a, y += b) {
      if (Math.min(x + half, y + half, width - half - x, height - half - y) < 0) continue;
      const column = x | 0;
      const line = y | 0;
      const across = x > 0 ? x - column : 0;
      const at = line * width + column;
      const next = column + 1 < width ? 1 : 0;
      const below = line + 1 < height ? at + width : at;
      const upper = tones[at] + (tones[at + next] - tones[at]) * across;
      const lower = tones[below] + (tones[below + next] - tones[below]) * across;
      result.tones[to] = upper + (lower - upper) * (y > 0 ? y - line : 0) + half;
    }
  }
  return result;
}
