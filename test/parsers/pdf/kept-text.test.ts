import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, markdownOfPages, PROSE, text } from '../../helpers/drawn-pdf.js';
import { tag, taggedPdf } from '../../helpers/tagged-pdf.js';

const EDGES = [72, 200, 330];

function piece(y: number, ...rows: string[][]): unknown[] {
  return [grid(EDGES, y, rows.length + 1), cells(EDGES, y, [['Quay', 'Fee'], ...rows])];
}

describe('a note between the pieces of a table', () => {
  const read = (note: string): Promise<string> =>
    markdownOfPages([
      [lines(72, 100, PROSE), text(72, 680, 'Mooring fees'), piece(700, ['North', '12.00'], ['South', '9.50'])],
      [text(72, 180, note), piece(200, ['East', '7.00'], ['West', '8.25'])],
    ]);

  it.each(['Mooring fees (continued)', 'Continued from the previous page'])(
    'is dropped if it says "%s"',
    async (note) => {
      expect(await read(note)).not.toContain(note);
    },
  );

  it.each(['Account 55012 (continued)', 'Subtotal 21.50 continued', 'Lease concluded on 12 March'])(
    'is kept if it says "%s"',
    async (note) => {
      expect(await read(note)).toContain(note);
    },
  );
});

describe('a grid of figures whose names stand far outside it', () => {
  const edges = [300, 345, 390, 435, 480, 525];
  const names = ['Fuel', 'Rope', 'Paint', 'Tolls', 'Wages', 'Dues'];
  const block = (y: number, figures: (row: number) => string[]): unknown[] => [
    names.map((name, row) => text(72, y + 14 + row * 20, name)),
    grid(edges, y, names.length),
    cells(
      edges,
      y,
      names.map((_, row) => figures(row)),
      false,
    ),
  ];
  const full = (row: number): string[] => edges.slice(1).map((_, column) => `${row + 1}${column}.50`);

  it('keeps them in its rows', async () => {
    expect(await markdownOfPages([block(100, full)])).toMatch(/\| Rope +\| +20\.50 \|/);
  });

  it('is a table though most of its cells are empty, and has no row of noughts for a header', async () => {
    const wide = Array.from({ length: 9 }, (_, column) => 220 + column * 40);
    const rows = names.map((_, row) => [...Array(7).fill(''), row > 0 ? `$ ${row}.50` : '$ -']);
    const drawn = [
      names.map((name, row) => text(72, 114 + row * 20, name)),
      grid(wide, 100, 6),
      cells(wide, 100, rows, false),
    ];
    const [table] = (await parse(drawnPdf([drawn]))).sections[0].blocks;
    expect(table).toMatchObject({ type: 'table', rows: { length: names.length } });
    expect(table.headerRows ?? 0).toBe(0);
  });

  it('is doubted if its headings can only be those of the table above', async () => {
    const months = [grid(edges, 100, 2), cells(edges, 100, [['May', 'June', 'July', 'August', 'Sum'], full(8)])];
    const { warnings } = await convert(drawnPdf([[months, text(72, 200, 'Costs', { size: 14 }), block(220, full)]]), {
      to: 'md',
    });
    expect(warnings).toMatchObject([{ code: 'STRUCTURE_UNCERTAIN', page: 1 }]);
  });
});

describe('what only looks like a sign of layout', () => {
  it("keeps the dots that hide a card's digits", async () => {
    const rows = [
      ['Card', 'Holder', 'Limit'],
      ...['Ada', 'Ben', 'Cy'].map((name) => ['Visa ···· 4242', name, '500.00']),
    ];
    expect((await markdownOfPages([cells(EDGES, 200, rows)])).split('Visa ···· 4242')).toHaveLength(4);
  });

  it('keeps serial numbers that count up with the pages', async () => {
    const pages = [1, 2, 3].map((page) => [lines(72, 300, PROSE), text(72, 800, `Parcel 99120${page}`)]);
    expect((await markdownOfPages(pages)).match(/Parcel \d+/g)).toEqual([
      'Parcel 991201',
      'Parcel 991202',
      'Parcel 991203',
    ]);
  });

  it('keeps the whole of a figure that a cell cuts off, when it is shown glyph by glyph', async () => {
    const figure = `q 60 530 35 30 re W n ${text(72, 300, [...'12,345.67 more'])} Q`;
    expect(await markdownOfPages([[lines(72, 100, PROSE), figure]])).toMatch(/^12,345\.67$/m);
  });

  it("keeps an invoice's number that is marked as an artifact", async () => {
    const header = `/Artifact BMC ${text(72, 40, 'Invoice no. 20417')} ${text(500, 40, 'Page 1')} EMC`;
    const markdown = (await convert(taggedPdf([tag('P', lines(72, 100, PROSE))], [header]), { to: 'md' })).text();
    expect(markdown).toContain('Invoice no. 20417');
    expect(markdown).not.toContain('Page 1');
  });

  it('takes no envelope for a ticked box', async () => {
    const envelope = '72 642 10 9 re S 72 650 m 77 645 l 82 650 l S';
    const markdown = await markdownOfPages([[lines(72, 100, PROSE), envelope, text(88, 200, 'Write to us')]]);
    expect(markdown).toMatch(/^Write to us$/m);
  });

  it('gives the items of a tagged list no numbers but their own', async () => {
    const items = ['4. Moor', '5. Refuel', 'Then, at dawn', '9. Cast off'].map((words, at) =>
      tag('LI', tag('LBody', text(72, 100 + at * 16, words))),
    );
    const markdown = (await convert(taggedPdf([tag('L', items)]), { to: 'md' })).text();
    expect(markdown.trim()).toBe('4. Moor\n5. Refuel\n\nThen, at dawn\n\n9. Cast off');
  });
});
