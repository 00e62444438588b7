import { describe, expect, it } from 'vitest';
import { codesOf, readStyled, textIn } from './helpers.js';

const sectionOf = async (css, body = '<p>Text') => (await readStyled(css, body)).document.sections[0];

describe('@page', () => {
  it('sets the size and margins', async () => {
    const { page } = await sectionOf('@page { size: letter landscape; margin: 1in 0.5in }');
    expect(page).toEqual({ width: 792, height: 612, margins: { top: 72, right: 36, bottom: 72, left: 36 } });
  });

  it('makes a footer with page counters from margin boxes', async () => {
    const { footer } = await sectionOf(
      '@page { @bottom-left { content: "Fleet" } @bottom-right { content: counter(page) "/" counter(pages) } }',
    );
    expect(footer[0].runs.map((run) => run.field ?? run.text)).toEqual(['Fleet', '\t', 'page', '/', 'pageCount']);
    expect(footer[0].style.tabs).toEqual([{ position: 400, align: 'right' }]);
  });

  it('gives the first page a header of its own', async () => {
    const section = await sectionOf(
      '@page { @top-center { content: "Fleet" } } @page :first { @top-center { content: none } }',
    );
    expect([section.header.map(textIn), section.firstHeader]).toEqual([['Fleet'], []]);
  });

  it('reports margins that differ from page to page', async () => {
    expect(codesOf(await readStyled('@page :left { margin: 0 }', '<p>Text'))).toEqual(['CSS_UNSUPPORTED']);
  });
});

describe('the page', () => {
  it('takes the background of the body', async () => {
    expect((await sectionOf('body { background: #eee }')).page.background).toBe('#eeeeee');
  });

  it('repeats a fixed box', async () => {
    const section = await sectionOf('div { position: fixed; bottom: 0 }', '<p>Text<div>Small print</div>');
    expect([section.header.map(textIn), section.blocks.map(textIn)]).toEqual([['Small print'], ['Text']]);
  });

  it('has a watermark where a fixed word is turned', async () => {
    const css =
      'div { position: fixed; top: 50%; transform: rotate(-30deg); opacity: 0.1; color: red; font-size: 80pt }';
    const { page } = await sectionOf(css, '<p>Text<div>Draft</div>');
    expect(page.watermark).toEqual({ text: 'Draft', angle: 30, opacity: 0.1, color: '#ff0000', size: 80 });
  });

  it.each(['p + p { break-before: page }', 'p:first-child { page-break-after: always }'])('ends at %s', async (css) => {
    const { blocks } = await sectionOf(css, '<p>a<p>b');
    expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'pageBreak', 'paragraph']);
  });

  it('does not end where a break is avoided', async () => {
    const { blocks } = await sectionOf('p { break-inside: avoid; break-after: avoid }');
    expect(blocks[0].style).toMatchObject({ keepTogether: true, keepWithNext: true });
  });
});
