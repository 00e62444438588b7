import { parse } from 'refolio';
import { describe, expect, test } from 'vitest';
import { compress } from 'woff2-encoder';
import { DEFAULT_LIMITS } from '../../src/contract/limits.js';
import { openFaces } from '../../src/text/fonts/face.js';
import { openFonts } from '../../src/text/fonts/font-set.js';
import { Recent } from '../../src/text/fonts/recent.js';
import { documentOf, paragraph, text } from '../helpers/documents.js';
import { fontOf, typeset } from '../helpers/typeset.js';
import { changeFont, makeStaticFont, makeVariableFont, readBundled } from './font-files.js';

/** Each font is the model's, with `bytes` in place of its asset. */
function carry(fonts, blocks = []) {
  return documentOf(blocks, {
    fonts: fonts.map(({ bytes, ...font }, index) => ({ family: 'House', asset: `f${index}`, ...font })),
    assets: Object.fromEntries(fonts.map(({ bytes }, index) => [`f${index}`, { mediaType: 'font/ttf', bytes }])),
  });
}

async function open(fonts = [], { given = [], words = '', limits = DEFAULT_LIMITS } = {}) {
  const notices = [];
  const context = { limits, notice: (code) => notices.push(code) };
  const set = await openFonts(carry(fonts, [paragraph(words)]), { fonts: given, systemFonts: false }, context);
  const plain = { families: ['House'], bold: false, italic: false, ligatures: true, likeBrowser: true };
  return { notices, pick: (request = {}) => set.typeface({ ...plain, ...request }) };
}

const listFamilies = (typeface, word) => typeface.words(word, false).map(({ font }) => font.face.family);
const listGlyphs = (typeface, word) => typeface.words(word, false)[0].glyphs.map(({ id }) => id);
const measure = (typeface) => typeface.words('l', false)[0].glyphs[0].advance;
const atWeight = (weight) => ({ bytes: makeStaticFont(weight), weights: [weight, weight] });

describe('a face is matched', () => {
  test.each([
    [[300, 500, 700], 400, 500],
    [[300, 600], 400, 300],
    [[400, 600], 500, 400],
    [[100, 400], 300, 100],
    [[500, 900], 600, 900],
    [[300, 500], 800, 500],
  ])('among %j for weight %i as %i', async (weights, weight, found) => {
    expect((await open(weights.map(atWeight))).pick({ weight }).face.weight).toBe(found);
    const given = weights.map((each) => ({ source: makeStaticFont(each), family: 'House' }));
    expect((await open([], { given })).pick({ weight }).face.weight).toBe(found);
  });

  test('by its slant before its weight', async () => {
    const { pick } = await open([atWeight(400), { ...atWeight(900), italic: true }]);
    expect(pick({ italic: true }).face.weight).toBe(900);
  });

  test("as the later of two equals, unless one is the caller's", async () => {
    const fonts = [{ bytes: readBundled('Tinos-Regular') }, { bytes: readBundled('Cousine-Regular') }];
    expect((await open(fonts)).pick().face.family).toBe('Cousine');
    const given = [{ source: readBundled('Arimo-Regular'), family: 'House' }];
    expect((await open(fonts, { given })).pick().face.family).toBe('Arimo');
  });

  test.each([
    [500, 599, false],
    [500, 600, true],
    [600, 900, false],
  ])('at %i for weight %i, with imitated bold: %s', async (has, weight, emboldens) => {
    expect((await open([atWeight(has)])).pick({ weight }).space.font.emboldens).toBe(emboldens);
  });

  test('by its ranges, and the one with the space sets the line', async () => {
    const digits = { bytes: readBundled('Cousine-Regular'), ranges: [[0x30, 0x39]] };
    const ascii = { bytes: readBundled('Carlito-Regular'), ranges: [[0, 0x7f]] };
    const typeface = (await open([ascii, digits])).pick();
    expect(typeface.face.family).toBe('Carlito');
    expect(listFamilies(typeface, 'a1é')).toEqual(['Carlito', 'Cousine', 'Arimo']);
  });
});

describe('like a browser', () => {
  test.each([
    [['Verdana', 'Helvetica Neue', 'serif'], 'Tinos'],
    [['Segoe UI', 'Calibri', 'serif'], 'Carlito'],
    [['Verdana'], 'DejaVu Sans'],
    [['Fira Sans'], 'Arimo'],
    [['Unheard'], 'Tinos'],
  ])('%j is set in %s', async (families, family) => {
    expect((await open()).pick({ families }).face.family).toBe(family);
  });

  test("a missing glyph is sought along the list, and in no other of the document's fonts", async () => {
    const { pick } = await open([{ bytes: readBundled('Carlito-Regular') }]);
    expect(listFamilies(pick({ families: ['Cambria', 'monospace'] }), 'aЖ')).toEqual(['Caladea', 'Cousine']);
    expect(listFamilies(pick({ families: ['Cambria'] }), 'aЖ')).toEqual(['Caladea', 'Tinos']);
    expect(listFamilies(pick({ families: ['Cambria'], likeBrowser: false }), 'aЖ')).toEqual(['Caladea', 'Carlito']);
  });
});

test('features change the glyphs of the typeface that asks for them', async () => {
  const { pick } = await open();
  const count = (request) => listGlyphs(pick({ families: ['Carlito'], ...request }), 'fi').length;
  const requests = [{}, { features: 'liga=0' }, {}, { ligatures: false, features: 'liga=1' }, { features: '?,x=' }];
  expect(requests.map(count)).toEqual([1, 2, 1, 1, 1]);
});

describe('a variable font', () => {
  const bytes = makeVariableFont();

  test.each([
    [{ weights: [100, 900] }, { weight: 650 }, 50, false],
    [{ weights: [100, 900] }, { weight: 900, variations: 'wdth=200' }, 150, false],
    [{ weights: [100, 900] }, { variations: 'wght=2000,none=1' }, 100, false],
    [{ weights: [400, 500] }, { weight: 900 }, 20, true],
    [{ bold: false }, { weight: 700 }, 0, true],
    [{}, { weight: 700 }, 60, false],
  ])('declared as %j and asked for %j grows by %i', async (naming, request, growth, emboldens) => {
    const { pick } = await open([{ bytes, ...naming }]);
    expect(measure(pick(request)) - measure(pick())).toBe(growth);
    expect(pick(request).space.font.emboldens).toBe(emboldens);
  });

  test('is embedded once for each weight', async () => {
    const runs = [text('light', { font: 'House' }), text('bold', { font: 'House', bold: true })];
    const result = await typeset(carry([{ bytes, weights: [100, 900] }], [paragraph(...runs)]));
    expect(await fontOf(result, 'light')).toBe('Caladea-Regular');
    expect(await fontOf(result, 'bold')).toBe('Caladea-Regular_wght700');
  });
});

describe('a face', () => {
  const openChanged = (change) => openFaces(changeFont(change))[0];

  test('has its x-height from OS/2, or else from its glyph', () => {
    const declaring = (units) => openChanged((tables) => tables['OS/2'].writeInt16BE(units, 86));
    expect(declaring(600).xHeight).toBe(0.6);
    expect(declaring(0).xHeight).toBeCloseTo(0.47, 1);
    expect(declaring(0).xHeight).not.toBe(0.5);
  });

  test('knows its features', () => {
    const [face] = openFaces(readBundled('Carlito-Regular'));
    expect(['liga', 'zzzz'].map((tag) => face.hasFeature(tag))).toEqual([true, false]);
  });

  test.each([
    [0x80, 900, 700, { ascent: 0.7, descent: 0.35, lineGap: 0.07 }],
    [0, 900, 700, { ascent: 0.9, descent: 0.45, lineGap: 0.09 }],
    [0, 0, 700, { ascent: 0.7, descent: 0.35, lineGap: 0.07 }],
    [0, 0, 0, { ascent: 1.1, descent: 0.4, lineGap: 0 }],
  ])('with the flags %i, hhea %i and typo %i has the web metrics %j', (flags, hhea, typo, metrics) => {
    const face = openChanged((tables) => {
      const write = (tag, at, ...values) =>
        values.map((value, index) => tables[tag].writeInt16BE(value, at + 2 * index));
      write('hhea', 4, hhea, -hhea / 2, hhea / 10);
      write('OS/2', 62, flags);
      write('OS/2', 68, typo, -typo / 2, typo / 10, 1100, 400);
    });
    expect(face.webMetrics).toEqual(metrics);
  });
});

describe('between conversions', () => {
  test('a file with the same content gives the same face and instance, within the limits', async () => {
    const packed = await compress(makeVariableFont());
    const load = (options?) => open([{ bytes: packed.slice() }], options);
    const [first, second] = [await load(), await load()];
    expect(second.pick({ weight: 600 }).face).toBe(first.pick({ weight: 600 }).face);
    expect((await load({ limits: { ...DEFAULT_LIMITS, inflatedBytes: 100 } })).notices).toEqual(['FONT_UNREADABLE']);
  });

  test('bytes that the caller has changed are read anew', async () => {
    const bytes = makeStaticFont(310);
    await open([{ bytes }]);
    bytes.set(makeStaticFont(320));
    expect((await open([{ bytes }])).pick().face.weight).toBe(320);
  });

  test('what was used longest ago is dropped', () => {
    const recent = new Recent({ entries: 2, bytes: 10 });
    const has = (name) => recent.find((entry) => entry === name) !== undefined;
    recent.add('a', 1);
    recent.add('b', 1);
    has('a');
    recent.add('c', 1);
    expect(['a', 'b', 'c'].map(has)).toEqual([true, false, true]);
    recent.add('d', 10);
    expect(['a', 'c', 'd'].map(has)).toEqual([false, false, true]);
  });
});

test('a font whose ranges the text does not reach is not opened', async () => {
  const damaged = [{ bytes: Buffer.from('wOF2'), ranges: [[0x400, 0x4ff]] }];
  expect((await open(damaged, { words: 'café' })).notices).toEqual([]);
  expect((await open(damaged, { words: 'Жук' })).notices).toEqual(['FONT_UNREADABLE']);
});

describe('@font-face', () => {
  const source = `url(data:font/ttf;base64,${Buffer.from('true').toString('base64')})`;

  async function read(...rules) {
    const sheet = rules.map((rule) => `@font-face { font-family: House; src: ${source}; ${rule} }`).join('');
    const { fonts = [] } = await parse(`<style>${sheet} p { font-family: House }</style><p>a`, { from: 'html' });
    return fonts.map(({ family, asset, italic, ...rest }) => rest);
  }

  test("gives weights other than 400 and 700, in the sheet's order", async () => {
    const rules = ['900 100', '600', 'normal', '700', 'heavy'].map((weight) => `font-weight: ${weight}`);
    expect(await read(...rules)).toEqual([
      { bold: false, weights: [100, 900] },
      { bold: true, weights: [600, 600] },
      { bold: false },
      { bold: true },
      {},
    ]);
  });

  test.each([
    ['U+0000-00FF, U+0131, u+4??, U+1E00-1E9F', '[[0,255],[305,305],[1024,1279],[7680,7839]]'],
    ['U+0-10FFFF', undefined],
    ['U+30, U+50-40', undefined],
  ])('gives the ranges of %s', async (range, ranges) => {
    expect(JSON.stringify((await read(`unicode-range: ${range}`))[0].ranges)).toBe(ranges);
  });

  test('passes over sources in formats that cannot be read', async () => {
    expect(await read(`src: ${source} format("svg"), ${source} format(embedded-opentype)`)).toEqual([]);
    expect(await read(`src: url(a.eot?#iefix), local(House), ${source} format("truetype")`)).toHaveLength(1);
  });
});
