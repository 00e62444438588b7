// Inputs whose looks could change what they say: each has the things that a parser might read differently by target.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as word from '../parsers/docx/markup.js';
import * as slides from '../parsers/pptx/markup.js';
import { ROOT } from './command.js';
import { chartPart, DIAGRAM } from './packages.js';
import { solidPng } from './pictures.js';
import { styled, workbook } from './workbooks.js';

export const SAMPLES = join(ROOT, 'samples');
export const sample = (name) => readFileSync(join(SAMPLES, name));

const RIDERS = chartPart([
  ['Tram', [4172, 5283]],
  ['Bus', [3961, 2874]],
]);

export const STYLED_PAGE = `<!doctype html><title>Fares</title>
<style>
  .card .inner, p + .aside { display: none }
  .card { display: flex; gap: 8px }
  .card > p:first-child { font-weight: bold }
  .note::before { content: "Note: " }
  h2 { text-transform: capitalize; color: #036 }
  @media print { .on-screen { display: none } }
</style>
<h2 id="fares">winter fares</h2>
<div class="card"><p>Single</p><p class="inner">Secret</p><p>Return</p></div>
<p class="note">Dogs <svg width="12" height="12"><circle r="5" cx="6" cy="6"/></svg> go free.</p>
<p class="aside">Secret</p><p class="on-screen">Secret</p>
<figure><img src="passengers.svg" alt="Passengers"><figcaption>By month</figcaption></figure>
<table style="font-family: Courier"><tr><th>Route<th>Fare<tr><td>North<td align="right">4.50</table>`;

export const ARRANGED_PAGE = `<!doctype html><style>
  body { font-family: Arial }
  ul, .sum { display: flex; gap: 8px }
  footer { position: fixed; bottom: 0; left: 0 }
</style>
<h2 id="site-title">Skills</h2>
<ul><li>Rigging<li>Welding<li></ul>
<table role="presentation"><tr><td>From<td>North Quay<tr><td>To<td>Town Hall</table>
<div class="sum"><span>Due</span><b>500</b></div>
<footer>Pay within 30 days.</footer>`;

export function designedDocx() {
  const { p, r, run, drawing, picture, style, val, tbl, tr } = word;
  const courier = '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>';
  const body = [
    word.styled('Heading1', 'Riders by month'),
    p(r('Run ') + r('count --all', courier) + r(' each night.', `${val('color', 'C00000')}${val('sz', 28)}`)),
    p(r('All of this line is typed.', courier), val('jc', 'center')),
    p(''),
    p(run(drawing('<c:chart r:id="chart"/>').replace('1270000', '5080000').replace('635000', '3175000'))),
    p(run(drawing(picture('quay'), { description: 'Quay' }))),
    tbl([tr(['Route', p('Fare', val('jc', 'right'))]), tr(['North', p('4.50', val('jc', 'right'))])], '', [2000, 1000]),
  ];
  return word.docx(body.join(''), {
    styles: style('Normal', 'Normal') + style('Heading1', 'heading 1', '<w:rPr><w:b/></w:rPr>'),
    related: [
      ['chart', 'chart', '/chart.xml'],
      ['quay', 'image', '/quay.png'],
    ],
    files: { 'chart.xml': RIDERS, 'quay.png': solidPng(40, 20) },
  });
}

export function designedPptx() {
  const { p, r, title, content, shape, solid, picture, frame } = slides;
  const band = shape(p(''), { at: [0, 500, 720, 40], looks: solid('203050') });
  const badge = shape(p(r('Sold out', '', solid('FFFFFF'))), {
    at: [500, 300, 160, 80],
    looks: `<a:prstGeom prst="ellipse"/>${solid('C00000')}`,
  });
  const related = [
    ['chart', 'chart', '/chart.xml'],
    ['map', 'image', '/map.png'],
    ['steps', 'diagramData', '/steps.xml'],
  ];
  const deck = [
    title(p('Summer') + p('timetable')) + content(p('Early boat'), p('Dogs go free', 'lvl="1"'), p(''), p('Late boat')),
    title('Routes') + picture([40, 120, 400, 300]) + badge + picture([300, 200, 500, 200]),
    title('Riders') + frame('<c:chart r:id="chart"/>'),
    title('Steps') + frame('<dgm:relIds r:dm="steps"/>'),
  ];
  return slides.pptx(
    deck.map((shapes) => ({ shapes, related })),
    { master: band, files: { 'chart.xml': RIDERS, 'map.png': solidPng(40, 30), 'steps.xml': DIAGRAM } },
  );
}

export function designedXlsx() {
  const rows = [
    [styled(1, 'Takings')],
    [],
    [styled(1, 'Route'), styled(1, 'Opened'), styled(1, 'Revenue')],
    ['North', styled(2, 45720), styled(3, 91234.5)],
    [styled(1, 'Total'), null, styled(3, 91234.5)],
  ];
  return workbook([{ name: 'Year', rows }, [['Plain', 1]]], { formats: [14, '#,##0.00'] });
}
