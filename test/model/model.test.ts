import { InvalidDocumentError, LimitError, map, render, textOf, validate, walk } from 'refolio';
import { describe, expect, it } from 'vitest';
import { blocksOf, documentOf, heading, paragraph, table, text } from '../helpers/documents.js';

const everywhere = () => ({
  ...documentOf([]),
  sections: [
    {
      header: [paragraph('header')],
      blocks: [
        heading(1, 'heading'),
        { type: 'list', ordered: false, items: [{ blocks: [{ type: 'quote', blocks: [paragraph('quoted')] }] }] },
        table([['cell']], { caption: [text('caption')] }),
        { type: 'figure', image: { type: 'image', src: 'a.png' }, caption: [text('legend')] },
      ],
    },
  ],
  notes: { 1: { kind: 'footnote', blocks: [paragraph('note')] } },
});

function wordsOf(document) {
  const words = [];
  walk(document, { run: (run) => words.push(run.text ?? run.type) });
  return words;
}

describe('walk', () => {
  it('reaches the body, then the furniture, then the notes', () => {
    expect(wordsOf(everywhere())).toEqual([
      'heading',
      'quoted',
      'caption',
      'cell',
      'image',
      'legend',
      'header',
      'note',
    ]);
  });
});

describe('map', () => {
  it('changes every run and leaves the original alone', () => {
    const original = everywhere();
    const mapped = map(original, { run: (run) => (run.text ? text(run.text.toUpperCase()) : run) });
    expect(wordsOf(mapped)).toEqual(['HEADING', 'QUOTED', 'CAPTION', 'CELL', 'image', 'LEGEND', 'HEADER', 'NOTE']);
    expect(original).toEqual(everywhere());
  });

  it('removes and multiplies blocks', () => {
    const mapped = map(documentOf([heading(1, 'a'), paragraph('b')]), {
      block: (block) => (block.type === 'heading' ? [] : [block, block]),
    });
    expect(textOf(mapped)).toBe('b\nb');
  });

  it("keeps a figure's caption when its picture is removed", () => {
    const mapped = map(everywhere(), { run: (run) => (run.type === 'image' ? [] : run) });
    expect(blocksOf(mapped).at(-1)).toEqual({ ...paragraph('legend'), role: 'caption' });
  });
});

describe('validate', () => {
  it.each([
    [[heading(7, 'a')], 'document.sections[0].blocks[0].level must be a whole number from 1 to 6, not 7.'],
    [[{ type: 'paragraph' }], 'blocks[0].runs is missing'],
    [[{ type: 'para' }], 'blocks[0].type must be one of'],
    [[paragraph(text('a', { colour: '#000000' }))], 'style.colour is not known. Did you mean "color"?'],
    [[paragraph(text('a', { color: 'red;}' }))], 'must be a colour'],
    [[paragraph({ type: 'noteReference', note: 'constructor' })], 'document.notes has no entry "constructor"'],
    [[{ type: 'figure', image: { type: 'image', asset: 'x' } }], 'document.assets has no entry "x"'],
  ])('names the place of a fault (%#)', (blocks, message) => {
    expect(() => validate(documentOf(blocks))).toThrow(InvalidDocumentError);
    expect(() => validate(documentOf(blocks))).toThrow(message);
  });

  it('refuses a document that contains itself', () => {
    const quote = { type: 'quote', blocks: [] };
    quote.blocks.push(quote);
    expect(() => validate(documentOf([quote]))).toThrow('contains itself');
  });

  it('guards a renderer against deep nesting', async () => {
    let block = paragraph('deep');
    for (let level = 0; level < 300; level++) block = { type: 'quote', blocks: [block] };
    await expect(render(documentOf([block]), 'md')).rejects.toThrow(LimitError);
  });
});
