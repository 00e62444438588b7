import { createDocument, InvalidDocumentError, OptionError, renderToString } from 'refolio';
import { describe, expect, it } from 'vitest';
import { blocksOf, heading, paragraph, text } from '../helpers/documents.js';
import { solidPng } from '../helpers/pictures.js';

describe('the builder', () => {
  it('makes plain data', () => {
    const document = createDocument({ title: 'Invoice' }).heading('Invoice 1042').paragraph('Due: 500').build();
    expect(document).toEqual({
      metadata: { title: 'Invoice' },
      sections: [{ blocks: [heading(1, 'Invoice 1042'), paragraph('Due: 500')] }],
      notes: {},
      assets: {},
    });
  });

  it('takes spans, links, notes and maths in a line, and merges what is alike', () => {
    const document = createDocument()
      .paragraph([
        'a',
        'b ',
        { text: 'c', bold: true },
        { text: 'd', link: '#top' },
        { footnote: 'e' },
        { math: 'x^2' },
      ])
      .paragraph({ comment: 'Check this', author: 'Audit' })
      .build();
    expect(blocksOf(document)[0].runs).toEqual([
      text('ab '),
      text('c', { bold: true }),
      text('d', undefined, { anchor: 'top' }),
      { type: 'noteReference', note: '1' },
      { type: 'math', tex: 'x^2' },
    ]);
    expect(document.notes).toEqual({
      1: { kind: 'footnote', blocks: [paragraph('e')] },
      2: { kind: 'comment', author: 'Audit', blocks: [paragraph('Check this')] },
    });
  });

  it('nests lists, quotes and code', async () => {
    const document = createDocument()
      .list(['one', { content: 'two', items: ['inner'] }], { start: 3 })
      .quote((inside) => inside.paragraph('Run:').code('ls', 'sh'))
      .build();
    expect(await renderToString(document, 'md')).toBe(
      '3. one\n4. two\n   1. inner\n\n> Run:\n>\n> ```sh\n> ls\n> ```\n',
    );
  });

  it('keeps the types and spans of cells', () => {
    const rows = [[{ content: 'Head', colSpan: 3 }], [1.5, new Date('2025-03-04'), null]];
    const [table] = blocksOf(createDocument().table(rows).build());
    expect(table.headerRows).toBe(1);
    expect(table.rows[0].cells[0].colSpan).toBe(3);
    expect(table.rows[1].cells.map((cell) => cell.value)).toEqual([
      { type: 'number', value: 1.5 },
      { type: 'date', value: '2025-03-04' },
      undefined,
    ]);
  });

  it('stores a picture once, and keeps a path as a reference', () => {
    const document = createDocument().image(solidPng(), { alt: 'a' }).image(solidPng()).image('logo.png').build();
    expect(Object.values(document.assets).map((asset) => asset.mediaType)).toEqual(['image/png']);
    expect(blocksOf(document)[2].image).toEqual({ type: 'image', src: 'logo.png' });
  });

  it("drops a picture's own height when it is given another width", () => {
    const [figure] = blocksOf(
      createDocument().image({ bytes: solidPng(), width: 40, height: 30, alt: 'a' }, { width: 80 }).build(),
    );
    expect(figure.image).toEqual({ type: 'image', asset: expect.any(String), alt: 'a', width: 80 });
  });

  it('hands page set-up and furniture on to the next section, but not the first-page header', () => {
    const { sections } = createDocument()
      .page({ size: 'Letter', margins: '1in' })
      .footer('{page}')
      .firstHeader('')
      .watermark('Draft')
      .paragraph('a')
      .section()
      .page({ orientation: 'landscape' })
      .paragraph('b')
      .build();
    expect(sections.map(({ page }) => [page.width, page.height, page.margins.left])).toEqual([
      [612, 792, 72],
      [792, 612, 72],
    ]);
    expect(sections[1].footer[0].runs).toEqual([{ type: 'field', field: 'page' }]);
    expect(sections.map((section) => section.firstHeader)).toEqual([[], undefined]);
  });

  it('gives a copy that later calls do not change', () => {
    const builder = createDocument().paragraph('a');
    const first = builder.build();
    builder.paragraph('b');
    expect(blocksOf(first)).toHaveLength(1);
  });

  it('refuses what is no content', () => {
    expect(() => createDocument().paragraph(undefined)).toThrow(InvalidDocumentError);
    expect(() => createDocument().image(Promise.resolve(solidPng()))).toThrow('Await it first');
    expect(() => createDocument().heading('a', 9).build()).toThrow(InvalidDocumentError);
    expect(() => createDocument().page({ size: 'A44' })).toThrow(OptionError);
  });
});
