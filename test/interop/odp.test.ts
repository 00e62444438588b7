import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, convertFile } from 'refolio';
import { expect, test } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';
import { libreOffice, run } from '../helpers/programs.js';

const TALK = `## Fares

Some **bold** and *italic* words, and [a link](https://example.com/fares).

- First
  - Inner
- Second

## Steps

1. Cast off
2. Set sail

## Quay

![Two boats](quay.png)`;

/** The top left corner of each word. */
function placeWords(pdf) {
  const words = run('pdftotext', '-bbox', pdf, '-').matchAll(/xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>([A-Za-z]+)</g);
  return new Map(Array.from(words, ([, x, y, word]) => [word, [Number(x), Number(y)]]));
}

test('a deck that LibreOffice saved reads as its PPTX does, and prints as LibreOffice prints it', async () => {
  const folder = scratchFolder({ 'talk.md': TALK, 'quay.png': solidPng(40, 30) });
  const [pptx, ours] = [join(folder, 'talk.pptx'), join(folder, 'ours.pdf')];
  await convertFile(join(folder, 'talk.md'), pptx);
  const saved = [libreOffice(pptx, 'odp'), libreOffice(pptx, 'fodp')];
  const [original, ...copies] = await Promise.all(
    [pptx, ...saved].map((path) => convert(readFileSync(path), { to: 'md' })),
  );
  const body = (result) => result.text().slice(result.text().indexOf('## Fares'));
  for (const copy of copies) {
    expect(body(copy)).toBe(body(original));
    expect(copy.warnings.filter(({ loss }) => loss)).toEqual(original.warnings.filter(({ loss }) => loss));
  }

  await convertFile(saved[0], ours);
  const [printed, reference] = [ours, libreOffice(saved[0], 'pdf')].map(placeWords);
  for (const word of ['Fares', 'bold', 'Inner', 'Second', 'sail']) {
    const [x, y] = reference.get(word);
    expect(Math.hypot(printed.get(word)[0] - x, printed.get(word)[1] - y), word).toBeLessThan(8);
  }
});
