import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chunk, convert, open, parse, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { convertFolder } from '../../../dist/index.js';
import { collect } from '../../helpers/batches.js';
import { scratchFolder } from '../../helpers/folders.js';

const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
const chunksOf = async (markdown, options?) => chunk(await parse(markdown, { from: 'md' }), options);
const markers = (text): string[] => text.match(/m\d+x/g) ?? [];

/** Each marker occurs once, so reading the pages one by one says where it is. */
async function pagesOfMarkers(pdf, count) {
  const pages = new Map();
  for (const page of numbers(count)) {
    const read = await convert(pdf, { to: 'txt', parse: { pages: String(page) } });
    for (const marker of markers(read.text())) pages.set(marker, page);
  }
  return pages;
}

const LONG = {
  paragraph: numbers(700)
    .map((n) => `m${n}x`)
    .join(' '),
  list: numbers(60)
    .map((n) => `- m${n}x`)
    .join('\n'),
  table: `| Name | Port |\n|-|-|\n${numbers(50)
    .map((n) => `| m${n}x | m${n + 100}x |`)
    .join('\n')}`,
  code: `\`\`\`\n${numbers(70)
    .map((n) => `  m${n}x = 1`)
    .join('\n')}\n\`\`\``,
};

describe.each([true, false])('with tagged: %s, a chunk cites just the pages of its own text', (tagged) => {
  it.each(Object.keys(LONG))('in a %s', async (kind) => {
    const source = await parse(
      `Plain words come first. ${'And more of them. '.repeat(kind === 'code' ? 40 : 0)}\n\n${LONG[kind]}`,
      { from: 'md' },
    );
    const pdf = await render(source, 'pdf', { render: { tagged, page: { size: 'A6' } } });
    const stored = await convert(pdf, { to: 'json', parse: { positions: true } });
    const chunks = chunk(await parse(stored.bytes), { maxSize: 130 }).filter(({ text }) => markers(text).length > 0);
    const last = chunks[chunks.length - 1].pages.at(-1);
    const pages = await pagesOfMarkers(pdf, last);
    expect(last).toBeGreaterThan(2);
    for (const { text, pages: cited, boxes } of chunks.slice(1)) {
      expect(cited).toEqual([...new Set(markers(text).map((marker) => pages.get(marker)))]);
      expect([...new Set(boxes.map(({ page }) => page))]).toEqual(cited);
    }
    const plain = chunk(await parse(pdf), { maxSize: 130 }).slice(-chunks.length);
    expect(plain).toEqual(chunks.map((one) => ({ ...one, boxes: [] })));
  });
});

describe("a chunk's id", () => {
  const idsOf = async (markdown, sourceName = 'a.md') => (await chunksOf(markdown, { sourceName })).map(({ id }) => id);

  it('is a UUID that differs between equal texts and between sources', async () => {
    const twice = '# A\n\nSame.\n\n# A\n\nSame.';
    const ids = [...(await idsOf(twice)), ...(await idsOf(twice, 'b.md'))];
    expect(new Set(ids).size).toBe(4);
    for (const id of ids) expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-a[\da-f]{3}-[\da-f]{12}$/);
  });

  it('outlasts edits and new notes in other sections', async () => {
    const kept = '# B\n\nKept.[^b]\n\n[^b]: Source.';
    const before = await idsOf(`# A\n\nOld.\n\n${kept}`);
    const after = await idsOf(`# A\n\nNew.[^a]\n\n[^a]: Note.\n\n# Added\n\nMore.\n\n${kept}`);
    expect(after.filter((id) => before.includes(id))).toEqual([before[1]]);
  });
});

describe("a chunk's source", () => {
  it('is the file that was opened, with its title', async () => {
    const folder = scratchFolder({ 'fares.md': '---\ntitle: Fares\n---\n\nTen.' });
    const document = await open(join(folder, 'fares.md'));
    expect(chunk(document)).toMatchObject([{ sourceName: 'fares.md', title: 'Fares' }]);
    expect(Buffer.from(await render(document, 'json')).toString()).not.toContain('fares.md');
  });

  it("is a file's path within its batch", async () => {
    const folder = scratchFolder({ 'in/2023/a.md': 'Ten.', 'in/2024/a.md': 'Ten.' });
    await collect(convertFolder(join(folder, 'in'), join(folder, 'out'), { to: 'chunks', workers: 1 }));
    const [first, second] = [2023, 2024].map((year) =>
      JSON.parse(readFileSync(join(folder, `out/${year}/a.jsonl`), 'utf8')),
    );
    expect([first.sourceName, second.sourceName]).toEqual(['2023/a.md', '2024/a.md']);
    expect(first.id).not.toBe(second.id);
  });
});
