// A long run: npm run fuzz -- [--first 0] [--count 20000] [--only docx,pdf] [folders of further seeds]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { fuzz } from './fuzz.mjs';
import { addOutsideSeeds, readSeeds, writeSeeds } from './seeds.mjs';

const options = {
  first: { type: 'string', default: '0' },
  count: { type: 'string', default: '20000' },
  only: { type: 'string' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const folder = mkdtempSync(join(tmpdir(), 'refolio-fuzz-'));
await writeSeeds(folder);
addOutsideSeeds(folder);
const seeds = readSeeds(folder, ...positionals).filter(({ from }) => values.only?.split(',').includes(from) ?? true);
rmSync(folder, { recursive: true });

let faults = 0;
for await (const { number, from, to, bytes, fault } of fuzz(seeds, Number(values.first), Number(values.count))) {
  const path = `out/fuzz/${number}.${from}`;
  mkdirSync('out/fuzz', { recursive: true });
  writeFileSync(path, bytes);
  console.log(`${path} to ${to}: ${fault.split('\n', 3).join(' ')}`);
  faults++;
}
console.log(`${values.count} cases from ${seeds.length} seeds, ${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
