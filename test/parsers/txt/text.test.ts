import { expect, test } from 'vitest';
import { paragraph, read } from '../../helpers/documents.js';

const blocksIn = async (source, parse = {}) => (await read(source, { from: 'txt', parse })).blocks;

test('empty lines part paragraphs, line ends stay, and nothing is markup', async () => {
  expect(await blocksIn('# a\n*b*\n \n\n<c>')).toEqual([
    paragraph('# a', { type: 'lineBreak' }, '*b*'),
    paragraph('<c>'),
  ]);
});

test('"reflow" joins wrapped lines', async () => {
  expect(await blocksIn('one\n  two', { reflow: true })).toEqual([paragraph('one two')]);
});

test('a form feed between texts is a page break', async () => {
  expect(await blocksIn('\fa\f\fb\f')).toEqual([paragraph('a'), { type: 'pageBreak' }, paragraph('b')]);
});

test('columns that are lined up with spaces keep their layout', async () => {
  const text = 'Port     Calls\nLeith    3';
  expect(await blocksIn(text)).toEqual([{ type: 'code', text }]);
});
