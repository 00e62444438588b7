import { expect, it } from 'vitest';
import { fuzz } from '../fuzz/fuzz.mjs';
import { addOutsideSeeds, readSeeds, writeSeeds } from '../fuzz/seeds.mjs';
import { scratchFolder } from '../helpers/folders.js';

const FORMATS = ['doc', 'pdf', 'ppt', 'xls'];

it('damaged binary Office files and unpacked PDFs end in a document or a RefolioError', async () => {
  const folder = scratchFolder();
  await writeSeeds(folder);
  addOutsideSeeds(folder);
  const seeds = readSeeds(folder).filter(({ from }) => FORMATS.includes(from));
  expect([...new Set(seeds.map(({ from }) => from))].sort()).toEqual(FORMATS);
  const faults = [];
  for await (const { number, from, fault } of fuzz(seeds, 0, 200)) faults.push({ number, from, fault });
  expect(faults).toEqual([]);
});
