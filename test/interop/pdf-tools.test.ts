import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from 'refolio';
import { decrypt, encrypt, fill, flatten, info, merge, split, stamp } from 'refolio/pdf';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { run } from '../helpers/programs.js';
import { formPdf, rawPdf, stream, swatch } from '../helpers/raw-pdf.js';

const saved = (bytes) => join(scratchFolder({ 'a.pdf': bytes }), 'a.pdf');

/** The path of an output that qpdf finds no fault with. */
function checked({ bytes }, password = '') {
  const path = saved(bytes);
  run('qpdf', `--password=${password}`, '--check', path);
  return path;
}

const pixelsOf = (path, page = 1) =>
  execFileSync('pdftoppm', ['-r', '72', '-f', `${page}`, '-l', `${page}`, path], { maxBuffer: 2 ** 26 });
const jsonOf = (path, key) => JSON.parse(run('qpdf', '--json', `--json-key=${key}`, path))[key];
const spelt = (path) => execFileSync('qpdf', ['--qdf', '--object-streams=disable', path, '-']).toString('latin1');

/** Rounding may tip one of the 16 samples of a pixel on a slanted edge. */
function expectSame(pixels, others) {
  expect(pixels.length).toBe(others.length);
  expect(pixels.filter((value, index) => Math.abs(value - others[index]) > 16)).toHaveLength(0);
}

function wordsOf(path) {
  const pattern = /<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g;
  const found = [...run('pdftotext', '-cropbox', '-bbox', path, '-').matchAll(pattern)];
  return Object.fromEntries(
    found.map(([, left, top, right, bottom, word]) => [word, [left, top, right, bottom].map(Number)]),
  );
}

const annotation = (subtype, rectangle, entries) =>
  `<</Type/Annot /Subtype/${subtype} /Rect [${rectangle}] ${entries}>>`;
const WEDGE = '0 0 1 rg 5 5 m 25 5 l 5 15 l f';
const ANNOTATIONS = {
  stretched: annotation('Stamp', '70 60 10 10', '/AP <</N @wedge>>'),
  turned: annotation('Stamp', '80 10 120 70', '/AP <</N @turnedWedge>>'),
  upright: annotation('Stamp', '140 60 180 80', '/F 16 /AP <</N @wedge>>'),
  hidden: annotation('Square', '200 10 220 30', '/F 2 /AP <</N @red>>'),
  layered: annotation('Square', '230 10 250 30', '/OC @layer /AP <</N @red>>'),
  ticked: annotation('Widget', '10 100 30 120', '/FT/Btn /T (a) /AS/On /AP <</N <</On @green /Off @red>>>>'),
  unticked: annotation('Widget', '40 100 60 120', '/FT/Btn /T (b) /AS/Off /AP <</N <</On @green>>>>'),
  noted: annotation('Text', '70 100 90 120', '/Popup @popup /Contents (Check this) /AP <</N @green>>'),
  popup: annotation('Popup', '100 100 150 150', '/Parent @noted'),
  bare: annotation('Circle', '160 100 190 130', '/C [0 0 0]'),
  link: annotation('Link', '200 100 250 120', '/Border [0 0 0] /A <</S/URI /URI (https://example.com/)>>'),
};

/** The page's own operators leave the coordinates scaled, and hide operators in a string, a comment and a picture. */
function annotatedPdf(rotation = 0) {
  const content =
    'q 2 0 0 2 0 0 cm q BT /F 9 Tf 10 80 Td (Q 9% \\) Q) Tj ET % Q\nq BI /W 3 /H 1 /BPC 8 /CS /G ID  Q  \nEI';
  return rawPdf({
    pages: [
      `/Rotate ${rotation} /Contents @content /Annots [@${Object.keys(ANNOTATIONS).join(' @')}]`,
      '/Annots [@other]',
    ],
    catalog: '/AcroForm <</Fields [@ticked @unticked]>> /OCProperties <</OCGs [@layer] /D <</OFF [@layer]>>>>',
    objects: {
      ...ANNOTATIONS,
      other: annotation('Square', '10 10 30 30', '/AP <</N @red>>'),
      content: stream('', content),
      layer: '<</Type/OCG /Name (Off)>>',
      wedge: stream('/BBox [5 5 25 15]', WEDGE),
      turnedWedge: stream('/Subtype/Form /BBox [5 5 25 15] /Matrix [0 1 -1 0 7 3]', WEDGE),
      red: swatch('1 0 0'),
      green: swatch('0 0.6 0'),
    },
  });
}

describe('flatten', () => {
  it.each([0, 90, 180, 270])('leaves a page that is turned by %i degrees looking the same', async (rotation) => {
    const flat = await flatten(annotatedPdf(rotation));
    expectSame(pixelsOf(checked(flat)), pixelsOf(saved(annotatedPdf(rotation))));
    expect(await info(flat.bytes)).toMatchObject({ annotations: { Circle: 1, Link: 1 }, fieldCount: 0 });
    expect(spelt(checked(flat))).not.toMatch(/Widget|Popup|Stamp|AcroForm|Check this/);
    expect(flat.warnings.map(({ code }) => code)).toEqual(['ANNOTATION_LOST', 'ANNOTATION_KEPT']);
  });

  it.each([
    [{ types: ['Stamp', 'Link'] }, { Square: 3, Widget: 2, Text: 1, Popup: 1, Circle: 1 }],
    [{ formsOnly: true }, { Stamp: 3, Square: 3, Text: 1, Popup: 1, Circle: 1, Link: 1 }],
    [{ pages: 1 }, { Square: 1, Circle: 1, Link: 1 }],
  ])('takes only what %j chooses', async (options, left) => {
    const flat = await flatten(annotatedPdf(), options);
    expect((await info(flat.bytes)).annotations).toEqual(left);
    expectSame(pixelsOf(checked(flat)), pixelsOf(saved(annotatedPdf())));
  });
});

describe('fill', () => {
  it('draws values in any script inside their boxes, and they look the same flattened', async () => {
    const values = {
      'holder.name': 'Пристань 渡船',
      notes: 'שלום नमस्ते',
      fare: 'Ermäßigt',
      quay: 'N',
      code: '12',
      days: [],
    };
    const filled = await fill(formPdf(), values);
    const words = wordsOf(checked(filled));
    expect(Object.keys(words)).toEqual(expect.arrayContaining(['Пристань', '渡船', 'नमस्ते', 'North', 'Quay']));
    expect(words.Пристань[0]).toBeCloseTo(12, 0);
    expect(words.Quay[2]).toBeCloseTo(288, 0);
    expect(spelt(checked(filled))).toMatch(/\/V \/Erm#e4#dfigt/i);
    expectSame(pixelsOf(checked(await flatten(filled.bytes))), pixelsOf(checked(filled)));
  });
});

describe('merge and split', () => {
  const outlined = (title) =>
    rawPdf({
      pages: [
        '/Contents @first /Annots [@link]',
        '/Contents @second /Resources <</Font <</F @font>> /XObject <</A @unused>>>>',
      ],
      catalog:
        '/Outlines @outline /Names <</Dests <</Names [(end) [@page2 /Fit]]>>>> /PageLabels <</Nums [0 <</S/r>>]>>',
      objects: {
        first: stream('', `BT /F 9 Tf 9 9 Td (${title} begins) Tj ET`),
        second: stream('', `BT /F 9 Tf 9 9 Td (${title} ends) Tj ET`),
        unused: stream('/Subtype/Form /BBox [0 0 1 1] /Resources <<>>', '% confidential'),
        link: annotation('Link', '0 0 9 9', '/Border [0 0 0] /A <</S/GoTo /D (end)>>'),
        outline: '<</First @top /Last @top /Count 2>>',
        top: `<</Title (${title}) /Parent @outline /Dest [@page1 /Fit] /First @kid /Last @kid /Count 1>>`,
        kid: '<</Title (End) /Parent @top /Dest (end)>>',
      },
    });
  const outlineOf = (entries) =>
    entries.map(({ title, destpageposfrom1, kids }) => [title, destpageposfrom1, ...outlineOf(kids)]);

  it('keep the outlines, destinations, links, layers and forms of every input', async () => {
    const path = checked(await merge([outlined('A'), outlined('B'), annotatedPdf(90), formPdf()]));
    expect(outlineOf(jsonOf(path, 'outlines'))).toEqual([
      ['A', 1, ['End', 2]],
      ['B', 3, ['End', 4]],
    ]);
    expect(run('pdfinfo', '-dests', path)).toMatch(/2 .*"end"\n +4 .*"end_2"/);
    expect(run('pdftohtml', '-xml', '-stdout', '-i', '-f', '3', '-l', '3', path)).toContain('link to page 4');
    expect(jsonOf(path, 'acroform').fields.map(({ fullname }) => fullname)).toEqual(
      expect.arrayContaining(['a', 'holder.name', 'fare']),
    );
    expectSame(pixelsOf(path, 5), pixelsOf(saved(annotatedPdf(90))));
  });

  it('leave nothing of the other pages in a part', async () => {
    const path = checked((await split(outlined('A')))[1]);
    expect(spelt(path)).toContain('A ends');
    expect(spelt(path)).not.toMatch(/begins|confidential/);
    expect(outlineOf(jsonOf(path, 'outlines'))).toEqual([['A', null, ['End', 1]]]);
    expect(jsonOf(path, 'pages')[0].label).toEqual({ '/S': '/r', '/St': 2 });
  });

  it("keep each part's share of the tags", async () => {
    const tagged = await convert(`# Top\n\n${'- item\n'.repeat(60)}\n![Secret](x.png)\n\nLast`, {
      from: 'md',
      to: 'pdf',
    });
    const [first, second] = (await split(tagged.bytes)).map((part) => run('pdfinfo', '-struct-text', checked(part)));
    expect([/H1[\s\S]*"Top"/.test(first), /Last/.test(first), /Top/.test(second), /Last/.test(second)]).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect((first + second).match(/"item"/g)).toHaveLength(60);
  });
});

describe('stamp', () => {
  it.each([0, 90, 180, 270])(
    'sets page numbers upright at the foot of a page turned by %i degrees',
    async (rotation) => {
      const pdf = rawPdf({ pages: [`/Rotate ${rotation} /CropBox [50 0 250 200]`] });
      const [left, top, right, bottom] = wordsOf(checked(await stamp(pdf, { text: '{page}/{pages}頁' })))['1/1頁'];
      expect((left + right) / 2).toBeCloseTo(100, 0);
      expect(top).toBeGreaterThan(160);
      expect(right - left).toBeGreaterThan(bottom - top);
    },
  );

  it('draws another PDF in a corner, over or under the page', async () => {
    const filledWith = (rgb, box) =>
      rawPdf({ pages: [`/Contents @all ${box}`], objects: { all: stream('', `${rgb} rg 0 0 300 200 re f`) } });
    const options = { pdf: filledWith('1 0 0', '/MediaBox [0 0 20 20]'), position: 'bottom-right' };
    const cornerOf = async (more) => [
      ...pixelsOf(checked(await stamp(filledWith('0 0 1', ''), { ...options, ...more }))).subarray(-3),
    ];
    expect(await cornerOf({})).toEqual([255, 0, 0]);
    expect(await cornerOf({ behind: true })).toEqual([0, 0, 255]);
    expect(await cornerOf({ margin: 5 })).toEqual([0, 0, 255]);
    expect((await cornerOf({ opacity: 0.5 })).map((channel) => Math.round(channel / 128))).toEqual([1, 0, 1]);
  });
});

describe('passwords', () => {
  const opens = (path, password) => spawnSync('qpdf', [`--password=${password}`, '--check', path]).status === 0;

  it('open an encrypted file, and no others do', async () => {
    const locked = await encrypt(annotatedPdf(), {
      userPassword: 'clé',
      ownerPassword: 'own',
      permissions: { print: false },
    });
    const path = checked(locked, 'clé');
    expect(['own', '', 'key'].map((password) => opens(path, password))).toEqual([true, false, false]);
    expect(run('qpdf', '--password=clé', '--show-encryption', path)).toMatch(
      /print high resolution: not allowed[\s\S]*AESv3/,
    );
    expect(
      pixelsOf(checked(await decrypt(locked.bytes, { password: 'own' }))).equals(pixelsOf(saved(annotatedPdf()))),
    ).toBe(true);
  });

  it.each([['40'], ['128', '--use-aes=n'], ['128', '--use-aes=y', '--cleartext-metadata'], ['256']])(
    'stay on a changed file (%s %s)',
    async (...kind) => {
      const plain = saved((await convert('# Tides', { from: 'md', to: 'pdf' })).bytes);
      run('qpdf', '--allow-weak-crypto', '--encrypt', 'user', 'own', ...kind, '--', '--replace-input', plain);
      const path = checked(
        await stamp(readFileSync(plain), { text: 'Copy', position: 'top', password: 'user' }),
        'user',
      );
      expect(['own', ''].map((password) => opens(path, password))).toEqual([true, false]);
      expect(run('pdftotext', '-upw', 'user', path, '-')).toMatch(/Copy\s+Tides/);
      expect(run('qpdf', '--password=user', '--decrypt', '--qdf', path, '-')).toContain('xmpmeta');
    },
  );
});
