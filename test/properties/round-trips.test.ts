import fc from 'fast-check';
import { convert, map, parse, render, renderToString, textOf, validate } from 'refolio';
import { expect, test } from 'vitest';
import { anyDocument, ordinaryDocument, seeded } from '../helpers/any-document.js';
import { paragraph, text } from '../helpers/documents.js';
import { outlineOf } from '../helpers/outline.js';

const holds = (documents, runs, check) => fc.assert(fc.asyncProperty(documents, check), seeded(runs));

async function through(format, document) {
  const copy = await parse(await render(document, format), { from: format });
  validate(copy);
  return copy;
}

/** `withLosses` does to both documents what the format's page says that it does. */
function keepsMeaning(format, runs, withLosses = (document) => document) {
  return holds(ordinaryDocument, runs, async (document) => {
    const copy = await through(format, document);
    expect(outlineOf(withLosses(copy))).toEqual(outlineOf(withLosses(document)));
  });
}

const withCells = (table, change) => ({
  ...table,
  rows: table.rows.map((row, index) => ({ cells: row.cells.map((cell) => ({ blocks: change(cell.blocks, index) })) })),
});

/** Between pipes, the paragraphs of a cell are the lines of one. */
function withPipeCells(document) {
  const linesOf = (block) => (block.type === 'figure' ? [[block.image], block.caption ?? []] : [block.runs ?? []]);
  const fitsLine = ({ type }) => ['paragraph', 'figure', 'bookmark', 'pageBreak'].includes(type);
  const joined = (blocks) => {
    if (!blocks.every(fitsLine)) return blocks;
    const runs = blocks.flatMap(linesOf).flatMap((line) => [...line, text(' ')]);
    return [{ type: 'paragraph', runs: runs.map((run) => (run.type === 'lineBreak' ? text(' ') : run)) }];
  };
  return map(document, {
    block(block) {
      if (block.type === 'box') return block.blocks;
      return block.type === 'table' ? withCells(block, joined) : block;
    },
  });
}

/**
 * Word's lists and quotations are properties of paragraphs, so they hold no other blocks, and two in a row can join.
 * Its headings and header rows are bold by their style, and a note has one reference.
 */
function asWordHoldsIt(document) {
  let references = 0;
  const apart = (block) => [block, paragraph('Next')];
  const only = (types, blocks) => blocks.filter(({ type }) => types.includes(type));
  const notBold = (runs) => runs.map((run) => (run.style ? { ...run, style: { ...run.style, bold: false } } : run));
  return map(document, {
    run: (run) => (run.type === 'noteReference' && references++ > 0 ? [] : run),
    block(block) {
      if (block.type === 'heading') return { ...block, runs: notBold(block.runs) };
      if (block.type === 'table') return { ...block, headerRows: 0 };
      if (block.type === 'code') return apart(block);
      if (block.type === 'quote') return apart({ ...block, blocks: only(['paragraph'], block.blocks) });
      if (block.type !== 'list') return block;
      const items = block.items.map(({ blocks }) => ({ blocks: [blocks[0], ...only(['list'], blocks).slice(0, 1)] }));
      return apart({ ...block, items });
    },
  });
}

test('any document survives JSON exactly', () =>
  holds(anyDocument, 100, async (document) => {
    expect(await through('json', document)).toEqual(document);
  }));

test('a document keeps its meaning through HTML', () => keepsMeaning('html', 60));

test('a document keeps its meaning through EPUB', () =>
  keepsMeaning('epub', 40, (document) =>
    map(document, { block: (block) => (block.type === 'pageBreak' ? [] : block) }),
  ));

test('a document keeps its meaning through Markdown', () => keepsMeaning('md', 200, withPipeCells));

test.each(['docx', 'odt', 'rtf'])('a document keeps its meaning through %s', (format) =>
  holds(ordinaryDocument.map(asWordHoldsIt), 40, async (document) => {
    expect(outlineOf(await through(format, document))).toEqual(outlineOf(document));
  }),
);

test.each(['md', 'docx', 'odt', 'rtf', 'xls', 'ods', 'epub'])('the title and author survive %s', (format) =>
  holds(ordinaryDocument, 15, async (document) => {
    const { metadata } = await through(format, document);
    const squeezed = (value) => value?.replace(/\s+/g, ' ').trim();
    expect(squeezed(metadata.author)).toBe(squeezed(document.metadata.author));
    if (document.metadata.title) expect(squeezed(metadata.title)).toBe(squeezed(document.metadata.title));
  }),
);

test('XLS says what XLSX says', () =>
  holds(anyDocument, 40, async (document) => {
    const [old, modern] = [await through('xls', document), await through('xlsx', document)];
    expect(textOf(old)).toBe(textOf(modern));
  }));

test('converting written Markdown again changes nothing', () =>
  holds(ordinaryDocument, 200, async (document) => {
    const once = await renderToString(document, 'md');
    fc.pre(once !== '');
    expect((await convert(once, { from: 'md', to: 'md' })).text()).toBe(once);
  }));

test.each(['md', 'html', 'docx', 'odt', 'rtf', 'xlsx', 'xls', 'ods', 'epub'])(
  'whatever a document holds, what is written as %s reads back as a valid one',
  (format) =>
    holds(anyDocument, 40, async (document) => {
      const bytes = await render(document, format);
      fc.pre(bytes.length > 0);
      const copy = await parse(bytes, { from: format });
      expect(() => validate(copy)).not.toThrow();
    }),
);
