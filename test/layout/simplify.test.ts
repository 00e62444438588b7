import { convert, renderToString } from 'refolio';
import { describe, expect, it } from 'vitest';
import { ARRANGED_PAGE, designedDocx, designedPptx, STYLED_PAGE } from '../helpers/designed-files.js';
import { documentOf, paragraph, read, text } from '../helpers/documents.js';
import { openPackage } from '../helpers/office-files.js';
import { WRITABLE } from '../helpers/one-meaning.js';
import { markdownOf } from '../helpers/packages.js';
import * as word from '../parsers/docx/markup.js';
import * as slides from '../parsers/pptx/markup.js';

const asPage = (html) => `<!doctype html>${html}`;
const linesOf = async (input) => (await markdownOf(input)).replace(/;base64,[^)]*/g, '').split(/\n+/);

describe('text that a style sheet hides', () => {
  it.each(WRITABLE.filter((to) => !['png', 'jpeg', 'chunks'].includes(to)))('is not in %s', async (to) => {
    const { bytes } = await convert(STYLED_PAGE, { to });
    const shown = (await convert(bytes, { from: to, to: 'txt' })).text();
    expect(shown).toContain('North');
    expect(shown).not.toContain('Secret');
  });

  it('is left out of Markdown that has a style sheet too', async () => {
    const parse = { css: 'h1 + p { display: none }' };
    expect((await convert('# Fares\n\nSecret\n\nShown', { from: 'md', to: 'md', parse })).text()).toBe(
      '# Fares\n\nShown\n',
    );
  });
});

describe('an output without looks', () => {
  it('reads lists, lines and pinned text through their arrangement', async () => {
    expect(await linesOf(ARRANGED_PAGE)).toEqual([
      '## Skills',
      '- Rigging',
      '- Welding',
      'From',
      'North Quay',
      'To',
      'Town Hall',
      'Due **500**',
      'Pay within 30 days.',
    ]);
  });

  it.each(['display: inline-block', 'display: inline-flex', 'float: right', 'position: absolute'])(
    'keeps a sentence whole around words with %s',
    async (look) => {
      const page = `<style>span { ${look}; padding: 2px }</style><p>Pay <span>within a week</span> to keep it.</p>`;
      expect(await markdownOf(asPage(page))).toBe('Pay within a week to keep it.');
    },
  );

  it('keeps a heading that holds blocks as one heading', async () => {
    const page = '<style>small { display: block }</style><h2>Invoice <small>Number 7</small></h2>';
    expect(await markdownOf(asPage(page))).toMatch(/^## Invoice( |<br>)Number 7$/);
  });

  it("leaves out the dividers that a sheet puts between a list's items, and no other generated text", async () => {
    const sheet = `li { display: inline } li + li::before { content: "| " } li::after { content: " ·" }
      .new::after { content: " (new)" }`;
    const page = `<style>${sheet}</style><ul><li>Oak</li><li>Ash /</li><li class="new">Elm</li></ul>`;
    expect(await markdownOf(asPage(page))).toBe('- Oak\n- Ash /\n- Elm (new)');
  });

  it('leaves an icon out and closes its gap', async () => {
    expect(await linesOf(STYLED_PAGE)).toContain('Note: Dogs go free.');
  });

  it('keeps an id that a link leads to, and a stated one in Markdown', async () => {
    expect(await linesOf('<h2 id="next">Plan</h2><h2 id="other">More</h2><a href="#next">Go</a>')).toEqual([
      '## Plan {#next}',
      '## More',
      '[Go](#next)',
    ]);
    expect(await linesOf('## Plan {#next}')).toEqual(['## Plan {#next}']);
  });

  it('takes a typewriter font for code, which the model keeps as a look', async () => {
    expect((await read(designedDocx())).blocks[1].runs[1].style).toEqual({ font: 'Courier New', typewriter: true });
    expect(await linesOf(designedDocx())).toEqual(
      expect.arrayContaining(['Run `count --all` each night.', 'All of this line is typed.']),
    );
  });

  it('marks what a marker pen marked, but not grey shading', async () => {
    const line = paragraph(text('pen', { highlight: '#ffff00' }), ' ', text('paste', { highlight: '#f6f8fa' }));
    expect(await renderToString(documentOf([line]), 'md')).toBe('<mark>pen</mark> paste\n');
  });

  it("takes the underline of a heading's style for a look", async () => {
    const styles = word.style('Heading1', 'heading 1', '<w:rPr><w:u w:val="single"/></w:rPr>');
    expect(await linesOf(word.docx(word.styled('Heading1', 'Fares'), { styles }))).toEqual(['# Fares']);
  });
});

describe('the reading view of a slide', () => {
  it('runs the lines of a title on, and has no artwork or empty lines', async () => {
    expect((await linesOf(designedPptx())).slice(0, 8)).toEqual([
      '## Summer timetable',
      '- Early boat',
      '  - Dogs go free',
      '- Late boat',
      '## Routes',
      '![Map](data:image/png)',
      '![Map](data:image/png)',
      'Sold out',
    ]);
  });

  it('is what Word gets, so that white text does not vanish with its shape', async () => {
    const { xml } = openPackage((await convert(designedPptx(), { to: 'docx' })).bytes);
    expect(xml('word/document.xml')).toContain('Sold out');
    expect(xml('word/document.xml')).not.toMatch(/ffffff|txbxContent/i);
  });

  it("keeps the slide's number on each block", async () => {
    const { pages } = JSON.parse((await convert(slides.pptx([slides.title('One')]), { to: 'chunks' })).text());
    expect(pages).toEqual([1]);
  });
});
