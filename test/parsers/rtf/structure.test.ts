import { parse, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../../helpers/packages.js';
import { field, markdown, r, readRtf, rtf } from './files.js';

describe('lists', () => {
  const level = (format, text, more = '') => r`{\listlevel\levelnfc${format}\levelstartat1{\leveltext${text};}${more}}`;
  const tables = r`{\*\listtable{\list${level(0, r`\'02\'00.`, r`\fi-360\li720`)}${level(0, r`\'03\'00.\'01`, r`\fi-360\li1440`)}\listid5}
{\list${level(23, r`\'01\u-3913 ?`, r`\f2\fi-360\li2160`)}\listid6}}{\*\listoverridetable{\listoverride\listid5\ls1}
{\listoverride\listid6\ls2}{\listoverride\listid5{\lfolevel\listoverridestartat\levelstartat7}\ls3}}`;
  const item = (list, depth, text) => r`\pard{\listtext x\tab}\ls${list}\ilvl${depth} ${text}\par`;

  test('count by their definition, resume, and start where an override says', async () => {
    const { blocks } = await readRtf(
      tables + item(1, 0, 'a') + item(1, 1, 'b') + r`\pard c\par` + item(1, 0, 'd') + item(3, 0, 'e'),
    );
    expect(blocks).toMatchObject([
      {
        ordered: true,
        style: { indentLeft: 36, indentFirst: -18 },
        items: [{ blocks: [{}, { items: [{ label: '1.1' }] }] }],
      },
      { type: 'paragraph' },
      { start: 2 },
      { start: 7 },
    ]);
  });

  test('nest in a level of another list by their indent', async () => {
    const { blocks } = await readRtf(tables + item(1, 1, 'a') + item(2, 0, 'b') + item(1, 1, 'c'));
    expect(blocks).toMatchObject([{ items: [{ blocks: [{}, { bullet: '•' }] }, { label: '1.2' }] }]);
  });

  test('of TextEdit have their marker at the first tab stop', async () => {
    const body = r`\cocoartf2500${tables}\pard\tx220\tx720\li720\fi-720\ls2{\listtext\tab x\tab}a\par`;
    expect((await readRtf(body)).blocks[0].style).toMatchObject({ indentLeft: 36, indentFirst: -25 });
  });

  test('number a heading', async () => {
    expect(await markdown(r`${tables}\pard\outlinelevel0\ls1 a\par b\par`)).toBe('# 1. a\n\n# 2. b');
  });

  test('of WordPad count on without their labels', async () => {
    const body = r`\pard{\pntext 3.\tab}{\*\pn\pnlvlbody\pnstart3\pndec{\pntxta.}}\fi-360\li720 a\par b\par
\pard{\pntext\f2\'b7\tab}{\*\pn\pnlvlblt\pnf2{\pntxtb\'b7}}\fi-360\li720 c\par\pard d\par`;
    expect(await markdown(body)).toBe('3. a\n4. b\n\n- c\n\nd');
  });

  test('are read from their labels where the table is missing', async () => {
    const { blocks } = await readRtf(r`\pard\ls9\li720{\listtext h.\tab}a\par{\listtext i.\tab}b\par`);
    expect(blocks).toMatchObject([{ numbering: 'lowerLetter', start: 8, items: [{}, {}] }]);
  });

  test('are read from markers that are typed in a hanging indent', async () => {
    const typed = (indent, text) => r`{\pard\li${indent}\fi-360 ${text}\par}`;
    const body =
      typed(360, r`1.\tab a`) + typed(720, r`\endash\tab b`) + typed(360, r`2.\tab c`) + typed(360, r`Q.\tab d`);
    expect(await markdown(body)).toMatch(/^1\. a\n+ {3}- b\n+2\. c\n\n {3}Q\.\sd$/);
  });
});

describe('tables', () => {
  const cells = (...texts) => texts.map((text) => r`\pard\intbl ${text}\cell`).join('');
  const TWO = r`\trowd\cellx2000\cellx5000`;
  const shapeOf = ({ rows }) =>
    rows.map((row) =>
      row.cells.map(({ blocks, colSpan = 1, rowSpan = 1 }) => `${blocks.map(textOf).join('/')} ${colSpan}x${rowSpan}`),
    );

  test('take their definition from before a row, after it, or from the row above', async () => {
    const { blocks } = await readRtf(
      r`${TWO}\trhdr${cells('a', 'b')}\row${cells('c', 'd')}{${TWO}\row}${cells('e', 'f')}\row`,
    );
    expect(blocks).toMatchObject([{ headerRows: 1, columns: [{ width: 100 }, { width: 150 }], rows: [{}, {}, {}] }]);
  });

  test('merge cells by their flags and by their edges', async () => {
    const { blocks } = await readRtf(r`\trowd\clvmgf\cellx1000\clmgf\cellx2000\clmrg\cellx3000${cells('a', 'b', '')}\row
\trowd\clvmrg\cellx1000\cellx2000\cellx3000${cells('', 'c', 'd')}\row\trowd\trleft1000\cellx3000${cells('e')}\row`);
    expect(shapeOf(blocks[0])).toEqual([
      ['a 1x2', 'b 2x1'],
      ['c 1x1', 'd 1x1'],
      [' 1x1', 'e 2x1'],
    ]);
  });

  test('keep borders, fills, padding and heights, and light text on a dark fill', async () => {
    const { blocks } = await readRtf(r`\trowd\trgaph100\trqc\trrh-400\trbrdrh\brdrs\brdrw20
\clbrdrb\brdrdot\brdrw10\brdrcf1\clcbpat2\clpadt200\clpadft3\clvertalc\cellx2000${cells('a')}\row`);
    expect(blocks[0]).toMatchObject({
      style: { position: 'center', cellPadding: { left: 5 }, innerBorders: { horizontal: { width: 1 } } },
      rows: [{ height: 20 }],
    });
    expect(blocks[0].rows[0].cells[0]).toMatchObject({
      blocks: [{ style: { color: '#ffffff' } }],
      style: {
        background: '#000080',
        padding: { left: 10 },
        verticalAlign: 'middle',
        borders: { bottom: { line: 'dotted', color: '#ff0000' } },
      },
    });
  });

  test('nest, without the text for older readers', async () => {
    const inner = r`\pard\intbl\itap2 x\nestcell y\nestcell{\*\nesttableprops\trowd\cellx500\cellx900\nestrow}{\nonesttables z\par}`;
    const { blocks } = await readRtf(r`${TWO}${inner}${cells('', 'b')}\row`);
    expect(blocks[0].columns).toEqual([{ width: 100 }, { width: 150 }]);
    expect(blocks[0].rows[0].cells[0].blocks.map(shapeOf)).toEqual([[['x 1x1', 'y 1x1']]]);
  });

  test('nest as TextEdit writes them, with every definition first', async () => {
    const inner = r`\itap2\trowd\clpadl100\cellx500\pard\intbl\itap2 x\nestcell\nestrow`;
    const { blocks } = await readRtf(r`\cocoartf2500\itap1${TWO}${inner}${cells('', 'b')}\row`);
    expect(blocks[0].columns).toEqual([{ width: 100 }, { width: 150 }]);
    expect(blocks[0].rows[0].cells[0].blocks[0].rows[0].cells[0].style).toEqual({ padding: { left: 5 } });
  });

  test('keep cells that are not defined, not marked or never closed', async () => {
    const { blocks } = await readRtf(r`\trowd\cellx4000 a\cell b\cell\row${TWO} c\cell d\par e\cell`);
    expect(blocks[0].rows.map((row) => row.cells.map((cell) => cell.blocks.map(textOf).join('/')))).toEqual([
      ['a', 'b'],
      ['c', 'd/e'],
    ]);
  });

  test('lose a row that is deleted', async () => {
    const { blocks } = await readRtf(r`${TWO}${cells('a', 'b')}\row{\deleted${cells('c', 'd')}\row}`);
    expect(shapeOf(blocks[0])).toEqual([['a 1x1', 'b 1x1']]);
  });

  test('float, and run from right to left', async () => {
    const { blocks } = await readRtf(
      r`${TWO}\tphpg\tposx1000\tpvpara\tposy20\tdfrmtxtLeft180${cells('a', 'b')}\row\pard\par${TWO}\rtlrow${cells('c', 'd')}\row`,
    );
    expect(blocks[0]).toMatchObject({
      placement: { x: 50, xFrom: 'page', wrapping: { distance: { left: 9 } } },
      blocks: [{ type: 'table' }],
    });
    expect(blocks[2].style.direction).toBe('rtl');
  });

  test('stay within the limit on cells', async () => {
    const file = rtf(r`${TWO}${cells('a', 'b')}\row`.repeat(6));
    await expect(parse(file, { limits: { tableCells: 10 } })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('fields', () => {
  test('give links to addresses and to bookmarks', async () => {
    const body = r`{\*\bkmkstart here}{\*\bkmkstart _Toc1}a\par ${field('HYPERLINK "https://example.com/"', 'b')} ${field(r`HYPERLINK \\l "here"`, 'c')}`;
    expect(await markdown(body)).toBe('<a id="here"></a>a\n\n[b](https://example.com/) [c](#here)');
  });

  test('show their result and never their instruction, also when they nest', async () => {
    expect(await markdown(field(`IF ${field('MERGEFIELD x', 'y')} = "y" "a" "b"`, r`a\par b`))).toBe('a\n\nb');
  });

  test('for page numbers are worked out anew', async () => {
    const { blocks } = await readRtf(r`\chpgn/${field('NUMPAGES', '7')}`);
    expect(blocks[0].runs).toMatchObject([{ field: 'page' }, { text: '/' }, { field: 'pageCount', text: '7' }]);
  });

  test('of a form show their state', async () => {
    const form = (name, data) => field(r`${name} {\*\formfield{${data}}}`);
    const body =
      form('FORMCHECKBOX', r`\fftype1\ffres25\ffdefres1`) +
      field('FORMCHECKBOX') +
      form('FORMDROPDOWN', r`\fftype2\ffres1{\*\ffl a}{\*\ffl b}`);
    expect(await markdown(body)).toBe('☒☐b');
  });

  test('give symbols and linked pictures', async () => {
    expect(await markdown(field(r`SYMBOL 97 \\f "Symbol"`) + field(r`INCLUDEPICTURE "a.png" \\d`))).toBe('α![](a.png)');
  });

  test('that only Word can work out are a loss without a result', async () => {
    expect(codesOf(await readRtf(r`\chdate`))).toEqual(['FIELD_EMPTY']);
  });
});

describe('notes', () => {
  test('are footnotes or endnotes, without their marks in the text', async () => {
    const { document } = await readRtf(
      r`a{\super\chftn}{\footnote\pard\plain{\super\chftn} one\par two}b{\super *}{\*\footnote\ftnalt{\super *} three}`,
    );
    const notes = Object.values(document.notes).map(({ kind, mark, blocks }) => [kind, mark, blocks.map(textOf)]);
    expect(notes).toEqual([
      ['footnote', undefined, ['one', 'two']],
      ['endnote', '*', ['three']],
    ]);
    expect(document.sections[0].blocks[0].runs.map(({ type, text }) => text ?? type)).toEqual([
      'a',
      'noteReference',
      'b',
      'noteReference',
    ]);
  });

  test('are made of comments on request', async () => {
    const body = r`a{\*\atnid A}{\*\atnauthor Ann}\chatn{\*\annotation{\*\atndate 1}\pard\plain{\chatn}Why?}`;
    expect(codesOf(await readRtf(body))).toEqual(['COMMENTS_SKIPPED']);
    const { document } = await readRtf(body, { comments: true });
    expect(Object.values(document.notes)).toMatchObject([
      { kind: 'comment', author: 'Ann', blocks: [{ runs: [{ text: 'Why?' }] }] },
    ]);
  });
});

describe('sections', () => {
  test("have their own set-up, or else the document's", async () => {
    const { document } = await readRtf(r`\paperw11906\paperh16838\margl1000\gutter200\ftnnrlc\sectd a\sect
\sectd\sbknone\cols2\colsx400\linebetcol b\sect\sectd\pgwsxn16838\pghsxn11906\marglsxn400\pgnrestart\pgnstarts3\pgnucrm\pgbrdrt\brdrs\brdrw20 c`);
    expect(document.sections).toMatchObject([
      {
        convention: 'word',
        page: { width: 595.3, margins: { left: 60, right: 90 } },
        footnotes: { format: 'lowerRoman' },
      },
      { continuous: true, page: { columns: 2, columnGap: 20, columnRule: true } },
      {
        page: {
          width: 841.9,
          margins: { left: 30 },
          firstNumber: 3,
          numbering: 'upperRoman',
          borders: { lines: { top: { width: 1 } } },
        },
      },
    ]);
  });

  test('take over headers and footers, and show those for first and even pages only on request', async () => {
    const { document } = await readRtf(
      r`\sectd\titlepg{\headerr odd}{\headerl even}{\headerf first}{\footer\sectd foot}a\sect\sectd b`,
    );
    const furniture = document.sections.map(({ header, firstHeader, evenHeader, footer }) =>
      [header, firstHeader, evenHeader, footer].map((blocks) => blocks && textOf(blocks[0])),
    );
    expect(furniture).toEqual([
      ['odd', 'first', undefined, 'foot'],
      ['odd', undefined, undefined, 'foot'],
    ]);
  });
});

test('takes the bold of the style "Table Heading" for a look, and not for emphasis', async () => {
  const row = (format, text) => r`\trowd\cellx2000\pard\plain\intbl${format} ${text}\cell\row`;
  const styles = r`{\stylesheet{\s0 Normal;}{\s1\b Table Heading;}}`;
  const file = r`{\rtf1${styles}${row('\\s1\\b', 'Pier')}${row('\\b', 'North')}}`;
  const text = await markdown(file);
  expect([text.includes('| Pier'), text.includes('**North**')]).toEqual([true, true]);
});
