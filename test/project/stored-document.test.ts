// What users stored with a release must open in every later one. The fixture is never rewritten.
import { readFileSync } from 'node:fs';
import { convert, listFormats, parse } from 'refolio';
import { describe, expect, it } from 'vitest';

const stored = readFileSync(new URL('../fixtures/stored-v1.json', import.meta.url), 'utf8');

describe('a json document of version 1', () => {
  it('opens whole', async () => {
    const { refolio: _, assets, ...content } = JSON.parse(stored);
    const bytes = new Uint8Array(Buffer.from(assets.dot.base64, 'base64'));
    expect(await parse(stored)).toEqual({ ...content, assets: { dot: { mediaType: 'image/svg+xml', bytes } } });
  });

  const showsAllText = ({ id, read, write }) => read && write && !['csv', 'tsv', 'png', 'jpeg'].includes(id);

  it.each(
    listFormats()
      .filter(showsAllText)
      .map(({ id }) => id),
  )('shows every node as %s', async (to) => {
    const { bytes } = await convert(stored, { to });
    const text = (await convert(bytes, { from: to, to: 'txt', parse: { comments: true } })).text().toLowerCase();
    const words =
      'subtitle styled linked item task quoted let caption wide tall figure left right term definition spoken';
    for (const word of `${words} footnote endnote`.split(' ')) expect(text).toContain(word);
  });

  it('is told apart from one of a later version', async () => {
    const later = JSON.stringify({ ...JSON.parse(stored), refolio: 99 });
    await expect(parse(later, { from: 'json' })).rejects.toThrow(/Upgrade refolio/);
  });
});
