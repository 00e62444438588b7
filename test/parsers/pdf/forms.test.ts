import { describe, expect, it } from 'vitest';
import { grid, lines, markdownOfPages, PROSE, PROSE_TEXT, rule, text } from '../../helpers/drawn-pdf.js';

const SMALL = { size: 7 };
const square = (x: number, y: number, painting = 'S'): string => `0.5 w ${x} ${841 - y} 9 9 re ${painting}`;
const cross = (x: number, y: number): string[] => [rule(x + 1, y, x + 8, y - 7), rule(x + 1, y - 7, x + 8, y)];
const tick = (x: number, y: number): string => `${x + 2} ${845 - y} m ${x + 4} ${842 - y} l ${x + 8} ${849 - y} l S`;

function circle(x: number, y: number, radius: number, painting: string): string {
  const [middle, bend] = [845 - y, radius * 0.55];
  const quarters = [
    [radius, bend, bend, radius, 0, radius],
    [-bend, radius, -radius, bend, -radius, 0],
    [-radius, -bend, -bend, -radius, 0, -radius],
    [bend, -radius, radius, -bend, radius, 0],
  ].map((offsets) => `${offsets.map((offset, index) => offset + (index % 2 ? middle : x)).join(' ')} c`);
  return `${x + radius} ${middle} m ${quarters.join(' ')} ${painting}`;
}

/** What follows the page's opening paragraph, line by line. */
async function readForm(drawn: unknown[], file: object = {}): Promise<string[]> {
  const markdown = await markdownOfPages([[lines(72, 100, PROSE), drawn.flat(2)]], file);
  return markdown.replace(PROSE_TEXT, '').split('\n').filter(Boolean);
}

describe('a label in a PDF stays with its value', () => {
  it('when that stands under it', async () => {
    const fields = [
      ['Berth', 'North 14'],
      ['Date of issue', '3 March 2026'],
    ].map(([label, value], at) => [text(72 + at * 200, 200, label, SMALL), text(72 + at * 200, 213, value)]);
    expect(await readForm(fields)).toEqual(['Berth: North 14', 'Date of issue: 3 March 2026']);
  });

  it('across a wide gap', async () => {
    expect(await readForm([text(72, 200, 'Amount due'), text(440, 202, '$1,240.00', { size: 12 })])).toEqual([
      'Amount due $1,240.00',
    ]);
  });

  it('in rows of sums, and in a row of its own', async () => {
    const rows = [
      [200, 'Mooring', '120.00'],
      [212, 'Shore power', '14.50'],
      [260, 'Paid by', 'Direct debit'],
    ] as const;
    const read = await readForm(rows.map(([y, label, value]) => [text(72, y, label), text(440, y, value)]));
    for (const [, label, value] of rows) expect(read.find((line) => line.includes(label))).toContain(value);
  });

  it('in boxes, of which one is empty', async () => {
    const captions = ['Surname', 'Town', 'Flat', 'Postcode'];
    const values = ['Marsh', 'Wells', '', 'NR23 1AB'];
    const boxes = captions.map((caption, at) => {
      const [x, y] = [75 + (at % 2) * 200, 200 + (at >> 1) * 20];
      return [text(x, y + 7, caption, { size: 6 }), text(x, y + 17, values[at])];
    });
    expect(await readForm([grid([72, 272, 472], 200, 2), boxes])).toEqual([
      'Surname: Marsh',
      'Town: Wells',
      'Flat',
      'Postcode: NR23 1AB',
    ]);
  });

  it('on a drawn or typed line', async () => {
    const drawn = [text(72, 200, 'Vessel:'), rule(108, 202, 300, 202), text(180, 198, 'Curlew')];
    const typed = [text(72, 240, `Port: ${'_'.repeat(30)}`), text(150, 238, 'Blakeney')];
    expect(await readForm([drawn, typed])).toEqual(['Vessel: Curlew', 'Port: Blakeney']);
  });

  it('on a line with the caption under it', async () => {
    const fields = [
      ['Name in print', 'Ada Marsh'],
      ['Place', 'Wells'],
    ].map(([label, value], at) => {
      const x = 72 + at * 220;
      return [text(x, 200, value), rule(x, 203, x + 180, 203), text(x, 211, label, SMALL)];
    });
    expect(await readForm(fields)).toEqual(['Name in print: Ada Marsh', 'Place: Wells']);
  });

  it('in a box for each character', async () => {
    const edges = Array.from({ length: 9 }, (_, at) => 130 + at * 16);
    const characters = [...'DE WIT'].map((character, at) => text(edges[at] + 4, 200, character));
    expect(await readForm([text(72, 200, 'Surname'), grid(edges, 186, 1), characters])).toEqual(['Surname DE WIT']);
  });

  it('in an interactive field', async () => {
    const objects = {
      berth: '<</Type/Annot /Subtype/Widget /F 4 /FT/Tx /T (b) /V (North 14) /Rect [300 638 400 654]>>',
    };
    const file = { entries: ['/Annots [@berth]'], catalog: '/AcroForm <</Fields [@berth]>>', objects };
    expect(await readForm([text(72, 200, 'Berth')], file)).toEqual(['Berth North 14']);
  });

  it('in two groups side by side', async () => {
    const rows = [
      ['Holder:', 'Ada Marsh', 'Paid in:', '340.00'],
      ['Branch:', 'North Quay', 'Paid out:', '90.00'],
      ['Number:', '4410-2291', 'Balance:', '250.00'],
    ];
    const drawn = rows.map((row, at) => row.map((cell, column) => text(72 + column * 110, 200 + at * 14, cell)));
    expect((await readForm(drawn)).join(' ')).toMatch(/Holder:\W+Ada.*Branch:\W+North.*Number:\W+4410.*Paid in:\W+340/);
  });

  it('but a small line over a heading is no label', async () => {
    const drawn = [text(72, 200, 'Second part', SMALL), text(72, 218, 'Winter timetable', { size: 16 })];
    expect((await readForm(drawn)).join('\n')).not.toContain(':');
  });
});

describe('a check box in a PDF', () => {
  const labels = ['Power', 'Water'].map((label, at) => text(90, 200 + at * 16, label));
  const sides = (x: number, y: number): string[] => [
    rule(x, y + 1, x + 9, y + 1),
    rule(x + 9, y + 1, x + 9, y - 8),
    rule(x + 9, y - 8, x, y - 8),
    rule(x, y - 8, x, y + 1),
  ];

  it.each([
    ['a square with a cross', [square(72, 200), cross(72, 200), square(72, 216)]],
    ['four lines with a tick', [sides(72, 200), tick(72, 200), sides(72, 216)]],
    ['a square with a letter X', [square(72, 200), text(74, 199, 'X', { size: 8 }), square(72, 216)]],
    ['a solid square with a white tick', [square(72, 200, 'f'), `q 1 G ${tick(72, 200)} Q`, square(72, 216)]],
    ['a circle with a dot', [circle(76, 200, 4.5, 'S'), circle(76, 200, 2, 'f'), circle(76, 216, 4.5, 'S')]],
  ])('shows its state when it is %s', async (_, boxes) => {
    expect(await readForm([labels, boxes])).toEqual(['- [x] Power', '- [ ] Water']);
  });

  it('stays in its cell', async () => {
    const heads = ['Check', 'Yes', 'No'].map((head, at) => text(76 + at * 100, 214, head, { font: 'bold' }));
    const rows = ['Flares', 'Gas'].map((name, at) => {
      const y = 234 + at * 20;
      return [text(76, y, name), square(180, y), square(280, y), cross(180 + at * 100, y)];
    });
    const table = await readForm([grid([72, 172, 272, 372], 200, 3), heads, rows]);
    expect(table.slice(2).map((row) => row.replaceAll(' ', ''))).toEqual(['|Flares|☒|☐|', '|Gas|☐|☒|']);
  });

  it.each([
    ['solid squares', [square(72, 200, 'f'), square(72, 216, 'f')]],
    ['the keys of a legend', [`q 0.8 0 0 rg ${square(72, 200, 'B')} Q`, square(72, 216)]],
  ])('is not seen in %s', async (_, boxes) => {
    expect((await readForm([labels, boxes])).join('\n')).not.toMatch(/[☐☒[]/);
  });
});
