import { parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';

const EDGES = [72, 140, 300, 380, 460, 540];
const HEADER = ['Date', 'Details', 'Out', 'In', 'Balance'];
const MIXED = [
  ['1 May', 'Mooring', '120.00', '', '880.00'],
  ['2 May', 'Fares', '', '840.50', '1,720.50'],
  ['3 May', 'Diesel', '310.25', '', '1,410.25'],
];
const CREDITS = [
  ['4 May', 'Fares', '', '100.00', '1,510.25'],
  ['5 May', 'Charter', '', '200.00', '1,710.25'],
  ['6 May', 'Fares', '', '300.00', '2,010.25'],
];

const ruled = (y, rows, hasHeader = true) => [grid(EDGES, y, rows.length), cells(EDGES, y, rows, hasHeader)].flat();
const FIRST_PAGE = [lines(72, 100, PROSE), ruled(660, [HEADER, ...MIXED])];
const textsOf = (table) => table.rows.map((row) => row.cells.map((cell) => textOf(cell.blocks)));
const blocksOf = async (...pages) => (await parse(drawnPdf(pages))).sections[0].blocks;
const tablesOf = async (...pages) => (await blocksOf(...pages)).filter((block) => block.type === 'table');

describe('the header of a table in a PDF', () => {
  const headerRowsOf = async (rows, isBold) => (await tablesOf([ruled(200, rows, isBold)]))[0].headerRows;

  it('is never a row of amounts, even in bold', async () => {
    expect(await headerRowsOf([['Total', 'May', '430.25', '840.50', '1,410.25'], ...MIXED], true)).toBe(0);
  });

  it('may be years', async () => {
    expect(await headerRowsOf([['', 'Item', '2023', '2024', '2025'], ...MIXED], false)).toBe(1);
  });

  it('takes in a row of units, but not the name of a section', async () => {
    const rows = [HEADER, ['', '', 'EUR', 'EUR', 'EUR'], ['Spring', '', '', '', ''], ...MIXED];
    expect(await headerRowsOf(rows, true)).toBe(2);
  });

  it('is not the first of some labels and their values', async () => {
    const edges = [72, 220, 400];
    const rows = [
      ['Vessel:', 'Kittiwake'],
      ['Master:', 'Ada Finch'],
      ['Port:', 'Saltmarsh'],
    ];
    const [table] = await tablesOf([grid(edges, 200, 3), cells(edges, 200, rows, false)]);
    expect(table.headerRows).toBe(0);
  });
});

describe('a table that runs over pages', () => {
  it('keeps its amounts under their headings where a page lacks a column', async () => {
    const tables = await tablesOf([cells(EDGES, 660, [HEADER, ...MIXED])], [cells(EDGES, 100, CREDITS, false)]);
    expect(tables.map(textsOf)).toEqual([[HEADER, ...MIXED, ...CREDITS]]);
    expect(tables[0].rows.map((row) => row.page)).toEqual([1, 1, 1, 1, 2, 2, 2]);
  });

  it('has one caption and one header', async () => {
    const blocks = await blocksOf(
      [...FIRST_PAGE, text(72, 650, 'Table 1. Harbour account'), text(420, 765, 'Continued on the next page')],
      [text(72, 150, 'Table 1 (continued)'), ruled(160, [HEADER, ...CREDITS])],
    );
    expect(blocks.map((block) => block.type)).toEqual(['paragraph', 'table']);
    expect(textsOf(blocks[1])).toEqual([HEADER, ...MIXED, ...CREDITS]);
    expect(blocks[1].caption[0].text).toBe('Table 1. Harbour account');
  });

  it('keeps a balance that is brought forward above the repeated header', async () => {
    const forward = ['', 'Brought forward', '', '', '1,410.25'];
    const tables = await tablesOf(FIRST_PAGE, [ruled(100, [forward, HEADER, ...CREDITS], false)]);
    expect(tables.map(textsOf)).toEqual([[HEADER, ...MIXED, forward, ...CREDITS]]);
  });

  it('rejoins a row that was cut', async () => {
    const [table] = await tablesOf(FIRST_PAGE, [ruled(100, [HEADER, ['', 'for the launch', '', '', ''], ...CREDITS])]);
    expect(textsOf(table).slice(3, 5)).toEqual([
      ['3 May', 'Diesel for the launch', '310.25', '', '1,410.25'],
      CREDITS[0],
    ]);
  });

  it('takes in a last row that is alone on its page', async () => {
    const blocks = await blocksOf(FIRST_PAGE, [cells(EDGES, 100, [CREDITS[0]], false), lines(72, 160, PROSE)]);
    expect(textsOf(blocks[1])).toEqual([HEADER, ...MIXED, CREDITS[0]]);
    expect(blocks.slice(2).map((block) => textOf(block))).toEqual([PROSE_TEXT]);
  });

  it('takes in a header that is alone on its page', async () => {
    const tables = await tablesOf([lines(72, 100, PROSE), cells(EDGES, 720, [HEADER])], [ruled(100, MIXED, false)]);
    expect(tables.map(textsOf)).toEqual([[HEADER, ...MIXED]]);
  });

  it.each([
    [
      'a title of its own',
      [text(72, 140, 'Savings account', { font: 'bold', size: 14 }), ruled(160, [HEADER, ...CREDITS])],
    ],
    ['a remark above it', [text(72, 140, 'Fares continued to rise'), ruled(160, [HEADER, ...CREDITS])]],
    ['other headings', [ruled(100, [['Day', 'Route', 'Adults', 'Children', 'Takings'], ...CREDITS])]],
  ])('ends before one with %s', async (_, page) => {
    expect(await tablesOf(FIRST_PAGE, page)).toHaveLength(2);
  });
});

describe('captions under tables', () => {
  it('each go to the table above', async () => {
    const page = [
      ruled(100, [HEADER, ...MIXED]),
      text(72, 200, 'Table 1. Spring'),
      ruled(260, [HEADER, ...CREDITS]),
      text(72, 360, 'Table 2. Summer'),
    ];
    expect((await tablesOf(page)).map((table) => table.caption[0].text)).toEqual([
      'Table 1. Spring',
      'Table 2. Summer',
    ]);
  });
});

describe('a table from a PDF, in Markdown', () => {
  it('has an empty header where it has none, and its caption where it stood', async () => {
    const markdown = await markdownOfPages([[ruled(100, MIXED, false), text(72, 180, 'Table 1. Spring')]]);
    expect(markdown).toMatch(/^[| ]+\n[-|: ]+\n\| 1 May .*\n\nTable 1\. Spring$/s);
  });
});
