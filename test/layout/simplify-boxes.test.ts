import { convert, map } from 'refolio';
import { describe, expect, it } from 'vitest';
import { lower, runsIn, textIn } from '../helpers/lowered.js';
import { solidPng } from '../helpers/pictures.js';

const TWO = '<main><div>a</div><div>b</div></main>';
const LONG = 'word '.repeat(80);
const ADDRESS = `data:image/png;base64,${Buffer.from(solidPng(400, 200)).toString('base64')}`;
/** 300pt by 150pt. */
const PICTURE = `<img src="${ADDRESS}">`;

const firstBlock = async (css, body) => (await lower(css, body)).first;
const shares = (boxes) => boxes.map(({ style, width = style.width }) => Math.round(Number.parseFloat(width)));

describe('lowered text', () => {
  it('has its looks in the styles for body and headings', async () => {
    const { document, blocks } = await lower('h2 { font: bold 20pt Arial; color: red; margin: 0 }', '<h2>a</h2><p>b');
    expect(document.styles.body).toMatchObject({ font: 'Courier New', size: 10, lineHeight: 1.5 });
    expect(document.styles.heading2).toMatchObject({ font: 'Arial', size: 20, color: '#ff0000', bold: true });
    expect(blocks.map(({ style }) => style)).toEqual([undefined, undefined]);
  });

  it.each([
    ['b { color: rgba(0, 0, 0, 0.5) }', { color: '#808080' }],
    ['b { opacity: 0.5; color: #00f }', { color: '#8080ff' }],
    ['b { background: #eee; text-transform: uppercase }', { highlight: '#eeeeee', caps: 'all' }],
    ['p { color: red } b { color: white }', { color: '#000000' }],
    ['b { background: linear-gradient(red, blue); background-clip: text; color: transparent }', { color: '#800080' }],
  ])('follows %s', async (css, expected) => {
    expect((await firstBlock(css, '<p>Some <b>text</b>')).runs[1].style).toMatchObject(expected);
  });

  it.each([
    ['an inline block', 'i { display: inline-block; padding: 2px; border: 1px solid }', 'It is paid, thanks'],
    ['a first letter that floats', 'p::first-letter { float: left; font-size: 3em }', 'It is paid, thanks'],
    ['a word that floats right', 'i { float: right }', 'It is , thanks\tpaid'],
    ['hidden words', 'i { visibility: hidden }', 'It is , thanks'],
  ])('stays one paragraph around %s', async (_, css, text) => {
    expect((await lower(css, '<p>It is <i>paid</i>, thanks')).blocks.map(textIn)).toEqual([text]);
  });

  it('keeps a label of a set width in its column', async () => {
    const first = await firstBlock('b { display: inline-block; width: 90pt }', '<p><b>Name</b>Ada');
    expect([textIn(first), first.style.tabs]).toEqual(['Name\tAda', [{ position: 90 }]]);
  });

  it('keeps a heading of several blocks as one', async () => {
    const { blocks } = await lower('small { display: block }', '<h1>Fares <small>for May</small></h1>');
    expect(blocks.map((block) => [block.type, textIn(block)])).toEqual([['heading', 'Fares\nfor May']]);
  });

  it('keeps code, quotes, notes and the targets of links', async () => {
    const body =
      '<p><a href=#end>a</a><pre><code class=language-js>go()</code></pre><blockquote>b</blockquote><p id=end>c';
    const { blocks } = await lower('', body);
    expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'code', 'quote', 'bookmark', 'paragraph']);
    expect(blocks[1]).toMatchObject({ text: 'go()', language: 'js' });
  });

  it('takes the style that a transform sets over that of the sheet', async () => {
    const paint = (document) =>
      map(document, { block: (block) => ({ ...block, style: { color: '#0000ff', align: 'right' } }) });
    const { document, first } = await lower('p { color: red }', '<p>Text', [paint]);
    expect({ ...document.styles.body, ...first.style }).toMatchObject({ color: '#0000ff', align: 'right' });
  });
});

describe('a lowered block', () => {
  it('takes its margins and frame', async () => {
    const css =
      'p { margin: 6pt 9pt; padding: 3pt; border-left: 3pt dashed red; background: #eee; border-radius: 3pt }';
    expect((await firstBlock(css)).style).toMatchObject({
      spaceBefore: 6,
      padding: { top: 3, left: 3 },
      borders: { left: { width: 3, line: 'dashed', color: '#ff0000' } },
      background: '#eeeeee',
      radius: 3,
      width: 382,
      position: 'center',
    });
  });

  it('needs no box for wrappers that show nothing', async () => {
    const css = 'div { margin: 12pt; background: white } p { margin-top: 21pt }';
    const { blocks } = await lower(css, `<div><div><p>${LONG}</div></div>`);
    expect(blocks).toMatchObject([{ type: 'paragraph', style: { spaceBefore: 21, indentLeft: 24, indentRight: 24 } }]);
  });

  it('is a bar where it is empty and coloured, and nothing where it is only empty', async () => {
    const { blocks } = await lower(
      'div { height: 6pt; width: 50% } div + div { background: red }',
      '<div></div><div></div>',
    );
    expect(blocks).toEqual([
      { type: 'box', blocks: [], style: { background: '#ff0000', minHeight: 6, width: 200, spaceBefore: 6 } },
    ]);
  });

  it('is set in columns, which go on below what spans them', async () => {
    const css = 'div { columns: 2; column-gap: 9pt } h2 { column-span: all }';
    const { blocks } = await lower(css, '<div><p>a<h2>b</h2><p>c</div>');
    expect(blocks).toMatchObject([{ columns: 2, style: { gap: 9 } }, { type: 'heading' }, { columns: 2 }]);
  });
});

describe('lowered boxes in a row', () => {
  it.each([
    ['a flex row', 'main { display: flex } div { flex: 1 } div + div { flex: 3 }'],
    ['a grid', 'main { display: grid; grid-template-columns: 100pt 1fr }'],
    ['floats', 'div { float: left; width: 25% } div + div { width: 75% }'],
    ['inline blocks', 'div { display: inline-block; width: 100pt }'],
    ['table cells', 'main { display: table; width: 100% } div { display: table-cell } div + div { width: 75% }'],
    ['a float and a margin', 'div:first-child { float: left; width: 100pt } div + div { margin-left: 100pt }'],
  ])('come from %s', async (_, css) => {
    const row = await firstBlock(css, TWO);
    expect([row.layout, row.blocks.map(textIn), shares(row.blocks)]).toEqual(['row', ['a', 'b'], [25, 75]]);
  });

  it('come from a layout table', async () => {
    const row = await firstBlock(
      '',
      '<table role=presentation width=100% cellspacing=0><tr><td width=25%>a<td>b</table>',
    );
    expect([row.layout, ...row.blocks.map(textIn)]).toEqual(['row', 'a', 'b']);
  });

  it('take over their frames, and keep the gap between them', async () => {
    const row = await firstBlock('main { display: flex; gap: 20pt } div { flex: 1; background: red }', TWO);
    expect(row.blocks).toMatchObject([
      { blocks: [{ type: 'paragraph' }], style: { background: '#ff0000' } },
      { style: { background: '#ff0000', indentLeft: 20 } },
    ]);
  });

  it('hold text at the far edge by aligning it', async () => {
    const row = await firstBlock('main { display: flex; justify-content: space-between }', TWO);
    expect(row.blocks[1].blocks[0].style).toEqual({ align: 'right' });
  });

  it('wrap into further rows, and follow the order of the page', async () => {
    const css = 'main { display: flex; flex-wrap: wrap } div { width: 150pt } div:first-child { order: 1 }';
    const { blocks } = await lower(css, '<main><div>a</div><div>b</div><div>c</div></main>');
    expect(blocks.map(textIn)).toEqual(['bc', 'a']);
  });
});

describe('a lowered box out of the flow', () => {
  it('is placed on the page', async () => {
    const box = await firstBlock('div { position: absolute; top: 9pt; right: 0; width: 100pt }', '<div>a</div>');
    expect(box.placement).toEqual({ wrap: 'front', x: 350, y: 59, xFrom: 'page', yFrom: 'page' });
  });

  it('is placed in its positioned ancestor, and can be translated', async () => {
    const css = `main { position: relative; padding: 12pt; background: #eee }
      b { position: absolute; top: 0; left: 50%; width: 100pt; transform: translateX(-50%) }`;
    const box = await firstBlock(css, '<main><p>a<b>b</b></main>');
    expect(box.blocks[0].placement).toEqual({ wrap: 'front', x: 138, y: -12 });
  });

  it('stays in the flow where it is taller than a page', async () => {
    const { blocks } = await lower('main { position: absolute; top: 0 } div { height: 700pt }', TWO);
    expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'paragraph']);
  });

  it('has text go round it where it floats', async () => {
    const { blocks } = await lower('div { float: right; width: 90pt }', `<div>a</div><p>${LONG}`);
    expect(blocks).toMatchObject([
      { placement: { wrap: 'around', x: 'right' }, style: { width: 90 } },
      { type: 'paragraph' },
    ]);
  });
});

describe('a lowered picture', () => {
  it.each([
    ['max-height: 30pt', { width: 60, height: 30 }],
    ['width: 50%', { width: 200, height: 100 }],
    ['width: 60pt; height: 60pt; object-fit: cover', { width: 60, height: 60, crop: { left: 0.25, right: 0.25 } }],
    ['width: 60pt; height: 60pt; object-fit: contain', { width: 60, height: 30 }],
    ['float: right', { placement: { wrap: 'around', x: 'right' } }],
  ])('follows %s', async (css, expected) => {
    const [image] = runsIn((await lower(`img { ${css} }`, `<p>${PICTURE}${LONG}`)).blocks);
    expect(image).toMatchObject({ type: 'image', asset: expect.any(String), ...expected });
  });

  it('is reported as lost where it is a background, and other changes once for each kind', async () => {
    const css = `div { background: url(${ADDRESS}); rotate: 5deg } div + div { rotate: 9deg }`;
    const { warnings } = await lower(css, TWO);
    expect(warnings).toMatchObject([
      { code: 'BACKGROUND_SKIPPED', loss: true, count: 1 },
      { code: 'CSS_SIMPLIFIED', loss: false, count: 1 },
    ]);
  });
});

describe('a lowered table', () => {
  const TABLE = '<table><tr><th>A<th>B<tr><td>1<td>2</table>';

  it('takes its widths, shading and lines', async () => {
    const css = `table { width: 100%; border-collapse: collapse } td { border: 3pt solid red }
      tr:nth-child(2) { background: #eee } td { padding: 3pt; text-align: right } th:first-child { width: 25% }`;
    const { style, columns, rows, headerRows } = await firstBlock(css, TABLE);
    expect([style.width, shares(columns), headerRows]).toEqual(['100%', [25, 75], 1]);
    const cell = { background: '#eeeeee', align: 'right', padding: { left: 3 }, borders: { left: { width: 3 } } };
    expect(rows[1].cells[1].style).toMatchObject(cell);
  });

  it('is shaded by a shadow that fills its cells', async () => {
    const { rows } = await firstBlock('td { box-shadow: inset 0 0 0 9999px rgba(0, 0, 0, 0.2) }', TABLE);
    expect(rows[1].cells[0].style.background).toBe('#cccccc');
  });

  it('shows the space between shaded cells', async () => {
    const { rows } = await firstBlock('table { border-spacing: 6pt } td { background: #eee }', TABLE);
    expect(rows[1].cells[0].style.borders.right).toEqual({ width: 6, color: '#ffffff' });
  });
});

describe('a lowered list', () => {
  it.each([
    ['ul { list-style: square }', { ordered: false, bullet: '▪' }],
    ['ul { list-style: none }', { bullet: '' }],
    ['ul { list-style-type: upper-roman }', { ordered: true, numbering: 'upperRoman' }],
    ['li::marker { content: "–"; color: red }', { bullet: '–', style: { color: '#ff0000' } }],
    [
      'ul { list-style: none } li { position: relative } li::before { content: "✓"; position: absolute; left: -9pt }',
      { bullet: '✓' },
    ],
    ['ul { padding: 0; list-style-position: inside }', { style: { indentLeft: 12, indentFirst: -12 } }],
    ['ul { padding-left: 30pt }', { style: { indentLeft: 30 } }],
  ])('follows %s', async (css, expected) => {
    const list = await firstBlock(css, '<ul><li>a<li>b</ul>');
    expect(list).toMatchObject(expected);
    expect(list.items.flatMap(({ blocks }) => blocks.map(textIn))).toEqual(['a', 'b']);
  });

  it('goes on counting where its items stand side by side', async () => {
    const row = await firstBlock('ol { display: flex; gap: 90pt }', '<ol start=3><li>a<li>b</ol>');
    expect(row.blocks.map(({ blocks }) => blocks[0].start)).toEqual([3, 4]);
  });
});

describe('CSS boxes in an output without looks', () => {
  it.each([
    ['b { display: inline-block; width: 9em }', '<p><b>Name</b>Ada', '**Name** Ada\n'],
    ['div { position: fixed; transform: rotate(30deg) }', '<div>Draft</div><p>Text', 'Text\n'],
  ])('follow %s', async (css, body, expected) => {
    expect((await convert(`<style>${css}</style>${body}`, { from: 'html', to: 'md' })).text()).toBe(expected);
  });
});
