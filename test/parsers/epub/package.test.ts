import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, parse, textOf, validate } from 'refolio';
import { describe, expect, it } from 'vitest';
import { BOOK_ID, book, chapter } from '../../helpers/books.js';
import { ROOT } from '../../helpers/command.js';
import { scratchFolder } from '../../helpers/folders.js';
import { solidPng } from '../../helpers/pictures.js';
import { replaceInStored } from '../../helpers/zips.js';
import { chapters, convertBook, markdownOf } from './helpers.js';

const picturesOf = (document) => Object.values(document.assets).map(({ bytes }) => Buffer.from(bytes));
const PNG = Buffer.from(solidPng());

describe('the spine', () => {
  it('gives a section for each chapter, in its own order, with those that are not linear', async () => {
    const spine = ['3.xhtml', '<itemref idref="1.xhtml" linear="no"/>', '2.xhtml', '3.xhtml'];
    const document = await parse(book(chapters('<p>One</p>', '<p>Two</p>', '<p>Three</p>'), { spine }));
    expect(document.sections.map(({ blocks }) => textOf(blocks))).toEqual(['Three', 'One', 'Two']);
    validate(document);
  });

  it('is followed by the pages outside it that links lead to', async () => {
    const files = chapters('<p><a href="2.xhtml">Key</a></p>', '<h1>Answers</h1>', '<p>Draft</p>');
    expect(await markdownOf(files, { spine: ['1.xhtml'] })).toBe('[Key](#answers)\n\n# Answers');
  });

  it('takes the fallback of an item that cannot be read, and survives a loop of them', async () => {
    const files = { 'a.bin': 'x', 'b.bin': 'x', ...chapters('<p>Plain</p>') };
    const items = { 'a.bin': 'fallback="1.xhtml"', 'b.bin': 'fallback="b.bin"' };
    expect(await convertBook(book(files, { spine: ['a.bin', 'b.bin'], items }))).toMatchObject({
      text: 'Plain',
      losses: ['OBJECT_SKIPPED'],
    });
  });

  it('has pages that are a picture or a drawing', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100"><text y="20">Harbour map</text></svg>';
    const document = await parse(book({ 'a.png': PNG, 'b.svg': svg }, { spine: ['a.png', 'b.svg'] }));
    const [picture, drawing] = document.sections.map(({ blocks }) => blocks[0].image);
    expect(Buffer.from(document.assets[picture.asset].bytes)).toEqual(PNG);
    expect([drawing.alt, document.assets[drawing.asset].mediaType]).toEqual(['Harbour map', 'image/svg+xml']);
  });

  it('gives a fixed page the size of its viewport', async () => {
    const files = { '1.xhtml': chapter('<p>Plate</p>', '<meta name="viewport" content="width=400, height=600"/>') };
    const metadata = '<meta property="rendition:layout">pre-paginated</meta>';
    const { sections } = await parse(book(files, { metadata }));
    expect(sections[0].page).toMatchObject({ width: 300, height: 450, margins: { top: 0, left: 0 } });
  });

  it('keeps a fixed page that has only a background', async () => {
    const head =
      '<meta name="viewport" content="width=400, height=600"/><style>body { background: url(a.png) }</style>';
    const spine = ['<itemref idref="1.xhtml" properties="rendition:layout-pre-paginated"/>', '2.xhtml'];
    const document = await parse(
      book({ ...chapters('', '<p>Two</p>'), '1.xhtml': chapter('', head), 'a.png': PNG }, { spine }),
    );
    expect([document.sections.length, picturesOf(document)]).toEqual([2, [PNG]]);
  });

  it('tells of a chapter that is missing or damaged, and reads the others', async () => {
    const whole = book({ ...chapters('<p>One</p>', '<p>Two</p>'), '3.xhtml': null });
    expect(await convertBook(replaceInStored(whole, 'OPS/2.xhtml', 'Two', 'Owt'))).toMatchObject({
      text: 'One',
      losses: ['CHAPTER_MISSING', 'PART_DAMAGED'],
    });
  });

  it('is refused where nothing of it can be read', async () => {
    await expect(parse(book({ '1.xhtml': null }))).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});

describe('the archive', () => {
  it.each([['mimetype'], ['META-INF/container.xml']])('is known as a book without its %s', async (name) => {
    expect(await markdownOf(chapters('<p>One</p>'), { members: { [name]: null } })).toBe('One');
  });

  it('has names with spaces, accents and signs', async () => {
    const files = {
      'text/à 1.xhtml': chapter('<img src="../art/50%25%20d%C3%A9j%C3%A0.png"/>'),
      'art/50% déjà.png': PNG,
    };
    expect(picturesOf(await parse(book(files)))).toEqual([PNG]);
  });

  it('keeps to the limits', async () => {
    const bytes = book(
      chapters(`<p>${'a'.repeat(9000)}</p>`, `${'<blockquote>'.repeat(40)}a${'</blockquote>'.repeat(40)}`),
    );
    for (const limits of [{ inflatedBytes: 5000 }, { zipEntries: 3 }, { nestingDepth: 20 }])
      await expect(parse(bytes, { limits })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('pictures', () => {
  it('come from the book alone, never from a file beside it', async () => {
    const baseDir = scratchFolder({ 'OPS/a.png': PNG, 'a.png': PNG });
    const result = await convert(book(chapters('<img src="a.png" alt="Map"/><img src="../../a.png"/>')), {
      to: 'html',
      baseDir,
    });
    expect(result.text()).not.toContain('src=');
    expect(result.warnings).toMatchObject([{ code: 'IMAGE_MISSING', loss: true, location: 'OPS/a.png', count: 2 }]);
  });

  it('are taken out of a drawing that only scales them', async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"><image xlink:href="a.png"/></svg>';
    expect(picturesOf(await parse(book({ ...chapters(svg), 'a.png': PNG })))).toEqual([PNG]);
  });

  it('keep only their descriptions with images: false', async () => {
    const document = await parse(book({ ...chapters('<img src="a.png" alt="Map"/>'), 'a.png': PNG }), {
      parse: { images: false },
    });
    expect([document.assets, document.sections[0].blocks[0].image]).toEqual([{}, { type: 'image', alt: 'Map' }]);
  });

  it.each([
    ['EPUB 3', { items: { 'c.png': 'properties="cover-image"' } }],
    ['EPUB 2', { metadata: '<meta name="cover" content="c.png"/>' }],
  ])('start with the cover of %s, once', async (_, options) => {
    for (const body of ['<p>One</p>', '<img src="c.png" alt="Cover"/><p>One</p>'])
      expect(await markdownOf({ ...chapters(body), 'c.png': PNG }, options)).toMatch(/^!\[Cover\]\([^)]+\)\n\nOne$/);
  });
});

describe('metadata', () => {
  const read = async (metadata) => (await parse(book(chapters('<p>One</p>'), { metadata }))).metadata;

  it('leaves out what programs write for a title or an author that they were not given', async () => {
    const { title, author } = await read('<dc:title>Unknown Title</dc:title><dc:creator>Unknown</dc:creator>');
    expect([title, author]).toEqual([undefined, undefined]);
  });

  it('is read with the refinements of EPUB 3', async () => {
    expect(
      await read(`<dc:title id="s">A log</dc:title><dc:title id="t">Salt &amp; Rope</dc:title>
        <meta refines="#t" property="title-type">main</meta><meta refines="#s" property="title-type">subtitle</meta>
        <dc:creator>Ida Marsh</dc:creator><dc:creator id="c">Tom Reed</dc:creator><meta refines="#c" property="role">ill</meta>
        <dc:language>en-GB</dc:language><dc:subject>Sea</dc:subject><dc:subject>Boats</dc:subject><dc:date>2021-04-05</dc:date>
        <meta property="dcterms:modified">2022-01-02T03:04:05Z</meta><dc:publisher>Quay Press</dc:publisher>`),
    ).toEqual({
      title: 'Salt & Rope',
      author: 'Ida Marsh',
      language: 'en-GB',
      keywords: ['Sea', 'Boats'],
      created: '2021-04-05',
      modified: '2022-01-02T03:04:05Z',
      custom: { subtitle: 'A log', contributors: 'Tom Reed', publisher: 'Quay Press', identifier: BOOK_ID },
    });
  });

  it('is read as careless programs write it', async () => {
    expect(
      await read(`<dc:Title>Salt & Rope&nbsp;2</dc:Title><dc:description>&lt;p&gt;A &lt;b&gt;log&lt;/b&gt;&lt;/p&gt;</dc:description>
        <dc:date>0101-01-01T00:00:00+00:00</dc:date><dc:date opf:event="modification">2020-01-01</dc:date>`),
    ).toEqual({
      title: 'Salt & Rope 2',
      description: 'A log',
      modified: '2020-01-01',
      custom: { identifier: BOOK_ID },
    });
  });
});

describe('protection', () => {
  const encryption = (
    algorithm,
    path,
    more = '',
  ) => `<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
    <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><EncryptionMethod Algorithm="${algorithm}"/>${more}
    <CipherData><CipherReference URI="${path}"/></CipherData></EncryptedData></encryption>`;
  const LISTED = {
    'META-INF/encryption.xml': encryption('http://www.w3.org/2001/04/xmlenc#aes128-cbc', 'OPS/1.xhtml'),
  };
  const ADOBE = { ...LISTED, 'META-INF/rights.xml': '<rights xmlns="http://ns.adobe.com/adept"/>' };
  const CIPHER = Buffer.concat(['a', 'b', 'c', 'd'].map((seed) => createHash('sha512').update(seed).digest()));

  it.each([
    ['Adobe DRM', ADOBE],
    [
      'Barnes & Noble DRM',
      { ...LISTED, 'META-INF/rights.xml': '<rights><operatorURL>barnesandnoble</operatorURL></rights>' },
    ],
    ['Apple FairPlay DRM', { ...LISTED, 'META-INF/sinf.xml': '<sinf/>' }],
    ['Readium LCP DRM', { ...LISTED, 'META-INF/license.lcpl': '{}' }],
    ['Kobo DRM', { 'rights.xml': '<kdrm/>' }],
    ['with DRM', LISTED],
  ])('is refused by name: %s', async (name, members) => {
    await expect(parse(book({ '1.xhtml': CIPHER }, { members }))).rejects.toMatchObject({
      code: 'ENCRYPTED',
      message: expect.stringContaining(name),
    });
  });

  it('is no obstacle where only its marks are left', async () => {
    expect(await markdownOf(chapters('<p>Free</p>'), { members: ADOBE })).toBe('Free');
  });

  it.each([
    ['http://www.idpf.org/2008/embedding', 1040, createHash('sha1').update(BOOK_ID).digest()],
    ['http://ns.adobe.com/pdf/enc#RC', 1024, Buffer.from(BOOK_ID.slice(9).replaceAll('-', ''), 'hex')],
  ])('of a font by %s is undone, once for all chapters', async (algorithm, length, key) => {
    const folder = join(ROOT, 'node_modules/dejavu-fonts-ttf/ttf');
    const font = readFileSync(
      join(
        folder,
        readdirSync(folder).find((name) => name.includes('ExtraLight')),
      ),
    );
    const page = chapter('<p>One</p>', '<link rel="stylesheet" href="css/a.css"/>');
    const files = {
      '1.xhtml': page,
      '2.xhtml': page,
      'css/a.css': '@font-face { font-family: Log; src: url(../f.ttf) } p { font-family: Log }',
      'f.ttf': font.map((byte, index) => (index < length ? byte ^ key[index % key.length] : byte)),
    };
    const { fonts, assets } = await parse(
      book(files, { members: { 'META-INF/encryption.xml': encryption(algorithm, 'OPS/f.ttf') } }),
    );
    expect(fonts).toMatchObject([{ family: 'Log' }]);
    expect(font.equals(assets[fonts[0].asset].bytes)).toBe(true);
  });
});
