import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { chartPart, codesOf, DIAGRAM, markdownOf } from '../../helpers/packages.js';
import { solidPng } from '../../helpers/pictures.js';
import { content, frame, p, picture, pptx, r, shape, solid, title } from './markup.js';

const NO_BULLET = '<a:buNone/>';
const firstBox = async (file) => (await read(file)).blocks[0];

describe('text', () => {
  it('nests the bullets that the master gives', async () => {
    expect(await markdownOf(pptx([content(p('a'), p('b', 'lvl="1"'), p(''), p('c'))]))).toBe('- a\n  - b\n- c');
  });

  it('lets the layout, the shape and the paragraph overrule them', async () => {
    const plain = `<a:bodyPr/><a:lstStyle><a:lvl1pPr>${NO_BULLET}</a:lvl1pPr></a:lstStyle>`;
    const layout = shape('', { placeholder: 'idx="1"', body: plain }) + shape('', { placeholder: 'idx="2"' });
    const slide = [
      shape('a', { placeholder: 'idx="1"', at: [0, 0, 99, 9] }),
      shape(p('b') + p('c', '', NO_BULLET), { placeholder: 'idx="2"', at: [0, 100, 99, 9] }),
      shape('d', { placeholder: 'idx="2"', body: plain, at: [0, 200, 99, 9] }),
    ];
    expect(await markdownOf(pptx([slide.join('')], { layout }))).toBe('a\n\n- b\n\nc\n\nd');
  });

  it('does not take a placeholder without type or index for the title', async () => {
    expect(await markdownOf(pptx([shape('a', { placeholder: '' })]))).toBe('- a');
  });

  it('counts by position, and starts again after another paragraph', async () => {
    const item = (text, attributes = '') => p(text, attributes, '<a:buAutoNum type="arabicPeriod"/>');
    const slide = content(item('a'), item('b', 'lvl="1"'), item('c'), p('d', '', NO_BULLET), item('e'));
    expect(await markdownOf(pptx([slide]))).toBe('1. a\n   1. b\n2. c\n\nd\n\n1. e');
  });

  it('keeps the start and the form of numbers', async () => {
    const { blocks } = await firstBox(
      pptx([content(p('a', '', '<a:buAutoNum type="romanLcParenBoth" startAt="4"/>'))]),
    );
    expect(blocks).toMatchObject([{ start: 4, numbering: 'lowerRoman', items: [{ label: '(iv)' }] }]);
  });

  it('reads marks, links and signs', async () => {
    const runs =
      r('a', 'b="1"') +
      r(' b', 'i="1"') +
      r(' c', 'u="sng"', '<a:hlinkClick r:id="site"/>') +
      r(' \uf0fc', '', '<a:sym typeface="Wingdings"/>');
    const file = pptx([{ shapes: shape(p(runs)), related: [['site', 'hyperlink', 'https://example.com/']] }]);
    expect((await markdownOf(file)).replace('[ c', ' [c')).toBe('**a** *b* [c](https://example.com/) ✓');
  });

  it('makes one plain heading of a title in several lines', async () => {
    const slide = title(p(`${r('Night')}<a:br/>${r('tram')}`) + p('routes'));
    expect(await markdownOf(pptx([slide]))).toBe('## Night tram routes');
  });

  it('reads an equation once', async () => {
    const math =
      '<a14:m><m:oMath><m:sSup><m:e><m:r><a:rPr/><m:t>x</m:t></m:r></m:e><m:sup><m:r><m:t>2</m:t></m:r></m:sup></m:sSup></m:oMath></a14:m>';
    const both = `<mc:AlternateContent><mc:Choice Requires="a14">${shape(p(math))}</mc:Choice><mc:Fallback>${shape('x2')}</mc:Fallback></mc:AlternateContent>`;
    expect(await markdownOf(pptx([both]))).toBe('$x^{2}$');
  });
});

describe('tables', () => {
  const tc = (text, attributes = '', looks = '') =>
    `<a:tc ${attributes}><a:txBody>${p(text)}</a:txBody><a:tcPr>${looks}</a:tcPr></a:tc>`;
  const table = (rows, properties = '') =>
    pptx([
      frame(
        `<a:tbl><a:tblPr firstRow="1" bandRow="1">${properties}</a:tblPr>${rows.map((row) => `<a:tr>${row}</a:tr>`).join('')}</a:tbl>`,
      ),
    ]);

  it('keeps merges and the header row', async () => {
    const rows = [
      tc('a', 'gridSpan="2"') + tc('', 'hMerge="1"'),
      tc('b', 'rowSpan="9"') + tc('c'),
      tc('', 'vMerge="1"') + tc('d'),
    ];
    expect((await firstBox(table(rows))).blocks).toMatchObject([
      {
        headerRows: 1,
        rows: [
          { cells: [{ colSpan: 2 }] },
          { cells: [{ rowSpan: 2 }, {}] },
          { cells: [{ blocks: [{ runs: [{ text: 'd' }] }] }] },
        ],
      },
    ]);
  });

  it("knows PowerPoint's usual style where a file only names it, and lays a cell's own fill over it", async () => {
    const file = table(
      [tc('a'), tc('b', '', solid('FFEE00'))],
      '<a:tableStyleId>{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}</a:tableStyleId>',
    );
    const [{ rows }] = (await firstBox(file)).blocks;
    expect(rows.map(({ cells }) => cells[0])).toMatchObject([
      { style: { background: '#2060a0' }, blocks: [{ style: { bold: true, color: '#ffffff' } }] },
      { style: { background: '#ffee00' }, blocks: [{ style: { bold: false, color: '#102030' } }] },
    ]);
  });
});

describe('pictures, charts and diagrams', () => {
  const withPicture = (shapes) =>
    pptx([{ shapes, related: [['map', 'image', 'map.png']] }], { files: { 'ppt/map.png': solidPng() } });

  it('keeps a picture with its description', async () => {
    expect(await markdownOf(withPicture(picture([0, 0, 40, 30])))).toMatch(/^!\[Map\]\(data:image\/png;base64,/);
  });

  it('keeps the poster of a film, and warns', async () => {
    const result = await convert(withPicture(picture([0, 0, 40, 30], '<a:videoFile r:link="film"/>')), { to: 'md' });
    expect(result.text()).toContain('![Map]');
    expect(result.warnings).toMatchObject([{ code: 'OBJECT_SKIPPED', page: 1, loss: true }]);
  });

  it('shows an embedded object as its picture', async () => {
    const result = await read(withPicture(frame(`<p:oleObj>${picture()}</p:oleObj>`)));
    expect([result.blocks, codesOf(result)]).toMatchObject([
      [{ image: { width: 400, height: 300 } }],
      ['OBJECT_AS_PICTURE'],
    ]);
  });

  it("reads a chart's data as a table", async () => {
    const chart = chartPart([
      ['Tram', [120, 150]],
      ['Bus', [80, 70]],
    ]);
    const file = pptx([{ shapes: frame('<c:chart r:id="chart"/>'), related: [['chart', 'chart', 'chart.xml']] }], {
      files: { 'ppt/chart.xml': chart },
    });
    expect((await convert(file, { to: 'csv' })).text()).toBe(',Tram,Bus\r\nMay,120,80\r\nJune,150,70\r\n');
  });

  it('reads SmartArt as a list', async () => {
    const slide = { shapes: frame('<dgm:relIds r:dm="data"/>'), related: [['data', 'diagramData', 'data.xml']] };
    expect(await markdownOf(pptx([slide], { files: { 'ppt/data.xml': DIAGRAM } }))).toBe('- Plan\n  - Survey\n- Build');
  });
});
