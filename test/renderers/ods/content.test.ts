import { format as show } from 'numfmt';
import { describe, expect, test } from 'vitest';
import { cell, heading, paragraph, read, table, text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { headed, openOds, writeBook } from '../../helpers/written-books.js';

async function written(blocks, fields?) {
  const { bytes, codes } = await writeBook('ods', blocks, fields);
  const file = openOds(bytes);
  const styleOf = (node) =>
    file.content
      .all('style:style')
      .find(({ attributes }) => attributes['style:name'] === node.attributes['table:style-name']);
  return { ...file, bytes, codes, styleOf, cells: file.content.all('table:table-cell') };
}

const formatted = (value, format) =>
  table([
    ['Route', cell(show(format, value).trim().replace(/ +/g, ' '), { value: { type: 'number', value, format } })],
    ['a', 'b'],
  ]);

describe('styles', () => {
  test('have names for headings, code and the header, from which automatic ones differ', async () => {
    const { cells, styles, styleOf } = await written([
      heading(2, 'Fares'),
      { type: 'code', text: 'x = 1' },
      headed([
        ['Route', cell('Seats', { style: { bold: false } })],
        ['North', 'Many'],
      ]),
    ]);
    const named = (name) => styles.all('style:style').find(({ attributes }) => attributes['style:name'] === name);
    const withText = (wanted) => cells.find((node) => node.one('text:p')?.own === wanted);
    expect(named(withText('Route').attributes['table:style-name']).attributes['style:display-name']).toBe(
      'Table Heading',
    );
    expect(withText('North').attributes['table:style-name']).toBeUndefined();
    const parents = ['Seats', 'Fares', 'x = 1'].map(
      (each) => styleOf(withText(each)).attributes['style:parent-style-name'],
    );
    expect(parents.map((name) => named(name).attributes['style:display-name'])).toEqual([
      'Table Heading',
      'Heading 2',
      'Code',
    ]);
    expect(styleOf(withText('Seats')).values('style:text-properties', 'fo:font-weight')).toEqual(['normal']);
  });

  test('are shared by cells that look alike', async () => {
    const shaded = () => cell('a', { style: { background: '#abcdef' } });
    const { cells } = await written([table([[shaded(), shaded()]])]);
    expect(cells.map(({ attributes }) => attributes['table:style-name'])).toEqual(['ce1', 'ce1']);
  });
});

describe('a number format', () => {
  test.each([
    ['0.0%', 0.125, { 'office:value-type': 'percentage', 'office:value': '0.125' }],
    ['#,##0.00 [$€-407]', 3.2, { 'office:value-type': 'currency', 'office:value': '3.2' }],
    ['[h]:mm', 1.75, { 'office:value-type': 'time', 'office:time-value': 'PT42H0M0S' }],
    ['0.0"%"', 12.5, { 'office:value-type': 'float', 'office:value': '12.5' }],
  ])('%s gives its cell a type', async (format, value, attributes) => {
    expect((await written([formatted(value, format)])).cells[1].attributes).toMatchObject(attributes);
  });

  test.each([
    '#,##0.00;[Red]-#,##0.00',
    '0.0#',
    '00000',
    '0.00E+00',
    '##0.0E+0',
    '# ??/??',
    '?/8',
    '000"-"00"-"0000',
    '0.0,"K"',
    '[>1000]"many";[<0]"none";0',
    '0;(0);"nil";@',
    'h:mm AM/PM',
    '[mm]:ss.00',
  ])('%s reads back as it was', async (format) => {
    const { bytes, codes } = await written([formatted(12.5, format)]);
    const { blocks } = await read(bytes);
    expect([blocks.find(({ rows }) => rows).rows[0].cells[1].value.format, codes]).toEqual([format, []]);
  });

  test('names its language and calendar', async () => {
    const { content } = await written([
      formatted(45_720, '[$-C07]d. mmmm yyyy'),
      table([[cell('2025-03-04', { value: { type: 'date', value: '2025-03-04', format: '[$-411]ge.m.d' } })]]),
    ]);
    const languages = content
      .all('number:date-style')
      .map(({ attributes }) => `${attributes['number:language']}-${attributes['number:country']}`);
    expect(languages).toEqual(['de-AT', 'ja-JP']);
    expect(content.values('number:era', 'number:calendar')).toEqual(['gengou']);
  });

  test('warns where a style cannot say all of it', async () => {
    expect((await written([formatted(1.25, '0.0" and "0')])).codes).toEqual(['NUMBER_FORMAT_REPLACED']);
  });
});

describe('unlike Excel, it holds', () => {
  const linked = (name) => text(name, undefined, { url: `https://example.com/${name}` });
  const linksIn = ({ content }) => content.all('text:a').map(({ own, attributes }) => [own, attributes['xlink:href']]);

  test('several links in a text', async () => {
    const file = await written([paragraph(linked('a'), ' and ', linked('b'))]);
    expect(linksIn(file)).toEqual([
      ['a', 'https://example.com/a'],
      ['b', 'https://example.com/b'],
    ]);
  });

  test('the links of a paragraph that goes on in further rows', async () => {
    const file = await written([paragraph(linked('a'), ' word'.repeat(8000), linked('b'))]);
    expect(linksIn(file).map(([name]) => name)).toEqual(['a', 'b']);
    expect(file.cells.length).toBeGreaterThan(10);
  });

  test('a text of any length, and a date before 1900', async () => {
    const old = cell('1850-03-04', { value: { type: 'date', value: '1850-03-04' } });
    const { cells, codes } = await written([table([['x'.repeat(40_000), old]])]);
    expect([cells[0].one('text:p').own.length, cells[1].attributes['office:date-value'], codes]).toEqual([
      40_000,
      '1850-03-04',
      [],
    ]);
  });
});

test('every row has a cell for each column, and covered ones under a merge', async () => {
  const { content } = await written([table([[cell('Big', { colSpan: 2, rowSpan: 2 }), 'a'], [''], ['', '', 'b']])]);
  const describeCell = ({ name, attributes }) =>
    name.includes('covered') ? '-' : (attributes['table:number-columns-repeated'] ?? '1');
  expect(content.all('table:table-row').map(({ children }) => children.map(describeCell).join(''))).toEqual([
    '1-1',
    '--1',
    '21',
  ]);
});

test('the header is frozen, and repeats in print', async () => {
  const { content, settings } = await written([headed([['Route'], ['North']])]);
  const items = Object.fromEntries(
    settings.all('config:config-item').map(({ attributes, own }) => [attributes['config:name'], own]),
  );
  expect(items).toMatchObject({ VerticalSplitMode: '2', VerticalSplitPosition: '1' });
  expect(
    content
      .one('table:table-header-rows')
      .all('text:p')
      .map(({ own }) => own),
  ).toEqual(['Route']);
});

test('a picture is cropped, and can be a link', async () => {
  const image = { type: 'image', asset: 'quay', crop: { left: 0.5 }, link: { url: 'https://example.com/' } };
  const { content, members } = await written([paragraph(image)], {
    assets: { quay: { mediaType: 'image/png', bytes: solidPng(40, 20) } },
  });
  expect(content.one('draw:a').one('draw:frame').attributes).toMatchObject({
    'svg:width': '15pt',
    'svg:height': '15pt',
  });
  expect(content.values('style:graphic-properties', 'fo:clip')).toEqual(['rect(0pt, 0pt, 0pt, 15pt)']);
  expect(members).toHaveProperty([content.one('draw:image').attributes['xlink:href']]);
});
