import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, lines, markdownOfPages, PROSE, PROSE_TEXT, rule, text } from '../../helpers/drawn-pdf.js';

const markdownOf = (...drawn) => markdownOfPages([drawn]);

describe('words in a PDF', () => {
  it('are parted by gaps, and not by kerning', async () => {
    expect(await markdownOf('BT /regular 10 Tf 72 700 Td [(T) 110 (ide) -280 (ta) -15 (bles)] TJ ET')).toBe(
      'Tide tables',
    );
  });

  it('stay whole in a letter-spaced title', async () => {
    expect(await markdownOf(text(72, 100, 'HARBOUR LINE', { state: '4 Tc' }))).toContain('HARBOUR LINE');
  });

  it('appear once when drawn twice for a bold look', async () => {
    const markdown = await markdownOf(text(72, 100, 'Mind the gap'), text(72.3, 100, 'Mind the gap'));
    expect(markdown.replace(/[*#]/g, '').trim()).toBe('Mind the gap');
  });

  it('have their ligatures expanded', async () => {
    const fonts = '/joined <</Type/Font /Subtype/Type1 /BaseFont/Times-Roman /Encoding <</Differences [1 /fi /fl]>>>>';
    expect(await markdownOfPages([[text(72, 100, '\x01ve \x02ags', { font: 'joined' })]], { fonts })).toBe(
      'five flags',
    );
  });

  it('rejoin over a hyphen at the end of a line, and keep a true one', async () => {
    const markdown = await markdownOf(
      lines(72, 100, [
        'The ferry is a well-known sight at the north quay, where it waits for the last of its passen-',
        'gers until the hour strikes, and then it sets out for the island on a course that is so well-',
        'known to the crew.',
      ]),
    );
    expect(markdown).toContain('its passengers until');
    expect(markdown).toContain('so well-known to');
  });

  it('keep bold, italic and superscripts', async () => {
    const pieces = [
      'A ',
      { text: 'firm', font: 'bold' },
      ' and ',
      { text: 'slanted', font: 'italic' },
      ' deck of 40 m',
    ];
    expect(await markdownOf(text(72, 100, [...pieces, { text: '2', size: 7, rise: 4 }, ' in all.']))).toBe(
      'A **firm** and *slanted* deck of 40 m<sup>2</sup> in all.',
    );
  });

  it('take their links from annotations, unless these run code', async () => {
    const link = (y, address) => `<</Subtype/Link /Rect [70 ${y} 114 ${y + 14}] /A <</S/URI /URI (${address})>>>>`;
    const entries = [`/Annots [${link(738, 'https://example.com/times')} ${link(638, 'javascript:alert')}]`];
    const page = [text(72, 100, 'Timetable for the summer.'), text(72, 200, 'Timetable for the winter.')];
    expect(await markdownOfPages([page], { entries })).toBe(
      '[Timetable](https://example.com/times) for the summer.\n\nTimetable for the winter.',
    );
  });

  it('read upright on a rotated page', async () => {
    const page = ['0 1 -1 0 842 0 cm', lines(72, 400, PROSE)];
    expect(await markdownOfPages([page], { entries: ['/Rotate 90'] })).toBe(PROSE_TEXT);
  });

  it.each([
    ['Hebrew', 'המעבורת יוצאת בשעה 10 מן הנמל'],
    ['Arabic', 'تغادر العبارة الميناء كل ساعة'],
    ['Chinese', '渡轮每小时从北码头出发'],
  ])('read in logical order in %s', async (_, source) => {
    const { bytes } = await convert(source, { from: 'txt', to: 'pdf', render: { tagged: false } });
    expect((await convert(bytes, { to: 'txt' })).text().trim()).toBe(source);
  });
});

describe('blocks in a PDF', () => {
  it('make paragraphs of lines, parted by space or by an indent', async () => {
    const indented = [text(90, 136, PROSE[0]), lines(72, 148, PROSE.slice(1))];
    expect(await markdownOf(lines(72, 100, PROSE), indented, lines(72, 190, PROSE))).toBe(
      [PROSE_TEXT, PROSE_TEXT, PROSE_TEXT].join('\n\n'),
    );
  });

  it('have heading levels that agree from page to page', async () => {
    const heading = (y, words, size) => text(72, y, words, { font: 'bold', size });
    const markdown = await markdownOfPages([
      [heading(100, 'Routes', 20), lines(72, 130, PROSE), heading(200, 'North', 14), lines(72, 225, PROSE)],
      [heading(150, 'South', 14), lines(72, 175, PROSE), heading(260, 'Fares', 20), lines(72, 290, PROSE)],
    ]);
    expect(markdown.match(/^#.*/gm)).toEqual(['# Routes', '## North', '## South', '# Fares']);
  });

  it('take heading levels from numbering where the looks are the same', async () => {
    const titles = ['1 Routes', '1.1 North', '1.2 South', '2 Fares'];
    const page = titles.flatMap((title, index) => [
      text(72, 100 + index * 90, title, { font: 'bold', size: 12 }),
      lines(72, 120 + index * 90, PROSE),
    ]);
    expect((await markdownOf(page)).match(/^#+/gm)).toEqual(['#', '##', '##', '#']);
  });

  it('nest lists by their indents, with items of several lines', async () => {
    const item = (x, y, marker, words) => [text(x, y, marker), text(x + 16, y, words)];
    const markdown = await markdownOf(
      lines(72, 100, PROSE),
      item(80, 150, '3.', PROSE[0]),
      text(96, 162, 'tide allows it.'),
      item(100, 176, '•', 'Adults'),
      item(100, 190, '•', 'Children'),
      item(80, 204, '4.', 'Board the boat.'),
    );
    expect(markdown).toBe(
      `${PROSE_TEXT}\n\n3. ${PROSE[0]} tide allows it.\n   - Adults\n   - Children\n4. Board the boat.`,
    );
  });

  it('keep the lines and indents of code', async () => {
    const mono = { font: 'mono' };
    const code = [text(72, 160, 'if (late) {', mono), text(84, 172, 'wait();', mono), text(72, 184, '}', mono)];
    expect(await markdownOf(lines(72, 100, PROSE), code)).toContain('```\nif (late) {\n  wait();\n}\n```');
  });

  it('tie a footnote to its mark', async () => {
    const markdown = await markdownOf(
      lines(72, 100, [PROSE[0], PROSE[1], [PROSE[2], { text: '1', size: 6, rise: 4 }]]),
      rule(72, 745, 200, 745),
      text(72, 760, [{ text: '1', size: 5, rise: 3 }, ' It takes no cars.'], { size: 8 }),
    );
    expect(markdown).toBe(`${PROSE_TEXT}[^1]\n\n[^1]: It takes no cars.`);
  });

  it('place a picture between the paragraphs round it', async () => {
    const picture = 'q 200 0 0 100 72 580 cm BI /W 2 /H 2 /CS /G /BPC 8 /F /AHx ID 00ff8040> EI Q';
    const pdf = drawnPdf([[lines(72, 100, PROSE), picture, lines(72, 300, PROSE)]]);
    const blocks = (await convert(pdf, { to: 'md' })).text().trim().split('\n\n');
    expect(blocks).toEqual([PROSE_TEXT, expect.stringMatching(/^!\[\]\(data:image\/png/), PROSE_TEXT]);
  });
});
