import { constants, deflateSync } from 'node:zlib';
import { encode } from 'jpeg-js';
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, text } from '../../helpers/drawn-pdf.js';
import { rawPdf, stream } from '../../helpers/raw-pdf.js';

const NAMES = ['Alpha', 'Bravo', 'Charlie', 'Delta'];
const PAGES = NAMES.map((name, index) => [text(72, 200 + index * 50, `${name}.`)]);
const [BEFORE, AFTER] = [text(72, 200, 'Before.'), text(72, 300, 'After.')];
const LONG = Array.from({ length: 40 }, (_, line) => text(72, 100 + line * 15, `Berth ${line ** 3} is free.`)).join(
  '\n',
);
const DAMAGED = [{ code: 'PAGE_DAMAGED', page: 1, loss: true }];

const spell = (bytes) => Buffer.from(bytes).toString('latin1');
const edit = (pdf, from, to) => Buffer.from(spell(pdf).replace(from, to), 'latin1');
const deflated = (bytes, entries = '') => stream(`/Filter/FlateDecode ${entries}`, spell(bytes));
const withContent = (content0) => drawnPdf([[]], { objects: { content0 } });
const between = (operators, file) => drawnPdf([[BEFORE, operators, AFTER]], file);
const withXObject = (object) =>
  between('q 90 0 0 90 0 0 cm /X Do Q', { resources: '/XObject <</X @object>>', objects: { object } });
const draw = (pdf, options = {}) => convert(pdf, { from: 'pdf', to: 'png', render: { dpi: 10 }, ...options });

async function read(pdf, options = {}) {
  const result = await convert(pdf, { from: 'pdf', to: 'txt', ...options });
  return { text: result.text(), words: result.text().match(/\w+/g), warnings: result.warnings };
}

describe('a compressed stream', () => {
  const whole = deflateSync(LONG);

  it('is read as far as it goes when it is cut short', async () => {
    const { text: found, warnings } = await read(withContent(deflated(whole.subarray(0, -30))));
    expect(found).toContain('Berth 27000 is free.');
    expect(warnings).toMatchObject(DAMAGED);
  });

  it('is reported when its checksum says that it has changed', async () => {
    const stored = edit(deflateSync(LONG, { level: 0 }), '27000', '21000');
    expect((await read(withContent(deflated(stored)))).warnings).toMatchObject(DAMAGED);
  });

  it.each([
    ['no checksum', whole.subarray(0, -4)],
    ['zeros for a checksum', Buffer.concat([whole.subarray(0, -4), Buffer.alloc(4)])],
    ['a wrong header', Buffer.concat([Buffer.from('xx'), whole.subarray(2)])],
    ['no last block', deflateSync(LONG, { finishFlush: constants.Z_SYNC_FLUSH })],
  ])('is whole with %s', async (_, bytes) => {
    expect(await read(withContent(deflated(bytes)))).toMatchObject({
      text: expect.stringContaining('59319'),
      warnings: [],
    });
  });

  it('is held to the limit on inflated bytes', async () => {
    const reading = read(withContent(deflated(whole)), { limits: { inflatedBytes: 1000 } });
    await expect(reading).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it.each([
    ['is not deflated', deflated(Buffer.from('plain words'))],
    ['breaks off in a string', deflated(deflateSync('q Q\nBT (Open words', { level: 0 }).subarray(0, -8))],
    ['has an unknown filter', stream('/Filter/Riddle', 'q Q')],
    ['is missing', 'null'],
  ])('costs only itself among those of a page when it %s', async (_, middle) => {
    const objects = { first: stream('', `${BEFORE}\n`), middle, last: stream('', AFTER) };
    const pdf = drawnPdf([[]], { entries: ['/Contents [@first @middle @last]'], objects });
    expect(await read(pdf)).toMatchObject({ words: ['Before', 'After'], warnings: DAMAGED });
  });
});

describe('the content of a page', () => {
  it.each([
    ['a stray bracket', 'q ) Q'],
    ['an operand of the wrong type', 'BT /regular 9 Tf 5 TJ ET'],
    ['text with an unknown operator', 'BT (Lost) Tx ET'],
    ['text without a font', 'BT (Lost) Tj ET'],
    ['a broken inline picture', 'BI 5 ID xx EI'],
    ['a form that is missing', '/Nothing Do'],
  ])('is read on after %s, which is reported', async (_, operators) => {
    const reading = read(between(operators), { parse: { images: false } });
    expect(await reading).toMatchObject({ words: ['Before', 'After'], warnings: DAMAGED });
  });

  it.each([
    ['a pattern that is missing', '/Pattern cs /Nothing scn 0 g'],
    ['unbalanced states', 'Q Q q q q'],
    ['an unknown operator where that is allowed', 'BX /Name (words) novel EX'],
    ['bytes in an inline picture that look like its end', `BI /W 99 /H 1 /BPC 8 /CS/G ID EI (${'x'.repeat(95)} EI`],
    ['operands too many', '1 2 w /Span <<>> BMC EMC'],
  ])('loses no text to %s', async (_, operators) => {
    expect(await read(between(operators))).toMatchObject({ words: ['Before', 'After'], warnings: [] });
  });

  it('keeps the words around a stray bracket', async () => {
    expect((await read(drawnPdf([['BT /regular 9 Tf 72 700 Td [(High ) ) (tide)] TJ ET']]))).words).toEqual([
      'High',
      'tide',
    ]);
  });

  it('keeps its state over an error', async () => {
    const pdf = drawnPdf([['q 1 0 0 1 0 200 cm /Pattern cs /Nothing scn 0 g', AFTER, 'Q', BEFORE]]);
    expect((await read(pdf)).words).toEqual(['After', 'Before']);
  });

  it.each([
    ['cannot be decoded', deflated(Buffer.from('plain words'), '/Subtype/Form /BBox [0 0 1 1]')],
    ['draws itself', stream('/Subtype/Form /BBox [0 0 1 1]', '/X Do')],
  ])('is kept around a form that %s', async (_, form) => {
    expect(await read(withXObject(form))).toMatchObject({ words: ['Before', 'After'], warnings: DAMAGED });
  });

  it('is an error under strict when part of it is lost', async () => {
    await expect(read(between('/Nothing Do'), { strict: true })).rejects.toMatchObject({ code: 'CONTENT_LOST' });
  });
});

describe('a font', () => {
  const odd = text(72, 250, 'Odd.', { font: 'odd' });

  it.each([
    ['is missing', ''],
    ['has no type', '/odd <</BaseFont/Helvetica>>'],
    ['has lost its map of characters', '/odd <</Subtype/Type1 /BaseFont/Helvetica /ToUnicode 99 0 R>>'],
  ])('that %s gives its text, and a warning on the pages that use it', async (_, fonts) => {
    const { words, warnings } = await read(drawnPdf([[BEFORE], [odd], [AFTER], [odd, AFTER]], { fonts }));
    expect(words).toContain('Odd');
    expect(warnings).toMatchObject([{ code: 'PAGE_DAMAGED', pages: [2, 4] }]);
  });

  it.each([
    ['its glyphs', '99 0 R'],
    ['its descriptor', '<</Subtype/CIDFontType2 /BaseFont/Odd /DW 500 /FontDescriptor 99 0 R>>'],
  ])('that has lost %s is read by its map of characters', async (_, glyphs) => {
    const map = '1 begincodespacerange <0000> <ffff> endcodespacerange 1 beginbfrange <0001> <001a> <0061> endbfrange';
    const fonts = `/odd <</Subtype/Type0 /Encoding/Identity-H /DescendantFonts [${glyphs}] /ToUnicode @map>>`;
    const page = ['BT /odd 10 Tf 72 700 Td <0014000900040005> Tj ET'];
    const pdf = drawnPdf([page], { fonts, objects: { map: stream('', map) } });
    expect(await read(pdf)).toMatchObject({ words: ['tide'], warnings: DAMAGED });
  });
});

describe('the fields of a sound form', () => {
  const box = '<</Subtype/Widget /FT/Btn /T (paid) /V/Yes /AS/Yes /F 4 /Rect [72 500 90 518]>>';
  const name = '<</Subtype/Widget /FT/Tx /T (name) /V (Tern) /DA (/Helv 9 Tf) /F 4 /Rect [72 400 200 418]>>';
  const catalog = '/AcroForm <</Fields [@box @name] /NeedAppearances true>>';

  it('need no fonts of their own', async () => {
    const pdf = between('', { entries: ['/Annots [@box @name]'], catalog, objects: { box, name } });
    expect((await draw(pdf)).warnings).toEqual([]);
  });
});

describe('the list of pages', () => {
  const listed = (pages, objects = {}) =>
    drawnPdf(PAGES, { objects: { pages: `<</Type/Pages ${pages}>>`, ...objects } });

  it('keeps the pages after a missing one at their numbers', async () => {
    const pdf = drawnPdf(PAGES, { objects: { page2: 'null' } });
    expect(await read(pdf)).toMatchObject({
      words: ['Alpha', 'Charlie', 'Delta'],
      warnings: [{ code: 'PAGE_DAMAGED', page: 2, loss: true }],
    });
    expect((await read(pdf, { parse: { pages: 4 } })).words).toEqual(['Delta']);
  });

  it('counts the pages of a branch that is lost', async () => {
    const pdf = listed('/Kids [@page1 99 0 R @page4] /Count 4', { page2: 'null', page3: 'null' });
    expect(await read(pdf)).toMatchObject({ words: ['Alpha', 'Delta'], warnings: [{ pages: [2, 3] }] });
  });

  it.each([
    ['a wrong entry', '/Kids [@page1 99 0 R @page3 @page4] /Count 4'],
    ['an entry that leads back to it', '/Kids [@page1 @pages @page3 @page4] /Count 4'],
    ['too low a count', '/Kids [@page1 @page2 @page3 @page4] /Count 2'],
    ['no count', '/Kids [@page1 @page2 @page3 @page4]'],
  ])('gives every page with %s', async (_, pages) => {
    expect((await read(listed(pages), { strict: true })).words).toEqual(NAMES);
  });

  it.each([
    ['too high a count', '/Kids [@page1 @page2 @page3 @page4] /Count 5'],
    ['no entries', '/Kids 99 0 R /Count 4'],
  ])('is reported with %s', async (_, pages) => {
    expect(await read(listed(pages))).toMatchObject({ words: NAMES, warnings: [{ code: 'PDF_DAMAGED', loss: true }] });
  });

  it('is an error when it is empty', async () => {
    await expect(read(rawPdf({ pages: [] }))).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});

describe('a file', () => {
  const sound = drawnPdf(PAGES);

  it('is read whole when its objects are not where its table says', async () => {
    expect((await read(edit(sound, 'endstream', 'endstream      '), { strict: true })).words).toEqual(NAMES);
  });

  it('is read whole when one entry of its table is wrong', async () => {
    const pdf = edit(sound, /\d{10}( 00000 n \ntrailer)/, '0000000020$1');
    expect((await read(pdf, { strict: true })).words).toEqual(NAMES);
  });

  it('is read as far as it goes when it is cut off', async () => {
    expect(await read(sound.subarray(0, spell(sound).indexOf('(Charlie')))).toMatchObject({
      words: ['Alpha', 'Bravo'],
      warnings: expect.arrayContaining([
        expect.objectContaining({ code: 'PDF_DAMAGED', loss: true }),
        expect.objectContaining({ code: 'PAGE_DAMAGED', page: 3 }),
      ]),
    });
  });

  it('does not pass for its earlier version when it is cut off in an update', async () => {
    const pdf = Buffer.concat([sound, Buffer.from('8 0 obj\n<</Length 90>>\nstream\nBT')]);
    expect((await read(pdf)).warnings).toMatchObject([{ code: 'PDF_DAMAGED', loss: true }]);
  });

  it('keeps the objects that share a stream with a broken one', async () => {
    const [broken, font] = ['<</Open ( ', '<</Subtype/Type1 /BaseFont/Helvetica>>'];
    const index = `20 0 21 ${broken.length} `;
    const packed = stream(`/Type/ObjStm /N 2 /First ${index.length}`, index + broken + font);
    const pdf = drawnPdf([[text(72, 200, 'Packed.', { font: 'odd' })]], { fonts: '/odd 21 0 R', objects: { packed } });
    expect(await read(edit(pdf, /Size \d+/, 'Size 22'))).toMatchObject({ words: ['Packed'], warnings: [] });
  });

  it('keeps a page whose entries end in an open bracket', async () => {
    const pdf = drawnPdf(PAGES, { entries: ['', '/Open [1'] });
    expect(await read(pdf)).toMatchObject({ words: NAMES, warnings: [{ code: 'PDF_DAMAGED' }] });
  });

  it('opens with its password when it has lost its catalogue', async () => {
    const { bytes } = await convert('Secret', { from: 'md', to: 'pdf', render: { password: 'tide' } });
    const pdf = edit(bytes, /\/Root \d/, '/Ruin 1');
    expect((await read(pdf, { parse: { password: 'tide' } })).words).toContain('Secret');
  });

  it('loses no page to broken metadata', async () => {
    const pdf = edit(drawnPdf([[BEFORE]], { objects: { info: '<</Title ) >>' } }), '/Root', '/Info 6 0 R /Root');
    expect((await read(pdf)).warnings).toMatchObject([{ code: 'PDF_REPAIRED', loss: false }]);
  });

  it('says so when all of its pages are blank', async () => {
    expect((await read(drawnPdf([[], []]))).warnings).toMatchObject([{ code: 'PAGE_WITHOUT_TEXT', loss: true }]);
  });

  it('shares no faults with those that are read beside it', async () => {
    const results = await Promise.all([between('/Nothing Do'), sound, between('q ) Q'), sound].map((pdf) => read(pdf)));
    expect(results.map(({ warnings }) => warnings.length)).toEqual([1, 0, 1, 0]);
  });
});

describe('a picture in a PDF', () => {
  const entries = '/Subtype/Image /Width 200 /Height 200 /BitsPerComponent 8 /ColorSpace/DeviceGray';
  const pixels = deflateSync(Buffer.from(Array.from({ length: 200 * 200 }, (_, index) => index % 251)));
  const { data: jpeg } = encode({ width: 200, height: 200, data: Buffer.alloc(200 * 200 * 4, 'tide') });

  it.each(['html', 'png'])('is reported in %s when it is past the limit on pixels', async (to) => {
    const options = { to, render: to === 'png' ? { dpi: 10 } : {}, limits: { imagePixels: 20_000 } };
    const { warnings } = await convert(withXObject(deflated(pixels, entries)), options);
    expect(warnings).toMatchObject([{ code: 'IMAGE_SKIPPED', page: 1, loss: true }]);
  });

  it.each([
    ['is cut short', deflated(pixels.subarray(0, 300), entries)],
    ['is a JPEG without its end', stream(`${entries} /Filter/DCTDecode`, spell(jpeg.subarray(0, jpeg.length / 2)))],
    ['is no JPEG', stream(`${entries} /Filter/DCTDecode`, 'plain words')],
  ])('is reported once when it %s', async (_, picture) => {
    for (const { warnings } of [await convert(withXObject(picture), { to: 'html' }), await draw(withXObject(picture))])
      expect(warnings).toMatchObject([{ code: 'IMAGE_UNREADABLE', page: 1, loss: true }]);
  });
});

describe('pictures of the pages of a damaged PDF', () => {
  it('leave out a missing page, and keep the others', async () => {
    const { files, warnings } = await draw(drawnPdf(PAGES, { objects: { page2: 'null' } }));
    expect(files.map(({ name }) => name)).toEqual(['page-3.png', 'page-4.png']);
    expect(warnings).toMatchObject([{ code: 'PAGE_DAMAGED', page: 2 }]);
  });

  it.each(['/Nothing Do', '/Pattern cs /Nothing scn', '/Nothing sh'])(
    'report what "%s" cannot paint',
    async (operators) => {
      expect((await draw(between(operators))).warnings).toMatchObject(DAMAGED);
    },
  );
});
