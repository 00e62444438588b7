import { enforceLimit, type Limits } from '../../contract/limits.js';

export interface Size {
  width: number;
  height: number;
}

/** Rows from the top, with four bytes for each pixel: red, green, blue and alpha, not premultiplied. */
export interface Bitmap extends Size {
  data: Uint8Array;
}

/** A few bytes of header can claim any size, so every decoder checks it before it reserves memory. */
export function checkSize({ width, height }: Size, limits: Limits): void {
  if (!(width > 0 && height > 0)) throw new Error('it has no pixels');
  enforceLimit(limits, 'imagePixels', width * height);
}

/** A transparent bitmap. */
export function createBitmap(size: Size, limits: Limits): Bitmap {
  checkSize(size, limits);
  return { width: size.width, height: size.height, data: new Uint8Array(size.width * size.height * 4) };
}

export function isOpaque({ data }: Bitmap): boolean {
  for (let index = 3; index < data.length; index += 4) if (data[index] !== 255) return false;
  return true;
}

/** `count` neighbouring channels of each pixel: 0 and 3 give the colours, and 3 and 1 the alpha. */
export function pickChannels({ data }: Bitmap, first: number, count: number): Uint8Array {
  const samples = new Uint8Array((data.length / 4) * count);
  for (let channel = 0; channel < count; channel++) {
    for (let from = first + channel, to = channel; from < data.length; from += 4, to += count) samples[to] = data[from];
  }
  return samples;
}
