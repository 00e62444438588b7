import { unzipSync, zipSync } from 'fflate';
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';

const docx = (await convert('High water at noon.', { from: 'md', to: 'docx' })).bytes;
const members = unzipSync(docx);
const toText = async (bytes, limits?) => (await convert(bytes, { to: 'txt', limits })).text();
const renamed = (rename) => Object.fromEntries(Object.entries(members).map(([name, bytes]) => [rename(name), bytes]));

describe('a zip file', () => {
  it.each([
    ['stored without compression', zipSync(members, { level: 0 })],
    ['with backslashes in its names', zipSync(renamed((name) => name.replaceAll('/', '\\')))],
    ['with its names in another case', zipSync(renamed((name) => name.toUpperCase()))],
    ['with bytes after its end', Buffer.concat([docx, Buffer.from('\r\n')])],
  ])('opens %s', async (_, bytes) => {
    expect(await toText(bytes)).toBe('High water at noon.\n');
  });

  it('is stopped by the bytes that it really inflates to, whatever it declares', async () => {
    const padded = Buffer.concat([members['word/document.xml'], Buffer.alloc(3e6, ' ')]);
    const bomb = Buffer.from(zipSync({ ...members, 'word/document.xml': padded }));
    const declaredSize = bomb.lastIndexOf('word/document.xml') - 46 + 24;
    bomb.writeUInt32LE(100, declaredSize);
    await expect(toText(bomb, { inflatedBytes: 1e6 })).rejects.toThrow(/limits\.inflatedBytes/);
    expect(await toText(bomb)).toContain('High water');
  });

  it('is stopped by its number of members', async () => {
    await expect(toText(docx, { zipEntries: 2 })).rejects.toMatchObject({ name: 'LimitError' });
  });

  it('is called damaged when it is cut off', async () => {
    await expect(toText(docx.subarray(0, docx.length - 100))).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});

describe('a zip file that is written', () => {
  it('starts with the content types, has no folder entries, and bears no date of its making', () => {
    const names = Object.keys(members);
    expect(names[0]).toBe('[Content_Types].xml');
    expect(names.filter((name) => name.endsWith('/'))).toEqual([]);
    const [time, date] = [10, 12].map((offset) => Buffer.from(docx).readUInt16LE(offset));
    expect({ time, year: 1980 + (date >> 9) }).toEqual({ time: 0, year: 1980 });
  });
});
