import { expect, it } from 'vitest';
import { fuzz } from '../fuzz/fuzz.mjs';
import { addOutsideSeeds, readSeeds, writeSeeds } from '../fuzz/seeds.mjs';
import { scratchFolder } from '../helpers/folders.js';

const FORMATS = 'doc fodp fods fodt odp ods odt pdf ppt rtf xls'.split(' ');

it('damaged files from LibreOffice and unpacked PDFs end in a document or a RefolioError', async () => {
  const folder = scratchFolder();
  await writeSeeds(folder);
  addOutsideSeeds(folder);
  const seeds = readSeeds(folder).filter(({ from, name }) => from === 'pdf' || name.startsWith('saved.'));
  expect([...new Set(seeds.map(({ from }) => from))].sort()).toEqual(FORMATS);
  const faults = [];
  for await (const { number, from, fault } of fuzz(seeds, 0, 400)) faults.push({ number, from, fault });
  expect(faults).toEqual([]);
});
