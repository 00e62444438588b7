import { encode as encodeJpeg } from 'jpeg-js';
import { createDocument, RefolioError, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { mutate, randomSource } from '../../../fuzz/mutate.mjs';
import { DRAWINGS, dataUrl, svg } from '../../../helpers/drawings.js';
import { dib, emf, emfBitmap, emfBrush, emfFont, emfText, longs, wmf, words } from '../../../helpers/metafiles.js';
import { solidPng } from '../../../helpers/pictures.js';
import { times, typeset } from '../../../helpers/typeset.js';

const holding = (bytes) => createDocument().image(bytes, { alt: 'A ferry' }).build();
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const imageCount = (bytes) => Buffer.from(bytes).toString('latin1').split('/Subtype /Image').length - 1;
const bmpOf = ({ header, bits }) => new Uint8Array(words('BM', longs(0, 0, 54), header, bits));
const JPEG = new Uint8Array(encodeJpeg({ width: 8, height: 8, data: Buffer.alloc(256, 90) }).data);

describe('pictures', () => {
  it('pass JPEG data through unchanged', async () => {
    expect(Buffer.from(await render(holding(JPEG), 'pdf')).includes(Buffer.from(JPEG))).toBe(true);
  });

  it('are stored once, however often they show', async () => {
    const builder = createDocument().header((blocks) => blocks.image(JPEG));
    for (const _ of times(3, String)) builder.image(JPEG).pageBreak();
    expect(imageCount(await render(builder.build(), 'pdf'))).toBe(1);
  });

  it('stay vectors, with text that can be copied', async () => {
    const { bytes, lines } = await typeset(holding(svg('<text y="20">Pier <tspan>&amp; quay</tspan></text>')));
    expect(imageCount(bytes)).toBe(0);
    expect(lines[0].join('').replaceAll(' ', '')).toBe('Pier&quay');
  });

  it('set right-to-left text in a drawing in its order', async () => {
    const { texts } = await typeset(holding(svg('<text y="20">&#1513;&#1500;&#1493;&#1501;</text>')));
    expect(texts.map(({ text }) => text)).toEqual(['שלום']);
  });

  it.each([
    ['a PNG that is cut off', solidPng(40, 40).subarray(0, 50), 'IMAGE_UNREADABLE'],
    ['a JPEG without a scan', JPEG.subarray(0, 30), 'IMAGE_UNREADABLE'],
    ['a GIF without a frame', new Uint8Array(words('GIF89a', 1, 1, 0, 0)), 'IMAGE_UNREADABLE'],
    ['a WebP of noise', new Uint8Array(longs('RIFF', 40, 'WEBPVP8 ', 28, Buffer.alloc(28, 1))), 'IMAGE_UNREADABLE'],
    [
      'a BMP that claims a vast size',
      bmpOf({ header: longs(40, 1e6, 1e6, words(1, 32), 0, 0, 0, 0, 0, 0), bits: '' }),
      'IMAGE_UNREADABLE',
    ],
    ['an SVG that is not well-formed', svg('<g>'), 'IMAGE_UNREADABLE'],
    ['an AVIF', new Uint8Array(longs(24, 'ftypavif', 0, 0, 0)), 'IMAGE_UNSUPPORTED'],
    [
      'an EMF in EMF+ alone',
      emf([70, 28, 'EMF+', words(0x4001, 0), 12, 0, words(0x400a, 0), 12, 0]),
      'IMAGE_UNSUPPORTED',
    ],
  ])('leave alt text and a warning for %s', async (_name, bytes, code) => {
    const result = await typeset(holding(bytes));
    expect(codesOf(result)).toEqual([code]);
    expect(result.lines[0].join()).toContain('A ferry');
  });

  it('say in one sentence what is wrong with an SVG', async () => {
    const [{ message }] = (await typeset(holding(svg('<g>')))).warnings;
    expect(message).toMatch(
      /^A picture \(image\/svg\+xml\) is damaged and cannot be drawn: the picture is not [^.]*\.$/,
    );
  });

  it.each([
    ['a PNG', solidPng(20, 20)],
    ['the bitmaps of a metafile together', emf(...times(60, () => emfBitmap([['#ff0000', '#0000ff']])))],
  ])('hold %s to the pixel limit', async (_name, bytes) => {
    const warnings = [];
    await render(holding(bytes), 'pdf', {
      limits: { imagePixels: 100 },
      onWarning: (warning) => warnings.push(warning),
    });
    expect(warnings).toMatchObject([{ code: 'IMAGE_SKIPPED', loss: true }]);
  });

  it('survive damage with a warning or a typed error', async () => {
    const random = randomSource(4);
    const seeds = [solidPng(9, 9), JPEG, bmpOf(dib([['#ff0000']])), ...Object.values(DRAWINGS).map(([bytes]) => bytes)];
    for (const seed of times(6, () => seeds).flat()) {
      const outcome = await render(holding(new Uint8Array(mutate(seed, random))), 'pdf').catch((error) => error);
      expect(
        outcome instanceof Uint8Array || (outcome instanceof RefolioError && outcome.code === 'LIMIT_EXCEEDED'),
      ).toBe(true);
    }
  });
});

describe('an SVG picture', () => {
  const LONG_PATH = `M0 0${'l1 1'.repeat(10_000)}`;
  const multiplied = (leaf) =>
    `<defs><g id="n0">${leaf}</g>${times(9, (level) => `<g id="n${level + 1}">${`<use href="#n${level}"/>`.repeat(10)}</g>`).join('')}</defs><use href="#n9"/>`;
  const inner = (content) => `<image width="9" height="9" href="${dataUrl('image/svg+xml', svg(content))}"/>`;

  it('is drawn with a selector that would backtrack without end', async () => {
    const sheet = `<style>${'g '.repeat(20)}x g{fill:red}x ${'g '.repeat(20)}{fill:red}</style>`;
    expect(codesOf(await typeset(holding(svg(sheet + '<g>'.repeat(99) + '</g>'.repeat(99)))))).toEqual([]);
  });

  it.each([
    [
      'many rules for many elements',
      `<style>${':is([x], [y]) * { fill: red }'.repeat(9000)}</style>${'<g/>'.repeat(9000)}`,
    ],
    ['references that multiply', multiplied(`<path d="${LONG_PATH}"/>`)],
    ['a long attribute that is used again and again', multiplied(`<rect class="${'a'.repeat(100_000)}"/>`)],
    ['an inner picture that is used again and again', multiplied(inner(`<path d="${LONG_PATH}"/>`))],
    ['pictures within pictures within pictures', inner(inner(inner('')))],
  ])('is given up for %s', async (_name, content) => {
    expect(codesOf(await typeset(holding(svg(content))))).toEqual(['IMAGE_UNSUPPORTED']);
  });

  it('is drawn despite references that lead in a circle', async () => {
    const circular = '<g id="a"><use href="#a"/></g><pattern id="p" href="#p"/><text y="20" mask="url(#x)">Kept</text>';
    expect((await typeset(holding(svg(circular)))).lines).toEqual([['Kept']]);
  });

  it('never loads what it links to', async () => {
    expect(codesOf(await typeset(holding(svg('<image href="logo.png"/>'))))).toEqual(['IMAGE_MISSING']);
  });
});

describe('a metafile', () => {
  const font = (name, charset) => [0x2fb, -20, 0, 0, 0, 400, 0, charset << 8, 0, 0, name.padEnd(32, '\0')];

  it('places text where its author had it', async () => {
    const { find } = await typeset(holding(emf(...emfFont('Arial', -10), emfText('abcd', 0, 10, [6, 54, 5, 6]))));
    expect(find('cd').x - find('ab').x).toBeCloseTo(45, 0);
  });

  it.each([
    ['Arial', 204, [0xc4, 0xe0], 'Да'],
    ['Symbol', 2, [0x61, 0x62], 'αβ'],
  ])('reads %s text in character set %i', async (name, charset, bytes, text) => {
    const { lines } = await typeset(
      holding(wmf(font(name, charset), [0x12d, 0], [0x521, 2, Buffer.from(bytes), 10, 10])),
    );
    expect(lines).toEqual([[text]]);
  });

  it.each([
    ['a damaged record', [86, 0, 0, 0, 0, 1e9]],
    ['a flood fill', [53, 0, 0, 0, 0]],
    ['glyph numbers of an unknown font', emfText('\u0400\u0401', 0, 40, undefined, 0x10)],
  ])('warns of %s and draws the rest', async (_name, record) => {
    const result = await typeset(holding(emf(...emfBrush('#ff0000'), record, emfText('Kept', 0, 10))));
    expect(codesOf(result)).toEqual(['IMAGE_INCOMPLETE']);
    expect(result.find('Kept')).toBeDefined();
  });
});
