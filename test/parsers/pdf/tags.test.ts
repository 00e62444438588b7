import { convert, parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { lines, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';
import { NEXT_PAGE, PREVIOUS_PAGE, tag, taggedPdf, taggedRow } from '../../helpers/tagged-pdf.js';

const EDGES = [72, 160, 320, 400];
const ROWS = [
  ['Date', 'Details', 'Out', 'In'],
  ['1 May', 'Mooring', '120.00', ''],
  ['2 May', 'Fares', '', '840.50'],
  ['3 May', 'Diesel', '310.25', ''],
];
const FULL = ROWS.map((row) => row.map((cell) => cell || '0.00'));

const prose = (y) => tag('P', lines(72, y, PROSE));
const rowsOf = (rows, y = 200, first = 'TH') =>
  rows.map((row, index) => taggedRow(EDGES, y + index * 16, row, index === 0 ? first : 'TD'));
const typed = (row, y) => row.map((cell, column) => text(EDGES[column], y, cell));
const textsOf = (table) => table.rows.map((row) => row.cells.map((cell) => textOf(cell.blocks)));

async function blocksOf(tags, untagged) {
  return (await parse(taggedPdf(tags, untagged))).sections[0].blocks;
}

/** What stands between two paragraphs, which must keep their places around it. */
async function between(...tags) {
  const blocks = await blocksOf([prose(100), tags, prose(400)]);
  expect([blocks[0], blocks.at(-1)].map((block) => textOf(block))).toEqual([PROSE_TEXT, PROSE_TEXT]);
  return blocks.slice(1, -1);
}

describe('a tagged table', () => {
  it('is any run of rows', async () => {
    expect((await between(tag('Sect', rowsOf(FULL)))).map(textsOf)).toEqual([FULL]);
  });

  it('gets the empty cells that its tags leave out', async () => {
    expect((await between(tag('Table', rowsOf(ROWS)))).map(textsOf)).toEqual([ROWS]);
  });

  it('gets the spans that its tags leave out', async () => {
    const group = tag('TR', tag('TH', text(355, 184, 'Amounts', { font: 'bold' })));
    const [table] = await between(tag('Table', group, rowsOf(FULL)));
    expect(table.rows[0].cells.map((cell) => cell.colSpan ?? 1)).toEqual([1, 1, 2]);
    expect(table.headerRows).toBe(2);
  });

  it('has a header that is not marked, but none of amounts that is', async () => {
    expect(await between(tag('Table', rowsOf(FULL, 200, 'TD')))).toMatchObject([{ headerRows: 1 }]);
    expect(await between(tag('Table', rowsOf(FULL.slice(1))))).toMatchObject([{ headerRows: 0 }]);
  });

  it('is split where one cell holds a whole column', async () => {
    const columns = EDGES.map((x, column) =>
      tag(
        'TD',
        FULL.slice(1).map((row, index) => text(x, 216 + index * 16, row[column])),
      ),
    );
    expect((await between(tag('Table', rowsOf([FULL[0]]), tag('TR', columns)))).map(textsOf)).toEqual([FULL]);
  });

  it('is one where each row is tagged as a table', async () => {
    expect((await between(rowsOf(ROWS).map((row) => tag('Table', row)))).map(textsOf)).toEqual([ROWS]);
  });

  it('has its header once where that is drawn again into the same cells', async () => {
    const bold = (y, column) => text(EDGES[column], y, FULL[0][column], { font: 'bold' });
    const header = EDGES.map((_, column) => tag('TH', bold(700, column), NEXT_PAGE, bold(100, column), PREVIOUS_PAGE));
    const body = [rowsOf(FULL, 700).slice(1), NEXT_PAGE, rowsOf(FULL, 100).slice(1)];
    const [table] = await blocksOf([tag('Table', tag('TR', header), body)]);
    expect(textsOf(table)).toEqual([...FULL, ...FULL.slice(1)]);
  });

  it('keeps a cell whose text is all on the page after its row starts', async () => {
    const cut = tag(
      'TR',
      tag('TD', text(72, 780, '4 May')),
      tag('TD', text(160, 780, 'Repairs')),
      NEXT_PAGE,
      tag('TD', text(400, 80, '99.00')),
    );
    const [table] = await blocksOf([tag('Table', rowsOf(ROWS, 716), cut)]);
    expect(textsOf(table).at(-1)).toEqual(['4 May', 'Repairs', '', '99.00']);
  });

  it('loses the dots that lead to the next cell, and gives up its title and notes', async () => {
    const whole = (y, all) =>
      tag(
        'TR',
        tag(
          'TD /ColSpan 4',
          all.map((line, at) => tag('P', text(72, y + at * 14, line))),
        ),
      );
    const dotted = FULL.map((row, index) => (index === 1 ? ['1 May . . . . . .', ...row.slice(1)] : row));
    const title = whole(168, ['Table 1. Harbour account', '[In pounds]']);
    const [table, note] = await between(tag('Table', title, rowsOf(dotted), whole(270, ['Source: the purser'])));
    expect(textsOf(table)).toEqual(FULL);
    expect(table.caption.map((run) => run.text).join('')).toBe('Table 1. Harbour account [In pounds]');
    expect(textOf(note)).toBe('Source: the purser');
  });

  it('is text where it only places that on the page', async () => {
    const side = (x, title) =>
      tag(
        'TD',
        tag('H2', text(x, 200, title, { size: 14 })),
        tag('P', lines(x, 220, ['Boats leave hourly from', 'the end of the pier.'])),
      );
    const blocks = await between(tag('Table', tag('TR', side(72, 'Summer'), side(320, 'Winter'))));
    expect(blocks.map((block) => block.type)).toEqual(['heading', 'paragraph', 'heading', 'paragraph']);
  });

  it('is reported where neither its tags nor its text give its columns', async () => {
    const stacked = tag(
      'TR',
      ['1.00', '2.00', '3.00'].map((figure, index) => tag('TD', text(320, 300 + index * 33, figure))),
    );
    const { warnings } = await convert(taggedPdf([prose(100), tag('Table', rowsOf(FULL), stacked)]), { to: 'md' });
    expect(warnings).toMatchObject([{ code: 'STRUCTURE_UNCERTAIN', page: 1 }]);
  });
});

describe('a table that the tags miss', () => {
  const drawn = FULL.map((row, index) => typed(row, 200 + index * 16));

  it.each([
    ['typed with tabs in paragraphs', drawn.map((row) => tag('P', row))],
    ['tagged as a paragraph for each cell', drawn.flat().map((cell) => tag('P', cell))],
    ['in a figure', [tag('Figure', drawn)]],
  ])('is read in its place when it is %s', async (_, tags) => {
    expect((await between(...tags)).map(textsOf)).toEqual([FULL]);
  });

  it('is not made of addresses that stand side by side', async () => {
    const address = (x, all) =>
      tag(
        'NonStruct',
        lines(x, 200, all).map((line) => tag('NonStruct', line)),
      );
    const blocks = await between(
      address(72, ['Harbour Line', 'North Quay', 'Saltmarsh']),
      address(220, ['Ada Finch', 'Mill Lane', 'Eastwick']),
      address(380, ['Tom Reed', 'Sea View', 'Westport']),
    );
    expect(blocks.map((block) => textOf(block).replace(/\s/g, ' '))).toEqual([
      'Harbour Line North Quay Saltmarsh',
      'Ada Finch Mill Lane Eastwick',
      'Tom Reed Sea View Westport',
    ]);
  });
});

describe('a tagged page', () => {
  it('keeps untagged text in its place, and in its line', async () => {
    const untagged = [text(72, 250, 'Left untagged.'), text(124, 300, 'Saltmarsh')];
    const blocks = await blocksOf([prose(100), tag('P', text(72, 300, 'Home port:')), prose(400)], untagged);
    expect(blocks.map((block) => textOf(block))).toEqual([
      PROSE_TEXT,
      'Left untagged.',
      'Home port: Saltmarsh',
      PROSE_TEXT,
    ]);
  });

  it('has a box that is tagged last where it stands', async () => {
    const blocks = await blocksOf([prose(100), prose(400), tag('P', text(72, 250, 'Mind the tide.'))]);
    expect(textOf(blocks[1])).toBe('Mind the tide.');
  });

  it('has a heading that was set by hand, at the level of those that look like it', async () => {
    const title = (role, y, words) => tag(role, text(72, y, words, { font: 'bold', size: 14 }));
    const blocks = await blocksOf([title('H2', 100, 'Summer'), prose(130), title('P', 220, 'Winter'), prose(250)]);
    expect(blocks.map((block) => block.level)).toEqual([2, undefined, 2, undefined]);
  });

  it('keeps text that lies in a table but in no cell', async () => {
    const blocks = await between(tag('Table', rowsOf(FULL), text(72, 320, 'All figures are provisional.')));
    expect(textOf(blocks.at(-1))).toBe('All figures are provisional.');
  });
});

describe('a page whose tags name one mark twice', () => {
  it('has its text once', async () => {
    const again = { role: 'P', children: [], marks: [0] };
    expect((await blocksOf([prose(100), again])).map((block) => textOf(block))).toEqual([PROSE_TEXT]);
  });
});
