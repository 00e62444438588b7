import { join } from 'node:path';
import { zipSync } from 'fflate';
import { convert, createConverter, createDocument, open, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { eml } from '../helpers/unwritten.mjs';

const binary = (start) => Buffer.from(start.padEnd(600, '\0\x01'), 'latin1');
const zip = (...names) => zipSync(Object.fromEntries(names.map((name) => [name, Buffer.from('x')])));

async function openNamed(name, content, options = {}) {
  const warnings = [];
  const folder = scratchFolder({ [name]: content });
  const { sections } = await open(join(folder, name), { ...options, onWarning: (warning) => warnings.push(warning) });
  return { blocks: sections[0].blocks, codes: warnings.filter(({ loss }) => loss).map(({ code }) => code) };
}

describe('a format that is known but not read', () => {
  it.each([
    ['iWork', zip('Index/Document.iwa', 'preview.jpg')],
    ['iWork', zip('index.apxl')],
    ['XLSB', zip('[Content_Types].xml', 'xl/workbook.bin')],
    ['WordPerfect', binary('\xffWPC')],
    ['HEIC', binary('\0\0\0\x18ftypheic\0\0\0\0mif1heic')],
    ['HEIC', binary('\0\0\0\x18ftypmif1\0\0\0\0mif1heic')],
    ['AVIF', binary('\0\0\0\x1cftypmif1\0\0\0\0mif1avif')],
    ['7-Zip', binary('7z\xbc\xaf\x27\x1c')],
    ['tar archive', binary(`${'a.pdf'.padEnd(257, '\0')}ustar\x0000${'\0'.repeat(247)}%PDF-1.4`)],
    ['zip archive', zip('word/notes.txt')],
  ])('is refused by name, whatever the file is called: %s', async (name, bytes) => {
    for (const from of [undefined, 'docx', 'txt']) {
      await expect(parse(bytes, { from })).rejects.toMatchObject({
        code: 'UNSUPPORTED_FORMAT',
        message: expect.stringContaining(name),
      });
    }
  });
});

describe('text that is no prose', () => {
  it.each([
    ['tides.py', '# Tides\nfor day in days:\n    print(day)'],
    ['tides.yaml', '- pier: 4\n- pier: 5'],
    ['order', '{"order": {"lines": [1, 2]}}'],
    ['order.xml', '<order><line>1</line></order>'],
    ['order.dat', '<?xml version="1.0"?>\n<order/>'],
    ['stock.xml', '<table><row sku="7"/></table>'],
    ['guide', '<?xml version="1.0"?>\n<article><title>Tides</title><body><p>Ebb</p></body></article>'],
    ['stock.slk', 'ID;P\nC;Y1;X1;K7\nE'],
    ['meeting', 'BEGIN:VCALENDAR\nEND:VCALENDAR'],
    ['paper', '% Draft\n\\documentclass{article}'],
    ['blob', Buffer.from('The tide comes in. '.repeat(20)).toString('base64').replace(/.{76}/g, '$&\n')],
  ])('is kept as code, with a loss: %s', async (name, text) => {
    expect(await openNamed(name, text)).toMatchObject({ blocks: [{ type: 'code', text }], codes: ['NOT_PROSE'] });
  });

  it.each([
    ['notes', '[Piers](piers.html) {are} open'],
    ['page.php', '<!doctype html><p>Open'],
    ['page.xml', '<?xml version="1.0"?><div xmlns="http://www.w3.org/1999/xhtml">Open</div>'],
    ['server.log', 'Started, and stopped.'],
    ['order.txt', '{"order": 1}'],
  ])('is not seen in %s', async (name, text) => {
    expect(await openNamed(name, text)).toMatchObject({ blocks: [{ type: 'paragraph' }], codes: [] });
  });

  it('is plain text for whoever says so', async () => {
    expect((await openNamed('tides.py', 'print(1)', { from: 'txt' })).codes).toEqual([]);
    await expect(convert('{"a": 1}', { to: 'md', strict: true })).rejects.toMatchObject({ code: 'CONTENT_LOST' });
  });
});

describe("a user's format whose id is built in too", () => {
  it('gets what is declared to be its own, and keeps its own defaults', async () => {
    const converter = createConverter({
      formats: [
        { id: 'odt', parse: ({ text }) => createDocument().paragraph(`Own ${text}`).build() },
        { id: 'epub', render: ({ sections }) => `${sections.length} section` },
      ],
    });
    const result = await converter.convert('notes', { from: 'odt', to: 'epub' });
    expect([result.text(), result.mediaType]).toEqual(['1 section', expect.stringContaining('text/plain')]);
    const { bytes } = await convert('Tides', { from: 'txt', to: 'epub' });
    expect((await converter.convert(bytes, { to: 'txt' })).text()).toContain('Tides');
  });
});

it('reads the source of a mail that was saved as a text file', async () => {
  const { blocks } = await openNamed('original.txt', eml('<p>Low water'));
  expect(JSON.stringify(blocks)).toContain('Low water');
});
