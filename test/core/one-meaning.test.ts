// `convert` equals `parse` and then `render`, byte for byte, also by way of stored `json`.
import { convert, createConverter, parse, renderToString } from 'refolio';
import { describe, expect, it } from 'vitest';
import {
  ARRANGED_PAGE,
  designedDocx,
  designedPptx,
  designedXlsx,
  SAMPLES,
  STYLED_PAGE,
  sample,
} from '../helpers/designed-files.js';
import { differingWays, WRITABLE } from '../helpers/one-meaning.js';

const report = async (to) => (await convert(sample('report.md'), { from: 'md', to, baseDir: SAMPLES })).bytes;
const SMALL_PICTURES = { dpi: 20 };

/** Each has a name, a format, a function that gives the input, and options for its parser. */
const INPUTS = [
  ['the report', 'md', () => sample('report.md')],
  ['the report without pictures', 'md', () => sample('report.md'), { images: false }],
  ['the report under a style sheet', 'md', () => sample('report.md'), { css: 'h2 + p { display: none }' }],
  ['a styled page', 'html', () => STYLED_PAGE],
  ['the main content of a styled page', 'html', () => STYLED_PAGE, { mainContent: true }],
  ['a page with an arranged list and table', 'html', () => ARRANGED_PAGE],
  ['the invoice', 'html', () => sample('invoice.html')],
  ['the newsletter', 'html', () => sample('newsletter.html')],
  ['a designed document', 'docx', designedDocx],
  ['a designed document without pictures', 'docx', designedDocx, { images: false }],
  ['a designed deck', 'pptx', designedPptx],
  ['a designed deck without pictures', 'pptx', designedPptx, { images: false }],
  ['a designed workbook', 'xlsx', designedXlsx],
  ...['pdf', 'docx', 'pptx', 'xlsx', 'html', 'csv', 'tsv', 'txt', 'json'].map((id) => [
    'the report',
    id,
    () => report(id),
  ]),
];

describe.each(INPUTS)('%s as %s', (_, from, make, reading?) => {
  const input = Promise.resolve().then(make);
  // The pages of a PDF are drawn as they are, which is no conversion.
  const targets = WRITABLE.filter((to) => !(from === 'pdf' && ['png', 'jpeg'].includes(to)));

  it.each(targets)('has one meaning as %s', async (to) => {
    const render = ['png', 'jpeg'].includes(to) ? SMALL_PICTURES : {};
    expect(await differingWays(await input, { from, to, parse: reading, render, baseDir: SAMPLES })).toEqual([]);
  });
});

it('a picture that is read by OCR has one meaning', async () => {
  const { bytes } = await convert('# Summer sailings', { from: 'md', to: 'png', render: { page: { size: 'A6' } } });
  for (const to of ['md', 'docx']) expect(await differingWays(bytes, { to, parse: { ocr: true } })).toEqual([]);
});

describe('a linked picture', () => {
  const options = { from: 'md', to: 'md', baseDir: SAMPLES };

  it('keeps its address in Markdown, also once it has been loaded', async () => {
    const document = await parse('![Riders](passengers.svg)', { from: 'md', baseDir: SAMPLES });
    expect(Object.values(document.assets)).toMatchObject([{ mediaType: 'image/svg+xml', address: 'passengers.svg' }]);
    expect(await renderToString(document, 'md')).toBe('![Riders](passengers.svg)\n');
  });

  it('is copied by both ways where that is asked for', async () => {
    const copying = { ...options, render: { pictures: 'files' } };
    const result = await convert('![Riders](passengers.svg)', copying);
    expect([result.text(), result.files.length]).toEqual(['![Riders](images/image-1.svg)\n', 1]);
    expect(await differingWays('![Riders](passengers.svg)', copying)).toEqual([]);
  });
});

describe("a renderer of the user's own", () => {
  const render = ({ sections: [slide] }) => slide.blocks.map(({ type }) => type).join();

  it.each([
    [undefined, 'heading,list'],
    [true, 'box,box'],
  ])('with fixedLayout %s gets a slide as %s, by both ways', async (fixedLayout, types) => {
    const converter = createConverter({ formats: [{ id: 'types', fixedLayout, render }] });
    expect((await converter.convert(designedPptx(), { to: 'types' })).text()).toBe(types);
    expect(await converter.renderToString(await converter.parse(designedPptx()), 'types')).toBe(types);
  });
});
