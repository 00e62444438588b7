import { describe, expect, it } from 'vitest';
import { cells, grid, lines, markdownOfPages, PROSE, PROSE_TEXT, rule, text } from '../../helpers/drawn-pdf.js';

const between = (middle: unknown[]): Promise<string> =>
  markdownOfPages([[lines(72, 200, PROSE), middle, lines(72, 330, PROSE)]]);
const framed = (middle: string): string => `${PROSE_TEXT}\n\n${middle}\n\n${PROSE_TEXT}`;

describe('a heading on a page of its own', () => {
  it.each([
    'Mobile Ticket Offices',
    '4 The Harbour Court',
    'The $5 Crossing',
    'pH in the Harbour',
    'Q&A',
    '3.2.1.4 MV-2040',
  ])('may read "%s"', async (title) => {
    expect(await between([text(72, 312, title, { font: 'bold', size: 14 })])).toBe(framed(`# ${title}`));
  });

  it('may be a long question after a label', async () => {
    const question = [
      'What does a passenger have to show at the gate if the ticket was bought by',
      'someone else, and who may travel on it when the buyer stays at home?',
    ];
    const label = text(72, 300, 'B-2.', { font: 'bold' });
    expect(await between([label, lines(108, 300, question, { font: 'bold' })])).toBe(
      framed(`# B-2. ${question.join(' ')}`),
    );
  });

  it('may stand far from its number, or be smaller than the text', async () => {
    const numbered = [text(72, 312, '2.3', { font: 'bold' }), text(144, 312, 'Fares', { font: 'bold' })];
    expect(await between(numbered)).toBe(framed('# 2.3 Fares'));
    expect(await between([text(72, 315, 'Fares', { font: 'bold', size: 8 })])).toBe(framed('# Fares'));
  });

  it('may be set in small capitals', async () => {
    expect(await between([text(72, 312, ['T', { text: 'IMETABLES', size: 7.5 }])])).toBe(framed('# TIMETABLES'));
  });

  it('may be most of the text on a cover', async () => {
    const cover = [text(72, 300, 'Crossing the Sound in Winter', { size: 28 }), text(72, 400, 'A guide', { size: 14 })];
    expect(await markdownOfPages([cover])).toBe('# Crossing the Sound in Winter\n\nA guide');
  });

  it('is no remark in brackets, and no name over a town', async () => {
    expect(await between([text(72, 312, '(In Thousands)', { font: 'bold' })])).not.toContain('#');
    const sender = [text(72, 100, 'Ada Marsh', { size: 16 }), lines(72, 115, ['Boat builder', 'Bergen, Norway'])];
    expect(await markdownOfPages([[sender, lines(72, 200, PROSE)]])).not.toContain('#');
  });
});

describe('text that is not set in plain lines', () => {
  it('keeps the words of widely justified lines in order', async () => {
    const mono = { font: 'mono' };
    const spread = (y: number, first: string, last: string): string[] => [
      text(72, y, first, mono),
      text(216 - last.length * 6, y, last, mono),
    ];
    const page = [
      text(72, 200, 'The boats of the harbour', mono),
      spread(212, 'company', 'regularly'),
      spread(224, 'transport', 'visitors'),
      text(72, 236, 'to the isle.', mono),
    ];
    expect(await markdownOfPages([page])).toBe(
      'The boats of the harbour company regularly transport visitors to the isle.',
    );
  });

  it('writes a fraction in the line of its formula', async () => {
    const formula = [text(200, 280, 'v ='), text(217, 273, 'a + b'), rule(216, 277, 240, 277), text(224, 288, '2t')];
    expect(await between(formula)).toBe(framed('v = (a + b)/(2t)'));
  });

  it('keeps the number of an equation in its line', async () => {
    expect(await between([text(250, 280, 'y = 2x + 1'), text(470, 280, '(3.1)')])).toBe(framed('y = 2x + 1 (3.1)'));
  });

  it('reads a list in columns one column after the other', async () => {
    const names = ['Anchor', 'Buoy', 'Cleat', 'Davit', 'Ensign', 'Fender', 'Galley', 'Hatch'];
    const items = names.map((name) => `• ${name}`);
    expect(await between([lines(72, 255, items.slice(0, 4)), lines(250, 255, items.slice(4))])).toBe(
      framed(names.map((name) => `- ${name}`).join('\n')),
    );
  });

  it('reads an index entry by entry', async () => {
    const entries = [...'abcdefghij'].map((letter, index) => `${letter}-deck, ${90 - index * 7}`);
    const page = [lines(72, 200, entries.slice(0, 5)), lines(250, 200, entries.slice(5))];
    expect(await markdownOfPages([page])).toBe(entries.join('\n\n'));
  });
});

describe('a table on a page of its own', () => {
  const edges = [150, 300, 450];

  it('may count down to nought, as an axis does', async () => {
    const rows = [['Depth', 'Flow'], ...[30, 20, 10, 0].map((depth) => [`${depth}`, `${depth + 7}`])];
    expect(await markdownOfPages([[cells(edges, 200, rows), grid(edges, 200, 5)]])).toMatch(/^\| 0 +\| 7 +\|$/m);
  });

  it.each([
    [
      ['Year', 'Event'],
      ['1990', 'The quay is taken over by'],
      ['1993', 'A storm'],
      ['1996', 'New boats'],
    ],
    [
      ['Quantity', 'Unit'],
      ['Area', 'ha'],
      ['Mass', 'kg'],
      ['Speed', 'kn'],
    ],
    [
      ['Step', 'Action'],
      ['1.', 'Cast off'],
      ['2.', 'Sound the horn'],
      ['3.', 'Leave the harbour'],
    ],
  ])('keeps its rows apart under %j, with only three rules', async (...rows) => {
    const rules = [200, 220, 280].map((y) => rule(150, y, 450, y));
    const markdown = await markdownOfPages([[cells(edges, 200, rows), rules]]);
    const read = markdown.split('\n').map((line) => line.split(/ *\| */).slice(1, -1));
    expect(read.toSpliced(1, 1)).toEqual(rows);
  });

  it('is not the authors of a paper, side by side', async () => {
    const authors = ['Ada Marsh', 'Ben Reed', 'Cy Fenn'].map((name, index) =>
      lines(100 + index * 150, 260, [name, 'Harbour College', 'Bergen', [`author${index}@`, 'example.org']]),
    );
    expect(await between(authors.flat())).not.toContain('|');
  });

  it('is not a chart of stacked bars', async () => {
    const colors = ['0 0.5 0.5', '1 0.6 0', '1 0.7 0.8'];
    const bars = [
      [20, 30, 50],
      [41, 22, 37],
    ].flatMap((shares, row) => {
      let left = 150;
      return shares.flatMap((share, index) => {
        const [x, y] = [left, 260 + row * 19];
        left += share * 3;
        return [
          `q ${colors[index]} rg ${x} ${838 - y} ${share * 3} 14 re f Q`,
          text(x + share * 1.5 - 10, y, `${share}%`),
        ];
      });
    });
    expect(await between(bars)).not.toContain('|');
  });

  it('takes the caption that stands beside it in the margin', async () => {
    const table = (y: number, port: string, label: string): unknown[] => [
      cells(edges, y, [
        ['Port', 'Boats'],
        [port, '4'],
        ['Quay', '9'],
      ]),
      grid(edges, y, 3),
      text(72, y + 40, label, { font: 'bold' }),
      text(72, y + 52, 'Boats by port'),
    ];
    const markdown = await markdownOfPages([
      [table(100, 'North', 'Table 1.'), lines(150, 200, PROSE), table(300, 'South', 'Table 2.')],
    ]);
    expect(markdown).toMatch(/Table 1\S+ Boats by port\n\n\|.*North.*ferry.*Table 2\S+ Boats by port\n\n\|.*South/s);
  });
});
