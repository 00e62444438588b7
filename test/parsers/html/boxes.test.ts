import { describe, expect, it } from 'vitest';
import { solidPng } from '../../helpers/pictures.js';
import { codesOf, looksOf, readStyled, runsIn, textIn } from './helpers.js';

const firstBlock = async (css, body) => (await readStyled(css, body)).blocks[0];
const stylesOf = (box) => box.blocks.map(({ style }) => style);
const TWO = '<main><div>a</div><div>b</div></main>';
/** 300pt by 150pt. */
const PICTURE = `<img src="data:image/png;base64,${Buffer.from(solidPng(400, 200)).toString('base64')}">`;

describe('a block', () => {
  it('takes its margins and frame', async () => {
    const css =
      'p { margin: 6pt 8pt; padding: 4pt; border-left: 3pt dashed red; background: #eee; border-radius: 2pt }';
    expect(await looksOf(css)).toMatchObject({
      spaceBefore: 6,
      indentRight: 8,
      padding: { top: 4, left: 4 },
      borders: { left: { width: 3, line: 'dashed', color: '#ff0000' } },
      background: '#eeeeee',
      radius: 2,
    });
  });

  it('collapses its margin with that of its first child', async () => {
    const looks = await looksOf('div { margin-top: 10pt } p { margin-top: 20pt }', '<div><p>a</div><p>b');
    expect(looks.spaceBefore).toBe(20);
  });

  it.each([
    ['content-box', 120],
    ['border-box', 100],
  ])('is sized by its %s, and centred by automatic margins', async (sizing, width) => {
    const css = `p { width: 100pt; padding: 10pt; margin: auto; box-sizing: ${sizing} }`;
    expect(await looksOf(css)).toMatchObject({ width, position: 'center' });
  });

  it('takes a share of a height that is known', async () => {
    const css = 'main { height: 200pt; padding: 20pt; box-sizing: border-box; background: #eee } div { height: 50% }';
    expect(stylesOf(await firstBlock(css, TWO))).toMatchObject([{ minHeight: 80 }, { minHeight: 80 }]);
  });

  it('starts at the right in right-to-left text', async () => {
    const looks = await looksOf('p { width: 50%; padding-inline-start: 9pt }', '<body dir=rtl><p>a');
    expect(looks).toMatchObject({ position: 'right', padding: { right: 9 } });
  });
});

describe('boxes in a row', () => {
  it.each([
    ['a flex row', 'main { display: flex } div { flex: 1 } div + div { flex: 0 0 90pt }', [{ grow: 1 }, { width: 90 }]],
    ['a grid', 'main { display: grid; grid-template-columns: 100pt 1fr }', [{ width: '25%' }, { width: '75%' }]],
    ['floats', 'div { float: left; width: 50% }', [{ width: '50%' }, { width: '50%' }]],
    ['inline blocks', 'div { display: inline-block; width: 90pt }', [{ width: 90 }, { width: 90 }]],
    ['table cells', 'div { display: table-cell } div + div { width: 90pt }', [{ grow: 100 }, { width: 90 }]],
    [
      'framed items with margins',
      'main { display: flex } div { width: 90pt; margin: 5pt; background: red }',
      Array(2).fill({ width: 90, indentLeft: 5, background: '#ff0000' }),
    ],
    [
      'a grid with tall rows',
      'main { display: grid; grid-template-columns: 1fr 1fr; grid-auto-rows: 70pt }',
      Array(2).fill({ minHeight: 70 }),
    ],
  ])('come from %s', async (_, css, styles) => {
    const row = await firstBlock(css, TWO);
    expect(row.layout).toBe('row');
    expect(stylesOf(row)).toMatchObject(styles);
  });

  it('come from a layout table', async () => {
    const row = await firstBlock(
      '',
      '<table role=presentation width=100% cellspacing=0><tr><td width=25%>a<td>b</table>',
    );
    expect([row.layout, ...row.blocks.map(textIn)]).toEqual(['row', 'a', 'b']);
  });

  it('keep their gap, alignment and direction', async () => {
    const css = 'main { display: flex; gap: 8pt; justify-content: space-between; align-items: center; direction: rtl }';
    const row = await firstBlock(css, TWO);
    expect(row.style).toEqual({ gap: 8, justify: 'between', verticalAlign: 'middle', direction: 'rtl' });
    expect(row.blocks.map(textIn)).toEqual(['a', 'b']);
  });

  it('can be aligned one by one', async () => {
    const css = 'main { display: flex; height: 100pt; line-height: 20pt } div + div { align-self: end }';
    expect((await firstBlock(css, TWO)).blocks[1].style.spaceBefore).toBe(80);
  });

  it('fill the page where their container does', async () => {
    const row = await firstBlock('main { display: flex; min-height: 100vh }', TWO);
    expect(row.style.minHeight).toBeCloseTo(600, -1);
  });

  it('wrap into further rows', async () => {
    const body = `<main>${'<div>a</div>'.repeat(5)}</main>`;
    const { blocks } = await readStyled('main { display: flex; flex-wrap: wrap } div { width: 150pt }', body);
    expect(blocks.map(textIn)).toEqual(['aa', 'aa', 'a']);
  });

  it('follow the areas of a grid', async () => {
    const css = 'main { display: grid; grid-template-areas: "x y" } div { grid-area: y } div + div { grid-area: x }';
    expect((await firstBlock(css, TWO)).blocks.map(textIn)).toEqual(['b', 'a']);
  });

  it('include a floating picture that its container clears', async () => {
    const css = 'img { float: left; width: 90pt } div::after { content: ""; display: table; clear: both }';
    const row = await firstBlock(css, `<div>${PICTURE}Text</div>`);
    expect(stylesOf(row)).toMatchObject([{ width: 90 }, { grow: 1 }]);
  });

  it('include a badge at the end of a short line, but none inside a sentence', async () => {
    const css = 'i { background: #eee; border-radius: 4px; padding: 2px }';
    const { blocks } = await readStyled(css, '<p>Status <i>paid</i><p>It is <i>paid</i> now');
    expect(blocks.map(({ layout, type }) => layout ?? type)).toEqual(['row', 'paragraph']);
  });
});

describe('columns', () => {
  it('flow on below what spans them', async () => {
    const { blocks } = await readStyled(
      'div { columns: 2; column-gap: 9pt } h2 { column-span: all }',
      '<div><p>a<h2>b</h2><p>c</div>',
    );
    expect(blocks).toMatchObject([{ columns: 2, style: { gap: 9 } }, { type: 'heading' }, { columns: 2 }]);
  });
});

describe('a positioned box', () => {
  it('is placed on the page', async () => {
    const box = await firstBlock('div { position: absolute; top: 10pt; right: 0; width: 100pt }', '<div>a</div>');
    expect(box.placement).toEqual({ wrap: 'front', x: 350, y: 60, xFrom: 'page', yFrom: 'page' });
  });

  it('is placed in its nearest positioned ancestor, and can be translated', async () => {
    const css = `main { position: relative; padding: 10pt; background: #eee } p { margin-top: 7pt }
      b { position: absolute; top: 0; left: 50%; width: 100pt; transform: translateX(-50%) }`;
    const box = await firstBlock(css, '<main><p>a<b>b</b></main>');
    expect(box.style.padding).toMatchObject({ top: 17, left: 10 });
    expect(box.blocks[0].placement).toEqual({ wrap: 'front', x: 140, y: -17 });
  });

  it('leaves the table that it was a cell of', async () => {
    const { blocks } = await readStyled(
      'div { position: relative } td + td { position: absolute; top: 0 }',
      '<div><table><tr><td>a<td>b</table></div>',
    );
    expect(blocks.map(textIn)).toEqual(['b', 'a']);
  });

  it('stays in the flow where its place is unknown', async () => {
    const result = await readStyled('div { position: absolute }', '<div>a</div>');
    expect(result.blocks.map(textIn)).toEqual(['a']);
    expect(codesOf(result)).toEqual(['CSS_UNSUPPORTED']);
  });
});

describe('a picture', () => {
  it.each([
    ['max-width: 150pt', { width: 150 }],
    ['max-height: 30pt', { width: 60 }],
    ['max-width: 350pt; max-height: 200pt', {}],
    ['width: 50%', { width: '50%' }],
    ['width: 60pt; height: 60pt; object-fit: cover', { width: 60, height: 60, crop: { left: 0.25, right: 0.25 } }],
    ['width: 60pt; height: 60pt; object-fit: contain', { width: 60, height: 30 }],
    ['float: right', { placement: { wrap: 'around', x: 'right' } }],
  ])('follows %s', async (css, expected) => {
    const [image] = runsIn((await readStyled(`img { ${css} }`, PICTURE)).blocks);
    expect(image).toEqual({ type: 'image', asset: expect.any(String), ...expected });
  });
});

describe('a table', () => {
  const TABLE = '<table><tr><th>A<th>B<tr><td>1<td>2</table>';

  it('takes its width, shading and lines', async () => {
    const css = `table { min-width: 100%; border-collapse: collapse } tr { border-bottom: 3pt solid red }
      tr:nth-child(2) { background: #eee } td { padding: 4pt; text-align: right } th:first-child { width: 25% }`;
    const { style, columns, rows } = await firstBlock(css, TABLE);
    expect(style.width).toBe('100%');
    expect(Number.parseFloat(columns[0].width)).toBeCloseTo(25, 0);
    expect(rows[0].cells[0].style.align).toBe('center');
    const cell = { background: '#eeeeee', align: 'right', padding: { left: 4 }, borders: { bottom: { width: 3 } } };
    expect(rows[1].cells[0].style).toMatchObject(cell);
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

describe('a list', () => {
  it.each([
    ['ul { list-style: square }', { ordered: false, bullet: '▪' }],
    ['ul { list-style: none }', { bullet: '' }],
    ['ul { list-style-type: upper-roman }', { ordered: true, numbering: 'upperRoman' }],
    ['li::marker { content: "–"; color: red }', { bullet: '–', style: { color: '#ff0000' } }],
    [
      'ul { list-style: none } li { position: relative } li::before { content: "✓"; position: absolute; top: 0 }',
      { bullet: '✓' },
    ],
    ['ul { padding: 0; list-style-position: inside }', { style: { indentLeft: 12, indentFirst: -12 } }],
  ])('follows %s', async (css, expected) => {
    const list = await firstBlock(css, '<ul><li>a<li>b</ul>');
    expect(list).toMatchObject(expected);
    expect(textIn(list)).toBe('ab');
  });
});
