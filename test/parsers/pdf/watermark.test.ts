import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, drawnPdf, grid, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';
import { stream } from '../../helpers/raw-pdf.js';

const FILE = { resources: '/ExtGState <</Faint <</ca 0.3>> /Solid <</ca 1>>>>' };
const SLANT = '0.707 0.707 -0.707 0.707';
const EDGES = [72, 200, 330];
const TABLE = [
  grid(EDGES, 200, 3),
  cells(EDGES, 200, [
    ['Quay', 'Fee'],
    ['North', '12.00'],
    ['South', '9.50'],
  ]),
];

function slanted(x: number, y: number, words: string, size: number, state = ''): string {
  return `q ${state} BT /regular ${size} Tf ${SLANT} ${x} ${842 - y} Tm (${words}) Tj ET Q`;
}

async function read(pages: unknown[][], file: object = FILE): Promise<{ markdown: string; watermark?: string }> {
  const { sections } = await parse(drawnPdf(pages, file));
  return { markdown: await markdownOfPages(pages, file), watermark: sections[0].page?.watermark?.text };
}

describe('a watermark in a PDF', () => {
  it.each([
    ['small, slanted and translucent', slanted(150, 260, 'Sample only', 9, '/Faint gs')],
    ['slanted and pale', slanted(150, 500, 'Sample only', 14, '0.85 g')],
    ['slanted, solid and over the text', slanted(60, 262, 'Sample only', 24)],
    ['slanted and an artifact', `/Artifact BMC ${slanted(150, 500, 'Sample only', 14)} EMC`],
    ['level, pale and over the text', text(70, 240, 'Sample only', { size: 28, state: '/Faint gs' })],
    ['tiled', [100, 400, 700].flatMap((y) => [360, 500].map((x) => slanted(x - y / 3, y + 70, 'Sample only', 8)))],
  ])('stays out of the table when it is %s', async (_, mark) => {
    expect(await read([[TABLE, mark]])).toEqual({ markdown: await markdownOfPages([TABLE]), watermark: 'Sample only' });
  });

  it('is known by standing on every page', async () => {
    const page = [TABLE, slanted(400, 500, 'File copy', 12)];
    const { markdown, watermark } = await read([page, page]);
    expect(markdown).not.toContain('File copy');
    expect(watermark).toBe('File copy');
  });

  it('takes the opacity of the group that it is drawn in', async () => {
    const form = stream(
      '/Subtype/Form /BBox [0 0 595 842] /Group <</S/Transparency>>',
      slanted(150, 500, 'Draft', 14, '/Solid gs'),
    );
    const file = { resources: `${FILE.resources} /XObject <</Mark @form>>`, objects: { form } };
    const page = [lines(72, 100, PROSE), 'q /Faint gs /Mark Do Q'];
    expect(await read([page], file)).toEqual({ markdown: PROSE_TEXT, watermark: 'Draft' });
  });

  it('leaves the text under it alone when its letters are shapes', async () => {
    const letters = Array.from({ length: 5 }, (_, at) => {
      const [x, y] = [100 + at * 80, 640 - at * 110];
      const waves = Array.from(
        { length: 10 },
        (_, step) => `${x + 70} ${y + step * 5} ${x} ${y + 9} ${x + step * 7} ${y + 60} c`,
      );
      return `${x} ${y - 60} m ${waves.join(' ')} f`;
    });
    const page = [lines(72, 100, PROSE), TABLE];
    expect((await read([[page, `q /Faint gs ${letters.join(' ')} Q`]])).markdown).toBe(await markdownOfPages([page]));
  });

  it('is read from its annotation', async () => {
    const objects = {
      mark: '<</Type/Annot /Subtype/Watermark /F 4 /Rect [100 300 300 340] /AP <</N @look>>>>',
      look: stream(
        '/Subtype/Form /BBox [0 0 200 40] /Resources <</Font <</F @font>>>>',
        'BT /F 20 Tf 5 9 Td (Void) Tj ET',
      ),
    };
    const file = { entries: ['/Annots [@mark]'], objects };
    expect(await read([lines(72, 100, PROSE)], file)).toEqual({ markdown: PROSE_TEXT, watermark: 'Void' });
  });

  it('keeps each wording where pages differ', async () => {
    const pages = ['Original', 'Duplicate'].map((word) => [TABLE, slanted(150, 500, word, 40, '/Faint gs')]);
    expect((await read(pages)).watermark).toBe('Original Duplicate');
  });

  it('is quoted in a notice, and does not spread from one page to all', async () => {
    const pages = [[TABLE], [TABLE, slanted(150, 500, 'VOID', 40, '/Faint gs')], [TABLE]];
    const { warnings } = await convert(drawnPdf(pages, FILE), { to: 'md' });
    expect(warnings).toMatchObject([
      { code: 'WATERMARK_SKIPPED', loss: false, page: 2, message: expect.stringContaining('"VOID"') },
    ]);
    expect((await read(pages)).watermark).toBeUndefined();
  });

  it.each([
    [
      'pale words around a dark sign',
      [text(72, 400, 'Due in', { state: '0.75 g' }), text(102, 400, '*'), text(108, 400, 'April', { state: '0.75 g' })],
    ],
    [
      'a pale title that runs into another',
      [text(72, 400, 'April fair', { size: 30, state: '1 0.8 0 rg' }), text(80, 405, 'Open', { size: 30 })],
    ],
    ['a pale, slanted label on a dark ground', ['100 300 200 150 re f', slanted(150, 500, 'April fair', 14, '0.85 g')]],
    [
      'a row of slanted labels',
      ['March', 'April', 'June'].map((month, at) => slanted(90 + at * 40, 400, month, 9, '0.75 g')),
    ],
    ['a large slanted headline', slanted(150, 600, 'April fair', 60)],
    ['pale small print', text(72, 400, 'Prices as of April', { state: '0.75 g' })],
  ])('is not seen in %s', async (_, drawn) => {
    const { markdown, watermark } = await read([[lines(72, 100, PROSE), drawn]]);
    expect(markdown).toContain('April');
    expect(watermark).toBeUndefined();
  });
});
