import { convert, createDocument, listFormats, render } from 'refolio';
import { describe, expect, it } from 'vitest';

const both = listFormats().filter(({ read, write, mediaType }) => read && write && !mediaType.startsWith('image/'));
const ids = both.map(({ id }) => id);
const WORDS = ['Route', 'Sailings', 'Øresund', '9840', 'Пристань', '6210'];

const timetable = createDocument()
  .table([WORDS.slice(0, 2), WORDS.slice(2, 4), WORDS.slice(4)])
  .build();

describe.each(ids)('%s', (from) => {
  it.each(ids)('converts to %s with its words, and to the same bytes each time', async (to) => {
    const input = await render(timetable, from);
    const untouched = input.slice();
    const { bytes, warnings } = await convert(input, { from, to });
    const text = (await convert(bytes, { from: to, to: 'txt' })).text();
    for (const word of WORDS) expect(text).toContain(word);
    // Plain text has no tables to give to CSV.
    if (from !== 'txt') expect(warnings.filter(({ loss }) => loss)).toEqual([]);
    expect(input).toEqual(untouched);
    expect(Buffer.compare((await convert(input, { from, to })).bytes, bytes)).toBe(0);
  });
});
