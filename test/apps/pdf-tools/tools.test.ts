import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, createDocument, parse, render } from 'refolio';
import { decrypt, encrypt, fields, fill, flatten, info, merge, split, stamp } from 'refolio/pdf';
import { describe, expect, it } from 'vitest';
import { refolio } from '../../helpers/command.js';
import { blocksOf } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { solidPng } from '../../helpers/pictures.js';
import { formPdf, rawPdf, stream, swatch } from '../../helpers/raw-pdf.js';

const book = await render(
  createDocument({ title: 'Book', created: '2026-03-04' })
    .heading('One')
    .paragraph({ text: 'onwards', link: '#three' })
    .pageBreak()
    .heading('Two')
    .list(['item'])
    .pageBreak()
    .heading('Three', { id: 'three' })
    .build(),
  'pdf',
);
const markdownOf = async (pdf, options?) => (await convert(pdf, { to: 'md', parse: options })).text();
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('every tool', () => {
  const tools = {
    flatten,
    decrypt,
    fill: (pdf, options?) => fill(pdf, {}, options),
    stamp: (pdf, options?) => stamp(pdf, { text: 'Copy', ...options }),
    split: async (pdf, options?) => (await split(pdf, options))[0],
    merge: (pdf, options?) => merge([pdf, book], options),
  };

  it.each(Object.entries(tools))('%s gives the same bytes each time, and asks for a password', async (_, tool) => {
    expect((await tool(book)).bytes).toEqual((await tool(book)).bytes);
    const { bytes } = await encrypt(book, { password: 'clé' });
    await expect(tool(bytes)).rejects.toMatchObject({ code: 'PASSWORD_REQUIRED' });
    await expect(tool(bytes, { password: 'key' })).rejects.toMatchObject({ code: 'PASSWORD_INCORRECT' });
    expect(await markdownOf((await tool(bytes, { password: 'clé' })).bytes, { password: 'clé' })).toContain('# One');
  });

  it.each(Object.entries(tools))('%s warns that it breaks a signature', async (_, tool) => {
    const objects = { signature: '<</FT/Sig /T (s) /V <</ByteRange [0 1 2 3]>>>>' };
    const signed = rawPdf({ catalog: '/AcroForm <</Fields [@signature]>>', objects });
    expect(codesOf(await tool(signed))).toContain('SIGNATURE_BROKEN');
    await expect(tool(signed, { strict: true })).rejects.toMatchObject({ code: 'CONTENT_LOST' });
  });

  it.each([
    [new Uint8Array(), 'EMPTY_INPUT'],
    ['report.pdf', 'UNSUPPORTED_FORMAT'],
    [book.subarray(0, 300), 'MALFORMED_INPUT'],
  ])('refuses what is no PDF (%#)', async (input, code) => {
    await expect(flatten(input)).rejects.toMatchObject({ code });
  });

  it('warns of a file whose end is cut off', async () => {
    const whole = Buffer.from(rawPdf({ pages: ['', '/Contents @last'], objects: { last: swatch('0 0 0') } }));
    expect(codesOf(await flatten(whole.subarray(0, whole.indexOf('6 0 obj'))))).toEqual(['PDF_DAMAGED']);
  });

  it('checks its options', async () => {
    await expect(flatten(book, { types: ['Hilight'] })).rejects.toThrow('Did you mean "Highlight"?');
    await expect(stamp(book, { txet: 'a' })).rejects.toThrow('Did you mean "text"?');
    await expect(stamp(book, { text: 'a', pages: 4 })).rejects.toThrow('pages 1 to 3');
    await expect(encrypt(book, {})).rejects.toThrow('Give a password');
  });
});

describe('info', () => {
  it('describes a file', async () => {
    const { bytes } = await encrypt(book, { ownerPassword: 'owner', permissions: { copy: false } });
    expect(await info(bytes)).toMatchObject({
      pageCount: 3,
      metadata: { title: 'Book', created: expect.stringMatching(/^2026-03-04/) },
      encrypted: true,
      permissions: { copy: false, print: true },
      tagged: true,
      annotations: { Link: 1 },
    });
    const turned = rawPdf({ pages: ['/Rotate 90 /CropBox [0 0 250 900]'] });
    expect((await info(turned)).pages).toEqual([{ width: 200, height: 250, rotation: 90 }]);
  });
});

describe('merge', () => {
  it('converts other formats first, and keeps the tags of all', async () => {
    const { bytes } = await merge(['## Cover\n\n- a\n- b', { content: book, pages: '2-' }]);
    expect(blocksOf(await parse(bytes)).filter(({ type }) => type !== 'pageBreak')).toMatchObject([
      { type: 'heading', level: 2, page: 1 },
      { type: 'list', page: 1 },
      { type: 'heading', level: 1, page: 2 },
      { type: 'list', page: 2 },
      { type: 'heading', level: 1, page: 3 },
    ]);
  });

  it('makes a page of a picture', async () => {
    expect((await info((await merge([solidPng(40, 20)])).bytes)).pages).toMatchObject([{ width: 841.89 }]);
  });

  it('keeps apart the fields of two copies of a form', async () => {
    const copies = await Promise.all(
      ['first', 'second'].map(async (notes) => (await fill(formPdf(), { notes })).bytes),
    );
    const merged = await merge(copies);
    expect((await fields(merged.bytes)).filter(({ name }) => name.startsWith('notes'))).toMatchObject([
      { name: 'notes', value: 'first', pages: [1] },
      { name: 'notes_2', value: 'second', pages: [2] },
    ]);
    expect(codesOf(merged)).toContain('FIELD_RENAMED');
  });

  it('names the input that fails, and passes on the warnings of the others', async () => {
    await expect(merge([book, { content: new Uint8Array(), name: 'b.docx' }])).rejects.toThrow(/^b\.docx: /);
    expect(codesOf(await merge(['![Chart](chart.png)']))).toContain('IMAGE_MISSING');
  });
});

describe('split', () => {
  it('cuts by count or by ranges', async () => {
    const counts = async (options) =>
      Promise.all((await split(book, options)).map(async ({ bytes }) => (await info(bytes)).pageCount));
    expect([await counts({}), await counts({ every: 2 }), await counts({ parts: ['3,1', 2] })]).toEqual([
      [1, 1, 1],
      [2, 1],
      [2, 1],
    ]);
  });

  it('removes a link to a page that is left out', async () => {
    const [kept, cut] = await split(book, { parts: ['1,3', '1'] });
    expect([(await info(kept.bytes)).annotations, (await info(cut.bytes)).annotations]).toEqual([{ Link: 1 }, {}]);
  });
});

describe('refolio pdf', () => {
  const files = {
    'book.pdf': book,
    'form.pdf': formPdf(),
    'values.json': '{ "notes": "Window seat" }',
    'a.md': '# Cover',
  };

  it('merges, stamps, locks and splits', async () => {
    const cwd = scratchFolder(files);
    const lines = [
      'merge a.md book.pdf -o all.pdf',
      'stamp all.pdf --page-numbers --pages 2- -o numbered.pdf',
      'encrypt numbered.pdf --password x --deny print,copy -o locked.pdf',
      'split locked.pdf --password x --every 3 -q -o parts/part.pdf',
      'split all.pdf --pages 3 -o parts/second.pdf',
      'decrypt parts/part-2.pdf --password x -o open.pdf',
    ];
    for (const line of lines)
      expect(refolio(['pdf', ...line.split(' ')], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(join(cwd, 'parts'))).toEqual(['part-1.pdf', 'part-2.pdf', 'second.pdf']);
    expect(refolio(['pdf', 'info', 'locked.pdf', '--password', 'x'], { cwd }).stdout).toMatch(
      /Pages +4\n[\s\S]*Denied +print, copy\n/,
    );
    expect(await markdownOf(readFileSync(join(cwd, 'open.pdf')))).toContain('# Three');
  });

  it('fills and flattens through a pipe', () => {
    const cwd = scratchFolder(files);
    const filled = refolio(['pdf', 'fill', 'form.pdf', 'values.json'], { cwd }).bytes;
    expect(refolio(['pdf', 'fields', '-'], { input: filled }).stdout).toMatch(/^notes +text +"Window seat"$/m);
    const flat = refolio(['pdf', 'flatten', '-', '--type', 'widget'], { input: filled }).bytes;
    expect(JSON.parse(refolio(['pdf', 'fields', '-', '--json'], { input: flat }).stdout)).toHaveLength(3);
  });

  it.each([
    ['flatten book.pdf -o book.pdf', 1, 'overwrite its own input'],
    ['flatten a.md -o b.pdf', 1, 'a.md: The input is not a PDF'],
    ['stamp book.pdf -o b.pdf', 2, '--text'],
    ['fill form.pdf a.md -o b.pdf', 2, 'not valid JSON'],
    ['split book.pdf', 2, 'with -o'],
    ['shred book.pdf', 2, 'unknown command'],
  ])('refuses %s', (line, status, reason) => {
    const cwd = scratchFolder(files);
    expect(refolio(['pdf', ...line.split(' ')], { cwd })).toMatchObject({
      status,
      stderr: expect.stringContaining(reason),
    });
    expect(readdirSync(cwd)).toHaveLength(4);
  });
});

describe('a PDF whose metadata is only in XMP', () => {
  const withXmp = (xmp) => rawPdf({ catalog: '/Metadata @xmp', objects: { xmp: stream('/Type/Metadata', xmp) } });
  const XMP = `<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">
    <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description xmlns:d="http://purl.org/dc/elements/1.1/">
      <d:title><r:Alt><r:li>007 &#169;</r:li><r:li>Anders</r:li></r:Alt></d:title>
      <d:creator><r:Seq><r:li>Sales</r:li><r:li>Legal</r:li></r:Seq></d:creator>
    </r:Description></r:RDF></x:xmpmeta>   <?xpacket end="w"?>`;

  it('gives its title and authors', async () => {
    expect((await info(withXmp(XMP))).metadata).toEqual({ title: '007 ©', author: 'Sales, Legal' });
  });

  it('gives none where that is damaged', async () => {
    expect((await info(withXmp(XMP.slice(0, 200)))).metadata).toEqual({});
  });
});
