import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertFile, save } from 'refolio';
import { expect, test } from 'vitest';
import { cell, documentOf, heading, paragraph, table } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { libreOffice, run } from '../helpers/programs.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const words = (prefix, count) => times(count, (index) => `${prefix}${index}`).join(' ');

test('LibreOffice numbers the lists, notes and pages of a DOCX', async () => {
  const path = join(scratchFolder(), 'report.docx');
  await convertFile('samples/report.md', path, { render: { footer: 'Page {page} of {pages}' } });
  const text = run('pdftotext', '-layout', libreOffice(path, 'pdf'), '-').replace(/ +/g, ' ');
  for (const line of ['2. Add a 7:20', '1. Run it as a trial', '3. Hold fares', 'Measured when the ramp lifts']) {
    expect(text).toContain(line);
  }
  expect(text).toMatch(/Page (\d) of \1/);
});

test('LibreOffice sets the invoice on one page, with no word broken', async () => {
  const path = join(scratchFolder(), 'invoice.docx');
  await convertFile('samples/invoice.html', path);
  const text = run('pdftotext', '-raw', libreOffice(path, 'pdf'), '-');
  expect(text.match(/\f/g)).toHaveLength(1);
  for (const line of ['INVOICE', 'QUANTITY', '2November2026']) expect(text.replaceAll(' ', '')).toContain(line);
});

test('LibreOffice shows every word of a crowded deck, and none below the text area', async () => {
  const items = times(30, (index) => ({ blocks: [paragraph(words(`item${index}x`, 1 + index))] }));
  const rows = times(25, (index) => [cell(words(`a${index}x`, index + 1), { colSpan: 2 }), words(`b${index}x`, 9)]);
  const blocks = [
    heading(2, 'Topic'),
    paragraph(words('text', 500)),
    { type: 'list', ordered: true, items },
    table([...rows, ['left', words('tall', 500)]]),
    { type: 'code', text: times(40, (index) => words(`code${index}x`, 12)).join('\n') },
    paragraph('Formula ', { type: 'math', tex: '\\text{inline7}' }),
  ];
  const folder = scratchFolder();
  await save(documentOf(blocks), join(folder, 'deck.pptx'));
  run('pdftotext', '-bbox', libreOffice(join(folder, 'deck.pptx'), 'pdf'), join(folder, 'words.html'));
  const boxes = readFileSync(join(folder, 'words.html'), 'utf8').matchAll(/yMax="([\d.]+)">([a-z]+\d\w*)</g);
  const bottoms = new Map(Array.from(boxes, ([, bottom, word]) => [word, Number(bottom)]));
  const textAreaEnd = 500;
  const wanted = JSON.stringify(blocks)
    .replaceAll('\\n', ' ')
    .match(/[a-z]+\d\w*/g);
  expect(wanted.filter((word) => !(bottoms.get(word) < textAreaEnd))).toEqual([]);
});
