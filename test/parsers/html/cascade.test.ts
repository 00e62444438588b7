import { readFileSync } from 'node:fs';
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../helpers/folders.js';
import { typeset } from '../../helpers/typeset.js';
import { codesOf, lookOf, readHtml, readStyled, readThemed, runsIn, textIn, themedLooksOf } from './helpers.js';

const GREEN = '#008000';

describe('the cascade', () => {
  it.each([
    ['the later rule', 'p { color: red } p { color: green }'],
    ['the more specific rule', '#a { color: green } p.b.b { color: red }'],
    ['an important rule', 'p { color: green !important } #a { color: red }'],
    ['a rule outside a layer', 'p { color: green } @layer base { #a { color: red } }'],
    ['a custom property', ':root { --a: red } div { --a: green } p { color: var(--a) }'],
    ['the fallback of a circular property', 'p { --a: var(--b); --b: var(--a); color: var(--a, green) }'],
    ['print rules', '@media print { p { color: green } } @media screen { p { color: red } }'],
    [
      'a query on the width of the default paper, whatever @page says',
      '@media (width > 600px) { p { color: green } } @media (min-width: 900px) { p { color: red } }',
    ],
    ['a nested rule', 'div { color: red; .b { color: green } }'],
    ['a rule under an ancestor', '.Outer p { color: green } .other p { color: red }'],
    ['a rule by position', 'div > p:nth-child(odd):not(:last-child) { color: green } p:hover { color: red }'],
    ['what follows a faulty rule', 'p { color } ]{ color: red } p { color: green }'],
  ])('takes %s', async (_, css) => {
    expect((await lookOf(css, '<div class=Outer><p id=a class=b>Text<p>More</div>')).color).toBe('green');
  });

  it('puts the style attribute above rules, and older attributes below them', async () => {
    expect((await lookOf('#a { color: red }', '<p id=a style="color:green">Text')).color).toBe('green');
    expect((await lookOf('p { text-align: right }', '<p align=center>Text'))['text-align']).toBe('right');
  });

  it('matches the children of a sibling', async () => {
    expect((await lookOf('.a + div p { color: green }', '<div class=a></div><div><p>Text</div>')).color).toBe('green');
  });
});

describe('values', () => {
  it.each([
    ['16px', 12],
    ['0.25in', 18],
    ['2em', 40],
    ['2rem', 24],
    ['150%', 30],
    ['5vw', 20],
    ['calc(1rem + 2 * 4px)', 18],
    ['clamp(8pt, 100pt, 14pt)', 14],
    ['x-large', 18],
  ])('%s is %dpt', async (value, size) => {
    const { document } = await readStyled(`body { font-size: 20pt } p { font-size: ${value} }`, '<p>Text');
    expect((await typeset(document)).find('Text').size).toBeCloseTo(size, 0);
  });

  it.each([
    ['#0a0', '#00aa00'],
    ['rgb(0 128 0)', GREEN],
    ['hsl(120, 100%, 25%)', GREEN],
    ['rgba(0, 0, 0, 0.6)', '#666666'],
    ['white', '#000000'],
  ])('%s over the theme shows on white paper as %s', async (value, color) => {
    expect((await themedLooksOf(`p { color: ${value} }`)).color).toBe(color);
  });
});

describe('text under rules that lie over the theme', () => {
  it('takes its font and lines', async () => {
    const css =
      'p { font: 10pt/15pt "Fira Sans", serif; letter-spacing: 1pt; text-transform: uppercase; text-indent: 2em }';
    const looks = {
      font: 'Fira Sans, serif',
      size: 10,
      lineHeight: 1.5,
      letterSpacing: 1,
      caps: 'all',
      indentFirst: 20,
    };
    expect(await themedLooksOf(css)).toMatchObject(looks);
  });

  it('has on a run only what differs from its block', async () => {
    const { blocks } = await readThemed('b { color: green; background: yellow }', '<p>a <b>b</b>');
    expect(blocks[0].runs.map(({ style }) => style)).toEqual([
      undefined,
      { bold: true, color: GREEN, highlight: '#ffff00' },
    ]);
  });

  it('of a link is underlined in any colour, unless a rule says otherwise', async () => {
    const { blocks } = await readThemed(
      'a { color: green } a + a { text-decoration: none }',
      '<a href=/a>a</a><a href=/b>b</a>',
    );
    expect(blocks[0].runs.map(({ style }) => style.underline)).toEqual([true, false]);
  });
});

describe('text', () => {
  it('has its looks recorded, and no style', async () => {
    const { blocks } = await readStyled('h2 { color: green }', '<h2>Title</h2>');
    expect(blocks[0].css.at(-1)).toMatchObject({ tag: 'h2', look: { color: 'green' } });
    expect(blocks[0].style).toBeUndefined();
  });

  it.each([
    ['p { text-transform: capitalize }', '<p>it’s a ferry', ['It’s A Ferry']],
    ['i { margin-left: 1em }', '<p>a<i>b</i>', ['a b']],
    ['p::after { content: " (" attr(title) ")" }', '<p title=x>a', ['a (x)']],
    [
      'body { counter-reset: n } p::before { counter-increment: n; content: counter(n, upper-roman) ". " }',
      '<p>a<p>b',
      ['I. a', 'II. b'],
    ],
    ['i { position: absolute; clip: rect(0 0 0 0) }', '<p>a<i>for screen readers</i>', ['a']],
  ])('follows %s', async (css, body, expected) => {
    expect((await readStyled(css, body)).blocks.map(textIn)).toEqual(expected);
  });
});

describe('style sheets', () => {
  const linking = (href) => `<link rel=stylesheet href="${href}"><style>p { margin: 0 }</style><p>Text`;

  it('are loaded with their imports and fonts from the base folder', async () => {
    const font = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
    const baseDir = scratchFolder({
      'css/main.css': '@import "fonts.css"; @import "main.css"; p { color: green; font-family: House }',
      'css/fonts.css':
        '@font-face { font-family: House; src: url(House.ttf) } @font-face { font-family: Idle; src: url(House.ttf) }',
      'css/House.ttf': font,
    });
    const { document, blocks } = await readHtml(linking('css/main.css'), {}, { baseDir });
    expect(blocks[0].css.at(-1).look).toMatchObject({ color: 'green', 'font-family': 'House' });
    expect(document.fonts.map(({ family }) => family)).toEqual(['House']);
    expect(document.assets[document.fonts[0].asset].bytes).toHaveLength(font.length);
  });

  it('are not loaded from outside it', async () => {
    const folder = scratchFolder({ 'main.css': 'p { color: green }', 'site/page.html': '' });
    const result = await readHtml(linking('../main.css'), {}, { baseDir: `${folder}/site` });
    expect(codesOf(result)).toEqual(['CSS_NOT_LOADED']);
    expect(result.blocks[0].css.at(-1).look.color).toBeUndefined();
  });

  it('embed only files that are fonts', async () => {
    const baseDir = scratchFolder({ 'notes.txt': 'Not a font' });
    const result = await readStyled('@font-face { font-family: A; src: url(notes.txt) } p { font-family: A }', '<p>a', {
      baseDir,
    });
    expect(result.document.assets).toEqual({});
    expect(codesOf(result)).toEqual(['FONT_NOT_LOADED']);
  });

  it('of a site give way to the theme when some are missing', async () => {
    const result = await readHtml(linking('site.css') + '<script src=a.js></script>'.repeat(9));
    expect(codesOf(result)).toEqual(['CSS_NOT_LOADED', 'CSS_INCOMPLETE']);
    expect(result.document.styles).toBeUndefined();
  });

  it('are asked for by a conversion that shows no looks too, since they may hide text', async () => {
    const { warnings } = await convert(linking('main.css'), { from: 'html', to: 'md' });
    expect(warnings).toMatchObject([{ code: 'CSS_NOT_LOADED', loss: false }]);
  });

  it('end with the css option', async () => {
    const { blocks } = await readHtml('<style>p { color: red }</style><p>Text', { css: 'p { color: green }' });
    expect(blocks[0].css.at(-1).look.color).toBe('green');
  });

  it('lie over the theme in a page that refolio wrote', async () => {
    const { document, blocks } = await readHtml('<meta name=generator content=refolio><h1>Title</h1>', {
      css: 'h1 { color: green }',
    });
    expect(blocks[0].style).toEqual({ color: GREEN });
    expect(document.styles).toBeUndefined();
  });
});

describe('what is not supported', () => {
  it('is reported once for each property that is used, and the content appears', async () => {
    const css = 'p { filter: blur(1px); mix-blend-mode: multiply; cursor: pointer } .unused { mask: url(a.png) }';
    const { blocks, warnings } = await readStyled(css, '<p>a<div><p>b</div>');
    expect(runsIn(blocks).map(({ text }) => text)).toEqual(['a', 'b']);
    expect(warnings.map(({ code, message }) => [code, message.split('"')[1]])).toEqual([
      ['CSS_UNSUPPORTED', 'filter'],
      ['CSS_UNSUPPORTED', 'mix-blend-mode'],
    ]);
  });
});
