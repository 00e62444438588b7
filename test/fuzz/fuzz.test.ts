import { expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { fuzz } from './fuzz.mjs';
import { readSeeds, writeSeeds } from './seeds.mjs';

it('damaged samples end in a document or a RefolioError', async () => {
  const folder = scratchFolder();
  await writeSeeds(folder);
  const faults = [];
  for await (const { number, from, fault } of fuzz(readSeeds(folder), 0, 600)) faults.push({ number, from, fault });
  expect(faults).toEqual([]);
}, 600_000);
