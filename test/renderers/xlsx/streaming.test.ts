import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { convert, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { isLong } from '../../../src/contract/streaming.js';
import { splitIntoParts } from '../../../src/layout/workbook/table-parts.js';
import { textCell } from '../../../src/model/nodes.js';
import { scratchFolder } from '../../helpers/folders.js';
import { ledger, streamFile, TINY_SIZES } from '../../helpers/streaming.js';

const readMembers = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));

async function expectSameBothWays(csv, options = {}, sizes = TINY_SIZES) {
  const folder = scratchFolder({ 'in.csv': csv });
  const { warnings } = await streamFile(join(folder, 'in.csv'), join(folder, 'out.xlsx'), options, sizes);
  const bytes = readFileSync(join(folder, 'out.xlsx'));
  const whole = await convert(Buffer.from(csv), { from: 'csv', to: 'xlsx', ...options });
  const members = readMembers(bytes);
  expect(Object.keys(members)[0], 'it was streamed').toBe('xl/worksheets/sheet1.xml');
  expect(members).toEqual(readMembers(whole.bytes));
  expect(warnings).toEqual(whole.warnings);
  return { bytes, members };
}

describe('a table that streams into a workbook gives the parts that it gives whole', () => {
  it.each([
    ['plain rows', ''],
    ['a late code that makes its column text', '007,Bond,1\n'],
    ['a late amount that settles the decimal sign', '1,Ann,"1.234,50"\n2,Bo,"1,234"\n'],
    ['a late name that widens its column', '1,Wolfeschlegelsteinhausenbergerdorff the Elder,1\n'],
    ['late text that wraps', `1,${'a long remark '.repeat(30)},1\n2,"two\nlines",1\n`],
    ['late scripts that need shaping', `1,${'مرحبا بالعالم '.repeat(12)},नमस्ते\n2,東京都 😀,สวัสดี\n`],
    ['late dates and truth values', '2025-03-04,TRUE,2025-03-04 09:30\n'],
    ['a late row that is wider', '1,Ann,2,3,4\n'],
    ['more text than a cell holds', `1,${'x'.repeat(33_000)},=1+1\n`],
  ])('with %s', async (_, last) => {
    await expectSameBothWays(ledger(40) + last);
  });

  it('with a title above it', async () => {
    await expectSameBothWays(`Ledger of the harbour\n\n${ledger(40)}`);
  });

  it('without a header, and without types', async () => {
    await expectSameBothWays(ledger(40), { parse: { headerRow: false }, render: { inferTypes: false } });
  });

  it('with more text than is shared, and reads back', async () => {
    const rows = Array.from({ length: 2200 }, (_, index) => `${index},${`_x0041_<${index}>`.padEnd(2000, '.')}\n`);
    const csv = `id,remark\n${rows.join('')}`;
    const { bytes, members } = await expectSameBothWays(csv, {}, { heldCells: 0, batchCells: 500, pieceBytes: 65_536 });
    expect(members['xl/worksheets/sheet1.xml']).toContain('t="inlineStr"');
    expect((await convert(bytes, { to: 'csv' })).text().replaceAll('\r', '')).toBe(csv);
  });
});

describe('a table with more rows than a sheet', () => {
  const listRows = (start, end) =>
    Array.from({ length: end - start }, (_, at) => ({ cells: [textCell(`${start + at}`)] }));

  async function readNumbers(table) {
    const rows = [...table.rows];
    if (isLong(table)) for await (const batch of table.later.read()) rows.push(...batch);
    return rows.map(({ cells }) => Number(textOf(cells[0].blocks)));
  }

  it.each([2, 5, 7])(
    'is cut in the same places when it holds %i rows, and is read once for each pass',
    async (held) => {
      let readings = 0;
      async function* read() {
        readings++;
        for (let start = held; start < 14; start += 3) yield listRows(start, Math.min(14, start + 3));
      }
      const later = { count: 14 - held, hasSpans: false, read };
      const table = { type: 'table' as const, headerRows: 1, rows: listRows(0, held), later };
      const found = [];
      for (const part of splitIntoParts(table, 5, 8)) {
        found.push(await readNumbers(part));
        expect(await readNumbers(part)).toEqual(found.at(-1));
      }
      expect(found.map((numbers) => numbers.join(' '))).toEqual(['0 1 2 3 4', '0 5 6 7 8', '0 9 10 11 12', '0 13']);
      expect(readings).toBe(2);
    },
  );
});
