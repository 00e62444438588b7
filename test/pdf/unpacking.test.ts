import { deflateSync } from 'node:zlib';
import { encode } from 'jpeg-js';
import { convert } from 'refolio';
import { encrypt, info, stamp } from 'refolio/pdf';
import { describe, expect, it } from 'vitest';
import { decodeLzw, measureLzw } from '../../src/codecs/lzw.js';
import { drawnPdf, lines, PROSE, text } from '../helpers/drawn-pdf.js';
import { BLANK_STREAMS, flate, lzw, packed, RARE_BLANK_STREAMS } from '../helpers/packed-streams.js';
import { rawPdf, stream } from '../helpers/raw-pdf.js';

const limits = { inflatedBytes: 100_000 };
const [TOO_MUCH, MOST_OF_IT] = [150_000, 70_000];
const REFUSAL = { name: 'LimitError', message: expect.stringContaining('inflatedBytes') };
const WORDS = stream('', 'BT /F 12 Tf 20 100 Td (Ferry times) Tj ET\n');
const BOMB = flate(Buffer.alloc(TOO_MUCH));

const read = (pdf) => convert(pdf, { from: 'pdf', to: 'html', limits });
const draw = (pdf) => convert(pdf, { from: 'pdf', to: 'png', render: { dpi: 10 }, limits });
const mark = (pdf) => stamp(pdf, { text: 'Draft', limits });
const withParts = (part, { times = 1, pages = 1 } = {}) =>
  rawPdf({ pages: Array(pages).fill(`/Contents [@words ${'@part '.repeat(times)}]`), objects: { words: WORDS, part } });
const withXObject = (object, pages = 1) =>
  drawnPdf(Array(pages).fill([lines(72, 100, PROSE), 'q 20 0 0 20 0 0 cm /X Do Q']), {
    resources: '/XObject <</X @object>>',
    objects: { object },
  });
const withFont = (entries) =>
  drawnPdf([[text(72, 100, 'Ferry times', { font: 'odd' })]], {
    fonts: `/odd <</Type/Font /Subtype/Type1 /BaseFont/Odd ${entries}>>`,
    objects: { bomb: BOMB },
  });
const grey = (side) => `/Subtype/Image /Width ${side} /Height ${side} /ColorSpace/DeviceGray /BitsPerComponent 8`;

describe('a stream past the limit on inflated bytes', () => {
  it.each(Object.entries({ ...BLANK_STREAMS, ...RARE_BLANK_STREAMS }))('is refused under %s', async (_name, blank) => {
    await expect(read(withParts(blank(TOO_MUCH)))).rejects.toMatchObject(REFUSAL);
    await expect(draw(withParts(blank(TOO_MUCH)))).rejects.toMatchObject(REFUSAL);
    expect((await read(withParts(blank(MOST_OF_IT)))).text()).toContain('Ferry times');
  });

  it.each(Object.entries(BLANK_STREAMS))('is refused by the tools under %s', async (_name, blank) => {
    await expect(mark(withParts(blank(TOO_MUCH)))).rejects.toMatchObject(REFUSAL);
    expect((await mark(withParts(blank(MOST_OF_IT)))).warnings).toEqual([]);
  });

  it.each([
    ['a form', withXObject(flate(Buffer.alloc(TOO_MUCH), '/Subtype/Form /BBox [0 0 1 1]'))],
    ['a picture', withXObject(flate(Buffer.alloc(TOO_MUCH), grey(10)))],
    ['a font', withFont('/FontDescriptor <</FontName/Odd /Flags 32 /FontFile @bomb>>')],
    ['a map of characters', withFont('/ToUnicode @bomb')],
    [
      'a file that is pinned to a page',
      rawPdf({
        pages: ['/Annots [<</Subtype/FileAttachment /Rect [0 0 9 9] /FS <</F (a) /EF <</F @bomb>>>>>>]'],
        objects: { bomb: BOMB },
      }),
    ],
  ])('is refused as %s, and not taken for damage', async (_name, pdf) => {
    await expect(read(pdf)).rejects.toMatchObject(REFUSAL);
    await expect(draw(pdf)).rejects.toMatchObject(REFUSAL);
  });

  it('is refused as metadata', async () => {
    const objects = { xmp: flate(Buffer.alloc(TOO_MUCH), '/Type/Metadata /Subtype/XML') };
    const pdf = rawPdf({ catalog: '/Metadata @xmp', objects });
    await expect(read(pdf)).rejects.toMatchObject(REFUSAL);
    await expect(info(pdf, { limits })).rejects.toMatchObject(REFUSAL);
  });

  it('is refused as the table of objects, which both libraries would rebuild', async () => {
    const data = deflateSync(Buffer.alloc(TOO_MUCH)).toString('latin1');
    const table = `<</Type/XRef /W [1 2 1] /Size 3 /Root 2 0 R /Filter/FlateDecode /Length ${data.length}>>`;
    const file = `%PDF-1.7\n1 0 obj\n${table}\nstream\n${data}\nendstream\nendobj\nstartxref\n9\n%%EOF\n`;
    await expect(read(Buffer.from(file, 'latin1'))).rejects.toMatchObject(REFUSAL);
    await expect(info(Buffer.from(file, 'latin1'), { limits })).rejects.toMatchObject(REFUSAL);
  });

  it('is refused in an encrypted file', async () => {
    const { bytes } = await encrypt(withParts(BOMB), { password: 'tern' });
    const reading = convert(bytes, { to: 'md', parse: { password: 'tern' }, limits });
    await expect(reading).rejects.toMatchObject(REFUSAL);
  });

  it('is refused as a JPEG that is far larger than the file says', async () => {
    const { data } = encode({ width: 200, height: 200, data: Buffer.alloc(200 * 200 * 4) });
    await expect(draw(withXObject(packed('/DCTDecode', data, grey(10))))).rejects.toMatchObject(REFUSAL);
  });
});

describe('streams that are each within the limit', () => {
  const blank = BLANK_STREAMS.Flate(MOST_OF_IT);

  it.each([
    ['on one page', { times: 2 }],
    ['on several pages', { pages: 3 }],
  ])('are refused for their sum %s', async (_name, repeats) => {
    for (const open of [read, draw, mark]) await expect(open(withParts(blank, repeats))).rejects.toMatchObject(REFUSAL);
  });

  it('may come to any sum where they shrink as real content does', async () => {
    const moves = Array.from({ length: 3000 }, (_, step) => `${step ** 2 % 997} ${step ** 3 % 991} m n`);
    const pdf = withParts(flate(moves.join('\n')), { pages: 8 });
    for (const open of [read, draw, mark]) expect((await open(pdf)).warnings).toEqual([]);
  });

  it('may come to any sum as blank pictures on pages of their own', async () => {
    const pictures = Array.from({ length: 4 }, (_, page) => [
      `picture${page}`,
      flate(Buffer.alloc(250 ** 2), grey(250)),
    ]);
    const pdf = drawnPdf(
      pictures.map(([name], page) => [
        lines(72, 200 + 90 * page, PROSE),
        `q 20 0 0 20 ${90 * page} 300 cm /${name} Do Q`,
      ]),
      {
        resources: `/XObject <<${pictures.map(([name]) => `/${name} @${name}`).join(' ')}>>`,
        objects: Object.fromEntries(pictures),
      },
    );
    for (const open of [read, draw]) expect((await open(pdf)).warnings.filter(({ loss }) => loss)).toEqual([]);
  });
});

describe('LZW', () => {
  const data = Buffer.from(Array.from({ length: 9000 }, (_, line) => `${line ** 3 % 9973}`).join(' '));

  it('is decoded through every width of code and a new table', () => {
    const codes = lzw(data);
    expect(Buffer.from(decodeLzw(codes, 1, measureLzw(codes, 1))).equals(data)).toBe(true);
  });

  it('is written by these tests as pdf.js reads it', async () => {
    const content = Buffer.from(`% ${data}\n${text(72, 100, 'Ferry times')}`);
    const pdf = drawnPdf([[]], { objects: { content0: packed('/LZWDecode', lzw(content)) } });
    expect((await read(pdf)).text()).toContain('Ferry times');
  });
});
