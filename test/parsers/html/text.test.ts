import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { paragraph, text } from '../../helpers/documents.js';
import { codesOf, markdownOf, readHtml, textIn } from './helpers.js';

describe('the encoding', () => {
  const latin1 = (html) => Buffer.from(html, 'latin1');

  it.each([
    ['the byte-order mark before the meta tag', Buffer.from('\ufeff<meta charset=koi8-r>café', 'utf16le'), 'café'],
    ['meta charset', latin1('<meta charset="windows-1251">\xc4\xe0'), 'Да'],
    ['meta http-equiv', latin1('<meta http-equiv=Content-Type content="text/html; charset=shift_jis">\x93\xfa'), '日'],
    ['the XML declaration', latin1('<?xml version="1.0" encoding="iso-8859-7"?><p>\xe1'), 'α'],
    ['no tag in a comment', latin1('<!-- <meta charset=koi8-r> --><meta charset=latin1>\x93\xe9\x94'), '“é”'],
    ['the bytes where nothing is declared', Buffer.from('<p>café'), 'café'],
    ['the bytes of a page that was saved again as UTF-8', Buffer.from('<meta charset=latin1>café'), 'café'],
  ])('comes from %s', async (_, bytes, expected) => {
    expect(await markdownOf(bytes)).toBe(expected);
  });

  it('can be overruled', async () => {
    expect(await markdownOf(latin1('<meta charset=latin1>\xc4\xe0'), { encoding: 'windows-1251' })).toBe('Да');
  });
});

describe('what a browser does not show', () => {
  it.each([
    '<script>gone()</script>',
    '<style>.gone {}</style>',
    '<template><p>gone</p></template>',
    '<noscript>gone</noscript>',
    '<!-- gone -->',
    '<p hidden>gone</p>',
    '<p style="DISPLAY: none">gone</p>',
    '<p style="visibility:hidden">gone</p>',
    '<style>.x { display: none }</style><p class=x>gone</p>',
    '<div style="max-height:0;overflow:hidden">gone</div>',
    '<dialog>gone</dialog>',
    '<input type=hidden value=gone>',
  ])('gives no text: %s', async (hidden) => {
    const html = `<p>Kept</p>${hidden}`;
    expect(await markdownOf(html)).toBe('Kept');
    expect((await readHtml(html)).blocks.map(textIn).join('')).toBe('Kept');
  });

  it('does not include a page that hides itself until a script has run', async () => {
    expect(await markdownOf('<body style="display:none"><script>show()</script><p>Kept')).toBe('Kept');
  });

  it('is reported when scripts make all of the page', async () => {
    expect(codesOf(await readHtml('<div id=app></div><script src=app.js></script>'))).toEqual(['SCRIPT_NOT_RUN']);
  });

  it('says that a canvas stays empty, unless it is hidden', async () => {
    const withCanvas = (attributes) =>
      readHtml(`<p>Sales<canvas ${attributes}></canvas><script src=chart.js></script>`);
    expect(codesOf(await withCanvas(''))).toEqual(['SCRIPT_NOT_RUN']);
    expect(codesOf(await withCanvas('hidden'))).toEqual([]);
  });
});

describe('white space', () => {
  it('collapses across elements, and leaves the edges of a line', async () => {
    const { blocks } = await readHtml('<p>\n  One \t<b> two </b>\n three <br> four&nbsp;&nbsp;five </p>');
    const runs = ['One ', text('two ', { bold: true }), 'three', { type: 'lineBreak' }, 'four\xa0\xa0five'];
    expect(blocks).toEqual([paragraph(...runs)]);
  });

  it.each([
    ['stays in pre', '<pre>\n a  b\r\n\tc\n</pre>', '```\n a  b\n\tc\n```'],
    ['keeps line ends under pre-line', '<p style="white-space:pre-line">a   b\nc</p>', 'a b\\\nc'],
    ['parts neighbouring blocks', '<div>One</div><div>Two</div>Three', 'One\n\nTwo\n\nThree'],
    ['parts the items of a flex row', '<div style="display:flex"><span>One</span><span>Two</span></div>', 'One Two'],
    ['parts paragraphs at two line breaks', 'One<br><br>Two', 'One\n\nTwo'],
    ['is not added inside a word', '<span>Fer</span><span>ry</span>', 'Ferry'],
  ])('%s', async (_, html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });
});

describe('long stretches of text', () => {
  const words = 'more than a few words';

  it.each([
    [`<p>&lt; ${words} &amp; ${words}`, `< ${words} & ${words}`],
    [`<p>a > ${words}`, `a > ${words}`],
    [`<p title="a > ${words}">Text`, 'Text'],
    [`<!-- a > ${words} --><p>Text`, 'Text'],
    [`<script>if (a > ${words}) {}</script>Text`, 'Text'],
    [`<textarea>a > ${words}</textarea>`, `a > ${words}`],
    [`<table>${words}<tr><td>cell</table>`, `${words}cell`],
    [`<p>\r\n${words}\r\n${words}\r\n`, `${words} ${words}`],
  ])('are read as a browser reads them: %j', async (html, expected) => {
    expect((await readHtml(html)).blocks.map(textIn).join('')).toBe(expected);
  });

  it('stay whole in a large file', async () => {
    const line = `${words} 😀 &eacute;`;
    const { blocks } = await readHtml(`<p>${line}</p>`.repeat(7000));
    expect(blocks).toHaveLength(7000);
    expect(new Set(blocks.map(textIn))).toEqual(new Set([`${words} 😀 é`]));
  });
});

describe('inline content', () => {
  it.each([
    ['<strong>a</strong> <em>b</em> <del>c</del> <kbd>d</kbd>', '**a** *b* ~~c~~ `d`'],
    ['H<sub>2</sub>O', 'H<sub>2</sub>O'],
    ['<q>a <q>b</q></q>', '“a ‘b’”'],
    ['<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby>', '漢(かん)'],
    ['<input value=Typed><select><option>A<option selected>B</select><input type=checkbox checked>', 'Typed B ☒'],
  ])('%s', async (html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });
});

describe('metadata', () => {
  it('comes from the head', async () => {
    const { document } = await readHtml(`<html lang=en-GB><title> The
      fleet </title><meta name=author content="Harbour Line"><meta name=keywords content="a, b">
      <meta property=article:published_time content=2026-03-04><p>Text`);
    const metadata = { title: 'The fleet', author: 'Harbour Line', keywords: ['a', 'b'], created: '2026-03-04' };
    expect(document.metadata).toEqual({ ...metadata, language: 'en-GB' });
  });
});

describe('faulty markup', () => {
  it('reads self-closing tags in XHTML', async () => {
    expect(await markdownOf('<?xml version="1.0"?><html><script src="a.js"/><p>Text</p></html>')).toBe('Text');
  });

  it('reads a page that leaves a tag open on each line', async () => {
    expect((await readHtml('<div><font>line'.repeat(2000))).blocks).toHaveLength(2000);
  });

  it.each([
    ['nesting', '<blockquote>'.repeat(5000), {}],
    ['spans', `<table>${'<tr><td colspan=1000>a'.repeat(20)}`, { tableCells: 10_000 }],
  ])('stops at the limit on %s', async (_, html, limits) => {
    await expect(parse(html, { from: 'html', limits })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('lets no script through to HTML output', async () => {
    const html =
      '<p onclick="go()"><a href="javascript:go()">Text</a><svg onload="go()"><script>go()</script><rect/></svg>';
    expect((await convert(html, { from: 'html', to: 'html' })).text()).not.toContain('go()');
  });
});
