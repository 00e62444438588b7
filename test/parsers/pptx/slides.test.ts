import { join } from 'node:path';
import { convert, open, parse, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { codesOf, markdownOf, part, zip } from '../../helpers/packages.js';
import { group, p, pptx, r, shape, title, tree } from './markup.js';

const box = (text, ...at) => shape(text, { at });
const orderOf = async (...shapes) => (await markdownOf(pptx([shapes.join('')]))).split('\n\n').join(' ');

describe('slides', () => {
  it("come in the order of the presentation's list, each as a section", async () => {
    const file = pptx([shape('Trams', { placeholder: 'type="ctrTitle"' }), title('Routes'), title('Fares')]);
    expect(await markdownOf(file)).toBe('# Trams\n\n## Routes\n\n## Fares');
    const { sections } = await parse(file);
    expect(sections.map(({ kind, blocks }) => `${kind} ${blocks[0].page}`)).toEqual(['slide 1', 'slide 2', 'slide 3']);
  });

  it('are read when hidden only on request', async () => {
    const file = pptx([title('a'), { shapes: title('b'), attributes: 'show="0"' }]);
    const result = await convert(file, { to: 'md' });
    expect([result.text(), result.warnings]).toMatchObject(['## a\n', [{ code: 'HIDDEN_SKIPPED', page: 2 }]]);
    expect(await markdownOf(file, { hidden: true })).toBe('## a\n\n## b');
  });

  it('show neither hidden shapes nor the prompts of their layout', async () => {
    expect(await markdownOf(pptx([title('a') + shape('b', { identity: 'hidden="1"' })]))).toBe('## a');
  });

  it('say where an outline leaves out a shape', async () => {
    const result = await convert(pptx([title('a') + shape('', { looks: '<a:prstGeom prst="star5"/>' })]), { to: 'md' });
    expect(result.warnings).toMatchObject([{ code: 'SHAPE_SKIPPED', page: 1, loss: false }]);
  });

  it('keep dates, footers and numbers apart from the content', async () => {
    const number = shape(p('<a:fld type="slidenum"><a:t>‹#›</a:t></a:fld>'), { placeholder: 'type="sldNum"' });
    const file = pptx([title('a'), title('b') + number]);
    expect(await markdownOf(file)).toBe('## a\n\n## b');
    expect(textOf((await parse(file)).sections[1].footer).trim()).toBe('2');
  });

  it('can be linked to', async () => {
    const link = r('on', '', '<a:hlinkClick r:id="next" action="ppaction://hlinksldjump"/>');
    const { document } = await read(
      pptx([{ shapes: shape(p(link)), related: [['next', 'slide', 'slide1.xml']] }, title('b')]),
    );
    expect(document.sections[0].blocks[0].blocks[0].runs[0].link).toEqual({ anchor: 'slide-2' });
    expect(document.sections[1].blocks[0]).toEqual({ type: 'bookmark', id: 'slide-2' });
  });
});

describe('reading order', () => {
  it('starts with the title, wherever it lies', async () => {
    expect(await orderOf(box('b', 0, 0, 100, 50), title('a', [0, 400, 700, 50]))).toBe('## a b');
  });

  it('goes by place, not by layer', async () => {
    expect(await orderOf(box('c', 0, 300, 700, 50), box('b', 400, 98, 300, 50), box('a', 0, 100, 300, 50))).toBe(
      'a b c',
    );
  });

  it('keeps a heading with the column under it', async () => {
    const columns = [
      box('a', 0, 100, 300, 40),
      box('c', 350, 100, 300, 40),
      box('b', 0, 140, 300, 300),
      box('d', 350, 140, 300, 300),
    ];
    expect(await orderOf(...columns)).toBe('a b c d');
  });

  it('sees through a shape that lies behind the others', async () => {
    const shapes = [box('c', 400, 95, 200, 300), box('b', 50, 100, 200, 300), box('a', 0, 0, 720, 540)];
    expect(await orderOf(...shapes)).toBe('a b c');
  });

  it('goes through groups, in their own coordinates', async () => {
    const members = group([0, 300, 400, 100], [0, 0, 40, 10], box('c', 25, 0, 15, 10), box('b', 0, 0, 15, 10));
    expect(await orderOf(members, box('a', 0, 100, 400, 50))).toBe('a b c');
  });
});

describe('notes and comments', () => {
  const notes = shape('Smile', { placeholder: 'type="body"' }) + shape('7', { placeholder: 'type="sldNum"' });
  const withNotes = pptx([{ shapes: title('a'), related: [['notes', 'notesSlide', 'notes.xml']] }], {
    files: { 'ppt/notes.xml': part('p:notes', tree(notes)) },
  });

  it("keeps the speaker's notes, without the furniture of their page", async () => {
    expect((await read(withNotes)).blocks.at(-1)).toMatchObject({
      role: 'speakerNotes',
      blocks: [{ runs: [{ text: 'Smile' }] }],
    });
    expect(await markdownOf(withNotes)).toContain('Smile');
  });

  it('leaves them out on request', async () => {
    expect(await markdownOf(withNotes, { speakerNotes: false })).toBe('## a');
  });

  const text = (words) => `<p188:txBody>${p(words)}</p188:txBody>`;
  it.each([
    [
      'commentAuthors',
      '<p:cm authorId="1"><p:text>Why?</p:text></p:cm><p:cm authorId="1"><p:text>Costs</p:text></p:cm>',
    ],
    [
      'authors',
      `<p188:cm authorId="1"><p188:replyLst><p188:reply authorId="1">${text('Costs')}</p188:reply></p188:replyLst>${text('Why?')}</p188:cm>`,
    ],
  ])('keeps comments only on request (%s)', async (type, comments) => {
    const file = pptx([{ shapes: title('a'), related: [['remarks', 'comments', 'remarks.xml']] }], {
      related: [['people', type, 'people.xml']],
      files: {
        'ppt/remarks.xml': part('p:cmLst', comments),
        'ppt/people.xml': part('p:cmAuthorLst', '<p:cmAuthor id="1" name="Editor"/>'),
      },
    });
    expect(codesOf(await read(file))).toEqual(['COMMENTS_SKIPPED']);
    const { document } = await read(file, { parse: { comments: true } });
    expect(Object.values(document.notes).map(({ author, blocks }) => `${author}: ${textOf(blocks).trim()}`)).toEqual([
      'Editor: Why?',
      'Editor: Costs',
    ]);
  });
});

describe('the package', () => {
  it.each(['pptm', 'ppsx', 'potx'])('opens a %s file', async (extension) => {
    const folder = scratchFolder({ [`a.${extension}`]: pptx([title('Text')]) });
    expect(textOf(await open(join(folder, `a.${extension}`))).trim()).toBe('Text');
  });

  it('reads a template without slides as an empty document', async () => {
    expect((await read(pptx([]))).blocks).toEqual([]);
  });

  it('reads slides whose layout is missing', async () => {
    expect(await markdownOf(pptx([title('a') + shape('b')], { files: { 'ppt/_rels/slide1.xml.rels': '' } }))).toBe(
      '## a\n\nb',
    );
  });

  it('warns of a slide that is missing', async () => {
    const result = await read(pptx([title('a'), title('b')], { files: { 'ppt/slide2.xml': '' } }));
    expect([textOf(result.document).trim(), codesOf(result)]).toEqual(['b', ['SLIDE_MISSING']]);
  });

  it.each([
    ['a slide that is cut off', pptx([title('a')], { files: { 'ppt/slide1.xml': '<p:sld>' } })],
    ['a main part of another kind', zip({ 'ppt/presentation.xml': '<html/>' })],
  ])('refuses %s', async (_, file) => {
    await expect(parse(file)).rejects.toMatchObject({ name: 'ParseError', code: 'MALFORMED_INPUT' });
  });
});
