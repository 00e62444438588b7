import fc from 'fast-check';
import { parse, render } from 'refolio';
import { describe, expect, test } from 'vitest';
import { anyDocument, seeded } from '../../helpers/any-document.js';
import { documentOf, heading, paragraph, text } from '../../helpers/documents.js';
import { SLIDE, writtenPptx } from '../../helpers/office-files.js';

const deckOf = async (markdown, options?) => writtenPptx(await parse(markdown, { from: 'md' }), options);
const outlineOf = ({ slides }) => slides.map(({ title, lines }) => [title, ...lines]);

describe('the file', () => {
  test('is 16:9, with a master, named layouts and placeholders that inherit their place', async () => {
    const { parts, slides } = await deckOf('# One\n\n- a\n\n# Two\n\nb');
    const { cx, cy } = parts['ppt/presentation.xml'].one('p:sldSz').attributes;
    expect([Number(cx), Number(cy)]).toEqual([SLIDE.width, SLIDE.height]);
    const master = parts['ppt/slideMasters/slideMaster1.xml'];
    expect(master.values('p:ph', 'type')).toEqual(['title', 'body', 'ftr', 'sldNum']);
    expect(master.all('p:sldLayoutId')).toHaveLength(7);
    expect(slides[0].layout).toBe('Title and Content');
    expect(slides[0].root.all('p:ph')).toHaveLength(3);
    expect(slides[0].root.all('a:xfrm')).toEqual([]);
  });

  test('has one slide for an empty document', async () => {
    expect((await writtenPptx(documentOf([]))).slides).toHaveLength(1);
  });

  test('is the same each time, and leaves the document as it was', async () => {
    const document = await parse('# A\n\n1. [x] b[^1]\n\n[^1]: c', { from: 'md' });
    const before = structuredClone(document);
    expect(await render(document, 'pptx')).toEqual(await render(document, 'pptx'));
    expect(document).toEqual(before);
  });

  test("takes the theme's fonts and colours into the master", async () => {
    const { parts } = await deckOf('a', { theme: { fonts: { heading: 'Georgia' }, palette: { accent: '#aa0011' } } });
    const theme = parts['ppt/theme/theme1.xml'];
    expect(theme.one('a:majorFont').values('a:latin', 'typeface')).toEqual(['Georgia']);
    expect(theme.one('a:accent1').values('a:srgbClr', 'val')).toEqual(['AA0011']);
  });

  test('is whole and has nothing off a slide, whatever the document holds', () =>
    fc.assert(
      fc.asyncProperty(anyDocument, async (document) => {
        expect((await writtenPptx(document)).slides).not.toEqual([]);
      }),
      seeded(25),
    ));
});

describe('slides', () => {
  test('start at headings down to the third level, or at the level that is asked for', async () => {
    const markdown = '# A\n\na\n\n### B\n\nb\n\n#### C\n\nc\n\n# D\n\nd';
    expect(outlineOf(await deckOf(markdown))).toEqual([
      ['A', 'a'],
      ['B', 'b', 'C', 'c'],
      ['D', 'd'],
    ]);
    expect((await deckOf(markdown, { slideLevel: 1 })).slides.map(({ title }) => title)).toEqual(['A', 'D']);
    expect(outlineOf(await deckOf('##### A\n\na\n\n##### B\n\nb'))).toEqual([
      ['A', 'a'],
      ['B', 'b'],
    ]);
  });

  test('start at a page break under the same title, and at a rule without one', async () => {
    const blocks = [
      heading(2, 'A'),
      paragraph('a'),
      { type: 'pageBreak' },
      paragraph('b'),
      { type: 'rule' },
      paragraph('c'),
    ];
    expect(outlineOf(await writtenPptx(documentOf(blocks)))).toEqual([
      ['A (1/2)', 'a'],
      ['A (2/2)', 'b'],
      [undefined, 'c'],
    ]);
  });

  test('are not left empty by a break before a heading or at the end', async () => {
    const breaks = [{ type: 'pageBreak' }, { type: 'rule' }, { type: 'pageBreak' }];
    const blocks = [heading(2, 'A'), paragraph('a'), ...breaks, heading(2, 'B'), paragraph('b'), ...breaks];
    expect(outlineOf(await writtenPptx(documentOf(blocks)))).toEqual([
      ['A', 'a'],
      ['B', 'b'],
    ]);
  });

  test('open with a cover from front matter, and a heading without content divides them', async () => {
    const deck = await deckOf('---\ntitle: Talk\nauthor: Operations\n---\n\n# Part\n\n## Point\n\nText');
    expect(deck.slides.map(({ layout }) => layout)).toEqual(['Title Slide', 'Section Header', 'Title and Content']);
    expect(outlineOf(deck)).toEqual([['Talk', 'Operations'], ['Part'], ['Point', 'Text']]);
  });

  test('stay one for each slide of the source, and take the name of a sheet', async () => {
    const sections = [
      {
        kind: 'slide',
        blocks: [{ type: 'box', blocks: [heading(1, 'A')] }, paragraph('a'), heading(2, 'B'), paragraph('b')],
      },
      { kind: 'slide', blocks: [] },
      { kind: 'sheet', name: 'Costs', blocks: [paragraph('c')] },
    ];
    expect(outlineOf(await writtenPptx(documentOf([], { sections })))).toEqual([
      ['A', 'a', 'B', 'b'],
      [undefined],
      ['Costs', 'c'],
    ]);
  });

  test('show a heading that is too long for a title as text', async () => {
    const long = 'word '.repeat(150).trim();
    const { slides } = await writtenPptx(documentOf([heading(2, long), paragraph('a')]));
    expect(outlineOf({ slides })).toEqual([[undefined, long, 'a']]);
  });

  test('have a footer with fields on request', async () => {
    const { slides } = await deckOf('# A\n\na\n\n# B\n\nb', { footer: 'Draft {page} of {pages}' });
    expect(slides[1].lines.at(-1)).toBe('Draft 2 of 2');
  });
});

describe('text', () => {
  test('keeps its marks, and stays text whatever it holds', async () => {
    const marks = { bold: true, italic: true, underline: true, strike: true, script: 'super' };
    const { slides } = await writtenPptx(documentOf([paragraph(text('a', marks), ' <b> & \u0001"')]));
    expect(slides[0].lines).toEqual(['a <b> & "']);
    expect(slides[0].root.one('a:rPr').attributes).toEqual({
      b: '1',
      i: '1',
      u: 'sng',
      strike: 'sngStrike',
      baseline: '30000',
    });
  });

  test('keeps a colour only if it can be read on the slide', async () => {
    const blocks = [paragraph(text('a', { color: '#ffffff' }), text('b', { color: '#aa0000' }))];
    expect((await writtenPptx(documentOf(blocks))).slides[0].root.values('a:srgbClr', 'val')).toEqual(['AA0000']);
  });

  test('runs from right to left where its letters do', async () => {
    const { slides } = await writtenPptx(documentOf([paragraph('שלום עולם')]));
    expect(slides[0].root.one('a:pPr').attributes).toMatchObject({ rtl: '1', algn: 'r' });
  });

  test('links to addresses and to the slide of a heading, but not to scripts', async () => {
    const links = [{ url: 'https://example.com/?a=1&b=2' }, { anchor: 'later' }, { url: 'javascript:go()' }];
    const blocks = [
      heading(2, 'A'),
      paragraph(...links.map((link) => text('x', undefined, link))),
      heading(2, 'Later'),
      paragraph('b'),
    ];
    const { slides, codes } = await writtenPptx(documentOf(blocks));
    const targets = slides[0].root.values('a:hlinkClick', 'r:id').map((id) => slides[0].targets[id]);
    expect(targets).toEqual(['https://example.com/?a=1&b=2', slides[1].name]);
    expect(codes).toEqual(['LINK_UNSAFE']);
  });

  test('has native formulas, and plain ones for other programs', async () => {
    const { root } = (await deckOf('So $\\frac{a+b}{2} = x^2$.')).slides[0];
    expect(root.one('mc:Choice').one('m:f').one('m:num').text).toBe('a+b');
    expect(root.one('mc:Fallback').text.replace(/\s/g, '')).toBe('So(a+b)/2=x2.');
    expect(root.one('mc:Fallback').values('a:rPr', 'baseline')).toContain('30000');
  });

  test('keeps the lines and indents of code', async () => {
    expect((await deckOf('```js\nif (a) {\n  b();\n\n}\n```')).slides[0].lines).toEqual(['if (a) {\n  b();\n\n}']);
  });
});

describe('lists', () => {
  const numbersOf = ({ root }) => root.all('a:buAutoNum').map(({ attributes }) => Number(attributes.startAt ?? 1));

  test("take the master's bullets and levels, and paragraphs take none", async () => {
    const { root } = (await deckOf('Text\n\n- a\n  - b\n- [x] c')).slides[0];
    const [plain, first, second, task] = root.all('a:p');
    expect(plain.one('a:buNone')).toBeDefined();
    expect(first.one('a:pPr')).toBeUndefined();
    expect(second.one('a:pPr').attributes).toEqual({ lvl: '1' });
    expect(task.values('a:buChar', 'char')).toEqual(['☒']);
  });

  test('go on counting after a further paragraph and on the next slide', async () => {
    expect(numbersOf((await deckOf('3. a\n4. b\n\n   more\n5. c')).slides[0])).toEqual([3, 3, 5]);
    const { slides } = await deckOf('1. item\n'.repeat(60));
    expect(numbersOf(slides[1])[0]).toBe(slides[0].lines.length + 1);
  });

  test('restart when one follows another', async () => {
    const { slides } = await deckOf('1. a\n\n1) b');
    expect(
      slides[0].root
        .all('a:p')
        .slice(0, 3)
        .map((it) => it.all('a:buAutoNum').length),
    ).toEqual([1, 0, 1]);
  });

  test('type a label that PowerPoint cannot count', async () => {
    const items = [
      { label: '(a)', blocks: [paragraph('x')] },
      { label: 'Article b', blocks: [paragraph('y')] },
    ];
    const { slides } = await writtenPptx(
      documentOf([{ type: 'list', ordered: true, numbering: 'lowerLetter', items }]),
    );
    expect(slides[0].root.values('a:buAutoNum', 'type')).toEqual(['alphaLcParenBoth']);
    expect(slides[0].lines).toEqual(['x', 'Article b\ty']);
  });
});

describe('notes', () => {
  const mark = (note) => ({ type: 'noteReference', note });

  test('for the speaker go to a notes page, as comments do', async () => {
    const spoken = { type: 'box', role: 'speakerNotes', blocks: [paragraph('Say this'), paragraph('Then this')] };
    const notes = { c: { kind: 'comment', author: 'Legal', blocks: [paragraph('Check')] } };
    const blocks = [heading(2, 'A'), paragraph('a', mark('c')), spoken, heading(2, 'B'), paragraph('b')];
    const { slides, parts } = await writtenPptx(documentOf(blocks, { notes }));
    expect(slides.map((slide) => slide.notes)).toEqual([['Legal: Check', 'Say this', 'Then this'], undefined]);
    expect(slides[0].lines).toEqual(['a']);
    expect(parts['ppt/presentation.xml'].all('p:notesMasterId')).toHaveLength(1);
  });

  test('stand at the foot of their slide if they are short, and else close the deck', async () => {
    const notes = {
      short: { kind: 'footnote', blocks: [paragraph('Short')] },
      end: { kind: 'endnote', blocks: [paragraph('End', mark('inner'))] },
      inner: { kind: 'footnote', blocks: [paragraph('Inner')] },
    };
    const deck = await writtenPptx(documentOf([paragraph('a', mark('short'), ' b', mark('end'))], { notes }));
    expect(outlineOf(deck)).toEqual([
      [undefined, 'a1 b2', '1 Short'],
      ['Notes', 'End3', 'Inner'],
    ]);
  });

  test('are all kept when one line has more than a slide can show', async () => {
    const ids = Array.from({ length: 30 }, (_, index) => `note${index}`);
    const notes = Object.fromEntries(ids.map((id) => [id, { kind: 'footnote', blocks: [paragraph(id)] }]));
    const { slides } = await writtenPptx(documentOf([paragraph('a', ...ids.map(mark))], { notes }));
    expect(slides.flatMap(({ lines }) => lines.join(' ').match(/note\d+/g))).toEqual(ids);
  });
});
