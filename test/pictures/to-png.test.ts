import { createCanvas, loadImage } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/contract/limits.js';
import { toPng } from '../../src/pictures/to-png.js';
import { DRAWINGS, expectColors, svg } from '../helpers/drawings.js';
import { wmf } from '../helpers/metafiles.js';

async function pictureOf(bytes, limits = {}) {
  const warnings = [];
  const context = { limits: { ...DEFAULT_LIMITS, ...limits }, warn: (code) => warnings.push(code), notice() {} };
  const png = await toPng({ bytes, mediaType: 'application/octet-stream' }, context);
  return { image: png && (await loadImage(Buffer.from(png.bytes))), warnings };
}

function onWhite(image) {
  const page = createCanvas(100, 100).getContext('2d');
  page.fillStyle = 'white';
  page.fillRect(0, 0, 100, 100);
  page.drawImage(image, 0, 0, 100, 100);
  return (x, y) => page.getImageData(x, y, 1, 1).data;
}

describe('a vector picture as PNG', () => {
  it.each(Object.entries(DRAWINGS))('shows %s', async (_name, [bytes, colors]) => {
    const { image, warnings } = await pictureOf(bytes);
    expectColors(onWhite(image), colors);
    expect(warnings).toEqual([]);
  });

  it('has three pixels for each of a screen, up to a bound', async () => {
    const poster = new TextEncoder().encode('<svg xmlns="http://www.w3.org/2000/svg" width="90000" height="45000"/>');
    expect((await pictureOf(svg(''))).image).toMatchObject({ width: 300, height: 300 });
    expect((await pictureOf(poster)).image).toMatchObject({ width: 1600, height: 800 });
  });

  it('takes the shape of a WMF without a frame from its first real window', async () => {
    const frameless = wmf([0x20c, 1, 1], [0x20c, 500, 2000]).subarray(22);
    expect((await pictureOf(frameless)).image).toMatchObject({ width: 1152, height: 288 });
  });

  it('draws glyphs of a fallback font', async () => {
    const { image } = await pictureOf(svg('<text y="88" font-size="100" fill="red">十</text>'));
    expectColors(onWhite(image), { '50 20': '#ff0000', '25 25': '#ffffff' });
  });

  it('is made smaller where it is too much work, and else given up', async () => {
    const layers = (count) => svg('<rect width="100" height="100"/>'.repeat(count));
    expect((await pictureOf(layers(10), { imagePixels: 500_000 })).image.width).toBe(75);
    expect(await pictureOf(layers(200), { imagePixels: 500_000 })).toEqual({ warnings: ['IMAGE_UNSUPPORTED'] });
  });

  it('gives up on dashes too short to count', async () => {
    const dotted = svg('<path d="M0 0L99 99" stroke="red" stroke-dasharray="1e-9"/>');
    expect((await pictureOf(dotted, { imagePixels: 500_000 })).warnings).toEqual(['IMAGE_UNSUPPORTED']);
  });
});
