import type { Canvas } from '@napi-rs/canvas';
import { convert, createDocument, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, grid, PROSE_TEXT, text } from '../../../helpers/drawn-pdf.js';
import { rowsIn, scan, shade } from '../../../helpers/scans.js';

const SAILINGS = [
  ['Harbour', 'Leaves', 'Fare'],
  ['North quay', '08:15', '12.50'],
  ['South quay', '09:40', '14.00'],
  ['Lighthouse', '11:05', '21.75'],
];
const EDGES = [5, 105, 185, 265];

const scanTable = () => scan([grid(EDGES, 5, 4), cells(EDGES, 5, SAILINGS)], 270, 90);

function scanChart() {
  const months = ['March', 'April', 'August', 'October', 'November', 'December'];
  const bars = months.map((month, index) => [
    text(5, 18 + index * 20, month),
    shade(0.4, 70, 6 + index * 20, 60 + index * 20, 16),
  ]);
  return scan(bars, 270, 130);
}

function pageWith(picture: Canvas, before: string, after: string, tagged = false) {
  const builder = createDocument();
  if (before) builder.paragraph(before);
  builder.image(picture.toBuffer('image/png'), { width: picture.width / 2 });
  if (after) builder.paragraph(after);
  return render(builder.build(), 'pdf', { render: { tagged } });
}

describe('a picture on a page of text', () => {
  it.each([false, true])('is read in its place, if it shows a table (tags: %s)', async (tagged) => {
    const pdf = await pageWith(await scanTable(), PROSE_TEXT, 'Dogs travel free.', tagged);
    const markdown = (await convert(pdf, { to: 'md', parse: { ocr: true } })).text();
    expect(rowsIn(markdown)).toEqual(SAILINGS);
    expect(markdown).toMatch(/in winter\.\n\n\| Harbour[^!]*21\.75 \|\n\nDogs travel free\.\n$/);
  });

  it('stays a picture, and adds no words, if it shows a chart', async () => {
    const pdf = await pageWith(await scanChart(), PROSE_TEXT, '');
    const result = await convert(pdf, { to: 'md', parse: { ocr: true } });
    expect(result.text()).toMatch(/in winter\.\n\n!\[\]\([^)]*\)\n$/);
    expect(result.warnings).toMatchObject([{ code: 'PICTURE_NOT_READ', loss: false }]);
  });
});

describe('without OCR', () => {
  it('a page that is mostly a picture of text says so', async () => {
    const { warnings } = await convert(await pageWith(await scanTable(), 'Sailings', ''), { to: 'md' });
    expect(warnings).toMatchObject([{ code: 'PICTURE_NOT_READ', page: 1, loss: true }]);
  });

  it('a page that is mostly a picture of something else does not', async () => {
    const drawing = await scan([shade(0.5, 20, 20, 100, 60), shade(0.2, 90, 50, 150, 60)], 270, 130);
    expect((await convert(await pageWith(drawing, 'Sailings', ''), { to: 'md' })).warnings).toEqual([]);
  });

  it('a page with nothing but a small picture says so, and keeps it', async () => {
    const result = await convert(await pageWith(await scanTable(), '', ''), { to: 'md' });
    expect(result.text()).toContain('![](');
    expect(result.warnings).toMatchObject([{ code: 'PAGE_WITHOUT_TEXT', page: 1, loss: true }]);
  });
});
