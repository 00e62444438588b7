import { convert, parse, render } from 'refolio';
import { merge } from 'refolio/pdf';
import { describe, expect, it } from 'vitest';
import { halvedJpeg, halvedPng } from '../helpers/large-pictures.js';
import { solidPng } from '../helpers/pictures.js';

const PHONE = [16_320, 12_240];
const TARGETS = ['pdf', 'docx', 'pptx', 'xlsx', 'xls', 'ods', 'html', 'md'];
const GIF = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==', 'base64');

const holding = (bytes) => `Words.\n\n![A picture](data:image/png;base64,${Buffer.from(bytes).toString('base64')})`;
const write = (bytes, to, options = {}) => convert(holding(bytes), { from: 'md', to, ...options });
const lossesIn = ({ warnings }) => warnings.filter(({ loss }) => loss).map(({ code }) => code);
const withFlippedBit = (bytes, at) => Buffer.from(bytes).map((byte, index) => (index === at ? byte ^ 1 : byte));

describe.each(TARGETS)('a picture on its way to %s', (to) => {
  const [jpeg, png] = [halvedJpeg(640, 480), halvedPng(64, 48)];

  it.each([
    ['a JPEG that is cut short', jpeg.subarray(0, jpeg.length / 2)],
    ['a PNG that is cut short', png.subarray(0, -24)],
    ['a PNG with a wrong checksum', withFlippedBit(png, png.length - 13)],
    ['a PNG with too few rows', halvedPng(64, 48, { rows: 20 })],
    ['a GIF that is cut short', GIF.subarray(0, -3)],
  ])('is a loss when it is %s', async (_, bytes) => {
    expect(lossesIn(await write(bytes, to))).toEqual([expect.stringMatching(/^IMAGE_(INCOMPLETE|UNREADABLE)$/)]);
    await expect(write(bytes, to, { strict: true })).rejects.toMatchObject({ code: 'CONTENT_LOST' });
  });

  it.each([
    ['a JPEG without its last marker', jpeg.subarray(0, -2)],
    ['a JPEG with a video after it', Buffer.concat([jpeg, Buffer.from('ftyp\xff\xda\xff\xff', 'latin1')])],
    ['a PNG without its last chunk', png.subarray(0, -12)],
    ['a GIF without its last byte', GIF.subarray(0, -1)],
    ["a phone's 200 megapixels", halvedJpeg(...PHONE)],
  ])('is no loss when it is %s', async (_, bytes) => {
    expect(lossesIn(await write(bytes, to))).toEqual([]);
  });
});

describe('a damaged picture', () => {
  const cut = halvedJpeg(640, 480).subarray(0, 900);

  it('is a loss when it is drawn or merged', async () => {
    expect(lossesIn(await convert(cut, { to: 'png' }))).toEqual(['IMAGE_INCOMPLETE']);
    expect(lossesIn(await merge([cut]))).toEqual(['IMAGE_INCOMPLETE']);
  });

  it('is a loss inside a drawing', async () => {
    const address = `data:image/jpeg;base64,${cut.toString('base64')}`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image width="9" height="9" href="${address}"/></svg>`;
    expect(lossesIn(await write(svg, 'pdf'))).toEqual(['IMAGE_INCOMPLETE']);
  });
});

describe('a picture past a lowered limit', () => {
  const limits = { imagePixels: 3000 };

  it('costs only itself, and is an error in strict mode', async () => {
    const result = await write(solidPng(64, 48), 'pdf', { limits });
    expect(lossesIn(result)).toEqual(['IMAGE_SKIPPED']);
    expect((await convert(result.bytes, { to: 'txt' })).text()).toContain('Words.');
    await expect(write(solidPng(64, 48), 'pdf', { limits, strict: true })).rejects.toMatchObject({
      code: 'CONTENT_LOST',
    });
  });

  it('has no allowance for being passed on', async () => {
    expect(lossesIn(await write(halvedPng(64, 48), 'pdf', { limits }))).toEqual(['IMAGE_SKIPPED']);
    const { bytes } = await write(halvedJpeg(64, 48), 'pdf');
    expect(lossesIn(await convert(bytes, { to: 'html', limits }))).toEqual(['IMAGE_SKIPPED']);
  });

  it('is an error where it is the whole input', async () => {
    await expect(convert(halvedJpeg(64, 48), { to: 'png', limits })).rejects.toMatchObject({
      name: 'LimitError',
      code: 'LIMIT_EXCEEDED',
    });
  });
});

it('leaves out a picture that is far past the default limit', async () => {
  const document = await parse(holding(halvedPng(32_000, 32_000, { rows: 1 })), { from: 'md' });
  const warnings = [];
  await render(document, 'pdf', { onWarning: (warning) => warnings.push(warning) });
  expect(lossesIn({ warnings })).toEqual(['IMAGE_SKIPPED']);
});
