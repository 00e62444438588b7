import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { descendants } from '../../../src/codecs/xml/element.js';
import { readXml } from '../../../src/codecs/xml/read.js';
import { DEFAULT_LIMITS } from '../../../src/contract/limits.js';
import { drawChart } from '../../../src/office/drawing/chart-picture.js';
import { DrawingTheme } from '../../../src/office/drawing/theme.js';
import { chartPart, codesOf, THEME } from '../../helpers/packages.js';
import { docx, drawing, p, run } from '../docx/markup.js';
import { frame, pptx } from './markup.js';

const xml = (content) => readXml(content, 'test', DEFAULT_LIMITS);
const TRAM = ['Tram', [100, 300]];
const BUS = ['Bus &amp; coach', [100, 100]];

function draw(chart) {
  const assets = {};
  const image = drawChart(xml(chart), { width: 400, height: 300, theme: new DrawingTheme(xml(THEME)) }, assets);
  if (!image) return undefined;
  const svg = xml(assets[image.asset].bytes);
  return { labels: descendants(svg, 'svg:text').map(({ text }) => text), paths: descendants(svg, 'svg:path') };
}

/** The heights of the first series' bars. */
function heightsOf({ paths }) {
  const bars = paths.filter(({ attributes }) => attributes.fill === '#2060a0');
  return bars.map(({ attributes }) => attributes.d.match(/[\d.]+/g)).map(([, foot, , top]) => foot - top);
}

describe('a chart that is drawn', () => {
  it('has its title, legend, scale and categories, and bars as tall as their values', () => {
    const drawn = draw(chartPart([TRAM, BUS]));
    expect(drawn.labels).toEqual([
      'Riders',
      'Tram',
      'Bus & coach',
      ...'0 50 100 150 200 250 300'.split(' '),
      'May',
      'June',
    ]);
    const [may, june] = heightsOf(drawn);
    expect(june / may).toBeCloseTo(3);
  });

  it('piles shares up to the whole', () => {
    const drawn = draw(chartPart([TRAM, BUS], { settings: '<c:grouping val="percentStacked"/>' }));
    const [may, june] = heightsOf(drawn);
    expect(june / may).toBeCloseTo(1.5);
    expect(drawn.labels).toContain('100%');
  });

  it('starts its scale near values that lie close together', () => {
    const { labels } = draw(chartPart([['Tram', [2000, 2004]]], { kind: 'lineChart' }));
    expect(labels.slice(2, 4)).toEqual(['1998', '1999']);
  });

  it('labels slices with their shares', () => {
    expect(draw(chartPart([TRAM], { kind: 'pieChart' })).labels).toEqual(['Riders', 'May', 'June', '25%', '75%']);
  });

  it.each([[[0, 0]], [['', '']], [[-5, -5]], [[1e-320, 0]]])('copes with the values %j', (values) => {
    const { paths } = draw(chartPart([['Tram', values]]));
    expect(paths.map(({ attributes }) => attributes.d).join('')).toMatch(/^[MLZ\d.,]+$/);
  });
});

describe('the choice between picture and table', () => {
  it.each([
    ['another kind', chartPart([TRAM], { kind: 'radarChart' })],
    ['two scales', chartPart([TRAM]).replace('</c:plotArea>', '<c:valAx/><c:valAx/></c:plotArea>')],
    ['labels that do not fit', chartPart([TRAM]).replace('May', 'May '.repeat(40))],
  ])('draws no chart of %s', (_, chart) => {
    expect(draw(chart)).toBeUndefined();
  });

  const related = [['chart', 'chart', '/chart.xml']];
  const files = { 'chart.xml': chartPart([TRAM]) };
  it.each([
    ['a slide', pptx([{ shapes: frame('<c:chart r:id="chart"/>'), related }], { files })],
    ['a Word file', docx(p(run(drawing('<c:chart r:id="chart"/>').replace('635000', '2540000'))), { related, files })],
  ])('draws the chart of %s only for an output that is looked at', async (_, file) => {
    expect(codesOf(await convert(file, { to: 'pdf' }))).toContain('CHART_REDRAWN');
    expect(codesOf(await convert(file, { to: 'json' }))).toEqual(['CHART_AS_TABLE']);
  });
});
