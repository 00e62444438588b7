import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { markdownOf } from '../../helpers/packages.js';
import { docx, instance, level, list, numbered, p, style, styled, val } from './markup.js';

const DECIMAL = list(1, level(0, 'decimal', '%1.'), level(1, 'decimal', '%2.'));
const item = (text, id = 1, depth = 0) => p(text, numbered(id, depth));
const indent = (left) => `<w:ind w:left="${left}" w:hanging="360"/>`;

describe('lists', () => {
  it('resumes after other paragraphs', async () => {
    const file = docx(item('a') + item('b') + p('Pause') + item('c'), { numbering: DECIMAL });
    expect(await markdownOf(file)).toBe('1. a\n2. b\n\nPause\n\n3. c');
  });

  it('restarts deeper levels', async () => {
    const body = item('a') + item('b', 1, 1) + item('c', 1, 1) + item('d') + item('e', 1, 1);
    expect(await markdownOf(docx(body, { numbering: DECIMAL }))).toBe('1. a\n   1. b\n   2. c\n2. d\n   1. e');
  });

  it('does not restart a level that says so', async () => {
    const numbering = list(1, level(0, 'decimal', '%1.'), level(1, 'decimal', '%2.', val('lvlRestart', 0)));
    const { blocks } = await read(docx(item('a') + item('b', 1, 1) + item('c') + item('d', 1, 1), { numbering }));
    expect(blocks[0].items[1].blocks[1].start).toBe(2);
  });

  it('honours a start value', async () => {
    const numbering = list(1, level(0, 'decimal', '%1.', val('start', 7)));
    expect(await markdownOf(docx(item('a') + item('b'), { numbering }))).toBe('7. a\n8. b');
  });

  it('shares the count between instances of a definition, until one overrides it', async () => {
    const override = `<w:lvlOverride w:ilvl="0">${val('startOverride', 5)}</w:lvlOverride>`;
    const numbering = DECIMAL + instance(2, 1) + instance(3, 1, override);
    const { blocks } = await read(docx(item('a') + item('b', 2) + item('c', 3) + item('d', 3), { numbering }));
    expect(blocks.map(({ start, items }) => [start, items.length])).toEqual([
      [undefined, 2],
      [5, 2],
    ]);
  });

  it("takes numbering from the paragraph's style, and none from numId 0", async () => {
    const styles = style('Step', 'Step', `<w:pPr>${numbered(1)}</w:pPr>`);
    const body = styled('Step', 'a') + p('b', val('pStyle', 'Step') + numbered(0)) + styled('Step', 'c');
    expect(await markdownOf(docx(body, { styles, numbering: DECIMAL }))).toBe('1. a\n\nb\n\n2. c');
  });

  it('follows a list style to its definition', async () => {
    const styles = style('Steps', 'Steps', `<w:pPr>${numbered(1)}</w:pPr>`, 'numbering');
    const numbering = DECIMAL + list(2, val('numStyleLink', 'Steps'));
    expect(await markdownOf(docx(item('a', 2), { styles, numbering }))).toBe('1. a');
  });

  it('keeps a numbered heading a heading, with its number', async () => {
    const numbering = list(1, level(0, 'upperRoman', 'Part %1'), level(1, 'decimal', '%1.%2', val('pStyle', 'H2')));
    const properties = `<w:pPr><w:numPr>${val('numId', 1)}</w:numPr></w:pPr>`;
    const styles = style('H1', 'heading 1', properties) + style('H2', 'heading 2', properties);
    const body = styled('H1', 'Routes') + styled('H2', 'Day') + styled('H2', 'Night');
    expect(await markdownOf(docx(body, { styles, numbering }))).toBe('# Part I Routes\n\n## I.1 Day\n\n## I.2 Night');
  });

  it.each([
    ['lowerLetter', '(%1)', 28, '(bb)'],
    ['decimalZero', '%1', 3, '03'],
    ['ordinal', '%1', 22, '22nd'],
    ['chineseCounting', '%1、', 12, '十二、'],
  ])('labels an item in %s', async (format, text, start, label) => {
    const { blocks } = await read(docx(item('a'), { numbering: list(1, level(0, format, text, val('start', start))) }));
    expect(blocks[0].items[0].label).toBe(label);
  });

  it('maps a bullet in a symbol font', async () => {
    const numbering = list(1, level(0, 'bullet', '\uf0b7', '<w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr>'));
    expect((await read(docx(item('a'), { numbering }))).blocks).toMatchObject([{ ordered: false, bullet: '•' }]);
  });

  it('nests separate lists by their indents, and keeps an indented paragraph in its item', async () => {
    const bullets = (id, left) => list(id, level(0, 'bullet', '•', `<w:pPr>${indent(left)}</w:pPr>`));
    const body = item('a') + item('b', 2) + p('more', '<w:ind w:left="720"/>') + item('c');
    const { blocks } = await read(docx(body, { numbering: bullets(1, 720) + bullets(2, 1440) }));
    expect(blocks[0].items.map((each) => each.blocks.map(({ type }) => type))).toEqual([
      ['paragraph', 'list', 'paragraph'],
      ['paragraph'],
    ]);
  });

  it('is not cut in two by an empty line', async () => {
    const { blocks } = await read(docx(item('a') + p('') + item('b'), { numbering: DECIMAL }));
    expect(blocks).toMatchObject([{ items: [{}, {}] }]);
  });

  it('reads check boxes as tasks', async () => {
    const numbering = list(1, level(0, 'bullet', '•'));
    expect(await markdownOf(docx(item('☒ a') + item('☐ b'), { numbering }))).toBe('- [x] a\n- [ ] b');
  });

  it('keeps the text of an item whose numbering is missing', async () => {
    expect(await markdownOf(docx(item('a', 9)))).toBe('a');
  });
});
