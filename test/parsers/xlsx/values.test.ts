import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf } from '../../helpers/packages.js';
import { shapeOf, sheetPart, styled, workbook } from '../../helpers/workbooks.js';

async function cellOf(value, settings = {}, parse = {}) {
  const result = await read(
    workbook(
      [
        [
          ['Name', 'Value'],
          ['One', value],
        ],
      ],
      settings,
    ),
    { parse },
  );
  const [table] = result.blocks;
  return { ...table.rows[1].cells[1], text: shapeOf(table)[1][1], codes: codesOf(result) };
}

describe('a number shows as in Excel', () => {
  test.each([
    [0.1 + 0.2, 0, '0.3'],
    [1e21, 0, '1E+21'],
    [0.00000012, 0, '0.00000012'],
    [123456789012, 0, '123456789012'],
    [0.256, '0.0%', '25.6%'],
    [1.005, '0.00', '1.01'],
    [-1234567.891, '"$"#,##0.00', '-$1,234,567.89'],
    [-5, '#,##0_);[Red](#,##0)', '(5)'],
    [1234.5, '#,##0.00\\ [$€-407]', '1,234.50 €'],
    [7, '000', '007'],
    [1.25, '# ?/?', '1 1/4'],
    [1.5, '[h]:mm', '36:00'],
    [45720, 'd mmmm yyyy', '4 March 2025'],
    [45720, 14, '2025-03-04'],
  ])('%d in the format %s is %s', async (number, format, text) => {
    expect((await cellOf(styled(2, number), { formats: [format] })).text).toBe(text);
  });

  test('the option locale picks the signs', async () => {
    expect((await cellOf(styled(2, 1234.5), { formats: [4] }, { locale: 'de-DE' })).text).toBe('1.234,50');
  });

  test('the stored value and its format stay beside the text', async () => {
    expect((await cellOf(styled(2, 0.256), { formats: ['0%'] })).value).toEqual({
      type: 'number',
      value: 0.256,
      format: '0%',
    });
  });
});

describe('dates', () => {
  const formats = ['yyyy-mm-dd hh:mm'];

  test.each(['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'])('are the same in the zone %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { text, value } = await cellOf(styled(2, 45725.104166666664), { formats });
    expect([text, value.value]).toEqual(['2025-03-09 02:30', '2025-03-09T02:30:00']);
  });

  test('count from 1904 where the workbook says so', async () => {
    const { text, value } = await cellOf(styled(2, 44258), { formats, settings: '<workbookPr date1904="1"/>' });
    expect([text, value.value]).toEqual(['2025-03-04 00:00', '2025-03-04']);
  });

  test('before March 1900 allow for the leap day that never was', async () => {
    expect((await cellOf(styled(2, 59), { formats })).value.value).toBe('1900-02-28');
  });

  test('can be spelled out, as in strict files', async () => {
    expect((await cellOf({ xml: 's="2" t="d"><v>2025-03-04T09:30:00</v>' }, { formats })).text).toBe(
      '2025-03-04 09:30',
    );
  });
});

describe('a formula', () => {
  test.each([
    ['><f>1+1</f><v>2</v>', '2'],
    ['t="str"><f>A1&amp;"x"</f><v>a &amp; b</v>', 'a & b'],
    ['t="b"><f>1=1</f><v>1</v>', 'TRUE'],
    ['t="e"><f>1/0</f><v>#DIV/0!</v>', '#DIV/0!'],
  ])('%s shows its saved result', async (xml, text) => {
    expect(await cellOf({ xml })).toMatchObject({ text, codes: [] });
  });

  test('without a result is shown itself, with a warning', async () => {
    expect(await cellOf({ xml: '><f>SUM(A1:A2)</f>' })).toMatchObject({
      text: '=SUM(A1:A2)',
      codes: ['FORMULA_UNCALCULATED'],
    });
  });

  test('that makes a link is one', async () => {
    const { blocks } = await cellOf({ xml: 't="str"><f>HYPERLINK("https://example.com/","Go")</f><v>Go</v>' });
    expect(blocks[0].runs).toEqual([{ type: 'text', text: 'Go', link: { url: 'https://example.com/' } }]);
  });
});

describe('text', () => {
  const shared = { xml: 't="s"><v>1</v>' };

  test('that looks like a number is marked as text', async () => {
    expect(await cellOf('007')).toMatchObject({ text: '007', value: { type: 'text' } });
  });

  test('leaves phonetic hints out', async () => {
    const strings = '<si><t>x</t></si><si><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></si>';
    expect((await cellOf(shared, { strings })).text).toBe('東京');
  });

  test('keeps the marks of its runs', async () => {
    const strings = '<si><t/></si><si><r><t xml:space="preserve">a </t></r><r><rPr><b/></rPr><t>b</t></r></si>';
    expect(await markdownOf(workbook([[['H'], [shared]]], { strings }))).toContain('| a **b** |');
  });

  test('undoes escapes of XML and of Excel', async () => {
    expect((await cellOf('a_x000D_&#10;&lt;b&gt; &#x263A; _x005F_x0041_')).text).toBe('a\n<b> ☺ _x0041_');
  });

  test('that is missing from the list is reported', async () => {
    expect((await cellOf(shared)).codes).toEqual(['TEXT_MISSING']);
  });
});

describe('the markup of a sheet', () => {
  const rows = '<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c r="B2"><v>4</v></c></row>';
  const plain = sheetPart('worksheet', `<sheetData>${rows}</sheetData>`);

  test.each([
    ['may leave addresses out', plain],
    ['may carry a prefix', plain.replace(/<(\/?)/g, '<$1s:').replace('xmlns=', 'xmlns:s=')],
    ['may be indented', plain.replaceAll('><', '>\n  <')],
    ['may change its spelling halfway', plain.replace('<c r="B2">', "<c r='B2'>")],
    ['may be UTF-16', new Uint8Array(Buffer.from(`\ufeff${plain}`, 'utf16le'))],
  ])('%s', async (_, xml) => {
    expect((await read(workbook([{ xml }]))).blocks.map(shapeOf)).toEqual([
      [
        ['1', '2'],
        ['3', '4'],
      ],
    ]);
  });

  test('that is cut off is an error', async () => {
    await expect(read(workbook([{ xml: plain.slice(0, -40) }]))).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});
