import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { convert, convertFile, createConverter, createDocument, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';

async function look(bytes) {
  const picture = await loadImage(Buffer.from(bytes));
  const surface = createCanvas(picture.width, picture.height).getContext('2d');
  surface.drawImage(picture, 0, 0);
  const at = (x, y) => [...surface.getImageData(x, y, 1, 1).data].slice(0, 3);
  return { size: [picture.width, picture.height], at };
}

const COLOURS = ['#ff0000', '#00ff00', '#0000ff'];
const colouredPages = {
  ...createDocument().build(),
  sections: COLOURS.map((background) => ({
    page: { width: 288, height: 144, margins: { top: 10, right: 10, bottom: 10, left: 10 }, background },
    blocks: [{ type: 'paragraph', runs: [{ type: 'text', text: background }] }],
  })),
};

describe('pages as pictures', () => {
  it('draws text at 150 dots to the inch on white', async () => {
    const { bytes, mediaType } = await convert('# ████', { from: 'md', to: 'png' });
    const { size, at } = await look(bytes);
    expect(mediaType).toBe('image/png');
    expect(size).toEqual([1240, 1754]);
    expect(at(5, 5)).toEqual([255, 255, 255]);
    expect(Math.max(...at(160, 170))).toBeLessThan(128);
  });

  it('gives the first chosen page as bytes and the others as files', async () => {
    const pdf = await render(colouredPages, 'pdf');
    const { bytes, files } = await convert(pdf, { to: 'png', render: { pages: '2-', dpi: 36 } });
    const first = await look(bytes);
    expect([first.size, first.at(130, 40)]).toEqual([
      [144, 72],
      [0, 255, 0],
    ]);
    expect(files.map(({ name }) => name)).toEqual(['page-3.png']);
    expect((await look(files[0].bytes)).at(130, 40)).toEqual([0, 0, 255]);
  });

  it('saves further pages beside the first', async () => {
    const folder = scratchFolder({ 'in.pdf': await render(colouredPages, 'pdf') });
    await convertFile(join(folder, 'in.pdf'), join(folder, 'a.jpg'), { render: { width: 100 } });
    expect(readdirSync(folder).sort()).toEqual(['a-2.jpg', 'a-3.jpg', 'a.jpg', 'in.pdf']);
  });

  it('opens a locked PDF with its password', async () => {
    const pdf = await render(colouredPages, 'pdf', { render: { password: 'open' } });
    await expect(convert(pdf, { to: 'png' })).rejects.toMatchObject({ code: 'PASSWORD_REQUIRED' });
    const { bytes } = await convert(pdf, { to: 'png', parse: { password: 'open' }, render: { pages: 1, width: 50 } });
    expect((await look(bytes)).at(45, 12)).toEqual([255, 0, 0]);
  });

  it('makes a thumbnail of a picture', async () => {
    const { bytes } = await convert(solidPng(400, 300), { to: 'jpeg', render: { width: 40 } });
    expect([...bytes.subarray(0, 2)]).toEqual([0xff, 0xd8]);
    expect((await look(bytes)).size).toEqual([40, 30]);
  });

  it('says that typesetting options do nothing to a PDF', async () => {
    const pdf = await render(colouredPages, 'pdf');
    const { warnings } = await convert(pdf, { to: 'png', render: { watermark: 'Draft', width: 20 } });
    expect(warnings).toMatchObject([{ code: 'OPTION_IGNORED', loss: false }]);
  });

  it('never goes round a transform', async () => {
    const blanking = createConverter({ transforms: [(document) => ({ ...document, sections: [{ blocks: [] }] })] });
    const { bytes, files } = await blanking.convert(await render(colouredPages, 'pdf'), { to: 'png' });
    expect(files).toEqual([]);
    expect((await look(bytes)).at(130, 40)).toEqual([255, 255, 255]);
  });

  it.each([
    [{ dpi: 100_000 }, 'LIMIT_EXCEEDED'],
    [{ pages: 9 }, 'INVALID_OPTION'],
  ])('refuses %j', async (options, code) => {
    await expect(render(colouredPages, 'png', { render: options })).rejects.toMatchObject({ code });
  });
});
