import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, it } from 'vitest';
import { parseMarkup } from '../../../parsers/html/markup.js';
import { DEFAULT_LIMITS } from '../../../src/contract/limits.js';

const TAGS = 'p b a li pre table tr td colgroup select option script style title textarea svg math template head br';
const PIECES = [
  ...TAGS.split(' ').flatMap((tag) => [`<${tag}>`, `</${tag}>`, `<${tag.toUpperCase()} a="b>c">`]),
  ...[
    'two words',
    ' ',
    '\n',
    '\r\n',
    '\f',
    '\0',
    '\xa0',
    '😀',
    '&amp;',
    '&not',
    '<',
    '>',
    '<!--',
    '-->',
    '<![CDATA[',
    ']]>',
  ],
];
const context = { limits: DEFAULT_LIMITS, checkpoint: async () => {} };

const shapeOf = (node) =>
  node.tagName ? [node.tagName, node.attrs, node.childNodes.map(shapeOf)] : (node.data ?? node.value);

it('builds the tree that parse5 builds alone', async () => {
  const pages = fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: 'max' }).map((pieces) => pieces.join(''));
  const buildsSameTree = fc.asyncProperty(pages, async (page) => {
    const expected = parse(page).childNodes.find((node) => node.tagName);
    expect(shapeOf((await parseMarkup(page, context)).root)).toEqual(shapeOf(expected));
  });
  await fc.assert(buildsSameTree, { seed: 1, numRuns: 2000 });
});
