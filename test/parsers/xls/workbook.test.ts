import { expect, test } from 'vitest';
import { compoundFile, f64, joined, u8, u16, u32, wide, zeros } from '../../helpers/compound-files.js';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf } from '../../helpers/packages.js';
import { shapeOf } from '../../helpers/workbooks.js';

const record = (type, ...parts) => joined(u16(type, joined(parts).length), parts);
const start = (kind, version = 0x600) => record(0x809, u16(version, kind), zeros(12));
const END = record(0x0a);
const string = (text) => joined(u16(text.length), u8(1), wide(text));
const label = (row, column, text, format = 0) => record(0x204, u16(row, column, format), string(text));
const number = (row, column, value, format = 0) => record(0x203, u16(row, column, format), f64(value));
const font = (weight) => record(0x31, u16(200, 0, 0x7fff, weight), zeros(6), u8(1, 0, 65));
const cellFormat = (fontNumber, numberFormat) => record(0xe0, u16(fontNumber, numberFormat), zeros(16));
/** Format 1 is bold, 2 a date and 3 an amount. */
const STYLES = [
  font(400),
  font(700),
  record(0x41e, u16(164), string('#,##0.00 "€"')),
  [cellFormat(0, 0), cellFormat(1, 0), cellFormat(0, 14), cellFormat(0, 164)],
];

/** Each sheet is its records. A name that starts with a dot is that of a hidden one. */
function xls(sheets, globals = []) {
  const bodies = Object.values(sheets).map((records) => joined(start(0x10), records, END));
  const head = (first) => {
    const tabs = Object.keys(sheets).map((name, index) => {
      const offset = first + joined(bodies.slice(0, index)).length;
      return record(0x85, u32(offset), u8(Number(name.startsWith('.')), 0, name.length, 1), wide(name));
    });
    return joined(start(5), globals, STYLES, tabs, END);
  };
  return compoundFile({ Workbook: joined(head(head(0).length), bodies) });
}

const rowOf = async (records, globals?) => shapeOf((await read(xls({ A: records }, globals))).blocks[0])[0];

test('numbers show in their formats, however they are packed', async () => {
  const packed = record(
    0xbd,
    u16(0, 2),
    u16(0),
    u32((-7 << 2) | 2),
    u16(0),
    u32((1234 << 2) | 3),
    u16(0),
    u32(0x3ff8_0000),
    u16(4),
  );
  expect(await rowOf([number(0, 0, 1234.5, 3), number(0, 1, 45720, 2), packed])).toEqual([
    '1,234.50 €',
    '2025-03-04',
    '-7',
    '12.34',
    '1.5',
  ]);
});

test('dates count from 1904 where the workbook says so', async () => {
  expect(await rowOf([number(0, 0, 44258, 2)], [record(0x22, u16(1))])).toEqual(['2025-03-04']);
});

test('formulas show their saved results', async () => {
  const formula = (column, result) => record(0x06, u16(0, column, 0), result, zeros(8));
  const special = (kind, value) => u16(kind, value, 0, 0xffff);
  const records = [
    formula(0, f64(2)),
    formula(1, special(0, 0)),
    record(0x207, string('Καλά')),
    formula(2, special(1, 1)),
    formula(3, special(2, 7)),
  ];
  expect(await rowOf(records)).toEqual(['2', 'Καλά', 'TRUE', '#DIV/0!']);
});

test('a shared string goes on in the next record, with other widths of character and without its phonetic hints', async () => {
  const strings = [
    record(0xfc, u32(2, 2), u16(5), u8(4), u32(3), Buffer.from('caf', 'latin1')),
    record(0x3c, u8(1), wide('é港'), u8(9, 9, 9), string('next')),
  ];
  const cells = [0, 1].map((index) => record(0xfd, u16(0, index, 0), u32(index)));
  expect(await rowOf(cells, strings)).toEqual(['café港', 'next']);
});

test('bold, merges and links are kept', async () => {
  const address = wide('https://example.com/\0');
  const link = record(0x1b8, u16(1, 1, 1, 1), zeros(20), u32(1, 0x79ea_c9e0), zeros(12), u32(address.length), address);
  const cells = [label(0, 0, 'A'), label(0, 1, 'B'), label(1, 0, 'x', 1), label(1, 1, 'y'), number(2, 1, 1)];
  const { rows } = (await read(xls({ A: [cells, link, record(0xe5, u16(1, 1, 2, 0, 0))] }))).blocks[0];
  expect(rows[1].cells).toMatchObject([
    { rowSpan: 2, blocks: [{ runs: [{ style: { bold: true } }] }] },
    { blocks: [{ runs: [{ link: { url: 'https://example.com/' } }] }] },
  ]);
});

test('a comment is a note', async () => {
  const comment = [
    record(0x5d, u16(0x15, 18, 0x19, 7), zeros(14)),
    record(0x1b6, zeros(10), u16(3, 0), zeros(4)),
    record(0x3c, u8(1), wide('Low')),
    record(0x1c, u16(0, 0, 0, 7), string('Audit')),
  ];
  expect(await markdownOf(xls({ A: [number(0, 0, 3), comment] }))).toContain('[^1]: Audit: Low');
});

test('hidden sheets are opt-in, and the values of a chart are no cells', async () => {
  const file = xls({ A: [label(0, 0, 'shown'), start(0x20), number(0, 1, 99), END], '.B': [label(0, 0, 'secret')] });
  const result = await read(file);
  expect(result.blocks.map(shapeOf)).toEqual([[['shown']]]);
  expect(codesOf(result)).toEqual(['HIDDEN_SKIPPED', 'CHART_SKIPPED']);
  expect(await markdownOf(file, { hidden: true })).toContain('secret');
});

test.each([
  ['encrypted', xls({ A: [] }, [record(0x2f, zeros(6))]), 'ENCRYPTED'],
  ['from Excel 95', compoundFile({ Book: joined(start(5, 0x500), END) }), 'UNSUPPORTED_FORMAT'],
  ['cut off in a cell', compoundFile({ Workbook: joined(start(5), u16(0x31, 40), zeros(3)) }), 'MALFORMED_INPUT'],
])('a file that is %s is refused', async (_, file, code) => {
  await expect(read(file)).rejects.toMatchObject({ code });
});
