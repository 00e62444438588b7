import { barcode, chart, createDocument } from 'refolio';
import { describe, expect, it } from 'vitest';
import { solidPng } from '../../../helpers/pictures.js';
import { shapesOf, typeset } from '../../../helpers/typeset.js';

const TWO_PAGES = createDocument().page({ size: '300 x 200' }).paragraph('One').pageBreak().paragraph('Two').build();
const drawing = (onPage) => typeset(TWO_PAGES, { onPage });
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

describe('the canvas', () => {
  it('is given for each page in turn, and awaited', async () => {
    const { lines } = await drawing(async (canvas) => {
      await new Promise(setImmediate);
      canvas.text(`${canvas.pageNumber} of ${canvas.pageCount}, ${canvas.width} by ${canvas.height}`, 10, 190);
    });
    expect(lines).toEqual([
      ['One', '1 of 2, 300 by 200'],
      ['Two', '2 of 2, 300 by 200'],
    ]);
  });

  it('sets text from the top left corner, in any unit and alignment', async () => {
    let width = 0;
    const { find } = await drawing((canvas) => {
      width = canvas.textWidth('Total', { size: 20 });
      canvas.text('Total\nDue', '2in', '1cm', { size: 20, align: 'right', lineHeight: 1.5 });
    });
    expect(find('Total')).toMatchObject({ x: expect.closeTo(144 - width, 1), y: expect.closeTo(28.35, 1), size: 20 });
    expect(find('Due')).toMatchObject({ right: expect.closeTo(144, 1), y: expect.closeTo(58.35, 1) });
  });

  it('draws lines, rectangles, circles and paths', async () => {
    const { pages } = await drawing((canvas) =>
      canvas
        .line(1, 2, 3, 4)
        .rectangle(10, 20, 30, 40, { fill: 'red' })
        .circle(50, 50, 10, { stroke: '#00f' })
        .path('M5 5h10v20z', { fill: 'rgb(0 128 0)' }),
    );
    expect(await shapesOf(pages[0])).toEqual([
      { color: '#000000', left: 1, top: 2, right: 3, bottom: 4 },
      { color: '#ff0000', left: 10, top: 20, right: 40, bottom: 60 },
      { color: '#0000ff', left: 40, top: 40, right: 60, bottom: 60 },
      { color: '#008000', left: 5, top: 5, right: 15, bottom: 25 },
    ]);
  });

  it('transforms only what the callback draws', async () => {
    const { find } = await drawing((canvas) => {
      canvas.transform({ translate: [100, 50], rotate: 90, scale: 2 }, () => canvas.text('Turned', 10, 0));
      canvas.text('Level', 10, 30);
    });
    expect(find('Turned')).toMatchObject({ x: expect.closeTo(100), y: expect.closeTo(70), size: expect.closeTo(22) });
    expect(find('Level')).toMatchObject({ x: expect.closeTo(10), y: expect.closeTo(30) });
  });

  it('tags described pictures, and leaves decoration out', async () => {
    const { pages } = await drawing((canvas) => {
      canvas.image(chart('pie', { labels: ['A'], values: [1], alt: 'Shares' }), 0, 0, { width: 100 });
      canvas.image(solidPng(), 0, 0).text('Stamp', 9, 9, { decorative: true });
    });
    const tags = nodesOf(await pages[0].source.getStructTree());
    expect(tags.filter(({ role }) => role === 'Figure')).toMatchObject([{ alt: 'Shares' }]);
    expect(tags.filter(({ role }) => role === 'P')).toHaveLength(1);
  });

  it('reaches the objects before they are written', async () => {
    const { pdf, pages } = await drawing(({ objects }) => {
      objects.page.value.Rotate = 90;
      objects.catalog.PageLayout = 'TwoColumnLeft';
      objects.write('1 0 0 rg 1 2 3 4 re f');
    });
    expect([pages[0].source.rotate, await pdf.getPageLayout()]).toEqual([90, 'TwoColumnLeft']);
    expect(await shapesOf(pages[0])).toMatchObject([{ color: '#ff0000', left: 1, bottom: 6 }]);
  });

  it.each([
    [(canvas) => canvas.text('a', 'left', 0), /a position must be/],
    [(canvas) => canvas.text('a', 0, 0, { colour: 'red' }), /Did you mean "color"/],
    [(canvas) => canvas.path('nonsense'), /SVG path data/],
    [(canvas) => canvas.image(barcode('qr', 'a'), 0, 0), /awaited barcode/],
    [(canvas) => canvas.transform({}, async () => {}), /not async/],
  ])('refuses a wrong argument (%#)', async (onPage, message) => {
    await expect(drawing(onPage)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });
});
