import { DEFAULT_LIMITS, type Limits } from '../../contract/limits.js';
import { PictureTooLarge } from '../report.js';

export interface Size {
  width: number;
  height: number;
}

/** Rows from the top, with four bytes for each pixel: red, green, blue and alpha, not premultiplied. */
export interface Bitmap extends Size {
  data: Uint8Array;
}

/** A picture that is never held whole may have this many times `imagePixels`, which admits a phone's 200 megapixels. */
const PASSING_ALLOWANCE = 2.5;
/** By how much each side can shrink as a picture is decoded. */
export const REDUCTIONS: readonly number[] = [2, 4, 8];
/** Pixels. A picture shrinks row by row, which saves nothing where it is one long row or column. */
const LONGEST_REDUCED_SIDE = 2 ** 17;

/** A few bytes of header can claim any size, so every decoder checks it before it reserves memory. */
export function checkSize({ width, height }: Size, limits: Limits): void {
  if (!(width > 0 && height > 0)) throw new Error('it has no pixels');
  if (width * height > limits.imagePixels) throw new PictureTooLarge(limits);
}

/** Whether a picture may be read without being held whole. Whoever lowers the limit means every picture. */
export function mayPass({ width, height }: Size, { imagePixels }: Limits): boolean {
  const allowance = imagePixels < DEFAULT_LIMITS.imagePixels ? 1 : PASSING_ALLOWANCE;
  return width * height <= imagePixels * allowance;
}

/** 1 for a picture within the limit, or too far past it. Any other shrinks as far as `neededWidth` lets it. */
export function chooseReduction(size: Size, limits: Limits, neededWidth: number = Infinity): number {
  if (size.width * size.height <= limits.imagePixels || !mayPass(size, limits)) return 1;
  if (Math.max(size.width, size.height) > LONGEST_REDUCED_SIDE) return 1;
  return REDUCTIONS.findLast((reduction) => size.width / reduction >= neededWidth) ?? REDUCTIONS[0];
}

export function reducedSize({ width, height }: Size, reduction: number): Size {
  return { width: Math.ceil(width / reduction), height: Math.ceil(height / reduction) };
}

/** A transparent bitmap. */
export function createBitmap(size: Size, limits: Limits): Bitmap {
  checkSize(size, limits);
  return { width: size.width, height: size.height, data: new Uint8Array(size.width * size.height * 4) };
}

/** Where a stored pixel goes in the upright picture, by its orientation in EXIF or TIFF: `first + x * across + y * down`. */
export function planTurn(
  { width, height }: Size,
  orientation: number,
): { first: number; across: number; down: number } {
  const [isMirrored, isFlipped] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [across, down] = orientation > 4 ? [height, 1] : [1, width];
  return {
    first: (isMirrored ? (width - 1) * across : 0) + (isFlipped ? (height - 1) * down : 0),
    across: isMirrored ? -across : across,
    down: isFlipped ? -down : down,
  };
}

export function turnUpright(stored: Bitmap, orientation: number): Bitmap {
  const { width, height } = stored;
  const { first, across, down } = planTurn(stored, orientation);
  const [from, to] = [new Uint32Array(stored.data.buffer), new Uint32Array(width * height)];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) to[first + x * across + y * down] = from[y * width + x];
  return {
    ...(orientation > 4 ? { width: height, height: width } : { width, height }),
    data: new Uint8Array(to.buffer),
  };
}

/** Puts RGB in the place of the first three of each pixel's four inks. Further channels stay as they are. */
export function printInks(inks: Uint8ClampedArray, channels: number, isInverted: boolean): void {
  const light = (ink: number): number => (isInverted ? ink : 255 - ink);
  for (let at = 0; at < inks.length; at += channels) {
    const share = light(inks[at + 3]) / 255;
    for (let channel = at; channel < at + 3; channel++) inks[channel] = light(inks[channel]) * share;
  }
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
