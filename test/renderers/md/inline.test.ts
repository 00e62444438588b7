import createMarkdownIt from 'markdown-it';
import { renderToString } from 'refolio';
import { describe, expect, test } from 'vitest';
import { documentOf, paragraph, text } from '../../helpers/documents.js';
import { elementsOf, textIn } from '../../helpers/html.js';

const lineOf = async (...parts) => (await renderToString(documentOf([paragraph(...parts)]), 'md')).slice(0, -1);
const bold = (value) => text(value, { bold: true });
const code = (value, link = undefined) => text(value, { code: true }, link);
const linked = (value, url, tooltip = undefined) => text(value, undefined, { url, tooltip });
const math = (tex) => ({ type: 'math', tex });

describe('escaping', () => {
  test.each([
    'snake_case and 2 * 3',
    'https://example.com/a_b_c?x=1&y=2',
    'a < b > c, R&D, C:\\dir, [1], #3',
    'about ~5 or ~6 for $5 or $6',
    '1.5 times',
    '-5 degrees',
  ])('%s needs none', async (value) => {
    expect(await lineOf(value)).toBe(value);
  });

  test.each([
    ['1. a', '1\\. a'],
    ['# a', '\\# a'],
    ['- a', '\\- a'],
    ['> a', '\\> a'],
    ['---', '\\---'],
    ['*a* _b_', '\\*a\\* \\_b\\_'],
    ['[a](b)', '[a\\](b)'],
    ['[a]: b', '\\[a]: b'],
    ['<b> &amp;', '\\<b> \\&amp;'],
    ['a\n===', 'a\n\\==='],
  ])('%j stays a paragraph of text', async (value, expected) => {
    expect(await lineOf(value)).toBe(expected);
    expect(elementsOf(createMarkdownIt({ html: true }).render(expected), 'p').map(({ node }) => textIn(node))).toEqual([
      value,
    ]);
  });
});

describe('marks', () => {
  test.each([
    ['spaces move outside', ['a', bold(' b '), 'c'], 'a **b** c'],
    ['runs that differ only in looks join', [bold('a'), text('b', { bold: true, size: 14 })], '**ab**'],
    ['the longer mark goes outside', [bold('a '), text('b', { bold: true, italic: true }), bold(' c')], '**a *b* c**'],
    ['inside a word', ['un', text('believ', { italic: true }), 'able'], 'un*believ*able'],
    [
      'tags serve beside punctuation, and there only',
      [bold('Note:'), 'a ', bold('b')],
      '<strong>Note:</strong>a **b**',
    ],
    ['and in Japanese', ['日本', bold('「語」'), 'です'], '日本<strong>「語」</strong>です'],
    [
      'and where Markdown has no mark',
      [text('a', { underline: true }), text('2', { script: 'super' })],
      '<u>a</u><sup>2</sup>',
    ],
    ['a code span outgrows its backticks', [code('`a``')], '``` `a`` ```'],
    ['a line break is a backslash', ['a ', { type: 'lineBreak' }, ' - b'], 'a\\\n\\- b'],
  ])('%s', async (_, parts, expected) => {
    expect(await lineOf(...parts)).toBe(expected);
  });
});

describe('links', () => {
  test.each([
    ['spaces in an address', [linked('a', 'my file.md')], '[a](my%20file.md)'],
    ['brackets that pair', [linked('a', '/b_(c)')], '[a](/b_(c))'],
    ['brackets that do not', [linked('[a', '/b)')], '[\\[a](/b\\))'],
    ['a tooltip', [linked('a', '/b', 'Say "c"')], '[a](/b "Say \\"c\\"")'],
    [
      'an address that is its own text',
      [linked('https://example.com', 'https://example.com')],
      '<https://example.com>',
    ],
    ['after an exclamation mark', ['Go!', linked('a', '/b')], 'Go\\![a](/b)'],
    ['code that would make a definition', [code('a]:', { url: '/b' })], '[<code>a\\]:</code>](/b)'],
    ['a script is no link', [linked('a', 'javascript:run()')], 'a'],
  ])('%s', async (_, parts, expected) => {
    expect(await lineOf(...parts)).toBe(expected);
  });
});

describe('formulas', () => {
  test.each([
    ['a price beside one is escaped', [math('x'), ' costs $5'], '$x$ costs \\$5'],
    ['one that touches a digit gets backticks', [math('x'), '2'], '$`x`$2'],
    ['one never holds a tag', [math('a<b>c')], '$a< b>c$'],
  ])('%s', async (_, parts, expected) => {
    expect(await lineOf(...parts)).toBe(expected);
  });
});
