import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, text } from '../../helpers/drawn-pdf.js';

describe('a file that was merged from many', () => {
  const count = 250;
  const nameOf = (index: number): string => [...String(index)].map((digit) => 'bcdfghjklm'[Number(digit)]).join('a');
  // Each page has a font of its own.
  const pages = Array.from({ length: count }, (_, index) => [text(72, 400, `The ferry is called ${nameOf(index)}.`)]);

  it('keeps the text of every page', async () => {
    const result = await convert(drawnPdf(pages), { to: 'txt' });
    expect(result.text().match(/(?<=called )\w+/g)).toEqual(pages.map((_, index) => nameOf(index)));
    expect(result.warnings).toEqual([]);
  });

  it('keeps a link from its last page to its second', async () => {
    const entries = Array(count).fill('');
    entries[count - 1] = '/Annots [<</Subtype/Link /Rect [70 435 300 455] /Dest [@page2 /Fit]>>]';
    const { blocks } = (await parse(drawnPdf(pages, { entries }))).sections[0];
    const runs = blocks.map((block) => (block.type === 'paragraph' ? block.runs : []));
    const anchor = runs[1].find((run) => run.type === 'anchor');
    expect(anchor).toBeDefined();
    expect(runs[count - 1][0]).toMatchObject({ link: { anchor: anchor?.id } });
  });
});
