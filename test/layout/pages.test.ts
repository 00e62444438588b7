import { describe, expect, test } from 'vitest';
import { documentOf, heading, paragraph, text } from '../helpers/documents.js';
import { CARD, cards, linesOf, styled, times, typeset } from '../helpers/typeset.js';

const PAGE_BREAK = { type: 'pageBreak' };
const field = (name) => ({ type: 'field', field: name });
const reference = (note) => ({ type: 'noteReference', note });
const note = (kind, ...blocks) => ({ kind, blocks });
const counts = ({ lines }) => lines.map((page) => page.length);

describe('page set-up', () => {
  test.each([
    [undefined, [595, 842]],
    [{ size: 'Letter', orientation: 'landscape' }, [792, 612]],
    [{ size: '100mm x 2in' }, [283, 144]],
  ])('the page option %o gives the size %o', async (page, size) => {
    const { pages } = await typeset('Text', { page });
    expect([pages[0].width, pages[0].height].map(Math.round)).toEqual(size);
  });

  test('margins take units', async () => {
    const { find } = await typeset('Text', { page: { margins: { left: '2.54cm' } } });
    expect(find('Text').x).toBeCloseTo(72, 1);
  });

  test('each section has its own page, unless it is continuous', async () => {
    const sections = [
      { page: CARD, blocks: [paragraph('one')] },
      { page: CARD, continuous: true, blocks: [paragraph('two')] },
      { page: { width: 500, height: 200 }, blocks: [paragraph('three')] },
    ];
    const { pages, lines } = await typeset(documentOf([], { sections }));
    expect(lines).toEqual([['one', 'two'], ['three']]);
    expect(pages.map(({ width }) => width)).toEqual([300, 500]);
  });

  test('an empty document has one page', async () => {
    expect((await typeset([])).lines).toEqual([[]]);
  });

  test('text that no page can hold shrinks its page, with a notice', async () => {
    const { find, warnings } = await typeset(cards([paragraph(text('W', { size: 900 }))]));
    expect(find('W').right).toBeLessThanOrEqual(CARD.width + 0.5);
    expect(warnings).toMatchObject([{ code: 'PAGE_SHRUNK', loss: false, page: 1 }]);
  });
});

describe('page breaks', () => {
  test("a paragraph's first line does not end a page", async () => {
    expect(counts(await typeset(cards([linesOf('a', 9), linesOf('b', 4)])))).toEqual([9, 4]);
  });

  test("a paragraph's last line does not start a page", async () => {
    expect(counts(await typeset(cards([linesOf('a', 11)])))).toEqual([9, 2]);
  });

  test.each([
    ['a paragraph', [linesOf('b', 3)]],
    ['another heading', [heading(3, 'Minor'), linesOf('b', 3)]],
    ['an empty line', [paragraph(), linesOf('b', 3)]],
  ])('a heading before %s does not end a page', async (_, following) => {
    const { lines } = await typeset(cards([linesOf('a', 7), heading(4, 'Title'), ...following]));
    expect(lines[1][0]).toBe('Title');
  });

  test('a block that is kept together moves whole, but splits if no page can hold it', async () => {
    const kept = (count) => cards([linesOf('a', 6), styled(linesOf('b', count), { keepTogether: true })]);
    expect(counts(await typeset(kept(6)))).toEqual([6, 6]);
    expect(counts(await typeset(kept(13)))).toEqual([6, 10, 3]);
  });

  test('a break before the first block of a page makes no blank page', async () => {
    const opening = (name) => styled(paragraph(name), { pageBreakBefore: true });
    expect((await typeset(cards([opening('a'), PAGE_BREAK, opening('b')]))).lines).toEqual([['a'], ['b']]);
  });

  test('empty pages stay when a callback draws on them', async () => {
    expect(counts(await typeset([paragraph(), PAGE_BREAK, paragraph()], { onPage() {} }))).toEqual([0, 0]);
  });

  test('no blank page ends the file', async () => {
    expect(counts(await typeset(cards([linesOf('a', 10), paragraph(), PAGE_BREAK, paragraph()])))).toEqual([10]);
  });
});

describe('headers and footers', () => {
  const three = [paragraph('a'), PAGE_BREAK, paragraph('b'), PAGE_BREAK, paragraph('c')];

  test('the options number the pages, and can leave out the first header', async () => {
    const options = { header: '{title}', firstHeader: '', footer: 'Page {page} of {pages}' };
    const { lines } = await typeset(documentOf(three, { metadata: { title: 'Review' } }), options);
    expect(lines).toEqual([
      ['a', 'Page 1 of 3'],
      ['Review', 'b', 'Page 2 of 3'],
      ['Review', 'c', 'Page 3 of 3'],
    ]);
  });

  test('a section has its own even header and numbering', async () => {
    const page = { ...CARD, firstNumber: 3, numbering: 'lowerRoman' };
    const section = { page, header: [paragraph(field('page'))], evenHeader: [paragraph('even')] };
    const { lines, pdf } = await typeset(cards(three, section));
    expect(lines.map(([first]) => first)).toEqual(['iii', 'even', 'v']);
    expect(await pdf.getPageLabels()).toEqual(['iii', 'iv', 'v']);
  });

  test('a tall header pushes the body down', async () => {
    const { find } = await typeset(cards([paragraph('body')], { header: [linesOf('h', 3)] }));
    expect(find('body').y).toBeGreaterThan(find('h3').y + 10);
  });

  test('the body can show the number of pages', async () => {
    const { lines } = await typeset(cards([paragraph('Sheets: ', field('pageCount')), ...three]));
    expect(lines[0][0]).toBe('Sheets: 3');
  });

  test('a long document is counted and numbered as a short one is', async () => {
    const blocks = times(205, (index) => styled(heading(index < 204 ? 4 : 1, `P${index}`), { pageBreakBefore: true }));
    const { lines } = await typeset(blocks, { toc: 1, footer: '{page}/{pages}' });
    expect(lines[0][1]).toMatch(/^P204.*206$/);
    expect(lines[205]).toEqual(['P204', '206/206']);
  });

  test('a watermark is on every page', async () => {
    const { lines } = await typeset(three, { watermark: 'DRAFT' });
    expect(lines.map((page) => page.at(-1))).toEqual(['DRAFT', 'DRAFT', 'DRAFT']);
  });
});

describe('notes', () => {
  test('a footnote stands at the foot of the page that refers to it', async () => {
    const notes = { n: note('footnote', paragraph('remark')) };
    const { find } = await typeset(cards([paragraph('claim', reference('n')), linesOf('a', 14)], {}, { notes }));
    expect(find('remark')).toMatchObject({ page: 1, y: expect.closeTo(217, -1) });
    expect(find('a9').page).toBe(2);
  });

  test('a line moves on with a footnote that has no room', async () => {
    const notes = { n: note('footnote', paragraph('remark')) };
    const { find } = await typeset(cards([linesOf('a', 9), paragraph('claim', reference('n'))], {}, { notes }));
    expect([find('claim').page, find('remark').page]).toEqual([2, 2]);
  });

  test('a long footnote goes on over the next pages', async () => {
    const notes = { n: note('footnote', linesOf('n', 40)) };
    const { find, texts } = await typeset(cards([paragraph('claim', reference('n'))], {}, { notes }));
    expect([find('n1').page, find('n40').page]).toEqual([1, 3]);
    expect(texts.filter((each) => /^n\d+$/.test(each.text))).toHaveLength(40);
  });

  test('endnotes follow the body', async () => {
    const notes = { n: note('endnote', paragraph('remark')) };
    const { lines } = await typeset(
      cards([paragraph('claim', reference('n')), PAGE_BREAK, paragraph('end')], {}, { notes }),
    );
    expect(lines[1]).toEqual(['end', 'i remark']);
  });

  test('a comment is a sticky note in the margin', async () => {
    const notes = { n: { ...note('comment', paragraph('Check this')), author: 'Editor' } };
    const { pages, lines } = await typeset(cards([paragraph('claim', reference('n'))], {}, { notes }));
    const [sticky] = await pages[0].source.getAnnotations();
    expect(sticky).toMatchObject({ subtype: 'Text', contentsObj: { str: 'Check this' }, titleObj: { str: 'Editor' } });
    expect(sticky.rect[0]).toBeGreaterThanOrEqual(280);
    expect(lines).toEqual([['claim']]);
  });
});

describe('navigation', () => {
  const chapters = [heading(1, 'One'), heading(2, 'Inner'), PAGE_BREAK, heading(1, 'Two')];
  const pageOf = async (pdf, target) => {
    const [page] = typeof target === 'string' ? await pdf.getDestination(target) : target;
    return (await pdf.getPageIndex(page)) + 1;
  };

  test('the table of contents has leaders and page numbers, and the pages show theirs', async () => {
    const { lines } = await typeset(chapters, { toc: true });
    const entries = lines[0].slice(0, 4).map((line) => line.replace(/ ?\.{20,} ?/, '…'));
    expect(entries).toEqual(['Contents', 'One…1', 'Inner…1', 'Two…2']);
    expect(lines[1]).toEqual(['Two', '2']);
  });

  test("the table of contents has the depth asked for, and a title in the document's language", async () => {
    const { lines } = await typeset(documentOf(chapters, { metadata: { language: 'de-AT' } }), { toc: 1 });
    expect(lines[0].slice(0, 3).map((line) => line.match(/\w+/)[0])).toEqual(['Inhalt', 'One', 'Two']);
  });

  test('page numbers count the pages of a long table of contents itself', async () => {
    const { lines, texts } = await typeset(cards(times(30, (index) => heading(2, `Part${index}`))), { toc: true });
    const listed = lines
      .flat()
      .find((line) => line.startsWith('Part29'))
      .match(/\d+$/)[0];
    expect(Number(listed)).toBe(texts.findLast((each) => each.text === 'Part29').page);
  });

  test('the outline follows the headings', async () => {
    const { pdf } = await typeset(chapters);
    const outline = await pdf.getOutline();
    expect(outline).toMatchObject([{ title: 'One', items: [{ title: 'Inner' }] }, { title: 'Two' }]);
    expect(await pageOf(pdf, outline[1].dest)).toBe(2);
  });

  test('links lead to addresses and headings, but never to scripts', async () => {
    const links = [{ url: 'https://example.com/' }, { anchor: 'two' }, { url: 'javascript:alert(1)' }];
    const { pdf, pages } = await typeset([...links.map((link) => paragraph(text('go', undefined, link))), ...chapters]);
    const annotations = await pages[0].source.getAnnotations();
    expect(annotations).toHaveLength(2);
    expect(annotations[0].url).toBe('https://example.com/');
    expect(await pageOf(pdf, annotations[1].dest)).toBe(2);
  });

  test('headings, lists and tables are tagged, and furniture is not', async () => {
    const { pages } = await typeset('# Title\n\n- item\n\n| a |\n| - |\n| b |', { footer: '{page}' });
    const rolesOf = ({ role, children = [] }) => (role ? [role, ...children.flatMap(rolesOf)] : []);
    const roles = rolesOf(await pages[0].source.getStructTree()).join(' ');
    expect(roles).toBe('Root Document H1 L LI Lbl LBody Table TR TH TR TD');
  });
});
