import { describe, expect, it } from 'vitest';
import { lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';

const bold = (size) => ({ font: 'bold', size });
const body = (y) => lines(72, y, PROSE);

async function headingsOf(...pages) {
  return (await markdownOfPages(pages)).match(/^#+ .*/gm) ?? [];
}

describe('a heading in a PDF', () => {
  it('is known by its place alone, where it is set as the text is', async () => {
    const page = [text(72, 90, 'Tides and Currents'), body(116), text(72, 172, 'Winter Service'), body(192)];
    expect(await headingsOf(page)).toEqual(['# Tides and Currents', '# Winter Service']);
  });

  it('is not the greeting of a letter', async () => {
    expect(await headingsOf([text(72, 200, 'Dear Ms Harlow'), body(224)])).toEqual([]);
  });

  it('stays one at the top of a page, with a tab after its number', async () => {
    const page = [text(72, 80, '4.2'), text(104, 80, 'Fares in winter'), body(112)];
    expect(await headingsOf(page)).toEqual(['# 4.2 Fares in winter']);
  });

  it('may be numbered as a law is', async () => {
    const page = [body(120), text(72, 176, '\xa7 12.4 Duties of the master of a ferry.', bold(10)), body(194)];
    expect(await headingsOf(page)).toEqual(['# § 12.4 Duties of the master of a ferry.']);
  });

  it('takes in the number that stands above it', async () => {
    const page = [text(72, 150, '7', { size: 26 }), text(72, 190, 'The Far Shore', bold(20)), body(230)];
    expect(await headingsOf(page)).toEqual(['# 7 The Far Shore']);
  });

  it('is whole where its lines are far apart', async () => {
    const title = [text(72, 150, 'A Survey of the Harbours and', bold(16)), text(72, 182, 'Their Ferries', bold(16))];
    expect(await headingsOf([title, body(220)])).toEqual(['# A Survey of the Harbours and Their Ferries']);
  });

  it('is one level below the one that it stands under', async () => {
    const section = (y, title, size) => [text(72, y, title, bold(size)), body(y + 24)];
    const page = [section(120, 'Routes', 20), section(220, 'North', 16), section(320, 'Fares', 20)];
    expect(await headingsOf([page, section(420, 'Children', 13)])).toEqual([
      '# Routes',
      '## North',
      '# Fares',
      '## Children',
    ]);
  });
});

describe('large or bold text that is no heading', () => {
  it.each(['12 March 2031', 'March 12, 2031', 'Total due $1,204.50', 'Invoice number: 20310-44', 'Page 2 of 3'])(
    'may be a particular, such as "%s"',
    async (particular) => {
      const markdown = await markdownOfPages([[body(150), text(72, 220, particular, bold(14)), body(250)]]);
      expect(markdown).toBe(`${PROSE_TEXT}\n\n**${particular}**\n\n${PROSE_TEXT}`);
    },
  );

  it('may be a letterhead', async () => {
    const letterhead = [text(72, 70, 'Harbour Line', bold(20)), text(72, 86, '4 Quay Street, Portwick, ME 04101')];
    expect(await headingsOf([letterhead, text(72, 180, 'Invoice', bold(16)), body(210)])).toEqual(['# Invoice']);
  });

  it('may be the authors of a paper', async () => {
    const title = text(72, 120, 'Waves in Narrow Sounds', bold(20));
    const byline = [text(72, 160, 'Ada Marsh and Tom Reed', bold(12)), text(72, 176, 'University of Portwick')];
    const headings = await headingsOf([title, byline, text(72, 220, 'Abstract', bold(12)), body(240)]);
    expect(headings).toEqual(['# Waves in Narrow Sounds', '## Abstract']);
  });

  it('may be a subtitle with nothing under it', async () => {
    const cover = [text(72, 300, 'The Island Ferry', bold(28)), text(72, 350, 'A guide for passengers', { size: 16 })];
    expect(await headingsOf(cover, [body(120), body(180)])).toEqual(['# The Island Ferry']);
  });

  it('may be a quotation', async () => {
    const quotation = text(72, 220, '"Nobody who has crossed in a gale forgets the sound of it"', { size: 16 });
    expect(await headingsOf([body(150), quotation, body(250)])).toEqual([]);
  });
});
