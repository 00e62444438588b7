// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, expect, it } from 'vitest';
import { typeset } from '../../helpers/typeset.js';
import { expectLayout, measure, readPage, wordsOn } from '../../helpers/web-pages.js';

describe('a page', () => {
  it.each([
    ['has the margins of its rule', '<style>@page{margin:20px 40px}</style><p a>x', '[a] 40,20 220×20; "x" 40,32'],
    [
      'has other margins when first, left or right',
      '<style>@page :left{margin-left:40px}@page :right{margin-left:80px}@page :first{margin-top:20px}p{break-after:page}</style><p>x<p>y<p>z',
      '"x" 80,32 | "y" 40,12 | "z" 80,12',
    ],
    [
      'starts where the name changes',
      '<style>@page wide{margin-left:40px}</style><p>x<p style="page:wide">y<p>z',
      '"x" 0,12 | "y" 40,12 | "z" 0,12',
    ],
    [
      'shows its number and the count',
      '<style>@page{margin:40px;@bottom-right{font:10px/20px Courier New;content:counter(page) "/" counter(pages)}}</style><p>x<p style="break-before:page">y',
      '"x" 40,52; "1/2" 242,182 | "y" 40,52; "2/2" 242,182',
    ],
    [
      'has boxes along its top',
      '<style>@page{margin:40px;font:10px/20px Courier New;@top-left{content:"x"}@top-center{content:"y"}@top-right{content:"z"}}</style>w',
      '"x" 40,22; "y" 147,22; "z" 254,22; "w" 40,52',
    ],
    [
      'has boxes at its sides and corners',
      '<style>@page{margin:40px;font:10px/20px Courier New;@left-middle{content:"x"}@right-bottom{content:"y"}@top-left-corner{content:"z"}}</style>w',
      '"z" 34,22; "w" 40,52; "x" 17,102; "y" 277,152',
    ],
    [
      'drops a margin box on the first page',
      '<style>@page{margin:40px;@top-left{font:10px/20px Courier New;content:"z"}}@page :first{@top-left{content:none}}</style><p>x<p style="break-before:page">y',
      '"x" 40,52 | "z" 40,22; "y" 40,52',
    ],
    ['is the viewport', '<p a style="width:50vw;height:25vh"></p>', '[a] 0,0 150×50'],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

// By CSS Paged Media 3 and CSS Generated Content for Paged Media.
describe('what only print formatters do', () => {
  const withHeader = (content, css) =>
    `<style>@page { margin: 40px; @top-left { font: 10px/20px Courier New; content: ${content} } } div { break-before: page } ${css}</style>`;

  it.each([
    ['first', ['one one two', 'two x', 'six y six']],
    ['last', ['two one two', 'two x', 'six y six']],
    ['start', ['one one two', 'two x', 'two y six']],
    ['first-except', ['one two', 'two x', 'y six']],
  ])('shows the %s value of a named string', async (which, expected) => {
    const head = withHeader(`string(s, ${which})`, '.s { string-set: s content() }');
    expect(await wordsOn(`${head}<p class=s>one<p class=s>two<div>x</div><div>y<p class=s>six</div>`)).toEqual(
      expected,
    );
  });

  it('moves a running element into the margin of each page', async () => {
    const head = withHeader('element(h)', 'header { position: running(h) } span::after { content: counter(page) }');
    await expectLayout(
      `${head}<header>p<span></span></header>x<div>y</div>`,
      '"p1" 40,22; "x" 40,52 | "p2" 40,22; "y" 40,52',
    );
  });

  it.each([
    ['the count of pages in the text', 'a::after { content: "/" counter(pages) }', 'x/2'],
    ['the page of a target', 'a::after { content: " " target-counter(attr(href), page) }', 'x 2'],
    ['the text of a target', 'a::after { content: " " target-text(attr(href)) }', 'x y'],
  ])('shows %s', async (_, css, expected) => {
    expect(await wordsOn(`<style>${css}</style><a href=#t>x</a><p id=t style="break-before:page">y`)).toEqual([
      expected,
      'y',
    ]);
  });

  it('fills a line with a leader', async () => {
    const [text] = await wordsOn('<style>p::after { content: leader(".") "9" }</style><p>x');
    expect(text).toMatch(/^x ?\.{46,48} ?9$/);
  });

  it.each([
    ['right', ['x', '', 'y']],
    ['left', ['x', 'y']],
  ])('breaks to a %s page', async (side, expected) => {
    expect(await wordsOn(`<p>x<p style="break-before:${side}">y`)).toEqual(expected);
  });

  it('numbers footnotes, and sets each at the foot of its page', async () => {
    const pages = await measure(
      '<style>span { float: footnote }</style><p>x<span>one</span><p style="break-before:page">y<span>two</span>',
    );
    const [calls, notes] = [false, true].map((isLow) =>
      pages.map(({ words }) =>
        words
          .filter(({ y }) => y > 170 === isLow)
          .map(({ text }) => text)
          .sort()
          .join(''),
      ),
    );
    expect(calls).toEqual([expect.stringMatching(/^(1x|x1)$/), expect.stringMatching(/^(2y|y2)$/)]);
    expect(notes).toEqual(['1.one', '2.two']);
  });

  it('gives a named page its own size', async () => {
    const { pages } = await typeset(
      await readPage('<style>@page wide { size: 400pt 100pt }</style><p>x<p style="page:wide">y'),
    );
    expect(pages.map(({ width, height }) => [width, height])).toEqual([
      [225, 150],
      [400, 100],
    ]);
  });

  it('makes bookmarks of headings, and of what a rule names', async () => {
    const css = 'h2 { bookmark-level: none } p { bookmark-level: 2; bookmark-label: "On " content() }';
    const { pdf } = await typeset(await readPage(`<style>${css}</style><h1>Boats</h1><h2>Aside</h2><p>oars`));
    expect(await pdf.getOutline()).toMatchObject([{ title: 'Boats', items: [{ title: 'On oars' }] }]);
  });
});
