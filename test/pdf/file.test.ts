import { getDocument, PermissionFlag } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { createDocument, render } from 'refolio';
import { describe, expect, it, onTestFinished } from 'vitest';
import { svg } from '../helpers/drawings.js';
import { solidPng } from '../helpers/pictures.js';
import { times, typeset } from '../helpers/typeset.js';

const METADATA = {
  title: 'Fähre (nord) \\ 港',
  author: 'Harbour Line & Co',
  keywords: ['fares', 'routes'],
  language: 'en-GB',
  created: '2025-03-04T09:30:00+01:00',
  custom: { 'Cost centre': 42 },
};

const report = (metadata = METADATA) =>
  createDocument(metadata)
    .footer('Page {page}')
    .heading('Fares')
    .paragraph(['See ', { text: 'the site', link: 'https://example.com/fähre' }, { footnote: 'A note' }])
    .list(['One'])
    .table([['Route'], ['North']])
    .image(solidPng(), { alt: 'A ferry' });

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

async function opened(bytes, password?) {
  const task = getDocument({ data: bytes.slice(), password, verbosity: 0 });
  onTestFinished(() => task.destroy());
  return task.promise;
}

describe('the file', () => {
  it('has the same bytes each time, and another id for another document', async () => {
    const [first, second, other] = await Promise.all(
      [report(), report(), report().paragraph('More')].map((each) => typeset(each.build())),
    );
    expect(second.bytes).toEqual(first.bytes);
    expect(other.pdf.fingerprints[0]).not.toBe(first.pdf.fingerprints[0]);
  });

  it('says the same in its information and in XMP', async () => {
    const { info, metadata } = await (await typeset(report().build())).pdf.getMetadata();
    expect(info).toMatchObject({
      Title: METADATA.title,
      Author: METADATA.author,
      Keywords: 'fares, routes',
      Language: 'en-GB',
      CreationDate: 'D:20250304083000Z',
      Custom: { 'Cost centre': '42' },
    });
    expect(metadata.get('dc:title')).toBe(METADATA.title);
    expect(metadata.get('dc:creator')).toEqual([METADATA.author]);
    expect(metadata.get('xmp:createdate')).toBe('2025-03-04T08:30:00Z');
  });

  it('finds each of many pages', async () => {
    const builder = createDocument();
    for (const index of times(70, String)) builder.paragraph(index).pageBreak();
    expect((await typeset(builder.build())).lines.flat()).toEqual(times(70, String));
  });

  it('holds addresses in ASCII, and comments as sticky notes', async () => {
    const { pages } = await typeset(
      report()
        .paragraph(['Due', { comment: 'Check it', author: 'Audit' }])
        .build(),
    );
    const annotations = await pages[0].source.getAnnotations();
    expect(annotations).toContainEqual(expect.objectContaining({ url: 'https://example.com/f%C3%A4hre' }));
    expect(annotations.at(-1)).toMatchObject({
      subtype: 'Text',
      contentsObj: { str: 'Check it' },
      titleObj: { str: 'Audit' },
    });
  });

  it('asks viewers for what the options say', async () => {
    const viewer = { panel: 'outline', layout: 'book', fit: 'page', printActualSize: true, duplex: 'longEdge' };
    const { pdf } = await typeset(report().build(), { viewer });
    expect([await pdf.getPageMode(), await pdf.getPageLayout()]).toEqual(['UseOutlines', 'TwoPageRight']);
    expect((await pdf.getOpenAction()).dest[1]).toEqual({ name: 'Fit' });
    expect(await pdf.getViewerPreferences()).toEqual({
      DisplayDocTitle: true,
      PrintScaling: 'None',
      Duplex: 'DuplexFlipLongEdge',
    });
  });
});

describe('tags', () => {
  it('say what the content means', async () => {
    const tags = nodesOf(await (await typeset(report().build())).pages[0].source.getStructTree());
    const roles = ['Document', 'H1', 'P', 'Link', 'L', 'LI', 'Lbl', 'LBody', 'Table', 'TR', 'TH', 'TD', 'Note'];
    expect(tags.map(({ role }) => role)).toEqual(expect.arrayContaining(roles));
    expect(tags).toContainEqual(expect.objectContaining({ role: 'Figure', alt: 'A ferry' }));
  });

  it('cover all text but page furniture, which is marked as such', async () => {
    const { pages } = await typeset(report().watermark('Draft').build());
    const { items } = await pages[0].source.getTextContent({ includeMarkedContent: true });
    const marks = [];
    const untagged = [];
    for (const { type, tag, id, str } of items) {
      if (type === 'endMarkedContent') marks.pop();
      else if (type) marks.push({ tag, id });
      else if (str.trim() && !marks[0]?.id) untagged.push([marks[0]?.tag, str]);
    }
    expect(untagged).toEqual([
      ['Artifact', 'Page 1'],
      ['Artifact', 'Draft'],
    ]);
  });

  it('can be left out', async () => {
    const { pdf, pages } = await typeset(report().build(), { tagged: false });
    expect([await pdf.getMarkInfo(), await pages[0].source.getStructTree()]).toEqual([null, null]);
  });
});

describe('passwords', () => {
  it('lock the file, and each opens it', async () => {
    const bytes = await render(report().build(), 'pdf', { render: { password: 'sésame', ownerPassword: 'owner' } });
    expect(Buffer.from(bytes).includes('Harbour')).toBe(false);
    for (const wrong of [undefined, 'sesame']) await expect(opened(bytes, wrong)).rejects.toThrow(/password/i);
    for (const right of ['sésame', 'owner']) {
      expect((await (await opened(bytes, right)).getMetadata()).info.Title).toBe(METADATA.title);
    }
  });

  it('are not needed to open a file that only has permissions', async () => {
    const { pdf, find } = await typeset(report().build(), { permissions: { copy: false } });
    expect(find('Fares')).toBeDefined();
    expect(await pdf.getPermissions()).toContain(PermissionFlag.PRINT);
    expect(await pdf.getPermissions()).not.toContain(PermissionFlag.COPY);
  });
});

describe('conformance', () => {
  it.each([
    ['pdf/a-2b', 'pdfaid:part', '2'],
    ['pdf/ua-1', 'pdfuaid:part', '1'],
  ])('claims %s for a document that meets it', async (conformance, property, part) => {
    const { pdf } = await typeset(report().build(), { conformance });
    expect((await pdf.getMetadata()).metadata.get(property)).toBe(part);
  });

  const raw = (change) => ({ onPage: ({ objects }) => change(objects) });
  const annotation = raw(({ page }) =>
    Object.assign(page.value, { Annots: [{ Subtype: 'Square', Rect: [0, 0, 9, 9] }] }),
  );
  const clips = `<clipPath id="c"><rect width="9" height="9"/></clipPath>${'<g clip-path="url(#c)">'.repeat(30)}<circle r="9"/>${'</g>'.repeat(30)}`;

  it.each([
    ['pdf/a-2b', '6.1.3', report(), { password: 'secret' }],
    ['pdf/a-2b', '6.1.13', report().image(svg(clips)), {}],
    ['pdf/a-2b', '6.2.4.3', report(), raw((objects) => objects.write('0 0 0 1 k'))],
    [
      'pdf/a-2b',
      '6.2.11.4.1',
      report(),
      raw((objects) => objects.resource('Font', { Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica' })),
    ],
    ['pdf/a-2b', '6.3.2', report(), annotation],
    ['pdf/a-2b', '6.5.1', report(), raw(({ catalog }) => Object.assign(catalog, { OpenAction: { S: 'JavaScript' } }))],
    ['pdf/ua-1', '7.1', report({ language: 'en' }), {}],
    ['pdf/ua-1', '7.1', report(), { tagged: false }],
    ['pdf/ua-1', '7.2', report({ title: 'Fares' }), {}],
    ['pdf/ua-1', '7.3', report().image(solidPng()), {}],
    ['pdf/ua-1', '7.4.2', report().heading('Deep', 3), {}],
    ['pdf/ua-1', '7.18.1', report(), annotation],
  ])('refuses %s naming clause %s (%#)', async (conformance, clause, builder, options) => {
    await expect(render(builder.build(), 'pdf', { render: { conformance, ...options } })).rejects.toMatchObject({
      code: 'NOT_CONFORMANT',
      message: expect.stringContaining(`clause ${clause}:`),
    });
  });
});
