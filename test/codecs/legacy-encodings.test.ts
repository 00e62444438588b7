import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { convert } from '../../src/index.js';

describe('a legacy encoding', () => {
  it.each([
    ['big5', '9def9dee8862', '嘅㗎Ê̄'],
    ['euc-kr', '8c63b0a1', '똠가'],
    ['gbk', '81308436a2e3', '¥€'],
    ['shift_jis', '8740', '①'],
    ['iso-8859-16', 'aaba', 'Șș'],
    ['koi8-u', 'aebe', 'ўЎ'],
    ['latin1', '8093', '€“'],
  ])('is read as browsers read it: %s', async (charset, hex, text) => {
    const page = Buffer.concat([Buffer.from(`<meta charset="${charset}"><p>`), Buffer.from(hex, 'hex')]);
    const result = await convert(page, { from: 'html', to: 'txt' });
    expect([result.text().normalize(), result.warnings]).toEqual([`${text.normalize()}\n`, []]);
  });

  it.each([
    ['cp949', '8c63b0a1', '똠가'],
    ['big5-hkscs', '9def9dee', '嘅㗎'],
    ['gb18030', '9532823681308436', '𠀀¥'],
  ])('is named by the option, for CSV: %s', async (encoding, hex, text) => {
    const result = await convert(Buffer.from(`612c${hex}`, 'hex'), { from: 'csv', to: 'csv', parse: { encoding } });
    expect([result.text().trim(), result.warnings]).toEqual([`a,${text}`, []]);
  });

  it('is read in the same way in the XML of a package', async () => {
    const parts = unzipSync((await convert('@', { from: 'txt', to: 'docx' })).bytes);
    const xml = Buffer.from(parts['word/document.xml']).toString('latin1');
    const korean = xml.replace(/encoding="[^"]*"/, 'encoding="euc-kr"').replace('>@<', '>\x8c\x63\xb0\xa1<');
    const docx = zipSync({ ...parts, 'word/document.xml': Buffer.from(korean, 'latin1') });
    expect((await convert(docx, { to: 'txt' })).text()).toBe('똠가\n');
  });
});
