import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf } from '../../helpers/packages.js';
import { bookmark, docx, field, instruction, mark, p, r, styled, val } from './markup.js';

describe('fields', () => {
  it('keeps the result and never the instruction', async () => {
    const body = p(
      `${field('DATE \\@ "d MMMM"', r('4 May'))}<w:fldSimple w:instr="AUTHOR">${r(', Depot')}</w:fldSimple>`,
    );
    expect(await markdownOf(docx(body))).toBe('4 May, Depot');
  });

  it('shows nothing for a field without a result', async () => {
    expect(await markdownOf(docx(p(r('a') + mark('begin') + instruction('XE "Tram"') + mark('end') + r('b'))))).toBe(
      'ab',
    );
  });

  it('makes a link of HYPERLINK, though its instruction spans runs and its result paragraphs', async () => {
    const start =
      mark('begin') + instruction('HYPER') + instruction('LINK "https://example.com/" \\l "fares" \\o "Tip"');
    const { blocks } = await read(docx(p(start + mark('separate') + r('a')) + p(r('b') + mark('end') + r('c'))));
    const link = { url: 'https://example.com/#fares', tooltip: 'Tip' };
    expect(blocks.flatMap(({ runs }) => runs.map((run) => run.link))).toEqual([link, link, undefined]);
  });

  it("puts an inner field's result into the outer instruction, not into the text", async () => {
    const inner = field('MERGEFIELD site', r('https://example.com/a'));
    const body = p(mark('begin') + instruction('HYPERLINK ') + inner + mark('separate') + r('site') + mark('end'));
    expect(await markdownOf(docx(body))).toBe('[site](https://example.com/a)');
  });

  it('makes a link of REF, and drops the automatic bookmarks that nothing refers to', async () => {
    const body = p(field('REF _Ref1 \\h', r('below'))) + p(bookmark('_Ref1') + bookmark('_Ref2') + r('Here'));
    const { blocks } = await read(docx(body));
    expect(blocks[0].runs[0].link).toEqual({ anchor: '_Ref1' });
    expect(blocks[1].runs).toEqual([
      { type: 'anchor', id: '_Ref1' },
      { type: 'text', text: 'Here' },
    ]);
  });

  it('leads a contents entry to its heading', async () => {
    const entry = `<w:hyperlink w:anchor="_Toc1">${r('Night routes ')}${field('PAGEREF _Toc1', r('2'))}</w:hyperlink>`;
    const body = p(field('TOC \\o', entry)) + styled('Heading1', bookmark('_Toc1') + r('Night routes'));
    expect(await markdownOf(docx(body))).toBe('[Night routes 2](#night-routes)\n\n# Night routes');
  });

  it('reads a hyperlink by its relationship', async () => {
    const related = [['site', 'hyperlink', 'https://example.com/?a=1&amp;b=2']];
    const { blocks } = await read(docx(p(`<w:hyperlink r:id="site">${r('site')}</w:hyperlink>`), { related }));
    expect(blocks[0].runs[0].link).toEqual({ url: 'https://example.com/?a=1&b=2' });
  });

  it('keeps page numbers as fields', async () => {
    const { blocks } = await read(docx(p(field('PAGE', r('3')) + field('NUMPAGES', r('9')))));
    expect(blocks[0].runs).toEqual([
      { type: 'field', field: 'page', text: '3' },
      { type: 'field', field: 'pageCount', text: '9' },
    ]);
  });

  it('shows the state of form fields', async () => {
    const form = (data) => mark('begin', `<w:ffData>${data}</w:ffData>`) + instruction('FORMCHECKBOX') + mark('end');
    const choice = `<w:ddList>${val('result', 1)}${val('listEntry', 'Bus')}${val('listEntry', 'Tram')}</w:ddList>`;
    const body = p(
      form('<w:checkBox><w:checked/></w:checkBox>') +
        form(`<w:checkBox>${val('default', 0)}</w:checkBox>`) +
        form(choice),
    );
    expect(await markdownOf(docx(body))).toBe('☒☐Tram');
  });

  it('warns of a field that swallows the text after it', async () => {
    const result = await read(docx(p(mark('begin') + instruction('DATE')) + p('Lost')));
    expect(codesOf(result)).toEqual(['FIELD_UNCLOSED']);
  });
});
