import { convert } from 'refolio';
import { expect, test } from 'vitest';

const fromMarkdown = (source, render = {}) => convert(source, { from: 'md', to: 'txt', render });

test.each([
  ['marks are dropped', '# Title\n\n**a** `b`\nc', 'Title\n\na b c\n'],
  ['lists keep their markers', '9. a\n10. b\n    - [x] c', '9. a\n10. b\n    - [x] c\n'],
  ['quotations are marked', '> [!TIP]\n> a', '> TIP\n> a\n'],
  ['columns line up', '| 港 | n |\n|-|-:|\n| Leith | 10 |', '港      n\n-----  --\nLeith  10\n'],
  ['notes follow the text', 'a[^x]\n\n[^x]: b', 'a[1]\n\n[1] b\n'],
  [
    'an address follows its text, unless it is the text',
    '[a **b**](https://example.com/x) <https://example.com>',
    'a b (https://example.com/x) https://example.com\n',
  ],
  [
    'raised and lowered digits stay apart from the others',
    '10<sup>-6</sup> CO<sub>2</sub> 1<sup>st</sup>',
    '10⁻⁶ CO₂ 1st\n',
  ],
  ['controls cannot drive a terminal', 'a\x1b[2Jb', 'a[2Jb\n'],
])('%s', async (_, source, expected) => {
  expect((await fromMarkdown(source)).text()).toBe(expected);
});

test('addresses can be left out', async () => {
  expect((await fromMarkdown('[a](https://example.com)', { linkAddresses: false })).text()).toBe('a\n');
});

test('a table too wide to line up gets tabs', async () => {
  const long = 'x'.repeat(130);
  expect((await fromMarkdown(`a|b\n-|-\n${long}|c`)).text()).toBe(`a\tb\n${long}\tc\n`);
});

test('what plain text cannot show is reported', async () => {
  const result = await fromMarkdown('![Map](data:image/png;base64,AAAA) ~~old~~');
  expect(result.text()).toBe('[Map] old\n');
  expect(result.warnings.map(({ code }) => code)).toEqual(['IMAGE_UNSUPPORTED', 'STRIKE_UNSUPPORTED']);
});
