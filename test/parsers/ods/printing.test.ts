import { convert, parse, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../../helpers/packages.js';
import { cell, chartFrame, element, flatSpreadsheet, number, row, sheet, style } from '../../helpers/spreadsheets.js';
import { typeset } from '../../helpers/typeset.js';

const FARES = [
  ['Route', 'Fare', 'Cost'],
  ['North', 3, 1],
  ['South', 4, 2],
];
const readSection = async (body, parts = {}) => (await parse(flatSpreadsheet(body, parts))).sections[0];
const print = async (body, parts = {}) => typeset(await parse(flatSpreadsheet(body, parts)));

describe('a sheet prints in its own measures', () => {
  test('columns and rows are as large as they say, inside the margins of the page style', async () => {
    const page = 'fo:page-width="400pt" fo:page-height="300pt" fo:margin="30pt"';
    const styles = [
      style('wide', 'table-column', { 'table-column': 'style:column-width="1.5in"' }),
      style('tall', 'table-row', { 'table-row': 'style:row-height="40pt"' }),
      `<style:page-layout style:name="card"><style:page-layout-properties ${page}/></style:page-layout>`,
    ].join('');
    const masters = '<style:master-page style:name="Default" style:page-layout-name="card"/>';
    const body = sheet([
      '<table:table-column table:style-name="wide"/>',
      ['a', 'b'],
      row(['c'], 'table:style-name="tall"'),
    ]);
    const { find, pages } = await print(body, { styles, masters });
    expect([pages[0].width, pages[0].height]).toEqual([400, 300]);
    expect(find('a').x).toBeCloseTo(32.5);
    expect(find('b').x - find('a').x).toBeCloseTo(108);
    expect(find('c').y - find('a').y).toBeCloseTo(40);
  });

  test('pages follow the print range and the breaks, with titles, a header and a footer', async () => {
    const styles = style('turn', 'table-row', { 'table-row': 'fo:break-before="page"' });
    const header =
      '<style:region-left><text:p>R&amp;D <text:sheet-name>???</text:sheet-name></text:p></style:region-left>';
    const footer =
      '<text:p>Page <text:page-number>1</text:page-number> of <text:page-count>99</text:page-count></text:p>';
    const masters = `<style:master-page style:name="Default"><style:header>${header}</style:header><style:footer>${footer}</style:footer></style:master-page>`;
    const rows = [
      element('table:table-header-rows', '', row(FARES[0])),
      FARES[1],
      row(FARES[2], 'table:style-name="turn"'),
    ];
    const { lines } = await print(sheet(rows, 'Fares', 'table:print-ranges="Fares.A1:Fares.B3"'), { styles, masters });
    expect(lines.map((page) => page.join(' '))).toEqual([
      'R&D Fares Route Fare North 3 Page 1 of 2',
      'R&D Fares Route Fare South 4 Page 2 of 2',
    ]);
  });

  test('cells have their looks, and text of no colour is white on a dark fill', async () => {
    const box =
      'fo:background-color="#000080" fo:border-top="2pt dashed #ff0000" fo:wrap-option="wrap" style:rotation-angle="270"';
    const styles = style('ce', 'table-cell', { 'table-cell': box, paragraph: 'fo:text-align="end"' });
    const { blocks } = await readSection(sheet([FARES[0], [cell('table:style-name="ce"', 'North'), 3]]), { styles });
    expect(blocks[0].rows[1].cells[0]).toMatchObject({
      blocks: [{ runs: [{ style: { color: '#ffffff' } }] }],
      style: {
        align: 'right',
        background: '#000080',
        borders: { top: { width: 2, color: '#ff0000', line: 'dashed' } },
      },
      sheetLook: { wraps: true, rotation: -90 },
    });
  });

  test('the lines of a cell stay apart, though it is not set to wrap', async () => {
    const { find } = await print(sheet([[cell('', 'Quay</text:p><text:p>North')]]));
    expect(find('North').y).toBeGreaterThan(find('Quay').y);
  });

  test('a check box shows its state', async () => {
    const forms =
      '<office:forms><form:form><form:checkbox form:id="c" form:label="Paid" form:current-state="checked"/></form:form></office:forms>';
    const shapes =
      '<table:shapes><draw:control draw:control="c" svg:x="70pt" svg:y="60pt" svg:width="80pt" svg:height="14pt"/></table:shapes>';
    const { artwork } = await readSection(sheet([forms, shapes, ...FARES]));
    expect([textOf(artwork), artwork[0].onSheet]).toMatchObject(['☑ Paid', { row: 4, column: 1, x: 6 }]);
  });
});

describe('conditional formats', () => {
  const RED = style('Too_20_high', 'table-cell', { 'table-cell': 'fo:background-color="#ff0000"' });
  const listRed = ({ sheet: { areas } }) =>
    areas.filter(({ layer }) => layer === 'over').map(({ top, bottom, style }) => [top, bottom, style.background]);
  const withRule = (rule) =>
    sheet([
      ...FARES,
      `<calcext:conditional-formats><calcext:conditional-format calcext:target-range-address="Fares.B2:Fares.B3">${rule}</calcext:conditional-format></calcext:conditional-formats>`,
    ]);
  const condition = (value) =>
    `<calcext:condition calcext:apply-style-name="Too high" calcext:value="${value}" calcext:base-cell-address="Fares.B2"/>`;

  test.each(['&gt;3', 'between(MAX(1;4),9)', 'formula-is([.C2]=2)', 'top-elements(1)', 'above-average'])(
    '%s',
    async (value) => {
      expect(listRed(await readSection(withRule(condition(value)), { styles: RED }))).toEqual([[2, 2, '#ff0000']]);
    },
  );

  test('a colour scale', async () => {
    const entry = (type, color) => `<calcext:color-scale-entry calcext:type="${type}" calcext:color="${color}"/>`;
    const rule = element('calcext:color-scale', '', entry('minimum', '#ffffff') + entry('maximum', '#00ff00'));
    expect(listRed(await readSection(withRule(rule)))).toEqual([
      [1, 1, '#ffffff'],
      [2, 2, '#00ff00'],
    ]);
  });

  test('the maps of a cell style, as Excel writes them', async () => {
    const map = '<style:map style:condition="of:cell-content()&gt;3" style:apply-style-name="Too_20_high"/>';
    const body = sheet([['Fare'], ...[3, 4].map((value) => [number(value, 'table:style-name="ce"')])]);
    expect(listRed(await readSection(body, { styles: RED + style('ce', 'table-cell', {}, '', map) }))).toEqual([
      [2, 2, '#ff0000'],
    ]);
  });

  test('one that is not known is a loss in print', async () => {
    const result = await convert(flatSpreadsheet(withRule(condition('is-prime'))), { to: 'pdf' });
    expect(codesOf(result)).toEqual(['CONDITIONAL_FORMAT_SKIPPED']);
  });
});

describe('charts', () => {
  const series = (values, name = '', content = '') =>
    element(
      'chart:series',
      `chart:values-cell-range-address="${values}"${name && ` chart:label-cell-address="${name}"`}`,
      content,
    );
  const categories = (range) =>
    `<chart:axis chart:dimension="x"><chart:title><text:p>Route</text:p></chart:title><chart:categories table:cell-range-address="${range}"/></chart:axis>`;
  const fileWith = (frame) => flatSpreadsheet(sheet([`<table:shapes>${frame}</table:shapes>`, ...FARES]));
  const TITLE = { parts: '<chart:title><text:p>Takings</text:p></chart:title>' };
  const COSTS = [
    ['Route', 'Cost'],
    ['North', '1'],
    ['South', '2'],
  ];

  async function readChart(frame) {
    const table = (await parse(fileWith(frame), { parse: { charts: true } })).sections[0].blocks.at(-1);
    return { ...table, texts: table.rows.map(({ cells }) => cells.map(({ blocks }) => textOf(blocks))) };
  }

  const copied = (value, range) =>
    `<table:table-cell office:value-type="float" office:value="${value}"><draw:g><svg:desc>${range}</svg:desc></draw:g></table:table-cell>`;
  test.each([
    [
      'its own table',
      chartFrame(
        'bar',
        categories('local-table.$A$2:.$A$3') + series('local-table.$C$2:.$C$3', 'local-table.$C$1'),
        FARES,
      ),
    ],
    [
      'its own table, by rows',
      chartFrame(
        'bar',
        categories('local-table.B1:.C1') + series('local-table.B2:.C2', 'local-table.A2'),
        [
          [null, 'North', 'South'],
          ['Cost', 1, 2],
        ],
        {
          styles: style('plot', 'chart', { chart: 'chart:series-source="rows"' }),
        },
      ),
    ],
    [
      'its copy of a sheet that is gone',
      chartFrame(
        'bar',
        categories('Gone.A2:Gone.A3') + series('Gone.F2:Gone.F3'),
        FARES.with(1, ['North', 3, copied(1, 'Gone.F2:Gone.F3')]),
      ),
    ],
    [
      'the sheet, where it has no table',
      chartFrame('bar', categories('Fares.A2:.A3') + series('Fares.C2:.C3', 'Fares.C1'), undefined),
    ],
  ])('a chart takes its values from %s', async (_, frame) => {
    expect((await readChart(frame)).texts).toEqual(COSTS);
  });

  test('a series whose cells are nowhere is a loss', async () => {
    const file = fileWith(chartFrame('bar', series('Gone.A1:.A3'), undefined));
    expect(codesOf(await convert(file, { to: 'md', parse: { charts: true } }))).toEqual(['CHART_VALUES_MISSING']);
  });

  test('the kind, the stacking and the colours are kept', async () => {
    const styles = style('plot', 'chart', { chart: 'chart:vertical="true" chart:percentage="true"' });
    const { chart } = await readChart(chartFrame('bar', '', FARES, { styles }));
    expect(chart).toMatchObject({
      width: 300,
      height: 200,
      groups: [{ kind: 'bar', horizontal: true, stacking: 'share' }],
    });
    expect(chart.groups[0].series.map(({ column, fill }) => [column, fill.color])).toEqual([
      [1, '#004586'],
      [2, '#ff420e'],
    ]);
  });

  test('a scatter chart has its x values first', async () => {
    const domain = '<chart:domain table:cell-range-address="local-table.B2:.B3"/>';
    const { texts } = await readChart(
      chartFrame('scatter', series('local-table.C2:.C3', 'local-table.C1', domain), FARES),
    );
    expect(texts).toEqual([
      ['', 'Cost'],
      ['3', '1'],
      ['4', '2'],
    ]);
  });

  test('a print draws it, and by default Markdown says that it was left out', async () => {
    const file = fileWith(chartFrame('circle', '', FARES, TITLE));
    const document = await parse(file, { parse: { charts: true } });
    expect((await typeset(document)).lines.flat()).toContain('Takings');
    expect(codesOf(await convert(file, { to: 'pdf' }))).toEqual([]);
    expect(codesOf(await convert(file, { to: 'md' }))).toEqual(['CHART_SKIPPED']);
  });
});
