import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { run } from '../helpers/programs.js';
import { tiff } from '../helpers/tiffs.mjs';

const HEIGHT = 70;
/** Wide enough for the longest runs of the fax codings. */
const FAX_WIDTH = 2808;

/** Runs of every length from the left edge on, and stripes beside them. */
const isBlack = (x, y) => (x < y * 40 ? y % 2 === 0 : Math.floor((x + y) / (y + 1)) % 2 === 0);
const smooth = (x, y, channel) => [x * 2, y * 3, 255 - x - y][channel];

function bilevel() {
  const data = Buffer.alloc((FAX_WIDTH * HEIGHT) / 8);
  for (let at = 0; at < data.length * 8; at++) {
    if (isBlack(at % FAX_WIDTH, Math.floor(at / FAX_WIDTH))) data[at >> 3] |= 0x80 >> (at & 7);
  }
  return { page: { width: FAX_WIDTH, bits: 1, photometric: 0, data }, expected: (x, y) => (isBlack(x, y) ? 0 : 255) };
}

/** `stored` gives the samples of one pixel. */
function coloured(fields, stored) {
  const pixels = Array.from({ length: 100 * HEIGHT }, (_, at) =>
    [0, 1, 2].map((channel) => smooth(at % 100, Math.floor(at / 100), channel)),
  );
  return {
    page: { width: 100, bits: 8, channels: 3, photometric: 2, data: pixels.flatMap(stored), ...fields },
    expected: smooth,
  };
}

const SOURCES = {
  bilevel,
  rgb: () => coloured({}, (rgb) => rgb),
  deep: () => coloured({ bits: 16 }, (rgb) => rgb.flatMap((level) => [7, level])),
  cmyk: () => coloured({ channels: 4, photometric: 5 }, (rgb) => [...rgb.map((level) => 255 - level), 0]),
};

describe('a TIFF that libtiff wrote', () => {
  it.each([
    ...['g3', 'g3:2d', 'g3:2d:fill -f lsb2msb', 'g4 -r 9', 'g4 -t -w 256 -l 32', 'packbits', 'lzw'].map((how) => [
      'bilevel',
      how,
    ]),
    ...['lzw:2 -B', 'zip:2 -r 16', 'zip -8', 'lzw -p separate', 'packbits -t -w 32 -l 48'].map((how) => ['rgb', how]),
    ...['jpeg -r 16', 'jpeg -r 80', 'jpeg:r -r 16', 'jpeg:r:95 -t -w 32 -l 32'].map((how) => ['rgb', how]),
    ['deep', 'lzw:2 -B'],
    ['deep', 'zip'],
    ['cmyk', 'lzw'],
  ])('has the pixels that went in: %s, %s', async (kind, how) => {
    const { page, expected } = SOURCES[kind]();
    const [plain, packed] = ['plain.tif', 'packed.tif'].map((name) => join(scratchFolder(), name));
    writeFileSync(plain, tiff([{ ...page, height: HEIGHT }]));
    run('tiffcp', '-c', ...how.split(' '), plain, packed);
    const { assets } = await parse(readFileSync(packed), { strict: true });
    const surface = createCanvas(page.width, HEIGHT).getContext('2d');
    surface.drawImage(await loadImage(Buffer.from(Object.values(assets)[0].bytes)), 0, 0);
    const { data } = surface.getImageData(0, 0, page.width, HEIGHT);
    const errorAt = (at) =>
      Math.abs(data[at] - expected((at >> 2) % page.width, Math.floor((at >> 2) / page.width), at % 4));
    const worst = data.reduce((most, _, at) => (at % 4 === 3 ? most : Math.max(most, errorAt(at))), 0);
    expect(worst).toBeLessThanOrEqual(how.startsWith('jpeg') ? 12 : 0);
  });
});
