import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { lower, textIn } from '../helpers/lowered.js';

const sectionFor = async (css, body?) => (await lower(css, body)).section;

describe('lowered @page rules', () => {
  it('set the size and margins', async () => {
    const { page } = await sectionFor('@page { size: letter landscape; margin: 1in 0.5in }');
    expect(page).toEqual({ width: 792, height: 612, margins: { top: 72, right: 36, bottom: 72, left: 36 } });
  });

  it('make a footer with page fields from margin boxes', async () => {
    const { footer, header } = await sectionFor(
      '@page { @bottom-left { content: "Fleet" } @bottom-right { content: counter(page) "/" counter(pages) } }',
    );
    expect([header, footer[0].blocks.map(textIn)]).toEqual([undefined, ['Fleet', '{page}/{pageCount}']]);
  });

  it('give the first page a header of its own', async () => {
    const section = await sectionFor(
      '@page { @top-center { content: "Fleet" } } @page :first { @top-center { content: none } }',
    );
    expect([section.header.map(textIn), section.firstHeader]).toEqual([['Fleet'], []]);
  });

  it('move a running element to the header, or to the start of an output without pages', async () => {
    const css = 'div { position: running(top) } @page { @top-center { content: element(top) } }';
    const body = '<p>Text<div>Fleet</div>';
    const section = await sectionFor(css, body);
    expect([section.header.map(textIn), section.blocks.map(textIn)]).toEqual([['Fleet'], ['Text']]);
    const html = await convert(`<style>${css}</style>${body}`, {
      from: 'html',
      to: 'html',
      render: { fragment: true },
    });
    expect(html.text().match(/Fleet|Text/g)).toEqual(['Fleet', 'Text']);
  });

  it('make a section of pages that have a name', async () => {
    const { document } = await lower('@page wide { size: 700pt 500pt } div { page: wide }', '<p>a<div>b</div><p>c');
    const sections = document.sections.map(({ page, blocks }) => [page.width, ...blocks.map(textIn)]);
    expect(sections).toEqual([
      [500, 'a'],
      [700, 'b'],
      [500, 'c'],
    ]);
  });

  it('report margins that differ from page to page', async () => {
    expect((await lower('@page :left { margin: 0 }')).warnings).toMatchObject([{ code: 'CSS_SIMPLIFIED' }]);
  });
});

describe('a lowered page', () => {
  it('takes the background of the body', async () => {
    expect((await sectionFor('body { background: #eee }')).page.background).toBe('#eeeeee');
  });

  it('repeats a fixed box', async () => {
    const section = await sectionFor('div { position: fixed; bottom: 0 }', '<p>Text<div>Small print</div>');
    expect([section.header.map(textIn), section.blocks.map(textIn)]).toEqual([['Small print'], ['Text']]);
    expect(section.header[0].placement).toMatchObject({ y: 635, yFrom: 'page', pinned: true });
  });

  it('repeats a fixed box that lies in another', async () => {
    const section = await sectionFor('div { position: fixed; top: 0 }', '<p>Text<div>Outer<div>Inner</div></div>');
    expect(section.header.map(textIn)).toEqual(['Outer', 'Inner']);
  });

  it('has a watermark where a fixed word is turned', async () => {
    const css =
      'div { position: fixed; top: 50%; transform: rotate(-30deg); opacity: 0.1; color: red; font-size: 80pt }';
    const { page } = await sectionFor(css, '<p>Text<div>Draft</div>');
    expect(page.watermark).toEqual({ text: 'Draft', angle: 30, opacity: 0.1, color: '#ff0000', size: 80 });
  });

  it.each(['p + p { break-before: page }', 'p { page-break-after: always }'])('ends at %s', async (css) => {
    const { blocks } = await sectionFor(css, '<p>a<p>b');
    expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'pageBreak', 'paragraph']);
  });

  it('ends between two parts of a frame', async () => {
    const { blocks } = await sectionFor('div { background: #eee } p + p { break-before: page }', '<div><p>a<p>b</div>');
    expect(blocks.map(({ type }) => type)).toEqual(['box', 'pageBreak', 'box']);
  });

  it('does not end where a break is avoided', async () => {
    const { blocks } = await sectionFor('p { break-inside: avoid; break-after: avoid }');
    expect(blocks[0].style).toMatchObject({ keepTogether: true, keepWithNext: true });
  });
});
