import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, PROSE, text } from '../../helpers/drawn-pdf.js';

const EDGES = [72, 200, 320, 440];
const HEADER = ['Route', 'Adult', 'Child'];
const prose = lines(72, 100, PROSE);
const ruled = (rows) => [...prose, ...grid(EDGES, 300, rows.length), ...cells(EDGES, 300, rows)];
const crowded = ruled([HEADER, ['North', '9.00', '4.50 6.25'], ['South', '8.00', '3.50 7.75']]);

async function warningsOf(pages, options = {}) {
  return (await convert(drawnPdf(pages), { to: 'md', ...options })).warnings;
}

describe('STRUCTURE_UNCERTAIN', () => {
  it('is not given for prose, or for a table whose evidence agrees', async () => {
    const rows = [HEADER, ['North', '9.00', '4.50'], ['South', '8.00', ''], ['West', '7.00', '3.50 (0.25)']];
    expect(await warningsOf([prose, ruled(rows), cells(EDGES, 300, rows)])).toEqual([]);
  });

  it('names its page and its reason, and is no loss', async () => {
    expect(await warningsOf([prose, crowded], { strict: true })).toMatchObject([
      { code: 'STRUCTURE_UNCERTAIN', page: 2, loss: false, message: expect.stringContaining('several figures') },
    ]);
  });

  it.each([
    [
      'a column of figures has no heading',
      ruled([
        ['Route', 'Adult', ''],
        ['North', '9.00', '4.50'],
        ['South', '8.00', '3.50'],
      ]),
    ],
    [
      'a figure shares its cell with other text',
      ruled([HEADER, ['North', '9.00', '4.50'], ['South', '8.00 return', '3.50'], ['West', '7.00', '2.50']]),
    ],
    [
      'it is unclear which columns a heading spans',
      [
        ...grid([72, 150, 230, 310, 390, 470], 300, 4),
        ...cells([72, 150, 230, 310, 390, 470], 300, [
          ['', 'Summer', '', '', ''],
          ['Route', 'Adult', 'Child', 'Adult', 'Child'],
          ['North', '9.00', '4.50', '8.00', '4.00'],
          ['South', '7.00', '3.50', '6.00', '3.00'],
        ]),
      ],
    ],
  ])('says that %s', async (reason, page) => {
    expect((await warningsOf([page])).map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  });

  it('tells every page of a long document', async () => {
    const pages = Array.from({ length: 30 }, (_, index) => [...crowded, text(72, 500, `Season ${index}`)]);
    const warned = (await warningsOf(pages)).flatMap(({ page, pages: all }) => all ?? page);
    expect(warned).toEqual(pages.map((_, index) => index + 1));
  });
});

describe('a bare number at the foot of the only page', () => {
  it.each([
    ['1', false],
    ['250', true],
  ])('%s stays in the text: %s', async (number, stays) => {
    const result = await convert(drawnPdf([[...prose, text(295, 810, number)]]), { to: 'md' });
    expect(result.text().endsWith(`\n${number}\n`)).toBe(stays);
  });
});
