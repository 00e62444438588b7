import { expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, read, table, text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { writtenOdt } from '../../helpers/word-processors.js';

const fromMarkdown = async (markdown, options = {}) =>
  writtenOdt((await read(markdown, { from: 'md' })).document, options);
const withSections = (...sections) => ({ ...documentOf([]), sections });
const assets = { dot: { mediaType: 'image/png', bytes: solidPng(40, 20) } };

test('the media type is the first file, and is not packed', async () => {
  const { bytes } = await fromMarkdown('Text');
  expect(Buffer.from(bytes).toString('latin1', 30, 77)).toBe('mimetypeapplication/vnd.oasis.opendocument.text');
});

test('blocks have the named styles that LibreOffice knows', async () => {
  const { content } = await fromMarkdown('## Topic\n\nText\n\n> Said');
  expect(content.one('text:h').attributes).toEqual({ 'text:style-name': 'Heading_20_2', 'text:outline-level': '2' });
  expect(content.values('text:p', 'text:style-name')).toEqual(['Standard', 'Quotations']);
});

test('spaces that readers would drop are kept, and plain ones stay plain', async () => {
  const { xml } = await writtenOdt(documentOf([paragraph(' a  b\tc ', text(' d', { bold: true }), ' e')]));
  expect(xml('content.xml')).toContain(
    '<text:s/>a <text:s/>b<text:tab/>c <text:span text:style-name="T1"><text:s/>d</text:span> e',
  );
});

test('lists nest, start where they say, and go on after a table', async () => {
  const { content, styleOf } = await fromMarkdown('3. a\n   - b\n4. c\n\n   | x |\n   | - |\n5. d');
  const [first, inner, rest] = content.all('text:list');
  expect(first.children[0].children).toContain(inner);
  expect(styleOf(first).children[0].attributes).toMatchObject({ 'text:start-value': '3', 'style:num-suffix': '.' });
  expect(rest.attributes['text:continue-list']).toBe(first.attributes['xml:id']);
});

test('a label becomes a pattern that goes on counting', async () => {
  const items = ['Article I', 'Article II'].map((label) => ({ label, blocks: [paragraph('x')] }));
  const { content } = await writtenOdt(documentOf([{ type: 'list', ordered: true, numbering: 'upperRoman', items }]));
  expect(content.all('text:list')).toHaveLength(1);
  expect(content.one('text:list-level-style-number').attributes).toMatchObject({
    'style:num-prefix': 'Article ',
    'style:num-format': 'I',
  });
});

test('merged cells cover their places, and header rows repeat', async () => {
  const rows = [[cell('h', { colSpan: 2 })], [cell('a', { rowSpan: 2, style: { background: '#ff0000' } }), 'b'], ['c']];
  const { content, styleOf } = await writtenOdt(documentOf([table(rows, { headerRows: 1 })]));
  const kinds = content.all('table:table-row').map((row) => row.children.map(({ name }) => name[6]).join(''));
  expect(kinds).toEqual(['tc', 'tt', 'ct']);
  expect(content.one('table:table-header-rows').children).toHaveLength(1);
  expect(styleOf(content.all('table:table-cell')[1]).children[0].attributes['fo:background-color']).toBe('#ff0000');
});

test('a second mark of a note refers to the first', async () => {
  const { content } = await fromMarkdown('a[^n] b[^n]\n\n[^n]: Note');
  expect(content.values('text:note-ref', 'text:ref-name')).toEqual(content.values('text:note', 'text:id'));
  expect(content.one('text:note-body').one('text:p').own).toBe('Note');
});

test('a table in a note keeps its text, with a notice', async () => {
  const notes = { n: { kind: 'footnote', blocks: [table([['a', 'b']])] } };
  const { content, codes } = await writtenOdt(documentOf([paragraph({ type: 'noteReference', note: 'n' })], { notes }));
  expect(content.one('text:note-body').children.map(({ own }) => own)).toEqual(['a', 'b']);
  expect(codes).toEqual(['TABLE_FLATTENED']);
});

test('a picture is stored once, with its size, crop, description and place', async () => {
  const image = { type: 'image', asset: 'dot', alt: 'A dot', width: 60, crop: { right: 0.5 } };
  const floating = { ...image, placement: { wrap: 'around', x: 'right' } };
  const { files, content, styleOf } = await writtenOdt(documentOf([paragraph(image, floating)], { assets }));
  expect(Object.keys(files).filter((name) => name.startsWith('Pictures/'))).toHaveLength(1);
  const [inLine, placed] = content.all('draw:frame');
  expect(inLine.attributes).toMatchObject({ 'text:anchor-type': 'as-char', 'svg:width': '60pt', 'svg:height': '60pt' });
  expect(inLine.one('svg:desc').own).toBe('A dot');
  expect(styleOf(placed).children[0].attributes).toMatchObject({
    'fo:clip': 'rect(0pt, 15pt, 0pt, 0pt)',
    'style:horizontal-pos': 'right',
  });
});

test('a scan on a page of its own size keeps that size', async () => {
  const page = { width: 400, height: 200, margins: { top: 0, right: 0, bottom: 0, left: 0 } };
  const blocks = [{ type: 'figure', image: { type: 'image', asset: 'dot', width: 400, height: 200 } }];
  const { content } = await writtenOdt({ ...withSections({ page, blocks }), assets });
  expect(content.one('draw:frame').attributes['svg:height']).toBe('200pt');
});

test('a formula is a MathML object', async () => {
  const { parts, content } = await fromMarkdown('$\\frac{a}{b}$');
  expect(content.values('draw:object', 'xlink:href')).toEqual(['./Object1']);
  expect(parts['Object1/content.xml'].one('mfrac').children.map(({ own }) => own)).toEqual(['a', 'b']);
});

test('a formula also has its source for LibreOffice Math, with signs as plain text', async () => {
  const { parts } = await fromMarkdown('$\\frac{a}{2!} = b$');
  const source = parts['Object1/content.xml'].all('annotation').at(-1);
  expect([source.attributes.encoding, source.own]).toEqual(['StarMath 5.0', '{{{a} over {{2 "!"}}} = b}']);
});

test('contents refer to the pages of their headings', async () => {
  const { content } = await writtenOdt(documentOf([heading(1, 'One'), heading(1, 'Two')]), { toc: true });
  const targets = content.one('text:table-of-content').values('text:bookmark-ref', 'text:ref-name');
  expect(targets).toHaveLength(2);
  expect(targets).toEqual(content.values('text:bookmark-start', 'text:name'));
});

test('each kind of page is a master page, which the first block on it names', async () => {
  const wide = { page: { width: 800, height: 500, columns: 2, firstNumber: 7 }, firstHeader: [paragraph('First')] };
  const { content, styles, styleOf } = await writtenOdt(
    withSections({ blocks: [paragraph('a')] }, { ...wide, blocks: [table([['b']])] }),
  );
  const master = styles.all('style:master-page')[1];
  const style = styleOf(content.one('table:table'));
  expect(style.attributes['style:master-page-name']).toBe(master.attributes['style:name']);
  expect(style.children[0].attributes['style:page-number']).toBe('7');
  expect(master.one('style:header-first').one('text:p').own).toBe('First');
  expect(styles.values('style:columns', 'fo:column-count')).toEqual(['2']);
});

test('a header that changes within a page is reported as lost', async () => {
  const later = { continuous: true, header: [paragraph('Other')], blocks: [paragraph('b')] };
  expect((await writtenOdt(withSections({ blocks: [paragraph('a')] }, later))).codes).toEqual(['TEXT_SKIPPED']);
});

test('a first header that a later section lacks is no loss', async () => {
  const usual = { header: [paragraph('Top')], blocks: [paragraph('a')] };
  const sections = [
    { ...usual, firstHeader: [] },
    { ...usual, continuous: true },
  ];
  expect((await writtenOdt(withSections(...sections))).codes).toEqual([]);
});

test('a page break is a look of the next paragraph', async () => {
  const { content, styleOf } = await writtenOdt(documentOf([paragraph('a'), { type: 'pageBreak' }, paragraph('b')]));
  const [, next] = content.all('text:p');
  expect([next.own, styleOf(next).children[0].attributes]).toEqual(['b', { 'fo:break-before': 'page' }]);
});

test('right-to-left text sets the direction of its paragraph, and its language is that of complex text', async () => {
  const { content, styleOf } = await writtenOdt(documentOf([paragraph(text('שלום', { language: 'he-IL' }))]));
  expect(styleOf(content.one('text:p')).children[0].attributes['style:writing-mode']).toBe('rl-tb');
  expect(styleOf(content.one('text:span')).children[0].attributes['style:language-complex']).toBe('he');
});

test('a paragraph that changes one of its spaces says the others too', async () => {
  const own = await writtenOdt(documentOf([{ ...paragraph('a'), style: { spaceBefore: 2 } }]));
  const listed = await fromMarkdown('- b');
  const spacing = ({ content, styleOf }) => styleOf(content.one('text:p')).one('style:paragraph-properties').attributes;
  expect(spacing(own)).toEqual({ 'fo:margin-top': '2pt', 'fo:margin-bottom': '8pt' });
  expect(spacing(listed)).toMatchObject({ 'style:contextual-spacing': 'false', 'fo:margin-bottom': '8pt' });
});
