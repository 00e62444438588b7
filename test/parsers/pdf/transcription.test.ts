import { convert, parse, walk } from 'refolio';
import { describe, expect, it, vi } from 'vitest';
import { cells, drawnPdf, grid, lines, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';
import { stream } from '../../helpers/raw-pdf.js';

const EDGES = [72, 200, 320, 440];
const prose = lines(72, 100, PROSE);
/** Each cell of the last column holds two fares, which no rule or gap parts. */
const doubtful = [
  ...grid(EDGES, 300, 3),
  ...cells(EDGES, 300, [
    ['Route', 'Boat', 'Fare'],
    ['North', 'Tern', '4.50 6.25'],
    ['South', 'Skua', '13.50 7.75'],
  ]),
];
const scan = ['q 595 0 0 842 0 0 cm /Scan Do Q'];
const withScan = {
  resources: '/XObject <</Scan @scan>>',
  objects: { scan: stream('/Subtype/Image /Width 2 /Height 2 /ColorSpace/DeviceGray /BitsPerComponent 8', 'abcd') },
};
const FARES = '| Route | Fare |\n| --- | --- |\n';

const read = (pdf, options, rest = {}) => convert(pdf, { to: 'md', parse: options, ...rest });
const codes = ({ warnings }) => warnings.map(({ code, page }) => `${code} ${page}`);

describe('the transcribe function', () => {
  it('gets a picture of each uncertain page, and its answer takes that page’s place', async () => {
    const transcribe = vi.fn(async () => '## Fares\n\n4.50 6.25 13.50 7.75');
    const result = await read(drawnPdf([prose, doubtful, [text(72, 200, 'The end.')]]), { transcribe });
    expect(result.text()).toBe(`${PROSE_TEXT}\n\n## Fares\n\n4.50 6.25 13.50 7.75\n\nThe end.\n`);
    expect(codes(result)).toEqual(['PAGE_TRANSCRIBED 2']);
    const [[{ page, bytes, mediaType, reasons }], ...others] = transcribe.mock.calls;
    expect({ page, mediaType, others }).toEqual({ page: 2, mediaType: 'image/png', others: [] });
    expect(reasons).toEqual([expect.stringContaining('page 2 may be misread')]);
    const header = Buffer.from(bytes);
    expect([header.toString('latin1', 1, 4), header.readUInt32BE(16)]).toEqual(['PNG', 1653]);
  });

  it.each([undefined, '', ' \n'])('keeps the page and its warning where the answer is %j', async (answer) => {
    const result = await read(drawnPdf([doubtful]), { transcribe: () => answer });
    expect(result.text()).toContain('Skua');
    expect(codes(result)).toEqual(['STRUCTURE_UNCERTAIN 1']);
  });

  it('stands in for OCR, so that a scan is no loss and its picture does not stay', async () => {
    const pdf = drawnPdf([scan], withScan);
    const result = await read(pdf, { transcribe: () => 'Dear Sir' }, { strict: true });
    expect(result.text()).toBe('Dear Sir\n');
    expect((await parse(pdf, { parse: { transcribe: () => 'Dear Sir' } })).assets).toEqual({});
    await expect(read(pdf, { transcribe: () => undefined })).rejects.toMatchObject({ code: 'NO_READABLE_TEXT' });
  });

  it('keeps the smaller pictures of a page', async () => {
    const pdf = drawnPdf([[...prose, 'q 80 0 0 80 72 400 cm /Scan Do Q']], withScan);
    const document = await parse(pdf, { parse: { transcribe: () => 'Words', transcribePages: 'all' } });
    expect(document.sections[0].blocks.map(({ type }) => type)).toEqual(['paragraph', 'figure']);
    expect(Object.keys(document.assets)).toEqual([document.sections[0].blocks[1].image.asset]);
  });

  it('gets a picture that is the input as it is', async () => {
    const { bytes } = await convert('Hello', { from: 'md', to: 'png', render: { width: 60 } });
    const transcribe = vi.fn(() => 'Hello');
    expect((await read(bytes, { transcribe }, { strict: true })).text()).toBe('Hello\n');
    expect(Buffer.from(transcribe.mock.calls[0][0].bytes).equals(bytes)).toBe(true);
  });

  it('joins a table over pages, and gives blocks and rows their pages', async () => {
    const transcribe = ({ page }) => `\`\`\`markdown\n${FARES}| Quay ${page} | ${page}.50 |\n\`\`\``;
    const options = { transcribe, transcribePages: 'all', positions: true };
    const { sections } = await parse(drawnPdf([prose, prose, prose]), { parse: options });
    expect(sections[0].blocks).toHaveLength(1);
    const [{ rows, source }] = sections[0].blocks;
    expect(rows.map(({ page }) => page)).toEqual([1, 1, 2, 3]);
    expect(source).toEqual([1, 2, 3].map((page) => ({ page, box: [0, 0, 595, 842] })));
  });

  it('replaces a tagged page with its notes, and keeps the notes of pages apart', async () => {
    const pageBreak = '\n\n<div style="page-break-after: always"></div>\n\n';
    const source = ['First[^a]', `${FARES}| North | 4.50 |\n\nSecond[^b]`, 'Third'].join(pageBreak);
    const { bytes } = await convert(`${source}\n\n[^a]: Old one\n[^b]: Old two`, { from: 'md', to: 'pdf' });
    const transcribe = ({ page }) => (page === 1 ? undefined : `Page ${page}[^1]\n\n[^1]: Note of ${page}`);
    const result = await read(bytes, { transcribe, transcribePages: 'all' });
    expect(result.text().replace(/^---[\s\S]*?\n---\n\n/, '')).toBe(
      'First[^1]\n\nPage 2[^2]\n\nPage 3[^3]\n\n[^1]: Old one\n\n[^2]: Note of 2\n\n[^3]: Note of 3\n',
    );
  });

  it('is told on where its answer lacks the page’s figures', async () => {
    const { warnings } = await read(drawnPdf([doubtful]), { transcribe: () => '4.50 6.25 18.50 7.75' });
    expect(warnings[0].message).toMatch(/lacks figures that the page holds: 13\.50\.$/);
  });

  it('has no file loaded that its answer names', async () => {
    const transcribe = () => '![Chart](docs/report.png)\n\n<p><img src="docs/report.png" alt="Logo"></p>';
    const document = await parse(drawnPdf([doubtful]), { parse: { transcribe }, baseDir: '.' });
    const runs = [];
    walk(document, { run: (run) => runs.push(run.text ?? run.type) });
    expect([runs, document.assets]).toEqual([['Chart', 'Logo'], {}]);
  });

  it('fails the conversion with its page where it throws, and is not waited for after an abort', async () => {
    const [pdf, cause] = [drawnPdf([doubtful]), new Error('quota spent')];
    await expect(read(pdf, { transcribe: () => Promise.reject(cause) })).rejects.toMatchObject({
      code: 'TRANSCRIPTION_FAILED',
      message: expect.stringContaining('page 1: quota spent'),
      cause,
    });
    const controller = new AbortController();
    const hang = () => new Promise(() => controller.abort(cause));
    await expect(read(pdf, { transcribe: hang }, { signal: controller.signal })).rejects.toBe(cause);
  });

  it('must be given, and must give a string', async () => {
    const pdf = drawnPdf([doubtful]);
    await expect(read(pdf, { transcribePages: 'all' })).rejects.toThrow('needs a "transcribe" function');
    await expect(read(pdf, { transcribe: () => ({ text: 'x' }) })).rejects.toThrow('Markdown as a string');
  });
});
