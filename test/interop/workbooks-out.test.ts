import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cell, heading, paragraph, text } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';
import { libreOffice } from '../helpers/programs.js';
import { headed, openOds, writeBook } from '../helpers/written-books.js';

/** Each with the type and value that LibreOffice must find, and its format where the text does not tell it. */
const VALUES = [
  ['42', 'float', '42'],
  ['1,234.50', 'float', '1234.5'],
  ['12.5%', 'percentage', '0.125'],
  ['2025-03-04', 'date', '2025-03-04'],
  ['2025-03-04 09:30', 'date', '2025-03-04T09:30:00'],
  ['(1,204.50)', 'float', '-1204.5', '#,##0.00;[Red](#,##0.00)'],
  ['3.20 €', 'currency', '3.2', '0.00 [$€-2]'],
  ['1.23E+04', 'float', '12345', '0.00E+00'],
  ['2 3/4', 'float', '2.75', '# ?/?'],
  ['123-45-6789', 'float', '123456789', '000-00-0000'],
  ['1.5M', 'float', '1500000', '0.0,,"M"'],
  ['42:00', 'time', 'PT42H00M00S', '[h]:mm'],
  ['=1+1', 'string', undefined],
  ['Север 港 😀', 'string', undefined],
];

function valueCell([shown, type, value, format]) {
  return format
    ? cell(shown, { value: { type: 'number', value: type === 'time' ? 1.75 : Number(value), format } })
    : shown;
}

const EXTRAS = [
  [cell('Both', { colSpan: 2, style: { background: '#123456', align: 'right' } })],
  [
    { blocks: [paragraph('plain ', text('bold', { bold: true }), { type: 'noteReference', note: 'c' })] },
    cell(text('Map', undefined, { url: 'https://example.com/map' })),
  ],
  ['TRUE', { blocks: [paragraph({ type: 'image', asset: 'quay' })] }],
  ['я😀'.repeat(3000), 'a\tb'],
];
const FIELDS = {
  metadata: { title: 'Тарифы', custom: { Quay: 'Nørre' } },
  assets: { quay: { mediaType: 'image/png', bytes: solidPng(40, 30) } },
  notes: { c: { kind: 'comment', author: 'Zoë', blocks: [paragraph('Closed in winter')] } },
};

describe.each(['ods', 'xls'])('LibreOffice reads %s', (format) => {
  test('with its values, types, formats, looks, links, comments and pictures', async () => {
    const values = headed([['Value'], ...VALUES.map((entry) => [valueCell(entry)])]);
    const blocks = [heading(1, 'Values'), values, heading(1, 'Extras'), headed([['A', 'B'], ...EXTRAS])];
    const folder = scratchFolder({ [`book.${format}`]: (await writeBook(format, blocks, FIELDS)).bytes });
    const saved = libreOffice(join(folder, `book.${format}`), 'ots');
    const { content: root, meta } = openOds(readFileSync(saved));
    const [first, second] = root.all('table:table');
    const filledIn = (sheet) => sheet.all('table:table-cell').filter((node) => node.children.length > 0);

    const found = filledIn(first)
      .slice(1)
      .map((node) => {
        const {
          'office:value-type': type,
          'office:value': number,
          'office:date-value': date,
          'office:time-value': time,
        } = node.attributes;
        expect(node.attributes['table:formula']).toBeUndefined();
        return [node.one('text:p').own, type, number ?? date ?? time];
      });
    expect(found).toEqual(VALUES.map((entry) => entry.slice(0, 3)));
    expect(root.values('table:table', 'table:name')).toEqual(['Values', 'Extras']);
    expect(first.one('table:table-header-rows').one('text:p').own).toBe('Value');

    const [, , merged, rich, link, truth, picture, long] = filledIn(second);
    const styleOf = (name) => root.all('style:style').find(({ attributes }) => attributes['style:name'] === name);
    const looks = styleOf(merged.attributes['table:style-name']);
    expect(merged.attributes['table:number-columns-spanned']).toBe('2');
    expect(looks.values('style:table-cell-properties', 'fo:background-color')).toEqual(['#123456']);
    expect(looks.values('style:paragraph-properties', 'fo:text-align')).toEqual(['end']);
    const bold = rich.all('text:span').find(({ own }) => own === 'bold');
    expect(styleOf(bold.attributes['text:style-name']).values('style:text-properties', 'fo:font-weight')).toEqual([
      'bold',
    ]);
    expect(JSON.stringify(rich.one('office:annotation'))).toContain('Closed in winter');
    expect(link.values('text:a', 'xlink:href')).toEqual(['https://example.com/map']);
    // It reads a truth value of any XLS file as a formula.
    expect(truth.attributes).toMatchObject(
      format === 'ods' ? { 'office:boolean-value': 'true' } : { 'table:formula': 'of:=TRUE()' },
    );
    expect(picture.one('draw:image')).toBeDefined();
    expect(long.one('text:p').own).toBe(EXTRAS[3][0]);
    expect([meta.one('dc:title').own, meta.one('meta:user-defined').own]).toEqual(['Тарифы', 'Nørre']);
  });
});
