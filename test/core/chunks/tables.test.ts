import { chunk, convert, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cell, documentOf, paragraph, table, text } from '../../helpers/documents.js';

const textsOf = (blocks, options?) => chunk(documentOf(blocks), options).map((one) => one.text);
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
const HEADER = [
  [cell('Port', { rowSpan: 2 }), cell('Tonnes', { colSpan: 2 })],
  ['2023', '2024'],
];
const freight = (fields) => table([...HEADER, ...numbers(30).map((n) => [`port${n}`, `${n}.1`, `${n}.2`])], fields);

describe("a table's chunks", () => {
  it.each([2, 1, 0])('repeat the caption and both header rows, of which %i are marked', (headerRows) => {
    const texts = textsOf([freight({ headerRows, caption: [text('Freight')] })], { maxSize: 600 });
    expect(texts.length).toBeGreaterThan(2);
    for (const one of texts) expect(one).toMatch(/<caption>Freight<.*Port.*Tonnes.*2023.*2024.*<\/thead>.*port\d/s);
  });

  it('repeat a caption that stands above as a paragraph', () => {
    const texts = textsOf([paragraph('Table 2: Freight'), freight({ headerRows: 2 })], { maxSize: 600 });
    expect(texts.filter((one) => !one.includes('Table 2: Freight'))).toEqual([]);
  });

  it('are pipes under joined headings on request', () => {
    const texts = textsOf([freight({ headerRows: 2 })], { maxSize: 200, complexTables: 'compact' });
    for (const one of texts)
      expect(one).toMatch(/^\| Port \| Tonnes \/ 2023 \| Tonnes \/ 2024 \|\n\| --- .*\n\| port\d+ \| \d/);
  });

  it('repeat a cell that spans more rows than fit', () => {
    const rows = numbers(20).map((n) => (n === 1 ? [cell('North', { rowSpan: 20 }), 'v1'] : [`v${n}`]));
    const texts = textsOf([table([['Region', 'Value'], ...rows], { headerRows: 1 })], { maxSize: 300 });
    expect(texts.filter((one) => !one.includes('North'))).toEqual([]);
    expect(texts.join().match(/v\d+/g)).toEqual(numbers(20).map((n) => `v${n}`));
  });

  it('keep each cell of a row that is too wide under its heading and beside its label', () => {
    const wide = table([
      ['Port', ...numbers(30).map((n) => `head${n}`)],
      ['Oban', ...numbers(30).map((n) => `cell${n}`)],
    ]);
    const texts = textsOf([wide], { maxSize: 200 });
    for (const one of texts) {
      expect(one).toContain('Oban');
      expect(one.match(/(?<=head)\d+/g)).toEqual(one.match(/(?<=cell)\d+/g));
    }
    expect(texts.join().match(/cell\d+/g)).toHaveLength(30);
  });

  it('keep a heading that reaches down beside a row which is too wide', () => {
    const rows = [['Notes', cell('Remarks', { rowSpan: 2 })], ['A long note. '.repeat(20)]];
    expect(textsOf([table(rows, { headerRows: 1 })], { maxSize: 120 }).join()).toContain('Remarks');
  });

  it('do not repeat a first row of amounts', () => {
    const texts = textsOf([table(numbers(30).map((n) => [`port${n}`, `${n}.50`]))], { maxSize: 150 });
    expect(texts.join().match(/port\d+/g)).toEqual(numbers(30).map((n) => `port${n}`));
  });

  it('cite a caption below the table only with the last rows', () => {
    const placed = (top, bottom) => [{ page: 1, box: [0, top, 100, bottom] }];
    const rows = table([['Port'], ['Oban'], ['Mull']]).rows.map((row, at) => ({
      ...row,
      source: placed(at * 10, at * 10 + 10),
    }));
    const below = { type: 'table', rows, caption: [text('Ports')], captionBelow: true, page: 1, source: placed(0, 45) };
    expect(chunk(documentOf([below]), { maxSize: 40 }).map(({ boxes }) => boxes)).toEqual([
      placed(0, 20),
      placed(20, 45),
    ]);
  });

  it('hold no empty rows', () => {
    const sparse = table([['Port'], ['Oban'], ...numbers(50).map(() => ['']), ['Uig']]);
    expect(textsOf([sparse], { maxSize: 50 })).toEqual(['| Port |\n| ---- |\n| Oban |\n| Uig  |']);
  });

  it('may start at a row that cells from above cover whole', () => {
    const covered = table([['Port'], [cell('Oban and Uig', { rowSpan: 3 })], [], [], ['Mull']]);
    expect(textsOf([covered], { maxSize: 30 }).join()).toMatch(/Oban.*Uig.*Mull/s);
  });

  it('say a caption once where it would leave no room', () => {
    const caption = [text('A long caption. '.repeat(11).trim())];
    const texts = textsOf([freight({ headerRows: 2, caption })], { maxSize: 200, complexTables: 'compact' });
    expect(texts.filter((one) => one.includes('caption'))).toHaveLength(1);
  });
});

describe('compact Markdown', () => {
  it('gives each row its merged cells, and says a title once', async () => {
    const html = `<table><thead><tr><th colspan=3>Fares<tr><th>Route<th>Adult<th>Child<tbody>
      <tr><td rowspan=2>Mull<td>8<td>4<tr><td colspan=2>free<tr><td colspan=3>Winter<ul><li>none</ul></table>`;
    const result = await convert(html, { from: 'html', to: 'md', render: { complexTables: 'compact' } });
    expect(result.text()).toBe(
      'Fares\n\n| Route | Adult | Child |\n| --- | --- | --- |\n| Mull | 8 | 4 |\n| Mull | free | free |\n| Winter<br>• none |  |  |\n',
    );
    expect(result.warnings).toMatchObject([{ code: 'TABLE_FLATTENED', loss: false }]);
  });

  it('takes no row of amounts into the header', async () => {
    const document = documentOf([
      table([
        ['Port', cell('Tonnes', { colSpan: 2 })],
        ['Oban', '1,200', '900'],
        ['Uig', '3', '4'],
      ]),
    ]);
    const markdown = await render(document, 'md', { render: { complexTables: 'compact' } });
    expect(Buffer.from(markdown).toString()).toContain('| Port | Tonnes | Tonnes |\n| --- | --- | --- |\n| Oban |');
  });
});
