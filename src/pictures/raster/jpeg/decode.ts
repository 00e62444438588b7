// Decodes a JPEG at its own size, or at a half, a quarter or an eighth of it without ever holding the whole.
import { asBuffer } from '../../../codecs/bytes.js';
import type { Limits } from '../../../contract/limits.js';
import { UnsupportedPicture } from '../../report.js';
import { type Bitmap, checkSize, createBitmap, planTurn, printInks, reducedSize, type Size } from '../bitmap.js';
import { readFrame } from './frame.js';
import { type Jpeg, readJpeg, uprightSize } from './header.js';
import { BLOCK_SIDE, type Component } from './scan.js';

/** As stored, and not turned upright: a byte for each channel of grey, RGB or CMYK. */
export interface Samples extends Size {
  channels: number;
  data: Uint8ClampedArray;
}

const CHANNEL_COUNTS = [1, 3, 4];
const MIDDLE = 128;
const FULL = 255;

export function decodeJpeg(bytes: Uint8Array, limits: Limits, reduction = 1): Bitmap {
  const jpeg = readJpeg(bytes);
  const upright = createBitmap(reducedSize(uprightSize(jpeg), reduction), limits);
  const { width, height, channels, data } = decodeSamples(bytes, limits, reduction);
  const { first, across, down } = planTurn({ width, height }, jpeg.orientation);
  const next = channels === 1 ? 0 : 1;
  if (channels === 4) printInks(data, channels, jpeg.fromAdobe);
  const pixels = upright.data;
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++, from += channels) {
      const to = (first + x * across + y * down) * 4;
      pixels[to] = data[from];
      pixels[to + 1] = data[from + next];
      pixels[to + 2] = data[from + 2 * next];
      pixels[to + 3] = FULL;
    }
  }
  return upright;
}

export function decodeSamples(bytes: Uint8Array, limits: Limits, reduction: number): Samples {
  const jpeg = readJpeg(bytes);
  const { channels } = jpeg;
  if (!jpeg.isCommon || !CHANNEL_COUNTS.includes(channels)) throw new UnsupportedPicture('its kind of JPEG is rare');
  const size = reducedSize(jpeg, reduction);
  checkSize(size, limits);
  const side = BLOCK_SIDE / reduction;
  const { components, steps } = readFrame(asBuffer(bytes), side);
  const samples = { ...size, channels, data: new Uint8ClampedArray(size.width * size.height * channels) };
  for (const [channel, component] of components.entries()) {
    if (!steps[component.quantisation]) throw new Error('a table is missing');
    const plane = transformBlocks(component, steps[component.quantisation], side);
    const stretch = {
      width: Math.max(...components.map(({ across }) => across)) / component.across,
      height: Math.max(...components.map(({ down }) => down)) / component.down,
    };
    fillChannel(samples, channel, plane, component.columns * side, stretch);
  }
  if (holdsLuminance(jpeg, components)) convertFromLuminance(samples);
  return samples;
}

/** The pixels of one component, with those that only fill its last blocks. */
function transformBlocks(
  { coefficients, columns, rows }: Component,
  steps: Uint16Array,
  side: number,
): Uint8ClampedArray {
  const plane = new Uint8ClampedArray(coefficients.length);
  const transform = new InverseTransform(steps, side);
  const { block } = transform;
  for (let index = 0; index < columns * rows; index++) {
    transform.run(coefficients, index * block.length);
    const corner = (Math.floor(index / columns) * side * columns + (index % columns)) * side;
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) plane[corner + y * columns * side + x] = block[y * side + x];
    }
  }
  return plane;
}

/** The inverse cosine transform, of the lowest frequencies alone where `side` is less than 8. */
class InverseTransform {
  readonly block: Float32Array;
  readonly #line: Float32Array;
  readonly #waves: Float32Array;
  readonly #steps: Uint16Array;

  constructor(steps: Uint16Array, side: number) {
    this.block = new Float32Array(side * side);
    this.#line = new Float32Array(side);
    this.#waves = listWaves(side);
    this.#steps = steps;
  }

  run(coefficients: Int16Array, start: number): void {
    const { block } = this;
    const line = this.#line;
    const side = line.length;
    for (let at = 0; at < block.length; at++) block[at] = MIDDLE;
    for (let row = 0; row < block.length; row += side) {
      if (!this.#sumLine(coefficients, start, row)) continue;
      for (let y = 0; y < side; y++) {
        const wave = this.#waves[row + y];
        for (let x = 0; x < side; x++) block[y * side + x] += line[x] * wave;
      }
    }
  }

  /** Says whether the row has anything, since most coefficients are zero. */
  #sumLine(coefficients: Int16Array, start: number, row: number): boolean {
    const line = this.#line;
    const side = line.length;
    let hasAny = false;
    for (let across = 0; across < side; across++) {
      const strength = coefficients[start + row + across] * this.#steps[row + across];
      if (strength === 0) continue;
      for (let x = 0; x < side; x++) line[x] = (hasAny ? line[x] : 0) + strength * this.#waves[across * side + x];
      hasAny = true;
    }
    return hasAny;
  }
}

/** For each frequency, its value at each pixel of a row. */
function listWaves(side: number): Float32Array {
  return Float32Array.from({ length: side * side }, (_, index) => {
    const frequency = Math.floor(index / side);
    const wave = Math.cos(((2 * (index % side) + 1) * frequency * Math.PI) / (2 * side));
    return (wave * (frequency === 0 ? Math.SQRT1_2 : 1)) / 2;
  });
}

/** Colour is often stored at a lower resolution than brightness. */
function fillChannel(samples: Samples, channel: number, plane: Uint8ClampedArray, stride: number, stretch: Size): void {
  const { width, height, channels, data } = samples;
  const columns = Uint32Array.from({ length: width }, (_, x) => x / stretch.width);
  for (let y = 0, to = channel; y < height; y++) {
    const row = Math.floor(y / stretch.height) * stride;
    for (let x = 0; x < width; x++, to += channels) data[to] = plane[row + columns[x]];
  }
}

function holdsLuminance({ channels, colorTransform }: Jpeg, components: Component[]): boolean {
  if (channels === 1) return false;
  if (colorTransform !== undefined) return colorTransform > 0;
  return channels === 3 && String.fromCharCode(...components.map(({ id }) => id)) !== 'RGB';
}

/** From YCbCr to RGB, or from YCCK to CMYK (ITU-T T.871). */
function convertFromLuminance({ channels, data }: Samples): void {
  const [base, sign] = channels === 4 ? [FULL, -1] : [0, 1];
  for (let at = 0; at < data.length; at += channels) {
    const luminance = data[at];
    const blue = data[at + 1] - MIDDLE;
    const red = data[at + 2] - MIDDLE;
    data[at] = base + sign * (luminance + 1.402 * red);
    data[at + 1] = base + sign * (luminance - 0.344136 * blue - 0.714136 * red);
    data[at + 2] = base + sign * (luminance + 1.772 * blue);
  }
}
