import { describe, expect, test } from 'vitest';
import { cell, paragraph, table } from '../helpers/documents.js';
import { cards, linesOf, shapesOf, times, typeset } from '../helpers/typeset.js';

const NO_PADDING = { top: 0, right: 0, bottom: 0, left: 0 };
/** Without lines or padding, so that each line of a cell is one of the page's ten. */
const bare = (rows, fields = {}, style = {}) =>
  table(rows, { ...fields, style: { borders: {}, cellPadding: NO_PADDING, ...style } });
const widths = (...values) => ({ columns: values.map((width) => ({ width })) });

describe('widths', () => {
  test('columns take the points and shares that they are given', async () => {
    const { find } = await typeset(cards([bare([['a', 'b', 'c']], widths(40, '50%', undefined), { width: '100%' })]));
    expect(['a', 'b', 'c'].map((text) => find(text).x)).toEqual([20, 60, 190]);
  });

  test('a column of prose wraps before a column of dates does', async () => {
    const { find } = await typeset([table([['2 November 2026', 'word '.repeat(80)]])]);
    expect(find('2 November 2026').right).toBeLessThan(find('word').x);
  });

  test('columns align their text, and numbers stand at the right', async () => {
    const columns = [{ width: 100, align: 'center' }, { width: 100 }];
    const { find } = await typeset(
      cards([bare([['mid', cell('7', { value: { type: 'number', value: 7 } })]], { columns })]),
    );
    expect((find('mid').x + find('mid').right) / 2).toBeCloseTo(70, 1);
    expect(find('7').right).toBeCloseTo(220, 1);
  });

  test('a right-to-left table has its first column at the right', async () => {
    const { find } = await typeset(cards([bare([['first', 'second']], widths(100, 50), { direction: 'rtl' })]));
    expect(find('first').right).toBeCloseTo(280, 1);
    expect(find('second').right).toBeCloseTo(180, 1);
  });
});

describe('direction', () => {
  test('a table without looks runs the way of its first row', async () => {
    const { find } = await typeset([
      table([
        ['שם', 'מחיר'],
        ['first', 'second'],
      ]),
    ]);
    expect(find('second').x).toBeLessThan(find('first').x);
  });
});

describe('wide tables', () => {
  const wide = (count) => table(times(2, (row) => times(count, (column) => `value${row}-${column}`)));
  const amidText = (block) => [...times(3, () => paragraph('Text')), block];

  test('one amid text shrinks', async () => {
    const { pages, find } = await typeset(amidText(wide(11)));
    expect(find('value0-10').y).toBe(find('value0-0').y);
    expect(find('value0-10').size).toBeLessThan(9);
    expect(pages[0].width).toBeLessThan(pages[0].height);
  });

  test('one on its own turns the page, unless the orientation is given', async () => {
    expect((await typeset([wide(14)])).pages[0].width).toBeCloseTo(842, 0);
    expect((await typeset([wide(14)], { page: { orientation: 'portrait' } })).pages[0].width).toBeCloseTo(595, 0);
  });

  test('one that would be too small to read goes on below, with its first column again', async () => {
    const { texts, pages } = await typeset(amidText(wide(40)));
    const values = texts.map(({ text }) => text).filter((text) => text.startsWith('value'));
    expect(new Set(values).size).toBe(80);
    expect(values.filter((text) => text === 'value1-0').length).toBeGreaterThan(2);
    expect(Math.min(...texts.map(({ size }) => size))).toBeGreaterThanOrEqual(5.99);
    expect(Math.max(...texts.map(({ right }) => right))).toBeLessThan(pages[0].width - 60);
  });
});

describe('over pages', () => {
  const rows = (count) => times(count, (index) => [`row${index + 1}`]);

  test('header rows repeat', async () => {
    const { lines } = await typeset(cards([bare([['head'], ...rows(20)], { headerRows: 1 })]));
    expect(lines.map((page) => page.slice(0, 2).join())).toEqual(['head,row1', 'head,row10', 'head,row19']);
  });

  test('a header row does not end a page', async () => {
    const { lines } = await typeset(cards([linesOf('a', 9), bare([['head'], ...rows(2)], { headerRows: 1 })]));
    expect(lines[1]).toEqual(['head', 'row1', 'row2']);
    expect(lines[0]).not.toContain('head');
  });

  test('a row taller than a page splits', async () => {
    const { lines } = await typeset(
      cards([bare([[{ blocks: [linesOf('a', 25)] }, 'side'], ['next']], widths(50, 50))]),
    );
    expect(lines.flat()).toEqual(['a1 side', ...times(24, (index) => `a${index + 2}`), 'next']);
    expect(lines).toHaveLength(3);
  });

  test('a row that is kept together moves whole', async () => {
    const block = bare([['first'], [{ blocks: [linesOf('a', 10)] }]]);
    block.rows[1].keepTogether = true;
    expect((await typeset(cards([block]))).lines.map((page) => page.length)).toEqual([1, 10]);
  });

  test('a cell that spans rows crosses pages, with its text and shading', async () => {
    const spanning = { blocks: [linesOf('s', 13)], rowSpan: 15, style: { background: '#00ff00' } };
    const [first, ...others] = rows(15);
    const { pages, find } = await typeset(cards([bare([[spanning, ...first], ...others], widths(50, 50))]));
    expect(find('s11')).toMatchObject({ page: 2, x: 20, y: find('row11').y });
    expect(find('row11').x).toBe(70);
    expect(await shapesOf(pages[1])).toEqual([{ color: '#00ff00', left: 20, top: 20, right: 70, bottom: 120 }]);
  });

  test('a table inside a cell splits too, and repeats its own header', async () => {
    const inner = bare([['head'], ...rows(12)], { headerRows: 1 });
    const { lines } = await typeset(cards([bare([[{ blocks: [inner] }]])]));
    expect(lines[1]).toEqual(['head', 'row10', 'row11', 'row12']);
  });
});

describe('cells', () => {
  test('spans and vertical alignment place the text', async () => {
    const middle = cell('middle', { rowSpan: 3, style: { verticalAlign: 'middle' } });
    const rows = [[middle, cell('both', { colSpan: 2, style: { align: 'right' } })], ['a', 'b'], ['c']];
    const { find } = await typeset(cards([bare(rows, widths(50, 50, 50))]));
    expect(find('middle').y).toBe(find('a').y);
    expect(find('both').right).toBeCloseTo(170, 1);
  });

  test('neighbours share a line, which takes room between them', async () => {
    const innerBorders = { horizontal: { width: 4, color: '#ff0000' } };
    const block = bare(
      times(2, (row) => [`a${row}`, `b${row}`]),
      widths(50, 50),
      { innerBorders },
    );
    const { pages, find } = await typeset(cards([block]));
    expect(await shapesOf(pages[0])).toEqual([{ color: '#ff0000', left: 20, top: 42, right: 120, bottom: 42 }]);
    expect(find('a1').y - find('a0').y).toBe(24);
  });
});
