import { convert, parse, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../../helpers/packages.js';
import { cell, element, number, sheet, spreadsheet, style } from '../../helpers/spreadsheets.js';

const STYLED = 'table:style-name="ce"';
const part = (name, attributes = '', content = '') => element(`number:${name}`, attributes, content);
const text = (content) => part('text', '', content);
const digits = (decimals, more = '') =>
  part('number', `number:decimal-places="${decimals}" number:min-integer-digits="1" ${more}`);
const dataStyle = (kind, parts, name = 'N', attributes = '') =>
  part(`${kind}-style`, `style:name="${name}" ${attributes}`, parts.join(''));
const when = (condition, name) => `<style:map style:condition="value()${condition}" style:apply-style-name="${name}"/>`;
const long = (name) => part(name, 'number:style="long"');
const typed = (type, value, shown = '', attributes = STYLED) =>
  cell(`${attributes} office:value-type="${type}" office:${type}-value="${value}"`.trim(), shown);

const fileWith = (markup, data = '') =>
  spreadsheet(
    sheet([
      ['Id', 'Value'],
      [1, markup],
    ]),
    { styles: data + style('ce', 'table-cell', {}, 'style:data-style-name="N"') },
  );

async function readCell(markup, data = '', options = {}) {
  const { sections } = await parse(fileWith(markup, data), { parse: options });
  const { blocks, value } = sections[0].blocks[0].rows[1].cells[1];
  return { text: textOf(blocks), ...value };
}

describe('a data style becomes an Excel format', () => {
  const RED = '<style:text-properties fo:color="#ff0000"/>';
  const TIME = [part('hours'), text(':'), long('minutes')];
  test.each([
    ['grouped', 1234.5, dataStyle('number', [digits(2, 'number:grouping="true"')]), '#,##0.00', '1,234.50'],
    ['optional decimals', 1.5, dataStyle('number', [digits(3, 'number:min-decimal-places="1"')]), '0.0##', '1.5'],
    [
      'in thousands',
      45678,
      dataStyle('number', [digits(0, 'number:display-factor="1000"'), text(' k')]),
      '0," k"',
      '46 k',
    ],
    [
      'text among the digits',
      123456,
      dataStyle('number', [
        part(
          'number',
          'number:decimal-places="0" number:min-integer-digits="7"',
          part('embedded-text', 'number:position="4"', '/'),
        ),
      ]),
      '000"/"0000',
      '012/3456',
    ],
    ['percent', 0.125, dataStyle('percentage', [digits(1), text(' %')]), '0.0 %', '12.5 %'],
    [
      'currency',
      3,
      dataStyle('currency', [digits(2), text(' '), part('currency-symbol', '', '€')]),
      '0.00 [$€]',
      '3.00 €',
    ],
    [
      'scientific',
      12345,
      dataStyle('number', [
        part(
          'scientific-number',
          'number:decimal-places="1" number:min-integer-digits="1" number:min-exponent-digits="2"',
        ),
      ]),
      '0.0E+00',
      '1.2E+04',
    ],
    [
      'a fraction',
      2.75,
      dataStyle('number', [part('fraction', 'number:min-integer-digits="0" number:denominator-value="8"')]),
      '# ?/8',
      '2 6/8',
    ],
    [
      'red below zero',
      -4,
      dataStyle('number', [digits(0)], 'P') +
        dataStyle('number', [RED, text('('), digits(0), text(')'), when('&gt;=0', 'P')]),
      '0;[Red](0)',
      '(4)',
    ],
    [
      'a condition of its own',
      150,
      dataStyle('number', [text('many')], 'P') + dataStyle('number', [digits(0), when('&gt;100', 'P')]),
      '[>100]"many";0',
      'many',
    ],
    ['a duration', 1.5, dataStyle('time', TIME, 'N', 'number:truncate-on-overflow="false"'), '[h]:mm', '36:00'],
  ])('%s', async (_, value, data, format, shown) => {
    expect(await readCell(number(value, STYLED), data)).toEqual({ type: 'number', value, format, text: shown });
  });

  test('a currency that the style leaves open is the one that the cell showed', async () => {
    const data = dataStyle('currency', [part('currency-symbol'), digits(0)]);
    expect(await readCell(number(7, STYLED, '£7'), data)).toMatchObject({ format: '[$£]0', text: '£7' });
  });

  test("numbers have the reader's signs, as in any workbook", async () => {
    const [markup, data] = [
      number(1234.5, STYLED, '1.234,50'),
      dataStyle('number', [digits(2, 'number:grouping="true"')]),
    ];
    expect((await readCell(markup, data)).text).toBe('1,234.50');
    expect((await readCell(markup, data, { locale: 'de-DE' })).text).toBe('1.234,50');
  });

  test('a date keeps the names that its author saw, and stays a date in XLSX', async () => {
    const data = dataStyle('date', [
      part('day'),
      text('. '),
      part('month', 'number:textual="true" number:style="long"'),
      text(' '),
      long('year'),
    ]);
    const markup = typed('date', '2025-03-04', '4. März 2025');
    expect(await readCell(markup, data)).toEqual({
      type: 'date',
      value: '2025-03-04',
      format: 'd. mmmm yyyy',
      text: '4. März 2025',
    });
    const { sections } = await parse((await convert(fileWith(markup, data), { to: 'xlsx' })).bytes);
    expect(sections[0].blocks[0].rows[1].cells[1].value).toMatchObject({ type: 'date', value: '2025-03-04' });
  });

  test('what Excel has no code for shows as it last did, or else warns', async () => {
    const data = dataStyle('date', [part('quarter'), text(' '), long('year')]);
    expect((await readCell(typed('date', '2025-03-04', 'Q1 2025'), data)).text).toBe('Q1 2025');
    expect(codesOf(await convert(fileWith(typed('date', '2025-03-04'), data), { to: 'md' }))).toEqual([
      'NUMBER_FORMAT_UNKNOWN',
    ]);
  });

  test('the bare value that a library wrote as text does not beat the style', async () => {
    expect((await readCell(number(2.5, STYLED, '2.5'), dataStyle('number', [digits(2)]))).text).toBe('2.50');
  });
});

describe('a cell without a data style', () => {
  const formula = 'table:formula="of:=[.A2]"';
  test.each([
    ['a number has no dust', number('0.30000000000000004'), '0.3', 'number'],
    ['a number has all its digits', number('0.333333333333333', '', '0.33'), '0.333333333333333', 'number'],
    ['a text without a paragraph', typed('string', 'Quay &amp; dock', '', ''), 'Quay & dock', undefined],
    ['a text that looks like a number', typed('string', '007', '', ''), '007', 'text'],
    ['a paragraph without a type', cell('', 'Quay'), 'Quay', undefined],
    ['a date and time', typed('date', '2025-03-04T09:30:00', '', ''), '2025-03-04 09:30:00', 'date'],
    ['a date before 1900', typed('date', '1850-06-01', '', ''), '1850-06-01', 'text'],
    ['a duration', typed('time', 'P1DT6H05M', '', ''), '30:05:00', 'number'],
    ['a time below zero', typed('time', '-PT30H', '-30:00', ''), '-30:00', 'number'],
    ['a truth value in another language', typed('boolean', 'true', 'WAHR', ''), 'TRUE', 'boolean'],
    [
      'a truth value where numbers belong',
      cell('office:value-type="boolean" office:value="false"'),
      'FALSE',
      'boolean',
    ],
    ['a percentage', cell('office:value-type="percentage" office:value="0.25"'), '25.00%', 'number'],
    ['an amount', cell('office:value-type="currency" office:currency="EUR" office:value="3"'), '3.00 EUR', 'number'],
    ['a formula that gave a truth value', number(1, formula, 'TRUE'), 'TRUE', 'boolean'],
    ['a formula that took its format from other cells', number(0.5, formula, '50%'), '50%', 'number'],
    [
      'an error',
      cell(`${formula} office:value-type="string" office:string-value="" calcext:value-type="error"`, '#N/A'),
      '#N/A',
      undefined,
    ],
    ['an error that is stored as 0', number(0, formula, '#DIV/0!'), '#DIV/0!', undefined],
    ['a formula that gave no text', `<table:table-cell ${formula}><text:p/></table:table-cell>`, '', undefined],
    [
      'spaces, tabs and lines',
      cell('', 'a<text:s text:c="2"/>b<text:tab/>c<text:line-break/>d</text:p><text:p>é'),
      'a  b\tc\nd\né',
      undefined,
    ],
  ])('%s', async (_, markup, shown, type) => {
    const read = await readCell(markup);
    expect([read.text, read.type]).toEqual([shown, type]);
  });

  test('a formula without a result is shown, with a warning', async () => {
    const markup = cell(`table:formula="of:=IF([$'Old fares'.A1:.B2];&quot;a;b&quot;;[.$C$3])"`);
    expect((await readCell(markup)).text).toBe(`=IF('Old fares'!A1:B2,"a;b",$C$3)`);
    expect(codesOf(await convert(fileWith(markup), { to: 'md' }))).toEqual(['FORMULA_UNCALCULATED']);
  });
});
