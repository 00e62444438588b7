import { describe, expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, table } from '../../helpers/documents.js';
import { areaOf, writtenPptx } from '../../helpers/office-files.js';
import { solidPng } from '../../helpers/pictures.js';

const assets = { dot: { mediaType: 'image/png', bytes: solidPng() } };
const deckOf = (...blocks) => writtenPptx(documentOf([heading(2, 'Topic'), ...blocks], { assets }));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const words = (count) => times(count, (index) => `w${index}`).join(' ');
const allText = (slides) => slides.flatMap(({ lines }) => lines).join('');
const image = (fields) => ({ type: 'image', asset: 'dot', ...fields });
const rowsOf = ({ root }) => root.all('a:tr').map((row) => row.all('a:tc').map((it) => it.text));

describe('long text', () => {
  test.each([
    ['a paragraph', words(1500)],
    ['one endless word', 'x'.repeat(6000)],
    ['Chinese', '漢字'.repeat(1500)],
    ['emoji', '😀'.repeat(1501)],
  ])('%s goes on over slides with nothing lost', async (_, content) => {
    const { slides } = await deckOf(paragraph(content));
    expect(slides.length).toBeGreaterThan(2);
    expect(allText(slides)).toBe(content);
    expect(slides[1].title).toBe(`Topic (2/${slides.length})`);
  });

  test('code is cut between its lines', async () => {
    const code = times(80, (index) => `line ${index}`).join('\n');
    const { slides } = await deckOf({ type: 'code', text: code });
    expect(slides.length).toBeGreaterThan(2);
    expect(slides.flatMap(({ lines }) => lines).join('\n')).toBe(code);
  });

  test('gets a little smaller if that saves a slide', async () => {
    const { slides } = await deckOf(...times(12, () => paragraph('Point')));
    expect(slides).toHaveLength(1);
    expect(new Set(slides[0].content[0].values('a:rPr', 'sz'))).toEqual(new Set(['1800']));
  });

  test('never ends a slide with a subheading', async () => {
    const { slides } = await deckOf(
      ...times(30, (index) => [heading(4, 'Sub'), paragraph(words(5 + index * 3))]).flat(),
    );
    expect(slides.map(({ lines }) => lines.at(-1))).not.toContain('Sub');
  });

  test('does not overlap the tables and pictures between it', async () => {
    const mixed = [paragraph(words(40)), table([['a', 'b']]), { type: 'figure', image: image({ width: 90 }) }];
    const { slides } = await deckOf(...times(5, () => mixed).flat());
    for (const { content } of slides.filter((slide) => slide.content.length > 1)) {
      const areas = content.map(areaOf);
      expect(areas.filter(({ top }, index) => top < areas[index - 1]?.bottom)).toEqual([]);
    }
  });
});

describe('tables', () => {
  test('go on over slides under their header', async () => {
    const rows = times(60, (index) => [`r${index}`, 'x']);
    const { slides } = await deckOf(table([['Name', 'Value'], ...rows], { headerRows: 1 }));
    expect(slides.length).toBeGreaterThan(3);
    for (const slide of slides) expect(rowsOf(slide)[0]).toEqual(['Name', 'Value']);
    expect(slides.flatMap((slide) => rowsOf(slide).slice(1))).toEqual(rows);
  });

  test('cut a row that is taller than a slide', async () => {
    const { slides } = await deckOf(table([['Key', words(1200)]]));
    expect(slides.length).toBeGreaterThan(2);
    expect(slides.map((slide) => rowsOf(slide)[0][1]).join('')).toBe(words(1200));
  });

  test('keep merged cells, and pad ragged rows', async () => {
    const rows = [[cell('a', { colSpan: 2, rowSpan: 2 }), 'b'], ['c'], ['d', 'e']];
    const [slide] = (await deckOf(table(rows))).slides;
    expect(rowsOf(slide)).toEqual([
      ['a', '', 'b'],
      ['', '', 'c'],
      ['d', 'e', ''],
    ]);
    const [corner, right, , below] = slide.root.all('a:tc').map(({ attributes }) => attributes);
    expect([corner, right.hMerge, below.vMerge]).toEqual([{ rowSpan: '2', gridSpan: '2' }, '1', '1']);
  });

  test('have no column in which no cell starts', async () => {
    const [slide] = (await deckOf(table(times(2, () => [cell('a', { colSpan: 3 }), 'b'])))).slides;
    expect(slide.root.all('a:gridCol')).toHaveLength(2);
  });

  test('carry a cell that spans rows over slides', async () => {
    const rows = [[cell('Group', { rowSpan: 45 }), 'r0'], ...times(44, (index) => [`r${index + 1}`])];
    const { slides } = await deckOf(table(rows));
    for (const slide of slides) expect(slide.root.one('a:tc').attributes.rowSpan).toBe(String(rowsOf(slide).length));
    expect(slides.flatMap(rowsOf).flat().filter(Boolean)).toEqual(['Group', ...times(45, (index) => `r${index}`)]);
  });

  test('that are too wide are written in parts, and say so', async () => {
    const names = times(100, (index) => `column${index}`);
    const { slides, codes } = await deckOf(table([names]));
    expect(slides.flatMap(rowsOf).flat()).toEqual(names);
    expect(codes).toEqual(['TABLE_SPLIT']);
  });

  test('inside a cell become lines, and say so', async () => {
    const { slides, codes } = await deckOf(
      table([
        [
          'a',
          {
            blocks: [
              table([
                ['b', 'c'],
                ['d', 'e'],
              ]),
            ],
          },
        ],
      ]),
    );
    expect(slides[0].lines).toEqual(['a', 'b | c', 'd | e']);
    expect(codes).toEqual(['TABLE_FLATTENED']);
  });

  test('get light text on a dark cell', async () => {
    const [slide] = (await deckOf(table([[cell('a', { style: { background: '#102030' } }), 'b']]))).slides;
    expect(slide.root.one('a:tc').values('a:schemeClr', 'val')).toEqual(['bg1']);
  });
});

describe('pictures', () => {
  test('fit the slide in proportion, with their caption and description', async () => {
    const figure = { type: 'figure', image: image({ width: 4000, alt: 'A dot' }), caption: paragraph('Caption').runs };
    const [slide] = (await deckOf(figure)).slides;
    const { left, top, right, bottom } = areaOf(slide.root.one('p:pic'));
    expect((right - left) / (bottom - top)).toBeCloseTo(4 / 3);
    expect(slide.root.one('p:pic').values('p:cNvPr', 'descr')).toEqual(['A dot']);
    expect(slide.lines).toEqual(['Caption']);
  });

  test('stand beside text that would not fit above them', async () => {
    const { slides } = await deckOf(...times(9, () => paragraph('Point')), {
      type: 'figure',
      image: image({ width: 400 }),
    });
    expect(slides.map(({ layout }) => layout)).toEqual(['Two Content']);
    const [text, picture] = slides[0].content.map(areaOf);
    expect(picture.left).toBeGreaterThan(text.right);
  });

  test('survive in cells, lists and links, and are stored once', async () => {
    const linked = image({ width: 30, link: { url: 'https://example.com/' } });
    const list = { type: 'list', ordered: false, items: [{ blocks: [paragraph('Item', linked)] }] };
    const { slides, media } = await deckOf(table([['a', { blocks: [paragraph('b', image({ width: 60 }))] }]]), list);
    const { root } = slides[0];
    const [frame, inCell] = [root.one('p:graphicFrame'), root.one('p:pic')].map(areaOf);
    expect(inCell.top).toBeGreaterThan(frame.top);
    expect(inCell.bottom).toBeLessThan(frame.bottom);
    expect(root.all('p:pic')[1].all('a:hlinkClick')).toHaveLength(1);
    expect(media).toHaveLength(1);
  });

  test('in speaker notes leave their description and a warning', async () => {
    const { slides, codes } = await deckOf({
      type: 'box',
      role: 'speakerNotes',
      blocks: [paragraph(image({ alt: 'Map' }))],
    });
    expect([slides[0].notes, codes]).toEqual([['Map'], ['IMAGE_SKIPPED']]);
  });
});

test('a row of boxes stands side by side if it fits, and else one after another', async () => {
  const row = (content) => ({ type: 'box', layout: 'row', blocks: [paragraph('Left'), paragraph(content)] });
  const [left, right] = (await deckOf(row('Right'))).slides[0].content.map(areaOf);
  expect([left.top, right.left > left.right]).toEqual([right.top, true]);
  expect(allText((await deckOf(row(words(900)))).slides)).toBe(`Left${words(900)}`);
});
