import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf, zip } from '../../helpers/packages.js';
import { cell, content, MEDIA_TYPE, NAMESPACES, odt, p, properties, row, span, style } from './markup.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"/>';
const frame = (inner, attributes = 'text:anchor-type="as-char"') =>
  `<draw:frame ${attributes} svg:width="1in" svg:height="0.5in">${inner}</draw:frame>`;
const picture = (address) => `<draw:image xlink:href="${address}"/><svg:desc>Buoy</svg:desc>`;
const zipped = (body, members = {}, automatic = '') =>
  zip({ mimetype: MEDIA_TYPE, 'content.xml': content(body, automatic), ...members });

describe('files', () => {
  it('knows a file without its mimetype member, and one with other prefixes', async () => {
    expect(await markdownOf(zip({ 'content.xml': content(p('a')) }))).toBe('a');
    const renamed = odt(p('b'))
      .toString()
      .replace(/(<\/?)text:/g, '$1t:')
      .replace('xmlns:text', 'xmlns:t');
    expect(await markdownOf(Buffer.from(renamed))).toBe('b');
  });

  it.each([{ 'encrypted-package': 'x' }, { 'content.xml': '\x07x', 'styles.xml': '\x07x' }])(
    'says that a file is encrypted',
    async (members) => {
      const manifest = '<manifest:manifest><manifest:encryption-data/></manifest:manifest>';
      const file = zip({ mimetype: MEDIA_TYPE, ...members, 'META-INF/manifest.xml': manifest });
      await expect(read(file)).rejects.toMatchObject({ code: 'ENCRYPTED' });
    },
  );

  it.each([
    ['application/vnd.oasis.opendocument.base', /database/],
    ['application/vnd.sun.xml.writer', /OpenOffice.org 1/],
  ])('refuses %s by name', async (mimetype, name) => {
    await expect(read(zip({ mimetype, 'content.xml': '<a/>' }))).rejects.toThrow(name);
  });

  it('reads metadata', async () => {
    const meta = `<dc:title>Tides</dc:title><meta:initial-creator>Ines</meta:initial-creator><dc:creator>Tom</dc:creator>
      <meta:creation-date>2024-05-01T08:00:00.123456789</meta:creation-date><meta:keyword>sea</meta:keyword>
      <meta:user-defined meta:name="Berths" meta:value-type="float">12</meta:user-defined>`;
    expect((await read(odt('', { meta }))).document.metadata).toEqual({
      title: 'Tides',
      author: 'Ines',
      created: '2024-05-01T08:00:00',
      keywords: ['sea'],
      custom: { Berths: 12 },
    });
  });

  it('bears styles that are their own ancestors', async () => {
    const styles = ['AB', 'BA'].map(([name, parent]) =>
      style(name, 'paragraph', '', `style:parent-style-name="${parent}"`),
    );
    expect(await markdownOf(odt(p('a', 'A'), { styles: styles.join('') }))).toBe('a');
  });
});

describe('frames', () => {
  it('reads a picture, and reports one that is missing', async () => {
    const result = await read(
      zipped(p(frame(picture('Pictures/a.svg'))) + p(frame(picture('b.png'))), { 'Pictures/a.svg': SVG }),
    );
    const { image } = result.blocks[0];
    expect(image).toMatchObject({ alt: 'Buoy', width: 72, height: 36 });
    expect(result.document.assets[image.asset].mediaType).toBe('image/svg+xml');
    expect(codesOf(result)).toEqual(['IMAGE_MISSING']);
  });

  it('places a picture and wraps text round it', async () => {
    const place =
      'style:wrap="left" style:horizontal-pos="right" style:vertical-pos="from-top" style:vertical-rel="page"';
    const body = p(`${frame(picture('a.svg'), 'text:anchor-type="char" draw:style-name="F" svg:y="2in"')}Text`);
    const { blocks } = await read(zipped(body, { 'a.svg': SVG }, style('F', 'graphic', properties('graphic', place))));
    expect(blocks[0].runs[0].placement).toMatchObject({
      wrap: 'around',
      x: 'right',
      y: 144,
      yFrom: 'page',
      wrapping: { side: 'left' },
    });
  });

  it('makes a figure of a picture in a frame with its caption', async () => {
    const caption = `${frame(picture('a.svg'), 'text:anchor-type="paragraph"')}Fig. <text:sequence text:name="Figure">1</text:sequence>`;
    const body = p(frame(`<draw:text-box>${p(caption, 'Caption')}</draw:text-box>`));
    const styles = `<office:document-styles ${NAMESPACES}><office:styles>${style('Caption', 'paragraph')}</office:styles></office:document-styles>`;
    const { blocks } = await read(zipped(body, { 'a.svg': SVG, 'styles.xml': styles }));
    expect(blocks[0].blocks).toMatchObject([{ type: 'figure', caption: [{ text: 'Fig. 1' }] }]);
  });

  it('displays a formula only where it is alone', async () => {
    const math = '<math xmlns="http://www.w3.org/1998/Math/MathML"><mfrac><mi>a</mi><mn>2</mn></mfrac></math>';
    const formula = frame('<draw:object xlink:href="./Object 1"/>');
    const { blocks } = await read(zipped(p(`Half is ${formula}`) + p(formula), { 'Object 1/content.xml': math }));
    expect(blocks).toMatchObject([{ runs: [{}, { type: 'math', tex: '\\frac{a}{2}' }] }, { type: 'mathBlock' }]);
  });
});

describe('pages and looks', () => {
  const layout = (name, size, inner = '') =>
    `<style:page-layout style:name="${name}">${properties('page-layout', `${size} fo:margin="1in"`)}${inner}</style:page-layout>`;
  const master = (name, layoutName, inner = '', more = '') =>
    `<style:master-page style:name="${name}" style:page-layout-name="${layoutName}" ${more}>${inner}</style:master-page>`;
  const header = (text, name = 'header') => `<style:${name}>${p(text)}</style:${name}>`;
  const TALL = layout(
    'Tall',
    'fo:page-width="8in" fo:page-height="10in"',
    `<style:header-style>${properties('header-footer', 'fo:min-height="0.5in"')}</style:header-style>`,
  );

  it('starts a section where a paragraph names a master page', async () => {
    const turn = style(
      'W',
      'paragraph',
      properties('paragraph', 'style:page-number="5"'),
      'style:master-page-name="Wide"',
    );
    const automatic = TALL + layout('Flat', 'fo:page-width="10in" fo:page-height="8in"') + turn;
    const masters =
      master('Standard', 'Tall', header('<text:page-number>1</text:page-number>')) + master('Wide', 'Flat');
    const { sections } = (await read(odt(p('a') + p('b', 'W'), { automatic, masters }))).document;
    expect(sections).toMatchObject([
      { page: { width: 576, headerDistance: 72, margins: { top: 108 } }, header: [{ runs: [{ field: 'page' }] }] },
      { page: { width: 720, firstNumber: 5, margins: { top: 72 } } },
    ]);
  });

  it('gives the first and the left pages their own headers', async () => {
    const automatic = TALL + style('F', 'paragraph', '', 'style:master-page-name="First"');
    const masters =
      master('Standard', 'Tall', header('odd') + header('even', 'header-left')) +
      master('First', 'Tall', header('first'), 'style:next-style-name="Standard"');
    const [section] = (await read(odt(p('a', 'F'), { automatic, masters }))).document.sections;
    const texts = [section.firstHeader, section.evenHeader, section.header].map(([{ runs }]) => runs[0].text);
    expect(texts).toEqual(['first', 'even', 'odd']);
  });

  it('goes on to the next master page at a break on the first page', async () => {
    const automatic =
      TALL +
      layout('Flat', 'fo:page-width="10in" fo:page-height="8in"') +
      style('F', 'paragraph', '', 'style:master-page-name="First"') +
      style('B', 'paragraph', properties('paragraph', 'fo:break-before="page"'));
    const masters = master('Standard', 'Tall') + master('First', 'Flat', '', 'style:next-style-name="Standard"');
    const { sections } = (await read(odt(p('a', 'F') + p('b', 'B') + p('c', 'B'), { automatic, masters }))).document;
    expect(sections.map(({ page }) => page.width)).toEqual([720, 576]);
    expect(sections[1].blocks.map((block) => block.style?.pageBreakBefore)).toEqual([undefined, true]);
  });

  it('sets a section in columns on the same page', async () => {
    const automatic = style(
      'C',
      'section',
      properties('section', '', '<style:columns fo:column-count="2" fo:column-gap="12pt"/>'),
    );
    const body = `${p('a')}<text:section text:style-name="C">${p('b')}</text:section>${p('c')}`;
    const { sections } = (await read(odt(body, { automatic }))).document;
    expect(sections.map(({ page, continuous }) => [page.columns, continuous])).toEqual([
      [undefined, undefined],
      [2, true],
      [undefined, true],
    ]);
  });

  it('gives a heading and a link their usual looks where the file defines none', async () => {
    const { document, blocks } = await read(odt(`<text:h>Tides</text:h>${p('<text:a xlink:href="a.odt">a</text:a>')}`));
    expect(document.styles.heading1).toMatchObject({ size: 18, bold: true });
    expect(blocks[1].runs[0].style).toEqual({ underline: true, color: '#000080' });
  });

  it('works out relative sizes, and the size of each script', async () => {
    const styles = `<style:default-style style:family="paragraph">${properties('text', 'fo:font-size="10pt" style:font-size-asian="8pt"')}</style:default-style>`;
    const automatic = style('T', 'text', properties('text', 'fo:font-size="150%"'));
    const { blocks } = await read(odt(p(`a${span('b', 'T')}海`), { styles, automatic }));
    expect(blocks[0].runs.map((run) => run.style?.size)).toEqual([undefined, 15, 8]);
  });

  it("shares a table's width among its columns, and keeps a cell's frame", async () => {
    const column = (name, share) =>
      style(name, 'table-column', properties('table-column', `style:rel-column-width="${share}*"`));
    const automatic =
      style('T', 'table', properties('table', 'style:width="200pt"')) +
      column('A', 1) +
      column('B', 3) +
      style(
        'C',
        'table-cell',
        properties('table-cell', 'fo:border="1pt dotted #ff0000" fo:border-top="none" fo:padding="2pt"'),
      );
    const columns = '<table:table-column table:style-name="A"/><table:table-column table:style-name="B"/>';
    const body = `<table:table table:style-name="T">${columns}${row(cell('a', 'table:style-name="C"') + cell('b'))}</table:table>`;
    const [table] = (await read(odt(body, { automatic }))).blocks;
    expect(table.columns).toEqual([{ width: 50 }, { width: 150 }]);
    const { borders, padding } = table.rows[0].cells[0].style;
    expect([borders.top, borders.left, padding.left]).toEqual([
      undefined,
      { width: 1, color: '#ff0000', line: 'dotted' },
      2,
    ]);
  });
});

describe('templates', () => {
  const onPage = (layout, automatic = '') => ({
    automatic: `${automatic}<style:page-layout style:name="L">${layout}</style:page-layout>`,
    masters: '<style:master-page style:name="Standard" style:page-layout-name="L"/>',
  });

  it('gives a margin that the page layout leaves out 2 cm', async () => {
    const { document } = await read(odt(p('a'), onPage(properties('page-layout', 'fo:margin-left="1in"'))));
    expect(document.sections[0].page.margins).toEqual({ top: 56.69, right: 56.69, bottom: 56.69, left: 72 });
  });

  it('does not indent headings in a file without an outline style', async () => {
    const { document } = await read(odt('<text:h text:outline-level="2">a</text:h>'));
    expect(document.sections[0].blocks[0].style?.indentLeft ?? 0).toBe(0);
  });

  it('lets columns within a column run on in it', async () => {
    const columns = (count) => `<style:columns fo:column-count="${count}"/>`;
    const automatic =
      style('S', 'section', properties('section', '', columns(3))) +
      style('Break', 'paragraph', properties('paragraph', 'fo:break-before="column"'));
    const body = `${p('a')}<text:section text:style-name="S">${p('b')}${p('c', 'Break')}</text:section>`;
    const { document } = await read(odt(body, onPage(properties('page-layout', '', columns(2)), automatic)));
    expect(document.sections.map(({ page }) => page.columns)).toEqual([2]);
    expect(document.sections[0].blocks.map(({ type }) => type)).toEqual(['paragraph', 'paragraph', 'paragraph']);
  });

  it("leaves no space after a cell's last paragraph where the settings say so", async () => {
    const settings = `<office:document-settings ${NAMESPACES}><office:settings><config:config-item
      config:name="AddParaSpacingToTableCells">false</config:config-item></office:settings></office:document-settings>`;
    const spaced = style('P', 'paragraph', properties('paragraph', 'fo:margin-bottom="9pt"'));
    const body = `<table:table>${row(`<table:table-cell>${p('a', 'P')}${p('b', 'P')}</table:table-cell>`)}</table:table>`;
    const { document } = await read(zipped(body, { 'settings.xml': settings }, spaced));
    const [{ blocks }] = document.sections[0].blocks[0].rows[0].cells;
    expect(blocks.map((block) => block.style.spaceAfter)).toEqual([9, 0]);
  });

  it('names the section that an empty one repeats', async () => {
    const { warnings } = await read(
      odt('<text:section><text:section-source text:section-name="Label"/></text:section>'),
    );
    expect(warnings).toMatchObject([{ code: 'OBJECT_SKIPPED', message: expect.stringContaining('"Label"') }]);
  });

  it('says that a template of styles alone holds no text', async () => {
    const file = zip({ mimetype: `${MEDIA_TYPE}-template`, 'styles.xml': `<office:document-styles ${NAMESPACES}/>` });
    await expect(read(file)).rejects.toThrow(/styles alone/);
  });

  it('takes the fonts that the file embeds', async () => {
    const fonts = `<style:font-face style:name="F" svg:font-family="'Harbour Sans'"><svg:font-face-src>
      <svg:font-face-uri loext:font-weight="bold"><office:binary-data>AAEAAA==</office:binary-data></svg:font-face-uri>
      </svg:font-face-src></style:font-face>`;
    const { document } = await read(odt(p('a'), { fonts }));
    expect(document.fonts).toMatchObject([{ family: 'Harbour Sans', bold: true, italic: false }]);
    expect([...document.assets[document.fonts[0].asset].bytes]).toEqual([0, 1, 0, 0]);
  });
});

describe('page breaks', () => {
  it('keeps the one before a paragraph that only holds a formula', async () => {
    const automatic = style('Break', 'paragraph', properties('paragraph', 'fo:break-before="page"'));
    const formula = frame(
      '<draw:object><math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math></draw:object>',
    );
    const { document } = await read(odt(p('a') + p(formula, 'Break'), { automatic }));
    expect(document.sections[0].blocks.map(({ type }) => type)).toEqual(['paragraph', 'pageBreak', 'mathBlock']);
  });
});

describe('text in a shape', () => {
  it('leaves out hidden fields, and puts a reading aid in brackets', async () => {
    const ruby = '<text:ruby><text:ruby-base>港</text:ruby-base><text:ruby-text>みなと</text:ruby-text></text:ruby>';
    const hidden = '<text:variable-set text:display="none">7</text:variable-set>';
    const shape = `<draw:rect svg:width="2in" svg:height="1in">${p(ruby + hidden)}</draw:rect>`;
    expect(await markdownOf(odt(p(shape)))).toBe('港(みなと)');
  });
});
