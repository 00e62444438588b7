import { createCanvas, loadImage } from '@napi-rs/canvas';
import { convert, createDocument, render } from 'refolio';
import { beforeAll, describe, expect, it } from 'vitest';
import { PROSE_TEXT } from '../../../helpers/drawn-pdf.js';
import { greyPage, tiff } from '../../../helpers/tiffs.mjs';

const SOURCE = `# Summer sailings\n\n${PROSE_TEXT}\n\n- Bring a warm coat\n- Keep your ticket\n`;
const pictures = {};

beforeAll(async () => {
  for (const to of ['png', 'jpeg']) {
    pictures[to] = (await convert(SOURCE, { from: 'md', to, render: { dpi: 200 } })).bytes;
  }
});

describe('OCR', () => {
  it.each(['png', 'jpeg'])('finds the heading, paragraph and list in a %s file', async (kind) => {
    const result = await convert(pictures[kind], { to: 'md', parse: { ocr: true } });
    expect(result.text()).toBe(SOURCE);
    expect(result.warnings).toMatchObject([{ code: 'OCR_USED', loss: false }]);
  });

  it('reads the scanned page of a PDF, and leaves the page with text alone', async () => {
    const document = createDocument().paragraph('Typed text.').pageBreak().image(pictures.png).build();
    const pdf = await render(document, 'pdf', { render: { tagged: false, page: { margins: 0 } } });
    const result = await convert(pdf, { to: 'md', parse: { ocr: true } });
    expect(result.text()).toContain(`Typed text.\n\n${SOURCE}`);
    expect(result.warnings).toMatchObject([{ code: 'OCR_USED', page: 2 }]);
  });

  it('reads each page of a TIFF, and keeps one without text as a picture', async () => {
    const picture = await loadImage(Buffer.from(pictures.png));
    const { width, height } = picture;
    const surface = createCanvas(width, height).getContext('2d');
    surface.drawImage(picture, 0, 0);
    const data = surface.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 === 0);
    const file = tiff([
      greyPage(255, { width: 90, height: 90, data: Array(8100).fill(255) }),
      greyPage(0, { width, height, data }),
    ]);
    const result = await convert(file, { to: 'md', parse: { ocr: true } });
    expect([result.text().startsWith('![]('), result.text().endsWith(SOURCE)]).toEqual([true, true]);
    expect(result.warnings).toMatchObject([
      { code: 'PAGE_WITHOUT_TEXT', page: 1 },
      { code: 'OCR_USED', page: 2 },
    ]);
  });

  it('must be asked for', async () => {
    await expect(convert(pictures.png, { to: 'txt' })).rejects.toMatchObject({
      code: 'NO_READABLE_TEXT',
      message: expect.stringContaining('ocr'),
    });
  });

  it('names the command that installs a missing language', async () => {
    await expect(convert(pictures.png, { to: 'md', parse: { ocr: 'deu' } })).rejects.toMatchObject({
      code: 'MISSING_DEPENDENCY',
      message: expect.stringContaining('npm install tesseract.js @tesseract.js-data/deu'),
    });
  });
});
