import { deflateSync } from 'node:zlib';
import { createDocument, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { typeset } from '../../../helpers/typeset.js';

const pagesOf = (...texts) => texts.reduce((builder, text) => builder.paragraph(text).pageBreak(), createDocument());
const stationery = (options?, ...texts) => render(pagesOf(...texts).build(), 'pdf', { render: options });
const textsOf = ({ pages }) => pages.map((page) => page.texts.map(({ text }) => text));

/** A one-page file whose content is `data`. Readers find its objects without a table. */
function fileWith(filter, data) {
  const head = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>> endobj
4 0 obj <</Filter ${filter}/Length ${data.length}>> stream\n`;
  return Buffer.concat([Buffer.from(head), data, Buffer.from('\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF')]);
}

describe('a letterhead', () => {
  it('lies behind the pages in order, and its last page repeats', async () => {
    const letterhead = await stationery({}, 'First', 'Later');
    expect(textsOf(await typeset(pagesOf('a', 'b', 'c').build(), { letterhead }))).toEqual([
      ['First', 'a'],
      ['Later', 'b'],
      ['Later', 'c'],
    ]);
  });

  it('comes from the builder too, and may be locked against editing', async () => {
    const locked = await stationery({ permissions: { modify: false } }, 'Firm');
    expect(textsOf(await typeset(createDocument().letterhead(locked).paragraph('a').build()))).toEqual([['Firm', 'a']]);
  });

  it('is scaled to the page', async () => {
    const letterhead = await stationery({}, 'Firm');
    const { find } = await typeset(pagesOf('Body').build(), { letterhead, page: { size: 'A6' } });
    expect(find('Firm').size).toBeCloseTo(5.5, 1);
  });

  it('is refused as an option, and left out of a document, when it cannot be read', async () => {
    for (const letterhead of [new Uint8Array(9), await stationery({ password: 'secret' }, 'Firm')]) {
      await expect(typeset('a', { letterhead })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
      const { warnings } = await typeset(createDocument().letterhead(letterhead).paragraph('a').build());
      expect(warnings).toMatchObject([{ code: 'LETTERHEAD_UNREADABLE' }]);
    }
  });

  it.each([
    ['/FlateDecode', deflateSync(Buffer.alloc(200_000, ' '))],
    ['[/FlateDecode/FlateDecode]', deflateSync(deflateSync(Buffer.alloc(200_000, ' ')))],
  ])('may not unpack beyond the limit through %s', async (filter, data) => {
    const attempt = (inflatedBytes) =>
      render(pagesOf('a').build(), 'pdf', {
        render: { letterhead: fileWith(filter, data) },
        limits: { inflatedBytes },
      });
    await expect(attempt(100_000)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    await expect(attempt(300_000)).resolves.toBeInstanceOf(Uint8Array);
  });
});
