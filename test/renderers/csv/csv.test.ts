import Papa from 'papaparse';
import { render } from 'refolio';
import { expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, table } from '../../helpers/documents.js';
import { written } from '../../helpers/written.js';

const csvOf = (blocks, options = {}) => written(documentOf(blocks), 'csv', options);
const readBack = async (rows, options = {}) =>
  Papa.parse((await csvOf([table(rows)], options)).text.slice(0, -2), { delimiter: ',' }).data;
const TWO_TABLES = [table([['a']]), table([['b']])];

test('another reader finds the same values', async () => {
  const rows = [
    ['a,b', 'say "hi"', ' edge '],
    ['007', '', '港'],
  ];
  expect(await readBack(rows)).toEqual(rows);
});

test('fields are quoted only where they must be', async () => {
  const lines = { blocks: [paragraph('x'), paragraph('y')] };
  expect((await csvOf([table([['a b', 'c,d', lines]])])).text).toBe('a b,"c,d","x\ny"\r\n');
});

test.each(['=1+1', '+A1', '-A1*2', '@SUM(A1)', ' =1', '\t=1', '＝1', "-2+3+cmd|' /C calc'!A0"])(
  '%j is not run as a formula',
  async (value) => {
    expect(await readBack([[value]])).toEqual([[`'${value}`]]);
    expect(await readBack([[value]], { escapeFormulas: false })).toEqual([[value]]);
  },
);

test.each(['-5', '-1,234.50', '-1e-5', '+12%', '-$3', '+44 20 7946 0000', '-'])('%j stays as it is', async (value) => {
  expect(await readBack([[value]])).toEqual([[value]]);
});

test('merged cells leave the others in their columns', async () => {
  const rows = [
    [cell('a', { rowSpan: 2 }), cell('b', { colSpan: 2 })],
    ['c', 'd'],
  ];
  expect(await readBack(rows)).toEqual([
    ['a', 'b', ''],
    ['', 'c', 'd'],
  ]);
});

test('the delimiter, line ending and byte-order mark can be chosen', async () => {
  const options = { delimiter: ';', lineEnding: 'lf', byteOrderMark: true };
  const bytes = await render(documentOf([table([['1,5', 'a;b']])]), 'csv', { render: options });
  expect(Buffer.from(bytes).toString()).toBe('\ufeff1,5;"a;b"\n');
});

test('TSV has tabs and plain line ends', async () => {
  expect((await written(documentOf([table([['a,b', 'c']])]), 'tsv')).text).toBe('a,b\tc\n');
});

test('several tables follow each other, with a notice', async () => {
  expect(await csvOf(TWO_TABLES)).toMatchObject({ text: 'a\r\n\r\nb\r\n', codes: ['TABLES_JOINED'] });
});

test('or go into files of their own', async () => {
  const { text, files } = await csvOf(TWO_TABLES, { tables: 'files' });
  expect([text, files[0].name, Buffer.from(files[0].bytes).toString()]).toEqual(['a\r\n', 'table-2.csv', 'b\r\n']);
});

test('or one is picked', async () => {
  expect(await csvOf(TWO_TABLES, { tables: 2 })).toMatchObject({ text: 'b\r\n', codes: [] });
  await expect(csvOf(TWO_TABLES, { tables: 3 })).rejects.toThrow('There is no table 3');
});

test('text beside a table is reported as lost', async () => {
  expect(await csvOf([paragraph('Intro'), table([['a']])])).toMatchObject({ text: 'a\r\n', codes: ['TEXT_SKIPPED'] });
});

test('without a table, each block of text is a row', async () => {
  expect(await csvOf([heading(1, 'A'), paragraph('b, c')])).toMatchObject({
    text: 'A\r\n"b, c"\r\n',
    codes: ['TABLE_MISSING'],
  });
});
