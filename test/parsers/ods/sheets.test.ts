import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, parse, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../helpers/folders.js';
import { codesOf } from '../../helpers/packages.js';
import {
  cell,
  chartFrame,
  element,
  flatSpreadsheet,
  number,
  row,
  sheet,
  spreadsheet,
  style,
} from '../../helpers/spreadsheets.js';
import { streamFile, TINY_SIZES } from '../../helpers/streaming.js';
import { workbook } from '../../helpers/workbooks.js';

const FARES = [
  ['Route', 'Fare'],
  ['North', 3],
  ['South', 4.5],
];
const FARES_CSV = 'Route,Fare\nNorth,3\nSouth,4.5\n';
const across = (count) => `table:number-columns-repeated="${count}"`;
const down = (count) => `table:number-rows-repeated="${count}"`;
const HIDDEN = 'table:visibility="collapse"';
const COMMENT = '<office:annotation><dc:creator>Ann</dc:creator><text:p>Too low</text:p></office:annotation>';
const toCsv = (file, options = {}) => convert(file, { to: 'csv', parse: options, render: { lineEnding: 'lf' } });
const csvOf = async (file, options = {}) => (await toCsv(file, options)).text();
const markdownOf = async (file, options = {}) => (await convert(file, { to: 'md', parse: options })).text();

describe('sheets', () => {
  test('zipped and flat files are known by their content, and read as the same workbook in XLSX does', async () => {
    const rows = [['Winter fares, in pounds.'], [], ...FARES];
    const expected = await markdownOf(workbook([{ rows }]));
    for (const make of [spreadsheet, flatSpreadsheet]) expect(await markdownOf(make(sheet(rows)))).toBe(expected);
  });

  test('hidden sheets, rows and columns are opt-in, also inside groups', async () => {
    const columns = `<table:table-column-group><table:table-column ${across(2)}/><table:table-column ${HIDDEN}/></table:table-column-group>`;
    const group = element('table:table-row-group', '', row(['East', 9], 'table:visibility="filter"') + row(FARES[2]));
    const header = element('table:table-header-rows', '', row([...FARES[0], 'Cost']));
    const body = sheet([columns, header, FARES[1], group]) + sheet([['Secret']], 'Old', 'table:style-name="off"');
    const file = spreadsheet(body, { styles: style('off', 'table', { table: 'table:display="false"' }) });
    const result = await toCsv(file);
    expect([result.text(), ...new Set(codesOf(result))]).toEqual([FARES_CSV, 'HIDDEN_SKIPPED']);
    expect(await csvOf(file, { hidden: true, sheet: 1 })).toBe('Route,Fare,Cost\nNorth,3,\nEast,9,\nSouth,4.5,\n');
    expect(await csvOf(file, { sheet: 'old' })).toBe('Secret\n');
  });

  test('a merged cell spans the cells that it covers', async () => {
    const merged = cell('table:number-columns-spanned="2" table:number-rows-spanned="2"', 'Closed');
    const covered = (text = '') => element('table:covered-table-cell', '', text && `<text:p>${text}</text:p>`);
    const rows = [
      ['a', 'b', 'c'],
      [merged, covered('old'), 1],
      [covered(), covered(), 2],
    ];
    const [table] = (await parse(spreadsheet(sheet(rows)))).sections[0].blocks;
    expect(table.rows[1].cells[0]).toMatchObject({ colSpan: 2, rowSpan: 2 });
    expect(table.rows.map(({ cells }) => cells.map(({ blocks }) => textOf(blocks)))).toEqual([
      ['a', 'b', 'c'],
      ['Closed', '1'],
      ['2'],
    ]);
  });

  test("a cell without a style has its column's", async () => {
    const styles = style('strong', 'table-cell', { text: 'fo:font-weight="bold"' });
    const columns = '<table:table-column table:default-cell-style-name="strong"/>';
    const rows = [columns, ...FARES, [cell('table:style-name="Default"', 'West'), 1]];
    expect(await markdownOf(spreadsheet(sheet(rows), { styles }))).toMatch(/\*\*South\*\*[^*]*\| West /);
  });

  test('marks, links and comments are kept', async () => {
    const link = (address, text) => `<text:a xlink:href="${address}">${text}</text:a>`;
    const rows = [
      FARES[0],
      [
        cell(
          '',
          `<text:span text:style-name="slant">See</text:span> ${link('https://a.test/', 'a')} or ${link('https://b.test/', 'b')}`,
        ),
        1,
      ],
      [cell('', link("#'Old fares'.B2", 'Old')), `<table:table-cell>${COMMENT}<text:p>2</text:p></table:table-cell>`],
      [cell('table:formula="of:=HYPERLINK(&quot;https://c.test/&quot;;&quot;c&quot;)"'), 3],
    ];
    const file = spreadsheet(sheet(rows) + sheet(FARES, 'Old fares'), {
      styles: style('slant', 'text', { text: 'fo:font-style="italic"' }),
    });
    const markdown = await markdownOf(file);
    for (const part of [
      '*See* [a](https://a.test/) or [b](https://b.test/)',
      '[Old](#sheet-2)',
      '2[^1]',
      'Too low',
      '[c](https://c.test/)',
    ])
      expect(markdown).toContain(part);
    expect(await markdownOf(file, { comments: false })).not.toContain('Too low');
  });

  test('a text box comes after the table that it starts in', async () => {
    const box =
      '<draw:frame svg:x="0pt" svg:y="15pt" svg:width="90pt" svg:height="20pt"><draw:text-box><text:p>Draft</text:p></draw:text-box></draw:frame>';
    const file = spreadsheet(
      sheet([`<table:shapes>${box}</table:shapes>`, ...FARES, row([], down(9)), ['Port', 'Dues'], ['Leith', 2]]),
    );
    expect(await markdownOf(file)).toMatch(/South[\s\S]*Draft[\s\S]*Leith/);
  });

  test('what is not known is reported, in the workbook, a sheet, a row and a cell', async () => {
    const rows = ['<table:two/>', ...FARES, ['<table:three/>', '<table:table-cell><table:four/></table:table-cell>']];
    const { warnings } = await toCsv(spreadsheet(`<table:one/><table:calculation-settings/>${sheet(rows)}`));
    expect(warnings.map(({ message }) => /table:(\w+)/.exec(message)?.[1])).toEqual(['one', 'two', 'three', 'four']);
  });

  test.each([
    ['without sheets', spreadsheet('')],
    ['that ends inside a sheet', flatSpreadsheet(sheet(FARES)).subarray(0, -150)],
    ['with a row that is not closed', spreadsheet(sheet(['<table:table-row>', ...FARES]))],
  ])('a file %s is malformed', async (_, file) => {
    await expect(parse(file)).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});

describe('repetition', () => {
  const styles = style('grey', 'table-cell', { 'table-cell': 'fo:background-color="#eeeeee"' });
  const GREY = `table:style-name="grey" ${across(16_384)}`;

  test('repeated values fill their places', async () => {
    const file = spreadsheet(sheet([['a', 'b', 'c'], row([number(7, across(2)), 'x'], down(2))]));
    expect(await csvOf(file)).toBe('a,b,c\n7,7,x\n7,7,x\n');
  });

  test.each([
    ['plain', row([cell(across(16_384))], down(1_048_573))],
    ['filled', row([cell(GREY)], down(1_048_573))],
    ['hidden', row([cell(GREY)], `${HIDDEN} ${down(1_048_573)}`)],
    ['past any sheet', row([cell(across(9e15))], down(9e15))],
  ])('a million empty rows, %s, need no room under the limits', async (_, rest) => {
    const file = spreadsheet(sheet([...FARES, rest]), { styles });
    const limits = { tableCells: 50 };
    expect((await convert(file, { to: 'csv', limits, render: { lineEnding: 'lf' } })).text()).toBe(FARES_CSV);
    expect(textOf(await parse((await convert(file, { to: 'pdf', limits })).bytes))).toContain('South');
  });

  test.each([
    ['values', sheet([row([number(1, across(100))], down(100))])],
    ['values over many sheets', sheet([row([1], down(900))]).repeat(3)],
    ['comments', sheet([row([`<table:table-cell ${across(2000)}>${COMMENT}</table:table-cell>`])])],
    ['a long text', sheet([row(['x'.repeat(100_000)], down(10))])],
  ])('repeated %s count against the limit on cells', async (_, body) => {
    await expect(parse(spreadsheet(body), { limits: { tableCells: 1000 } })).rejects.toThrow('tableCells');
  });

  test('a cell beyond the last column is a loss', async () => {
    expect(codesOf(await toCsv(spreadsheet(sheet([...FARES, [cell(across(20_000)), 1]]))))).toEqual(['CELLS_SKIPPED']);
  });
});

describe('a sheet that streams gives what it gives whole', () => {
  const LEDGER = [
    ['Id', 'Name', 'Amount'],
    ...Array.from({ length: 200 }, (_, index) => [index + 1, `Näme ${index}`, index * 2.5]),
  ];
  const far = (...parts) => spreadsheet(sheet(LEDGER.toSpliced(150, 0, ...parts)));
  const spelt = (change) => spreadsheet(sheet(LEDGER) + sheet(LEDGER, 'More'), { change });
  const chart = chartFrame('bar', '', FARES);

  test.each([
    ['several sheets', spelt((xml) => xml)],
    ['a merge across rows', far([cell('table:number-rows-spanned="3"', 'Tall'), 'x', 1])],
    ['a comment', far([1, `<table:table-cell>${COMMENT}</table:table-cell>`, 2])],
    ['a link to a cell', far([1, cell('', '<text:a xlink:href="#Fares.A1">Top</text:a>'), 2])],
    [
      'repeated and hidden rows',
      far(row([1, 'x', 2], down(40)), row([9], `${HIDDEN} ${down(3)}`), row([], `${HIDDEN} ${down(5000)}`)),
    ],
    ['a second table', far(row([], down(5)), ['Port', 'Dues'])],
    ['formulas without results', far([1, cell('table:formula="of:=1+1"')])],
    [
      'another prefix',
      spelt((xml) =>
        xml.replaceAll('table:', 't:').replace('xmlns:table=', 'xmlns:t=').replace('xmlns:t:1.0', 'xmlns:table:1.0'),
      ),
    ],
    ['indented markup', spelt((xml) => xml.replace(/<\/?table:|<text:p>/g, '\n  $&'))],
    [
      'a sheet inside a comment of the XML',
      spelt((xml) => xml.replace('<table:table-row>', `<!-- </table:table>${sheet(LEDGER)} -->$&`)),
    ],
    ['UTF-16', spelt((xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'))],
    [
      'a flat file with a chart in a cell',
      flatSpreadsheet(sheet(LEDGER.with(99, [`<table:table-cell>${chart}</table:table-cell>`, 'x']))),
    ],
  ])('%s', async (_, bytes) => {
    const folder = scratchFolder({ 'in.ods': bytes });
    const { warnings } = await streamFile(
      join(folder, 'in.ods'),
      join(folder, 'out.md'),
      {},
      { ...TINY_SIZES, pieceBytes: 333 },
    );
    const whole = await convert(bytes, { to: 'md' });
    expect(whole.text()).toContain('Näme 199');
    expect([readFileSync(join(folder, 'out.md'), 'utf8'), warnings]).toEqual([whole.text(), whole.warnings]);
  });
});
