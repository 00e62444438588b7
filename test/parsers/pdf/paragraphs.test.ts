import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';

const markdownOf = (...drawn) => markdownOfPages([drawn]);

describe('a postal address', () => {
  const sender = ['Harbour Line', '10450 Quay Street', 'Portwick, ME 04101'];
  const recipient = ['Ada Marsh', 'Uferweg 12', '24103 Kiel', 'Germany'];

  it('keeps its lines, apart from the one beside it', async () => {
    const across = recipient.map((line, index) => [
      text(72, 150 + index * 12, sender[index] ?? ''),
      text(340, 150 + index * 12, line),
    ]);
    expect(await markdownOf(across, lines(72, 260, PROSE))).toBe(
      [sender.join('\\\n'), recipient.join('\\\n'), PROSE_TEXT].join('\n\n'),
    );
  });

  it('is not cut out of a sentence', async () => {
    const sentence = ['Tickets are sold at the office of the line at', '4 Quay Street, Portwick, ME 04101'];
    expect(await markdownOf(lines(72, 150, sentence))).toBe(sentence.join(' '));
  });

  it('stays in the column of a table', async () => {
    const rows = ['Quay Street', 'Mill Road', 'Kiln Lane'].map((street, index) => [
      `Office ${'ABC'[index]}`,
      `4 ${street}`,
      'Open',
    ]);
    const markdown = await markdownOf(cells([72, 200, 380], 150, [['Name', 'Address', 'State'], ...rows]));
    expect(markdown).toMatch(/\| Office B \| 4 Mill Road +\| Open/);
  });
});

describe('a paragraph of a PDF', () => {
  it('runs on past an index that stands under an exponent', async () => {
    const formula = [text(72, 162, 'x'), text(77, 157, 'max', { size: 7 }), text(77, 165, 'i', { size: 7 })];
    const rest = text(93, 162, 'is the greatest height of the tide on the days between April and the end of October,');
    const markdown = await markdownOf(text(72, 150, PROSE[0]), formula, rest, text(72, 174, PROSE[2]));
    expect(markdown).toMatch(/^The ferry.* x<sub>i<\/sub><sup>max<\/sup> is the greatest.* in winter\.$/);
  });

  it('takes back a mark that was drawn after it, and finds its note', async () => {
    const page = [text(72, 150, 'Dogs'), text(102, 150, 'travel free.'), lines(72, 180, PROSE)];
    const markdown = await markdownOf(
      page,
      text(95.5, 146, '1', { size: 6 }),
      text(72, 700, '1. On a lead.', { size: 8 }),
    );
    expect(markdown).toBe(`Dogs[^1] travel free.\n\n${PROSE_TEXT}\n\n[^1]: On a lead.`);
  });

  it('goes on over a page with a name, where it broke off in mid-phrase', async () => {
    const first = lines(72, 740, [PROSE[0], 'tide allows it, and then sails for the']);
    const markdown = await markdownOfPages([[first], [lines(72, 120, ['Outer Skerries.']), lines(72, 140, PROSE)]]);
    expect(markdown).toContain('sails for the Outer Skerries.');
  });

  it('is not made of fields that stand under each other', async () => {
    const fields = ['Booking number: 4471', 'Date: 2 May 2031'];
    expect(await markdownOf(lines(72, 150, fields))).toBe(fields.join('\n\n'));
  });

  it('ends in its page number where it is a wrapped entry of a contents list', async () => {
    const entry = (y, title, page) => [text(72, y, title), text(400, y, page)];
    const long = [
      entry(190, 'The boats that have served the island since the opening of the', '9'),
      text(72, 202, 'North Quay'),
    ];
    const markdown = await markdownOf(
      entry(150, 'Routes', '3'),
      entry(170, 'Fares', '5'),
      long,
      entry(222, 'Crews', '14'),
    );
    expect(markdown).toContain('opening of the North Quay 9\n\nCrews 14');
  });
});

describe('the sign before a line', () => {
  it('is no bullet where it is the asterisk of a note under a table', async () => {
    const edges = [72, 200, 330];
    const table = (y) => [
      grid(edges, y, 2),
      cells(edges, y, [
        ['Route', 'Fare'],
        ['North', '12'],
      ]),
      text(72, y + 60, '* In summer'),
    ];
    expect((await markdownOf(table(150), table(300))).match(/^\\\* In summer$/gm)).toHaveLength(2);
  });
});

describe('text side by side', () => {
  it('is read card by card, where it is drawn so', async () => {
    const card = (x, figure, label) => [text(x, 200, figure, { size: 28 }), text(x, 250, label)];
    const markdown = await markdownOf(card(72, '41', 'boats'), card(250, '380', 'sailors'), card(430, '9', 'routes'));
    expect(markdown.split('\n\n')).toEqual(['41', 'boats', '380', 'sailors', '9', 'routes']);
  });

  it('is read box by box, with its bullets', async () => {
    const left = [text(72, 206, 'Why sail?', { size: 11 }), text(72, 236, 'For the view.', { size: 11 })];
    const right = ['Seals', 'Terns', 'Caves'].map((sight, index) => [
      text(320, 186 + index * 24, '•'),
      text(340, 186 + index * 24, sight),
    ]);
    expect(await markdownOf(left, right, lines(72, 340, PROSE))).toBe(
      `Why sail?\n\nFor the view.\n\n- Seals\n- Terns\n- Caves\n\n${PROSE_TEXT}`,
    );
  });

  it('is reported where a sentence is torn', async () => {
    const start = [
      PROSE[0],
      'tide allows it, which is on most days between the first week of April and the very last day',
    ];
    const end = [
      'before the autumn gales, when a smaller boat takes over the route and carries no cars at all,',
      'so that drivers go round.',
    ];
    const warningsOf = async (...paragraphs) => {
      const pdf = drawnPdf([paragraphs.map((paragraph, index) => lines(72, 150 + index * 70, paragraph))]);
      return (await convert(pdf, { to: 'md' })).warnings.map(({ code }) => code);
    };
    expect(await warningsOf(start, PROSE, end)).toEqual(['STRUCTURE_UNCERTAIN']);
    expect(await warningsOf(start, end, PROSE)).toEqual([]);
  });
});
