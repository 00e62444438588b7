import { chunk, convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cell, documentOf, heading, paragraph, table } from '../../helpers/documents.js';

const chunksOf = async (markdown, options?) => chunk(await parse(markdown, { from: 'md' }), options);
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe('chunk', () => {
  it('starts a chunk at each heading and gives it its path', async () => {
    const chunks = await chunksOf('lead\n\n# A\n\n## B\n\none\n\ntwo\n\n## C\n\nthree\n\n# D');
    expect(chunks.map(({ text, headings }) => [text, headings])).toEqual([
      ['lead', []],
      ['# A\n\n## B\n\none\n\ntwo', ['A', 'B']],
      ['## C\n\nthree\n\n# D', ['A', 'C']],
    ]);
  });

  it('knows its pages', () => {
    const blocks = [
      { ...heading(1, 'A'), page: 2 },
      { ...paragraph('b'), page: 3 },
    ];
    expect(chunk(documentOf(blocks))).toEqual([
      {
        index: 0,
        id: expect.any(String),
        title: 'A',
        text: '# A\n\nb',
        headings: ['A'],
        pages: [2, 3],
        boxes: [],
        size: 6,
      },
    ]);
  });

  it('repeats the header of a split table, and loses no row', () => {
    const chunks = chunk(documentOf([table([['Name'], ...numbers(60).map((n) => [`row${n}`])], { headerRows: 1 })]), {
      maxSize: 120,
    });
    expect(chunks.length).toBeGreaterThan(3);
    for (const { text } of chunks) expect(text).toMatch(/^\| Name +\|\n\| -+ \|\n/);
    expect(chunks.flatMap(({ text }) => text.match(/row\d+/g))).toEqual(numbers(60).map((n) => `row${n}`));
  });

  it('keeps the rows under a spanning cell together', () => {
    const rows = numbers(9).flatMap((n) => [[cell(`g${n}`, { rowSpan: 2 }), `a${n}`], [`b${n}`]]);
    for (const { text } of chunk(documentOf([table([['G', 'V'], ...rows], { headerRows: 1 })]), { maxSize: 300 })) {
      expect(text.match(/(?<=>a)\d/g)).toEqual(text.match(/(?<=>b)\d/g));
    }
  });

  it('goes on counting in a split list, and fences each piece of code', async () => {
    expect((await chunksOf('1. aaaa\n2. bbbb\n3. cccc', { maxSize: 16 })).map(({ text }) => text)).toEqual([
      '1. aaaa\n2. bbbb',
      '3. cccc',
    ]);
    expect((await chunksOf('```js\naaaa\nbbbb\n```', { maxSize: 15 })).map(({ text }) => text)).toEqual([
      '```js\naaaa\n```',
      '```js\nbbbb\n```',
    ]);
  });

  it("cuts prose between sentences by the caller's measure, and leaves no heading alone", async () => {
    const size = (text) => text.split(/\s+/).length;
    const chunks = await chunksOf('# Head\n\nOne two three. Four five six. Seven eight nine.', { maxSize: 8, size });
    expect(chunks.map(({ text }) => text)).toEqual(['# Head\n\nOne two three. Four five six.', 'Seven eight nine.']);
  });

  it('cuts an endless word between whole characters', async () => {
    const chunks = await chunksOf('😀'.repeat(50), { maxSize: 15 });
    expect(chunks.every(({ text, size }) => size <= 15 && text.isWellFormed())).toBe(true);
    expect(chunks.map(({ text }) => text).join('')).toBe('😀'.repeat(50));
  });

  it('puts a note beside the text that refers to it', async () => {
    const chunks = await chunksOf('# A\n\nClaim.[^x]\n\n# B\n\nMore.\n\n[^x]: Source.');
    expect(chunks[0].text).toBe('# A\n\nClaim.[^1]\n\n[^1]: Source.');
  });

  it('is a format too', async () => {
    const lines = (await convert('# A\n\na\n\n# B\n\nb', { to: 'chunks' })).text().trim().split('\n');
    expect(lines.map((line) => JSON.parse(line).headings)).toEqual([['A'], ['B']]);
  });
});
