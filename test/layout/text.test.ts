import { describe, expect, test } from 'vitest';
import { paragraph, text } from '../helpers/documents.js';
import { cards, shapesOf, styled, times, typeset } from '../helpers/typeset.js';

const [LEFT, RIGHT] = [20, 280];
const PROSE = times(40, (index) => `word${index}`).join(' ');
const widthOf = ({ x, right }) => right - x;

describe('shaping', () => {
  test('pairs of letters are kerned', async () => {
    const { find } = await typeset(cards([paragraph('AVAVA'), paragraph('AAAVV')]));
    expect(widthOf(find('AVAVA'))).toBeLessThan(widthOf(find('AAAVV')) - 1);
  });

  test('ligatures are copied out as their letters', async () => {
    const { lines } = await typeset('The office staff offer a fitting waffle.');
    expect(lines).toEqual([['The office staff offer a fitting waffle.']]);
  });

  test('Arabic letters join, and so take less room than apart', async () => {
    const { texts } = await typeset(cards([paragraph('سلسبيل'), paragraph([...'سلسبيل'].join('\u200c'))]));
    const [joined, apart] = [texts.filter(({ y }) => y < 40), texts.filter(({ y }) => y > 40)];
    const leftmost = (line) => Math.min(...line.map(({ x }) => x));
    expect(leftmost(joined)).toBeGreaterThan(leftmost(apart) + 10);
  });

  test('Hebrew starts at the right margin and runs leftwards around a number', async () => {
    const { find } = await typeset(cards([paragraph('שלום ', text('150', { bold: true }), ' עולם')]));
    expect(find('שלום').right).toBeCloseTo(RIGHT, 0);
    expect(find('150').x).toBeLessThan(find('שלום').x);
    expect(find('עולם').x).toBeLessThan(find('150').x);
  });

  test('control characters leave no mark', async () => {
    const { lines, warnings } = await typeset([paragraph('be\u0000ll\u0007 rings')]);
    expect({ lines, warnings }).toEqual({ lines: [['bell rings']], warnings: [] });
  });
});

describe('line breaking', () => {
  test.each([
    ['an address', `https://example.com/${'folder/'.repeat(20)}?first=1&second=2`],
    ['one endless word', 'abcdefghij'.repeat(30)],
    ['Chinese', '这是一个很长的句子，没有空格。'.repeat(8)],
  ])('%s wraps within the margins', async (_, source) => {
    const { texts } = await typeset(cards([paragraph(source)]));
    expect(texts.map((each) => each.text).join('')).toBe(source);
    expect(Math.max(...texts.map(({ right }) => right))).toBeLessThanOrEqual(RIGHT + 0.1);
  });

  test('no line of Japanese starts with closing punctuation', async () => {
    const { lines } = await typeset(cards([paragraph('猫だ。'.repeat(60))]));
    expect(lines[0].length).toBeGreaterThan(5);
    expect(lines[0].filter((line) => line.startsWith('。'))).toEqual([]);
  });

  test('Thai breaks between its words', async () => {
    const { lines } = await typeset(cards([paragraph('ประเทศของเรา'.repeat(20))]));
    expect(lines[0].length).toBeGreaterThan(2);
    for (const line of lines[0]) expect(line).toMatch(/^(ประเทศ|ของ|เรา)+$/);
  });

  test('a no-break space holds its words together', async () => {
    const { lines } = await typeset(cards([paragraph('12\u00a0kilometres '.repeat(20))]));
    for (const line of lines[0]) expect(line).toMatch(/^12.*kilometres$/);
  });

  test('a soft hyphen shows only where a line ends at it', async () => {
    const { lines } = await typeset(cards([paragraph(`un\u00adseen ${'x'.repeat(36)} inter\u00adnationalisation`)]));
    expect(lines[0]).toEqual([`unseen ${'x'.repeat(36)} inter-`, 'nationalisation']);
  });

  test('code keeps its indents, and its long lines wrap further in', async () => {
    const source = `a\n\tb\n\t${'call(argument); '.repeat(12)}`;
    const { texts, find } = await typeset(cards([{ type: 'code', text: source }]));
    expect(find('b').x - find('a').x).toBeCloseTo(4 * 0.6 * 9, 1);
    expect(texts.find(({ y }) => y === texts.at(-1).y).x - find('a').x).toBeCloseTo(6 * 0.6 * 9, 1);
    expect(texts.flatMap((each) => each.text.match(/call/g) ?? [])).toHaveLength(12);
    expect(Math.max(...texts.map(({ right }) => right))).toBeLessThan(RIGHT);
  });
});

describe('alignment', () => {
  test('justified lines reach both margins, but the last does not', async () => {
    const { pages } = await typeset(cards([styled(paragraph(PROSE, ' end'), { align: 'justify' })]));
    const ends = pages[0].texts.filter(({ y }, index, all) => all[index + 1]?.y !== y).map(({ right }) => right);
    expect(ends.pop()).toBeLessThan(RIGHT - 5);
    for (const end of ends) expect(end).toBeCloseTo(RIGHT, 0);
  });

  test('a justified line stretches only after its last tab', async () => {
    const { pages, find } = await typeset(cards([styled(paragraph(`1 a\t${PROSE}`), { align: 'justify' })]));
    expect(find('word0').x).toBeCloseTo(LEFT + 36, 1);
    expect(pages[0].texts.findLast(({ y }) => y < 40).right).toBeCloseTo(RIGHT, 0);
  });

  test('tab stops align text by its start, middle, point or end', async () => {
    const tabs = [
      { position: 40 },
      { position: 120, align: 'center' },
      { position: 180, align: 'decimal' },
      { position: 260, align: 'right' },
    ];
    const { find } = await typeset(cards([styled(paragraph('\tstart\tmiddle\t12.5\tend'), { tabs })]));
    expect(find('start').x).toBeCloseTo(LEFT + 40, 1);
    expect((find('middle').x + find('middle').right) / 2).toBeCloseTo(LEFT + 120, 1);
    expect(find('12.5').x + 2 * 5.56).toBeCloseTo(LEFT + 180, 1);
    expect(find('end').right).toBeCloseTo(RIGHT, 1);
  });

  test('a leader fills the gap between its texts, and does not swallow the first', async () => {
    const tabs = [{ position: 260, align: 'right', leader: 'dot' }];
    const { lines } = await typeset(cards([styled(paragraph('Fares\t7'), { tabs })]));
    expect(lines[0][0]).toMatch(/^Fares ?\.{70,} ?7$/);
  });

  test('a hanging indent starts the first line further out', async () => {
    const { texts } = await typeset(cards([styled(paragraph(PROSE), { indentLeft: 30, indentFirst: -30 })]));
    expect(texts.slice(0, 3).map(({ x }) => x)).toEqual([LEFT, LEFT + 30, LEFT + 30]);
  });
});

describe('marks', () => {
  test('superscripts and subscripts are smaller, and leave the baseline', async () => {
    const { find } = await typeset(
      cards([paragraph('x', text('2', { script: 'super' }), text('n', { script: 'sub' }))]),
    );
    expect(find('2').y).toBeLessThan(find('x').y - 2);
    expect(find('n').y).toBeGreaterThan(find('x').y + 1);
    expect(find('2').size).toBeLessThan(8);
  });

  test('a highlight lies behind the text, a strike through it and an underline below it', async () => {
    const marked = text('marked', { underline: true, strike: true, highlight: '#ffff00', color: '#ff0000' });
    const { pages, find } = await typeset(cards([paragraph(marked)]));
    const [highlight, underline, strike] = await shapesOf(pages[0]);
    const { y, right } = find('marked');
    expect([highlight.color, underline.color, strike.color]).toEqual(['#ffff00', '#ff0000', '#ff0000']);
    expect([highlight.top, strike.top, y, underline.top, highlight.bottom]).toSatisfy((levels) =>
      levels.every((level, index) => index === 0 || level > levels[index - 1]),
    );
    expect(underline.right).toBeCloseTo(right, 0);
  });

  test('a cross-reference has the colour of a link, unless the document has looks of its own', async () => {
    const blocks = [paragraph(text('see', { underline: true }, { anchor: 'top' }))];
    const colorIn = async (source) => (await shapesOf((await typeset(source)).pages[0]))[0].color;
    expect([await colorIn(blocks), await colorIn(cards(blocks))]).toEqual(['#1f5fa8', '#000000']);
  });

  test('small capitals are capitals of a smaller size', async () => {
    const { texts } = await typeset(cards(['small', 'all'].map((caps) => paragraph(text('ferry', { caps })))));
    expect(texts).toMatchObject([
      { text: 'FERRY', size: 8 },
      { text: 'FERRY', size: 10 },
    ]);
  });
});
