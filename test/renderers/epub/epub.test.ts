import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, parse, render, renderToString } from 'refolio';
import { describe, expect, it } from 'vitest';
import { book, chapter, navigation, unpackBook } from '../../helpers/books.js';
import { ROOT } from '../../helpers/command.js';
import { documentOf, heading, paragraph, text } from '../../helpers/documents.js';
import { elementsOf, textIn } from '../../helpers/html.js';
import { solidPng } from '../../helpers/pictures.js';

async function write(source, options = {}) {
  const [input, from] = typeof source === 'string' ? [source, 'md'] : [await renderToString(source, 'json'), 'json'];
  const { bytes, warnings } = await convert(input, { from, to: 'epub', render: options });
  const files = unpackBook(bytes);
  const chapters = Object.keys(files).flatMap((name) => (name.includes('chapter') ? files[name] : []));
  return { bytes, files, chapters, opf: files['EPUB/package.opf'], codes: warnings.map(({ code }) => code) };
}

const wordsOf = (page) =>
  textIn(elementsOf(`<div>${/<body>(.*)/s.exec(page)[1]}`, 'div')[0].node)
    .trim()
    .replace(/\s+/g, ' ');
const addressesIn = (page) => elementsOf(page, 'a').flatMap(({ attributes }) => attributes.href ?? []);
const spineOf = (opf) => Array.from(opf.matchAll(/<itemref idref="(.*?)-xhtml"/g), ([, name]) => name);

const LOG = '# Log\n\n## Out\n\nSee [home](#back).\n\n### Wind\n\nStrong.\n\n## Back\n\nCalm.';

describe('chapters', () => {
  it('start at the highest level that several headings have', async () => {
    expect((await write(LOG)).chapters.map(wordsOf)).toEqual(['Log', 'Out See home. Wind Strong.', 'Back Calm.']);
  });

  it.each([
    [0, 1],
    [3, 4],
  ])('start down to a chapterLevel of %i', async (chapterLevel, count) => {
    expect((await write(LOG, { chapterLevel })).chapters).toHaveLength(count);
  });

  it('are cut where they grow too long for older readers', async () => {
    const { chapters } = await write(documentOf(Array.from({ length: 300 }, () => paragraph('wave '.repeat(200)))));
    expect(chapters).toHaveLength(3);
  });

  it('link to each other', async () => {
    expect(addressesIn((await write(LOG)).chapters[1])).toEqual(['chapter-003.xhtml#back']);
  });

  it('leave the size of the text to the reader', async () => {
    const { files, chapters } = await write(documentOf([paragraph(text('Large', { size: 22 }))]));
    expect(files['EPUB/style.css']).not.toMatch(/font-size:[\d.]+pt|body\{[^}]*(font|color)/);
    expect(chapters[0]).toContain('font-size:2rem');
  });
});

describe('the contents', () => {
  it('list the headings, for new readers and for old ones', async () => {
    const { files } = await write(LOG);
    const places = ['001.xhtml#log', '002.xhtml#out', '002.xhtml#wind', '003.xhtml#back'].map(
      (end) => `chapter-${end}`,
    );
    expect(addressesIn(files['EPUB/nav.xhtml']).slice(0, 4)).toEqual(places);
    expect(Array.from(files['EPUB/toc.ncx'].matchAll(/src="(.*?)"/g), ([, place]) => place)).toEqual(places);
  });

  it('are a page of the book on request, to the depth that is asked for', async () => {
    const { files, opf } = await write(LOG, { toc: 2 });
    expect(spineOf(opf)[0]).toBe('nav');
    expect(files['EPUB/nav.xhtml']).not.toContain('Wind');
  });

  it('of a book stay its own', async () => {
    const pages = { '1.xhtml': chapter('<h1>I</h1>'), '2.xhtml': chapter('<h1>II</h1>') };
    const source = book({
      ...pages,
      'nav.xhtml': navigation([
        ['Out', '1.xhtml'],
        ['Back', '2.xhtml'],
      ]),
    });
    expect((await write(await parse(source))).files['EPUB/toc.ncx']).toMatch(/<navMap>.*Out.*Back/s);
  });
});

describe('the package', () => {
  it('starts with its media type, unpacked', async () => {
    expect(Buffer.from((await write(LOG)).bytes).toString('latin1', 30, 58)).toBe('mimetypeapplication/epub+zip');
  });

  it('has the metadata', async () => {
    const metadata = {
      title: 'A & B',
      author: 'Ida',
      language: 'nb',
      keywords: ['Sea'],
      created: '2020-05-06',
      modified: '2021-01-01T01:00:00+02:00',
    };
    const copy = await parse(
      await render(documentOf([paragraph('One')], { metadata }), 'epub', {
        render: { identifier: 'urn:isbn:9780000000002' },
      }),
    );
    expect(copy.metadata).toEqual({
      ...metadata,
      modified: '2020-12-31T23:00:00Z',
      custom: { identifier: 'urn:isbn:9780000000002' },
    });
  });

  it('has an identifier that only the content decides', async () => {
    const ids = await Promise.all(
      ['One', 'One', 'Two'].map(async (words) => /urn:uuid:[^<]+/.exec((await write(words)).opf)[0]),
    );
    expect([ids[0] === ids[1], ids[0] === ids[2]]).toEqual([true, false]);
  });

  it('turns its pages as the text runs', async () => {
    expect((await write('שלום עולם')).opf).toContain('page-progression-direction="rtl"');
    expect((await write('Hello\n\nworld\n\nשלום')).opf).not.toContain('page-progression-direction');
  });

  it('says which chapters have formulas', async () => {
    const { opf } = await write('# A\n\n$x^2$\n\n# B');
    expect(opf.match(/href="[^"]*"[^>]*"mathml"/g)).toEqual([expect.stringContaining('chapter-001')]);
  });
});

describe('pictures', () => {
  const figure = (fields) => ({ type: 'figure', image: { type: 'image', alt: 'Map', ...fields } });

  it('become PNG where not every reader shows them', async () => {
    const assets = {
      a: { mediaType: 'image/svg+xml', bytes: new Uint8Array(readFileSync(join(ROOT, 'samples/passengers.svg'))) },
    };
    const { opf, chapters } = await write(documentOf([figure({ asset: 'a' })], { assets }));
    expect(opf).toContain('href="images/image-1.png" media-type="image/png"');
    expect(chapters[0]).toContain('<img src="images/image-1.png" alt="Map"/>');
  });

  it('that were not loaded leave their description and a warning', async () => {
    const { chapters, codes } = await write(documentOf([figure({ src: 'https://example.com/a.png' })]));
    expect([wordsOf(chapters[0]), codes.at(-1)]).toEqual(['Map', 'IMAGE_MISSING']);
  });

  it('start with the cover, which stays one when the book is written again', async () => {
    const first = await write(LOG, { cover: solidPng() });
    expect(spineOf(first.opf)[0]).toBe('cover');
    const { opf } = await write(await parse(first.bytes));
    expect(opf.match(/<item [^>]*image\/png[^>]*>/g)).toEqual([expect.stringContaining('properties="cover-image"')]);
  });

  it('refuse a cover that is no picture', async () => {
    await expect(write(LOG, { cover: Buffer.from('text') })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});

it('notes pop up from the chapter that first refers to them, and read back as notes', async () => {
  const source = '# A\n\nOne[^1]\n\n# B\n\nTwo[^1] three[^2]\n\n[^1]: First\n\n[^2]: Second\n';
  const { chapters, bytes } = await write(source);
  expect(chapters[0]).toMatch(/<a href="#fn1" id="fnref1" epub:type="noteref".*<aside id="fn1" epub:type="footnote"/s);
  expect(addressesIn(chapters[1])).toEqual(['chapter-001.xhtml#fn1', '#fn2', '#fnref2']);
  expect((await convert(bytes, { to: 'md', render: { frontMatter: false } })).text()).toBe(source);
});

it.each([
  [{ url: 'https://example.com/a b|c%#d#e' }, ['https://example.com/a%20b%7Cc%25#d%23e'], []],
  [{ url: '//example.com' }, ['https://example.com/'], []],
  [{ anchor: '1 é' }, ['chapter-001.xhtml#id-1-'], []],
  [{ url: 'notes.pdf' }, [], ['LINK_SKIPPED']],
  [{ anchor: 'nowhere' }, [], ['LINK_BROKEN']],
  [{ url: 'javascript:alert(1)' }, [], ['LINK_UNSAFE']],
])('the link %j is written as a book can have it', async (link, addresses, codes) => {
  const written = await write(
    documentOf([{ ...heading(1, 'Top'), id: '1 é' }, paragraph(text('See', undefined, link))]),
  );
  expect([addressesIn(written.chapters[0]), written.codes]).toEqual([addresses, codes]);
});
