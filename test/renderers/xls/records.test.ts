import CFB from 'cfb';
import { convert, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { cell, paragraph, read, table, text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { shapeOf } from '../../helpers/workbooks.js';
import { headed, openXls, writeBook } from '../../helpers/written-books.js';

const TYPES = {
  font: 0x31,
  continued: 0x3c,
  pane: 0x41,
  width: 0x55,
  tab: 0x85,
  rowOffsets: 0xd7,
  format: 0xe0,
  stringOffsets: 0xff,
  row: 0x208,
  index: 0x20b,
  start: 0x809,
};
const GIF = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==', 'base64');
const counted = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const hex = (number) => `#${number.toString(16).padStart(6, '0')}`;

async function written(blocks, fields?) {
  const { bytes, codes } = await writeBook('xls', blocks, fields);
  const file = openXls(bytes);
  expect(file.records.filter(({ body }) => body.length > 8224)).toEqual([]);
  const { document, blocks: back } = await read(bytes);
  return { ...file, bytes, codes, document, table: back.find(({ rows }) => rows) };
}

describe('the offsets by which Excel finds things', () => {
  const rows = counted(70, (index) => [`Route ${index}`, String(index)]);

  test('lead to each sheet, its columns, its blocks of rows and their cells', async () => {
    const { stream, ofType } = await written([headed(rows), headed(rows.slice(0, 2))]);
    const typeAt = (offset) => stream.readUInt16LE(offset);
    expect(ofType(TYPES.tab).map(({ body }) => body.readUInt32LE(0))).toEqual(
      ofType(TYPES.start)
        .slice(1)
        .map(({ at }) => at),
    );
    const [{ body: index }] = ofType(TYPES.index);
    expect([index.readUInt32LE(8), typeAt(index.readUInt32LE(12))]).toEqual([70, TYPES.width]);
    const blocks = ofType(TYPES.rowOffsets).slice(0, 3);
    expect([16, 20, 24].map((at) => index.readUInt32LE(at))).toEqual(blocks.map(({ at }) => at));
    const { at, body } = blocks[1];
    const firstRow = at - body.readUInt32LE(0);
    expect([typeAt(firstRow), stream.readUInt16LE(firstRow + 4)]).toEqual([TYPES.row, 32]);
    const secondCells = firstRow + 20 + body.readUInt16LE(4) + body.readUInt16LE(6);
    expect([4, 6].map((offset) => stream.readUInt16LE(secondCells + offset))).toEqual([33, 0]);
  });

  test('lead to every eighth string', async () => {
    const { stream, ofType } = await written([table(counted(20, (index) => [`${index}: `.padEnd(900, 'x')]))]);
    const [{ body }] = ofType(TYPES.stringOffsets);
    const starts = [2, 10, 18]
      .map((at) => body.readUInt32LE(at) + 3)
      .map((at) => stream.toString('latin1', at, at + 3));
    expect(starts).toEqual(['0: ', '8: ', '16:']);
  });
});

test('the header is frozen', async () => {
  const { ofType } = await written([headed([['Route'], ['North']])]);
  expect([...ofType(TYPES.pane)[0].body]).toEqual([0, 0, 1, 0, 1, 0, 0, 0, 2, 0]);
});

describe('text that goes on in a further record', () => {
  test.each(['x', 'я', '😀', 'a😀'])('reads back when it is made of %s', async (letters) => {
    const texts = counted(4, (index) => `${'n'.repeat(index)}${letters.repeat(4500 + index)}`);
    const { table: back, ofType } = await written([table(texts.map((each) => ['Route', each]))]);
    expect(shapeOf(back).map(([, each]) => each)).toEqual(texts);
    const startsInPair = ({ body }) => body[0] === 1 && (body[2] & 0xfc) === 0xdc;
    expect(ofType(TYPES.continued).filter(startsInPair)).toEqual([]);
  });

  test('keeps its marks', async () => {
    const runs = counted(3000, (index) => text(index % 2 ? 'bold' : 'plain', index % 2 ? { bold: true } : undefined));
    const { table: back } = await written([
      table([
        ['Route', { blocks: [paragraph(...runs)] }],
        ['a', 'b'],
      ]),
    ]);
    expect(back.rows[0].cells[1].blocks[0].runs).toEqual(runs);
  });

  test('is kept in a comment', async () => {
    const remark = 'я😀'.repeat(5000);
    const { document } = await written([paragraph('North', { type: 'noteReference', note: 'c' })], {
      notes: { c: { kind: 'comment', blocks: [paragraph(remark)] } },
    });
    expect(Object.values(document.notes)).toEqual([{ kind: 'comment', blocks: [paragraph(remark)] }]);
  });
});

describe('what the format cannot hold', () => {
  const writeRows = (count) => convert('1\n'.repeat(count), { from: 'csv', to: 'xls' });

  test('is more than 65,536 rows', async () => {
    expect(openXls((await writeRows(65_536)).bytes).ofType(TYPES.row)).toHaveLength(65_536);
    await expect(writeRows(65_537)).rejects.toMatchObject({
      name: 'RenderError',
      code: 'RENDER_FAILED',
      message: 'The sheet "Table 1" needs more than the 65,536 rows that this format holds. Write xlsx instead.',
    });
  });

  test('is more than 256 columns', async () => {
    const wide = (count) => [table([counted(count, String), counted(count, String)], { caption: [text('Wide')] })];
    expect((await written(wide(256))).table.rows[1].cells).toHaveLength(256);
    await expect(written(wide(257))).rejects.toThrow(/"Wide" needs more than the 256 columns.*xlsx/);
  });

  test('is cut from a cell, with a warning', async () => {
    const { table: back, codes } = await written([
      table([
        ['Route', 'x'.repeat(40_000)],
        ['a', 'b'],
      ]),
    ]);
    expect([shapeOf(back)[0][1].length, codes]).toEqual([32_767, ['TEXT_TRUNCATED']]);
  });

  test('is a 49th colour of its own, which becomes a near one', async () => {
    const shaded = (count) => [
      table(counted(count, (index) => ['a', cell('b', { style: { background: hex(0x102030 + index * 0x010101) } })])),
    ];
    const backgrounds = ({ table: { rows } }) =>
      rows.map(({ cells }) => Number.parseInt(cells[1].style.background.slice(1), 16));
    const [few, many] = [await written(shaded(48)), await written(shaded(150))];
    expect([backgrounds(few), few.codes]).toEqual([counted(48, (index) => 0x102030 + index * 0x010101), []]);
    expect(Math.max(...backgrounds(many).map((color, index) => Math.abs((color & 0xff) - 0x30 - index)))).toBeLessThan(
      4,
    );
    expect(many.codes).toEqual(['COLOR_REPLACED']);
  });

  test('is more than 4,000 formats and 510 fonts, past which dates stay dates and bold stays bold', async () => {
    const styleAt = (index) => ({
      size: 5 + (index % 600) / 2,
      bold: true,
      background: hex(0x100 + Math.floor(index / 600)),
    });
    const rows = counted(6000, (index) => ['a', cell('b', { style: styleAt(index) })]);
    const last = ['a', cell('2025-03-04', { style: { background: '#abcdef' } })];
    const { table: back, codes, ofType } = await written([table([...rows, last])]);
    expect(codes).toEqual(['LOOKS_SKIPPED', 'LOOKS_SKIPPED']);
    expect(ofType(TYPES.format).length).toBeLessThanOrEqual(4000);
    expect(ofType(TYPES.font).length).toBeLessThanOrEqual(510);
    expect(back.rows[599].cells[1].blocks[0].runs[0].style).toEqual({ bold: true });
    expect(back.rows.at(-1).cells[1].value).toMatchObject({ type: 'date', value: '2025-03-04' });
  });

  test('is a date before 1900, which stays text', async () => {
    const old = cell('1850-03-04', { value: { type: 'date', value: '1850-03-04' } });
    const { table: back } = await written([
      headed([
        ['Route', 'Opened'],
        ['North', old],
      ]),
    ]);
    expect(textOf(back.rows[1].cells[1].blocks).trim()).toBe('1850-03-04');
  });
});

test('a picture is stored once for all sheets, and a GIF as a PNG', async () => {
  const shown = (asset) => ({ blocks: [paragraph({ type: 'image', asset })] });
  const assets = {
    quay: { mediaType: 'image/png', bytes: solidPng(40, 30) },
    dot: { mediaType: 'image/gif', bytes: GIF },
  };
  const { stream, document } = await written([table([['a', shown('quay')]]), table([[shown('dot'), shown('quay')]])], {
    assets,
  });
  expect(stream.toString('latin1').match(/IHDR/g)).toHaveLength(2);
  expect(document.sections.map(({ blocks }) => blocks.filter(({ image }) => image).length)).toEqual([1, 2]);
});

test('custom properties are in a stream of their own, and the file has no other', async () => {
  const { bytes } = await written([paragraph('Text')], { metadata: { custom: { Quay: 'Nørre' } } });
  const streams = CFB.read(Buffer.from(bytes), { type: 'buffer' }).FileIndex.filter(({ type }) => type === 2);
  expect(streams.map(({ name }) => name)).toEqual([
    'Workbook',
    '\x05SummaryInformation',
    '\x05DocumentSummaryInformation',
  ]);
  expect(Buffer.from(streams[2].content).toString()).toMatch(/Quay.*Nørre/s);
});
