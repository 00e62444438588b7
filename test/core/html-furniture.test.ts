import { describe, expect, it } from 'vitest';
import { documentOf, paragraph } from '../helpers/documents.js';
import { writtenDocx } from '../helpers/office-files.js';
import { solidPng } from '../helpers/pictures.js';
import { typeset } from '../helpers/typeset.js';

const metadata = { title: 'Fares <b>', created: '2026-03-04T09:30:00Z' };
const report = documentOf([paragraph('One'), { type: 'pageBreak' }, paragraph('Two')], { metadata });
const linesFor = async (options) =>
  (await typeset(report, options)).lines.map((lines) => lines.join('|').replace(/ +/g, ' '));

describe('a header or footer in HTML', () => {
  it.each([
    ['<div><span class="pageNumber"></span> of <span class="totalPages"></span></div>', '2 of 2'],
    ['<div><span class="title"></span> <span class="date"></span></div>', 'Fares <b> 2026-03-04'],
    ['<p>{title}, {page} of {pages}</p>', 'Fares <b>, 2 of 2'],
    ['<Draft>', '<Draft>'],
    ['a <b> c', 'a <b> c'],
  ])('shows %s as %s', async (footer, expected) => {
    expect((await linesFor({ footer }))[1].split('|')).toContain(expected);
  });

  it('is laid out across the text, without a margin of its own', async () => {
    const header = '<div style="display: flex; justify-content: space-between"><i>Left</i><i>Right</i></div>';
    const { find, pages } = await typeset(report, { header });
    expect(find('Left').x).toBeCloseTo(find('One').x, 0);
    expect(find('Right').right).toBeCloseTo(pages[0].width - find('One').x, 0);
  });

  it('can be for the first page, beside text for the others', async () => {
    const [first, second] = await linesFor({ header: 'Usual', firstHeader: '<b>Cover</b>' });
    expect([first, second].map((text) => text.match(/Usual|Cover/g))).toEqual([['Cover'], ['Usual']]);
  });

  it('reaches Word with its looks, fields and pictures, and leaves the document as it was', async () => {
    const picture = `<img src="data:image/png;base64,${Buffer.from(solidPng(8, 8)).toString('base64')}">`;
    const header = `<div style="color: red">${picture} Page <span class="pageNumber"></span></div>`;
    const part = (await writtenDocx(report, { header })).parts['word/header1.xml'];
    expect(part.values('w:color')).toContain('FF0000');
    expect([part.all('w:drawing').length, part.all('w:instrText').length + part.all('w:fldSimple').length]).toEqual([
      1, 1,
    ]);
    expect(report.assets).toEqual({});
  });
});
