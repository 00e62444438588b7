import { strFromU8, unzipSync } from 'fflate';
import { convert, createConverter, map, parse, render } from 'refolio';
import { describe, expect, it, vi } from 'vitest';
import { designedDocx, designedPptx, designedXlsx, STYLED_PAGE } from '../helpers/designed-files.js';
import { cell, documentOf, table } from '../helpers/documents.js';
import { styled, workbook } from '../helpers/workbooks.js';

const hideFigures = (document) =>
  map(document, { run: (run) => (run.type === 'text' ? { ...run, text: run.text.replace(/\d/g, '#') } : run) });
const hiding = createConverter({ transforms: [hideFigures] });

const sheetOf = (bytes) => strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']);
const typedValues = (bytes) =>
  Array.from(sheetOf(bytes).matchAll(/<c (?![^>]*t="s")[^>]*><v>([^<]*)/g), ([, value]) => value);

describe('a transform', () => {
  it.each([
    ['page', () => STYLED_PAGE],
    ['document', designedDocx],
    ['deck', designedPptx],
  ])('sees all of a %s, whatever the output ignores', async (_, make) => {
    const transform = vi.fn((document) => document);
    const converter = createConverter({ transforms: [transform] });
    await converter.convert(make(), { to: 'txt' });
    expect(transform.mock.calls[0][0]).toEqual(await parse(make()));
  });

  it('leaves no figure behind a cell of a workbook', async () => {
    expect(typedValues((await convert(designedXlsx(), { to: 'xlsx' })).bytes)).toContain('91234.5');
    expect(typedValues((await hiding.convert(designedXlsx(), { to: 'xlsx' })).bytes)).toEqual([]);
  });

  it.each([
    ['workbook', designedXlsx, /91234|2025/],
    ['deck', designedPptx, /4172|2874/],
  ])('leaves no figure in the stored %s', async (_, make, figures) => {
    expect((await convert(make(), { to: 'json' })).text()).toMatch(figures);
    expect((await hiding.convert(make(), { to: 'json' })).text()).not.toMatch(figures);
  });

  it('that changes nothing keeps every value, in any locale', async () => {
    const formats = ['#,##0.00', 'd mmmm yyyy', '0.0%', '# ?/?', '0.00E+00', '[h]:mm', '#,##0,"k"', '0;(0);"-"'];
    const file = workbook([formats.map((_, index) => [styled(index + 2, 45720.25), styled(index + 2, 0)])], {
      formats,
    });
    const idle = createConverter({ transforms: [(document) => document] });
    for (const locale of [undefined, 'de', 'fr']) {
      expect(await idle.parse(file, { parse: { locale } })).toEqual(await parse(file, { parse: { locale } }));
    }
  });
});

describe('a typed value', () => {
  const number = (value, format?) => ({ type: 'number', value, format });
  const DAY = { type: 'date', value: '2025-03-04' };
  const written = async (text, value) =>
    typedValues(
      await render(documentOf([table([[cell(text, { value })]])]), 'xlsx', { render: { inferTypes: false } }),
    );

  it.each([
    ['1,280.50', number(1280.5), '1280.5'],
    ['1.280,50 €', number(1280.5), '1280.5'],
    ['(12)', number(-12), '-12'],
    ['12 kg', number(12), '12'],
    ['33%', number(0.333), '0.333'],
    ['4 March 2025', DAY, '45720'],
    ['TRUE', { type: 'boolean', value: true }, '1'],
  ])('is written behind "%s"', async (text, value, stored) => {
    expect(await written(text, value)).toEqual([stored]);
  });

  it.each([
    ['#,###.##', number(1280.5, '#,##0.00')],
    ['5.##', number(5.25, '0.00')],
    ['1250', number(12.5, '0.00')],
    ['12', number(-12)],
    ['hidden', number(0)],
    ['', number(7)],
    ['March 2025', DAY],
    ['####-##-##', DAY],
    ['hidden', { type: 'boolean', value: true }],
  ])('is not written behind "%s"', async (text, value) => {
    expect(await written(text, value)).toEqual([]);
  });
});
