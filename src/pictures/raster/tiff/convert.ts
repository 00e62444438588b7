// A page of a TIFF as the PNG or JPEG that every output takes. A fax keeps its one bit for each pixel.
import type { Limits } from '../../../contract/limits.js';
import { enforceLimit } from '../../../contract/limits.js';
import type { Asset } from '../../../model/document.js';
import { UnsupportedPicture } from '../../report.js';
import { checkSize, printInks, turnUpright } from '../bitmap.js';
import { decodePng } from '../decode-png.js';
import { withOrientation } from '../jpeg/orientation.js';
import { COLOR_TYPES, compressRows, encodePng, readPng, wrapPng } from '../png.js';
import { countRowRepeats, firstTiffPage, PHOTOMETRIC, type TiffPage } from './directory.js';
import { extractJpeg, JPEG_COMPRESSION } from './jpeg.js';
import { type Charge, readSamples, type Samples } from './samples.js';

export interface ConvertedPage {
  asset: Asset;
  /** False where rows are missing or damaged. */
  isWhole: boolean;
}

/** Rows in one of the forms that PNG has. */
interface Rows {
  data: Uint8Array;
  colorType: number;
  palette?: Buffer;
}

const FULL = 255;
const [PREMULTIPLIED_ALPHA, ALPHA] = [1, 2];
/** One page is held at a time, so the pages cost only time, and may come to this many times `inflatedBytes`. */
const PASSING_ALLOWANCE = 4;
/** What even the smallest strip costs in time, as bytes. */
const LEAST_CHARGE = 1024;

const COLOR_CHANNELS = new Map<number, number>([
  [PHOTOMETRIC.whiteIsZero, 1],
  [PHOTOMETRIC.blackIsZero, 1],
  [PHOTOMETRIC.palette, 1],
  [PHOTOMETRIC.rgb, 3],
  [PHOTOMETRIC.cmyk, 4],
]);

/** Any number of strips and pages can point at the same few bytes, so all of a file pays into one account. */
export function openAccount(limits: Limits): Charge {
  let total = 0;
  return (bytes) => {
    total += Math.max(bytes, LEAST_CHARGE);
    enforceLimit(limits, 'inflatedBytes', total / PASSING_ALLOWANCE);
  };
}

export function convertFirstPage(bytes: Uint8Array, limits: Limits): ConvertedPage {
  return convertPage(firstTiffPage(bytes), limits, openAccount(limits));
}

export function convertPage(page: TiffPage, limits: Limits, charge: Charge): ConvertedPage {
  checkSize(page, limits);
  const { orientation } = page;
  const jpeg = extractJpeg(page);
  if (jpeg) {
    charge(jpeg.length);
    return {
      asset: { mediaType: 'image/jpeg', bytes: new Uint8Array(withOrientation(jpeg, orientation)) },
      isWhole: true,
    };
  }
  const samples = readSamples(page, limits, charge);
  const stored = writePng(toPngRows(samples, page), samples, countRowRepeats(page));
  const bytes = orientation === 1 ? stored : encodePng(turnUpright(decodePng(readPng(stored), limits), orientation));
  return { asset: { mediaType: 'image/png', bytes }, isWhole: samples.isWhole };
}

function writePng({ data, colorType, palette }: Rows, { width, height, depth }: Samples, repeats: number): Uint8Array {
  const stride = data.length / height;
  const rows = repeats === 1 ? data : new Uint8Array(data.length * repeats);
  for (let y = 0; rows !== data && y < height * repeats; y++) {
    const from = Math.floor(y / repeats) * stride;
    rows.set(data.subarray(from, from + stride), y * stride);
  }
  const shownHeight = height * repeats;
  return wrapPng({ width, height: shownHeight, depth, colorType, palette, data: compressRows(rows, shownHeight) });
}

function toPngRows(samples: Samples, page: TiffPage): Rows {
  const photometric = readPhotometric(page, samples);
  const colors = COLOR_CHANNELS.get(photometric);
  if (!colors || colors > samples.channels) throw new UnsupportedPicture('its colour space is rare');
  const extra =
    samples.channels > colors && photometric !== PHOTOMETRIC.palette ? page.value('extraSamples') : undefined;
  const alphas = extra === ALPHA || extra === PREMULTIPLIED_ALPHA ? 1 : 0;
  let data = keepChannels(samples.data, samples.channels, colors + alphas);
  if (photometric === PHOTOMETRIC.palette)
    return { data, colorType: COLOR_TYPES.indexed, palette: readPalette(page, samples.depth) };
  if (extra === PREMULTIPLIED_ALPHA) divideByAlpha(data, colors);
  if (photometric === PHOTOMETRIC.whiteIsZero) for (let at = 0; at < data.length; at += 1 + alphas) data[at] ^= FULL;
  if (photometric === PHOTOMETRIC.cmyk) data = toRgb(data, colors + alphas);
  const { gray, grayAlpha, rgb, rgbAlpha } = COLOR_TYPES;
  return { data, colorType: (colors === 1 ? [gray, grayAlpha] : [rgb, rgbAlpha])[alphas] };
}

function readPhotometric(page: TiffPage, { channels }: Samples): number {
  const stated = page.value('photometric') ?? (channels < 3 ? PHOTOMETRIC.whiteIsZero : PHOTOMETRIC.rgb);
  // The JPEG decoder gives RGB.
  return stated === PHOTOMETRIC.yCbCr && page.value('compression') === JPEG_COMPRESSION ? PHOTOMETRIC.rgb : stated;
}

function keepChannels(data: Uint8Array, channels: number, kept: number): Uint8Array {
  return kept === channels ? data : data.filter((_, at) => at % channels < kept);
}

/** All the reds come first, then the greens and the blues. They have 16 bits, but for some old writers' 8. */
function readPalette(page: TiffPage, depth: number): Buffer {
  const count = 2 ** depth;
  const levels = Array.from(
    { length: count * 3 },
    (_, at) => page.value('colorMap', (at % 3) * count + Math.floor(at / 3)) ?? 0,
  );
  return Buffer.from(levels.some((level) => level > FULL) ? levels.map((level) => level >> 8) : levels);
}

function divideByAlpha(data: Uint8Array, colors: number): void {
  for (let start = 0; start < data.length; start += colors + 1) {
    const alpha = data[start + colors] || FULL;
    for (let at = start; at < start + colors; at++) data[at] = Math.min(FULL, Math.round((data[at] * FULL) / alpha));
  }
}

/** Without the channel of black, and with any alpha. */
function toRgb(inks: Uint8Array, channels: number): Uint8Array {
  printInks(new Uint8ClampedArray(inks.buffer), channels, false);
  return inks.filter((_, at) => at % channels !== 3);
}
