import { describe, expect, it } from 'vitest';
import { markdownOf, readHtml } from './helpers.js';

const SENTENCE = 'The ferry made four thousand crossings in its first summer, and missed only three of them.';
const PROSE = `<p>${SENTENCE}</p>`.repeat(4);
const ARTICLE = `# First summer\n\n${Array(4).fill(SENTENCE).join('\n\n')}`;
const MENU = '<nav><a href=/>Home</a> <a href=/news>News</a></nav>';

const mainOf = (body) => markdownOf(`<title>First summer | Harbour Line</title>${body}`, { mainContent: true });

describe('mainContent', () => {
  it.each([
    ['menus and footers', `${MENU}<main><h1>First summer</h1>${PROSE}</main><footer>${SENTENCE}</footer>`],
    ['links without any marking', `<div><a href=/>Home</a></div><div><h1>First summer</h1><div>${PROSE}</div></div>`],
    ['longer comments', `<div><h1>First summer</h1>${PROSE}</div><div id=comments>${PROSE.repeat(3)}</div>`],
    ['buttons inside the article', `<article><h1>First summer</h1><div class=shareBar>Share</div>${PROSE}</article>`],
    ['a form', `<article><h1>First summer</h1>${PROSE}<form>Get our news <input></form></article>`],
    ['the name of the site', `<h1>Harbour Line</h1><div><h1>First summer</h1>${PROSE}</div>`],
    ['the other cells of a layout table', `<table><tr><td><a href=/>Home</a><td><h1>First summer</h1>${PROSE}</table>`],
  ])('leaves out %s', async (_, body) => {
    expect(await mainOf(body)).toBe(ARTICLE);
  });

  it('reads through wrappers that look like clutter', async () => {
    expect(await mainOf(`<form><div class=sidebar-layout>${MENU}<h1>First summer</h1>${PROSE}</div></form>`)).toBe(
      ARTICLE,
    );
  });

  it('takes for the title neither the site nor another part of the page’s title', async () => {
    const html = `<title>First summer - Editor - Harbour Line</title><h2>First summer</h2><h3>Editor</h3><div>${PROSE}</div>`;
    expect(await markdownOf(html, { mainContent: true })).toBe(`#${ARTICLE}`);
  });

  it('keeps a title that is a link', async () => {
    const markdown = await mainOf(`<article><header><h2><a href=/a>First summer</a></h2></header>${PROSE}</article>`);
    expect(markdown).toMatch(/^## \[First summer\]/);
  });

  it('keeps a table beside the prose', async () => {
    const rows = '<tr><td>Gull Island<td>1,204'.repeat(12);
    expect(await mainOf(`<div><div>${PROSE}</div><div><table>${rows}</table></div></div>`)).toContain('Gull Island');
  });

  it('keeps the notes of the article', async () => {
    const body = `<main>${PROSE}<p>End<a href=#fn1>1</a></main><footer><p id=fn1>Counted in May.</footer>`;
    expect(await mainOf(body)).toContain('[^1]: Counted in May.');
  });

  it('takes only the menus from a page without an article', async () => {
    expect(await mainOf(`${MENU}<div>Total: 12</div><div><p>${SENTENCE}</div>`)).toBe(`Total: 12\n\n${SENTENCE}`);
  });

  it('keeps a page that is nothing but a menu', async () => {
    expect(await mainOf(MENU)).toBe('[Home](/) [News](/news)');
  });

  it('drops the looks of the page, but not those of the css option', async () => {
    const html = `<style>p { font-size: 30pt }</style>${PROSE}`;
    const { blocks } = await readHtml(html, { mainContent: true, css: 'p { color: red }' });
    expect(blocks[0].style).toEqual({ color: '#ff0000' });
  });
});
