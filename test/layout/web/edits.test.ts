// A transform knows nothing of CSS, and changes a page as it does any document.
import { map, parse, render, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cell, paragraph } from '../../helpers/documents.js';
import { expectLayout, measure, readPage, wordsOn } from '../../helpers/web-pages.js';

const CARD = '<div a style="padding:10px;width:100px"><p>x<p>y</div>';
const TABLE = '<style>td { padding: 0 10px }</style><table><tr><td>w<td>x<tr><td>y<td>z</table>';

async function editParagraph(body, text, edit) {
  const block = (each) => (each.type === 'paragraph' && textOf(each) === text ? edit(each) : each);
  return map(await readPage(body), { block });
}

async function editRows(edit) {
  const block = (each) => (each.type === 'table' ? { ...each, rows: edit(each.rows) } : each);
  return map(await readPage(TABLE), { block });
}

describe('a page with CSS', () => {
  it('grows around changed text', async () => {
    const run = (each) => (each.text === 'x' ? { ...each, text: 'something lengthier' } : each);
    await expectLayout(
      map(await readPage(CARD), { run }),
      '[a] 0,0 120×80; "something" 10,22; "lengthier" 10,42; "y" 10,62',
    );
  });

  it("lets a block's style win", async () => {
    const document = await editParagraph('<p style="text-align:center">x', 'x', (block) => ({
      ...block,
      style: { align: 'right' },
    }));
    await expectLayout(document, '"x" 294,12');
  });

  it("lets a run's style win", async () => {
    const run = (each) => (each.text === 'x' ? { ...each, style: { size: 7.5 } } : each);
    const [{ words }] = await measure(map(await readPage('<p><span style="font-size:30px">x</span> y'), { run }));
    expect(words[1].x).toBeCloseTo(12, 1);
  });

  it('closes up where a block is removed', async () => {
    await expectLayout(await editParagraph(CARD, 'x', () => []), '[a] 0,0 120×40; "y" 10,22');
  });

  it('takes a new block into the box of its neighbours', async () => {
    const document = await editParagraph(CARD, 'x', (block) => [block, paragraph('new')]);
    const [{ boxes, words }] = await measure(document);
    expect(boxes).toHaveLength(1);
    expect(words.map(({ text, x }) => [text, Math.round(x)])).toEqual([
      ['x', 10],
      ['new', 10],
      ['y', 10],
    ]);
  });

  it('shows a copied block on a line of its own', async () => {
    const document = await editParagraph(CARD, 'x', (block) => [block, structuredClone(block)]);
    await expectLayout(document, '[a] 0,0 120×80; "x" 10,22; "x" 10,42; "y" 10,62');
  });

  it('closes up where a row is removed', async () => {
    await expectLayout(await editRows((rows) => rows.slice(1)), '"y" 10,12; "z" 36,12');
  });

  it('shows a copied row like its original', async () => {
    await expectLayout(
      await editRows(([row]) => [row, structuredClone(row)]),
      '"w" 10,12; "x" 36,12; "w" 10,32; "x" 36,32',
    );
  });

  it('shows a new row below the others', async () => {
    expect(await wordsOn(await editRows((rows) => [...rows, { cells: [cell('u'), cell('v')] }]))).toEqual([
      'w x y z u v',
    ]);
  });

  it('keeps its looks when joined to another', async () => {
    const [one, other] = await Promise.all([
      readPage('<p style="margin-left:20px">x'),
      readPage('<p style="text-align:right">y'),
    ]);
    await expectLayout({ ...one, sections: [...one.sections, ...other.sections] }, '"x" 20,12 | "y" 294,12');
  });

  it('prints the same bytes after it was stored', async () => {
    const document = await readPage(
      `<style>@page { margin: 30px; @top-left { content: counter(page) } }</style>${CARD}${TABLE}<ul><li>v</ul>`,
    );
    const stored = await parse(await render(document, 'json'), { from: 'json' });
    expect(await render(stored, 'pdf')).toEqual(await render(document, 'pdf'));
  });
});
