import { convert, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { cell, heading, paragraph, read, text } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';

const readMarkdown = (source, parse = {}, options = {}) => read(source, { from: 'md', parse, ...options });
const blocksIn = async (source, parse = {}) => (await readMarkdown(source, parse)).blocks;
const runsIn = async (source, parse = {}) => (await blocksIn(source, parse))[0].runs;
const codesIn = async (source) => (await readMarkdown(source)).warnings.map(({ code }) => code);

describe('CommonMark', () => {
  test('marks nest, and become flat runs', async () => {
    expect(await runsIn('*a **b** `c`* ~~d~~')).toEqual([
      text('a ', { italic: true }),
      text('b', { italic: true, bold: true }),
      text(' ', { italic: true }),
      text('c', { italic: true, code: true }),
      text(' '),
      text('d', { strike: true }),
    ]);
  });

  test.each([
    ['*(see **this**)*', '<em>(see <strong>this</strong>)</em>'],
    ['*a.*~~b~~', '<em>a.</em><del>b</del>'],
    ['*a**b*', '<em>a**b</em>'],
    ['*a [b*](u) c', '*a <a href="u">b*</a> c'],
    ['snake_case_name, ~5 to ~7', 'snake_case_name, ~5 to ~7'],
    ['[`` a` ``](u)', '<a href="u"><code>a`</code></a>'],
    ['[f(a[, b[, c[, d]]])](u)', '<a href="u">f(a[, b[, c[, d]]])</a>'],
    ['[a](u?x\\&amp;y&amp;z)', '<a href="u?x&amp;amp;y&amp;z">a</a>'],
  ])('%s is %s', async (source, html) => {
    const result = await convert(source, { from: 'md', to: 'html', render: { fragment: true } });
    expect(result.text().trim()).toBe(`<p>${html}</p>`);
  });

  test('a picture may have megabytes of data', async () => {
    const png = Buffer.concat([solidPng(2, 2), Buffer.alloc(6_000_000)]);
    const { document } = await readMarkdown(`![a](data:image/png;base64,${png.toString('base64')})`);
    expect(Object.values(document.assets).map(({ bytes }) => bytes.length)).toEqual([png.length]);
  });

  test('a link has an address or an anchor, and a tooltip', async () => {
    const runs = await runsIn('[a][ref][b](#next%20year)\n\n[ref]: <my file.md> "Tip"');
    expect(runs.map(({ link }) => link)).toEqual([{ url: 'my file.md', tooltip: 'Tip' }, { anchor: 'next year' }]);
  });

  test('a list keeps its start, its nesting and its spacing', async () => {
    const [list] = await blocksIn('7. a\n\n   - b\n   - c\n\n8. d');
    expect(list).toMatchObject({ ordered: true, start: 7, loose: true });
    const items = [{ blocks: [paragraph('b')] }, { blocks: [paragraph('c')] }];
    expect(list.items[0].blocks[1]).toEqual({ type: 'list', ordered: false, items });
  });

  test.each([
    ['js title="a.js"', 'js'],
    ['{.python}', 'python'],
    ['{r, echo=FALSE}', 'r'],
    ['c++', 'c++'],
  ])('a fence marked %s is in %s', async (info, language) => {
    expect(await blocksIn(`\`\`\`${info}\n\tx\n\n\`\`\``)).toEqual([{ type: 'code', text: '\tx\n', language }]);
  });

  test('a picture on its own line is a figure, and its data becomes an asset', async () => {
    const { blocks, document } = await readMarkdown(
      `![A *dot*](data:image/png;base64,${Buffer.from(solidPng()).toString('base64')})`,
    );
    expect(blocks).toMatchObject([{ type: 'figure', image: { alt: 'A dot' } }]);
    expect(document.assets[blocks[0].image.asset].bytes).toEqual(solidPng());
  });

  test('line ends are soft, unless "hardBreaks" is set', async () => {
    expect(await runsIn('a\nb')).toEqual([text('a\nb')]);
    expect(await runsIn('a\nb', { hardBreaks: true })).toEqual([text('a'), { type: 'lineBreak' }, text('b')]);
  });

  test('bare addresses are links only with "autolinks"', async () => {
    expect(await runsIn('See https://example.com.')).toHaveLength(1);
    expect((await runsIn('See https://example.com.', { autolinks: true }))[1].link).toEqual({
      url: 'https://example.com',
    });
  });
});

describe('extensions', () => {
  test('a pipe after any backslash stays in its cell', async () => {
    const [table] = await blocksIn('| a |\n| - |\n| `x\\\\|y` |');
    expect(textOf(table.rows[1].cells[0].blocks)).toBe('x\\|y');
  });

  test('a formula and a note each end the paragraph above them', async () => {
    const { blocks, document } = await readMarkdown('a[^n]\n$$\nx\n=\ny\n$$\nb\n[^n]: note');
    expect(blocks.map(({ type }) => type)).toEqual(['paragraph', 'mathBlock', 'paragraph']);
    expect(Object.values(document.notes).map((note) => textOf(note.blocks))).toEqual(['note']);
  });

  test('a bare address is found whole', async () => {
    const runs = await runsIn('see https://example.com/a_b_c.', { autolinks: true });
    expect(runs[1].link).toEqual({ url: 'https://example.com/a_b_c' });
  });
  test('a table has a header row and aligned columns', async () => {
    const [table] = await blocksIn('| a | b |\n|:-:|--:|\n| x \\| y |');
    expect(table).toMatchObject({ headerRows: 1, columns: [{ align: 'center' }, { align: 'right' }] });
    expect(table.rows[1].cells).toEqual([cell('x | y'), cell('')]);
  });

  test('cells beyond the header are reported as lost', async () => {
    expect(await codesIn('| a |\n|---|\n| `x | y` |')).toEqual(['TABLE_CELLS_SKIPPED']);
    expect(await codesIn('> | a |\n> |---|\n> | x \\| y | |')).toEqual([]);
  });

  test('items can be tasks', async () => {
    const [{ items }] = await blocksIn('- [x] a\n- [ ] b\n- [c] d');
    expect(items.map(({ checked, blocks }) => [checked, textOf(blocks)])).toEqual([
      [true, 'a'],
      [false, 'b'],
      [undefined, '[c] d'],
    ]);
  });

  test('a quotation can be an alert', async () => {
    expect(await blocksIn('> [!WARNING]\n> Hot')).toEqual([
      { type: 'quote', alert: 'warning', blocks: [paragraph('Hot')] },
    ]);
  });

  test('a heading can name its id', async () => {
    expect(await blocksIn('## Plan {#next}')).toEqual([{ ...heading(2, 'Plan'), id: 'next' }]);
  });

  test('a footnote holds blocks, and a reference without one is text', async () => {
    const { blocks, document } = await readMarkdown('a[^Why][^none]\n\n[^why]: One\n\n    Two');
    const [, reference, rest] = blocks[0].runs;
    expect(document.notes[reference.note].blocks).toEqual([paragraph('One'), paragraph('Two')]);
    expect(rest).toEqual(text('[^none]'));
  });

  test('a footnote that nothing refers to is reported', async () => {
    expect(await codesIn('a\n\n[^1]: b')).toEqual(['NOTE_UNUSED']);
  });

  test('formulas lie between dollar signs, or in a fence', async () => {
    const [line, ...displayed] = await blocksIn('$a_1*b_2*c$ $`\\$`$\n\n$$\nx\n- y\n$$\n\n```math\nz\n```');
    expect(line.runs.map(({ tex }) => tex)).toEqual(['a_1*b_2*c', undefined, '\\$']);
    expect(displayed.map(({ tex }) => tex)).toEqual(['x\n- y', 'z']);
  });

  test.each(['$5 or $6', 'from $5-$6', '$20,000 and $30,000', 'US$5/CA$6', '5 $ or 6 $', '$HOME/$USER'])(
    '%s is no formula',
    async (source) => {
      expect(await runsIn(source)).toEqual([text(source)]);
    },
  );
});

describe('front matter', () => {
  const metadataIn = async (yaml) => (await readMarkdown(`---\n${yaml}\n---\nText`)).document.metadata;

  test('gives the metadata, and keeps other keys', async () => {
    expect(
      await metadataIn('title: "A: b"\nauthor: [Sales, Legal]\nkeywords: x, y\ndraft: true\nmenu:\n  weight: 2'),
    ).toEqual({
      title: 'A: b',
      author: 'Sales, Legal',
      keywords: ['x', 'y'],
      custom: { draft: true, menu: { weight: 2 } },
    });
  });

  test("understands Pandoc's names", async () => {
    expect(await metadataIn('lang: de\ndate: 2025-03-04')).toMatchObject({ language: 'de', created: '2025-03-04' });
  });

  test('prose between two rules stays text', async () => {
    expect((await blocksIn('---\n\nJust words\n\n---\n')).map(({ type }) => type)).toEqual([
      'rule',
      'paragraph',
      'rule',
    ]);
  });

  test('broken YAML stays text, with a notice', async () => {
    const { blocks, warnings } = await readMarkdown('---\ntitle: [open\n---\nText');
    expect(textOf(blocks)).toContain('title: [open');
    expect(warnings).toMatchObject([{ code: 'FRONT_MATTER_INVALID', loss: false }]);
  });
});

describe('raw HTML', () => {
  test('tags in a line give marks, and mix with Markdown', async () => {
    expect(await runsIn('H<sub>2</sub> <a href="/x">**go**</a><!-- no -->')).toEqual([
      text('H'),
      text('2', { script: 'sub' }),
      text(' '),
      text('go', { bold: true }, { url: '/x' }),
    ]);
  });

  test('an element can hold Markdown between empty lines', async () => {
    const [table] = await blocksIn(
      '<table><tr><th colspan="2">A</th></tr><tr><td>\n\n- b\n\n</td><td>c</td></tr></table>',
    );
    expect(table.rows[0].cells[0].colSpan).toBe(2);
    expect(table.rows[1].cells[0].blocks).toMatchObject([{ type: 'list' }]);
  });

  test.each(['a List<String> here', 'the <script> tag'])('what only looks like a tag is kept: %s', async (source) => {
    expect(await runsIn(source)).toEqual([text(source)]);
  });

  test('a script gives no text', async () => {
    expect(await blocksIn('<script>\nrun()\n</script>\n\nText')).toEqual([paragraph('Text')]);
  });
});

describe('limits', () => {
  test.each(['>', '- ', '[^a]: ', '<div>\n\n'])('endless nesting of %j is refused', async (opening) => {
    await expect(readMarkdown(`${opening.repeat(5000)}a`)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test('so is a table with too many cells', async () => {
    const reading = readMarkdown(`a|b\n-|-\n${'1|2\n'.repeat(20)}`, {}, { limits: { tableCells: 20 } });
    await expect(reading).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test.each(['[', '[a](', '*a ', '$a ', '<a '])('thousands of unclosed %j are text', async (opening) => {
    const source = `x ${opening.repeat(10_000)}x`;
    expect(textOf(await blocksIn(source))).toBe(source);
  });
});
