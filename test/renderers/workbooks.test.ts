// What all three kinds of workbook keep, as their parsers read it back.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, textOf, walk } from 'refolio';
import { describe, expect, test } from 'vitest';
import { cell, heading, paragraph, read, table, text } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';
import { ledger, streamFile, TINY_SIZES } from '../helpers/streaming.js';
import { shapeOf } from '../helpers/workbooks.js';
import { headed, writeBook } from '../helpers/written-books.js';

const textsIn = (node, type) => {
  const found = [];
  walk(node, { run: (run) => void (run.type === type && found.push(run)) });
  return found;
};

describe.each(['ods', 'xls'])('%s', (format) => {
  async function through(blocks, fields?, options?) {
    const { bytes, codes } = await writeBook(format, blocks, fields, options);
    const back = await read(bytes);
    expect(back.warnings).toEqual([]);
    return { ...back, codes, cells: back.blocks.find(({ rows }) => rows)?.rows.map(({ cells }) => cells) };
  }

  test.each([
    ['42', { type: 'number', value: 42 }],
    ['1,234.50', { type: 'number', value: 1234.5, format: '#,##0.00' }],
    ['12.5%', { type: 'number', value: 0.125, format: '0.0%' }],
    ['-$3.20', { type: 'number', value: -3.2 }],
    ['2025-03-04', { type: 'date', value: '2025-03-04', format: 'yyyy-mm-dd' }],
    ['2025-03-04 09:30', { type: 'date', value: '2025-03-04T09:30:00' }],
    ['TRUE', { type: 'boolean', value: true }],
    ['007', { type: 'text' }],
  ])('stores %s as a value that shows the same', async (source, value) => {
    const { cells } = await through([
      headed([
        ['Route', 'Figure'],
        ['North', source],
      ]),
    ]);
    expect(cells[1][1].value).toMatchObject(value);
    expect(textOf(cells[1][1].blocks).trim()).toBe(source);
  });

  test('leaves numbers as text on request', async () => {
    const { cells } = await through(
      [
        headed([
          ['Route', 'Seats'],
          ['North', '42'],
        ]),
      ],
      {},
      { inferTypes: false },
    );
    expect(cells[1][1].value).toEqual({ type: 'text' });
  });

  test('gives each table a named sheet, and the text the last one, which links to them', async () => {
    const fares = headed([
      ['Route', 'Fare'],
      ['Север', '港 😀'],
    ]);
    const { document, blocks } = await through([heading(1, "Ann's fares: 2025"), paragraph('They rose.'), fares]);
    expect(document.sections.map(({ name }) => name)).toEqual(["Ann's fares 2025", 'Text']);
    expect(shapeOf(blocks.find(({ rows }) => rows))).toEqual([
      ['Route', 'Fare'],
      ['Север', '港 😀'],
    ]);
    expect(textsIn(document, 'text').find(({ link }) => link)).toMatchObject({
      text: "Ann's fares 2025",
      link: { anchor: expect.any(String) },
    });
  });

  test('keeps merged cells and their looks', async () => {
    const style = { background: '#123456', align: 'right', borders: { top: { width: 2.5, color: '#ff8800' } } };
    const rows = [
      [cell('Wide', { colSpan: 2, style }), cell('Tall', { rowSpan: 2 })],
      ['a', 'b'],
      ['c', 'd', 'e'],
    ];
    const { cells } = await through([table(rows)]);
    expect(cells[0][0]).toMatchObject({ colSpan: 2, style: { background: '#123456', align: 'right' } });
    expect(cells[0][0].style.borders.top.color).toBe('#ff8800');
    expect(cells[0][1].rowSpan).toBe(2);
    expect(cells.map((row) => row.length)).toEqual([2, 2, 3]);
  });

  test('keeps marks and colours within a text', async () => {
    const rich = paragraph('H', text('2', { script: 'sub' }), 'O is ', text('wet', { bold: true, color: '#336699' }));
    const { cells } = await through([
      headed([
        ['Route', 'Remark'],
        ['North', { blocks: [rich] }],
      ]),
    ]);
    expect(cells[1][1].blocks[0].runs).toMatchObject(rich.runs);
  });

  test.each(['https://example.com/a?b=1&c=ü#d', 'mailto:ann@example.com', 'plans/é.pdf'])(
    'keeps a link to %s',
    async (url) => {
      const { document } = await through([
        headed([
          ['Route', 'Page'],
          ['North', cell(text('Map', undefined, { url }))],
        ]),
      ]);
      expect(textsIn(document, 'text').find(({ link }) => link)).toMatchObject({ text: 'Map', link: { url } });
    },
  );

  test('writes no link that could run code', async () => {
    const { document, codes } = await through([paragraph(text('Click', undefined, { url: 'javascript:alert(1)' }))]);
    expect(textsIn(document, 'text')).toEqual([expect.not.objectContaining({ link: expect.anything() })]);
    expect(codes).toEqual(['LINK_UNSAFE']);
  });

  test('keeps a comment on its cell, and a picture with its description', async () => {
    const image = { type: 'image', asset: 'quay', alt: 'The quay' };
    const remarked = { blocks: [paragraph('North', { type: 'noteReference', note: 'c' })] };
    const { document, cells } = await through(
      [
        headed([
          ['Route', 'View'],
          [remarked, { blocks: [paragraph(image)] }],
        ]),
      ],
      {
        assets: { quay: { mediaType: 'image/png', bytes: solidPng(40, 30) } },
        notes: { c: { kind: 'comment', author: 'Zoë', blocks: [paragraph('Closed in winter')] } },
      },
    );
    const note = document.notes[textsIn(cells[1][0].blocks, 'noteReference')[0].note];
    expect([note.author, textOf(note.blocks).trim()]).toEqual(['Zoë', 'Closed in winter']);
    const [shown] = textsIn(document, 'image');
    expect(shown.alt).toBe('The quay');
    expect(Buffer.from(document.assets[shown.asset].bytes)).toEqual(Buffer.from(solidPng(40, 30)));
  });

  test("keeps a sheet's paper, margins and print options", async () => {
    const margins = { top: 36, right: 18, bottom: 36, left: 72 };
    const print = { margins, scale: 0.8, gridLines: true, acrossFirst: true, centered: { across: true } };
    const blocks = [
      headed([
        ['Route', 'Seats'],
        ['North', '42'],
      ]),
    ];
    const sections = [{ kind: 'sheet', name: 'Plan', page: { width: 1008, height: 612 }, sheet: { print }, blocks }];
    const [section] = (await through([], { sections })).document.sections;
    expect(section.page).toMatchObject({ width: 1008, height: 612 });
    expect(section.sheet.print).toMatchObject({ ...print, titleRows: { first: 0, last: 0 } });
  });

  test('shrinks a column of text to its page', async () => {
    const [section] = (await through([paragraph('Only text.')])).document.sections;
    expect(section.sheet.print.scale).toBe(0.88);
  });

  test('keeps the properties', async () => {
    const metadata = {
      title: 'Тарифы',
      author: 'Zoë',
      subject: '港',
      keywords: ['a', 'b'],
      created: '2025-03-04T09:30:00Z',
    };
    expect((await through([paragraph('Text')], { metadata })).document.metadata).toMatchObject(metadata);
  });

  test('is detected, and is the same bytes each time', async () => {
    const write = async () => (await convert('a,b\n1,2', { from: 'csv', to: format })).bytes;
    expect(await write()).toEqual(await write());
    expect((await convert(await write(), { to: 'csv' })).text().trim().split(/\r?\n/)).toEqual(['a,b', '1,2']);
  });

  describe('from a table that streams', () => {
    async function streamed(csv, options = {}) {
      const folder = scratchFolder({ 'in.csv': csv });
      await streamFile(join(folder, 'in.csv'), join(folder, `out.${format}`), options, TINY_SIZES);
      return readFileSync(join(folder, `out.${format}`));
    }

    test('is the same bytes', async () => {
      const csv = `${ledger(40)}007,${'a long remark '.repeat(30)},2025-03-04,wider\n`;
      expect(await streamed(csv)).toEqual(Buffer.from((await convert(csv, { from: 'csv', to: format })).bytes));
    });

    test('holds no more cells than the limit', async () => {
      await expect(streamed(ledger(40), { limits: { tableCells: 60 } })).rejects.toMatchObject({
        code: 'LIMIT_EXCEEDED',
      });
    });
  });

  test('can be empty', async () => {
    expect((await through([])).blocks).toEqual([]);
  });
});

describe.each(['xlsx', 'ods', 'xls'])('the plan of %s', (format) => {
  const colored = (color, words) => ({ ...paragraph(words), style: { color } });

  /** Of each cell that has text. */
  async function listColors(blocks) {
    const back = await read((await writeBook(format, blocks)).bytes);
    const cells = back.blocks.flatMap(({ rows = [] }) => rows.flatMap((row) => row.cells));
    return cells.map(({ blocks: [{ runs }], style }) => runs[0].style?.color ?? style?.color ?? '#000000');
  }

  test('keeps the colour of a paragraph where it can be read on its cell', async () => {
    const onDark = { blocks: [colored('#ffffff', 'Item')], style: { background: '#000080' } };
    const others = [{ blocks: [colored('#ff0000', 'Due')] }, { blocks: [colored('#ffffff', 'Paid')] }];
    expect(await listColors([table([[onDark, ...others]])])).toEqual(['#ffffff', '#ff0000', '#000000']);
  });

  test('drops a pale colour with the box that lay behind it', async () => {
    const button = {
      type: 'box',
      blocks: [paragraph(text('Pay', { color: '#ffffff' }))],
      style: { background: '#000080' },
    };
    expect(await listColors([table([[{ blocks: [button] }, 'Now']])])).toEqual(['#000000', '#000000']);
  });

  test('shrinks a lone column to its paper', async () => {
    const { document } = await read((await writeBook(format, [paragraph('Notes')])).bytes);
    expect(document.sections[0].sheet.print.scale).toBe(0.88);
  });
});
