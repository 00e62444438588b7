import { describe, expect, test } from 'vitest';
import { paragraph, text } from '../helpers/documents.js';
import { solidPng } from '../helpers/pictures.js';
import { box, CARD, cards, fontOf, linesOf, listOf, shapesOf, styled, times, typeset } from '../helpers/typeset.js';

const assets = { red: { mediaType: 'image/png', bytes: solidPng() } };
const picture = (fields) => ({ type: 'image', asset: 'red', ...fields });
const row = (members, style?) => box(members, style, { layout: 'row' });
const floating = (name, style, placement) => box([paragraph(name)], style, { placement });
const PROSE = times(60, (index) => `word${index}`).join(' ');

describe('boxes', () => {
  test('a box has its width, position, padding and background', async () => {
    const style = { width: 100, position: 'right', padding: { top: 5, left: 10 }, background: '#00ff00' };
    const { pages, find } = await typeset(cards([box([paragraph('inside')], style)]));
    expect(await shapesOf(pages[0])).toEqual([{ color: '#00ff00', left: 180, top: 20, right: 280, bottom: 45 }]);
    expect(find('inside').x).toBe(190);
  });

  test('a box that splits has its top border on the first page and its bottom border on the last', async () => {
    const borders = { top: { width: 1, color: '#ff0000' }, bottom: { width: 1, color: '#0000ff' } };
    const { pages } = await typeset(cards([box([linesOf('a', 14)], { borders })]));
    const colors = await Promise.all(pages.map(async (page) => (await shapesOf(page)).map(({ color }) => color)));
    expect(colors).toEqual([['#ff0000'], ['#0000ff']]);
  });

  test('a row shares its spare width by `grow`', async () => {
    const members = [{ width: 60 }, { grow: 1 }, { grow: 2 }].map((style, index) =>
      box([paragraph(`m${index}`)], style),
    );
    const { texts } = await typeset(cards([row(members, { gap: 10 })]));
    expect(texts.map(({ x }) => x)).toEqual([20, 90, 160]);
  });

  test('a box as narrow as one letter keeps its padding and indents', async () => {
    const style = { padding: { left: 8, right: 8 }, indentLeft: 30, background: '#00ff00' };
    const { pages, find } = await typeset(cards([row([box([paragraph('i')], style)])]));
    expect(await shapesOf(pages[0])).toMatchObject([{ left: 50 }]);
    expect(find('i').x).toBeCloseTo(58, 1);
  });

  test('a row can push its boxes apart, and stretches the shorter', async () => {
    const members = [box([linesOf('a', 3)]), box([paragraph('end')], { background: '#00ff00' })];
    const { pages } = await typeset(cards([row(members, { justify: 'between' })]));
    expect(await shapesOf(pages[0])).toMatchObject([{ right: 280, top: 20, bottom: 80 }]);
  });

  test('the boxes of a row go on side by side on the next page', async () => {
    const { lines } = await typeset(cards([row(['a', 'b'].map((name) => box([linesOf(name, 12)], { grow: 1 })))]));
    expect(lines[1]).toEqual(['a11 b11', 'a12 b12']);
  });
});

describe('columns', () => {
  test("a page's columns fill one after another", async () => {
    const { find } = await typeset(cards([linesOf('a', 24)], { page: { ...CARD, columns: 2, columnGap: 20 } }));
    expect(find('a11')).toMatchObject({ page: 1, x: 160, y: find('a1').y });
    expect(find('a24')).toMatchObject({ page: 2, x: 20 });
  });

  test("a box's columns are balanced", async () => {
    const { lines } = await typeset(cards([box([linesOf('a', 6)], {}, { columns: 3 }), paragraph('after')]));
    expect(lines).toEqual([['a1 a3 a5', 'a2 a4 a6', 'after']]);
  });

  test('balancing ends, however absurd the lengths', async () => {
    const tall = styled(paragraph('a'), { lineHeight: 1e300 });
    const floats = box([box([tall, tall], {}, { columns: 2 })], {}, { placement: { wrap: 'around' } });
    expect((await typeset(cards([paragraph('before'), { type: 'pageBreak' }, floats]))).lines[0]).toEqual(['before']);
  });

  test('a column break ends only the column', async () => {
    const blocks = [paragraph('a'), { type: 'pageBreak', column: true }, paragraph('b')];
    expect((await typeset(cards(blocks, { page: { ...CARD, columns: 2 } }))).lines).toEqual([['a b']]);
  });
});

describe('floats', () => {
  test('text runs beside a picture, and then under it', async () => {
    const image = picture({ width: 100, height: 35, placement: { wrap: 'around', x: 'left' } });
    const { texts } = await typeset(cards([paragraph(image, PROSE)], {}, { assets }));
    expect(texts.slice(0, 3).map(({ x }) => x)).toEqual([129, 129, 20]);
  });

  test.each(['word', PROSE])('text goes below a float that takes the whole line', async (words) => {
    const image = picture({ width: 50, height: 56, placement: { wrap: 'topAndBottom' } });
    const { texts } = await typeset(cards([paragraph(image, words)], {}, { assets }));
    expect(texts[0]).toMatchObject({ x: 20, y: 96 });
  });

  test('a run of floats fills lines and pages', async () => {
    const tile = (index) => floating(`t${index}`, { width: 120, minHeight: 90 }, { wrap: 'around', x: 'left' });
    const { lines } = await typeset(cards(times(6, tile)));
    expect(lines).toEqual([['t0 t1', 't2 t3'], ['t4 t5']]);
  });

  test('text moves to the next page when a float fills its own', async () => {
    const { lines } = await typeset(
      cards([floating('cover', { minHeight: 195 }, { wrap: 'topAndBottom' }), paragraph('text')]),
    );
    expect(lines).toEqual([['cover'], ['text']]);
  });

  test('a box can stand at a place on the page, over the text', async () => {
    const stamp = floating('stamp', {}, { wrap: 'front', x: 200, y: 100, xFrom: 'page', yFrom: 'page' });
    const { find } = await typeset(cards([stamp, paragraph('text')]));
    expect([find('stamp'), find('text')]).toMatchObject([
      { x: 200, y: 116 },
      { x: 20, y: 36 },
    ]);
  });

  test('a footnote stays below a float', async () => {
    const tall = floating('side', { width: 60, minHeight: 150 }, { wrap: 'around', x: 'right' });
    const notes = { n: { kind: 'footnote', blocks: [linesOf('n', 12)] } };
    const { find } = await typeset(
      cards([tall, paragraph('claim', { type: 'noteReference', note: 'n' })], {}, { notes }),
    );
    expect(find('n1').y).toBeGreaterThan(170);
  });
});

describe('pictures', () => {
  test('one larger than the page shrinks to it, and keeps its caption', async () => {
    const figure = { type: 'figure', image: picture({ width: 400, height: 4000 }), caption: [text('Tower')] };
    expect((await typeset(cards([figure], {}, { assets }))).lines).toEqual([['Tower']]);
  });

  test('one that was not loaded is a loss, and its alt text keeps its place on the page', async () => {
    const placement = { wrap: 'front', x: 100, y: 100, xFrom: 'page', yFrom: 'page' };
    const image = { type: 'image', src: 'https://example.com/map.png', alt: 'A map', width: 80, placement };
    const { find, warnings } = await typeset(cards([paragraph(image)]));
    expect(find('[A map]')).toMatchObject({ x: 100, y: 116 });
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'IMAGE_MISSING', loss: true }));
  });

  test('one that cannot be drawn leaves its alt text and a warning', async () => {
    const broken = { red: { mediaType: 'image/png', bytes: new Uint8Array(9) } };
    const { lines, warnings } = await typeset(cards([paragraph(picture({ alt: 'A map' }))], {}, { assets: broken }));
    expect(lines).toEqual([['[A map]']]);
    expect(warnings).toMatchObject([{ loss: true }]);
  });
});

describe('lists and quotes', () => {
  test('markers hang before their text, and numbers of any length leave it aligned', async () => {
    const { lines, find } = await typeset(cards([listOf(['nine', 'ten'], { ordered: true, start: 999 })]));
    expect(lines).toEqual([['999. nine', '1000. ten']]);
    expect(find('1000.').x).toBeGreaterThanOrEqual(20);
    expect(find('nine').right).toBeCloseTo(find('ten').right + 5, -1);
  });

  test('tasks show their state', async () => {
    expect((await typeset('- [x] done\n- [ ] open')).lines).toEqual([['☑ done', '☐ open']]);
  });

  test('in right-to-left text, bullets and the bar of a quote stand at the right', async () => {
    const { pages, find } = await typeset(cards([listOf(['פריט']), { type: 'quote', blocks: [paragraph('ציטוט')] }]));
    expect(find('•').right).toBeGreaterThan(265);
    expect((await shapesOf(pages[0]))[0].left).toBeGreaterThan(find('ציטוט').right);
  });
});

describe('the theme', () => {
  test('its fonts, styles and palette can be overridden', async () => {
    const theme = {
      fonts: { heading: 'Times New Roman' },
      palette: { brand: '#123456' },
      styles: { heading1: { size: 30, background: 'brand' } },
    };
    const result = await typeset('# Title', { theme });
    expect(await fontOf(result, 'Title')).toBe('Tinos-Bold');
    expect(result.find('Title').size).toBe(30);
    expect(await shapesOf(result.pages[0])).toMatchObject([{ color: '#123456' }]);
  });

  test("a block's own fields override its named style", async () => {
    const theme = { styles: { callout: { size: 20, indentLeft: 50 } } };
    const { find } = await typeset(cards([styled(paragraph('text'), { name: 'callout', size: 8 })]), { theme });
    expect(find('text')).toMatchObject({ x: 70, size: 8 });
  });

  test('a misspelt style or colour gives a notice', async () => {
    const { warnings } = await typeset([styled(paragraph('text'), { name: 'calout', color: 'brnad' })]);
    expect(warnings.map(({ code }) => code)).toEqual(['STYLE_UNKNOWN', 'COLOR_UNKNOWN']);
  });
});
