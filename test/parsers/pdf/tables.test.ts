import { convert, parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, PROSE, rule, text } from '../../helpers/drawn-pdf.js';

const EDGES = [72, 220, 340, 460];
const ROWS = [
  ['Route', 'Crossings', 'Share'],
  ['North quay', '1,204', '41%'],
  ['Saltmarsh', '980', '33%'],
  ['Outer light', '770', '26%'],
];

async function tablesOf(...pages) {
  const { sections } = await parse(drawnPdf(pages));
  return sections[0].blocks.filter((block) => block.type === 'table');
}

const textsOf = (table) => table.rows.map((row) => row.cells.map((cell) => textOf(cell.blocks)));

describe('tables in a PDF', () => {
  it.each([
    ['ruled', grid(EDGES, 200, 4)],
    ['ruled above, below and under the header', [200, 220, 280].map((y) => rule(72, y, 460, y))],
    ['unruled', []],
  ])('are found when %s', async (_, rules) => {
    const tables = await tablesOf([lines(72, 100, PROSE), rules, cells(EDGES, 200, ROWS), lines(72, 330, PROSE)]);
    expect(tables.map(textsOf)).toEqual([ROWS]);
    expect(tables[0].headerRows).toBe(1);
  });

  it('keep a cell of several lines whole', async () => {
    const rules = [...grid(EDGES, 200, 2), rule(72, 275, 460, 275), ...EDGES.map((x) => rule(x, 240, x, 275))];
    const tall = [cells(EDGES, 240, [['The long way round', '12', '1%']], false), text(76, 266, 'by the bridge')];
    const [table] = await tablesOf([rules, cells(EDGES, 200, ROWS.slice(0, 2)), tall]);
    expect(textsOf(table)[2]).toEqual(['The long way round by the bridge', '12', '1%']);
  });

  it('keep centred text as a look, which Markdown leaves out', async () => {
    const figures = ['1', '22222', '333'].map((figure, row) => text(280 - figure.length * 2.8, 234 + row * 20, figure));
    const names = ROWS.map(([name], row) => [name, row === 0 ? 'Crossings' : '', '1%']);
    const pdf = drawnPdf([[grid(EDGES, 200, 4), cells(EDGES, 200, names), figures]]);
    expect((await convert(pdf, { to: 'html' })).text()).toMatch(/text-align:center[^>]*>22222/);
    expect((await convert(pdf, { to: 'md' })).text()).toMatch(/\| -+ \| -+ \| -+:? \|/);
  });

  it('have spans where rules are missing', async () => {
    const head = [rule(72, 180, 460, 180), ...[72, 220, 460].map((x) => rule(x, 180, x, 200))];
    const page = [head, text(76, 194, 'Year'), text(300, 194, 'Summer season'), grid(EDGES, 200, 4)];
    const [table] = await tablesOf([...page, cells(EDGES, 200, ROWS)]);
    expect(table.rows[0].cells.map((cell) => cell.colSpan ?? 1)).toEqual([1, 2]);
  });

  it('join over pages, without the repeated header', async () => {
    const tables = await tablesOf(
      [lines(72, 100, PROSE), grid(EDGES, 700, 3), cells(EDGES, 700, ROWS.slice(0, 3))],
      [grid(EDGES, 100, 2), cells(EDGES, 100, [ROWS[0], ROWS[3]]), lines(72, 200, PROSE)],
    );
    expect(tables.map(textsOf)).toEqual([ROWS]);
  });

  it('are not made of a contents list', async () => {
    const entries = ['Routes', 'Fares', 'Crews', 'Repairs', 'Outlook'].map((title, index) => [
      text(72, 140 + index * 18, title),
      text(500, 140 + index * 18, String(3 + index * 4)),
    ]);
    expect(await tablesOf([text(72, 100, 'Contents', { font: 'bold', size: 16 }), entries])).toEqual([]);
  });

  it('are not made of a paragraph in a frame', async () => {
    const frame = [rule(60, 85, 520, 85), rule(60, 135, 520, 135), rule(60, 85, 60, 135), rule(520, 85, 520, 135)];
    expect(await tablesOf([frame, lines(72, 100, PROSE)])).toEqual([]);
  });
});
