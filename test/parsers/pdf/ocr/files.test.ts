import { convert, createDocument, render } from 'refolio';
import { beforeAll, describe, expect, it } from 'vitest';
import { PROSE_TEXT } from '../../../helpers/drawn-pdf.js';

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

  it('must be asked for', async () => {
    await expect(convert(pictures.png, { to: 'md' })).rejects.toMatchObject({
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
