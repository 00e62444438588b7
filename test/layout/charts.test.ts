import { convert, createConverter, map, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { chartPart, codesOf } from '../helpers/packages.js';
import { shapesOf, typeset } from '../helpers/typeset.js';
import { docx, drawing, p, run, val } from '../parsers/docx/markup.js';
import { frame, pptx } from '../parsers/pptx/markup.js';

const TRAM = ['Tram', [100, 300]];
const BUS = ['Bus &amp; coach', [100, 100]];
const related = [['chart', 'chart', '/chart.xml']];
const GRAPHIC = '<c:chart r:id="chart"/>';

const slideWith = (chart) => pptx([{ shapes: frame(GRAPHIC), related }], { files: { 'chart.xml': chart } });
function wordFileWith(chart, properties = '') {
  const sized = drawing(GRAPHIC).replace('1270000', '3810000').replace('635000', '2540000');
  return docx(p(run(sized), properties), { related, files: { 'chart.xml': chart } });
}

async function draw(chart, change = (document) => document) {
  const page = await typeset(change(await parse(slideWith(chart))));
  return { ...page, labels: page.texts.map(({ text }) => text), codes: codesOf(page) };
}

/** The heights of the first series' bars. */
async function barHeights({ pages }) {
  const bars = (await shapesOf(pages[0])).filter(({ color }) => color === '#2060a0');
  return bars.map(({ top, bottom }) => bottom - top);
}

const replacing = (pattern, replacement) => (document) =>
  map(document, {
    run: (one) => (one.type === 'text' ? { ...one, text: one.text.replace(pattern, replacement) } : one),
  });

describe('a chart that is drawn', () => {
  it('has its title, scale, categories and legend, and bars as tall as their values', async () => {
    const drawn = await draw(chartPart([TRAM, BUS]));
    const scale = '0 50 100 150 200 250 300'.split(' ');
    expect(drawn.labels).toEqual(['Riders', ...scale, 'May', 'June', 'Tram', 'Bus & coach']);
    const [may, june] = await barHeights(drawn);
    expect(june / may).toBeCloseTo(3, 1);
  });

  it('piles shares up to the whole', async () => {
    const drawn = await draw(chartPart([TRAM, BUS], { settings: '<c:grouping val="percentStacked"/>' }));
    const [may, june] = await barHeights(drawn);
    expect(june / may).toBeCloseTo(1.5, 1);
    expect(drawn.labels).toContain('100%');
  });

  it('starts its scale near values that lie close together', async () => {
    const { labels } = await draw(chartPart([['Tram', [2000, 2004]]]));
    expect(labels.slice(1, 3)).toEqual(['1998', '1999']);
  });

  it('counts horizontal bars from the bottom', async () => {
    const { find } = await draw(chartPart([TRAM], { settings: '<c:barDir val="bar"/>' }));
    expect(find('May').y).toBeGreaterThan(find('June').y);
  });

  it("keeps the author's bounds and the titles of the axes", async () => {
    const title = (text) => `<c:title><c:tx><c:v>${text}</c:v></c:tx></c:title>`;
    const axes = `<c:catAx>${title('Month')}</c:catAx>
      <c:valAx><c:scaling><c:max val="1000"/></c:scaling>${title('Tickets')}</c:valAx></c:plotArea>`;
    const { labels } = await draw(chartPart([TRAM]).replace('</c:plotArea>', axes));
    expect(labels).toEqual(expect.arrayContaining(['Riders', '1000', 'Month', 'Tickets']));
  });

  it.each(['pieChart', 'doughnutChart'])('labels the slices of a %s with their shares', async (kind) => {
    const { labels } = await draw(chartPart([TRAM], { kind }));
    expect(labels).toEqual(['Riders', '25%', '75%', 'May: 100', 'June: 300']);
  });

  it.each(['barChart', 'lineChart', 'areaChart', 'pieChart'])('copes with odd values in a %s', async (kind) => {
    for (const values of [
      [0, 0],
      ['', ''],
      ['#N/A', 1],
      [-5, -5],
      [1e-320, 0],
    ]) {
      expect((await draw(chartPart([['Tram', values]], { kind }))).codes).toContain('CHART_REDRAWN');
    }
  });

  it('stands where its paragraph sets it', async () => {
    const titleAt = async (align) =>
      (await typeset(await parse(wordFileWith(chartPart([TRAM]), val('jc', align))))).find('Riders').x;
    expect(await titleAt('right')).toBeGreaterThan((await titleAt('left')) + 100);
  });
});

describe('a chart after a transform', () => {
  it('is drawn from the changed figures', async () => {
    const [may, june] = await barHeights(await draw(chartPart([TRAM]), replacing('300', '500')));
    expect(june / may).toBeCloseTo(5, 1);
  });

  it('shows the changed words', async () => {
    const { labels } = await draw(chartPart([TRAM, BUS]), replacing(/Riders|May|Tram/, 'Gone'));
    expect(labels.filter((label) => /Riders|May|Tram|Gone/.test(label))).toEqual(['Gone', 'Gone', 'Gone']);
  });

  it('is a table once its figures are hidden', async () => {
    const converter = createConverter({ transforms: [replacing(/\d/g, '#')] });
    const result = await converter.convert(slideWith(chartPart([TRAM])), { to: 'pdf' });
    const shown = (await convert(result.bytes, { to: 'txt' })).text();
    expect(shown).toContain('###');
    expect(shown).not.toMatch(/\d/);
    expect(codesOf(result)).toContain('CHART_AS_TABLE');
  });
});

describe('the choice between picture and table', () => {
  it.each([
    ['another kind', chartPart([TRAM], { kind: 'radarChart' })],
    ['two scales', chartPart([TRAM]).replace('</c:plotArea>', '<c:valAx/><c:valAx/></c:plotArea>')],
    ['labels that do not fit', chartPart([TRAM]).replace('May', 'May '.repeat(40))],
  ])('draws no chart of %s', async (_, chart) => {
    const codes = codesOf(await convert(slideWith(chart), { to: 'pdf' }));
    expect(codes.filter((code) => code.startsWith('CHART'))).toEqual(['CHART_AS_TABLE']);
  });

  it.each([
    ['a slide', slideWith(chartPart([TRAM]))],
    ['a Word file', wordFileWith(chartPart([TRAM]))],
  ])('draws the chart of %s only for an output that is looked at', async (_, file) => {
    expect(codesOf(await convert(file, { to: 'pdf' }))).toContain('CHART_REDRAWN');
    expect(codesOf(await convert(file, { to: 'md' }))).toEqual(['CHART_AS_TABLE']);
  });
});
