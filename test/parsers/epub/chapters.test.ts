import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { book, chapter, navigation, unpackBook } from '../../helpers/books.js';
import { differingWays } from '../../helpers/one-meaning.js';
import { typeset } from '../../helpers/typeset.js';
import { chapters, convertBook, markdownOf } from './helpers.js';

describe('XHTML', () => {
  const MATHML = 'http://www.w3.org/1998/Math/MathML';
  const choice = (namespace, content) =>
    `<epub:switch><epub:case required-namespace="${namespace}">${content}</epub:case><epub:default><p>Other</p></epub:default></epub:switch>`;

  it.each([
    ['elements that close themselves', '<script src="a.js"/><p><a id="x"/><b/>One</p><div/><p>Two</p>', 'One\n\nTwo'],
    ['the same in text that is not well-formed', '<script src="a.js"/><p><b/>One<p>Two & three', 'One\n\nTwo & three'],
    ['literal text', '<p><![CDATA[a < b &amp;]]></p>', 'a < b \\&amp;'],
    ['the entities of HTML', '<p>caf&eacute; &#8364;</p>', 'café €'],
    ['rows without a group', '<table><tr><th>A</th></tr><tr><td>1</td></tr></table>', '| A   |\n| --- |\n| 1   |'],
    [
      'text between rows',
      '<table><tr><th>A</th></tr>Stray<tr><td>1</td></tr></table>',
      'Stray\n\n| A   |\n| --- |\n| 1   |',
    ],
    [
      'MathML with a prefix',
      `<p><m:math xmlns:m="${MATHML}"><m:msqrt><m:mi>x</m:mi></m:msqrt></m:math></p>`,
      '$\\sqrt{x}$',
    ],
    ['a case that is understood', choice(MATHML, `<math xmlns="${MATHML}"><mi>x</mi></math>`), '$x$'],
    ['the default of a switch', choice('urn:example:chemistry', '<p>Molecule</p>'), 'Other'],
    ['what stands in for a script', '<noscript><p>Still</p></noscript>', 'Still'],
  ])('has %s', async (_, body, expected) => {
    expect(await markdownOf(chapters(body))).toBe(expected);
  });

  it.each([
    ['ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('is read in %s', async (name, encode) => {
    expect(await markdownOf({ '1.xhtml': encode(chapter('<p>Søndag</p>').replace('UTF-8', name)) })).toBe('Søndag');
  });

  it('takes the style sheets of the book, with their imports and namespaces', async () => {
    const files = {
      'text/1.xhtml': chapter(
        '<p><span epub:type="name ship">Tern</span></p><p class="aside">Gone</p>',
        '<link rel="stylesheet" href="../a.css"/>',
      ),
      'a.css':
        '@import "more/b.css"; @namespace epub "http://www.idpf.org/2007/ops"; [epub|type~="ship"] { font-style: italic }',
      'more/b.css': '.aside { display: none }',
    };
    expect(await markdownOf(files)).toBe('*Tern*');
  });

  it('keeps a drop capital in its word, beside the first lines', async () => {
    const files = chapters('<p><span style="float: left; font-size: 4.5em; margin-right: 6px">T</span>he tide</p>');
    expect(await markdownOf(files)).toBe('The tide');
    expect((await parse(book(files))).sections[0].blocks[0].runs[0]).toMatchObject({
      text: 'T',
      style: { dropLines: 3 },
    });
  });

  it('tells of a film in the book', async () => {
    const bytes = book(chapters('<p>One</p><video><source src="a.mp4"/></video>'));
    expect(await convertBook(bytes)).toMatchObject({ text: 'One', losses: ['OBJECT_SKIPPED'] });
  });
});

describe('links between chapters', () => {
  it('keep apart the ids that two chapters share', async () => {
    const files = chapters(
      '<p id="x">First</p><p><a href="2.xhtml#x">there</a> <a href="#x">here</a></p>',
      '<p id="x">Second</p>',
    );
    expect(await markdownOf(files)).toBe(
      '<a id="x-2"></a>\n\nFirst\n\n[there](#x) [here](#x-2)\n\n<a id="x"></a>\n\nSecond',
    );
  });

  it('lead to the heading that starts a chapter, also where the place is missing', async () => {
    const files = {
      '1.xhtml': chapter('<p><a href="a%20b.xhtml">a</a> <a href="./A%20b.xhtml#gone">b</a></p>'),
      'a b.xhtml': chapter('<h1>A b</h1>'),
    };
    expect(await markdownOf(files)).toBe('[a](#a-b) [b](#a-b)\n\n# A b');
  });

  it('lead to the heading that holds their anchor', async () => {
    const files = chapters('<p><a href="2.xhtml#c1">on</a></p>', '<h2><a id="c1"/>The quay</h2>');
    expect(await markdownOf(files)).toBe('[on](#the-quay)\n\n## The quay');
  });

  it('name headings by their text, also where two have the same', async () => {
    const files = chapters(
      '<h1 id="c1">Day</h1><p><a href="2.xhtml#c2">next</a></p>',
      '<div id="c2"><h1>Day</h1></div>',
    );
    expect(await markdownOf(files)).toBe('# Day\n\n[next](#day-1)\n\n# Day');
  });

  it('are text where they lead to no chapter, and stay where they lead out of the book', async () => {
    const files = chapters('<p><a href="big.png">a</a> <a href="https://example.com/">b</a></p>');
    expect(await markdownOf(files)).toBe('a [b](https://example.com/)');
  });
});

describe('what style sheets set apart', () => {
  const styled = (body, sheet) => ({ '1.xhtml': chapter(body, `<style>${sheet}</style>`) });
  const VERSE =
    'span { display: block; padding-left: 1em; text-indent: -1em } .in { margin-left: 2em } br { display: none }';

  it.each([
    ['between them', '<p><span>Out</span><br/> <span class="in">In</span></p><p><span>Home</span></p>'],
    ['in them', '<div><span>Out<br/></span> <span class="in">In<br/></span></div><div><span>Home<br/></span></div>'],
  ])('lines of verse with breaks %s stay in their stanzas, and keep their indents', async (_, body) => {
    expect(await markdownOf(styled(body, VERSE))).toBe('Out\\\nIn\n\nHome');
    expect(textOf(await parse(book(styled(body, VERSE))))).toContain('Out\n\u2003\u2003In');
  });

  it('the numbers of lines are no part of the code', async () => {
    const sheet = 'code { counter-reset: n } span { counter-increment: n } span::before { content: counter(n) }';
    const files = styled('<pre><code><span>a = 1</span>\n<span>b = 2</span></code></pre>', sheet);
    expect(await markdownOf(files)).toBe('```\na = 1\nb = 2\n```');
  });

  it('a justified line that ends in a break is not stretched in DOCX', async () => {
    const { result } = await convertBook(book(styled('<p>Out<br/>In</p>', 'body { text-align: justify }')), 'docx');
    expect(unpackBook(result.bytes)['word/settings.xml']).toContain('<w:doNotExpandShiftReturn/>');
  });

  it('the frame around notes leaves with them', async () => {
    const body = '<p>Text<a epub:type="noteref" href="#n">1</a></p><div><h3>Notes</h3><p id="n">Note</p></div>';
    const { sections } = await parse(book(styled(body, 'div { border: 1px dashed }')));
    expect(sections[0].blocks.map(({ type }) => type)).toEqual(['paragraph']);
  });
});

describe('notes', () => {
  it.each([
    [
      'as asides',
      ['<p>Text<a epub:type="noteref" href="#n">1</a></p><aside epub:type="footnote" id="n"><p>Note</p></aside>'],
    ],
    [
      'that are hidden',
      [
        '<p>Text<a role="doc-noteref" href="#n">*</a></p><div hidden=""><aside role="doc-footnote" id="n">* Note</aside></div>',
      ],
    ],
    [
      'in a chapter of their own',
      [
        '<p>Text<a id="r" epub:type="noteref" href="2.xhtml#n">1</a></p>',
        '<section epub:type="endnotes"><h2>Notes</h2><ol><li id="n"><p>Note <a href="1.xhtml#r">↩</a></p></li></ol></section>',
      ],
    ],
    [
      'that only their own type marks',
      ['<p>Text<a href="#n">a</a></p><aside epub:type="footnote" id="n">Note</aside>'],
    ],
    [
      'that link back to their marks',
      ['<p>Text<a id="r" href="2.xhtml#n"><sup>7</sup></a></p>', '<p id="n"><a href="1.xhtml#r">7</a>. Note</p>'],
    ],
    [
      'in lists of their own',
      [
        '<p>Text<a id="r" class="noteref" href="2.xhtml#n">1</a></p>',
        '<h1>Notes</h1><dl id="n"><dt>[<a href="1.xhtml#r">←1</a>]</dt><dd><p>Note</p></dd></dl>',
      ],
    ],
    [
      'between empty anchors and brackets',
      [
        '<p>Text<a id="r"/><a href="#n">[2]</a></p><div class="footnote"><p><a id="n"/><a href="#r">[2]</a> Note</p></div>',
      ],
    ],
  ])('are found %s', async (_, bodies) => {
    expect(await markdownOf(chapters(...bodies))).toBe('Text[^1]\n\n[^1]: Note');
  });

  it('keep their kind, and the addresses of their own chapter', async () => {
    const files = {
      '1.xhtml': chapter('<p>Text<a epub:type="noteref" href="end/2.xhtml#n">1</a></p>'),
      'end/2.xhtml': chapter('<p id="x">Place</p><aside epub:type="endnote" id="n"><a href="#x">See</a></aside>'),
    };
    const { notes } = await parse(book(files));
    expect(Object.values(notes)).toMatchObject([
      { kind: 'endnote', blocks: [{ runs: [{ text: 'See', link: { anchor: 'x' } }] }] },
    ]);
  });

  it('of a fixed page are printed after it', async () => {
    const body = '<p>A<a epub:type="noteref" href="#n">1</a></p><aside id="n">Note</aside>';
    const files = { '1.xhtml': chapter(body, '<meta name="viewport" content="width=200,height=100"/>') };
    const metadata = '<meta property="rendition:layout">pre-paginated</meta>';
    const { find } = await typeset(await parse(book(files, { metadata })));
    expect([find('A').page, find('Note').page]).toEqual([1, 2]);
  });

  it('stay apart where chapters give them the same id', async () => {
    const body = (words) => `<p>A<a epub:type="noteref" href="#n">1</a></p><aside id="n">${words}</aside>`;
    expect(await markdownOf(chapters(body('One'), body('Two')))).toBe('A[^1]\n\nA[^2]\n\n[^1]: One\n\n[^2]: Two');
  });

  it('take the paragraphs that follow them', async () => {
    const mark = (n) => `<sup><a id="r${n}" href="2.xhtml#n${n}">${n}</a></sup>`;
    const note = (n, words) => `<p class="note"><a id="n${n}" href="1.xhtml#r${n}">${n}</a> ${words}</p>`;
    const files = chapters(
      `<p>A${mark(1)} B${mark(2)}</p>`,
      `${note(1, 'One')}<p class="note">More</p>${note(2, 'Two')}`,
    );
    expect(await markdownOf(files)).toBe('A[^1] B[^2]\n\n[^1]: One\n\n    More\n\n[^2]: Two');
  });

  it('leave the words of a reference in the text, and a heading that has one', async () => {
    const files = chapters('<h1>The <a epub:type="noteref" href="#n">old quay</a></h1><aside id="n">Note</aside>');
    expect(await markdownOf(files)).toBe('# The old quay[^1]\n\n[^1]: Note');
  });

  it('stay text where no reference to them is seen', async () => {
    const files = chapters('<p hidden="">A<a epub:type="noteref" href="#n">1</a></p><aside id="n">Note</aside>');
    expect(await markdownOf(files)).toBe('Note');
  });

  it('are not made of numbered links to and from a list of contents', async () => {
    const files = chapters(
      '<p><a id="t" href="2.xhtml#c">1</a> Start</p>',
      '<p id="c"><a href="1.xhtml#t">1</a> Start</p>',
    );
    expect((await parse(book(files))).notes).toEqual({});
  });
});

describe('the contents', () => {
  const titled = (label, body) => markdownOf({ ...chapters(body), 'nav.xhtml': navigation([[label, '1.xhtml']]) });

  it.each([
    ['give a chapter without a heading its title', 'The Storm', '<p>Rain fell.</p>', '# The Storm\n\nRain fell.'],
    ['add none to one that has a heading', '1. The Storm', '<h2>One</h2><p>Rain fell.</p>', '## One\n\nRain fell.'],
    [
      'make a heading of a line that is the title',
      '1. The Storm',
      '<p><b>THE STORM</b></p><p>Rain.</p>',
      '# THE STORM\n\nRain.',
    ],
    ['make none of a sentence that starts so', 'Rain', '<p>Rain fell.</p>', '# Rain\n\nRain fell.'],
    ['leave a dedication without one', 'Dedication', '<p>For Ida</p>', 'For Ida'],
  ])('%s', async (_, label, body, expected) => {
    expect(await titled(label, body)).toBe(expected);
  });

  const FILES = chapters(
    '<h1 style="page-break-before: always">I</h1><p>Calm.</p><p><span id="b">Wind.</span></p>',
    '<h1>II</h1><h2>Unlisted</h2><p style="page-break-after: always">Home.</p>',
  );
  const point = (label, src, inner = '') =>
    `<navPoint><navLabel><text>${label}</text></navLabel><content src="${src}"/>${inner}</navPoint>`;

  it.each([
    [
      'nav.xhtml',
      navigation([
        ['Out', '1.xhtml', [['The wind', '1.xhtml#b']]],
        ['Back', '2.xhtml'],
      ]),
    ],
    [
      'toc.ncx',
      `<ncx><navMap>${point('Out', '1.xhtml', point('The wind', '1.xhtml#b'))}${point('Back', '2.xhtml')}</navMap></ncx>`,
    ],
  ])('of %s are the outline of a PDF, in which each chapter starts a page', async (name, content) => {
    const { result } = await convertBook(book({ ...FILES, [name]: content }), 'pdf');
    const pdf = await getDocument({ data: result.bytes.slice() }).promise;
    const titles = (items) => items.map(({ title, items: inner }) => [title, ...titles(inner)]);
    expect([pdf.numPages, titles(await pdf.getOutline())]).toEqual([2, [['Out', ['The wind']], ['Back']]]);
    await pdf.destroy();
  });

  it('cost no text where they are damaged', async () => {
    const document = await parse(book({ ...chapters('<p>One</p>'), 'nav.xhtml': '<html><nav>' }));
    expect(textOf(document)).toBe('One');
  });
});

it.each(['md', 'txt', 'chunks', 'csv', 'html', 'epub'])(
  'a book converts to the same %s by way of its document',
  async (to) => {
    const sheet = `.box { border: 1px solid; padding: 1em } .pen { background: yellow } .row { display: flex } .in { margin-left: 2em }
    .line { border-bottom: 1px solid } .gap { height: 2em } ul { color: gray } p + p { text-indent: 1em } td { text-align: right }`;
    const body = `<div class="box"><p><b>Tides</b></p><p>A <span class="pen">high</span> <span class="line">tide</span><a epub:type="noteref" href="#n">1</a></p></div>
    <p class="row"><span>Left</span><span>Right</span></p><ol><li/></ol><menu><li/><li>Kept</li></menu><menu class="in"><li/><li>Set in</li></menu><ul><li class="gap"/><li><div class="box"><p>One</p><p>Two</p></div></li></ul>
    <table><tr><th>A</th></tr><tr><td><div class="box"><p class="in">1</p></div></td></tr></table>
    <figure><div class="box"><img src="https://example.com/a.png" alt="Map"/></div><figcaption class="box">Chart</figcaption></figure>
    <aside id="n" class="box">Note</aside>`;
    const files = {
      '1.xhtml': chapter(body, `<style>${sheet}</style>`),
      'nav.xhtml': navigation([['Tides', '1.xhtml']]),
    };
    expect(await differingWays(book(files), { from: 'epub', to })).toEqual([]);
  },
);
