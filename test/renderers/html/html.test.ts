import { convert, renderToString } from 'refolio';
import { describe, expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, table, text } from '../../helpers/documents.js';
import { elementsOf, textIn } from '../../helpers/html.js';
import { written } from '../../helpers/written.js';

const pageOf = async (source, render = {}) => (await convert(source, { from: 'md', to: 'html', render })).text();
const fragmentOf = (source, render = {}) => pageOf(source, { fragment: true, ...render });
const htmlOf = (blocks, fields = {}) =>
  renderToString(documentOf(blocks, fields), 'html', { render: { fragment: true } });
const attributesOf = (html, tag) => elementsOf(html, tag).map(({ attributes }) => attributes);

describe('a page', () => {
  test('has the metadata in its head, and loads nothing', async () => {
    const html = await pageOf('---\ntitle: A </title> b\nauthor: Sales\nlanguage: de\nrefresh: "0"\n---\nText');
    expect(textIn(elementsOf(html, 'title')[0].node)).toBe('A </title> b');
    expect(attributesOf(html, 'html')).toEqual([{ lang: 'de' }]);
    expect(attributesOf(html, 'meta')).toContainEqual({ name: 'author', content: 'Sales' });
    expect(html).not.toMatch(/refresh|<link|<script|url\(/);
  });

  test('takes its title from the first heading', async () => {
    expect(await pageOf('# Fares')).toContain('<title>Fares</title>');
  });

  test('has rules for just the kinds of block that it holds', async () => {
    expect(await pageOf('Text')).not.toContain('border-collapse');
    expect(await pageOf('a|b\n-|-')).toContain('border-collapse');
  });

  test('lists its headings under the title on request', async () => {
    const html = await fragmentOf('# Title\n\n## A\n\n### B\n\n## A', { toc: true });
    expect(html.indexOf('<nav')).toBeGreaterThan(html.indexOf('</h1>'));
    expect(attributesOf(html, 'a').map(({ href }) => href)).toEqual(['#a', '#b', '#a-1']);
    expect(attributesOf(html, 'h2')).toEqual([{ id: 'a' }, { id: 'a-1' }]);
  });
});

describe('markup', () => {
  test.each([
    ['marks nest', '**a *b*** `<c>`', '<p><strong>a <em>b</em></strong> <code>&lt;c&gt;</code></p>\n'],
    ['a tight list has no paragraphs', '3. a', '<ol start="3">\n<li>a</li>\n</ol>\n'],
    ['right-to-left text says so', 'שלום', '<p dir="rtl">שלום</p>\n'],
    [
      'an alert has a title',
      '> [!TIP]\n> a',
      '<blockquote class="alert alert-tip">\n<p class="alert-title">Tip</p>\n<p>a</p>\n</blockquote>\n',
    ],
  ])('%s', async (_, source, expected) => {
    expect(await fragmentOf(source)).toBe(expected);
  });

  test('links to other sites open in a new tab, unless that is turned off', async () => {
    const source = '[a](https://example.com) [b](page.html) [c](#d)';
    expect(attributesOf(await fragmentOf(source), 'a')).toEqual([
      { href: 'https://example.com', target: '_blank', rel: 'noopener noreferrer' },
      { href: 'page.html' },
      { href: '#d' },
    ]);
    expect(await fragmentOf(source, { linksInNewTab: false })).not.toContain('target');
  });

  test('a note and its reference link to each other', async () => {
    const html = await fragmentOf('a[^x]\n\n[^x]: b');
    const [reference, back] = attributesOf(html, 'a');
    expect(reference.href).toBe(`#${attributesOf(html, 'li')[0].id}`);
    expect(back.href).toBe(`#${reference.id}`);
  });

  test('header cells have a scope, and spans are kept', async () => {
    const rows = [[cell('a', { colSpan: 2 })], [cell('b', { header: true }), 'c']];
    expect(attributesOf(await htmlOf([table(rows, { headerRows: 1 })]), 'th')).toEqual([
      { colspan: '2', scope: 'col' },
      { scope: 'row' },
    ]);
  });

  test('a lone row says that it is a table, not layout', async () => {
    expect(attributesOf(await htmlOf([table([['a', 'b']])]), 'table')).toEqual([{ role: 'table' }]);
  });

  test('code is highlighted, unless that is turned off', async () => {
    const source = '```js\nreturn "<a>"\n```';
    expect(await fragmentOf(source)).toContain('<span class="token keyword">return</span>');
    expect(await fragmentOf(source, { highlight: false })).toBe(
      '<pre><code class="language-js">return "&lt;a&gt;"</code></pre>\n',
    );
  });

  test('formulas are MathML, and broken ones show their source', async () => {
    expect(elementsOf(await fragmentOf('$\\frac{a}{b}$'), 'mfrac')).toHaveLength(1);
    const broken = await written(documentOf([{ type: 'mathBlock', tex: '\\frac{<' }]), 'html', { fragment: true });
    expect(broken).toMatchObject({ text: '<pre class="tex">\\frac{&lt;</pre>\n', codes: ['MATH_INVALID'] });
  });

  test('looks become CSS', async () => {
    const centred = { ...paragraph(text('a', { color: '#c00000', size: 14 })), style: { align: 'center' } };
    expect(await htmlOf([centred])).toBe(
      '<p style="text-align:center"><span style="font-size:14pt;color:#c00000">a</span></p>\n',
    );
  });
});

test('a slide that is laid out becomes an outline that can be read without its artwork', async () => {
  const placement = { wrap: 'front', x: 10, y: 10 };
  const title = { type: 'box', placement, blocks: [heading(2, text('Fares', { color: '#ffffff' }))] };
  const shape = { type: 'figure', image: { type: 'image', src: 'shape.svg', alt: '', placement } };
  const slide = { kind: 'slide', blocks: [shape, title] };
  expect(await htmlOf([], { sections: [slide, slide] })).toBe(
    '<section class="slide">\n<h2 id="fares">Fares</h2>\n</section>\n<section class="slide">\n<h2 id="fares-1">Fares</h2>\n</section>\n',
  );
});

describe('nothing runs', () => {
  const pictured = (mediaType, content) =>
    documentOf([{ type: 'figure', image: { type: 'image', asset: 'a', alt: 'Plan' } }], {
      assets: { a: { mediaType, bytes: new TextEncoder().encode(content) } },
    });

  test.each(['javascript:run()', ' JaVa\tScript:run()', 'data:text/html,x', 'vbscript:x', 'ms-msdt:x'])(
    '%j is no link',
    async (url) => {
      const result = await written(documentOf([paragraph(text('a', undefined, { url }))]), 'html', { fragment: true });
      expect(result).toMatchObject({ text: '<p>a</p>\n', codes: ['LINK_UNSAFE'] });
    },
  );

  test('raw HTML in Markdown loses its scripts and handlers', async () => {
    const html = await fragmentOf('<p onclick="run()">a<script>run()</script><iframe src="x"></iframe></p>');
    expect(html).not.toMatch(/run\(\)|<iframe/);
  });

  test.each([
    '\\href{javascript:run()}{a}',
    '\\text{<img src=x onerror=run()>}',
    '\\style{background:url(x)}{a}',
    '\\def\\a{\\a\\a}\\a',
  ])('the formula %s adds no markup', async (tex) => {
    const elements = elementsOf(await htmlOf([{ type: 'mathBlock', tex }]));
    expect(JSON.stringify(elements.map(({ tag, attributes }) => [tag, attributes]))).not.toMatch(/img|href|url/);
  });

  test("a font's name stays inside its string", async () => {
    const [{ style }] = attributesOf(await htmlOf([paragraph(text('a', { font: 'x\';}</style>"y' }))]), 'span');
    expect(style).toMatch(/^font-family:'[^'"<;}]+',sans-serif$/);
  });

  test('an SVG is a picture, whose scripts a browser ignores', async () => {
    const { text: html } = await written(pictured('image/svg+xml', '<svg><script>run()</script></svg>'), 'html');
    expect(attributesOf(html, 'img')[0].src).toMatch(/^data:image\/svg\+xml;base64,/);
    expect(html).not.toContain('<svg');
  });

  test.each(['image/jp2', 'text/html'])(
    '%s, which is no picture to a browser, leaves its description',
    async (mediaType) => {
      expect(await written(pictured(mediaType, 'x'), 'html', { fragment: true })).toMatchObject({
        text: '<figure><img alt="Plan"></figure>\n',
        codes: ['IMAGE_UNSUPPORTED'],
      });
    },
  );
});

describe('a tab that leads to the right edge', () => {
  test('floats what follows it there', async () => {
    const line = { ...paragraph('Fares\t2026'), style: { tabs: [{ position: 400, align: 'right' }] } };
    const html = await renderToString(documentOf([line]), 'html');
    expect(html).toMatch(/<span style="float:right">2026<\/span><\/p>/);
  });
});
