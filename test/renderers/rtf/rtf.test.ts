import { expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, read, table, text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { writtenRtf } from '../../helpers/word-processors.js';

const written = async (blocks, fields = {}, options = {}) =>
  (await writtenRtf(documentOf(blocks, fields), options)).rtf;
const fromMarkdown = async (markdown) => (await writtenRtf((await read(markdown, { from: 'md' })).document)).rtf;

test('text is ASCII, and cannot become a control word', async () => {
  const rtf = await written([paragraph('{\\b} é 😀\u0001')]);
  expect(rtf).toContain(String.raw`\{\\b\} \u233\'e9 \u-10179\'3f\u-8704\'3f\par`);
});

test('a heading names its style and repeats its looks', async () => {
  const rtf = await written([heading(2, 'Topic')]);
  const [, number] = /\{\\s(\d+)\\[^;{]* heading 2;\}/.exec(rtf);
  expect(rtf).toMatch(new RegExp(String.raw`\\pard\\plain\\s${number}\\\S*\\outlinelevel1\S*\\fs32\\b\S* Topic`));
});

test('a list is counted by the program, and spelled out for those that cannot', async () => {
  const rtf = await fromMarkdown('3. a\n   - b\n4. c');
  expect(rtf).toContain(String.raw`\levelstartat3{\leveltext\'02\'00.;}{\levelnumbers\'01;}`);
  expect(rtf.match(/(?<=\\listtext\\pard\\plain )\d\./g)).toEqual(['3.', '4.']);
  expect(rtf.match(/\\ls\d\\ilvl\d/g)).toEqual(['\\ls1\\ilvl0', '\\ls1\\ilvl1', '\\ls1\\ilvl0']);
});

test('cells end at their edges, merge downwards and hold tables', async () => {
  const rows = [
    [cell('h', { colSpan: 2 })],
    [cell('a', { rowSpan: 2 }), 'b'],
    [cell('', { blocks: [table([['n']])] })],
  ];
  const rtf = await written([table(rows, { headerRows: 1, columns: [{ width: 100 }, { width: 50 }] })]);
  expect(rtf.match(/\\trhdr|\\clvm\w+|\\cellx[23]000|\\nest(cell|row)/g).join('')).toBe(
    String.raw`\trhdr\cellx3000\clvmgf\cellx2000\cellx3000\clvmrg\cellx2000\cellx3000\nestcell\nestrow`,
  );
});

test('the address of a link cannot leave its argument', async () => {
  const rtf = await written([paragraph(text('x', undefined, { url: 'https://example.com/" \\l "}' }))]);
  expect(rtf).toContain(String.raw`{HYPERLINK "https://example.com/%22 \\\\l %22\}"}`);
});

test('endnotes and comments are told apart from footnotes', async () => {
  const notes = { e: { kind: 'endnote', blocks: [] }, c: { kind: 'comment', author: 'Ann Lee', blocks: [] } };
  const rtf = await written([paragraph(...['e', 'c'].map((note) => ({ type: 'noteReference', note })))], { notes });
  expect(rtf).toContain('\\chftn{\\footnote\\ftnalt');
  expect(rtf).toContain('{\\*\\atnid AL}{\\*\\atnauthor Ann Lee}\\chatn{\\*\\annotation');
});

test('a formula is Office Math, with plain text for other programs', async () => {
  const rtf = await fromMarkdown('$\\frac{1}{2}$');
  expect(rtf).toContain(String.raw`{\*\moMath{\mf{\mnum{\mr 1}}{\mden{\mr 2}}}}{\mmathPict {\i0 1}/{\i0 2} }`);
});

test('a cropped picture holds only what shows', async () => {
  const assets = { dot: { mediaType: 'image/png', bytes: solidPng(40, 20) } };
  const rtf = await written([paragraph({ type: 'image', asset: 'dot', width: 60, crop: { right: 0.5 } })], { assets });
  const [, hex] = /\\picwgoal1200\\pichgoal1200\\pngblip\n(\w+)/.exec(rtf);
  expect(Buffer.from(hex, 'hex').readUInt32BE(16)).toBe(20);
});

test('a section without a header clears the one before', async () => {
  const sections = [
    { header: [paragraph('Top')], blocks: [paragraph('a')] },
    { page: { width: 800, height: 500 }, blocks: [paragraph('b')] },
  ];
  const [first, second] = (await writtenRtf({ ...documentOf([]), sections })).rtf.split('\\sect\n');
  expect(first).toMatch(/\{\\header\S* Top\\par\}/);
  expect(second).toMatch(/\\lndscpsxn\\pgwsxn16000\S*\n\{\\header\S* \\par\}/);
});

test('the options set the paper, the footer and the contents', async () => {
  const options = { page: { size: 'letter' }, footer: '{page}', toc: 2 };
  const rtf = await written([heading(1, 'One'), heading(1, 'Two')], {}, options);
  for (const part of ['\\paperw12240', '\\fldinst{PAGE}', 'TOC \\\\o "1-2"']) expect(rtf).toContain(part);
});

test('metadata and the language are kept', async () => {
  const rtf = await written([], {
    metadata: { title: 'A;B', language: 'de-CH', created: '2025-03-04', custom: { n: 2 } },
  });
  const parts = [
    '\\deflang2055',
    "{\\title A\\'3bB}",
    '\\creatim\\yr2025\\mo3\\dy4',
    '{\\propname n}\\proptype3{\\staticval 2}',
  ];
  for (const part of parts) expect(rtf).toContain(part);
});

test('a rule with looks of its own keeps its line', async () => {
  const rtf = await written([{ type: 'rule', style: { spaceBefore: 3 } }]);
  expect(rtf).toMatch(/\\pard\\plain\S*\\sb60\S*\\brdrb\\brdrs/);
});

test('a column keeps its width whatever the fractions of those before it', async () => {
  const rtf = await written([table([['a', 'b']], { columns: [{ width: 100.03 }, { width: 50.03 }] })]);
  expect(rtf.match(/(?<=\\cellx)\d+/g)).toEqual(['2001', '3002']);
});

test('items stand close by their own words, so that the last of a list can keep its space', async () => {
  const rtf = await fromMarkdown('- a\n- b\n\n1. c');
  const tight = rtf.split('\n').filter((line) => line.includes('\\contextualspace'));
  expect(tight.map((line) => / (\w)\\par$/.exec(line)?.[1])).toEqual(['a']);
});

test('code and a quotation in an item are read back within it', async () => {
  const markdown = '1. a\n\n   ```\n   b\n   ```\n\n   > c\n\n2. d\n\n> e\n';
  const { document } = await read(await fromMarkdown(markdown), { from: 'rtf' });
  expect(document.sections[0].blocks.map(({ type }) => type)).toEqual(['list', 'quote']);
  const [first] = document.sections[0].blocks[0].items;
  expect(first.blocks.map(({ type }) => type)).toEqual(['paragraph', 'code', 'quote']);
});

test('a picture that is placed from the top margin is measured from the edge of the page', async () => {
  const assets = { dot: { mediaType: 'image/png', bytes: solidPng(4, 4) } };
  const image = { type: 'image', asset: 'dot', width: 20, placement: { wrap: 'front', y: 10, yFrom: 'margin' } };
  const rtf = await written([paragraph(image)], { assets }, { page: { margins: 50 } });
  expect(rtf).toMatch(/\\shptop1200\S*\\shpbypage/);
});

test('a font that is made for East Asian text is named for it, and for letters with accents', async () => {
  const rtf = await written([paragraph(text('한é', { font: 'Malgun Gothic' }))]);
  const [, number] = /\\f(\d+)\\fnil\\fcharset0 Malgun Gothic;/.exec(rtf);
  expect(rtf).toContain(String.raw`\hich\af${number}\dbch\af${number}\loch\f${number} `);
});

test('a Western phrase in East Asian text has its font for letters with accents too', async () => {
  const rtf = await written([{ ...paragraph(text('café', { font: 'Georgia' })), style: { font: 'MS Mincho' } }]);
  expect(rtf).toMatch(/\{\\hich\\af(\d+)\\dbch\\af(?!\1)\d+\\loch\\f\1 caf/);
});
