import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf } from '../../helpers/packages.js';
import { cell, h, item, list, note, odt, p, properties, row, span, style, table } from './markup.js';

const BOLD = style('B', 'text', properties('text', 'fo:font-weight="bold"'));
const level = (number, more = 'style:num-format="1" style:num-suffix="."') =>
  `<text:list-level-style-number text:level="${number}" ${more}/>`;
const NUMBERS = { automatic: `<text:list-style style:name="N">${level(1)}${level(2)}</text:list-style>` };
const numbered = (more, ...items) => list(`text:style-name="N" ${more}`, ...items);

describe('text', () => {
  it('collapses white space across spans, and keeps what elements spell out', async () => {
    const body = p(`\n  a <text:span> b</text:span>\n c<text:s text:c="2"/>d<text:tab/>e<text:line-break/>f`);
    expect((await read(odt(body))).blocks[0].runs).toEqual([
      { type: 'text', text: 'a b c  d\te' },
      { type: 'lineBreak' },
      { type: 'text', text: 'f' },
    ]);
  });

  it('inherits marks, and lets an inner span switch them off', async () => {
    const automatic =
      style('T', 'text', properties('text', 'fo:font-style="italic"'), 'style:parent-style-name="B"') +
      style('Off', 'text', properties('text', 'fo:font-weight="normal"'));
    const file = odt(p(span('both', 'T')) + p(span(`on ${span('off', 'Off')}`, 'B')), { styles: BOLD, automatic });
    expect(await markdownOf(file)).toBe('***both***\n\n**on** off');
  });

  it('takes titles, quotations and code from the names of styles and their parents', async () => {
    const styles = ['Title', 'Quotations', 'Preformatted_20_Text'].map((name) => style(name, 'paragraph')).join('');
    const automatic = style('P1', 'paragraph', '', 'style:parent-style-name="Preformatted_20_Text"');
    const body =
      p('Tides', 'Title') + p('Wait.', 'Quotations') + p('a', 'P1') + p('<text:s/>b', 'Preformatted_20_Text');
    expect(await markdownOf(odt(body, { styles, automatic }))).toBe('# Tides\n\n> Wait.\n\n```\na\n b\n```');
  });

  it("reads pandoc's undefined title style, and its quotations inside quotations", async () => {
    const indent = (name, inches) =>
      style(
        name,
        'paragraph',
        properties('paragraph', `fo:margin-left="${inches}in"`),
        'style:parent-style-name="Quotations"',
      );
    const parts = {
      meta: '<meta:generator>Pandoc/2.17</meta:generator>',
      styles: style('Quotations', 'paragraph'),
      automatic: indent('P1', 0.5) + indent('P2', 1),
    };
    expect(await markdownOf(odt(p('Tides', 'Title') + p('a', 'P1') + p('b', 'P2'), parts))).toBe(
      '# Tides\n\n> a\n>\n> > b',
    );
  });

  it('marks a comment at the end of the text that it is on', async () => {
    const body = p(
      `<office:annotation office:name="c">${p('Sure?')}</office:annotation>Ten<office:annotation-end office:name="c"/> knots`,
    );
    expect(await markdownOf(odt(body), { comments: true })).toMatch(/^Ten\[\^1\] knots/);
  });

  it('numbers headings by the outline style', async () => {
    const outline = (number) =>
      `<text:outline-level-style text:level="${number}" style:num-format="1" text:display-levels="${number}"/>`;
    const styles = `<text:outline-style style:name="Outline">${outline(1)}${outline(2)}</text:outline-style>`;
    const body = h('A') + h('B', 2) + h('Aside', 2, 'text:is-list-header="true"') + h('C') + h('D', 2);
    expect(await markdownOf(odt(body, { styles }))).toBe('# 1 A\n\n## 1.1 B\n\n## Aside\n\n# 2 C\n\n## 2.1 D');
  });

  it('leaves out hidden text, paragraphs and sections', async () => {
    const automatic = style('H', 'text', properties('text', 'text:display="none"'));
    const body =
      p(`seen${span(' not', 'H')}`) +
      p('<text:hidden-paragraph text:is-hidden="true"/>no') +
      `<text:section text:display="none">${p('never')}</text:section>`;
    expect(await markdownOf(odt(body, { automatic }))).toBe('seen');
  });

  it('reads notes, and comments on request', async () => {
    const comment = `<office:annotation><dc:creator>Ines</dc:creator>${p('Sure?')}</office:annotation>`;
    const starred = note('endnote', 'Last', '<text:note-citation text:label="*">*</text:note-citation>');
    const file = odt(p(`a${note('footnote', 'First')}${starred}${comment}`));
    expect(codesOf(await read(file))).toEqual(['COMMENTS_SKIPPED']);
    expect(Object.values((await read(file, { parse: { comments: true } })).document.notes)).toMatchObject([
      { kind: 'footnote', blocks: [{ runs: [{ text: 'First' }] }] },
      { kind: 'endnote', mark: '*' },
      { kind: 'comment', author: 'Ines' },
    ]);
  });

  it('links to addresses, to marks and to headings by their text', async () => {
    const link = (address) => `<text:a xlink:href="${address}">x</text:a> `;
    const reference = '<text:bookmark-ref text:ref-name="quay" text:reference-format="page">4</text:bookmark-ref>';
    const body = p(link('../notes.odt') + link('#1.High%20water|outline') + reference) + h('High water');
    const { blocks } = await read(odt(body + p('<text:bookmark text:name="quay"/>Quay')));
    expect(blocks[0].runs.flatMap((run) => run.link ?? [])).toEqual([
      { url: 'notes.odt' },
      { anchor: 'high-water' },
      { anchor: 'quay' },
    ]);
    expect(blocks[0].runs.at(-1).computed).toEqual({ type: 'pageOf', anchor: 'quay' });
  });

  it('keeps the entries of a table of contents and not its template', async () => {
    const source =
      '<text:table-of-content-source><text:index-title-template>No</text:index-title-template></text:table-of-content-source>';
    const entry = p('<text:a xlink:href="#__RefHeading__1">Ebb<text:tab/>7</text:a>');
    const contents = `<text:table-of-content>${source}<text:index-body>${entry}</text:index-body></text:table-of-content>`;
    const { blocks } = await read(odt(contents + h('<text:bookmark text:name="__RefHeading__1"/>Ebb')));
    expect(blocks).toHaveLength(2);
    expect(blocks[0].runs[1]).toMatchObject({ text: '7', computed: { type: 'pageOf', anchor: 'ebb' } });
  });

  it('shows fields, reading aids and controls as text', async () => {
    const forms =
      '<office:forms><form:form><form:checkbox form:id="c" form:label="Paid" form:current-state="checked"/></form:form></office:forms>';
    const ruby = '<text:ruby><text:ruby-base>海</text:ruby-base><text:ruby-text>うみ</text:ruby-text></text:ruby>';
    const body = p(`<text:date>1 May</text:date> ${ruby} <draw:control text:anchor-type="as-char" draw:control="c"/>`);
    expect(await markdownOf(odt(forms + body))).toBe('1 May 海(うみ) ☒ Paid');
  });

  it('reports an element that it does not know, and a part of a master document', async () => {
    const linked = '<text:section><text:section-source xlink:href="../one.odt"/></text:section>';
    expect(codesOf(await read(odt(p('a<text:sparkle/>') + linked)))).toEqual(['CONTENT_UNKNOWN', 'OBJECT_SKIPPED']);
  });
});

describe('lists', () => {
  it('starts anew unless it is told to go on', async () => {
    const body = [
      numbered('xml:id="one"', item(p('a')), item(p('b'))),
      numbered('', item(p('c'))),
      numbered('text:continue-numbering="true"', item(p('d'))),
      numbered('text:continue-list="one"', item(p('e'))),
      numbered('', item(p('f'), 'text:start-value="9"')),
    ].join(p('Pause'));
    expect((await markdownOf(odt(body, NUMBERS))).match(/\d\. \w/g)).toEqual([
      '1. a',
      '2. b',
      '1. c',
      '2. d',
      '3. e',
      '9. f',
    ]);
  });

  it('nests, and counts neither a header nor further paragraphs', async () => {
    const inner = list('', item(p('x')), item(p('y')));
    const body = numbered(
      '',
      `<text:list-header>${p('Head')}</text:list-header>`,
      item(p('a') + inner + p('more')),
      item(p('b')),
    );
    expect(await markdownOf(odt(body, NUMBERS))).toMatch(/^Head\n\n1\. a\n+ {3}1\. x\n {3}2\. y\n\n {3}more\n+2\. b$/);
  });

  it('labels an item with the numbers of its levels', async () => {
    const second = level(2, 'style:num-format="a" style:num-prefix="(" style:num-suffix=")" text:display-levels="2"');
    const automatic = `<text:list-style style:name="N">${level(1)}${second}</text:list-style>`;
    const { blocks } = await read(odt(numbered('', item(p('a') + list('', item(p('b'))))), { automatic }));
    expect(blocks[0].items[0].blocks[1].items[0].label).toBe('(1.a)');
  });

  it('makes a list of numbered paragraphs', async () => {
    const one = (text) =>
      `<text:numbered-paragraph text:list-id="n" text:style-name="N">${p(text)}</text:numbered-paragraph>`;
    expect(await markdownOf(odt(one('a') + one('b'), NUMBERS))).toBe('1. a\n2. b');
  });
});

describe('tables', () => {
  const shapeOf = ({ rows }) =>
    rows.map(({ cells }) =>
      cells.map(({ blocks, colSpan = 1, rowSpan = 1 }) => `${blocks[0]?.runs[0]?.text ?? ''}${colSpan}${rowSpan}`),
    );

  it.each(['<table:covered-table-cell/>', ''])(
    'keeps each value in its column, with covered cells as "%s"',
    async (covered) => {
      const spans = 'table:number-columns-spanned="2" table:number-rows-spanned="2"';
      const body = table(row(cell('a', spans) + covered + cell('b')), row(covered + covered + cell('c')));
      expect(shapeOf((await read(odt(body))).blocks[0])).toEqual([['a22', 'b11'], ['c11']]);
    },
  );

  it('repeats cells and rows, and knows its header', async () => {
    const header = `<table:table-header-rows>${row(cell('h', 'table:number-columns-repeated="2"'))}</table:table-header-rows>`;
    const [found] = (await read(odt(table(header, row(cell('a') + cell('b'), 'table:number-rows-repeated="2"')))))
      .blocks;
    expect(shapeOf(found).flat()).toEqual(['h11', 'h11', 'a11', 'b11', 'a11', 'b11']);
    expect(found.headerRows).toBe(1);
  });

  it('bears a million empty rows, and refuses repeats that multiply', async () => {
    const million = 'table:number-rows-repeated="1000000"';
    expect((await read(odt(table(row(cell('a')), row(cell(''), million))))).blocks[0].rows).toHaveLength(65);
    const repeat = (inner) =>
      table(row(`<table:table-cell>${inner}</table:table-cell>`, 'table:number-rows-repeated="500"'));
    const bomb = odt(repeat(repeat(repeat(p('a')))));
    await expect(read(bomb, { limits: { tableCells: 50_000 } })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('tracked changes', () => {
  const region = (id, kind, inner = '') =>
    `<text:changed-region text:id="${id}"><text:${kind}><office:change-info/>${inner}</text:${kind}></text:changed-region>`;
  const mark = (name, id) => `<text:change${name} text:change-id="${id}"/>`;
  const changed = (regions, body) =>
    odt(`<text:tracked-changes>${regions}</text:tracked-changes>${body}`, { styles: BOLD });
  const bothWays = async (file) => [await markdownOf(file), await markdownOf(file, { trackedChanges: 'reject' })];

  it('accepts or rejects a replaced word', async () => {
    const body = p(`a ${mark('', 'd')}${mark('-start', 'i')}new${mark('-end', 'i')} b`);
    const file = changed(region('d', 'deletion', p('old')) + region('i', 'insertion'), body);
    expect(await bothWays(file)).toEqual(['a new b', 'a old b']);
    expect(codesOf(await read(file))).toEqual(['CHANGES_ACCEPTED']);
  });

  it('parts a paragraph again where its end was deleted', async () => {
    const file = changed(region('d', 'deletion', p('1') + h('2') + p('3')), p(span(`a${mark('', 'd')}b`, 'B')));
    expect(await bothWays(file)).toEqual(['**ab**', '**a1**\n\n# 2\n\n**3b**']);
  });

  it('gives a list back the items that a deletion ran across', async () => {
    const deleted = list('', item(p('b') + list('', item(p('c')))), item(p('d')));
    const body = list('', item(p(`a${mark('', 'd')}e`)), item(p('f')));
    const file = changed(region('d', 'deletion', deleted), body);
    expect(await bothWays(file)).toEqual(['- ae\n- f', '- ab\n  - c\n- de\n- f']);
  });

  it('joins paragraphs again between which others were inserted', async () => {
    const body = p(`a${mark('-start', 'i')}1`) + table(row(cell('2'))) + p(`3${mark('-end', 'i')}b`) + p('c');
    expect((await bothWays(changed(region('i', 'insertion'), body)))[1]).toBe('ab\n\nc');
  });
});

it('says that a field for the date holds none', async () => {
  const { warnings } = await convert(odt(p('Sent <text:date/>, due <text:date>4 March</text:date>')), { to: 'pdf' });
  expect(warnings).toMatchObject([{ code: 'FIELD_EMPTY', loss: true, count: 1 }]);
});
