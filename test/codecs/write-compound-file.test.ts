import CFB from 'cfb';
import { expect, test } from 'vitest';
import { writeCompoundFile } from '../../src/codecs/write-compound-file.js';

const filled = (length) => Buffer.alloc(length, `${length} bytes`);
const readBack = (content) => CFB.read(Buffer.from(writeCompoundFile(content)), { type: 'buffer' });

test.each([0, 1, 64, 4095, 4096, 65_536, 7_200_000, 16_000_000])('a stream of %i bytes reads back', (length) => {
  const file = readBack(
    new Map([
      ['Stream', filled(length)],
      ['Other', filled(70)],
    ]),
  );
  expect(Buffer.from(CFB.find(file, 'Stream').content ?? []).equals(filled(length))).toBe(true);
  expect(Buffer.from(CFB.find(file, 'Other').content)).toEqual(filled(70));
});

test('folders hold streams and further folders', () => {
  const file = readBack(
    new Map([
      [
        'Outer',
        new Map([
          ['Inner', new Map([['Text', filled(9)]])],
          ['Text', filled(5000)],
        ]),
      ],
    ]),
  );
  expect(['/Outer/Text', '/Outer/Inner/Text'].map((path) => CFB.find(file, path).size)).toEqual([5000, 9]);
});

test.each([1, 2, 3, 6, 12])('%i entries form a red-black tree, ordered by length and then by name', (count) => {
  const names = Array.from({ length: count }, (_, index) => `${index % 2 ? 's' : 'S'}${index}`);
  const entries = readBack(new Map(names.toReversed().map((name) => [name, filled(1)]))).FileIndex;
  const inOrder = (index) =>
    index < 0 ? [] : [...inOrder(entries[index].L), entries[index].name, ...inOrder(entries[index].R)];
  const blackDepths = (index) =>
    index < 0
      ? [0]
      : [entries[index].L, entries[index].R].flatMap(blackDepths).map((depth) => depth + entries[index].color);
  expect(inOrder(entries[0].C)).toEqual(names);
  expect(new Set(blackDepths(entries[0].C)).size).toBe(1);
});
