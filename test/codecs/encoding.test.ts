import { textOf } from 'refolio';
import { expect, test } from 'vitest';
import { read } from '../helpers/documents.js';

/** Node only decodes the older encodings, so each character is looked up among all bytes and pairs. */
function encode(text, label) {
  const decoder = new TextDecoder(label);
  const codes = new Map();
  for (let code = 0xfefe; code >= 0; code = code === 0x8140 ? 0xff : code - 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character)));
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const textIn = async (bytes, from = 'txt', parse = {}) => textOf((await read(bytes, { from, parse })).blocks);

test.each([
  ['windows-1252', 'Ort;Straße\nZürich;Bahnhofstraße\nBesançon;Rue de la Liberté'],
  ['windows-1250', 'Miasto;Ulica\nŁódź;Piękna\nGdańsk;Długa'],
  ['windows-1251', 'Город;Улица\nМосква;Тверская\nКазань;Лесная'],
  ['windows-1253', 'Πόλη;Οδός\nΑθήνα;Ερμού\nΠάτρα;Κορίνθου'],
  ['shift_jis', '名前;住所\nみなと商店;東京都の港区'],
  ['gbk', '名称;城市\n海港公司;北京市\n大海商店;上海市'],
  ['euc-kr', '이름;도시\n바다상사;서울시\n한강상회;대전시'],
])('%s is recognised, with a notice', async (label, source) => {
  const { blocks, warnings } = await read(encode(source, label), { from: 'csv' });
  expect(textOf(blocks)).toBe(source.replaceAll(';', '\t'));
  expect(warnings).toMatchObject([{ code: 'ENCODING_GUESSED', loss: false }]);
});

const FORMS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows line ends': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
};

test.each(Object.keys(FORMS))('every text format reads the same with %s', async (form) => {
  const source = '# Café,港\n\n```\na,b\n```\n';
  for (const from of ['md', 'txt', 'csv', 'tsv']) {
    expect((await read(FORMS[form](source), { from })).document).toEqual((await read(source, { from })).document);
  }
});

test("Windows' own punctuation is not read as controls", async () => {
  expect(await textIn(Buffer.from('\x93Fare\x94 \x96 5 \x80', 'latin1'))).toBe('“Fare” – 5 €');
});

test('the option overrules the guess, and a byte-order mark the option', async () => {
  expect(await textIn(Uint8Array.of(0xe9), 'txt', { encoding: 'windows-1251' })).toBe('й');
  expect(await textIn(Buffer.from('\ufeffé'), 'txt', { encoding: 'windows-1251' })).toBe('é');
});

test('one zero byte makes neither UTF-16 nor binary data', async () => {
  expect(await textIn(Buffer.from('Café by the quay\0'))).toContain('Café by the quay');
});

test('a damaged byte in UTF-8 is reported as a loss', async () => {
  const { blocks, warnings } = await read(Buffer.concat([Buffer.from('é ü ñ å '), Buffer.of(0xff)]), { from: 'txt' });
  expect(textOf(blocks)).toBe('é ü ñ å \ufffd');
  expect(warnings).toMatchObject([{ code: 'ENCODING_INVALID', loss: true }]);
});
