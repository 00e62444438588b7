import { parse, render } from 'refolio';
import { describe, expect, test } from 'vitest';
import { documentOf, heading, paragraph, text } from '../../helpers/documents.js';
import { writtenDocx } from '../../helpers/office-files.js';
import { solidPng } from '../../helpers/pictures.js';

const plain = documentOf([heading(1, 'Report'), paragraph('Text'), heading(2, 'Costs'), heading(3, 'Fuel')]);
const fromHtml = async (html) => writtenDocx(await parse(html, { from: 'html' }));
const box = (blocks, style, fields?) => ({ type: 'box', blocks, style, ...fields });

function furniture({ body, parts, targetsOf }, kind, type = 'default') {
  const reference = body.all(`w:${kind}Reference`).find(({ attributes }) => attributes['w:type'] === type);
  return parts[targetsOf('word/document.xml')[reference.attributes['r:id']]];
}

describe('pages', () => {
  test('take their size, turn, margins and columns from the options', async () => {
    const { body } = await writtenDocx(plain, {
      page: { size: 'Letter', orientation: 'landscape', margins: '1in', columns: 2 },
    });
    expect(body.one('w:pgSz').attributes).toEqual({ 'w:w': '15840', 'w:h': '12240', 'w:orient': 'landscape' });
    expect([body.values('w:pgMar', 'w:left'), body.values('w:cols', 'w:num')]).toEqual([['1440'], ['2']]);
  });

  test('have page fields in their footer, and another header on the first', async () => {
    const file = await writtenDocx(plain, { header: 'Usual', firstHeader: 'First', footer: '{page} of {pages}' });
    expect(
      furniture(file, 'footer')
        .all('w:instrText')
        .map(({ own }) => own.trim()),
    ).toEqual(['PAGE', 'NUMPAGES']);
    expect([furniture(file, 'header').text, furniture(file, 'header', 'first').text]).toEqual(['Usual', 'First']);
    expect(file.body.all('w:titlePg')).toHaveLength(1);
  });

  test('do not inherit the header of the section before', async () => {
    const sections = [{ header: [paragraph('Head')], blocks: [paragraph('a')] }, { blocks: [paragraph('b')] }];
    const { body, parts, targetsOf } = await writtenDocx(documentOf([], { sections }));
    expect(
      body.values('w:headerReference', 'r:id').map((id) => parts[targetsOf('word/document.xml')[id]].text),
    ).toEqual(['Head', '']);
  });

  test('have a watermark behind the first page too', async () => {
    const file = await writtenDocx(plain, { watermark: 'Draft & final', firstHeader: '' });
    for (const type of ['default', 'first'])
      expect(furniture(file, 'header', type).values('v:textpath', 'string')).toContain('Draft & final');
  });

  test('warn of a letterhead, which Word cannot show', async () => {
    const assets = { head: { mediaType: 'application/pdf', bytes: await render(plain, 'pdf') } };
    const sections = [{ page: { letterhead: 'head' }, blocks: [paragraph('a')] }];
    expect((await writtenDocx(documentOf([], { sections, assets }))).codes).toEqual(['LETTERHEAD_SKIPPED']);
  });

  test('have a contents field below the title, with an entry that links to each heading', async () => {
    const { body, paragraphs, parts } = await writtenDocx(plain, { toc: true });
    expect(paragraphs.slice(0, 5).map((it) => it.text)).toEqual(['Report', 'Contents', 'Costs', 'Fuel', 'Text']);
    expect(body.one('w:instrText').own).toContain('TOC \\o "2-3"');
    expect(body.values('w:hyperlink', 'w:anchor')).toEqual(body.values('w:bookmarkStart', 'w:name'));
    expect(parts['word/settings.xml'].all('w:updateFields')).toHaveLength(1);
  });

  test('set part of the text in columns by sections that go on', async () => {
    const { body } = await writtenDocx(
      documentOf([paragraph('a'), box([paragraph('b')], {}, { columns: 3 }), paragraph('c')]),
    );
    expect([body.values('w:cols', 'w:num'), body.values('w:type').slice(1)]).toEqual([
      ['1', '3', '1'],
      ['continuous', 'continuous'],
    ]);
  });
});

describe('looks', () => {
  test("the theme's palette and named styles become Word styles", async () => {
    const theme = { palette: { brand: '#aa0011' }, styles: { Lead: { color: 'brand', size: 14 } } };
    const { paragraphs, style, styleOf } = await writtenDocx(
      documentOf([{ ...paragraph('a'), style: { name: 'Lead' } }]),
      { theme },
    );
    expect([styleOf(paragraphs[0]), style('Lead').values('w:color'), style('Lead').values('w:sz')]).toEqual([
      'Lead',
      ['AA0011'],
      ['28'],
    ]);
  });

  test('a named font is kept, with a stand-in for machines that lack it', async () => {
    const fonts = ['Frutiger, sans-serif', 'Inter, Arial', 'system-ui, serif'];
    const { body, parts } = await writtenDocx(documentOf([paragraph(...fonts.map((font) => text('a', { font })))]));
    expect(body.values('w:rFonts', 'w:ascii')).toEqual(['Frutiger', 'Arial', 'Times New Roman']);
    expect(parts['word/fontTable.xml'].values('w:altName')).toEqual(['Arial']);
  });

  test('of the faces of one style, that with Latin letters and the plain weight travels', async () => {
    const fontFile = (length) => ({ mediaType: 'font/ttf', bytes: new Uint8Array([0, 1, 0, 0, ...Array(length - 4)]) });
    const assets = { a: fontFile(50), b: fontFile(60), c: fontFile(70) };
    const fonts = [
      { family: 'House', asset: 'a', ranges: [[0, 255]] },
      { family: 'House', asset: 'b', weights: [300, 300] },
      { family: 'House', asset: 'c', ranges: [[0x400, 0x4ff]] },
    ];
    const { files } = await writtenDocx(documentOf([paragraph('a')], { assets, fonts }));
    expect(files['word/fonts/font1.odttf']).toHaveLength(50);
  });

  test('a TrueType font travels with the file, and another kind says that it does not', async () => {
    const fontFile = (signature) => ({
      mediaType: 'font/ttf',
      bytes: new Uint8Array([...signature, ...Array(60).fill(7)]),
    });
    const assets = { a: fontFile([0, 1, 0, 0]), b: fontFile([79, 84, 84, 79]) };
    const fonts = [
      { family: 'House', asset: 'a', bold: true },
      { family: 'Other', asset: 'b' },
    ];
    const { parts, files, targetsOf, codes } = await writtenDocx(documentOf([paragraph('a')], { assets, fonts }));
    const { 'r:id': id, 'w:fontKey': guid } = parts['word/fontTable.xml'].one('w:embedBold').attributes;
    const key = Buffer.from(guid.replace(/[{}-]/g, ''), 'hex').reverse();
    const stored = files[targetsOf('word/fontTable.xml')[id]];
    expect(stored.map((byte, index) => (index < 32 ? byte ^ key[index % 16] : byte))).toEqual(assets.a.bytes);
    expect(codes).toEqual(['FONT_NOT_EMBEDDED']);
  });

  test('a box that shows is a cell with its shading and padding', async () => {
    const { body } = await fromHtml('<div style="background:#eef4f8;padding:6pt"><p>a</p><p>b</p></div>');
    const frame = body.one('w:tcPr');
    expect([frame.values('w:shd', 'w:fill'), frame.one('w:tcMar').values('w:left', 'w:w')]).toEqual([
      ['EEF4F8'],
      ['120'],
    ]);
  });

  test('an empty box is no taller than it says', async () => {
    const { body, styleOf } = await writtenDocx(documentOf([box([], { background: '#112233', minHeight: 3 })]));
    expect([body.values('w:trHeight'), styleOf(body.one('w:tc').one('w:p'))]).toEqual([['60'], 'Spacer']);
  });

  test('a box as tall as the page leaves room for the paragraph that must follow it', async () => {
    const tall = box([paragraph('a')], { background: '#112233', minHeight: 600, padding: { top: 20, bottom: 20 } });
    const sections = [{ page: { width: 400, height: 600, margins: { top: 0, bottom: 0 } }, blocks: [tall] }];
    const { body } = await writtenDocx(documentOf([], { sections }));
    expect(body.values('w:trHeight')[0] / 20).toBe(594);
    expect(body.one('w:tc').one('w:spacing').attributes).toEqual({ 'w:before': '400', 'w:after': '400' });
  });

  test("a box in a row has room for its style's capitals and letter spacing", async () => {
    const row = box(
      [box([paragraph('Firm')]), box([heading(1, 'Invoice')])],
      { justify: 'between' },
      { layout: 'row' },
    );
    const styles = { heading1: { font: 'Arial', size: 40, caps: 'all', letterSpacing: 5 } };
    const { body } = await writtenDocx(documentOf([row], { styles }));
    const widthInArial = 40 * 4.06 + 7 * 5;
    expect(body.values('w:tcW', 'w:w').at(-1) / 20).toBeGreaterThan(widthInArial);
    expect(body.all('w:tc').at(-1).values('w:jc')).toEqual(['right']);
  });

  test('a placed box is a text box at its place', async () => {
    const placement = { wrap: 'front', x: 100, y: 50, xFrom: 'page', yFrom: 'page' };
    const { body } = await writtenDocx(
      documentOf([box([paragraph('Stamp')], { width: 80 }, { placement }), paragraph('a')]),
    );
    expect([body.one('w:txbxContent').text, body.all('wp:posOffset').map(({ own }) => own / 12_700)]).toEqual([
      'Stamp',
      [100, 50],
    ]);
  });
});

describe('a reference document', () => {
  const logo = { mediaType: 'image/png', bytes: solidPng() };
  const list = { type: 'list', ordered: true, items: [{ blocks: [paragraph('Item')] }] };
  const section = {
    page: { width: 400, height: 600, margins: { left: 30 } },
    header: [paragraph('House', { type: 'image', asset: 'logo' })],
    blocks: [paragraph('Old text'), list],
  };
  const house = () =>
    render(
      documentOf([], {
        sections: [section],
        assets: { logo },
        styles: { heading1: { font: 'Georgia', color: '#aa0011' } },
      }),
      'docx',
    );

  test('gives its styles, page and header with pictures, but not its text', async () => {
    const file = await writtenDocx(plain, { referenceDoc: await house() });
    expect(file.style('heading 1').values('w:color')).toEqual(['AA0011']);
    expect([file.body.values('w:pgSz', 'w:w'), file.body.values('w:pgMar', 'w:left')]).toEqual([['8000'], ['600']]);
    expect([furniture(file, 'header').text, file.media.length]).toEqual(['House', 1]);
    expect(file.body.text).toBe('ReportTextCostsFuel');
  });

  test('keeps its lists apart from new ones, and gains the styles that it lacks', async () => {
    const { parts, body, style } = await writtenDocx(documentOf([list, { type: 'mathBlock', tex: 'x' }]), {
      referenceDoc: await house(),
    });
    expect(parts['word/numbering.xml'].children.map(({ name }) => name)).toEqual([
      'w:abstractNum',
      'w:abstractNum',
      'w:num',
      'w:num',
    ]);
    expect(body.values('w:numId')).toEqual(['2']);
    expect(style('Equation')).toBeDefined();
  });

  test('gives way to the options', async () => {
    const file = await writtenDocx(plain, { referenceDoc: await house(), header: 'Mine', page: { size: 'Letter' } });
    expect([furniture(file, 'header').text, file.body.values('w:pgSz', 'w:w')]).toEqual(['Mine', ['12240']]);
  });

  test('that is no Word file is an error that says so', async () => {
    const attempt = writtenDocx(plain, { referenceDoc: new Uint8Array([1, 2, 3]) });
    await expect(attempt).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining('reference document'),
    });
  });
});
