import { createCanvas, loadImage } from '@napi-rs/canvas';
import { convert, createConverter, createDocument, parse, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { solidPng } from '../../helpers/pictures.js';
import { greyPage, packBits, tiff } from '../../helpers/tiffs.mjs';
import { BMP, GIF } from '../../helpers/unwritten.mjs';

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="100"><title>Route</title>
<text y="40">Pier <tspan fill="red">4</tspan><tspan y="80">North</tspan></text></svg>`;
const END_OF_LINE = '000000000001';

const codes = ({ warnings }) => warnings.map(({ code, loss }) => `${code} ${loss}`);
const sizes = ({ sections }) => sections.map(({ page }) => [page.width, page.height]);

/** The red of each pixel, row by row, as another decoder finds it. */
async function reds(bytes) {
  const surface = await toSurface(bytes);
  return [
    ...surface.getImageData(0, 0, surface.canvas.width, surface.canvas.height).data.filter((_, at) => at % 4 === 0),
  ];
}

async function pagesIn(bytes, options = {}) {
  const { sections, assets } = await parse(bytes, options);
  return Promise.all(sections.map(({ blocks: [{ image }] }) => reds(assets[image.asset].bytes)));
}

describe('a picture as input', () => {
  it.each([
    ['png', async () => solidPng(8, 8, [255, 0, 0, 255])],
    ['gif', async () => GIF],
    ['bmp', async () => BMP],
    ['webp', () => redCanvas().encode('webp', 100)],
    ['jpeg', () => redCanvas().encode('jpeg', 100)],
  ])('is told by its content, and fills a page of a PDF: %s', async (_, make) => {
    const pdf = await convert(await make(), { to: 'pdf' });
    expect(codes(pdf)).toEqual(['PAGE_WITHOUT_TEXT false']);
    const drawn = await convert(pdf.bytes, { to: 'png', render: { width: 4 } });
    const { data } = (await toSurface(drawn.bytes)).getImageData(2, 2, 1, 1);
    expect([data[0] > 250, data[1] < 5, drawn.files]).toEqual([true, true, []]);
  });

  it('is a picture in Markdown, whose reader is told that its text is missing', async () => {
    const result = await convert(solidPng(), { to: 'md' });
    expect([result.text().startsWith('![]('), codes(result)]).toEqual([true, ['PAGE_WITHOUT_TEXT true']]);
  });

  it.each([{ to: 'txt' }, { to: 'chunks' }, { to: 'md', parse: { images: false } }])(
    'is refused where nothing would be left: %o',
    async (options) => {
      await expect(convert(solidPng(), options)).rejects.toMatchObject({ code: 'NO_READABLE_TEXT' });
    },
  );

  it('is no wider than A4 unless it states its true size', async () => {
    expect(sizes(await parse(solidPng(1000, 2000)))).toEqual([[595.28, 1190.56]]);
    expect(sizes(await parse(solidPng(200_000, 1)))).toEqual([[841.89, 0.01]]);
    const scan = greyPage(0, { width: 3000, height: 1, data: Array(3000).fill(0), across: 300, down: 300 });
    expect(sizes(await parse(tiff([scan])))).toEqual([[720, 0.24]]);
  });

  it('keeps the words of an SVG, in a PDF and as its description', async () => {
    const pdf = await convert(SVG, { to: 'pdf' });
    expect([codes(pdf), (await convert(pdf.bytes, { to: 'txt' })).text()]).toEqual([
      [],
      expect.stringContaining('Pier 4'),
    ]);
    expect((await convert(SVG, { to: 'md' })).text()).toContain('![Route Pier 4 North](');
  });

  it('shows all of an SVG that states no size', async () => {
    const svg = (root) =>
      `<svg xmlns="http://www.w3.org/2000/svg" ${root}><rect x="592" y="392" width="200" height="200"/></svg>`;
    expect(sizes(await parse(svg('width="100%" height="100%"')))).toEqual([[600, 450]]);
    expect(sizes(await parse(svg('width="400"')))).toEqual([[300, 450]]);
    expect(sizes(await parse(svg('').replace('<rect', '<text y="20">Pier</text><rect')))).toEqual([[842.25, 595.5]]);
    const drawn = await convert(svg(''), { to: 'png', render: { width: 8 } });
    expect((await reds(drawn.bytes))[4 * 8 + 6]).toBe(0);
  });

  it('keeps its shape where it is larger than a page can be', async () => {
    const poster = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40000 20000"/>';
    expect(sizes(await parse(poster))).toEqual([[14400, 7200]]);
  });

  it('is not taken for an SVG where a piece of HTML starts with an icon', async () => {
    const formats = [];
    const converter = createConverter({ transforms: [(document, { from }) => formats.push(from) && document] });
    await converter.parse(`${SVG}<p>Sailings`);
    expect(formats).not.toContain('svg');
  });
});

describe('a TIFF', () => {
  it('gives all its pages or those asked for, and no thumbnail', async () => {
    const file = tiff([greyPage(10), greyPage(99, { subfileType: 1 }), greyPage(20), greyPage(30)], { isLoop: true });
    expect((await pagesIn(file)).map(([first]) => first)).toEqual([10, 20, 30]);
    expect(await pagesIn(file, { parse: { pages: '2' } })).toEqual([[20, 20, 20, 20]]);
    expect((await convert(file, { to: 'png' })).files.map(({ name }) => name)).toEqual(['page-2.png', 'page-3.png']);
  });

  // Two white pixels, three black and three white; and under them the black moved one to the right.
  it.each([
    [{ compression: 2 }, '0111 10 1000 000000 1000 10 0111'],
    [{ compression: 3 }, `${END_OF_LINE} 0111 10 1000 ${END_OF_LINE} 1000 10 0111`],
    [{ compression: 3, t4Options: 1 }, `${END_OF_LINE} 1 0111 10 1000 ${END_OF_LINE} 0 011 011 1`],
    [{ compression: 4 }, '001 0111 10 1 011 011 1'],
  ])('is decoded from the fax coding %o', async (fields, bits) => {
    const [page] = await pagesIn(tiff([{ width: 8, height: 2, photometric: 0, data: packBits(bits), ...fields }]));
    expect(page.map((red) => (red ? '.' : '#')).join('')).toBe('..###......###..');
  });

  it('goes on after a bad line of a fax, and says so', async () => {
    const bits = `${END_OF_LINE} 0111 10 1000 ${END_OF_LINE} 11011 ${END_OF_LINE} 10011`;
    const file = tiff([{ width: 8, height: 3, photometric: 0, compression: 3, data: packBits(bits) }]);
    expect((await pagesIn(file))[0].map((red) => (red ? '.' : '#')).join('')).toBe('..###.....###...........');
    expect(codes(await convert(file, { to: 'pdf' }))).toContain('IMAGE_INCOMPLETE true');
  });

  it('shows a fax of half the rows in its true proportions, and a turned page upright', async () => {
    const fax = tiff([greyPage(0, { data: [1, 2, 3, 4], across: 200, down: 100 })]);
    expect([sizes(await parse(fax)), await pagesIn(fax)]).toEqual([[[1.5, 3]], [[1, 2, 1, 2, 3, 4, 3, 4]]]);
    expect(await pagesIn(tiff([greyPage(0, { data: [1, 2, 3, 4], orientation: 6 })]))).toEqual([[3, 1, 4, 2]]);
  });

  it('leaves out a page of a rare kind, and is refused if it has no other', async () => {
    const rare = greyPage(0, { compression: 34712 });
    const { warnings } = await convert(tiff([greyPage(1), rare]), { to: 'pdf' });
    expect(warnings.filter(({ loss }) => loss)).toMatchObject([{ code: 'IMAGE_UNSUPPORTED', page: 2 }]);
    await expect(parse(tiff([rare]))).rejects.toMatchObject({ code: 'UNSUPPORTED_FORMAT' });
  });

  it('says that it is cut off', async () => {
    const whole = tiff([greyPage(1), greyPage(2)]);
    expect(codes(await convert(whole.subarray(0, -30), { to: 'pdf' }))).toContain('IMAGE_INCOMPLETE true');
    await expect(parse(whole.subarray(0, 12))).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });

  it('is held to the limits, page by page and in all', async () => {
    const blank = { width: 8000, height: 8000, compression: 4, data: Array(1000).fill(0xff) };
    const exceeded = { code: 'LIMIT_EXCEEDED' };
    await expect(parse(tiff([{ ...blank, width: 1e6 }]))).rejects.toMatchObject(exceeded);
    await expect(parse(tiff(Array(3).fill(blank)), { limits: { inflatedBytes: 5e6 } })).rejects.toMatchObject(exceeded);
  });

  it.each(['pdf', 'html'])('is drawn where a Word file holds it, in %s', async (to) => {
    const docx = await render(
      createDocument()
        .image(tiff([greyPage(77)]), { width: 100 })
        .build(),
      'docx',
    );
    const result = await convert(docx, { to });
    const [{ bytes }] = Object.values((await parse(result.bytes)).assets);
    expect([codes(result), await reds(bytes)]).toEqual([[], [77, 77, 77, 77]]);
  });
});

function redCanvas() {
  const canvas = createCanvas(16, 16);
  const surface = canvas.getContext('2d');
  surface.fillStyle = '#f00';
  surface.fillRect(0, 0, 16, 16);
  return canvas;
}

async function toSurface(bytes) {
  const picture = await loadImage(Buffer.from(bytes));
  const surface = createCanvas(picture.width, picture.height).getContext('2d');
  surface.drawImage(picture, 0, 0);
  return surface;
}
