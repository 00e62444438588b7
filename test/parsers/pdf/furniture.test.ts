import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';

const occurrences = (markdown, words) => markdown.split(words).length - 1;
const threePages = (draw) => markdownOfPages([0, 1, 2].map((index) => [draw(index), lines(72, 300, PROSE)]));

describe('what recurs at the edge of the pages', () => {
  it('stays once if it is a letterhead', async () => {
    const markdown = await threePages(() => [
      text(72, 50, 'Harbour Bank', { font: 'bold', size: 20 }),
      text(72, 66, 'Harbour Bank (Portwick) Limited', { size: 8 }),
    ]);
    expect(markdown).toBe(
      ['**Harbour Bank**', 'Harbour Bank (Portwick) Limited', ...Array(3).fill(PROSE_TEXT)].join('\n\n'),
    );
  });

  it("stays where it first gives an account's number, and where that changes", async () => {
    const markdown = await threePages((index) => [
      text(72, 40, `Account number ${index < 2 ? '4410 2291' : '7730 1158'}`, { size: 8 }),
      text(480, 40, `Page ${index + 1}`, { size: 8 }),
    ]);
    expect(markdown.match(/Account number.*|Page/g)).toEqual(['Account number 4410 2291', 'Account number 7730 1158']);
  });

  it('stays if it numbers invoices, though these count up as pages do', async () => {
    const markdown = await threePages((index) => text(72, 40, `Invoice ${5001 + index}`, { size: 8 }));
    expect(markdown.match(/Invoice \d+/g)).toEqual(['Invoice 5001', 'Invoice 5002', 'Invoice 5003']);
  });

  it('stays under a letterhead if the page before said otherwise', async () => {
    const letter = (state, name) => [
      text(72, 50, 'Harbour Ferries Ltd', { size: 20 }),
      text(72, 100, state, { size: 20 }),
      text(72, 300, `Dear ${name},`),
      lines(72, 330, PROSE),
    ];
    const markdown = await markdownOfPages([
      letter('Overdue', 'Ada'),
      letter('Settled', 'Ben'),
      letter('Overdue', 'Cy'),
    ]);
    expect(occurrences(markdown, 'Overdue')).toBe(2);
  });

  it('stays if it is a balance', async () => {
    const markdown = await threePages(() => text(72, 790, 'Balance carried forward 120.00'));
    expect(occurrences(markdown, '120.00')).toBe(3);
  });

  it('stays if it heads a table of widely spaced rows', async () => {
    const edges = [72, 220, 380];
    const markdown = await threePages((index) => [
      cells(edges, 50, [['Route', 'Boat', 'Crew']]),
      ['North', 'South', 'West'].map((route, row) =>
        cells(
          edges,
          86 + row * 36,
          [[route + 'abc'[index], `Tern ${row * 7 + index * 3}`, `${row + index * 5}`]],
          false,
        ),
      ),
    ]);
    expect(markdown).toMatch(/Route.*Boat.*Crew/s);
  });
});

describe('numbers in the margin', () => {
  const manuscript = [...PROSE, ...PROSE, ...PROSE, ...PROSE];
  const numbered = (all, first = 1, step = 1, x = 40) =>
    all.map((line, index) => [
      (first + index) % step === 0 ? text(x, 100 + index * 20, String(first + index), { size: 8 }) : [],
      text(72, 100 + index * 20, line),
    ]);

  it.each([
    ['on the left', 1, 40],
    ['on the right', 1, 540],
    ['at every fifth line', 5, 40],
  ])('leave the text that they count %s', async (_, step, x) => {
    const markdown = await markdownOfPages([numbered([...manuscript, ...PROSE], 1, step, x).flat()]);
    expect(markdown).toBe(Array(5).fill(PROSE_TEXT).join('\n\n'));
  });

  it('leave a last page of a few lines too', async () => {
    expect(await markdownOfPages([numbered(manuscript), numbered(PROSE, 13)])).not.toMatch(/\d/);
  });

  it('leave a transcript whose last lines are empty', async () => {
    const spoken = ['Q. Where were you?', 'A. On the quay.', 'Q. Alone?', 'A. Yes.', ...Array(21).fill('')];
    expect(await markdownOfPages([numbered(spoken)])).not.toMatch(/\d/);
  });

  it('stay before the items of a list', async () => {
    const boats = ['Tern', 'Gull', 'Puffin', 'Gannet', 'Skua', 'Petrel', 'Shag', 'Fulmar'];
    const markdown = await markdownOfPages([numbered(boats.map((boat) => `${boat}, which sails from the north quay`))]);
    expect(markdown.match(/\d/g)).toHaveLength(boats.length);
  });

  it('are said to be left out', async () => {
    const { warnings } = await convert(drawnPdf([numbered(manuscript)]), { to: 'md' });
    expect(warnings).toMatchObject([{ code: 'LINE_NUMBERS_SKIPPED', loss: false, page: 1 }]);
  });

  it.each([
    ['goods in lower case', Array(9).fill('galvanised shackle with a captive pin and a spare washer')],
    ['a register that is not full', [...Array(18).fill('Ada Marsh'), ...Array(7).fill('')]],
  ])('stay, each with its own row, in %s', async (_, rows) => {
    const markdown = await markdownOfPages([numbered(rows, 1, 1, 55)]);
    for (const number of [1, 5, 9]) expect(markdown).toMatch(new RegExp(`^\\W*${number}\\W+${rows[0]}`, 'm'));
  });

  it('stay on the next page, if they do not count on', async () => {
    expect(await markdownOfPages([numbered(manuscript), numbered(['Tern', 'Gull', 'Skua'], 4)])).toMatch(/4\W+Tern/);
  });

  it("stay in a table's first column", async () => {
    const rows = Array.from({ length: 24 }, (_, index) => [`${index + 1}`, `Crossing ${'ABC'[index % 3]}`, 'On time']);
    const markdown = await markdownOfPages([cells([40, 120, 300], 100, [['No.', 'Trip', 'State'], ...rows])]);
    expect(markdown).toMatch(/\| +24 +\| Crossing C/);
  });
});
