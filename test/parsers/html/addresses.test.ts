import { describe, expect, it } from 'vitest';
import { text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { codesOf, markdownOf, readHtml, runsIn } from './helpers.js';

const STAND_IN = 'data:image/gif;base64,R0lGODlhAQABAAAAACw=';

describe('links', () => {
  it.each([
    ['can wrap blocks', '<a href=/a><h2>One</h2><p>Two</p></a>', '## [One](/a)\n\n[Two](/a)'],
    ['resolve against base', '<base href="https://example.com/a/"><a href=../b>x</a>', '[x](https://example.com/b)'],
    ['keep their tooltip', '<a href=/a title=Tip>x</a>', '[x](/a "Tip")'],
    ['that need a script are text', '<a href="javascript:go()">x</a> <a href=#>y</a>', 'x y'],
    [
      'lose a redirect',
      '<a href="https://www.google.com/url?q=https://example.com/&sa=D">x</a>',
      '[x](https://example.com/)',
    ],
  ])('%s', async (_, html, expected) => {
    expect(await markdownOf(html)).toBe(expected);
  });

  it('within the page keep their targets', async () => {
    const { blocks } = await readHtml('<base href="https://example.com/"><a href="#the%20end">x</a><p id="the end">y');
    expect(blocks[0].runs).toEqual([text('x', undefined, { anchor: 'the end' })]);
    expect(blocks[1]).toEqual({ type: 'bookmark', id: 'the end' });
  });

  it('stand in for films, while other embedded pages are reported', async () => {
    const result = await readHtml('<video title=Launch><source src=a.mp4></video><iframe src=b.html></iframe>');
    expect(runsIn(result.blocks)).toEqual([text('Launch', undefined, { url: 'a.mp4' })]);
    expect(codesOf(result)).toEqual(['OBJECT_LINKED', 'OBJECT_SKIPPED']);
  });
});

describe('pictures', () => {
  it.each([
    '<img src=real.png>',
    '<img srcset="small.png 300w, real.png 900w">',
    '<img src=spinner.gif data-src=real.png>',
    '<picture><source srcset="small.png, real.png 2x"><img></picture>',
    `<img src="${STAND_IN}"><noscript><img src=real.png></noscript>`,
    '<img src=real.png><img src=counter.gif width=1 height=1>',
  ])('have their address found in %s', async (html) => {
    expect(await markdownOf(html)).toBe('![](real.png)');
  });

  it('keep their data, size and caption', async () => {
    const src = `data:image/png;base64,${Buffer.from(solidPng()).toString('base64')}`;
    const { document, blocks } = await readHtml(
      `<figure><img src="${src}" alt=Red width=40><figcaption>A flag</figure>`,
    );
    expect(blocks).toMatchObject([{ type: 'figure', image: { alt: 'Red', width: 30 }, caption: [text('A flag')] }]);
    expect(document.assets[blocks[0].image.asset].bytes).toEqual(solidPng());
  });

  it('include inline drawings, with the parts that they borrow', async () => {
    const html =
      '<svg hidden><circle id=dot r="9"/></svg><svg width=90 height=90><title>Dot</title><use href="#dot"/></svg>';
    const { document, blocks } = await readHtml(html);
    expect(blocks[0].image.alt).toBe('Dot');
    expect(Buffer.from(document.assets[blocks[0].image.asset].bytes).toString()).toContain('<circle id="dot" r="9">');
  });

  it('that are icons stay as small as the text, and out of Markdown', async () => {
    const html = '<button>Menu<svg width="100%" viewBox="0 0 28 28"><path d="M0 0h9v9z"/></svg></button>';
    const { width, height } = runsIn((await readHtml(html)).blocks)[1];
    expect([width, height]).toEqual([undefined, 11]);
    expect(await markdownOf(html)).toBe('Menu');
  });
});
