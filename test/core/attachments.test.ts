import { deflateSync } from 'node:zlib';
import { convert, createConverter, map, parse, render, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { openBatch } from '../../dist/index.js';
import { refolio } from '../helpers/command.js';
import { documentOf, heading, paragraph, read, text } from '../helpers/documents.js';
import { text as drawn, drawnPdf } from '../helpers/drawn-pdf.js';
import { attached, eml, mbox, multipart, plain, readMail } from '../helpers/mail.js';
import { differingWays } from '../helpers/one-meaning.js';
import { zip } from '../helpers/packages.js';
import { solidPng } from '../helpers/pictures.js';
import { stream } from '../helpers/raw-pdf.js';
import { placedTexts } from '../helpers/shown.js';

const CONVERTED = { attachments: true };
const carrying = (files) =>
  eml(multipart('mixed', plain('See'), ...Object.entries(files).map(([name, content]) => attached(name, content))));
const made = async (markdown, to) => (await convert(markdown, { from: 'md', to })).bytes;
const DUES = { name: 'dues.csv', mediaType: 'text/csv', bytes: new TextEncoder().encode('Boat,Due\nTern,40\n') };
const mail = eml(multipart('mixed', plain('See'), attached(DUES.name, DUES.bytes, DUES.mediaType)));

describe('attachments', () => {
  it('are kept through map, JSON of version 2 and a worker', async () => {
    const { document, warnings } = await read(mail);
    const stored = await convert(mail, { to: 'json' });
    const items = [];
    for await (const item of openBatch([{ name: 'a.eml', content: mail }], { workers: 1 })) items.push(item);
    for (const copy of [document, map(document, {}), await parse(stored.bytes), items[0].document])
      expect(copy.attachments).toEqual([DUES]);
    expect([JSON.parse(stored.text()).refolio, warnings, stored.warnings]).toEqual([2, [], []]);
  });

  it('are a loss once in an output that cannot hold them, by whichever way', async () => {
    const lost = [
      {
        code: 'ATTACHMENTS_SKIPPED',
        loss: true,
        count: 1,
        message: expect.stringMatching(/"dues.csv".*--attachments/),
      },
    ];
    const later = [];
    await render(await parse(mail), 'md', { onWarning: (warning) => later.push(warning) });
    const transformed = await createConverter({ transforms: [(document) => document] }).convert(mail, { to: 'md' });
    for (const warnings of [(await readMail(mail)).warnings, later, transformed.warnings])
      expect(warnings).toMatchObject(lost);
  });

  it('are no loss once they are converted', async () => {
    const document = await parse(mail, { parse: CONVERTED });
    expect(document.attachments).toEqual([{ ...DUES, shown: true }]);
    expect(Buffer.from(await render(document, 'md', { strict: true })).toString()).toMatch(/# dues\.csv\n\n\| Boat/);
  });

  it('that are pictures can be read without their data', async () => {
    const file = carrying({ 'quay.png': solidPng() });
    const { document, warnings } = await read(file, { parse: { ...CONVERTED, images: false } });
    expect(warnings.map(({ code }) => code)).toEqual(['PAGE_WITHOUT_TEXT']);
    expect([document.assets, document.sections[1].blocks.map(({ type }) => type)]).toEqual([{}, ['heading', 'figure']]);
  });

  it('are converted by the command', () => {
    const { stdout, status } = refolio(['-', '-t', 'md', '--attachments', '--strict'], { input: mail.toString() });
    expect([status, stdout]).toEqual([0, expect.stringContaining('| Tern')]);
  });

  it('are told by their content, read with the same options, and set under their names', async () => {
    const file = carrying({ 'a.doc': await made('# Head\n\nText', 'docx'), 'b.txt': 'one\ntwo', 'empty.txt': '' });
    expect((await readMail(file, { ...CONVERTED, reflow: true })).body).toBe(
      'See\n\n# a.doc\n\n## Head\n\nText\n\n# b.txt\n\none two\n\n# empty.txt',
    );
  });

  it('that cannot be read are named, as is the place of a warning from inside', async () => {
    const file = carrying({ 'a.pdf': '%PDF-1.4 cut', 'b.html': '<p>B<img src="gone.png">', 'c.txt': 'C' });
    const { body, losses } = await readMail(file, CONVERTED);
    expect(body).toMatch(/C$/);
    expect(losses).toMatchObject([
      { code: 'ATTACHMENT_UNREADABLE', message: expect.stringContaining('"a.pdf"') },
      { code: 'IMAGE_MISSING', location: 'b.html, gone.png' },
    ]);
  });

  it('in a zip file are its files, which find their pictures in it', async () => {
    const file = carrying({ 'all.zip': zip({ 'docs/a.md': 'A ![](b.png)', 'docs/b.png': solidPng() }) });
    expect((await readMail(file, CONVERTED)).body).toMatch(
      /# all\.zip\n\n## docs\/a\.md\n\nA !\[\]\(data:image\/png.*## docs\/b\.png/s,
    );
  });

  it('come out the same by way of JSON', async () => {
    const markdown = '# Head\n\nText[^1]\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n[^1]: Note';
    const files = {
      'a.docx': await made(markdown, 'docx'),
      'b.xlsx': await made(markdown, 'xlsx'),
      'c.pptx': await made(markdown, 'pptx'),
      'd.png': solidPng(),
    };
    for (const to of ['md', 'txt', 'pdf', 'docx'])
      expect(await differingWays(carrying(files), { to, parse: CONVERTED })).toEqual([]);
  });
});

describe('attachments are kept apart', () => {
  const stored = async (blocks, fields) => render(documentOf(blocks, fields), 'json');

  it('in their notes and links', async () => {
    const file = carrying({
      'a.md': '# End\n\n[Go](#end)[^1]\n\n[^1]: First',
      'b.md': '# End\n\n[Go](#end)[^1]\n\n[^1]: Second',
    });
    const { document, blocks } = await read(file, { parse: CONVERTED });
    const [first, second] = document.sections
      .slice(1)
      .map(({ blocks: [, title, { runs }] }) => ({ id: title.id, runs }));
    expect([first, second].map(({ runs }) => textOf(document.notes[runs[1].note].blocks))).toEqual(['First', 'Second']);
    expect([first, second].map(({ runs }) => runs[0].link.anchor)).toEqual([first.id, second.id]);
    expect(new Set(blocks.flatMap(({ id }) => id ?? [])).size).toBe(2);
  });

  it('in their styles', async () => {
    const styled = (size) =>
      stored([heading(1, `Head ${size}`), paragraph(`Body ${size}`)], {
        styles: { body: { size }, heading1: { size: size * 2 } },
      });
    const { document } = await read(carrying({ 'a.json': await styled(8), 'b.json': await styled(15) }), {
      parse: CONVERTED,
    });
    const sizes = Object.fromEntries((await placedTexts(document)).map((line) => [line.at(-1), line[3]]));
    expect(sizes).toMatchObject({ See: 11, 'Head 8': 16, 'Body 8': 8, 'Head 15': 30, 'Body 15': 15 });
  });

  it('in their assets and fonts', async () => {
    const own = (byte) =>
      stored([paragraph(text('x', { font: 'Quay, serif' }))], {
        assets: { font: { mediaType: 'font/ttf', bytes: Uint8Array.of(byte) } },
        fonts: [{ family: 'Quay', asset: 'font' }],
      });
    const { document } = await read(carrying({ 'a.json': await own(1), 'b.json': await own(2) }), { parse: CONVERTED });
    const used = document.sections.slice(1).map(({ blocks }) => blocks[1].runs[0].style.font.split(',')[0]);
    const bytes = used.map(
      (name) => document.assets[document.fonts.find(({ family }) => family === name).asset].bytes[0],
    );
    expect(bytes).toEqual([1, 2]);
  });
});

describe('the limits', () => {
  const unread = (pattern) => ({ code: 'ATTACHMENT_UNREADABLE', message: expect.stringMatching(pattern) });

  it('give all attachments one allowance of bytes', async () => {
    const docx = await made('a'.repeat(200_000), 'docx');
    const file = carrying({ 'a.docx': docx, 'b.eml': carrying({ 'c.docx': docx }), 'd.txt': 'Last' });
    const { body, losses } = await readMail(file, CONVERTED, { limits: { inflatedBytes: 380_000 } });
    expect(losses).toMatchObject([{ ...unread(/"c.docx".*inflatedBytes/), location: 'b.eml, c.docx' }]);
    expect(body).toMatch(/a{200000}.*Last$/s);
  });

  it('name the limit that was set, and not what was left of it', async () => {
    const file = carrying({ 'a.txt': 'a'.repeat(300), 'b.txt': 'b'.repeat(300) });
    const { losses } = await readMail(file, CONVERTED, { limits: { inflatedBytes: 500 } });
    expect(losses).toMatchObject([unread(/"b.txt".*more than 500 bytes of unpacked attachments/)]);
  });

  it('hold for each message of a mailbox, however many it has', async () => {
    const message = carrying({ 'a.txt': 'a'.repeat(300), 'b.txt': 'Last' });
    const limits = { inflatedBytes: 500, zipEntries: 5 };
    const { markdown, losses } = await readMail(mbox(...Array(9).fill(message)), CONVERTED, { limits });
    expect([markdown.match(/Last/g).length, losses]).toEqual([9, []]);
  });

  it('are not renewed by more than the size of a message earns', async () => {
    const message = carrying({ 'a.docx': await made('a'.repeat(600_000), 'docx') });
    const { losses } = await readMail(mbox(message, message), CONVERTED, { limits: { inflatedBytes: 700_000 } });
    expect(losses).toMatchObject([{ ...unread(/inflatedBytes/), count: 1 }]);
  });

  it('bound how deep they lie', async () => {
    const nested = Array.from({ length: 10 }).reduce((inner) => carrying({ 'a.eml': inner }), eml(plain('Core')));
    expect((await readMail(nested, CONVERTED)).losses).toMatchObject([unread(/8 other attachments/)]);
  });

  it('bound how many they are', async () => {
    const inner = carrying({ 'a.txt': 'a', 'b.txt': 'b' });
    const { losses } = await readMail(carrying({ 'c.eml': inner, 'd.eml': inner }), CONVERTED, {
      limits: { zipEntries: 5 },
    });
    expect(losses).toMatchObject([unread(/"b.txt".*more than 5 attachments/)]);
  });
});

describe('the files in a PDF', () => {
  const names = '/Names <</EmbeddedFiles <</Names [(first) @file]>>>>';
  function holding(data, fields = { catalog: `${names} /Collection <<>>` } as object) {
    const objects = { file: '<</Type/Filespec /F (a.txt) /EF <</F @data>>>>', data };
    return drawnPdf([[drawn(72, 200, 'Cover')]], { ...fields, objects });
  }
  const packed = (content) =>
    stream('/Subtype /text#2Fplain /Filter [/ASCIIHexDecode /FlateDecode]', deflateSync(content).toString('hex'));

  it.each([
    ['a portfolio', undefined],
    ['a page', { entries: ['/Annots [<</Subtype/FileAttachment /Rect [9 9 29 29] /FS @file>>]'] }],
  ])('of %s are kept and converted', async (_, fields) => {
    const { document, warnings } = await read(holding(packed('Contract'), fields), { parse: CONVERTED });
    expect([textOf(document), warnings]).toEqual(['Cover\na.txt\nContract', []]);
    expect(document.attachments).toMatchObject([{ name: 'a.txt', mediaType: 'text/plain', shown: true }]);
  });

  it('that is no portfolio stay a notice by way of JSON', async () => {
    const stored = await convert(holding(packed('x'), { catalog: names }), { to: 'json' });
    expect((await convert(stored.bytes, { to: 'md' })).warnings).toMatchObject([
      { code: 'ATTACHMENTS_SKIPPED', loss: false },
    ]);
  });

  it('are unpacked only when they are needed, and within the limits', async () => {
    const [file, limits] = [holding(packed(Buffer.alloc(2_000_000))), { inflatedBytes: 1_000_000 }];
    expect((await readMail(file, {}, { limits })).losses).toMatchObject([{ code: 'ATTACHMENTS_SKIPPED' }]);
    expect(await readMail(file, CONVERTED, { limits })).toMatchObject({
      markdown: 'Cover',
      losses: [{ code: 'ATTACHMENT_UNREADABLE' }],
    });
  });
});
