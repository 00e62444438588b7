import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf, relationships } from '../../helpers/packages.js';
import { docx, p, r, run, tbl, tr } from './markup.js';

const REJECT = { trackedChanges: 'reject' };

describe('tracked changes', () => {
  const deleted = `<w:del>${run('<w:delText>old </w:delText>')}</w:del>`;
  const line = `${deleted}<w:ins>${r('new ')}</w:ins><w:moveFrom>${r('from')}</w:moveFrom><w:moveTo>${r('to')}</w:moveTo>`;

  it('accepts insertions and moves, and says so', async () => {
    expect(await markdownOf(docx(p(line)))).toBe('new to');
    expect(codesOf(await read(docx(p(line))))).toEqual(['CHANGES_ACCEPTED']);
  });

  it('rejects them on request', async () => {
    expect(await markdownOf(docx(p(line)), REJECT)).toBe('old from');
  });

  it('joins paragraphs whose mark is gone', async () => {
    const file = docx(p('a', '<w:rPr><w:del/></w:rPr>') + p('b', '<w:rPr><w:ins/></w:rPr>') + p('c'));
    expect(await markdownOf(file)).toBe('ab\n\nc');
    expect(await markdownOf(file, REJECT)).toBe('a\n\nbc');
  });

  it.each([
    [{}, 'new'],
    [REJECT, 'old'],
  ])('drops the rows that are gone (%j)', async (parse, kept) => {
    const file = docx(tbl([tr(['old'], '<w:del/>'), tr(['new'], '<w:ins/>')]));
    const { blocks } = await read(file, { parse });
    expect(blocks[0].rows).toMatchObject([{ cells: [{ blocks: [{ runs: [{ text: kept }] }] }] }]);
  });

  it('undoes a change of format', async () => {
    const file = docx(p(r('a', '<w:b/><w:rPrChange><w:rPr><w:i/></w:rPr></w:rPrChange>')));
    expect([await markdownOf(file), await markdownOf(file, REJECT)]).toEqual(['**a**', '*a*']);
  });
});

describe('notes', () => {
  const reference = (kind) => run(`<w:${kind}Reference w:id="2"/>`);
  const note = (kind, content, attributes = '') => `<w:${kind} w:id="2" ${attributes}>${content}</w:${kind}>`;

  it('keeps footnotes and endnotes with the same id apart', async () => {
    const footnotes = note('footnote', p(run('<w:footnoteRef/>') + r(' Foot')));
    const file = docx(p(r('a') + reference('footnote') + reference('endnote')), {
      footnotes,
      endnotes: note('endnote', p('End')),
    });
    expect(await markdownOf(file)).toBe('a[^1][^2]\n\n[^1]: Foot\n\n[^2]: End');
  });

  it("resolves a note's links by the note's own relationships", async () => {
    const footnotes = note('footnote', p(`<w:hyperlink r:id="site">${r('site')}</w:hyperlink>`));
    const files = { 'word/_rels/footnotes.xml.rels': relationships([['site', 'hyperlink', 'https://example.com/']]) };
    expect(await markdownOf(docx(p(reference('footnote')), { footnotes, files }))).toContain(
      '[site](https://example.com/)',
    );
  });

  it('survives a note that refers to itself', async () => {
    const { document } = await read(
      docx(p(reference('footnote')), { footnotes: note('footnote', p(reference('footnote'))) }),
    );
    expect(Object.keys(document.notes)).toEqual(['footnote-2']);
  });

  it('warns of a note that is missing', async () => {
    expect(codesOf(await read(docx(p(reference('footnote')))))).toEqual(['NOTE_MISSING']);
  });

  it('keeps comments only on request', async () => {
    const file = docx(p(r('a') + reference('comment')), { comments: note('comment', p('Why?'), 'w:author="Editor"') });
    const without = await read(file);
    expect([without.document.notes, codesOf(without)]).toEqual([{}, ['COMMENTS_SKIPPED']]);
    const { document } = await read(file, { parse: { comments: true } });
    expect(Object.values(document.notes)).toMatchObject([
      { kind: 'comment', author: 'Editor', blocks: [{ runs: [{ text: 'Why?' }] }] },
    ]);
  });
});
