import { parse as parseCss, walk as walkCss } from 'css-tree';
import fc from 'fast-check';
import createMarkdownIt from 'markdown-it';
import { render, renderToString } from 'refolio';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { anyDocument, seeded } from '../helpers/any-document.js';
import { unpackBook } from '../helpers/books.js';
import { elementsOf, textIn } from '../helpers/html.js';
import { writtenOdt, writtenRtf } from '../helpers/word-processors.js';
import { openOds, openXls } from '../helpers/written-books.js';

const TAGS = new Set(
  `html head meta title style body main section nav aside div p h1 h2 h3 h4 h5 h6 ul ol li input dl dt dd blockquote pre
  code table caption colgroup col thead tbody tr th td figure figcaption img hr br a span strong em del s u mark sup sub`.split(
    /\s+/,
  ),
);
const ATTRIBUTES = new Set(
  `lang charset name content class style id dir role aria-label data-kind href title target rel src alt width height start
  type disabled checked scope colspan rowspan align hidden epub:type`.split(/\s+/),
);

const holds = (runs, check) => fc.assert(fc.asyncProperty(anyDocument, check), seeded(runs));
const protocolOf = (address) => (URL.canParse(address) ? new URL(address).protocol : 'relative');

function expectInertCss(css, context) {
  const onParseError = (error) => expect.fail(`${error.message} in ${css}`);
  walkCss(parseCss(css, { context, onParseError }), (node) => {
    expect(node.type).not.toBe('Url');
    if (node.type === 'Atrule') expect(['media', 'page']).toContain(node.name);
  });
}

function expectInert(html) {
  for (const element of elementsOf(html)) {
    const { href, src, style } = element.attributes;
    if (href) expect(['https:', 'mailto:', 'relative']).toContain(protocolOf(href));
    if (src && !src.startsWith('data:image/')) expect(protocolOf(src)).toBe('relative');
    if (element.isMath) {
      expect(Object.keys(element.attributes).filter((name) => /^on|href/.test(name))).toEqual([]);
      continue;
    }
    expect(TAGS).toContain(element.tag);
    for (const name of Object.keys(element.attributes)) expect(ATTRIBUTES).toContain(name);
    if (style) expectInertCss(style, 'declarationList');
    if (element.tag === 'style') expectInertCss(textIn(element.node), 'stylesheet');
  }
}

test('no document puts a script, a tag or CSS of its own into a page', () =>
  holds(30, async (document) => expectInert(await renderToString(document, 'html', { render: { toc: true } }))));

test('no document puts one into a fragment', () =>
  holds(100, async (document) => expectInert(await renderToString(document, 'html', { render: { fragment: true } }))));

test('no document puts one into a book, whose files stay well-formed', () =>
  holds(40, async (document) => {
    const files = unpackBook(await render(document, 'epub'));
    expectInertCss(files['EPUB/style.css'], 'stylesheet');
    for (const [name, text] of Object.entries(files)) {
      if (/\.(xhtml|opf|ncx)$/.test(name)) new SaxesParser({ xmlns: true }).write(text).close();
      if (name.endsWith('.xhtml')) expectInert(/<body[^>]*>(.*)<\/body>/s.exec(text)[1]);
    }
  }));

test('no document puts one into the text of Markdown, for a reader that trusts raw HTML and every address', () => {
  const reader = createMarkdownIt({ html: true });
  reader.validateLink = () => true;
  return holds(200, async (document) => {
    expectInert(reader.render(await renderToString(document, 'md', { render: { frontMatter: false } })));
  });
});

test('no cell of CSV starts a formula', () =>
  holds(150, async (document) => {
    const csv = await renderToString(document, 'csv');
    for (const [, quoted, bare] of csv.matchAll(/"((?:[^"]|"")*)"|([^,\r\n]+)/g)) {
      expect(quoted ?? bare).not.toMatch(/^\s*(?:[=@]|[+-].*[=@a-z]{4})/is);
    }
  }));

test('no cell of ODS is a formula, and no link runs code', () =>
  holds(40, async (document) => {
    const { content } = openOds(await render(document, 'ods'));
    expect(content.values('table:table-cell', 'table:formula').filter(Boolean)).toEqual([]);
    for (const address of ['text:a', 'draw:a'].flatMap((name) => content.values(name, 'xlink:href')))
      expect(['https:', 'mailto:', 'relative']).toContain(protocolOf(address));
  }));

test('no cell of XLS is a formula', () =>
  holds(40, async (document) => {
    const formula = 0x06;
    expect(openXls(await render(document, 'xls')).ofType(formula)).toEqual([]);
  }));

test('no document breaks an ODT, or gives it a link that runs code', () =>
  holds(40, async (document) => {
    const { content } = await writtenOdt(document, { toc: true });
    for (const address of ['text:a', 'draw:a'].flatMap((name) => content.values(name, 'xlink:href')))
      expect(['https:', 'mailto:', 'relative']).toContain(protocolOf(address));
  }));

test('no document breaks an RTF, or gives it a field or link that runs code', () =>
  holds(40, async (document) => {
    const { rtf } = await writtenRtf(document, { toc: true });
    for (const [, name, address = ''] of rtf.matchAll(/\{\\\*\\fldinst\{([^ }]+)(?: "([^"]*)")?/g)) {
      expect(name).toMatch(/^(HYPERLINK|PAGE|NUMPAGES|PAGEREF|NOTEREF|STYLEREF|SEQ|TOC|SECTION|SECTIONPAGES|=)$/);
      if (name === 'HYPERLINK') expect(['https:', 'mailto:', 'relative']).toContain(protocolOf(address));
    }
  }));
