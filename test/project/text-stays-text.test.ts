// Text that means something in one output or another, put in every place of a document that takes text.
import { unzipSync } from 'fflate';
import { parse as parseHtml } from 'parse5';
import { createDocument, parse, render, renderToString, textOf, walk } from 'refolio';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { solidPng } from '../helpers/pictures.js';

const TEXTS = [
  '</style></title><script>alert(1)</script>',
  '" onload="alert(1)',
  "';} body { background: url(x) } /*",
  ']]></w:t><w:br/>&amp;<!--',
  ') Tj ET endstream \\( /JS',
  '=HYPERLINK("x")',
  '[a](b) *c* `d` | $e$ # f',
  '_x000D_ $& {page}',
  '__proto__',
];

function documentWith(text) {
  return createDocument({ title: text, author: text, keywords: [text], custom: { [text]: text } })
    .section({ name: text })
    .watermark(text)
    .header([text])
    .style(text, { font: text })
    .heading(text, { id: text })
    .paragraph(
      [{ text, font: text, link: { url: `https://example.com/${text}`, tooltip: text } }, { footnote: text }],
      { style: { name: text } },
    )
    .list([text], { bullet: text })
    .code(text, text)
    .bookmark(`${text}!`, text)
    .table([['Cell'], [text]], { caption: text })
    .image(solidPng(), { alt: text, title: text })
    .build();
}

function* elementsOf(node) {
  if (node.tagName) yield node;
  for (const child of node.childNodes ?? []) yield* elementsOf(child);
}

function xmlNamesIn(bytes) {
  const names = new Set();
  for (const [name, member] of Object.entries(unzipSync(bytes))) {
    if (!/\.(xml|rels)$/.test(name)) continue;
    const parser = new SaxesParser({ xmlns: true });
    parser.on('opentag', (tag) => {
      for (const found of [tag.name, ...Object.keys(tag.attributes)]) names.add(found);
    });
    parser.write(Buffer.from(member).toString()).close();
  }
  return names;
}

describe.each(TEXTS)('%s', (text) => {
  const document = documentWith(text);

  it.each(['md', 'html', 'json', 'docx', 'xlsx', 'xls', 'ods', 'pptx', 'pdf'])(
    'comes back from %s as the text that it was',
    async (format) => {
      const read = await parse(await render(document, format), { from: format });
      const tables = [];
      walk(read, { block: (block) => block.type === 'table' && tables.push(block) });
      expect(textOf(tables)).toContain(text);
      expect(read.metadata.title).toBe(text);
    },
  );

  it('adds no element, attribute or rule to HTML', async () => {
    const elements = [...elementsOf(parseHtml(await renderToString(document, 'html')))];
    expect(elements.filter(({ tagName }) => tagName === 'script')).toEqual([]);
    const attributes = elements.flatMap(({ attrs }) => attrs);
    expect(attributes.filter(({ name }) => name.startsWith('on'))).toEqual([]);
    const sheets = elements.filter(({ tagName }) => tagName === 'style').map(({ childNodes }) => childNodes[0].value);
    const inline = attributes.filter(({ name }) => name === 'style').map(({ value }) => value);
    for (const css of [...sheets, ...inline])
      expect(css.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '')).not.toContain('url(');
  });

  it.each(['docx', 'xlsx', 'ods', 'pptx'])('leaves the XML of %s well formed, with no formula', async (format) => {
    const names = xmlNamesIn(await render(document, format));
    expect(['onload', 'f', 'table:formula'].filter((name) => names.has(name))).toEqual([]);
  });

  it('starts no formula in CSV', async () => {
    expect(await renderToString(document, 'csv')).not.toMatch(/^"?=/m);
  });
});
