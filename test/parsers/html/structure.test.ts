import { describe, expect, it } from 'vitest';
import { cell, paragraph, table, text } from '../../helpers/documents.js';
import { markdownOf, readHtml, textIn } from './helpers.js';

const firstBlock = async (html) => (await readHtml(html)).blocks[0];

describe('headings', () => {
  it.each([
    ['<h2>Fleet</h2>', '## Fleet'],
    ['<div role=heading aria-level=3>Fleet</div>', '### Fleet'],
    ['<h2>Fleet<a href="#x">¶</a></h2>', '## Fleet'],
    ['<h1><div>The</div><div>fleet</div></h1>', '# The fleet'],
    ['<h1></h1>Text', 'Text'],
  ])('%s', async (html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });
});

describe('lists as editors save them', () => {
  const quill = (kind, words, indent = 0) =>
    `<li data-list="${kind}" class="${indent ? `ql-indent-${indent}` : ''}"><span class="ql-ui"></span>${words}</li>`;
  const word = (tag, level, words) =>
    `<div class="ListContainerWrapper"><${tag}><li data-aria-level="${level}">${words}</li></${tag}></div>`;
  const NESTED = '- Bow\n  - Anchor\n- Stern';

  it.each([
    ['Quill', `<ol>${quill('bullet', 'Bow')}${quill('bullet', 'Anchor', 1)}${quill('bullet', 'Stern')}</ol>`, NESTED],
    [
      'Quill, with both kinds in one',
      `<ol>${quill('ordered', 'Bow')}${quill('bullet', 'Anchor', 1)}${quill('ordered', 'Stern')}</ol>`,
      '1. Bow\n   - Anchor\n2. Stern',
    ],
    [
      'Quill, with tasks',
      `<ol>${quill('checked', 'Bow')}${quill('unchecked', 'Stern')}</ol>`,
      '- [x] Bow\n- [ ] Stern',
    ],
    [
      'Quill, under its own style sheet',
      `<style>li{list-style-type:none} .ql-ui:before{content:"9. "}</style><ol>${quill('ordered', 'Bow')}</ol>`,
      '1. Bow',
    ],
    [
      'Quill 1',
      '<ol><li>Bow</li></ol><ul><li class="ql-indent-1">Anchor</li></ul><ol><li>Stern</li></ol>',
      '1. Bow\n   - Anchor\n2. Stern',
    ],
    ['Quill 1, with tasks', '<ul data-checked="true"><li>Bow</li></ul>', '- [x] Bow'],
    ['Draft.js', '<ul><li>Bow<li class="public-DraftStyleDefault-depth1">Anchor<li>Stern</ul>', NESTED],
    ['Word for the web', word('ul', 1, 'Bow') + word('ul', 2, 'Anchor') + word('ul', 1, 'Stern'), NESTED],
    [
      'Slack',
      '<ul data-indent=0><li>Bow</ul><ul data-indent=1><li>Anchor</ul><ul data-indent=0><li>Stern</ul>',
      NESTED,
    ],
    ['levels for screen readers', '<ul><li aria-level=1>Bow<li aria-level=2>Anchor<li aria-level=1>Stern</ul>', NESTED],
    ['TinyMCE', '<ul><li>Bow</li><li style="list-style-type: none"><ul><li>Anchor</ul></li><li>Stern</ul>', NESTED],
    ['Lexical', '<ul><li role=checkbox aria-checked=false>Bow</ul>', '- [ ] Bow'],
    ['Tiptap', '<ul><li data-checked=true><label><input type=checkbox checked></label>Bow</ul>', '- [x] Bow'],
    [
      'Notion',
      '<ol class=numbered-list><li>Bow</ol><ol class=numbered-list start=2><li>Stern</ol>',
      '1. Bow\n2. Stern',
    ],
  ])('%s', async (_, html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });
});

describe('code', () => {
  it.each([
    ['spans', '<pre><code class="hljs language-js"><span class=k>let</span> a;\nb();\n</code></pre>'],
    ['a wrapper', '<div class="highlight highlight-source-js"><pre>let a;<br>b();</pre></div>'],
    ['a block for each line', '<pre data-language=js><button>Copy</button><div>let a;</div><div>b();</div></pre>'],
    ['line numbers', '<pre class=lang-js><span class=lineno>1</span>let a;\n<span class=lineno>2</span>b();</pre>'],
    ['a table', '<table><tr><td class=gutter><pre>1\n2</pre><td><pre class=language-js>let a;\nb();</pre></table>'],
  ])('that is highlighted with %s becomes one clean block', async (_, html) => {
    expect((await readHtml(html)).blocks).toEqual([{ type: 'code', language: 'js', text: 'let a;\nb();' }]);
  });
});

describe('lists', () => {
  it.each([
    ['nest a list that lies directly inside', '<ul><li>a</li><ul><li>b</li></ul><li>c</li></ul>', '- a\n  - b\n- c'],
    ['count from their start', '<ol start=9><li>a<li>b</ol>', '9. a\n10. b'],
    ['find items inside wrappers', '<ul><div><li>a</li><li>b</li></div></ul>', '- a\n- b'],
    ['keep tasks', '<ul><li><input type=checkbox checked> a<li><input type=checkbox> b</ul>', '- [x] a\n- [ ] b'],
  ])('%s', async (_, html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });

  it('keep their numbering, and label items that leave the sequence', async () => {
    const list = await firstBlock('<ol type=i><li>a<li value=5>b<li>c</ol>');
    expect(list.numbering).toBe('lowerRoman');
    expect(list.items.map(({ label }) => label)).toEqual([undefined, 'v.', 'vi.']);
  });

  it('stay numbered inside an item without a marker', async () => {
    const list = await firstBlock('<ul><li style="list-style:none">a<ol><li>b</ol></ul>');
    expect(list.items[0].blocks[1].ordered).toBe(true);
  });

  it('of definitions keep terms apart from their meanings', async () => {
    expect((await readHtml('<dl><dt>Quay<dd>A landing place</dl>')).blocks).toEqual([
      { ...paragraph('Quay'), role: 'term' },
      { type: 'box', role: 'definition', blocks: [paragraph('A landing place')] },
    ]);
  });
});

describe('quotes', () => {
  it('include the alerts of GitHub', async () => {
    const html = '<div class="markdown-alert markdown-alert-tip"><p class=markdown-alert-title>Tip<p>Book early</div>';
    expect(await firstBlock(html)).toEqual({ type: 'quote', alert: 'tip', blocks: [paragraph('Book early')] });
  });
});

describe('tables', () => {
  it('keep the caption, the header, spans and row headings, and put the footer last', async () => {
    const html = `<table><caption>Fares</caption><tfoot><tr><td colspan=2>End</tfoot>
      <thead><tr><th>A<th>B</thead><tbody><tr><th rowspan=9>1<td>2<tr><td>3</table>`;
    const rows = [['A', 'B'], [cell('1', { header: true, rowSpan: 2 }), '2'], ['3'], [cell('End', { colSpan: 2 })]];
    expect(await firstBlock(html)).toEqual(table(rows, { headerRows: 1, caption: [text('Fares')] }));
  });

  it('end the header above a heading that reaches down beside the values', async () => {
    const html = '<table><tr><th>Year<th>Month<tr><th rowspan=2>2026<tr><td>May</table>';
    expect((await firstBlock(html)).headerRows).toBe(1);
  });

  it('align a column as its cells are', async () => {
    expect(await markdownOf('<table><tr><th>Sum<tr><td align=right>1</table>')).toContain('--: |');
  });

  it.each([
    '<table role=presentation><tr><td>One<td>Two</table>',
    '<table width=600 cellpadding=0><tr><td>One<tr><td>Two</table>',
    '<table cellspacing=0><tr><td><table width=100%><tr><td>One</table><td><tr><td>Two<td></table>',
  ])('that only lay out a page are not data: %s', async (html) => {
    expect(await markdownOf(html)).toBe('One\n\nTwo');
  });

  it('of data survive inside a layout table', async () => {
    const { blocks } = await readHtml('<table width=600><tr><td><table><tr><th>A<th>B<tr><td>1<td>2</table></table>');
    expect(blocks.map((block) => [block.type, textIn(block)])).toEqual([['table', 'AB12']]);
  });
});

describe('formulas', () => {
  const annotated =
    '<math><semantics><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></semantics></math>';

  it.each([
    ['MathML', '<math><mfrac><mi>a</mi><mi>b</mi></mfrac></math>', '\\frac{a}{b}'],
    ['KaTeX', `<span class=katex><span>${annotated}</span><span class=katex-html>x2</span></span>`, 'x^2'],
    ['MathJax', '<span class=MathJax>x2</span><script type="math/tex">x^2</script>', 'x^2'],
  ])('in %s become TeX, once', async (_, html, tex) => {
    expect(await firstBlock(`<p>So ${html}`)).toEqual(paragraph('So ', { type: 'math', tex }));
  });

  it('on a line of their own become blocks', async () => {
    expect(await firstBlock('<math display=block><mi>x</mi></math>')).toEqual({ type: 'mathBlock', tex: 'x' });
  });
});

describe('notes', () => {
  it.each([
    [
      'Markdown tools',
      '<p>Text<sup><a href=#fn1 id=r>1</a></sup></p><section class=footnotes><hr><ol><li id=fn1>Note <a href=#r>↩</a></ol></section>',
    ],
    [
      'Word',
      '<p>Text<a href=#_ftn1 name=_ftnref1>[1]</a></p><div id=ftn1><p><a href=#_ftnref1 name=_ftn1>[1]</a> Note</div>',
    ],
    ['e-books', '<p>Text<a epub:type=noteref href=#n>1</a></p><aside id=n>Note</aside>'],
  ])('as %s write them become notes', async (_, html) => {
    expect(await markdownOf(html)).toBe('Text[^1]\n\n[^1]: Note');
  });
});

describe('exports of word processors', () => {
  const wordItem = (level, marker, words) =>
    `<p style="mso-list:l0 level${level} lfo1"><![if !supportLists]><span style="mso-list:Ignore">${marker}<span>&nbsp; </span></span><![endif]>${words}</p>`;

  it('have bold and italic in CSS', async () => {
    const html = `<style>.c1{font-weight:700}.c2{font-style:italic}</style>
      <p><span class=c1>a</span> <span class=c2>b</span> <span style="font-weight:bold">c</span>`;
    expect(await markdownOf(html)).toBe('**a** *b* **c**');
  });

  it('wrap everything in a b element that is not bold', async () => {
    expect(await markdownOf('<b style="font-weight:normal"><h1>Title</h1><p>Text</p></b>')).toBe('# Title\n\nText');
  });

  it('fake lists with paragraphs', async () => {
    const html = wordItem(1, '3.', 'a') + wordItem(2, '·', 'b') + wordItem(1, '4.', 'c');
    expect(await markdownOf(html)).toBe('3. a\n   - b\n4. c');
  });

  it('write nested lists one after another', async () => {
    const html = '<ul class=lst-kix_a-0><li>a</ul><ul class=lst-kix_a-1><li>b</ul><ul class=lst-kix_a-0><li>c</ul>';
    expect(await markdownOf(html)).toBe('- a\n  - b\n- c');
  });

  it('name their page', async () => {
    const html = '<style>@page WordSection1 { size: 400pt 500pt; margin: 72pt } p { margin: 0 }</style><p>Text';
    const { document } = await readHtml(html);
    expect(document.sections[0].page).toMatchObject({ width: 400, height: 500, margins: { left: 72 } });
  });
});
