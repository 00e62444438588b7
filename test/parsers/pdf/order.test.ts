import { parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';

const LEFT = [
  'The ferry leaves the north quay on the hour and',
  'reaches the island in forty minutes when the tide',
  'allows it, which is on most days between the first',
  'week of April and the end of October, when a far',
];
const RIGHT = [
  'smaller boat takes over the route for the winter and',
  'carries no cars, so that drivers must go round by the',
  'bridge at the head of the bay, which is closed only in',
  'the worst of storms.',
];
const BOTH = [...LEFT, ...RIGHT].join(' ');

describe('the reading order of a PDF', () => {
  it('goes down each column, however the lines are drawn, and joins a paragraph over them', async () => {
    const across = LEFT.map((line, index) => [
      text(310, 150 + index * 12, RIGHT[index]),
      text(60, 150 + index * 12, line),
    ]);
    const title = text(60, 100, 'A season of crossings between the town and the island', { font: 'bold', size: 18 });
    expect(await markdownOfPages([[across, title]])).toBe(
      `# A season of crossings between the town and the island\n\n${BOTH}`,
    );
  });

  it('starts afresh under text that spans the columns', async () => {
    const columns = (y) => [lines(60, y, LEFT), lines(310, y, RIGHT)];
    const markdown = await markdownOfPages([[columns(300), columns(100), lines(60, 200, PROSE)]]);
    expect(markdown).toBe([BOTH, PROSE_TEXT, BOTH].join('\n\n'));
  });

  it('joins a paragraph over a page break', async () => {
    const pages = [[lines(72, 740, PROSE.slice(0, 2))], [text(72, 100, PROSE[2]), lines(72, 130, PROSE)]];
    expect(await markdownOfPages(pages)).toBe(`${PROSE_TEXT}\n\n${PROSE_TEXT}`);
  });
});

describe('page furniture', () => {
  const pages = ['Routes', 'Fares', 'Crews'].map((topic, index) => [
    text(72, 40, 'Harbour Line annual report', { size: 8 }),
    lines(72, 200 + index * 40, [`${topic} are the subject of this page.`]),
    text(290, 810, `Page ${index + 1}`, { size: 8 }),
  ]);

  it('goes to the header and footer, with a live page number', async () => {
    const [{ header, footer, blocks }] = (await parse(drawnPdf(pages))).sections;
    expect(textOf(header)).toBe('Harbour Line annual report');
    expect(footer[0].runs).toMatchObject([{ text: 'Page ' }, { type: 'field', field: 'page' }]);
    expect(textOf(blocks)).not.toMatch(/Harbour|Page/);
  });

  it('leaves each block knowing its page', async () => {
    const [{ blocks }] = (await parse(drawnPdf(pages))).sections;
    expect(blocks.map((block) => block.page)).toEqual([1, 2, 3]);
  });
});
