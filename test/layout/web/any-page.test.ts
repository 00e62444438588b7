import { expect, test } from 'vitest';
import { expectLayout, measure, wordsOn } from '../../helpers/web-pages.js';

const PAGE_HEIGHT = 200;
const SEEDS = 150;

/** None of these hides text, repeats it or moves it off the top of a page. */
const LOOKS = [
  ...['flex', 'grid', 'inline', 'table', 'table-row', 'table-cell', 'flow-root', 'list-item'].map(
    (display) => `display:${display}`,
  ),
  ...['height', 'min-height', 'max-height', 'margin-top', 'margin-bottom', 'padding-top', 'padding-bottom'].flatMap(
    (property) => [0, 30, 190, 450].map((pixels) => `${property}:${pixels}px`),
  ),
  ...['before', 'after', 'inside'].map((side) => `break-${side}:avoid`),
  'break-before:page',
  'break-after:right',
  'float:left;width:40%',
  'float:right',
  'clear:both',
  'display:flex;flex-direction:column',
  'display:flex;flex-wrap:wrap;align-items:center',
  'display:grid;grid-template-columns:1fr 1fr',
  'position:relative',
  'width:60px',
  'border:5px solid',
  'orphans:4;widows:4',
];

/** Makes a seeded page of boxes inside each other, in which each word is a different ideograph. */
function writePage(seed) {
  let state = Math.imul(seed, 2654435761);
  const words = [];
  function below(limit) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  }
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const word = () => words[words.push(String.fromCharCode(0x4e00 + words.length)) - 1];
  function box(depth) {
    const look = some(3, () => LOOKS[below(LOOKS.length)]).join(';');
    const isLeaf = depth > 3 || below(3) === 0;
    const content = isLeaf ? some(6, word).join('<br>') : some(3, () => box(depth + 1)).join('');
    return `<div style="${look}">${content}</div>`;
  }
  return { html: some(4, () => box(0)).join(''), words };
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))('page %i ends, and shows each word once', async (seed) => {
  const { html, words } = writePage(seed);
  const onPages = (await measure(html)).flatMap((page) => page.words.filter(({ y }) => y > 0 && y < PAGE_HEIGHT + 10));
  const shown = onPages.flatMap(({ text }) => text.match(/\p{Script=Han}/gu) ?? []);
  expect(shown.sort().join(''), html).toBe(words.join(''));
});

test.each([
  ['under what overflows an empty box', '<p style="height:0">x<p style="padding-top:190px">y', '"x" 0,12 | "y" 0,12'],
  [
    'with the padding above it, whatever is placed there',
    '<p style="height:180px">x<p style="position:relative;padding-top:10px">y<b style="position:absolute;top:0;height:1px"></b>',
    '"x" 0,12 | "y" 0,22',
  ],
  ['in columns under padding', '<p style="columns:2;padding-top:190px">x', ' | "x" 0,12'],
  [
    'in an item whose margin is longer than a page',
    '<p style="display:flex"><b style="margin-top:450px">x',
    ' |  | "x" 0,62',
  ],
])('a line goes on to a later page %s', (_, body, expected) => expectLayout(body, expected));

test('a forced break is taken once, though the box before it overflows to later pages', async () => {
  const body = `<div style="height:30px">${'x<br>'.repeat(25)}</div><p style="break-before:page">y`;
  expect((await wordsOn(body)).map((words) => words.includes('y'))).toEqual([false, true, false]);
});

test('a page that claims the height of millions is refused', async () => {
  await expect(measure('<p style="height:1000000px">x'.repeat(50))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
