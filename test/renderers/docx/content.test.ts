import fc from 'fast-check';
import { parse, render } from 'refolio';
import { describe, expect, test } from 'vitest';
import { anyDocument, seeded } from '../../helpers/any-document.js';
import { cell, documentOf, heading, paragraph, table, text } from '../../helpers/documents.js';
import { writtenDocx } from '../../helpers/office-files.js';
import { solidPng } from '../../helpers/pictures.js';

const assets = { dot: { mediaType: 'image/png', bytes: solidPng() } };
const docxOf = (...blocks) => writtenDocx(documentOf(blocks, { assets }));
const fromMarkdown = async (markdown, options?) => writtenDocx(await parse(markdown, { from: 'md' }), options);
const image = (fields) => ({ type: 'image', asset: 'dot', ...fields });
const EMU = 12_700;

describe('what makes Word refuse a file', () => {
  test('control characters and lone surrogates are left out everywhere', async () => {
    const bad = 'a\u0000\u0008\ud800\uffffb';
    const blocks = [
      paragraph(text(bad, { font: bad }, { url: 'https://example.com/', tooltip: bad }), image({ alt: bad })),
    ];
    const { body } = await writtenDocx(
      documentOf(blocks, { assets, metadata: { title: bad, language: bad, custom: { [bad]: bad } } }),
    );
    expect([body.text, body.values('wp:docPr', 'descr')]).toEqual(['ab', ['ab']]);
  });

  test.each([
    ['https://example.com/?a=1&b=2', 'https://example.com/?a=1&b=2'],
    ['https://example.com/a b"<100%', 'https://example.com/a%20b%22%3C100%25'],
    ['http://', 'http%3A//'],
  ])('the link target %j is a valid address', async (url, written) => {
    const { body, targetsOf } = await docxOf(paragraph(text('x', undefined, { url })));
    expect(targetsOf('word/document.xml')[body.values('w:hyperlink', 'r:id')[0]]).toBe(written);
  });

  test('a cell ends in a paragraph, even after a table or when it is empty', async () => {
    const { body } = await docxOf(table([[{ blocks: [table([['a']])] }, '']]));
    const cells = body.one('w:tr').children.filter(({ name }) => name === 'w:tc');
    expect(cells.map(({ children }) => children.map(({ name }) => name))).toEqual([
      ['w:tcPr', 'w:tbl', 'w:p'],
      ['w:tcPr', 'w:p'],
    ]);
  });

  test("properties stand in the schema's order", async () => {
    const marks = {
      script: 'super',
      underline: true,
      highlight: '#ffff00',
      size: 9,
      letterSpacing: 1,
      color: '#112233',
      strike: true,
      italic: true,
      bold: true,
      font: 'Georgia',
    };
    const style = {
      align: 'center',
      indentLeft: 5,
      spaceAfter: 3,
      direction: 'ltr',
      tabs: [{ position: 9 }],
      background: '#eeeeee',
      borders: { top: { width: 1 } },
      pageBreakBefore: true,
      keepTogether: true,
      keepWithNext: true,
    };
    const { body } = await docxOf({ ...paragraph(text('a', marks)), style });
    const namesIn = (node) => node.children.map(({ name }) => name.slice(2)).join(' ');
    expect(namesIn(body.one('w:pPr'))).toBe('keepNext keepLines pageBreakBefore pBdr shd tabs bidi spacing ind jc');
    expect(namesIn(body.one('w:r').one('w:rPr'))).toBe(
      'rFonts b bCs i iCs strike color spacing sz szCs highlight u vertAlign',
    );
  });

  test('widths are whole numbers', async () => {
    const { body } = await docxOf(
      table([['a', 'b', 'c']], { style: { width: 100 }, columns: Array(3).fill({ width: '33.333%' }) }),
    );
    expect(body.values('w:gridCol', 'w:w')).toEqual(['667', '667', '667']);
  });

  test('a missing or damaged picture leaves its description, a warning and no relationship', async () => {
    const blocks = [paragraph({ type: 'image', src: 'gone.png', alt: 'Gone' }, image({ alt: 'Broken' }))];
    const { body, media, codes } = await writtenDocx(
      documentOf(blocks, { assets: { dot: { mediaType: 'image/png', bytes: new Uint8Array(9) } } }),
    );
    expect([body.text, media]).toEqual(['GoneBroken', []]);
    expect(codes).toEqual(expect.arrayContaining(['IMAGE_MISSING', 'IMAGE_UNREADABLE']));
  });

  test('the package is whole whatever the document holds', () =>
    fc.assert(
      fc.asyncProperty(anyDocument, async (document) => {
        expect((await writtenDocx(document, { toc: true })).body.children.at(-1).name).toBe('w:sectPr');
      }),
      seeded(25),
    ));
});

describe('text', () => {
  test('has named styles, and headings have their outline level', async () => {
    const { paragraphs, styleOf, style } = await fromMarkdown('## A\n\nb\n\n> c\n\n- d\n\n```\ne\n```');
    expect(paragraphs.map(styleOf)).toEqual(['heading 2', 'Normal', 'Quote', 'List Paragraph', 'Source Code']);
    expect(style('heading 2').values('w:outlineLvl')).toEqual(['1']);
    expect(paragraphs[0].all('w:rPr')).toEqual([]);
  });

  test('keeps spaces at its edges, tabs and line breaks', async () => {
    const { body } = await docxOf(paragraph(' a\tb ', { type: 'lineBreak' }, ' c'));
    expect(body.text).toBe(' a\tb \n c');
    expect(new Set(body.values('w:t', 'xml:space'))).toEqual(new Set(['preserve']));
  });

  test("has the document's language and properties", async () => {
    const { parts } = await fromMarkdown('---\ntitle: Plan\nlanguage: de-CH\n---\n\na');
    expect(parts['word/styles.xml'].values('w:lang')).toEqual(['de-CH']);
    expect(parts['docProps/core.xml'].one('dc:title').own).toBe('Plan');
  });

  test('runs from right to left where its letters do', async () => {
    const { body } = await docxOf(paragraph('שלום Word'));
    expect(body.all('w:bidi')).toHaveLength(1);
    expect(body.all('w:r').map((run) => [run.text.trim(), run.all('w:rtl').length])).toEqual([
      ['שלום', 1],
      ['Word', 0],
    ]);
  });

  test('links to a bookmark on its heading, but not to a script', async () => {
    const links = [{ anchor: 'the-end' }, { url: 'javascript:go()' }].map((link) => text('x', undefined, link));
    const { body, codes } = await docxOf(paragraph(...links), heading(1, 'The end'));
    expect([body.values('w:hyperlink', 'w:anchor'), body.values('w:bookmarkStart', 'w:name')]).toEqual([
      ['the-end'],
      ['the-end'],
    ]);
    expect(codes).toEqual(['LINK_UNSAFE']);
  });

  test('has native equations, and shows TeX that cannot be read', async () => {
    const { body, codes } = await fromMarkdown('$$\\sum_{i=1}^n \\frac{\\sqrt{x}}{2}$$\n\nSee $\\nosuch{a}$');
    expect(body.one('m:oMathPara').one('m:nary').one('m:f').one('m:rad').text).toBe('x');
    expect([body.all('w:p').at(-1).text, codes]).toEqual(['See \\nosuch{a}', ['MATH_INVALID']]);
  });

  test('is the same each time, and leaves the document as it was', async () => {
    const document = await parse('# A\n\n1. b[^1]\n\n[^1]: c', { from: 'md' });
    const before = structuredClone(document);
    expect(await render(document, 'docx')).toEqual(await render(document, 'docx'));
    expect(document).toEqual(before);
  });
});

describe('lists', () => {
  test('are numbered by Word, and each ordered one restarts', async () => {
    const { body, parts } = await fromMarkdown('1. a\n2. b\n\nText\n\n1. c\n\nText\n\n7. d');
    expect(body.values('w:numId')).toEqual(['1', '1', '2', '3']);
    expect(parts['word/numbering.xml'].values('w:startOverride')).toEqual(['1', '1', '7']);
    expect(body.text).toBe('abTextcTextd');
  });

  test('nest as levels of one list, and a further paragraph takes no number', async () => {
    const { body, parts } = await fromMarkdown('1. a\n\n   more\n\n   - b\n2. c');
    expect([body.values('w:numId'), body.values('w:ilvl')]).toEqual([
      ['1', '2', '1', '1'],
      ['0', '0', '1', '0'],
    ]);
    expect(parts['word/numbering.xml'].all('w:abstractNum').map((it) => it.values('w:numFmt')[0])).toEqual([
      'decimal',
      'none',
    ]);
  });

  test('put the marker on the first line of a box that does not show', async () => {
    const items = [{ blocks: [{ type: 'box', blocks: [paragraph('a')], style: { spaceAfter: 4 } }] }];
    const { paragraphs } = await docxOf({ type: 'list', ordered: true, items });
    expect(paragraphs.map((it) => [it.text, it.values('w:numId')])).toEqual([['a', ['1']]]);
  });

  test('turn labels into patterns', async () => {
    const items = ['Article I', 'Article II'].map((label) => ({ label, blocks: [paragraph('x')] }));
    const { parts } = await docxOf({ type: 'list', ordered: true, numbering: 'upperRoman', items });
    const level = parts['word/numbering.xml'].one('w:lvl');
    expect([...level.values('w:numFmt'), ...level.values('w:lvlText')]).toEqual(['upperRoman', 'Article %1']);
  });

  test('have boxes that can be ticked', async () => {
    expect((await fromMarkdown('- [x] a\n- [ ] b')).body.values('w14:checked', 'w14:val')).toEqual(['1', '0']);
  });
});

describe('notes', () => {
  const mark = (note) => ({ type: 'noteReference', note });

  test.each(['footnote', 'endnote', 'comment'])("a %s is one of Word's own", async (kind) => {
    const notes = { n: { kind, blocks: [paragraph(text('Note', undefined, { url: 'https://example.com/' }))] } };
    const { body, parts } = await writtenDocx(documentOf([paragraph('a', mark('n'))], { notes }));
    const [id] = body.values(`w:${kind}Reference`, 'w:id');
    expect(parts[`word/${kind}s.xml`].children.find(({ attributes }) => attributes['w:id'] === id).text.trim()).toBe(
      'Note',
    );
  });

  test('a second mark is a field, and a note in a note stands in brackets', async () => {
    const notes = {
      outer: { kind: 'footnote', blocks: [paragraph('Outer', mark('inner'))] },
      inner: { kind: 'footnote', blocks: [paragraph('Inner')] },
    };
    const { body, parts, codes } = await writtenDocx(
      documentOf([paragraph('a', mark('outer'), mark('outer'))], { notes }),
    );
    expect(body.one('w:instrText').own).toContain(`NOTEREF ${body.values('w:bookmarkStart', 'w:name')[0]}`);
    expect([parts['word/footnotes.xml'].text, codes]).toEqual([' Outer [Inner]', ['NOTE_INLINED']]);
  });
});

describe('tables', () => {
  test('repeat their header rows, and have their caption above', async () => {
    const { body, paragraphs, styleOf } = await docxOf(
      table([['a'], ['b']], { headerRows: 1, caption: [text('Costs')] }),
    );
    expect(body.all('w:tr').map((row) => row.all('w:tblHeader').length)).toEqual([1, 0]);
    expect([styleOf(paragraphs[0]), paragraphs[0].text]).toEqual(['Table Caption', 'Costs']);
  });

  test('have captions that Word renumbers, where their numbers count up', async () => {
    const captions = ['Table 1: Costs', 'Table 2', 'Table 3.1', 'Table 9', 'Tabelle 1.'];
    const { body, paragraphs, styleOf } = await docxOf(
      ...captions.map((it) => table([['a']], { caption: [text(it)] })),
    );
    expect(paragraphs.filter((it) => styleOf(it) === 'Table Caption').map((it) => it.text)).toEqual(captions);
    expect(body.all('w:instrText').map(({ own }) => own.split(' ')[2])).toEqual(['Table', 'Table', 'Tabelle']);
  });

  test('keep merged cells, and pad ragged rows', async () => {
    const { body } = await docxOf(table([[cell('a', { colSpan: 2, rowSpan: 2 }), 'b'], ['c'], ['d']]));
    expect(body.all('w:tr').map((row) => row.all('w:tc').map((it) => it.text))).toEqual([
      ['a', 'b'],
      ['', 'c'],
      ['d', '', ''],
    ]);
    expect([body.values('w:gridSpan'), body.values('w:vMerge')]).toEqual([
      ['2', '2'],
      ['restart', undefined],
    ]);
  });

  test('stay apart from their neighbours', async () => {
    const { body } = await docxOf(table([['a']]), { type: 'bookmark', id: 'between' }, table([['b']]));
    const names = body.children.map(({ name }) => name).filter((name) => !name.includes('bookmark'));
    expect(names).toEqual(['w:tbl', 'w:p', 'w:tbl', 'w:p', 'w:sectPr']);
  });

  test('nested very deep give way to their content', async () => {
    const nested = (depth) => (depth === 0 ? paragraph('Core') : table([[{ blocks: [nested(depth - 1)] }]]));
    const { body, codes } = await docxOf(nested(30));
    expect([body.all('w:tbl').length, body.text, codes]).toEqual([16, 'Core', ['TABLE_FLATTENED']]);
  });

  test('turn the page when they are wide, and are cut up past 63 columns', async () => {
    const names = Array.from({ length: 70 }, (_, index) => `c${index}`);
    const { body, codes } = await docxOf(table([names]));
    expect(body.values('w:pgSz', 'w:orient')).toEqual(['landscape']);
    expect([body.all('w:tbl').length, body.all('w:tc').map((it) => it.text), codes]).toEqual([
      2,
      names,
      ['TABLE_SPLIT'],
    ]);
  });
});

describe('pictures', () => {
  test('survive in cells, lists and links, fit their place, and are stored once', async () => {
    const huge = paragraph(image({ width: 3000, link: { url: 'https://example.com/' } }));
    const { body, media } = await docxOf(table([[{ blocks: [huge] }, 'text']]), {
      type: 'list',
      ordered: false,
      items: [{ blocks: [huge] }],
    });
    const [inCell, inList] = body.values('wp:extent', 'cx').map((width) => width / EMU);
    expect(inCell).toBeLessThan(body.values('w:tcW', 'w:w')[0] / 20);
    expect(inList).toBeCloseTo(595.28 - 2 * 68 - 22, 0);
    expect([body.all('a:hlinkClick').length, media.length]).toEqual([2, 1]);
  });

  test('are no taller than the page, and stay with their caption', async () => {
    const { body, paragraphs, styleOf } = await docxOf({
      type: 'figure',
      image: image({ width: 100, height: 5000 }),
      caption: [text('Mast')],
    });
    expect(body.values('wp:extent', 'cy')[0] / EMU).toBeLessThan(841.89 - 2 * 68);
    expect([paragraphs[0].all('w:keepNext').length, styleOf(paragraphs[1])]).toEqual([1, 'Image Caption']);
  });

  test('in SVG stay vectors, with a PNG for older programs', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10"/></svg>';
    const dot = { mediaType: 'image/svg+xml', bytes: new TextEncoder().encode(svg) };
    const { body, targetsOf } = await writtenDocx(documentOf([paragraph(image({}))], { assets: { dot } }));
    const shown = ['a:blip', 'asvg:svgBlip'].map(
      (name) => targetsOf('word/document.xml')[body.values(name, 'r:embed')[0]],
    );
    expect(shown.map((name) => name.split('.').pop())).toEqual(['png', 'svg']);
  });
});
