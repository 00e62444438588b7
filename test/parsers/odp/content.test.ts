import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { differingWays } from '../../helpers/one-meaning.js';
import { solidPng } from '../../helpers/pictures.js';
import { times } from '../../helpers/typeset.js';
import {
  box,
  embedded,
  fodp,
  frame,
  item,
  list,
  listStyle,
  markdownOf,
  odp,
  p,
  place,
  placeholder,
  slide,
  span,
  style,
  title,
} from './markup.js';

const MARKS =
  style('bold', 'text', { text: 'fo:font-weight="bold"' }) +
  style('slanted', 'text', { text: 'fo:font-style="italic"' }) +
  style('raised', 'text', { text: 'style:text-position="super 58%"' });
const LISTS =
  listStyle('dots', '●', '–') +
  listStyle('steps', 'style:num-format="1" style:num-suffix="."') +
  listStyle('bare', 'style:num-format=""');
const automatic =
  MARKS + LISTS + style('hidden', 'drawing-page', { 'drawing-page': 'presentation:visibility="hidden"' });
const outlineOf = (content, options?) => markdownOf(fodp([content], { automatic }), options);
const warningsOf = async (content) => (await read(fodp([content]))).warnings;
const cell = (text, more = '') => `<table:table-cell ${more}>${p(text)}</table:table-cell>`;
const row = (cells, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`;
const table = (rows, more = '') => frame(`<table:table ${more}>${rows}</table:table>`);

describe('a presentation', () => {
  const slides = [title('Harbour') + placeholder('subtitle', 'A survey'), box('Low water') + title('Tides')];
  const outline = '# Harbour\n\nA survey\n\n## Tides\n\nLow water';

  it.each([odp, fodp])('is known by its content, and gives each title first (%#)', async (pack) => {
    expect(await markdownOf(pack(slides))).toBe(outline);
  });

  it('has the size of its master page, and numbers its blocks by their slide', async () => {
    const { document, blocks, warnings } = await read(odp(slides));
    expect(document.sections[0]).toMatchObject({ kind: 'slide', slideSize: { width: 720, height: 405 } });
    expect(blocks.map(({ page }) => page)).toEqual([1, 1, 2, 2]);
    expect(warnings).toEqual([]);
  });

  it('is read whatever prefixes its namespaces have', async () => {
    const renamed = Buffer.from(fodp(slides))
      .toString()
      .replace(/\b(draw|presentation)(?=[:=][a-z"])(?!:1)/g, 'x$1');
    expect(await markdownOf(Buffer.from(renamed))).toBe(outline);
  });

  it('leaves out hidden slides unless they are asked for', async () => {
    const file = fodp([slide(title('Spare'), 'draw:style-name="hidden"'), title('Shown')], { automatic });
    expect((await read(file)).warnings).toMatchObject([{ code: 'HIDDEN_SKIPPED', loss: false, page: 1 }]);
    expect(await markdownOf(file)).toBe('## Shown');
    expect(await markdownOf(file, { hidden: true })).toContain('## Spare');
  });

  it("gives the speaker's notes without the furniture of their page", async () => {
    const notes = placeholder('notes', 'Speak up') + placeholder('page-number', '<text:page-number/>');
    const content = `${title('a')}<presentation:notes><draw:page-thumbnail/>${notes}</presentation:notes>`;
    expect(await outlineOf(content)).toBe('## a\n\n> Speak up');
    expect(await outlineOf(content, { speakerNotes: false })).toBe('## a');
  });

  it('keeps comments on request', async () => {
    const file = fodp([
      `${title('a')}<office:annotation><dc:creator>Ines</dc:creator>${p('Too long')}</office:annotation>`,
    ]);
    expect((await read(file)).warnings).toMatchObject([{ code: 'COMMENTS_SKIPPED' }]);
    const { document } = await read(file, { parse: { comments: true } });
    expect(Object.values(document.notes)).toMatchObject([
      { kind: 'comment', author: 'Ines', blocks: [{ runs: [{ text: 'Too long' }] }] },
    ]);
  });

  it('says the same by way of the model and of stored JSON', async () => {
    const picture = frame(`<draw:image>${embedded(solidPng())}</draw:image>`);
    const content =
      title(p('One') + p(span('two', 'bold'))) + box(list('dots', item('a'), item(''), item('b'))) + picture;
    const file = odp([`${content}<draw:rect ${place()}/>`, table(row(cell('c') + cell('')))], {
      automatic,
      master: picture,
    });
    for (const to of ['md', 'html', 'docx', 'pdf']) expect(await differingWays(file, { to })).toEqual([]);
  });

  it('ends at a limit when its slides would repeat a crowded master page', async () => {
    const file = odp(
      times(300, () => ''),
      { master: `<draw:rect ${place()}/>`.repeat(300) },
    );
    await expect(parse(file, { limits: { inflatedBytes: 1_000_000 } })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

describe('the text of a slide', () => {
  it('has one heading, with all the lines of its first title', async () => {
    const titles = title(p(span('Rope', 'bold')) + p(span('and sail', 'slanted'))) + placeholder('title', 'A copy');
    expect(await outlineOf(titles)).toBe('## Rope *and sail*\n\nA copy');
  });

  it('is read by place, with a group kept together', async () => {
    const group = `<draw:g>${box('left below', '', [0, 300, 200, 50])}${box('left', '', [0, 100, 200, 50])}</draw:g>`;
    expect(await outlineOf(box('right', '', [400, 100, 200, 50]) + group)).toBe('left\n\nleft below\n\nright');
  });

  it('keeps marks, and collapses white space that is not spelt out', async () => {
    const text = `\n  x${span('2', 'raised')}  ${span(' is', 'bold')} a<text:s text:c="2"/>b`;
    expect(await outlineOf(box(text))).toBe('x<sup>2</sup> **is** a  b');
  });

  it('nests lists, also where each level is a list of its own', async () => {
    const text =
      list('dots', item('Hull')) + list('dots', item(list('dots', item('Keel')))) + list('dots', item('Mast'));
    expect(await outlineOf(box(text))).toBe('- Hull\n  - Keel\n- Mast');
  });

  it('counts on after other paragraphs, until an item starts anew', async () => {
    const text = list('steps', item('a')) + p('then') + list('steps', item('b'), item('c', 'text:start-value="7"'));
    expect((await outlineOf(box(text))).match(/\d(?=[.)] )/g)).toEqual(['1', '2', '7']);
  });

  it('is no list where a level or a header has no marker', async () => {
    const text = list('bare', item('Plain')) + list('dots', `<text:list-header>${p('Header')}</text:list-header>`);
    expect(await outlineOf(box(text))).toBe('Plain\n\nHeader');
  });

  it('links to addresses, and to slides by their names', async () => {
    const links =
      '<text:a xlink:href="https://example.com/">out</text:a> <text:a xlink:href="#Last%20word">on</text:a>';
    const click = '<presentation:event-listener presentation:action="show" xlink:href="#page1"/>';
    const button = `<draw:rect ${place()}><office:event-listeners>${click}</office:event-listeners>${p('back')}</draw:rect>`;
    const markdown = await markdownOf(fodp([box(links), slide(button, 'draw:name="Last word"')]));
    expect(markdown).toContain('[out](https://example.com/) [on](#slide-2)');
    expect(markdown).toContain('[back](#slide-1)');
  });

  it('leaves out hidden shapes and layers, and placeholders that are empty', async () => {
    const empty = frame('<draw:image xlink:href=""/>', 'presentation:class="graphic" presentation:placeholder="true"');
    const content = box('a') + box('b', 'drawooo:display="none"') + box('c', 'draw:layer="drafts"') + empty;
    const file = fodp([content], { layers: '<draw:layer draw:name="drafts" draw:display="none"/>' });
    expect(await markdownOf(file)).toBe('a');
    expect((await read(file)).warnings).toEqual([]);
  });
});

describe('a table on a slide', () => {
  it('keeps its merges, repeats and header', async () => {
    const head = row(`${cell('Tide', 'table:number-columns-spanned="2"')}<table:covered-table-cell/>`);
    const body = row(cell('low', 'table:number-columns-repeated="2"'), 'table:number-rows-repeated="2"');
    const { blocks } = await read(fodp([table(head + body, 'table:use-first-row-styles="true"')]));
    const [{ rows, headerRows }] = blocks[0].blocks;
    expect(headerRows).toBe(1);
    expect(rows.map(({ cells }) => cells.map(({ colSpan = 1 }) => colSpan))).toEqual([[2], [1, 1], [1, 1]]);
  });

  it.each(['table:name', 'text:style-name'])(
    'takes the looks of the template with that %s, whose bold is no emphasis',
    async (key) => {
      const filled = (color) => `draw:fill="solid" draw:fill-color="${color}"`;
      const named =
        style('top', 'table-cell', { graphic: filled('#000080'), text: 'fo:font-weight="bold"' }) +
        style('band', 'table-cell', { graphic: filled('#cccccc'), paragraph: 'fo:border="2pt solid #ff0000"' }) +
        style('rest', 'table-cell', { graphic: filled('#eeeeee') }) +
        `<table:table-template ${key}="navy"><table:first-row table:style-name="top"/><table:odd-rows table:style-name="band"/><table:body table:style-name="rest"/></table:table-template>`;
      const uses = 'table:template-name="navy" table:use-first-row-styles="true" table:use-banding-rows-styles="true"';
      const file = fodp([table(row(cell('a')) + row(cell('b')) + row(cell('c')), uses)], { named });
      const cells = (await read(file)).blocks[0].blocks[0].rows.map(({ cells }) => cells[0]);
      expect(cells.map(({ style }) => style.background)).toEqual(['#000080', '#cccccc', '#eeeeee']);
      expect(cells[0].blocks[0].style).toMatchObject({ bold: true, color: '#ffffff' });
      expect(cells[1].style.borders.left).toEqual({ width: 2, color: '#ff0000' });
      expect(await markdownOf(file)).not.toContain('*');
    },
  );

  it('ends at the limit on cells before it repeats any', async () => {
    const rows = row(cell('a', 'table:number-columns-repeated="99999"'), 'table:number-rows-repeated="99999999"');
    await expect(parse(fodp([table(rows)]))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('a frame', () => {
  const image = (address) => `<draw:image xlink:href="${address}"/>`;

  it('gives its picture with its description, or with its title for one', async () => {
    const described = frame(`${image('Pictures/a.png')}<svg:title>Quay</svg:title><svg:desc>Two boats</svg:desc>`);
    const titled = frame(`${image('../photos/b.png')}<svg:title>Mole</svg:title>`);
    const { document, blocks } = await read(odp([described, titled], {}, { 'Pictures/a.png': solidPng() }));
    expect(blocks.map((block) => block.image)).toMatchObject([
      { alt: 'Two boats', title: 'Quay', width: 400, height: 200 },
      { alt: 'Mole', src: 'photos/b.png' },
    ]);
    expect(document.assets[blocks[0].image.asset].mediaType).toBe('image/png');
  });

  it('takes the alternative to a picture that cannot be drawn', async () => {
    const files = { 'Pictures/a.pdf': '%PDF-1.4', 'Pictures/a.png': solidPng() };
    const { document } = await read(odp([frame(image('Pictures/a.pdf') + image('Pictures/a.png'))], {}, files));
    expect(Object.values(document.assets).map(({ mediaType }) => mediaType)).toEqual(['image/png']);
  });

  it('skips picture data on request', async () => {
    const { document } = await read(fodp([frame(`<draw:image>${embedded(solidPng())}</draw:image>`)]), {
      parse: { images: false },
    });
    expect(document.assets).toEqual({});
  });

  it.each([
    ['<mfrac><mi>a</mi><msqrt><mn>2</mn></msqrt></mfrac>', '\\frac{a}{\\sqrt{2}}'],
    [
      '<mi>sin</mi><mover accent="true"><mi>v</mi><mo>\u20d7</mo></mover><mi mathvariant="italic">dx</mi>',
      '\\sin\\vec{v}dx',
    ],
    ['<mstyle mathvariant="bold"><mi>F</mi></mstyle><mtext>5% of a_b</mtext>', '\\mathbf{F}\\text{5\\% of a\\_b}'],
    [
      '<mover><mi mathvariant="italic">AB</mi><mo>¯</mo></mover><mfenced><mi>a</mi><mi>b</mi></mfenced>',
      '\\overline{AB}(a,b)',
    ],
    [
      '<mrow><mo fence="true">{</mo><mrow><mtable><mtr><mtd><mn>1</mn></mtd></mtr><mtr><mtd><mn>0</mn></mtd></mtr></mtable></mrow></mrow>',
      '\\begin{cases} 1 \\\\ 0 \\end{cases}',
    ],
    ['<mtable><mtr><mtd><msup><mi>x</mi><mi>❑</mi></msup></mtd></mtr></mtable><msub><mi>y</mi></msub>', 'xy'],
  ])('gives the formula %s as TeX', async (formula, tex) => {
    const math = `<math xmlns="http://www.w3.org/1998/Math/MathML"><semantics><mrow>${formula}</mrow><annotation encoding="StarMath 5.0">typed</annotation></semantics></math>`;
    const file = odp([frame('<draw:object xlink:href="./Object 1"/>')], {}, { 'Object 1/content.xml': math });
    expect(await markdownOf(file)).toBe(`$$\n${tex}\n$$`);
  });

  it.each(['<text:p/>', '<loext:p/>'])('passes over %s before its content', async (paragraph) => {
    expect(await warningsOf(frame(`${paragraph}<draw:image>${embedded(solidPng())}</draw:image>`))).toEqual([]);
  });

  it('gives another object as the picture that is stored with it', async () => {
    const object = frame(`<draw:object-ole/><draw:image>${embedded(solidPng())}</draw:image>`);
    const { blocks, warnings } = await read(fodp([object]));
    expect(blocks[0].image.asset).toBeDefined();
    expect(warnings).toMatchObject([{ code: 'OBJECT_AS_PICTURE', loss: false }]);
  });

  it.each([
    [frame('<draw:plugin xlink:href="Media/film.mp4"/>'), 'OBJECT_SKIPPED'],
    [frame('<draw:object-ole/>'), 'OBJECT_SKIPPED'],
    ['<dr3d:scene/>', 'OBJECT_SKIPPED'],
    ['<draw:hologram/>', 'CONTENT_UNKNOWN'],
    [box(`${p('a')}<text:section/>`), 'CONTENT_UNKNOWN'],
  ])('reports %s as lost', async (content, code) => {
    expect(await warningsOf(content)).toMatchObject([{ code, loss: true, page: 1 }]);
  });

  it('reports a picture that the file lacks', async () => {
    const { warnings } = await convert(odp([frame(image('Pictures/gone.png'))]), { to: 'html' });
    expect(warnings[0]).toMatchObject({ code: 'IMAGE_MISSING', loss: true, page: 1 });
  });
});
