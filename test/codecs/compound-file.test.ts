import { convert } from 'refolio';
import { expect, test } from 'vitest';
import { CompoundFile } from '../../src/codecs/compound-file.js';
import { readSummaryProperties } from '../../src/office/binary/summary-properties.js';
import { compoundFile, joined, u8, u16, u32, zeros } from '../helpers/compound-files.js';

const counting = (length) =>
  Buffer.alloc(
    length,
    Uint8Array.from({ length: 251 }, (_, index) => index),
  );
const sectorAt = (number) => 512 * (number + 1);
const entryOf = (file, name) => file.indexOf(Buffer.from(name, 'utf16le'));

test.each([0, 100, 4096, 8_000_000])('a stream of %d bytes is read whole', (length) => {
  const file = new CompoundFile(compoundFile({ Other: counting(300), Book: counting(length) }));
  expect(file.stream('BOOK').equals(counting(length))).toBe(true);
});

test("an embedded document's stream is not the file's own", () => {
  expect(new CompoundFile(compoundFile({ '/Pool/Workbook': counting(9) })).stream('Workbook')).toBeUndefined();
});

test('a chain that meets itself ends, whatever size the stream claims', () => {
  const file = compoundFile({ Book: counting(5000) });
  const first = file.readUInt32LE(entryOf(file, 'Book') + 116);
  file.writeUInt32LE(first, sectorAt(file.readUInt32LE(76)) + 4 * (first + 1));
  file.writeUInt32LE(0xffff_fff0, entryOf(file, 'Book') + 120);
  expect(() => new CompoundFile(file).stream('Book')).toThrow(/ends too soon/);
});

test('a directory that leads in a ring ends', () => {
  const file = compoundFile({ Book: counting(9) });
  const at = entryOf(file, 'Book');
  file.writeUInt32LE((at - sectorAt(file.readUInt32LE(48))) / 128, at + 68);
  expect(new CompoundFile(file).stream('Book')).toEqual(counting(9));
});

test.each([8, 511, 600, 1500])('a file that is cut to %d bytes is called damaged', async (length) => {
  const file = compoundFile({ Workbook: counting(5000) }).subarray(0, length);
  await expect(convert(file, { to: 'md' })).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
});

test('properties are read in their code page', () => {
  const set = joined(u32(0, 2, 1, 24, 2, 32), u16(2, 0, 1251, 0), u32(0x1e, 4), u8(0xcc, 0xe8, 0xf0, 0));
  const file = compoundFile({ '\x05SummaryInformation': joined(zeros(44), u32(48), set) });
  expect(readSummaryProperties(new CompoundFile(file))).toEqual({ title: 'Мир' });
});

test.each([
  ['doc', 'docx'],
  ['ppt', 'pptx'],
])('asking for %s names %s', async (to, successor) => {
  await expect(convert('Text', { from: 'md', to })).rejects.toThrow(new RegExp(successor, 'i'));
});
