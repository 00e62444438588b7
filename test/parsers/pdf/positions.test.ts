import { convert, parse, render, textOf, walk } from 'refolio';
import { describe, expect, it } from 'vitest';
import { blocksOf } from '../../helpers/documents.js';
import { cells, drawnPdf, grid, lines, PROSE, text } from '../../helpers/drawn-pdf.js';

const located = (pdf, options = {}) => parse(pdf, { parse: { positions: true, ...options } });
const near = (edges, slack = 3) => edges.map((edge) => expect.toSatisfy((value) => Math.abs(value - edge) <= slack));
/** In Helvetica of 10 points, these words are 50 points wide. */
const WORDS = 'Ferry times';

describe('a box', () => {
  it.each([
    ['an upright page', '', [100, 192, 150, 202]],
    ['a cropped page', '/CropBox [40 0 595 742]', [60, 92, 110, 102]],
    ['a page that is shown turned', '/Rotate 90', [640, 100, 650, 150]],
    ['a page that is shown upside down', '/Rotate 180', [445, 640, 495, 650]],
    ['a page with a larger unit', '/UserUnit 2', [200, 384, 300, 404]],
  ])('is measured from the top left of %s', async (_, entry, box) => {
    const [block] = blocksOf(await located(drawnPdf([[text(100, 200, WORDS)]], { entries: [entry] })));
    expect(block.source).toEqual([{ page: 1, box: near(box) }]);
  });

  it('is given for each column that a paragraph runs over', async () => {
    const column = Array.from({ length: 12 }, () => 'the ferry leaves the north quay on the hour and');
    const [block] = blocksOf(await located(drawnPdf([[lines(60, 100, column), lines(320, 100, column)]])));
    expect(block.source).toEqual([
      { page: 1, box: near([60, 92, 267, 234]) },
      { page: 1, box: near([320, 92, 527, 234]) },
    ]);
  });

  it('of a comment is that of the word which it is about', async () => {
    const entries = ['', '/Annots [<</Subtype/Text /Rect [140 635 155 650] /Contents (Too early?)>>]'];
    const { notes } = await located(drawnPdf([[lines(60, 100, PROSE)], [text(100, 200, WORDS)]], { entries }), {
      comments: true,
    });
    expect(Object.values(notes)).toMatchObject([
      { blocks: [{ page: 2, source: [{ page: 2, box: near([126, 192, 150, 202]) }] }] },
    ]);
  });

  it('is the whole page for what the function of the user has read', async () => {
    const transcribe = () => '| Port |\n|-|\n| Oban |';
    const [table] = blocksOf(
      await located(drawnPdf([[text(100, 200, WORDS)]]), { transcribe, transcribePages: 'all' }),
    );
    for (const node of [table, ...table.rows])
      expect(node).toMatchObject({ page: 1, source: [{ page: 1, box: [0, 0, 595, 842] }] });
  });

  it.each(['', '/Rotate 180'])('is given for what OCR has read in the picture of a page with "%s"', async (entry) => {
    const pdf = drawnPdf([[lines(60, 100, PROSE)]], { entries: [entry] });
    const picture = await convert(pdf, { to: 'png', render: { dpi: 200 } });
    const [[typed], [scanned]] = [await located(pdf), await located(picture.bytes, { ocr: true })].map(blocksOf);
    expect(scanned.source).toEqual([{ page: 1, box: near(typed.source[0].box) }]);
  });
});

describe('a table that goes on over a page', () => {
  const edges = [60, 200, 340];
  const piece = (y, rows) => [grid(edges, y, rows.length + 1), cells(edges, y, [['Port', 'Fare'], ...rows])];
  const pdf = drawnPdf([
    [
      lines(60, 100, PROSE),
      piece(600, [
        ['Oban', '12'],
        ['Uig', '14'],
      ]),
    ],
    [
      piece(200, [
        ['Mull', '16'],
        ['Iona', '18'],
      ]),
    ],
  ]);

  it('has a box on each, and so has each row on its own', async () => {
    const table = blocksOf(await located(pdf))[1];
    expect(table.source).toEqual([
      { page: 1, box: near([60, 600, 340, 660]) },
      { page: 2, box: near([60, 200, 340, 260]) },
    ]);
    expect(table.rows[3].source).toEqual([{ page: 2, box: near([60, 226, 340, 236]) }]);
  });

  it('has rows that know their page without the option', async () => {
    const table = blocksOf(await parse(pdf))[1];
    expect(table.rows.map(({ page }) => page)).toEqual([1, 1, 1, 2, 2]);
    expect(JSON.stringify(table)).not.toContain('"source"');
  });
});

describe.each([true, false])('with tagged: %s', (tagged) => {
  const SOURCE = [
    '# Sailings',
    `${PROSE.join(' ')}[^n]`,
    '- Coat\n  - Hood\n- Ticket',
    '> Mind the gap.',
    '```\nsail --north\n```',
    '<table><caption>Table 1: Fares</caption><tr><th>Port<th>Fare<tr><td>Oban<td>12<tr><td><td><tr><td>Uig<td>14</table>',
    '<div style="break-after: page"></div>',
    'The end.',
    '[^n]: Weather allowing.',
  ].join('\n\n');
  const printed = async () =>
    render(await parse(SOURCE, { from: 'md' }), 'pdf', { render: { tagged, header: 'Timetable', footer: '{page}' } });

  it('every block and row has a place that is smaller than its page', async () => {
    const nodes: { source?: { box: number[] }[] }[] = [];
    walk(await located(await printed()), {
      block: (block) => nodes.push(block, ...(block.type === 'table' ? block.rows : [])),
    });
    expect(nodes.length).toBeGreaterThan(20);
    expect(nodes.filter(({ source }) => source?.length !== 1 || source[0].box[3] - source[0].box[1] > 200)).toEqual([]);
  });

  it("a table's box takes in its caption", async () => {
    const table = blocksOf(await located(await printed())).find(({ type }) => type === 'table');
    expect(textOf(table)).toContain('Fares');
    const height = ({ source: [{ box }] }) => box[3] - box[1];
    const rows = table.rows.at(-1).source[0].box[3] - table.rows[0].source[0].box[1];
    expect(height(table) - rows).toBeGreaterThan(12);
  });

  it('positions change no other output', async () => {
    const pdf = await printed();
    for (const to of ['md', 'html', 'docx'] as const)
      expect((await convert(pdf, { to, parse: { positions: true } })).bytes).toEqual(
        (await convert(pdf, { to })).bytes,
      );
  });
});
