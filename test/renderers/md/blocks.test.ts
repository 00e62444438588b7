import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, open, renderToString, save } from 'refolio';
import { describe, expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, table, text } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { solidPng } from '../../helpers/pictures.js';
import { written } from '../../helpers/written.js';

const markdownOf = (blocks, fields = {}, render = {}) => renderToString(documentOf(blocks, fields), 'md', { render });
const again = async (source) => (await convert(source, { from: 'md', to: 'md' })).text();
const item = (...blocks) => ({ blocks: blocks.map((block) => (typeof block === 'string' ? paragraph(block) : block)) });
const list = (items, fields = {}) => ({ type: 'list', ordered: false, items, ...fields });

test('the sample report is written the same way twice', async () => {
  const once = await renderToString(await open('samples/report.md'), 'md');
  expect(once).toContain('| **All routes**           | **18,200** |');
  expect(await again(once)).toBe(once);
});

describe('lists', () => {
  test('two in a row stay two', async () => {
    const [bullets, numbers] = [list([item('a')]), list([item('a')], { ordered: true })];
    expect(await markdownOf([bullets, bullets, numbers, numbers])).toBe('- a\n\n* a\n\n1. a\n\n1) a\n');
  });

  test('content is indented to match its marker', async () => {
    const items = [item('a', list([item('b')])), item('c', list([item('d')]))];
    expect(await markdownOf([list(items, { ordered: true, start: 9 })])).toBe('9. a\n   - b\n10. c\n    - d\n');
  });

  test('an empty line inside one item sets all apart', async () => {
    expect(await markdownOf([list([item('a', 'b'), item('c')])])).toBe('- a\n\n  b\n\n- c\n');
    const task = { ...item({ type: 'code', text: 'x' }), checked: true };
    expect(await markdownOf([list([task, item('c')])])).toBe('- [x]\n\n  ```\n  x\n  ```\n\n- c\n');
  });

  test('the label of a clause is kept as text', async () => {
    expect(await markdownOf([list([{ ...item('Fees'), label: '2.1' }], { ordered: true })])).toBe('- 2.1 Fees\n');
  });

  test('letters become digits, with a notice', async () => {
    const lettered = documentOf([list([item('a')], { ordered: true, numbering: 'lowerLetter' })]);
    expect(await written(lettered, 'md')).toMatchObject({ text: '1. a\n', codes: ['NUMBERING_CHANGED'] });
  });
});

describe('tables', () => {
  const merged = table([[cell('a', { colSpan: 2 })], ['b', { blocks: [list([item('c')])] }]], { headerRows: 1 });

  test('the first row is the header, and columns line up', async () => {
    const columns = [{}, { align: 'right' }];
    expect(
      await markdownOf([
        table(
          [
            ['港港', 'n'],
            ['a', '1000'],
          ],
          { columns },
        ),
      ]),
    ).toBe('| 港港 |    n |\n| ---- | ---: |\n| a    | 1000 |\n');
  });

  test('pipes are escaped, and lines are parted by a tag', async () => {
    const lines = { blocks: [paragraph('a|b'), paragraph(text('c|d', { code: true }))] };
    expect(await markdownOf([table([[lines]])])).toContain('| a\\|b<br>`c\\|d` |');
  });

  test('what pipes cannot express is HTML', async () => {
    expect(await markdownOf([merged])).toBe(
      '<table>\n<thead>\n<tr><th colspan="2">a</th></tr>\n</thead>\n<tbody>\n<tr><td>b</td><td>\n\n- c\n\n</td></tr>\n</tbody>\n</table>\n',
    );
  });

  test('or is flattened on request', async () => {
    expect(await written(documentOf([merged]), 'md', { complexTables: 'flatten' })).toMatchObject({
      text: '| a   |     |\n| --- | --- |\n| b   | • c |\n',
      codes: ['TABLE_FLATTENED'],
    });
  });
});

describe('other blocks', () => {
  test('a fence outgrows the backticks inside it', async () => {
    expect(await markdownOf([{ type: 'code', text: '```\nx', language: 'md' }])).toBe('````md\n```\nx\n````\n');
  });

  test('a formula that another reader would find a link in is fenced', async () => {
    expect(await markdownOf([{ type: 'mathBlock', tex: 'f[x](y)' }])).toBe('```math\nf[x](y)\n```\n');
  });

  test('a rule at the top opens no front matter', async () => {
    expect(await markdownOf([{ type: 'rule' }, paragraph('a: b'), { type: 'rule' }])).toBe('***\n\na: b\n\n---\n');
  });

  test("a chosen id is written, and a generated one gives way to the heading's own", async () => {
    const link = paragraph(text('see', undefined, { anchor: '_Toc123456' }));
    const blocks = [{ ...heading(1, 'Next year'), id: '_Toc123456' }, { ...heading(2, 'Costs #'), id: 'budget' }, link];
    expect(await markdownOf(blocks)).toBe('# Next year\n\n## Costs \\# {#budget}\n\n[see](#next-year)\n');
  });

  test('notes are numbered in order of reference', async () => {
    expect(await again('a[^z] b[^y] c[^z]\n\n[^y]: Y\n[^z]: Z\n\n    More')).toBe(
      'a[^1] b[^2] c[^1]\n\n[^1]: Z\n\n    More\n\n[^2]: Y\n',
    );
  });

  test('metadata is front matter, unless that is turned off', async () => {
    const fields = { metadata: { title: 'Q3: plan', keywords: ['a', 'b, c'], custom: { draft: 'no' } } };
    expect(await markdownOf([paragraph('x')], fields)).toBe(
      '---\ntitle: "Q3: plan"\nkeywords: [a, "b, c"]\ndraft: "no"\n---\n\nx\n',
    );
    expect(await markdownOf([paragraph('x')], fields, { frontMatter: false })).toBe('x\n');
  });

  test('several sheets get their names as headings, and furniture is written on request', async () => {
    const sheet = (name) => ({ kind: 'sheet', name, header: [paragraph('Top')], blocks: [paragraph('x')] });
    const sections = [sheet('A'), sheet('B')];
    expect(await markdownOf([], { sections: [sheet('A')] })).toBe('x\n');
    expect(await markdownOf([], { sections }, { headersAndFooters: true })).toBe('Top\n\n## A\n\nx\n\n## B\n\nx\n');
  });
});

describe('pictures', () => {
  const figure = { type: 'figure', image: { type: 'image', asset: 'dot', alt: 'Dot' } };
  const document = documentOf([figure, figure], { assets: { dot: { mediaType: 'image/png', bytes: solidPng() } } });

  test('are embedded in memory', async () => {
    expect(await renderToString(document, 'md')).toContain('![Dot](data:image/png;base64,iVBOR');
  });

  test('are saved once, in a folder beside a file', async () => {
    const folder = scratchFolder();
    await save(document, join(folder, 'my notes.md'));
    expect(readFileSync(join(folder, 'my notes.md'), 'utf8')).toContain('![Dot](my%20notes-images/image-1.png)');
    expect(readdirSync(join(folder, 'my notes-images'))).toEqual(['image-1.png']);
  });

  test('never go above that file', async () => {
    await expect(written(document, 'md', { pictureFolder: '../up' })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});
